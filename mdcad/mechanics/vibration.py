"""A space frame that carries masses: its modes, and what forces that rotate do to it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mdcad.mechanics.frames import Frame, swept, times


class Spot(NamedTuple):
    """A point that has a mass or takes a force.

    It hangs on one node by a rigid arm, or rests on three or more and adds nothing to their stiffness.
    """

    at: Sequence[float]
    nodes: tuple[int, ...]
    mass: float = 0.0


class Vibration:
    """`frequencies` are in rad/s, the lowest first. `damping` is each mode's share of the critical."""

    def __init__(self, frame: Frame, spots: Sequence[Spot], damping: float) -> None:
        self.frame, self.damping = frame, damping
        arms = swept(np.array([spot.at for spot in spots]) - frame.nodes[[spot.nodes[0] for spot in spots]])
        hung = [index for index, spot in enumerate(spots) if len(spot.nodes) == 1]
        nodes, follows = [spots[index].nodes[0] for index in hung], np.zeros((len(spots), 3, len(frame.nodes), 6))
        follows[hung, :, nodes, :3], follows[hung, :, nodes, 3:] = np.eye(3), arms[hung]
        for row, spot in zip(follows, spots, strict=True):
            if len(spot.nodes) > 1:
                row[:, list(spot.nodes), :3] = _resting((frame.nodes[list(spot.nodes)] - spot.at).tobytes())
        self._spread = follows.reshape(3 * len(spots), -1).T
        self._roots = np.sqrt(np.repeat([spot.mass for spot in spots], 3))
        # Most frames are judged by their modes alone, and only the spots with a mass have a part in those.
        heavy = np.flatnonzero(self._roots)
        weighted = (follows.reshape(3 * len(spots), -1)[heavy] * self._roots[heavy, None]).T
        self._weighted_moves, self._heavy = frame.moves(weighted), heavy
        values, heavy_shapes = np.linalg.eigh(weighted.T @ self._weighted_moves)
        shapes = np.zeros((len(self._roots), len(heavy)))
        shapes[heavy] = heavy_shapes
        kept = np.flatnonzero(values > 1e-12 * values[-1])[::-1]
        self.frequencies, self._shapes = 1 / np.sqrt(values[kept]), shapes[:, kept]

    def shares(self, spots: Sequence[int], axes: Sequence[int]) -> np.ndarray:
        """Of each mode's kinetic energy, the share that those spots have along those axes."""
        rows = [3 * spot + axis for spot in spots for axis in axes]
        return np.asarray((self._shapes[rows] ** 2).sum(axis=0))

    def with_inertia(self, forces: np.ndarray, speeds: np.ndarray) -> np.ndarray:
        """The forces that, standing still, strain it as these do at their speeds.

        Each column has three complex amplitudes for each spot.
        """
        ratios = speeds / self.frequencies[:, None]
        # By Maxwell's reciprocity.
        static = times(self._shapes[self._heavy].T, times(self._weighted_moves.T, times(self._spread, forces)))
        moved = times(self._shapes, static / (1 - ratios**2 + 2j * self.damping * ratios))
        return np.asarray(forces + speeds**2 * self._roots[:, None] * moved)

    def respond(self, forces: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """To such forces standing still: the spots' moves, the forces in the members, and the reactions."""
        loads = times(self._spread, forces)
        moves = self.frame.moves(loads.view(float)).view(loads.dtype)
        own = times(self._spread.T, moves).reshape(-1, 3, forces.shape[1])
        return own, self.frame.forces(moves), self.frame.reactions(moves, loads)


@lru_cache(maxsize=256)
def _resting(offsets: bytes) -> np.ndarray:
    """How a spot follows nodes that lie so far from it: with the rigid body that fits their moves best."""
    turns = swept(np.frombuffer(offsets).reshape(-1, 3))
    rigid = np.hstack([np.tile(np.eye(3), (len(turns), 1)), turns.reshape(-1, 3)])
    return np.linalg.pinv(rigid)[:3].reshape(3, -1, 3)


def weld_stresses(seams: np.ndarray, throats: np.ndarray, loads: np.ndarray) -> np.ndarray:
    """By the elastic method, the stress on the throat at each end of each run, as a vector.

    `seams` has the two ends of each run of each weld, from the point about which its moments are taken, and `throats`
    one for each run. `loads` has three forces and three moments for each weld, in any number of columns.
    """
    areas = np.linalg.norm(seams[:, :, 1] - seams[:, :, 0], axis=-1) * throats
    # Simpson's rule is exact for the second moments of a straight run.
    points = np.concatenate([seams, seams.mean(axis=2, keepdims=True)], axis=2).reshape(len(seams), -1, 3)
    weights = (areas[..., None] * np.array([1, 1, 4]) / 6).reshape(len(seams), -1, 1)
    area = weights.sum(axis=1, keepdims=True)
    middle = (weights * points).sum(axis=1, keepdims=True) / area
    levers = swept(points - middle)
    inertia = (weights[..., None] * levers.swapaxes(-1, -2) @ levers).sum(axis=1)
    turn = np.linalg.solve(inertia, loads[:, 3:] + swept(middle[:, 0]) @ loads[:, :3])
    ends = swept(seams.reshape(len(seams), -1, 3) - middle)
    return np.asarray((loads[:, :3] / area)[:, None] + ends @ turn[:, None])
