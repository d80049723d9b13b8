"""Lays the views and tables of an assembly out on the smallest sheet that shows them well."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mdcad.core.errors import OutputError
from mdcad.documents.assembly.panels import Panel
from mdcad.documents.drawing.measures import in_inches
from mdcad.documents.drawing.packing import GAP, Block, Box, abreast, eased, in_corner, packed, spread, stacked
from mdcad.documents.drawing.sheet import BLOCK_WIDTH, SHRUNK, Sheet, TitleBlock, framed, room_on, title_box
from mdcad.documents.drawing.tables import Table, columns_of
from mdcad.documents.drawing.view import SCALES, scale_for

# Each sheet with the share of the wished size that the first view must reach on it.
PAPERS = {"A4": 1.0, "A3": 1.0, "A2": 0.7, "A1": 0.4, "A0": 0.0}
LARGEST_SCALE = 2.0
# A sheet of which less is covered gives way to the next smaller.
HALF_EMPTY = 0.55
# Where there is room, a view grows to so many times its share.
OUTGROWN = 1.3
# The other views shrink by at most so many steps of scale for the first; and that to this share, to stand in line.
YIELDED, IN_LINE = 2, 0.79


class Figure(NamedTuple):
    """A view; or a view and the one that is projected from it, from the left if `beside` and otherwise from above."""

    panels: Sequence[Panel]
    beside: bool = True

    def size(self, scale: float) -> complex:
        sizes = [panel.size(scale) for panel in self.panels]
        widths, heights, gaps = [each.real for each in sizes], [each.imag for each in sizes], GAP * (len(sizes) - 1)
        if self.beside:
            return complex(sum(widths) + gaps, max(heights))
        return complex(max(widths), sum(heights) + gaps)

    def block(self, scale: float) -> Block:
        blocks = [panel.block(scale) for panel in self.panels][:: -1 if in_inches() else 1]
        return abreast(blocks) if self.beside or len(blocks) == 1 else stacked(*blocks)


class Series(NamedTuple):
    """Figures of one scale. `weight` is the size that they should have, as a share of the first series'.

    If it is `projected`, its second figure is the third view of its first, and stands in line with that where it can.
    """

    figures: Sequence[Figure]
    weight: float = 1.0
    projected: bool = False

    @classmethod
    def of(cls, panel: Panel, weight: float = 1.0) -> Series:
        return cls([Figure([panel])], weight)

    @property
    def panels(self) -> list[Panel]:
        return [panel for figure in self.figures for panel in figure.panels]

    @property
    def extent(self) -> float:
        return max(max(panel.sight.size.real, panel.sight.size.imag) for panel in self.panels)


def composed(
    series: Sequence[Series], tables: Sequence[Table], block: TitleBlock, wished: float, small: bool = False
) -> Sheet:
    """The first view should be at least `wished` mm across. Only a `small` drawing goes on A4 from the start."""

    def on(paper: str, series: Sequence[Series], share: float = 1.0) -> Sheet | None:
        if (texts := tables_on(paper, tables)) is None:
            return None
        room, taken = room_on(paper), [title_box(paper), *(each.box for each in texts)]
        least = min(share * PAPERS[paper] * wished, series[0].extent * LARGEST_SCALE)
        if not (scales := _scales(series, room, taken, least)):
            return None
        lined_up = _in_line(series, scales, room, taken, least) if series[0].projected else None
        scale, views = lined_up or (scales[0], _spread_out(_blocks(series, scales), room, taken))
        assert views is not None
        return framed(views, texts, block, scale, paper)

    for smaller, paper in list(zip(("", *PAPERS), PAPERS, strict=False))[not small :]:
        if sheet := on(paper, series):
            lesser = [series[0], *(each._replace(weight=SHRUNK * each.weight) for each in series[1:])]
            return (on(smaller, lesser, SHRUNK) if smaller and sheet.covered < HALF_EMPTY else None) or sheet
    raise OutputError(f"the drawing of {block.part} fits on no sheet.")


def tables_on(paper: str, tables: Sequence[Table]) -> list[Block] | None:
    """They stand on the title block, and begin in further columns to its left if they are long."""
    (left, bottom, _, top), corner = room_on(paper), title_box(paper)
    for count in range(1, max(1, int((corner[2] - left) // (BLOCK_WIDTH + 3)) - (paper != "A0")) + 1):
        heights = [*[top - bottom] * (count - 1), top - corner[3]]
        if (columns := columns_of(tables, BLOCK_WIDTH, heights)) is not None:
            lefts = [corner[0] - (BLOCK_WIDTH + 3) * each for each in reversed(range(count))]
            return [
                column.at(x, corner[3] + 1 if x == corner[0] else top - column.size.imag)
                for column, x in zip(columns, lefts, strict=False)
            ]
    return None


def _scales(series: Sequence[Series], room: Box, taken: Sequence[Box], least: float) -> list[float] | None:
    """They shrink together until they fit, and then each grows as far as it can."""

    def guessed(scales: Sequence[float]) -> bool:
        sizes = [figure.size(scale) for each, scale in zip(series, scales, strict=True) for figure in each.figures]
        return _spots(sizes, room, taken) is not None

    def fit(scales: Sequence[float]) -> bool:
        """Views are drawn only where a guess at their size fits."""
        if not guessed(scales):
            return False
        return _spots([each.size for each in _blocks(series, scales)], room, taken) is not None

    size = room[2] - room[0]
    while True:
        scales = [min(LARGEST_SCALE, scale_for(each.extent, size * each.weight)) for each in series]
        if scales[0] * series[0].extent < least - 1e-6 or size < 20:
            return None
        if fit(scales):
            break
        size *= 0.92
    if scales[0] < LARGEST_SCALE and series[1:] and series[1].weight < 0.85:
        scales = next(filter(fit, _yielding(_stepped(scales[0], -1), scales[1:])), scales)
    for index, each in enumerate(series):
        while scales[index] < LARGEST_SCALE:
            larger = [*scales[:index], _stepped(scales[index], -1), *scales[index + 1 :]]
            if larger[index] * each.extent > OUTGROWN * each.weight * larger[0] * series[0].extent or not fit(larger):
                break
            scales = larger
    return scales


def _stepped(scale: float, down: int) -> float:
    return SCALES[min(SCALES.index(scale) + down, len(SCALES) - 1)]


def _yielding(first: float, others: Sequence[float]) -> Iterator[list[float]]:
    return ([first, *(_stepped(each, down) for each in others)] for down in range(YIELDED + 1))


def _blocks(series: Sequence[Series], scales: Sequence[float]) -> list[Block]:
    return [figure.block(scale) for each, scale in zip(series, scales, strict=True) for figure in each.figures]


def _spread_out(blocks: Sequence[Block], room: Box, taken: Sequence[Box]) -> list[Block] | None:
    spots = _spots([each.size for each in blocks], room, taken) if blocks else []
    return None if spots is None else spread(blocks, spots, room, taken)


def _in_line(
    series: Sequence[Series], scales: Sequence[float], room: Box, taken: Sequence[Box], least: float
) -> tuple[float, list[Block]] | None:
    """With the first three views in projection, and their scale. None, if they would have to be much smaller."""
    for scale in (scales[0], _stepped(scales[0], 1)):
        if scale < IN_LINE * scales[0] or scale * series[0].extent < IN_LINE * least:
            break
        if three := in_corner(_projected(series[0], scale), room, taken):
            for _, *others in _yielding(scale, scales[1:]):
                blocks = _blocks(series[1:], others)
                spots = _spots([each.size for each in blocks], room, [*taken, *(each.box for each in three)])
                if spots or not blocks:
                    three = eased(three, room, [*taken, *(spots or ())])
                    return scale, three + spread(blocks, spots or [], room, [*taken, *(each.box for each in three)])
    return None


def _projected(series: Series, scale: float) -> list[Block]:
    """In third angle, each of the two stands on the other side of the main view."""
    main, *others = (panel.block(scale) for panel in series.panels)
    left, above = others if series.figures[0].beside else others[::-1]
    if in_inches():
        left = left.moved(main.box[0] - GAP - left.box[2])
        top = max(main.box[3], left.box[3] if above.box[0] < left.box[2] + GAP else main.box[3])
        return [main, left, above.moved(1j * (top + GAP - above.box[1]))]
    left = left.moved(main.box[2] + GAP - left.box[0])
    bottom = min(main.box[1], left.box[1] if above.box[2] > left.box[0] - GAP else main.box[1])
    return [main, left, above.moved(1j * (bottom - GAP - above.box[3]))]


def _spots(sizes: Sequence[complex], room: Box, taken: Sequence[Box]) -> list[Box] | None:
    """In their order if they fit so, and otherwise the tallest or the widest first."""
    numbers = range(len(sizes))
    for order in (numbers, *(sorted(numbers, key=lambda i: -getattr(sizes[i], side)) for side in ("imag", "real"))):
        if spots := packed([sizes[index] for index in order], room, taken):
            return [spot for _, spot in sorted(zip(order, spots, strict=True))]
    return None
