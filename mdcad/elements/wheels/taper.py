"""A wheel on a taper bush."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.materials import KEY_STEEL, material
from mdcad.core.records import ForMetal
from mdcad.core.units import INCH, LENGTH, MM, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR, rate_key
from mdcad.elements.keys.stock import SAME, KeyStock, key_stock, standard_for
from mdcad.elements.wheels.bores import is_inch, standard_bores, standard_of, usual_bore
from mdcad.elements.wheels.fitted import Bore, FittedWheel, WheelDuty
from mdcad.elements.wheels.mounts import Wish
from mdcad.elements.wheels.set_screws import in_inches
from mdcad.mechanics import mounts
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.coupling import Keyed
from mdcad.parts.hub import Hub
from mdcad.parts.mounts import TaperSeat
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Turned
from mdcad.parts.rim import ToothedRim

# A hub's diameter over its bush's: as on weld-on hubs of steel, and as makers ask of gray iron.
STEEL_HUB, OTHER_HUB = 1.45, 1.8
# The thinnest wall around the bush, over its diameter, as on stock sprockets of steel.
LEAST_WALL = 0.1
# Of a dry taper.
FRICTION = 0.15
# In mm, by the key's width: the depth of Fenner's shallow keyways.
SHALLOW = {8: 1.3, 12: 2.2}


def bush_bores(bush: Row, wish: Wish) -> list[float]:
    """Those that are selected, smallest first. A shallow keyway needs a key that few shops have."""
    listed = set(bush.bores.split()) - set((bush.shallow_bores or "").split())
    if wish.inch:
        return [bore for bore in standard_bores(wish) if _takes(bush, bore) and mm(bore) <= max(map(float, listed))]
    return [bore for bore in standard_bores(wish) if f"{mm(bore):g}" in listed]


def _takes(bush: Row, bore: float) -> bool:
    """The inch bores of a bush begin a size below its metric ones, and end a hair above."""
    slack = (1.5 * MM, 0.9 * MM) if standard_for(bore) == "inch" else (SAME, SAME)
    return bool(bush.least_bore - slack[0] <= bore <= bush.greatest_bore + slack[1])


def bores_in(bush: Row, duty: WheelDuty, wish: Wish, needed: float) -> list[float]:
    if duty.bore:
        if not _takes(bush, duty.bore):
            span = f"{LENGTH.text(bush.least_bore)} to {LENGTH.text(bush.greatest_bore)}"
            cause = f"taper bush {bush.bush} takes bores of {span}, not {LENGTH.text(duty.bore)}."
            raise SizeError(cause, duty.key("bore"), duty.key("mount"))
        return [duty.bore]
    bores = bush_bores(bush, wish)
    needed = needed or min(usual_bore(2 * duty.rim.root_radius * MM), 0.4 * bush.large_diameter)
    return [bore for bore in bores if bore >= needed][:4] or bores[-1:]


def bushed(duty: WheelDuty, wish: Wish, needed: float) -> Iterator[FittedWheel]:
    """A wheel to make, on the least bush first."""
    assert duty.mount is not None
    rim, table, refusals = duty.rim, catalog("taper_bushes"), []
    # A bush that is short beside its rim lets the wheel rock, and comes last.
    bushes = sorted(table.rows, key=lambda bush: mm(bush.length) < rim.width / 3)
    bushes = [table.row(bush=duty.mount.bush)] if duty.mount.bush else bushes
    for bush in bushes:
        large, largest = mm(bush.large_diameter) + duty.allowance, round_down(2 * rim.largest_hub_radius, 0.5)
        try:
            if min(largest, 2 * rim.root_radius) < large + 2:
                cause = (
                    f"the {duty.name} has no room for taper bush {bush.bush}, of {LENGTH.text(bush.large_diameter)}."
                )
                raise SizeError(cause, duty.key("mount"))
            wanted = round_up((STEEL_HUB if duty.material.family == "steel" else OTHER_HUB) * large, 1)
            for bore in bores_in(bush, duty, wish, needed):
                wheel = on_bush(duty, wish, bush, bore, min(wanted, largest), 0.0, centered=True)
                holes = f"Drill and tap the half holes to match taper bush {bush.bush}: {bush.screw} in BSW."
                yield replace(wheel, notes=(*wheel.notes, holes))
        except SizeError as refusal:
            refusals.append(refusal)
    if len(refusals) == len(bushes):
        raise next((each for each in refusals if "no room" in each.cause), refusals[-1])


def on_bush(
    duty: WheelDuty, wish: Wish, bush: Row, bore: float, diameter: float, length: float, centered: bool = False
) -> FittedWheel:
    """The hub's sizes are in mm, and it is no shorter than rim or bush. The bush lies beside a rim too small for it."""
    rim, large, long = duty.rim, mm(bush.large_diameter), mm(bush.length)
    beside = rim.root_radius < large / 2 + 1
    if beside and (isinstance(rim, ToothedRim) or mm(bore) + 4 > 2 * rim.root_radius):
        raise SizeError(f"the {duty.name} has no room for taper bush {bush.bush}.", duty.key("bore"), duty.key("mount"))
    if isinstance(rim, ToothedRim):
        diameter = min(diameter, round_down(2 * rim.root_radius - 0.2, 0.1))
    end = round(max(length, rim.width + long if beside else max(rim.width, long)), 6)
    # Rounding must leave no sliver of a hub above the rim.
    end = rim.width if end < rim.width + 1e-6 else end
    key = _key(bush, bore, standard_of(bore, wish))
    seat = TaperSeat(bush.bush, large + duty.allowance, long, (mm(bore) + 1) * beside)
    # The recess leaves room for the bush's screws.
    if centered and end > long + 6 and (recess := round_up(1.2 * seat.large, 1)) < diameter - 0.15 * large:
        seat = replace(seat, sunk=round_down((end - long) / 2, 0.5), recess=recess)
    wheel = duty.wheel_on(Hub(mm(bore), diameter, 0.0, end, seat=seat), wish.web)
    small = TaperSeat(bush.bush, large, long).diameter_at(long)
    section = Contour.through([(mm(bore) / 2, 0), (small / 2, 0), (large / 2, long), (mm(bore) / 2, long)])
    inch = is_inch(bore, wish) or standard_for(bore) == "inch"
    size = in_inches(Fraction(round(32 * bore / INCH), 32)) if inch else f"{mm(bore):g}"
    part = Part(
        f"{duty.name}_bush",
        Keyed(Turned(section), Bore(bore, key).hub(small, 0.0, long)),
        material("ASTM A48 class 30"),
        designation=f"taper bush {bush.bush} x {size}",
        catalog_mass=bush.mass,
        placements=(Placement((0.0, 0.0, end - seat.sunk - long)),),
        goods="bush",
    )
    note = ForMetal(f"Tighten the bush's {bush.screws:g} screws in turn, to {TORQUE.text(bush.screw_torque)}.")
    return FittedWheel(duty, wheel, key, None, row=bush, bought=(part,), notes=(note,))


def _key(bush: Row, bore: float, standard: str) -> KeyStock:
    """As long as the bush. In the widest bores the keyway is shallow, and the key is lower by as much."""
    key, small = key_stock(bore, standard), TaperSeat("", mm(bush.large_diameter), 0).diameter_at(mm(bush.length))
    depth = min(
        mm(key.hub_depth), round_down(math.sqrt((small / 2 - 1) ** 2 - mm(key.width) ** 2 / 4) - mm(bore) / 2, 0.1)
    )
    if f"{mm(bore):g}" in (bush.shallow_bores or "").split():
        depth = SHALLOW.get(round(mm(key.width)), depth)
    lower = round_up(mm(key.hub_depth) - depth - 1e-6, 0.5) * MM
    key = replace(key, height=key.height - lower, hub_depth=depth * MM) if lower else key
    return key.cut_to(round_down(bush.length, INCH / 8 if standard == "inch" else MM), round_ends=False)


def rate_bush(fitted: FittedWheel, sheet: Worksheet) -> None:
    """The bush and its key, on the wheel's own sheet."""
    bush, duty, key = fitted.row, fitted.duty, fitted.key
    assert bush and key
    sheet.cite(catalog("taper_bushes"), key.catalog)
    sheet.note("bush", fitted.bought[0].designation.removeprefix("taper bush "), source="taper bush")
    sheet.note("key", str(key), source="as long as the bush")
    if key.standard == "metric" and f"{mm(fitted.bore):g}" not in bush.bores.split():
        sheet.warn("bush_bore", f"Bush {bush.bush} is listed with bores of {bush.bores} mm. Have one bored to size.")
    if duty.torque:
        remedy = "Use a larger bush."
        sheet.check(
            "bush_torque", demand=duty.torque, capacity=bush.torque, dimension=TORQUE, required=1, remedy=remedy
        )
        rate_key(key, duty.torque, fitted.bore, material(KEY_STEEL), [], sheet.of("key"), None, "Use a larger bore.")


def rate_seat(fitted: FittedWheel, strength: float, sheet: Worksheet) -> None:
    """Of a made hub. Metal takes the screws' full wedging, and plastic only what the load needs."""
    bush, hub, rim, duty = fitted.row, fitted.wheel.hub, fitted.wheel.rim, fitted.duty
    assert bush and isinstance(hub.seat, TaperSeat)
    outside = (hub.diameter if hub.end > rim.width or fitted.wheel.web else 2 * rim.root_radius) * MM
    large, remedy = hub.seat.large * MM, "Use a larger wheel, or another mount."
    sheet.limit("wall", demand=LEAST_WALL * large, capacity=(outside - large) / 2, dimension=LENGTH, remedy=remedy)
    if duty.printing:
        sheet.warn("wedging", "The bush's screws can split a plastic hub. Tighten them only until the wheel grips.")
    if not duty.torque:
        return
    friction = sheet.factor("friction", FRICTION, symbol="mu", source="usual for a dry taper")
    mean = hub.seat.diameter_at(hub.seat.length / 2) * MM
    torque = duty.torque if duty.printing else bush.torque
    pressure = sheet.step(mounts.taper_pressure, torque, friction, mean, bush.length, name="pressure")
    stress, required = sheet.step(mounts.hoop_stress, pressure, outside, large), max(sheet.required, KEY_SAFETY_FACTOR)
    sheet.check("bursting", demand=stress, capacity=strength, dimension=STRESS, required=required, remedy=remedy)
