"""The plain shapes: a plate or key, and a turned part."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Sequence

import shapely

from mdcad.core.records import ForMetal
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.seats import SEAT_GRADE
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.threads import cut_end_hole, hole_text, thread_circle, thread_lines
from mdcad.documents.drawing.turning import both_halves, edges_behind, outside, turned_diameter
from mdcad.documents.drawing.view import Surface, View
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.key import ParallelKey
from mdcad.parts.plain import Fits, Plate, Turned

# With more corners than the first, those within the second, in mm, count as one. An outline that then has arcs, or
# more figures along a side than the third, is cut from its outline file, and only its overall size is dimensioned.
MOST_CORNERS, RELIEF, MOST_FIGURES = 16, 3.0, 24
# Up to so many fitted holes are also dimensioned from the first of them.
MOST_BORES = 5
# A ring that is shorter than so many of its radii is also shown from its face.
FLAT = 1.0
# Of the millimeters that are marked out, sawn and drilled.
CUT_DECIMALS = 1


def key_views(key: ParallelKey, scale: float) -> Views:
    views = _flat(key.plate, scale, width_fit="h9", thickness_fit="h9" if key.height == key.width else "h11")
    if key.round_ends:
        dimension_radii(views.main[0], key.plate.outline.edges())
    return views


def plate_views(plate: Plate, scale: float) -> Views:
    views = _flat(plate, scale, decimals=CUT_DECIMALS)
    face, (left, bottom, right, top) = views.main[0], plate.outline.bounds
    circles = [circle for hole in plate.holes if (circle := hole.as_circle())]
    others = [each for each in (plate.outline, *plate.holes) if not each.as_circle()]
    points = [center for center, _ in circles]
    if not others and (rings := hole_circles(plate)) is not None:
        points = []
        for diameter in rings:
            face.loop(Contour.circle(diameter), "CENTER")
            face.diameter(0j, diameter, "Ø<> hole circle, even")
    if sum(len(each.vertices) for each in others) <= MOST_CORNERS:
        edges = [edge for each in others for edge in each.edges()]
        points += [point for each in others for point in each.corners()]
        centers = (edge.center for edge in edges if edge.bulge)
        points += [at for at in centers if left <= at.real <= right and bottom <= at.imag <= top]
        dimension_radii(face, edges)
    elif (corners := _main_corners(others)) and others == [plate.outline]:
        views.table = _corner_table(face, corners, complex(left, bottom))
    elif corners:
        points += corners
    else:
        views.notes = [ForMetal("Cut the contours from the outline file.")]
    for point in {round(point.real, 4): point for point in points if left + 1e-3 < point.real < right - 1e-3}.values():
        face.linear(complex(left, bottom), point, "bottom")
    for point in {round(point.imag, 4): point for point in points if bottom + 1e-3 < point.imag < top - 1e-3}.values():
        face.linear(complex(left, bottom), point, "left")
    _dimension_openings(face, plate)
    for center, diameter in circles:
        face.center_lines(center, diameter / 2)
        thread_circle(face, center, diameter, _fit(plate.threads, diameter))
    for diameter, count in Counter(round(diameter, 6) for _, diameter in circles).items():
        center = next(center for center, size in circles if round(size, 6) == diameter)
        face.diameter(
            center, diameter, times(count) + hole_text(_fit(plate.threads, diameter)), _fit(plate.fits, diameter)
        )
    return views


def _main_corners(contours: Sequence[Contour]) -> list[complex]:
    """Without the little reliefs at the ends of bends. None, if they cannot be marked out."""
    kept: list[complex] = []
    if any(edge.bulge for each in contours for edge in each.edges()):
        return kept
    for corner in (point for each in contours for point in each.corners()):
        kept += [corner] * all(abs(corner - each) > RELIEF for each in kept)
    figures = max(len({round((each / way).real, CUT_DECIMALS) for each in kept}) for way in (1, 1j))
    return kept if figures <= MOST_FIGURES and (contours[1:] or len(kept) <= 2 * MOST_CORNERS) else []


def _corner_table(face: View, corners: Sequence[complex], origin: complex) -> list[tuple[str, str]]:
    """They are joined in their order."""
    rows = [("Corner, in order", "right, up from 0")]
    for number, corner in enumerate(corners, 1):
        own = corner - origin
        rows.append((f"C{number}", f"{measure(own.real, CUT_DECIMALS)}, {measure(own.imag, CUT_DECIMALS)}"))
    face.note(corners[0], "C1")
    return rows


def _dimension_openings(face: View, plate: Plate) -> None:
    """What matters more than their places from a cut edge: how far apart its bores are, and a lone window's size."""
    circles = [circle for hole in plate.holes if (circle := hole.as_circle())]
    bores = [center for center, size in circles if Surface(center, size, _fit(plate.fits, size)).grade <= SEAT_GRADE]
    spans = [(bores[0], each) for each in bores[1:]] if len(bores) <= MOST_BORES else []
    windows = [hole for hole in plate.holes if not hole.as_circle()]
    if len(windows) == 1 and len(windows[0].vertices) == 4 and not any(each.bulge for each in windows[0].vertices):
        left, bottom, right, top = windows[0].bounds
        face.linear(complex(left, top), complex(right, top), "top")
        face.linear(complex(right, bottom), complex(right, top), "right")
    for (start, end), side in itertools.product(spans, ("top", "right")):
        face.linear(start, end, side, fine=True)


def hole_circles(plate: Plate) -> list[float] | None:
    """Of a disk whose holes are central, or evenly spaced on circles with one on a center line. None for any other."""
    disk, holes = plate.outline.as_circle(), [hole.as_circle() for hole in plate.holes]
    if not disk or abs(disk[0]) > 1e-6 or not all(holes):
        return None
    rings: dict[float, list[complex]] = {}
    for center, _ in (hole for hole in holes if hole and abs(hole[0]) > 1e-6):
        rings.setdefault(round(2 * abs(center), 3), []).append(center / abs(center))
    for ways in rings.values():
        even = all(abs((way / ways[0]) ** len(ways) - 1) < 1e-4 for way in ways)
        if not even or min(abs(way.real * way.imag) for way in ways) > 1e-6:
            return None
    return list(rings)


def _flat(plate: Plate, scale: float, width_fit: str = "", thickness_fit: str = "", decimals: int = 3) -> Views:
    """The face and the edge, with the overall sizes."""
    face, edge, (left, bottom, right, top) = View(scale, decimals=decimals), View(scale), plate.outline.bounds
    for contour in (plate.outline, *plate.holes):
        face.loop(contour)
    if abs(bottom + top) < 1e-6:
        face.axis(complex(left), complex(right))
    points = [complex(*point) for point in plate.outline.extremes()]
    lefts, bottoms = (
        sorted(points, key=lambda at: (round(at.real, 6), at.imag)),
        sorted(points, key=lambda at: (round(at.imag, 6), at.real)),
    )
    if disk := plate.outline.as_circle() is not None:
        face.axis(complex((left + right) / 2, bottom), complex((left + right) / 2, top))
    else:
        face.linear(complex(left, lefts[0].imag), complex(right, lefts[-1].imag), "bottom")
    face.linear(complex(bottoms[0].real, bottom), complex(bottoms[-1].real, top), "left", "Ø" * disk + "<>", width_fit)
    edge.loop(Contour.rectangle(0, bottom, plate.thickness, top))
    for y in {y for hole in plate.holes for y in hole.bounds[1::2]}:
        edge.line(complex(0, y), complex(plate.thickness, y), layer="HIDDEN")
    edge.linear(complex(0, bottom), complex(plate.thickness, bottom), "bottom", fit=thickness_fit)
    return Views([face, edge])


def turned_views(part: Turned, scale: float) -> Views:
    section, (_, start, radius, end) = part.section, part.section.bounds
    hollow = any(
        section.spans(edge.at(0.5).imag + 1e-4)[0][0] > 1e-6
        for edge in section.edges()
        if start < edge.at(0.5).imag < end - 1e-3
    )
    faced = bool(part.bolt_circles) or (hollow and end - start < FLAT * radius and not part.cross_holes)
    side = View(scale, "A-A" if faced else "")
    views = Views([side])
    if opened := hollow or part.bolt_circles or part.end_holes:
        _cut_open(side, part)
    else:
        outside(side, section)
        for hole in part.cross_holes:
            side.loop(Contour.circle(hole.diameter, hole.z))
            thread_circle(side, complex(hole.z), hole.diameter, hole.thread)
    side.axis(complex(start), complex(end))
    dimension_profile(side, part)
    for hole in part.cross_holes:
        y = section.spans(hole.z)[-1][1]
        side.axis(complex(hole.z, -y * hole.through), complex(hole.z, y))
        side.linear(complex(start, section.spans(start + 1e-4)[-1][1]), complex(hole.z, y), "top")
        text = hole_text(hole.thread) + " through" * hole.through
        if opened:
            inner = part.section.spans(hole.z)[-1][0]
            for way in (1, -1)[: 1 + hole.through]:
                thread_lines(side, complex(hole.z, way * inner), complex(hole.z, way * y), hole.diameter, hole.thread)
            side.linear(complex(hole.z - hole.diameter / 2, y), complex(hole.z + hole.diameter / 2, y), "top", text)
        else:
            side.diameter(complex(hole.z), hole.diameter, text)
    if faced:
        views.main.insert(0, turned_face(part, radius, scale))
    return views


def _cut_open(view: View, part: Turned) -> None:
    metal, (_, start, radius, end) = both_halves(part.section), part.section.bounds
    edges_behind(view, part.section, metal)
    cuts = [
        shapely.box(hole.z - hole.diameter / 2, -radius * hole.through, hole.z + hole.diameter / 2, radius)
        for hole in part.cross_holes
    ]
    for holes in part.bolt_circles:
        spans = part.section.transposed().spans(holes.circle / 2)
        for y in (center.imag for center in holes.centers() if abs(center.real) < 1e-6):
            cuts.append(shapely.box(start, y - holes.diameter / 2, end, y + holes.diameter / 2))
            view.axis(complex(spans[0][0], y), complex(spans[-1][1], y))
            thread_lines(view, complex(spans[0][0], y), complex(spans[-1][1], y), holes.diameter, holes.thread)
    for cut in cuts:
        view.region(metal & cut, hatched=False)
        metal -= cut
    for hole in part.end_holes:
        metal = cut_end_hole(view, metal, hole)
    view.region(metal)


def dimension_profile(view: View, part: Turned) -> None:
    """Each diameter toward its nearer end, each face from the left end, and each chamfer and radius."""
    section, (_, start, _, end) = part.section.transposed(), part.section.bounds
    diameters: dict[float, float] = {}
    faces: dict[float, float] = {}
    chamfers: dict[float, list[complex]] = {}
    necks: dict[float, float] = {}
    for edge in section.edges():
        run, (first, last) = edge.end - edge.start, sorted((edge.start, edge.end), key=lambda point: point.real)
        if edge.bulge and edge.radius > 4 * (waist := min(first, last, key=lambda point: point.imag)).imag > 0:
            # A long radius into a neck, which is dimensioned where it is.
            faces.setdefault(round(waist.real, 6), waist.imag)
            neck = round(2 * waist.imag, 6)
            necks[neck] = (necks.get(neck, waist.real) + waist.real) / 2
        if edge.bulge or (first.imag < 1e-9 and last.imag < 1e-9):
            continue
        if abs(run.real) < 1e-9:
            faces[round(first.real, 6)] = max(first.imag, last.imag, faces.get(round(first.real, 6), 0))
        elif abs(run.imag) < 1e-9:
            diameters.setdefault(
                round(2 * first.imag, 6), first.real if first.real - start < end - last.real else last.real
            )
        elif abs(abs(run.real) - abs(run.imag)) < 1e-6:
            chamfers.setdefault(round(abs(run.real), 6), []).append(edge.at(0.5))
        else:
            for point in (first, last):
                faces.setdefault(round(point.real, 6), point.imag)
                diameters.setdefault(round(2 * point.imag, 6), point.real)
    for diameter, z in diameters.items():
        side = "across" if diameter in necks else "left" if z - start < end - z else "right"
        turned_diameter(view, necks.get(diameter, z), diameter, side, fit=_fit(part.fits, diameter))
    origin = complex(start, -faces.get(round(start, 6), 0))
    for z, radius in ({round(end, 6): 0.0} | faces).items():
        view.linear(origin, complex(z, -radius), "bottom")
    for size, places in chamfers.items():
        view.note(places[0], f"{measure(size)} × 45°" + (f", {len(places)} places" if len(places) > 1 else ""))
    dimension_radii(view, section.edges())


def turned_face(part: Turned, radius: float, scale: float) -> View:
    """Seen from the far end. A circle shows if no metal stands over it."""
    view, upright = View(scale), part.section.transposed()
    for each, z, _ in part.section.vertices:
        tops = [span[-1][1] for side in (-1e-4, 1e-4) if (span := upright.spans(each + side))]
        if each > 0 and (len(tops) < 2 or z >= max(tops) - 1e-3):
            view.loop(Contour.circle(2 * each))
    for holes in part.bolt_circles:
        view.loop(Contour.circle(holes.circle), "CENTER")
        for center in holes.centers():
            view.loop(Contour.circle(holes.diameter, center.real, center.imag))
            view.axis(center * (1 - holes.diameter / holes.circle), center * (1 + holes.diameter / holes.circle))
            thread_circle(view, center, holes.diameter, holes.thread)
        view.diameter(holes.centers()[1 % holes.count], holes.diameter, times(holes.count) + hole_text(holes.thread))
        view.diameter(0j, holes.circle, "Ø<> hole circle")
    view.center_lines(0j, radius)
    view.cutting_plane(0, radius, "A")
    return view


def dimension_radii(view: View, edges: Iterable[Edge]) -> None:
    alike: dict[float, list[Edge]] = {}
    for edge in edges:
        if edge.bulge:
            alike.setdefault(round(edge.radius, 5), []).append(edge)
    for first, *others in alike.values():
        view.radius(first.center, first.at(0.75 if abs(first.sweep) > 2 else 0.5), times(1 + len(others)) + "R<>")


def times(count: int) -> str:
    return f"{count}× " if count > 1 else ""


def _fit(fits: Fits, diameter: float) -> str:
    return next((fit for size, fit in fits if abs(size - diameter) < 1e-4), "")
