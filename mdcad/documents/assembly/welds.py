"""The weld symbols of a sheet and the table that goes with them, from the records of its joints."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mdcad.assembly.joints import TOUCHING, Seam
from mdcad.documents.assembly.contacts import Edges, contact, neighbors
from mdcad.documents.assembly.nodes import Joined, Model
from mdcad.documents.assembly.panels import Panel, Pointer
from mdcad.documents.assembly.pieces import Piece, bounds_of_all
from mdcad.documents.assembly.stage import Stage
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.measures import converted, measure
from mdcad.documents.drawing.tables import Table
from mdcad.parts.plain import Bar, Plate

HOW_TO_READ = (
    "Welds follow ISO 2553, system A; a symbol stands for all like joints. z is a fillet's leg, s a groove's depth. "
    "Weld the whole joint, or stitches: number × length (gap). At a flush or rounded edge, fill a groove as deep as z."
)
# So many pairs of pieces are searched for a place at which a seam shows; and an arrow has so many to choose from.
MOST_PAIRS, MOST_TIPS = 6, 8
# The merit of a point that is in view, which outweighs all others.
SEEN = 12
# In mm, from another piece.
NEAR = 20.0


class Spots(NamedTuple):
    """Points of a joint in the sheet's frame, as `Edges` has them. Those on the side of its seam are `welded`.

    One lies `alone` if no piece of another joint is near, for which an arrow could be taken.
    """

    points: np.ndarray
    free: np.ndarray
    base: np.ndarray
    welded: np.ndarray
    alone: np.ndarray
    pieces: list[Piece]
    # Whether the pieces leave no corner for a fillet.
    flush: bool = False


def weld_table(model: Model, stage: Stage, panels: Sequence[Panel], joints: Sequence[Joined]) -> Table:
    """Puts each symbol in the view that best shows its seam, and in the emptiest if several do."""
    alike: dict[str, list[Joined]] = {}
    for joined in (each for each in joints if each.joint.seam):
        alike.setdefault(f"{joined.owner}-{joined.joint.name}", []).append(joined)
    named = [(f"W{number}", each) for number, each in enumerate(alike.values(), 1)]
    arrows = [(name, some[0], spots_of(some, stage)) for name, each in named for some in _apart(each, stage)]
    merits = {panel: _merits(panel, [spots for *_, spots in arrows]) for panel in panels if arrows}
    for index, (name, joined, spots) in enumerate(arrows):
        assert joined.joint.seam is not None
        panel = max(panels, key=lambda each: merits[each][index].max() - min(len(each.signs) / 8, 1.9))
        best = np.flatnonzero(merits[panel][index] == merits[panel][index].max())
        best = best[:: len(best) // MOST_TIPS + 1]
        if merits[panel][index].max() < SEEN:
            best = best[[spots.pieces[each] is spots.pieces[best[0]] for each in best]]
            panel.dash(stage.shown[spots.pieces[best[0]]])
        tips, ways = (
            each[best] @ panel.sight.camera[:2].T @ [1, 1j] for each in (spots.points, spots.free + spots.base)
        )
        sign = signs.weld(joined.joint.seam, not spots.welded[best[0]], name, spots.flush)
        panel.signs.append(Pointer(tips.tolist(), sign, (ways * (abs(ways) > 0.5)).tolist()))
    rows = []
    for name, (joined, *_) in named:
        seam, (first, *others) = joined.joint.seam, (model.numbers[each] for each in joined.names)
        assert seam is not None
        joins = f"{first} on {', '.join(others)}" if set(others) - {first} else f"{first} together"
        flush = all(spots.flush for own, _, spots in arrows if own == name)
        rows.append([name, joins, _described(seam, flush), measure(seam.length, 0), converted(joined.joint.note)])
    return Table("Welds", ("Weld", "Items", "Seam", "Rated length", "How"), rows)


def _apart(alike: list[Joined], stage: Stage) -> list[list[Joined]]:
    """A weld all round to each of two parts that do not meet is two seams, with an arrow for each."""
    joint, names = alike[0].joint, alike[0].names
    if not joint.seam or not joint.seam.around or len(names) != 3:
        return [alike]
    between = alike[0]._replace(
        firsts=[piece for piece in stage.true if piece.name == names[1]], joint=replace(joint, parts=joint.parts[1:])
    )
    if any(neighbors(between, list(stage.true))):
        return [alike]
    return [
        [each._replace(joint=replace(joint, parts=(joint.parts[0], other))) for each in alike]
        for other in joint.parts[1:]
    ]


def _described(seam: Seam, flush: bool) -> str:
    size = f"fillet z{signs.weld_size(seam.size)}" if seam.form == "fillet" else f"butt {measure(seam.size)}"
    size = f"flush, so groove s{signs.weld_size(seam.size)}" if flush else size
    return ", ".join(filter(None, (size, signs.stitching(seam))))


def _merits(panel: Panel, seams: Sequence[Spots]) -> list[np.ndarray]:
    """Of each point for an arrow. A fillet is best seen from its end; a hidden one must show its side."""
    points, free, base, welded, alone = (np.concatenate([each[field] for each in seams]) for field in range(5))
    toward_free, toward_base = (each @ panel.sight.camera[2] for each in (free, base))
    seen = panel.sight.clear(points + (free + base) * panel.sight.step) & (np.minimum(toward_free, toward_base) > -0.3)
    sideways = abs(toward_free) < 0.3
    merit = SEEN * seen + 4 * welded + np.where(seen, 1, 3) * sideways + (sideways & (abs(toward_base) < 0.3))
    return np.split(merit + alone / 2, np.cumsum([len(each.points) for each in seams])[:-1])


def spots_of(alike: Sequence[Joined], stage: Stage) -> Spots:
    """Where its pieces touch; or, if no edge of one lies on another, the point of the first that is nearest."""
    pieces = list(stage.true)
    pairs = [(joined, pair) for joined in alike for pair in neighbors(joined, pieces)]
    touching = ([(joined, each) for each in contact(*pair, joined.joint.clearance)] for joined, pair in pairs)
    found = [each for some in itertools.islice(filter(None, touching), MOST_PAIRS) for each in some]
    if not found:
        first, other = pairs[0][1] if pairs else (alike[0].firsts[0],) * 2
        nearest = first.points[np.linalg.norm(first.points - other.middle, axis=1).argmin()][None]
        return Spots(stage.place(nearest), 0 * nearest, 0 * nearest, np.ones(1, bool), np.ones(1, bool), [first])
    points, free, base, corner = (np.concatenate([each[field] for _, each in found]) for field in range(1, 5))
    facing = np.concatenate([_facing(joined, edges, pieces) for joined, edges in found])
    standing = [edges.standing for _, edges in found for _ in edges.points]
    seam = alike[0].joint.seam
    assert seam is not None
    capped = any(isinstance(piece.part.shape, Plate) for piece in pairs[0][1]) and alike[0].joint.clearance <= TOUCHING
    flush = seam.form == "fillet" and capped and _is_flush(corner[facing > 0.2])
    corner = ~corner if flush else corner
    welded = next(
        each for each in (corner & (facing > 0.2), corner & (not seam.side), facing > 0.2, facing > -2) if each.any()
    )
    # An arrow may point at the other side only of a joint whose side is known.
    kept = np.flatnonzero(welded | ((facing < -0.2) & bool(seam.side) & (not seam.both_sides)))
    turn, points = stage.to_sheet[:3, :3].T, points[kept]
    boxes = np.array([each.bounds for each in pieces if each.name not in alike[0].names]).reshape(-1, 2, 1, 3)
    alone = ((points < boxes[:, 0] - NEAR) | (boxes[:, 1] + NEAR < points)).any(axis=2).all(axis=0)
    return Spots(
        stage.place(points),
        free[kept] @ turn,
        base[kept] @ turn,
        welded[kept],
        alone,
        [standing[each] for each in kept],
        flush,
    )


def _is_flush(corners: np.ndarray) -> bool:
    return bool(len(corners) and corners.mean() < 0.05)


def _facing(joined: Joined, edges: Edges, pieces: Sequence[Piece]) -> np.ndarray:
    """From 1 on the side that the seam names, to -1 on the other. One that names none lies outside if it can.

    A tube has an inside of its own. Where a side is named, any other piece faces in toward those of its name.
    """
    assert joined.joint.seam is not None
    side, piece = joined.joint.seam.side, edges.standing
    if not isinstance(side, str):
        return np.asarray(edges.free @ joined.frame[:3, :3] @ side)
    tube = isinstance(piece.part.shape, Bar) or piece.mesh.radius or side not in ("inside", "outside")
    middle = bounds_of_all(each for each in pieces if each is piece or (each.name == piece.name and not tube))
    outward = ((edges.points - middle.mean(axis=0)) * edges.free).sum(axis=1)
    return np.asarray(np.sign(outward.round(3)) * (-1 if side == "inside" else 1))
