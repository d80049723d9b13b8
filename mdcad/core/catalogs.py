"""Reads the CSV catalogs.

A file opens with three comment lines, `title`, `source` and `status`. A column's header names its unit
in brackets, empty for a plain number; a header with no brackets is text. A fourth line, `later`, lists the rows that
format 1 did not ship, by their first cells and parted by semicolons. A user's own row stands for such a one.

While a design with user catalogs is sized, `rows` gives their rows. So keep nothing that is made from `rows` in a
module's constant or under `functools.cache`: use `catalog_cache`, and `InCatalog` for a key that names a row.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, wraps
from importlib import resources
from types import SimpleNamespace
from typing import Any, ParamSpec, TypeVar

from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import OneOf, Reader, folded
from mdcad.core.records import Source
from mdcad.core.spelling import suggest
from mdcad.core.units import SCALES

_HEADER = re.compile(r"(\w+)(?: \[(.*)\])?")

# What a cache holds before it starts anew.
MOST_CACHED = 4096

P = ParamSpec("P")
T = TypeVar("T")


class Row(SimpleNamespace):
    """One line of a catalog: text, SI floats, and None for an empty cell."""


@dataclass(frozen=True)
class Change:
    """A catalog as a user's files leave it. `rows` are those of `whole` that are in stock."""

    whole: Sequence[Row]
    rows: Sequence[Row]
    added: Sequence[Row] = ()
    added_file: str = ""
    stock_file: str = ""


@dataclass
class Scope:
    """The changes in force, the names of those that were read, and what was cached under them."""

    changes: Mapping[str, Change]
    read: dict[str, Change] = field(default_factory=dict)
    cached: dict[Hashable, Any] = field(default_factory=dict)


_scope: ContextVar[Scope | None] = ContextVar("catalogs", default=None)


@contextmanager
def changed(changes: Mapping[str, Change]) -> Iterator[Scope]:
    """Puts the changes in force, for this thread alone."""
    scope = Scope(changes)
    token = _scope.set(scope if changes else None)
    try:
        yield scope
    finally:
        _scope.reset(token)


def catalog_cache(function: Callable[P, T]) -> Callable[P, T]:
    """`functools.cache` for what is made from catalogs. What a user's rows went into ends with their scope."""
    shared: dict[Hashable, T] = {}

    @wraps(function)
    def cached(*arguments: P.args, **keywords: P.kwargs) -> T:
        scope = _scope.get()
        store, key = shared if scope is None else scope.cached, (function, arguments, *keywords.items())
        try:
            return store[key]
        except KeyError:
            pass
        found = function(*arguments, **keywords)
        if len(store) >= MOST_CACHED:
            store.clear()
        store[key] = found
        return found

    return cached


@dataclass(frozen=True, eq=False)
class Catalog:
    name: str
    title: str
    source: str
    status: str
    headers: Sequence[str] = field(repr=False)
    cells: Sequence[Sequence[str]] = field(repr=False)
    shipped: Sequence[Row] = field(repr=False)
    later: Sequence[Row] = field(default=(), repr=False)

    @property
    def rows(self) -> Sequence[Row]:
        """With the user's rows, and without those that are not in stock."""
        return self.shipped if _scope.get() is None or not (change := self._change()) else change.rows

    @property
    def whole(self) -> Sequence[Row]:
        """In stock or not: for a rating or a proportion, which must not depend on the supplier."""
        return change.whole if (change := self._change()) else self.shipped

    @property
    def units(self) -> dict[str, str | None]:
        """Of each column; None for text."""
        return dict(map(_column, self.headers))

    def source_of(self, row: Row) -> str:
        change = self._change()
        return f"the user's {change.added_file}" if change and row in change.added else self.source

    def cited_for(self, row: Row, label: str) -> Source:
        """With the status of the one row that was used."""
        return Source(f"{self.name}, {label}", self.source_of(row), row.status)

    def _change(self) -> Change | None:
        scope = _scope.get()
        if scope is None or self.name not in scope.changes:
            return None
        return scope.read.setdefault(self.name, scope.changes[self.name])

    def where(self, **wanted: object) -> list[Row]:
        return list(self._where(*wanted.items()))

    @catalog_cache
    def _where(self, *wanted: tuple[str, object]) -> list[Row]:
        return [row for row in self.rows if all(getattr(row, key) == value for key, value in wanted)]

    def row(self, **wanted: object) -> Row:
        found = self.where(**wanted)
        if not found and (change := self._change()) and change.stock_file:
            raise SizeError(f"needs {' '.join(map(str, wanted.values()))}, which {change.stock_file} does not list.")
        return found[0]

    def column(self, name: str) -> list[float]:
        return list(self._column(name))

    @catalog_cache
    def _column(self, name: str) -> list[float]:
        return [getattr(row, name) for row in self.rows]


class InCatalog(Reader):
    """One of the names in a column, among the rows that match `where`. A user's rows count.

    `name` may be several catalogs, parted by spaces.
    """

    def __init__(self, name: str, column: str, aliases: Mapping[str, str] | None = None, **where: str) -> None:
        self._tables = [catalog(each) for each in name.split()]
        self._column, self._aliases, self._where = column, aliases, where
        self._shipped = self._among([row for table in self._tables for row in table.shipped])
        self.words, self.accepts = self._shipped.words, self._shipped.accepts

    def read(self, value: Any) -> str:
        if all(table.whole is table.shipped for table in self._tables):
            return self._shipped.read(value)
        # Of two names that differ only in their spelling, the last counts, and that must be the user's.
        later = [row for table in self._tables for row in table.later]
        rows = sorted((row for table in self._tables for row in table.whole), key=lambda row: row not in later)
        return self._among(rows).read(value)

    def _among(self, rows: Sequence[Row]) -> OneOf:
        names = [getattr(row, self._column) for row in rows if self._where.items() <= vars(row).items()]
        taken = set(map(folded, names))
        aliases = {alias: name for alias, name in (self._aliases or {}).items() if folded(alias) not in taken}
        return OneOf(*dict.fromkeys(names), aliases=aliases)


def catalog_names() -> list[str]:
    files = resources.files("mdcad.catalogs").iterdir()
    return sorted(file.name.removesuffix(".csv") for file in files if file.name.endswith(".csv"))


_names = cache(catalog_names)


@cache
def catalog(name: str) -> Catalog:
    if name not in _names():
        hint = suggest(name, catalog_names(), "mdcad catalog")
        raise InputError(f'there is no catalog "{name}". {hint}')
    lines = (resources.files("mdcad.catalogs") / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    about = dict(line.removeprefix("# ").split(": ", 1) for line in lines if line.startswith("#"))
    headers, *cells = csv.reader(line for line in lines if not line.startswith("#"))
    columns = [_column(header) for header in headers]
    rows = [Row(**{key: _value(cell, unit) for (key, unit), cell in zip(columns, line, strict=True)}) for line in cells]
    starts = [each.split(",") for each in about["later"].split("; ")] if "later" in about else []
    later = [row for row, line in zip(rows, cells, strict=True) if any(line[: len(each)] == each for each in starts)]
    return Catalog(name, about["title"], about["source"], about["status"], headers, cells, rows, later)


def _column(header: str) -> tuple[str, str | None]:
    match = _HEADER.fullmatch(header)
    if match is None:
        raise ValueError(f"not a catalog header: {header}")
    return match[1], match[2]


def _value(cell: str, unit: str | None) -> float | str | None:
    if not cell:
        return None
    return cell if unit is None else float(cell) * SCALES[unit]
