"""The kind `v_belt_drive`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from mdcad.core.errors import SizeError
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, Amount, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.belts.v_candidates import belt_sizes
from mdcad.elements.belts.v_keys import MOST_STEPS, BeltSize, Pair, VeeKeys
from mdcad.elements.belts.v_power import rate_belts
from mdcad.elements.belts.v_stock import sections
from mdcad.elements.wheels.floors import bought_floor
from mdcad.elements.wheels.pairs import BORES, METAL_WHEELS, WHEELS, WISH_TOLERANCE, loop_envelope
from mdcad.elements.wheels.supplied import SUPPLY
from mdcad.mechanics import belts, rotation
from mdcad.parts.part import Part
from mdcad.parts.pulley import VeeRim
from mdcad.sizing.kind import OtherWay
from mdcad.sizing.least import Rank

# Workshop practice, recalled. More belts share the load badly, and overhang a motor's shaft.
USUAL_BELTS, MANY_BELTS = 3, 4


class VBeltDrive(VeeKeys):
    """V-belts on two grooved pulleys."""

    methods = (
        "shigley: the tables of Shigley's Mechanical Engineering Design for sections A to E, in inch lengths, with "
        "its life from peak tensions. It is the cautious rating, for belts of unknown make.",
        "optibelt: Optibelt's tables for all ten sections, in metric lengths, for 25,000 h. It gives 1.5 to 3 times "
        "as much, and is the only one for Z and the narrow sections.",
        "Tensions by Euler's equation at the design power, with the belts just tight enough not to slip.",
        "Each section has its usual rating: shigley for A to E, 4L and 5L, and optibelt for the rest. Inch and cogged "
        "belts take that of the section in whose grooves they run.",
        f"Selection takes the section, pulleys and count of least cost or mass, with at most {USUAL_BELTS} belts where "
        f"any such drive passes, and else at most {MANY_BELTS}. Centers left out are the sum of the diameters.",
        *SUPPLY,
    )
    limits = (
        "Belt speed: 25.4 m/s for shigley; 30 m/s for optibelt, or 42 m/s with narrow sections.",
        "A wrap of 90 deg on the small pulley.",
        "Section 3L, and a pulley or length beyond the tables, are built with the belt unrated. It fails only if a "
        "current maker's belt would fail on its least pulley.",
        "Grooves are those of ISO 4183. Single inch belts run in them; banded ones do not.",
    )
    not_checked = (
        "Slip, which lowers the output speed by 1 to 2%; heat, oil and idlers.",
        "Balance of the pulleys, and bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        "ratio",
        "output_speed",
        "center_distance",
        "driver_outside_diameter",
        "driven_outside_diameter",
        *BORES,
        "rating",
        "static_tension",
        "shaft_load",
        "belt_life",
        "motor",
        *(f"step_{number}_output_speed" for number in range(1, MOST_STEPS + 1)),
    )
    heeds = ("stock", "supply", "objective")
    sizes = (
        "belts",
        "section",
        "belt_length",
        "center_distance",
        *BORES,
        "driver_diameter",
        "driven_diameter",
    )

    def candidates(self) -> Iterator[BeltSize]:
        return belt_sizes(self)

    def rank(self, size: BeltSize) -> Rank:
        rims = [size.section.rim(max(side), size.belts) for side in zip(*size.steps, strict=True)]
        made, wheels = self.wheels_floor(rims)
        one = bought_floor("belt", size.section.mass * size.length, self.objective)
        name = size.section.name
        return Rank(
            (size.belts > MANY_BELTS, size.belts > USUAL_BELTS, made),
            wheels + size.belts * one,
            (name, size.belts),
            (name, size.steps),
        )

    def other_ways(self) -> Iterable[OtherWay]:
        return self.in_two_stages("belt", "driver_outside_diameter", "driven_outside_diameter")

    def concessions(self, size: BeltSize, sheet: Worksheet) -> Iterator[tuple[str, dict[str, Any]]]:
        """The same pulleys, with a better belt."""
        if size.rating.name == "shigley":
            plain = sections()[size.section.row.section]
            belt = plain.designation(size.length)
            kept = {"rating": "optibelt", "belt": None, "section": plain.name, "belts": size.belts}
            buy = f"Buy {belt}, from a current maker such as Optibelt or Gates, or its cogged twin {plain.name}X"
            yield f"{buy}: with rating = optibelt it passes.", kept | {"belt_length": str(Amount(size.length, LENGTH))}

    def rate(self, size: BeltSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        self.state_ratio(*size.diameters, sheet, by_teeth=False)
        section, stepped = size.section, len(size.steps) > 1
        sheet.heading("Layout")
        section.state(sheet)
        sheet.note("belts", size.belts, symbol="n")
        distance = self._lay_out(size, sheet)
        for number, pair in enumerate(size.steps, 1):
            own = sheet.of(f"step_{number}") if stepped else sheet
            if stepped:
                self._lay_out_step(size, pair, number, own)
            if self.speed:
                own.step(rotation.surface_speed, self.speed, pair[0], name="belt_speed")
            if self.loaded:
                rate_belts(self, size, pair, own)
        radii = (mm(size.diameters[0]) / 2, mm(size.diameters[1]) / 2)
        driver, driven = (section.stepped_rim(side, size.belts) for side in zip(*size.steps, strict=True))
        if self.loaded:
            pull = max(
                sheet[f"step_{n}_shaft_load" if stepped else "shaft_load"] for n in range(1, len(size.steps) + 1)
            )
            self.rate_on_motor(driver, pull, sheet, pulley=min(pair[0] for pair in size.steps))
        yield from self.wheels((driver, driven), radii, sheet)
        yield Part(
            "belt",
            loop_envelope(radii, mm(distance), mm(section.row.height), mm(section.row.top_width)),
            quantity=size.belts,
            designation=section.designation(size.length) + (", matched set" if size.belts > 1 else ""),
            catalog_mass=section.mass * size.length,
            goods="belt",
        )

    def _lay_out(self, size: BeltSize, sheet: Worksheet) -> float:
        rating, name, (small, large) = size.rating, size.section.name, sorted(size.diameters)
        rims = self._pulleys(size, size.diameters, sheet)
        if (least := min(map(min, size.steps))) < rating.least_diameter - 1e-6 and not size.section.light:
            bent = f"Section {name} should not be bent around less than {LENGTH.text(rating.least_diameter)}"
            sheet.warn("small_pulley", f"{bent}, and this pulley has {LENGTH.text(least)}.")
        if self.center_distance:
            self.keep_apart(rims, self.center_distance, "center_distance")
        if not self.belt_length:
            sheet.step(belts.open_length, self.center_distance or small + large, large, small, name="wished_length")
        sheet.note("belt_length", size.length, LENGTH, "L", "given" if self.belt_length else "the nearest in stock")
        if not self.belt and min(abs(size.length - stock) for stock in rating.stock_lengths) > 0.002 * size.length:
            nearest = size.section.designation(min(rating.stock_lengths, key=lambda stock: abs(size.length - stock)))
            listed = f"{LENGTH.text(size.length)} is not among the stock lengths of the {rating.name} rating."
            sheet.warn("belt_length", f"{listed} The nearest is {nearest}.")
        distance, blame = belts.open_center_distance(size.length, large, small), "belt" if self.belt else "belt_length"
        if not self.belt_length and mm(distance) <= rims[0].tip_radius + rims[1].tip_radius:
            longest = f"the longest stock belt of section {name}, {LENGTH.text(size.length)},"
            raise SizeError(f"{longest} is too short for the pulleys. Give a longer belt_length.")
        self.keep_apart(rims, distance, blame)
        sheet.note("center_distance", distance, LENGTH, "C", "the exact length of an open belt, solved for it")
        self.compare_with_wish(distance, blame, sheet)
        if self.center_distance and abs(distance / self.center_distance - 1) > 1.5 * WISH_TOLERANCE:
            cause = f"no stock belt of section {name} comes near it; the nearest gives {LENGTH.text(distance)}."
            raise SizeError(cause, "center_distance")
        _wrap(size.diameters, distance, sheet)
        return distance

    def _lay_out_step(self, size: BeltSize, pair: Pair, number: int, sheet: Worksheet) -> None:
        sheet.heading(f"Step {number}")
        rims = self._pulleys(size, pair, sheet)
        ratio = sheet.step(rotation.diameter_ratio, pair[1], pair[0], name="ratio")
        if self.speed:
            sheet.step(rotation.output_speed, self.speed, ratio)
        distance = belts.open_center_distance(size.length, max(pair), min(pair))
        self.keep_apart(rims, distance, "belt", "belt_length", "center_distance")
        sheet.note("center_distance", distance, LENGTH, "C", "to which the motor is moved for this step")
        _wrap(pair, distance, sheet)

    def _pulleys(self, size: BeltSize, pair: Pair, sheet: Worksheet) -> tuple[VeeRim, VeeRim]:
        rims = (size.section.rim(pair[0], size.belts), size.section.rim(pair[1], size.belts))
        for wheel, diameter, rim in zip(WHEELS, pair, rims, strict=True):
            size.section.refuse_too_small(rim, self.diameter_key(wheel))
            sheet.note(f"{wheel}_diameter", diameter, LENGTH, "d" if diameter == min(pair) else "D", "datum")
            sheet.note(f"{wheel}_outside_diameter", 2 * rim.tip_radius * MM, LENGTH, source="over the rim")
            sheet.note(f"{wheel}_groove_angle", rim.groove_angle, ANGLE, "alpha", "by the diameter")
        return rims


def _wrap(pair: Pair, distance: float, sheet: Worksheet) -> None:
    wrap = sheet.step(belts.wrap_angle, max(pair), min(pair), distance)
    sheet.limit("wrap_angle", demand=90 * DEG, capacity=wrap, dimension=ANGLE, remedy="Move the shafts apart.")
