"""A rule of thumb: a figure that no calculation gives, with its name and where it comes from."""

from __future__ import annotations

from typing import NamedTuple

from mdcad.core.units import DENSITY, NUMBER, Dimension

RECALLED = "recalled, not checked"
OWN = "mdcad's own proportion"


class Rule(NamedTuple):
    """`value` is in SI. A machine reads it through its bench, which puts it on the worksheet."""

    name: str
    value: float
    source: str
    dimension: Dimension = NUMBER


# Those that many modules follow.
ORDER_95 = "California's General Order 95"
CONCRETE = Rule("concrete_density", 2325.0, ORDER_95, DENSITY)
OVERLOADS = Rule("overload_cycles", 1000, "for a part that only a storm or a jam loads: the fewest that fatigue rates")
