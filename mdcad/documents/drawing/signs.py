"""The symbols at the end of a leader: welds, runout and surface finish."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from mdcad.assembly.joints import Seam
from mdcad.core.units import INCH, inch_size, mm
from mdcad.documents.drawing.marks import TEXT, Arrow, Label, Line, Loop, Mark, bounds_of, shifted, unit
from mdcad.documents.drawing.measures import in_inches, measure
from mdcad.documents.lettering import text_width
from mdcad.parts.contour import Contour

LAYER = "DIMENSIONS"
# In mm of paper: the height of a tolerance's frame, and of a weld's symbol.
FRAME, SYMBOL = 5.4, 3.6
# Where the dashed line of a weld's symbol lies from the full one.
DASHED = -1.2j
# In mm. A thinner wall is welded right through without a bevel.
BEVELED = 3.0


class Sign(NamedTuple):
    """Its marks about the knee of its leader: as it runs to the right from there, and to the left."""

    right: Sequence[Mark]
    left: Sequence[Mark]

    def at(self, knee: complex, side: float) -> list[Mark]:
        return [shifted(mark, knee) for mark in (self.right if side > 0 else self.left)]

    def bounds(self, side: float) -> tuple[float, float, float, float]:
        return bounds_of(self.right if side > 0 else self.left)


def words(text: str) -> Sign:
    width = text_width(text, TEXT) + 2
    return _shelved([Line([0j, complex(width)], LAYER), Label(text, 1 + 2.1j, left=True, layer=LAYER)], width)


def weld(seam: Seam, other_side: bool = False, tail: str = "", flush: bool = False) -> Sign:
    """After ISO 2553, system A: what stands on the full line is welded on the arrow's side, and on the dashed line not.

    A fillet is sized by its leg, `z`, and stitches by their number, their length and their gap. A butt weld has no
    size, which means that it goes right through. One that is alike on both sides needs no dashed line.
    Pieces that are `flush` get a groove in place of a fillet, whose depth `s` is that leg.
    """
    before, after = f"{'s' if flush else 'z'}{weld_size(seam.size)}" if seam.form == "fillet" else "", stitching(seam)
    start = 4 + text_width(before, TEXT) + bool(before)
    width = start + SYMBOL + 4 + text_width(after, TEXT)
    marks: list[Mark] = [Line([0j, complex(width)], LAYER)]
    feet = [(0j, 1j), (0j, -1j)] if seam.both_sides else [(DASHED, -1j) if other_side else (0j, 1j)]
    for foot, way in feet:
        marks += [
            Line([start + foot + point for point in stroke], "TEXT") for stroke in _bead(seam, flush, SYMBOL * way)
        ]
        for text, left in ((before, 3.6), (after, start + SYMBOL + 1)):
            marks += [Label(text, left + foot + 2.1 * way, left=True, layer=LAYER)] * bool(text)
    marks += [Line([2 + DASHED, width + DASHED], "HIDDEN")] * (not seam.both_sides)

    def sided(side: int) -> list[Mark]:
        end, spread = side * width, text_width(tail, TEXT) / 2 + 3
        fork = Line([end + side * 2 + 2j, complex(end), end + side * 2 - 2j], LAYER)
        named: list[Mark] = [fork, Label(tail, complex(end + side * spread), layer=LAYER)]
        ring = [Loop(Contour.circle(3), LAYER)] * seam.around
        return [*(shifted(mark, min(0, end)) for mark in marks), *ring, *named * bool(tail)]

    return Sign(sided(1), sided(-1))


def weld_size(size: float, parts: int = 32, rounded: Callable[[float], int] = math.ceil) -> str:
    """In inches it is the next larger fraction, as a welder's gauge has them."""
    return inch_size(rounded(round(size / mm(INCH) * parts, 6)) / parts * INCH) if in_inches() else measure(size)


def stitching(seam: Seam) -> str:
    number, length, gap = seam.stitches or (0, 0, 0)
    return f"{number} × {weld_size(length, 8)} ({weld_size(gap, 8, math.floor)})" * bool(number)


def _bead(seam: Seam, flush: bool, up: complex) -> list[list[complex]]:
    """A fillet; a butt with square edges; or one with one part beveled."""
    if seam.form == "fillet" and not flush:
        return [[0j, up, complex(SYMBOL)]]
    if seam.size < BEVELED:
        return [[complex(x), x + up] for x in (0.25 * SYMBOL, 0.75 * SYMBOL)]
    return [[up, 0j, 0.9 * SYMBOL + up]]


def seat(roughness: float | None, runout: float | None = None, datum: str = "") -> Sign:
    """The frame of a circular runout after ISO 1101, and on it the finish after ISO 1302, with Ra in micrometers."""
    marks: list[Mark] = []
    width, top = 3.0, 0.0
    if runout:
        top = FRAME / 2
        marks += [Line([4.3 - 1.7j, 6.9 + 1.6j], LAYER), Arrow(7.1 + 1.9j, unit(2.8 + 3.6j))]
        for text in ("", measure(runout), datum):
            cell = max(FRAME, text_width(text, TEXT) + 2.4)
            marks.append(Loop(Contour.rectangle(width, -top, width + cell, top), LAYER))
            marks += [Label(text, complex(width + cell / 2), layer=LAYER)] * bool(text)
            width += cell
    shelves = [(0.0, 3.0), (width, width + 3)]
    if roughness:
        text, foot = f"Ra {roughness:g}{' µm' * in_inches()}", complex(5.2, top)
        end = foot + complex(text_width(text, TEXT) + 5.5, 7)
        strokes = [foot + 1.9 + 3.3j, foot - 1.9 + 3.3j, foot, foot + 4 + 7j, end]
        marks += [Line(strokes, LAYER), Label(text, foot + 4.8 + 4.8j, left=True, layer=LAYER)]
        if not runout:
            return _shelved([*marks, Line([0j, complex(end.real)], LAYER)], end.real)
    right, left = (Line([complex(low), complex(high)], LAYER) for low, high in shelves)
    return Sign([*marks, right], [shifted(mark, -width - 3) for mark in (*marks, left)])


def datum(letter: str, foot: complex, way: complex, stem: float) -> list[Mark]:
    """A filled triangle on `foot`, and the letter in its frame, which lies `way` from there."""
    middle = foot + way * (stem + FRAME / 2)
    frame = Contour.rectangle(-FRAME / 2, -FRAME / 2, FRAME / 2, FRAME / 2).moved(shift=middle)
    triangle = Arrow(foot + 2.5 * way, way, half_width=1.4)
    return [Label(letter, middle, layer=LAYER), Loop(frame, LAYER), Line([foot, foot + way * stem], LAYER), triangle]


def _shelved(marks: Sequence[Mark], width: float) -> Sign:
    return Sign(marks, [shifted(mark, -width) for mark in marks])
