"""Reinforcement: an envelope, with the bars that it stands for."""

from __future__ import annotations

from dataclasses import dataclass, field

from mdcad.parts.gauges import Point
from mdcad.parts.plain import Plate


@dataclass(frozen=True)
class Rebar(Plate):
    """Each of its `runs` is the middle of one bar of that `diameter`, to half of that within its ends.

    `legs` are the sizes of each bar over its outside.
    """

    diameter: float = field(kw_only=True)
    runs: tuple[tuple[Point, ...], ...] = field(kw_only=True)
    legs: tuple[float, ...] = field(kw_only=True)
