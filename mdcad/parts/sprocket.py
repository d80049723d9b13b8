"""The rim of a roller-chain sprocket, with the ISO 606 tooth gap midway between its two limits."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass
from functools import cached_property

from mdcad.mechanics.solve import integral, root, round_down
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, OverRollers, Z
from mdcad.parts.wheel import ToothedRim


@dataclass(frozen=True)
class SprocketRim(ToothedRim):
    teeth: int
    chain: str
    pitch: float
    roller: float
    inner_width: float
    plate_height: float
    strands: int = 1
    strand_spacing: float = 0.0
    # Of a tooth, where the trade has one that is not ISO 606's.
    usual_width: float = 0.0

    @property
    def pitch_radius(self) -> float:
        return self.pitch / (2 * math.sin(math.pi / self.teeth))

    @cached_property
    def root_radius(self) -> float:
        return self.pitch_radius - self.roller / 2

    @property
    def tip_radius(self) -> float:
        return self.root_radius + self.depth

    @property
    def tooth_pitch(self) -> float:
        """That to which a tooth is in proportion. A chain with long links has the low teeth of its rollers."""
        return self.pitch if self.pitch <= 2.05 * self.roller else 1.6 * self.roller

    @cached_property
    def depth(self) -> float:
        return self.tooth_pitch * ((1 - 1.6 / self.teeth) + 1.25) / 4

    @property
    def backing(self) -> float:
        """Makers bore their stock sprockets until this is left over the keyway: 12 teeth of chain 40 to 1 in."""
        return self.tooth_pitch / 3

    @property
    def seat_radius(self) -> float:
        return 0.505 * self.roller + 0.069 * self.roller ** (1 / 3) / 2

    @property
    def seat_angle(self) -> float:
        return math.radians(130 - 90 / self.teeth)

    @property
    def flank_radius(self) -> float:
        return self.roller * (0.12 * (self.teeth + 2) + 0.008 * (self.teeth**2 + 180)) / 2

    @cached_property
    def tooth_width(self) -> float:
        share = 0.93 if self.strands == 1 else 0.91 if self.strands <= 3 else 0.88
        return self.usual_width or round_down((share + 0.02 * (self.pitch > 12.71)) * self.inner_width, 0.05)

    @property
    def side_relief(self) -> float:
        """At the tip, on each side. It is an arc whose radius is the pitch."""
        return min(round(0.125 * self.tooth_pitch**2 / self.pitch, 1), round(0.4 * self.tooth_width, 1))

    @property
    def relief_radius(self) -> float:
        """Where the side relief begins."""
        return self.tip_radius - math.sqrt(self.pitch**2 - (self.pitch - self.side_relief) ** 2)

    @cached_property
    def width(self) -> float:
        return self.rows()[-1][1]

    @cached_property
    def largest_hub_radius(self) -> float:
        """Clears the link plates."""
        return round_down(self.pitch / math.tan(math.pi / self.teeth) - 1.04 * self.plate_height - 0.76, 0.5) / 2

    @property
    def neck_length(self) -> float | None:
        """Clears the pins' ends."""
        return round(0.6 * self.tooth_pitch, 1)

    @property
    def over_rollers(self) -> float:
        return 2 * self.pitch_radius * math.cos(self.teeth % 2 * math.pi / (2 * self.teeth)) + self.roller

    def rows(self) -> list[tuple[float, float]]:
        return [(i * self.strand_spacing, i * self.strand_spacing + self.tooth_width) for i in range(self.strands)]

    def blank(self) -> list[tuple[float, float]]:
        points = []
        for start, end in self.rows():
            shroud, tip = self.largest_hub_radius, self.tip_radius
            points += [(shroud, start), (tip, start), (tip, end), (shroud, end)]
        return points[1:-1]

    @cached_property
    def half_gap(self) -> tuple[Edge, Edge]:
        """The seat and the flank, counterclockwise from the bottom of a gap that lies on the x axis."""
        seat_center = self.root_radius + self.seat_radius
        toward_tooth = cmath.rect(1, math.pi - self.seat_angle / 2)
        seat_end = seat_center + self.seat_radius * toward_tooth
        center = seat_end + self.flank_radius * toward_tooth

        def along_flank(angle: float) -> complex:
            return center + (seat_end - center) * cmath.rect(1, angle)

        sweep = root(lambda angle: abs(along_flank(angle)) - self.tip_radius, 0.0, self.tooth_pitch / self.flank_radius)
        seat = Edge(complex(self.root_radius), seat_end, -math.tan(self.seat_angle / 8))
        return seat, Edge(seat_end, along_flank(sweep), math.tan(sweep / 4))

    def one_pitch(self) -> list[Edge]:
        """From the bottom of that gap, over a tooth, to the bottom of the next."""
        turn = cmath.rect(1, math.tau / self.teeth)
        rising = list(self.half_gap)
        falling = [
            Edge(edge.end.conjugate() * turn, edge.start.conjugate() * turn, edge.bulge) for edge in rising[::-1]
        ]
        tip = Edge(rising[-1].end, falling[0].start, math.tan(cmath.phase(falling[0].start / rising[-1].end) / 4))
        return [*rising, tip, *falling]

    def outline(self) -> Contour:
        return Contour.around([(edge.start, edge.bulge) for edge in self.one_pitch()], self.teeth, self.first_gap)

    @cached_property
    def gap_volume(self) -> float:
        seat_end = abs(self.half_gap[0].end)
        bounds = sorted((self.relief_radius, max(seat_end, self.relief_radius), self.tip_radius))
        relief = sum(integral(self._relief_ring, low, high) for low, high in itertools.pairwise(bounds))
        return self.strands * ((math.pi * self.tip_radius**2 - self._area) * self.tooth_width + relief)

    @property
    def _area(self) -> float:
        """Within the outline, from one pitch of it."""
        edges = self.one_pitch()
        corners = [(edge.start.real, edge.start.imag, edge.bulge) for edge in edges]
        return self.teeth * Contour.through([(0.0, 0.0), *corners, (edges[-1].end.real, edges[-1].end.imag)]).area

    def _relief_ring(self, radius: float) -> float:
        """The area that the relief takes from both sides of all teeth, on the cylinder of `radius`."""
        seat, flank = self.half_gap
        arc = seat if radius < abs(seat.end) else flank
        cosine = (radius**2 + abs(arc.center) ** 2 - arc.radius**2) / (2 * radius * abs(arc.center))
        gap = abs(cmath.phase(arc.center) - math.acos(min(cosine, 1.0)))
        taken = self.pitch - math.sqrt(self.pitch**2 - (radius - self.relief_radius) ** 2)
        return 2 * taken * radius * (math.tau - 2 * self.teeth * gap)

    def gauges(self) -> list[Gauge]:
        gauges: list[Gauge] = []
        near_tip = self.tip_radius - 0.1 * self.depth
        relieved = self.pitch - math.sqrt(self.pitch**2 - (near_tip - self.relief_radius) ** 2)
        for number, (start, end) in enumerate(self.rows(), 1):
            row, z = f"row_{number}_" if self.strands > 1 else "", (start + end) / 2
            gauges += [
                *self.tooth_gauges(z, row),
                OverRollers(f"{row}diameter_over_rollers", self.over_rollers, z, self.pitch_radius, self.roller),
                Across(f"{row}tooth_width", self.tooth_width, (0, self.root_radius, z), Z, metal=True),
                Across(f"{row}width_near_tip", self.tooth_width - 2 * relieved, (0, near_tip, z), Z, metal=True),
            ]
        return gauges
