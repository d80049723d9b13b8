"""The strength of a shaft. Every section is rated alike, and the worst is written out in full."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable

import numpy as np

from mdcad.core.catalogs import catalog
from mdcad.core.errors import SizeError
from mdcad.core.reckoning import Reckoning
from mdcad.core.records import Column, ForMetal, Table
from mdcad.core.units import FORCE, LENGTH, MM, STRESS, TORQUE
from mdcad.core.worksheet import Worksheet
from mdcad.elements.shafts.keys import ShaftKeys
from mdcad.elements.shafts.layout import Layout
from mdcad.elements.shafts.loading import Loading, Section
from mdcad.mechanics import shafts
from mdcad.mechanics.solve import interpolated, root
from mdcad.sizing import endurance

Rating = Callable[[ShaftKeys, Section, Worksheet], None]

# Shigley's estimates of Kt in bending and in torsion. The keyway is end-milled, with corners of 0.02 d.
CONCENTRATIONS = {"plain": (1.0, 1.0), "keyway": (2.14, 3.0), "ring groove": (5.0, 3.0)}
# Notches that have no estimate of their own, and the one that stands in.
LIKE = {"spline": "keyway"}
# On the elastic load of a straight shaft.
BUCKLING_MARGIN = 2.0


def ratings(shaft: ShaftKeys) -> dict[str, Rating]:
    """Each failure mode, by the prefix of its steps."""
    return {"": _by_code} if shaft.method == "asme" else {"": _fatigue, "yield": _first_cycle}


def sections_of(shaft: ShaftKeys, loading: Loading) -> list[Section]:
    """Those that could govern. A spline is a notch all along its minor diameter, and counts as a keyway."""
    layout = loading.layout

    def notched(section: Section) -> Section:
        for end in layout.shape.splines:
            within = layout.position(end.start) - 1e-8 <= section.position <= layout.position(end.end) + 1e-8
            if within and section.feature == "plain" and section.diameter == end.spline.minor * MM:
                return dataclasses.replace(section, feature="spline", keyed=True, notch_radius=0.02 * section.diameter)
        return section

    return [notched(section) for section in loading.sections(shaft.service_factor, shaft.thrust > 0)]


def rate_strength(shaft: ShaftKeys, loading: Loading, sheet: Worksheet) -> None:
    sections, shape, factors = sections_of(shaft, loading), loading.layout.shape, []
    reliefs = [(end, shape.lands[1 if end.start == 0 else -2]) for end in shape.splines]
    splined = {diameter * MM for end, relief in reliefs for diameter in (end.spline.minor, relief.diameter)}
    for prefix, rating in ratings(shaft).items():
        own = sheet.of(prefix) if prefix else sheet
        factors.append([safety_factor(shaft, rating, section, own) for section in sections])
        worst = sections[int(np.argmin(factors[-1]))]
        sheet.heading(f"{'First-cycle yield' if prefix else 'Strength'} at the worst section")
        own.note("section", worst.feature)
        own.note("section_position", worst.position, LENGTH, "x")
        own.note("section_diameter", worst.diameter, LENGTH, "d")
        own.note("section_moment", worst.moment, TORQUE, "M", "times the service factor")
        own.note("section_torque", worst.torque, TORQUE, "T", "times the service factor")
        rating(shaft, worst, own)
        if worst.diameter in splined:
            remedy = "It is weakest where it is splined: use a larger spline."
            sheet.checks[-1] = dataclasses.replace(sheet.checks[-1], remedy=remedy)
    columns = [
        Column("feature"),
        Column("position", LENGTH),
        Column("diameter", LENGTH),
        Column("moment", TORQUE),
    ]
    columns += [
        Column("torque", TORQUE),
        *(Column(f"safety factor {name}".strip()) for name in ratings(shaft)),
    ]
    rows = [
        (section.feature, section.position, section.diameter, section.moment, section.torque, *found)
        for section, *found in zip(sections, *factors, strict=True)
    ]
    sheet.tables.append(Table("Sections", columns, sorted(rows, key=lambda row: row[1])))


def least_diameter(shaft: ShaftKeys, layout: Layout, sections: list[Section], sheet: Worksheet) -> float:
    """What the worst section would need under the same loads, with its proportions kept. Taken beside a groove."""
    pairs = [(rating, section) for rating in ratings(shaft).values() for section in sections]
    rating, worst = min(pairs, key=lambda pair: safety_factor(shaft, pair[0], pair[1], sheet))

    def spare(scale: float) -> float:
        sizes = ("diameter", "bore", "notch_radius", "shoulder_diameter")
        scaled = dataclasses.replace(worst, **{name: getattr(worst, name) * scale for name in sizes})
        scaled = dataclasses.replace(scaled, buckling_load=worst.buckling_load * scale**4)
        try:
            return safety_factor(shaft, rating, scaled, sheet) - sheet.required
        except SizeError:  # Only a diameter beyond the size factor's range, which is larger than any need.
            return 1.0

    outside = layout.diameter_at(worst.position) if worst.feature == "ring groove" else worst.diameter
    return outside * 10 ** root(lambda power: spare(10**power), -3.0, 3.0)


def required_diameter(shaft: ShaftKeys, layout: Layout, sections: list[Section], sheet: Worksheet) -> float:
    """The least diameter of the bar. Where it is splined, it must at least hold the spline."""
    needs, body = [], sections
    for end in layout.shape.splines:
        relief = layout.shape.lands[1 if end.start == 0 else -2]
        start, stop = (layout.position(z) for z in (min(end.start, relief.start), max(end.end, relief.end)))
        own = [each for each in sections if start - 1e-8 <= each.position <= stop + 1e-8]
        own = [each for each in own if each.diameter <= end.spline.minor * MM]
        body = [each for each in body if each not in own]
        need = end.spline.major * max(MM, least_diameter(shaft, layout, own, sheet) / end.spline.minor)
        if shaft.segments and any(each.position == sheet["section_position"] for each in own):
            return need
        needs += [] if shaft.segments else [need]
    return max([least_diameter(shaft, layout, body, sheet), *needs])


def safety_factor(shaft: ShaftKeys, rating: Rating, section: Section, sheet: Worksheet) -> float:
    trial = sheet.scratch(Reckoning)
    rating(shaft, section, trial)
    sheet.factor_names.update(trial.factor_names)
    check = trial.checks[-1]
    return check.capacity / max(check.demand, 1e-6 * check.capacity)


def _by_code(shaft: ShaftKeys, section: Section, sheet: Worksheet) -> None:
    material, diameter, ratio = shaft.material, section.diameter, section.bore_ratio
    if shaft.allowable_shear:
        basic = sheet.note("basic_shear", shaft.allowable_shear, STRESS, "tau_0", "given as allowable_shear")
    else:
        strengths = (material.needs("ultimate_strength"), material.needs("yield_strength"))
        basic = sheet.step(shafts.code_shear, *strengths, name="basic_shear")
    keyway = sheet.factor("keyway_factor", 0.75 if section.keyed else 1.0, symbol="k_w", source=shafts.ASME)
    allowed = sheet.step(shafts.allowable_shear, keyway, basic)

    column = 1.0
    if shaft.thrust > 0:
        free = shafts.buckling_length(material.elastic_modulus, diameter, ratio, section.buckling_load)
        slender = sheet.step(shafts.slenderness, free, diameter, ratio)
        if slender < 115:
            column = sheet.step(shafts.column_factor, slender)
        else:
            elastic = (material.needs("yield_strength"), slender, material.elastic_modulus)
            column = sheet.step(shafts.long_column_factor, *elastic, name="column_factor")
    bending = (shaft.bending_shock_factor, section.moment, column, abs(shaft.thrust))
    stress = sheet.step(shafts.shear_stress, diameter, ratio, *bending, shaft.torsion_shock_factor, section.torque)
    remedy = "" if shaft.allowable_shear else ForMetal("A stronger steel would help.")
    sheet.check("shear", demand=stress, capacity=allowed, dimension=STRESS, remedy=remedy)


def _fatigue(shaft: ShaftKeys, section: Section, sheet: Worksheet) -> None:
    bending, axial, shear, notch, shear_notch = section_stresses(shaft, section, sheet)
    amplitude = sheet.step(shafts.stress_amplitude, notch, bending, shear_notch, shaft.torque_ripple, shear)
    mean = sheet.step(shafts.mean_stress, notch, axial, shear_notch, shear)
    limit = endurance.endurance_limit(
        shaft.material, shaft.surface, section.diameter, shaft.reliability, sheet, shaft.temperature
    )
    material = endurance.heated(shaft.material, shaft.temperature, sheet)
    endurance.check_fatigue(
        shaft.criterion,
        amplitude,
        mean,
        limit,
        material,
        sheet,
        ForMetal("A larger fillet or a stronger steel would help."),
    )
    sheet.draw(endurance.goodman_diagram, shaft.criterion, amplitude, mean, limit, material)


def _first_cycle(shaft: ShaftKeys, section: Section, sheet: Worksheet) -> None:
    bending, axial, shear, notch, shear_notch = section_stresses(shaft, section, sheet)
    peak = sheet.step(shafts.peak_stress, notch, bending, axial, shear_notch, shaft.torque_ripple, shear)
    strength = endurance.heated(shaft.material, shaft.temperature, sheet).needs("yield_strength")
    sheet.check(
        "first_cycle", demand=peak, capacity=strength, dimension=STRESS, remedy=ForMetal("A stronger steel would help.")
    )


def section_stresses(shaft: ShaftKeys, section: Section, sheet: Worksheet) -> tuple[float, float, float, float, float]:
    """The three nominal stresses, and the notch factors in bending and in torsion."""
    size = (section.diameter, section.bore_ratio)
    bending = sheet.step(shafts.bending_stress, section.moment, *size)
    axial = sheet.step(shafts.axial_stress, abs(shaft.thrust), *size) if shaft.thrust else 0.0
    shear = sheet.step(shafts.torsional_stress, section.torque, *size)
    notches = []
    for index, loading in enumerate(("bending", "torsion")):
        own = sheet.of(loading)
        if section.feature == "plain":
            notches.append(own.factor("notch_factor", 1.0, symbol="K_f", source="no notch"))
            continue
        if section.feature == "shoulder":
            found, source = _at_shoulder(section, loading, sheet), catalog("shoulder_fillets").source
        else:
            like = LIKE.get(section.feature, section.feature)
            found, source = CONCENTRATIONS[like][index], f"estimate for a {like}, in {shafts.SHIGLEY}"
        concentration = own.factor("concentration_factor", found, symbol="K_t", source=source)
        notches.append(endurance.notch_factor(concentration, section.notch_radius, shaft.material, bool(index), own))
    return bending, axial, shear, notches[0], notches[1]


def _at_shoulder(section: Section, loading: str, sheet: Worksheet) -> float:
    table = catalog("shoulder_fillets")
    sheet.cite(table)
    rows = table.where(loading=loading)
    sharpness, step = (
        min(section.notch_radius / section.diameter, 0.3),
        section.shoulder_diameter / section.diameter,
    )
    if sharpness < 0.01 or step > rows[-1].diameter_ratio:
        message = "The charts of Kt end at a fillet of 0.01 diameters, and at a step of 2 in torsion and 6 in bending."
        sheet.warn("shoulder_off_chart", message)
    factors = [row.coefficient * sharpness**row.exponent for row in rows]
    return max(1.0, interpolated(step, [row.diameter_ratio for row in rows], factors))


def check_buckling(shaft: ShaftKeys, loading: Loading, sheet: Worksheet) -> None:
    sheet.heading("Buckling")
    thinnest = float(loading.diameters.min())
    bar = (shaft.material.elastic_modulus, thinnest, loading.layout.shape.bore * MM / thinnest)
    how = "of a hinged bar of the least diameter that buckles as the stepped beam does on its bearings"
    free = sheet.note("buckling_length", shafts.buckling_length(*bar, loading.beam.buckling_load), LENGTH, "L", how)
    critical = sheet.step(shafts.buckling_load, *bar, free)
    required, remedy = max(sheet.required, BUCKLING_MARGIN), "Shorten the span or the overhang."
    sheet.check("buckling", demand=shaft.thrust, capacity=critical, dimension=FORCE, required=required, remedy=remedy)
