"""A ring electromagnet in the flange of a disk clutch, whose armature is the pressure plate."""

from __future__ import annotations

import math
from dataclasses import dataclass

from mdcad.core.units import AREA, LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.clutches.clutch import Points, at_height
from mdcad.elements.clutches.pack import Pack
from mdcad.mechanics import clutches
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned
from mdcad.sizing.options import require

# In tesla: what a pole is selected for, and where soft steel starts to saturate.
USUAL_FLUX, SATURATION = 1.0, 1.4
# Of a winding that is half copper, in kg/m³.
COIL_DENSITY = 5000.0
RECALLED = "recalled, not checked"


@dataclass(frozen=True)
class Magnet:
    """In mm. `radii` bound the inner pole, the coil and the outer pole, which stand `height` off the flange."""

    radii: tuple[float, float, float, float]
    height: float
    depth: float
    ampere_turns: float

    def flange(self, thickness: float) -> Points:
        first, second, third, fourth = self.radii
        floor = self.depth - self.height
        back = max(thickness, round_up(floor + second - first, 1))
        poles = [(first, -self.height), (second, -self.height), (second, floor), (third, floor), (third, -self.height)]
        return [(first, 0), *poles, (fourth, -self.height), (fourth, back), (first, back), (first, thickness)]

    def coil(self) -> Part:
        outer, inner, length = 2 * self.radii[2] - 0.5, 2 * self.radii[1] + 0.5, self.depth - 0.5
        shape = Turned.cylinder(outer, length, inner)
        name = f"Potted coil, {math.ceil(self.ampere_turns)} ampere-turns DC, {outer:g} x {inner:g} x {length:g} mm"
        mass = COIL_DENSITY * shape.volume * MM**3
        return Part("coil", shape, None, 1, name, mass, (at_height(self.height - self.depth),))


def rate_magnet(pack: Pack, pull: float, gap: float, pole: float | None, travel: float, sheet: Worksheet) -> Magnet:
    """In SI. The two poles have the same area."""
    require(mm(gap) < pack.height - 1, "is wider than the pack of plates is thick.", "air_gap")
    permeability, first = clutches.VACUUM_PERMEABILITY, round_up(pack.rim / 2 + 1, 1)
    needed = permeability * pull / USUAL_FLUX**2 / MM**2
    width = mm(pole) if pole else max(round_up(math.sqrt(first**2 + needed / math.pi) - first, 0.5), 3)
    sheet.note("pole_width", width * MM, LENGTH, "w", "given" if pole else "for 1 T, and at least 3 mm")
    second = first + width
    area = sheet.note("pole_area", math.pi * (second**2 - first**2) * MM**2, AREA, "A", "of each of the two poles")
    flux = sheet.step(clutches.flux_density, permeability, pull, area)
    most = sheet.factor("saturation_flux_density", SATURATION, clutches.FLUX_DENSITY, "B_max", RECALLED)
    sheet.limit("saturation", demand=flux, capacity=most, dimension=clutches.FLUX_DENSITY, remedy="Widen the poles.")
    remedy = "Flange and pressure plate carry the flux: make them as thick as a pole is wide."
    sheet.limit("flux_path", demand=width * MM, capacity=pack.flange * MM, dimension=LENGTH, remedy=remedy)
    allowance = sheet.factor("iron_allowance", 1.5, symbol="k", source="mdcad's own choice, for iron and leakage")
    turns = sheet.step(clutches.ampere_turns, allowance, gap, flux, permeability)
    sheet.step(clutches.open_pull, pull, gap, travel)
    density = sheet.factor("current_density", 2e6, clutches.CURRENT_DENSITY, "J", f"over the whole coil: {RECALLED}")
    window = sheet.step(clutches.window_area, turns, density) / MM**2
    height = pack.height - mm(gap)
    depth = height + max(round_up(math.sqrt(2 * window) - height, 1), 1)
    third = second + round_up(window / (depth - 0.5) + 0.5, 1)
    fourth = round(math.sqrt(third**2 + second**2 - first**2), 2)
    return Magnet((first, second, third, fourth), height, depth, turns)
