"""What printing asks of a contour: a flat outline, or the section of a turned part as (radius, z)."""

from __future__ import annotations

import cmath
import math
from collections.abc import Container

from mdcad.parts.contour import Contour, Edge, Vertex
from mdcad.parts.part import BED_CHAMFER

# In mm. A layer can stand out this far over the one below it.
LEDGE = 0.25
SAME = 1e-7


def sense(contour: Contour) -> int:
    """1 if it runs counterclockwise, and otherwise -1."""
    return 1 if sum((side.start.conjugate() * side.end).imag for side in sides(contour)) > 0 else -1


def sides(contour: Contour) -> list[Edge]:
    """Its edges, with each arc as a run of chords."""
    points = [complex(*point) for point in contour.points(0.1)]
    return [Edge(start, end, 0.0) for start, end in zip(points, points[1:] + points[:1], strict=True)]


def perimeter(contour: Contour) -> float:
    points = contour.points(0.1)
    return sum(abs(complex(x - u, y - v)) for (u, v), (x, y) in zip(points, points[1:] + points[:1], strict=True))


def turned_area(section: Contour) -> float:
    return sum(math.pi * (side.start + side.end).real * abs(side.end - side.start) for side in sides(section))


def grown(contour: Contour, by: float) -> Contour:
    """Each edge moves outward by that much."""

    def normal(edge: Edge, end: int) -> complex:
        return -1j * way * cmath.rect(1, cmath.phase(edge.end - edge.start) + end * edge.sweep / 2)

    way, edges, vertices = sense(contour), list(contour.edges()), []
    for before, after in zip(edges[-1:] + edges, edges, strict=False):
        middle = (normal(before, 1) + normal(after, -1)) / 2
        point = after.start + by / middle.conjugate()
        vertices.append(Vertex(point.real, point.imag, after.bulge))
    return Contour(tuple(vertices))


def bored_out(section: Contour, by: float, kept: Container[float] = ()) -> Contour:
    """Each surface that faces the axis moves away from it, unless its radius is among those `kept`."""
    way = sense(section)
    inward = [edge for edge in section.edges() if way * (edge.end - edge.start).imag < -SAME]
    moved = {end for edge in inward for end in edge[:2] if end.real > SAME and end.real not in kept}
    return Contour(tuple(Vertex(x + by * (complex(x, y) in moved), y, bulge) for x, y, bulge in section.vertices))


def bed_level(section: Contour, upturned: bool) -> float:
    return section.bounds[3 if upturned else 1]


def contact(section: Contour, upturned: bool) -> float:
    """The area that lies on the bed."""
    bed = bed_level(section, upturned)
    flat = (edge for edge in section.edges() if max(abs(edge.start.imag - bed), abs(edge.end.imag - bed)) < SAME)
    return sum(math.pi * abs(edge.end.real**2 - edge.start.real**2) for edge in flat)


def hanging(section: Contour, upturned: bool) -> tuple[float, float]:
    """The steepest overhang, and the room under all that is steeper than 45 degrees."""
    bed, down = bed_level(section, upturned), sense(section) * (-1 if upturned else 1)
    steepest = room = 0.0
    for start, end, _ in sides(section):
        out, rise = down * (end - start).real, abs((end - start).imag)
        heights = abs(start.imag - bed), abs(end.imag - bed)
        if out < SAME or max(heights) < SAME or (rise < SAME and out <= LEDGE):
            continue
        if max(heights) > BED_CHAMFER + SAME or out > rise + SAME:
            steepest = max(steepest, math.atan2(out, rise))
            room += math.pi * (start + end).real * out * sum(heights) / 2 * (out > rise + SAME)
    return steepest, room


def thinnest(section: Contour) -> float:
    """Across the middle of each cylinder, cone and face; chamfers and fillets apart."""
    upright, walls = section.transposed(), [2 * section.bounds[2]]
    for edge in section.edges():
        run, middle = edge.end - edge.start, edge.at(0.499)
        if edge.bulge or middle.real < SAME or (min(abs(run.real), abs(run.imag)) > SAME and abs(run) < 4):
            continue
        radial = abs(run.imag) > abs(run.real)
        at, spans = (middle.real, section.spans(middle.imag)) if radial else (middle.imag, upright.spans(middle.real))
        low, high = min(spans, key=lambda span: min(abs(end - at) for end in span))
        walls.append((high - low) * (2 if radial and low < SAME else 1))
    return min(walls)


def chamfered(section: Contour, upturned: bool) -> tuple[Contour, list[tuple[float, int]]]:
    """With a chamfer on each square corner on the bed. Also the radius of each, and 1 if it faces outward, or -1."""
    bed, edges = bed_level(section, upturned), list(section.edges())
    points: list[tuple[float, ...]] = []
    found = []
    for before, after in zip(edges[-1:] + edges, edges, strict=False):
        corner, runs = after.start, (before.start - after.start, after.end - after.start)
        face, wall = sorted(runs, key=lambda run: abs(run.imag))
        square = abs(face.imag) < SAME and abs(wall.real) < SAME and not (before.bulge or after.bulge)
        roomy = abs(face) >= 4 * BED_CHAMFER and abs(wall) >= 2 * BED_CHAMFER
        if square and roomy and abs(corner.imag - bed) < SAME and corner.real > SAME:
            points += [(end.real, end.imag) for end in (corner + BED_CHAMFER * run / abs(run) for run in runs)]
            found.append((corner.real, 1 if face.real < 0 else -1))
        else:
            points.append((corner.real, corner.imag, after.bulge))
    return Contour.through(points), found
