"""The sheets of a subassembly: exploded with its parts, in section, and with what is fitted in place."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import partial

import numpy as np

from mdcad.documents.assembly import listing, locating, welds
from mdcad.documents.assembly.contacts import neighbors
from mdcad.documents.assembly.exploded import assembled, exploded
from mdcad.documents.assembly.layout import Figure, Series, composed
from mdcad.documents.assembly.nodes import Joined, Model, Node
from mdcad.documents.assembly.panels import Panel, share_out
from mdcad.documents.assembly.pieces import Piece
from mdcad.documents.assembly.sections import sections
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table
from mdcad.documents.drawing.view import View
from mdcad.parts.plain import Plate

# With more members than this, the exploded view has its sheet to itself.
FEW_MEMBERS = 12
# A piece that is so many times smaller than the view in which it is welded on gets a closer one.
SMALL = 15
# In mm: the length of a pocket tape.
TAPE = 3000.0
ONE_BOLT = "Of like bolts, nuts and washers one set is drawn."
ORDER = "manual.pdf has the order of assembly. Not every subassembly can be put together beforehand."


def subassembly_sheets(model: Model, node: Node) -> list[Sheet]:
    joints, tags = model.made_in(node), dict.fromkeys(unit[0].tag for unit in node.units())
    picture = exploded(node, joints)
    share_out([picture], tags)
    fastened = any(piece.fastener for piece in node.own)
    notes = [*listing.notes_on(model, node, joints), *[ONE_BOLT] * fastened, ORDER, listing.HOW_TO_READ]
    tables = [listing.parts_table(model, node), listing.bolts_table(model, joints)]
    placed, weld_tables = _fitted_in_place(model, node, joints)
    cut, keys = sections(model, node)
    views = [*cut, *placed, *keys]
    how = [locating.HOW_TO_READ] * bool(views) + [welds.HOW_TO_READ] * any(each.rows for each in weld_tables)
    block = listing.title_block(model, node, "exploded" * node.whole)
    wished = float(np.clip(75 + 8 * len(tags), 110, 230))
    many = len(tags) > FEW_MEMBERS
    apart = (views and many) or sum(len(each.figures) for each in (*cut, *placed)) > 3
    together = assembled(node, joints, many) if not node.whole and (apart or not views) else []
    pictures = [Series.of(picture), *[Series([Figure([each]) for each in together], 0.7)] * bool(together)]
    if apart:
        second = listing.title_block(model, node, "sections and places")
        return [
            composed(pictures, [*tables, notes_table(notes)], block, wished),
            composed(views, [*weld_tables, notes_table(how)], second, 130),
        ]
    tables += [*weld_tables, notes_table([*notes, *how])]
    return [composed([*pictures, *views], tables, block, wished, small=len(tags) < 3 and not how)]


def _fitted_in_place(model: Model, node: Node, joints: Sequence[Joined]) -> tuple[list[Series], list[Table]]:
    """No hole locates what is welded or clamped on. It is drawn with the pieces that it lies on, and dimensioned."""
    pieces = node.pieces()
    free = [each for each in joints if each.joint.seam or _is_set_on(each, pieces)]
    pairs = [pair for joined in free for pair in neighbors(joined, pieces)]
    welded = [piece for joined in free if joined.joint.seam for piece in joined.firsts]
    if not (involved := list(dict.fromkeys([*welded, *(piece for pair in pairs for piece in pair)]))):
        return [], []
    stage = Stage.facing(involved, node.frame, may_lie=False, may_lean=False)
    views = stage.projections(2)._replace(weight=0.6)
    for panel in views.panels:
        panel.title = f"Fitted in place, {panel.title.lower()}" if panel is views.panels[0] else panel.title
    firsts = {*welded, *(first for first, _ in pairs)}
    places = [
        place
        for piece in involved
        for place in locating.places_of(
            stage, piece, by_middle=piece in firsts or abs(stage.true[piece].axis).max() > 1 - 1e-8
        )
    ]
    if not welded and len({(place.axis, round(place.at, 1)) for place in places}) <= 3:
        return [], []
    places = [_from_nearer_end(stage, place, firsts) for place in places]
    origin = locating.origin_of(places) if not all(place.center for place in places) else np.zeros(3)
    places += [place for piece in involved if piece in firsts for place in locating.hole_places(stage, piece)]
    locating.locate(stage, views.panels, places, origin)
    table = welds.weld_table(model, stage, views.panels, free)
    share_out(views.panels, (piece.tag for piece in involved))
    small = {
        first.name: (first, other, joined)
        for joined in free
        for first, other in (neighbors(joined, pieces) if joined.joint.seam else ())
        if isinstance(first.part.shape, Plate) and first.part.shape.holes and SMALL * first.extent < views.extent
    }
    return [views, *(_close_view(*each) for each in small.values())], [table]


def _from_nearer_end(stage: Stage, place: locating.Place, firsts: Collection[Piece]) -> locating.Place:
    """What is set on a long rod is measured from the end that it is near."""
    low, high = stage.true[place.piece].bounds[:, place.axis].tolist()
    if place.center or place.piece in firsts or high - low < TAPE:
        return place
    nearer = np.mean([stage.true[piece].middle[place.axis] for piece in firsts]) > (low + high) / 2
    return place._replace(at=high) if nearer else place


def _close_view(plate: Piece, other: Piece, joined: Joined) -> Series:
    """Of a plate, from the side on which the other piece stands: where that meets it, from the plate's edges."""
    to_sheet = np.linalg.inv(plate.matrix)
    to_sheet = to_sheet if other.moved(to_sheet).center[2] > 0 else np.diag([1, -1, -1, 1]) @ to_sheet
    flat, standing = plate.moved(to_sheet), other.moved(to_sheet)
    (left, bottom, _), (right, top, face) = flat.bounds.tolist()
    sight = Sight([flat, standing], CAMERAS["above"], (left, bottom, right, top), cut=face + joined.joint.clearance + 4)
    panel = Panel(f"{other.tag} on {plate.tag}", sight)
    if standing in sight.caps:
        low, corner = complex(*sight.caps[standing].bounds[:2]), complex(left, bottom)
        for side, high in zip(("bottom", "left"), (complex(right, bottom), complex(left, top)), strict=True):
            panel.steps += [partial(View.linear, start=corner, end=end, side=side) for end in (low, high)]
    return Series.of(panel, 0.25)


def _is_set_on(joined: Joined, pieces: Sequence[Piece]) -> bool:
    """What is clamped wherever it is put: a bought thing, or a made one along a rod. A bent one has its seat."""
    first = joined.firsts[0]
    if joined.joint.type != "clamped" or first.mesh.radius or first.fastener or first.part.shape.raw.making == "bent":
        return False
    return first.part.bought or any(rod.length > 20 * rod.mesh.radius > 0 for _, rod in neighbors(joined, pieces))
