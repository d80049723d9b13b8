"""The pins of a brake, and the plates that turn on them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from mdcad.core.catalogs import catalog
from mdcad.core.materials import Material, material
from mdcad.core.records import ForMetal
from mdcad.core.units import LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.joints.pin_parts import PinSize
from mdcad.mechanics import brakes, joints, shafts
from mdcad.mechanics.solve import round_up
from mdcad.parts.brakes import Circle, hull, hull_clears
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate, Turned
from mdcad.sizing.options import either, require

PIN_STEEL = "AISI 1018 CD"
PLATES = [size * MM for size in (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100)]
# Between parts that move past one another on a pin.
PLAY = 1 * MM
# From the center of a hole to an edge, in diameters.
EDGE = 1.25
# Height over thickness, beyond which a plate would have to be checked for buckling sideways.
SLENDEREST = 12
UPRIGHT = Placement()
# Turns a part over, so that it lies on the other side of the XZ plane.
MIRRORED = Placement((0.0, 0.0, 0.0), X, (0.0, 0.0, -1.0))


@dataclass(frozen=True)
class Links:
    """The diameter of the pins, and the section of the plates."""

    pin: float
    thickness: float
    height: float

    def holes(self, centers: Iterable[complex]) -> tuple[Contour, ...]:
        return tuple(Contour.circle(mm(self.pin), center.real, center.imag) for center in centers)

    def plate(self, outline: Contour, centers: Iterable[complex]) -> Plate:
        return Plate(outline, mm(self.thickness), self.holes(centers), ((mm(self.pin), "H9"),))

    def state(self, name: str, height: str, sheet: Worksheet) -> None:
        sheet.note("pin_diameter", self.pin, LENGTH, "d")
        sheet.note(f"{name}_thickness", self.thickness, LENGTH, "t")
        sheet.note(f"{name}_{height}", self.height, LENGTH, "h")


def pin_options(given: float | None, diameter: float) -> Sequence[float]:
    """None that would look lost beside a drum or disk of this diameter."""
    return either(
        given, [pin for pin in catalog("clevis_pins").column("diameter") if pin >= max(5 * MM, diameter / 50)]
    )


def plate_for(least: float) -> float:
    return next((plate for plate in PLATES if plate >= least - 1e-9), PLATES[-1])


def link_options(pins: Iterable[float], thickness: float | None, height: float | None) -> Iterator[Links]:
    """Smallest first. A plate whose thickness is left out is 0.4 pins thick, or else twice that."""
    for pin in pins:
        for plate in either(thickness, [plate_for(0.4 * pin), plate_for(0.8 * pin)]):
            least = round_up(2 * EDGE * pin, 5 * MM)
            heights = {round_up(least * 1.2**step, 5 * MM) for step in range(9)}
            for each in either(height, [each for each in sorted(heights) if each <= max(least, SLENDEREST * plate)]):
                yield Links(pin, plate, each)


def rate_pin(pin: PinSize, force: float, seat: float, plates: Material, sheet: Worksheet) -> None:
    """`seat` is the length of pin on which the plates bear."""
    steel, sheet = material(PIN_STEEL), sheet.of("pin")
    remedy = "Use larger pins."
    moment = sheet.step(joints.clevis_moment, force, pin.eye, pin.gap, pin.support, name="moment")
    bending = sheet.step(shafts.bending_stress, moment, pin.diameter, 0.0)
    shear = sheet.step(joints.shear_stress, sheet.step(joints.shear_force, force, 2), pin.diameter)
    stress = sheet.step(joints.von_mises_stress, bending, shear, name="stress")
    sheet.check("strength", demand=stress, capacity=steel.static_strength, dimension=STRESS, remedy=remedy)
    pressure = sheet.step(joints.bearing_pressure, force, pin.diameter, seat)
    weaker = min(steel.static_strength, plates.static_strength)
    sheet.check("bearing", demand=pressure, capacity=weaker, dimension=STRESS, remedy=remedy)


def rate_plates(
    name: str, links: Links, plates: int, moment: float, force: float, steel: Material, sheet: Worksheet
) -> None:
    sizes = (plates, links.thickness, links.height, links.pin)
    stress = sheet.step(brakes.plate_stress, moment, force, *sizes, name=f"{name}_stress")
    remedy = f"Give the {name} a larger section."
    sheet.check(f"{name}_bending", demand=stress, capacity=steel.static_strength, dimension=STRESS, remedy=remedy)
    if links.height > SLENDEREST * links.thickness + 1e-9:
        sheet.warn(f"slender_{name}", f"The {name} is so thin that it may buckle sideways, which is not checked.")


def pin_part(name: str, pin: PinSize, centers: Sequence[complex], middle: float) -> Part:
    """Bought clevis pins, with their heads up, whose grip is centered on z = `middle`."""
    row, radius = pin.standard, mm(pin.diameter) / 2
    length = round_up(mm(pin.length), 5 if pin.length <= 100 * MM else 20)
    head, height = radius + mm(row.head_diameter - row.diameter) / 2, mm(row.head_height)
    section = Contour.through([(0, height), (0, -length), (radius, -length), (radius, 0), (head, 0), (head, height)])
    top = middle + mm(pin.grip) / 2
    return Part(
        name,
        Turned(section),
        material(PIN_STEEL),
        len(centers),
        f"clevis pin ISO 2341 B, {2 * radius:g} x {length:g}, with washers and split pin",
        placements=tuple(Placement((center.real, center.imag, top)) for center in centers),
    )


def centered(thickness: float, middle: float, within: Placement = UPRIGHT) -> Placement:
    """Puts a plate with its middle at z = `middle`, turned as `within` turns it."""
    return Placement((0.0, 0.0, middle)) * within * Placement((0.0, 0.0, -thickness / 2))


@dataclass(frozen=True)
class Lever:
    """Two like plates, one on each side of a drum that is `span` wide. Points are in mm, about the drum's axis."""

    links: Links
    span: float
    pivot: complex
    loaded: tuple[complex, ...]
    tip: complex

    @property
    def circles(self) -> list[Circle]:
        """It tapers to no less than half its height, so that the stress is greatest at the thick end."""
        height = mm(self.links.height)
        ends = [(center, height / 2) for center in (self.pivot, *self.loaded)]
        return [*ends, (self.tip, min(height / 2, max(height / 4, EDGE * mm(self.links.pin))))]

    @property
    def pivot_pin(self) -> PinSize:
        """It passes through both plates into the frame. No other pin has so long a span."""
        return PinSize(True, self.links.pin, self.span, self.links.thickness, self.links.thickness + 2 * PLAY)

    def vet(self, hub_radius: float) -> None:
        roomy = self.links.height >= 2 * EDGE * self.links.pin - 1e-9
        require(roomy, "the lever is too narrow for the holes of its pins.", "lever_height", "pin_diameter")
        blame = ("friction_arm", "pivot_distance", "lever_height", "drum_bore", "drum_diameter")
        require(hull_clears(self.circles, hub_radius + 2), "the lever would touch the hub.", *blame)

    def rate(self, moment: float, force: float, steel: Material, sheet: Worksheet) -> None:
        """`force` is the greatest on any pin."""
        rate_plates("lever", self.links, 2, moment, force, steel, sheet)
        rate_pin(self.pivot_pin, force, 2 * self.links.thickness, steel, sheet)

    def parts(self, steel: Material, note: str, pair: bool = False) -> Iterator[Part]:
        """A `pair` adds a second lever, mirrored in the XZ plane."""
        links, span = self.links, mm(self.span)
        plate = links.plate(hull(self.circles), (self.pivot, *self.loaded, self.tip))
        heights = (-mm(PLAY) - plate.thickness / 2, span + mm(PLAY) + plate.thickness / 2)
        sides = (Placement(), MIRRORED)[: 1 + pair]
        places = tuple(centered(plate.thickness, z, side) for side in sides for z in heights)
        which = (
            f"The force acts at the right-hand hole; the pivot is {(self.tip - self.pivot).real:g} to the left of it."
        )
        notes = (ForMetal("Drill the plates clamped together."), note, which)
        yield Part("lever", plate, steel, len(places), placements=places, notes=notes)

        def both(*points: complex) -> list[complex]:
            return [*points, *(point.conjugate() for point in points if pair)]

        yield pin_part("pivot_pin", self.pivot_pin, both(self.pivot), span / 2)
        short = PinSize(True, links.pin, self.span, links.thickness, PLAY)
        yield pin_part("lever_pin", short, both(*self.loaded, self.tip), span / 2)
