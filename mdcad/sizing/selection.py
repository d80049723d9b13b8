"""Walks standard sizes through a rating, and keeps the first that passes."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from mdcad.core.errors import SizeError
from mdcad.core.materials import Material
from mdcad.core.worksheet import Worksheet
from mdcad.parts.part import Part
from mdcad.sizing.cost import total
from mdcad.sizing.result import Alternative

Size = TypeVar("Size")

RUNNERS_UP = 2
# Of the sizes that failed, the ones nearest the chosen size are kept.
REJECTED_KEPT = 25
# Where none passes, so many of the closest are tried in their leaner forms.
TRIMMED_FAILURES = 4


@dataclass(frozen=True)
class Trial(Generic[Size]):
    size: Size
    sheet: Worksheet
    parts: Mapping[str, Part]
    refusal: SizeError | None = None
    # By their keys, the steels that stood in for defaults which are weaker or not sold in this size.
    materials: dict[str, Material] = field(default_factory=dict)
    # Its rating ended at the first check that failed, so it has no parts.
    cut_short: bool = False

    @property
    def passed(self) -> bool:
        return self.refusal is None and not self.cut_short and self.sheet.passed

    def summary(self) -> Alternative:
        governing = self.sheet.governing
        if self.cut_short and self.sheet.passed and (misfit := self.sheet.misfit):
            return Alternative(str(self.size), misfit.message)
        reason = self.refusal.cause if self.refusal else governing.verdict() if governing else "passes"
        return Alternative(str(self.size), reason)

    def alternative(self, reason: str, keys: Mapping[str, Any]) -> Alternative:
        """Of one that passes."""
        found = Alternative(str(self.size), reason)
        found.cost, found.mass = (total(self.parts.values(), objective) for objective in ("cost", "mass"))
        found.sizes = dict(keys)
        return found


@dataclass(frozen=True)
class Selection(Generic[Size]):
    """When nothing passes, `chosen` is the size that comes closest."""

    chosen: Trial[Size]
    rejected: list[Alternative]
    runners_up: list[Trial[Size]]
    tried: int


def select(
    candidates: Callable[[], Iterable[Size]],
    trims: Callable[[Size], Iterable[Size]],
    attempt: Callable[[Size], Trial[Size]],
    runners_up: int = RUNNERS_UP,
) -> Selection[Size]:
    def leanest(passing: Trial[Size], failures: list[Trial[Size]]) -> Trial[Size]:
        for trial in map(attempt, trims(passing.size)):
            if trial.passed:
                return trial
            failures.append(trial)
        return passing

    failed: list[Trial[Size]] = []
    try:
        trials = map(attempt, candidates())
        for trial in trials:
            if trial.passed:
                chosen = leanest(trial, failed)
                later = (trial for trial in itertools.islice(trials, 3 * runners_up) if trial.passed)
                others = [leanest(trial, []) for trial in itertools.islice(later, runners_up)]
                return Selection(chosen, summaries(failed), others, len(failed) + 1)
            failed.append(trial)
        if not failed:
            raise SizeError("no standard size agrees with the sizes given.")
    except SizeError as refusal:
        nothing: Any = None
        return Selection(Trial(nothing, Worksheet(), {}, refusal), [], [], 0)
    chosen = closest(failed)
    # A leaner form may pass where the full one does not: a narrower band bends a given pin less.
    rated = sorted((trial for trial in failed if trial.refusal is None), key=lambda trial: -trial.sheet.margin)
    for near in rated[:TRIMMED_FAILURES]:
        if (trimmed := leanest(near, [])).passed:
            return Selection(trimmed, summaries(failed), [], len(failed) + 1)
    return Selection(chosen, summaries([trial for trial in failed if trial is not chosen]), [], len(failed))


def closest(failed: list[Trial[Size]]) -> Trial[Size]:
    rated = [trial for trial in failed if trial.refusal is None]
    return max(rated, key=lambda trial: trial.sheet.margin) if rated else _telling(failed)


def _telling(refused: list[Trial[Size]]) -> Trial[Size]:
    """The refusal that stands in the way. That of the smallest size may say no more than that it is too small.

    It is of the sort that came latest in a rating: the one that most of those sizes share, or else the first.
    """
    sorts: dict[str, list[Trial[Size]]] = {}
    for trial in refused:
        sorts.setdefault(re.sub(r"[\d.]+", "", str(trial.refusal)), []).append(trial)
    latest = max(sorts.values(), key=lambda trials: (max(len(trial.sheet.steps) for trial in trials), len(trials)))
    causes = [str(trial.refusal) for trial in latest]
    cause, count = Counter(causes).most_common(1)[0]
    return latest[causes.index(cause) if 2 * count > len(causes) else 0]


def summaries(trials: list[Trial[Size]]) -> list[Alternative]:
    return [trial.summary() for trial in trials[-REJECTED_KEPT:]]
