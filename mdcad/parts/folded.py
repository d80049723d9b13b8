"""Sheet metal: flat panels and the bends between them, all as they lie in the flat pattern.

`parts/folding.py` makes one from the formed shape.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, Point, X, Z
from mdcad.parts.part import Placement, Shape
from mdcad.parts.stock import Stock, plate_stock

# In mm. Points nearer than this are one.
SAME = 1e-5
# Beyond so many thicknesses of inside radius, a bend is rolled.
ROLLED = 5


def bend_allowance(angle: float, radius: float, thickness: float) -> float:
    """The flat length of a bend in steel, by the correction factor of DIN 6935 (recalled, not checked)."""
    return abs(angle) * (radius + min(1.0, 0.65 + 0.5 * math.log10(radius / thickness)) * thickness / 2)


@dataclass(frozen=True)
class Panel:
    """Its outline runs counterclockwise."""

    outline: Contour
    holes: tuple[Contour, ...] = ()
    onward: tuple[Bend, ...] = ()


@dataclass(frozen=True)
class Bend:
    """A strip of that `width` to the right of the line from `start` to `end`.

    It turns up, toward +z, for an `angle` above zero. `radius` is inside. Its holes are rectangles along its edges.
    """

    start: complex
    end: complex
    width: float
    angle: float
    radius: float
    holes: tuple[Contour, ...] = ()
    onward: tuple[Panel | Bend, ...] = ()

    @property
    def along(self) -> complex:
        return (self.end - self.start) / abs(self.end - self.start)

    @property
    def across(self) -> complex:
        return -1j * self.along

    @property
    def outline(self) -> Contour:
        far = self.across * self.width
        return Contour.through((at.real, at.imag) for at in (self.start, self.start + far, self.end + far, self.end))

    def spans(self, region: Contour) -> tuple[float, float, float, float]:
        """From where to where a rectangle reaches: as shares of its angle, and in mm along it."""
        left, bottom, right, top = region.moved(shift=-self.start).moved(-cmath.phase(self.across)).bounds
        return left / self.width, right / self.width, bottom, top

    def turned(self, share: float, thickness: float) -> Placement:
        """Takes the flat pattern, at that share of its width, to where the bend has carried it."""
        across, angle = self.across, share * self.angle
        height = thickness + self.radius if self.angle > 0 else -self.radius
        axis = Placement((self.start.real, self.start.imag, height), (across.real, across.imag, 0.0), Z)
        turn = Placement(x_axis=(math.cos(angle), 0.0, math.sin(angle)), z_axis=(-math.sin(angle), 0, math.cos(angle)))
        return axis * turn * Placement((-share * self.width, 0.0, 0.0)) * axis.inverse()


Zone = Panel | Bend


@dataclass(frozen=True)
class Folded(Shape):
    """The flat pattern lies from z = 0 up to `thickness`. `place` puts its first zone in the shape's own frame."""

    first: Zone
    thickness: float
    place: Placement

    @cached_property
    def zones(self) -> list[tuple[Zone, Placement]]:
        """Each with what takes it from the flat pattern to its place; for a bend, its first edge."""

        def walk(zone: Zone, place: Placement) -> Iterator[tuple[Zone, Placement]]:
            yield zone, place
            beyond = place * zone.turned(1.0, self.thickness) if isinstance(zone, Bend) else place
            for each in zone.onward:
                yield from walk(each, beyond)

        return list(walk(self.first, self.place))

    @property
    def bends(self) -> list[Bend]:
        return [zone for zone, _ in self.zones if isinstance(zone, Bend)]

    @cached_property
    def pattern(self) -> Contour:
        """The outline of the flat blank."""
        return _merged([edge for zone, _ in self.zones for edge in zone.outline.edges()])

    @property
    def holes(self) -> list[Contour]:
        return [hole for zone, _ in self.zones for hole in zone.holes]

    def formed(self, zone: Zone, place: Placement, flat: complex) -> Placement:
        """At a point of the flat pattern, on the face z = 0, with its z through the sheet."""
        if isinstance(zone, Bend):
            place *= zone.turned(((flat - zone.start) / zone.across).real / zone.width, self.thickness)
        return place * Placement((flat.real, flat.imag, 0.0))

    def loops(self, z: float = 0.0, turn: float = 0.2) -> Iterator[list[Point]]:
        """The outline of each zone once it is formed, at that depth in the sheet. A chord spans that `turn`."""
        for zone, place in self.zones:
            flat = [complex(*point) for point in zone.outline.points(0.2)]
            if isinstance(zone, Bend):
                steps = math.ceil(abs(zone.angle) / turn)
                run = [zone.across * zone.width * step / steps for step in range(steps + 1)]
                flat = [*(zone.start + each for each in run), *(zone.end + each for each in reversed(run))]
            yield [(self.formed(zone, place, point) * Placement((0.0, 0.0, z))).origin for point in flat]

    @cached_property
    def bounds(self) -> tuple[Point, Point]:
        """Its lowest and highest corner, to within the chords of its bends."""
        points = np.array([point for z in (0.0, self.thickness) for loop in self.loops(z) for point in loop])
        return tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())

    def pierced(self, hole: Contour, plane: Placement, depth: float = math.inf) -> Folded:
        """With that hole, drawn in the XY of `plane`, in each parallel panel that holds it within `depth` along z."""
        places = {id(zone): place for zone, place in self.zones}

        def cut(zone: Panel) -> tuple[Contour, ...]:
            own = places[id(zone)].inverse() * plane
            way, (x, y, z) = own.z_axis[2], own.origin
            ends = sorted((z, z + way * depth)) if depth < math.inf else (-math.inf, math.inf)
            if abs(way) < 1 - 1e-9 or ends[1] < 1e-3 or ends[0] > self.thickness - 1e-3:
                return ()
            seen = hole if way > 0 else hole.transposed().moved(-math.pi / 2)
            flat = seen.moved(math.atan2(own.x_axis[1], own.x_axis[0]), complex(x, y))
            inside = all(_holds(zone.outline, complex(*point)) for point in flat.extremes())
            return (flat,) if inside and not any(_holds(each, flat.just_inside()) for each in zone.holes) else ()

        def panel(zone: Panel) -> Panel:
            return replace(zone, holes=zone.holes + cut(zone), onward=tuple(map(bend, zone.onward)))

        def bend(zone: Bend) -> Bend:
            return replace(zone, onward=tuple(map(either, zone.onward)))

        def either(zone: Zone) -> Zone:
            return panel(zone) if isinstance(zone, Panel) else bend(zone)

        return replace(self, first=either(self.first))

    @cached_property
    def volume(self) -> float:
        def area(zone: Zone) -> float:
            flat = zone.outline.area - sum(hole.area for hole in zone.holes)
            if isinstance(zone, Panel):
                return flat
            return flat * abs(zone.angle) * (zone.radius + self.thickness / 2) / zone.width

        return self.thickness * sum(area(zone) for zone, _ in self.zones)

    @property
    def raw(self) -> Stock:
        left, bottom, right, top = self.pattern.bounds
        sizes = sorted(math.ceil(size - 1e-3) for size in (top - bottom, right - left))
        return plate_stock(self.thickness, sizes[0], sizes[1], "bent" if self.bends else "cut", "sheet")

    @property
    def reach(self) -> float:
        low, high = self.bounds
        return math.hypot(max(-low[0], high[0]), max(-low[1], high[1]))

    def gauges(self) -> list[Gauge]:
        """The thickness is taken in every zone, which shows too that the zone lies where it should."""
        gauges: list[Gauge] = []
        halfway, holes = Placement((0.0, 0.0, self.thickness / 2)), 0
        for number, (zone, place) in enumerate(self.zones, 1):
            flat = zone.outline.just_inside()
            if isinstance(zone, Bend):
                flat = zone.start + 0.2 * zone.along + 0.47 * zone.width * zone.across
            at = self.formed(zone, place, flat) * halfway
            gauges.append(Across(f"thickness_{number}", self.thickness, at.origin, at.z_axis, metal=True))
            for center, diameter in filter(None, (hole.as_circle() for hole in zone.holes)):
                at, holes = self.formed(zone, place, center) * halfway, holes + 1
                gauges.append(Across(f"hole_{holes}", diameter, at.origin, at.direction(X), metal=False))
        return gauges


def _holds(contour: Contour, point: complex) -> bool:
    return any(low < point.real < high for low, high in contour.spans(point.imag + 1e-9))


def _merged(edges: list[Edge]) -> Contour:
    """The outline of regions that lie edge to edge: what two of them share drops out."""
    corners = [edge.start for edge in edges]
    pieces: list[Edge] = []
    for edge in edges:
        run = edge.end - edge.start
        shares = () if edge.bulge else ((corner - edge.start) / run for corner in corners)
        stops = [0.0]
        for share in sorted(each.real for each in shares if abs(each.imag * run) < SAME):
            stops += [share] * (min(share - stops[-1], 1 - share) * abs(run) > SAME)
        points = [edge.start + run * stop for stop in (*stops, 1.0)]
        pieces += [Edge(start, end, edge.bulge) for start, end in pairwise(points)]
    left = [a for a in pieces if not any(abs(a.start - b.end) + abs(a.end - b.start) < SAME for b in pieces)]
    chain = [left.pop(0)]
    while left:
        chain.append(min(left, key=lambda edge: abs(edge.start - chain[-1].end)))
        left.remove(chain[-1])
    return Contour.through((round(edge.start.real, 7), round(edge.start.imag, 7), edge.bulge) for edge in chain)
