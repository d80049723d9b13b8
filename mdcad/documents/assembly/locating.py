"""Dimensions that locate pieces on one another.

A piece that lies square gets a running dimension along each axis. A slanted one gets points, with their coordinates.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from mdcad.documents.assembly.holes import telling_holes, two_holes
from mdcad.documents.assembly.panels import DECIMALS, Panel, Pointer
from mdcad.documents.assembly.pieces import Piece, bounds_of_all, carried
from mdcad.documents.assembly.stage import Stage, is_square
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.measures import figure, measure
from mdcad.documents.drawing.names import is_rectangle
from mdcad.documents.drawing.tables import Table
from mdcad.documents.drawing.view import View
from mdcad.parts.plain import Bar, Plate

AXES = "XYZ"
# A piece is plain to see if more than this share of it shows.
PLAIN = 0.12
HOW_TO_READ = (
    "Figures run from the 0 of their row to the first face of the items in brackets, or to their center line or "
    "largest hole (CL). One to another hole tells which way round its item goes."
)


class Place(NamedTuple):
    """Where along an axis of the sheet's frame a piece lies: by its near face, or by its `center`.

    Or where a hole of it lies, which runs `through` along another axis.
    """

    piece: Piece
    axis: int
    at: float
    center: bool = False
    through: int | None = None


def places_of(stage: Stage, piece: Piece, by_middle: bool = False) -> list[Place]:
    """None for a slanted piece, unless its middle will do. An odd plate is located by its largest hole."""
    true = stage.true[piece]
    along, holes = int(abs(true.axis).argmax()), two_holes(true)
    if abs(true.axis[along]) < 1 - 1e-8 or not (true.mesh.radius or holes[1:] or is_square(true.matrix)):
        return [Place(piece, axis, float(true.center[axis]), True) for axis in range(3)] if by_middle else []
    center = true.center if true.mesh.radius else holes[0] if holes else None
    return [
        Place(piece, axis, float(center[axis]), True)
        if center is not None and axis != along
        else Place(piece, axis, float(true.bounds[0, axis]))
        for axis in range(3)
    ]


def hole_places(stage: Stage, piece: Piece) -> Iterator[Place]:
    """A hole that would be amiss if the piece were put in reversed, or turned about its largest hole."""
    true = stage.true[piece]
    along = int(abs(true.axis).argmax())
    for hole in two_holes(true)[1:] if abs(true.axis[along]) > 1 - 1e-8 else ():
        yield from (Place(piece, axis, float(hole[axis]), through=along) for axis in range(3) if axis != along)
    for own, center, through in telling_holes(true) if is_square(true.matrix) else ():
        axis, across = (int(abs(true.matrix[:3, each]).argmax()) for each in (own, through))
        yield Place(piece, axis, float(carried(true.matrix, center)[axis]), through=across)


def places_in(stage: Stage, pieces: Sequence[Piece]) -> list[Place]:
    """Of the parts whose pieces all lie square."""
    found = {piece: places_of(stage, piece) for piece in pieces}
    slanted = {piece.tag for piece, places in found.items() if not places}
    square = [piece for piece in pieces if piece.tag not in slanted]
    return [place for piece in square for place in (*found[piece], *hole_places(stage, piece))]


def origin_of(places: Sequence[Place]) -> np.ndarray:
    """The center line of the heaviest piece, if it is round; and otherwise the first face that a square can lie on."""
    origin = np.zeros(3)
    for axis in {place.axis for place in places}:
        own = [place for place in places if place.axis == axis and place.through is None]
        heaviest = max(own, key=lambda place: place.piece.part.mass)
        shape = heaviest.piece.part.shape
        if heaviest.center and (heaviest.piece.mesh.radius or (isinstance(shape, Plate) and shape.holes)):
            origin[axis] = heaviest.at
        else:
            origin[axis] = min(own, key=lambda place: (place.center or _is_odd(place.piece), place.at)).at
    return origin


def _is_odd(piece: Piece) -> bool:
    return isinstance(piece.part.shape, Plate) and not is_rectangle(piece.part.shape.outline)


def locate(stage: Stage, panels: Sequence[Panel], places: Sequence[Place], origin: np.ndarray) -> None:
    """Each figure goes to the first view that shows its pieces well. Those that it hides are dashed."""
    groups: dict[tuple[int, float], list[Place]] = {}
    for place in places:
        groups.setdefault((place.axis, round(place.at - origin[place.axis], DECIMALS) + 0.0), []).append(place)
    rows: dict[tuple[Panel, int], dict[float, list[Place]]] = {}
    for (axis, size), group in groups.items():
        if able := [panel for panel in panels if abs(panel.sight.camera[2, axis]) < 1e-9]:
            shown = [stage.shown[place.piece] for place in group]
            holes = [place.through for place in group if place.through is not None]
            merits = {
                each: (
                    abs(each.sight.camera[2, holes]).sum(),
                    len({piece.tag for piece in shown if _share(each, piece) > PLAIN}),
                )
                for each in able
            }
            panel = max(able, key=merits.__getitem__)
            rows.setdefault((panel, axis), {0.0: []})[size] = group
            for _, alike in itertools.groupby(shown, key=lambda piece: piece.tag):
                if _share(panel, best := max(alike, key=partial(_share, panel))) < 0.03:
                    panel.dash(best)
    for (panel, axis), row in rows.items():
        for size, group in sorted(row.items(), key=lambda each: abs(each[0])):
            text = f"{'<>' if size else f'{AXES[axis]} 0'}{_named(group)}"
            pieces = [stage.shown[place.piece] for place in group]
            add_station(stage, panel, axis, origin, group[0].at if group else origin[axis], text, pieces)
            for place in (
                each for each in group if each.through is not None or (each.center and each.piece.mesh.radius)
            ):
                _center_line(panel, stage.shown[place.piece], axis, stage.breaks.shown(np.full(3, place.at))[axis])


def add_station(
    stage: Stage, panel: Panel, axis: int, origin: np.ndarray, at: float, text: str, pieces: Sequence[Piece] = ()
) -> None:
    """Its extension line reaches the farthest of the pieces, as they are shown."""
    camera, (left, bottom, _, _) = panel.sight.camera, panel.sight.window
    level = abs(camera[0, axis]) > 0.5
    zero, place = (float(stage.breaks.shown(np.full(3, each))[axis]) for each in (origin[axis], at))
    reach = [bottom if level else left]
    for piece in pieces:
        on_it = piece.points[abs(piece.points[:, axis] - place) < 0.1]
        reach.append(float(((on_it if len(on_it) else piece.points) @ camera[int(level)]).min()))
    sign = float(camera[int(not level), axis])
    start, point = (complex(sign * along, across) for along, across in ((zero, reach[0]), (place, max(reach))))
    start, point = (each if level else complex(each.imag, each.real) for each in (start, point))
    side, size = "bottom" if level else "left", at - float(origin[axis])
    panel.steps.append(partial(View.station, origin=start, point=point, side=side, text=text, size=size))


def _center_line(panel: Panel, piece: Piece, axis: int, at: float) -> None:
    ends = piece.bounds.copy()
    ends[:, axis] = at
    panel.steps.append(partial(View.axis, start=panel.sight.flat(ends[0]), end=panel.sight.flat(ends[1])))


def _share(panel: Panel, piece: Piece) -> float:
    return glimpse.share if (glimpse := panel.sight.glimpses.get(piece)) else 0.0


def _named(group: Sequence[Place]) -> str:
    sorts = ["hole " if each.through is not None else "CL " * each.center for each in group]
    tags = {
        word: tags_of([each.piece for each, sort in zip(group, sorts, strict=True) if sort == word]) for word in sorts
    }
    return "".join(f" {word}({tags[word]})" for word in ("", "CL ", "hole ") if word in tags)


def tags_of(pieces: Collection[Piece]) -> str:
    return ", ".join(sorted({piece.tag for piece in pieces}, key=lambda tag: (len(tag), tag)))


def overall(stage: Stage, panel: Panel, sides: Sequence[str] = ("top", "right"), decimals: int = DECIMALS) -> None:
    """Its size from end to end."""
    true, shown = (
        np.concatenate([piece.points for piece in pieces.values()]) @ panel.sight.camera[:2].T
        for pieces in (stage.true, stage.shown)
    )
    for side in sides:
        column = int(side == "right")
        start, end = (complex(*shown[pick(shown[:, column])]) for pick in (np.argmin, np.argmax))
        text = measure(float(np.ptp(true[:, column])), decimals)
        panel.steps.append(partial(View.linear, start=start, end=end, side=side, text=text))


def slanted(stage: Stage, panels: Sequence[Panel], pieces: Sequence[Piece], origin: np.ndarray) -> Table:
    """Marks points of each piece in the views, and lists them. Pieces that repeat another are told by how they do.

    The first of the `panels` is a picture. What is hidden is dashed in the second.
    """
    rows: list[list[str]] = []
    marked, whole = list[np.ndarray](), bounds_of_all(stage.true.values())
    for tag in dict.fromkeys(piece.tag for piece in pieces):
        left = [piece for piece in pieces if piece.tag == tag]
        while left:
            first = max(left, key=lambda piece: round(max(_share(each, stage.shown[piece]) for each in panels), 1))
            left.remove(first)
            if all(_share(each, stage.shown[first]) < PLAIN for each in panels[1:]):
                panels[1].dash(stage.shown[first])
            points, what = _points(stage.true[first], 0.1 * float(np.ptp(whole, axis=0).max()))
            for point in points:
                marked.append(point)
                rows.append([f"P{len(marked)}", tag, *(measure(each, DECIMALS) for each in point - origin), what])
                what = ""
            moves: dict[str, list[str]] = {}
            for other in list(left):
                if move := _move(stage.true[first], stage.true[other], origin, whole.mean(axis=0)):
                    moves.setdefault(move[0], []).append(move[1])
                    left.remove(other)
            rows[-1][-1] = "; ".join(f"Again, {how} by {', '.join(steps)}" for how, steps in moves.items())
    if marked:
        _mark(panels, stage.breaks.shown(np.array(marked)))
    return Table("Points of slanted pieces, from the 0 of each row", ("Point", "Item", *AXES, "What it is"), rows)


def _points(piece: Piece, small: float) -> tuple[list[np.ndarray], str]:
    """The two ends of a bar, two corners of a `small` piece, and three points of anything else."""
    shape, (low, high) = piece.part.shape, piece.mesh.bounds
    if piece.mesh.radius or (isinstance(shape, Bar) and not shape.rolled_from):
        heel = isinstance(shape, Bar) and bool(shape.open_walls)
        x, y, _ = low if heel else (low + high) / 2
        ends = carried(piece.matrix, np.array([(x, y, low[2]), (x, y, high[2])]))
        reversible = all(axis != 2 for axis, _, _ in telling_holes(piece))
        what = "Ends of its heel" if heel else "Middle of each end"
        return list(ends), what if reversible else f"{what}, first the one from which its drawing measures"
    own = piece.mesh.vertices[np.unique(piece.mesh.creases)]
    corners = own[np.bincount(piece.mesh.creases.ravel())[np.unique(piece.mesh.creases)] > 2]
    corners = carried(piece.matrix, corners if len(corners) > 2 else own)
    first = corners[np.linalg.norm(corners - corners.mean(axis=0), axis=1).round(3).argmax()]
    second = corners[np.linalg.norm(corners - first, axis=1).round(3).argmax()]
    if piece.extent < small:
        return [first, second], "Opposite corners"
    aside = np.linalg.norm(np.cross(piece.points - first, second - first), axis=1)
    return [first, second, piece.points[aside.round(1).argmax()]], "Two corners, and a point on its edge"


def _mark(panels: Sequence[Panel], points: np.ndarray) -> None:
    seen = {panel: panel.sight.shows(points).tolist() for panel in panels}
    for index, point in enumerate(points):
        panel = max(
            panels,
            key=lambda each: (seen[each][index], not seen[each][index] and each is panels[1], -(len(each.signs) // 8)),
        )
        panel.signs.append(Pointer([panel.sight.flat(point)], signs.words(f"P{index + 1}")))


def _move(first: Piece, other: Piece, origin: np.ndarray, middle: np.ndarray) -> tuple[str, str] | None:
    """How the one is shifted along an axis to give the other, or turned about one; and by how much.

    Only a turn about the `middle` of the whole, or about the axis of its own frame, is of use to a welder.
    """
    move = other.matrix @ np.linalg.inv(first.matrix)
    turn, offset = move[:3, :3], move[:3, 3]
    for axis, second, third in _cycles():
        angle = math.atan2(turn[third, second], turn[second, second])
        across = complex(offset[second], offset[third])
        if turn[axis, axis] < 1 - 1e-9:
            continue
        if abs(angle) < 1e-6 and abs(across) < 1e-3:
            return f"shifted along {AXES[axis]}", measure(offset[axis], DECIMALS)
        if abs(angle) > 1e-6 and abs(offset[axis]) < 1e-3:
            pivot = across / (1 - np.exp(1j * angle))
            if min(abs(pivot), abs(pivot - complex(middle[second], middle[third]))) > 0.1:
                continue
            pivot -= complex(origin[second], origin[third])
            line = f"{AXES[second]} {measure(pivot.real, DECIMALS)}, {AXES[third]} {measure(pivot.imag, DECIMALS)}"
            return f"turned about {line}, from {AXES[second]} to {AXES[third]},", f"{figure(math.degrees(angle), 2)}°"
    return None


def _cycles() -> Iterator[tuple[int, int, int]]:
    return ((axis, (axis + 1) % 3, (axis + 2) % 3) for axis in range(3))
