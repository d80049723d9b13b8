"""The tables, the notes and the title block of an assembly's sheet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from mdcad.documents.assembly.nodes import Joined, Model, Node
from mdcad.documents.drawing.lengths import cut_size
from mdcad.documents.drawing.measures import converted, in_inches, measure, weight
from mdcad.documents.drawing.sheet import STATUSES, TitleBlock
from mdcad.documents.drawing.tables import Table
from mdcad.parts.part import Part
from mdcad.parts.plain import Bar

WELDED_TOLERANCE = "ISO 13920-BF"
HOW_TO_READ = "Items have the numbers of bom.csv. Those marked D have a drawing of their own, and * is not drawn."


def title_block(model: Model, node: Node, what: str = "") -> TitleBlock:
    tolerance = WELDED_TOLERANCE if node.welded else "see each part"
    name = node.name if node.whole else f"{node.tag}: {node.name}"
    amounts = weight(model.mass(node)), str(model.quantity(node))
    texts = model.title, f"{name}, {what}" if what else name, "see the items", "see the items"
    return TitleBlock(*texts, *amounts, STATUSES[model.status], tolerance=tolerance)


def parts_table(model: Model, node: Node, flattened: bool = False) -> Table:
    """For one piece of it: its subassemblies and its own parts, or else all parts within it."""
    children = Counter(() if flattened else (child.name for child in node.children))
    named = {child.name: child for child in node.children}
    rows = [[named[name].tag, str(count), name, f"see {named[name].stem}.pdf", ""] for name, count in children.items()]
    counts = sum((each.counts for each in node.nodes()), Counter[str]()) if flattened else node.counts
    drawn = {piece.name for piece in node.pieces()}
    for name in sorted(counts, key=lambda each: int(model.numbers[each])):
        part, plain = model.items[name].part, model.plain[name]
        mark = "*" * (name not in drawn) + " D" * (not part.bought and not plain)
        what = part.designation or (cut_size(part) if plain else _stock_of(part))
        material = "bought" if part.bought or not part.material else part.material.label
        rows.append([f"{model.numbers[name]}{mark}", str(counts[name]), model.short_names[name], what, material])
    headers = ("Item", "Qty", "Part", "Cut from" if node.welded else "Stock, or what to buy", "Material")
    return Table("Cut list" if node.welded else "Parts", headers, rows)


def _stock_of(part: Part) -> str:
    """A bar is as long as the sheet's figures say."""
    bar = part.shape
    return f"{bar.name}, {measure(bar.length, 1)}{' in' * in_inches()} long" if type(bar) is Bar else part.stock


def bolts_table(model: Model, joints: Sequence[Joined]) -> Table:
    counts: Counter[tuple[str, ...]] = Counter()
    for joined in joints:
        if bolting := joined.joint.bolting:
            hardware = [f"{joined.owner}-{part.name}" for part in joined.joint.hardware]
            joins, bolts = (
                ", ".join(dict.fromkeys(map(model.numbers.__getitem__, each))) for each in (joined.names, hardware)
            )
            ground = " to the ground" * (joined.joint.type == "ground")
            counts[joined.joint.name, joins + ground, bolts, f"Ø{measure(bolting.hole)}"] += len(bolting.lines)
    rows = [[*row, str(count)] for row, count in counts.items()]
    return Table("Bolted joints", ("Joint", "Joins items", "With items", "Holes", "Bolts"), rows)


def notes_on(model: Model, node: Node, joints: Sequence[Joined]) -> Iterator[str]:
    """What its joints ask for, but for welds; and the notes of its parts that have no drawing to carry them."""
    notes = [(joined.names[0], joined.joint.note) for joined in joints if not joined.joint.seam]
    for name in node.counts:
        if model.items[name].part.bought or model.plain[name]:
            notes += [(name, note) for note in model.own_notes[name]]
    items: dict[str, dict[str, None]] = {}
    for name, note in notes:
        items.setdefault(note, {})[model.numbers[name]] = None
    yield from (f"{', '.join(numbers)}: {converted(note)}" for note, numbers in items.items() if note)
