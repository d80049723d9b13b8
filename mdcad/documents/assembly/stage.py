"""Some pieces of a machine, turned into the frame in which one sheet draws them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from mdcad.documents.assembly.breaks import Breaks
from mdcad.documents.assembly.layout import Figure, Series
from mdcad.documents.assembly.panels import Panel
from mdcad.documents.assembly.pieces import Piece, bounds_of_all, carried
from mdcad.documents.assembly.sight import CAMERAS, Sight

# A thing that is so many times as tall as it is wide is drawn lying down.
TALL = 3.0
# In mm. What fills a larger cube is drawn from coarse meshes.
LARGE = 900.0
_QUARTER_TURN = np.array([[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1.0]])
_LYING = np.array([[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1.0]])


class Stage:
    """Each piece of the machine has a `true` one in the sheet's frame, and a `shown` one, shortened by the breaks."""

    def __init__(self, pieces: Sequence[Piece], to_sheet: np.ndarray, below: float = np.inf) -> None:
        self.to_sheet = to_sheet
        self.true = {piece: piece.moved(to_sheet) for piece in pieces}
        large = np.ptp(bounds_of_all(self.true.values()), axis=0).prod() > LARGE**3
        drawn = [replace(piece, mesh=piece.mesh.coarse) if large else piece for piece in self.true.values()]
        self.breaks = Breaks.of(list(self.true.values()), below, 2 if below < np.inf else None)
        self.shown: Mapping[Piece, Piece] = dict(zip(pieces, self.breaks.shortened(drawn), strict=True))

    @classmethod
    def facing(cls, pieces: Sequence[Piece], frame: np.ndarray, may_lie: bool = True, may_lean: bool = True) -> Stage:
        """Square to that frame, or to the heaviest piece if nothing is; and with its broad side toward the eye."""
        to_sheet = np.linalg.inv(frame)
        if may_lean and not any(is_square(to_sheet @ piece.matrix) for piece in pieces):
            to_sheet = np.linalg.inv(max(pieces, key=lambda piece: piece.part.mass).matrix)
        # Of its axes, the one that stands most upright in the machine points up.
        up = int(abs(to_sheet[:3, 2]).round(3)[::-1].argmax())
        to_sheet = to_sheet[[*np.roll(range(3), up), 3]]
        if to_sheet[2, 2] < -0.5:
            to_sheet = np.diag([1, -1, -1, 1]) @ to_sheet
        x, y, z = np.ptp(bounds_of_all(cls(pieces, to_sheet).shown.values()), axis=0)
        if y > 1.05 * x:
            to_sheet = _QUARTER_TURN @ to_sheet
        return cls(pieces, _LYING @ to_sheet if may_lie and z > TALL * max(x, y) else to_sheet)

    def place(self, points: np.ndarray) -> np.ndarray:
        """Where points of the machine are shown."""
        return self.breaks.shown(carried(self.to_sheet, points))

    def panel(self, title: str, seen_from: str) -> Panel:
        return Panel(title, Sight(list(self.shown.values()), CAMERAS[seen_from], breaks=self.breaks))

    def projections(self, count: int = 3) -> Series:
        """The main view, with the one that lines up with it along its longer side; and then the third."""
        main, left = self.panel("Main view", "side"), self.panel("From the left", "left")
        above = self.panel("From above", "above")
        beside = main.sight.size.imag > 0.75 * main.sight.size.real
        second, third = (left, above) if beside else (above, left)
        return Series([Figure([main, second], beside), Figure([third])][: count - 1], projected=count == 3)


def is_square(matrix: np.ndarray) -> bool:
    return bool(abs(matrix[:3, :3]).max(axis=0).min() > 1 - 1e-8)
