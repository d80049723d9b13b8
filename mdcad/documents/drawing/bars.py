"""A length of bar: its side with its holes, and its section."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.plain import CUT_DECIMALS, dimension_radii, times
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.threads import hole_text, thread_circle
from mdcad.documents.drawing.turning import turned_diameter
from mdcad.documents.drawing.view import View, scale_for, scale_text
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Bar, BarHole

# In mm of paper. A bar that is narrower than the first has its holes on a shortened view, as long as the second.
NARROW, SHORTENED = 7.0, 165.0


def bar_views(bar: Bar, scale: float) -> Views:
    """From the side that shows its holes. Its section is enlarged when the bar is long."""
    along = bar.holes[0].along if bar.holes else "x"
    low, high = bar.section.bounds[1::2] if along == "x" else bar.section.bounds[::2]
    side, section = View(scale, decimals=CUT_DECIMALS), section_view(bar, along, scale)
    _outline(side, bar, along, bar.length, (low, high))
    side.linear(complex(0, low), complex(bar.length, low), "bottom")
    left, bottom, right, top = bar.section.bounds
    if bar.holes and abs(right - left - top + bottom) > 1e-6:
        side.linear(complex(bar.length, low), complex(bar.length, high), "right")
    if not bar.holes or (high - low) * scale >= NARROW:
        _holes(side, bar, along, (low, high), float)
        return Views([side], [section], notes=_rolling(bar))
    ends = sorted({0.0, bar.length, *(hole.z + way * hole.slot / 2 for hole in bar.holes for way in (1, -1))})
    kept = 2.5 * (high - low)
    shown = list(itertools.accumulate((min(kept, end - start) for start, end in itertools.pairwise(ends)), initial=0.0))
    enlarged = min(1, scale_for(shown[-1], SHORTENED))
    holes = View(enlarged, f"Holes, on a shortened bar ({scale_text(enlarged)})", CUT_DECIMALS)
    _outline(holes, bar, along, shown[-1], (low, high))
    _holes(holes, bar, along, (low, high), lambda z: float(np.interp(z, ends, shown)))
    for index in np.flatnonzero(np.diff(ends) > kept):
        zigzag = np.array([-0.7j, -0.15j, 0.15 - 0.05j, -0.15 + 0.05j, 0.15j, 0.7j]) * (high - low)
        holes.line(*(zigzag + complex(shown[index] + kept / 2, (low + high) / 2)).tolist(), layer="DIMENSIONS")
    return Views([side], [holes, section])


def _rolling(bar: Bar) -> list[str]:
    if not bar.rolled_from:
        return []
    blank = " × ".join(measure(each, CUT_DECIMALS) for each in (bar.rolled_from[1], bar.length))
    return [f"Roll it from a blank of {blank}." + " Butt-weld the seam, and grind it flush." * bool(bar.hollow)]


def _outline(side: View, bar: Bar, along: str, length: float, edges: tuple[float, float]) -> None:
    (low, high), (left, _, right, _) = edges, bar.section.bounds
    side.loop(Contour.rectangle(0, low, length, high))
    if bar.open_walls:
        web, flange = bar.open_walls
        flanges = len(bar.walls("y", (left + right) / 2))
        # Along x it is seen from the back, and along y from above.
        for y in (low + flange, high - flange)[:flanges] if along == "x" else (low + web,):
            side.line(complex(0, y), complex(length, y), layer="HIDDEN" if along == "x" or flanges > 1 else "OUTLINE")
    else:
        side.axis(complex(0, (low + high) / 2), complex(length, (low + high) / 2))
    for y in (bar.hollow.bounds[1::2] if along == "x" else bar.hollow.bounds[::2]) if bar.hollow else ():
        side.line(complex(0, y), complex(length, y), layer="HIDDEN")


def _holes(side: View, bar: Bar, along: str, edges: tuple[float, float], shown: Callable[[float], float]) -> None:
    """Those that face the reader are placed from below, and those drilled across from above."""
    for facing, y, where in ((True, edges[0], "bottom"), (False, edges[1], "top")):
        places = sorted({round(hole.z, 3) for hole in bar.holes if (hole.along == along) is facing})
        for z in places if shown is float else [0.0, *places] * bool(places):
            if shown is float:
                side.linear(complex(0, y), complex(z, y), where)
            else:
                side.station(complex(0, y), complex(shown(z), y), where, size=z)
    rows: dict[BarHole, list[float]] = {}
    for hole in bar.holes:
        rows.setdefault(replace(hole, z=0, offset=round(hole.offset, 2)), []).append(shown(hole.z))
    for hole, places in rows.items():
        _row_of_holes(side, bar, hole, places, edges, facing=hole.along == along)


def _row_of_holes(
    side: View, bar: Bar, hole: BarHole, places: list[float], edges: tuple[float, float], facing: bool
) -> None:
    """Like holes on one line. Those that are not `facing` the reader are hidden lines, and placed from above."""
    (low, high), (left, bottom, _, _), half = edges, bar.section.bounds, (hole.diameter + hole.slot) / 2
    where = f", {measure(abs(hole.offset))} off center" if hole.offset else ""
    if bar.open_walls:
        gauge = measure(hole.offset - (bottom if hole.along == "x" else left), CUT_DECIMALS)
        where = f"{', both flanges' * (len(bar.walls(hole.along, hole.offset)) > 1)}, gauge {gauge}"
    size = f"slot {measure(hole.diameter)} × {measure(2 * half)}" if hole.slot else hole_text(hole.thread)
    for z in places:
        side.axis(complex(z, low), complex(z, high))
        if facing:
            opening = Contour.slot(2 * half, hole.diameter) if hole.slot else Contour.circle(hole.diameter)
            side.loop(opening.moved(shift=complex(z, hole.offset)))
            thread_circle(side, complex(z, hole.offset), hole.diameter, hole.thread)
        for edge in () if facing else (z - half, z + half):
            side.line(complex(edge, low), complex(edge, high), layer="HIDDEN")
    if facing and not hole.slot:
        side.diameter(complex(places[0], hole.offset), hole.diameter, f"{times(len(places))}{size} through{where}")
    else:
        point = complex(places[0], hole.offset + hole.diameter / 2) if facing else complex(places[0] + half, high)
        size = size.replace("<>", measure(hole.diameter))
        side.note(point, f"{times(len(places))}{size} through{', across' * (not facing)}{where}")


def section_view(bar: Bar, along: str, scale: float) -> View:
    left, bottom, right, top = bar.section.bounds
    size = max(right - left, top - bottom)
    enlarged = scale if size * scale >= 20 else scale_for(size, 50)
    end = View(enlarged, f"Section ({scale_text(enlarged)})")
    # Turned so that what is upright in the side view is upright here.
    outer, inner = (each and (each if along == "x" else each.transposed()) for each in (bar.section, bar.hollow))
    assert outer is not None
    end.region(shapely.Polygon(outer.points(), [inner.points()] if inner else []))
    left, bottom, right, top = outer.bounds
    if bar.open_walls:
        end.note(complex(right, bottom), bar.name)
        for hole in {(hole.along, round(hole.offset, 2)): hole for hole in bar.holes}.values():
            if hole.along == along:
                end.axis(complex(left, hole.offset), complex(right, hole.offset))
                end.linear(complex(left, bottom), complex(left, hole.offset), "left")
            else:
                end.axis(complex(hole.offset, bottom), complex(hole.offset, top))
                end.linear(complex(left, bottom), complex(hole.offset, bottom), "bottom")
    else:
        end.center_lines(complex(left + right, bottom + top) / 2, size / 2)
        edges = {(hole.along, hole.offset + way * hole.diameter / 2) for hole in bar.holes for way in (1, -1)}
        # They show through which of its sides the holes go.
        for drilled, edge in sorted(edges):
            walls = bar.walls(drilled, edge) or [(0.0, 0.0)]
            ends = (complex(each, edge) for each in (walls[0][0], walls[-1][1]))
            end.line(*(each if drilled == along else 1j * each.conjugate() for each in ends), layer="HIDDEN")
    if circle := outer.as_circle():
        turned_diameter(end, 0, circle[1], "left")
    else:
        end.linear(complex(left, bottom), complex(right, bottom), "bottom")
        end.linear(complex(left, bottom), complex(left, top), "left")
    if bar.rolled_from and not circle:
        arcs = [edge for edge in outer.edges() if edge.bulge]
        dimension_radii(end, arcs)
        for arc in arcs:
            end.center_lines(arc.center, size / 30)
            for side in ("top", "right"):
                end.linear(arcs[0].center, arc.center, side)
    if inner and circle and not inner.as_circle():
        _dimension_opening(end, inner)
    elif inner:
        end.linear(complex(0, inner.bounds[3]), complex(0, top), "right", "<> wall")
    return end


def _dimension_opening(view: View, opening: Contour) -> None:
    """In a round bar: its size both ways, and the width of a keyway's floor."""
    points = [complex(*point) for point in opening.extremes()]
    for side, way in (("bottom", 1), ("right", 1j)):
        ordered = sorted(points, key=lambda point: (point / way).real)
        view.linear(ordered[0], ordered[-1], side)
    if flats := [edge for edge in opening.edges() if not edge.bulge]:
        floor = max(flats, key=lambda edge: abs(edge.at(0.5)))
        view.linear(floor.start, floor.end, "top" if abs((floor.end - floor.start).imag) < 1e-6 else "right")
