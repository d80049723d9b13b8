"""The pieces of an assembly as bodies that can be asked how near they lie, and what is in the way of a probe."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property

import manifold3d
import numpy as np
import trimesh

from mdcad.core.fingerprints import hash_of
from mdcad.core.reuse import recalled

# Each piece by its label: the name of its mesh, and the matrix that places it.
Pose = Mapping[str, tuple[str, np.ndarray]]
# Steps in each unit of a matrix: fine for its turn, and a micrometer for its shift.
_FINENESS = np.array([1e5, 1e5, 1e5, 1e3])
_FINEST = np.array([1e9, 1e9, 1e9, 1e6])
_BOTH_WAYS = np.array([-1, 1])


class Bodies(dict[str, manifold3d.Manifold]):
    """By the names of their meshes. Each is made when it is first asked for."""

    def __init__(self, meshes: Mapping[str, trimesh.Trimesh], cast: Collection[frozenset[str]] = ()) -> None:
        # Of each pair of names in `cast`, one is cast into the other.
        self.meshes, self.cast = meshes, cast
        self._marks: dict[str, str] = {}
        self._bounds: dict[str, np.ndarray] = {}

    def bounds(self, name: str) -> np.ndarray:
        if name not in self._bounds:
            self._bounds[name] = np.array(self.meshes[name].bounds)
        return self._bounds[name]

    def weight(self, name: str) -> tuple[int, str]:
        """Of two bodies, the lighter is the one to move to the other."""
        return len(self.meshes[name].faces), name

    def marks(self, *names: str) -> list[str]:
        """Each stands for that body's mesh, from one build to the next."""
        for name in set(names) - self._marks.keys():
            self._marks[name] = hash_of(b"-".join(each.tobytes() for each in self._arrays(name)))
        return [self._marks[name] for name in names]

    def _arrays(self, name: str) -> tuple[np.ndarray, np.ndarray]:
        return np.array(self.meshes[name].vertices, "float32"), np.array(self.meshes[name].faces, "uint32")

    def __missing__(self, name: str) -> manifold3d.Manifold:
        self[name] = manifold3d.Manifold(manifold3d.Mesh(*self._arrays(name)))
        return self[name]


class Pieces:
    """Bodies in one pose."""

    def __init__(self, bodies: Bodies, pose: Pose) -> None:
        self.bodies, self.pose = bodies, pose
        self._gaps: dict[tuple[str, str, bytes, float], float] = {}
        self._cuts: dict[tuple[str, bytes, bytes, float], float] = {}
        self._near: dict[tuple[str, float], list[str]] = {}

    @cached_property
    def labels(self) -> list[str]:
        return list(self.pose)

    @cached_property
    def matrices(self) -> np.ndarray:
        return np.array([matrix for _, matrix in self.pose.values()])

    @cached_property
    def bounds(self) -> np.ndarray:
        """The lowest and the highest corner of each, in its own frame."""
        return np.array([self.bodies.bounds(name) for name, _ in self.pose.values()])

    @cached_property
    def boxes(self) -> np.ndarray:
        """The same in the assembly's frame, of a box that holds each."""
        return boxed(self.bounds, self.matrices)

    @cached_property
    def _ends(self) -> np.ndarray:
        """The boxes with the pieces along the last axis, in which they are quickest to compare."""
        return np.ascontiguousarray(self.boxes.transpose(1, 2, 0))

    @cached_property
    def _by_part(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for label, (name, _) in self.pose.items():
            found.setdefault(name, []).append(label)
        return found

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {label: number for number, label in enumerate(self.pose)}

    def of(self, *names: str) -> list[str]:
        """The labels of those parts' pieces."""
        return [label for name in dict.fromkeys(names) for label in self._by_part.get(name, ())]

    def near(self, bounds: np.ndarray, frame: np.ndarray, reach: float = 0.0) -> list[str]:
        """The pieces that may come within reach of a box that lies in the frame."""
        (low, high), (lows, highs) = boxed(bounds, frame)[..., None], self._ends
        close = np.flatnonzero(((lows <= high + reach) & (highs >= low - reach)).all(axis=0))
        kept = boxes_apart(bounds, self.bounds[close], np.linalg.solve(frame, self.matrices[close])) <= reach
        return [self.labels[number] for number in close[kept]]

    def touching(self, label: str, labels: Collection[str], reach: float) -> list[str]:
        """Those of the labels that come that near to it."""
        number = self._numbers[label]
        if (label, reach) not in self._near:
            self._near[label, reach] = self.near(self.bounds[number], self.matrices[number], reach)
        return [each for each in self._near[label, reach] if each in labels and self._within(label, each, reach)]

    def part(self, label: str) -> str:
        return self.pose[label][0]

    def points(self, label: str, frame: np.ndarray) -> np.ndarray:
        """Its vertices, as seen from the frame."""
        name, matrix = self.pose[label]
        place = np.linalg.solve(frame, matrix)
        return np.asarray(np.asarray(self.bodies.meshes[name].vertices) @ place[:3, :3].T + place[:3, 3])

    def _within(self, first: str, second: str, reach: float) -> bool:
        if first == second:
            return True
        pair = self.pose[first], self.pose[second]
        (one, here), (other, there) = sorted(pair, key=lambda each: self.bodies.weight(each[0]), reverse=True)
        relative = np.linalg.solve(here, there)
        if (key := (one, other, likeness(relative), reach)) not in self._gaps:
            place = settled(relative)
            self._gaps[key] = recalled(
                lambda: self.bodies[one].min_gap(self.bodies[other].transform(place[:3]), 1.01 * reach),
                *("gap", *self.bodies.marks(one, other), place.tobytes(), reach),
            )
        return self._gaps[key] <= reach

    def cuts(self, probe: manifold3d.Manifold, frame: np.ndarray, labels: Collection[str]) -> dict[str, float]:
        """The share of a probe, which lies in the frame, that each of those pieces takes, if it takes any."""
        box, whole, shares = np.reshape(probe.bounding_box(), (2, 3)), probe.volume(), {}
        for label in self.near(box, frame):
            if label in labels:
                name, matrix = self.pose[label]
                relative = np.linalg.solve(matrix, frame)
                if (key := (name, likeness(relative), box.round(4).tobytes(), round(whole, 3))) not in self._cuts:
                    self._cuts[key] = self._cut(name, probe, settled(relative))
                shares[label] = self._cuts[key]
        return {label: volume / whole for label, volume in shares.items() if volume > 1e-6}

    def _cut(self, name: str, probe: manifold3d.Manifold, place: np.ndarray) -> float:
        """Every probe is convex, and so is told by its corners."""
        corners = np.unique(np.asarray(probe.to_mesh().vert_properties), axis=0)
        inputs = "cut", *self.bodies.marks(name), corners.tobytes(), place.tobytes()
        return float(recalled(lambda: (self.bodies[name] ^ probe.transform(place[:3])).volume(), *inputs))


def likeness(relative: np.ndarray) -> bytes:
    """Equal for two pairs of pieces that lie alike, and so need judging only once."""
    return ((relative * _FINENESS).round() + 0.0).tobytes()


def settled(relative: np.ndarray) -> np.ndarray:
    """Without the last digits, which are noise. So a pair that has moved as one is known again in the next build."""
    return np.asarray((relative * _FINEST).round() / _FINEST + 0.0)


def boxed(bounds: np.ndarray, matrices: np.ndarray) -> np.ndarray:
    """The lowest and the highest corner of the box that holds a placed one; or of each of many."""
    low, high = bounds[..., 0, :, None], bounds[..., 1, :, None]
    middle, half = (low + high) / 2, (high - low) / 2
    center, reach = matrices[..., :3, :3] @ middle + matrices[..., :3, 3:], abs(matrices[..., :3, :3]) @ half
    return np.asarray(center + reach * _BOTH_WAYS).swapaxes(-1, -2)


def boxes_apart(first: np.ndarray, second: np.ndarray, relative: np.ndarray) -> np.ndarray:
    """No more than the gap between two boxes, of which the second lies in the first's frame as `relative` says."""
    seen = _apart(first, boxed(second, relative)), _apart(second, boxed(first, np.linalg.inv(relative)))
    return np.asarray(np.maximum(*seen))


def _apart(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    low, high = np.maximum(first[..., 0, :], second[..., 0, :]), np.minimum(first[..., 1, :], second[..., 1, :])
    return np.asarray((low - high).max(axis=-1))
