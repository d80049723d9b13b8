"""Where no standard size passes, finds one of the user's own that does: a wider coil, a thicker wall."""

from __future__ import annotations

import contextlib
from collections import deque
from typing import Any

from mdcad.core.errors import InputError
from mdcad.core.inputs import measure_of
from mdcad.core.records import Step
from mdcad.sizing.hints import may_take_time
from mdcad.sizing.kind import Kind
from mdcad.sizing.result import Alternative
from mdcad.sizing.selection import Trial
from mdcad.sizing.trials import selected

# Times the closest size, upward and downward.
WAYS: tuple[tuple[float, ...], ...] = (1.2, 1.44, 1.73, 2.07, 2.5), (0.83, 0.69, 0.58)
# A selection among more sizes is slow. So it is repeated only while it comes closer, and only so often in all.
FEW_SIZES, MOST_SLOW = 3, 20


def nearby_mends(element: Kind[Any], closest: Trial[Any]) -> list[Alternative]:
    """Each size that was left out is given in turn, and the others are selected. The first that passes is kept."""
    if closest.passed or closest.refusal or element.as_built or not may_take_time():
        return []
    slow, ways = 0, deque((step, way, closest.sheet.margin) for step in _free(element, closest) for way in WAYS)
    while ways and slow < MOST_SLOW:
        step, (factor, *further), before = ways.popleft()
        keys, margin = {step.name: scaled(type(element), step, factor)}, before
        with contextlib.suppress(InputError):
            selection = selected(type(element)(**element.typed, **keys), runners_up=0, or_closest=False)
            if (trial := selection.chosen).passed and not trial.sheet.unrated:
                return [trial.alternative(f"With {step.name} = {keys[step.name]} it passes.", keys)]
            if selection.tried > FEW_SIZES:
                slow += 1
                if trial.refusal or (margin := trial.sheet.margin) <= before:
                    continue
        if further:
            ways.append((step, tuple(further), margin))
    return []


def _free(element: Kind[Any], closest: Trial[Any]) -> list[Step]:
    """First the sizes that a failed check or its remedy speaks of."""
    said = " ".join(f"{check.name} {check.remedy}" for check in closest.sheet.checks if not check.passed)
    steps = (closest.sheet.steps.get(name) for name in element.sizes if not element.given(name))
    free = (step for step in steps if step and not isinstance(step.value, str))
    return sorted(free, key=lambda step: -sum(word in said for word in step.name.split("_")))


def scaled(kind: type[Kind[Any]], step: Step, factor: float) -> str:
    """As a user would type it: a whole number, or two figures."""
    measure, value = measure_of(kind, step.name), float(step.value) * factor
    if measure and measure.whole:
        return str(round(value))
    shown = step.dimension.shown(value, "metric")
    return step.dimension.text(value * float(f"{shown:.2g}") / shown if shown else 0.0)
