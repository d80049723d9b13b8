"""The hopper of a hammer mill, with its grate and its gate. Sizes are in mm, in the frame of the case."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.units import DEG, MM
from mdcad.machines.bench import Bench
from mdcad.machines.farm.chutes import MESH, check_reach, duct_sides, grate, level_ring
from mdcad.machines.farm.hubs import BACK
from mdcad.machines.farm.mill.case import BOTH, FLANGE, INLET, TOPPLING, MillCase, throat_plate
from mdcad.machines.farm.seams import CORNERS, clamped, fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.guard import safe_distance
from mdcad.machines.modules.placing import at, bought, in_plane, made
from mdcad.parts.contour import Contour
from mdcad.parts.folding import strip
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate, Turned
from mdcad.parts.threads import tapped

# Its valleys then lie at 45 degrees, 15 or more above the repose of dry grain.
SLOPE = 55 * DEG
SHEET, COLLAR, GATE, GUIDE, GRATE = 1.5, 30.0, 2.0, 3.0, 3.0
# How far the gate laps over each side of the inlet.
LAP = 8.0


class Hopper(NamedTuple):
    """`rise` is the height of its sloping walls."""

    case: MillCase
    rise: float

    @property
    def bottom(self) -> float:
        """Of the inside of its walls, whose outer edge stands on the plate."""
        return self.case.top + 2 * FLANGE + GUIDE + SHEET

    @property
    def top(self) -> float:
        return self.bottom + self.rise + COLLAR

    def halves(self, up: float) -> tuple[float, float]:
        """Of its inside, that far up."""
        return self.case.half + up / math.tan(SLOPE), INLET + up / math.tan(SLOPE)

    @property
    def volume(self) -> float:
        """In cubic meters, to the brim."""
        low, middle, high = (4 * math.prod(self.halves(share * self.rise)) for share in (0, 0.5, 1))
        return (self.rise * (low + 4 * middle + high) / 6 + COLLAR * high) * MM**3


def hopper_for(case: MillCase, volume: float) -> Hopper:
    return next(hopper for rise in range(200, 2000, 10) if (hopper := Hopper(case, rise)).volume >= volume)


def hopper_on_lid(bench: Bench, hopper: Hopper, tips: float, opening: float, weight: float) -> list[Member]:
    """`tips` is the radius that the hammers sweep, and `opening` that of the gate as it is drawn."""
    steel, case, bottom = bench.material, hopper.case, hopper.bottom
    rings = [level_ring(*hopper.halves(up), bottom + up) for up in (0, hopper.rise)]
    half = duct_sides([*rings, level_ring(*hopper.halves(hopper.rise), hopper.top)], (0, 1), SHEET)
    up = 5 * math.ceil((tips + safe_distance(MESH, "square") - bottom) / 5)
    check_reach(bench, "inlet", MESH, "square", bottom + up + GRATE - tips)
    x, y = (math.floor(each - 0.5) for each in hopper.halves(up))
    under, screw_at = case.top + FLANGE, INLET + 45
    throat, thread = throat_plate(case), tapped(8)
    seat = Plate(throat.outline, FLANGE, (*throat.holes, Contour.circle(thread[0], 0, screw_at)), threads=(thread,))
    around, push = 4 * (case.half + INLET), TOPPLING * weight
    welded = weldment(
        "hopper",
        made("hopper_half", half, steel, *BOTH, note="Round off the rim."),
        made("hopper_plate", seat, steel, at(z=under + GUIDE)),
        made("grate", grate(x, y, GRATE), steel, at(z=bottom + up)),
        fillet(
            bench,
            "corner_weld",
            ("hopper_half", "hopper_half"),
            2 * hopper.rise,
            SHEET,
            push,
            f"{CORNERS} Close the slits in the collar too.",
            SHEET,
            side="outside",
        ),
        fillet(
            bench,
            "hopper_weld",
            ("hopper_half", "hopper_plate"),
            around,
            SHEET,
            push,
            "Weld all round outside, with a {leg} mm fillet.",
            2 * SHEET,
            side="outside",
            around=True,
        ),
        fillet(
            bench,
            "grate_weld",
            ("grate", "hopper_half"),
            2 * (x + y),
            SHEET,
            push,
            "Lay it level, and stitch each edge, {leg} mm. It keeps hands from the hammers: never cut it out.",
            2 * SHEET,
            side=(0, 0, 1),
            runs=4,
            stitched=2 * min(x, y),
        ),
    )
    left, low, right, high = throat.outline.bounds
    slot, shut = case.half + LAP, -INLET - LAP
    guide = [
        (left, low),
        (right, low),
        (right, high),
        (slot, high),
        (slot, shut),
        (-slot, shut),
        (-slot, high),
        (left, high),
    ]
    handle = complex(high + opening + LAP + 60, under)
    gate = strip([complex(opening - INLET, under), handle, handle + 25j], 2 * slot - 1, GATE)
    # The bolts go in from below, as the hopper leans over their holes.
    spots = [
        (side * (case.outside + 19), y, under + GUIDE + FLANGE) for side in (-1, 1) for y in (-INLET, screw_at - 5)
    ]
    lines = [Placement(spot, *BACK) for spot in spots]
    screw = Turned(Contour.through([(0, 0), (3.3, 0), (3.3, 16), (14, 20), (14, 28), (0, 28)]))
    stack, plates = ("gate_guide", "hopper_plate", "inlet_plate"), (FLANGE, GUIDE, FLANGE)
    return [
        welded,
        made("gate_guide", Plate(Contour.through(guide), GUIDE), steel, at(z=under)),
        made("gate", gate, steel, in_plane(0j, x=0.5 - slot)),
        bought(
            "gate_screw", screw, "wing screw M8 x 16, DIN 316", 0.03, at(0, screw_at, under + GATE), goods="fastener"
        ),
        clamped(bench, "hopper_bolt", stack, Bolt(8), plates, lines, push / 2),
        Joint(
            "gate_lock",
            "clamped",
            ("gate", "gate_screw", "inlet_plate"),
            None,
            note="Slide the gate into its guide with the handle up. The wing screw locks it.",
        ),
    ]
