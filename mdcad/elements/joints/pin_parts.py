"""A pin's size, and the pin, washer and split pin that follow from it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.core.catalogs import Catalog, Row, catalog
from mdcad.core.materials import Material, material
from mdcad.core.records import ForMetal
from mdcad.core.units import INCH, LENGTH, MM, inch_size, mm
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import CrossHole, Turned

# So that the split pin still goes in when the cheeks stand a little wide.
END_FLOAT = 0.5 * MM
# In mm, the lengths in which split pins are sold: recalled, not checked.
SPLIT_PIN_LENGTHS = (*range(6, 24, 2), 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140)


def split_pin_length(pin: float, hole: float) -> int:
    """In mm, for that hole in a pin of that diameter."""
    return next(each for each in SPLIT_PIN_LENGTHS if each >= pin + 2 * hole)


@dataclass(frozen=True)
class PinSize:
    """`eye` and `support` are widths along the pin."""

    clevis: bool
    diameter: float
    eye: float
    support: float
    gap: float
    inch: bool = False

    def __str__(self) -> str:
        if self.inch:
            return f"{inch_size(self.diameter)} in pin, {inch_size(self.length)} in long"
        return f"{LENGTH.text(self.diameter)} pin, {LENGTH.text(self.length)} long"

    @property
    def arm(self) -> float:
        return self.gap + self.eye / 2

    @property
    def table(self) -> Catalog:
        return catalog("clevis_pins_inch" if self.inch else "clevis_pins")

    @property
    def step(self) -> float:
        """Of its widths and its length."""
        return INCH / 16 if self.inch else MM

    @property
    def standard(self) -> Row:
        """A diameter between two of the standard's takes the head and the hole of the smaller."""
        return [row for row in self.table.whole if row.diameter < self.diameter + 1e-6][-1]

    @property
    def grip(self) -> float:
        """From the head to the washer. A cantilever's eye has its play on the inside, where it shortens the arm."""
        reach = self.support + self.gap + self.eye
        return reach + self.gap + self.support + END_FLOAT if self.clevis else reach

    @property
    def washer(self) -> float:
        return round_up(self.diameter / 8, self.step)

    @property
    def hole_at(self) -> float:
        return self.grip + self.washer + self.standard.hole / 2

    @property
    def length(self) -> float:
        return round_up(self.hole_at + self.standard.hole_to_end, self.step)

    def parts(self, steel: Material) -> list[Part]:
        """The head lies below z = 0."""
        row, mild = self.standard, material("AISI 1018 CD")
        diameter, hole, at = mm(self.diameter), mm(row.hole), mm(self.hole_at)
        head = diameter + mm(row.head_diameter - row.diameter)
        fit, note = "h6", "Press into a P7 seat up to the head. Ream the eye to F8."
        if self.clevis:
            fit, note = "h11", ForMetal("Ream eye and cheeks to D10.")
        pin = Turned(self._section(head), ((diameter, fit),), cross_holes=(CrossHole(at, hole),), inch=self.inch)
        washer = replace(Turned.cylinder(head, mm(self.washer), diameter + 0.2), inch=self.inch)
        length: float = split_pin_length(diameter, hole)
        split_pin = f"split pin ISO 1234, {hole:g} x {length}"
        if self.inch:
            length = mm(round_up(self.diameter + 2 * row.hole, INCH / 4))
            split_pin = f"cotter pin {inch_size(row.hole - INCH / 64)} x {inch_size(length * MM)} in"
        return [
            Part("pin", pin, steel, placements=(Placement(),), notes=(note,)),
            Part("washer", washer, mild, placements=(Placement((0.0, 0.0, mm(self.grip))),)),
            Part(
                "split_pin",
                Turned.cylinder(0.9 * hole, length),
                mild,
                designation=split_pin,
                goods="fastener",
                placements=(Placement((0.0, -length / 2, at), X, Y),),
            ),
        ]

    def _section(self, head: float) -> Contour:
        row, radius, length = self.standard, mm(self.diameter) / 2, mm(self.length)
        height, edge, lead = mm(row.head_height), mm(row.head_chamfer), mm(row.chamfer)
        tip = radius - round(lead * math.tan(math.radians(30)), 1)
        top = [(0, -height), (head / 2 - edge, -height), (head / 2, edge - height), (head / 2, 0)]
        return Contour.through([*top, (radius, 0), (radius, length - lead), (tip, length), (0, length)])
