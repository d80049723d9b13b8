"""What stands on a lattice's girts: platform, ladder, a winch's beam, and the guides of a rod. Sizes are in mm."""

from __future__ import annotations

import math
from dataclasses import replace

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.units import FORCE, LENGTH, MM, MPA, STRESS, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.lattice import Lattice
from mdcad.machines.modules.lattice_parts import QUARTERS, face, girt_top, node
from mdcad.machines.modules.placing import at, bought, centered, listed, made, placed, ring, two_lines
from mdcad.machines.modules.tower import TUBE_DRAG
from mdcad.machines.modules.welding import cut_to, member, seam, square
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import joints
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y, Z
from mdcad.parts.part import Placement
from mdcad.parts.plain import BarHole, Plate

ON_PLATFORM = Rule("platform_load", 2000.0, f"at any one place: {RECALLED}", FORCE)
ON_RUNG = Rule("rung_load", 1500.0, RECALLED, FORCE)
TIMBER = Rule("timber_strength", 16 * MPA, f"in bending, of the common structural grade: {RECALLED}", STRESS)
LADDER_START = Rule("ladder_start", 2.0, f"out of children's reach: {OWN}", LENGTH)
BRACING = Rule("rod_guide_share", 0.025, f"of a rod's force, that a guide bears sideways: {RECALLED}")
# A board's width and its thicknesses, a guide's width and thickness, and the density of both in kg/mm³.
BOARD, BOARDS, BATTEN, WOOD = 300.0, (38.0, 50.0, 63.0, 75.0), (70.0, 35.0), 500e-9
RUNG, RUNG_PITCH, CLIP, LONGEST_RAIL = 400.0, 280.0, 5.0, 5900.0
# The bolts that hold timber.
FIXING = 8


def toe(tower: Lattice, level: int) -> tuple[float, float]:
    """How far out and how high the outer edge of that girt's flange lies."""
    x, _, z = (girt_top(tower, level) * at(z=mm(tower.girts[level - 1].height))).origin
    return x, z


def platform_and_ladder(bench: Bench, tower: Lattice) -> list[Member]:
    """On the highest girts: boards on the sides of X, and the ladder on that of -Y. A low tower needs neither."""
    level, steel = tower.panels, bench.material
    if tower.levels[-1] < mm(bench.rule(LADDER_START)) + 2 * RUNG_PITCH:
        return []
    flange, (out, _), force = mm(tower.girts[-1].height), toe(tower, level), bench.rule(ON_PLATFORM)
    inner = max(out + 15, RUNG / 2 + 70, tower.side(tower.levels[-1]) / 2 + mm(tower.strut.height) + 5)
    bearer = member(
        bench,
        "bearer",
        force * (inner + BOARD / 2 - tower.side(tower.levels[-1]) / 2 + 30) * MM,
        fits=lambda box: 25 <= mm(box.width) <= flange and box.height >= box.width,
    )
    high, wide, long = mm(bearer["height"]), mm(bearer["width"]), 2 * math.ceil(inner + BOARD)
    lying = girt_top(tower, level) * Placement((long / 2, high / 2, flange - wide / 2), Z, (-1.0, 0.0, 0.0))
    top = (girt_top(tower, level) * at(0, high, flange)).origin[2]
    stresses = {each: 6 * force * max(out / 2, 200) / (BOARD * each**2 * MM**2) for each in BOARDS}
    thick = next((each for each in BOARDS if stresses[each] * bench.sheet.required <= TIMBER.value), BOARDS[-1])
    bench.sheet.check("board", demand=stresses[thick], capacity=bench.rule(TIMBER), dimension=STRESS)
    # Someone on the end of a board lifts it off the farther bearer.
    Bolt(FIXING).rate_tension(bench.sheet.of("board_bolt"), force * 200 / (2 * out) / 2)
    board = Plate(centered(BOARD, 2 * math.ceil(out + 200)), thick)
    words = f"treated board {thick:g} x {BOARD:g} x {board.outline.bounds[3] * 2:g} mm, with four M{FIXING} coach bolts"
    spots = (end + way * each for end, way in ((0, 1), (long, -1)) for each in (60.0, BOARD - 60))
    drilled = replace(cut_to(bearer, long), holes=tuple(BarHole(z, FIXING + 1) for z in sorted(spots)))
    platform = assembly(
        "platform",
        made("bearer", drilled, steel, QUARTERS[1] * lying, QUARTERS[3] * lying),
        bought("board", board, words, board.volume * WOOD, *(at(way * (inner + BOARD / 2), 0, top) for way in (1, -1))),
        seam(
            bench,
            "bearer_weld",
            ("bearer", f"girt_{level}"),
            mm(bearer["wall"]),
            "Weld along both sides of the girt's flange, at each end.",
            lines=two_lines(100, wide),
            tension=2 * force,
        ),
        Joint("board", "clamped", ("board", "bearer"), MACHINE, 1.5),
        listed("harness_anchor", "anchor sling for a harness, around a leg above the platform", 0.3),
    )
    return [platform, _ladder(bench, tower, high)]


def winch_beam(bench: Bench, tower: Lattice, pull: float) -> tuple[list[Member], Placement]:
    """On the lowest girt of the side of +Y, which could not bear that pull itself.

    Also gives a frame on the outer edge of its top, whose y points inward.
    """
    girt, half = tower.girts[0], node(tower, tower.levels[1])[0]
    box = member(bench, "winch_beam", pull * half / 2 * MM, fits=lambda each: each.height >= each.width >= 25 * MM)
    high, wide, long = mm(box["height"]), mm(box["width"]), 2 * math.floor(half)
    lying = girt_top(tower, 1) * Placement((long / 2, high / 2, wide / 2 + 1), Z, (-1.0, 0.0, 0.0))
    seat = QUARTERS[1] * girt_top(tower, 1) * Placement((0.0, high, wide + 1), X, Y)
    weld = seam(
        bench,
        "winch_beam_weld",
        ("winch_beam", "girt_1"),
        min(mm(box["wall"]), mm(girt.wall)),
        "Weld along both sides to the girt's flange, for 60 mm at each end.",
        lines=two_lines(60, min(wide, mm(girt.height))),
        tension=pull / 2,
    )
    return [made("winch_beam", cut_to(box, long), bench.material, QUARTERS[1] * lying), weld], seat


def _ladder(bench: Bench, tower: Lattice, bearer: float) -> Member:
    steel, force, pitch = bench.material, bench.rule(ON_RUNG), tower.levels[1] - tower.levels[0]
    rung = member(bench, "rung", force * RUNG * MM / 8, shape="tube")
    rail = member(
        bench,
        "ladder_rail",
        force / 2 * math.sin(0.35) * pitch * MM / 4 + force * RUNG * MM / 16,
        fits=square(least=mm(rung["diameter"]) + 3),
    )
    side, out = mm(rail["width"]), max(mm(girt.height) for girt in tower.girts) + 10
    tops = {
        level: (face(tower).inverse() * girt_top(tower, level)).origin[1] + bearer * (level == tower.panels)
        for level in range(1, tower.panels + 1)
    }
    top = tops[tower.panels] + 30
    lowest = min(level for level, up in tops.items() if up > mm(LADDER_START.value) - 300)
    start = min(max(mm(LADDER_START.value), tops[lowest] - 600), tops[lowest] - 30)
    pieces, frame = math.ceil((top - start) / LONGEST_RAIL), QUARTERS[3] * face(tower)
    long, plane = math.floor((top - start) / pieces), 2 * tower.brace[1] + out + side / 2
    rungs = math.ceil(long / RUNG_PITCH)
    step = round(long / rungs)
    length = weldment(
        "ladder_length",
        made(
            "ladder_rail",
            cut_to(rail, long),
            steel,
            *(Placement((way * (RUNG + side) / 2, 0.0, plane), X, Y) for way in (1, -1)),
        ),
        made(
            "rung",
            cut_to(rung, RUNG),
            steel,
            *(Placement((-RUNG / 2, step // 2 + step * i, plane), Y, X) for i in range(rungs)),
        ),
        seam(
            bench,
            "rung_weld",
            ("rung", "ladder_rail"),
            mm(rung["wall"]),
            f"Weld all round, {step} mm apart.",
            joint="butt",
            rings=ring(mm(rung["diameter"] - rung["wall"])),
            shear_y=force / 2,
            moment_x=force * RUNG * MM / 8,
        ),
    )
    clip, held = Plate(Contour.rectangle(-20, -out, 20, -8), CLIP), list[Member]()
    weld = seam(
        bench,
        "ladder_clip_weld",
        ("ladder_clip",),
        mm(rail["wall"]),
        "Weld on the girt, and to the rail.",
        lines=two_lines(side, CLIP),
        shear_y=force / 2,
    )
    for level in range(lowest, tower.panels + 1):
        places = (
            frame * Placement((way * (RUNG + side) / 2, tops[level], 2 * tower.brace[1]), X, Y) for way in (1, -1)
        )
        holder = "bearer" if level == tower.panels else f"girt_{level}"
        joint = replace(weld, name=f"ladder_clip_{level}_weld", parts=("ladder_clip", "ladder_rail", holder))
        held.append(assembly(f"ladder_clips_{level}", made("ladder_clip", clip, steel, *places), joint))
    return assembly("ladder", length.at(*(frame * at(0, start + i * long) for i in range(pieces))), *held)


def rod_guides(
    bench: Bench, tower: Lattice, rod: float, spacing: float, heights: tuple[float, float], force: float, wind: float
) -> list[Member]:
    """Battens across the girts between those heights, no farther apart than the `spacing`.

    The rod has that `force`, and stands in a `wind` of that pressure.
    """
    sheet, pitch, found = bench.sheet, tower.levels[1] - tower.levels[0], list[Member]()
    levels = [level for level in range(tower.panels, 0, -1) if heights[0] < tower.levels[level] < heights[1] - 100]
    every, (wide, thick) = 2 if 2 * pitch <= spacing else 1, BATTEN
    sheet.limit("rod_guide_spacing", demand=pitch * MM, capacity=spacing * MM, dimension=LENGTH)
    if not (levels := levels[::every]):
        return []
    side = bench.rule(BRACING) * force + bench.rule(TUBE_DRAG) * wind * rod * every * pitch * MM**2
    moment, strength = side * toe(tower, levels[-1])[0] / 2 * MM, bench.rule(TIMBER)
    stresses = {each: 6 * moment * each / (thick * (each**3 - (rod + 4) ** 3) * MM**3) for each in (wide, 100.0, 150.0)}
    wide = next((each for each, stress in stresses.items() if stress * sheet.required <= strength), max(stresses))
    sheet.check("rod_guide", demand=stresses[wide], capacity=strength, dimension=STRESS)
    pressure = sheet.step(joints.bearing_pressure, side / 2, FIXING * MM, thick * MM, name="rod_guide_bolt_pressure")
    sheet.check("rod_guide_bolt", demand=pressure, capacity=strength / 4, dimension=STRESS)
    fitting = (
        f"Center it on the hanging rod. Then drill {FIXING + 1} mm through it and the middle of each girt's flange."
    )
    for level in levels:
        out, z = toe(tower, level)
        long, name = 2 * math.ceil(out + 10), f"rod_guide_{level}"
        batten = Plate(centered(long, wide), thick, (Contour.circle(rod + 4),))
        words = f"hardwood {thick:g} x {wide:g} x {long} mm, with a {rod + 4:g} mm hole and two M{FIXING} bolts"
        found += [
            placed(name, bought(name, batten, words, batten.volume * WOOD), at(z=z), note=fitting),
            Joint(name, "clamped", (name, f"girt_{level}"), MACHINE),
        ]
    return found
