"""Finds another way to meet the duty that would halve its mass or its cost."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from mdcad.core.errors import InputError
from mdcad.core.units import MASS
from mdcad.sizing.cost import Money, currency, total
from mdcad.sizing.kind import Kind, OtherWay
from mdcad.sizing.selection import Trial
from mdcad.sizing.trials import selected

HALF = 0.5
# What halves the cost takes at least a third off the mass, so nothing heavier is sought.
LIGHTER = 0.67


_SOUGHT = ContextVar("hints", default=True)


@contextmanager
def without_hints() -> Iterator[None]:
    """For an answer that is wanted at once. A hint takes a selection of its own."""
    token = _SOUGHT.set(False)
    try:
        yield
    finally:
        _SOUGHT.reset(token)


def may_take_time() -> bool:
    return _SOUGHT.get()


def hint_for(element: Kind[Any], chosen: Trial[Any]) -> str:
    """One line, of the first way that does."""
    if not (chosen.passed and element.loaded and may_take_time()):
        return ""
    for way in element.other_ways():
        mass, cost = (total(chosen.parts.values(), objective) for objective in ("mass", "cost"))
        if not (trials := _lightest(element, way, LIGHTER * mass)):
            continue
        parts = [part for trial in trials for part in trial.parts.values()]
        new_mass, new_cost = way.mass + total(parts, "mass"), way.cost + total(parts, "cost")
        if halved := [name for name, share in (("mass", new_mass / mass), ("cost", new_cost / cost)) if share <= HALF]:
            sizes = "; then ".join(str(trial.size) for trial in trials)
            figures = f"{MASS.text(new_mass, count=3)} and about {Money(new_cost, currency())}"
            return f"{way.words} halves the {' and '.join(halved)}, to {figures}: {sizes}."
    return ""


def _lightest(element: Kind[Any], way: OtherWay, ceiling: float) -> Sequence[Trial[Any]]:
    """The lightest size of each of its elements, from the input on, if all together stay under the ceiling."""
    trials = []
    ceiling -= way.mass
    for keys in way.elements:
        changed: Mapping[str, Any] = {**element.typed, **keys, "objective": "mass"}
        try:
            trial = selected(type(element)(**changed), runners_up=0, ceiling=ceiling).chosen
        except InputError:
            return ()
        if not trial.passed or (ceiling := ceiling - total(trial.parts.values(), "mass")) < 0:
            return ()
        trials.append(trial)
    return trials[::-1]
