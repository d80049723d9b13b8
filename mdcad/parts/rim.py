"""The working surface of a wheel. Its axis is Z, it starts at z = 0, and a tooth points along +Y."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Count, Gauge, InnerDiameter, OuterDiameter


class Rim(ABC):
    """The working surface of a wheel."""

    @property
    @abstractmethod
    def width(self) -> float: ...

    @property
    @abstractmethod
    def root_radius(self) -> float:
        """The least radius of the working surface."""

    @property
    @abstractmethod
    def tip_radius(self) -> float: ...

    @property
    @abstractmethod
    def depth(self) -> float:
        """Of a tooth or groove: the scale for the metal that must lie under it."""

    @property
    def backing(self) -> float:
        """The least metal under the root of a loaded wheel. One tooth depth is the usual rule."""
        return self.depth

    @property
    def gap_volume(self) -> float:
        """What cutting the teeth takes from the turned blank."""
        return 0.0

    @property
    def largest_hub_radius(self) -> float:
        """That clears the mate."""
        return self.root_radius - 0.1 * self.depth

    @property
    def neck_length(self) -> float | None:
        """How far from the rim a hub may begin to widen beyond that. None where it may not."""
        return None

    @property
    def reach(self) -> float:
        return self.tip_radius

    @property
    def tapers(self) -> bool:
        """Whether its teeth stand on the bed, so that a chamfer draws them in toward the axis."""
        return False

    @property
    def prints_upturned(self) -> bool:
        """Whether the end of its hub lies on the bed, and has the chamfers."""
        return False

    def tiers(self) -> list[tuple[Rim, float]]:
        """The rims that a stack is made of, each with the z at which it starts. Any other rim is its only one."""
        return [(self, 0.0)]

    def chamfered(self, chamfer: float) -> list[tuple[float, float]]:
        """The blank, with a chamfer at z = 0 where it rises straight from there."""
        first, second, *others = blank = self.blank()
        if not chamfer or self.tapers or first[0] != second[0] or any(first[2:]) or second[1] <= chamfer:
            return blank
        return [(first[0] - chamfer, 0.0), (first[0], chamfer), second, *others]

    def blank(self) -> list[tuple[float, float]]:
        """The outside of the turned blank, as (radius, z) from z = 0 up to the width."""
        return [(self.tip_radius, 0.0), (self.tip_radius, self.width)]

    @abstractmethod
    def gauges(self) -> list[Gauge]: ...


class ToothedRim(Rim):
    teeth: int

    def chamfered(self, chamfer: float) -> list[tuple[float, float]]:
        return super().chamfered(chamfer) if self.rows()[0][0] else self.blank()

    def gauges_above(self, chamfer: float) -> list[Gauge]:
        return self.gauges()

    def rows(self) -> list[tuple[float, float]]:
        """The z at which each row of teeth starts and ends."""
        return [(0.0, self.width)]

    @property
    def first_gap(self) -> float:
        """The angle of the gap that lies just clockwise of the tooth on +Y."""
        return math.pi / 2 - math.pi / self.teeth

    @abstractmethod
    def outline(self) -> Contour:
        """The section through the teeth of the first row."""

    def tooth_gauges(self, z: float, row: str = "") -> list[Gauge]:
        return [
            Count(f"{row}teeth", self.teeth, z, (self.root_radius + self.tip_radius) / 2),
            OuterDiameter(f"{row}tip_diameter", 2 * self.tip_radius, z),
            InnerDiameter(f"{row}root_diameter", 2 * self.root_radius, z, self.root_radius - 0.2 * self.depth),
        ]


@dataclass(frozen=True)
class PlainRim(Rim):
    """A bare cylinder, as on a sleeve or on a hub that is to be welded in."""

    diameter: float
    length: float

    @property
    def width(self) -> float:
        return self.length

    @property
    def root_radius(self) -> float:
        return self.diameter / 2

    @property
    def tip_radius(self) -> float:
        return self.diameter / 2

    @property
    def depth(self) -> float:
        return 0.0

    def gauges(self) -> list[Gauge]:
        return [OuterDiameter("outside_diameter", self.diameter, self.length / 2)]
