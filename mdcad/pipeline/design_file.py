"""Reads a design from a file, a template or `key=value` words, and sizes it."""

from __future__ import annotations

import os
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from mdcad.core.bounds import DEEPEST, TOO_DEEP, refuse_unbounded
from mdcad.core.catalogs import Change, Scope, changed
from mdcad.core.errors import InputError
from mdcad.core.inputs import Measure, OneOf, Text, Value, key
from mdcad.core.spelling import known_as, suggest
from mdcad.core.text import MB, key_name, read_bytes
from mdcad.core.typed_toml import read_toml, refuse_deep, respelled
from mdcad.core.units import LENGTH, MM, Amount, mm
from mdcad.core.version import FORMAT
from mdcad.sizing.design import Design
from mdcad.sizing.kinds import LISTED, element_class, kind_names, template_names, template_text
from mdcad.sizing.preferences import PREFERENCES, Preferences, preferring
from mdcad.sizing.result import Result

LARGEST_FILE = MB
MOST_TABLES = 500


class Settings(Preferences):
    """The keys above the first table of a design file."""

    format: Annotated[int, Measure(least=1, whole=True)] = key(1, "the version of the file format")
    title: Annotated[str, Text()] = key("", "shown on the report and the drawings")
    units: Annotated[str, OneOf("metric", "us")] = key("metric", "of the terminal and the report; files stay metric")
    chord_error: Annotated[Value, Measure(LENGTH, 0.001 * MM, MM)] | None = key(None, "of the STL files; 0.01 mm")
    catalogs: Annotated[str, Text()] = key("", "a folder of your own catalog rows and stock lists")


@dataclass
class Source:
    """`label` starts each message about it. `home` is where a relative path in it starts.

    Where `only_catalogs` is set, it may name no other folder of catalogs; when that is empty, none at all.
    """

    name: str
    label: str
    data: dict[str, Any]
    home: Path = Path()
    only_catalogs: str | None = None

    @property
    def tables(self) -> dict[str, dict[str, Any]]:
        return {name: table for name, table in self.data.items() if isinstance(table, dict)}


def size_design(source: str | os.PathLike[str], words: Sequence[str] = ()) -> Design:
    opened = _open(source, bool(words))
    for word in words:
        _apply(word, opened)
    return size_source(opened)


def size_source(opened: Source) -> Design:
    settings = _settings(opened)
    if not opened.tables:
        raise InputError("holds no element. `mdcad new gear_pair` writes a file to start from.", where=opened.label)
    if len(opened.tables) > MOST_TABLES:
        raise InputError(f"has more than {MOST_TABLES} tables, which is the limit.", where=opened.label)
    wishes = ({"stock": "inch"} if settings.units == "us" else {}) | settings.wishes()
    with preferring(**wishes):
        results = _sized(opened, _changes(opened, settings.catalogs))
    try:
        return Design(
            opened.name,
            results,
            settings.title,
            settings.units,
            settings.chord_error and mm(settings.chord_error),
            wishes | ({} if settings.kerf is None else {"kerf": str(Amount(settings.kerf, LENGTH))}),
            opened.home / settings.catalogs.replace("\\", "/") if settings.catalogs else None,
        )
    except InputError as error:
        raise error.at(opened.label) from None


def catalog_folder(source: str | os.PathLike[str], words: Sequence[str] = ()) -> Path | None:
    """None if the design names none, or cannot be read that far."""
    try:
        opened = _open(source, bool(words))
        for word in words:
            _apply(word, opened)
        folder = _settings(opened).catalogs
    except InputError:
        return None
    return opened.home / folder.replace("\\", "/") if folder else None


def _changes(source: Source, folder: str) -> dict[str, Change]:
    if not folder:
        return {}
    from mdcad.core.user_catalogs import read_changes

    if source.only_catalogs not in (None, folder):
        cause = "is read only as it stands in the file that `mdcad serve FILE` was started with."
        raise InputError(cause, "catalogs", source.label)
    try:
        return read_changes(source.home / folder.replace("\\", "/"))
    except InputError as error:
        raise (error if error.where else error.at(source.label)) from None


def _sized(source: Source, changes: Mapping[str, Change]) -> dict[str, Result]:
    if changes:
        from mdcad.core.user_catalogs import cite_changes, for_kind

    # Every table is read before any is sized, so that a slip in the last is found at once.
    elements, results = {}, {}
    try:
        for name, table in source.tables.items():
            if "kind" not in table:
                raise InputError(f"is missing. Known: {', '.join(kind_names())}.", "kind")
            refuse_unbounded(table["kind"], "kind")
            kind = element_class(key_name(table["kind"]) if isinstance(table["kind"], str) else table["kind"])
            with _using(for_kind(changes, kind.kind()) if changes else {}) as scope:
                elements[name] = kind(**{k: v for k, v in table.items() if k != "kind"}), scope
        for name, (element, reading) in elements.items():
            with _using(reading.changes) as scope:
                results[name] = element.size()
            if changes:
                cite_changes(reading.read | scope.read, results[name].worksheet)
    except InputError as error:
        raise error.at(f"{source.label} [{name}]".strip()) from None
    return results


@contextmanager
def _using(changes: Mapping[str, Change]) -> Iterator[Scope]:
    with changed(changes) as scope:
        try:
            yield scope
        except InputError as error:
            lists = ", ".join(filter(None, (change.stock_file for change in scope.read.values())))
            if lists and lists not in error.cause:
                raise InputError(f"{error.cause} Sizes are limited by {lists}.", error.key, error.where) from None
            raise
        except (ArithmeticError, LookupError, StopIteration, TypeError, ValueError) as error:
            # A kind counts on the shipped catalogs to span its range, and on their rows to be complete.
            files = [file for each in scope.read.values() for file in (each.added_file, each.stock_file) if file]
            if not files:
                raise
            cause = f"cannot be sized with {', '.join(files)}: a size or a value that it needs is not there."
            raise InputError(cause) from error


def _open(source: str | os.PathLike[str], has_words: bool) -> Source:
    if isinstance(source, str) and not os.path.lexists(source):
        source = known_as(source, template_names())
    if isinstance(source, str) and source in template_names():
        if has_words and source in kind_names():
            return Source(source, "", {source: {"kind": source}})
        return Source(source, source, tomllib.loads(template_text(source)))
    path = Path(source)
    if not os.path.lexists(path):
        hint = "" if path.suffix else f" {suggest(str(source), template_names(), LISTED)}"
        raise InputError(f"is no file, template or kind.{hint}", where=str(source))
    try:
        return Source(path.stem, str(source), read_toml(read_bytes(path, LARGEST_FILE)), path.parent)
    except InputError as error:
        raise error.at(str(source)) from None


def _settings(source: Source) -> Settings:
    keys = {name: value for name, value in source.data.items() if name not in source.tables}
    try:
        # The version comes first: a later format may have keys that this release does not know.
        if Settings(format=keys.get("format", 1)).format > FORMAT:
            raise InputError(f"this release reads up to format {FORMAT}. Upgrade mdcad.", "format")
        if "kind" in keys:
            raise InputError("belongs in a table. Put a line such as [reducer] above it.", "kind")
        return Settings(**keys)
    except InputError as error:
        raise error.at(source.label) from None


def _apply(word: str, source: Source) -> None:
    """`table.key=value`; the table may be left out when there is only one. An empty value removes the key."""
    path, equals, text = word.partition("=")
    path = path.strip()
    if not equals or not path:
        raise InputError(
            f'"{word}" is not key=value. Join a unit to its number, as in power=6kW, or quote the whole word.'
        )
    # A preference is the table's own where there is only one, so that it is told of if it cannot be granted.
    if key_name(path) in Settings.model_fields and not (key_name(path) in PREFERENCES and len(source.tables) == 1):
        source.data[key_name(path)] = text
        if key_name(path) == "catalogs":
            source.home = Path()
        return
    tables = source.tables
    name = max((name for name in tables if path.startswith(f"{name}.")), key=len, default=None)
    if name is not None:
        path = path.removeprefix(f"{name}.")
    elif len(tables) != 1:
        raise InputError(f"does not start with a table's name. Known: {', '.join(tables)}.", path, source.label)
    target = tables[next(iter(tables)) if name is None else name]
    *parents, last = key_name(path).split(".")
    if len(parents) > DEEPEST:
        raise InputError(TOO_DEEP, path, source.label)
    for parent in parents:
        target = target.setdefault(parent, {})
        if not isinstance(target, dict):
            raise InputError(f"{parent} is no table. Give it a whole new value.", path, source.label)
    last = known_as(last, target)
    if text.strip():
        target[last] = respelled(word_value(text.strip(), path), path)
    elif target.pop(last, None) is None:
        raise InputError("has no value.", path, source.label)


def word_value(text: str, path: str) -> Any:
    """TOML where it is TOML, and otherwise text. A plain list needs no quotes: `[0mm,800mm]`."""
    try:
        refuse_deep(text if "{" in text or "[" in text else "")
    except InputError as error:
        raise InputError(error.cause, path) from None
    try:
        (value,) = tomllib.loads(f"value = {text}").values()
        return value if isinstance(value, str | int | float | list | dict) else text
    except ValueError:
        if "{" in text:
            raise InputError('is not a valid TOML table. Write it like \'{at="200 mm", fy="1 kN"}\'.', path) from None
    return [item.strip() for item in text[1:-1].split(",")] if text[0] + text[-1] == "[]" else text
