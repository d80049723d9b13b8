"""Says why a design fails, and finds the least change that would mend it."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mdcad.core.errors import InputError
from mdcad.sizing.cost import total
from mdcad.sizing.kind import Kind
from mdcad.sizing.result import Alternative
from mdcad.sizing.selection import Selection, Trial
from mdcad.sizing.trials import selected

MOST_MENDS = 3
# A mend that costs this many times as much as the cheapest is out of scale.
IN_SCALE = 1.6


def failure_of(element: Kind[Any], selection: Selection[Any], mends: bool = True) -> str:
    """Names the check, and with `mends` the sizes that pass. Empty if nothing fails."""
    return told(selection, mends_of(element, selection.chosen) if mends else ())


def told(selection: Selection[Any], mends: Sequence[Alternative]) -> str:
    trial = selection.chosen
    if trial.refusal:
        return f"has no standard size that fits: {trial.refusal.cause}"
    if trial.passed:
        return ""
    check = trial.sheet.governing
    assert check is not None
    sentences = [f"fails {check.verdict()}."]
    if others := [other.name for other in trial.sheet.checks if not other.passed and other is not check]:
        sentences.append(f"It also fails {', '.join(others)}.")
    if selection.tried > 1:
        sentences.append(f"No standard size passes; the closest is {trial.size}.")
    return " ".join([*sentences, *(mend.reason for mend in mends), check.remedy]).strip()


def mends_of(element: Kind[Any], trial: Trial[Any]) -> list[Alternative]:
    """The cheapest first: those that the kind proposes, and each given size freed in turn."""
    if trial.passed or trial.refusal:
        return []
    given = [name for name in element.sizes if element.given(name)]
    found = [_tried(element, keys, words) for words, keys in element.concessions(trial.size, trial.sheet)]
    freed = [_freed(element, [name]) for name in given]
    if not any(freed) and len(given) > 1:
        freed = [_freed(element, given)]
    sized = sorted(filter(None, freed), key=lambda mend: mend.cost or 0.0)
    least = max(total(trial.parts.values()), sized[0].cost or 0.0) if sized else 0.0
    return [*filter(None, found), *(mend for mend in sized if (mend.cost or 0.0) <= IN_SCALE * least)][:MOST_MENDS]


def runner_up(element: Kind[Any], trial: Trial[Any]) -> Alternative:
    """With the keys that select it, as a user would type them. Some follow from others, and cannot be given too."""

    def is_read(sizes: Mapping[str, Any]) -> bool:
        with contextlib.suppress(InputError):
            return bool(type(element)(**element.typed, **sizes))
        return False

    steps = (trial.sheet.steps[name] for name in element.sizes if name in trial.sheet.steps and not element.given(name))
    sizes = {step.name: step.dimension.text(step.value, count=7) for step in steps if step.value}
    sizes = sizes if is_read(sizes) else gathered(sizes, is_read)
    # A bore that is given is taken for a shaft at hand, and may get another hub.
    for keys in (sizes, {name: text for name, text in sizes.items() if not name.endswith("bore")}):
        if keys and (found := _passing(element, keys)) and str(found.size) == str(trial.size):
            return trial.alternative(trial.summary().reason, keys)
    return trial.alternative(trial.summary().reason, {})


def gathered(wanted: Mapping[str, Any], suits: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
    """Those keys that suit together. Some go only in pairs, as the teeth of two wheels do, so pairs are tried too."""
    sizes: dict[str, Any] = {}
    for first in wanted:
        tried = ({first: wanted[first], other: wanted[other]} for other in (first, *wanted) if other not in sizes)
        sizes |= {} if first in sizes else next((each for each in tried if suits(sizes | each)), {})
    return sizes


def _freed(element: Kind[Any], names: list[str]) -> Alternative | None:
    left_out = dict.fromkeys(names)
    if not (trial := _passing(element, left_out)):
        return None
    if len(names) == 1 and (step := trial.sheet.steps.get(names[0])):
        # The text is rounded, and a size that is given can be treated otherwise than one that is selected.
        text = step.dimension.text(step.value)
        if mend := _tried(element, {step.name: text}, f"With {step.name} = {text} it passes."):
            return mend
    return trial.alternative(f"With {', '.join(names)} left out, {trial.size} passes.", left_out)


def _tried(element: Kind[Any], keys: Mapping[str, Any], words: str) -> Alternative | None:
    trial = _passing(element, keys)
    return trial.alternative(words, keys) if trial else None


def _passing(element: Kind[Any], keys: Mapping[str, Any]) -> Trial[Any] | None:
    try:
        # A kind may keep something of a size that is freed, such as the form of its teeth.
        freed = not any(value is not None for value in keys.values())
        other = element.without(*keys) if freed else type(element)(**{**element.typed, **keys})
        trial = selected(other, runners_up=0, or_closest=False).chosen
    except InputError:
        return None
    return trial if trial.passed and not trial.sheet.unrated else None
