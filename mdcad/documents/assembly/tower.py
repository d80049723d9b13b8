"""A bolted lattice: its faces with the height and width at each level of bolts, and how each level is bolted."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from mdcad.documents.assembly import listing, locating
from mdcad.documents.assembly.layout import Figure, Series, composed
from mdcad.documents.assembly.nodes import Joined, Model, Node
from mdcad.documents.assembly.panels import DECIMALS, Panel, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table
from mdcad.documents.drawing.view import View
from mdcad.parts.plain import Bar

# A tower has at least so many bars that are bolted on.
LEAST_BARS = 12
# A detail is so many bolts across. So many are drawn.
DETAIL, MOST_DETAILS = 22, 6
NOTE = "Levels are those of the bolts, from the ground. A width is between the outermost bolts of a face."


def is_tower(node: Node) -> bool:
    bolted = {name for joined in node.joints if joined.joint.type == "bolted" for name in joined.names}
    if sum(isinstance(piece.part.shape, Bar) and piece.name in bolted for piece in node.own) < LEAST_BARS:
        return False
    x, y, z = np.ptp(bounds_of_all(node.pieces()), axis=0)
    return bool(z > 1.5 * max(x, y))


def faces_sheet(model: Model, node: Node) -> Sheet:
    pieces = [piece for unit in node.units() for piece in unit if piece.bounds[1, 2] > 0 and not piece.fastener]
    pieces = [piece for piece in pieces if piece.part.goods != "concrete"]
    stage = Stage(pieces, np.eye(4), below=-np.inf)
    side, front = stage.panel("Side face", "side"), stage.panel("Left face", "left")
    joints = sorted((each for each in node.joints if each.joint.type == "bolted"), key=lambda each: _lowest(each)[2])
    levels: dict[float, list[np.ndarray]] = {}
    names: dict[float, str] = {}
    for joined in joints:
        for line in (each for each in joined.lines() if abs(each[2, 2]) < 0.5):
            near = (level for level in levels if abs(level - line[2, 3]) < 3)
            levels.setdefault(level := next(near, float(line[2, 3])), []).append(line)
            names[level] = joined.joint.name
    origin, rows = np.zeros(3), []
    locating.add_station(stage, side, 2, origin, 0.0, "0 ground")
    for number, (level, lines) in enumerate(sorted(levels.items()), 1):
        bolt = complex(min(line[0, 3] for line in lines), level)
        side.steps.append(partial(View.station, origin=0j, point=bolt, side="left", text=f"<> L{number}"))
        # A bolt through a side face runs along y.
        faces = ([line[axis, 3] for line in lines if abs(line[axis, 2]) < 0.5] for axis in (0, 1))
        widths = [measure(float(np.ptp(each)), DECIMALS) if each else "" for each in faces]
        rows.append([f"L{number}", measure(level, DECIMALS), *widths, str(len(lines)), names[level]])
    locating.overall(stage, side, ["top"], 0)
    locating.overall(stage, front, decimals=0)
    share_out([side, front], (piece.tag for piece in pieces), dashing=False)
    details = [Figure([_detail(joined, node.pieces())]) for joined in joints[:MOST_DETAILS]]
    tables = [
        Table("Levels", ("Level", "Height", "Width, side", "Width, left", "Bolts", "Joint"), rows),
        listing.bolts_table(model, joints),
        notes_table([NOTE, "The next sheet lists the items."]),
    ]
    series = [Series([Figure([side, front])]), Series(details, 0.2)]
    return composed(series, tables, listing.title_block(model, node, "faces"), 260)


def _lowest(joined: Joined) -> np.ndarray:
    return min((line[:3, 3] for line in joined.lines()), key=lambda at: (round(at[2]), round(at[1]), at[0]))


def _detail(joined: Joined, pieces: Sequence[Piece]) -> Panel:
    """One corner, from outside."""
    assert joined.joint.bolting is not None
    at, half = _lowest(joined), DETAIL * joined.joint.bolting.diameter / 2
    near = [piece for piece in pieces if (piece.bounds[0] < at + half).all() and (piece.bounds[1] > at - half).all()]
    names = {*joined.names, *(f"{joined.owner}-{part.name}" for part in joined.joint.hardware)}
    x, y, _ = (CAMERAS["slant"] @ at).tolist()
    window = (x - half, y - half, x + half, y + half)
    panel = Panel(joined.joint.name, Sight([each for each in near if each.name in names], CAMERAS["slant"], window))
    share_out([panel], (piece.tag for piece in panel.sight.pieces), dashing=False)
    return panel.framed()
