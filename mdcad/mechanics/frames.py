"""A linear space frame by the stiffness method: beams, pinned bars, and ties that go slack."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

MOST_PASSES = 30
# Of its stiffness, what a slack tie keeps, so that a panel whose ties are all slack is no mechanism.
SLACK = 1e-6


class Member(NamedTuple):
    """Between two nodes. The rigidities are E A, G J, and E I about its own y and z; a pinned bar has the first alone.

    Its own x runs from `start` to `end`, and its y leans toward `up`. A `tie` takes no compression.
    Rigid `arms` reach from its two nodes to its two ends, where its axis misses them.
    """

    start: int
    end: int
    axial: float
    torsion: float = 0.0
    bending_y: float = 0.0
    bending_z: float = 0.0
    up: tuple[float, float, float] = (0.0, 0.0, 1.0)
    tie: bool = False
    arms: tuple[Sequence[float], Sequence[float]] = ((0.0, 0.0, 0.0), (0.0, 0.0, 0.0))


class Solution(NamedTuple):
    """`moves` and `reactions` have a row of six for each node: along and about X, Y and Z.

    `forces` has twelve for each member, on its own axes: what the node at its start puts on it, then that at its end.
    """

    moves: np.ndarray
    reactions: np.ndarray
    forces: np.ndarray

    @property
    def tensions(self) -> np.ndarray:
        return self.forces[:, 6]


class Frame:
    """`fixed` nodes are built in, and `pinned` ones can turn. Loads act at the nodes."""

    def __init__(
        self,
        nodes: Sequence[Sequence[float]],
        members: Sequence[Member],
        fixed: Collection[int] = (),
        pinned: Collection[int] = (),
    ) -> None:
        self.nodes, self.members = np.array(nodes, float), members
        ends = np.array([member[:2] for member in members])
        arms = np.array([member.arms for member in members], float)
        self.tips = self.nodes[ends] + arms
        runs = self.tips[:, 1] - self.tips[:, 0]
        self.lengths = np.linalg.norm(runs, axis=1)
        turns = _turns(runs / self.lengths[:, None], np.array([member.up for member in members]))
        # The rows of each are a member's own x, y and z.
        self.axes = turns[:, :3, :3].copy()
        for end in (0, 1):
            turns[:, 6 * end : 6 * end + 3, 6 * end + 3 : 6 * end + 6] = self.axes @ swept(arms[:, end])
        self._own = _stiffnesses(np.array([member[2:6] for member in members]), self.lengths) @ turns
        self._global = turns.transpose(0, 2, 1) @ self._own
        self._places = (6 * ends[:, :, None] + np.arange(6)).reshape(-1, 12)
        self._ties = np.array([member.tie for member in members])
        held = np.zeros((len(nodes), 6), bool)
        held[list(fixed)], held[list(pinned), :3] = True, True
        # A node that only bars meet cannot be turned by anything.
        diagonal = np.bincount(self._places.ravel(), self._global.diagonal(axis1=1, axis2=2).ravel(), held.size)
        self._free = np.flatnonzero(~held.ravel() & (diagonal > 0))
        # The row of each freedom in the matrix of the free ones. The others share one beyond its last.
        rows = np.full(held.size, len(self._free))
        rows[self._free] = range(len(self._free))
        self._rows = rows[self._places]

    def solve(self, loads: np.ndarray) -> Solution:
        """`loads` has a row of six for each node. Raises ArithmeticError if its ties do not settle."""
        shares, force = np.ones(len(self.members)), loads.ravel()
        for _ in range(MOST_PASSES):
            moves = np.zeros(force.size)
            moves[self._free] = np.linalg.solve(self._matrix(shares), force[self._free])
            taut = (self._own @ moves[self._places][..., None])[..., 0]
            settled = np.where(self._ties & (taut[:, 6] < 0), SLACK, 1.0)
            if (abs((settled - shares) * taut[:, 6]) <= 1e-6 * abs(force).max()).all():
                reactions = self.reactions(moves[:, None], force[:, None], shares)[..., 0]
                return Solution(moves.reshape(-1, 6), reactions, shares[:, None] * taut)
            shares = settled
        raise ArithmeticError("the frame's ties do not settle")

    def first_frequency(self, masses: np.ndarray, tie_share: float = 0.5) -> float:
        """In rad/s, with a mass at each node. Of two crossed ties one acts at a time, so each counts by half."""
        matrix = self._matrix(np.where(self._ties, tie_share, 1.0))
        roots = np.sqrt(np.outer(masses, [1, 1, 1, 0, 0, 0])).ravel()[self._free]
        heavy = np.flatnonzero(roots)
        flexibility = roots[heavy, None] * np.linalg.solve(matrix, np.diag(roots)[:, heavy])[heavy]
        return 1 / math.sqrt(np.linalg.eigvalsh(flexibility)[-1])

    def moves(self, loads: np.ndarray) -> np.ndarray:
        """Under each column of `loads`, which has six rows for each node. Ties act as bars."""
        matrix, moves = self._matrix(np.ones(len(self.members))), np.zeros(loads.shape)
        moves[self._free] = np.linalg.solve(matrix, loads[self._free])
        return moves

    def forces(self, moves: np.ndarray) -> np.ndarray:
        """Those of a `Solution`, with a last axis for the columns of `moves`."""
        return times(self._own, moves[self._places])

    def reactions(self, moves: np.ndarray, loads: np.ndarray, shares: np.ndarray | float = 1.0) -> np.ndarray:
        """Likewise. `shares` are what each member keeps of its stiffness."""
        ends = times(np.reshape(shares, (-1, 1, 1)) * self._global, moves[self._places]).reshape(-1, 6, moves.shape[1])
        meeting = np.arange(len(self.nodes))[:, None] == self._places[:, ::6].ravel() // 6
        found = times(meeting.astype(float), ends.reshape(len(ends), -1)).reshape(loads.shape) - loads
        return np.asarray(found.reshape(len(self.nodes), 6, -1))

    def _matrix(self, shares: np.ndarray) -> np.ndarray:
        """Of the free freedoms."""
        size = len(self._free) + 1
        cells = self._rows[:, :, None] * size + self._rows[:, None, :]
        sums = np.bincount(cells.ravel(), (shares[:, None, None] * self._global).ravel(), size**2)
        return sums.reshape(size, size)[:-1, :-1]


def times(real: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """`real @ columns`, for which numpy would make the first complex where the second is."""
    if columns.dtype != complex:
        return np.asarray(real @ columns)
    return np.asarray(real @ np.ascontiguousarray(columns).view(float)).view(complex)


def swept(arms: np.ndarray) -> np.ndarray:
    """For each rigid arm, the matrix that gives how far its tip moves when its root turns."""
    matrices = np.zeros((*arms.shape, 3))
    matrices[..., [1, 2, 0], [2, 0, 1]], matrices[..., [2, 0, 1], [1, 2, 0]] = arms, -arms
    return matrices


def _turns(x: np.ndarray, up: np.ndarray) -> np.ndarray:
    """From the frame's axes to each member's own, for all twelve freedoms."""
    z = np.cross(x, up)
    z = np.where(np.linalg.norm(z, axis=1, keepdims=True) > 1e-9, z, np.cross(x, np.roll(up, 1, axis=1)))
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    turns = np.zeros((len(x), 12, 12))
    for start in range(0, 12, 3):
        turns[:, start : start + 3, start : start + 3] = np.stack([x, np.cross(z, x), z], axis=1)
    return turns


def _stiffnesses(rigidities: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Euler and Bernoulli's beam, on its own axes."""
    matrices, every = np.zeros((len(lengths), 12, 12)), np.arange(len(lengths))
    axial, torsion, about_y, about_z = (rigidities / lengths[:, None]).T
    for places, rate in (([0, 6], axial), ([3, 9], torsion)):
        matrices[np.ix_(every, *[np.array(places)] * 2)] = rate[:, None, None] * np.array([[1, -1], [-1, 1]])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    for places, rate, sign in (([1, 5, 7, 11], about_z, 1), ([2, 4, 8, 10], about_y, -1)):
        scale = np.stack([1 / lengths, np.full(len(lengths), sign)] * 2, axis=1)
        matrices[np.ix_(every, *[np.array(places)] * 2)] = (
            rate[:, None, None] * bending * scale[:, :, None] * scale[:, None, :]
        )
    return matrices
