"""The wire rope that pulls a mill out of the wind, and the eyes on which it hangs. Sizes are in mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.core.catalogs import Row, catalog
from mdcad.core.units import FORCE, MM
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import JOINT_FACTOR
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import lattices
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned

EFFICIENCY = Rule("pull_out_efficiency", 0.6, f"of sheave, sliding collar and leads: {OWN}")
CLIPPED = Rule("wire_clip_efficiency", 0.8, f"the share of a rope's strength that an end with clips holds: {RECALLED}")
WIRE_RESERVE = Rule("wire_reserve", 2, f"on the safety factor, for rust and for bending on small sheaves: {OWN}")
DIAMETERS = (5, 6, 8, 10, 12)
# The most by which a wire's envelope stands off the edge of its eye.
EYE_PLAY = 2.0


class Wire(NamedTuple):
    diameter: float

    @classmethod
    def holding(cls, bench: Bench, pull: float) -> Wire:
        needed = pull * WIRE_RESERVE.value * bench.sheet.required
        return next((each for each in map(cls, DIAMETERS) if each.strength >= needed), cls(DIAMETERS[-1]))

    @property
    def _row(self) -> Row:
        return catalog("wire_ropes").row(construction="6x19")

    @property
    def strength(self) -> float:
        """At its clips. Galvanized rope is taken as the weakest grade."""
        return float(CLIPPED.value * self._row.mild_plow * math.pi / 4 * (self.diameter * MM) ** 2)

    @property
    def hole(self) -> float:
        """For its shackle."""
        return self.diameter + 3

    @property
    def post_hole(self) -> float:
        """For a shackle whose jaws pass over a post."""
        return 2 * self.diameter + 1

    @property
    def edge(self) -> float:
        """From the middle of that hole to the edge of its plate."""
        return 3 * self.diameter

    def rate(self, bench: Bench, name: str, pull: float, eye: float = 0.0) -> None:
        """With the plate of that thickness in which it ends, if it does."""
        sheet, required = bench.sheet, bench.rule(WIRE_RESERVE) * bench.sheet.required
        sheet.cite(catalog("wire_ropes"))
        bench.rule(CLIPPED)
        sheet.check(name, demand=pull, capacity=self.strength, dimension=FORCE, required=required)
        if eye:
            terms = (self.edge * MM, self.hole * MM, eye * MM, bench.weakest.needs("ultimate_strength"))
            torn = sheet.step(lattices.tearing, *terms, name=f"{name}_eye_strength")
            sheet.check(
                f"{name}_eye", demand=pull, capacity=torn, dimension=FORCE, required=JOINT_FACTOR * sheet.required
            )

    def part(self, name: str, length: float) -> Part:
        words = f"galvanized wire rope 6x19, {self.diameter:g} mm, {length / 1000 + 0.4:.1f} m, with thimbles and clips"
        mass = self._row.density * (self.diameter * MM) ** 2 * (length / 1000 + 1)
        return Part(name, Turned.cylinder(self.diameter, length), None, 1, words, mass, goods="rope")
