"""The kind `column`."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, NamedTuple

import numpy as np

from mdcad.core import records
from mdcad.core.errors import InputError
from mdcad.core.inputs import Multiplier, OneOf, Position, SignedForce, key
from mdcad.core.units import FORCE, GRAVITY, SECOND_MOMENT, STRESS, TORQUE, figures
from mdcad.core.worksheet import Worksheet
from mdcad.elements.members import member
from mdcad.elements.members.loading import bend, rate_deflection, state_reactions
from mdcad.elements.members.strength import rate_strength
from mdcad.mechanics import buckling, sections
from mdcad.mechanics.fatigue import SHIGLEY
from mdcad.mechanics.rolled import Rolled
from mdcad.mechanics.sections import Section


class Ends(NamedTuple):
    """The end constant for design, since no real end is quite fixed, and that of the ideal column."""

    design: float
    ideal: float


# By how the foot and the top are held.
ENDS = {
    "pinned_pinned": Ends(1.0, 1.0),
    "fixed_free": Ends(0.25, 0.25),
    "fixed_pinned": Ends(1.2, 2.05),
    "fixed_fixed": Ends(1.2, 4.0),
}
VERY_SLENDER = 200


def end_constant(held: str, sheet: Worksheet) -> float:
    ends = ENDS[held]
    constant = sheet.factor("end_constant", ends.design, symbol="C", source=SHIGLEY)
    if constant > ends.ideal:
        raise InputError(f"is above {ends.ideal:g}, that of ideal {held} ends.", "factors.end_constant")
    return constant


class Column(member.Member):
    """A strut, post or push rod of flat, round, tube, pipe, box, angle or channel, with bending and holes."""

    methods = (
        "Buckling about the weaker axis by Euler's formula, or Johnson's parabola for a stocky column, with the "
        "end constants that Shigley's Mechanical Engineering Design recommends: 0.25, 1, 1.2 and 1.2.",
        "Moments from eccentricity and side loads are magnified by the beam's geometric stiffness, which for a uniform "
        "moment is the secant formula. They run away at the design's Euler load. "
        "The safety factor on yield is then one on load, not on stress.",
        "An angle or channel may also buckle by twisting as it bends: Timoshenko and Gere's torsional-flexural load, "
        "with no credit for resistance to warping, and Johnson's parabola where it is stocky.",
        "Positions count from the foot. The column stands upright, and its own weight is put on its top.",
        *member.METHODS,
    )
    limits = (
        "The column is straight, and both planes have the same ends. The safety factor has to cover crookedness, "
        "unless that is given as an eccentricity.",
        "A slenderness above 200 gets a warning. Tension is not credited with straightening the column.",
        "A column that lies level is bent by its weight: give that as a spread load, with own_weight = false.",
        "The axial force acts at the centroid. On an angle that is fixed by one leg, give its eccentricity.",
        "The end constants and the limits on walls are recalled, not checked.",
        *member.LIMITS,
    )
    not_checked = ("Whether the foot and the top are held as firmly as ends says.", *member.NOT_CHECKED)
    headline = ("length", "mass", "slenderness", "critical_load", "max_bending_moment", "stress", "max_deflection")

    shape: member.AnyShape = key("tube", member.ANY_SHAPE)
    safety_factor: Multiplier = key(2.5, "the least that is accepted; it also covers crookedness")
    ends: Annotated[str, OneOf(*ENDS, aliases={"pinned": "pinned_pinned", "fixed": "fixed_fixed"})] = key(
        "pinned_pinned", "how the foot and the top are held; only a free top can sway"
    )
    axial_force: SignedForce | None = key(None, "at its peak; above zero it compresses")
    eccentricity_y: Position = key("0 mm", "of the axial force, along the height, at each end that is not fixed")
    eccentricity_z: Position = key("0 mm", "the same along the width")

    @property
    def loaded(self) -> bool:
        return bool(self.axial_force or self.loads)

    @property
    def follows_load_ratio(self) -> bool:
        return bool(self.axial_force) or super().follows_load_ratio

    def vet(self) -> None:
        if self.axial_force == 0:
            raise InputError("is zero. Give a force, or leave it out.", "axial_force")
        super().vet()

    def unused(self) -> dict[str, str]:
        unused = super().unused() | ({} if self.loaded else {"ends": "without a load"})
        if not self.axial_force or self.ends == "fixed_fixed":
            reason = "where both ends are fixed and take its moment" if self.axial_force else "without axial_force"
            unused |= dict.fromkeys(("eccentricity_y", "eccentricity_z"), reason)
        if not (self.loads or self.eccentricity_y or self.eccentricity_z):
            unused["max_deflection"] = "without a side load or an eccentricity"
        return unused

    def rate_loads(self, section: Section, sheet: Worksheet) -> None:
        forces = (self.axial_force or 0.0) * np.array([1, self.load_ratio])
        thrusts = (forces + sheet["mass"] * GRAVITY * self.own_weight).tolist()
        thrust = self.service_factor * max(*thrusts, 0.0)
        euler_loads = self._rate_buckling(section, thrust, sheet)

        ends = list(zip(("foot", "top"), (0.0, self.length), self.ends.split("_"), strict=True))
        supports, clamps = ({name: at for name, at, held in ends if held == way} for way in ("pinned", "fixed"))
        senses = [0 if held == "fixed" else sense for sense, (_, _, held) in zip((-1, 1), ends, strict=True)]
        couples = np.einsum("p,e,s->pes", [self.eccentricity_y, self.eccentricity_z], senses, forces)
        loading = bend(self, section, list(supports.values()), list(clamps.values()), end_couples=couples)
        loading = replace(loading, thrusts=thrusts, euler_loads=euler_loads)
        for name, straight, bowed in zip(
            ("", "side_"), loading.responses, loading.pressed(self.service_factor), strict=True
        ):
            if thrust and straight.moment.any():
                ratio, how = (
                    abs(bowed.moment).max() / abs(straight.moment).max(),
                    "of the greatest moment, by the thrust",
                )
                sheet.note(f"{name}amplification", float(ratio), symbol="B", source=how)

        state_reactions(loading, [*supports, *clamps], sheet)
        for name in clamps:
            moments = loading.forces(1.0)[1:3, 0 if name == "foot" else -1].round(9)
            sheet.of(name).note("moment", float(np.hypot(*moments).max()), TORQUE, "M", "magnified by the thrust")
        rate_strength(self, section, loading, sheet)
        rate_deflection(self, section, loading, sheet)

    def _rate_buckling(self, section: Section, thrust: float, sheet: Worksheet) -> list[float]:
        """Returns the Euler load of each plane."""
        sheet.heading("Buckling")
        modulus, strength = self.material.elastic_modulus, self.material.needs("yield_strength")
        constant = end_constant(self.ends, sheet)
        seconds = [self._stiffness(section, plane, sheet) for plane in (0, 1)]
        euler_loads = [
            sheet.step(buckling.euler_load, constant, modulus, second, self.length, name=name)
            for name, second in zip(("euler_load", "side_euler_load"), seconds, strict=True)
        ]
        gyration = sheet.step(sections.radius_of_gyration, min(seconds), section.whole.area)
        slender = sheet.step(buckling.slenderness, self.length, gyration)
        transition = sheet.step(buckling.transition_slenderness, constant, modulus, strength)
        if sheet.note("buckling_formula", "Euler" if slender >= transition else "Johnson") == "Euler":
            critical = sheet.note("critical_load", min(euler_loads), FORCE, "F_cr", "the lesser Euler load")
        else:
            stocky = (section.whole.area, strength, slender, transition)
            critical = sheet.step(buckling.johnson_load, *stocky, name="critical_load")
        if thrust:
            sheet.note("design_thrust", thrust, FORCE, "F", "the greatest compression, times the service factor")
            remedy = "Shorten it, or brace it. A tube is the lightest shape."
            sheet.check("buckling", demand=thrust, capacity=critical, dimension=FORCE, remedy=remedy)
            if isinstance(section, Rolled):
                self._rate_twisting(section, euler_loads[0], thrust, sheet)
            sheet.draw(column_curve, strength, transition, slender, thrust / section.whole.area)
            if slender > VERY_SLENDER:
                message = f"At a slenderness of {figures(slender, 3)} it is easily bent or set shaking."
                sheet.warn("very_slender", f"{message} Guide it along its length, or give a stouter section.")
        return euler_loads

    def _rate_twisting(self, section: Rolled, euler_load: float, thrust: float, sheet: Worksheet) -> None:
        """`euler_load` is for bending about the axis of symmetry, which the twist goes with."""
        cut, offset, own = section.whole, abs(section.shear_center), sheet.of("torsional")
        torsion = own.note("constant", section.torsion[0], SECOND_MOMENT, "J", "thin strips, without the fillets")
        gyration = own.step(buckling.polar_gyration, cut.second_moment, cut.side_second_moment, cut.area, offset)
        twisting = own.step(buckling.twisting_load, self.material.shear_modulus, torsion, gyration, name="load")
        elastic = sheet.step(buckling.torsional_flexural_load, euler_load, twisting, offset, gyration)
        strength = self.material.needs("yield_strength")
        critical = own.step(buckling.inelastic_load, elastic, cut.area, strength, name="critical_load")
        own.check("buckling", demand=thrust, capacity=critical, dimension=FORCE, remedy="Use a thicker wall.")

    def _stiffness(self, section: Section, plane: int, sheet: Worksheet) -> float:
        """In a principal plane."""
        name, turn = ("second_moment", "side_second_moment")[plane], section.principal_turn
        whole = section.whole.principal(turn)[plane]
        if not self.holes:
            return whole
        # The buckled shape works no place more than about twice as hard as the average.
        added = sum(hole.diameter * (1 / hole.net(section).principal(turn)[plane] - 1 / whole) for hole in self.holes)
        source = "with each hole put where it weakens the column most"
        return sheet.note(f"buckling_{name}", 1 / (1 / whole + 2 * added / self.length), SECOND_MOMENT, "I", source)


def column_curve(strength: float, transition: float, slender: float, stress: float) -> records.Plot:
    stocky = np.linspace(0, transition, 30).tolist()
    long = np.linspace(transition, max(2 * transition, 1.1 * slender), 60).tolist()
    curves = [
        records.Curve("Johnson", stocky, [buckling.johnson_load(1, strength, each, transition) for each in stocky]),
        records.Curve("Euler", long, [strength / 2 * (transition / each) ** 2 for each in long]),
        records.Curve("This design", [slender], [stress], "points"),
    ]
    return records.Plot("Column curve", records.Column("slenderness"), records.Column("axial stress", STRESS), curves)
