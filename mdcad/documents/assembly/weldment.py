"""The drawing of a weldment: views that locate each piece and show its welds, and a picture with balloons."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mdcad.documents.assembly import listing, locating, welds
from mdcad.documents.assembly.layout import Series, composed
from mdcad.documents.assembly.nodes import Model, Node
from mdcad.documents.assembly.panels import share_out
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import notes_table
from mdcad.documents.drawing.view import with_fit
from mdcad.parts.plain import Plate


def weldment_sheet(model: Model, node: Node) -> Sheet:
    pieces = node.pieces()
    stage = Stage.facing(pieces, node.frame)
    views, picture = stage.projections(), stage.panel("Items", "slant")
    main, *others = panels = views.panels
    places = locating.places_in(stage, pieces)
    origin, located = locating.origin_of(places), {place.piece for place in places}
    slanted = [piece for piece in pieces if piece not in located]
    locating.locate(stage, panels, places, origin)
    locating.overall(stage, main)
    locating.overall(stage, others[0], ["top" if views.figures[0].beside else "right"])
    joints = [each for within in node.nodes() for each in model.made_in(within)]
    tables = [
        listing.parts_table(model, node, flattened=True),
        welds.weld_table(model, stage, panels, joints),
        locating.slanted(stage, [picture, *panels], [] if node.jig else slanted, origin),
        listing.bolts_table(model, joints),
    ]
    tags = dict.fromkeys(piece.tag for piece in pieces)
    share_out([picture], tags, dashing=False)
    share_out(panels, (tag for tag in tags if tag not in picture.balloons))
    jigged = (
        [f"{locating.tags_of(slanted)}: located by item {model.numbers[node.jig]}."] if node.jig and slanted else []
    )
    notes = [*listing.notes_on(model, node, joints), *_fits(node), *jigged, locating.HOW_TO_READ, welds.HOW_TO_READ]
    tables.append(notes_table([*notes, listing.HOW_TO_READ]))
    if not (panels[-1].steps or panels[-1].signs or panels[-1].balloons):
        views = Series(views.figures[:1])
    wished = float(np.clip(55 + 6 * len(pieces), 75, 170))
    return composed([views, Series.of(picture, 0.8)], tables, listing.title_block(model, node), wished)


def _fits(node: Node) -> Iterator[str]:
    """Heat pulls a fitted hole out of round and out of line."""
    for tag, shape in {piece.tag: piece.part.shape for piece in node.pieces() if not piece.part.bought}.items():
        if isinstance(shape, Plate) and (fits := [each for each in shape.fits if each[1][-1].isdigit()]):
            sizes = ", ".join(with_fit(f"Ø{measure(size)}", size, fit) for size, fit in fits)
            yield f"{tag}: finish {sizes} after welding."
