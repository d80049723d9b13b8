"""The rim of a spur, helical or herringbone gear."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass

from mdcad.mechanics.involute import Tooth
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, Span
from mdcad.parts.wheel import ToothedRim

# In mm, between the arcs of the outline and the true curves.
ARC_ERROR = 0.002


@dataclass(frozen=True)
class GearRim(ToothedRim):
    """A right-hand helix turns counterclockwise as z grows. A herringbone has that hand in its lower half."""

    tooth: Tooth
    module: float
    face_width: float
    right_hand: bool = True
    herringbone: bool = False
    quality: int = 6
    mate_teeth: int = 0
    center_distance: float = 0.0
    backlash: float = 0.0
    # Of ISO 1328, where that takes the place of the quality.
    grade: int = 0

    @property
    def teeth(self) -> int:  # type: ignore[override]
        return abs(int(self.tooth.teeth))

    @property
    def width(self) -> float:
        return self.face_width

    @property
    def pitch_radius(self) -> float:
        return abs(self.tooth.pitch_radius) * self.module

    @property
    def root_radius(self) -> float:
        return abs(self.tooth.root_radius) * self.module

    @property
    def tip_radius(self) -> float:
        return abs(self.tooth.tip_radius) * self.module

    @property
    def depth(self) -> float:
        return abs(self.tip_radius - self.root_radius)

    @property
    def gap_volume(self) -> float:
        return (math.pi * self.tip_radius**2 - self.tooth.area * self.module**2) * self.width

    def twist(self, z: float) -> float:
        """How far the section at `z` is turned from the one at z = 0."""
        along = min(z, self.width - z) if self.herringbone else z
        return (1 if self.right_hand else -1) * along * math.tan(self.tooth.helix_angle) / self.pitch_radius

    @property
    def over_pins(self) -> tuple[float, float]:
        """A pin that touches the involute and stands above the tips, and the size over two of them."""
        tooth = self.tooth
        for modules in (1.728, 1.92, 2.2, 2.6, 3.0, 3.6):
            pin = round(modules * self.module, 1 if self.module >= 1 else 2)
            center = tooth.pin_circle_radius(pin / self.module)
            touches = tooth.roll(center) - pin / self.module / 2 * math.cos(tooth.base_helix_angle)
            if center * self.module + pin / 2 > self.tip_radius and touches > tooth.roll(tooth.form_radius):
                break
        return pin, 2 * center * self.module * math.cos(self.teeth % 2 * math.pi / (2 * self.teeth)) + pin

    def fillet(self, count: int) -> list[complex]:
        """From the root up, on the counterclockwise side of a tooth that points along x."""
        tooth = self.tooth
        # The far end of the cutter's rounding sweeps fastest, so the points crowd toward it.
        arounds = (math.atan(math.tan(0.8 * tooth.fillet_end) * i / (count - 1)) / 0.8 for i in range(count))
        return [self.module * cmath.rect(*tooth.fillet_point(around)) for around in arounds]

    def flank(self, count: int) -> list[complex]:
        """The involute above that fillet."""
        tooth = self.tooth
        low, high = tooth.roll(tooth.form_radius), tooth.roll(tooth.tip_radius)
        radii = (math.hypot(tooth.base_radius, low + (high - low) * i / (count - 1)) for i in range(count))
        return [self.module * cmath.rect(radius, tooth.flank_angle(radius)) for radius in radii]

    @property
    def neck_length(self) -> float | None:
        """Room for the mate to stand a little out of line."""
        return 1.0

    @property
    def perimeter(self) -> float:
        """Of its outline, near enough for the mass of a print's walls."""
        side = self.fillet(5)[:-1] + self.flank(4)
        lands = abs(side[-1]) * cmath.phase(side[-1]) + abs(side[0]) * (math.pi / self.teeth - cmath.phase(side[0]))
        return 2 * self.teeth * (lands + sum(abs(end - start) for start, end in itertools.pairwise(side)))

    def outline(self) -> Contour:
        arcs = [*_arcs(self.fillet), *_arcs(self.flank)]
        side = [*(arc.start for arc in arcs), arcs[-1].end]
        tip = math.tan(cmath.phase(side[-1]) / 2)
        root = math.tan((math.pi / self.teeth - cmath.phase(side[0])) / 2)
        rising = [(arc.start.conjugate(), -arc.bulge) for arc in arcs] + [(side[-1].conjugate(), tip)]
        falling = [(end, -arc.bulge) for end, arc in zip(side[:0:-1], arcs[::-1], strict=True)] + [(side[0], root)]
        return Contour.around(rising + falling, self.teeth, math.pi / 2)

    @property
    def tapers(self) -> bool:
        return True

    def gauges(self) -> list[Gauge]:
        return self.gauges_above(0.0)

    def gauges_above(self, chamfer: float) -> list[Gauge]:
        tooth, z = self.tooth, 0.37 * self.width
        count = tooth.teeth_to_span(in_section=True)
        form, slant = tooth.form_radius * self.module, math.cos(tooth.base_helix_angle)
        gauges = [
            *self.tooth_gauges(z),
            Span("span_over_teeth", tooth.span(count) * self.module, z, count, form, slant),
        ]
        return gauges + self.lead_gauges(chamfer)

    def lead_gauges(self, chamfer: float) -> list[Gauge]:
        """The same tooth at three heights proves the lead, the hand and a herringbone's apex."""
        tooth, gauges = self.tooth, list[Gauge]()
        radius = (tooth.form_radius + tooth.tip_radius) / 2
        half = self.module * cmath.rect(abs(radius), abs(tooth.flank_angle(radius)))
        for name, height in (("bottom", 0.03 + chamfer / self.width), ("middle", 0.45), ("top", 0.97)):
            out = cmath.rect(1, math.pi / 2 + self.twist(height * self.width))
            middle = (half.real * out.real, half.real * out.imag, height * self.width)
            gauges.append(Across(f"tooth_at_{name}", 2 * half.imag, middle, (-out.imag, out.real, 0), metal=True))
        return gauges


def _arcs(curve: Callable[[int], list[complex]]) -> list[Edge]:
    """The fewest that follow it, each through three of its points. A cutting machine runs smoothly along arcs."""
    for count in range(2, 40):
        points, arcs, worst = curve(8 * count + 1), [], 0.0
        for first in range(0, 8 * count, 8):
            start, middle, end = points[first : first + 9 : 4]
            arcs.append(arc := Edge(start, end, math.tan(cmath.phase((end - middle) / (middle - start)) / 2)))
            if arc.bulge:
                center = arc.center
                misses = (abs(abs(point - center) - abs(start - center)) for point in points[first : first + 8])
                worst = max(worst, *misses)
        if worst < ARC_ERROR:
            break
    return arcs
