"""Guards: a closed box around belts or chains, a cover on a shaft's end, and how far a hand reaches through a gap.

Shafts run along X, and a place across them is y + 1j * z. Sizes are in mm.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.catalogs import catalog
from mdcad.core.units import FORCE, INCH, LENGTH, MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, bought, hull, made, polygon
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.parts.contour import Contour
from mdcad.parts.folding import folded
from mdcad.parts.gauges import Point
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate, Turned
from mdcad.sizing.preferences import wished

CLEARANCE = Rule("guard_clearance", 20 * MM, f"around what moves, for the whip of a belt: {OWN}", LENGTH)
STEP_LOAD = Rule("guard_step_load", 1200.0, f"on a guard that can be stood on, by ISO 4254-1: {RECALLED}", FORCE)
# Between what moves and the sheets beside it, and around a shaft that passes the back, where no finger fits.
SIDE_GAP, SHAFT_GAP = 8.0, 4.0
# The thickness of the back and of the cover, and in inch stock those of 16 and 18 gauge.
BACK, COVER = 1.5, 1.2
INCH_SHEETS = (mm(0.06 * INCH), mm(0.048 * INCH))
BOLT, FLANGE, SHORTEST_WALL, BOLT_PITCH = Bolt(8), 34.0, 30.0, 450.0

# The most by which a corner stands out beyond a wheel's own clearance.
CORNER = 30.0

# A center and a radius.
Circle = tuple[complex, float]


class Opening(NamedTuple):
    """For a shaft of that diameter, which a take-up moves by `travel`."""

    center: complex
    diameter: float
    travel: complex = 0j


class Guard(NamedTuple):
    """`back` names the plate by which it is fixed. `face` is the x of that plate's outer side, `front` the cover's.

    Its bolts are to go along its `flanges`, through that `grip`.
    """

    assembly: Assembly
    back: str
    face: float
    front: float
    thickness: float
    outline: Contour
    flanges: Sequence[tuple[complex, complex]]
    grip: float

    @property
    def mass(self) -> float:
        return self.assembly.mass


def safe_distance(opening: float, form: Literal["slot", "square", "round"], child: bool = False) -> float:
    """From an opening of that width to a moving part. Infinite for one that a whole body may pass."""
    rows = catalog("guard_openings").where(person="child" if child else "adult")
    return next((mm(getattr(row, form)) for row in rows if opening <= mm(row.opening_up_to) + 1e-6), math.inf)


def guard_outline(circles: Sequence[Circle]) -> list[complex]:
    """The corners inside its walls, counterclockwise. Two walls follow the belt's longest runs."""

    def reach(way: complex) -> float:
        return max((center / way).real + radius for center, radius in circles) + mm(CLEARANCE.value)

    def corner(one: complex, other: complex) -> complex:
        turn = other / one
        return one * complex(reach(one), (reach(other) - reach(one) * turn.real) / turn.imag)

    pairs = (pair for pair in combinations(circles, 2) if abs(pair[1][0] - pair[0][0]) > abs(pair[1][1] - pair[0][1]))
    (a, first), (b, second) = max(
        pairs, key=lambda pair: abs(pair[1][0] - pair[0][0]) + pair[0][1] + pair[1][1], default=((0j, 0.0), (1j, 0.0))
    )
    half, angles = math.acos((first - second) / abs(b - a)), list[float]()
    for start, sweep, radius in ((-half, 2 * half, second), (half, math.tau - 2 * half, first)):
        steps = math.ceil(sweep / min(math.radians(62), 2 * math.acos(max(radius, 1) / (max(radius, 1) + CORNER))))
        angles += [cmath.phase(b - a) + start + sweep * step / steps for step in range(steps)]
    ways = [cmath.rect(1, angle) for angle in angles]
    while True:
        corners = [corner(ways[i - 1], way) for i, way in enumerate(ways)]
        lengths = [((corners[(i + 1) % len(ways)] - corners[i]) / way).imag for i, way in enumerate(ways)]
        if min(lengths) >= SHORTEST_WALL or len(ways) == 4:
            return corners
        del ways[lengths.index(min(lengths))]


def loop_guard(
    bench: Bench,
    name: str,
    circles: Sequence[Circle],
    x: tuple[float, float],
    openings: Sequence[Opening] = (),
    through: Sequence[Opening] = (),
) -> Guard:
    """Around circles that move between those two x. Its back lies beyond the first, and its cover lies on that.

    A shaft may also pass `through` its cover.
    """
    bench.rule(CLEARANCE)
    back, cover = INCH_SHEETS if wished().get("stock") == "inch" else (BACK, COVER)
    way, depth = math.copysign(1, x[1] - x[0]), abs(x[1] - x[0]) + 2 * SIDE_GAP
    frame = Placement((x[0] - way * SIDE_GAP, 0.0, 0.0), (0.0, way, 0.0), (way, 0.0, 0.0))

    def own(point: complex) -> complex:
        """Seen from the cover's side."""
        return complex(way * point.real, point.imag)

    corners = guard_outline([(own(center), radius) for center, radius in circles])
    walls = list(zip(corners, [*corners[1:], corners[0]], strict=True))
    longest = max(walls, key=lambda wall: abs(wall[1] - wall[0]))
    opposite = min(walls, key=lambda wall: ((wall[1] - wall[0]) / (longest[1] - longest[0])).real)
    faces = [_raised(corners, depth), *(_raised([a, b], depth) + _raised([b, a], 0.0) for a, b in walls)]
    rim, flanges = [corner for wall in walls for corner in _beside(*wall, cover + 2)], []
    for start, end in (longest, opposite):
        faces.append(_raised([start, end, *_beside(start, end, FLANGE)[::-1]], 0.0))
        rim += _beside(start, end, FLANGE)
        first, last = _beside(start, end, FLANGE - 1.5 * BOLT.diameter)
        flanges.append((own(first), own(last)))
    plate = Plate(hull(rim), back, tuple(_hole(own(each.center), each.diameter, own(each.travel)) for each in openings))
    if any(each.travel for each in openings):
        bench.sheet.instruct(
            "setting", "guards", "Once the belts are tight, cover the open part of each slot in a guard."
        )
    bench.sheet.instruct("hazard", "guards", "Never run it with a guard off, and do not stand on one.")
    bench.sheet.instruct("maintenance", "guards", "See that each is whole, and that its bolts are tight.", every="use")
    shape = folded(faces, cover, toward=(0.0, 0.0, 2 * depth))
    for hole in (_hole(own(each.center), each.diameter, own(each.travel)) for each in through):
        shape = shape.pierced(hole, at(z=depth - cover), 3 * cover)
    whole = assembly(
        name,
        made(f"{name}_back", plate, bench.material, at(z=-back)),
        made(f"{name}_cover", shape, bench.material, at(), note="Tack the corners shut after bending."),
    ).at(frame)
    outline = polygon(own(complex(*point)) for point in plate.outline.points())
    face, front = x[0] - way * (SIDE_GAP + back), x[1] + way * (SIDE_GAP + cover)
    return Guard(whole, f"{name}_back", face, front, back, outline, flanges, back + cover)


def bolted_shut(bench: Bench, guard: Guard, free: Callable[[complex], bool] = lambda place: True) -> Assembly:
    """Its bolts go where the room behind the back is `free` for their nuts."""
    name, way = guard.assembly.name, math.copysign(1, guard.front - guard.face)
    spots = [spot for flange in guard.flanges for spot in _bolt_spots(*flange, free)]
    BOLT.bear(bench, f"{name}_bolt", bench.rule(STEP_LOAD) / len(spots), guard.grip - guard.thickness)
    lines = [at(way * spot.real, spot.imag, -guard.thickness) for spot in spots]
    return guard.assembly.holding(BOLT.joint(bench, f"{name}_bolt", (f"{name}_cover", guard.back), guard.grip, lines))


def end_cover(bench: Bench, name: str, unit: str, inside: float, depth: float, place: Placement) -> tuple[Part, Joint]:
    """A bought cap over a shaft's end. `place` is on the face of that bearing unit, with its z outward."""
    wall, radius = 2.0, inside / 2
    section = [(radius, 0), (radius + wall, 0), (radius + wall, depth + wall), (0, depth + wall), (0, depth)]
    shape = Turned(Contour.through([*section, (radius, depth)]))
    words = f"closed end cover for the bearing unit, at least {math.ceil(depth)} mm deep inside"
    bench.sheet.instruct("assembly", name, "Order the unit with its cover, or with the groove that holds one.")
    return bought(name, shape, words, shape.volume * 1.2e-6, place), Joint(f"{name}_fit", "fitted", (name, unit), None)


def _bolt_spots(first: complex, last: complex, free: Callable[[complex], bool]) -> list[complex]:
    """Evenly along a flange, or as near to that as is free."""
    length = abs(last - first)
    places = [first + (last - first) * along / length for along in range(35, int(length) - 34, 5)] or [
        (first + last) / 2
    ]
    places = list(filter(free, places)) or places
    count = math.ceil(abs(places[-1] - places[0]) / BOLT_PITCH) if abs(places[-1] - places[0]) > 50 else 0
    wished = (places[0] + (places[-1] - places[0]) * i / max(count, 1) for i in range(count + 1))
    return list(dict.fromkeys(min(places, key=lambda place: abs(place - each)) for each in wished))


def _raised(points: Sequence[complex], z: float) -> list[Point]:
    return [(each.real, each.imag, z) for each in points]


def _beside(start: complex, end: complex, by: float) -> list[complex]:
    """The ends of a wall, moved outward."""
    return [each - 1j * by * (end - start) / abs(end - start) for each in (start, end)]


def _hole(center: complex, diameter: float, travel: complex) -> Contour:
    width = diameter + 2 * SHAFT_GAP
    if not travel:
        return Contour.circle(width, center.real, center.imag)
    return Contour.slot(abs(travel) + width, width).moved(cmath.phase(travel), center + travel / 2)
