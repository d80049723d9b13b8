"""The concave of a thresher: round bars on curved ribs, clamped between the body's sides by bolts in slots.

Sizes are in mm. The drum's axis is X, and a place across it is y + iz. The crop enters at +Y and passes under it.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.tree import Assembly, assembly, weldment
from mdcad.core.units import DEG, LENGTH, MM, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.machines.bench import Bench
from mdcad.machines.farm.seams import fillet
from mdcad.machines.modules.fastening import bolted
from mdcad.machines.modules.placing import at, in_plane, made
from mdcad.mechanics import threshing
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Bar, Plate

ENTRY, EXIT = -15 * DEG, -125 * DEG
# It is adjusted along the radius through its middle.
OUTWARD = cmath.rect(1, (ENTRY + EXIT) / 2)
BOLTS = (-40 * DEG, -100 * DEG)
RIB, RIB_DEPTH, GAUGE = 6.0, 50.0, 28.0
# The longest span of a rod, so that thin ones leave much of the concave open.
SPAN = 170.0
RODS = (8, 10, 12, 14, 16, 20)
LEAST_GAP = 3.0


class Concave(NamedTuple):
    """The drum has that `radius`. `gap` is that at the exit, as it is drawn; the entry has twice as much.

    It is set from `least` to `greatest` there. `half` reaches to the body's sides, and `slot` lies between two rods.
    """

    radius: float
    gap: float
    least: float
    greatest: float
    half: float
    slot: float
    rod: float = RODS[0]

    @property
    def center(self) -> complex:
        return 1j * OUTWARD * self.gap / 2 / math.sin((ENTRY - EXIT) / 2)

    @property
    def face(self) -> float:
        """From its center to the rods' inside."""
        return self.radius + 1.5 * self.gap

    @property
    def back(self) -> float:
        return self.face + self.rod + RIB_DEPTH

    @property
    def travel(self) -> tuple[float, float]:
        """Outward, to the least and to the greatest gap. The middle, which moves most, stays as wide as the least."""
        share = math.cos((ENTRY - EXIT) / 2)
        inward = min((self.gap - self.least) / share, 1.5 * self.gap - self.least)
        return -math.floor(inward), math.ceil((self.greatest - self.gap) / share)

    @property
    def spans(self) -> int:
        return math.ceil(2 * self.half / SPAN)

    def point(self, radius: float, angle: float, shift: float = 0.0) -> complex:
        return self.center + cmath.rect(radius, angle) + shift * OUTWARD

    def gaps(self, shift: float) -> list[float]:
        """From the entry to the exit."""
        return [abs(self.point(self.face, ENTRY + (EXIT - ENTRY) * i / 22, shift)) - self.radius for i in range(23)]

    @property
    def bolts(self) -> list[complex]:
        return [self.point(self.face + self.rod + GAUGE, each) for each in BOLTS]


def with_rods(bench: Bench, concave: Concave, shock: float) -> Concave:
    """The thinnest that hold."""
    rod = bench.sheet.select(RODS, lambda rod, sheet: _rate_rod(bench, sheet, concave._replace(rod=rod), shock), "rod")
    return concave._replace(rod=rod)


def _rate_rod(bench: Bench, sheet: Worksheet, concave: Concave, shock: float) -> None:
    """One rod takes the whole shock, along its length."""
    rod, span = sheet.note("rod_diameter", concave.rod * MM, LENGTH, "d"), 2 * concave.half / concave.spans * MM
    moment = sheet.step(threshing.span_moment, shock / concave.spans, span, name="rod_moment")
    stress = sheet.step(threshing.rod_stress, moment, rod)
    sheet.check("rod_bending", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)


def concave_in(bench: Bench, concave: Concave, wall: float, shock: float) -> Assembly:
    """Between sides of that thickness. Its bolts move with it, and cut their slots in the part `body_side`."""
    sheet, steel, half, (inward, outward) = bench.sheet, bench.material, concave.half, concave.travel
    sheet.heading("Concave")
    drawn, tight, wide = (concave.gaps(each) for each in (0, inward, outward))
    for name, gap in (("entry", drawn[0]), ("exit", drawn[-1]), ("least_exit", tight[-1]), ("greatest_exit", wide[-1])):
        sheet.note(f"{name}_gap", round(gap, 1) * MM, LENGTH, source="between the drum's tips and the rods")
    sheet.limit("concave_clearance", demand=LEAST_GAP * MM, capacity=min(tight) * MM, dimension=LENGTH)
    middle = concave.face + concave.rod / 2
    # The first and the last rod lie just within the ribs' ends.
    start, sweep = ENTRY - concave.rod / 2 / middle, EXIT - ENTRY + concave.rod / middle
    count = math.floor(-sweep * middle / (concave.rod + concave.slot)) + 1
    sheet.note("concave_slot", (-sweep * middle / (count - 1) - concave.rod) * MM, LENGTH, source=f"{count} rods")
    _rate_rod(bench, sheet, concave, shock)

    inner, bulge = concave.face + concave.rod, math.tan((EXIT - ENTRY) / 4)
    corners = [(inner, ENTRY, bulge), (inner, EXIT, 0.0), (concave.back, EXIT, -bulge), (concave.back, ENTRY, 0.0)]
    rib = Contour.through((each.real, each.imag, b) for r, angle, b in corners for each in [cmath.rect(r, angle)])
    ribs = [in_plane(concave.center, x=-half + i * (2 * half - RIB) / concave.spans) for i in range(concave.spans + 1)]
    rods = [in_plane(concave.point(middle, start + sweep * i / (count - 1)), x=-half) for i in range(count)]
    how = "Weld to each rib on both sides, with a {leg} mm fillet, evenly spaced."
    grid = weldment(
        "concave_grid",
        made("concave_side", Plate(rib, RIB), steel, ribs[0], ribs[-1]),
        made("concave_rib", Plate(rib, RIB), steel, *ribs[1:-1]),
        made("concave_rod", Bar(f"round {concave.rod:g}", Contour.circle(concave.rod), 2 * half), steel, *rods),
        fillet(
            bench,
            "rod_weld",
            ("concave_rod", "concave_side", "concave_rib"),
            2 * concave.rod,
            RIB,
            shock,
            how,
            side="both",
        ),
    )
    # Two of the four bolts hold the shock by friction.
    plates = [{"thickness": each * MM} for each in (wall, RIB)]
    bolts = bench.size("concave_bolt", BoltedJoint, bolt="M12", plates=plates, shear_x=shock / 2, preload_ratio=0.6)
    # The heads are outside, and each frame's x runs outward.
    way = (0.0, OUTWARD.real, OUTWARD.imag)
    frames = [
        replace(at(side * (half - RIB), each.real, each.imag), x_axis=way, z_axis=(side, 0.0, 0.0))
        for side in (-1.0, 1.0)
        for each in concave.bolts
    ]
    joint = bolted(bolts, "concave_side", "body_side", frames=frames)
    assert joint.bolting is not None
    slotted = joint.bolting._replace(slotted="body_side", slide=(inward, outward))
    shifts = [at(0.0, (each * OUTWARD).real, (each * OUTWARD).imag) for each in (0, inward, outward)]
    return assembly("concave", grid, replace(joint, bolting=slotted, note="Weld a nut behind each hole.")).swinging(
        shifts
    )
