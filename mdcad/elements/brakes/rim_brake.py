"""What the brakes that rub on a drum share: its size, both ways of turning, and self-locking."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, ClassVar

from mdcad.core.inputs import Length, OneOf, key
from mdcad.core.records import ForMetal
from mdcad.core.units import FORCE, LENGTH, MM, NUMBER, STRESS, TORQUE, figures, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.brakes.brake import BRAKE_LIMITS, DIAMETERS, Brake, Diameter, Span, lining_thickness
from mdcad.elements.friction.linings import ring_mass
from mdcad.elements.splines.stock import SplineKey
from mdcad.elements.wheels.fitted import FittedWheel, WheelDuty
from mdcad.elements.wheels.hubs import fit_wheel
from mdcad.mechanics import brakes
from mdcad.mechanics.solve import round_up
from mdcad.parts.brakes import BrakeRim
from mdcad.parts.part import Part, Placement

WIDTHS = [size * MM for size in (16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 140, 160, 200, 250, 315, 400)]
# Of the diameter. A wider lining does not bear evenly.
WIDEST = 0.4
# The drum stands out this far on each side of the lining.
MARGIN = 2 * MM
LOCKING_MARGIN = 1.25
SENSES = {"forward": 1, "reverse": -1}

RIM_LIMITS = (
    *BRAKE_LIMITS,
    "With no actuating_force, each way of turning is rated at the force that it needs for the torque.",
    "A brake that would lock itself within a margin of 1.25 on friction fails; that margin is recalled, not checked.",
)


@dataclass(frozen=True)
class DrumSize:
    diameter: float
    width: float

    def __str__(self) -> str:
        return f"{LENGTH.text(self.diameter)} drum, lining {LENGTH.text(self.width)} wide"


@dataclass(frozen=True)
class Stop:
    """The brake at work in one way of turning. `sheet` holds its steps."""

    sense: int
    force: float
    torque: float
    pressure: float
    shaft_load: float
    sheet: Worksheet


class RimBrake(Brake[DrumSize]):
    """A kind supplies `lay_out`, `carry` and `linkage`."""

    # Keys that set the leverage, to blame when a size cannot be made.
    arms: ClassVar[tuple[str, ...]] = ()

    drum_diameter: Diameter | None = key(None, "where the lining rubs; selected when left out")
    width: Span | None = key(None, "of the lining; selected when left out")
    rotation: Annotated[str, OneOf("forward", "reverse", "both")] = key(
        "both", "the ways in which it must brake; forward is the one in which friction helps to apply it"
    )
    drum_bore: Length | None = key(None, "from the torque when left out")
    drum_spline: SplineKey | None = key(None, "in place of drum_bore and its key")

    @property
    def symmetric(self) -> bool:
        """It has a leading and a trailing shoe whichever way the drum turns."""
        return False

    def vet(self) -> None:
        super().vet()
        self.at_most_one("drum_bore", "drum_spline")
        if not self.loaded:
            self.needs("drum_diameter", "width", reason="when there is no torque, power or actuating_force")

    def unused(self) -> dict[str, str]:
        unused = super().unused() | self.unused_on_splines(self.drum_spline) | self.only_under_load("rotation")
        return unused | ({"rotation": "on a brake that works alike both ways"} if self.symmetric else {})

    def lay_out(self, size: DrumSize, sheet: Worksheet) -> float | None:
        """Records the arms. Returns the friction at which it locks itself turning forward, if there is one."""
        raise NotImplementedError

    def carry(self, size: DrumSize, torque: float, sense: int, whole: Worksheet, sheet: Worksheet) -> Stop:
        """The forces at a torque, on `sheet`. `whole` holds the arms."""
        raise NotImplementedError

    def linkage(self, size: DrumSize, stops: list[Stop], drum: FittedWheel, sheet: Worksheet) -> Iterable[Part]:
        """Selects and rates all but the drum."""
        raise NotImplementedError

    def _widths(self, diameter: float) -> list[float]:
        return [self.width] if self.width else [width for width in WIDTHS if width <= WIDEST * diameter + 1e-9]

    def candidates(self) -> Iterator[DrumSize]:
        if self.drum_diameter:
            yield from (DrumSize(self.drum_diameter, width) for width in self._widths(self.drum_diameter))
            return
        for diameter in DIAMETERS:
            if (widest := self._widths(diameter)[-1]) <= WIDEST * diameter + 1e-9 or diameter == DIAMETERS[-1]:
                yield DrumSize(diameter, widest)

    def trims(self, size: DrumSize) -> list[DrumSize]:
        narrower = [] if self.drum_diameter else self._widths(size.diameter)[:-1]
        return [DrumSize(size.diameter, width) for width in narrower if width >= size.diameter / 12]

    def rate(self, size: DrumSize, sheet: Worksheet) -> Iterator[Part]:
        wanted = self.state_load(sheet)
        sheet.heading("Layout")
        self.state_size("drum_diameter", size.diameter, "D", sheet, "selected")
        self.state_size("width", size.width, "w", sheet, "selected")
        if size.width > WIDEST * size.diameter + 1e-9:
            sheet.warn("wide_lining", f"A lining wider than {WIDEST} diameters may not bear evenly, as is assumed.")
        lining_thickness(size.diameter, sheet)
        locking = self.lay_out(size, sheet)
        stops = self._stops(size, wanted, sheet) if self.loaded and self._releases(locking, sheet) else []
        drum = self.fit_drum(size, max((stop.torque for stop in stops), default=wanted), sheet)
        if stops:
            self._sum_up(size, wanted, stops, drum, sheet)
        yield from drum.parts(Placement(), ForMetal("Turn the rubbing face to Ra 1.6."))
        yield from self.linkage(size, stops, drum, sheet)

    def rim(self, size: DrumSize) -> BrakeRim:
        return BrakeRim(mm(size.diameter), mm(size.width + 2 * MARGIN), round_up(mm(size.diameter) / 40, 1))

    def fit_drum(self, size: DrumSize, torque: float, sheet: Worksheet) -> FittedWheel:
        duty = WheelDuty("drum", self.rim(size), self.material, torque, self.drum_bore, self.drum_spline)
        return fit_wheel(replace(duty, printing=self.printing(self.material)), self, sheet)

    def rim_mass(self, drum: FittedWheel) -> float:
        """The heat of one stop has no time to spread into web and hub."""
        rim = drum.wheel.rim
        outer = 2 * rim.tip_radius * MM
        return ring_mass(self.material, outer, outer - 2 * drum.rim_thickness, rim.width * MM)

    def _releases(self, locking: float | None, sheet: Worksheet) -> bool:
        """Checks for self-locking. A brake that does lock has no forces to work out."""
        if locking is None:
            return True
        greatest = sheet.factor("greatest_friction", self.greatest_friction(sheet), NUMBER, "mu_max", "of the lining")
        greatest = max(greatest, sheet["friction"])
        margin = sheet.factor("self_locking_margin", LOCKING_MARGIN, NUMBER, "n_lock", "recalled, not checked")
        if self.rotation == "reverse":
            if locking < margin * greatest:
                sheet.warn("backstop", f"Turning forward, it locks itself at a friction of {figures(locking)}.")
            return True
        sheet.check(
            "self_locking",
            demand=greatest,
            capacity=locking,
            dimension=NUMBER,
            required=max(margin, 1.001),
            remedy=f"Friction helps too much: change {' or '.join(self.arms[:2])}, or use a lining with less.",
        )
        return sheet["friction"] < locking * (1 - 1e-6)

    def _stops(self, size: DrumSize, wanted: float, whole: Worksheet) -> list[Stop]:
        ways = [""] if self.symmetric else list(SENSES) if self.rotation == "both" else [self.rotation]
        stops = []
        for way in ways:
            whole.heading(f"Turning {way or 'either way'}")
            sheet, sense = whole.of(way) if way else whole, SENSES.get(way, 1)
            if self.actuating_force:
                # Every force is in proportion to the torque.
                torque = self.actuating_force / self.carry(size, 1.0, sense, whole, whole.scratch()).force
                sheet.note("braking_torque", torque, TORQUE, "T", "solved, so that it takes the given force")
            else:
                torque = sheet.note("braking_torque", wanted, TORQUE, "T", "the design torque")
            stops.append(self.carry(size, torque, sense, whole, sheet))
        forces = [stop.force for stop in stops]
        if max(forces) > 1.1 * min(forces):
            whole.warn(
                "unequal_forces",
                f"The force for reverse would give {figures(max(forces) / min(forces), 3)} times the torque turning "
                "forward. If a spring or weight applies it both ways, give it as actuating_force.",
            )
        return stops

    def _sum_up(self, size: DrumSize, wanted: float, stops: list[Stop], drum: FittedWheel, sheet: Worksheet) -> None:
        sheet.heading("Brake and lining")
        torque, pressure = min(stop.torque for stop in stops), max(stop.pressure for stop in stops)
        if not self.symmetric:
            worse = "the worse way of turning"
            sheet.note("braking_torque", torque, TORQUE, "T", worse)
            sheet.note("actuating_force", max(stop.force for stop in stops), FORCE, "F", worse)
            sheet.note("shaft_load", max(stop.shaft_load for stop in stops), FORCE, "F_s", worse)
        sheet.note("lining_pressure", pressure, STRESS, "p", "the greatest")
        self.check_torque(wanted, torque, sheet)
        mass = self.rim_mass(drum)
        self.check_lining(
            sheet, pressure=pressure, diameter=size.diameter, torque=torque, mass=mass, metal=self.material
        )


def apply_shoes(
    senses: list[int], size: DrumSize, torque: float, whole: Worksheet, sheet: Worksheet
) -> tuple[float, dict[int, Worksheet]]:
    """The force on each of some like shoes or blocks, and by sense the sheets that hold their `normal_force`."""
    friction, arm, lever = whole["friction"], whole["normal_arm"], whole["lever_length"]
    shoes = {sense: sheet.of("leading" if sense > 0 else "trailing") for sense in senses}
    for sense, shoe in shoes.items():
        shoe.step(brakes.energizing_factor, arm, sense, friction, abs(whole["friction_arm"]))
    factors = sum(shoes[sense]["energizing_factor"] for sense in senses)
    force = sheet.step(brakes.shoe_force, torque, arm, friction, size.diameter, lever, factors, name="actuating_force")
    for shoe in shoes.values():
        normal = shoe.step(brakes.normal_force, shoe["energizing_factor"], force, lever, arm)
        shoe.step(brakes.shoe_torque, friction, normal, size.diameter, name="torque")
    return force, shoes


def shoes_of(stop: Stop, senses: list[int]) -> Iterator[tuple[int, Worksheet]]:
    return ((sense, stop.sheet.of("leading" if sense > 0 else "trailing")) for sense in set(senses))
