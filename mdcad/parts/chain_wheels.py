"""The rims of sprockets for silent and conveyor chain: straight flanks, and a chamfer on each side of the tips."""

from __future__ import annotations

import cmath
import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mdcad.mechanics.solve import round_down
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, OverRollers, X, Z
from mdcad.parts.wheel import ToothedRim


@dataclass(frozen=True)
class ChainRim(ToothedRim):
    """A gap is an arc of the root circle, and on each side a rounding and a straight flank."""

    teeth: int
    chain: str
    pitch: float

    @property
    @abstractmethod
    def flank(self) -> tuple[float, float]:
        """Of the gap on +X: the angle of its counterclockwise flank from that axis, and its distance from the axis."""

    @property
    @abstractmethod
    def rounding(self) -> float: ...

    @property
    @abstractmethod
    def relief(self) -> tuple[float, float]:
        """The chamfer on each side of a tooth: how much it takes at the tip, and how far down it runs."""

    @property
    def pitch_radius(self) -> float:
        return self.pitch / (2 * math.sin(math.pi / self.teeth))

    @property
    def depth(self) -> float:
        return self.tip_radius - self.root_radius

    @property
    def width(self) -> float:
        return self.rows()[-1][1]

    @property
    def tooth_width(self) -> float:
        return self.rows()[0][1]

    @property
    def neck_length(self) -> float | None:
        return None

    @cached_property
    def one_pitch(self) -> list[Edge]:
        return self.pitch_up_to(self.tip_radius)

    def pitch_up_to(self, tip: float) -> list[Edge]:
        """Counterclockwise from the root of the gap on +X, over a tooth and through the next root."""
        angle, offset = self.flank
        way, turn = cmath.rect(1, angle), cmath.rect(1, math.tau / self.teeth)

        def at(radius: float, inside: float = 0.0) -> complex:
            return way * complex(math.sqrt(radius**2 - (offset - inside) ** 2), offset - inside)

        def about_axis(start: complex, end: complex) -> Edge:
            return Edge(start, end, math.tan(cmath.phase(end / start) / 4))

        center = at(self.root_radius + self.rounding, self.rounding)
        foot, knee = center * self.root_radius / abs(center), center + 1j * way * self.rounding
        fillet = Edge(foot, knee, math.tan(cmath.phase((knee - center) / (foot - center)) / 4))
        rising = [fillet, Edge(knee, at(tip), 0.0)]
        falling = [
            Edge(each.end.conjugate() * turn, each.start.conjugate() * turn, each.bulge) for each in rising[::-1]
        ]
        return [
            *rising,
            about_axis(rising[-1].end, falling[0].start),
            *falling,
            about_axis(falling[-1].end, foot * turn),
        ]

    def outline(self) -> Contour:
        return Contour.around([(edge.start, edge.bulge) for edge in self.one_pitch], self.teeth, self.first_gap)

    @cached_property
    def gap_volume(self) -> float:
        side = np.array([edge.at(share) for edge in self.one_pitch[:2] for share in np.linspace(0, 1, 40).tolist()])
        radii, gaps = abs(side), 2 * self.teeth * np.angle(side)
        taken, height = self.relief
        chamfers = 2 * taken * np.maximum(1 - (self.tip_radius - radii) / height, 0)
        rings = radii * (gaps * self.tooth_width + (math.tau - gaps) * chamfers)
        return len(self.rows()) * float(np.diff(radii) @ (rings[1:] + rings[:-1]) / 2)

    @property
    def gauge_point(self) -> complex:
        """Halfway up the straight flank, on the right of the tooth on +Y."""
        return self.one_pitch[1].at(0.5) * cmath.rect(1, self.first_gap)

    def gauges(self) -> list[Gauge]:
        gauges: list[Gauge] = []
        (taken, height), point = self.relief, self.gauge_point
        for number, (start, end) in enumerate(self.rows(), 1):
            row, z = f"row_{number}_" if len(self.rows()) > 1 else "", (start + end) / 2
            gauges += [
                *self.tooth_gauges(z, row),
                Across(f"{row}tooth_thickness", 2 * point.real, (0, point.imag, z), X, metal=True),
                Across(f"{row}tooth_width", self.tooth_width, (0, self.root_radius, z), Z, metal=True),
                Across(f"{row}width_near_tip", self.tooth_width - taken, (0, self.tip_radius - height / 2, z), Z, True),
            ]
        return gauges


@dataclass(frozen=True)
class SilentRim(ChainRim):
    """After GOST 13576: two rows, with the groove for the chain's guide plates between them.

    The two working faces of a link include 60 degrees, and each lies `face_offset` from its joint.
    """

    chain_width: float
    plate: float
    face_offset: float
    tooth_length: float
    root_rounding: float

    @property
    def tip_radius(self) -> float:
        return self.pitch / (2 * math.tan(math.pi / self.teeth))

    @property
    def root_radius(self) -> float:
        return self.pitch_radius - (self.tooth_length + 0.1 * self.pitch) / math.cos(math.pi / self.teeth)

    @property
    def groove_radius(self) -> float:
        return self.tip_radius - 0.75 * self.pitch

    @property
    def largest_hub_radius(self) -> float:
        return self.groove_radius

    @property
    def flank(self) -> tuple[float, float]:
        angle = math.pi / 6 - math.pi / self.teeth
        return angle, self.face_offset - self.pitch_radius * math.sin(angle)

    @property
    def rounding(self) -> float:
        """The standard's, or less where two would meet in the middle of the gap."""
        angle, offset = self.flank
        filling = (offset + self.root_radius * math.sin(angle)) / (1 - math.sin(angle))
        return min(self.root_rounding, round_down(0.9 * filling, 0.1))

    @property
    def relief(self) -> tuple[float, float]:
        return round(0.08 * self.pitch, 1), round(0.4 * self.pitch, 1)

    def rows(self) -> list[tuple[float, float]]:
        half = self.chain_width / 2
        return [(0.0, half), (half + 2 * self.plate, self.chain_width + 2 * self.plate)]

    def blank(self) -> list[tuple[float, float]]:
        (_, end), (start, width) = self.rows()
        tip, groove = self.tip_radius, self.groove_radius
        return [(tip, 0.0), (tip, end), (groove, end), (groove, start), (tip, start), (tip, width)]

    def gauges(self) -> list[Gauge]:
        groove = (0.0, (self.groove_radius + self.root_radius) / 2, self.width / 2)
        return [*super().gauges(), Across("guide_groove", 2 * self.plate, groove, Z, metal=False)]


@dataclass(frozen=True)
class ConveyorRim(ChainRim):
    """After ISO 1977: low teeth, and gaps that are longer than the roller, for dirt and for a chain that has worn."""

    roller: float
    inner_width: float
    plate_height: float

    @property
    def clearance(self) -> float:
        """How far a roller can move along the pitch circle."""
        return round(0.04 * self.pitch, 1)

    @cached_property
    def pressure_angle(self) -> float:
        """The standard's, or as much more as a large roller needs to swing out about the joint before it."""
        half, seat = math.pi / self.teeth, self.roller / 2
        joint = cmath.rect(self.pitch_radius, 2 * half)

        def clears(angle: float) -> bool:
            offset = seat - self.pitch_radius * math.sin(half + angle)
            corner = cmath.rect(1, half + angle) * complex(math.sqrt(self.tip_radius**2 - offset**2), offset)
            return abs(corner - joint) <= self.pitch - seat

        angles = [math.radians(min(1.25 * self.teeth, 25) + more) for more in range(15)]
        return next(filter(clears, angles), angles[-1])

    @property
    def root_radius(self) -> float:
        return self.pitch_radius - self.roller / 2

    @property
    def tip_radius(self) -> float:
        return self.pitch_radius + 0.3 * self.roller

    @property
    def over_chain(self) -> float:
        """How far a tooth stands out over the middle of the link that lies on it."""
        return self.tip_radius - self.pitch_radius * math.cos(math.pi / self.teeth)

    @property
    def largest_hub_radius(self) -> float:
        """Clears the link plates, whose middles lie nearest the axis."""
        under = self.pitch_radius * math.cos(math.pi / self.teeth) - 0.55 * self.plate_height - 1
        return round_down(min(under, self.root_radius - 1), 0.5)

    @property
    def rounding(self) -> float:
        return self.roller / 2

    @property
    def flank(self) -> tuple[float, float]:
        aside, lean = self.clearance / (2 * self.pitch_radius), math.pi / self.teeth + self.pressure_angle
        return aside + lean, self.roller / 2 - self.pitch_radius * math.sin(lean)

    @property
    def relief(self) -> tuple[float, float]:
        return round(0.15 * self.tooth_width, 1), round(0.5 * self.roller, 1)

    @property
    def over_rollers(self) -> float:
        return 2 * self.pitch_radius * math.cos(self.teeth % 2 * math.pi / (2 * self.teeth)) + self.roller

    def rows(self) -> list[tuple[float, float]]:
        return [(0.0, round_down(0.9 * self.inner_width - 1, 0.5))]

    def gauges(self) -> list[Gauge]:
        rollers = OverRollers(
            "diameter_over_rollers", self.over_rollers, self.width / 2, self.pitch_radius, self.roller
        )
        return [*super().gauges(), rollers]
