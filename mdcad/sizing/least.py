"""Finds the passing size of least cost or mass, without rating every size."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from mdcad.core.errors import SizeError
from mdcad.core.remarks import Haste
from mdcad.core.worksheet import Worksheet
from mdcad.sizing.selection import Selection, Trial, closest, summaries

Size = TypeVar("Size")

# Where nothing passes, so many of the likeliest are rated in full to find the closest.
MOST_FINISHED = 30
# A size that takes this many times the cost or mass of the best is no runner-up.
RUNNER_UP_REACH = 1.3


class Rank(NamedTuple):
    """What is known of a size before it is rated.

    One of a later `tier` is poorer practice, and is taken only if none of an earlier tier passes. `floor` is never
    more than its cost or mass. Of the sizes of one `sort`, only the best is a runner-up. Those of one `family`
    grow with their floors, so none is rated after the first that passes.
    """

    tier: tuple[int, ...]
    floor: float
    sort: Any = None
    family: Any = None


class Attempt(Protocol[Size]):
    def __call__(self, size: Size, haste: Haste = Haste.NONE) -> Trial[Size]: ...


def select_least(
    candidates: Callable[[], Iterable[Size]],
    rank: Callable[[Size], Rank],
    attempt: Attempt[Size],
    measure: Callable[[Trial[Size]], float],
    runners_up: int,
    ceiling: float = math.inf,
    or_closest: bool = True,
) -> Selection[Size]:
    """Rates them from the lowest floor up, until no floor is under the best. None above the `ceiling` is sought.

    Where none passes, the closest is rated in full, unless it is of no use to the caller.
    """
    try:
        ranked = sorted(((rank(size), size) for size in candidates()), key=lambda entry: entry[0][:2])
        if not ranked:
            raise SizeError("no standard size agrees with the sizes given.")
    except SizeError as refusal:
        nothing: Any = None
        return Selection(Trial(nothing, Worksheet(), {}, refusal), [], [], 0)
    search = _Search(attempt, measure, runners_up, ceiling)
    search.run(ranked, Haste.AT_MISFIT if len(ranked) > 1 else Haste.NONE)
    if not search.leaders and ceiling == math.inf:
        misfits = {id(trial.size) for trial in search.failed if trial.cut_short and trial.sheet.passed}
        search.failed = [trial for trial in search.failed if id(trial.size) not in misfits]
        search.run([entry for entry in ranked if id(entry[1]) in misfits], Haste.AT_FAILURE)
    failed = search.failed
    if search.leaders:
        (least, chosen), *others = search.leaders
        near = [trial for found, trial in others if found <= RUNNER_UP_REACH * least]
        return Selection(chosen, summaries(failed), near, len(failed) + len(search.leaders))
    if ceiling < math.inf or not or_closest:
        return Selection(
            Trial(ranked[0][1], Worksheet(), {}, SizeError("none is lean enough and passes.")), [], [], len(failed)
        )
    chosen = _closest(failed, attempt)
    return Selection(chosen, summaries([each for each in failed if each.size is not chosen.size]), [], len(failed))


@dataclass
class _Search(Generic[Size]):
    attempt: Attempt[Size]
    measure: Callable[[Trial[Size]], float]
    runners_up: int
    ceiling: float
    failed: list[Trial[Size]] = field(default_factory=list)
    # The best and its runners-up, each with its cost or mass.
    leaders: list[tuple[float, Trial[Size]]] = field(default_factory=list)

    def run(self, ranked: list[tuple[Rank, Size]], haste: Haste) -> None:
        best: dict[Any, tuple[float, Trial[Size]]] = {}
        settled: set[Any] = set()
        tier, bar = ranked[0][0].tier if ranked else (), self.ceiling
        for number, (known, size) in enumerate(ranked):
            if known.floor >= bar or (known.tier != tier and (best or self.ceiling < math.inf)):
                break
            tier, sort = known.tier, number if known.sort is None else known.sort
            if known.family in settled or (sort in best and known.floor >= best[sort][0]):
                continue
            trial = self.attempt(size, haste)
            if not trial.passed or trial.sheet.unrated:
                self.failed.append(trial)
                continue
            settled |= {known.family} - {None}
            if (found := self.measure(trial)) < min(self.ceiling, best.get(sort, (math.inf,))[0]):
                best[sort] = found, trial
                self.leaders = sorted(best.values(), key=lambda entry: entry[0])[: self.runners_up + 1]
                last = self.leaders[-1][0] if len(self.leaders) > self.runners_up else math.inf
                bar = min(self.ceiling, RUNNER_UP_REACH * self.leaders[0][0], last)


def _closest(failed: list[Trial[Size]], attempt: Attempt[Size]) -> Trial[Size]:
    """A rating that was cut short has at least the margin of the whole one."""
    finished = [trial for trial in failed if not trial.cut_short]
    margin = max(
        (each.sheet.margin for each in finished if not (each.refusal or each.sheet.unrated)), default=-math.inf
    )
    for trial in sorted((each for each in failed if each.cut_short), key=lambda each: -each.sheet.margin)[
        :MOST_FINISHED
    ]:
        if trial.sheet.margin <= margin:
            break
        finished.append(whole := attempt(trial.size))
        margin = margin if whole.refusal or whole.sheet.unrated else max(margin, whole.sheet.margin)
    # A size that fails its rating says more than one that has none.
    rated = [trial for trial in finished if not (trial.refusal or trial.sheet.unrated)]
    unrated = [trial for trial in finished if trial.passed]
    return closest(rated or unrated[:1] or finished)
