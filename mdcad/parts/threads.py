"""Tapped holes. A solid has them at the size of their tap drill, as they are cut or drilled first."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from mdcad.core.catalogs import Row, catalog
from mdcad.core.units import INCH, mm
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Gauge, InnerDiameter

# Tap drills with the threads that are cut in their holes, such as (6.8, "M8").
Threads = tuple[tuple[float, str], ...]
# In diameters of a twist drill: the height of its point, and its chisel edge, which leaves a small flat.
POINT, CHISEL = 0.25, 1 / 6
# The pitches that a plug tap needs beyond its full thread.
LEAD = 3


def tap_drill(screw: Row) -> float:
    """One pitch under it, to the tenth in which drills are sold."""
    return round(round(float(mm(screw.diameter - screw.pitch)), 6), 1)


def _metric(diameter: float) -> Row:
    return catalog("bolts_metric").row(size=f"M{diameter:g}")


def tapped(diameter: float) -> tuple[float, str]:
    """The tap drill and the name of that metric coarse thread."""
    return tap_drill(screw := _metric(diameter)), screw.size


def major_diameter(thread: str, drill: float) -> float:
    """For the thin line that stands for it. One whose name has no size is drawn a fifth larger than its drill."""
    if metric := re.match(r"M(\d+(?:\.\d+)?)", thread):
        return float(metric[1])
    inch = re.match(r"(\d+)/(\d+)-", thread)
    return mm(INCH) * int(inch[1]) / int(inch[2]) if inch else 1.2 * drill


@dataclass(frozen=True)
class EndHole:
    """A blind hole on the axis, in the face at `z`. It runs up from there if `way` is 1, and down if it is -1.

    It is `drilled` that deep at its full diameter, and has a full thread to `depth`.
    """

    z: float
    way: int
    diameter: float
    thread: str
    depth: float
    drilled: float

    @classmethod
    def for_screw(cls, z: float, way: int, screw: float, depth: float) -> EndHole:
        drill, thread = tapped(screw)
        return cls(z, way, drill, thread, depth, math.ceil(depth + LEAD * mm(_metric(screw).pitch)))

    @property
    def reach(self) -> float:
        """From the face to the drill's point."""
        return self.drilled + POINT * self.diameter

    def section(self, over: float = 0.0) -> Contour:
        """As (radius, z). It starts `over` outside its face."""
        half = self.diameter / 2
        points = ((0, -over), (half, -over), (half, self.drilled), (CHISEL * half, self.reach), (0, self.reach))
        return Contour.through((radius, self.z + self.way * depth) for radius, depth in points)

    @property
    def volume(self) -> float:
        return math.pi / 4 * self.diameter**2 * (self.drilled + POINT * self.diameter * (1 + CHISEL + CHISEL**2) / 3)

    def diameter_at(self, z: float) -> float:
        into_point = max(0.0, self.way * (z - self.z) - self.drilled) / (POINT * self.diameter)
        return self.diameter * (1 - (1 - CHISEL) * into_point) if into_point < 1 else 0.0

    def gauge(self, number: int) -> Gauge:
        """Just short of the drill's point, which proves its depth too."""
        return InnerDiameter(f"end_hole_{number}", self.diameter, self.z + self.way * (self.drilled - 0.2))
