"""Judges a design that is refused or fails: the cause that is named is true, and a wider search finds no size."""

import contextlib
import copy
import itertools
import math
import re
from random import Random

import mdcad
from mdcad.core.errors import SizeError
from mdcad.sizing.kinds import element_class
from mdcad.sizing.nearby import scaled, words_of
from mdcad.sizing.preferences import preferring
from mdcad.sizing.trials import attempt, selected
from tests.properties.designs import spread
from tests.sweep.faults import Fault, falls_short
from tests.sweep.printed import lighter
from tests.sweep.quotas import is_machine

# So many of a kind's sizes and leaner forms are rated, and so many are given that it did not offer. Of more, a sample.
MOST_RATED, MOST_TRIMMED, MOST_GIVEN = 100, 50, 8
# A size that is given must pass at two values so far apart, as one that passes only by a hair is no size to find.
APART = 1.3


def verify_bad_input(kind, keys, error, size):
    """The key that is named was given and is the cause, or else the message asks for it."""
    said, path = f"{error.key}: {error.cause}", re.split(r"[.\[]", error.key)
    if path[0] not in element_class(kind).model_fields:
        raise Fault(f"the refusal names no key of this kind: {said}")
    if path[0] not in keys:
        if not re.search(r"\b(missing|needed|[Gg]ive)\b", error.cause):
            raise Fault(f"the refusal blames a key that was not given: {said}")
        return
    table = fewer = copy.deepcopy(keys)
    while len(path) > 1 and isinstance(table[path[0]], dict) and path[1] in table[path[0]]:
        table = table[path.pop(0)]
    del table[path[0]]
    try:
        size(fewer)
    except mdcad.InputError as again:
        if again.cause == error.cause and again.key == error.key:
            raise Fault(f"the refusal stays when its key is left out: {said}") from None
    _search_offers(kind, keys, said)


def verify_failure(kind, keys, result):
    said = result.failure
    named = any(said.startswith(f"fails {check.name}: ") and falls_short(check, 0) for check in result.checks)
    if not (named or said.startswith("has no standard size that fits: ")):
        raise Fault(f"the refusal names no check that fails: {said}")
    sheets = _search_offers(kind, keys, said)
    if not result.mends:
        _search_between(kind, keys, result, sheets)


def _search_offers(kind, keys, said):
    """Rates the kind's sizes and their leaner forms, each in full and by itself. A machine's selection does that."""
    random, sheets = Random(said), []
    if is_machine(kind):
        return sheets
    with contextlib.suppress(mdcad.InputError):
        element = element_class(kind)(**keys)
        with preferring(**element.inherited):
            sizes = _sample(random, element.candidates(), MOST_RATED)
            for size in (*sizes, *_sample(random, itertools.chain(*map(element.trims, sizes)), MOST_TRIMMED)):
                if _passes(trial := attempt(element, size)):
                    raise Fault(f"selection missed {size}, which passes: {said}")
                sheets.append(trial.sheet)
    return sheets


def _search_between(kind, keys, result, sheets):
    """Gives each size that was left out, in turn, at random values from 0.6 to 2.5 times that of the closest size.

    A value beyond the ends of the series that was searched is no standard size, so it refutes nothing.
    """
    element, random = element_class(kind), Random(result.failure)
    steps = result.worksheet.steps | _under_less_load(element, keys, result)
    tries = []
    for name in (name for name in element.sizes if name not in keys):
        tries += [(name, [word]) for word in words_of(element, name)]
        if name in steps and not isinstance(steps[name].value, str):
            series = {sheet[name] for sheet in sheets if name in sheet.steps}
            low, high = (min(series), max(series)) if len(series) > 1 else (0, math.inf)
            for factor in (spread(random, 0.6, 2.5 / APART) for _ in range(3)):
                if low < factor * steps[name].value < high:
                    tries.append((name, [scaled(element, steps[name], factor * each) for each in (1, APART)]))
    for name, values in random.sample(tries, min(len(tries), 1 if is_machine(kind) else MOST_GIVEN)):
        if all((trial := _chosen(element, keys | {name: value})) and _passes(trial) for value in values):
            raise Fault(f"with {name} = {values[0]}, which was left out, it passes: {result.failure}")


def _under_less_load(element, keys, result):
    """Where no size could even be rated, the values of one for a lighter duty."""
    if result.size != "no size" or is_machine(result.kind):
        return {}
    trials = (_chosen(element, lighter(keys, share)) for share in (3, 10, 100))
    return next((trial.sheet.steps for trial in trials if trial and trial.passed), {})


def _chosen(element, keys):
    with contextlib.suppress(mdcad.InputError):
        given = element(**keys)
        with preferring(**given.inherited):
            return selected(given, runners_up=0, or_closest=False).chosen
    return None


def _passes(trial):
    return trial.passed and not trial.sheet.unrated


def _sample(random, options, most):
    found = []
    with contextlib.suppress(SizeError):
        found.extend(options)
    return found if len(found) <= most else [found[-1], found[0], *random.sample(found[1:-1], max(0, most - 2))][:most]
