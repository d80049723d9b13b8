"""Sheet metal: its flat pattern with the bend lines, and the formed part seen along its first bend."""

from __future__ import annotations

import math
from dataclasses import replace

from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.parts import cutting_outline, views_of
from mdcad.documents.drawing.plain import CUT_DECIMALS, plate_views
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.view import View
from mdcad.parts.contour import Contour
from mdcad.parts.folded import ROLLED, Bend, Folded
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate


@cutting_outline.register
def _pattern(sheet: Folded) -> list[Contour]:
    return [sheet.pattern, *sheet.holes]


@views_of.register
def _folded_views(sheet: Folded, scale: float) -> Views:
    plain = plate_views(Plate(sheet.pattern, sheet.thickness, tuple(sheet.holes)), scale)
    if not sheet.bends:
        return plain
    flat, (left, bottom, _, _) = plain.main[0], sheet.pattern.bounds
    flat.title, table = "Flat pattern", [("Thickness", measure(sheet.thickness))]
    for number, bend in enumerate(sheet.bends, 1):
        rolled = bend.radius > ROLLED * sheet.thickness
        for share in (0.0, 1.0) if rolled else (0.5,):
            start, end = (each + bend.across * bend.width * share for each in (bend.start, bend.end))
            flat.line(start, end, layer="CENTER")
            # A line that runs along an edge needs one figure, and a slanted one both of its ends.
            for side, square in (("bottom", bend.along.real), ("left", bend.along.imag)):
                for point in (start,) if abs(square) < 1e-6 else (start, end) if abs(square) < 1 - 1e-6 else ():
                    flat.linear(complex(left, bottom), point, side)
        flat.note((bend.start + bend.end + bend.across * bend.width) / 2, f"B{number}")
        way = f"{math.degrees(abs(bend.angle)):.1f}° {'up' if bend.angle > 0 else 'down'}"
        table.append((f"B{number}: {'roll' if rolled else 'bend'} {way}", f"inside R{measure(bend.radius)}"))
    notes = [*plain.notes, "Up is toward you. A bend line is the middle of its bend; roll between two lines."]
    return Views([flat], [_formed(sheet, sheet.bends[0], scale)], table=[*table, *plain.table], notes=notes)


def _formed(sheet: Folded, bend: Bend, scale: float) -> View:
    view, along, across = View(scale, "Formed, along B1", CUT_DECIMALS), bend.along, bend.across
    eye = Placement(x_axis=(across.real, across.imag, 0.0), z_axis=(-along.real, -along.imag, 0.0))
    seen, points = replace(sheet, place=eye.inverse()), []
    for loop in (loop for z in (0.0, sheet.thickness) for loop in seen.loops(z, 0.04)):
        points += (run := [complex(x, y) for x, y, _ in loop])
        view.line(*run, run[0])
    for side, place in (("bottom", lambda at: at.real), ("left", lambda at: at.imag)):
        view.linear(min(points, key=place), max(points, key=place), side)
    return view
