"""A notched box: its side with the notch, and its section."""

from __future__ import annotations

from mdcad.documents.drawing.bars import section_view
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.parts import views_of
from mdcad.documents.drawing.plain import CUT_DECIMALS, dimension_radii
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.view import View
from mdcad.parts.notched import Notched


@views_of.register
def _notched_views(bar: Notched, scale: float) -> Views:
    assert bar.hollow is not None
    side, outline = View(scale, decimals=CUT_DECIMALS), bar.side(bar.length)
    (low, _, high, _), deepest = bar.section.bounds, complex(bar.depth())
    side.loop(outline)
    side.axis(0j, complex(bar.length))
    for x in bar.hollow.bounds[::2]:
        side.line(complex(bar.depth(x), x), complex(bar.length, x), layer="HIDDEN")
    side.linear(complex(0, low), deepest, "bottom")
    side.linear(deepest, complex(bar.length, low), "bottom")
    side.linear(complex(0, low), complex(bar.length, low), "bottom")
    side.linear(complex(0, low), complex(bar.eased, high), "top")
    if bar.eased:
        arc = next(edge for edge in outline.edges() if edge.bulge)
        side.linear(arc.end, complex(bar.eased, high), "left")
    dimension_radii(side, outline.edges())
    note = f"Notch it right through, about its center line, to fit a tube of Ø{measure(bar.tube)}."
    note += " Then cut one horn back, to clear its neighbor." * bool(bar.eased)
    return Views([side], [section_view(bar, "y", scale)], notes=[note])
