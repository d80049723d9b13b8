"""The kind `engine_piston`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Annotated, NamedTuple

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Length, Measure, OneOf, Value, key
from mdcad.core.materials import MaterialKey, Plastic
from mdcad.core.units import LENGTH, MASS, MM, MPA, STRESS, TEMPERATURE_RISE, mm
from mdcad.elements.engines.piston_parts import SIDE_PLAY, pin_length, piston_parts
from mdcad.elements.engines.proportions import FIRST, Bore, Calculation, EnginePart, Pressure
from mdcad.mechanics import engines, joints, shafts
from mdcad.mechanics.engines import CONDUCTIVITY, CONSUMPTION, HEATING_VALUE, KHURMI
from mdcad.mechanics.solve import round_down
from mdcad.parts.part import Part


class Metal(NamedTuple):
    """`difference` is the temperature from the crown's center to its edge; `clearance` and `boss` are ratios."""

    stress: float
    conductivity: float
    difference: float
    clearance: float
    boss: float


METALS = {
    "gray_iron": Metal(38 * MPA, 46.6, 220, 0.001, 1.4),
    "ductile_iron": Metal(50 * MPA, 36.0, 220, 0.001, 1.4),
    "steel": Metal(60 * MPA, 51.25, 220, 0.001, 1.4),
    "aluminum": Metal(50 * MPA, 174.75, 75, 0.002, 1.5),
}
# In bores.
SMALL_END, THICKEST_PIN, PIN_ABOVE_MIDDLE = 0.45, 0.5, 0.03
PIN_PRESSURE = 25 * MPA


class EnginePiston(EnginePart):
    """A trunk piston with a flat crown, its rings and its pin, in first proportions."""

    methods = (
        FIRST,
        f"After {KHURMI}: the crown as a clamped plate and as a path for heat, the rings by their pressure on the "
        "wall, the skirt by a side thrust of a tenth of the gas force, and the pin by bearing pressure and bending.",
        "Each size is the least that passes, rounded up. The pin's diameter and the width of the small end are the "
        "keys of the same names of a connecting_rod.",
    )
    limits = (
        "Bores of 30 to 400 mm, in iron, steel or aluminum, with a pin of up to half the bore.",
        "The allowable stresses and the clearance are recalled, not checked. Each can be set among the factors.",
    )
    not_checked = (
        "Fatigue, thermal stress, and the loss of strength in a hot crown.",
        "The oval and tapered skirt that a fast engine needs, ribs, and the sealing and oil control of the rings.",
        "The inertia of the piston on its pin, and the flattening of a hollow pin.",
    )
    headline = ("brake_power", "length", "compression_height", "small_end_width", "reciprocating_mass")
    sizes = ("crown_thickness", "ring_thickness", "skirt_length", "pin_diameter", "pin_bore", "small_end_width")
    named = ("crown_thickness", "skirt_length", "pin_diameter")
    duty = ("stroke", "mean_pressure", "cycle", "fuel_consumption")
    printed_alike = ("ring_material", "pin_material")

    bore: Bore = key(..., "of the cylinder")
    stroke: Length | None = key(None, "for the power and the heat")
    mean_pressure: Pressure = key("0.7 MPa", "indicated")
    cycle: Annotated[str, OneOf("four_stroke", "two_stroke")] = key("four_stroke", "for the power")
    fuel_consumption: Annotated[Value, Measure(CONSUMPTION, 0.1 / 3.6e6, 1.5 / 3.6e6)] = key(
        "0.27 kg/kWh", "per brake power; this is that of a small diesel"
    )
    rings: Annotated[int, Measure(least=2, most=7, whole=True)] = key(4, "the lowest has holes behind it for the oil")
    crown_thickness: Length | None = key(None, "selected when left out")
    ring_thickness: Length | None = key(None, "radial; selected when left out")
    skirt_length: Length | None = key(None, "below the rings; selected when left out")
    pin_diameter: Length | None = key(None, "selected when left out")
    pin_bore: Length | None = key(None, "up to 0.6 of the pin when left out")
    small_end_width: Length | None = key(None, "of the rod; 0.45 bores when left out")
    material: MaterialKey = key("ASTM A48 class 30", "of the piston")
    ring_material: MaterialKey = key("ASTM A48 class 40", "of the rings")
    pin_material: MaterialKey = key("AISI 8620 carburized", "of the pin")

    def vet(self) -> None:
        if self.loaded and not self.printed:
            self.needs("stroke", "speed", reason="for the heat that the crown must carry")
            if self.mean_pressure >= self.pressure:
                raise InputError("must be above mean_pressure.", "peak_pressure")
        if self.material.family not in METALS and not self.printed:
            raise InputError("is not covered by the method. Use iron, steel or aluminum.", "material")

    def calculate(self, work: Calculation) -> Iterable[Part]:
        metal, bore = METALS.get(self.material.family, METALS["gray_iron"]), self.bore
        work.heading("Crown")
        work.shown.note("bore", bore, LENGTH, "D", "given")
        gas = work.step(engines.gas_force, self.pressure, bore)
        self._crown(work, metal)
        barrel = self._rings(work)
        pin = self._pin(work, gas)

        work.heading("Skirt")
        boss = work.size("boss_diameter", metal.boss * pin, 0.5, source=f"{metal.boss:g} pins")
        wall = work.size("skirt_wall", 0.3 * barrel, 0.5, "t_4", "0.3 of the barrel")
        thrust = work.step(engines.side_thrust, work.rule("thrust_share", 0.1, symbol="c"), gas)
        allowed = work.rule("allowable_skirt_pressure", 0.45 * MPA, STRESS, "p_a")
        least = work.step(engines.bearing_size, work.safety, thrust, allowed, bore, name="required_skirt")
        shortest = boss + 2 * (PIN_ABOVE_MIDDLE * bore + barrel - wall + MM)
        skirt = work.size("skirt_length", max(least, shortest), 1, "l")
        if skirt < shortest - 1e-9:
            raise SizeError(f"the skirt must be {LENGTH.least(shortest)} long to hold the bosses.", "skirt_length")
        if boss**2 + (work.sizes["small_end_width"] + 4 * SIDE_PLAY * MM) ** 2 > (bore - 2 * wall) ** 2:
            raise SizeError(
                "the bosses have no room beside the small end.", "small_end_width", "pin_diameter", "peak_pressure"
            )
        pressure = work.step(joints.bearing_pressure, thrust, bore, skirt, name="skirt_pressure")
        work.check("skirt_pressure", pressure, allowed, "Use a longer skirt.")
        source = "on the skirt's diameter, and three times that at the rings; recalled, not checked"
        work.size("clearance", metal.clearance * bore, 0.01, source=source)
        height = round_down(skirt / 2 + PIN_ABOVE_MIDDLE * bore, 0.5 * MM)
        sizes = {name: mm(each) for name, each in (work.sizes | {"bore": bore, "pin_height": height}).items()}
        sizes |= {"barrel_thickness": mm(barrel), "pin_length": mm(work.shown["pin_length"])}
        parts = piston_parts(sizes, self.rings, (self.material, self.ring_material, self.pin_material))
        length = work.shown.note(
            "length",
            skirt + 2 * self.rings * work.sizes["ring_height"] + work.sizes["crown_thickness"],
            LENGTH,
            source="skirt, rings, lands and crown",
        )
        work.shown.note("compression_height", length - height, LENGTH, source="from the pin to the crown")
        mass = sum(part.mass * part.quantity for part in parts)
        work.shown.note("reciprocating_mass", mass, MASS, source="with rings and pin; add a third of the rod")
        return parts

    def _crown(self, work: Calculation, metal: Metal) -> None:
        weak = 1.0 if self.printed else min(1.0, self.material.static_strength / work.margin / (4 * metal.stress))
        allowed = work.rule("allowable_crown_stress", weak * metal.stress, STRESS, "sigma_a")
        least = work.step(engines.crown_for_strength, self.bore, work.safety, self.pressure, allowed)
        if self.stroke and self.speed:
            strokes = 4 if self.cycle == "four_stroke" else 2
            indicated = work.step(
                engines.indicated_power, self.mean_pressure, self.stroke, self.bore, self.speed, strokes
            )
            power = work.step(engines.brake_power, work.rule("mechanical_efficiency", 0.8, symbol="eta"), indicated)
            fuel = (work.rule("heat_share", 0.05, symbol="C"), work.rule("heating_value", 42e6, HEATING_VALUE, "q"))
            heat = work.step(engines.crown_heat, *fuel, self.fuel_consumption, power)
            conductivity = work.rule("conductivity", metal.conductivity, CONDUCTIVITY, "k")
            difference = work.rule("temperature_difference", metal.difference, TEMPERATURE_RISE, "dT")
            least = max(least, work.safety * work.step(engines.crown_for_heat, heat, conductivity, difference))
        crown, remedy = work.size("crown_thickness", least, 0.5, "t"), "Use a thicker crown."
        if not 0.02 * self.bore <= crown <= 0.4 * self.bore:
            cause = f"the crown would be {LENGTH.text(crown)} thick; a plate of 0.02 to 0.4 bores is covered."
            raise SizeError(cause, "crown_thickness", "speed", "peak_pressure")
        work.check("crown_bending", work.step(engines.crown_stress, self.pressure, self.bore, crown), allowed, remedy)
        if self.loaded:
            drop = work.step(engines.crown_temperature_drop, heat, conductivity, crown)
            work.check("crown_heat", drop, difference, remedy, TEMPERATURE_RISE)

    def _rings(self, work: Calculation) -> float:
        """Returns the thickness of the barrel behind them."""
        work.heading("Rings")
        pressure = work.rule("ring_wall_pressure", 0.035 * MPA, STRESS, "p_w")
        strength = 276 * MPA if isinstance(self.ring_material, Plastic) else self.ring_material.static_strength
        allowed = work.rule("allowable_ring_stress", min(90 * MPA, strength / 3), STRESS, "sigma_a")
        least = work.step(engines.required_ring_thickness, self.bore, work.safety, pressure, allowed)
        ring = work.size("ring_thickness", least, 0.1, "t_1")
        if not 0.015 * self.bore <= ring <= 0.07 * self.bore:
            raise SizeError(
                "a ring is from 0.015 to 0.07 bores thick.", "ring_thickness", "ring_material", "safety_factor"
            )
        stress = work.step(engines.ring_stress, pressure, self.bore, ring)
        work.check("ring_bending", stress, allowed, "Use a thicker ring.")
        lowest = max(0.7 * ring, self.bore / (10 * self.rings))
        work.size("ring_height", lowest, 0.5, "t_2", "0.7 of its thickness, and a tenth of the bore for all together")
        return work.shown.step(engines.barrel_thickness, self.bore, ring)

    def _pin(self, work: Calculation, gas: float) -> float:
        work.heading("Pin")
        bore, steel = self.bore, self.pin_material
        width = work.size("small_end_width", SMALL_END * bore, 1, "w", "0.45 bores")
        allowed = work.rule("allowable_pin_pressure", PIN_PRESSURE, STRESS, "p_a")
        usual = (
            140 * MPA
            if isinstance(steel, Plastic)
            else min(140 * MPA, 0.225 * steel.needs("ultimate_strength") / work.margin)
        )
        bending = work.rule("allowable_pin_stress", usual, STRESS, "sigma_a")
        least = work.step(engines.bearing_size, work.safety, gas, allowed, width, name="required_pin")
        moment = work.step(engines.pin_moment, gas, bore)
        hollow = self.pin_bore or 0.0
        in_bosses = work.rule("allowable_boss_pressure", 40 * MPA, STRESS, "p_a", "an estimate of mdcad's")

        def borne(pin: float) -> float:
            """The length of the pin that lies in the bosses."""
            return pin_length(mm(bore), mm(pin)) * MM - width - 2 * SIDE_PLAY * MM

        def holds(pin: float) -> bool:
            ratio = hollow / pin if hollow else 0.6
            if pin > THICKEST_PIN * bore or ratio > 0.8 or work.safety * gas > in_bosses * pin * borne(pin):
                return False
            return work.safety * shafts.bending_stress(moment, pin, ratio) <= bending

        standard = catalog("rings_internal").column("bore")
        least = next((each for each in standard if each >= max(least, 0.2 * bore) and holds(each)), bore)
        pin = work.size("pin_diameter", least, 0.5, "d", "the least for which a retaining ring is made")
        if not 0.15 * bore <= pin <= THICKEST_PIN * bore * (1 + 1e-9):
            cause = "the pin must be from 0.15 to 0.5 bores. For a high pressure, set the allowable pressures."
            raise SizeError(cause, "pin_diameter", "pin_bore", "small_end_width", "peak_pressure")
        hole = work.size("pin_bore", round_down(0.6 * pin, 0.5 * MM), 0.5, source="0.6 of the pin")
        if hole > 0.8 * pin * (1 + 1e-9):
            raise SizeError("leaves the pin so thin that it would flatten. Keep it to 0.8 of the pin.", "pin_bore")
        pressure = work.step(joints.bearing_pressure, gas, pin, width, name="pin_pressure")
        work.check("pin_pressure", pressure, allowed, "Use a thicker pin or a wider small end.")
        stress = work.step(shafts.bending_stress, moment, pin, hole / pin, name="pin_bending_stress")
        work.check("pin_bending", stress, bending, "Use a thicker pin, or a smaller hole in it.")
        work.shown.note("pin_length", pin_length(mm(bore), mm(pin)) * MM, LENGTH, source="inside its rings")
        if borne(pin) < 0.1 * bore:
            raise SizeError("the pin would hardly reach into the bosses.", "small_end_width", "pin_diameter")
        pressure = work.step(joints.bearing_pressure, gas, pin, borne(pin), name="boss_pressure")
        work.check("boss_pressure", pressure, in_bosses, "Use a narrower small end, or a thicker pin.")
        return pin
