"""The plain shapes from which most parts are made: a plate, a turned part, and a length of bar."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property

from mdcad.core.units import INCH, MM, inch_size, mm
from mdcad.mechanics.solve import integral, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Across, Count, Gauge, InnerDiameter, OuterDiameter, X, Z
from mdcad.parts.part import Shape
from mdcad.parts.stock import Making, Stock, bar_stock, plate_stock, round_stock, sold_plate
from mdcad.parts.threads import EndHole, Threads

# Diameters with their ISO 286 fits, such as (52.0, "H7").
Fits = tuple[tuple[float, str], ...]


@dataclass(frozen=True)
class Plate(Shape):
    """An outline in XY, less its holes, from z = 0 up to `thickness`. `chamfer` is on its round holes at z = 0.

    Its holes of a diameter that `threads` names are tapped.
    """

    outline: Contour
    thickness: float
    holes: tuple[Contour, ...] = ()
    fits: Fits = ()
    chamfer: float = field(default=0.0, kw_only=True)
    threads: Threads = field(default=(), kw_only=True)

    @property
    def volume(self) -> float:
        volume = (self.outline.area - sum(hole.area for hole in self.holes)) * self.thickness
        return volume - sum(math.pi * self.chamfer**2 * (size / 2 + self.chamfer / 3) for _, size in self.chamfered())

    def chamfered(self) -> list[tuple[complex, float]]:
        """The center and the diameter of each hole that has the chamfer."""
        return [circle for hole in self.holes if (circle := hole.as_circle())] if self.chamfer else []

    @property
    def raw(self) -> Stock:
        left, bottom, right, top = self.outline.bounds
        sizes = sorted(math.ceil(size - 1e-3) for size in (top - bottom, right - left))
        sold = sold_plate(self.thickness)
        blank = plate_stock(sold, sizes[0], sizes[1], form="sheet" if self.thickness < 3 else "flat")
        return blank._replace(name=blank.name + f", faced to {self.thickness:g}" * (sold > self.thickness))

    @property
    def reach(self) -> float:
        return self.outline.reach

    def gauges(self) -> list[Gauge]:
        inside, z = self.outline.just_inside(), self.thickness / 2
        gauges: list[Gauge] = [Across("thickness", self.thickness, (inside.real, inside.imag, z), Z, metal=True)]
        for number, hole in enumerate(self.holes, 1):
            if circle := hole.as_circle():
                center, diameter = circle
                gauges.append(Across(f"hole_{number}", diameter, (center.real, center.imag, z), X, metal=False))
        for center, diameter in self.chamfered()[:1]:
            middle = (center.real, center.imag, self.chamfer / 2)
            gauges.append(Across("hole_chamfer", diameter + self.chamfer, middle, X, metal=False))
        return gauges


@dataclass(frozen=True)
class BoltCircle:
    """Holes parallel to the axis, right through. The first lies on +Y. `thread` names a tapped hole."""

    count: int
    diameter: float
    circle: float
    thread: str = ""

    def centers(self) -> list[complex]:
        return [cmath.rect(self.circle / 2, math.pi / 2 + math.tau * i / self.count) for i in range(self.count)]


@dataclass(frozen=True)
class CrossHole:
    """Drilled along Y toward the axis: from +Y to the axis, or right through."""

    z: float
    diameter: float
    through: bool = True
    thread: str = ""


@dataclass(frozen=True)
class Turned(Shape):
    """A section, with x as the radius and y as the height, turned about Z.

    `chamfers` are the gauges of those that printing has put on the bed. An `inch` part is turned from inch bar.
    """

    section: Contour
    fits: Fits = ()
    bolt_circles: tuple[BoltCircle, ...] = ()
    cross_holes: tuple[CrossHole, ...] = ()
    chamfers: tuple[Gauge, ...] = field(default=(), kw_only=True)
    inch: bool = field(default=False, kw_only=True)
    end_holes: tuple[EndHole, ...] = field(default=(), kw_only=True)

    @classmethod
    def cylinder(cls, diameter: float, length: float, bore: float = 0.0) -> Turned:
        return cls(Contour.rectangle(bore / 2, 0, diameter / 2, length))

    @cached_property
    def volume(self) -> float:
        drilled = sum(map(self._bolt_circle_volume, self.bolt_circles)) + sum(map(self._cross_volume, self.cross_holes))
        return self.section.revolved_volume - drilled - sum(hole.volume for hole in self.end_holes)

    def _bolt_circle_volume(self, holes: BoltCircle) -> float:
        middle, half, upright = holes.circle / 2, holes.diameter / 2, self.section.transposed()

        def ring(radius: float) -> float:
            angle = 2 * math.acos(min(1.0, (radius**2 + middle**2 - half**2) / (2 * radius * middle)))
            return angle * radius * sum(high - low for low, high in upright.spans(radius))

        return holes.count * integral(ring, middle - half, middle + half)

    def _cross_volume(self, hole: CrossHole) -> float:
        def slice_at(height: float) -> float:
            half = math.sqrt(hole.diameter**2 / 4 - height**2)
            return sum(
                _half_strip(high, half) - _half_strip(low, half) for low, high in self.section.spans(hole.z + height)
            )

        return (1 + hole.through) * integral(slice_at, -hole.diameter / 2, hole.diameter / 2)

    @property
    def raw(self) -> Stock:
        _, bottom, radius, top = self.section.bounds
        return (inch_round_stock if self.inch else round_stock)(2 * radius, top - bottom)

    @property
    def reach(self) -> float:
        return self.section.bounds[2]

    def gauges(self) -> list[Gauge]:
        gauges: list[Gauge] = []
        for edge in self.section.edges():
            point = edge.at(0.37)
            if not edge.bulge and abs(edge.start.real - edge.end.real) < 1e-9 and point.real > 1e-9:
                spans, name = self.section.spans(point.imag), f"diameter_{len(gauges) + 1}"
                if point.real >= spans[-1][1] - 1e-6:
                    gauges.append(OuterDiameter(name, 2 * point.real, point.imag))
                elif point.real <= spans[0][0] + 1e-6:
                    gauges.append(InnerDiameter(name, 2 * point.real, point.imag))
        for number, holes in enumerate(self.bolt_circles, 1):
            z = sum(self.section.transposed().spans(holes.circle / 2)[0]) / 2
            gauges.append(Count(f"bolt_circle_{number}_holes", holes.count, z, holes.circle / 2))
            gauges.append(Across(f"bolt_circle_{number}_hole", holes.diameter, (0, holes.circle / 2, z), X, False))
        for number, hole in enumerate(self.cross_holes, 1):
            y = sum(self.section.spans(hole.z)[-1]) / 2
            gauges.append(Across(f"cross_hole_{number}", hole.diameter, (0, y, hole.z), Z, metal=False))
        return [*gauges, *(hole.gauge(number) for number, hole in enumerate(self.end_holes, 1)), *self.chamfers]


@dataclass(frozen=True)
class BarHole:
    """Drilled right through, along `"x"` or `"y"`, and `offset` from the bar's axis.

    A `slot` makes it that much longer, along the bar. `z` stays its middle. `thread` names a tapped hole.
    """

    z: float
    diameter: float
    along: str = "y"
    offset: float = 0.0
    slot: float = 0.0
    thread: str = ""


@dataclass(frozen=True)
class Bar(Shape):
    """A length of stock, from z = 0 up. `name` is what to order, such as `box 40 x 40 x 3`.

    One of sheet is `rolled_from` a blank of that thickness and width. An angle or channel has
    `open_walls`: the thickness of the one along y, and of those along x.
    """

    name: str
    section: Contour
    length: float
    hollow: Contour | None = None
    holes: tuple[BarHole, ...] = ()
    rolled_from: tuple[float, float] | None = field(default=None, kw_only=True)
    open_walls: tuple[float, float] | None = field(default=None, kw_only=True)

    def walls(self, along: str, offset: float) -> list[tuple[float, float]]:
        """The stretches of metal on a line through the section."""
        contours = [each for each in (self.section, self.hollow) if each] if along == "x" else self._transposed
        ends = sorted(end for contour in contours for span in contour.spans(offset) for end in span)
        return list(zip(ends[::2], ends[1::2], strict=True))

    @cached_property
    def _transposed(self) -> list[Contour]:
        return [each.transposed() for each in (self.section, self.hollow) if each]

    @cached_property
    def volume(self) -> float:
        area = self.section.area - (self.hollow.area if self.hollow else 0.0)
        return area * self.length - sum(map(self._hole_volume, self.holes))

    def _hole_volume(self, hole: BarHole) -> float:
        def strip(aside: float) -> float:
            metal = sum(high - low for low, high in self.walls(hole.along, hole.offset + aside))
            return (2 * math.sqrt(hole.diameter**2 / 4 - aside**2) + hole.slot) * metal

        return integral(strip, -hole.diameter / 2, hole.diameter / 2)

    @property
    def raw(self) -> Stock:
        inch = self.length % 0.5 > 1e-6 and abs(math.remainder(self.length, mm(INCH) / 16)) < 1e-6
        name = f"{self.name}, {f'{inch_size(self.length * MM)} in' if inch else f'{round(self.length, 1):g} mm'} long"
        if self.rolled_from:
            return plate_stock(*self.rolled_from, self.length, "bent")._replace(name=name)
        thickness = max(self.open_walls) if self.open_walls else _thickness(self.section, self.hollow)
        return bar_stock(self.name, thickness, self.length)._replace(name=name)

    @property
    def reach(self) -> float:
        return self.section.reach

    def _undrilled_point(self) -> complex | None:
        """A point of the section from which metal runs unbroken to both ends."""
        _, bottom, _, top = self.section.bounds
        for share in (0.5, 0.85, 0.15, 0.95, 0.05):
            y = bottom + share * (top - bottom)
            for low, high in self.walls("x", y):
                for x in ((low + high) / 2, low + 0.1 * (high - low)):
                    gaps = (abs((y if h.along == "x" else x) - h.offset) - h.diameter / 2 for h in self.holes)
                    if min(gaps, default=1) > 0.05:
                        return complex(x, y)
        return None

    def _wall_gauge(self, name: str, start: complex, end: complex) -> Gauge:
        """A rolled sheet is gauged along its radius. At a slant, the mesh's chords would count several times over."""
        middle, run = (start + end) / 2, end - start
        arcs = [edge for edge in self.section.edges() if edge.bulge]
        outer, inner = ([arc for arc in arcs if abs(abs(at - arc.center) - arc.radius) < 0.02] for at in (start, end))
        if outer and inner and abs(outer[0].center - inner[0].center) < 1e-6 < abs(outer[0].radius - inner[0].radius):
            center, radii = outer[0].center, (outer[0].radius, inner[0].radius)
            way = (middle - center) / abs(middle - center)
            middle, run = center + way * sum(radii) / 2, way * abs(radii[0] - radii[1])
        way = run / abs(run)
        return Across(name, abs(run), (middle.real, middle.imag, 0.01), (way.real, way.imag, 0.0), metal=True)

    def gauges(self) -> list[Gauge]:
        left, bottom, right, top = self.section.bounds
        gauges: list[Gauge] = []
        if (inside := self._undrilled_point()) is not None:
            gauges.append(Across("length", self.length, (inside.real, inside.imag, self.length / 2), Z, metal=True))
        for along, offset in (("x", (bottom + top) / 2), ("y", (left + right) / 2)):
            for number, wall in enumerate(self.walls(along, offset), 1):
                start, end = (complex(each, offset) if along == "x" else complex(offset, each) for each in wall)
                gauges.append(self._wall_gauge(f"wall_{along}_{number}", start, end))
        for number, hole in enumerate(self.holes, 1):
            x, y = (sum(self.walls(hole.along, hole.offset)[0]) / 2, hole.offset)[:: 1 if hole.along == "x" else -1]
            gauges.append(Across(f"hole_{number}", hole.diameter + hole.slot, (x, y, hole.z), Z, metal=False))
        return gauges


def inch_bar_stock(section: str, thickness: float, length: float, making: Making = "cut") -> Stock:
    """Its length is named in inches too."""
    return bar_stock(section, thickness, length, making)._replace(name=f"{section}, {inch_size(length * MM)} in long")


def inch_round_stock(diameter: float, length: float) -> Stock:
    """Leaves at least 1/32 in to turn off each surface."""
    across, long = (round_up(size * MM + INCH / 16, INCH / 8) for size in (diameter, length))
    stock = inch_bar_stock(f"round {inch_size(across)} in", mm(across), mm(long), "turned")
    return stock._replace(thickness=mm(min(across, long)))


def _thickness(section: Contour, hollow: Contour | None) -> float:
    """Of a tube's wall, or the lesser side of a solid bar."""
    left, bottom, right, top = section.bounds
    if hollow:
        return right - hollow.bounds[2]
    return min(right - left, top - bottom)


def _half_strip(radius: float, half_width: float) -> float:
    """The area of a half disk that lies within a strip across its middle."""
    half = min(half_width, radius)
    return half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius) if radius > 0 else 0.0
