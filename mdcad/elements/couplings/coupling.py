"""What all couplings share: the service factor, the bores, and keyed hubs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, TypeVar

from mdcad.core.catalogs import InCatalog, catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Length, Measure, Multiplier, OneOf, Value, key
from mdcad.core.materials import KEY_STEEL, Material, MaterialKey, Plastic, material
from mdcad.core.units import LENGTH, MM, STRESS, VELOCITY, in_inches, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import rate_key
from mdcad.elements.keys.stock import KeyStandard, KeyStock, key_stock
from mdcad.elements.motors.stock import Motor, motor_with
from mdcad.elements.wheels.fitted import Bore, set_screw_part
from mdcad.elements.wheels.hubs import SHAFT_SHEAR
from mdcad.mechanics import couplings, keys, rotation, shafts
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.gauges import Y, Z
from mdcad.parts.part import Part, Placement
from mdcad.parts.threads import tap_drill
from mdcad.parts.wheel import Hub, SetScrew, least_wall
from mdcad.sizing.duty import Rotating
from mdcad.sizing.printing import derated
from mdcad.sizing.printing.lasting import along_layers

Size = TypeVar("Size")

# Each driver's column in the table of service factors.
DRIVERS = {
    **dict.fromkeys(("electric_motor", "turbine", "hydraulic_motor"), "steady"),
    **dict.fromkeys(("high_torque_motor", "multi_cylinder_engine"), "uneven"),
    "single_cylinder_engine": "pulsing",
}
SERVICE_FACTORS = catalog("coupling_service_factors")
LEAST_BORE, LARGEST_BORE = 10 * MM, 220 * MM
BoreKey = Annotated[Value, Measure(LENGTH, least=LEAST_BORE, most=LARGEST_BORE)]
RUBBER_DENSITY = 1250.0
# Turns a half to face the other way, with its keyway still on +Y.
FLIPPED = Placement(x_axis=(-1.0, 0.0, 0.0), z_axis=(0.0, 0.0, -1.0))

METHODS = (
    "Hubs in torsion, against the allowable shear of the ASME shaft code, less a quarter for the keyway.",
    "Keys as in the kind `key`, with a safety factor of at least 1.5 on yield.",
    "A bore that is left out is the shaft of the standard motor that has this power and speed. Without one, it suits "
    "commercial shafting at 40 MPa, in torsion alone.",
)
LIMITS = (
    "Bores of 10 to 220 mm.",
    "Rim speeds up to 30 m/s in gray iron and 60 m/s in other metals: recalled, not checked.",
)
PRINTED_METHOD = f"{derated.METHOD} Keys crush it along them. Its rim speed is held to 10 m/s, an estimate."
NOT_CHECKED = ("Fatigue and fretting under a reversing torque.", "Torsional vibration and balance.", "The shafts.")


@dataclass(frozen=True)
class Hubs:
    """The two halves differ only in their bores."""

    driver: Bore
    driven: Bore
    diameter: float
    length: float

    def __str__(self) -> str:
        sizes = dict.fromkeys(f"{mm(bore.diameter):.5g}" for bore in (self.driver, self.driven))
        return f"{' and '.join(sizes)} mm bore, hubs {mm(self.diameter):g} x {mm(self.length):g} mm"

    def halves(self) -> tuple[tuple[str, Bore], ...]:
        return ("driver", self.driver), ("driven", self.driven)

    @property
    def reach(self) -> float:
        """Of the deeper keyway, from the axis."""
        return max(self.driver.reach, self.driven.reach) * MM


def screw_room(*bores: Bore) -> float:
    """The free length of hub that a set screw needs."""
    return max(2 * bore.set_screw.diameter if bore.set_screw else 0.0 for bore in bores) + 2 * MM


def screw_at(bore: Bore, z: float) -> SetScrew | None:
    row = bore.set_screw
    return SetScrew(row.size, tap_drill(row), z) if row else None


def key_in(bore: Bore, room: float) -> KeyStock:
    assert bore.key is not None
    return bore.key.longest_in(room)


def fittings(name: str, bore: Bore, hub: Hub, room: float, poses: Sequence[Sequence[Placement]]) -> Iterator[Part]:
    """The key, which lies within `room` of the hub's end, and the set screw. `poses` are those of the hubs."""
    stock = key_in(bore, room)
    seat = Placement((0.0, mm(bore.diameter / 2 - stock.shaft_depth), hub.end - mm(room) / 2), Z, Y)
    first, *others = (tuple(each * seat for each in pose) for pose in poses)
    yield Part(
        f"{name}key",
        stock.shape,
        material(KEY_STEEL),
        len(first),
        str(stock),
        None,
        first,
        (),
        tuple(others),
        goods="key",
    )
    if bore.set_screw:
        yield set_screw_part(f"{name}set_screw", bore.set_screw, hub, len(first))


def allowable_shear(metal: Material, sheet: Worksheet) -> float:
    """Records the allowable shear, which may be set by hand."""
    ultimate = metal.needs("ultimate_strength")
    if isinstance(metal, Plastic):
        code = sheet.step(keys.shear_yield, ultimate, name="shear_strength")
    elif metal.family == "gray_iron":
        code = sheet.step(couplings.brittle_shear, ultimate, name="code_shear")
    else:
        code = sheet.step(shafts.code_shear, ultimate, metal.needs("yield_strength"))
    return sheet.factor("allowable_shear", code, STRESS, "tau_all", f"that of {metal.name}")


class Coupling(Rotating[Size]):
    """Joins two keyed shafts."""

    heeds: ClassVar[Sequence[str]] = ("stock",)

    driver: Annotated[str, OneOf(*DRIVERS)] | None = key(None, "with driven_machine, looks up the service factor")
    driven_machine: Annotated[str, InCatalog(SERVICE_FACTORS.name, "machine")] | None = key(
        None, "or the class of its load; see `mdcad catalog coupling_service_factors`"
    )
    bore: BoreKey | None = key(None, "the diameter of the shafts; selected when left out")
    key_standard: KeyStandard | None = key(None, "inch for a bore in sixteenths of an inch, otherwise metric")
    material: MaterialKey = key("AISI 1045 HR", "of the hubs, and what is one piece with them")
    safety_factor: Multiplier = key(1.0, "the least that is accepted, on allowable stresses that hold a margin")

    def vet(self) -> None:
        super().vet()
        self.at_most_one("service_factor", "driver")
        self.at_most_one("service_factor", "driven_machine")
        if not self.loaded and self.bore is None:
            raise InputError("is missing. Give a torque or a power, or a bore to build it unrated.", "torque")
        if self.loaded and (self.driver or self.driven_machine):
            self.needs("driver", "driven_machine", reason="to look up the service factor")

    def vet_steel(self, name: str) -> None:
        steel = getattr(self, name)
        if steel.family != "steel" or not (steel.yield_strength and steel.ultimate_strength):
            raise InputError("must be a steel with a yield_strength and an ultimate_strength.", name)

    def unused(self) -> dict[str, str]:
        looked_up = {"service_factor": "with a driver"} if self.driver else {}
        return super().unused() | self.only_under_load("driver", "driven_machine") | looked_up

    @property
    def shock(self) -> float:
        """The service factor, given or looked up."""
        if self.driver:
            return getattr(SERVICE_FACTORS.row(machine=self.driven_machine), DRIVERS[self.driver])
        return self.service_factor

    @property
    def hub_torque(self) -> float:
        return self.shock * self.input_torque

    def keyed(self, diameter: float, name: str = "bore") -> Bore:
        inch = self.stock == "inch" and in_inches(diameter)
        standard = self.key_standard or ("inch" if inch else None)
        return Bore(diameter, key_stock(diameter, standard, name, "key_standard"), inch=inch)

    def bores(self) -> list[Bore]:
        if self.bore:
            return [self.keyed(self.bore)]
        allowed = self._shaft_shear(Worksheet(factors=self.factors))
        needed = max(shafts.torsion_diameter(self.hub_torque, allowed), LEAST_BORE)
        enough = [
            bore
            for bore in catalog("hub_bores_inch" if self.stock == "inch" else "hub_bores").column("bore")
            if bore > needed - 1e-9
        ]
        if not enough:
            raise SizeError(
                f"the torque needs a {LENGTH.text(needed)} shaft; bores end at {LENGTH.text(LARGEST_BORE)}."
            )
        motor = [self.motor_on_input.shaft] if self.motor_on_input else []
        return [self.keyed(bore) for bore in dict.fromkeys([*motor, *self.worth_trying(enough)])]

    @property
    def motor_on_input(self) -> Motor | None:
        """The standard one of this power and speed, whose shaft is the first bore to try."""
        return (
            motor_with(round(self.input_torque * self.speed, 6), self.speed) if self.speed and not self.bore else None
        )

    def worth_trying(self, bores: list[float]) -> list[float]:
        """Of the bores that carry the torque. A key's strength goes with the cube of the bore."""
        short = sum(bore < bores[0] * self.safety_factor ** (1 / 3) for bore in bores)
        return bores[: short + 4]

    def _shaft_shear(self, sheet: Worksheet) -> float:
        return sheet.factor("shaft_shear", SHAFT_SHEAR, STRESS, "tau", "ASME code, commercial keyed shafting")

    def state_load(self, sheet: Worksheet) -> float:
        """Gives the design torque, which is zero without a load."""
        self.state_duty(sheet)
        if not self.loaded:
            return 0.0
        source = "given" if self.given("service_factor") else "a steady load"
        if self.driver:
            sheet.cite(SERVICE_FACTORS)
            source = f"driver {self.driver}, load {self.driven_machine}".replace("_", " ")
        sheet.note("service_factor", float(self.shock), symbol="K_s", source=source)
        return sheet.step(rotation.design_torque, self.shock, self.input_torque)

    def state_size(self, name: str, value: Any, symbol: str, rule: str, sheet: Worksheet) -> None:
        """A length or a count that has a key of the same name."""
        source = "given" if self.given(name) else rule
        if name == "bore" and (motor := self.motor_on_input):
            sheet.cite(motor.source)
            if value == motor.shaft:
                source = f"the shaft of a {sheet.note('motor', motor.name, source='the standard one of this duty')}"
            else:
                shaft = f"{motor.name}, which has this power and speed, has a shaft of {LENGTH.text(motor.shaft)}"
                sheet.advise("motor_shaft", f"A {shaft}, and no coupling on that bore passes.")
        if isinstance(value, float):
            sheet.note(name, value, LENGTH, symbol, source)
        else:
            sheet.note(name, value, symbol=symbol, source=source)

    def state_allowables(self, torque: float, sheet: Worksheet) -> None:
        if torque:
            sheet.heading("Allowable stresses")
            sheet.step(shafts.torsion_diameter, torque, self._shaft_shear(sheet), name="least_bore")
            allowed = allowable_shear(self.material, sheet)
            keyway = sheet.factor("keyway_factor", 0.75, symbol="k_w", source="ASME code")
            sheet.step(shafts.allowable_shear, keyway, allowed, name="keyed_allowable_shear")

    def rate_hub(self, name: str, bore: Bore, outside: float, room: float, torque: float, whole: Worksheet) -> None:
        """`room` is the length that the key may have. `name` is empty for the only hub."""
        whole.heading(f"Hub and key of the {name}" if name else "Hub and keys")
        sheet, stock = whole.of(name) if name else whole, key_in(bore, room)
        least, wall = least_wall(bore.diameter) * MM, outside / 2 - bore.reach * MM
        sheet.limit("hub_wall", demand=least, capacity=wall, dimension=LENGTH, remedy="Use a thicker hub.")
        sheet.cite(stock.catalog)
        sheet.note("key", str(stock), source="the longest that the hub holds")
        if not bore.set_screw:
            sheet.warn("no_set_screw", "The key is too narrow for a set screw, so nothing holds the hub endwise.")
        if not torque:
            return
        if bore.diameter < 0.9999 * whole["least_bore"]:
            needed = LENGTH.text(whole["least_bore"])
            sheet.advise("small_bore", f"Commercial shafting needs {needed}, not {LENGTH.text(bore.diameter)}.")
        stress = sheet.step(shafts.torsional_stress, torque, outside, bore.diameter / outside, name="hub_shear_stress")
        allowed, remedy = whole["keyed_allowable_shear"], "Use a thicker hub or a stronger material."
        sheet.check("hub_shear", demand=stress, capacity=allowed, dimension=STRESS, remedy=remedy)
        remedy, hub = "Use a larger bore or a longer hub.", along_layers(self.material)
        rate_key(stock, torque, bore.diameter, material(KEY_STEEL), [hub], sheet.of("key"), None, remedy)

    def limit_speed(self, outside: float, sheet: Worksheet) -> None:
        if self.speed:
            sheet.heading("Speed")
            speed = sheet.step(rotation.surface_speed, self.speed, outside, name="rim_speed")
            usual = {"gray_iron": 30.0, "plastic": 10.0}.get(self.material.family, 60.0)
            most = sheet.factor("max_rim_speed", usual, VELOCITY, "V_max", "customary: recalled, not checked")
            remedy = "Use a smaller coupling, or a balanced one from a maker."
            sheet.limit("rim_speed", demand=speed, capacity=most, dimension=VELOCITY, remedy=remedy)


class TwoHubs(derated.Derated[Size], Coupling[Size]):
    """A coupling with a hub on each shaft."""

    # The usual diameter of a hub, in bores.
    hub_ratio: ClassVar[float] = 2.0

    driven_bore: BoreKey | None = key(None, "where the driven shaft differs; `bore` is then the driver's")
    hub_diameter: Length | None = key(None, "outside; in proportion to the larger bore when left out")
    hub_length: Length | None = key(None, "of each half; 1.5 to 2 bores when left out")

    def worth_trying(self, bores: list[float]) -> list[float]:
        """Plastic needs a far larger key than the shaft: from what bears in a long hub, to what does in a short one."""
        if not self.printing(self.material):
            return super().worth_trying(bores)
        sheet = Worksheet(self.safety_factor, self.factors)
        hub = along_layers(self.rater(sheet).material)

        def bears(bore: float, length: float) -> bool:
            trial, stock = sheet.scratch().of("driver_key"), key_in(self.keyed(bore), self.hub_length or length)
            rate_key(stock, self.hub_torque, bore, material(KEY_STEEL), [hub], trial)
            return trial.passed

        first = next((i for i, bore in enumerate(bores) if bears(bore, 2 * bore + 25 * MM)), len(bores) - 1)
        last = next((i for i, bore in enumerate(bores) if bears(bore, 1.5 * bore)), len(bores) - 1)
        return bores[first : max(first, last) + 3]

    def _around_nut(self, bore: Bore) -> float:
        """The least diameter of a printed hub, whose set screw runs in a nut."""
        if not (bore.set_screw and self.printing(self.material)):
            return 0.0
        by = self.printer.allowances()
        pocket = by.pocket(bore.set_screw, bore.hub(0.0, 0.0, 0.0).floor(0) + by.hole / 2)
        return round_up(2 * (pocket.corner_radius + by.over_nut), 1) * MM

    def bore_pairs(self) -> Iterator[tuple[Bore, Bore]]:
        for bore in self.bores():
            yield bore, self.keyed(self.driven_bore, "driven_bore") if self.driven_bore else bore

    def hub_outside(self, bores: tuple[Bore, Bore], largest: float = math.inf) -> float:
        """Thinner than usual where only `largest` has room, but never thinner than a hub may be."""
        shaft, reach = max(bore.diameter for bore in bores), max(bore.reach for bore in bores) * MM
        least = round_up(2 * reach + 2 * max(least_wall(shaft), 3) * MM, MM)
        least = max(least, *map(self._around_nut, bores))
        return self.hub_diameter or max(least, round_down(min(self.hub_ratio * shaft + 0.999 * MM, largest), MM))

    def hubs(self, bores: tuple[Bore, Bore], outside: float, covered: float) -> list[Hubs]:
        """Shortest first. No set screw can sit in the `covered` length."""
        shaft, least = max(bore.diameter for bore in bores), covered + screw_room(*bores)
        lengths = sorted({round_up(max(ratio * shaft, least), MM) for ratio in (1.5, 2)})
        return [Hubs(*bores, outside, length) for length in ([self.hub_length] if self.hub_length else lengths)]

    def state_hubs(self, hubs: Hubs, covered: float, sheet: Worksheet) -> None:
        if hubs.diameter / 2 < hubs.reach + MM:
            raise SizeError("leaves no metal over the keyway.", "hub_diameter")
        if hubs.length < (least := covered + screw_room(hubs.driver, hubs.driven)) - 1e-9:
            raise SizeError(f"leaves no room for the set screw. It needs {LENGTH.least(least)}.", "hub_length")
        sheet.heading("Size")
        self.state_size("bore", hubs.driver.diameter, "d", "the smallest for the torque that passes", sheet)
        self.state_size("driven_bore", hubs.driven.diameter, "d_2", "as the driver's", sheet)
        self.state_size("hub_diameter", hubs.diameter, "d_h", f"{self.hub_ratio:g} bores where there is room", sheet)
        self.state_size("hub_length", hubs.length, "l_h", "1.5 bores, or what the key and set screw need", sheet)

    def rate_hubs(self, hubs: Hubs, room: float, torque: float, sheet: Worksheet) -> None:
        self.state_allowables(torque, sheet)
        for name, bore in hubs.halves():
            self.rate_hub(name, bore, hubs.diameter, room, torque, sheet)
