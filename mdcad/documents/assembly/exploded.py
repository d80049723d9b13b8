"""The exploded view of a subassembly: each member is drawn off the way that it goes on, until it shows whole."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from mdcad.documents.assembly.axes import threaded
from mdcad.documents.assembly.nodes import Joined, Node
from mdcad.documents.assembly.panels import Panel, share_out
from mdcad.documents.assembly.pieces import Piece, bounds_of_all, shift
from mdcad.documents.assembly.sight import CAMERAS, CROWD, Sight
from mdcad.documents.assembly.stage import Stage

CAMERA = CAMERAS["slant"]
# A piece's outline on the paper is taken as what lies between its extremes in each of these directions.
_SLABS = np.array([CAMERA[0] * np.cos(angle) + CAMERA[1] * np.sin(angle) for angle in np.arange(12) * np.pi / 12]).T
# Between members, as a share of the whole.
SPACE = 0.025
# More members than this are a lattice, which is spread from its middle.
MOST_MEMBERS = 45
# Like members move outward by these shares of their radius, and what is on a pin lies so far apart.
OUTWARD, OUTWARD_STACK, STRUNG = 0.4, 1.1, 1.8
Unit = list[Piece]


def _units(node: Node, joints: Sequence[Joined]) -> tuple[list[Unit], list[Unit], int, dict[Piece, np.ndarray]]:
    """Its members whole, and as far as they are drawn; which of them carries the others; and the ways of bolts."""
    whole, ways = _with_one_bolt_each(node.units(), joints)
    counts = Counter(unit[0].tag for unit in whole)
    base = max(
        range(len(whole)),
        key=lambda i: (counts[whole[i][0].tag] < 3 and not whole[i][0].fastener, *_standing(whole[i], joints)),
    )
    return whole, whole if _is_lattice(whole) else [_near(unit, whole[base], joints) for unit in whole], base, ways


def _is_lattice(units: Sequence[Unit]) -> bool:
    return sum(not unit[0].fastener for unit in units) > MOST_MEMBERS


def assembled(node: Node, joints: Sequence[Joined], with_balloons: bool) -> list[Panel]:
    """The same members in their places. A view from behind has the balloons that the first cannot have."""
    whole, units, _, _ = _units(node, joints)
    if _is_lattice(whole):
        return []
    pieces = [piece for unit in (units if with_balloons else node.units()) for piece in unit]
    pieces = [piece for piece in pieces if not piece.fastener] if len(pieces) > CROWD else pieces
    stage = Stage.facing(pieces, node.frame, may_lie=False)
    panels = [stage.panel("Assembled", "slant")]
    if with_balloons:
        tags = dict.fromkeys(unit[0].tag for unit in units if not unit[0].fastener)
        if tags.keys() - {piece.tag for piece, glimpse in panels[0].sight.glimpses.items() if glimpse.share > 0.3}:
            panels.append(stage.panel("From behind", "behind"))
        share_out(panels, tags, dashing=False)
    return panels


def exploded(node: Node, joints: Sequence[Joined]) -> Panel:
    """Of like bolts, one set is drawn."""
    whole, units, base, ways = _units(node, joints)
    lattice = _is_lattice(whole)
    partial = sorted({unit[0].tag for unit, all_of in zip(units, whole, strict=True) if len(unit) < len(all_of)})
    stage = Stage.facing([piece for unit in units for piece in unit], node.frame, may_lie=False)
    shown = [[stage.shown[piece] for piece in unit] for unit in units]
    kept = [index for index, unit in enumerate(shown) if index == base or not all(map(stage.breaks.swallows, unit))]
    shown, base = [shown[index] for index in kept], kept.index(base)
    given = {stage.shown[piece]: stage.to_sheet[:3, :3] @ way for piece, way in ways.items()}
    offsets, carried = (_spread(shown), np.zeros(3)) if lattice else _drawn_off(shown, base, given)
    moved = [piece.moved(shift(offset)) for unit, offset in zip(shown, offsets, strict=True) for piece in unit]
    # The members move apart, so no one line could mark a break.
    title = "Exploded" + f", {', '.join(partial)} in part" * bool(partial) + ", shortened" * bool(stage.breaks.gaps)
    panel = Panel(title, Sight(moved, CAMERA))
    starts = np.array([_anchor(unit) for unit in shown])
    if not lattice:
        panel.strokes.append((panel.sight.seen_of(np.stack([starts + carried, starts + offsets], axis=1)), "CENTER"))
    return panel


def _with_one_bolt_each(units: list[Unit], joints: Sequence[Joined]) -> tuple[list[Unit], dict[Piece, np.ndarray]]:
    """And the way that each of their pieces comes off: the bolt toward its head, the rest away from the joint."""
    loose = [unit[0] for unit in units if len(unit) == 1 and unit[0].fastener]
    ways: dict[Piece, np.ndarray] = {}
    for joined in joints:
        bolting = joined.joint.bolting
        if not bolting or (bolt := f"{joined.owner}-{bolting.bolt}") in {piece.name for piece in ways}:
            continue
        line = max(joined.lines(), key=lambda each: round(float(each[:3, 3] @ CAMERA[2]), 3))
        way, middle = line[:3, 2], line[:3, 3] + line[:3, 2] * bolting.grip / 2
        for piece in loose:
            along = float((piece.center - middle) @ way)
            aside = np.linalg.norm(piece.center - middle - along * way)
            if aside < bolting.diameter / 2 and abs(along) < (bolting.grip + piece.length) / 2 + 2 * bolting.diameter:
                ways[piece] = way if piece.name == bolt or along > 0 else -way
    names = {piece.name for piece in ways}
    others = {piece.name: piece for piece in reversed(loose) if piece.name not in names}
    ways |= {piece: piece.axis for piece in others.values() if _is_headed(piece)}
    kept = {*ways, *others.values()}
    return [unit for unit in units if unit[0] not in loose or unit[0] in kept], ways


def _is_headed(piece: Piece) -> bool:
    """A bolt has its head at the top of its own z."""
    x, y, z = piece.mesh.vertices.T
    reach, upper = np.hypot(x, y), z > piece.mesh.bounds[:, 2].mean()
    return bool(upper.any() and reach[upper].max() > 1.3 * reach[~upper].max())


def _near(unit: Unit, base: Unit, joints: Sequence[Joined]) -> Unit:
    """Of a subassembly that is larger than the base, only what is joined here. It would dwarf the rest."""
    box = bounds_of_all(base)
    size = np.ptp(box, axis=0).max()
    low, high = box[0] - 0.25 * size, box[1] + 0.25 * size
    names = {name for joined in joints for name in joined.names}
    held = [piece.bounds for piece in unit if piece.name in names]
    kept = [
        piece
        for piece in unit
        if ((low < piece.bounds[0]) & (piece.bounds[1] < high)).all()
        and any(((piece.bounds[0] < each[1] + 1) & (each[0] < piece.bounds[1] + 1)).all() for each in held)
    ]
    return kept if kept and np.ptp(bounds_of_all(unit), axis=0).max() > size else unit


def _anchor(unit: Unit) -> np.ndarray:
    """Where its line is drawn: through its longest round piece if that is most of it, else through its middle."""
    longest, box = max(unit, key=lambda piece: piece.extent * bool(piece.mesh.radius)), bounds_of_all(unit)
    return (
        longest.middle if longest.mesh.radius and longest.extent > 0.6 * np.ptp(box, axis=0).max() else box.mean(axis=0)
    )


def _spread(units: Sequence[Unit]) -> np.ndarray:
    middles = np.array([_anchor(unit) for unit in units])
    return np.asarray((middles - np.median(middles, axis=0)) * (1.6, 1.6, 0.25))


def _drawn_off(units: Sequence[Unit], base: int, ways: dict[Piece, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The base stays. The others follow from the inside out, so that they keep their order.

    Also gives how far each is carried along: a bolt or a nut first goes with the member that it lies on.
    """
    boxes = [bounds_of_all(unit) for unit in units]
    space = SPACE * float(np.linalg.norm(np.ptp(np.concatenate(boxes), axis=0)))
    middle = boxes[base].mean(axis=0)
    choices = [[ways[unit[0]]] if unit[0] in ways else _ways(unit, boxes[base]) for unit in units]
    outlines = [np.array([_outline(piece) for piece in unit]) for unit in units]
    offsets, done, radial = np.zeros((len(units), 3)), list[int](), _radial(units, base)
    carried = np.zeros_like(offsets)
    for index, offset in radial.items():
        offsets[index] = offset
    placed = np.concatenate([outlines[index] + offsets[index] @ _SLABS for index in (base, *radial)])

    def depth(index: int) -> tuple[bool, float]:
        return units[index][0].fastener, float((boxes[index].mean(axis=0) - middle) @ choices[index][0])

    for index in sorted(set(range(len(units))) - {base, *radial}, key=depth):
        tried, (piece, *_) = [], units[index]
        if piece in ways:
            lying = piece.points[(piece.points @ ways[piece]).argmax()]
            members = (each for each, unit in enumerate(units) if not unit[0].fastener)
            carried[index] = offsets[min(members, key=lambda each: _distance(units[each], lying))]
        start, outline = carried[index], outlines[index] + carried[index] @ _SLABS
        for way in choices[index]:
            across = abs(way) < 0.5
            behind = (each for each in done if (boxes[each][0] < boxes[index][1])[across].all())
            behind = (each for each in behind if (boxes[index][0] < boxes[each][1])[across].all())
            behind = (each for each in behind if depth(each) <= depth(index))
            least = max([0.0, *(float((offsets[each] - start) @ way) for each in behind)]) + space
            tried.append(start + way * _clear(outline, placed, way, least, space / 2))
        offsets[index] = min(tried, key=lambda offset: float(np.linalg.norm(offset)))
        placed = np.concatenate([placed, outlines[index] + offsets[index] @ _SLABS])
        done.append(index)
    return offsets, carried


def _distance(unit: Unit, point: np.ndarray) -> float:
    return min(float(np.linalg.norm(piece.points - point, axis=1).min()) for piece in unit)


def _radial(units: Sequence[Unit], base: int) -> dict[int, np.ndarray]:
    """Like members on a circle all move outward. What is threaded on one is strung out before it, in its order."""
    single = {unit[0]: index for index, unit in enumerate(units) if len(unit) == 1}
    stacks = {stack.shaft: stack.seated[1:] for stack in threaded(list(single))}
    alike: dict[str, list[int]] = {}
    for index, unit in enumerate(units):
        alike.setdefault(unit[0].tag, []).extend([index] * (len(unit) > 1 or unit[0] in stacks))
    offsets = {}
    for indices in (each for each in alike.values() if len(each) > 2 and base not in each):
        middles = np.array([np.mean([piece.center for piece in units[index]], axis=0) for index in indices])
        outward = middles - middles.mean(axis=0)
        radii = np.linalg.norm(outward, axis=1)
        for index, out in zip(indices, outward, strict=True) if np.ptp(radii) < 0.05 * radii.max() else ():
            pin = units[index][0]
            on_it = stacks.get(pin, []) if len(units[index]) == 1 else []
            pitch = 0.6 * float(np.mean([piece.extent for piece in on_it] or 0))
            for place, piece in enumerate(on_it):
                along = (place - (len(on_it) - 1) / 2) * pitch * STRUNG - (piece.center - pin.center) @ pin.axis
                offsets[single[piece]] = OUTWARD_STACK * out + along * pin.axis
            drawn_out = (len(on_it) * pitch * STRUNG + pin.length) / 2 * pin.axis
            offsets[index] = OUTWARD_STACK * out + drawn_out if on_it else OUTWARD * out
    return offsets


def _standing(unit: Unit, joints: Sequence[Joined]) -> tuple[int, float]:
    """What the most joints name carries the others."""
    names = {piece.name for piece in unit}
    named = {joined.joint.name for joined in joints if names & set(joined.names)}
    return len(named), float(np.ptp(bounds_of_all(unit), axis=0).max())


def _ways(unit: Unit, base: np.ndarray) -> list[np.ndarray]:
    """A round or a flat piece comes off along its own axis, and anything else toward where it already lies."""
    offset = bounds_of_all(unit).mean(axis=0) - base.mean(axis=0)
    first = max(unit, key=lambda piece: piece.extent)
    flat = len(unit) == 1 and np.ptp(first.mesh.bounds, axis=0).argmin() == 2
    if (first.mesh.radius and (len(unit) == 1 or first.extent > np.ptp(base, axis=0).max() / 3)) or flat:
        along = float(offset @ first.axis)
        return [first.axis * np.sign(along)] if abs(along) > 1 else [first.axis, -first.axis]
    shares = offset / np.ptp(base, axis=0).clip(1)
    found = [np.eye(3)[axis] * np.sign(shares[axis]) for axis in np.argsort(-abs(shares)) if abs(shares[axis]) > 0.2]
    return found or [np.eye(3)[2]]


def _outline(piece: Piece) -> np.ndarray:
    reach = piece.points @ _SLABS
    return np.array([reach.min(axis=0), reach.max(axis=0)])


def _clear(moving: np.ndarray, placed: np.ndarray, way: np.ndarray, least: float, space: float) -> float:
    """How far the outlines must move to lie on none of those placed."""
    speeds = np.where(abs(way @ _SLABS) < 1e-6, 1e-6, way @ _SLABS)
    meets = (placed[:, None, 0] - space - moving[:, 1]) / speeds
    parts = (placed[:, None, 1] + space - moving[:, 0]) / speeds
    enters, leaves = np.minimum(meets, parts).max(axis=2).ravel(), np.maximum(meets, parts).min(axis=2).ravel()
    while (blocking := (enters < least) & (least < leaves)).any():
        least = float(leaves[blocking].max())
    return least
