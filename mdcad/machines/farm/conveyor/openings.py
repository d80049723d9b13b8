"""The hopper and the spout, each with a grate that keeps a hand from the flights. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.units import FORCE, LENGTH, MM, STRESS
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.farm.chutes import duct_sides
from mdcad.machines.farm.conveyor.plan import MESH, ROD, Plan
from mdcad.machines.farm.seams import fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, centered, made, two_lines
from mdcad.machines.modules.welding import cut_to, seam
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics import shafts
from mdcad.mechanics.sections import Section
from mdcad.parts.gauges import Point, X, Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

SACK = Rule("sack_weight", 500.0, f"that is set down on the hopper: {OWN}", FORCE)
# The sheet of the ducts; the plate and the width of a grate's rim; the least wall of the hopper's neck.
SHEET, RIM, RIM_WIDTH, NECK = 1.5, 3.0, 30.0, 40.0
BOLT = Bolt(8)


def neck_top(plan: Plan) -> tuple[complex, complex]:
    """Its two corners, the one behind first."""
    behind, ahead = plan.hopper_walls
    back, front = complex(0, plan.edge), complex(plan.foot, plan.edge)
    return back + behind * (plan.height(front - back) + NECK), front + ahead * NECK


def flare(plan: Plan) -> float:
    """The height of the hopper on its neck."""
    above = plan.height(neck_top(plan)[1] - complex(plan.foot, plan.screw.diameter / 2))
    return max(plan.guarded - above, 120.0)


def hopper(bench: Bench, plan: Plan, box: str) -> tuple[list[Member], list[Member]]:
    """What is welded on the foot's `box`, and the grate that is bolted to that."""
    radius, height, rims = plan.screw.radius, flare(plan), neck_top(plan)
    mouth = [rim + wall * height for rim, wall in zip(rims, plan.hopper_walls, strict=True)]
    throat, half = [complex(0, plan.edge), complex(plan.foot, plan.edge)], radius + height / math.tan(plan.slope)
    reach = plan.height(mouth[0] - complex(plan.foot, plan.screw.diameter / 2))
    bench.limit("hopper", "hopper_reach", demand=plan.guarded * MM - 1e-9, capacity=reach * MM, dimension=LENGTH)
    lever = abs(mouth[0] - throat[0]) * MM
    neck = _duct(bench, "neck", _corners(throat, radius), _corners(rims, radius), box, lever)
    flared = _duct(bench, "hopper", _corners(rims, radius), _corners(mouth, half), "neck_left", lever)
    rim, grate = _grate(bench, "hopper", mouth, half, plan.up)
    return [*neck, *flared, *rim], grate


def spout(bench: Bench, plan: Plan, box: str) -> tuple[list[Member], list[Member]]:
    """The same at the head."""
    corners, radius = plan.spout, plan.screw.radius
    duct = _duct(bench, "spout", _corners(corners[:2], radius), _corners(corners[2:], radius), box, 0.2)
    way = corners[2] - corners[0]
    rim, grate = _grate(bench, "spout", corners[2:], radius, way / abs(way))
    return [*duct, *rim], grate


def _corners(ends: Sequence[complex], half: float) -> list[Point]:
    return [
        (x, end.imag, end.real) for x, end in ((half, ends[0]), (half, ends[1]), (-half, ends[1]), (-half, ends[0]))
    ]


def _duct(bench: Bench, name: str, start: list[Point], end: list[Point], base: str, lever: float) -> list[Member]:
    """Two like halves could not meet, so each has one side and one end. The corners are inside."""
    low, high = np.array(start), np.array(end)
    middle, runs = np.vstack([low, high]).mean(axis=0), high - low
    walls = np.cross(np.roll(low, -1, axis=0) - low, runs)
    walls *= (np.sign(((low - middle) * walls).sum(axis=1)) / np.linalg.norm(walls, axis=1))[:, None]
    ends = []
    for rim, way in ((low, 1), (high, -1)):
        # A sheet's edge is square, so one that leans must stand back from the plane in which it ends.
        normal = np.cross(rim[1] - rim[0], rim[2] - rim[1])
        normal *= way * np.sign(normal @ runs[0]) / np.linalg.norm(normal)
        back = SHEET * max(0.0, -(walls @ normal).min())
        ends.append([tuple(each) for each in (rim + runs * (back / (runs @ normal))[:, None]).tolist()])
    halves = [
        made(f"{name}_{side}", duct_sides(ends, (i, i + 1), SHEET), bench.material, at())
        for side, i in (("left", 0), ("right", 2))
    ]
    lines = two_lines(math.dist(start[0], start[1]), math.dist(start[1], start[2]))
    loads: Keys = {"shear_x": bench.rule(SACK), "moment_x": bench.rule(SACK) * lever}
    note = "Weld to what lies under it, and to its other half, right through the sheet."
    weld = seam(
        bench, f"{name}_weld", (halves[0].name, base), SHEET, note, 2 * SHEET, joint="butt", lines=lines, **loads
    )
    return [*halves, weld, replace(weld, name=f"{name}_seam", parts=(halves[1].name, halves[0].name))]


def _grate(
    bench: Bench, name: str, ends: Sequence[complex], half: float, out: complex
) -> tuple[list[Member], list[Member]]:
    """The rim that is welded on a mouth, and crossed rods on a like rim."""
    middle, sizes = sum(ends) / 2, (round(2 * half, 1), round(abs(ends[1] - ends[0]), 1))
    frame, steel = Placement((0.0, middle.imag, middle.real), X, (0.0, out.imag, out.real)), bench.material
    inside = centered(sizes[0] - 2 * SHEET, sizes[1] - 2 * SHEET)
    plate = Plate(centered(sizes[0] + 2 * RIM_WIDTH, sizes[1] + RIM_WIDTH), RIM, (inside,))
    rim, border = made(f"{name}_rim", plate, steel, frame), made(f"{name}_grate", plate, steel, at())
    members: list[Member] = [border]
    for layer, (length, width) in enumerate((sizes, sizes[::-1])):
        gaps = math.ceil((width + ROD) / (MESH + ROD))
        offsets = [(width + ROD) * (i / gaps - 0.5) for i in range(1, gaps)]
        z, long = RIM + ROD * (0.5 + layer), math.floor(length + 14 * (not layer))
        places = [Placement((v, -long / 2, z), X, Y) if layer else Placement((-long / 2, v, z), Y, X) for v in offsets]
        rod = made(f"{name}_{'bar' if layer else 'rod'}", cut_to(Section.circle(ROD * MM), long), steel, *places)
        if layer:
            members += [
                rod,
                Joint(f"{name}_bar_weld", "weld", (rod.name, f"{name}_rod"), None, 0.1, note="Tack every crossing."),
            ]
        else:
            note = f"Space them evenly, at most {MESH:g} mm apart, and weld both ends to the rim."
            members += [
                rod,
                fillet(bench, f"{name}_rod_weld", (rod.name, border.name), 2 * ROD, RIM, bench.rule(SACK), note, 0.1),
            ]
            if name == "hopper":
                # The sack is spread over the grate, and each rod is built in at both ends.
                sheet, moment = bench.sheet.of("grate"), bench.rule(SACK) / len(places) * length * MM / 12
                stress = sheet.step(shafts.bending_stress, moment, ROD * MM, 0.0)
                sheet.check("yield", demand=stress, capacity=1.7 * steel.static_strength, dimension=STRESS)
    lines = [frame * at(x * (sizes[0] / 2 + 19), y * sizes[1] / 4) for x in (-1, 1) for y in (-1, 1)]
    BOLT.bear(bench, f"{name}_bolt", bench.rule(SACK) / 4, RIM, 11)
    note = "Weld to the mouth from outside, in stitches."
    weld = seam(
        bench,
        f"{name}_rim_weld",
        (rim.name, f"{name}_left"),
        SHEET,
        note,
        2 * SHEET,
        joint="butt",
        stitched=sizes[1],
        lines=two_lines(90, sizes[0]),
        shear_x=bench.rule(SACK),
    )
    grate = weldment(f"{name}_guard", *members).at(frame * at(z=RIM))
    return [rim, weld], [grate, BOLT.joint(bench, f"{name}_bolt", (border.name, rim.name), 2 * RIM, lines)]
