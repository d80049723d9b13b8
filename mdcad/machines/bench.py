"""Where a machine sizes its elements, and gathers their checks and its rules of thumb on one worksheet."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from mdcad.core.choices import AS_BUILT, pins_of
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Inputs, in_si, key
from mdcad.core.materials import Material, MaterialKey
from mdcad.core.records import Advice, Check, Doubt, Unverified
from mdcad.core.spelling import suggest
from mdcad.core.worksheet import Worksheet
from mdcad.machines.cases import Choice, Fits, Keys, Loads, Sized, best, label_of, yield_share
from mdcad.machines.rules import Rule
from mdcad.parts.part import Part
from mdcad.sizing.advice import failure_of
from mdcad.sizing.element import Element
from mdcad.sizing.keeping import member_choices
from mdcad.sizing.preferences import wished
from mdcad.sizing.result import Result
from mdcad.sizing.selection import Selection
from mdcad.sizing.summing import result_of

# What a user may say of one part. Its length, its loads and its place are the machine's.
OPEN_KEYS = ("height", "width", "diameter", "wall", "corner_radius", "leg", "bolt", "factors")
# The kinds that are a part themselves, and so can have a material of their own.
STOCK_KINDS = ("beam", "column", "shaft", "pin")


class MaterialHolder(Inputs):
    material: MaterialKey = key(..., "of one part")


class Bench:
    """`given` holds the user's keys for each element, under its name."""

    def __init__(self, sheet: Worksheet, material: Material, given: Mapping[str, Keys], kept: bool = True) -> None:
        self.sheet, self.material, self.given, self.kept = sheet, material, given, kept
        # For each element, the share of the storm's pressure at which it yields.
        self.yield_shares: dict[str, Callable[[], float]] = {}
        self.results: dict[str, Sized] = {}
        self._rules: dict[str, Rule] = {}
        self._stocked: dict[str, str] = {}
        self._fatal: Collection[type] = ()
        # What its scratch benches have sized, by all that decided it. A machine settles by sizing much again.
        self._found: dict[str, Choice] = {}
        # Welds, bolts and pins bear on more than one part, so they are rated on the weakest steel of any.
        steels = (each for each in map(self.material_of, given) if each and each.family == "steel")
        self.weakest = min([material, *steels], key=lambda each: each.static_strength)

    def scratch(self, fatal: Collection[type] = ()) -> Bench:
        """For a first sizing, of which only the checks are looked at.

        An element of a `fatal` kind raises SizeError at its first failure.
        """
        other = Bench(self.sheet.scratch(), self.material, self.given, kept=False)
        other._rules, other._found, other._fatal = self._rules, self._found, fatal
        return other

    def material_of(self, name: str) -> Material | None:
        """That the user gave for one part."""
        if "material" not in self.given.get(name, {}):
            return None
        try:
            return MaterialHolder(material=self.given[name]["material"]).material
        except InputError as error:
            raise InputError(error.cause, f"parts.{name}.material") from None

    def rule(self, rule: Rule) -> float:
        self._rules[rule.name] = rule
        return rule.value

    def size(
        self,
        name: str,
        kind: type[Element[Any]],
        *,
        options: Sequence[Keys] = ({},),
        storm: Callable[[float], Keys] | None = None,
        fits: Fits | None = None,
        cases: Loads | None = None,
        own: Sequence[str] = (),
        **keys: Any,
    ) -> Sized:
        """The first size that passes every case, or else the closest. A bare number among the keys is in SI.

        `options` are sizes to try in turn, and `fits` filters the kind's own. `storm` gives a case at any
        share of the storm's pressure. `own` are keys of the user's that the machine has read itself.
        """
        usual = {
            "material": self.material if kind.kind() in STOCK_KINDS else self.weakest,
            "safety_factor": self.sheet.required,
        }
        keys = {each: value for each, value in usual.items() if each in kind.model_fields} | keys
        loads = ({"storm": storm(1.0)} if storm else {}) | dict(cases or {}) or {"": {}}
        given = {each: value for each, value in self._given(name, kind, keys).items() if each not in own}
        distinct = {repr(option | given): option for option in map(dict, options)}.values()
        fixed = in_si(kind, keys) | {AS_BUILT: self.pins(name)}
        offered = self.sheet.pinned(f"{name}_option", (in_si(kind, each) for each in distinct))
        wholes: list[Keys] = [fixed | each | given for each in offered]
        try:
            chosen, elements, trials = self._best(kind, wholes, loads, fits, bool(given))
        except InputError as error:
            if given:
                raise InputError(str(error), f"parts.{name}") from None
            raise SizeError(f"the {name} cannot be rated: {error}") from None
        for case, trial in trials.items():
            if self.kept:
                selection = Selection(trial, [], [], 1)
                failure = failure_of(elements[case], selection, mends=False)
                self.adopt(name, result_of(elements[case], selection, failure), case)
            else:
                self._take_checks(name, case, trial.sheet.checks)
        self.results[name] = sized = Sized(name, trials, next(iter(elements.values())))
        if len(distinct) > 1 or f"{name}_option" in self.sheet.pins:
            self.sheet.chose(f"{name}_option", offered[wholes.index(chosen)])
        if storm:
            self.yield_shares[name] = lambda: yield_share(
                lambda share: kind(**{**chosen, **in_si(kind, storm(share))}), sized.trial.size
            )
        return sized

    def adopt(self, name: str, result: Result, case: str = "", unanswered: Collection[str] = ()) -> None:
        """Its checks and warnings become the machine's. Its parts do not, as only the machine can place them.

        The machine answers an element's advice itself, but for that about the `unanswered` members.
        """
        self.sheet.elements[label_of(name, case)] = replace(result, parts={})
        # The parts are those of the first case.
        for choice, text in member_choices(result).items():
            self.sheet.choices.setdefault(f"{name}_{choice}", text)
        self._take_checks(name, case, result.checks)
        self.sheet.cite(*result.worksheet.sources.values())
        for notice in result.warnings:
            answered = isinstance(notice, Advice) and notice.member not in unanswered
            # The machine has read the user's text and cited the sources itself.
            known = isinstance(notice, Doubt | Unverified) or notice.message in dict(self.sheet.warnings).values()
            if not (answered or known):
                self.sheet.warn(f"{name}_{notice.name}", notice.message)

    def answer(self, *names: str) -> None:
        """Takes back the warnings of those names, which the machine has dealt with in its own way."""
        self.sheet.warnings[:] = [each for each in self.sheet.warnings if each.name not in names]

    def pins(self, name: str) -> dict[str, str]:
        """The key `as_built` of an element that the machine sizes itself, and then adopts under that name."""
        return pins_of(self.sheet.pins, name)

    def limit(self, owner: str, name: str, **terms: Any) -> None:
        self.sheet.limit(name, **terms)
        self.sheet.checks[-1] = replace(self.sheet.checks[-1], owner=owner)

    def stocked(self, name: str, part: Part) -> str:
        """The name of a bought part that several joints may use: like ones get one name, and unlike ones a number."""
        taken = sum(each.rpartition("_")[0] == name for each in self._stocked.values())
        return self._stocked.setdefault(part.designation, f"{name}_{taken + 1}")

    def close(self) -> None:
        """States the rules that were followed, and refuses what the user said of a part that there is not."""
        self.sheet.heading("Rules of thumb")
        for rule in self._rules.values():
            self.sheet.note(rule.name, rule.value, rule.dimension, source=rule.source)
        for name in self.given.keys() - self.results.keys():
            raise InputError(f"is no part of this machine. {suggest(name, list(self.results))}", f"parts.{name}")

    def _best(
        self, kind: type[Element[Any]], options: Sequence[Keys], loads: Loads, fits: Fits | None, given: bool
    ) -> Choice:
        if fits or len(options) > 1 or (self.kept and not self._found):
            return best(kind, options, loads, fits, given, kind in self._fatal)
        label = repr((kind, options, loads, wished()))
        found = self._found.pop(label, None) or best(kind, options, loads, fits, given, kind in self._fatal)
        # The worksheets of one that is kept are written on further, so they serve only once.
        if not self.kept:
            self._found[label] = found
        return found

    def _take_checks(self, name: str, case: str, checks: Sequence[Check]) -> None:
        label = label_of(name, case)
        self.sheet.checks += [replace(check, name=f"{label}_{check.name}", owner=name) for check in checks]

    def _given(self, name: str, kind: type[Element[Any]], fixed: Keys) -> Keys:
        free = [each for each in OPEN_KEYS if each in kind.model_fields and each not in fixed]
        free += ["material"] * (kind.kind() in STOCK_KINDS)
        for each in self.given.get(name, {}).keys() - set(free):
            raise InputError(f"cannot be set. This part takes {', '.join(free)}.", f"parts.{name}.{each}")
        return self.given.get(name, {})
