"""The swivel of the pull-out, which folds the tail and sets the brake however the head stands. Sizes are in mm.

A collar slides on the mast and turns with it. A loose ring on its flange takes the wire from the ground.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.units import FORCE, LENGTH, MM, Amount, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.placing import around, at, hull, made, placed, ring
from mdcad.machines.modules.springs import tension_spring
from mdcad.machines.modules.welding import plate, seam
from mdcad.machines.rules import RECALLED, Rule
from mdcad.machines.wind.mill import studies
from mdcad.machines.wind.mill.brake import Brake
from mdcad.machines.wind.mill.tail import Tail
from mdcad.machines.wind.mill.wires import EFFICIENCY, EYE_PLAY, Wire
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, Plate

HAND = Rule("most_hand_force", 200.0, f"on a winch's handle: {RECALLED}", FORCE)
# The collar's flange, and its gap under the tail's hinge.
FLANGE, GAP = 6.0, 10.0


class PullOut(NamedTuple):
    """`riding` turns with the head, and `standing` does not. The `wire` hangs from z = `ring`, with a `pull` in N."""

    riding: list[Member]
    standing: list[Member]
    wire: Wire
    pull: float
    ring: float


def _collar_height(mast: float) -> float:
    return round_up(0.8 * mast + 20, 10)


def lowest_collar(tail: Tail, mast: float) -> float:
    """The z of its underside, with the tail folded."""
    return tail.bottom - GAP - _collar_height(mast) - tail.travel


def pull_out(bench: Bench, tail: Tail, brake: Brake, mast: float, radius: float) -> PullOut:
    """The wire from the ground hangs at that `radius` from the yaw axis, on the side of +Y."""
    sheet, steel, wire, (x, y, z) = bench.sheet, bench.material, tail.wire, tail.sheave
    tall, top, bore = _collar_height(mast), tail.bottom - GAP, mast + 2
    outside, riser, lever = bore + 6, complex(x, y), complex(*brake.lever[:2])
    link, stem = _brake_link(bench, brake, top, tail.travel)
    sheet.heading("Pull-out")
    efficiency = bench.rule(EFFICIENCY)
    pull = sheet.note(
        "pull_out_force", (tail.pull + brake.pull) / efficiency, FORCE, source="that folds the tail and sets the brake"
    )
    sheet.note("pull_out_travel", tail.travel * MM, LENGTH, source="of the wire, from running to folded")
    sheet.note("winch_advantage", math.ceil(pull / bench.rule(HAND)), source="the least, for the force of one hand")
    arms = ((pull, max(abs(riser), radius)), (brake.pull, abs(lever)))
    bending = max(force * (reach - outside / 2) * MM for force, reach in arms)
    # A round collar draws the moment to its nearest side.
    strip = plate(bench, "furl_arm", bending, 2 / 3 * outside, least=FLANGE)
    thick, pulls = mm(strip["height"]), ((riser, wire.hole, tail.pull / efficiency), (lever, stem + 1, brake.pull))
    sheet.study(studies.furl_arm, strip, *pulls)
    wire.rate(bench, "riser_wire", tail.pull / efficiency, thick)
    wire.rate(bench, "pull_wire", pull, thick)

    girth, hole = round(math.pi * (bore + 3)), Contour.circle(outside)
    tube = Bar(f"sheet 3 x {girth}", hole, tall, Contour.circle(bore), rolled_from=(3, girth))
    eyes = (Contour.circle(wire.hole, x, y), Contour.circle(stem + 1, lever.real, lever.imag))
    arm = hull([*around(0j, outside / 2 + 12), *around(riser, wire.edge), *around(lever, 2 * stem)])
    slid = ((outside, "min"),)
    collar = weldment(
        "sliding_collar",
        made("furl_collar", tube, steel, at(z=top - tall), note="It must slide freely on the mast."),
        made(
            "furl_arm", Plate(arm, thick, (hole, *eyes), slid), steel, at(z=top - thick), note="It is drawn from above."
        ),
        made("furl_flange", Plate(Contour.circle(outside + 30), FLANGE, (hole,), slid), steel, at(z=top - tall)),
        seam(
            bench,
            "furl_arm_weld",
            ("furl_collar", "furl_arm", "furl_flange"),
            3,
            "Put the ring on first. Weld arm and flange all round.",
            rings=ring(outside),
            tension=pull,
            moment_x=abs(tail.pull / efficiency * riser + brake.pull * lever) * MM,
        ),
    )
    riding = assembly(
        "pull_out",
        replace(collar, shut_in=True),
        placed("riser_wire", wire.part("riser_wire", z - top), at(x, y, top), note="One length with the tail's wire."),
        Joint("riser_wire", "pinned", ("riser_wire", "sheave", "furl_arm"), MACHINE, EYE_PLAY),
        *link,
    )
    level = top - tall + FLANGE
    loop = hull([*around(0j, outside / 2 + 20), *around(1j * radius, wire.edge)])
    holes = (Contour.circle(outside + 2), Contour.circle(wire.hole, 0, radius))
    standing: list[Member] = [
        made("furl_ring", Plate(loop, thick, holes), steel, at(z=level), note="Grease it."),
        Joint("furl_ring", "bearing", ("furl_ring", "furl_flange"), bench.results["furl_arm"].label),
    ]
    sheet.instruct(
        "setting",
        "pull-out",
        "With the tail on its running stop, leave the wire and the brake's spring just slack. Winding in {travel} must "
        "then fold the tail fully and set the brake.",
        travel=Amount(tail.travel * MM, LENGTH),
    )
    return PullOut([riding], standing, wire, pull, level)


def _brake_link(bench: Bench, brake: Brake, arm: float, travel: float) -> tuple[list[Member], float]:
    """A spring from the brake's lever straight down to z = `arm`. It lets the brake slip. Also gives its eye bolt."""
    room = brake.lever[2] - arm
    bench.sheet.heading("Brake spring")
    coil = tension_spring(bench, "brake_spring", 0.0, brake.pull, travel, room - 30, False)
    spring = replace(coil.part("brake_spring", 0.0, room), designation=coil.words("to be just slack"))
    joint = Joint("brake_spring", "pinned", ("brake_spring", "brake_lever", "furl_arm"), MACHINE, 0.6)
    return [placed("brake_spring", spring, Placement(brake.lever, z_axis=(0.0, 0.0, -1.0))), joint], coil.stem
