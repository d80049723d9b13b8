"""The one record of a calculation. Terminal, JSON and reports are views of it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar, cast

from mdcad.core.choices import Pins, narrowed, sort_of
from mdcad.core.errors import InputError, SizeError
from mdcad.core.formula import Formula
from mdcad.core.quantities import read_quantity
from mdcad.core.records import (
    Blank,
    Check,
    Closeup,
    Plot,
    Step,
    Table,
    Unrated,
)
from mdcad.core.remarks import CutShort, Haste, Remarks
from mdcad.core.units import NUMBER, Dimension

T = TypeVar("T")
Value = TypeVar("Value", bound=float | str)


class _Studies(list[tuple[str, Callable[..., Iterable[Any]], tuple[object, ...]]]):
    """They stay behind when a sheet is sent to another process, so their functions may be of any sort."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _Studies, ()


class Memory(dict[Hashable, list[tuple[object, Any, dict[str, Any]]]]):
    """What `recall` has found during one selection, each with its facts and its choices. It stays in this process."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Memory, ()


class Worksheet(Remarks):
    """Steps, checks and warnings, in the order of the hand calculation."""

    def __init__(
        self,
        required: float = 1.0,
        factors: Mapping[str, Any] | None = None,
        haste: Haste = Haste.NONE,
        pins: Pins | None = None,
        memory: Memory | None = None,
    ) -> None:
        super().__init__(haste)
        self.required = required
        # What `select` has taken, by the name of each choice; and what it is to take, as the design was built so.
        self.choices: dict[str, Any] = {}
        self.pins = pins or {}
        self.memory = memory
        self.steps: dict[str, Step] = {}
        self.checks: list[Check] = []
        self.tables: list[Table] = []
        self._plots: list[Callable[[], Plot]] = []
        self._studies = _Studies()
        self.blanks: list[Blank] = []
        # Of a machine: the results of its elements, how its parts are joined, and the places that a drawing enlarges.
        self.structure: Any = None
        self.elements: dict[str, Any] = {}
        self.closeups: list[Closeup] = []
        self.factor_names: set[str] = set()
        self._factors = factors or {}
        self._factor_values: dict[str, float] = {}
        self._incidental = False
        self._heading = [""]

    def __getitem__(self, name: str) -> Any:
        """The SI value of an earlier step."""
        return self.steps[self._prefix + name].value

    def of(self, member: str, incidental: bool = False) -> Worksheet:
        """A view of this sheet that starts each name with the member's: `pinion_bending_stress`."""
        view = self._view()
        view._prefix = f"{self._prefix}{member}_"
        view._incidental = self._incidental or incidental
        return view

    def _view(self) -> Worksheet:
        """A shallow copy, in a fifth of the time that `copy.copy` takes."""
        view = object.__new__(type(self))
        view.__dict__ = self.__dict__.copy()
        return view

    def for_other_parts(self) -> Worksheet:
        """A copy with its steps and checks, and without what it says of the parts that were rated on it."""
        other = self._view()
        other.warnings, other.sources, other.spins = list(self.warnings), dict(self.sources), []
        other._studies = _Studies()
        return other

    def scratch(self, sort: type[Worksheet] | None = None) -> Worksheet:
        """An empty sheet with the same settings, for trying a size."""
        blank = (sort or Worksheet)(self.required, self._factors, Haste.NONE, self.pins, self.memory)
        blank.choices = dict(self.choices)
        blank._prefix, blank._factor_values = self._prefix, self._factor_values
        return blank

    def heading(self, title: str) -> None:
        """Groups the steps that follow."""
        self._heading[0] = title

    def step(self, formula: Formula[...], *arguments: float, name: str = "") -> float:
        """Computes and records a formula, under its function's name unless another is given."""
        name = name or formula.name
        if formula.factor and (given := self._given(name, formula.gives, formula.symbol)) is not None:
            return given
        value = float(formula.function(*arguments))
        self._record(name, value, formula.gives, formula.symbol, formula.source, formula.factor, formula, arguments)
        return value

    def note(self, name: str, value: Value, dimension: Dimension = NUMBER, symbol: str = "", source: str = "") -> Value:
        """Records a size, or a value that no one-line equation gives. `source` says how it was found."""
        self._record(name, value, dimension, symbol, source)
        return value

    def factor(
        self,
        name: str,
        value: float | Callable[[], float],
        dimension: Dimension = NUMBER,
        symbol: str = "",
        source: str = "",
    ) -> float:
        """Records a looked-up factor. Pass a function where the look-up could refuse and the user may know."""
        if (given := self._given(name, dimension, symbol)) is not None:
            return given
        found = float(value() if callable(value) else value)
        self._record(name, found, dimension, symbol, source, True)
        return found

    def check(
        self,
        name: str,
        *,
        demand: float,
        capacity: float,
        dimension: Dimension,
        required: float | None = None,
        remedy: str = "",
    ) -> bool:
        """A failure mode. It needs the element's safety factor unless `required` says otherwise."""
        needed, name = self.required if required is None else required, self._prefix + name
        check = Check(name, float(demand), float(capacity), dimension, needed, False, remedy, self._incidental)
        return self._judged(check)

    def limit(
        self, name: str, *, demand: float, capacity: float, dimension: Dimension = NUMBER, remedy: str = ""
    ) -> bool:
        """A bound of geometry or good practice: the capacity must reach the demand."""
        return self._judged(Check(self._prefix + name, float(demand), float(capacity), dimension, 1.0, True, remedy))

    def _judged(self, check: Check) -> bool:
        self.checks.append(check)
        if not (passed := check.passed) and self.haste:
            raise CutShort
        return passed

    def overrule(self, name: str, message: str) -> None:
        """Makes a failed check govern, where the others fail only because it does."""
        self.checks[:] = [replace(each, incidental=each.name != self._prefix + name) for each in self.checks]
        self.warn(name, message)

    @property
    def unrated(self) -> bool:
        own = any(isinstance(notice, Unrated) for notice in self.warnings)
        return own or any(each.worksheet.unrated for each in self.elements.values())

    def draw(self, plot: Callable[..., Plot], *arguments: object) -> None:
        """Notes how to make a diagram. The work is left until a report asks for it."""
        self._plots.append(partial(plot, *arguments))

    def study(self, studies: Callable[..., Iterable[Any]], *arguments: object) -> None:
        """Notes how to model a part by finite elements. If that is asked for, the function gets the finished sheet
        before its arguments, and yields each `Study`.
        """
        self._studies.append((self._prefix, studies, arguments))

    def studies(self) -> Iterator[Any]:
        for prefix, studies, arguments in self._studies:
            view = self._view()
            view._prefix = prefix
            yield from studies(view, *arguments)

    def checked(self, name: str) -> Check:
        """An earlier check."""
        return {check.name: check for check in self.checks}[self._prefix + name]

    def plots(self) -> list[Plot]:
        return [plot() for plot in self._plots]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def governing(self) -> Check | None:
        """The worst failed check, or else the failure mode with the least margin."""
        failed = [check for check in self.checks if not check.passed]
        modes = [check for check in self.checks if check.principal]
        return min(failed or modes, key=lambda check: (not check.principal, check.margin), default=None)

    @property
    def margin(self) -> float:
        """The least of any check: how near a failed size comes to passing."""
        return _margin(self.checks)

    def recall(self, label: Hashable, facts: object, search: Callable[[], T]) -> T:
        """What `search` finds, or found for an earlier size of the same element with equal `facts`.

        `label` sorts those facts roughly. The search must leave nothing on this sheet but its choices.
        """
        if self.memory is None:
            return search()
        before = [name for name in self.choices if name.startswith(self._prefix)]
        known = self.memory.setdefault((self._prefix, label, *before), [])
        for others, found, choices in known:
            if others == facts:
                self.choices.update(choices)
                return cast(T, found)
        count, found = len(self.choices), search()
        known.append((facts, found, dict(itertools.islice(self.choices.items(), count, None))))
        return found

    def select(
        self,
        options: Iterable[T],
        rate: Callable[[T, Worksheet], object],
        name: str = "",
        sort: type[Worksheet] | None = None,
    ) -> T:
        """The first option that passes on a scratch sheet, or else the one that comes closest.

        For a choice inside a rating, such as the length of a key. The caller then rates it on this sheet.
        `as_built.toml` keeps it under `name`, or else under that of the options' class. `sort` is that of the
        scratch sheets.
        """
        first = list(itertools.islice(rest := iter(options), 1))
        stem = self._prefix + (name or "".join(map(sort_of, first)))
        numbered = (f"{stem}_{number}" for number in itertools.count(2))
        name = next(each for each in itertools.chain([stem], numbered) if each not in self.choices)
        options = itertools.chain(first, rest)
        self.choices[name] = None
        try:
            options = narrowed(options, self.pins[name]) if name in self.pins else options
            chosen = self._first_passing(options, rate, sort)
        finally:
            del self.choices[name]
        self.choices[name] = chosen
        return chosen

    def pinned(self, name: str, options: Iterable[T]) -> list[T]:
        """For a search that `select` cannot do: the option that `chose` noted when the design was built, or all."""
        text = self.pins.get(self._prefix + name)
        return list(options) if text is None else narrowed(options, text)

    def chose(self, name: str, option: object) -> None:
        self.choices[self._prefix + name] = option

    def _first_passing(
        self, options: Iterable[T], rate: Callable[[T, Worksheet], object], sort: type[Worksheet] | None
    ) -> T:
        failed: list[tuple[list[Check], T]] = []
        refusal = SizeError("no standard size is left to try.")
        for option in options:
            trial = self.scratch(sort)
            try:
                rate(option, trial)
            except SizeError as error:
                refusal = error
                continue
            if trial.passed:
                return option
            failed.append((trial.checks, option))
        if not failed:
            raise refusal
        return max(failed, key=lambda entry: _margin(entry[0]))[1]

    def _given(self, name: str, dimension: Dimension, symbol: str) -> float | None:
        """A factor set by hand: under its full name, or under its bare name for every member."""
        self.factor_names.update((self._prefix + name, name))
        key = self._prefix + name if self._prefix + name in self._factors else name
        if key not in self._factors:
            return None
        if key not in self._factor_values:
            self._factor_values[key] = _read_factor(key, self._factors[key], dimension)
        value = self._factor_values[key]
        self._record(name, value, dimension, symbol, "given", True, given=True)
        return value

    def _record(
        self,
        name: str,
        value: float | str,
        dimension: Dimension,
        symbol: str,
        source: str,
        factor: bool = False,
        formula: Formula[...] | None = None,
        arguments: tuple[float, ...] = (),
        given: bool = False,
    ) -> None:
        name = self._prefix + name
        if name in self.steps:
            raise KeyError(f"the worksheet already has a step named {name}")
        expression, symbols = (formula.expression, formula.operands) if formula else ("", None)
        fields = name, value, dimension, symbol, expression, symbols, arguments, source, self._heading[0], factor, given
        self.steps[name] = tuple.__new__(Step, fields)


def _margin(checks: Sequence[Check]) -> float:
    failed = [check for check in checks if not check.passed]
    return min((check.margin for check in failed or checks), default=float("inf"))


def _read_factor(name: str, text: object, dimension: Dimension) -> float:
    try:
        value = read_quantity(text, dimension)
    except InputError as error:
        raise InputError(error.cause, f"factors.{name}") from None
    if value <= 0:
        raise InputError(f'"{text}" must be above zero.', f"factors.{name}")
    return value
