"""A plain or stepped shaft, from z = 0 upward. Its keyways, and one spline of each splined end, face +Y."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mdcad.core.units import MM, in_inches, inch_size
from mdcad.mechanics.solve import integral
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Across, Gauge, InnerDiameter, OuterDiameter, X, Y, Z
from mdcad.parts.part import Shape
from mdcad.parts.plain import inch_bar_stock, inch_round_stock
from mdcad.parts.spline import Spline
from mdcad.parts.stock import Stock, bar_stock, round_stock
from mdcad.parts.threads import EndHole

QUARTER_TURN = math.tan(math.pi / 8)


@dataclass(frozen=True)
class Land:
    """One diameter of the shaft. `fillet` lies wherever it meets a larger one."""

    start: float
    end: float
    diameter: float
    fillet: float = 0.0


@dataclass(frozen=True)
class Keyseat:
    """A keyway with round ends, as an end mill leaves it."""

    middle: float
    length: float
    width: float
    depth: float

    @property
    def start(self) -> float:
        return self.middle - self.length / 2

    @property
    def end(self) -> float:
        return self.middle + self.length / 2


@dataclass(frozen=True)
class RingGroove:
    middle: float
    width: float
    diameter: float

    @property
    def start(self) -> float:
        return self.middle - self.width / 2

    @property
    def end(self) -> float:
        return self.middle + self.width / 2


@dataclass(frozen=True)
class SplinedEnd:
    """It takes up an end land of the major diameter. The next land is a relief, wholly under the roots."""

    start: float
    end: float
    spline: Spline

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class Seat:
    """Where a bearing or a wheel sits, and the ISO 286 fit that it wants."""

    middle: float
    fit: str


@dataclass(frozen=True)
class SteppedShaft(Shape):
    lands: tuple[Land, ...]
    chamfer: float
    bore: float = 0.0
    keyseats: tuple[Keyseat, ...] = ()
    grooves: tuple[RingGroove, ...] = ()
    seats: tuple[Seat, ...] = ()
    splines: tuple[SplinedEnd, ...] = ()
    end_holes: tuple[EndHole, ...] = ()

    @property
    def length(self) -> float:
        return self.lands[-1].end

    def land_at(self, z: float) -> Land:
        """The smaller one, at a shoulder."""
        touching = (land for land in self.lands if land.start - 1e-6 <= z <= land.end + 1e-6)
        return min(touching, key=lambda land: land.diameter)

    def bore_at(self, z: float) -> float:
        return max([self.bore, *(hole.diameter_at(z) for hole in self.end_holes)])

    def shoulders(self) -> Iterator[tuple[float, Land, Land]]:
        """The z of each, with its smaller and its larger land."""
        for lower, upper in zip(self.lands, self.lands[1:], strict=False):
            if lower.diameter != upper.diameter:
                small, large = sorted((lower, upper), key=lambda land: land.diameter)
                yield lower.end, small, large

    def straight(self, land: Land) -> tuple[float, float]:
        """The stretch of a land between its chamfers or fillets."""
        filleted = [z for z, small, _ in self.shoulders() if small is land]
        taken = {0.0: self.chamfer, self.length: self.chamfer, **dict.fromkeys(filleted, land.fillet)}
        return land.start + taken.get(land.start, 0.0), land.end - taken.get(land.end, 0.0)

    def section(self) -> Contour:
        """As (radius, z), without the keyways, splines and end holes."""
        points: list[tuple[float, ...]] = [(self.bore / 2, 0.0)]
        for land in self.lands:
            radius, (low, high) = land.diameter / 2, self.straight(land)
            if land.start == 0:
                points.append((radius - self.chamfer, 0.0))
            elif low > land.start:
                points.append((radius + land.fillet, land.start, -QUARTER_TURN))
            points.append((radius, low))
            for groove in self.grooves:
                if land.start < groove.middle < land.end:
                    bottom = groove.diameter / 2
                    points += [
                        (radius, groove.start),
                        (bottom, groove.start),
                        (bottom, groove.end),
                        (radius, groove.end),
                    ]
            if land.end == self.length:
                points += [(radius, high), (radius - self.chamfer, land.end)]
            elif high < land.end:
                points += [(radius, high, -QUARTER_TURN), (radius + land.fillet, land.end)]
            else:
                points.append((radius, high))
        return Contour.through([*points, (self.bore / 2, self.length)])

    @property
    def volume(self) -> float:
        cuts = [*map(self._keyseat_volume, self.keyseats), *map(self._spline_volume, self.splines)]
        return self.section().revolved_volume - sum(cuts) - sum(hole.volume for hole in self.end_holes)

    def _spline_volume(self, end: SplinedEnd) -> float:
        gaps, major = end.spline.gap_area, end.spline.major
        chamfered = integral(lambda depth: gaps(major - 2 * depth), 0.0, self.chamfer)
        return gaps(major) * (end.end - end.start - self.chamfer) + chamfered

    def _keyseat_volume(self, seat: Keyseat) -> float:
        radius, half = self.land_at(seat.middle).diameter / 2, seat.width / 2

        def strip(x: float) -> float:
            length = seat.length - seat.width + 2 * math.sqrt(half**2 - x**2)
            return length * (math.sqrt(radius**2 - x**2) - radius + seat.depth)

        return integral(strip, -half, half)

    @property
    def raw(self) -> Stock:
        largest = max(land.diameter for land in self.lands)
        if self.bore:
            return bar_stock(
                f"tube to finish at {largest:g} x {self.bore:g}", (largest - self.bore) / 2, self.length, "turned"
            )
        inch = largest % 0.5 > 1e-6 and in_inches(largest * MM, 16)
        if len(self.lands) > 1:
            return (inch_round_stock if inch else round_stock)(largest, self.length)
        if inch:
            return inch_bar_stock(f"cold-finished round {inch_size(largest * MM)} in", largest, self.length, "turned")
        return bar_stock(f"bright round {largest:g}", largest, self.length, "turned")

    @property
    def reach(self) -> float:
        return max(land.diameter for land in self.lands) / 2

    def gauges(self) -> list[Gauge]:
        thinnest = min([land.diameter for land in self.lands] + [groove.diameter for groove in self.grooves])
        hollow = max(self.bore_at(0.0), self.bore_at(self.length))
        in_metal = -(hollow + min(thinnest, self.lands[0].diameter - 2 * self.chamfer)) / 4
        gauges: list[Gauge] = [Across("length", self.length, (0, in_metal, self.length / 2), Z, metal=True)]
        for number, land in enumerate(self.lands, 1):
            low, high = self.straight(land)
            gauges.append(OuterDiameter(f"diameter_{number}", land.diameter, low + min(0.05, (high - low) / 2)))
        if self.bore:
            gauges.append(InnerDiameter("bore", self.bore, 0.37 * self.length))
        for number, seat in enumerate(self.keyseats, 1):
            radius = self.land_at(seat.middle).diameter / 2
            inside = (0.0, radius - 0.8 * seat.depth, seat.middle)
            # Under the keyway: to the far side of a solid shaft, or to the bore of a hollow one.
            top, bottom = radius - seat.depth, self.bore_at(seat.middle) / 2 or -radius
            gauges += [
                Across(f"keyway_{number}_width", seat.width, inside, X, metal=False),
                Across(f"keyway_{number}_length", seat.length, inside, Z, metal=False),
                Across(
                    f"under_keyway_{number}",
                    top - bottom,
                    (0, (top + bottom) / 2, seat.middle),
                    Y,
                    metal=True,
                ),
            ]
        for number, groove in enumerate(self.grooves, 1):
            inside = (0.0, -(groove.diameter + self.land_at(groove.middle).diameter) / 4, groove.middle)
            gauges += [
                OuterDiameter(f"groove_{number}_diameter", groove.diameter, groove.middle),
                Across(f"groove_{number}_width", groove.width, inside, Z, metal=False),
            ]
        for number, end in enumerate(self.splines, 1):
            name, minor = f"spline_{number}", end.spline.minor
            gauges += end.spline.gauges(name, end.middle, metal=True)
            gauges.append(InnerDiameter(f"{name}_minor", minor, end.middle, (self.bore + minor) / 4))
        return [*gauges, *(hole.gauge(number) for number, hole in enumerate(self.end_holes, 1))]
