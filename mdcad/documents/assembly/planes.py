"""Where the sections of a sheet are cut: a letter for each plane, and small views that mark them after ISO 128."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from mdcad.documents.assembly.panels import Panel
from mdcad.documents.assembly.pieces import Piece
from mdcad.documents.assembly.sight import Sight, camera
from mdcad.documents.drawing.marks import Arrow, Label, Line
from mdcad.documents.drawing.view import View

# Without I, O and Q, which pass for figures; and without those that name axes, points and welds.
LETTERS = "ABCDEFGHJKLMNRSTUV"
# A key shows the whole subassembly, unless that is more than so many times as large as what is cut.
WHOLE = 3.0
# In mm of paper: the thick end of a cutting line, its arrow, and the room of its letter.
END, ARROW, LETTER = 5.0, 6.0, 9.0


class Cut(NamedTuple):
    """A section, and the way that its shafts run."""

    panel: Panel
    along: np.ndarray

    @property
    def eye(self) -> np.ndarray:
        return np.asarray(self.panel.sight.camera[2])

    @property
    def corners(self) -> np.ndarray:
        """Of its window, in space."""
        sight = self.panel.sight
        return np.array([(x, y, sight.cut) for x in sight.window[::2] for y in sight.window[1::2]]) @ sight.camera


def lettered(cuts: Sequence[Cut], own: Sequence[Piece]) -> list[Panel]:
    """Puts its letter into the title of each section. Returns as few views as show every plane from its edge."""
    planes: dict[tuple[float, ...], list[Cut]] = {}
    for cut in cuts:
        planes.setdefault((*cut.eye.round(4).tolist(), round(cut.panel.sight.cut, 1)), []).append(cut)
    left = {
        LETTERS[index % len(LETTERS)] * (index // len(LETTERS) + 1): each for index, each in enumerate(planes.values())
    }
    for letter, alike in left.items():
        for cut in alike:
            cut.panel.title = cut.panel.title.replace("Section", f"Section {letter}-{letter}")
    keys = []
    while left:
        firsts = [alike[0] for alike in left.values()]
        eyes = [*(cut.along for cut in firsts), *(np.cross(cut.along, cut.eye) for cut in firsts)]
        eye = max(eyes, key=lambda way: sum(abs(way @ cut.eye) < 1e-6 for cut in firsts))
        seen = {letter: alike for letter, alike in left.items() if abs(eye @ alike[0].eye) < 1e-6}
        keys.append(_key(seen, own, eye * np.sign(eye @ (1, -0.1, 0.01))))
        left = {letter: alike for letter, alike in left.items() if letter not in seen}
    return keys


def _key(planes: dict[str, list[Cut]], own: Sequence[Piece], eye: np.ndarray) -> Panel:
    """It shows the subassembly's own pieces: those that are cut, and those that lie mostly within the view."""
    view = camera(eye, (0, 0, 1) if abs(eye[2]) < 0.99 else (0, 1, 0))
    cuts = [cut for alike in planes.values() for cut in alike]
    corners = np.concatenate([cut.corners for cut in cuts]) @ view[:2].T
    reach = float(np.ptp(corners, axis=0).max())
    whole = np.concatenate([corners, *(piece.points @ view[:2].T for piece in own)])
    if cropped := np.ptp(whole, axis=0).max() > WHOLE * reach:
        whole = np.concatenate([corners - reach / 2, corners + reach / 2])
    low, high, shown = whole.min(axis=0), whole.max(axis=0), {piece for cut in cuts for piece in cut.panel.sight.pieces}
    middles = np.array([piece.middle for piece in own]) @ view[:2].T
    inside = ((low < middles) & (middles < high)).all(axis=1)
    pieces = [piece for piece, kept in zip(own, inside, strict=True) if kept or piece in shown] or own
    (left, bottom), (right, top) = low.tolist(), high.tolist()
    panel = Panel("Cutting planes", Sight(pieces, view, (left, bottom, right, top)))
    lines = {letter: _line(panel.sight, alike[0]) for letter, alike in planes.items()}
    panel.steps.append(partial(_mark, lines=lines))
    return panel.framed() if cropped else panel


def _line(sight: Sight, cut: Cut) -> tuple[complex, complex, complex]:
    """Its ends on the rim of the view, and the way in which the section is seen."""
    point, look = sight.flat(cut.corners.mean(axis=0)), -sight.flat(cut.eye)
    along, rims = 1j * look, np.reshape(sight.window, (2, 2)) - (point.real, point.imag)
    rims /= [each if abs(each) > 1e-9 else 1e-9 for each in (along.real, along.imag)]
    crossing = np.array([abs(along.real), abs(along.imag)]) > 1e-6
    return point + along * rims.min(axis=0)[crossing].max(), point + along * rims.max(axis=0)[crossing].min(), look


def _mark(view: View, lines: dict[str, tuple[complex, complex, complex]]) -> None:
    taken: list[complex] = []

    def places(rim: complex, out: complex) -> Iterator[complex]:
        return (rim * view.scale + out * (3 + END + step) for step in range(0, 400, 2))

    for letter, (start, end, look) in lines.items():
        view.line(start, end, layer="CENTER")
        for rim, out in ((start, -1j * look), (end, 1j * look)):
            tip = next(each for each in places(rim, out) if all(abs(each - other) > 1.5 * LETTER for other in taken))
            taken.append(tip)
            view.marks += [
                Line([tip - END * out, tip], "PLANES"),
                Line([tip - ARROW * look, tip], "DIMENSIONS"),
                Arrow(tip, look),
            ]
            view.marks.append(Label(letter, tip - (ARROW + 3) * look, 3.5))
