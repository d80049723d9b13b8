"""The rotor of a hammer mill: disks on a tube, four pins, and swinging hammers between spacers.

Sizes are in mm, and the shaft runs along z.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.catalogs import catalog, catalog_cache
from mdcad.core.errors import SizeError
from mdcad.core.materials import usual
from mdcad.core.units import MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.farm.hubs import BACK, PROUD, end_hubs, hub_diameter, welded_hubs
from mdcad.machines.farm.seams import DENSITY, fillet
from mdcad.machines.modules.placing import at, bought, centered, made
from mdcad.mechanics import milling
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, BarHole, Plate, Turned

HAMMER_STEEL, PIN_STEEL = "AISI 1080 HR", "AISI 1045 CD"
PINS = 4
# Melnikov's radius of the pins, over a hammer's length from pin to tip.
PIN_RATIO = 2.25
# From an end disk to the case; at each end of a row of hammers; of a pin in its holes.
SIDE, PLAY, FIT = 18.0, 0.5, 0.3
WASHER, SPLIT_PIN = 3.0, 4.0


class Hammer(NamedTuple):
    length: float
    width: float
    thickness: float

    def __str__(self) -> str:
        return f"hammers {self.length:g} x {self.width:g} x {self.thickness:g} mm"

    @property
    def offset(self) -> float:
        """Of each hole from its middle."""
        return round(milling.pin_offset(self.length, self.width), 1)

    @property
    def to_tip(self) -> float:
        return self.offset + self.length / 2

    @property
    def pin_radius(self) -> float:
        return round(PIN_RATIO * self.to_tip, 1)

    @property
    def radius(self) -> float:
        """Of the circle of the tips."""
        return self.pin_radius + self.to_tip

    @property
    def corner(self) -> float:
        """From its pin."""
        return math.hypot(self.to_tip, self.width / 2)

    @property
    def mass(self) -> float:
        return DENSITY * self.length * self.width * self.thickness * MM**3


class Tube(NamedTuple):
    diameter: float
    wall: float

    @property
    def bore(self) -> float:
        return round(self.diameter - 2 * self.wall, 3)

    def cut(self, length: float) -> Bar:
        name = f"tube {self.diameter:g} x {self.wall:g}"
        return Bar(name, Contour.circle(self.diameter), round(length, 3), Contour.circle(self.bore))


@catalog_cache
def tube_over(diameter: float, wall: float = 0.0) -> Tube:
    """The closest stock tube that slides over it."""
    tubes = [Tube(mm(row.diameter), mm(row.wall)) for row in catalog("stock_tube").rows]
    if fitting := [each for each in tubes if each.bore >= diameter + FIT - 1e-6 and each.wall >= wall]:
        return min(fitting, key=lambda each: (each.diameter, each.wall if wall else each.bore))
    raise SizeError(f"no stock tube slides over {diameter:g} mm.")


@dataclass(frozen=True)
class HammerRotor:
    """Each pin has `each` hammers in each of the `spans` between disks, and each hammer a track of its own.

    Neighboring spans are mirror images, so that the rotor is balanced at both ends. `pitch` is that of the tracks.
    """

    hammer: Hammer
    spans: int
    each: int
    pitch: float
    pin: float
    disk: float
    end_disk: float

    def __str__(self) -> str:
        disks = f"disks of {self.disk:g} and {self.end_disk:g} mm"
        return f"{self.spans} spans of {self.each}, pins of {self.pin:g} mm, {disks}"

    @property
    def count(self) -> int:
        return PINS * self.each * self.spans

    @property
    def clear(self) -> float:
        """Between two disks."""
        return (PINS * self.each - 1) * self.pitch + self.hammer.thickness + 2 * PLAY

    @property
    def reach(self) -> float:
        """From the middle to an end disk's outer face."""
        return (self.spans * self.clear + (self.spans - 1) * self.disk) / 2 + self.end_disk

    @property
    def width(self) -> float:
        """Of the chamber."""
        return 2 * (self.reach + SIDE)

    @property
    def hole(self) -> float:
        return self.pin + FIT

    @property
    def disk_radius(self) -> float:
        """It leaves a pin's diameter of metal outside each hole."""
        return math.ceil(self.hammer.pin_radius + self.hole / 2 + self.pin)

    @property
    def hubs(self) -> tuple[tuple[float, float], ...]:
        return end_hubs(self.reach, min(50, math.floor(self.reach + PROUD - 3)))

    @cached_property
    def spacer(self) -> Tube:
        return tube_over(self.pin)

    @property
    def pin_mass(self) -> float:
        """Of one span of a pin, with its spacers."""
        spacers = (self.spacer.diameter**2 - self.spacer.bore**2) * (self.clear - self.each * self.hammer.thickness)
        return DENSITY * math.pi / 4 * (self.pin**2 * (self.clear + self.disk) + spacers) * MM**3

    @property
    def stub_mass(self) -> float:
        """Of the end of a pin beyond an end disk, with its washer."""
        return DENSITY * math.pi / 4 * self.pin**2 * (SIDE + self.end_disk / 2) * MM**3

    def starts(self, pin: int) -> list[float]:
        """Of that pin's hammers, from the disk at the start of the first span."""
        return [PLAY + (pin + PINS * i) * self.pitch for i in range(self.each)]

    def masses(self) -> Iterator[tuple[float, float]]:
        """Each with the square of its radius of gyration, in SI. The hubs and their tube are an allowance."""
        hammer, radius = self.hammer, self.disk_radius * MM
        yield DENSITY * math.pi * radius**2 * (2 * self.end_disk + (self.spans - 1) * self.disk) * MM, radius**2 / 2
        yield PINS * (self.spans * self.pin_mass + 2 * self.stub_mass), (hammer.pin_radius * MM) ** 2
        own = (hammer.length**2 + hammer.width**2) / 12
        yield self.count * hammer.mass, ((hammer.pin_radius + hammer.offset) ** 2 + own) * MM**2
        yield 1.5 + 0.012 * self.reach, 0.035**2

    @cached_property
    def mass(self) -> float:
        return sum(mass for mass, _ in self.masses())

    @property
    def inertia(self) -> float:
        return sum(mass * square for mass, square in self.masses())


def rotor_on(bench: Bench, rotor: HammerRotor, shaft: float, torque: float, pull: float) -> Assembly:
    """`torque` is the greatest, and `pull` that of one hammer."""
    bench.sheet.heading("Welds of the rotor")
    body = weldment("rotor_body", *_disks(bench, rotor, shaft, torque, pull))
    return assembly("rotor", body, *_pins(rotor), *_hammers(bench, rotor))


def _disks(bench: Bench, rotor: HammerRotor, shaft: float, torque: float, pull: float) -> list[Member]:
    steel, inside, tube = bench.material, rotor.reach - rotor.end_disk, tube_over(hub_diameter(shaft) + 10, 3)
    holes = [Contour.circle(rotor.hole, each.real, each.imag) for each in _pin_centers(rotor)]

    def disk(thickness: float, bore: float) -> Plate:
        return Plate(Contour.circle(2 * rotor.disk_radius), thickness, (Contour.circle(bore), *holes))

    inner = [at(z=-inside + i * (rotor.clear + rotor.disk) - rotor.disk) for i in range(1, rotor.spans)]
    ends, together = (at(z=-rotor.reach), at(z=inside)), "Drill the pins' holes through all the disks together."
    around, force = math.pi * tube.diameter, pull + 2 * torque / (tube.diameter * MM)
    how = f"Weld all round with a {{leg}} mm fillet, {rotor.clear:g} mm clear of the next disk, with the pins in place."
    first = f"{how} Begin in the middle, and weld each disk before the next goes on."
    last = f"{how} Reach in between the disks with a stick electrode."
    return [
        made("rotor_tube", tube.cut(2 * inside), steel, at(z=-inside)),
        made("disk", disk(rotor.disk, tube.diameter), steel, *inner, note=together),
        made("end_disk", disk(rotor.end_disk, hub_diameter(shaft)), steel, *ends, note=together),
        *welded_hubs(bench, "rotor_hub", "end_disk", shaft, rotor.hubs, rotor.end_disk, torque, pull),
        fillet(bench, "disk_weld", ("disk", "rotor_tube"), around, tube.wall, force, first, around=True),
        fillet(bench, "end_disk_weld", ("end_disk", "rotor_tube"), around, tube.wall, force, last, around=True),
    ]


def _pin_centers(rotor: HammerRotor) -> list[complex]:
    return [rotor.hammer.pin_radius * 1j**i for i in range(PINS)]


def _pins(rotor: HammerRotor) -> list[Member]:
    frames = [Placement.turned(cmath.phase(each)) * at(abs(each)) for each in _pin_centers(rotor)]
    hole_at = rotor.reach + WASHER + SPLIT_PIN / 2
    end, long = hole_at + 6, 5 * math.ceil((rotor.pin + 12) / 5)
    holes = tuple(BarHole(round(end + side * hole_at, 3), SPLIT_PIN, "y") for side in (-1, 1))
    pin = Bar(f"round {rotor.pin:g}", Contour.circle(rotor.pin), round(2 * end, 3), holes=holes)
    ends = [frame * side for frame in frames for side in (at(), Placement((0.0, 0.0, 0.0), *BACK))]
    washer = Turned.cylinder(round(1.85 * rotor.pin), WASHER, rotor.pin + 1)
    hardware = (
        bought(
            "pin_washer",
            washer,
            f"washer, {rotor.pin + 1:g} mm bore x {WASHER:g} mm",
            washer.volume * DENSITY * MM**3,
            *(each * at(z=rotor.reach) for each in ends),
            goods="fastener",
        ),
        bought(
            "split_pin",
            Turned.cylinder(0.9 * SPLIT_PIN, long),
            f"split pin ISO 1234, {SPLIT_PIN:g} x {long}",
            0.004,
            *(each * Placement((0.0, -long / 2, hole_at), X, Y) for each in ends),
            goods="fastener",
        ),
    )
    return [
        made("hammer_pin", pin, usual(PIN_STEEL), *(frame * at(z=-end) for frame in frames)),
        Joint("pin", "pinned", ("hammer_pin", "end_disk", "disk"), MACHINE, 0.6, hardware),
    ]


def _hammers(bench: Bench, rotor: HammerRotor) -> list[Member]:
    hammer, places = rotor.hammer, []
    spacers: dict[float, list[Placement]] = defaultdict(list)
    for number, center in enumerate(_pin_centers(rotor)):
        # Tracks that lie side by side are swept half a turn apart.
        frame, starts = Placement.turned(cmath.phase(center)) * at(abs(center)), rotor.starts((0, 2, 1, 3)[number])
        for span in range(rotor.spans):
            low = rotor.end_disk - rotor.reach + span * (rotor.clear + rotor.disk)
            own = sorted(rotor.clear - each - hammer.thickness for each in starts) if span % 2 else starts
            places += [frame * at(hammer.offset, z=low + each) for each in own]
            after = [PLAY, *(each + hammer.thickness for each in own)]
            for start, end in zip(after, [*own, rotor.clear - PLAY], strict=True):
                if end - start > PLAY:
                    spacers[round(end - start, 3)].append(frame * at(z=low + start))
    holes = tuple(Contour.circle(rotor.hole, side * hammer.offset) for side in (-1, 1))
    note = "Spring steel. Harden both ends to 45 to 50 HRC, or hard-face them, and leave the eyes tough."
    shape, play = Plate(centered(hammer.length, hammer.width), hammer.thickness, holes), rotor.spacer.bore - rotor.pin
    members: list[Member] = [
        made("hammer", shape, usual(HAMMER_STEEL), *places, note=note),
        Joint("eye", "pinned", ("hammer", "hammer_pin"), MACHINE, FIT),
    ]
    for number, (length, where) in enumerate(sorted(spacers.items()), 1):
        name = f"spacer_{number}"
        members += [
            made(name, rotor.spacer.cut(length), bench.material, *where),
            Joint(f"{name}_fit", "fitted", (name, "hammer_pin"), None, play),
        ]
    return members
