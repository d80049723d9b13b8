"""The case around the flywheel, with its hood and its spout. Sizes are in mm, and a place in it is y + iz."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from mdcad.assembly.tree import Member, weldment
from mdcad.core.units import FORCE, MM
from mdcad.machines.bench import Bench
from mdcad.machines.farm.cutter.flywheel import LOCK, LOCK_IN, Flywheel, collar_diameter
from mdcad.machines.farm.seams import BEARING, FOOT, clamped, fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.guard import safe_distance
from mdcad.machines.modules.placing import around, at, hull, in_plane, listed, made
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.folding import rolled, strip
from mdcad.parts.gauges import X, Z
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

LEANING = Rule("leaning_force", 300.0, f"of someone who leans on the chute or the spout: {OWN}", FORCE)
# The walls and the rim; the sheet of the spout; the flywheel's gap to the rim; a lug and a foot.
WALL, SHEET, TIP_GAP, LUG, FOOT_PLATE = 3.0, 2.0, 8.0, 6.0, 6.0
# The greatest opening for which the table of safe distances has a row for children.
MOUTH = 100.0
BOLT = Bolt(10)


def notch_of(shaft: float) -> float:
    """The radius of the walls' opening for it, which a collar fills."""
    return collar_diameter(shaft) / 2 + 2


def safe_reach() -> float:
    return safe_distance(MOUTH, "slot", child=True)


@dataclass(frozen=True)
class Case:
    wheel: Flywheel

    @property
    def inside(self) -> float:
        return self.wheel.throat.radius + TIP_GAP

    @property
    def outside(self) -> float:
        """Of its walls."""
        return self.inside + 2 * WALL

    @property
    def faces(self) -> tuple[float, float]:
        """The x of its outside."""
        return self.wheel.walls[0] - WALL, self.wheel.walls[1] + WALL

    @property
    def bearings(self) -> tuple[float, float]:
        return self.faces[0] - BEARING, self.faces[1] + BEARING

    @property
    def feet(self) -> tuple[float, float]:
        return 100 - self.inside, self.inside - 100

    @property
    def ceiling(self) -> float:
        """The z of the spout's."""
        return MOUTH - self.inside

    @property
    def mouth(self) -> float:
        """The y of the spout's."""
        return -round_up(math.sqrt((self.wheel.throat.radius + safe_reach()) ** 2 - self.ceiling**2), 10)

    def mass(self, density: float) -> float:
        """Near enough for the frame."""
        width = self.wheel.walls[1] - self.wheel.walls[0]
        return density * MM**3 * (math.tau * self.outside * (self.outside + width) * WALL - self.mouth * 800)


def case_parts(
    bench: Bench,
    case: Case,
    shaft: float,
    rail: float,
    section: Sequence[complex],
    window: Sequence[tuple[float, float]],
    force: float,
) -> tuple[list[Member], list[Member]]:
    """The welded lower half, and the hood with its bolts. `rail` is the z on which it stands.

    The rear wall reaches out over the `section` of the feed's housing, and has its `window`. `force` is a knife's.
    """
    steel, (front, rear), inside, outside = bench.material, case.wheel.walls, case.inside, case.outside
    width, notch, lean = rear - front, notch_of(shaft), bench.rule(LEANING)
    floor, lip = -inside - WALL, case.ceiling + SHEET
    cutoff = -math.sqrt(outside**2 - lip**2)

    def arc(start: complex, end: complex) -> tuple[float, float, float]:
        """About the shaft, the short way."""
        return start.real, start.imag, math.tan(cmath.phase(end / start) / 4)

    def under(start: complex) -> list[tuple[float, ...]]:
        """From a point of the +Y side, by the spout, to the notch for the shaft."""
        left = [(0, -outside), (cutoff, -outside), arc(complex(cutoff, lip), -outside + 0j), (-outside, 0)]
        return [arc(start, -1j * outside), *left, (-notch, 0, 1.0), (notch, 0)]

    lock = Contour.circle(LOCK, 0, LOCK_IN - case.wheel.throat.radius)
    beside = [each for each in [*around(0j, outside, 16), *section] if each.real > notch and each.imag > rail - 1]
    top = max(outside, *(each.imag for each in section))
    wing = [(v.x, v.y) for v in hull([*beside, complex(notch, top), complex(notch, rail)]).vertices[::-1]][:-1]
    rear_outline = Contour.through([*under(complex(math.sqrt(outside**2 - rail**2), rail)), *window, *wing])
    trough = [complex(case.mouth, floor), complex(-floor, floor), complex(-floor, 0)]
    cut = math.asin(-case.ceiling / inside) - 0.02
    spout = [complex(x, z) for x, z in ((rear, floor), (rear, case.ceiling), (front, case.ceiling), (front, floor))]
    lug = Plate(Contour.rectangle(front, -floor, rear, 48 - floor), LUG)

    def lugs(z: float) -> list[Placement]:
        return [at(z=z), at(y=2 * floor - 48, z=z)]

    sleeve = strip([-each.conjugate() for each in spout], cutoff - case.mouth, SHEET)
    foot = Plate(Contour.rectangle(case.bearings[0] - 20, -FOOT / 2, case.faces[0], FOOT / 2), FOOT_PLATE)
    seams, bent = math.pi * inside / 4, lean * (1 + 6 * (cutoff - case.mouth) / MOUTH)
    outer = "Weld to both walls from outside, with {leg} mm fillets."
    lower: list[Member] = [
        made("rear_wall", Plate(rear_outline, WALL), steel, in_plane(0j, x=rear)),
        made(
            "front_wall",
            Plate(Contour.through(under(outside + 0j)), WALL, (lock,)),
            steel,
            in_plane(0j, x=front - WALL),
        ),
        made("scroll", strip(trough, width, WALL, {1: inside}), steel, in_plane(0j, x=front)),
        made("cutoff", rolled(inside, math.pi, cut, width, WALL), steel, in_plane(0j, x=front)),
        made("spout", sleeve, steel, Placement((0.0, case.mouth, 0.0), (-1.0, 0.0, 0.0), (0.0, 1.0, 0.0))),
        made("case_lug", lug, steel, *lugs(-LUG)),
        made("case_foot", foot, steel, *(at(y=y, z=rail) for y in case.feet)),
        fillet(bench, "scroll_weld", ("scroll", "rear_wall", "front_wall"), seams, WALL, force, outer),
        fillet(bench, "cutoff_weld", ("cutoff", "rear_wall", "front_wall"), seams / 2, WALL, force, outer),
        fillet(
            bench,
            "spout_weld",
            ("spout", "scroll", "rear_wall", "front_wall"),
            2 * MOUTH,
            SHEET,
            bent,
            "Weld tight all round, {leg} mm.",
            around=True,
        ),
        fillet(
            bench,
            "case_lug_weld",
            ("case_lug", "front_wall"),
            width,
            WALL,
            lean * 10,
            "Weld to the rim and to the walls, {leg} mm.",
        ),
        fillet(
            bench,
            "case_foot_weld",
            ("case_foot", "front_wall"),
            FOOT,
            WALL,
            lean * BEARING / FOOT_PLATE,
            "Weld above and below, {leg} mm.",
            side="both",
        ),
    ]
    high = complex(notch - 1, math.sqrt(outside**2 - (notch - 1) ** 2))
    low = complex(notch - 1, math.sqrt(2 * notch - 1))
    quarter = [
        (-outside, 0),
        (-notch, 0, -math.tan((math.pi - cmath.phase(low)) / 4)),
        (low.real, low.imag),
        arc(high, -outside + 0j),
    ]
    hood = weldment(
        "hood",
        made("hood_rim", rolled(inside, 0.0, math.pi, width, WALL), steel, in_plane(0j, x=front)),
        made(
            "hood_front",
            Plate(Contour.through([(outside, 0, 1.0), (-outside, 0), (-notch, 0, -1.0), (notch, 0)]), WALL),
            steel,
            in_plane(0j, x=front - WALL),
        ),
        made("hood_rear", Plate(Contour.through(quarter), WALL), steel, in_plane(0j, x=rear)),
        made("hood_lug", lug, steel, *lugs(0.0)),
        fillet(bench, "hood_weld", ("hood_rim", "hood_front", "hood_rear"), seams, WALL, force, outer),
        fillet(
            bench,
            "hood_lug_weld",
            ("hood_lug", "hood_rim"),
            width,
            WALL,
            lean * 10,
            "Weld to the rim and to the wall, {leg} mm.",
        ),
    )
    lines = [Placement(((front + rear) / 2, way * (30 - floor), -LUG), X, Z) for way in (-1, 1)]
    bolts = clamped(bench, "hood_bolt", ("hood_lug", "case_lug"), BOLT, (LUG, LUG), lines, force / 2)
    bench.sheet.instruct(
        "hazard",
        "knives",
        "Before you lift the hood, push the pin through the front wall into the flywheel. Wear gloves.",
    )
    return lower, [
        hood,
        bolts,
        listed("lock_pin", f"pin {LOCK - 0.5:g} x 70 mm on a chain, to lock the flywheel", 0.05),
    ]
