"""Writes the drawings of a build. Each writer is imported when it is needed, as they are slow to load."""

from __future__ import annotations

import math
import shutil
from collections.abc import Collection, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from mdcad.documents.drawing.names import ALL_SHEETS, ARRANGEMENT, LENGTHS, assembly_stems, is_plain
from mdcad.documents.parts_list import holds_machine
from mdcad.pipeline.ledger import Inputs, kept, kept_as
from mdcad.pipeline.record import Record
from mdcad.pipeline.scheduling import Done, Job, Task
from mdcad.sizing.design import Design, Item

if TYPE_CHECKING:
    from mdcad.documents.assembly.nodes import Model, Node
    from mdcad.documents.drawing.sheet import Sheet

# The names of a drawing's files, by their format.
Files = dict[str, str]


class Drawn(NamedTuple):
    """A drawing: its `order` in the set, its file's stem, its mark in the index, and the names of its sheets."""

    order: float
    stem: str
    mark: str
    names: list[str]
    files: Files


def part_job(design: Design, item: Item, formats: Collection[str], folder: Path) -> partial[Files]:
    """A machine's plain part has only its outline; `sheet_jobs` gives it the table of cut lengths."""
    if is_plain(design, item):
        return partial(_outline, item, formats, folder=folder)
    block = design.title or design.name, design[item.element].status
    return partial(draw_part, item, *block, formats, folder=folder, stock=design[item.owner].stock)


def draw_part(item: Item, title: str, status: str, formats: Collection[str], folder: Path, stock: str = "") -> Files:
    from mdcad.documents.drawing.parts import sheet_of

    sheet = sheet_of(item, title, status, stock)
    return _written([sheet], item.stem, formats, folder) | _outline(item, formats, folder)


def sheet_jobs(design: Design, formats: Collection[str], folder: Path, meshed: frozenset[Task]) -> dict[Task, Job]:
    """All but the drawings of single parts. Each gives a list of `Drawn`. `meshed` write the STL files."""
    jobs: dict[Task, Job] = {}
    if holds_machine(design) and design.assembly():
        stems = dict.fromkeys([ARRANGEMENT, *assembly_stems(design).values()])

        @cache
        def model() -> Model:
            from mdcad.documents.assembly.nodes import Model

            return Model.read(design, folder)

        def draw(stem: str) -> list[Drawn]:
            nodes = enumerate(model().sheets)
            own = ((at, node) for at, node in nodes if (node.stem if node.stem in stems else ARRANGEMENT) == stem)
            return [Drawn(at, node.stem, *_draw_node(model(), node, formats, folder)) for at, node in own]

        for stem in stems:
            jobs["Drawing the sheets of", stem] = Job(partial(draw, stem), meshed, heavy=stem == ARRANGEMENT)
    if any(is_plain(design, item) for item in design.items()):
        jobs["Drawing the table of", "cut lengths"] = Job(partial(_draw_lengths, design, formats, folder))
    return jobs


def _draw_node(model: Model, node: Node, formats: Collection[str], folder: Path) -> tuple[str, list[str], Files]:
    from mdcad.documents.assembly.excerpt import Excerpt
    from mdcad.documents.assembly.sheets import sheets_of

    excerpt = Excerpt(model, node)
    own, whole = (lambda: (formats, excerpt.facts)), (lambda: (formats, excerpt.whole_facts()))

    def read() -> Inputs | None:
        return own if not excerpt.beyond else whole if excerpt.within_the_whole else None

    def draw(desk: Path) -> tuple[list[str], Files]:
        sheets = sheets_of(excerpt, node)
        return [sheet.name for sheet in sheets], _written(sheets, node.stem, formats, desk)

    names, files = kept_as(draw, folder, [own, whole], read)
    return node.tag * (not node.whole), names, files


def _draw_lengths(design: Design, formats: Collection[str], folder: Path) -> list[Drawn]:
    from mdcad.documents.drawing.lengths import length_sheets

    sheets, plain = length_sheets(design), [item.stem for item in design.items() if is_plain(design, item)]
    table = kept(partial(_written, sheets, LENGTHS, formats, folder=folder))
    copies = [Drawn(math.inf, stem, "", [], _copied(table, stem, folder)) for stem in plain]
    return [Drawn(math.inf, LENGTHS, "", [sheet.name for sheet in sheets], table), *copies]


def drawn_by(done: Done) -> list[Drawn]:
    """From the values of the `sheet_jobs`."""
    drawn = [each for task, value in sorted(done.items()) if task[0].startswith("Drawing the ") for each in value]
    return sorted(drawn, key=lambda each: each.order)


def bind(design: Design, folder: Path, done: Done | None = None) -> None:
    """Writes `drawings.pdf` from the PDF files in the folder."""
    from mdcad.documents.drawing.pdf import Entry, write_set

    drawn = {each.stem: each for each in drawn_by(done or {})}
    index = [
        Entry(each.mark, name.removeprefix(f"{each.mark}: "), f"{each.stem}.pdf", page)
        for each in drawn.values()
        for page, name in enumerate(each.names, 1)
    ]
    for number, item in enumerate(design.items(), 1):
        index += [Entry(str(number), item.name, f"{item.stem}.pdf")] * (not item.part.bought and item.stem not in drawn)
    write_set(design.title or design.name, index, folder / f"{ALL_SHEETS}.pdf")


def draw_design(design: Design, formats: Collection[str], folder: Path) -> Done:
    """Runs the `sheet_jobs` in turn, and binds all sheets."""
    done = {task: job.work() for task, job in sheet_jobs(design, formats, folder, frozenset()).items()}
    if "pdf" in formats:
        bind(design, folder, done)
    return done


def enter(design: Design, done: Done, record: Record) -> None:
    """Names what the `sheet_jobs` wrote in the record."""
    stems, drawn = assembly_stems(design), {each.stem: each.files for each in drawn_by(done)}
    for entry in record["assemblies"]:
        entry["files"] |= drawn.get(stems[entry["name"]], {})
    for item, entry in zip(design.items(), record["parts"], strict=True):
        entry["files"] |= drawn.get(item.stem, {})
    if ARRANGEMENT in drawn:
        record["assembly"]["files"] |= drawn[ARRANGEMENT]


def _written(sheets: Sequence[Sheet], stem: str, formats: Collection[str], folder: Path) -> Files:
    """A PDF file holds all sheets of a drawing, and a DXF file one."""
    from mdcad.documents.drawing import dxf, pdf

    files = {}
    for number, sheet in enumerate(sheets, 1) if "dxf" in formats else ():
        key, name = ("dxf", f"{stem}.dxf") if number == 1 else (f"dxf_{number}", f"{stem}-{number}.dxf")
        dxf.write_drawing(sheet, folder / name)
        files[key] = name
    if "pdf" in formats:
        files["pdf"] = f"{stem}.pdf"
        pdf.write_drawing(sheets, folder / files["pdf"])
    return files


def _copied(table: Files, stem: str, folder: Path) -> Files:
    """Programs may open a part's drawing by its name, so the table stands under that name too."""
    files: Files = {suffix: f"{stem}.{suffix}" for suffix in ("dxf", "pdf") if suffix in table}
    for suffix, name in files.items():
        shutil.copyfile(folder / table[suffix], folder / name)
    return files


def _outline(item: Item, formats: Collection[str], folder: Path) -> Files:
    from mdcad.documents.drawing import dxf, parts

    if "dxf" not in formats or not (contours := parts.cutting_paths(item.part)):
        return {}
    dxf.write_outline(contours, folder / f"{item.stem}-outline.dxf")
    return {"outline": f"{item.stem}-outline.dxf"}
