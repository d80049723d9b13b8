"""The tail's boom, and the vane on its battens. Sizes are in mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.tree import Member
from mdcad.core.units import GRAVITY, MM, mm
from mdcad.elements.members.beam import Beam
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.placing import (
    all_round,
    at,
    each_of,
    load,
    made,
    two_lines,
)
from mdcad.machines.modules.welding import WELD_RESERVE, cut_to, member, seam, square
from mdcad.machines.wind.mill.loads import PLATE_DRAG, Loads
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

BATTENS = 3


class Boom(NamedTuple):
    """With the `vane` on it. In SI: the tail's weight, the moment of that, and that of the wind square on it."""

    box: Sized
    vane: list[Member]
    weight: float
    tipping: float
    broadside: float

    @property
    def side(self) -> float:
        return float(mm(self.box["width"]))


def boom_and_vane(bench: Bench, loads: Loads) -> Boom:
    plan, steel = loads.plan, bench.material
    long = round_up(mm(math.sqrt(1.15 * plan.vane_area)), 10)
    high, middle = mm(mm(plan.vane_area)) / long, mm(plan.tail_length)
    pressure = max(bench.rule(PLATE_DRAG) * loads.square, loads.stop_moment / plan.tail_length / plan.vane_area)
    push, bay = pressure * plan.vane_area, long / BATTENS
    strip: Keys = {"shape": "flat", "width": 0.5, "length": bay / 2 * MM, "clamps": [0.0], "own_weight": False}
    skin = bench.size(
        "vane",
        Beam,
        options=each_of("height", (1, 1.2, 1.5, 2, 2.5, 3)),
        storm=lambda share: {"loads": [load(0, share * pressure * bay / 4 * MM, to=bay / 2 * MM)]},
        **strip,
    )
    batten = member(bench, "batten", 1.2 * push / BATTENS * 1.2 * high * MM / 8, fits=square())
    thickness, rib = mm(skin["height"]), mm(batten["width"])
    weight = (
        steel.density * GRAVITY * (plan.vane_area * thickness * MM + BATTENS * high * MM * batten.trial.size.whole.area)
    )
    boom = bench.size(
        "boom",
        Beam,
        storm=lambda share: {"loads": [load(middle, -weight, share * push)]},
        length=(middle + long / 2) * MM,
        clamps=[0.0],
        safety_factor=min(bench.rule(WELD_RESERVE) * bench.sheet.required, 100),
        fits=square(least=0.016 * mm(plan.diameter) + 15, wall=2.5),
    )
    side, start = mm(boom["width"]), middle - long / 2
    # A swallow's tail, with the area and the center of the plan's vane, or a little more.
    corners = [(0, 0.38), (1.15, 0.6), (1.0, 0)]
    outline = Contour.through(
        [*((long * x, high * y) for x, y in corners), *((long * x, -high * y) for x, y in corners[1::-1])]
    )
    tall = round(0.8 * high)
    spots = [at(round(start + bay / 2) + round(bay) * i, -(side + rib) / 2, -(side + tall) / 2) for i in range(BATTENS)]
    members: list[Member] = [
        made("batten", cut_to(batten, tall), steel, *spots),
        made(
            "vane",
            Plate(outline, thickness),
            skin.part.material,
            Placement((start, -side / 2 - rib, -side / 2), X, (0.0, -1.0, 0.0)),
        ),
        seam(
            bench,
            "batten_weld",
            ("batten", "boom"),
            max(mm(batten["wall"]), 2),
            f"Weld across the boom, {bay:.0f} mm apart.",
            lines=all_round(rib, side),
            tension=1.2 * push / BATTENS,
            shear_y=weight / BATTENS,
        ),
        seam(
            bench,
            "vane_weld",
            ("vane", "batten"),
            thickness,
            "Stitch-weld to each batten along both edges.",
            stitched=tall,
            lines=two_lines(tall / 3, rib),
            tension=1.2 * push / BATTENS,
        ),
    ]
    own = boom.part.mass * GRAVITY
    return Boom(
        boom,
        members,
        weight + 1.2 * own,
        (weight * middle + own * (middle + long / 2) / 2) * MM,
        push * plan.tail_length,
    )
