"""Finds the size of an element that passes several load cases."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mdcad.core.errors import SizeError
from mdcad.core.inputs import in_si
from mdcad.core.remarks import Haste
from mdcad.parts.part import Part
from mdcad.sizing.element import Element
from mdcad.sizing.selection import Trial
from mdcad.sizing.trials import Attempts, attempt, pinned_sizes

Keys = Mapping[str, Any]
# The keys of each load case, under its name.
Loads = Mapping[str, Keys]
Fits = Callable[[Any], bool]
# Of the sizes that fail, so many of the closest are rated in every case.
CLOSEST = 8


@dataclass(frozen=True)
class Sized:
    """An element at its chosen size, with a trial for each load case. Index it for an SI value of the first."""

    name: str
    cases: Mapping[str, Trial[Any]]
    # That of the first case.
    element: Element[Any] | None = None

    def __getitem__(self, name: str) -> Any:
        return self.trial.sheet[name]

    @property
    def trial(self) -> Trial[Any]:
        return next(iter(self.cases.values()))

    @property
    def part(self) -> Part:
        return next(iter(self.trial.parts.values()))

    @property
    def label(self) -> str:
        """The name among the machine's elements of the case that governs."""

        def margin(case: str) -> float:
            check = self.cases[case].sheet.governing
            return check.margin if check else math.inf

        return label_of(self.name, min(self.cases, key=margin))

    def greatest(self, name: str) -> float:
        """In any case."""
        return max(trial.sheet[name] for trial in self.cases.values())


class Choice(NamedTuple):
    keys: Keys
    elements: Mapping[str, Element[Any]]
    trials: Mapping[str, Trial[Any]]


def label_of(name: str, case: str) -> str:
    return f"{name}_{case}" if case else name


def best(
    kind: type[Element[Any]], options: Sequence[Keys], loads: Loads, fits: Fits | None, given: bool, fatal: bool = False
) -> Choice:
    """The first that passes every case, or else the closest. A size that the user has `given` need not fit.

    Where a failure is `fatal`, each rating ends at the first, and the closest is not sought.
    """
    fits, haste = fits or (lambda size: True), Haste.AT_FAILURE if fatal else Haste.NONE
    order, refusal = list(loads), SizeError("no standard size fits its place.")
    marked, failed = {case: in_si(kind, load) for case, load in loads.items()}, []
    for keys in options:
        elements = {case: kind(**{**keys, **load}) for case, load in marked.items()}
        attempts = {case: Attempts(element) for case, element in elements.items()}
        first = next(iter(elements.values()))
        sizes = list(filter(fits, pinned_sizes(first))) or list(first.candidates())
        for size in list(filter(fits, sizes)) or sizes * given:
            trials = {}
            for case in order:
                trials[case] = trial = attempts[case](size, haste)
                if not trial.passed:
                    # The case that failed is likely to fail the next size too.
                    order.insert(0, order.pop(order.index(case)))
                    break
            else:
                return Choice(keys, elements, {case: trials[case] for case in loads})
            if trial.refusal:
                refusal = trial.refusal
            elif not fatal:
                failed.append((trial.sheet.margin, Choice(keys, elements, trials), size))
    rated = []
    for _, known, size in sorted(failed, key=lambda entry: -entry[0])[:CLOSEST]:
        trials = {case: known.trials.get(case) or attempt(element, size) for case, element in known.elements.items()}
        if not any(trial.refusal for trial in trials.values()):
            rated.append(known._replace(trials=trials))
    if not rated:
        raise refusal
    return max(rated, key=lambda choice: min(trial.sheet.margin for trial in choice.trials.values()))


def yield_share(loaded: Callable[[float], Element[Any]], size: Any) -> float:
    """Weights stay as the wind changes, so the safety factor alone does not give it. Infinite if it cannot yield."""

    def usage(share: float) -> float:
        checks = attempt(loaded(share), size).sheet.checks
        return max((1 / max(check.safety_factor, 1e-6) for check in checks if not check.limit), default=0.0)

    low, high, at_low, at_high = 0.01, 1.0, usage(0.01), usage(1.0)
    for _ in range(6):
        if abs(at_high - 1) < 2e-3 or at_high == at_low:
            break
        guess = max(high + (1 - at_high) * (high - low) / (at_high - at_low), 1e-4)
        low, at_low, high, at_high = high, at_high, guess, usage(guess)
    return high if at_high > 0.9 else math.inf
