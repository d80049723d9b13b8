"""The rim of a timing pulley, and its flanges.

No cutter reaches between two flanges, so they are rings that go on a shoulder at each side of the finished teeth.
A printed pulley has them in one piece with it.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, OuterDiameter
from mdcad.parts.plain import Turned
from mdcad.parts.wheel import ToothedRim

FLARE = math.radians(12)
# In mm: the flat between the tips and the cone of a printed flange.
LEDGE = 0.1


@dataclass(frozen=True)
class Groove:
    """Two bottom radii, each `offset` from the middle, then straight flanks and rounded tips."""

    depth: float
    offset: float
    bottom_radius: float
    flank_angle: float
    tip_radius: float

    def width(self, height: float) -> float:
        """Between the flanks, at a height over the centers of the bottom radii."""
        return 2 * (self.offset + self.bottom_radius / math.cos(self.flank_angle) + height * math.tan(self.flank_angle))


@dataclass(frozen=True)
class TimingRim(ToothedRim):
    """`pitch_line` and `belt_back` are heights over the tips."""

    teeth: int
    section: str
    pitch: float
    pitch_line: float
    belt_back: float
    groove: Groove
    face: float
    flanged: bool

    @property
    def pitch_radius(self) -> float:
        return self.teeth * self.pitch / math.tau

    @property
    def tip_radius(self) -> float:
        return self.pitch_radius - self.pitch_line

    @property
    def depth(self) -> float:
        return self.groove.depth

    @property
    def root_radius(self) -> float:
        return self.tip_radius - self.depth

    @property
    def flange_thickness(self) -> float:
        return max(1.0, round_up(0.15 * self.pitch, 0.5)) if self.flanged else 0.0

    @property
    def flange_radius(self) -> float:
        """Over the back of the belt."""
        return round_up(self.tip_radius + self.belt_back + max(1.0, 0.15 * self.pitch), 0.5)

    @property
    def shoulder_radius(self) -> float:
        return round_down(self.root_radius - max(0.3, 0.3 * self.depth), 0.25)

    @property
    def width(self) -> float:
        return self.face + 2 * self.flange_thickness

    @property
    def largest_hub_radius(self) -> float:
        """A flange must pass over it."""
        return self.shoulder_radius - 0.25 if self.flanged else super().largest_hub_radius

    @property
    def neck_length(self) -> float | None:
        return None if self.flanged else 1.0

    @property
    def tapers(self) -> bool:
        return not self.flanged

    def rows(self) -> list[tuple[float, float]]:
        return [(self.flange_thickness, self.flange_thickness + self.face)]

    def blank(self) -> list[tuple[float, float]]:
        if not self.flanged:
            return super().blank()
        ((start, end),), shoulder, tip = self.rows(), self.shoulder_radius, self.tip_radius
        return [(shoulder, 0.0), (shoulder, start), (tip, start), (tip, end), (shoulder, end), (shoulder, self.width)]

    def flange(self) -> Turned:
        """It lies against the teeth at z = 0, and is beveled there to lead the belt in."""
        bore, outside, thickness = self.shoulder_radius, self.flange_radius, self.flange_thickness
        flat = round_up(self.tip_radius, 0.25)
        bevel = round(min((outside - flat) * math.tan(FLARE), thickness / 2), 1)
        section = Contour.through([(bore, 0), (flat, 0), (outside, bevel), (outside, thickness), (bore, thickness)])
        return Turned(section, ((2 * bore, "H7"),))

    @property
    def _bottom_center(self) -> complex:
        reach, offset = self.root_radius + self.groove.bottom_radius, self.groove.offset
        return complex(math.sqrt(reach**2 - offset**2), offset)

    @cached_property
    def half_gap(self) -> list[Edge]:
        """Counterclockwise from the bottom of a groove on the x axis: bottom radius, flank and rounded tip."""
        groove, center = self.groove, self._bottom_center
        along = cmath.rect(1, groove.flank_angle)
        floor, foot = center * self.root_radius / abs(center), center + 1j * along * groove.bottom_radius
        # The tip's center lies one radius behind the flank, and one under the outside circle.
        behind = (foot + 1j * along * groove.tip_radius) / along
        tip = complex(math.sqrt((self.tip_radius - groove.tip_radius) ** 2 - behind.imag**2), behind.imag) * along
        head, land = tip - 1j * along * groove.tip_radius, tip * self.tip_radius / abs(tip)
        return [_arc(floor, foot, center), Edge(foot, head, 0.0), _arc(head, land, tip)]

    @property
    def has_flanks(self) -> bool:
        """On too small a pulley the radii of a groove run into each other, or into those of the next."""
        try:
            _, flank, tip = self.half_gap
        except ValueError:
            return False
        return flank.end.real > flank.start.real + 0.01 and cmath.phase(tip.end) < 0.99 * math.pi / self.teeth

    def one_pitch(self) -> list[Edge]:
        """From the middle of one tooth, through that groove, to the middle of the next."""
        rising = self.half_gap
        falling = [Edge(edge.end.conjugate(), edge.start.conjugate(), edge.bulge) for edge in rising[::-1]]
        floor = [_arc(falling[-1].end, rising[0].start, 0j)] if self.groove.offset else []
        middle = cmath.rect(self.tip_radius, math.pi / self.teeth)
        lands = _arc(middle.conjugate(), falling[0].start, 0j), _arc(rising[-1].end, middle, 0j)
        return [lands[0], *falling, *floor, *rising, lands[1]]

    def outline(self) -> Contour:
        _, *edges, half_land = self.one_pitch()
        edges.append(half_land._replace(bulge=math.tan(half_land.sweep / 2)))
        return Contour.around([(edge.start, edge.bulge) for edge in edges], self.teeth, self.first_gap)

    @cached_property
    def gap_volume(self) -> float:
        edges = self.one_pitch()
        corners = [*((edge.start, edge.bulge) for edge in edges), (edges[-1].end, 0.0), (0j, 0.0)]
        sector = Contour.through((point.real, point.imag, bulge) for point, bulge in corners)
        return (math.pi * self.tip_radius**2 - self.teeth * sector.area) * self.face

    @property
    def gauge_radius(self) -> float:
        """Along the middle of a groove, to halfway up its straight flanks."""
        return self.half_gap[1].at(0.5).real

    @property
    def gauge_width(self) -> float:
        return self.groove.width(self.gauge_radius - self._bottom_center.real)

    def groove_gauges(self) -> list[Gauge]:
        z, toward = sum(self.rows()[0]) / 2, cmath.rect(1, self.first_gap)
        middle = (self.gauge_radius * toward.real, self.gauge_radius * toward.imag, z)
        gauges = self.tooth_gauges(z)
        gauges.append(Across("groove_width", self.gauge_width, middle, (-toward.imag, toward.real, 0.0), metal=False))
        return gauges

    def gauges(self) -> list[Gauge]:
        gauges = self.groove_gauges()
        if self.flanged:
            gauges.append(OuterDiameter("shoulder_diameter", 2 * self.shoulder_radius, self.flange_thickness / 2))
        return gauges


@dataclass(frozen=True)
class FlangedRim(TimingRim):
    """One piece with its flanges. The upper one is a cone of 45° underneath, so that it prints without support."""

    flange_height: float

    @property
    def flange_thickness(self) -> float:
        return self.flange_height

    @property
    def reach(self) -> float:
        return self.flange_radius

    @property
    def largest_hub_radius(self) -> float:
        return self.flange_radius - 0.25

    @property
    def neck_length(self) -> float | None:
        return 0.0

    @property
    def width(self) -> float:
        return round(self.rows()[0][1] + self.flange_radius - self.tip_radius - LEDGE + self.flange_height, 9)

    def blank(self) -> list[tuple[float, float]]:
        ((start, end),), flange, tip = self.rows(), self.flange_radius, self.tip_radius
        cone = [(tip + LEDGE, end), (flange, self.width - self.flange_height)]
        return [(flange, 0.0), (flange, start), (tip, start), (tip, end), *cone, (flange, self.width)]

    def gauges(self) -> list[Gauge]:
        heights = {"lower": 0.9 * self.flange_height, "upper": self.width - self.flange_height / 2}
        flanges = [OuterDiameter(f"{name}_flange", 2 * self.flange_radius, z) for name, z in heights.items()]
        return [*self.groove_gauges(), *flanges]


def _arc(start: complex, end: complex, center: complex) -> Edge:
    return Edge(start, end, math.tan(cmath.phase((end - center) / (start - center)) / 4))
