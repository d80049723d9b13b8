"""One view of an assembly with all that is written on it, which can be drawn at any scale."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from mdcad.documents.assembly.pieces import Piece
from mdcad.documents.assembly.room import Room
from mdcad.documents.assembly.sight import Sight
from mdcad.documents.drawing.marks import Label, Strokes, bounds_of
from mdcad.documents.drawing.packing import Block
from mdcad.documents.drawing.signs import Sign
from mdcad.documents.drawing.view import View, scale_text
from mdcad.parts.contour import Contour

# Of the millimeters by which an assembly is dimensioned.
DECIMALS = 1


class Pointer(NamedTuple):
    """A sign, and the points at which it may point. Its leader leaves each toward that one's way, if it has one."""

    tips: Sequence[complex]
    sign: Sign
    ways: Sequence[complex] = ()


@dataclass(eq=False)
class Panel:
    """Its `steps` draw on a view. Each balloon and sign has some points, in true millimeters, that it may point at."""

    title: str
    sight: Sight
    steps: list[Callable[[View], object]] = field(default_factory=list)
    balloons: dict[str, Sequence[complex]] = field(default_factory=dict)
    signs: list[Pointer] = field(default_factory=list)
    strokes: list[tuple[Sequence[np.ndarray], str]] = field(default_factory=list)
    # What the dimensions, balloons and title add to the outline, in mm of paper. A guess, until it has been drawn.
    margins: complex = 22 + 26j
    _dashed: set[Piece] = field(default_factory=set)
    _blocks: dict[float, Block] = field(default_factory=dict)

    def dash(self, piece: Piece) -> None:
        if piece not in self._dashed:
            self._dashed.add(piece)
            self.strokes.append((self.sight.all_lines(piece), "HIDDEN"))

    def framed(self) -> Panel:
        """With a thin line around its window, where it shows only some of what is there."""
        self.steps.append(partial(View.loop, contour=Contour.rectangle(*self.sight.window), layer="TABLES"))
        return self

    def size(self, scale: float) -> complex:
        return self._blocks[scale].size if scale in self._blocks else self.sight.size * scale + self.margins

    def block(self, scale: float) -> Block:
        if scale not in self._blocks:
            self._blocks[scale] = self._drawn(scale)
            self.margins = self._blocks[scale].size - self.sight.size * scale
        return self._blocks[scale]

    def _drawn(self, scale: float) -> Block:
        view, sight = View(scale, decimals=DECIMALS), self.sight
        for runs, layer in ((sight.lines, "OUTLINE"), *self.strokes):
            view.marks += [Strokes([run * scale for run in runs], layer)] * bool(len(runs))
        _draw_caps(view, sight)
        for line in sight.breaks.lines(sight.pieces, sight.camera):
            view.line(*line, layer="DIMENSIONS")
        for step in self.steps:
            step(view)
        marks = view.finished()
        if self.signs or self.balloons:
            room = Room(marks, _covered(sight) * scale)
            for tips, sign, ways in self.signs:
                room.sign([tip * scale for tip in tips], sign, ways)
            for tag, tips in self.balloons.items():
                room.balloon([tip * scale for tip in tips], tag)
            marks += room.marks
        left, bottom, right, top = bounds_of(marks)
        title = Label(f"{self.title} ({scale_text(scale)})", complex((left + right) / 2, top + 4.5), 3.5)
        return Block.joined([Block([(0j, marks)], (left, bottom, right, top)), Block.of([title])])


def _covered(sight: Sight) -> np.ndarray:
    spots = np.concatenate(sight.spots)[:, :2]
    inside = ((spots >= sight.window[:2]) & (spots <= sight.window[2:])).all(axis=1)
    return np.asarray(spots[inside] @ [1, 1j])


def _draw_caps(view: View, sight: Sight) -> None:
    """Neighbors are hatched opposite ways where they can be. A rolling bearing has the cross of ISO 8826 instead."""
    slopes: list[tuple[shapely.Geometry, int]] = []
    for piece, cap in sorted(sight.caps.items(), key=lambda each: -each[1].area):
        rolling = piece.part.bought and piece.part.goods == "bearing"
        slope = -1 if sum(slope for other, slope in slopes if shapely.dwithin(cap, other, 0.6)) > 0 else 1
        slopes.append((cap, slope * (not rolling)))
        view.region(cap, not rolling, slope)
        for left, bottom, right, top in shapely.bounds(shapely.get_parts(cap)).tolist() if rolling else ():
            middle, arm = complex(left + right, bottom + top) / 2, 0.3 * min(right - left, top - bottom)
            for way in (arm, 1j * arm):
                view.line(middle - way, middle + way)


def share_out(panels: Sequence[Panel], tags: Iterable[str], dashing: bool = True) -> None:
    """Each balloon goes where most of its part shows. One that no view shows is dashed in the first that holds it."""
    for tag in dict.fromkeys(tags):
        offers = [
            (glimpse.area / panel.sight.step**2, panel, glimpse.points)
            for panel in panels
            for piece, glimpse in panel.sight.glimpses.items()
            if piece.tag == tag and glimpse.points
        ]
        if offers:
            most, panel, _ = max(offers, key=lambda offer: offer[0])
            near = [points for area, where, points in offers if where is panel and area > 0.6 * most]
            panel.balloons[tag] = [point for points in near for point in points[: 4 // len(near) or 1]][:5]
        elif dashing:
            held = ((panel, piece) for panel in panels for piece in panel.sight.all if piece.tag == tag)
            for panel, piece in [each for each in [next(held, None)] if each]:
                panel.dash(piece)
                panel.balloons[tag] = [panel.sight.flat(piece.middle)]
