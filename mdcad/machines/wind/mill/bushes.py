"""The two bushes in which the mast turns: turned sleeves, welded into the tower's plates, with bought liners. In mm."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member
from mdcad.core.units import MM
from mdcad.machines.bench import Bench
from mdcad.machines.modules.placing import at, bought, made, placed, ring
from mdcad.machines.modules.welding import seam
from mdcad.parts.plain import Turned

# A bush's wall with its liner, its height, and the play in it.
BAND, BAND_HEIGHT, PLAY = 7.0, 30.0, 0.3
# The upper one is lined with a strip of this thickness, as no bush is sold to fit a tube.
STRIP = 2.0
WELDING = (
    "Hold both sleeves in line on the mast with its foot, over shims as thick as the liners. Set it flush with the "
    "top of its plate, and weld all round on the lower side only, in short runs, with a {leg} mm fillet."
)


class Bush(NamedTuple):
    """Around a `journal` of that `size`, in the plate `holder` whose top is at z = `top`. `words` order its liner."""

    name: str
    holder: str
    journal: str
    top: float
    size: float
    liner: float
    words: str

    @classmethod
    def upper(cls, mast: float, top: float) -> Bush:
        long = math.floor(math.pi * (mast + PLAY + STRIP) - 1)
        words = f"bearing strip of steel, bronze and PTFE (DU type), {STRIP:g} x {BAND_HEIGHT:g} x {long} mm, rolled"
        return cls("yaw_band", "top_plate", "mast", top, mast, STRIP, words)

    @classmethod
    def lower(cls, spigot: float, top: float) -> Bush:
        wall = 2.0 if spigot <= 40 else 2.5
        words = f"wrapped bush ISO 3547, lined with PTFE, {spigot:g} x {spigot + 2 * wall:g} x {BAND_HEIGHT:g} mm"
        return cls("foot_band", "foot_plate", "mast_foot", top, spigot, wall, words)

    @property
    def bore(self) -> float:
        """Of its sleeve. A liner is split, and springs out to fill that."""
        return round(self.size + PLAY + 2 * self.liner, 1)

    @property
    def outside(self) -> float:
        return self.size + 2 * BAND

    def sleeve(self, bench: Bench, lift: float, thrust: float) -> list[Member]:
        """In a frame that lies `lift` lower. The plate bears it sideways, and its weld a `thrust` in N."""
        shape = Turned.cylinder(self.outside, BAND_HEIGHT, self.bore)
        shape = replace(shape, fits=((self.bore, "min"), (self.outside, "max")))
        parts, below = (self.name, self.holder), (0.0, 0.0, -1.0)
        return [
            made(self.name, shape, bench.material, at(z=lift + self.top - BAND_HEIGHT)),
            seam(
                bench,
                f"{self.name}_weld",
                parts,
                BAND - self.liner,
                WELDING,
                rings=ring(self.outside),
                tension=thrust,
                side=below,
            ),
        ]

    def lining(self, bench: Bench) -> list[Member]:
        shape = Turned.cylinder(self.bore, BAND_HEIGHT, self.size + PLAY)
        mass = shape.volume * MM**3 * bench.material.density
        liner = bought(f"{self.name}_liner", shape, self.words, mass, goods="bush")
        note = "Set it in its sleeve with retaining compound."
        return [
            placed(liner.name, liner, at(z=self.top - BAND_HEIGHT), note=note),
            Joint(self.name, "bearing", (liner.name, self.name, self.journal), MACHINE, PLAY),
        ]
