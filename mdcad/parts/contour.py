"""A closed outline of lines and arcs, with its area and its volume of revolution."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple


class Vertex(NamedTuple):
    """`bulge` shapes the edge that leaves it, as in DXF: tan(arc / 4), above zero when counterclockwise."""

    x: float
    y: float
    bulge: float = 0.0


class Edge(NamedTuple):
    """A line or an arc between two points, which are complex numbers."""

    start: complex
    end: complex
    bulge: float

    @property
    def sweep(self) -> float:
        return 4 * math.atan(self.bulge)

    @property
    def center(self) -> complex:
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / math.tan(self.sweep / 2)

    @property
    def radius(self) -> float:
        return abs(self.start - self.center)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep) if self.bulge else abs(self.end - self.start)

    def heading(self, fraction: float) -> complex:
        """The unit vector along it."""
        return (self.end - self.start) / abs(self.end - self.start) * cmath.rect(1, (fraction - 0.5) * self.sweep)

    def at(self, fraction: float) -> complex:
        if not self.bulge:
            return self.start + (self.end - self.start) * fraction
        return self.center + (self.start - self.center) * cmath.rect(1, self.sweep * fraction)


class _Run(NamedTuple):
    """Some sides of a polygon in a row, and the heights between which they lie."""

    low: float
    high: float
    points: list[tuple[float, float]]


@dataclass(frozen=True)
class Contour:
    vertices: tuple[Vertex, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, ...]]) -> Contour:
        """From `(x, y)` or `(x, y, bulge)`. A repeated point, and one inside a straight run, is dropped."""
        given = [Vertex(*point) for point in points]
        apart = [a for a, b in zip(given, given[1:] + given[:1], strict=True) if math.dist(a[:2], b[:2]) > 1e-7]
        places = [complex(x, y) for x, y, _ in apart]
        runs = [end - start for start, end in zip(places, places[1:] + places[:1], strict=True)]
        kept = (
            vertex
            for i, vertex in enumerate(apart)
            if vertex.bulge or apart[i - 1].bulge or not abs(cmath.phase(runs[i] / runs[i - 1])) < 1e-9
        )
        return cls(tuple(kept))

    @classmethod
    def around(cls, pitch: Sequence[tuple[complex, float]], count: int, start: float) -> Contour:
        """The points and bulges of one pitch, `count` times about the origin, the first turned by `start`."""
        turns = (cmath.rect(1, start + math.tau * i / count) for i in range(count))
        points = ((point * turn, bulge) for turn in turns for point, bulge in pitch)
        return cls.through((point.real, point.imag, bulge) for point, bulge in points)

    @classmethod
    def circle(cls, diameter: float, x: float = 0.0, y: float = 0.0) -> Contour:
        return cls((Vertex(x + diameter / 2, y, 1.0), Vertex(x - diameter / 2, y, 1.0)))

    @classmethod
    def rectangle(cls, left: float, bottom: float, right: float, top: float) -> Contour:
        return _rectangle(left + 0, bottom + 0, right + 0, top + 0)

    @classmethod
    def slot(cls, length: float, width: float) -> Contour:
        """Round-ended, along x, centered on the origin."""
        x, y = (length - width) / 2, width / 2
        return cls.through([(-x, -y), (x, -y, 1.0), (x, y), (-x, y, 1.0)])

    @classmethod
    def loop(cls, first_radius: float, second_radius: float, distance: float) -> Contour:
        """An open belt around a circle at the origin and another at `distance` along x."""
        half = math.acos((first_radius - second_radius) / distance)
        a, b = cmath.rect(first_radius, half), distance + cmath.rect(second_radius, half)
        first, second = math.tan((math.pi - half) / 2), math.tan(half / 2)
        return cls.through([(a.real, a.imag, first), (a.real, -a.imag), (b.real, -b.imag, second), (b.real, b.imag)])

    def edges(self) -> Iterator[Edge]:
        for (x, y, bulge), (u, v, _) in zip(self.vertices, self.vertices[1:] + self.vertices[:1], strict=True):
            yield tuple.__new__(Edge, (complex(x, y), complex(u, v), bulge))

    def moved(self, turn: float = 0.0, shift: complex = 0j, scale: float = 1.0) -> Contour:
        """Scaled and turned about the origin, then shifted."""
        points = ((complex(x, y) * cmath.rect(scale, turn) + shift, bulge) for x, y, bulge in self.vertices)
        return Contour(tuple(Vertex(point.real, point.imag, bulge) for point, bulge in points))

    def points(self, step: float = 0.05) -> list[tuple[float, float]]:
        """A polygon with arcs divided every `step` radians. Its first point is not repeated."""
        found = []
        for edge in self.edges():
            if not (sweep := edge.sweep):
                found.append(edge.at(0.0))
                continue
            count, center = max(1, math.ceil(abs(sweep) / step)), edge.center
            found += [center + (edge.start - center) * cmath.rect(1, sweep * (i / count)) for i in range(count)]
        return [(point.real, point.imag) for point in found]

    def corners(self) -> list[complex]:
        """The vertices at which two edges meet at an angle."""
        edges = list(self.edges())
        pairs = zip(edges[-1:] + edges, edges, strict=False)
        return [after.start for before, after in pairs if abs(cmath.phase(after.heading(0) / before.heading(1))) > 1e-3]

    @property
    def girth(self) -> float:
        return sum(edge.length for edge in self.edges())

    def along(self, distance: float) -> tuple[complex, complex]:
        """The point that far around from its first vertex, and its heading there."""
        left = distance % self.girth
        for edge in self.edges():
            if left <= edge.length:
                break
            left -= edge.length
        return edge.at(left / edge.length), edge.heading(left / edge.length)

    def transposed(self) -> Contour:
        """With x and y exchanged."""
        return Contour(tuple(Vertex(y, x, -bulge) for x, y, bulge in self.vertices))

    def as_circle(self) -> tuple[complex, float] | None:
        """The center and the diameter, if it is one."""
        if len(self.vertices) != 2 or abs(self.vertices[0].bulge + self.vertices[1].bulge) != 2:
            return None
        first = next(self.edges())
        return (first.start + first.end) / 2, abs(first.end - first.start)

    @cached_property
    def _runs(self) -> list[_Run]:
        return _runs_of(self)

    def extremes(self) -> list[tuple[float, float]]:
        """Its vertices, and the points at which an arc runs along x or y."""
        edges = list(self.edges())
        found = [edge.start for edge in edges]
        for start, center, sweep in ((edge.start, edge.center, edge.sweep) for edge in edges if edge.bulge):
            for way in (1, 1j, -1, -1j):
                turned = cmath.phase(way / (start - center)) * math.copysign(1, sweep) % math.tau
                found += [center + abs(start - center) * way] * (turned < abs(sweep))
        return [(each.real, each.imag) for each in found]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        xs, ys = zip(*self.extremes(), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def reach(self) -> float:
        return max(math.hypot(*point) for run in self._runs for point in run.points)

    def spans(self, y: float) -> list[tuple[float, float]]:
        """The stretches of x that lie inside it at the height `y`."""
        sides = (side for low, high, points in self._runs if low <= y < high for side in itertools.pairwise(points))
        ends = sorted(ax + (bx - ax) * (y - ay) / (by - ay) for (ax, ay), (bx, by) in sides if (ay <= y) != (by <= y))
        return list(zip(ends[::2], ends[1::2], strict=True))

    def just_inside(self) -> complex:
        """A point 0.2 in from the middle of its longest edge."""
        edge = max(self.edges(), key=lambda edge: abs(edge.end - edge.start))
        step = 0.2j * (edge.end - edge.start) / abs(edge.end - edge.start)
        point = edge.at(0.5) + step
        return point if any(low < point.real < high for low, high in self.spans(point.imag)) else point - 2 * step

    @property
    def area(self) -> float:
        return abs(sum(area for area, _ in self._pieces()))

    @property
    def revolved_volume(self) -> float:
        """With x as the radius and y along the axis (Pappus)."""
        return abs(math.tau * sum(moment for _, moment in self._pieces()))

    def _pieces(self) -> Iterator[tuple[float, float]]:
        """Signed area and first moment in x: a triangle to the origin for each edge, a segment for each arc."""
        for edge in self.edges():
            triangle = (edge.start.conjugate() * edge.end).imag / 2
            yield triangle, triangle * (edge.start + edge.end).real / 3
            if edge.bulge:
                segment = edge.radius**2 * (edge.sweep - math.sin(edge.sweep)) / 2
                chord = edge.end - edge.start
                yield segment, segment * edge.center.real + abs(chord) ** 2 * chord.imag / 12


@lru_cache(maxsize=1024, typed=True)
def _rectangle(left: float, bottom: float, right: float, top: float) -> Contour:
    """Most are the sections of standard parts. No zero among the sides has a sign."""
    return Contour.through([(left, bottom), (right, bottom), (right, top), (left, top)])


@lru_cache(maxsize=256)
def _runs_of(contour: Contour) -> list[_Run]:
    """With its arcs divided every half degree. Many bars share one section."""
    points = [(x + 0.0, y + 0.0) for x, y in contour.points(math.pi / 360)]
    points, count = points + points[:1], math.isqrt(len(points)) + 1
    rows = (points[start : start + count + 1] for start in range(0, len(points) - 1, count))
    return [_Run(min(y for _, y in row), max(y for _, y in row), row) for row in rows]
