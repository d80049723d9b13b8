"""One view of a part. Its caller says what to draw and what to dimension."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely import affinity

from mdcad.documents.drawing.board import SIDES, Board, Callout, Linear
from mdcad.documents.drawing.marks import (
    Arrow,
    Hatch,
    Label,
    Line,
    Loop,
    Mark,
    bounds_of,
    unit,
)
from mdcad.documents.drawing.measures import in_inches, measure
from mdcad.documents.drawing.running import Station
from mdcad.documents.drawing.signs import Sign
from mdcad.parts.contour import Contour
from mdcad.parts.fits import has_limits, limits

# Those of ISO 5455, and the usual steps between them, without which a view could shrink to less than half its room.
SCALES = (
    *(50, 20, 10, 5, 4, 2.5, 2, 1.5, 1),
    *(1 / each for each in (1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 500, 1000)),
)


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def scale_for(size: float, paper: float) -> float:
    """The largest scale at which `size` takes no more than `paper`."""
    return next((scale for scale in SCALES if size * scale <= paper), SCALES[-1])


# What `with_fit` adds to a text.
FIT = re.compile(r" [A-Za-z]{1,2}\d+ \([^()]*/[^()]*\)$")


def with_fit(text: str, size: float, fit: str) -> str:
    if fit in ("min", "max"):
        return f"{text} {fit}"
    if not fit or not has_limits(size):
        return text
    lower, upper = (f"{'+' if limit > 0 else ''}{measure(limit, 4)}" for limit in limits(size, fit))
    return f"{text} {fit} ({upper}/{lower})"


class Surface(NamedTuple):
    """A round one, with a point on it in true millimeters. One that is `coaxial` lies about the view's level axis.

    One that is `keyed` carries a wheel, and not a bearing.
    """

    point: complex
    diameter: float
    fit: str
    coaxial: bool = True
    keyed: bool = False

    @property
    def grade(self) -> int:
        """Of ISO 286. Without a fit it counts as 12."""
        return int(digits[0]) if (digits := re.search(r"\d+$", self.fit)) else 12


class View:
    """Takes true millimeters, and keeps paper millimeters. Lengths without a fit are given to its `decimals`."""

    def __init__(self, scale: float, title: str = "", decimals: int = 3) -> None:
        self.scale, self.title, self.decimals = scale, title, decimals
        self.surfaces: list[Surface] = []
        # Whether `finished` found no clear place for some text.
        self.crowded = False
        self._rows: dict[str, tuple[complex, list[Station]]] = {}
        self.marks: list[Mark] = []
        self._linear: list[Linear] = []
        self._callouts: list[Callout] = []
        self._letters: list[tuple[str, complex]] = []

    @property
    def letters(self) -> set[str]:
        return {letter for letter, _ in self._letters}

    def line(self, *points: complex, layer: str = "OUTLINE") -> None:
        self.marks.append(Line([point * self.scale for point in points], layer))

    def loop(self, contour: Contour, layer: str = "OUTLINE") -> None:
        self.marks.append(Loop(contour.moved(scale=self.scale), layer))

    def region(self, region: shapely.Geometry, hatched: bool = True, slope: int = 1) -> None:
        for piece in shapely.get_parts(affinity.scale(region, self.scale, self.scale, origin=(0, 0))):
            if isinstance(piece, shapely.Polygon) and piece.area > 1e-9:
                self.marks += [Hatch(piece, slope=slope)] * hatched
                self.marks += [Line([complex(*at) for at in ring.coords]) for ring in shapely.get_rings(piece)]

    def axis(self, start: complex, end: complex) -> None:
        over = 2.5 * unit(end - start) / self.scale
        self.line(start - over, end + over, layer="CENTER")

    def center_lines(self, center: complex, radius: float) -> None:
        for direction in (radius, 1j * radius):
            self.axis(center - direction, center + direction)

    def cutting_plane(self, x: float, radius: float, letter: str) -> None:
        """Upright, and seen from the left."""
        for sign in (1, -1):
            end = complex(x * self.scale, sign * (radius * self.scale + 7))
            self.marks += [Line([end - sign * 4j, end], "PLANES"), Line([end - 5, end], "DIMENSIONS"), Arrow(end, 1)]
            self._letters.append((letter, end))

    def linear(
        self, start: complex, end: complex, side: str, text: str = "<>", fit: str = "", fine: bool = False
    ) -> None:
        """On `top`, `bottom`, `left` or `right`; or `across` the part, upright, with its text above.

        One that is `fine` has all its decimals, as one with a fit has.
        """
        size = abs((end - start).real if side in ("top", "bottom") else (end - start).imag)
        if size > 1e-6:
            shown = measure(size, (4 if in_inches() else 3) if fit else 3 if fine else self.decimals)
            self._linear.append(Linear(start * self.scale, end * self.scale, side, with_fit(text, size, fit), shown))

    def turned(self, z: float, diameter: float, side: str, fit: str) -> None:
        """A surface whose diameter is dimensioned at `z`. A bore is met below the axis, where it has no keyway."""
        inward = min(1.5 / self.scale, 1.5) * (-1 if side == "right" else 1)
        self.surfaces.append(Surface(complex(z + inward, diameter / (-2 if fit.isupper() else 2)), diameter, fit))

    def datum(self, surface: Surface, letter: str) -> None:
        """Its axis: the letter stands in line with the dimension of its diameter."""
        target = complex(surface.point.real, surface.diameter / 2) * self.scale
        index = min(range(len(self._linear)), key=lambda each: abs(self._linear[each].end - target))
        self._linear[index] = self._linear[index]._replace(datum=letter)

    def station(self, origin: complex, point: complex, side: str, text: str = "<>", size: float | None = None) -> None:
        """A running dimension. All on one side share the first one's origin. `size` stands for what the view shows."""
        start, stations = self._rows.setdefault(side, (origin * self.scale, []))
        shown = ((point - start / self.scale) / SIDES[side][0]).real
        if size is not None and abs(size - shown) > 1e-3:
            text = text.replace("<>", measure(size, self.decimals))
        stations.append(Station(point * self.scale, text, measure(shown, self.decimals)))

    def sign(self, point: complex, sign: Sign, outside: bool = False) -> None:
        """The `outside` of a turned part may be met above its axis or below it."""
        self._callouts.append(Callout(point * self.scale, "", "outside" * outside, sign=sign))

    def note(self, point: complex, text: str) -> None:
        self._callouts.append(Callout(point * self.scale, text))

    def diameter(self, center: complex, diameter: float, text: str = "Ø<>", fit: str = "") -> None:
        if fit:
            self.surfaces.append(Surface(center + diameter / 2 * unit(-1 + 1j), diameter, fit, coaxial=False))
        self._callouts.append(
            Callout(center * self.scale, with_fit(text, diameter, fit), "diameter", diameter / 2 * self.scale)
        )

    def radius(self, center: complex, on_arc: complex, text: str = "R<>") -> None:
        self._callouts.append(
            Callout(center * self.scale, text, "radius", abs(on_arc - center) * self.scale, unit(on_arc - center))
        )

    def enlarged(self, paper: float) -> View:
        """A detail at the largest scale at which it takes no more than `paper`; itself, if it is about that large."""
        left, bottom, right, top = bounds_of(mark for mark in self.marks if mark.layer == "OUTLINE")
        size = max(right - left, top - bottom)
        if size > 0.6 * paper or self._letters or self._rows or self.surfaces:
            return self
        scale = scale_for(size / self.scale, paper)
        title = re.sub(r" \([\d.]+:[\d.]+\)$", "", self.title)
        view, by = View(scale, f"{title} ({scale_text(scale)})", self.decimals), scale / self.scale
        view.marks = [_scaled(mark, by) for mark in self.marks]
        view._linear = [each._replace(start=each.start * by, end=each.end * by) for each in self._linear]
        view._callouts = [each._replace(point=each.point * by, radius=each.radius * by) for each in self._callouts]
        return view

    def drop_fits(self) -> None:
        self.surfaces = []
        self._linear = [each._replace(text=FIT.sub("", each.text)) for each in self._linear]
        self._callouts = [each._replace(text=FIT.sub("", each.text)) for each in self._callouts]

    def finished(self) -> list[Mark]:
        """All marks, with no text on another or on a line."""
        board = Board(self.marks, self.scale)
        for side, (origin, stations) in self._rows.items():
            board.add_running(side, origin, stations)
        board.add_linear(self._linear)
        for letter, arrow in self._letters:
            board.add_letter(letter, arrow)
        for callout in self._callouts:
            board.add_callout(callout)
        if self.title:
            top = bounds_of(board.marks)[3]
            board.marks.append(Label(self.title, complex((board.part[0] + board.part[2]) / 2, top + 5), 3.5))
        self.crowded = board.crowded
        return board.marks


def _scaled(mark: Mark, by: float) -> Mark:
    if isinstance(mark, Hatch):
        return replace(mark, region=affinity.scale(mark.region, by, by, origin=(0, 0)))
    if isinstance(mark, Loop):
        return Loop(mark.contour.moved(scale=by), mark.layer)
    assert isinstance(mark, Line)
    return Line([point * by for point in mark.points], mark.layer)
