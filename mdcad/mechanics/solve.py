"""Root finding, integration and interpolation, small enough not to cost the import time of numpy or scipy."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Sequence
from functools import cache


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where `function` changes sign between the bounds, by bisection to 1e-12 of their distance."""
    rising = function(high) > 0
    for _ in range(40):
        middle = (low + high) / 2
        if (function(middle) > 0) == rising:
            high = middle
        else:
            low = middle
    return (low + high) / 2


def integral(function: Callable[[float], float], low: float, high: float) -> float:
    """Gauss quadrature in a sine of the variable, so that an end like the edge of a circle does no harm."""
    middle, half = (low + high) / 2, (high - low) / 2
    return half * sum(weight * function(middle + half * node) for node, weight in _nodes())


def interpolated(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Along straight lines through points whose `xs` rise, and level beyond them."""
    index = bisect.bisect(xs, x) - 1
    if not 0 <= index < len(xs) - 1:
        return float(ys[max(index, 0)])
    return float((ys[index + 1] - ys[index]) / (xs[index + 1] - xs[index]) * (x - xs[index]) + ys[index])


def round_up(value: float, step: float) -> float:
    return math.ceil(value / step - 1e-9) * step


def round_down(value: float, step: float) -> float:
    return math.floor(value / step + 1e-9) * step


@cache
def _nodes() -> list[tuple[float, float]]:
    angles = ((node * math.pi / 2, weight) for node, weight in (_gauss(index, 32) for index in range(32)))
    return [(math.sin(angle), weight * math.cos(angle) * math.pi / 2) for angle, weight in angles]


def _gauss(index: int, count: int) -> tuple[float, float]:
    """That root of Legendre's polynomial, by Newton's method, and its weight."""
    x = -math.cos(math.pi * (index + 0.75) / (count + 0.5))
    for _ in range(5):
        lower, value = 1.0, x
        for n in range(2, count + 1):
            lower, value = value, ((2 * n - 1) * x * value - (n - 1) * lower) / n
        slope = count * (x * value - lower) / (x**2 - 1)
        x -= value / slope
    return x, 2 / ((1 - x**2) * slope**2)
