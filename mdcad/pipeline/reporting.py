"""Writes report and manual. Each writer is imported when it is needed, as they are slow to load."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from mdcad.core.records import Plot
from mdcad.core.reuse import remembered
from mdcad.documents.drawing.names import mesh_to_show
from mdcad.documents.parts_list import holds_machine
from mdcad.parts.part import Placement
from mdcad.pipeline.record import Record
from mdcad.sizing.design import Design, Item

if TYPE_CHECKING:
    from mdcad.documents.shading import Piece

PICTURE_FILE = "picture.png"


def plots_of(design: Design) -> dict[str, list[tuple[str, bytes]]]:
    """Those of a machine's elements are left out."""
    return {
        name: [(plot.name, remembered(_plot_svg, plot, design.units)) for plot in result.worksheet.plots()]
        for name, result in design.results.items()
    }


def _plot_svg(plot: Plot, units: str) -> bytes:
    from mdcad.documents.report.plots import plot_svg

    return plot_svg(plot, units)


def write_flats(design: Design, folder: Path) -> dict[int, str]:
    from mdcad.documents import flats

    return flats.write_flats(design, folder)


def part_pictures(design: Design, folder: Path) -> dict[str, bytes]:
    """From the STL files in the folder, of each made part."""
    from mdcad.documents.report.pictures import SIZE, THUMBNAIL, whole_png

    pieces, size = _pieces(design.laid_out(), folder), THUMBNAIL if holds_machine(design) else SIZE
    return {
        item.name: remembered(whole_png, [replace(pieces[item.name][0], matrix=np.eye(4))], size)
        for item in design.items()
        if not item.part.bought
    }


def write_report(
    design: Design, record: Record, plots: Any, pictures: Mapping[str, bytes], portrait: tuple[bytes, bool], path: Path
) -> None:
    """As PDF or HTML. Its folder holds the STL file of each placed part, and the pictures of stresses."""
    from mdcad.documents.report.stress import sections
    from mdcad.documents.report.writing import Report

    studied = [
        {**each, "pictures": [(path.parent / name).read_bytes() for name in each["pictures"]]}
        for each in sections(record, design.units)
    ]
    report = Report(design, record["parts"], plots, pictures, *portrait, studied)
    if path.suffix == ".pdf":
        report.write_pdf(path)
    else:
        report.write_html(_viewer(design, path.parent), path)


def write_manual(design: Design, portrait: bytes, gathered: Mapping[int, str], folder: Path) -> None:
    """`gathered` names the cutting file of each flat item."""
    from mdcad.documents.drawing.names import sheet_names
    from mdcad.documents.manual import writing

    writing.write_manual(design, folder, portrait, sheet_names(design), gathered, folder / "manual.pdf")


def pictured(design: Design) -> list[Item]:
    """A loose part would float beside a machine. Where nothing is made, the first bought part stands for all."""
    shown = (holds_machine(design) and design.assembly()) or design.laid_out()
    return shown or [item._replace(part=item.part.at(Placement())) for item in design.items()][:1]


def write_picture(design: Design, folder: Path) -> tuple[bytes, bool]:
    """From the STL files in the folder. Gives the PNG, if there are parts, and whether a well is shortened in it."""
    from mdcad.documents.report.pictures import MACHINE, WHOLE, whole_png, with_short_well

    pieces = [piece for each in _pieces(pictured(design), folder).values() for piece in each]
    if not pieces:
        return b"", False
    standing = holds_machine(design)
    pieces, shortened = with_short_well(pieces) if standing else (pieces, False)
    (folder / PICTURE_FILE).write_bytes(png := remembered(whole_png, pieces, MACHINE if standing else WHOLE, standing))
    return png, shortened


def _pieces(items: Sequence[Item], folder: Path) -> dict[str, list[Piece]]:
    from mdcad.documents.shading import Body, Piece
    from mdcad.solids.assembly import color_of, matrix_of

    return {
        item.name: [Piece(body, matrix_of(each), color_of(index)) for each in item.part.of_mesh(item.part.placements)]
        for index, item in enumerate(items)
        for body in [Body.read(mesh_to_show(item, folder))]
    }


def _viewer(design: Design, folder: Path) -> str:
    from mdcad.documents.report.viewer import shorten_well, viewer_page
    from mdcad.solids.assembly import scene_of

    machine = holds_machine(design)
    if not (shown := pictured(design)):
        return ""
    scene = scene_of(
        [(str(i), folder / f"{item.stem}.stl", item.part.of_mesh(item.part.placements)) for i, item in enumerate(shown)]
    )
    if machine:
        shorten_well(scene)
    return viewer_page(scene, machine)
