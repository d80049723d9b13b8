"""Tables and notes. Each hangs from its top left corner, at the origin."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from mdcad.documents.drawing.marks import TEXT, Label, Line, Mark
from mdcad.documents.drawing.packing import Block
from mdcad.documents.lettering import text_width, wrapped

LINE, PADDING = 3.9, 1.3
# Of one cell. Only a user's text of hundreds of letters is longer.
MOST_LETTERS = 400


class Table(NamedTuple):
    """Without `headers`, its rows are lines of text with no rules between them."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


def notes_table(notes: Sequence[str]) -> Table:
    return Table("Notes", (), [(note,) for note in dict.fromkeys(notes)])


def notes_block(notes: Sequence[str], width: float) -> Block:
    lines = [line for note in notes for line in wrapped(note, width, TEXT)]
    labels = [Label(line, -1j * LINE * (i + 0.5), left=True) for i, line in enumerate(lines)]
    return Block([(0j, labels)], (0, -LINE * len(lines), max((each.width for each in labels), default=0), 0))


def data_block(rows: Sequence[Sequence[str]], widest: float) -> Block:
    """As narrow as its texts allow."""
    widths = column_widths(rows, min(widest, sum(_needed(rows))))
    return under_one_another([_row(row, widths) for row in rows])


def columns_of(tables: Sequence[Table], width: float, heights: Sequence[float]) -> list[Block] | None:
    """The tables flow through columns of those heights, and repeat their headers. None, if they need more."""
    columns: list[list[Block]] = [[]]
    for table in (each for each in tables if each.rows):
        widths = column_widths([table.headers, *table.rows] if table.headers else table.rows, width)
        title = Label(table.title, complex(PADDING, -5), 3.5, left=True)
        head = [Block([(0j, [title])], (0, -8.5, width, 0)), *([_row(table.headers, widths)] if table.headers else ())]
        for number, cells in enumerate(table.rows):
            row = _row(cells, widths, ruled=bool(table.headers))
            more = [*head, row] if number == 0 else [row]
            if sum(each.size.imag for each in (*columns[-1], *more)) > heights[len(columns) - 1]:
                if len(columns) == len(heights):
                    return None
                columns.append([])
                more = [*head, row]
            columns[-1] += more
    return [under_one_another(column) for column in columns if column]


def under_one_another(rows: Sequence[Block]) -> Block:
    tops = itertools.accumulate((row.size.imag for row in rows), initial=0.0)
    return Block.joined([row.moved(-1j * top) for row, top in zip(rows, tops, strict=False)])


def column_widths(rows: Sequence[Sequence[str]], total: float) -> list[float]:
    """A narrow column gets what it needs, and the wide ones share the rest by how much they hold."""
    needed = _needed(rows)
    if sum(needed) <= total + 1e-6:
        return [each * total / sum(needed) for each in needed]
    weights = [sum(len(cell) for cell in column) ** 0.5 + 1 for column in zip(*rows, strict=True)]
    widths, wide = list(needed), [i for i, each in enumerate(needed) if each > 0.9 * total / len(needed)]
    while True:
        share = (total - sum(widths) + sum(widths[i] for i in wide)) / sum(weights[i] for i in wide)
        if not (narrow := [i for i in wide if needed[i] <= share * weights[i]]):
            return [share * weights[i] if i in wide else width for i, width in enumerate(widths)]
        wide = [i for i in wide if i not in narrow]


def _needed(rows: Sequence[Sequence[str]]) -> list[float]:
    return [max(text_width(cell, TEXT) for cell in column) + 2 * PADDING + 0.1 for column in zip(*rows, strict=True)]


def _row(cells: Sequence[str], widths: Sequence[float], ruled: bool = True) -> Block:
    edges = list(itertools.accumulate(widths, initial=0.0))
    texts = [wrapped(cell[:MOST_LETTERS], width - 2 * PADDING, TEXT) for cell, width in zip(cells, widths, strict=True)]
    spare = 1.3 if ruled else 0.6
    height = spare + LINE * max(map(len, texts))
    marks: list[Mark] = [
        Label(line, complex(x + PADDING, -(spare + LINE) / 2 - LINE * i), left=True)
        for x, lines in zip(edges, texts, strict=False)
        for i, line in enumerate(lines)
        if line
    ]
    if ruled:
        # Two strokes wind through the row, each along every other cell's top.
        for first in (1, -1):
            corners = [complex(x, y) for i, x in enumerate(edges) for y in (0, -height)[:: first * (-1) ** i]]
            marks.append(Line(corners, "TABLES"))
    return Block([(0j, marks)], (0, -height, edges[-1], 0))
