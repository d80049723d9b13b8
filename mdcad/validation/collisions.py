"""Finds the parts of an assembly that run into one another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import manifold3d
import numpy as np

from mdcad.core.reuse import recalled
from mdcad.validation import tolerances
from mdcad.validation.pieces import Bodies, Pieces, Pose, boxes_apart, likeness, settled
from mdcad.validation.rounds import drum_around, is_round

# Keeps the z axis and the origin of a matrix.
_AXIS = np.array([0, 0, 1, 1])


def collisions(bodies: Bodies, poses: Sequence[Pose], chord_error: float) -> list[str]:
    """Each pair that overlaps in any pose. Parts that only touch overlap by their chords, and do not count."""
    found: dict[tuple[str, str], float] = {}
    overlaps, earliest, tried = _Overlaps(bodies, chord_error), dict[object, Pieces](), set()
    for pose in poses:
        pieces = Pieces(bodies, pose)
        earlier = earliest.setdefault((*pose, *(name for name, _ in pose.values())), pieces)
        for labels, relative in _close_pairs(pieces, None if earlier is pieces else earlier, chord_error):
            first, second = map(pieces.part, labels)
            if labels in found or frozenset((first, second)) in bodies.cast:
                continue
            if (key := (first, second, likeness(relative))) not in tried:
                tried.add(key)
                if (depth := overlaps.depth(first, second, relative)) > tolerances.overlap_tolerance(chord_error):
                    found[labels] = depth
    return [f"{first} and {second} by about {depth:.2g} mm" for (first, second), depth in found.items()]


def _close_pairs(
    pieces: Pieces, earlier: Pieces | None, chord_error: float
) -> Iterator[tuple[tuple[str, str], np.ndarray]]:
    """Those whose boxes overlap, each with the second's place in the frame of the first.

    Two that have moved as one since an `earlier` pose of the same pieces lie as they did there, and are left out.
    """
    numbers, (low, high) = np.arange(len(pieces.labels)), np.moveaxis(pieces.boxes, 1, 0)
    groups = numbers
    if earlier:
        moves, known = settled(pieces.matrices @ np.linalg.inv(earlier.matrices)), dict[bytes, int]()
        groups = np.array([known.setdefault(move.tobytes(), len(known)) for move in moves])
    # Each pair is found once, from the piece of the lower rank. The largest group comes last, and need not look.
    ranks = np.where(groups == np.bincount(groups).argmax(), len(groups), groups)
    rows = numbers[ranks < len(groups)]
    near = ranks[rows, None] < ranks
    for axis in range(3):
        near &= high[rows, None, axis] - chord_error > low[:, axis]
        near &= low[rows, None, axis] + chord_error < high[:, axis]
    row, column = np.nonzero(near)
    one, other = np.sort([rows[row], column], axis=0)
    order = np.lexsort((other, one))
    one, other = one[order], other[order]
    relatives = np.linalg.solve(pieces.matrices[one], pieces.matrices[other])
    close = boxes_apart(pieces.bounds[one], pieces.bounds[other], relatives) < -chord_error
    for i, j, relative in zip(one[close].tolist(), other[close].tolist(), relatives[close], strict=True):
        yield (pieces.labels[i], pieces.labels[j]), relative


class _Overlaps:
    """Most pairs differ from pose to pose only in how far one is spun about its own axis. That changes nothing
    where it is round, as a shaft is in its bearing; nor where the whole drum in which it turns is clear.
    """

    def __init__(self, bodies: Bodies, chord_error: float) -> None:
        self.bodies, self.chord_error = bodies, chord_error
        # By the pair and the place of the second one's axis: the depth when it was first met, and that in any spin.
        self.first: dict[tuple[str, str, bytes], float] = {}
        self.always: dict[tuple[str, str, bytes], float | None] = {}

    def depth(self, first: str, second: str, relative: np.ndarray) -> float:
        ways = [(first, second, relative), (second, first, np.linalg.inv(relative))]
        keys = [(still, spun, likeness(place * _AXIS)) for still, spun, place in ways]
        for key, way in zip(keys, ways, strict=True):
            if key in self.first and key not in self.always:
                self.always[key] = self.first[key] if self._is_round(*way) else None if self._meets_drum(*way) else 0.0
            if (depth := self.always.get(key)) is not None:
                return depth
        still, moved, place = max(ways, key=lambda way: self.bodies.weight(way[0]))
        depth = self._recalled(_overlap, still, moved, place, self.chord_error)
        self.first |= dict.fromkeys(keys, depth)
        return depth

    def _is_round(self, still: str, spun: str, place: np.ndarray) -> bool:
        return bool(self._recalled(_is_round_beside, still, spun, place, self.chord_error))

    def _meets_drum(self, still: str, spun: str, place: np.ndarray) -> bool:
        return bool(self._recalled(_meets_drum, still, spun, place))

    def _recalled(self, judge: Callable[..., float], one: str, other: str, place: np.ndarray, *more: float) -> float:
        place = settled(place)
        inputs = judge.__name__, *self.bodies.marks(one, other), place.tobytes(), *more
        return float(recalled(lambda: judge(self.bodies, one, other, place, *more), *inputs))


def _overlap(bodies: Bodies, still: str, moved: str, place: np.ndarray, chord_error: float) -> float:
    overlap = bodies[still] ^ bodies[moved].transform(place[:3])
    return max((_depth(piece, chord_error) for piece in overlap.decompose() if piece.surface_area()), default=0.0)


def _is_round_beside(bodies: Bodies, still: str, spun: str, place: np.ndarray, chord_error: float) -> bool:
    levels = (bodies.meshes[still].vertices - place[:3, 3]) @ place[:3, 2]
    return is_round(bodies.meshes[spun], levels.min(), levels.max(), chord_error)


def _meets_drum(bodies: Bodies, still: str, spun: str, place: np.ndarray) -> bool:
    return not (bodies[still] ^ drum_around(bodies.meshes[spun]).transform(place[:3])).is_empty()


def _depth(overlap: manifold3d.Manifold, chord_error: float) -> float:
    """Its mean thickness; or more if it has a lump, which the wide film of chords around a seat would average out."""
    side, core, mean = tolerances.LUMP * chord_error, overlap, _mean_thickness(overlap)
    if mean > side:
        return mean
    # What is left has the overlap at all eight corners of a cube.
    for shift in side * np.eye(3):
        core = core ^ core.translate(shift) if core.volume() > side**3 else manifold3d.Manifold()
    return side + _mean_thickness(core) if core.volume() > side**3 else mean


def _mean_thickness(body: manifold3d.Manifold) -> float:
    return float(2 * body.volume() / body.surface_area())
