"""Standard keys and their keyways."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass
from typing import Annotated

from mdcad.core.catalogs import Catalog, Row, catalog, catalog_cache
from mdcad.core.errors import SizeError
from mdcad.core.inputs import OneOf
from mdcad.core.units import INCH, LENGTH, MM, in_inches, inch_size, mm
from mdcad.parts.key import ParallelKey

SAME = 1e-6
KeyStandard = Annotated[str, OneOf("metric", "inch", aliases={"DIN 6885": "metric", "DIN": "metric", "ANSI": "inch"})]


@dataclass(frozen=True)
class KeyStock:
    """Both depths are measured from the shaft's circle, on the keyway's center line."""

    standard: str
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    lengths: tuple[float, ...]
    length: float = 0.0
    round_ends: bool = True

    def __str__(self) -> str:
        sizes = (self.width, self.height, self.length)
        ends = "round" if self.round_ends else "square"
        if self.standard == "inch":
            return f"ANSI B17.1 key {' x '.join(map(inch_size, sizes))} in, {ends} ends"
        return f"DIN 6885 {'A' if self.round_ends else 'B'} {' x '.join(f'{mm(size):.4g}' for size in sizes)}"

    @property
    def catalog(self) -> Catalog:
        return catalog(f"keys_{self.standard}")

    @property
    def shape(self) -> ParallelKey:
        return ParallelKey(mm(self.width), mm(self.height), mm(self.length), self.round_ends)

    def cut_to(self, length: float, round_ends: bool = True) -> KeyStock:
        section = self.standard, self.width, self.height, self.shaft_depth, self.hub_depth
        return type(self)(*section, self.lengths, length, round_ends)

    def longest_in(self, room: float) -> KeyStock:
        """A standard length, or else a piece cut square to fill a thin hub."""
        fitting = bisect.bisect(self.lengths, room + SAME)
        return self.cut_to(self.lengths[fitting - 1]) if fitting else self.cut_to(room, round_ends=False)


def standard_for(diameter: float, stock: str = "metric") -> str:
    """Inch keys go with a diameter in sixteenths of an inch that is no round metric size, or is of inch stock."""
    if stock == "inch" and in_inches(diameter, 32):
        return "inch"
    in_sixteenths = abs(math.remainder(diameter, INCH / 16)) < 5 * SAME
    return "inch" if in_sixteenths and abs(math.remainder(diameter, 0.5 * MM)) > SAME else "metric"


def has_key(diameter: float, standard: str | None = None) -> bool:
    return bool(_rows_for(diameter, standard or standard_for(diameter)))


@catalog_cache
def key_stock(diameter: float, standard: str | None = None, *blame: str) -> KeyStock:
    """The section that the standard assigns to a shaft."""
    standard = standard or standard_for(diameter)
    rows = _rows_for(diameter, standard)
    if not rows:
        table = catalog(f"keys_{standard}").rows
        covered = f"from {LENGTH.text(table[0].shaft_over)} to {LENGTH.text(table[-1].shaft_to)}"
        raise SizeError(f"{standard} keys cover diameters {covered}, not {LENGTH.text(diameter)}.", *blame)
    return stock_of(rows[0], diameter, standard)


def stock_of(row: Row, diameter: float, standard: str) -> KeyStock:
    if standard == "metric":
        # Where the table gives no range, the proportions of its last full row are kept.
        shortest, longest = row.shortest or 2.8 * row.width, row.longest or math.inf
        series = catalog("key_lengths").column("length")
        lengths = tuple(length for length in series if shortest - SAME <= length <= longest + SAME)
        return KeyStock(standard, row.width, row.height, row.shaft_depth, row.hub_depth, lengths)
    # ANSI sinks half the key at its sides, and leaves 0.005 in above it. It has no series of lengths.
    rise = (diameter - math.sqrt(diameter**2 - row.width**2)) / 2
    step = INCH / 8 if row.width < INCH / 2 else INCH / 4
    lengths = tuple(step * n for n in range(math.ceil(2.5 * row.width / step), int(12 * row.width / step) + 1))
    depths = (row.height / 2 + rise, row.height / 2 - rise + 0.005 * INCH)
    shaft_depth, hub_depth = (round(depth, 5) for depth in depths)
    return KeyStock(standard, row.width, row.height, shaft_depth, hub_depth, lengths)


@catalog_cache
def _rows_for(diameter: float, standard: str) -> list[Row]:
    return [row for row in catalog(f"keys_{standard}").rows if row.shaft_over - SAME < diameter <= row.shaft_to + SAME]
