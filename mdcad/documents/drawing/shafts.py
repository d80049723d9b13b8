"""A shaft: seen from the side of its keyways, with a section through each."""

from __future__ import annotations

from string import ascii_uppercase

import shapely

from mdcad.documents.drawing.measures import in_millimeters, measure
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.threads import cut_end_hole
from mdcad.documents.drawing.turning import both_halves, keyway_allowance, outside, turned_diameter
from mdcad.documents.drawing.view import View, scale_for, scale_text
from mdcad.parts.contour import Contour
from mdcad.parts.shaft import Keyseat, Land, SplinedEnd, SteppedShaft
from mdcad.parts.threads import EndHole


def shaft_views(shaft: SteppedShaft, scale: float) -> Views:
    side = View(scale)
    views = Views([side], notes=[f"Both ends chamfered {measure(shaft.chamfer)} × 45°. Lengths run from the left end."])
    outside(
        side,
        Contour.through(
            (radius if radius > shaft.bore / 2 else 0, z, bulge) for radius, z, bulge in shaft.section().vertices
        ),
    )
    side.axis(0j, complex(shaft.length))
    origin = complex(0, -shaft.lands[0].diameter / 2)

    def from_left(z: float) -> None:
        side.linear(origin, complex(z, -shaft.land_at(z).diameter / 2), "bottom")

    # A shaft of one diameter is bright bar, which is used as it comes.
    usual = "h6" if len(shaft.lands) > 1 else "h9"
    for land in shaft.lands:
        from_left(land.end)
        seats = {seat.fit for seat in shaft.seats if shaft.land_at(seat.middle) is land}
        keyed = any(shaft.land_at(seat.middle) is land for seat in shaft.keyseats)
        turned_diameter(
            side, _clear_spot(shaft, land), land.diameter, "across", fit=max(seats, default=usual if keyed else "")
        )
        side.surfaces[-1] = side.surfaces[-1]._replace(keyed=keyed)
    for z, small, _ in shaft.shoulders():
        way = 1 if z == small.start else -1
        center = complex(z + way * small.fillet, small.diameter / 2 + small.fillet)
        side.radius(center, center - small.fillet * complex(way, 1) / abs(1 + 1j))
    if shaft.bore:
        for y in (shaft.bore / 2, -shaft.bore / 2):
            side.line(complex(0, y), complex(shaft.length, y), layer="HIDDEN")
        turned_diameter(side, shaft.length, shaft.bore, "right", "Ø<> through")
    for groove in shaft.grooves:
        y = -shaft.land_at(groove.middle).diameter / 2
        from_left(groove.start)
        side.linear(complex(groove.start, y), complex(groove.end, y), "bottom", f"<> (+{measure(0.14)}/0)")
        turned_diameter(side, groove.middle, groove.diameter, "across", fit="h11")

    letters = iter(ascii_uppercase * 9)
    for seat in shaft.keyseats:
        side.loop(Contour.slot(seat.length, seat.width).moved(shift=seat.middle))
        side.linear(origin, complex(seat.start), "bottom")
        side.linear(complex(seat.start), complex(seat.end), "bottom", f"<> (+{measure(0.2)}/0)")
        side.cutting_plane(seat.middle, shaft.land_at(seat.middle).diameter / 2, letter := next(letters))
        views.details.append(_keyway_section(shaft, seat, letter, scale))
    for end in shaft.splines:
        _spline(shaft, end, next(letters), views)
    for hole in shaft.end_holes:
        side.note(complex(hole.z, hole.diameter / 4), f"{hole.thread}: see the section of this end")
        views.details.append(_end_section(shaft, hole))
    return views


def _end_section(shaft: SteppedShaft, hole: EndHole) -> View:
    """In the plane that misses the keyways."""
    low, high = sorted((hole.z, hole.z + hole.way * (hole.reach + hole.diameter)))
    enlarged = scale_for(high - low, 55)
    view = View(enlarged, f"{'Left' if hole.way > 0 else 'Right'} end ({scale_text(enlarged)})")
    view.region(
        cut_end_hole(view, both_halves(shaft.section()) & shapely.box(low, -shaft.reach, high, shaft.reach), hole)
    )
    view.axis(complex(low), complex(high))
    return view


def _clear_spot(shaft: SteppedShaft, land: Land) -> float:
    """The middle of the longest stretch of a land that has no keyway, groove or spline."""
    features = [(each.start, each.end) for group in (shaft.keyseats, shaft.grooves, shaft.splines) for each in group]
    ends = sorted([land.start, land.end, *(z for feature in features for z in feature if land.start <= z <= land.end)])
    return sum(max(zip(ends[::2], ends[1::2], strict=False), key=lambda free: free[1] - free[0])) / 2


def _cross_section(shaft: SteppedShaft, metal: shapely.Geometry, diameter: float, letter: str, scale: float) -> View:
    enlarged = scale if diameter * scale >= 14 else scale_for(diameter, 36)
    view = View(enlarged, f"{letter}-{letter}" + (f" ({scale_text(enlarged)})" if enlarged != scale else ""))
    view.region(metal - shapely.Point(0, 0).buffer(shaft.bore / 2, quad_segs=32))
    view.center_lines(0j, diameter / 2)
    return view


def _keyway_section(shaft: SteppedShaft, seat: Keyseat, letter: str, scale: float) -> View:
    """Seen from the left, the keyway that faces the reader lies on the right."""
    radius, half = shaft.land_at(seat.middle).diameter / 2, seat.width / 2
    floor = radius - seat.depth
    metal = shapely.Point(0, 0).buffer(radius, quad_segs=32) - shapely.box(floor, -half, radius, half)
    metal -= shapely.Point(0, 0).buffer(shaft.bore_at(seat.middle) / 2, quad_segs=32)
    view = _cross_section(shaft, metal, 2 * radius, letter, scale)
    view.linear(complex(floor, -half), complex(floor, half), "right", fit="N9")
    view.linear(complex(-radius), complex(floor, -half), "bottom", f"<> (0/-{keyway_allowance(seat.width)})")
    return view


def _spline(shaft: SteppedShaft, end: SplinedEnd, letter: str, views: Views) -> None:
    side, spline = views.main[0], end.spline
    for y in (spline.minor / 2, -spline.minor / 2):
        side.line(complex(end.start, y), complex(end.end, y), layer="DIMENSIONS")
    for z in (end.start, end.end):
        side.line(complex(z, -spline.major / 2), complex(z, spline.major / 2))
    side.linear(complex(end.start, -spline.major / 2), complex(end.end, -spline.major / 2), "bottom", "<> full spline")
    side.cutting_plane((end.start + end.end) / 2, spline.major / 2, letter)
    view = _cross_section(shaft, shapely.Polygon(spline.outline().points()), spline.major, letter, side.scale)
    view.linear(
        complex(-spline.width / 2, spline.major / 2),
        complex(spline.width / 2, spline.major / 2),
        "top",
        f"{spline.count}× <>",
    )
    view.diameter(0j, spline.minor, "Ø<> root")
    views.details.append(view)
    if spline.data()[0] not in views.table:
        views.table = [*views.table, *in_millimeters(spline.data())]
