"""Which sheets each assembly of a machine gets."""

from __future__ import annotations

from mdcad.documents.assembly.arrangement import arrangement_sheet
from mdcad.documents.assembly.fixing import footing_sheet
from mdcad.documents.assembly.nodes import Model, Node
from mdcad.documents.assembly.reinforcement import bars_in, reinforcement_sheet
from mdcad.documents.assembly.subassembly import subassembly_sheets
from mdcad.documents.assembly.tower import faces_sheet, is_tower
from mdcad.documents.assembly.weldment import weldment_sheet
from mdcad.documents.drawing.measures import drawn_in
from mdcad.documents.drawing.sheet import Sheet

# The whole machine is drawn exploded too, if more parts than this are put on it last.
FEW_PARTS = 2


def sheets_of(model: Model, node: Node) -> list[Sheet]:
    with drawn_in(model.stock):
        if node.whole:
            loose = len({piece.name for piece in node.own if not piece.fastener}) > FEW_PARTS
            last = loose or any(joined.joint.type in ("bearing", "weld") for joined in node.joints)
            sheets = [arrangement_sheet(model, not last), *(subassembly_sheets(model, node) if last else ())]
        elif bars_in(node):
            sheets = [reinforcement_sheet(model, node)]
        elif node.welded:
            sheets = [weldment_sheet(model, node)]
        else:
            sheets = [*([faces_sheet(model, node)] if is_tower(node) else ()), *subassembly_sheets(model, node)]
        return sheets + list(filter(None, [footing_sheet(model, node) if node.name == model.founded else None]))
