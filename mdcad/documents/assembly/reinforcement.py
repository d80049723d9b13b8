"""The bars in a footing: an elevation, a plan of each pour, and the bar list."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from mdcad.documents.assembly import listing
from mdcad.documents.assembly.layout import Series, composed
from mdcad.documents.assembly.nodes import Model, Node, of_the_whole
from mdcad.documents.assembly.panels import Panel, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all, carried
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.drawing.measures import converted, measure, weight
from mdcad.documents.drawing.sheet import Sheet
from mdcad.documents.drawing.tables import Table, notes_table
from mdcad.documents.drawing.view import View
from mdcad.parts.rebar import Rebar

HEADERS = ("Item", "Bar", "Shape, over the outside", "Cut to", "Bars here", "In all", "Mass")
FORMS = {1: "straight", 2: "L", 3: "U", 6: "closed square, with hooks of 135°"}
NOTES = (
    "Figures run to the middle of each bar, and to the faces of the concrete. Anchors are dashed.",
    "Bend bars cold, around a former of 4 diameters, or of 7 for a bar above {thick}. Tie every crossing with wire.",
    "Keep {cover} of concrete over every bar: stand the lower mat on spacers, and hang the upper one on the uprights.",
)


def bars_in(node: Node) -> list[Piece]:
    return [piece for piece in node.own if isinstance(piece.part.shape, Rebar)]


def _pours(node: Node) -> list[Piece]:
    return [piece for piece in node.own if piece.part.goods == "concrete"]


@of_the_whole
def _anchors(model: Model, node: Node) -> list[Piece]:
    """What else is cast in with its bars."""
    if not (bars_in(node) and _pours(node)):
        return []
    low, high = bounds_of_all(_pours(node))
    within = (piece for piece in model.root.pieces() if (low < piece.middle).all() and (piece.middle < high).all())
    return [piece for piece in within if piece not in node.own]


def reinforcement_sheet(model: Model, node: Node) -> Sheet:
    bars, pours, anchors = bars_in(node), _pours(node), _anchors(model, node)
    low, high = bounds_of_all(pours)
    plans = []
    for pour in pours:
        within = [each for each in bars if _overlap(each, pour)]
        plans.append(_panel(f"Plan of {pour.tag}", "above", [pour], within, [a for a in anchors if _overlap(a, pour)]))
    elevation = _panel("Elevation", "side", pours, bars, anchors)
    share_out([elevation], (pour.tag for pour in pours), dashing=False)
    cover = min(float(min((run - low).min(), (high - run).min())) - size / 2 for size, run in _runs(bars))
    notes = [converted(each.format(cover=f"{cover:.0f} mm", thick="16 mm")) for each in NOTES]
    concrete = [[pour.tag, str(model.quantity(node)), pour.part.designation] for pour in pours]
    tables = [
        Table("Bar list", HEADERS, list(_bar_list(model, node, bars))),
        Table("Concrete", ("Item", "In all", "What"), concrete),
        notes_table([*listing.notes_on(model, node, model.made_in(node)), *notes]),
    ]
    extent = float((high - low).max())
    series = [Series.of(elevation), *(Series.of(plan, max(0.4, plan.sight.size.real / extent)) for plan in plans)]
    return composed(series, tables, listing.title_block(model, node, "reinforcement"), 140)


def _overlap(piece: Piece, pour: Piece) -> bool:
    return bool(piece.bounds[0, 2] < pour.bounds[1, 2] - 1 and piece.bounds[1, 2] > pour.bounds[0, 2] + 10)


def _shape(piece: Piece) -> Rebar:
    assert isinstance(piece.part.shape, Rebar)
    return piece.part.shape


def _runs(bars: Sequence[Piece]) -> Iterator[tuple[float, np.ndarray]]:
    """The diameter of each bar, and its points in their places."""
    for piece in bars:
        yield from ((_shape(piece).diameter, carried(piece.matrix, np.array(run))) for run in _shape(piece).runs)


def _bar_list(model: Model, node: Node, bars: Sequence[Piece]) -> Iterator[list[str]]:
    for piece in {each.name: each for each in bars}.values():
        shape, count = _shape(piece), node.counts[piece.name]
        legs = " + ".join(measure(leg, 0) for leg in shape.legs)
        form = FORMS[len(shape.legs)] + f": {legs}" * (len(shape.legs) > 1)
        here, mass = count * len(shape.runs), count * model.quantity(node) * piece.part.mass
        sizes = f"Ø{measure(shape.diameter)}", form, measure(sum(shape.legs), 0)
        yield [piece.tag, *sizes, str(here), str(here * model.quantity(node)), weight(mass)]


def _panel(title: str, eye: str, pours: Sequence[Piece], bars: Sequence[Piece], anchors: Sequence[Piece]) -> Panel:
    """The concrete is seen through. A plan shows of each bar what lies within its pour."""
    camera = CAMERAS[eye]
    panel, (low, high) = Panel(title, Sight([*pours, *anchors], camera)), bounds_of_all(pours)
    for piece in anchors:
        panel.dash(piece)
    origin, window = panel.sight.flat(low), shapely.box(*camera[:2] @ low, *camera[:2] @ high)
    marks = [(panel.sight.flat(corner), way, "<>") for pour in pours for corner in pour.bounds for way in (1, 1j)]
    outlines: dict[bytes, shapely.Geometry] = {}
    for piece in bars:
        for size, run in _runs([piece]):
            flat = (run[run[:, 2] > low[2]] if len(run) > 2 and (run[:, 2] < low[2]).any() else run) @ camera[:2].T
            flat = np.round(flat, 1) + 0.0
            middle = shapely.LineString(flat) if np.ptp(flat, axis=0).any() else shapely.Point(flat[0])
            outlines[flat.tobytes()] = middle.buffer(size / 2, quad_segs=4) & window
            points = (flat @ [1, 1j]).tolist()
            for start, end in zip(points, points[1:] or points, strict=False):
                for way in (1, 1j):
                    marks += [(start, way, f"<> ({piece.tag})")] * (abs(((end - start) / way).real) < 0.2)
            tips = [points[0] + share * (points[:2][-1] - points[0]) for share in (0.4, 0.1, 0.9)]
            panel.balloons.setdefault(piece.tag, tips)
    panel.steps += [partial(View.region, region=each, hatched=False) for each in outlines.values()]
    for side, way in (("bottom", 1), ("left", 1j)):
        own = {round(((point - origin) / way).real): (point, text) for point, each, text in marks[::-1] if each == way}
        for size, (point, text) in own.items() if eye == "above" or way == 1j else ():
            panel.steps.append(partial(View.station, origin=origin, point=point, side=side, text=text, size=size))
    return panel
