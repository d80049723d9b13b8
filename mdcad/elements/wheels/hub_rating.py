"""Rates the hub of any wheel."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from mdcad.core.companions import later
from mdcad.core.materials import KEY_STEEL, Material, material
from mdcad.core.units import LENGTH, MM, STRESS, TORQUE
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR, rate_key
from mdcad.elements.splines.rating import rate_spline, state_spline
from mdcad.elements.wheels import set_screws, taper
from mdcad.elements.wheels.bolted import rate_bolts
from mdcad.elements.wheels.bores import standard_bores
from mdcad.elements.wheels.collars import rate_clamp, rate_pin
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.elements.wheels.idlers import rate_bearings
from mdcad.elements.wheels.mounts import Wish
from mdcad.elements.wheels.plates import rate_weld
from mdcad.elements.wheels.pressed import rate_pressed
from mdcad.elements.wheels.printed import rate_boss
from mdcad.elements.wheels.webs import rate_web
from mdcad.mechanics import mounts
from mdcad.parts.hub import least_wall

# By the mount: the name of its values, and its rating.
_RATINGS = {
    "clamp": ("clamp", rate_clamp),
    "cross_pin": ("pin", rate_pin),
    "bolt_circle": ("bolt", rate_bolts),
    "bearing": ("bearing", rate_bearings),
    "press_fit": ("press", rate_pressed),
    "taper_bush": ("taper", taper.rate_seat),
}


def _given(fitted: FittedWheel) -> bool:
    duty = fitted.duty
    return bool(duty.bore or (duty.spline and duty.spline.named) or (duty.mount and duty.mount.designation))


def _on_motor(fitted: FittedWheel) -> bool:
    return bool(fitted.duty.shaft) and fitted.duty.bore == fitted.duty.shaft


def _chosen_by(fitted: FittedWheel) -> str:
    duty = fitted.duty
    if _on_motor(fitted):
        return "the shaft of a standard motor"
    return "given" if _given(fitted) else "for the torque alone" if duty.torque else "in proportion to the wheel"


def state_bore(fitted: FittedWheel, wish: Wish, needed: float, sheet: Worksheet) -> None:
    """`needed` is the shaft that the torque asks for."""
    bore = sheet.note("bore", fitted.bore, LENGTH, "d_b", _chosen_by(fitted))
    if fitted.duty.printing and bore and not fitted.wheel.hub.seat:
        modeled = fitted.wheel.hub.bore * MM
        sheet.note("printed_bore", modeled, LENGTH, source="as modeled, with the printer's allowance")
    if needed and (_on_motor(fitted) or not _given(fitted)):
        sold = needed <= standard_bores(wish)[-1]
        remedy = "Use a larger wheel." if sold else "No standard bore is wide enough: give the bore."
        sheet.limit("bore", demand=needed, capacity=bore, dimension=LENGTH, remedy=remedy)
    elif bore < needed * 0.9999:
        name = fitted.duty.name
        needs = f"Commercial shafting needs {LENGTH.text(needed)} for the {name}'s torque."
        sheet.advise("small_bore", f"{needs} Give a larger bore, or rate the shaft.")


def rate_hub(
    fitted: FittedWheel, wish: Wish, needed: float, strengths: tuple[float, float] | None, sheet: Worksheet
) -> None:
    """`strengths` are those that last in a printed hub, along and across its layers."""
    duty = fitted.duty
    lasting = _with_strength(duty.material, strengths[0]) if strengths else duty.material
    state_bore(fitted, wish, needed, sheet)
    _rate_walls(fitted, strengths, sheet)
    if duty.sort == "taper_bush":
        taper.rate_bush(fitted, sheet)
    if duty.sort in _RATINGS:
        name, rating = _RATINGS[duty.sort]
        rating(fitted, lasting.static_strength if duty.torque else 0.0, sheet.of(name))
    else:
        _rate_drive(fitted, lasting, sheet)
    if fitted.wheel.web and duty.torque:
        rate_web(fitted.wheel, duty.torque, lasting, sheet)
    if duty.torque:
        sheet.study(
            later("mdcad.elements.wheels.studies", "wheel_studies"), duty.name, fitted.wheel, duty.torque, duty.material
        )
    if fitted.wheel.disk and fitted.wheel.disk.leg:
        rate_weld(fitted.wheel, duty.torque, lasting, sheet.of("weld"))


@lru_cache(maxsize=16)
def _with_strength(plastic: Material, strength: float) -> Material:
    return replace(plastic, ultimate_strength=strength)


def _rate_walls(fitted: FittedWheel, strengths: tuple[float, float] | None, sheet: Worksheet) -> None:
    duty, hub, rim = fitted.duty, fitted.wheel.hub, fitted.wheel.rim
    drive = (duty.sort or "").replace("_", " ")
    drive = drive if duty.sort in _RATINGS else f"set screw and the {'spline' if fitted.spline else 'key'}"
    sheet.note("hub_length", hub.length * MM, LENGTH, "l_h", f"room for the {drive}")
    reach, remedy = hub.opening_radius * MM, "Use a smaller bore or a larger wheel."
    if hub.end > rim.width:
        rule = "2 bores and room for a nut, or a bevel gear's back" if duty.printing else "1.6 bores; 1.8 in gray iron"
        rule = f"around the {drive}" if duty.sort in _RATINGS else rule
        rule = "wider than the rim, to hold the set screw" if hub.neck and hub.set_screw else rule
        outside = sheet.note("hub_diameter", hub.diameter * MM, LENGTH, "d_h", rule)
        if strengths and duty.sort not in ("bearing", "plain"):
            rate_boss(hub, duty.torque, strengths[1], sheet)
        wall = outside / 2 - reach
        sheet.limit("hub_wall", demand=least_wall(fitted.bore) * MM, capacity=wall, dimension=LENGTH, remedy=remedy)
    if fitted.bore:
        # An unloaded wheel only has to hold together, and a bush props its rim.
        least = MM * (rim.backing if duty.torque and not hub.seat else min(rim.backing, rim.depth / 2))
        name = "rim_over_spline" if fitted.spline else "rim_over_bore" if duty.mount and not hub.keyway else ""
        capacity = rim.root_radius * MM - reach
        sheet.limit(name or "rim_over_keyway", demand=least, capacity=capacity, dimension=LENGTH, remedy=remedy)


def _rate_drive(fitted: FittedWheel, lasting: Material, sheet: Worksheet) -> None:
    """By a spline, a key, flats or a set screw."""
    duty, hub, bore = fitted.duty, fitted.wheel.hub, fitted.bore
    if fitted.spline:
        sheet.note("spline", str(fitted.spline), source=_chosen_by(fitted))
        state_spline(fitted.spline, sheet.of("spline"))
        if duty.torque:
            remedy = "Use a larger spline, or a hub that stands out."
            rate_spline(fitted.spline, duty.torque, hub.length * MM, [duty.material], sheet.of("spline"), remedy)
    if fitted.key:
        sheet.cite(fitted.key.catalog)
        sheet.note("key", str(fitted.key), source="the longest that the hub holds")
        if duty.torque:
            remedy = "Use a larger bore, or a hub that stands out."
            rate_key(fitted.key, duty.torque, bore, material(KEY_STEEL), [lasting], sheet.of("key"), None, remedy)
    if hub.flats:
        _rate_flats(fitted, lasting, sheet)
    if fitted.screw and fitted.by_screw_alone and duty.torque:
        own = sheet.of("set_screw")
        holding = set_screws.holding_torque(fitted.screw, hub, bore, lasting.static_strength, own)
        if fitted.trusted:
            set_screws.check_slip(duty.torque, holding, hub, own)
        else:
            safe = TORQUE.text(holding / set_screws.needed_factor(hub, sheet), count=2)
            slips = f"The set screw of the {duty.name} is good for {safe} of its {TORQUE.text(duty.torque, count=2)}."
            sheet.warn("no_key", f'{slips} It will slip on a round shaft: use a flat and {duty.key("mount")} = "d".')


def _rate_flats(fitted: FittedWheel, lasting: Material, sheet: Worksheet) -> None:
    """Of a square or a hexagon, which has play, half the flats bear. The shaft is taken to be of key steel."""
    duty, hub, rim = fitted.duty, fitted.wheel.hub, fitted.wheel.rim
    assert hub.flats and duty.mount
    shaft = hub.flats.widened(-duty.allowance)
    across = sheet.note("across_flats", shaft.across * MM, LENGTH, source="of the shaft")
    if shaft.count <= 2 and not duty.mount.across_flats:
        usual = f"The shaft of the {duty.name} is taken to measure {LENGTH.text(across)} across its flat."
        sheet.warn("across_flats", f"{usual} Measure it, and give {duty.key('mount')}.across_flats.")
    if not duty.torque:
        return
    own, length = sheet.of("flat"), hub.length * MM
    count = own.factor("count", max(shaft.count // 2, min(shaft.count, 2)), symbol="n", source="the flats that bear")
    width = own.note("width", shaft.width * MM, LENGTH, "b", "on the shaft")
    outer = min(hub.least_diameter / 2, rim.root_radius) if hub.end > rim.width else rim.root_radius
    wall, strength = (outer - hub.opening_radius) * MM, lasting.static_strength
    weakest = min(strength, material(KEY_STEEL).static_strength)
    modes = {
        "pressure": (own.step(mounts.flat_pressure, duty.torque, count, width, length, name="pressure"), weakest),
        "bursting": (own.step(mounts.bursting_stress, duty.torque, width, wall, length), strength),
    }
    required, remedy = (
        max(sheet.required, KEY_SAFETY_FACTOR),
        "Use a larger bore, a longer hub, or a stronger material.",
    )
    for name, (stress, allowed) in modes.items():
        own.check(name, demand=stress, capacity=allowed, dimension=STRESS, required=required, remedy=remedy)
