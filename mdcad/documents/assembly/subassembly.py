"""The sheets of a subassembly: exploded with its parts, in section, and with what is fitted in place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from mdcad.documents.assembly import listing, locating, welds
from mdcad.documents.assembly.contacts import neighbors
from mdcad.documents.assembly.exploded import exploded
from mdcad.documents.assembly.layout import Series, composed
from mdcad.documents.assembly.nodes import Joined, Model, Node
from mdcad.documents.assembly.panels import share_out
from mdcad.documents.assembly.pieces import Piece
from mdcad.documents.assembly.sections import sections
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table

# With more members than this, the exploded view has its sheet to itself.
FEW_MEMBERS = 12
# Of fewer pieces than this, a picture of the whole fills a sheet that has no section.
MANY_PIECES = 100
ONE_BOLT = "Of like bolts, nuts and washers one set is drawn."


def subassembly_sheets(model: Model, node: Node) -> list[Sheet]:
    joints, tags = model.made_in(node), dict.fromkeys(unit[0].tag for unit in node.units())
    picture = exploded(node, joints)
    share_out([picture], tags)
    fastened = any(piece.fastener for piece in node.own)
    notes = [*listing.notes_on(model, node, joints), *[ONE_BOLT] * fastened, listing.HOW_TO_READ]
    tables = [listing.parts_table(model, node), listing.bolts_table(model, joints)]
    placed, weld_tables = _fitted_in_place(model, node, joints)
    cut, keys = sections(model, node)
    views = [*cut, *placed, *keys]
    how = [locating.HOW_TO_READ] * bool(views) + [welds.HOW_TO_READ] * any(each.rows for each in weld_tables)
    block = listing.title_block(model, node, "exploded" * (node is model.root))
    wished = float(np.clip(75 + 8 * len(tags), 110, 230))
    if not views and len(node.pieces()) < MANY_PIECES:
        views = [Series.of(Stage.facing(node.pieces(), node.frame, False).panel("Assembled", "slant"), 0.6)]
    elif (views and len(tags) > FEW_MEMBERS) or sum(len(each.figures) for each in (*cut, *placed)) > 3:
        second = listing.title_block(model, node, "sections and places")
        return [
            composed([Series.of(picture)], [*tables, notes_table(notes)], block, wished),
            composed(views, [*weld_tables, notes_table(how)], second, 130),
        ]
    tables += [*weld_tables, notes_table([*notes, *how])]
    return [composed([Series.of(picture), *views], tables, block, wished, small=len(tags) < 3 and not how)]


def _fitted_in_place(model: Model, node: Node, joints: Sequence[Joined]) -> tuple[list[Series], list[Table]]:
    """No hole locates what is welded or clamped on. It is drawn with the pieces that it lies on, and dimensioned."""
    pieces = node.pieces()
    free = [each for each in joints if each.joint.seam or _is_set_on(each, pieces)]
    pairs = [pair for joined in free for pair in neighbors(joined, pieces)]
    welded = [piece for joined in free if joined.joint.seam for piece in joined.firsts]
    if not (involved := list(dict.fromkeys([*welded, *(piece for pair in pairs for piece in pair)]))):
        return [], []
    stage = Stage.facing(involved, node.frame, may_lie=False)
    views = stage.projections(2)._replace(weight=0.6)
    for panel in views.panels:
        panel.title = f"Fitted in place, {panel.title.lower()}" if panel is views.panels[0] else panel.title
    firsts = {*welded, *(first for first, _ in pairs)}
    places = [place for piece in involved for place in locating.places_of(stage, piece, by_middle=piece in firsts)]
    if not welded and len({(place.axis, round(place.at, 1)) for place in places}) <= 3:
        return [], []
    locating.locate(stage, views.panels, places, locating.origin_of(places))
    table = welds.weld_table(model, stage, views.panels, free)
    share_out(views.panels, (piece.tag for piece in involved))
    return [views], [table]


def _is_set_on(joined: Joined, pieces: Sequence[Piece]) -> bool:
    """What is clamped wherever it is put: a bought thing, or a made one along a rod."""
    first = joined.firsts[0]
    if joined.joint.type != "clamped" or first.mesh.radius or first.fastener:
        return False
    return first.part.bought or any(rod.length > 20 * rod.mesh.radius > 0 for _, rod in neighbors(joined, pieces))
