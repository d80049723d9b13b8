"""Writes `manual.pdf`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from mdcad.assembly.tree import Assembly
from mdcad.core.instructions import Topic
from mdcad.core.version import VERSION
from mdcad.documents.drawing.names import mesh_to_show
from mdcad.documents.instructions import instructions_of
from mdcad.documents.lettering import one_line, right_to_left, typeset
from mdcad.documents.manual import lists
from mdcad.documents.manual.order import Placed, Step, steps_of
from mdcad.documents.manual.pictures import step_picture
from mdcad.documents.manual.steps import Telling
from mdcad.documents.report.content import verdict_of
from mdcad.documents.report.glance import glance_content
from mdcad.documents.shading import Body, Color, Piece
from mdcad.parts.part import Placement
from mdcad.sizing.design import Design

Content = dict[str, Any]
CARE: tuple[Topic, ...] = ("tension", "oil", "setting", "maintenance", "hazard")


def write_manual(
    design: Design, folder: Path, portrait: bytes, sheets: Mapping[str, str], gathered: Mapping[int, str], path: Path
) -> None:
    """The folder holds the STL file of each placed part.

    `sheets` names the drawing of each part and subassembly, and `gathered` the cutting file of each flat item.
    """
    title, files = one_line(design.title or design.name), {"portrait.png": portrait}
    machines = [name for name, result in design.results.items() if result.structure]
    content: Content = {
        "title": title,
        "rtl": right_to_left(title),
        "status": design.status,
        "verdict": verdict_of(design),
        "made_by": f"mdcad {VERSION}",
        "glance": glance_content(design),
        "currency": design.cost.currency,
        "buy": lists.to_buy(design),
        "cut": lists.to_cut(design, gathered),
        "make": lists.to_make(design, sheets),
        "machines": [],
    }
    for name in machines:
        first = 1 + sum(len(each["steps"]) for each in content["machines"])
        content["machines"].append(_machine(design, name, first, folder, sheets, files))
    typeset("manual.typ", content, files, path)


def _machine(
    design: Design, name: str, first: int, folder: Path, sheets: Mapping[str, str], files: dict[str, bytes]
) -> Content:
    """It adds its pictures to `files`."""
    machine = design.results[name]
    assert machine.structure is not None
    items = {item.part.name: (number, item) for number, item in enumerate(design.items(), 1) if item.element == name}
    drawings = {node.name: sheets.get(f"{name}-{node.name}", "") for node in machine.structure.tree.nodes()}
    telling = Telling(machine, {part: number for part, (number, _) in items.items()}, drawings, design.units)
    steps = list(enumerate(steps_of(machine.structure.tree, machine.worksheet.precedence), first))
    frames = dict(reversed(list(_frames(machine.structure.tree, Placement()))))

    @cache
    def body(part: str) -> Body:
        return Body.read(mesh_to_show(items[part][1], folder))

    def told(number: int, step: Step) -> Content:
        def piece_of(placed: Placed, color: Color) -> Piece:
            assert placed.place is not None
            (place,) = items[placed.part.name][1].part.of_mesh((placed.place,))
            return Piece(body(placed.part.name), _matrix(frames[step.assembly.name] * place), color)

        labels = {part: str(number) for part, number in telling.numbers.items()}
        labels |= {unit.name: f"step {telling.finished[unit.name]}" for unit in step.units if unit.made}
        files[picture := f"step-{number}.png"], placed = step_picture(step, piece_of, labels)
        return telling.step(number, step) | {"picture": picture, "labels": [label._asdict() for label in placed]}

    return {
        "name": one_line(name),
        "steps": [told(*each) for each in steps],
        "torques": telling.torques(steps),
        **{topic: [each._asdict() for each in instructions_of(machine, topic, design.units)] for topic in CARE},
    }


def _frames(node: Assembly, outer: Placement) -> Iterator[tuple[str, Placement]]:
    """A subassembly is shown as its first piece stands in the machine."""
    yield node.name, (frame := outer * node.placements[0])
    for member in node.members:
        if isinstance(member, Assembly):
            yield from _frames(member, frame)


def _matrix(placement: Placement) -> np.ndarray:
    axes = (placement.x_axis, placement.direction((0.0, 1.0, 0.0)), placement.z_axis, placement.origin)
    return np.array([*zip(*axes, strict=True), (0, 0, 0, 1)], float)
