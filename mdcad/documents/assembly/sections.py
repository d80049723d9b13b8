"""Sections through the bearings of a subassembly, with what sits where along each shaft."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from mdcad.documents.assembly import locating
from mdcad.documents.assembly.axes import Axis, axes_of, is_parallel, stacks_of
from mdcad.documents.assembly.layout import Figure, Series
from mdcad.documents.assembly.nodes import Model, Node, of_the_whole
from mdcad.documents.assembly.panels import Panel, Pointer, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all
from mdcad.documents.assembly.planes import Cut, lettered
from mdcad.documents.assembly.sight import Sight, camera
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.view import View
from mdcad.parts.contour import Contour
from mdcad.parts.key import ParallelKey

# In mm. The plane lies this far off the axis, so that it meets no vertex.
ASIDE = 0.0137
# A section is at most so many times as long as it is high; and it shows no more than so many shaft radii each side.
LONGEST, WIDEST = 7.0, 8.0
MOST_CLUSTERS, MOST_STACKS = 3, 4
SOURCES = ("motor", "engine")


class Plan(NamedTuple):
    """Of one section: its axes, the camera that faces them, its window, and the pieces that may lie in that."""

    group: list[Axis]
    view: np.ndarray
    box: np.ndarray
    pieces: list[Piece]


@of_the_whole
def _planned(model: Model, node: Node) -> tuple[list[Axis], list[list[Plan]]]:
    """Its axes, and the sections in each plane.

    Whatever else of the machine lies there is cut too, since a bearing means little without its seat.
    """
    if node.welded or not any(each.joint.type in ("bearing", "keyed") for each in node.joints):
        return [], []
    everything, own = model.root.pieces(), set(node.pieces())
    axes = axes_of(node.joints, everything)
    # A shaft with its wheels alone is shown without the bearings that a later step gives it.
    if bearing := any(each.joint.type == "bearing" for each in node.joints):
        whole = [each for each in axes_of(model.root.all_joints(), everything) if each.shaft in own and each.driven]
        axes = [next((each for each in whole if each.shaft is axis.shaft), axis) for axis in axes]
    plans: list[list[Plan]] = []
    for group, view in _planes(axes, node.frame):
        seated = dict.fromkeys(piece for axis in group for piece in axis.seated)
        shown = [piece for piece in everything if bearing or piece in own or piece in seated or _is_key(piece)]
        low, high = np.array([piece.bounds for piece in shown]).transpose(1, 0, 2)
        middle, reach = (low + high) / 2 @ view.T, (high - low) / 2 @ abs(view.T) + ASIDE
        plans.append([])
        for box in _boxes(group, view, own):
            room = np.column_stack([box, _depths(group, view, box)])
            near = ((middle + reach > room[0]) & (middle - reach < room[1])).all(axis=1)
            pieces = [piece for piece, kept in zip(shown, near, strict=True) if kept or piece in seated]
            plans[-1].append(Plan(group, view, box, pieces))
    return axes, plans


def _depths(group: Sequence[Axis], view: np.ndarray, box: np.ndarray) -> tuple[float, float]:
    """From how far behind the cut a section shows anything, and that of the cut."""
    cut = float(view[2] @ group[0].shaft.center) + ASIDE
    return cut - 0.3 * np.ptp(box, axis=0).min(), cut


def sections(model: Model, node: Node) -> tuple[list[Series], list[Series]]:
    """And the views that show where they are cut."""
    (axes, planes), own = _planned(model, node), set(node.pieces())
    cuts, pins = [], []
    for plans in planes:
        for number, plan in enumerate(plans, 1):
            cuts.append(Cut(_section(*plan, own), plan.group[0].shaft.axis))
            cuts[-1].panel.title += f", {number} of {len(plans)}" * (len(plans) > 1)
    cuts += _through_rotors(model, node)
    stacks = [each for each in stacks_of(node.own) if not any(axis.shaft is each.shaft for axis in axes)]
    for stack in stacks[:MOST_STACKS]:
        view = _facing_pin(stack, node)
        for box in _boxes([stack], view, own):
            pins.append(Cut(_section([stack], view, box, node.pieces(), own), stack.shaft.axis))
    series = [Series.of(cut.panel, 0.9) for cut in cuts] + [Series([Figure([cut.panel]) for cut in pins], 0.9)] * bool(
        pins
    )
    return series, [Series.of(key, 0.45) for key in lettered([*cuts, *pins], node.pieces())]


def _through_rotors(model: Model, node: Node) -> Iterator[Cut]:
    """Where a welded rotor goes onto its shaft, two sections show how it clears its case: along it and across."""
    pieces = node.pieces()
    keyed = [joined for joined in model.made_in(node) if joined.joint.type == "keyed"]
    for rotor in (child for child in node.children if any(each.welded for each in child.nodes())):
        for axis in axes_of([joined for joined in keyed if any(joined is each for each in rotor.joints)], pieces)[:1]:
            ((_, along),), turning = (
                _planes([axis], node.frame),
                np.concatenate([each.points for each in rotor.pieces()]),
            )
            shaft, offsets = axis.shaft, turning - axis.shaft.center
            radius = float(np.linalg.norm(np.cross(offsets, shaft.axis), axis=1).max())
            way = shaft.axis * np.sign(shaft.axis @ (1, -0.1, 0.01))
            ends = shaft.center + np.outer([-0.6, 0.6], way * shaft.length)
            aside = 1.3 * radius * np.cross(along[2], way)
            yield _cut(pieces, along, shaft, shaft.center, np.concatenate([ends + aside, ends - aside]), radius)
            across = camera(way, (0, 0, 1) if abs(way[2]) < 0.99 else (0, 1, 0))
            rim = np.linalg.norm(np.cross(offsets, way), axis=1) > radius / 2
            face = shaft.center + way * (float((offsets[rim] @ way).max()) - 1)
            yield _cut(
                pieces,
                across,
                shaft,
                face,
                face + 1.3 * radius * np.array([-1, 1])[:, None] * (across[0] + across[1]),
                radius,
            )


def _cut(
    pieces: Sequence[Piece], view: np.ndarray, shaft: Piece, at: np.ndarray, corners: np.ndarray, radius: float
) -> Cut:
    """With the circle that the rotor sweeps, if it is seen along its shaft."""
    box, cut = corners @ view[:2].T, float(view[2] @ at) + ASIDE
    (left, bottom), (right, top) = box.min(axis=0).tolist(), box.max(axis=0).tolist()
    near = [piece for piece in pieces if _box(piece, view)[1, 2] > cut - 0.2 * radius]
    across = abs(view[2] @ shaft.axis) > 0.5
    whole = [piece for piece in near if not across and (piece.fastener or _is_key(piece) or piece is shaft)]
    sight = Sight(near, view, (left, bottom, right, top), cut=cut, whole=whole)
    panel = Panel(f"Section {'across' if across else 'along'} {shaft.tag}", sight).framed()
    if across:
        center = sight.flat(at)
        panel.steps.append(
            partial(View.loop, contour=Contour.circle(2 * radius, center.real, center.imag), layer="CENTER")
        )
        panel.signs.append(
            Pointer(
                [center + radius * 1j ** (0.5 + each) for each in range(4)],
                signs.words(f"sweeps Ø{measure(2 * radius, 1)}"),
            )
        )
    share_out([panel], (piece.tag for piece in sight.caps if not piece.fastener), dashing=False)
    return Cut(panel, view[0] if across else shaft.axis)


def _facing_pin(stack: Axis, node: Node) -> np.ndarray:
    """Pins on a circle are each seen from outside, with the same end on the left. No plane then cuts two."""
    pin = stack.shaft
    alike = [piece.center for piece in node.own if piece.name == pin.name and is_parallel(piece, pin)]
    out = pin.center - np.mean(alike, axis=0)
    out -= pin.axis * (out @ pin.axis)
    if len(alike) > 2 and np.linalg.norm(out) > pin.mesh.radius:
        return camera(out, np.cross(out, pin.axis))
    return next(_planes([stack], node.frame))[1]


def _planes(axes: Sequence[Axis], frame: np.ndarray) -> Iterator[tuple[list[Axis], np.ndarray]]:
    """Each plane with the axes in it, and the camera that faces it. An upright shaft is drawn upright."""
    left = list(axes)
    while left:
        shaft = left[0].shaft
        ways = [(0.0, -1.0, 0.0), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0), *frame[:3, :3].T, shaft.matrix[:3, 0]]
        eyes = [np.array(way) for way in ways if abs(np.dot(way, shaft.axis)) < 1e-6]
        groups = [
            [each for each in left if _in_plane(each.shaft, shaft, eye) and each.driven == left[0].driven]
            for eye in eyes
        ]
        group, eye = max(zip(groups, eyes, strict=True), key=lambda each: len(each[0]))
        up = shaft.axis if abs(shaft.axis[2]) > 0.99 else np.cross(eye, shaft.axis)
        yield group, camera(eye, up * np.sign(up @ (0.01, 0.1, 1)))
        left = [each for each in left if not any(each is other for other in group)]


def _in_plane(piece: Piece, shaft: Piece, eye: np.ndarray) -> bool:
    offset = piece.center - shaft.center
    near = np.linalg.norm(np.cross(offset, shaft.axis)) < 3 * max(shaft.length, piece.length)
    return is_parallel(piece, shaft) and abs(offset @ eye) < 0.1 and bool(near)


def _boxes(group: Sequence[Axis], view: np.ndarray, own: set[Piece]) -> list[np.ndarray]:
    """As the camera sees them: one around the shafts; or, on a long or a foreign one, one around each bearing."""
    along, shaft = int(abs(view[1] @ group[0].shaft.axis) > 0.5), group[0].shaft
    seen = {piece: _box(piece, view) for axis in group for piece in axis.seated}
    across = []
    for axis in group:
        middle, radius = float(view[1 - along] @ axis.shaft.center), axis.shaft.mesh.radius
        reach = max(
            abs(seen[piece][:, 1 - along] - middle).max()
            for piece in axis.seated
            if piece in own or len(group) > 1 or piece is shaft
        )
        reach = min(1.15 * reach + radius, WIDEST * radius if len(group) == 1 else np.inf)
        across += [middle - reach, middle + reach]
    height, ends = max(across) - min(across), [box[:, along] for box in seen.values()]
    spans = [[float(np.min(ends)), float(np.max(ends))]]
    if np.ptp(ends) > (LONGEST if shaft in own else 2) * height:
        clusters: list[list[float]] = []
        for start, end in sorted(each.tolist() for each in ends if np.ptp(each) < 2 * height):
            if clusters and start < clusters[-1][1] + height / 2:
                clusters[-1][1] = max(end, clusters[-1][1])
            else:
                clusters.append([start, end])
        spans = clusters[:MOST_CLUSTERS] or spans
    rims, margin = np.array([min(across), max(across)]), np.array([-0.15, 0.15]) * height
    return [np.column_stack([span + margin, rims][:: 1 - 2 * along]) for span in spans]


def _box(piece: Piece, view: np.ndarray) -> np.ndarray:
    points = piece.points @ view.T
    return np.array([points.min(axis=0), points.max(axis=0)])


def _section(
    group: Sequence[Axis], view: np.ndarray, box: np.ndarray, pieces: Sequence[Piece], own: set[Piece]
) -> Panel:
    """By convention solid shafts, keys, bolts and motors are not cut."""
    (behind, cut), shafts = _depths(group, view, box), [axis.shaft for axis in group]
    boxes = {piece: _box(piece, view) for piece in pieces}
    kept = [
        piece
        for piece, (low, high) in boxes.items()
        if low[2] < cut and high[2] > behind and (low[:2] < box[1]).all() and (high[:2] > box[0]).all()
    ]
    whole = {
        piece
        for piece in kept
        if piece.fastener or piece.part.goods in SOURCES or _is_key(piece) or (piece in shafts and _is_solid(piece))
    }
    filled = bounds_of_all(piece.moved(np.pad(view, (0, 1)) + np.diag([0, 0, 0, 1])) for piece in kept)[:, :2]
    (left, bottom), (right, top) = np.maximum(box[0], filled[0]).tolist(), np.minimum(box[1], filled[1]).tolist()
    sight = Sight(kept, view, (left, bottom, right, top), cut=cut, whole=whole)
    panel = Panel(f"Section along {locating.tags_of(shafts)}", sight)
    along = int(abs(view[1] @ shafts[0].axis) > 0.5)
    for shaft in shafts:
        ends = np.tile(view[:2] @ shaft.center, (2, 1))
        ends[:, along] = boxes.get(shaft, box)[:, along].clip(sight.window[along], sight.window[along + 2])
        panel.steps.append(partial(View.axis, start=complex(*ends[0]), end=complex(*ends[1])))
    seated = [piece for piece in sight.pieces if any(piece in axis.seated or axis.holds(piece) for axis in group)]
    _locate(
        panel, {piece: boxes[piece] for axis in group for piece in axis.seated if piece in sight.pieces}, shafts, along
    )
    share_out([panel], (piece.tag for piece in seated if piece in own or piece in sight.caps), dashing=False)
    return panel.framed() if (filled[0] < box[0] - 1).any() or (filled[1] > box[1] + 1).any() else panel


def _is_key(piece: Piece) -> bool:
    return isinstance(piece.part.shape, ParallelKey)


def _is_solid(shaft: Piece) -> bool:
    """More than half of what it is turned from."""
    return shaft.length > 2 * shaft.mesh.radius and shaft.part.shape.volume > 0.9 * shaft.mesh.radius**2 * shaft.length


def _locate(panel: Panel, boxes: dict[Piece, np.ndarray], shafts: Sequence[Piece], along: int) -> None:
    """The first face of each piece, from the end of the first shaft if that shows. Of a motor, the end of its shaft."""
    window, faces = panel.sight.window, dict[float, list[Piece]]()
    for piece, box in sorted(boxes.items(), key=lambda each: each[0] is not shafts[0]):
        end = int(piece.part.goods in SOURCES and boxes[shafts[0]][:, along].mean() > box[:, along].mean())
        if window[along] - 1e-6 <= box[end, along]:
            faces.setdefault(round(float(box[end, along]), 2), []).append(piece)
    for place, pieces in faces.items() if len(faces) > 1 else ():
        reach = max(window[1 - along], *(float(boxes[piece][0, 1 - along]) for piece in pieces))
        ends = (next(iter(faces)), window[1 - along]), (place, reach)
        origin, point = (complex(*each[:: 1 - 2 * along]) for each in ends)
        side, text = ("bottom", "left")[along], f"<> ({locating.tags_of(pieces)})"
        panel.steps.append(partial(View.station, origin=origin, point=point, side=side, text=text))
