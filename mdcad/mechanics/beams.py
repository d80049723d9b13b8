"""A beam of varying section on any simple supports and clamps, with overhangs. Euler-Bernoulli: no shear deflection.

Forces, deflections and couples are positive upward and counterclockwise; a sagging moment is positive.
The beam is cut into cells, each with one stiffness and one line load, and the result is exact at the nodes.
A thrust acts on the chord of each cell, which gives the buckling load to about 0.1%.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

CELLS = 60
NEARLY_BUCKLED = 0.9999


def nodes_through(points: Iterable[float]) -> np.ndarray:
    """The given points, and enough between them for smooth diagrams."""
    fixed = np.unique(np.round(list(points), 9))
    even = np.linspace(fixed[0], fixed[-1], CELLS + 1)
    clear = abs(even[:, None] - fixed).min(axis=1) > (fixed[-1] - fixed[0]) / (4 * CELLS)
    return np.sort(np.concatenate([fixed, even[clear]]))


@dataclass(frozen=True)
class Response:
    """The last axis counts load cases. Shear and moment jump, so they stand at both ends of every cell."""

    reactions: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    slope: np.ndarray
    deflection: np.ndarray
    clamp_couples: np.ndarray

    def plus(self, other: Response, shares: np.ndarray) -> Response:
        """`shares` has a row for each case of the other, and a column for each of its own."""
        return Response(
            *(own + more @ shares for own, more in zip(vars(self).values(), vars(other).values(), strict=True))
        )


@dataclass(frozen=True)
class Beam:
    """A thrust compresses the cells between the positions `thrust_between`, or else all."""

    nodes: np.ndarray
    stiffness: np.ndarray
    supports: tuple[float, ...]
    clamps: tuple[float, ...] = ()
    thrust_between: tuple[float, float] = (-np.inf, np.inf)

    @property
    def holds(self) -> tuple[float, ...]:
        """In the order of the reactions. It takes a clamp or two supports to hold a beam."""
        return self.supports + self.clamps

    def node(self, position: float) -> int:
        return int(abs(self.nodes - position).argmin())

    @cached_property
    def stations(self) -> np.ndarray:
        """The position of each entry of shear and moment."""
        return np.repeat(self.nodes, 2)[1:-1]

    def respond(
        self, forces: np.ndarray, couples: np.ndarray | float = 0.0, line: np.ndarray | float = 0.0
    ) -> Response:
        """`forces` and `couples` have a row for each node, `line` one for each cell; a column is a load case."""
        x = self.nodes[:, None] - self.nodes[0]
        held, clamped = [self.node(at) for at in self.holds], [self.node(at) for at in self.clamps]
        length, count = float(x[-1, 0]), len(held) + len(clamped)

        # Beside the load cases stands one more for a unit of each unknown reaction. All are integrated from the left.
        pushes, turns = np.zeros((2, len(x), count))
        pushes[held, range(len(held))] = 1
        turns[clamped, range(len(held), count)] = length
        couples = np.hstack([turns, couples + np.zeros_like(forces)])
        step = np.diff(x, axis=0)
        spread = np.hstack([np.zeros((len(step), count)), line * step + np.zeros_like(forces[1:])])
        forces = np.hstack([pushes, forces])
        shear, moment, slope, deflection = self._integrate(forces, couples, spread)

        # Nothing is left over at the right end, no hold moves, and no clamp turns. Every row is scaled to a force.
        rigid = self.stiffness.min() / length**3
        balance = [shear[-1] + forces[-1], (moment[-1] - couples[-1]) / length]
        rows = np.vstack([*balance, deflection[held] * rigid, slope[clamped] * rigid * length])
        motions = [(0.0, 0.0)] * 2 + [(1.0, x[node, 0] / length) for node in held] + [(0.0, 1.0)] * len(clamped)
        solved = np.linalg.solve(np.hstack([rows[:, :count], motions]), -rows[:, count:])
        reactions, lift, tilt = solved[:count], solved[-2] / rigid, solved[-1] / (rigid * length)

        def total(values: np.ndarray) -> np.ndarray:
            return values[:, count:] + values[:, :count] @ reactions

        return Response(
            reactions=reactions[: len(held)],
            shear=total(shear),
            moment=total(moment),
            slope=total(slope) + tilt,
            deflection=total(deflection) + lift + tilt * x,
            clamp_couples=reactions[len(held) :] * length,
        )

    @cached_property
    def _buckling_modes(self) -> tuple[np.ndarray, np.ndarray, Response]:
        """One over each buckling load; the forces across the beam that make each shape; and the response to them.

        A thrust P on a cell that is tilted pushes its ends apart by P times the tilt: the geometric stiffness.
        """
        step, (start, end) = np.diff(self.nodes), self.thrust_between
        cells = np.flatnonzero((self.nodes[:-1] + step / 2 > start) & (self.nodes[:-1] + step / 2 < end))
        pairs = np.zeros((len(self.nodes), len(cells)))
        pairs[cells, range(len(cells))], pairs[cells + 1, range(len(cells))] = (
            -(step[cells] ** -0.5),
            step[cells] ** -0.5,
        )
        inverses, shapes = np.linalg.eigh(pairs.T @ self.respond(pairs).deflection)
        # A cell also bows between its ends, which its tilt leaves out.
        bowing = np.average(step[cells] ** 2 / (12 * self.stiffness[cells]), weights=step[cells])
        return inverses + bowing, pairs @ shapes, self.respond(pairs @ shapes)

    @property
    def buckling_load(self) -> float:
        return float(1 / self._buckling_modes[0][-1])

    def pressed(self, response: Response, thrust: np.ndarray | float) -> Response:
        """The response under a thrust as well, which may differ for each case. Tension earns no credit.

        It is held finite at the buckling load, where the beam has failed.
        """
        if np.all(np.asarray(thrust) <= 0):
            return response
        inverses, forces, modes = self._buckling_modes
        held = np.clip(thrust, 0, NEARLY_BUCKLED / inverses[-1])
        return response.plus(modes, held / (1 - inverses[:, None] * held) * (forces.T @ response.deflection))

    def _integrate(self, forces: np.ndarray, couples: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, ...]:
        """Shear, moment, slope and deflection, each from zero at the left end."""
        step = np.diff(self.nodes)[:, None]
        shear_end = np.cumsum(forces[:-1] + spread, axis=0)
        shear_start = shear_end - spread
        rise = (shear_start + shear_end) / 2 * step
        moment_end = np.cumsum(rise - couples[:-1], axis=0)
        moment_start = moment_end - rise
        moment_middle = moment_start + (shear_start + spread / 4) * step / 2

        # Simpson's rule is exact for a parabolic moment.
        scale = step / (6 * self.stiffness[:, None])
        slope = _running_sum((moment_start + 4 * moment_middle + moment_end) * scale)
        deflection = _running_sum((slope[:-1] + (moment_start + 2 * moment_middle) * scale) * step)
        return _interleaved(shear_start, shear_end), _interleaved(moment_start, moment_end), slope, deflection

    def natural_frequency(self, masses: np.ndarray, line_mass: np.ndarray, thrust: float = 0.0) -> float:
        """The lowest, in rad/s, from the flexibility matrix. Infinite when no mass can move.

        Rayleigh's static curve would be the wrong shape wherever a mass overhangs.
        """
        halves = line_mass * np.diff(self.nodes) / 2
        roots = np.sqrt(masses + np.append(halves, 0) + np.insert(halves, 0, 0))
        flexibility = self.pressed(self.respond(np.eye(len(self.nodes))), thrust).deflection
        largest = np.linalg.eigvalsh(roots[:, None] * flexibility * roots)[-1]
        return float(largest**-0.5) if largest > 1e-18 else float("inf")


def _running_sum(changes: np.ndarray) -> np.ndarray:
    sums = np.zeros((len(changes) + 1, changes.shape[1]))
    changes.cumsum(axis=0, out=sums[1:])
    return sums


def _interleaved(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    return np.concatenate([starts, ends], axis=1).reshape(-1, starts.shape[1])
