"""A metal as ISO 6336 knows it: its endurance limits, and the curves of its class."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.core import materials
from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError
from mdcad.core.materials import Material
from mdcad.core.units import MM, MPA, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.mechanics import iso6336
from mdcad.mechanics.iso6336_loads import MICRON
from mdcad.mechanics.solve import interpolated

# In Brinell. Unhardened steel from here up has the 0.32% of carbon that the line for carbon steel asks for.
CARBON_STEEL = 160
# In Brinell: alloy steel begins there, and nodular iron is pearlitic.
ALLOY_STEEL, PEARLITIC = 200, 225
# In MPa and mm. The first two are recalled, not checked.
SLIP_LAYERS = ((300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014))


class Curve(NamedTuple):
    """The life factor is `static` up to `few` cycles, and 1 at `endurance`."""

    few: float
    static: float
    endurance: float


class Behavior(NamedTuple):
    """`slip_layer` is in mm, and `running_in` the share of a misalignment that wears away; 0 if strength decides."""

    flank: Curve
    root: Curve
    surface: tuple[float, float, float]
    size: tuple[float, float]
    slip_layer: float = 0.0
    running_in: float = 0.0


TOUGH, BRITTLE = Curve(1e5, 1.6, 5e7), Curve(1e5, 1.3, 2e6)
SMOOTH, DULL = (1.674, 0.529, 0.1), (4.299, 3.259, 0.0058)
TEMPERED = Behavior(TOUGH, Curve(1e4, 2.5, 3e6), SMOOTH, (0.006, 0.85))
HARDENED = Behavior(TOUGH, Curve(1e3, 2.5, 3e6), SMOOTH, (0.01, 0.8), 0.003, 0.15)
IRON = Behavior(BRITTLE, Curve(1e3, 1.6, 3e6), DULL, (0.015, 0.7), 0.3095, 0.55)
BEHAVIORS = {
    "normalized_steel": TEMPERED._replace(root=HARDENED.root, surface=(5.306, 4.203, 0.01)),
    "through_hardened_carbon_steel": TEMPERED,
    "through_hardened_alloy_steel": TEMPERED,
    "carburized": HARDENED,
    "induction_hardened": HARDENED,
    "nitrided_through_hardened_steel": Behavior(BRITTLE, IRON.root, DULL, HARDENED.size, 0.1005, 0.15),
    "gray_iron": IRON,
    "nodular_iron": IRON,
}


class IsoMetal(NamedTuple):
    """In SI."""

    material: Material
    behavior: Behavior
    contact_limit: float
    bending_limit: float

    @property
    def slip_layer(self) -> float:
        if self.behavior.slip_layer:
            return self.behavior.slip_layer * MM
        return interpolated(self.material.static_strength / MPA, *SLIP_LAYERS) * MM

    def run_in(self, deviation: float, velocity: float) -> float:
        """What wears away of a deviation along the face. Of one along the profile it is half as much."""
        hard = self.behavior.running_in == HARDENED.running_in
        most = 40 if hard or velocity > 10 else 80 if velocity > 5 else math.inf
        return (self.behavior.running_in or min(320 * MPA / self.contact_limit, 1)) * min(deviation, most * MICRON)


def iso_metal(material: Material, quality: str, sheet: Worksheet) -> IsoMetal:
    table, name = catalog("gear_iso_strengths"), _class_of(material)
    sheet.cite(table)
    row = next(row for row in table.where(material=name) if quality in row.quality)
    sheet.note("material_class", f"{name.replace('_', ' ')}, {quality}", source=material.name)
    behavior = BEHAVIORS[name]
    if name == "nodular_iron" and material.needs("hardness") >= PEARLITIC:
        behavior = TEMPERED
    limits = []
    for mode, symbol in (("contact", "sigma_Hlim"), ("bending", "sigma_Flim")):
        slope, base, least, most = (getattr(row, f"{mode}_{each}") for each in ("slope", "base", "least", "most"))
        # A material holds the hardness of its core, so a case is taken at its softest.
        hardness = least if behavior.running_in == HARDENED.running_in else min(material.needs("hardness"), most)
        if hardness < least:
            sheet.warn("soft_steel", f"{material.name} is softer than {least:g} HB, where ISO's line begins.")
        source = f"ISO 6336-5, at a hardness of {hardness:g}" if slope else "ISO 6336-5"
        limits.append(sheet.factor(f"{mode}_limit", slope * hardness + base, STRESS, symbol, source))
    return IsoMetal(material, behavior, *limits)


def life_factor(curve: Curve, cycles: float, name: str, sheet: Worksheet) -> float:
    if cycles < curve.endurance:
        return sheet.step(iso6336.short_life_factor, curve.static, curve.endurance, cycles, curve.few, name=name)
    return sheet.step(iso6336.long_life_factor, cycles, curve.endurance, name=name)


def _class_of(material: Material) -> str:
    if material.family in ("gray_iron", "ductile_iron"):
        return "gray_iron" if material.family == "gray_iron" else "nodular_iron"
    if material.family != "steel":
        raise InputError(f'iso6336 rates steel and iron, and "{material.name}" is neither. Use agma.', "method")
    if material.treatment in ("carburized", "induction_hardened"):
        return material.treatment
    if material.treatment == "nitrided":
        return "nitrided_through_hardened_steel"
    # A steel that is weakened for a thick section keeps its class.
    if material.section_source and catalog("materials").where(name=material.name):
        material = materials.material(material.name)
    hardness = material.needs("hardness")
    if hardness >= ALLOY_STEEL and material.condition not in ("hot_rolled", "cold_drawn", "structural"):
        return "through_hardened_alloy_steel"
    return "through_hardened_carbon_steel" if hardness >= CARBON_STEEL else "normalized_steel"
