"""A threshing drum: toothed bars, bolted to angles that are welded on many-sided disks.

Sizes are in mm. The shaft runs along z, and the drum turns y toward x.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.materials import usual
from mdcad.core.units import FORCE, MM, mm
from mdcad.elements.members.beam import Beam
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.farm.hubs import BACK, end_hubs, hub_diameter, welded_hubs
from mdcad.machines.farm.seams import DENSITY, clamped, fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, load, made, polygon
from mdcad.machines.modules.welding import cut_to
from mdcad.mechanics import joints, milling
from mdcad.parts.contour import Contour
from mdcad.parts.folding import strip
from mdcad.parts.gauges import X
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

BAR_STEEL = "AISI 1045 HR"
# The longest span between disks; from the drum to the body's sides; the sheet that closes a drum.
SPAN, SIDE, FILLER = 300.0, 18.0, 2.0
# The angle that carries a bar: its leg, its thickness, the height of its bolts, and its kilograms for each meter.
LEG, WALL, GAUGE, ANGLE_MASS = 40.0, 5.0, 25.0, 2.97


class Teeth(NamedTuple):
    """A bar is a `back` of that height, with teeth on it that are `root` and `tip` wide."""

    back: float
    height: float
    pitch: float
    root: float
    tip: float


TEETH = {"rasp_bar": Teeth(44, 6, 30, 20, 14), "peg": Teeth(42, 55, 70, 26, 14)}


@dataclass(frozen=True)
class Drum:
    """`diameter` is over the tips. `bar` and `disk` are thicknesses. A `closed` one keeps ears of maize out.

    It has `more` disks than its length asks, where its angles need shorter spans.
    """

    form: str
    diameter: float
    length: float
    bars: int
    closed: bool
    bar: float = 8.0
    disk: float = 5.0
    more: int = 0

    def __str__(self) -> str:
        plates = f"bars of {self.bar:g} mm, disks of {self.disk:g} mm" + f", {self.more} more" * bool(self.more)
        return f"{self.form.replace('_', ' ')} drum {self.diameter:g} x {self.length:g} mm, {plates}"

    @property
    def teeth(self) -> Teeth:
        return TEETH[self.form]

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def seat(self) -> float:
        """From the axis to a flat of a disk."""
        return self.radius - self.teeth.back - self.teeth.height

    @property
    def spans(self) -> int:
        return math.ceil(self.length / SPAN) + self.more

    @property
    def disk_places(self) -> list[float]:
        return [(self.length - self.disk) * i / self.spans - self.length / 2 for i in range(self.spans + 1)]

    @property
    def hubs(self) -> tuple[tuple[float, float], ...]:
        return end_hubs(self.length / 2, 55)

    @property
    def tooth_places(self) -> list[float]:
        """Off the middle by a quarter pitch, so that a bar turned end for end sweeps the tracks between."""
        pitch = self.teeth.pitch
        count = math.floor((self.length - self.teeth.root) / pitch + 0.5 - 1e-6)
        return [(i - count / 2 + 0.75) * pitch for i in range(count)]

    def bar_plate(self) -> Plate:
        back, height, _, root, tip = self.teeth
        half, top = self.length / 2, back + height
        edge = [
            corner
            for x in reversed(self.tooth_places)
            for corner in ((x + root / 2, back), (x + tip / 2, top), (x - tip / 2, top), (x - root / 2, back))
        ]
        return Plate(Contour.through([(-half, 0), (half, 0), (half, back), *edge, (-half, back)]), self.bar)

    @property
    def bar_area(self) -> float:
        back, height, _, root, tip = self.teeth
        return back * self.length + len(self.tooth_places) * height * (root + tip) / 2

    @property
    def bar_mass(self) -> float:
        return DENSITY * self.bar_area * self.bar * MM**3

    @property
    def bar_radius(self) -> float:
        """Of its center of mass."""
        back, height = self.teeth[:2]
        return self.seat + back / 2 + (1 - back * self.length / self.bar_area) * (back + 0.9 * height) / 2

    def masses(self) -> Iterator[tuple[float, float]]:
        """Each with the square of its radius of gyration, in SI."""
        seat, half = self.seat * MM, math.tan(math.pi / self.bars)
        disk = DENSITY * self.bars * half * seat**2 * self.disk * MM
        yield (self.spans + 1) * disk, seat**2 * (1 + half**2 / 3) / 2
        yield self.bars * self.bar_mass, (self.bar_radius * MM) ** 2
        yield self.bars * (ANGLE_MASS * self.length * MM + 0.08 * (self.spans + 1)), (seat + 0.012) ** 2
        yield self.closed * DENSITY * self.bars * (2 * half * seat - 0.05) * FILLER * self.length * MM**2, seat**2
        yield 1.5, 0.0

    @property
    def mass(self) -> float:
        return sum(mass for mass, _ in self.masses())

    @property
    def inertia(self) -> float:
        return sum(mass * square for mass, square in self.masses())


def drum_on(bench: Bench, drum: Drum, shaft: float, speed: float, torque: float, jam: float) -> Assembly:
    """`torque` is the greatest that the source gives, and `jam` the greatest force on one bar."""
    sheet, steel = bench.sheet, usual(BAR_STEEL)
    sheet.heading("Bars of the drum")
    pull = sheet.step(milling.own_force, drum.bar_mass / drum.spans, speed, drum.bar_radius * MM, name="bar_force")
    carrier, own = _carrier(bench, drum, speed, pull, jam)
    sheet.note("carrier_force", own, FORCE, "F_c", "of one span of the angle itself")

    # A jam at the tips tilts a bar about its angle. The gusset at the nearest disk holds all of that.
    tilt = sheet.step(joints.cantilever_moment, jam, (drum.radius - drum.seat) * MM, name="bar_moment")
    turns = [Placement.turned(math.tau * i / drum.bars) for i in range(drum.bars)]
    body = weldment(
        "drum_body",
        *_skeleton(bench, drum, carrier, turns, shaft, pull + own, tilt),
        *welded_hubs(bench, "drum_hub", "drum_disk", shaft, drum.hubs, drum.disk, torque, jam),
        *(_fillers(bench, drum, turns, speed) if drum.closed else ()),
    )
    ways = [Placement((way * drum.bar / 2, drum.seat, 0.0), (0.0, 0.0, way), (-way, 0.0, 0.0)) for way in (1.0, -1.0)]
    # A bolt lies beside each disk, toward the middle; a disk in the middle has two.
    spots = sorted({side * abs(abs(z + drum.disk / 2) - 35) for z in drum.disk_places for side in (-1, 1)})
    spots = list(dict.fromkeys(round(each, 1) for each in spots))
    nut = (-drum.bar / 2 - WALL, drum.seat + GAUGE)
    lines = [turn * Placement((*nut, z), (0.0, 0.0, -1.0), X) for turn in turns for z in spots]
    prying = jam * (drum.radius - drum.seat - LEG) / (LEG - GAUGE) / 2
    note = "Fit every other bar end for end. Hard-face the teeth for a longer life."
    return assembly(
        "drum",
        body,
        made("drum_bar", drum.bar_plate(), steel, *(turn * ways[i % 2] for i, turn in enumerate(turns)), note=note),
        clamped(bench, "bar_bolt", ("drum_bar", "carrier"), Bolt(10), (WALL, drum.bar), lines, pull, pull=prying),
    )


def _skeleton(
    bench: Bench, drum: Drum, carrier: Sized, turns: list[Placement], shaft: float, pull: float, tilt: float
) -> list[Member]:
    steel, corner = bench.material, carrier.trial.size.heel
    heel = Placement((-drum.bar / 2, drum.seat, drum.length / 2), *BACK) * at(-mm(corner.real), -mm(corner.imag))
    reach, angles = drum.seat / math.cos(math.pi / drum.bars), (0.5 + (2 * i + 1) / drum.bars for i in range(drum.bars))
    outline = polygon(cmath.rect(reach, math.pi * each) for each in angles)
    disk = Plate(outline, drum.disk, (Contour.circle(hub_diameter(shaft)),))
    # Its corner is cut to clear the angle's root.
    gusset = Plate(polygon([-7, 7j, 31j, -6 + 31j, -31 + 6j, -31]), drum.disk)
    inside = (-drum.bar / 2 - WALL, drum.seat + WALL)
    how, thinner = "Weld to each disk on both sides, with a {leg} mm fillet.", min(WALL, drum.disk)
    return [
        made("drum_disk", disk, steel, *(at(z=z) for z in drum.disk_places)),
        made("carrier", cut_to(carrier, drum.length), steel, *(turn * heel for turn in turns)),
        made("carrier_gusset", gusset, steel, *(turn * at(*inside, z) for turn in turns for z in drum.disk_places)),
        fillet(
            bench,
            "carrier_weld",
            ("carrier", "drum_disk"),
            2 * LEG,
            thinner,
            pull + tilt / (LEG * MM),
            how,
            side="both",
        ),
        fillet(bench, "gusset_weld", ("carrier_gusset", "carrier"), 2 * 24, thinner, tilt / (LEG * MM)),
    ]


def carrier_margin(bench: Bench, drum: Drum, speed: float, push: float) -> float:
    """Before it is drawn. Nothing is noted."""
    pull = milling.own_force(drum.bar_mass / drum.spans, speed, drum.bar_radius * MM)
    return _carrier(bench.scratch(), drum, speed, pull, push)[0].trial.sheet.margin


def _carrier(bench: Bench, drum: Drum, speed: float, pull: float, push: float) -> tuple[Sized, float]:
    """One span of the angle carries its own and the bar's centrifugal force, with no help from the bar."""
    span = drum.length / drum.spans
    own = ANGLE_MASS * span * MM * speed**2 * (drum.seat + 12) * MM
    loads = [load(0, pull + own, to=span * MM), load(0, 0, -push, to=span * MM)]
    keys: Keys = {"length": span * MM, "supports": [0.0, span * MM], "loads": loads, "own_weight": False}
    return bench.size("carrier", Beam, shape="angle", height=LEG * MM, wall=WALL * MM, **keys), own


def _fillers(bench: Bench, drum: Drum, turns: list[Placement], speed: float) -> list[Member]:
    """Each reaches over a corner of the disks, from one bar to the toe of the next angle."""
    top, step = 1j * (drum.seat + 0.5), cmath.rect(1, math.tau / drum.bars)
    path = [
        (top + drum.bar / 2 + 1) * step,
        top - abs(top) * math.tan(math.pi / drum.bars),
        top - drum.bar / 2 - LEG - 1,
    ]
    filler = strip(path, drum.length, FILLER)
    force = filler.volume * DENSITY * MM**3 / drum.spans * speed**2 * drum.seat * MM
    how = "Weld to each disk through a plug hole or at the ends, and to the angle, with {leg} mm welds."
    return [
        made("drum_filler", filler, bench.material, *(turn * at(z=-drum.length / 2) for turn in turns)),
        fillet(bench, "filler_weld", ("drum_filler", "drum_disk", "carrier"), 50, FILLER, force, how, 1.5),
    ]
