"""Finds a gear's module or diametral pitch from its teeth and its outside diameter."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from mdcad.core.catalogs import catalog
from mdcad.core.formula import formula
from mdcad.core.records import Column, Table
from mdcad.core.units import ANGLE, FRACTION, INCH, LENGTH, MM, MODULE, NUMBER, figures, mm
from mdcad.core.worksheet import Worksheet

# In mm: those of toys and clockwork, which the catalog does not select from.
SMALL_MODULES = (0.2, 0.25, 0.3, 0.75)
DIAMETRAL_PITCHES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 32, 40, 48, 64, 72, 80, 96, 120)
# What wear, shrinkage and calipers may take from a diameter, as a share of it.
CLOSE = 0.02
# Two diameters that differ by less than the first cannot be told apart, unless one is met within the second.
ALIKE, MET = 0.1 * MM, 0.03 * MM
SHOWN = 4


@formula(
    "m = d_a / (z / cos(psi) + 2 + 2 x)",
    gives=MODULE,
    source="an addendum of one module",
    d_a=LENGTH,
    z=NUMBER,
    psi=ANGLE,
    x=NUMBER,
)
def measured_module(diameter: float, teeth: float, helix_angle: float, shift: float) -> float:
    return diameter / (teeth / math.cos(helix_angle) + 2 + 2 * shift)


class Pitch(NamedTuple):
    module: float
    inch: bool = False

    def __str__(self) -> str:
        return f"{figures(INCH / self.module)} DP" if self.inch else f"module {figures(mm(self.module))}"


@dataclass(frozen=True)
class Measured:
    diameter: float
    teeth: int
    helix_angle: float
    shift: float

    @property
    def module(self) -> float:
        return measured_module(self.diameter, self.teeth, self.helix_angle, self.shift)

    def tip(self, pitch: Pitch) -> float:
        return self.diameter * pitch.module / self.module

    def miss(self, pitch: Pitch) -> float:
        """With odd teeth, calipers stand on two tips and one, and read less than the diameter."""
        tip = self.tip(pitch)
        readings = (tip, tip * (1 + math.cos(math.pi / self.teeth)) / 2) if self.teeth % 2 else (tip,)
        return min(abs(each - self.diameter) for each in readings)

    def ranked(self, inch: bool) -> list[Pitch]:
        """Nearest first. Of two that calipers cannot tell apart, that of the user's own system comes first."""
        modules = {*(round(mm(each), 6) for each in catalog("gear_modules").column("module")), *SMALL_MODULES}
        pitches = [Pitch(each * MM) for each in sorted(modules)] + [
            Pitch(INCH / each, True) for each in DIAMETRAL_PITCHES
        ]
        first, second, *others = sorted(pitches, key=self.miss)
        alike = abs(self.tip(first) - self.tip(second)) < ALIKE and self.miss(first) > MET
        return [second, first, *others] if alike and second.inch == inch != first.inch else [first, second, *others]

    def state(self, inch: bool, title: str, sheet: Worksheet) -> None:
        sheet.cite(catalog("gear_modules"))
        sheet.note("measured_diameter", self.diameter, LENGTH, "d_a", "given")
        module = sheet.step(measured_module, self.diameter, self.teeth, self.helix_angle, self.shift)
        chosen, *others = self.ranked(inch)
        # The nearest of the other system is always among them.
        foreign = next(each for each in others if each.inch != chosen.inch)
        others = sorted({*others[: SHOWN - 1], foreign}, key=self.miss)
        rows = [(str(each), self.tip(each), self.tip(each) / self.diameter - 1) for each in (chosen, *others)]
        columns = [Column("size"), Column("outside_diameter", LENGTH), Column("difference", FRACTION)]
        sheet.tables.append(Table(title, columns, rows))

        def with_tip(pitch: Pitch) -> str:
            return f"{pitch} ({LENGTH.text(self.tip(pitch))})"

        sheet.note("other_sizes", ", ".join(map(with_tip, others)), source="with the diameters that they would have")
        found = f"{self.teeth} teeth on {LENGTH.text(self.diameter)} come to module {mm(module):.3f}"
        found += f", or {INCH / module:.1f} DP"
        if self.miss(chosen) > CLOSE * self.diameter:
            shift = self.shift + (self.diameter - self.tip(chosen)) / (2 * chosen.module)
            shifted = f" The gear may be {chosen} with shift = {shift:.2f}." * (abs(shift) <= 0.6)
            nearest = f"The nearest are {with_tip(chosen)}, which is built, and {with_tip(foreign)}."
            copy = f'In place of outside_diameter, module = "{mm(module):.3f} mm" copies it as it is.'
            mend = f"Count and measure again, and measure its mate. {copy}"
            sheet.warn("no_standard_size", f"{found}, and no standard size is close. {nearest}{shifted} {mend}")
        elif self.miss(others[0]) < min(CLOSE * self.diameter, self.miss(chosen) + max(ALIKE, 0.005 * self.diameter)):
            both = f"{with_tip(chosen)} is built, and {with_tip(others[0])} is as likely"
            sheet.warn("two_sizes", f"{found}: {both}. Measure a larger gear that it meshes with.")
