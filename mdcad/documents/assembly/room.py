"""Finds balloons and symbols a place that is clear of the parts, the dimensions and one another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from mdcad.documents.drawing.marks import Arrow, Label, Line, Loop, Mark, Strokes, bounds_of, plain_marks, unit, xy
from mdcad.documents.drawing.packing import Box
from mdcad.documents.drawing.signs import Sign
from mdcad.documents.raster import counted
from mdcad.parts.contour import Contour

# In mm of paper. The room is a grid of 1 mm, which reaches `AROUND` beyond the view.
RADIUS, DOT, AROUND = 4.4, 0.7, 110
# No leader is level or upright, where it could be taken for an edge.
_WAYS = np.exp(1j * np.radians([angle for angle in range(0, 360, 10) if 10 < angle % 90 < 80]))
_LENGTHS = np.array([*range(9, 45, 3), *range(46, 100, 6), *range(104, 260, 12)])
# A leader may be so many millimeters longer if that spares it a crossing, a text, or 1 mm more of paper.
CROSSING, OVER_TEXT, GROWTH = 35.0, 1000.0, 1.2
# Likewise, if it then comes from the side on which a weld lies.
WRONG_SIDE = 400.0


class Room:
    """`covered` are points of the paper that lie on the parts."""

    def __init__(self, marks: Sequence[Mark], covered: np.ndarray) -> None:
        self.marks: list[Mark] = []
        self.box = np.array(bounds_of(marks))
        self._corner = complex(*np.floor(self.box[:2])) - AROUND * (1 + 1j)
        width, height = (self.box[2:] - self.box[:2]).astype(int) + 2 * AROUND
        self._taken, self._texts = np.zeros((2, width, height), bool)
        self._leaders = np.empty((0, 2), complex)
        runs: list[np.ndarray] = []
        for mark in plain_marks(marks):
            if isinstance(mark, Label):
                self._fill(mark.footprint().bounds)
            elif isinstance(mark, Strokes):
                runs += mark.runs
            elif isinstance(mark, Loop):
                runs.append(shapely.get_coordinates(mark.footprint()) @ [1, 1j])
            elif isinstance(mark, Line | Arrow):
                runs.append(np.array(mark.points, complex))
        self._taken[self._cells(np.concatenate([covered, _along(runs)]))] = True

    def balloon(self, tips: Sequence[complex], tag: str) -> None:
        box = (-RADIUS, -RADIUS, RADIUS, RADIUS)
        tip, center, _ = self._place(tips, box, box, RADIUS)
        self.marks += [
            Line([tip, center - RADIUS * unit(center - tip)], "DIMENSIONS"),
            *(Loop(Contour.circle(size, *xy(tip)), "TEXT") for size in (DOT, DOT / 2)),
            Loop(Contour.circle(2 * RADIUS, *xy(center)), "TEXT"),
            Label(tag, center, 3.2 if len(tag) < 3 else 2.5, layer="BALLOONS"),
        ]

    def sign(self, tips: Sequence[complex], sign: Sign, open_to: Sequence[complex] = ()) -> None:
        """Its arrow points at whichever of the tips is nearest to free room, from the side that this is `open_to`."""
        tip, knee, side = self._place(tips, sign.bounds(1), sign.bounds(-1), 0, open_to)
        self.marks += [Line([tip, knee], "DIMENSIONS"), Arrow(tip, unit(tip - knee)), *sign.at(knee, side)]

    def _place(
        self, tips: Sequence[complex], right: Box, left: Box, beyond: float, open_to: Sequence[complex] = ()
    ) -> tuple[complex, complex, int]:
        starts, lengths, ways = (each.ravel() for each in np.meshgrid(tips, _LENGTHS + beyond, _WAYS))
        knees = starts + lengths * ways
        boxes = np.where(ways.real[:, None] > 0, right, left) + np.column_stack([knees.real, knees.imag] * 2)
        grown = (self.box[:2] - boxes[:, :2]).clip(0).sum(axis=1) + (boxes[:, 2:] - self.box[2:]).clip(0).sum(axis=1)
        costs = lengths + GROWTH * grown + 10 * OVER_TEXT * self._blocked(boxes)
        if len(open_to):
            sides = np.meshgrid(open_to, _LENGTHS, _WAYS)[0].ravel()
            costs += WRONG_SIDE * ((ways * sides.conjugate()).real < 0.55 * abs(sides))
        tried, best, least = np.argsort(costs, kind="stable"), 0, np.inf
        for some in np.array_split(tried, len(tried) // 150):
            if costs[some[0]] >= least:
                break
            whole = costs[some] + self._faults(starts[some], knees[some])
            if whole.min() < least:
                best, least = int(some[whole.argmin()]), whole.min()
        tip, knee = complex(starts[best]), complex(knees[best])
        self._fill(boxes[best])
        self._taken[self._cells(_along([np.array([tip, knee])]))] = True
        self._leaders = np.vstack([self._leaders, [tip, knee]])
        self.box = np.concatenate([np.minimum(self.box, boxes[best])[:2], np.maximum(self.box, boxes[best])[2:]])
        return tip, knee, 1 if ways[best].real > 0 else -1

    def _blocked(self, boxes: np.ndarray) -> np.ndarray:
        sums = np.zeros(np.add(self._taken.shape, 1), "i4")
        sums[1:, 1:] = self._taken.cumsum(axis=0, dtype="i4").cumsum(axis=1, dtype="i4")
        cells = np.floor(boxes - xy(self._corner) * 2 + (-0.8, -0.8, 1.8, 1.8)).astype(int)
        inside = cells.clip(0, self._taken.shape * 2)
        left, bottom, right, top = inside.T
        filled = sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom]
        return np.asarray((filled > 0) | (inside != cells).any(axis=1))

    def _faults(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        runs = (ends - starts)[:, None]
        over = self._texts[self._cells(starts[:, None] + runs * np.linspace(0, 1, int(abs(runs).max()) + 2))]
        first, last = ((self._leaders[:, end] - starts[:, None]) / runs for end in (0, 1))
        meets = first.real + (last - first).real * first.imag / np.where(
            first.imag == last.imag, 1, (first - last).imag
        )
        crossed = (first.imag * last.imag < 0) & (meets > 0) & (meets < 1)
        return np.asarray(OVER_TEXT * over.any(axis=1) + CROSSING * crossed.sum(axis=1))

    def _fill(self, box: Sequence[float] | np.ndarray) -> None:
        left, bottom, right, top = np.floor(np.subtract(box, xy(self._corner) * 2)).astype(int).clip(0)
        self._taken[left : right + 1, bottom : top + 1] = self._texts[left : right + 1, bottom : top + 1] = True

    def _cells(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        (width, height), own = self._taken.shape, points - self._corner
        return own.real.astype(int).clip(0, width - 1), own.imag.astype(int).clip(0, height - 1)


def _along(runs: Sequence[np.ndarray]) -> np.ndarray:
    """Points on those lines, less than a cell apart."""
    if not runs:
        return np.empty(0, complex)
    points = np.concatenate(runs)
    steps = np.ceil(abs(np.diff(points)) / 0.7) + 1
    steps[np.cumsum(list(map(len, runs)))[:-1] - 1] = 0
    line, step = counted(np.zeros(len(steps)), steps)
    return np.asarray(points[line] + np.diff(points)[line] * step / (steps[line] - 1).clip(1))
