"""The shapes of couplings: a turned part with a keyway, a sleeve with internal teeth, a yoke and a cross."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass
from functools import cached_property

from mdcad.mechanics.involute import Tooth
from mdcad.mechanics.solve import integral
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Across, Count, Gauge, InnerDiameter, OuterDiameter, X, Y, Z
from mdcad.parts.part import Shape
from mdcad.parts.plain import BoltCircle, Turned
from mdcad.parts.stock import Stock, bar_stock, plate_stock, round_stock
from mdcad.parts.wheel import Hub, SetScrew


@dataclass(frozen=True)
class Keyed(Shape):
    """A turned part whose bore is that of `hub`. Its set screws lie over the keyway, on +Y."""

    turned: Turned
    hub: Hub
    screws: tuple[SetScrew, ...] = ()
    printed: bool = False

    @property
    def length(self) -> float:
        return self.hub.length

    @property
    def volume(self) -> float:
        return self.turned.volume - self.hub.broached_volume - sum(map(self.hub.screw_volume, self.screws))

    @property
    def raw(self) -> Stock:
        return self.turned.raw

    @property
    def reach(self) -> float:
        return self.turned.reach

    def gauges(self) -> list[Gauge]:
        hub = self.hub
        in_metal = (0, -(hub.bore / 2 + 0.5), (hub.start + hub.end) / 2)
        return [
            *self.turned.gauges(),
            Across("wall_length", hub.length, in_metal, Z, metal=True),
            *hub.keyway_gauges(hub.start + 0.5),
            *(hub.screw_gauge(screw, f"set_screw_hole_{number}") for number, screw in enumerate(self.screws, 1)),
            *(gauge for i, screw in enumerate(self.screws, 1) for gauge in hub.pocket_gauges(screw, f"nut_pocket_{i}")),
        ]


@dataclass(frozen=True)
class ToothedSleeve(Shape):
    """A tube with internal teeth from end to end. Each gap has the form of `gap`, and one points along +Y.

    `screws` are tapped `screw_depth` into both ends.
    """

    gap: Tooth
    module: float
    minor: float
    major: float
    outside: float
    length: float
    screws: BoltCircle
    screw_depth: float

    @property
    def teeth(self) -> int:
        return int(self.gap.teeth)

    @property
    def pitch_diameter(self) -> float:
        return self.teeth * self.module

    @property
    def gap_chord(self) -> float:
        """On the pitch circle."""
        return self.pitch_diameter * math.sin(self.gap.thickness / self.teeth)

    def _flank(self, radius: float) -> complex:
        return cmath.rect(radius, self.gap.flank_angle(radius / self.module))

    def opening(self) -> Contour:
        """Each flank is four arcs, which stay within 0.001 modules of the involute."""
        minor, pitch = self.minor / 2, self.pitch_diameter / 2
        radii = (minor, minor + 0.4 * (pitch - minor), pitch, (pitch + self.major / 2) / 2, self.major / 2)
        points, bulges = [self._flank(radius) for radius in radii], []
        for low, high in itertools.pairwise(radii):
            middle = self._flank((low + high) / 2)
            bulges.append(math.tan(cmath.phase((self._flank(high) - middle) / (middle - self._flank(low))) / 2))
        floor = math.tan(cmath.phase(points[-1]) / 2)
        tip = math.tan((math.pi / self.teeth - cmath.phase(points[0])) / 2)
        outward = zip((point.conjugate() for point in points), [*(-bulge for bulge in bulges), floor], strict=True)
        one = [*outward, *zip(points[::-1], [*(-bulge for bulge in bulges[::-1]), tip], strict=True)]
        return Contour.around(one, self.teeth, math.pi / 2)

    @cached_property
    def volume(self) -> float:
        gap = integral(lambda r: 2 * r * self.gap.flank_angle(r / self.module), self.minor / 2, self.major / 2)
        holes = 2 * self.screws.count * math.pi * self.screws.diameter**2 / 4 * self.screw_depth
        return (math.pi * (self.outside**2 - self.minor**2) / 4 - self.teeth * gap) * self.length - holes

    @property
    def raw(self) -> Stock:
        return round_stock(self.outside, self.length)

    @property
    def reach(self) -> float:
        return self.outside / 2

    def gauges(self) -> list[Gauge]:
        z, pitch, screws = self.length / 2, self.pitch_diameter / 2, self.screws
        gauges: list[Gauge] = [
            OuterDiameter("outside_diameter", self.outside, z),
            InnerDiameter("tip_diameter", self.minor, z),
            Count("teeth", self.teeth, z, pitch + 0.1 * self.module),
            Across("gap_chord", self.gap_chord, (0, self._flank(pitch).real, z), X, metal=False),
            Across("wall_at_gap", (self.outside - self.major) / 2, (0, (self.outside + self.major) / 4, z), Y, True),
            Across("length", self.length, (0, self.major / 2 + 0.5, z), Z, metal=True),
        ]
        for end, height in (("lower", 1.0), ("upper", self.length - 1)):
            gauges.append(Count(f"{end}_screw_holes", screws.count, height, screws.circle / 2))
            gauges.append(Across(f"{end}_screw_hole", screws.diameter, (0, screws.circle / 2, height), X, False))
        return gauges


@dataclass(frozen=True)
class Yoke(Shape):
    """Two ears on a bridge, which is level with the start of the hub. The eyes lie on the X axis.

    Only a printed yoke has a `chamfer`, on the end of its hub.
    """

    hub: Hub
    opening: float
    ear_thickness: float
    ear_width: float
    bridge: float
    eye: float
    chamfer: float = 0.0

    @property
    def width(self) -> float:
        return self.opening + 2 * self.ear_thickness

    def profile(self) -> Contour:
        """Of an ear with the bridge, as (y, z)."""
        half, top = self.ear_width / 2, self.hub.start + self.bridge
        return Contour.through([(-half, 0, 1.0), (half, 0), (half, top), (-half, top)])

    @property
    def volume(self) -> float:
        hub, radius = self.hub, self.hub.diameter / 2
        ear = self.ear_width * hub.start + math.pi * (self.ear_width**2 / 8 - self.eye**2 / 4)
        half = min(radius, self.ear_width / 2)
        shared = integral(lambda y: 2 * math.sqrt(radius**2 - y**2), -half, half)
        tube = math.pi * (hub.diameter**2 - hub.bore**2) / 4 * hub.length - hub.broached_volume
        tube -= math.pi * self.chamfer**2 * (hub.diameter + hub.bore) / 2
        screw = hub.screw_volume(hub.set_screw) if hub.set_screw else 0.0
        return 2 * ear * self.ear_thickness + (self.width * self.ear_width - shared) * self.bridge + tube - screw

    @property
    def raw(self) -> Stock:
        sizes = (max(self.ear_width, self.hub.diameter), self.width, self.hub.end + self.ear_width / 2)
        first, second, length = (math.ceil(size + 2) for size in sizes)
        return bar_stock(f"block {first} x {second}", min(first, second), length, "milled")

    @property
    def reach(self) -> float:
        return math.hypot(self.width, self.ear_width) / 2

    def gauges(self) -> list[Gauge]:
        hub, x, z = self.hub, (self.opening + self.ear_thickness) / 2, (self.eye / 2 + self.hub.start) / 2
        gauges: list[Gauge] = [
            InnerDiameter("bore", hub.bore, hub.end - 0.5),
            OuterDiameter("hub_diameter", hub.diameter, hub.end - 0.5),
            Across("hub_length", hub.length, (0, -hub.bore / 2 - 0.5, (hub.start + hub.end) / 2), Z, metal=True),
            Across("opening", self.opening, (0, 0, z), X, metal=False),
            Across("ear_width", self.ear_width, (x, 0, z), Y, metal=True),
            *hub.keyway_gauges(hub.end - 0.5),
            *([hub.screw_gauge(hub.set_screw), *hub.pocket_gauges(hub.set_screw)] if hub.set_screw else []),
        ]
        if chamfer := self.chamfer:
            gauges.append(InnerDiameter("bore_chamfer", hub.bore + chamfer, hub.end - chamfer / 2))
            gauges.append(OuterDiameter("hub_chamfer", hub.diameter - chamfer, hub.end - chamfer / 2))
        for name, side in (("left", -x), ("right", x)):
            gauges.append(Across(f"{name}_ear", self.ear_thickness, (side, 0, z), X, metal=True))
            gauges.append(Across(f"{name}_eye", self.eye, (side, 0, 0), Z, metal=False))
        return gauges


@dataclass(frozen=True)
class Cross(Shape):
    """A square block about the origin, with four pins along X and Y. `span` is over their ends."""

    pin: float
    span: float
    block: float
    thickness: float

    @property
    def volume(self) -> float:
        return self.block**2 * self.thickness + math.pi * self.pin**2 / 2 * (self.span - self.block)

    @property
    def raw(self) -> Stock:
        side = math.ceil(self.span + 2)
        return plate_stock(math.ceil(self.thickness + 2), side, side, "turned")

    @property
    def reach(self) -> float:
        return max(math.hypot(self.span, self.pin), math.hypot(self.block, self.block)) / 2

    def gauges(self) -> list[Gauge]:
        at = (self.span + self.block) / 4
        pins = ((at, 0.0, 0.0), (0.0, at, 0.0), (-at, 0.0, 0.0), (0.0, -at, 0.0))
        return [
            Across("span_x", self.span, (0, 0, 0), X, metal=True),
            Across("span_y", self.span, (0, 0, 0), Y, metal=True),
            Across("thickness", self.thickness, (0, 0, 0), Z, metal=True),
            Across("block", self.block, (0, 0, (self.pin + self.thickness) / 4), X, metal=True),
            *(Across(f"pin_{number}", self.pin, point, Z, metal=True) for number, point in enumerate(pins, 1)),
        ]
