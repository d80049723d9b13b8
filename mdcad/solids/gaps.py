"""One smooth spline for the whole gap between two teeth.

Writing, reading and checking a STEP file take time for every face and every pole, so a gap is one face with few poles.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from mdcad.solids.splines import Spline, basis

DEGREE, MOST_KNOTS, KNOT_DECIMALS, PASSES = 5, 10, 4, 3
# In modules, how far it may lie from the points.
TOLERANCE = 1e-4
# Its parameter runs so many times more slowly at the root, over about so many modules, where the curve turns.
SLOWER, NEAR_ROOT = 6.0, 0.3
# Of a miss along the curve, beside one across it.
SLIDING = 0.01
# In radians from a chord between two points, and as a share of its greatest speed.
MOST_ASTRAY, LEAST_PACE = 0.06, 0.05
# The kernel finds a volume by Gauss's rule with 61 points across a face, heedless of its knots. A gear's would be
# 1% off, so the spline is fitted to make that rule exact for its width. These are the points and weights of one half.
_POINTS, _WEIGHTS = (each[30:] for each in np.polynomial.legendre.leggauss(61))
_WEIGHTS = np.r_[_WEIGHTS[0] / 2, _WEIGHTS[1:]]


def gap_spline(pieces: Sequence[Sequence[complex]]) -> Spline | None:
    """The pieces, in modules, run on smoothly from the x axis, square to it. It starts on their mirror image.

    None where no fair curve with few knots follows them, as under a sharp cutter.
    """
    if (half := _half(pieces)) is None:
        return None
    poles, knots = half
    inner = knots[DEGREE + 1 :]
    whole = np.concatenate([-inner[::-1], np.zeros(DEGREE - 1), inner])
    return Spline(np.concatenate([poles[:0:-1].conj(), poles[1:]]), (whole + 1) / 2)


def _half(pieces: Sequence[Sequence[complex]]) -> Spline | None:
    """Its curvature may jump where two pieces meet. Knots are added where it misses the most."""
    points = np.concatenate([pieces[0], *(piece[1:] for piece in pieces[1:])])
    runs = np.diff(points)
    along = np.cumsum(abs(runs) * (1 + SLOWER / (1 + (np.cumsum(abs(runs)) / NEAR_ROOT) ** 2)))
    shares, headings = np.r_[0, along / along[-1]], np.r_[runs[0], runs[1:] + runs[:-1], runs[-1]]
    joins = [shares[index] for index in np.cumsum([len(piece) - 1 for piece in pieces[:-1]], dtype=int)]
    inner = sorted([*joins * (DEGREE - 1), *np.linspace(0, [*joins, 1.0][0], 3 if joins else 5)[1:-1]])
    while len(inner) <= MOST_KNOTS:
        knots = np.r_[np.zeros(DEGREE + 1), np.round(inner, KNOT_DECIMALS), np.ones(DEGREE + 1)]
        rule, (rows, slopes) = _WEIGHTS @ basis(knots, DEGREE, _POINTS)[1], basis(knots, DEGREE, shares)
        for _ in range(PASSES):
            poles = _poles(points, headings / abs(headings), np.vstack([rows, rule]))
            for _ in range(2):
                headings = slopes @ poles
                shares = np.clip(shares + ((points - rows @ poles) / headings).real, 0, 1)
                rows, slopes = basis(knots, DEGREE, shares)
            if (misses := abs(points - rows @ poles)).max() < TOLERANCE:
                return Spline(poles, knots) if _is_fair(Spline(poles, knots), shares, runs) else None
        distinct = np.unique(knots)
        after = min(int(np.searchsorted(distinct, shares[misses.argmax()], "right")), len(distinct) - 1)
        inner = sorted([*inner, (distinct[after - 1] + distinct[after]) / 2])
    return None


def _is_fair(curve: Spline, shares: np.ndarray, runs: np.ndarray) -> bool:
    """Between each two points it heads as they do, and never lingers."""
    between = shares[:-1, None] + np.diff(shares)[:, None] * np.linspace(0, 1, 5)
    headings = basis(curve.knots, DEGREE, between)[1] @ curve.poles
    astray = abs(np.angle(headings / runs[:, None])).max()
    return bool(astray < MOST_ASTRAY and abs(headings).min() > LEAST_PACE * abs(headings).max())


def _poles(points: np.ndarray, headings: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """By least squares, between the two ends. The second pole lies straight above the first.

    `rows` has the basis at each point, and then Gauss's rule for the width.
    """
    wanted, headings = np.r_[points, points[-1] - points[0]], np.r_[headings, 1.0]
    rest = (wanted - rows[:, 0] * points[0] - rows[:, 1] * points[0].real - rows[:, -1] * points[-1]) / headings
    free = np.hstack([rows[:, 2:-1], 1j * rows[:, 1:-1]]) / headings[:, None]
    both = np.vstack([free.imag, SLIDING * free.real[:-1]]), np.r_[rest.imag, SLIDING * rest.real[:-1]]
    found, count = np.linalg.lstsq(*both)[0], rows.shape[1] - 3
    return np.asarray(np.r_[points[0], np.r_[points[0].real, found[:count]] + 1j * found[count:], points[-1]])
