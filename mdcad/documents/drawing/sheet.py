"""An ISO sheet, with its frame and title block; and the views of a part laid out on one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from mdcad.core.errors import OutputError
from mdcad.core.version import VERSION
from mdcad.documents.drawing.marks import TEXT, Label, Line, Loop, Mark, bounds_of
from mdcad.documents.drawing.measures import in_inches
from mdcad.documents.drawing.packing import GAP, Block, Box, Group, abreast, packed, spread
from mdcad.documents.drawing.tables import data_block, notes_block
from mdcad.documents.drawing.view import SCALES, View, scale_text
from mdcad.documents.lettering import wrapped
from mdcad.parts.contour import Contour

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
# In mm of paper. A part that would be reduced to less than this gets the next sheet.
LEAST_SIZES = {"A4": 115, "A3": 90, "A2": 50}
# Where less than the first share of that sheet would be covered, the second share of the least size will do.
EMPTY, SHRUNK = 0.45, 0.65
# For all but a slender part, which would leave a larger sheet empty.
SMALLEST_ON_A4 = 1 / 5
# In mm of paper: an enlarged part stays under the first, and a detail is enlarged to about the second.
LARGEST_ENLARGED, DETAIL = 200, 65
MARGIN, BINDING = 10, 20
BLOCK_WIDTH, BLOCK_HEIGHT, TABLE_WIDTH = 180, 40, 112
GENERAL_TOLERANCE = "ISO 2768-m"
STATUSES = {"pass": "PASS", "fail": "FAILED: DO NOT MAKE", "unrated": "UNRATED: see the report"}


@dataclass
class Views:
    """`main` stand side by side on one center line, in first-angle order. `details` go wherever there is room."""

    main: list[View]
    details: list[View] = field(default_factory=list)
    table: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()


class TitleBlock(NamedTuple):
    title: str
    part: str
    material: str
    stock: str
    mass: str
    quantity: str
    status: str
    made_by: str = f"mdcad {VERSION}"
    tolerance: str = GENERAL_TOLERANCE


@dataclass(frozen=True)
class Sheet:
    """Each group of marks is shifted by its offset. `views` and `texts` are the boxes of its views and of the rest."""

    name: str
    width: float
    height: float
    scale: float
    groups: list[Group]
    inch: bool = False
    views: Sequence[Box] = ()
    texts: Sequence[Box] = ()

    @property
    def covered(self) -> float:
        """The share of the frame's area that they take."""
        areas = ((right - left) * (top - bottom) for left, bottom, right, top in (*self.views, *self.texts))
        return sum(areas) / (self.width - BINDING - MARGIN) / (self.height - 2 * MARGIN)


def room_on(paper: str) -> Box:
    width, height = PAPERS[paper]
    return BINDING + 3, MARGIN + 3, width - MARGIN - 3, height - MARGIN - 3


def title_box(paper: str) -> Box:
    right = PAPERS[paper][0] - MARGIN
    return right - BLOCK_WIDTH, MARGIN, right, MARGIN + BLOCK_HEIGHT


def lay_out(views_at: Callable[[float], Views], block: TitleBlock, notes: Sequence[str]) -> Sheet:
    """On the smallest sheet that shows the part well, at the largest scale that fits."""
    draft = cache(views_at)
    outlines = [bounds_of(mark for mark in view.marks if mark.layer == "OUTLINE") for view in draft(1).main]
    sizes = [complex(right - left, top - bottom) for left, bottom, right, top in outlines]
    size = max(sizes[0].real, sizes[0].imag)
    row = complex(sum(each.real for each in sizes), max(each.imag for each in sizes))
    notes = [*draft(1).notes, *notes, *_cut_short(block)]

    @cache
    def main(scale: float) -> Block:
        """The view from the left stands on the right in first angle, and on the left in third."""
        return abreast([Block.of(view.finished()) for view in draft(scale).main[:: -1 if in_inches() else 1]])

    @cache
    def details(scale: float, enlarged: bool) -> list[Block]:
        return [Block.of((view.enlarged(DETAIL) if enlarged else view).finished()) for view in draft(scale).details]

    def on(paper: str, least: float, smallest: float) -> Sheet | None:
        room, texts = room_on(paper), _texts(draft(1).table, notes, paper)
        taken = [title_box(paper), *(each.box for each in texts)]
        if any(each.box[3] > room[3] + 3 for each in texts) or (texts[1:] and texts[1].box[1] < taken[0][3]):
            return None
        # What the dimensions add to the outlines is about the same at every scale.
        margins = complex(GAP * len(sizes) + 10, 12)
        for scale in SCALES:
            if scale < smallest or size * scale < (least if scale < 1 else 0.5 * least):
                break
            if (scale > 1 and size * scale > LARGEST_ENLARGED) or not packed([row * scale + margins], room, taken):
                continue
            if main(scale) and paper in ("A4", "A3") and any(view.crowded for view in draft(scale).main):
                break
            margins = 0.8 * (main(scale).size - row * scale)
            for enlarged in (True, False) if packed([main(scale).size], room, taken) else ():
                blocks = [main(scale), *details(scale, enlarged)]
                if spots := packed([each.size for each in blocks], room, taken):
                    return framed(spread(blocks, spots, room, taken), texts, block, scale, paper)
        return None

    smallest = SMALLEST_ON_A4 * (min(sizes[0].real, sizes[0].imag) > size / 10)
    for smaller, paper in zip(("", *PAPERS), PAPERS, strict=False):
        if sheet := on(paper, LEAST_SIZES.get(paper, 0), smallest * (paper == "A4")):
            empty = smaller and sheet.covered < EMPTY
            return (on(smaller, SHRUNK * LEAST_SIZES.get(smaller, 0), 0) if empty else None) or sheet
    raise OutputError(f"the drawing of {block.part} fits on no sheet.")


def _texts(table: Sequence[tuple[str, str]], notes: Sequence[str], paper: str) -> list[Block]:
    """The notes beside the title block, and the data in the corner above it."""
    width, height = PAPERS[paper]
    texts = [notes_block(notes, width - BINDING - MARGIN - BLOCK_WIDTH - 6).at(BINDING + 3, MARGIN + 2)]
    if table:
        data = data_block(table, TABLE_WIDTH)
        texts.append(data.at(width - MARGIN - data.size.real, height - MARGIN - data.size.imag))
    return texts


def framed(views: Sequence[Block], texts: Sequence[Block], block: TitleBlock, scale: float, paper: str) -> Sheet:
    """A sheet with no views has no scale."""
    (width, height), corner = PAPERS[paper], title_box(paper)
    frame = [
        Loop(Contour.rectangle(0, 0, width, height), "TABLES"),
        Loop(Contour.rectangle(BINDING, MARGIN, width - MARGIN, height - MARGIN), "FRAME"),
    ]
    title = _title_block(block, scale_text(scale) if views else "none", paper)
    groups = [
        *(group for each in (*texts, *views) for group in each.groups),
        (0j, frame),
        (complex(*corner[:2]), title),
    ]
    boxes = [each.box for each in views], [corner, *(each.box for each in texts)]
    return Sheet(block.part, width, height, scale, groups, in_inches(), *boxes)


def _cells(block: TitleBlock, scale: str = "", paper: str = "") -> list[list[tuple[str, str, float]]]:
    """From the lowest row up, each with its caption and its width."""
    return [
        [
            ("Made with", block.made_by, 31),
            ("Tolerance", block.tolerance, 36),
            ("Scale", scale, 18),
            ("Sheet", f"{paper}, {'inch' if in_inches() else 'mm'}", 21),
            ("Mass", block.mass, 28),
            ("Quantity", block.quantity, 21),
        ],
        [("Material", block.material, 70), ("Stock", block.stock, 110)],
        [("Part", block.part, 128), ("Status", block.status, 52)],
        [("Title", block.title, BLOCK_WIDTH)],
    ]


def _cut_short(block: TitleBlock) -> Iterator[str]:
    """As notes, the texts that are too long for their cells."""
    for caption, text, width in (cell for row in _cells(block) for cell in row):
        if len(wrapped(text[:600], width - 3, TEXT)) > 1:
            yield f"{caption}: {text[:600]}"


def _title_block(block: TitleBlock, scale: str, paper: str) -> list[Mark]:
    marks: list[Mark] = [Loop(Contour.rectangle(0, 0, BLOCK_WIDTH, BLOCK_HEIGHT), "FRAME"), *_angle(167.3 + 5j)]
    for level, row in enumerate(_cells(block, scale, paper)):
        x, y = 0.0, 10.0 * level
        for caption, text, width in row:
            marks += [
                Loop(Contour.rectangle(x, y, x + width, y + 10), "TABLES"),
                Label(caption, complex(x + 1.5, y + 7.8), left=True, layer="CAPTIONS"),
                _fitted(text, complex(x + 1.5, y + 3), width - 3, 3.5 if level > 1 else TEXT),
            ]
            x += width
    return marks


def _fitted(text: str, at: complex, width: float, tallest: float) -> Label:
    for height in (tallest, TEXT):
        if len(lines := wrapped(text[:600], width, height)) == 1:
            return Label(lines[0], at, height, left=True)
    return Label(wrapped(text[:600], width - 4, TEXT)[0] + "…", at, left=True)


def _angle(at: complex) -> list[Mark]:
    """A cone whose small end is on the left, and the view of that end: on its right in first angle, else its left."""
    side = -1 if in_inches() else 1
    cone = Contour.through([(-4, -1.75), (4, -3.5), (4, 3.5), (-4, 1.75)]).moved(shift=at - 5.5 * side)
    end = at + 5.5 * side
    circles = [Loop(Contour.circle(size, end.real, end.imag)) for size in (3.5, 7)]
    return [Loop(cone), *circles, Line([at - 11, at + 11], "CENTER"), Line([end - 4.3j, end + 4.3j], "CENTER")]
