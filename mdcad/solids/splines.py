"""B-splines as arrays. SciPy has them too, but takes longer to load than a gear takes to make."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Spline(NamedTuple):
    """Its poles are complex numbers, or rows. Its knots run from 0 to 1, and are listed as often as they count."""

    poles: np.ndarray
    knots: np.ndarray

    @property
    def degree(self) -> int:
        return len(self.knots) - len(self.poles) - 1

    def at(self, shares: np.ndarray) -> np.ndarray:
        return np.asarray(basis(self.knots, self.degree, shares)[0] @ self.poles)

    def times(self, factor: complex) -> Spline:
        return self._replace(poles=self.poles * factor)

    def abscissas(self) -> np.ndarray:
        """The poles of its own parameter."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree) / self.degree, "valid")


def basis(knots: np.ndarray, degree: int, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The share of each pole in each point, and in its derivative, by the recursion of Cox and de Boor."""
    if len(knots) == 2 * degree + 2:
        return _bernstein(degree, (shares - knots[0]) / (knots[-1] - knots[0]), knots[-1] - knots[0])
    spans = np.clip(np.searchsorted(knots, shares, "right") - 1, degree, len(knots) - degree - 2)
    values, past = (spans[..., None] == np.arange(len(knots) - 1)).astype(float), shares[..., None] - knots
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        steep = values / np.where(widths > 0, widths, 1.0)
        values = past[..., : -order - 1] * steep[..., :-1] - past[..., order + 1 :] * steep[..., 1:]
    return values, degree * (steep[..., :-1] - steep[..., 1:])


def _bernstein(degree: int, shares: np.ndarray, width: float) -> tuple[np.ndarray, np.ndarray]:
    """The same for a single span, at less cost."""
    shares, powers = shares[..., None], np.arange(degree)
    lower = np.zeros((*shares.shape[:-1], degree + 2))
    lower[..., 1:-1] = [math.comb(degree - 1, i) for i in range(degree)] * shares**powers * (1 - shares) ** powers[::-1]
    before, after = lower[..., :-1], lower[..., 1:]
    return shares * before + (1 - shares) * after, degree / width * (before - after)


def fitted(points: Sequence[complex] | np.ndarray, degree: int, count: int = 0) -> Spline:
    """From the first point to the last, by least squares through the others at even steps.

    It is one span, unless a greater `count` of poles is given.
    """
    given, spans = np.asarray(points), max(count - degree, 1)
    knots = np.clip(np.arange(-degree, spans + degree + 1) / spans, 0, 1)
    rows, _ = basis(knots, degree, np.arange(len(given)) / (len(given) - 1))
    inner = np.linalg.lstsq(rows[:, 1:-1], given - rows[:, [0, -1]] @ given[[0, -1]])[0]
    return Spline(np.concatenate([given[:1], inner, given[-1:]]), knots)
