"""What both ratings look up about a gear: its Lewis factor and its material."""

from __future__ import annotations

import math

from mdcad.core.catalogs import Row, catalog, catalog_cache
from mdcad.core.errors import InputError
from mdcad.core.materials import Material
from mdcad.core.units import DEG, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.meshing import Member
from mdcad.mechanics import agma, lewis
from mdcad.mechanics.gear_mesh import critical_section
from mdcad.mechanics.solve import interpolated


def lewis_factor(member: Member, module: float, sheet: Worksheet) -> float:
    """From the published table for a standard tooth, and from the tooth itself for any other."""
    tooth, table = member.mesh.pinion, catalog("gear_lewis_factors")
    virtual = tooth.teeth / math.cos(tooth.helix_angle) ** 3
    if abs(tooth.pressure_angle - 20 * DEG) < 1e-6 and not tooth.shift and virtual >= 12 and tooth.thinning <= 0.05:
        sheet.cite(table)
        found = _tabled_factor(virtual)
        return sheet.factor("lewis_factor", found, symbol="Y", source=f"table of {table.source}")
    section = critical_section(member.mesh, at_tip=True)
    sizes = (
        section.thickness * module,
        tooth.pressure_angle,
        section.height * module,
        module,
        section.load_angle,
    )
    return sheet.step(lewis.lewis_factor, *sizes)


@catalog_cache
def _tabled_factor(teeth: float) -> float:
    table = catalog("gear_lewis_factors")
    return interpolated(teeth, table.column("teeth"), table.column("form_factor"))


@catalog_cache
def _steel_line(treatment: str) -> Row:
    return catalog("gear_steel_strengths").row(treatment=treatment)


def notch_factor(pressure_angle: float, thickness: float, radius: float, height: float, sheet: Worksheet) -> float:
    """Beyond the angles of the fit, the worse of its value there and at its nearer end."""
    nearest = min(max(pressure_angle, agma.RATED_ANGLES[0]), agma.RATED_ANGLES[1])
    if nearest != pressure_angle:
        nearest = max(pressure_angle, nearest, key=lambda each: agma.notch_factor(each, thickness, radius, height))
    return sheet.step(agma.notch_factor, nearest, thickness, radius, height)


def elastic_coefficient(pinion: Material, gear: Material, sheet: Worksheet) -> float:
    constants = (pinion.poisson_ratio, pinion.elastic_modulus, gear.poisson_ratio, gear.elastic_modulus)
    return sheet.step(lewis.elastic_coefficient, *constants)


def stress_number(mode: str, material: Material, sheet: Worksheet) -> float:
    """AGMA's allowable `bending` or `contact` stress number."""
    name, symbol = f"{mode}_strength", "S_t" if mode == "bending" else "S_c"
    if getattr(material, name) or material.family != "steel":
        return sheet.factor(name, lambda: material.needs(name), STRESS, symbol, material.name)
    table = catalog("gear_steel_strengths")
    sheet.cite(table)
    row = _steel_line(material.treatment or "through_hardened")
    base, slope = getattr(row, f"{mode}_base"), getattr(row, f"{mode}_per_hardness")
    if not slope:
        return sheet.factor(name, base, STRESS, symbol, f"{agma.RATING}; {row.treatment.replace('_', ' ')}, grade 1")
    hardness = material.needs("hardness")
    if hardness > row.most_hardness:
        cause = f"AGMA's line for this treatment ends at {row.most_hardness:g} HB. Give its treatment or its {name}."
        raise InputError(cause, "material")
    if hardness < row.least_hardness:
        sheet.warn(
            "soft_steel",
            f"{material.name} is softer than {row.least_hardness:g} HB, where AGMA's line begins.",
        )
    return sheet.step(agma.steel_strength, base, slope, hardness, name=name)
