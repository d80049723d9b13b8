"""Which sheet shows each part and each subassembly of a design. It needs no solid and no mesh."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from mdcad.assembly.tree import Assembly
from mdcad.parts.contour import Contour
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import Part
from mdcad.parts.plain import Bar, Plate, Turned
from mdcad.sizing.design import Design, Item, file_stem

ARRANGEMENT, LENGTHS, ALL_SHEETS = "assembly", "cut_lengths", "drawings"
LIGHT_MESH = ".light.stl"


def sheet_names(design: Design) -> dict[str, str]:
    """The PDF file of each made part and each subassembly, by its name in `result.json`."""
    made = (item for item in design.items() if not item.part.bought)
    parts = {item.name: LENGTHS if is_plain(design, item) else item.stem for item in made}
    return {name: f"{stem}.pdf" for name, stem in (assembly_stems(design) | parts).items()}


def assembly_stems(design: Design) -> dict[str, str]:
    """One without a sheet of its own is shown on that of the assembly that holds it."""
    taken = {item.stem.casefold() for item in design.items()}

    def stems(owner: str, node: Assembly, holder: str, root: bool = False) -> Iterator[tuple[str, str]]:
        stem = f"{file_stem(owner)}-{node.name}"
        stem = holder if root or not has_sheet(node) else f"{stem}-assembly" if stem.casefold() in taken else stem
        yield f"{owner}-{node.name}", stem
        for member in node.members:
            yield from stems(owner, member, stem) if isinstance(member, Assembly) else ()

    trees = ((owner, result.structure.tree) for owner, result in design.results.items() if result.structure)
    return dict(each for owner, tree in trees for each in stems(owner, tree, ARRANGEMENT, stands_alone(design)))


def stock_of(design: Design) -> str:
    """Its assemblies are drawn as its first machine is."""
    return next((result.stock for result in design.results.values() if result.elements), "metric")


def stands_alone(design: Design) -> bool:
    """Whether one machine is all that its assembly holds."""
    return len({item.owner for item in design.items() if item.part.placements}) == 1


def has_sheet(node: Assembly) -> bool:
    """A single part with its bolts has none."""
    shown = [each for each in node.members if isinstance(each, Assembly) or not each.bought or each.goods != "fastener"]
    if node.welded:
        return sum(len(each.placements) for each in shown) > 1
    return len({each.name for each in shown if each.placements}) > 1


def is_plain(design: Design, item: Item) -> bool:
    """Whether it is a machine's part that one line of a table describes."""
    return bool(design.results[item.owner].elements) and plain_sizes(item.part) is not None


def plain_sizes(part: Part) -> tuple[Contour, Contour | None, float] | None:
    """The section, its hollow and the length of a part that is only cut square from stock, or turned to a ring."""
    shape = part.shape
    if part.printing or part.bought:
        return None
    if type(shape) is Bar and not shape.holes and not shape.rolled_from:
        alike = not shape.hollow or (_is_simple(shape.section) and _is_even(shape.section, shape.hollow))
        return (shape.section, shape.hollow, shape.length) if alike and shape.raw.making == "cut" else None
    if isinstance(shape, ParallelKey):
        return Contour.rectangle(0, 0, shape.width, shape.height), None, shape.length
    if type(shape) is Plate and not shape.holes and is_rectangle(shape.outline):
        left, bottom, right, top = shape.outline.bounds
        width, length = sorted((right - left, top - bottom))
        return Contour.rectangle(0, 0, width, shape.thickness), None, length
    if type(shape) is Turned and is_rectangle(shape.section) and shape == Turned(shape.section, inch=shape.inch):
        bore, start, radius, end = shape.section.bounds
        return Contour.circle(2 * radius), Contour.circle(2 * bore) if bore else None, end - start
    return None


def is_rectangle(contour: Contour) -> bool:
    left, bottom, right, top = contour.bounds
    return len(contour.vertices) == 4 and abs(contour.area / (right - left) / (top - bottom) - 1) < 1e-9


def _is_simple(section: Contour) -> bool:
    """Round, or a rectangle whose corners may be rounded."""
    left, bottom, right, top = section.bounds
    return bool(section.as_circle()) or section.area > 0.93 * (right - left) * (top - bottom)


def _is_even(section: Contour, hollow: Contour) -> bool:
    """Whether the wall is equally thick all round."""
    walls = [abs(outer - inner) for outer, inner in zip(section.bounds, hollow.bounds, strict=True)]
    return (
        max(walls) - min(walls) < 1e-6 and bool(section.as_circle()) == bool(hollow.as_circle()) and _is_simple(hollow)
    )


def mesh_to_show(item: Item, folder: Path) -> Path:
    """A part with very many triangles in very many places, as a conveyor's flight, has a lighter mesh for that."""
    return light if (light := folder / f"{item.stem}{LIGHT_MESH}").exists() else folder / f"{item.stem}.stl"
