"""How a machine is fixed down: the plan of its holes, and for one on concrete the plan and section of its footings."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import partial

import numpy as np

from mdcad.documents.assembly import listing, locating
from mdcad.documents.assembly.layout import Series, composed
from mdcad.documents.assembly.nodes import Joined, Model, Node, concrete_in, of_the_whole
from mdcad.documents.assembly.panels import DECIMALS, Panel, Pointer, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all
from mdcad.documents.assembly.sections import ASIDE
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.assembly.stage import is_square
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table
from mdcad.documents.drawing.view import View


def anchorages(node: Node) -> list[Joined]:
    return [joined for joined in node.all_joints() if joined.joint.type == "ground" and joined.joint.bolting]


def fixing_plan(
    node: Node, title: str = "Fixing holes", concrete: Sequence[Piece] = (), sunk: Piece | None = None
) -> Panel | None:
    """The feet alone, from above. Its figures run from what is `sunk` between them, or else from the first hole."""
    if not (joints := anchorages(node)):
        return None
    feet = list(dict.fromkeys(piece for joined in joints for piece in joined.firsts))
    holes = [(complex(*line[:2, 3]), joined) for joined in joints for line in joined.lines()]
    panel = Panel(title, Sight([*feet, *concrete, *filter(None, [sunk])], CAMERAS["above"]))
    sizes: dict[float, list[complex]] = {}
    for center, joined in holes:
        assert joined.joint.bolting is not None
        sizes.setdefault(joined.joint.bolting.hole, []).append(center)
        panel.steps.append(partial(View.center_lines, center=center, radius=joined.joint.bolting.hole / 2))
    for size, centers in sizes.items():
        tips = [center + size / 2 * (0.7 + 0.7j) for center in centers[:: len(centers) // 4 + 1]]
        panel.signs.append(Pointer(tips, signs.words(f"{len(centers)}× Ø{measure(size)}")))
    marks = [(center, "<> CL") for center, _ in holes]
    for piece in concrete:
        faces = [(complex(*corner[:2]), f"<> ({piece.tag})") for corner in piece.bounds]
        marks += faces if is_square(piece.matrix) else [(complex(*piece.middle[:2]), f"<> CL ({piece.tag})")]
    origin = complex(min(center.real for center, _ in holes), min(center.imag for center, _ in holes))
    if sunk:
        origin = complex(*sunk.middle[:2])
        marks.append((origin, f"<> CL ({sunk.tag})"))
        panel.steps.append(partial(View.center_lines, center=origin, radius=2 * sunk.mesh.radius))
    for side, way in (("bottom", 1), ("left", 1j)):
        ordered = sorted(marks, key=lambda mark: (mark[1] == "<> CL", (mark[0] / way).imag * (-1 if way == 1 else 1)))
        for point, text in {round((point / way).real, DECIMALS): (point, text) for point, text in ordered}.values():
            # Concrete is set out with a tape.
            taped = round(((point - origin) / way).real) if concrete else None
            panel.steps.append(partial(View.station, origin=origin, point=point, side=side, text=text, size=taped))
    return panel


@of_the_whole
def _sunk(model: Model, node: Node) -> Piece | None:
    """The widest pipe that goes from the ground to below the footings: a well's, from which they are set out."""
    if node.name != model.founded:
        return None
    deep = bounds_of_all(concrete_in(node))[0, 2]
    pipes = [each for each in model.root.pieces() if each.bounds[0, 2] < deep < -1 < each.bounds[1, 2]]
    return max(pipes, key=lambda piece: piece.mesh.radius, default=None)


def fixing_rows(model: Model, node: Node) -> list[list[str]]:
    holes = [line[:2, 3] for joined in anchorages(node) for line in joined.lines()]
    bolts = {f"{each.owner}-{each.joint.bolting.bolt}" for each in anchorages(node) if each.joint.bolting}
    if len(holes) < 2:
        return []
    decimals = 0 if concrete_in(node) else DECIMALS
    across = " × ".join(measure(each, decimals) for each in np.ptp(holes, axis=0))
    diagonal = max(float(np.linalg.norm(first - second)) for first, second in itertools.combinations(holes, 2))
    items = ", ".join(sorted(model.numbers[name] for name in bolts))
    return [[f"{len(holes)} fixing holes, for item {items}", f"over {across}; diagonal {measure(diagonal, decimals)}"]]


def footing_sheet(model: Model, node: Node) -> Sheet | None:
    """None for a node that stands on no concrete of its own."""
    if not (concrete := concrete_in(node)):
        return None
    plan = fixing_plan(node, "Footing plan", concrete, _sunk(model, node))
    plan = plan or Panel("Footing plan", Sight(concrete, CAMERAS["above"]))
    share_out([plan], (piece.tag for piece in plan.sight.pieces), dashing=False)
    holders = [each for each in node.nodes() if any(piece in concrete for piece in each.own)]
    names = [name for name in holders[0].counts if model.items[name].part.goods in ("concrete", "rebar", "fastener")]
    rows = [
        [model.numbers[name], str(sum(each.counts[name] for each in holders)), model.items[name].part.designation]
        for name in names
        if model.items[name].part.bought
    ]
    tables = [
        Table("In the ground", ("Item", "Qty", "What"), rows),
        Table("Setting out", ("What", "Size"), fixing_rows(model, node)),
        notes_table([*listing.notes_on(model, holders[0], model.made_in(holders[0])), locating.HOW_TO_READ]),
    ]
    series = [Series.of(plan), Series.of(_footing_section(node, concrete), 0.9)]
    return composed(series, tables, listing.title_block(model, node, "footing plan"), 110)


def _footing_section(node: Node, concrete: Sequence[Piece]) -> Panel:
    """Through one anchor, with each level from the ground."""
    lines = [line for joined in anchorages(node) for line in joined.lines()]
    through = lines[0][:3, 3] if lines else concrete[0].middle

    def under(piece: Piece) -> bool:
        return bool(((piece.bounds[0] <= through) & (through <= piece.bounds[1]))[:2].all())

    low, high = bounds_of_all([piece for piece in concrete if under(piece)] or concrete)
    top = max(high[2], through[2]) + 0.15 * (high[2] - low[2])
    near = [
        each for each in node.pieces() if (each.bounds[0] < (*high[:2], top)).all() and (each.bounds[1] > low).all()
    ]
    window, whole = (low[0], low[2], high[0], top), {piece for piece in near if piece.fastener}
    sight = Sight(near, CAMERAS["side"], window, cut=ASIDE - through[1], whole=whole)
    panel, levels = Panel("Section of a footing", sight), {0.0: (low[0], "0 ground")}
    for piece in (each for each in sight.pieces if each.bounds[1, 2] < top):
        for level in (
            piece.bounds[:, 2] if piece in concrete or piece.length > 100 else piece.bounds[:1, 2][: not piece.fastener]
        ):
            levels.setdefault(round(float(level), DECIMALS), (piece.bounds[0, 0], f"<> ({piece.tag})"))
    for level, (x, text) in levels.items():
        panel.steps.append(
            partial(View.station, origin=complex(low[0]), point=complex(x, level), side="left", text=text)
        )
    for left, bottom, right in {
        (piece.bounds[0, 0], piece.bounds[0, 2], piece.bounds[1, 0])
        for piece in concrete
        if piece in sight.caps and is_square(piece.matrix)
    }:
        panel.steps.append(partial(View.linear, start=complex(left, bottom), end=complex(right, bottom), side="bottom"))
    share_out([panel], (piece.tag for piece in sight.pieces), dashing=False)
    return panel
