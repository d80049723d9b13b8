"""What a drawing is made of. Points are complex numbers, in millimeters on the paper."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from mdcad.documents.lettering import text_width
from mdcad.parts.contour import Contour

TEXT = 2.5


class Layer(NamedTuple):
    """Line widths and dashes after ISO 128; `color` is a DXF color number."""

    width: float
    color: int
    dashes: tuple[float, ...] = ()


LAYERS = {
    "OUTLINE": Layer(0.35, 7),
    "HIDDEN": Layer(0.18, 8, (3, 1)),
    "CENTER": Layer(0.18, 1, (8, 1, 0.5, 1)),
    "PLANES": Layer(0.5, 7),
    "HATCH": Layer(0.13, 8),
    "DIMENSIONS": Layer(0.18, 5),
    "TEXT": Layer(0.25, 7),
    "BALLOONS": Layer(0.25, 7),
    "CAPTIONS": Layer(0.18, 8),
    "FRAME": Layer(0.35, 7),
    "TABLES": Layer(0.18, 7),
}


@dataclass(frozen=True)
class Line:
    points: Sequence[complex]
    layer: str = "OUTLINE"

    def footprint(self) -> shapely.Geometry:
        return shapely.LineString([xy(point) for point in self.points])


@dataclass(frozen=True)
class Loop:
    contour: Contour
    layer: str = "OUTLINE"

    def footprint(self) -> shapely.Geometry:
        return shapely.LinearRing(self.contour.points(0.2))


@dataclass(frozen=True)
class Strokes:
    """The many lines of a view of meshes, each an array of points."""

    runs: Sequence[np.ndarray]
    layer: str = "OUTLINE"

    @cached_property
    def points(self) -> np.ndarray:
        return np.concatenate(self.runs)

    def footprint(self) -> shapely.Geometry:
        """The box around them all."""
        x, y = self.points.real, self.points.imag
        return shapely.box(x.min(), y.min(), x.max(), y.max())


@dataclass(frozen=True)
class Hatch:
    """Its lines rise to the right, or fall if `slope` is -1."""

    region: shapely.Polygon
    layer: str = "HATCH"
    slope: int = 1

    def footprint(self) -> shapely.Geometry:
        return self.region

    @property
    def spacing(self) -> float:
        """Closer in a thin wall."""
        return min(2.5, max(0.8, 1.5 * self.region.area / self.region.length))


@dataclass(frozen=True)
class Arrow:
    tip: complex
    direction: complex
    layer: str = "DIMENSIONS"
    half_width: float = 0.4

    @property
    def points(self) -> list[complex]:
        return [self.tip, *(self.tip - self.direction * complex(2.5, side * self.half_width) for side in (1, -1))]

    def footprint(self) -> shapely.Geometry:
        return shapely.Polygon([xy(point) for point in self.points])


@dataclass(frozen=True)
class Label:
    """One line of text. `at` is the middle of it, or of its left end."""

    text: str
    at: complex
    height: float = TEXT
    upright: bool = False
    left: bool = False
    layer: str = "TEXT"

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    def footprint(self) -> shapely.Geometry:
        half = complex(self.width / 2 + 0.3, 0.72 * self.height)
        middle = self.at + self.left * self.width / 2
        half = complex(half.imag, half.real) if self.upright else half
        return shapely.box(*xy(middle - half), *xy(middle + half))


@dataclass(frozen=True)
class Dimension:
    """A measure, and the marks that show it. `<>` in `text` stands for the measure, as in DXF.

    The `points` of a `linear` one are its two ends and a point on its line; of a `radius`, the center
    and a point on the arc; of a `diameter`, two opposite points.
    """

    kind: str
    points: Sequence[complex]
    text: str
    scale: float
    marks: Sequence[Line | Loop | Arrow | Label]
    upright: bool = False
    layer: str = "DIMENSIONS"

    def footprint(self) -> shapely.Geometry:
        return shapely.GeometryCollection([mark.footprint() for mark in self.marks])


Mark = Line | Loop | Strokes | Hatch | Arrow | Label | Dimension


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def unit(vector: complex) -> complex:
    return cmath.rect(1, cmath.phase(vector))


def bounds_of(marks: Iterable[Mark]) -> tuple[float, float, float, float]:
    left, bottom, right, top = shapely.total_bounds([mark.footprint() for mark in marks]).tolist()
    return left, bottom, right, top


def shifted(mark: Mark, by: complex) -> Mark:
    """Of those that a symbol is made of."""
    match mark:
        case Line():
            return Line([point + by for point in mark.points], mark.layer)
        case Loop():
            return Loop(mark.contour.moved(shift=by), mark.layer)
        case Arrow():
            return replace(mark, tip=mark.tip + by)
    assert isinstance(mark, Label)
    return replace(mark, at=mark.at + by)


def plain_marks(marks: Iterable[Mark]) -> list[Mark]:
    """With each dimension as the marks that show it."""
    return [each for mark in marks for each in (mark.marks if isinstance(mark, Dimension) else [mark])]
