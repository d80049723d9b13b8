"""Reads a user's rates. Unlike the rows of other catalogs, each stands in place of a shipped one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import OneOf
from mdcad.core.quantities import read_quantity
from mdcad.core.spelling import suggest

if TYPE_CHECKING:
    from mdcad.core.tables import TableRow
from mdcad.core.units import NUMBER

COSTS = "costs"
AMOUNTS = ("each", "per_kg")
LONGEST_CURRENCY = 12


def read_rates(path: Path, lines: Sequence[TableRow]) -> list[Row]:
    """Every row, in the user's currency."""
    shipped = {row.item: row for row in catalog(COSTS).shipped}
    given: dict[str, dict[str, float]] = {}
    currency = ""
    for line in lines:
        try:
            item, amounts = _read(line.cells, shipped)
            if item in given:
                raise InputError(f'"{item}" is given twice.', "item")
            named = line.cells.get("currency", currency)
            if not named.isprintable() or len(named) > LONGEST_CURRENCY:
                raise InputError(f"takes a name of up to {LONGEST_CURRENCY} characters, such as KES.", "currency")
            if currency and named != currency:
                raise InputError(f"is {named}, after {currency}. Give every rate in one currency.", "currency")
        except InputError as error:
            raise error.at(f"{path} line {line.line}") from None
        given[item], currency = amounts, named
    dollar, rest = given.get("usd", {}).get("each", 1.0), shipped.keys() - given.keys() - {"usd"}
    partly = any(getattr(shipped[item], name) and name not in given[item] for item in given for name in AMOUNTS)
    if currency.upper() in ("", "USD"):
        if dollar != 1:
            raise InputError("gives the worth of a dollar, but names no other currency.", "currency", str(path))
    elif "usd" not in given and (rest or partly):
        cause = f"needs a row usd, with a US dollar in {currency} under each, to convert the rates that it leaves out."
        raise InputError(cause, where=str(path))

    def converted(row: Row) -> Row:
        amounts = {name: getattr(row, name) and dollar * getattr(row, name) for name in AMOUNTS}
        return Row(**vars(row) | amounts | given.get(row.item, {}) | {"currency": currency or "USD"})

    return list(map(converted, shipped.values()))


def _read(cells: Mapping[str, str], shipped: Mapping[str, Row]) -> tuple[str, dict[str, float]]:
    columns, amounts = catalog(COSTS).units, {}
    for name in cells.keys() - columns.keys():
        raise InputError(f"is no column of {COSTS}. {suggest(name, columns)}", name)
    name = "item"
    try:
        item = OneOf(*shipped).read(cells.get("item", ""))
        for name in (name for name in AMOUNTS if name in cells):
            amounts[name] = read_quantity(cells[name], NUMBER)
            if not 0 <= amounts[name] < 1e12 or (item == "usd" and not amounts[name]):
                raise InputError(f'"{cells[name]}" is no price.')
            if getattr(shipped[item], name) is None:
                raise InputError(f"has no effect on {item}. Leave it empty.")
    except InputError as error:
        raise InputError(error.cause, name) from None
    if not amounts:
        raise InputError("is missing, and so is per_kg.", "each")
    return item, amounts
