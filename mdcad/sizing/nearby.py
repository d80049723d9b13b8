"""Where no standard size passes, finds one of the user's own that does: a wider coil, a thicker wall."""

from __future__ import annotations

import contextlib
from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any, get_args

from mdcad.core.errors import InputError
from mdcad.core.inputs import OneOf, measure_of
from mdcad.core.records import Step
from mdcad.sizing.hints import may_take_time
from mdcad.sizing.kind import Kind
from mdcad.sizing.result import Alternative
from mdcad.sizing.selection import Selection, Trial
from mdcad.sizing.trials import selected

# Times the closest size, upward and downward.
WAYS = (1.2, 1.44, 1.73, 2.07, 2.5), (0.83, 0.69, 0.58)
# A selection among more sizes is slow. So it is repeated only while it does no worse, and only so often in all.
FEW_SIZES, MOST_SLOW = 3, 20
# One among more than so many counts as several.
MANY_SIZES = 250
# Where the closest of that many has no more than this share of its safety factor, the duty is beyond the kind.
HOPELESS = 0.25


def nearby_mends(element: Kind[Any], standard: Selection[Any]) -> list[Alternative]:
    """Each size that was left out is given in turn, and the others are selected. The first that passes is kept."""
    closest = standard.chosen
    if closest.passed or closest.refusal or element.as_built or not may_take_time():
        return []
    if standard.tried > MANY_SIZES and closest.sheet.margin <= HOPELESS:
        return []
    slow, ways = 0, deque((name, way, closest.sheet.margin) for name, way in _ways(element, closest) if way)
    while ways and slow < MOST_SLOW:
        name, (value, *further), before = ways.popleft()
        keys: dict[str, Any] = {name: value}
        margin = before
        with contextlib.suppress(InputError):
            selection = selected(type(element)(**element.typed, **keys), runners_up=0, or_closest=False)
            if (trial := selection.chosen).passed and not trial.sheet.unrated:
                return [trial.alternative(f"With {name} = {value} it passes.", keys)]
            if selection.tried > FEW_SIZES:
                slow += 1 + selection.tried // MANY_SIZES
                if trial.refusal or (margin := trial.sheet.margin) < before:
                    continue
        if further:
            (ways.appendleft if margin > before else ways.append)((name, further, margin))
    return []


def _ways(element: Kind[Any], closest: Trial[Any]) -> Iterator[tuple[str, Sequence[str]]]:
    """The values above and below each size. First those that a failed check or its remedy speaks of."""
    said = " ".join(f"{check.name} {check.remedy}" for check in closest.sheet.checks if not check.passed)
    free = [name for name in element.sizes if not element.given(name)]
    for name in sorted(free, key=lambda name: -sum(word in said for word in name.split("_"))):
        step, words = closest.sheet.steps.get(name), words_of(type(element), name)
        if step and not isinstance(step.value, str):
            yield from ((name, [scaled(type(element), step, factor) for factor in way]) for way in WAYS)
        elif step and step.value in words:
            place = words.index(step.value)
            yield from ((name, way) for way in (words[place + 1 :], words[:place][::-1]))
        else:
            yield name, words


def words_of(kind: type[Kind[Any]], name: str) -> Sequence[str]:
    """Of a key that takes one of a few."""
    field = kind.model_fields[name]
    readers = (*field.metadata, *(each for option in get_args(field.annotation) for each in get_args(option)))
    return next((each.words for each in readers if isinstance(each, OneOf)), ())


def scaled(kind: type[Kind[Any]], step: Step, factor: float) -> str:
    """As a user would type it: a whole number, or two figures."""
    measure, value = measure_of(kind, step.name), float(step.value) * factor
    if measure and measure.whole:
        return str(round(value))
    shown = step.dimension.shown(value, "metric")
    return step.dimension.text(value * float(f"{shown:.2g}") / shown if shown else 0.0)
