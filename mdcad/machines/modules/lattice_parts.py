"""The members and the bolts of a lattice tower, in their places. Sizes are in mm.

On each face the two braces lie on the legs, one over the other, and the girt on them with its flange outward.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.units import FORCE, MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import JOINT_FACTOR
from mdcad.machines.modules.lattice import Forces, Lattice
from mdcad.machines.modules.placing import at, between, bought, centered, made, polygon, two_lines
from mdcad.machines.modules.welding import cut_to, seam
from mdcad.mechanics import lattices
from mdcad.mechanics.rolled import Rolled
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y, Z
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Bar, BarHole, Plate, Turned

QUARTERS = [Placement.turned(math.pi / 2 * i) for i in range(4)]
LONGEST_LEG = 5950.0
# Between parts that a bolt draws together. A square angle does not quite fill the corner of a tapered tower.
DRAWN = 0.6


def face(tower: Lattice) -> Placement:
    """That toward +X. Its x is level, its y runs up the slope from the ground, and its z points outward."""
    norm = math.hypot(1, tower.slope)
    return Placement((tower.base / 2, 0.0, 0.0), Y, (1 / norm, 0.0, tower.slope / norm))


def heel(tower: Lattice) -> Placement:
    """Of the leg toward +X and +Y, from the ground up. The leg's flanges lie along its x and y."""
    t, norm = tower.slope, math.sqrt(1 + 2 * tower.slope**2)
    flange = (-(1 / norm + 1) / 2, (1 - 1 / norm) / 2, -t / norm)
    return Placement((tower.base / 2, tower.base / 2, 0.0), flange, (-t / norm, -t / norm, 1 / norm))


def node(tower: Lattice, z: float, way: int = 1) -> tuple[float, float]:
    """On a face, at the gauge of the leg on that side."""
    norm = math.hypot(1, tower.slope)
    return way * (tower.side(z) / 2 - tower.gauge(tower.leg, True) * math.hypot(norm, tower.slope) / norm), z * norm


def girt_top(tower: Lattice, level: int) -> Placement:
    """On the face toward +X: the middle of that girt's heel. Its flange runs out along z."""
    girt = tower.girts[level - 1]
    return face(tower) * at(0, node(tower, tower.levels[level])[1] + tower.gauge(girt), 2 * tower.brace[1])


def on_faces(*places: Placement) -> list[Placement]:
    return [quarter * place for quarter in QUARTERS for place in places]


def members(
    bench: Bench,
    tower: Lattice,
    forces: Forces,
    start: float,
    plates: Sequence[Part],
    down: float,
    more: Sequence[Member] = (),
) -> list[Member]:
    """Its legs stand on z = `start`. The `plates` are welded into the top with `more`. The lower carries `down`."""
    steel, leg, bolt, inset = bench.material, tower.leg, tower.bolt, -mm(tower.leg.heel.real)
    frame, rise = heel(tower), 1 / heel(tower).z_axis[2]
    # The toes of a square-cut leg lie lower than its heel.
    first, last = (start + mm(leg.height + leg.wall) * tower.slope) * rise, tower.top * rise
    splices, cover, pitch, count = _splices(bench, tower, forces, first)
    ends = [first, *splices, last]
    names = [*(f"leg_{number}" for number in range(1, len(splices) + 1)), "top_leg"]
    drilled = [(frame.inverse() * face(tower) * at(*node(tower, z), -mm(leg.wall) / 2)).origin for z in tower.levels]
    legs = []
    for name, (low, high) in zip(names, itertools.pairwise(ends), strict=True):
        holes = tuple(
            BarHole(round(z - low, 2), bolt.hole, along, round(y, 1) - inset)
            for _, y, z in drilled
            if low < z < high
            for along in "xy"
        )
        legs.append(
            made(name, replace(cut_to(leg, high - low), holes=holes), steel, *on_faces(frame * at(inset, inset, low)))
        )
    found: list[Member] = [
        *legs[:-1],
        weldment("tower_top", legs[-1], *plates, *_top(bench, tower, forces, plates, down), *more),
    ]
    found += _bracing(bench, tower, [names[sum(z > each for each in splices)] for _, _, z in drilled])

    gauge, wide, long = tower.gauge(leg, True), mm(leg.height), 2 * (2 * bolt.end + (count - 1) * pitch)
    flat = Bar(f"flat {wide:g} x {cover:g}", centered(wide, cover), long)
    places = [
        frame * each
        for z in splices
        for each in (
            at(wide / 2, -cover / 2, z - long / 2),
            Placement((-cover / 2, wide / 2, z + long / 2), Y, (0.0, 0.0, -1.0)),
        )
    ]
    for number, z in enumerate(splices):
        joints: list[Joint] = []
        for way, name, side in ((-1, names[number], 1), (1, names[number + 1], 2)):
            heights = [z + way * (bolt.end + i * pitch) for i in range(count)]
            lines = [
                frame * each
                for h in heights
                for each in (Placement((gauge, -cover, h), X, Y), Placement((-cover, gauge, h), Y, X))
            ]
            joints.append(
                bolt.joint(
                    bench,
                    f"splice_{number + 1}_bolt_{side}",
                    ("splice_plate", name),
                    cover + mm(leg.wall),
                    on_faces(*lines),
                )
            )
        found.append(
            assembly(
                f"splice_{number + 1}",
                made("splice_plate", flat, steel, *on_faces(*places[2 * number : 2 * number + 2])),
                *joints,
            )
        )
    return found


def _splices(bench: Bench, tower: Lattice, forces: Forces, first: float) -> tuple[list[float], float, float, int]:
    """Their places along a leg, each just clear of the braces above a girt; the cover's thickness; pitch and count."""
    leg, bolt, rise, sheet = tower.leg, tower.bolt, 1 / heel(tower).z_axis[2], bench.sheet
    edge, strength = mm(leg.height) - tower.gauge(leg, True), bench.material.needs("ultimate_strength")
    each = min(
        lattices.hole_bearing(*bolt.bearing(mm(leg.wall), edge, strength)),
        lattices.bolt_shear(bolt.strength, bolt.thread.stress_area),
    )
    force = float(forces.legs.max())
    count, pitch = max(2, math.ceil(JOINT_FACTOR * sheet.required * force / 2 / each)), round_up(3 * bolt.hole, 5)
    bolt.rate(sheet.of("splice_bolt"), force / 2 / count, mm(leg.wall), edge, strength)
    cover = next(size for size in (5, 6, 8, 10, 12, 15) if size >= mm(leg.wall))
    sheet.check(
        "splice_plate",
        demand=force,
        capacity=2 * (mm(leg.height) - bolt.hole) * cover * MM**2 * bench.material.static_strength,
        dimension=FORCE,
    )

    def above(level: int) -> float:
        low, high = tower.levels[level : level + 2]
        lean = math.atan((node(tower, low)[0] + node(tower, high)[0]) / (high - low)) - math.atan(tower.slope)
        clear = (max(edge, bolt.room) + tower.brace[0] / 2 / math.cos(lean) + 8) / math.tan(lean)
        return round(low * rise + max(clear, 60) + 2 * bolt.end + (count - 1) * pitch - first) + first

    places = [above(level) for level in range(tower.panels)]
    chosen = [places[-1]]
    while chosen[-1] - first > LONGEST_LEG:
        # Of those from which one length reaches the last, the one that leaves the most even lengths.
        pieces = math.ceil((chosen[-1] - first) / LONGEST_LEG)
        near = [z for z in places if 0 < chosen[-1] - z <= LONGEST_LEG]
        chosen.append(min(near, key=lambda z: abs(z - first - (chosen[-1] - first) * (pieces - 1) / pieces)))
    return chosen[::-1], cover, pitch, count


def _bracing(bench: Bench, tower: Lattice, legs: list[str]) -> list[Member]:
    """`legs` names the one at each level."""
    steel, bolt, (width, thick), frame = bench.material, tower.bolt, tower.brace, face(tower)
    sunk = (tower.gauge(tower.leg, True) + bolt.diameter) * tower.slope**2 / 2 + 0.03
    found: list[Member] = []
    packers = []
    for level, z in enumerate(tower.levels):
        (half, up), parts, outside = node(tower, z), [], 2 * thick
        if level:
            girt, (low_half, low) = tower.girts[level - 1], node(tower, tower.levels[level - 1])
            inset, long = -mm(girt.heel.real), math.hypot(half + low_half, up - low)
            flat, braces = Bar(f"flat {width:g} x {thick:g}", centered(width, thick), round(long + 2 * bolt.end, 2)), []
            for way, layer in ((1, thick / 2), (-1, 1.5 * thick)):
                place = between((-way * low_half, low, layer), (way * half, up, layer))
                braces.append(frame * place * at(z=(long - flat.length) / 2))
            note = "Draw it tight with a drift before you tighten its second bolt."
            across = round(2 * (half + bolt.end), 2)
            found += [
                made(
                    f"girt_{level}",
                    cut_to(girt, across),
                    steel,
                    *on_faces(girt_top(tower, level) * Placement((-across / 2, -inset, inset), Z, X)),
                ),
                made(f"brace_{level}", flat, steel, *on_faces(*braces), note=note),
            ]
            parts, outside = [f"girt_{level}", f"brace_{level}"], outside + mm(girt.wall)
        if level < tower.panels:
            parts.append(f"brace_{level + 1}")
        if level in (0, tower.panels):
            parts.append("packer")
            packers += [frame * at(way * half, up, thick * ((way > 0) == bool(level))) for way in (1, -1)]
        lines = on_faces(*(frame * Placement((way * half, up, outside), X, (0.0, 0.0, -1.0)) for way in (1, -1)))
        found.append(
            bolt.joint(
                bench, f"level_{level}_bolt", (*parts, legs[level]), outside + mm(tower.leg.wall) + sunk, lines, DRAWN
            )
        )
    washer = Turned.cylinder(width, thick, bolt.hole)
    words = f"washer M{bolt.diameter:g}, {width:g} x {thick:g} mm, in place of a brace"
    return [
        *found,
        bought("packer", washer, words, washer.volume * MM**3 * steel.density, *on_faces(*packers), goods="fastener"),
    ]


def inner_plate(tower: Lattice, top: float, thickness: float, holes: Sequence[Contour]) -> Plate:
    """That fits between the legs with its top at that height. Its corners are cut to clear their fillets."""
    half, cut = math.floor(tower.side(top) / 2 - mm(tower.leg.wall) - 0.5), mm(tower.leg.radius) + 2
    corners = [
        turn * each for turn in (1, 1j, -1, -1j) for each in (complex(half, half - cut), complex(half - cut, half))
    ]
    return Plate(polygon(corners), thickness, tuple(holes))


def _top(bench: Bench, tower: Lattice, forces: Forces, plates: Sequence[Part], down: float) -> list[Member]:
    strut: Rolled = tower.strut
    wide, wall, inset = mm(strut.height), mm(tower.leg.wall), -mm(strut.heel.real)
    start, end = (*node(tower, tower.foot - 30, -1), 0.0), (*node(tower, tower.top - wide / 2), 0.0)
    place = face(tower) * between(start, end, Z) * at(inset, inset - wide / 2)
    lap = two_lines(mm(tower.leg.height), wide)
    edges = two_lines(2 * (mm(tower.leg.height) - wall - mm(tower.leg.radius)), 10)
    weld = seam(
        bench,
        "top_plate_weld",
        (plates[0].name, "top_leg"),
        wall,
        "Weld to both flanges of each leg, above and below.",
        2.0,
        shear_y=math.hypot(down / 4, forces.strut),
        lines=edges,
    )
    return [
        made("top_strut", cut_to(strut, round(math.dist(start, end))), bench.material, *on_faces(place)),
        seam(
            bench,
            "top_strut_weld",
            ("top_strut", "top_leg"),
            min(mm(strut.wall), wall),
            "Weld all round where it lies on the legs.",
            DRAWN,
            around=True,
            lines=[*lap, {"start": [-wide / 2 * MM, 0], "end": [wide / 2 * MM, 0]}],
            shear_y=forces.strut,
        ),
        weld,
        replace(weld, name="foot_plate_weld", parts=(plates[1].name, "top_leg")),
    ]
