"""The holes that tell one end of a bar or a plate from the other."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mdcad.documents.assembly.pieces import Piece, carried
from mdcad.parts.plain import Bar, Plate

# In mm. Holes that lie nearer than this when a piece is reversed are in their place.
ALIKE = 0.6


def telling_holes(piece: Piece) -> Iterator[tuple[int, np.ndarray, int]]:
    """In its own frame: an axis along which it is not symmetric, a hole that shows it, and that hole's axis."""
    middle, holes = piece.mesh.bounds.mean(axis=0), list(_holes(piece))
    rows = np.array([[*center, size, 10 * through] for center, size, through in holes])
    for axis in range(3):
        for (center, _, through), row in zip(holes, rows, strict=True):
            mirrored = row.copy()
            mirrored[axis] = 2 * middle[axis] - row[axis]
            if through != axis and abs(rows - mirrored).max(axis=1).min() > ALIKE:
                yield axis, center, through
                break


def _holes(piece: Piece) -> Iterator[tuple[np.ndarray, float, int]]:
    """The middle, the size and the axis of each. An odd outline, or the flange of an angle, tells its way by itself."""
    shape, middle = piece.part.shape, piece.mesh.bounds.mean(axis=0)
    if isinstance(shape, Bar):
        for hole in sorted(shape.holes, key=lambda each: each.z):
            through, center = "xy".index(hole.along), np.array([*middle[:2], hole.z])
            if not shape.open_walls:
                center[1 - through] = hole.offset
            yield center, hole.diameter + hole.slot, through
    elif isinstance(shape, Plate) and _is_stepped(shape):
        for opening in sorted(shape.holes, key=lambda each: not each.as_circle()):
            left, bottom, right, top = opening.bounds
            yield np.array([(left + right) / 2, (bottom + top) / 2, middle[2]]), right - left, 2


def two_holes(piece: Piece) -> list[np.ndarray]:
    """Of a plate with no square edge to measure from: its largest round hole, and the one farthest from that.

    For a disk the first is its middle. There are fewer, if it has no more.
    """
    shape = piece.part.shape
    if not isinstance(shape, Plate) or _is_stepped(shape):
        return []
    circles = [circle for each in (shape.outline, *shape.holes) if (circle := each.as_circle())]
    if not circles:
        return []
    first = max(circles, key=lambda circle: round(circle[1], 6))[0]
    second = max((center for center, _ in circles), key=lambda center: round(abs(center - first), 6))
    centers = [first, second][: 1 + (abs(second - first) > ALIKE)]
    return [carried(piece.matrix, np.array([each.real, each.imag, 0.0])) for each in centers]


def _is_stepped(plate: Plate) -> bool:
    """Whether all its edges run along x or y."""
    runs = ((edge.end - edge.start, edge.bulge) for edge in plate.outline.edges())
    return all(not bulge and abs(run.real * run.imag) < 1e-6 for run, bulge in runs)
