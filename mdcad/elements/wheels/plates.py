"""A large wheel of steel is cut from plate and welded to a hub, and a flat one is only cut. Sizes are in mm."""

from __future__ import annotations

from dataclasses import replace

from mdcad.core.catalogs import catalog
from mdcad.core.materials import Material, material
from mdcad.core.units import INCH, LENGTH, MM, MPA, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR
from mdcad.elements.wheels.fitted import FittedWheel, WheelDuty
from mdcad.mechanics import joints, keys, mounts
from mdcad.mechanics.solve import round_up
from mdcad.parts.gear import GearRim
from mdcad.parts.pulley import VeeRim
from mdcad.parts.sheave import SteppedRim
from mdcad.parts.sprocket import SprocketRim
from mdcad.parts.timing_pulley import TimingRim
from mdcad.parts.wheel import Disk, Wheel

# From this diameter, turning from a round wastes more than a weld costs.
LARGE = 150.0
# A thin, flat wheel is cut from plate once no drawn bar is as wide.
WIDEST_DRAWN = 76.0
PLATES = (2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 110, 120, 130, 150)
INCH_PLATES = (1 / 8, 3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6)
# A rim that is wider is rolled, where it is thin enough for that.
WIDE = 60.0
# Up to the first a steel is welded cold, and beyond the second not at all: about 0.3 and 0.5 % of carbon.
WELDS_COLD, WELDS = 490 * MPA, 700 * MPA
ELECTRODE, PLATE_STEEL = "E70", "AISI 1020 HR"
_RIMS = (GearRim, SprocketRim, TimingRim, VeeRim, SteppedRim)


def in_steel_if_large(duty: WheelDuty) -> WheelDuty:
    """For a wheel whose iron is only the default. No small workshop casts one, and iron is not sold as plate."""
    large = duty.material.family == "gray_iron" and 2 * duty.rim.tip_radius >= LARGE
    return replace(duty, material=material(PLATE_STEEL)) if large else duty


def _welds(steel: Material) -> bool:
    plain = (
        steel.family == "steel" and steel.condition != "quenched" and steel.treatment not in ("carburized", "nitrided")
    )
    return plain and (steel.ultimate_strength or 0) <= WELDS


def _plate(width: float, faced: bool, inch: bool) -> float | None:
    """A millimeter comes off each face that is turned."""
    plates = [round(mm(each * INCH), 3) for each in INCH_PLATES] if inch else PLATES
    return next((each for each in plates if each >= width + 2 * faced - 0.01), None)


def from_plate(fitted: FittedWheel, inch: bool, sheet: Worksheet) -> FittedWheel:
    """With the least weld that passes. Any other wheel is as it was."""
    duty, wheel = fitted.duty, fitted.wheel
    rim, hub, web = wheel.rim, wheel.hub, wheel.web
    if duty.material.family == "sheet" and not wheel.fillets:
        return replace(fitted, wheel=replace(wheel, disk=Disk(rim.width)))
    large = isinstance(rim, _RIMS) and 2 * rim.tip_radius >= LARGE and hub.diameter <= 1.2 * rim.root_radius
    flat = isinstance(rim, GearRim | SprocketRim) and not wheel.fillets and "iron" not in duty.material.family
    thin = flat and not duty.printing and 2 * rim.tip_radius > max(WIDEST_DRAWN, 8 * rim.width)
    if not (thin or (large and hub.bore and _welds(duty.material))):
        return fitted
    thickness = _plate(rim.width, wheel.recessed or not isinstance(rim, GearRim | SprocketRim), inch)
    ring = 0.0
    if web and wheel.recessed and rim.width > WIDE:
        bar = _plate(rim.tip_radius - web.outer_diameter / 2 + 1, True, inch)
        if bar and bar <= min(rim.width / 2, rim.tip_radius / 5):
            ring, thickness = bar, _plate(web.thickness, False, inch)
    if not thickness:
        return fitted
    if not wheel.fillets:
        return replace(fitted, wheel=replace(wheel, disk=Disk(thickness)))
    welded = {leg: replace(wheel, disk=Disk(thickness, leg, ring)) for leg in _legs(wheel)}
    leg = sheet.select(
        welded, lambda leg, trial: rate_weld(welded[leg], duty.torque, duty.material, trial.of("weld")), "weld_leg"
    )
    wheel = welded[leg]
    hot = (duty.material.ultimate_strength or 0) > WELDS_COLD and not duty.material.name.startswith("Stainless")
    notes = (*fitted.notes, *["Preheat to 200 °C, weld with low-hydrogen rods, and cool slowly."] * hot)
    return replace(fitted, wheel=wheel, notes=notes)


def _legs(wheel: Wheel) -> list[float]:
    """From the least for the thinner part, up to that part's thickness."""
    thinner = min(wheel.hub.diameter / 2 - wheel.hub.bore / 2, wheel.web.thickness if wheel.web else wheel.rim.width)
    rows = catalog("weld_least_legs").whole
    least = round_up(mm(next(row.leg for row in reversed(rows) if thinner > mm(row.thickness_over))), 1)
    return [least, *(leg for leg in (4, 5, 6, 8, 10, 12, 16, 20) if least < leg <= thinner)]


def rate_weld(wheel: Wheel, torque: float, steel: Material, sheet: Worksheet) -> None:
    """At the hub. The weld of a rolled ring is as large, and lies farther out."""
    assert wheel.disk is not None
    leg = sheet.note("leg", wheel.disk.leg * MM, LENGTH, "h", "of the fillet between hub and plate")
    if not torque:
        return
    details, electrodes = catalog("weld_details"), catalog("weld_electrodes")
    sheet.cite(details, electrodes)
    helix = wheel.rim.tooth.helix_angle if isinstance(wheel.rim, GearRim) and not wheel.rim.herringbone else 0.0
    sizes = (wheel.hub.diameter * MM, wheel.rim.root_radius * MM, helix, sheet.step(joints.throat, leg), wheel.fillets)
    mean = sheet.step(mounts.ring_weld_stress, torque, *sizes, name="mean_stress")
    worst = max(row.notch_factor for row in details.whole if row.joint == "fillet")
    notch = sheet.factor("notch_factor", worst, symbol="K_fs", source="the worst of a fillet")
    stress = sheet.step(mounts.notched_stress, notch, mean, name="stress")
    rod = next(row.yield_strength for row in electrodes.whole if row.electrode == ELECTRODE)
    strength = sheet.step(keys.shear_yield, min(steel.static_strength, rod))
    required = max(sheet.required, KEY_SAFETY_FACTOR)
    doubled = wheel.fillets == 1 and 2 * strength >= required * stress
    remedy = 'Use a larger bore, or hub = "two".' if doubled else "Use a larger bore."
    sheet.check("shear", demand=stress, capacity=strength, dimension=STRESS, required=required, remedy=remedy)
