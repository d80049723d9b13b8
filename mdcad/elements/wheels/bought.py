"""Pulleys and sprockets that a bearing shop sells."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.core.catalogs import Row, catalog, catalog_cache
from mdcad.core.errors import SizeError
from mdcad.core.materials import material
from mdcad.core.units import INCH, LENGTH, MM, inch_size, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.wheels.fitted import FittedWheel, WheelDuty
from mdcad.elements.wheels.hub_rating import rate_hub
from mdcad.elements.wheels.hubs import fit_bush, fit_wheel
from mdcad.elements.wheels.mounts import HubKeys
from mdcad.parts.pulley import VeeRim
from mdcad.parts.sprocket import SprocketRim
from mdcad.parts.wheel import Rim

METALS = {"gray_iron": "ASTM A48 class 30", "steel": "AISI 1045 HR"}
# A pilot bore is opened to at most this share of its hub; from memory.
WIDEST_BORE = 1 / 1.5
# Where mdcad has no catalog, the sizes that makers list; from memory.
STOCK_TEETH = {
    "ansi": (*range(9, 31), 32, 35, 36, 40, 42, 45, 48, 54, 60, 70, 72, 80, 84, 96, 112),
    "iso": (*range(9, 31), 38, 45, 57, 76, 95, 114),
}
MOST_STRANDS, MOST_GROOVES, COARSEST_CHAIN, LARGEST_PULLEY = 3, 8, 51.0, 1300.0


@dataclass(frozen=True)
class StockWheel:
    """`table` is the catalog of its `row`. With none, only its rim is known, and its hub is one that would do."""

    name: str
    goods: str
    metal: str
    table: str = ""
    row: Row | None = None

    @property
    def bush(self) -> str:
        return getattr(self.row, "bush", "")

    def designation(self, fitted: FittedWheel) -> str:
        if self.bush:
            return f"{self.name}, for taper bush {self.bush}"
        inch = fitted.key and fitted.key.standard == "inch"
        bore = f"{inch_size(fitted.bore)} in" if inch else LENGTH.text(fitted.bore)
        held = " and ".join(word for word, has in (("keyway", fitted.key), ("set screw", fitted.screw)) if has)
        return f"{self.name}, {'pilot bore opened' if self.row else 'bored'} to {bore}{f', with {held}' * bool(held)}"


@catalog_cache
def stock_pulleys(groove: str) -> dict[tuple[int, float], Row]:
    """By their grooves and their datum diameter in mm."""
    return {(int(row.grooves), mm(row.diameter)): row for row in catalog("v_pulleys_stock").where(groove=groove)}


@catalog_cache
def stock_sprockets(table: str, chain: str) -> dict[int, Row]:
    return {int(row.teeth): row for row in catalog(table).where(chain=chain)}


@catalog_cache
def _groove(datum_width: float) -> str:
    return next(row.groove for row in catalog("v_belt_grooves").whole if math.isclose(mm(row.datum_width), datum_width))


@catalog_cache
def _series(chain: str) -> str:
    return next((row.series for row in catalog("roller_chains").shipped if row.chain == chain), "")


@catalog_cache
def stock_wheels(rim: Rim, stock: str) -> list[StockWheel]:
    """Those with that rim, the one on a taper bush first."""
    if isinstance(rim, VeeRim):
        return _pulleys(rim, stock)
    return _sprockets(rim) if isinstance(rim, SprocketRim) else []


def _pulleys(rim: VeeRim, stock: str) -> list[StockWheel]:
    groove, outside = _groove(rim.datum_width), 2 * rim.tip_radius * MM
    grooves = f"{rim.grooves} groove{'s' * (rim.grooves > 1)}"
    if stock == "inch":
        name, sizes = (
            f"V-belt sheave, {grooves} for {rim.section}, {outside / INCH:.4g} in outside",
            "v_belt_diameters_inch",
        )
        listed = any(abs(outside - each) < 0.01 * MM for each in catalog(sizes).column("outside_diameter"))
    else:
        name = f"V-pulley {groove.rpartition('/')[2]} {rim.datum_diameter:g} x {rim.grooves} (datum diameter x grooves)"
        if row := stock_pulleys(groove).get((rim.grooves, rim.datum_diameter)):
            return [
                StockWheel(name, "pulley", "gray_iron", "v_pulleys_stock", row),
                StockWheel(name, "pulley", "gray_iron"),
            ]
        listed = any(
            abs(mm(each) - rim.datum_diameter) < 0.01 for each in catalog("v_belt_diameters").column("diameter")
        )
    sold = listed and rim.grooves <= MOST_GROOVES and rim.datum_diameter <= LARGEST_PULLEY
    return [StockWheel(name, "pulley", "gray_iron")] * sold


def _sprockets(rim: SprocketRim) -> list[StockWheel]:
    series, found = _series(rim.chain), []
    name = f"sprocket {rim.chain}-{rim.strands}, {rim.teeth} teeth"
    for table in ("sprockets_taper", "sprockets_pilot") if rim.strands == 1 else ():
        if row := stock_sprockets(table, rim.chain).get(rim.teeth):
            found.append(StockWheel(name, "sprocket", getattr(row, "metal", "steel"), table, row))
    if (
        found
        or rim.teeth not in STOCK_TEETH.get(series, ())
        or rim.strands > MOST_STRANDS
        or rim.pitch > COARSEST_CHAIN
    ):
        return found
    trade = f" ({('', 'D', 'E')[rim.strands - 1]}{rim.chain}B{rim.teeth})" * (series == "ansi")
    return [StockWheel(f"{name}{trade}, hub on one side", "sprocket", "steel")]


def fit_stock(wheel: StockWheel, duty: WheelDuty, keys: HubKeys, sheet: Worksheet) -> FittedWheel:
    """Raises SizeError where it does not take the bore."""
    duty, row = replace(duty, material=material(METALS[wheel.metal])), wheel.row
    if row is None:
        fitted = fit_wheel(duty, keys, sheet)
        unknown = "mdcad has no catalog of this wheel, so its hub is drawn as one that would do."
        sheet.of(duty.name).warn("stock_size", f"{unknown} Ask for its length and its greatest bore when you order.")
        return fitted
    sheet.cite(catalog(wheel.table))
    if not wheel.bush:
        return _on_pilot(row, duty, keys, sheet)
    if isinstance(duty.rim, SprocketRim):
        return fit_bush(duty, keys, row.bush, mm(row.hub_diameter), mm(row.length), sheet)
    # The catalog has no diameter of a pulley's hub.
    large = mm(catalog("taper_bushes").row(bush=row.bush).large_diameter)
    inside = math.floor(2 * duty.rim.largest_hub_radius)
    diameter = min(round(1.6 * large), inside) if inside > large + 2 else large + 12
    return fit_bush(duty, keys, row.bush, diameter, mm(max(row.face_width, row.hub_length)), sheet)


def _on_pilot(row: Row, duty: WheelDuty, keys: HubKeys, sheet: Worksheet) -> FittedWheel:
    """With the bore, key and set screw of a wheel that is made, in the stock hub."""
    trial = sheet.scratch()
    made, rim = fit_wheel(duty, keys, trial), duty.rim
    hub, length = made.wheel.hub, mm(row.length)
    if not row.pilot_bore <= made.bore <= WIDEST_BORE * row.hub_diameter or hub.neck:
        raise SizeError(f"its hub does not take a bore of {LENGTH.text(made.bore)}.")
    roomy = hub.set_screw and length - rim.width > hub.set_screw.drill + 3
    screw = replace(hub.set_screw, z=(rim.width + length) / 2) if hub.set_screw and roomy else None
    diameter = min(mm(row.hub_diameter), math.floor(2 * rim.root_radius - 0.5))
    wheel = duty.wheel_on(replace(hub, diameter=diameter, start=0.0, end=length, set_screw=screw), False)
    key = made.key and made.key.longest_in(row.length)
    fitted = replace(made, wheel=wheel, key=key, screw=made.screw if screw else None, notes=())
    sheet.heading(f"Hub of the {duty.name}")
    own, needed = sheet.of(duty.name, incidental=True), 0.0
    if duty.torque:
        needed = own.note("least_bore", trial[f"{duty.name}_least_bore"], LENGTH, source="for the torque")
    rate_hub(fitted, keys.wish(None), needed, None, own)
    return fitted
