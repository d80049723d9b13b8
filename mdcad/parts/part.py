"""A part: a shape, what it is made of, and where it goes."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from mdcad.core.materials import Material
from mdcad.core.records import ForMetal
from mdcad.core.units import MM
from mdcad.parts.gauges import Gauge, Point, X, Z
from mdcad.parts.stock import Making, Stock

# In mm. The first layer spreads, and a chamfer of this height gives it room.
BED_CHAMFER = 0.4
# Sorts of `goods`.
BEARINGS, BELTS = ("bearing", "bearing_unit"), ("belt", "timing_belt")
LOOPS = (*BELTS, "chain", "multiple_chain", "wide_chain")


class Shape(ABC):
    """Dimensions alone. `mdcad.solids` has a builder for each class of shape."""

    @property
    @abstractmethod
    def volume(self) -> float:
        """In mm³, from the dimensions and never from the solid."""

    @property
    @abstractmethod
    def raw(self) -> Stock:
        """What to cut it from."""

    @property
    def stock(self) -> str:
        return self.raw.name

    @property
    @abstractmethod
    def reach(self) -> float:
        """No point of it lies farther than this from its z axis."""

    @abstractmethod
    def gauges(self) -> list[Gauge]: ...


@dataclass(frozen=True)
class Placement:
    """Where a part's own origin, x axis and z axis lie in an assembly."""

    origin: Point = (0.0, 0.0, 0.0)
    x_axis: Point = X
    z_axis: Point = Z

    def __mul__(self, inner: Placement) -> Placement:
        """Where something lies that has the placement `inner` within this one."""
        x, y, z = (offset + along for offset, along in zip(self.origin, self.direction(inner.origin), strict=True))
        return Placement((x, y, z), self.direction(inner.x_axis), self.direction(inner.z_axis))

    def inverse(self) -> Placement:
        x, _, z = zip(self.x_axis, self.direction((0.0, 1.0, 0.0)), self.z_axis, strict=True)
        a, b, c = Placement(x_axis=x, z_axis=z).direction(self.origin)
        return Placement((-a, -b, -c), x, z)

    def direction(self, own: Point) -> Point:
        """A direction along the part's own axes, along those of the assembly."""
        (a, b, c), (d, e, f) = self.z_axis, self.x_axis
        x, y, z = own[0], own[1], own[2]
        return (
            x * d + y * (b * f - c * e) + z * a,
            x * e + y * (c * d - a * f) + z * b,
            x * f + y * (a * e - b * d) + z * c,
        )

    @classmethod
    def turned(cls, angle: float, x: float = 0.0) -> Placement:
        """On an axis parallel to Z."""
        return cls((x, 0.0, 0.0), (math.cos(angle), math.sin(angle), 0.0))


@dataclass(frozen=True)
class PrintSetup:
    """In mm: the printer's room, and the thickness of the solid walls around the infill.

    `pose` lays the shape on the bed, which is z = 0 of its STL and 3MF files. `area` gives the surface of a shape.
    """

    bed: Point
    shell: float
    infill: float
    area: Callable[[Shape], float]
    pose: Placement = Placement()


@dataclass(frozen=True)
class Part:
    """A bought part has a `designation`, and its shape is only an envelope. `goods` is its row in the catalog `costs`.

    `placements` put each piece in the assembly. A moving part's `motion` has them again for each of the
    positions in which the assembly is checked for collision. A part with `printing` is printed.
    """

    name: str
    shape: Shape
    material: Material | None = None
    quantity: int = 1
    designation: str = ""
    catalog_mass: float | None = None
    placements: tuple[Placement, ...] = ()
    notes: tuple[str, ...] = ()
    motion: tuple[tuple[Placement, ...], ...] = ()
    printing: PrintSetup | None = None
    goods: str = "hardware"
    # In mm. Its outline file allows for a cut of this width.
    kerf: float = 0.0

    @property
    def bought(self) -> bool:
        return bool(self.designation)

    @property
    def stock(self) -> str:
        return "filament" if self.printing else self.shape.stock

    @property
    def making(self) -> Making:
        return "bought" if self.bought else "printed" if self.printing else self.shape.raw.making

    @property
    def bed_pose(self) -> Placement | None:
        """Where its mesh does not lie as its solid does."""
        return self.printing.pose if self.printing and self.printing.pose != Placement() else None

    def of_mesh(self, placements: tuple[Placement, ...]) -> tuple[Placement, ...]:
        """Placements of its solid, as those of its mesh."""
        return tuple(each * pose.inverse() for each in placements) if (pose := self.bed_pose) else placements

    @property
    def mass(self) -> float:
        """Of one piece, in kg."""
        if self.catalog_mass is not None:
            return self.catalog_mass
        assert self.material is not None, f"{self.name} needs a material or a catalog mass"
        return self.shape.volume * MM**3 * self.material.density

    @property
    def filament_mass(self) -> float:
        """Of one printed piece, in kg. `mass` is that of the solid."""
        assert self.printing is not None
        walls = min(1.0, self.printing.area(self.shape) * self.printing.shell / self.shape.volume)
        return self.mass * (walls + (1 - walls) * self.printing.infill)

    def at(self, *placements: Placement) -> Part:
        return replace(self, placements=placements, motion=())

    def shifted(self, by: Point) -> Part:
        def moved(placements: tuple[Placement, ...]) -> tuple[Placement, ...]:
            return tuple(Placement(by) * each for each in placements)

        return replace(self, placements=moved(self.placements), motion=tuple(map(moved, self.motion)))


def without_machining(notes: Iterable[str]) -> tuple[str, ...]:
    """Those that hold for a printed part too."""
    return tuple(note for note in notes if note and not isinstance(note, ForMetal))
