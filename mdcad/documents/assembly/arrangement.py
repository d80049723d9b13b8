"""The general arrangement: overall sizes, the heights and places of shafts, center distances, fixings and take-up."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from mdcad.core.records import Closeup
from mdcad.documents.assembly import fixing, listing, locating
from mdcad.documents.assembly.axes import axes_of, distance, drives_of, is_parallel
from mdcad.documents.assembly.layout import Figure, Series, composed
from mdcad.documents.assembly.nodes import Model
from mdcad.documents.assembly.panels import DECIMALS, Panel, Pointer, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all, carried, matrix_of
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.marks import Arrow, unit
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table
from mdcad.documents.drawing.view import View

MOST_IN_CLOSEUP = 12
# In mm. A longer piece is placed by what it joins.
LONG = 2000.0
HOW_TO_READ = (
    "Z runs from the ground, and X and Y from the first fixing hole, to the center line (CL) or the underside of the "
    "items in brackets."
)


def arrangement_sheet(model: Model, with_all_items: bool) -> Sheet:
    """`with_all_items`, it has a balloon for each member, and dashes those that no view shows."""
    root = model.root
    pieces = root.pieces()
    tagged = [piece for each in root.units() for piece in each]
    stage = Stage(tagged, np.eye(4), below=0.0)
    low, high = bounds_of_all(pieces)
    broad = high[1] - low[1] > 1.2 * (high[0] - low[0])
    side = stage.panel("Front", "front") if broad else stage.panel("Side", "side")
    front = stage.panel("From the left", "side" if broad else "left")
    tall = high[2] > 1.05 * np.ptp([low, high], axis=0)[:2].max()
    above = [] if tall else [stage.panel("From above", "above the front" if broad else "above")]
    panels = [side, front, *above]
    locating.overall(stage, side, ["top"], 0)
    locating.overall(stage, front, ["top"], 0)
    coarse = [replace(piece, mesh=piece.mesh.coarse) for piece in pieces] if any(_closeups(model)) else []
    closeups = [panel for closeup in _closeups(model) if (panel := _closeup(coarse, closeup))]
    rows = [*_shafts(model, stage, panels), *_center_distances(model, stage, panels), *_travels(model, stage, panels)]
    for piece in (max(tagged, key=lambda each: each.bounds[1, 2]), min(tagged, key=lambda each: each.bounds[0, 2])):
        if abs(level := max(piece.bounds[:, 2].tolist(), key=abs)) > 1 and level in (low[2], high[2]):
            locating.add_station(stage, side, 2, np.zeros(3), level, "<>", [stage.shown[piece]])
    if tall:
        _levels(model, stage, front)
    tags = [piece.tag for piece in tagged if with_all_items or not piece.fastener]
    share_out(panels, (tag for tag in tags if not tag.isdigit()), dashing=with_all_items)
    share_out([*panels, *closeups], (tag for tag in tags if tag.isdigit()), dashing=with_all_items)
    for panel in () if with_all_items and not root.children else closeups:
        largest = sorted(panel.sight.glimpses.items(), key=lambda each: -each[1].area)
        share_out([panel], list(dict.fromkeys(piece.tag for piece, _ in largest))[:MOST_IN_CLOSEUP], dashing=False)
    notes = [*(listing.notes_on(model, root, model.made_in(root)) if with_all_items else ()), listing.HOW_TO_READ]
    tables = [
        listing.parts_table(model, root),
        Table("Main sizes", ("What", "Size"), [*rows, *fixing.fixing_rows(model, root)]),
        notes_table([HOW_TO_READ if fixing.anchorages(root) else "Z runs from the ground.", *notes]),
    ]
    figures = [Figure([side, front])] if tall else [Figure([side, *above], False), Figure([front])]
    series = [Series(figures, projected=not tall)]
    series += [Series.of(panel, 0.45) for panel in (*closeups, fixing.fixing_plan(root)) if panel]
    return composed(series, tables, listing.title_block(model, root), 300 if tall else 130)


def _shafts(model: Model, stage: Stage, panels: Sequence[Panel]) -> Iterator[list[str]]:
    holes = [line[:3, 3] for joined in fixing.anchorages(model.root) for line in joined.lines()]
    origin = np.min(holes, axis=0) * (1, 1, 0) if holes else np.zeros(3)
    rows: dict[tuple[Panel, int], dict[float, list[Piece]]] = {(panels[0], 2): {}}

    def add(piece: Piece, axis: int, center: np.ndarray) -> None:
        panel = next(each for each in panels if not each.sight.camera[2, axis])
        rows.setdefault((panel, axis), {}).setdefault(round(float(center[axis]), 2), []).append(piece)

    joints, pieces = model.root.all_joints(), model.root.pieces()
    for shaft, seated, _ in (each for each in axes_of(joints, pieces) if each.driven):
        # A motor's shaft is no piece of its own.
        named = shaft if shaft.length > 4 * shaft.mesh.radius else max(seated, key=lambda piece: piece.part.mass)
        for axis in np.flatnonzero(abs(shaft.axis) < 1e-6).tolist():
            add(named, axis, shaft.center)
        if abs(shaft.axis[2]) < 1e-6:
            yield [f"Height of the axis of {_named(model, named)}", measure(float(shaft.center[2]), DECIMALS)]
    for wheel in {wheel: None for pair in drives_of(joints, pieces) for wheel in pair if wheel.part.bought}:
        for axis in np.flatnonzero(abs(wheel.axis) > 1 - 1e-6).tolist():
            add(wheel, axis, wheel.center)
    for (panel, axis), row in rows.items():
        locating.add_station(stage, panel, axis, origin, float(origin[axis]), f"{locating.AXES[axis]} 0")
        for place, shafts in row.items():
            text, shown = f"<> CL ({locating.tags_of(shafts)})", stage.breaks.shortened(shafts)
            locating.add_station(stage, panel, axis, origin, place, text, shown)


def _levels(model: Model, stage: Stage, panel: Panel) -> None:
    """The underside of what is put on last, and of what is strung along an upright rod or pipe."""
    root, levels = model.root, dict[float, list[Piece]]()
    strings = [each.pieces() for each in root.children if each.pieces() and _is_string(each.pieces())]
    pieces = [piece for piece in (*root.own, *itertools.chain(*strings)) if not piece.fastener]
    for piece in {piece.name: piece for piece in sorted(pieces, key=lambda piece: piece.middle[2])}.values():
        level = float(round(piece.bounds[0, 2]))
        if level and np.ptp(piece.bounds[:, 2]) < LONG:
            levels.setdefault(level, []).append(piece)
    if levels:
        locating.add_station(stage, panel, 2, np.zeros(3), 0.0, "Z 0")
    for level, found in levels.items():
        text = f"<> ({locating.tags_of(found)})"
        locating.add_station(stage, panel, 2, np.zeros(3), level, text, stage.breaks.shortened(found))


def _is_string(pieces: Sequence[Piece]) -> bool:
    x, y, z = np.ptp(bounds_of_all(pieces), axis=0)
    return bool(z > 8 * max(x, y))


def _center_distances(model: Model, stage: Stage, panels: Sequence[Panel]) -> Iterator[list[str]]:
    """Each is drawn between the centers, in the view along the shafts."""
    for first, second in drives_of(model.root.all_joints(), model.root.pieces()):
        # Only teeth in mesh need it to a hundredth.
        touching = distance(first, second) < first.mesh.radius + second.mesh.radius or not is_parallel(first, second)
        size = measure(distance(first, second), 2 if touching else DECIMALS)
        yield [f"Center distance, {_named(model, first)} to {_named(model, second)}", size]
        panel = max(panels, key=lambda each: abs(each.sight.camera[2] @ first.axis))
        if is_parallel(first, second):
            start, end = (panel.sight.flat(stage.place(each.center)) for each in (first, second))
            for center, wheel in ((start, first), (end, second)):
                panel.steps.append(partial(View.center_lines, center=center, radius=wheel.mesh.radius / 2))
            _between(panel, start, end, f"{size} between centers")


def _travels(model: Model, stage: Stage, panels: Sequence[Panel]) -> Iterator[list[str]]:
    for joined in (each for each in model.root.all_joints() if each.joint.travel):
        assert joined.joint.travel is not None
        offsets, piece = np.array(joined.joint.travel) @ joined.frame[:3, :3].T, joined.firsts[0]
        each_way = " and ".join(measure(each, 0) for each in np.linalg.norm(offsets, axis=1))
        whole = measure(float(np.linalg.norm(offsets[1] - offsets[0])), 0)
        yield [f"Take-up travel of {_named(model, piece)}", f"{whole}: {each_way} from where it is drawn"]
        panel = min(panels, key=lambda each: round(abs(each.sight.camera[2] @ (offsets[1] - offsets[0])), 3))
        start, end = (panel.sight.flat(stage.place(piece.middle + offset)) for offset in offsets)
        _between(panel, start, end, f"{whole} take-up")


def _between(panel: Panel, start: complex, end: complex, text: str) -> None:
    def draw(view: View) -> None:
        view.line(start, end, layer="DIMENSIONS")
        view.marks += [Arrow(tip * view.scale, unit(tip - other)) for tip, other in ((start, end), (end, start))]

    panel.steps.append(draw)
    panel.signs.append(Pointer([start + (end - start) * share for share in (0.4, 0.6)], signs.words(text)))


def _named(model: Model, piece: Piece) -> str:
    return f"{piece.part.name} ({model.numbers[piece.name]})"


def _closeups(model: Model) -> Iterator[Closeup]:
    """Each moves with its machine, which may have been set beside another."""
    for owner, place in model.shifts.items():
        for closeup in model.closeups[owner]:
            yield closeup._replace(center=tuple(carried(matrix_of(place), np.array(closeup.center))))


def _closeup(pieces: Sequence[Piece], closeup: Closeup) -> Panel | None:
    """Whatever stands wholly before the cube around its center is taken away. None, if it shows nothing."""
    camera, half = CAMERAS[closeup.seen_from], closeup.size / 2
    x, y, depth = (camera @ closeup.center).tolist()
    near = [(piece, np.sort(piece.bounds @ camera.T, axis=0)) for piece in pieces]
    kept = [
        piece
        for piece, box in near
        if box[0, 2] < depth + half
        and (abs(box[:, :2].mean(axis=0) - (x, y)) < half + np.ptp(box[:, :2], axis=0) / 2).all()
    ]
    if not kept:
        return None
    low, high = np.sort(bounds_of_all(kept) @ camera.T, axis=0).tolist()
    window = max(x - half, low[0]), max(y - half, low[1]), min(x + half, high[0]), min(y + half, high[1])
    title = f"{closeup.title[:1].upper()}{closeup.title[1:]}, from the {closeup.seen_from}"
    return Panel(title, Sight(kept, camera, window)).framed()
