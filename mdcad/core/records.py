"""What a worksheet holds. Values are SI floats; every view converts them by their dimension."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mdcad.core.units import NUMBER, Amount, Dimension, figures

# Stands for "no demand at all", so that results stay finite and valid JSON.
LARGEST_SAFETY_FACTOR = 1e6


class Operand(NamedTuple):
    symbol: str
    value: float
    dimension: Dimension


class Step(NamedTuple):
    """One line of the calculation. With no `expression` it was looked up, chosen or solved numerically."""

    name: str
    value: float | str
    dimension: Dimension
    symbol: str = ""
    expression: str = ""
    symbols: Mapping[str, Dimension] | None = None
    arguments: tuple[float, ...] = ()
    source: str = ""
    heading: str = ""
    factor: bool = False
    given: bool = False

    @property
    def operands(self) -> tuple[Operand, ...]:
        return tuple(map(Operand, self.symbols, self.arguments, self.symbols.values())) if self.symbols else ()

    @property
    def typed(self) -> str | float:
        """As a design file would give it."""
        if isinstance(self.value, str):
            return self.value
        if self.dimension.metric:
            # A point with three digits behind it would be doubted, as it may group thousands.
            return re.sub(r"(\.\d{3}) ", r"\g<1>0 ", str(Amount(self.value, self.dimension)))
        return int(self.value) if self.value == int(self.value) else float(f"{self.value:.12g}")


@dataclass(frozen=True, init=False)
class Check:
    """A demand set against a capacity.

    A `limit` is a bound of geometry or good practice, such as the least contact ratio. It must hold,
    but a design may lie right on it, so it governs only when it fails. So does an `incidental` check,
    such as that of a key which was cut to just the length it needs.
    """

    name: str
    demand: float
    capacity: float
    dimension: Dimension
    required: float
    limit: bool = False
    remedy: str = ""
    incidental: bool = False
    # The part of a machine that it belongs to.
    owner: str = ""

    def __init__(
        self,
        name: str,
        demand: float,
        capacity: float,
        dimension: Dimension,
        required: float,
        limit: bool = False,
        remedy: str = "",
        incidental: bool = False,
        owner: str = "",
    ) -> None:
        # A selection makes these by the ten thousand, and a frozen dataclass's own takes four times as long.
        own = self.__dict__
        own["name"], own["demand"], own["capacity"], own["dimension"] = name, demand, capacity, dimension
        own["required"], own["limit"], own["remedy"] = required, limit, remedy
        own["incidental"], own["owner"] = incidental, owner

    @property
    def principal(self) -> bool:
        return not (self.limit or self.incidental)

    @property
    def safety_factor(self) -> float:
        """To four figures, as printed: a need of 28.0004 mm is met by 28 mm."""
        if self.demand <= 0:
            return LARGEST_SAFETY_FACTOR if self.capacity >= 0 else 0.0
        return float(f"{min(self.capacity / self.demand, LARGEST_SAFETY_FACTOR):.4g}")

    @property
    def passed(self) -> bool:
        # Rounding is slow, and only decides where the two are close.
        needed = self.demand * self.required
        if (
            self.demand > 0
            and 0 < self.required < LARGEST_SAFETY_FACTOR
            and abs(self.capacity - needed) > 1e-3 * needed
        ):
            return self.capacity > needed
        return self.safety_factor >= self.required

    @property
    def margin(self) -> float:
        """The safety factor over the required one."""
        return self.safety_factor / self.required

    def verdict(self, system: str = "metric") -> str:
        if self.limit:
            has, needs = (self.dimension.text(value, system) for value in (self.capacity, self.demand))
            return f"{self.name}: {has} available, {needs} needed"
        return f"{self.name}: safety factor {figures(self.safety_factor)}, needs {figures(self.required)}"


class Notice(NamedTuple):
    """A named warning."""

    name: str
    message: str


class Doubt(Notice):
    """A warning that a value may have been misread. It comes before the result."""


class Advice(Notice):
    """A warning that asks for a key to be set, or for a neighbor to be rated. A machine does that itself.

    `member` is the wheel or other member that it is about.
    """

    member: str = ""


class Misfit(Notice):
    """A warning that a size does not suit what it is likely to be used with."""


class Unrated(Notice):
    """A warning that a load was given which no method covers in this size."""


class Unverified(Notice):
    """A warning that a source was not checked."""


class ForMetal(str):
    """A note on a drawing, or a remedy, that does not hold for a printed part."""


class Blank(NamedTuple):
    """A piece of steel whose strength is rated. In mm, `across` is the size of its bar and `thickness` its least."""

    name: str
    material: Any
    stock: str
    across: float
    thickness: float


class Source(NamedTuple):
    """Where a catalog or a material's figures come from, and how well they were checked."""

    name: str
    source: str
    status: str

    @property
    def verified(self) -> bool:
        return "not checked" not in self.status


class Column(NamedTuple):
    name: str
    dimension: Dimension = NUMBER


class Table(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[float | str]]

    def texts(self, system: str = "metric") -> list[list[str]]:
        """Its rows as people read them."""
        return [
            [column.dimension.text(value, system) for column, value in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]


class Curve(NamedTuple):
    """`style` is `line`, `dashed`, `points` or `filled`. A curve with no label is left out of the legend."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: str = "line"

    @classmethod
    def through(cls, label: str, points: Sequence[tuple[float, float]], style: str = "line") -> Curve:
        return cls(label, [x for x, _ in points], [y for _, y in points], style)


class Plot(NamedTuple):
    """A diagram. A `to_scale` one is a picture of the thing itself; `window` is left, right, bottom, top."""

    name: str
    x: Column
    y: Column
    curves: Sequence[Curve]
    to_scale: bool = False
    window: tuple[float, ...] = ()


class Closeup(NamedTuple):
    """A square of an assembly, in mm. It is seen from the `side` (along +Y) or from the `front` (along -X)."""

    title: str
    seen_from: str
    center: tuple[float, float, float]
    size: float


class Spin(NamedTuple):
    """Parts that turn as one, right-handed about the direction `axis`, through the origin of the first of them.

    Only the proportions between the speeds of one worksheet count.
    """

    parts: tuple[str, ...]
    speed: float
    axis: tuple[float, float, float]
