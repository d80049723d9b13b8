"""A worksheet for a rating that no one will read, which takes half the time."""

from __future__ import annotations

from typing import Any

from mdcad.core.catalogs import Catalog
from mdcad.core.formula import Formula
from mdcad.core.materials import Material
from mdcad.core.records import Source
from mdcad.core.units import NUMBER, Dimension
from mdcad.core.worksheet import Value, Worksheet


class Reckoning(Worksheet):
    """Keeps only the values and the checks."""

    def __init__(self, *settings: Any, **named: Any) -> None:
        super().__init__(*settings, **named)
        self._values: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        return self._values[self._prefix + name]

    def step(self, formula: Formula[...], *arguments: float, name: str = "") -> float:
        if self._factors and formula.factor:
            return super().step(formula, *arguments, name=name)
        self._values[self._prefix + (name or formula.name)] = value = float(formula.function(*arguments))
        return value

    def note(self, name: str, value: Value, dimension: Dimension = NUMBER, symbol: str = "", source: str = "") -> Value:
        self._values[self._prefix + name] = value
        return value

    def cite(self, *tables: Catalog | Material | Source) -> None:
        pass

    def _given(self, name: str, dimension: Dimension, symbol: str) -> float | None:
        return super()._given(name, dimension, symbol) if self._factors else None

    def _record(self, name: str, value: float | str, *others: Any, **named: Any) -> None:
        self._values[self._prefix + name] = value
