"""A rolled sheet as its flat pattern, and a bent tube as its arc."""

from __future__ import annotations

import cmath
import math

from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.parts import cutting_outline, views_of
from mdcad.documents.drawing.plain import CUT_DECIMALS
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.view import View
from mdcad.parts.contour import Contour
from mdcad.parts.curved import Hoop, Sail


@cutting_outline.register
def _pattern(sail: Sail) -> list[Contour]:
    return [sail.pattern]


@views_of.register
def _sail_views(sail: Sail, scale: float) -> Views:
    flat, end = View(scale, "Flat pattern", CUT_DECIMALS), View(scale, "Tip, rolled", CUT_DECIMALS)
    root, tip = sail.developed(0) / 2, sail.developed(sail.length) / 2
    flat.loop(sail.pattern)
    flat.axis(0j, complex(sail.length))
    flat.linear(complex(0, -root), complex(sail.length, -tip), "bottom")
    flat.linear(complex(0, -root), complex(0, root), "left")
    flat.linear(complex(sail.length, -tip), complex(sail.length, tip), "right")
    section = sail.section(sail.tip).transposed()
    depth = section.bounds[0]
    end.loop(section)
    end.linear(complex(depth, -sail.tip / 2), complex(depth, sail.tip / 2), "left")
    end.linear(complex(depth, -sail.tip / 2), 0j, "bottom")
    table = [("Thickness", measure(sail.thickness)), ("Inside radius", measure(sail.radius))]
    return Views(
        [flat, end], table=table, notes=["Cut from the outline file. Roll with the center line along the rolls."]
    )


@views_of.register
def _hoop_views(hoop: Hoop, scale: float) -> Views:
    view, bulge = View(scale, decimals=CUT_DECIMALS), math.tan(hoop.angle / 4)
    outer, inner = (cmath.rect(hoop.radius + way * hoop.side / 2, (math.pi - hoop.angle) / 2) for way in (1, -1))
    corners = [(outer.real, outer.imag, bulge), (-outer.real, outer.imag), (-inner.real, inner.imag, -bulge)]
    view.loop(Contour.through([*corners, (inner.real, inner.imag)]))
    view.linear(-inner.conjugate(), inner, "bottom")
    view.linear(inner, complex(0, abs(inner)), "right")
    table = [
        ("Tube, outside and inside", f"{measure(hoop.side)} and {measure(hoop.side - 2 * hoop.wall)}"),
        ("Inside radius", measure(abs(inner))),
        ("Angle", f"{math.degrees(hoop.angle):.1f}°"),
        ("Length along the middle", measure(round(hoop.radius * hoop.angle, 1))),
    ]
    return Views([view], table=table, notes=["Roll a longer piece, and cut off its straight ends square to the arc."])
