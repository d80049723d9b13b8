"""Shortens a long view, by taking out stretches through which only straight lengths run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mdcad.documents.assembly.pieces import Piece, bounds_of_all

# Nothing shorter than this is broken, in mm; nor anything that is less than so many times as long as it is wide.
SHORTEST, SLENDER = 600.0, 1.8
REPEATED = 3


class Gap(NamedTuple):
    """Along `axis`, so much is `taken` from about `middle`. In the view a `slit` stays open, at `shown`."""

    axis: int
    middle: float
    taken: float
    shown: float
    slit: float


@dataclass(frozen=True)
class Breaks:
    gaps: Sequence[Gap] = ()

    @classmethod
    def of(cls, pieces: Sequence[Piece], below: float = np.inf, axis: int | None = None) -> Breaks:
        """Along their longest side, or the one given; and only `below` that place on it."""
        sizes = np.ptp(bounds_of_all(pieces), axis=0)
        axis = int(np.argmax(sizes)) if axis is None else axis
        length, width = sizes[axis], np.delete(sizes, axis).max()
        if length < max(SHORTEST, SLENDER * width):
            return cls()
        pieces = _without_repeats(pieces, axis, length)
        levels = np.unique(np.concatenate([piece.points[:, axis] for piece in pieces]).round(1))
        stretches, kept = [], max(0.15 * width, 60.0)
        for index in np.argsort(-np.diff(levels))[:8]:
            start, end = levels[index : index + 2].tolist()
            worth = end - start > max(2 * kept, 0.13 * length) and length > 1.2 * width
            if worth and start < below and _straight(pieces, axis, start, end):
                stretches.append(((start + end) / 2, end - start - kept))
                length -= end - start - kept
        gaps: list[Gap] = []
        for middle, taken in sorted(stretches):
            gaps.append(Gap(axis, middle, taken, middle - taken / 2 - sum(gap.taken for gap in gaps), 0.012 * length))
        return cls(gaps)

    def shown(self, points: np.ndarray) -> np.ndarray:
        """Where the view has points of space."""
        moved = np.array(points, float)
        for gap in self.gaps:
            moved[..., gap.axis] -= (points[..., gap.axis] - gap.middle + gap.taken / 2).clip(0, gap.taken)
        return moved

    def shortened(self, pieces: Sequence[Piece]) -> list[Piece]:
        return [replace(piece, shown_at=self.shown(piece.points)) if self.gaps else piece for piece in pieces]

    def swallows(self, shortened: Piece) -> bool:
        """Whether the whole of it was taken out."""
        return bool(self.in_gap(shortened.bounds).all() and np.ptp(shortened.bounds, axis=0).min() < 1e-6)

    def in_gap(self, shown: np.ndarray) -> np.ndarray:
        inside = np.zeros(len(shown), bool)
        for gap in self.gaps:
            inside |= abs(shown[:, gap.axis] - gap.shown) < gap.slit / 2
        return inside

    def lines(self, shortened: Sequence[Piece], camera: np.ndarray) -> Iterator[list[complex]]:
        """A line with a zigzag at each side of each gap."""
        for gap in self.gaps:
            along = complex(*camera[:2, gap.axis])
            passing = [each for each in shortened if each.bounds[0, gap.axis] < gap.shown < each.bounds[1, gap.axis]]
            if abs(along) < 0.1 or not passing:
                continue
            corners = bounds_of_all(passing)
            corners[:, gap.axis] = gap.shown
            box = np.stack(np.meshgrid(*corners.T), axis=-1).reshape(-1, 3) @ camera[:2].T @ [1, 1j]
            way, middle = along / abs(along), complex(box.mean())
            half = float(abs(((box - middle) / way).imag).max()) + gap.slit
            zigzag = [-1j * half, *(gap.slit * each for each in (-0.6j, 0.6 - 0.3j, -0.6 + 0.3j, 0.6j)), 1j * half]
            for side in (-0.5, 0.5):
                yield [middle + side * gap.slit * along + way * point for point in zigzag]


def _without_repeats(pieces: Sequence[Piece], axis: int, length: float) -> list[Piece]:
    """Of small bought things that recur all along, as the guides on a rod do, the last stands for the others."""
    small = [each for each in pieces if each.part.bought and not each.fastener and each.extent < 0.01 * length]
    left_out: set[Piece] = set()
    for name in {piece.name for piece in small}:
        row = sorted((piece for piece in small if piece.name == name), key=lambda piece: piece.middle[axis])
        if len(row) >= REPEATED and row[-1].middle[axis] - row[0].middle[axis] > length / 3:
            left_out.update(row[:-1])
    return [piece for piece in pieces if piece not in left_out]


def _straight(pieces: Sequence[Piece], axis: int, start: float, end: float) -> bool:
    """Whether every face that passes the stretch runs along it."""
    for piece in pieces:
        levels = piece.points[:, axis][piece.mesh.faces]
        passing = (levels.min(axis=1) < (start + end) / 2) & (levels.max(axis=1) > (start + end) / 2)
        if (abs(piece.mesh.normals[passing] @ piece.matrix[axis, :3]) > 2e-3).any():
            return False
    return True
