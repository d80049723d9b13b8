"""What disk clutches and slip clutches share: a pack of plates between a flange and a pressure plate."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, ClassVar, NamedTuple

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Force, Measure, OneOf, Value, key
from mdcad.core.records import ForMetal
from mdcad.core.units import FORCE, LENGTH, MM, NUMBER, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.clutches.clutch import FLIPPED, Diameter, Half, Points, Thickness, at_height, outer_diameters
from mdcad.elements.clutches.pack import LUGS, Pack
from mdcad.elements.clutches.rings import RingClutch
from mdcad.elements.friction.linings import ring_mass
from mdcad.elements.joints.fasteners import bolt_steel
from mdcad.elements.splines.rating import LOAD_SHARE
from mdcad.elements.springs.fitting import FittedSpring, fit_spring
from mdcad.mechanics import bolts, clutches, friction, splines
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned
from mdcad.sizing.options import either, require

THREADS = ("M5", "M6", "M8", "M10", "M12", "M16", "M20", "M24", "M30")
THICKNESSES = [size * MM for size in (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60)]
# Beyond this diameter more plates are preferred to larger ones.
HANDY = 250 * MM

PACK_METHODS = (
    "Springs as in the kind `compression_spring`.",
    "Lugs for flank pressure, studs as cantilevers pressed into the flange, and the end plates as twisted rings.",
)
PACK_LIMITS = (
    "Every surface gets the whole clamp force: the friction of lugs and studs, which starves a long pack, is left out.",
    "With an odd number of surfaces the last plate is pressed through a thrust bearing, rated for its static load.",
)


@dataclass(frozen=True)
class Linings:
    surfaces: int
    outer: float
    inner: float

    def __str__(self) -> str:
        return f"{self.surfaces} surface{'s' * (self.surfaces > 1)} of {mm(self.outer):g} x {mm(self.inner):g} mm"


class Clamp(NamedTuple):
    """What presses the pack, in mm: the flange's outline from its face on, and the pressure plate's diameter."""

    flange: Points
    reach: float
    parts: Sequence[Part]


@dataclass
class Loads:
    force: float
    torque: float
    sheet: Worksheet


class PlateClutch(RingClutch[Linings]):
    # The row of spline pressures that suits the lugs.
    lug_sliding: ClassVar[str] = "unloaded"
    sizes: ClassVar[Sequence[str]] = (
        "outer_diameter",
        "inner_diameter",
        "surfaces",
        "clamp_force",
        "plate_thickness",
        "flange_thickness",
        "stud",
    )

    outer_diameter: Diameter | None = key(None, "of the linings; selected when left out")
    inner_diameter: Diameter | None = key(None, "of the linings; 0.6 of the outer when left out")
    surfaces: Annotated[Value, Measure(least=1, most=24, whole=True)] | None = key(
        None, "that rub: 2 for a single plate; an even number is selected when left out"
    )
    clamp_force: Force | None = key(None, "found from the torque when left out; alone, it gives the torque")
    plate_thickness: Thickness | None = key(None, "of the plates between the linings; selected when left out")
    flange_thickness: Thickness | None = key(None, "of the flange and the pressure plate; selected when left out")
    studs: Annotated[Value, Measure(least=3, most=16, whole=True)] = key(6, "that drive the plates; a spring on each")
    stud: Annotated[str, OneOf(*THREADS)] | None = key(None, "the thread of the studs; selected when left out")

    @property
    def loaded(self) -> bool:
        return super().loaded or self.clamp_force is not None

    @property
    def selects_for_torque(self) -> bool:
        return bool(self.input_torque)

    def vet(self) -> None:
        super().vet()
        if not self.selects_for_torque:
            self.needs("outer_diameter", "surfaces", reason="when there is no torque to select it for")
        if self.outer_diameter and self.inner_diameter and self.inner_diameter > self.outer_diameter - 4 * MM:
            raise InputError("must be at least 4 mm less than outer_diameter.", "inner_diameter")

    def unused(self) -> dict[str, str]:
        return super().unused() | ({"plate_thickness": "with one surface"} if self.surfaces == 1 else {})

    def step_torque(self, name: str, mu: float, force: float, radius: float, sheet: Worksheet) -> float:
        return sheet.step(friction.friction_torque, sheet["surfaces"], mu, force, radius, name=name)

    def step_force(self, name: str, mu: float, torque: float, radius: float, sheet: Worksheet) -> float:
        return sheet.step(friction.clamp_force, torque, sheet["surfaces"], mu, radius, name=name)

    def candidates(self) -> list[Linings]:
        found = [
            Linings(surfaces, outer, self.inner_diameter or round_up(0.6 * outer, MM))
            for surfaces in either(self.surfaces, range(2, 18 if self.wet else 10, 2))
            for outer in outer_diameters(self.outer_diameter, self.inner_diameter)
        ]
        found.sort(key=lambda size: (max(size.outer, HANDY), size.surfaces, size.outer))
        # Fitting springs is slow, so of the sizes whose linings fail only the nearest are rated in full.
        margins = [self._lining_margin(size) for size in found]
        first = next((i for i, margin in enumerate(margins) if margin >= 1), None)
        if first is None:
            return [size for _, size in sorted(zip(margins, found, strict=True), key=lambda pair: -pair[0])[:4]]
        passing = [size for size, margin in zip(found, margins, strict=True) if margin >= 1]
        return [*found[max(first - 2, 0) : first], *passing]

    def _lining_margin(self, size: Linings) -> float:
        sheet = Worksheet(self.required_safety_factor, self.factors)
        try:
            if self._rate_linings(size, sheet):
                self.check_ring(size.outer, math.inf, sheet)
        except SizeError:
            return 0.0
        return sheet.margin

    def _rate_linings(self, size: Linings, sheet: Worksheet) -> float:
        wanted = self.state_torque(sheet)
        sheet.heading("Linings")
        self.state("surfaces", size.surfaces, "n", sheet, dimension=NUMBER)
        self.state("outer_diameter", size.outer, "D", sheet)
        self.state("inner_diameter", size.inner, "d", sheet, "0.6 of the outer, near the most torque for the pressure")
        self.lining_thickness(size.outer, sheet)
        return self.rate_ring(size.outer, size.inner, wanted, "clamp_force", sheet) if self.loaded else 0.0

    def rate(self, size: Linings, sheet: Worksheet) -> Iterator[Part]:
        if force := self._rate_linings(size, sheet):
            loads = on_pack = Loads(force, sheet["peak_torque"], sheet)
        else:
            force = friction.force_uniform_wear(self.lining_row.pressure, size.outer, size.inner, friction.FULL_RING)
            loads = Loads(force, 0.0, sheet.scratch())
            # The studs and plates are still proportioned for the torque that this force gives.
            grip = (self.lining_row.least_friction, force, friction.radius_uniform_wear(size.outer, size.inner))
            on_pack = Loads(force, friction.friction_torque(size.surfaces, *grip), loads.sheet)
            sheet.warn("nominal_clamp", f"Without a load, it is laid out for a clamp force of {FORCE.text(force)}.")
        pack = self._fit_pack(size, mm(sheet["lining_thickness"]), on_pack)
        clamp = self.clamp(pack, loads)
        if self.loaded:
            # An inner plate is shielded by its linings.
            rubbed = (1 if pack.bearing else 2) * pack.flange + len(pack.levels["outer_plate"]) * pack.plate
            self.check_heat(size.outer, ring_mass(self.material, size.outer, size.inner, rubbed * MM), sheet)

        room = pack.circle - 2 * pack.stud - 4
        flange = self.fit_half("driver", room, pack.flange, loads.torque, sheet, "outer_diameter")
        body = flange.body(clamp.flange, holes=[pack.holes(0)])
        yield from flange.parts(
            "driver", body, FLIPPED, ForMetal("Ream the stud holes H7."), ForMetal("Finish the rubbing face to Ra 1.6.")
        )
        length = round_up(pack.height + self.travel(pack), 1)
        hub = self._fit_hub(pack, length, loads.torque, sheet)
        body = hub.body([(pack.core / 2, 0), (pack.core / 2, length)], pack.slots(length))
        yield from hub.parts(
            "driven", body, at_height(1), *([ForMetal("Finish the outside h6.")] if pack.bearing else [])
        )
        yield from pack.loose_parts(self.material, self.lining_material)
        outline = [(pack.opening / 2, 0), (clamp.reach / 2, 0), (clamp.reach / 2, pack.flange), *self.back(pack)]
        plate = Turned(Contour.through(outline), (), (pack.holes(0.3),))
        yield Part("pressure_plate", plate, self.material, placements=(at_height(pack.height),))
        yield from clamp.parts

    def _fit_hub(self, pack: Pack, length: float, torque: float, sheet: Worksheet) -> Half:
        # It grows with the linings' bore up to 0.6 of their outside.
        blame = ("inner_diameter", "outer_diameter")[pack.inner - 4 >= 0.6 * pack.outer :]
        try:
            return self.fit_half("driven", 2 * pack.slot_floor - 1, length, torque, sheet, *blame)
        except SizeError as error:
            if not pack.bearing:
                raise
            why = f"With an odd number of surfaces, the hub passes through a {pack.core:g} mm thrust bearing."
            raise SizeError(f"{error.cause} {why}", *error.keys) from None

    def check_heat(self, outer: float, mass: float, sheet: Worksheet) -> None:
        self.check_ring(outer, mass, sheet)

    def travel(self, pack: Pack) -> float:
        """Of the pressure plate, in mm, to free the pack."""
        return 0.0

    def back(self, pack: Pack) -> Points:
        """The outline of the pressure plate's back, from outside in."""
        return [(pack.opening / 2, pack.flange)]

    def force_diameter(self, pack: Pack, loads: Loads, sheet: Worksheet) -> float:
        """Of the circle on which the clamp force acts, in mm."""
        return pack.circle

    def clamp(self, pack: Pack, loads: Loads) -> Clamp:
        spring = self.fit_springs(pack, loads)
        placed = spring.part.at(*pack.on_studs(pack.height + pack.flange))
        length, outside = mm(spring.length), mm(spring.outer_diameter)
        parts = (placed, *pack.stud_parts(length, mm(spring.free_length) - length, outside))
        reach = max(pack.rim, round_up(pack.circle + outside, 1))
        return Clamp([(pack.rim / 2, 0), (pack.rim / 2, pack.flange)], reach, parts)

    def fit_springs(self, pack: Pack, loads: Loads) -> FittedSpring:
        loads.sheet.heading("Springs")
        inside = 2 * max(radius for radius, _ in self.back(pack))
        room = min(pack.circle * math.sin(math.pi / pack.studs), pack.circle - inside) - 2
        return fit_spring(
            loads.force / pack.studs,
            loads.sheet,
            hole_diameter=room * MM,
            rod_diameter=pack.stud * MM,
            # Soft enough that the wear of the linings takes little of the force.
            deflection=(6 + 0.03 * pack.outer + pack.surfaces) * MM,
            travel=self.travel(pack) * MM,
            quantity=pack.studs,
        )

    def _fit_pack(self, size: Linings, lining: float, loads: Loads) -> Pack:
        outer, inner, sheet = mm(size.outer), mm(size.inner), loads.sheet
        core, bearing = round_down(min(inner - 4, 0.6 * outer), 1), None
        if size.surfaces % 2:
            bearing = _thrust_bearing(core, outer)
            core = mm(bearing.bore)
        threads = [catalog("bolts_metric").row(size=name) for name in either(self.stud, THREADS)]
        threads = [row for row in threads if 2.5 * mm(row.diameter) < outer * math.sin(math.pi / self.studs)]
        require(bool(threads), "the studs would lie too close together.", "stud", "studs", "outer_diameter")

        def stock(given: float | None, share: float) -> list[float]:
            return [mm(each) for each in either(given, (t for t in THICKNESSES if t >= share * size.outer))]

        pack = Pack(size.surfaces, outer, inner, lining, core, bearing, self.studs, threads[0], 0.0, 0.0)
        options = [dataclasses.replace(pack, plate=plate) for plate in stock(self.plate_thickness, 0.012)]
        pack = sheet.select(options, lambda each, trial: self._rate_lugs(each, loads, trial))
        frames = (
            dataclasses.replace(pack, flange=flange, thread=thread)
            for flange in stock(self.flange_thickness, 0.035)
            for thread in threads
            if self.stud or self.flange_thickness or mm(thread.diameter) <= max(1.5 * flange, 5)
        )
        pack = sheet.select(frames, lambda each, trial: self._rate_frame(each, loads, trial))
        self._rate_lugs(pack, loads, sheet)
        self._rate_frame(pack, loads, sheet)
        if bearing:
            sheet.cite(catalog("bearings_thrust_ball"))
            sheet.note("thrust_bearing", bearing.designation, source="the largest that the linings leave room for")
            rating, remedy = bearing.lowest_static_rating, "Use an even number of surfaces, which needs no bearing."
            sheet.check("thrust_bearing", demand=loads.force, capacity=rating, dimension=FORCE, remedy=remedy)
        return pack

    def _rate_lugs(self, pack: Pack, loads: Loads, sheet: Worksheet) -> None:
        if pack.surfaces > 1:
            sheet.heading("Plates")
            self.state("plate_thickness", pack.plate * MM, "t", sheet)
            self._check_lugs("lug", 2, pack.plate, pack, loads, sheet)

    def _check_lugs(self, name: str, faces: int, thickness: float, pack: Pack, loads: Loads, sheet: Worksheet) -> None:
        torque, middle = loads.torque * faces / pack.surfaces, (2 * pack.slot_floor + pack.lug_depth) * MM
        force = sheet.step(splines.flank_force, torque, LOAD_SHARE, LUGS, middle, name=f"{name}_force")
        stress = sheet.step(splines.flank_pressure, force, pack.lug_depth * MM, thickness * MM, name=f"{name}_pressure")
        table = catalog("spline_pressures")
        sheet.cite(table)
        listed = table.row(sliding=self.lug_sliding).soft
        allowed = sheet.factor(f"allowable_{name}_pressure", listed, STRESS, "p_all", "as for soft splines")
        sheet.check(f"{name}_pressure", demand=stress, capacity=allowed, dimension=STRESS, remedy="Use thicker plates.")

    def _rate_frame(self, pack: Pack, loads: Loads, sheet: Worksheet) -> None:
        sheet.heading("Flange, pressure plate and studs")
        flange, stud = self.state("flange_thickness", pack.flange * MM, "t_f", sheet), pack.stud * MM
        sheet.note("stud", pack.thread.size, source="given" if self.stud else "selected")
        circle = sheet.note("stud_circle", pack.circle * MM, LENGTH, "d_c", "clear of the linings")
        torque = loads.torque * (pack.surfaces - 1) / pack.surfaces
        force = sheet.step(splines.flank_force, torque, LOAD_SHARE, pack.studs, circle, name="stud_force")
        arm, tension, steel = pack.stud_arm * MM, loads.force / pack.studs, bolt_steel()
        remedy = "Use larger studs, or more of them."
        stress = sheet.step(clutches.stud_stress, force, arm, tension, stud)
        self.check_strength("stud_bending", stress, sheet, remedy, steel)
        stress = sheet.step(bolts.thread_stress, tension, pack.thread.stress_area, name="stud_thread_stress")
        self.check_strength("stud_thread", stress, sheet, remedy, steel)
        if pack.surfaces > 1:
            stress = sheet.step(clutches.socket_pressure, force, arm, stud, flange)
            self.check_strength("stud_socket", stress, sheet, "Use a thicker flange or larger studs.")
        if pack.levels["outer_plate"]:
            share = 2 * force / (pack.surfaces - 1)
            stress = sheet.step(splines.flank_pressure, share, stud, pack.plate * MM, name="hole_pressure")
            self.check_strength("plate_holes", stress, sheet, "Use thicker plates or larger studs.")

        lining = (pack.outer + pack.inner) / 2
        support = mm(pack.bearing.bore + pack.bearing.outside_diameter) / 2 if pack.bearing else lining
        rings = [("pressure_plate", self.force_diameter(pack, loads, sheet) - support, pack.rim)]
        if pack.bearing:
            rings.append(("thrust_plate", abs(lining - support), pack.outer))
            self._check_lugs("thrust_lug", 1, pack.flange, pack, loads, sheet)
        for name, span, outside in rings:
            ring = (span / 2 * MM, flange, outside * MM, pack.opening * MM)
            stress = sheet.step(clutches.dishing_stress, loads.force, *ring, name=f"{name}_stress")
            self.check_strength(name, stress, sheet, "Use a greater flange_thickness.")


def _thrust_bearing(core: float, outer: float) -> Row:
    rows = catalog("bearings_thrust_ball").rows
    fitting = [row for row in rows if 17 <= mm(row.bore) <= core and mm(row.outside_diameter) <= outer]
    require(bool(fitting), "an odd number of surfaces needs a thrust bearing, and none fits the linings.", "surfaces")
    return fitting[-1]
