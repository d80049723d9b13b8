"""Parts in their places, in mm; and points, loads and seams of such a layout in the SI that elements take."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from mdcad.assembly.tree import Assembly
from mdcad.core.materials import Material
from mdcad.core.units import MM
from mdcad.machines.cases import Keys
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Point, X
from mdcad.parts.part import Part, Placement, Shape
from mdcad.parts.plain import Plate, Turned

# In mm, the thicknesses in which plate is sold.
PLATES = (6, 8, 10, 12, 15, 20, 25, 30, 40, 50)


def made(name: str, shape: Shape, material: Material | None, *places: Placement, note: str = "") -> Part:
    return placed(name, Part(name, shape, material), *places, note=note)


def placed(name: str, part: Part, *places: Placement, note: str = "") -> Part:
    """With no place it is listed, and not modeled."""
    notes = tuple(dict.fromkeys(filter(None, (*part.notes, note))))
    return replace(part.at(*places), name=name, quantity=len(places) or part.quantity, notes=notes)


def parts_in(whole: Assembly) -> dict[str, Part]:
    """By their names, at any depth, but for the hardware of its joints."""
    return {each.name: each for node in whole.nodes() for each in node.members if isinstance(each, Part)}


def within(frames: Iterable[Placement], part: Part) -> list[Placement]:
    """Its own placements, in each of the frames."""
    return [frame * place for frame in frames for place in part.placements]


def at(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Placement:
    return Placement((x, y, z))


def in_plane(point: complex, angle: float = 0.0, x: float = 0.0) -> Placement:
    """In the plane of a linkage, whose real axis is Y and imaginary axis Z. Its own z points along X."""
    turn = cmath.rect(1, angle)
    return Placement((x, point.real, point.imag), (0.0, turn.real, turn.imag), X)


def along_x(x: float, y: float = 0.0, z: float = 0.0) -> Placement:
    """For a bar that runs along +x from there, with its height along y."""
    return Placement((x, y, z), (0.0, 0.0, -1.0), X)


def point(*millimeters: float) -> list[float]:
    return [each * MM for each in millimeters]


def load(at: float, fy: float = 0.0, fz: float = 0.0, **others: Any) -> Keys:
    return {"at": at * MM, "fy": fy, "fz": fz, **others}


def each_of(name: str, millimeters: Iterable[float]) -> list[Keys]:
    """Options for one size."""
    return [{name: each * MM} for each in millimeters]


def ring(diameter: float) -> list[Keys]:
    return [{"diameter": diameter * MM}]


def two_lines(run: float, apart: float) -> list[Keys]:
    """Along y."""
    return [{"start": point(x, -run / 2), "end": point(x, run / 2)} for x in (-apart / 2, apart / 2)]


def all_round(width: float, height: float) -> list[Keys]:
    across = [{"start": point(-width / 2, y), "end": point(width / 2, y)} for y in (-height / 2, height / 2)]
    return [*two_lines(height, width), *across]


def bought(name: str, shape: Shape, words: str, mass: float, *places: Placement, goods: str = "hardware") -> Part:
    """Its shape is only an envelope."""
    return placed(name, Part(name, shape, None, 1, words, mass, goods=goods), *places)


def listed(name: str, words: str, mass: float, quantity: int = 1, goods: str = "hardware") -> Part:
    """A bought part that is not modeled."""
    return Part(name, Turned.cylinder(10, 10), None, quantity, words, mass, goods=goods)


def between(start: Point, end: Point, side: Point = X) -> Placement:
    """For a bar that runs from one point to the other, with its x leaning toward `side`."""
    z = np.subtract(end, start) / math.dist(start, end)
    x = np.array(side) - z * (z @ side)
    return Placement(start, tuple((x / np.linalg.norm(x)).tolist()), tuple(z.tolist()))


def polygon(points: Iterable[complex]) -> Contour:
    return Contour.through((point.real, point.imag) for point in points)


def centered(width: float, height: float) -> Contour:
    return Contour.rectangle(-width / 2, -height / 2, width / 2, height / 2)


def center_of_mass(whole: Assembly) -> np.ndarray:
    """Of its placed parts as they first stand, each taken at the middle of its blank."""

    def moments(node: Assembly | Part, frame: Placement) -> Iterator[np.ndarray]:
        for place in (frame * each for each in node.placements):
            if isinstance(node, Part):
                yield node.mass * np.array([*(place * at(*_middle(node.shape))).origin, 1.0])
            else:
                yield from (each for inner in node.members for each in moments(inner, place))

    total = np.sum(list(moments(whole, Placement())), axis=0)
    return np.asarray(total[:3] / total[3])


def _middle(shape: Shape) -> Point:
    if isinstance(shape, Plate):
        left, bottom, right, top = shape.outline.bounds
        return (left + right) / 2, (bottom + top) / 2, shape.thickness / 2
    if isinstance(shape, Turned):
        return 0.0, 0.0, sum(shape.section.bounds[1::2]) / 2
    return 0.0, 0.0, getattr(shape, "length", 0.0) / 2


def hull(points: Iterable[complex]) -> Contour:
    """The convex outline around them."""

    def half(run: list[complex]) -> list[complex]:
        kept: list[complex] = []
        for each in run:
            while len(kept) > 1 and ((kept[-1] - kept[-2]).conjugate() * (each - kept[-2])).imag <= 1e-6:
                kept.pop()
            kept.append(each)
        return kept[:-1]

    ordered = sorted(points, key=lambda each: (round(each.real, 6), each.imag))
    return polygon([*half(ordered), *half(ordered[::-1])])


def around(center: complex, radius: float, sides: int = 8) -> list[complex]:
    """The corners of a polygon whose sides touch that circle."""
    return [center + cmath.rect(radius / math.cos(math.pi / sides), math.tau * (i + 0.5) / sides) for i in range(sides)]


def mass_above_ground(whole: Assembly) -> float:
    """An upright piece that passes z = 0 counts by its length. What is not modeled counts."""

    def masses(node: Assembly | Part, frame: Placement) -> Iterator[float]:
        if isinstance(node, Part) and not node.placements:
            yield node.mass * node.quantity
        for place in (frame * each for each in node.placements):
            if isinstance(node, Assembly):
                yield from (each for inner in node.members for each in masses(inner, place))
            elif (low := place.origin[2]) < 0:
                yield node.mass * max(0.0, 1 + low / (2 * _middle(node.shape)[2]))
            else:
                yield node.mass

    return float(sum(masses(whole, Placement())))
