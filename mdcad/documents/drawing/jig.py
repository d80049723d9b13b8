"""A blade jig, and the plan of the marks on its table."""

from __future__ import annotations

import cmath
import math

from mdcad.documents.drawing.measures import figure, measure
from mdcad.documents.drawing.parts import views_of
from mdcad.documents.drawing.plain import CUT_DECIMALS, plate_views
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.view import View, scale_for, scale_text
from mdcad.parts.contour import Contour
from mdcad.parts.jig import BladeJig, Marking

NOTES = (
    "Clamp the spoke flat on its marks, and weld the rings on top, with packers under their ends.",
    "Stand the jig upright and square across a center line, with its nick where that meets its circle.",
    "Lay the blade on its ribs, hollow side up and against the jig's lip. Tack it once it touches the whole cradle.",
)


@views_of.register
def _jig_views(jig: BladeJig, scale: float) -> Views:
    views, marks = plate_views(jig, scale), jig.marking
    cradle = next(edge for edge in jig.outline.edges() if edge.bulge)
    views.main[0].line(cradle.start, cradle.end, layer="CENTER")
    views.main[0].note((cradle.start + cradle.end) / 2, f"chord, {figure(math.degrees(marks.pitch), 1)}° to the table")
    sizes = {
        "Radius to the spoke's inner end": marks.spoke[0],
        "Radius to the blades' roots": marks.root,
        "Radius to the inner ribs, inside": marks.ribs[0],
        "Radius to the outer ribs, inside": marks.ribs[1],
        "Radius of the jig's circle": marks.stands,
        "Chord between center lines on it": 2 * marks.stands * math.sin(math.pi / marks.blades),
        "Between inner ribs, along the ring": math.tau * marks.ribs[0] / marks.blades,
        "Between outer ribs, along the ring": math.tau * marks.ribs[1] / marks.blades,
        "Height of the packers": marks.spoke[3],
    }
    table = [("Angle between center lines", f"{figure(360 / marks.blades, 2)}°")]
    table += [(name, measure(size, CUT_DECIMALS)) for name, size in sizes.items()]
    return Views(views.main, [_plan(marks)], table, NOTES)


def _plan(marks: Marking) -> View:
    """From above, which is from the wind. The spoke points up the sheet."""
    sail, half, each = marks.sail, math.pi / marks.sections, marks.blades // marks.sections
    tip, (start, end, width, _) = marks.root + sail.length, marks.spoke
    scale = scale_for(tip, 130)
    view = View(scale, f"Marks on the table, from above ({scale_text(scale)})")

    def arc(radius: float) -> list[complex]:
        return [1j * cmath.rect(radius, half * step / 8) for step in range(-8, 9)]

    view.loop(Contour.rectangle(-width / 2, start, width / 2, end))
    view.center_lines(0j, start)
    view.note(0j, "the wheel's center")
    view.line(*arc(marks.stands), layer="CENTER")
    for ring in marks.rings:
        outer, inner = arc(ring + marks.ring_side / 2), arc(ring - marks.ring_side / 2)
        view.line(*outer, *inner[::-1], outer[0])
    ways = [1j * cmath.rect(1, (number - (each - 1) / 2) * math.tau / marks.blades) for number in range(each)]

    def across(way: complex, radius: float) -> tuple[complex, complex]:
        """The blade's high edge there, and its low one."""
        aside = 0.5j * sail.width(radius - marks.root) * math.cos(marks.pitch)
        return way * (radius - aside), way * (radius + aside)

    for way in ways:
        view.axis(0j, way * tip)
        view.line(*across(way, marks.root), *across(way, tip)[::-1], across(way, marks.root)[0], layer="HIDDEN")
        for radius in marks.ribs:
            view.line(*across(way, radius))
    view.note(across(ways[0], sum(marks.ribs) / 2)[0], "high edge")
    view.note(across(ways[-1], marks.ribs[1])[1], "rib")
    view.note(arc(marks.stands)[1], "jig's circle")
    return view
