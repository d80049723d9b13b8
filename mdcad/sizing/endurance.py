"""The one fatigue calculation: an endurance limit, a mean-stress criterion, finite life, and scatter."""

from __future__ import annotations

import dataclasses
import math
from typing import Annotated

from mdcad.core.catalogs import InCatalog, catalog
from mdcad.core.errors import InputError
from mdcad.core.formula import Formula
from mdcad.core.inputs import OneOf
from mdcad.core.materials import Material, Plastic
from mdcad.core.records import Column, Curve, Plot
from mdcad.core.units import LENGTH, MM, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.mechanics import fatigue
from mdcad.mechanics.solve import interpolated

# Each with the strength at which it meets the axis of mean stress.
CRITERIA: dict[str, tuple[Formula[...], str]] = {
    "goodman": (fatigue.goodman, "ultimate_strength"),
    "gerber": (fatigue.gerber, "ultimate_strength"),
    "soderberg": (fatigue.soderberg, "yield_strength"),
    "asme_elliptic": (fatigue.asme_elliptic, "yield_strength"),
}
_REVERSALS: dict[str, Formula[...]] = {
    "goodman": fatigue.reversed_on_line,
    "gerber": fatigue.reversed_on_parabola,
    "soderberg": fatigue.reversed_on_line,
    "asme_elliptic": fatigue.reversed_on_ellipse,
}
Criterion = Annotated[str, OneOf(*CRITERIA, aliases={"elliptic": "asme_elliptic"})]
Surface = Annotated[str, InCatalog("surface_finishes", "finish", aliases={"cold_drawn": "machined"})]
_SPECIMEN_RATIOS = {"gray_iron": 0.35, "ductile_iron": 0.35, "bronze": 0.25}


def endurance_limit(
    material: Material,
    surface: str,
    diameter: float | None,
    reliability: float,
    sheet: Worksheet,
    temperature: float | None = None,
    load_factor: float = 1.0,
    scatter: float | None = None,
) -> float:
    """`diameter` is that of the rotating round bar with the same stressed area; None has no size effect."""
    ultimate = material.needs("ultimate_strength")
    if isinstance(material, Plastic):
        return sheet.note("endurance_limit", ultimate, STRESS, "S_e", "the plastic's lasting strength, for any mean")
    if material.family == "steel":
        specimen = sheet.step(fatigue.specimen_endurance_limit, ultimate)
    else:
        specimen = sheet.factor(
            "specimen_endurance_limit",
            lambda: _estimate(material, sheet),
            STRESS,
            "S_e0",
            "a share of the strength",
        )
    finishes = catalog("surface_finishes")
    sheet.cite(finishes)
    finish = finishes.row(finish=surface)
    factors = (
        sheet.step(fatigue.surface_factor, finish.a, ultimate, finish.b),
        _size_factor(diameter, sheet),
        sheet.factor("load_factor", load_factor, symbol="k_c", source=fatigue.SHIGLEY),
        sheet.factor("temperature_factor", hot_strength(temperature, sheet), symbol="k_d", source=fatigue.SHIGLEY),
        _reliability_factor(fatigue.normal_variate(reliability), scatter, sheet),
    )
    return sheet.step(fatigue.endurance_limit, *factors, specimen)


def hot_strength(temperature: float | None, sheet: Worksheet) -> float:
    """The share of its strength that steel keeps."""
    if temperature is None:
        return 1.0
    table = catalog("steel_temperature")
    sheet.cite(table)
    return interpolated(temperature, table.column("temperature"), table.column("ratio"))


def heated(material: Material, temperature: float | None, sheet: Worksheet) -> Material:
    """With the strength that it loses when hot taken off. The small gain when warm is not counted."""
    if isinstance(material, Plastic):
        return material  # Its lasting strength is that at its temperature.
    share = min(hot_strength(temperature, sheet), 1.0)
    names = [name for name in ("ultimate_strength", "yield_strength") if share < 1 and getattr(material, name)]
    return (
        dataclasses.replace(material, **{name: share * getattr(material, name) for name in names})
        if names
        else material
    )


def notch_factor(concentration: float, radius: float, material: Material, torsion: bool, sheet: Worksheet) -> float:
    """Only steel is credited with a notch sensitivity below 1."""
    if material.family == "steel":
        neuber = fatigue.neuber_constant(material.needs("ultimate_strength"), torsion)
        sheet.note("neuber_constant", neuber, LENGTH, "a", f"a cubic in the ultimate strength, in {fatigue.SHIGLEY}")
        sensitivity = sheet.step(fatigue.notch_sensitivity, neuber, radius)
    else:
        sensitivity = sheet.factor("notch_sensitivity", 1.0, symbol="q", source="taken as fully sensitive")
    return sheet.step(fatigue.notch_factor, sensitivity, concentration)


def check_fatigue(
    criterion: str,
    amplitude: float,
    mean: float,
    endurance: float,
    material: Material,
    sheet: Worksheet,
    remedy: str = "",
) -> None:
    formula, strength = CRITERIA[criterion]
    stress = sheet.step(formula, amplitude, mean, endurance, material.needs(strength), name="equivalent_stress")
    sheet.check("fatigue", demand=stress, capacity=endurance, dimension=STRESS, remedy=remedy)


def thousand_cycle_strength(material: Material, sheet: Worksheet) -> float:
    """The upper end of a steel's line of finite life. The sheet must hold the steps of `endurance_limit`."""
    ultimate = material.needs("ultimate_strength")
    fraction = sheet.step(fatigue.strength_fraction, min(ultimate, fatigue.FRACTION_FIT_END))
    if ultimate > fatigue.FRACTION_FIT_END:
        end = STRESS.text(fatigue.FRACTION_FIT_END)
        sheet.warn("strength_off_chart", f"The strength at 1000 cycles is fitted for steels up to {end}.")
    return sheet.step(
        fatigue.thousand_cycle_strength, sheet["load_factor"], sheet["reliability_factor"], fraction, ultimate
    )


def fatigue_strength(cycles: float, thousand: float, endurance: float, sheet: Worksheet) -> float:
    """The reversed stress that is borne for `cycles`. It takes the endurance limit's place in `check_fatigue`."""
    if thousand <= endurance:
        cause = f"cannot be rated: the endurance limit is above the strength at 1000 cycles, {STRESS.text(thousand)}."
        raise InputError(cause, "cycles")
    return sheet.step(fatigue.fatigue_strength, thousand, endurance, cycles)


def state_life(
    criterion: str, amplitude: float, mean: float, thousand: float, material: Material, sheet: Worksheet
) -> None:
    """The life at the stress itself, with no safety factor. Only one of 1e3 to 1e6 cycles is given as a number."""
    strength, endurance, stress = material.needs(CRITERIA[criterion][1]), sheet["endurance_limit"], math.inf
    if mean < strength:
        stress = sheet.step(_REVERSALS[criterion], amplitude, mean, strength, name="reversed_stress")
    if stress > thousand:
        sheet.note("life_range", "under 1000 cycles")
        sheet.warn("low_cycle", "It would break within 1000 cycles, where the stress-life method gives no number.")
    elif stress > endurance:
        sheet.note("life_range", "finite")
        sheet.step(fatigue.cycles_to_failure, thousand, endurance, stress)
    else:
        sheet.note("life_range", "unlimited")
    if endurance < thousand:
        sheet.draw(life_diagram, thousand, endurance, stress)


def check_reliability(
    stress: float, strength: float, reliability: float, scatters: tuple[float, float], sheet: Worksheet
) -> None:
    """`stress` and `strength` are means; `scatters` are the coefficients of variation of strength and of stress."""
    index = sheet.step(fatigue.reliability_index, strength, stress, *scatters)
    failing = sheet.note("failure_probability", math.erfc(index / math.sqrt(2)) / 2, symbol="p_f", source="normal tail")
    sheet.note("attained_reliability", 1 - failing, symbol="R", source="1 - p_f")
    needed = sheet.step(fatigue.scatter_factor, fatigue.normal_variate(reliability), *scatters)
    remedy = "Lower the stress or its scatter."
    sheet.check("reliability", demand=needed * stress, capacity=strength, dimension=STRESS, required=1.0, remedy=remedy)


def life_diagram(thousand: float, endurance: float, stress: float) -> Plot:
    powers = [3 + step / 10 for step in range(41)]
    curves = [Curve("Strength", powers, [fatigue.fatigue_strength(thousand, endurance, 10**each) for each in powers])]
    if math.isfinite(stress):
        curves.append(Curve("This design", [3, 7], [stress, stress], "dashed"))
    return Plot("Life diagram", Column("cycles, as a power of ten"), Column("reversed stress", STRESS), curves)


def goodman_diagram(criterion: str, amplitude: float, mean: float, endurance: float, material: Material) -> Plot:
    formula, strength = CRITERIA[criterion]
    end, yielding = material.needs(strength), material.needs("yield_strength")
    # Each ray from the origin meets the line of failure where the equivalent stress is the endurance limit.
    rays = [(endurance * (1 - step / 40), end * step / 40) for step in range(41)]
    scales = [endurance / formula(a, m, endurance, end) for a, m in rays]
    amplitudes, means = ([ray[axis] * scale for ray, scale in zip(rays, scales, strict=True)] for axis in (0, 1))
    curves = [
        Curve(criterion.replace("_", " ").title().replace("Asme", "ASME"), means, amplitudes),
        Curve("First-cycle yield", [0, yielding], [yielding, 0], "dashed"),
        Curve("This design", [mean], [amplitude], "points"),
    ]
    return Plot("Fatigue diagram", Column("mean stress", STRESS), Column("stress amplitude", STRESS), curves)


def _reliability_factor(variate: float, scatter: float | None, sheet: Worksheet) -> float:
    if scatter is None:
        return sheet.step(fatigue.reliability_factor, variate)
    return sheet.step(fatigue.scattered_reliability_factor, scatter, variate, name="reliability_factor")


def _size_factor(diameter: float | None, sheet: Worksheet) -> float:
    if diameter is None:
        return sheet.factor("size_factor", 1.0, symbol="k_b", source="the stress is even over the section")
    formula = fatigue.size_factor if diameter <= 51 * MM else fatigue.large_size_factor
    return sheet.step(formula, diameter, name="size_factor")


def _estimate(material: Material, sheet: Worksheet) -> float:
    if material.family not in _SPECIMEN_RATIOS:
        raise InputError(f'"{material.name}" has no endurance limit. Set factors.specimen_endurance_limit.', "material")
    share = _SPECIMEN_RATIOS[material.family]
    message = f"The endurance limit of {material.name} is taken as {share} of its strength: recalled, not checked."
    sheet.warn("estimated_endurance", message)
    return share * material.needs("ultimate_strength")
