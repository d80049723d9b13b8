"""The kind `torsion_spring`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated

from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Angle, Length, Measure, OneOf, Torque, Value, key
from mdcad.core.records import Column, Curve, ForMetal, Plot
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.springs.wound import COIL_RANGE, DIAMETERS, SHARED_LIMITS, Winding, WoundSpring, winding_data
from mdcad.mechanics import fatigue
from mdcad.mechanics import wound_springs as wound
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import Part
from mdcad.parts.wound import legged

# In mean diameters.
USUAL_LEG = 2


class TorsionSpring(WoundSpring):
    """A close-wound torsion spring of round wire, with two straight legs."""

    methods = (
        "After Shigley's Mechanical Engineering Design: bending on the inside of the coils, and a rate that counts "
        "the legs and allows for friction. The rod must clear the coils when they are wound up.",
        "Fatigue for a million cycles, from the repeated strength of unpeened wire.",
        "The lightest spring is selected, first among those with an index of 4 to 12.",
    )
    limits = (
        *SHARED_LIMITS,
        "The load winds the coils tighter, and acts at the end of each leg. A spring that it opens yields far sooner.",
        "No repeated strength is known for hard-drawn, oil-tempered or bronze wire.",
    )
    not_checked = (
        "A life beyond a million cycles.",
        "Bends in the legs, and wear on the rod and between the coils.",
        "Buckling of a long body that has no rod; relaxation, heat and corrosion.",
    )
    headline = ("rate", "deflection", "leg_angle", "wound_length", "bending_stress", "yield_torque")
    sizes = (*DIAMETERS[::-1], "body_coils")

    torque: Torque | None = key(None, "the greatest in service")
    least_torque: Annotated[Value, Measure(TORQUE, least=0)] | None = key(
        None, "of a load that comes and goes; the spring is then rated for fatigue"
    )
    deflection: Angle | None = key(None, "wanted, from free to torque; or give spring_rate or stroke")
    stroke: Angle | None = key(None, "wanted, from least_torque to torque")
    spring_rate: Annotated[Value, Measure(wound.TORSION_RATE)] | None = key(
        None, "wanted; the result has the exact one"
    )
    leg_lengths: list[Length] | None = key(None, "two, from the coil to the load; two mean diameters when left out")
    leg_angle: Annotated[Value, Measure(ANGLE, 0, 360 * DEG)] | None = key(
        None, "between the free legs, which the load closes; 0 is side by side, and 180 deg in line"
    )
    hand: Annotated[str, OneOf("right", "left")] = key("right", "of the coils")
    rod_diameter: Length | None = key(None, "over which it works")
    max_length: Length | None = key(None, "the most that the body may measure when wound up")

    @property
    def loaded(self) -> bool:
        return self.torque is not None

    def vet(self) -> None:
        super().vet()
        self.at_most_one("spring_rate", "deflection", "stroke")
        self.at_most_one("body_coils", "leg_angle")
        if self.leg_lengths is not None and len(self.leg_lengths) != 2:
            raise InputError('takes two lengths, like ["25 mm", "40 mm"].', "leg_lengths")
        if not self.torque:
            if not self.fully_given:
                sizes = "wire_diameter, outer_diameter and body_coils"
                raise InputError(f"is missing. Give it, or {sizes} to build the spring unrated.", "torque")
            return
        if self.stroke:
            self.needs("least_torque", reason="to find the rate from the stroke")
        if (self.least_torque or 0) >= self.torque:
            raise InputError("must be below torque.", "least_torque")
        if not (self.body_coils or self._wanted):
            raise InputError("is missing. Give deflection, spring_rate, stroke or body_coils.", "deflection")

    def unused(self) -> dict[str, str]:
        unused = {"criterion": "without least_torque"} if self.least_torque is None else {}
        duty = ("least_torque", "deflection", "stroke", "spring_rate", "safety_factor")
        return unused if self.loaded else unused | dict.fromkeys(duty, "without a torque")

    @property
    def _wanted(self) -> float:
        """The rate, or zero."""
        if self.torque and (travel := self.stroke or self.deflection):
            return float((self.torque - (self.least_torque if self.stroke else 0)) / travel)
        return self.spring_rate or 0.0

    def _legs(self, mean: float) -> tuple[float, float]:
        first, second = self.leg_lengths or [round_up(USUAL_LEG * mean, MM)] * 2
        return first, second

    def candidates(self) -> Iterable[Winding]:
        def counts(wire: float, mean: float) -> list[float]:
            exact = wound.torsion_rate(wire, self.material.elastic_modulus, mean, 1.0) / self._wanted
            exact -= wound.legged_coils(0.0, *self._legs(mean), mean)
            if self.leg_angle is None:
                return [max(round(4 * exact) / 4, COIL_RANGE[0])]
            part = round(0.5 - self.leg_angle / math.tau, 6) % 1
            return [max(round(exact - part), COIL_RANGE[0]) + part]

        return self.windings(counts, lambda _: self.torque or 0)

    def rate(self, size: Winding, sheet: Worksheet) -> Iterable[Part]:
        self.state_winding(size, sheet)
        wire, mean, coils = size.wire, size.mean_diameter, size.coils
        source = "given" if self.leg_lengths else "in proportion"
        first, second = (
            sheet.note(f"leg_{number}", length, LENGTH, f"l_{number}", source)
            for number, length in enumerate(self._legs(mean), 1)
        )
        if min(first, second) < mean / 2 + wire:
            raise SizeError(f"a leg must be {LENGTH.least(mean / 2 + wire)} long to clear the coils.", "leg_lengths")
        angle = sheet.note("leg_angle", round(0.5 - coils, 9) % 1 * math.tau, ANGLE, "beta", "from the coils; free")
        data = winding_data(size, self.hand)
        data += [("Legs", f"{mm(first):.5g} and {mm(second):.5g}"), ("Angle between the legs", f"{angle / DEG:.0f}°")]
        material, turns = self.state_wire(size, sheet), 0.0
        if not self.printed:
            modulus = self.material.elastic_modulus
            active = sheet.step(wound.legged_coils, coils, first, second, mean, name="active_coils")
            rate = sheet.step(wound.torsion_rate, wire, modulus, mean, active, name="rate")
            self.check_rate(self._wanted, wound.TORSION_RATE, sheet)
            if self.torque:
                self._check_load(size, self.torque, sheet)
                turns = sheet.step(wound.body_turns, self.torque, mean, coils, wire, modulus)
            loads = (("Least load", self.least_torque), ("Working load", self.torque))
            data.append(("Rate", wound.TORSION_RATE.text(rate)))
            data += [(label, f"{TORQUE.text(each)} at {ANGLE.text(each / rate)}") for label, each in loads if each]
            data.append(("Tensile strength, at least", STRESS.text(sheet["ultimate_strength"])))
        self._check_room(size, turns, sheet)
        data += [("Works over a rod of", LENGTH.text(self.rod_diameter))] if self.rod_diameter else []
        form = legged(size.body, (mm(first), mm(second)), self.hand == "right", self.printed)
        notes = (ForMetal("Fit it so that the load winds the coils tighter."),)
        return [Part("spring", replace(form, data=tuple(data)), material, notes=notes)]

    def _check_load(self, size: Winding, torque: float, sheet: Worksheet) -> None:
        sheet.heading("Load")
        sheet.note("torque", torque, TORQUE, "M", "given")
        angle, ultimate = (
            sheet.step(wound.wind_up, torque, sheet["rate"], name="deflection"),
            sheet["ultimate_strength"],
        )
        factor = sheet.step(wound.bending_curvature, sheet["index"], name="curvature_factor")
        stress = sheet.step(wound.bending_stress, factor, torque, size.wire)
        strength = sheet.step(wound.strength, self.share("bending_yield", sheet), ultimate, name="bending_yield")
        most = sheet.step(wound.yield_torque, size.wire, strength, factor)
        remedy = "Use a thicker or stronger wire."
        sheet.check("bending", demand=stress, capacity=strength, dimension=STRESS, remedy=remedy)
        sheet.draw(_load_diagram, angle, torque, most)
        if self.least_torque is not None:
            sheet.heading("Fatigue")
            least = sheet.step(wound.bending_stress, factor, self.least_torque, size.wire, name="least_stress")
            half = sheet.step(wound.strength, self.share("repeated", sheet), ultimate, name="repeated_strength") / 2
            reversal = fatigue.reversed_on_line if self.criterion == "goodman" else fatigue.reversed_on_parabola
            endurance = sheet.step(reversal, half, half, ultimate, name="endurance_limit")
            self.check_swing((stress, least), endurance, ultimate, sheet)

    def _check_room(self, size: Winding, turns: float, sheet: Worksheet) -> None:
        sheet.heading("Room when wound up")
        diameter = sheet.step(wound.wound_diameter, size.coils, size.mean_diameter, turns)
        length = sheet.step(wound.body_length, size.wire, size.coils, turns, name="wound_length")
        if self.max_length:
            remedy = "Allow a longer body, or a wider one."
            sheet.limit("length", demand=length, capacity=self.max_length, dimension=LENGTH, remedy=remedy)
        if self.rod_diameter:
            sheet.step(wound.rod_clearance, diameter, size.wire, self.rod_diameter)
            needed, remedy = self.rod_diameter + self.clearance(size, sheet), "The coils would bind on the rod."
            sheet.limit("rod", demand=needed, capacity=diameter - size.wire, dimension=LENGTH, remedy=remedy)


def _load_diagram(angle: float, torque: float, yield_torque: float) -> Plot:
    curves = [
        Curve("From free to yield", [0, angle * yield_torque / torque], [0, yield_torque]),
        Curve("Working load", [angle], [torque], "points"),
    ]
    return Plot("Load diagram", Column("deflection", ANGLE), Column("torque", TORQUE), curves)
