"""Tapped holes after ISO 6410: the drilled hole in full lines, and the thread's root in thin ones."""

from __future__ import annotations

import cmath
import math

import shapely

from mdcad.documents.drawing.measures import in_inches, measure
from mdcad.documents.drawing.turning import both_halves
from mdcad.documents.drawing.view import View
from mdcad.parts.threads import EndHole, major_diameter

THIN = "DIMENSIONS"


def hole_text(thread: str) -> str:
    """For the dimension of a hole's diameter."""
    return f"{thread}, drill Ø<>" if thread else "Ø<>"


def thread_circle(view: View, center: complex, drill: float, thread: str) -> None:
    """Seen from its end: three quarters of a circle. Nothing for a plain hole."""
    if thread:
        radius = major_diameter(thread, drill) / 2
        view.line(*(center + cmath.rect(radius, math.radians(80 + 14 * step)) for step in range(21)), layer=THIN)


def thread_lines(view: View, start: complex, end: complex, drill: float, thread: str) -> None:
    """In a section, along its axis between those points. Nothing for a plain hole."""
    aside = 0.5j * major_diameter(thread, drill) * (end - start) / abs(end - start)
    for each in (aside, -aside) if thread else ():
        view.line(start + each, end + each, layer=THIN)


def cut_end_hole(view: View, metal: shapely.Geometry, hole: EndHole) -> shapely.Geometry:
    """Draws and dimensions it in a section, and gives the metal that is left."""
    opening, half, major = both_halves(hole.section()), hole.diameter / 2, major_diameter(hole.thread, hole.diameter)
    last, bottom = (hole.z + hole.way * each for each in (hole.depth, hole.drilled))
    view.region(opening, hatched=False)
    view.line(complex(bottom, -half), complex(bottom, half))
    view.line(complex(last, -major / 2), complex(last, major / 2))
    thread_lines(view, complex(hole.z), complex(last), hole.diameter, hole.thread)
    view.linear(complex(hole.z, half), complex(bottom, half), "top")
    depth = f"{measure(hole.depth, 1)}{' in' * in_inches()} deep"
    view.note(complex((hole.z + last) / 2, major / 2), f"{hole.thread}, {depth}; drill Ø{measure(hole.diameter)}")
    return metal - opening
