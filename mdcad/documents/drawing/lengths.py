"""The one table that stands for the drawings of a machine's plain cut lengths, plates and rings."""

from __future__ import annotations

from mdcad.documents.drawing.measures import converted, drawn_in, in_inches, measure, weight
from mdcad.documents.drawing.names import is_plain, plain_sizes, stock_of
from mdcad.documents.drawing.sheet import STATUSES, Sheet, TitleBlock, framed, room_on, title_box
from mdcad.documents.drawing.tables import Table, columns_of, notes_table
from mdcad.documents.parts_list import short_name
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import Part
from mdcad.parts.plain import Bar, Turned
from mdcad.sizing.design import Design

HEADERS = ("Item", "Qty", "Part", "Stock", "Section", "Length", "Material", "Notes")
NOTE = "Cut both ends square, and break sharp edges. Items have the numbers of bom.csv. Welds are on the weldments."
MOST_ON_A4, MOST_SHEETS = 16, 50


def length_sheets(design: Design) -> list[Sheet]:
    """None, if there are no such parts."""
    joints = [held.joint for result in design.results.values() if result.structure for held in result.structure.joints]
    welding = {joint.note for joint in joints if joint.seam}
    with drawn_in(stock_of(design)):
        rows, mass = [], 0.0
        for number, item in enumerate(design.items(), 1):
            if is_plain(design, item) and (part := item.part).material:
                notes = " ".join(converted(note) for note in (*part.notes, *_of_key(part)) if note not in welding)
                names = str(number), str(part.quantity), short_name(design, item), part.shape.raw.section
                rows.append([*names, section_of(part), length_of(part), part.material.label, notes])
                mass += part.mass * part.quantity
        paper = "A4" if len(rows) <= MOST_ON_A4 else "A3"
        (left, _, right, top), floor = room_on(paper), title_box(paper)[3] + 2
        tables = [Table("Cut lengths", HEADERS, rows), notes_table([NOTE] * bool(rows))]
        texts = design.title or design.name, "Cut lengths", "see the items", "see the items", weight(mass), "1"
        block = TitleBlock(*texts, STATUSES[design.status])
        pages = columns_of(tables, right - left, [top - floor] * MOST_SHEETS) or []
        return [framed([], [page.at(left, top - page.size.imag)], block, 1, paper) for page in pages]


def _of_key(part: Part) -> list[str]:
    if not isinstance(key := part.shape, ParallelKey):
        return []
    return ["Width h9.", *[f"Round both ends to {key.width / 2:g} mm radius."] * key.round_ends]


def section_of(part: Part) -> str:
    """From the shape, and not from the name of its stock."""
    section, hollow, _ = plain_sizes(part) or (None, None, 0)
    assert section is not None
    left, bottom, right, top = section.bounds
    if section.as_circle():
        return f"Ø{measure(right - left)}" + (
            f", bore Ø{measure(hollow.bounds[2] - hollow.bounds[0])}" if hollow else ""
        )
    walls = [right - hollow.bounds[2]] if hollow else part.shape.open_walls if isinstance(part.shape, Bar) else None
    thick = " and ".join(dict.fromkeys(map(measure, walls or ())))
    return f"{measure(right - left)} × {measure(top - bottom)}" + f", wall {thick}" * bool(thick)


def length_of(part: Part) -> str:
    *_, length = plain_sizes(part) or (0.0,)
    return measure(length, 3 if isinstance(part.shape, Turned) or length < 20 else 1)


def cut_size(part: Part) -> str:
    """Of a plain part, in a few words."""
    what = part.shape.name if isinstance(part.shape, Bar) else section_of(part)
    bored = isinstance(part.shape, Bar) and part.shape.hollow and part.shape.section.as_circle()
    return f"{what}{f' ({section_of(part)})' * bool(bored)}, {length_of(part)}{' in' * in_inches()} long"
