"""The kind `ribbed_belt_drive`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from mdcad.core.catalogs import InCatalog, Row, catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Measure, Multiplier, Power, Value, key
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, POWER, VELOCITY, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.belts.ribbed_stock import RIBS, RibbedSize, nearest_length, small_pulleys, stock_lengths
from mdcad.elements.wheels.floors import bought_floor, wheel_floor
from mdcad.elements.wheels.pairs import BORES, METAL_WHEELS, WHEELS, LoopDrive, loop_envelope
from mdcad.mechanics import belts, chains, ribbed_belts, rotation
from mdcad.parts.part import Part
from mdcad.parts.ribbed_pulley import RibbedRim
from mdcad.sizing.duty import RATIO_TOLERANCE
from mdcad.sizing.least import Rank

Section = Annotated[str, InCatalog("ribbed_belts", "section", {letter: f"P{letter}" for letter in "HJKLM"})]
Diameter = Annotated[Value, Measure(LENGTH, 10 * MM, 3)]
# In m/s. Beyond it a pulley needs balancing, and one of gray iron may burst.
FAST_RIM = 30.0


class RibbedBeltDrive(LoopDrive[RibbedSize]):
    """A ribbed (poly-V) belt on two grooved pulleys."""

    methods = (
        "The power of a rib by ANSI/RMA IP-26 for PJ, PL and PM, with no credit for the speed ratio or a long belt. "
        "Its arc and length factors are estimates. PH and PK need their maker's rib_power.",
        "Diameters and lengths are effective ones, over the pulley's tips. The ratio is that of the pitch lines.",
        "Tensions by Euler's equation at the design power, with the belt just tight enough not to slip.",
        "Selection takes the section, ribs and preferred small pulley of least cost or mass, with a belt no wider "
        "than that pulley's diameter where one passes. Centers left out are the sum of the diameters.",
    )
    limits = ("A wrap of 90 deg, and the least pulley and greatest belt speed of the section.",)
    not_checked = (
        "Alignment: ribs bear far less of an error than a V-belt does, about half a degree.",
        "Idlers, elastic belts on fixed centers, and a large pulley that is left flat.",
        "Bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        "ratio",
        "output_speed",
        "center_distance",
        "belt_length",
        "driver_diameter",
        "driven_diameter",
        *BORES,
        "static_tension",
        "shaft_load",
    )
    sizes = (
        "section",
        "ribs",
        "belt_length",
        "center_distance",
        *BORES,
        "hub",
        "driver_diameter",
        "driven_diameter",
    )
    heeds = ("objective",)

    section: Section | None = key(None, "selected when left out")
    ribs: Annotated[int, Measure(least=2, most=40, whole=True)] | None = key(None, "selected up to 20; 6 with no load")
    driver_diameter: Diameter | None = key(None, "effective, over the tips; selected when left out")
    driven_diameter: Diameter | None = key(None, "effective, over the tips; selected when left out")
    belt_length: Annotated[Value, Measure(LENGTH, 0.1, 20)] | None = key(None, "effective, as marked on the belt")
    rib_power: Power | None = key(None, "of one rib, from the maker's tables with their length factor")
    safety_factor: Multiplier = key(1.0, "the least that is accepted, on the rated power")

    def vet(self) -> None:
        super().vet()
        if self.rib_power:
            small = "driver_diameter" if (self.wanted_ratio or 1) >= 1 else "driven_diameter"
            self.needs("section", small, reason="to say which belt and pulley rib_power holds for")
        if not self.loaded and not self.section:
            raise InputError("is missing. Give a load, or a section to build the pulleys unrated.", "power")
        if self.loaded and self.section and not self.rib_power and not _rating(self.section):
            cause = f"has no published rating here. Give rib_power from the maker's table for {self.section}."
            raise InputError(cause, "section")
        both = None
        if self.driver_diameter and self.driven_diameter:
            offsets = [2 * belt.line_offset for belt in self._belts()]
            ratios = [(self.driven_diameter + offset) / (self.driver_diameter + offset) for offset in offsets]
            both = min(ratios, key=self.ratio_error, default=self.driven_diameter / self.driver_diameter)
        self.vet_ratio("driver_diameter", "driven_diameter", both)

    def unused(self) -> dict[str, str]:
        return super().unused() | self.only_under_load("rib_power")

    def candidates(self) -> Iterator[RibbedSize]:
        for belt in self._belts():
            for diameters in self._diameters(belt):
                length = self.belt_length or self._length(belt, diameters)
                size = RibbedSize(belt, self.ribs or 6, *diameters, length)
                yield size if self.ribs or not self.loaded else replace(size, ribs=self._fewest_ribs(size))

    def rank(self, size: RibbedSize) -> Rank:
        wheels = (
            wheel_floor(size.rim(each), self.material, self.objective, mm(bore or 0), self.printed_infill)
            for each, bore in zip(size.diameters, (self.driver_bore, self.driven_bore), strict=True)
        )
        # A belt that is wider than its pulley overhangs the shaft, and shares its load badly.
        tier = (size.ribs * size.belt.rib_pitch > min(size.diameters),)
        return Rank(tier, sum(wheels) + bought_floor("belt", size.mass, self.objective), (size.belt.section, size.ribs))

    def rate(self, size: RibbedSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        belt, rims = size.belt, (size.rim(size.driver_diameter), size.rim(size.driven_diameter))
        pitches = self._lay_out(size, rims, sheet)
        if self.speed:
            velocity = sheet.step(rotation.surface_speed, self.speed, pitches[0], name="belt_speed")
            sheet.limit("belt_speed", demand=velocity, capacity=belt.fastest, dimension=VELOCITY)
            if velocity > FAST_RIM:
                sheet.warn("fast_rim", "Above 30 m/s, make the pulleys of steel and have them balanced.")
        if self.loaded:
            self._rate_power(size, sheet)
            _rate_tensions(size, sheet)
        yield from self.wheels(rims, (mm(pitches[0]) / 2, mm(pitches[1]) / 2), sheet)
        middle = mm(belt.height) / 2 - rims[0].depth
        radii = (rims[0].tip_radius + middle, rims[1].tip_radius + middle)
        yield Part(
            "belt",
            loop_envelope(radii, mm(sheet["center_distance"]), mm(belt.height), size.ribs * mm(belt.rib_pitch)),
            designation=f"ribbed belt {size.name}",
            catalog_mass=size.mass,
            goods="belt",
        )

    def _lay_out(self, size: RibbedSize, rims: tuple[RibbedRim, RibbedRim], sheet: Worksheet) -> list[float]:
        """Gives the pitch diameters."""
        sheet.heading("Layout")
        belt, pitches = size.belt, []
        sheet.cite(catalog("ribbed_belts"))
        sheet.note("section", belt.section)
        sheet.note("ribs", size.ribs, symbol="n")
        for name, diameter in zip(WHEELS, size.diameters, strict=True):
            own = sheet.of(name)
            own.note("diameter", diameter, LENGTH, "d", "effective, over the tips")
            pitches.append(own.step(ribbed_belts.pitch_diameter, diameter, belt.line_offset))
        if self.ratio_error(self.state_ratio(pitches[0], pitches[1], sheet, by_teeth=False)) > RATIO_TOLERANCE:
            raise SizeError(f"misses the ratio with section {belt.section}.", "driven_diameter", "driver_diameter")
        small, large = sorted(size.diameters)
        remedy = "Use a larger pulley, or a finer section."
        sheet.limit("small_pulley", demand=belt.least_diameter, capacity=small, dimension=LENGTH, remedy=remedy)
        if self.center_distance:
            self.keep_apart(rims, self.center_distance, "center_distance")
        listed = stock_lengths(belt)
        if listed and not self.belt_length:
            sheet.cite(catalog("ribbed_belt_lengths"))
        elif not any(abs(length - size.length) < 1.5 * MM for length in listed) and (listed or not self.belt_length):
            sheet.warn("belt_length", f"Ask the supplier whether belt {size.name} is in stock.")
        sheet.note("belt_length", size.length, LENGTH, "L", "effective")
        distance = belts.open_center_distance(size.length, large, small)
        self.keep_apart(rims, distance, "belt_length", "driven_diameter", "driver_diameter")
        sheet.note("center_distance", distance, LENGTH, "C", "solved from the belt's length")
        self.compare_with_wish(distance, "belt_length", sheet)
        if self.center_distance and abs(distance / self.center_distance - 1) > 0.15:
            raise SizeError(f"is far from what any stock belt of section {belt.section} gives.", "center_distance")
        wrap = sheet.step(belts.wrap_angle, large, small, distance)
        sheet.limit("wrap_angle", demand=90 * DEG, capacity=wrap, dimension=ANGLE, remedy="Move the shafts apart.")
        return pitches

    def _rate_power(self, size: RibbedSize, sheet: Worksheet) -> None:
        sheet.heading("Power rating")
        demand = sheet.step(rotation.design_power, self.service_factor, sheet["power"])
        if self.rib_power:
            each = sheet.note("power_per_rib", self.rib_power, POWER, "P_b", "given")
            length = sheet.factor("length_factor", 1.0, symbol="K_2", source="within rib_power")
        else:
            rating = _rating(size.belt.section)
            assert rating is not None
            sheet.cite(catalog("ribbed_belt_ratings"))
            cords = min(size.diameters) + rating.cord_allowance
            sheet.note("rated_diameter", cords, LENGTH, "d", "IP-26's pitch diameter, which is less than that of ISO")
            number = sheet.step(ribbed_belts.speed_number, cords, max(sheet["speed"], sheet["output_speed"]))
            each = sheet.step(ribbed_belts.power_per_rib, number, cords, rating.k1, rating.k2, rating.k3)
            if each <= 0:
                cause = f"leaves section {size.belt.section} no power to give: bending and speed use up its strength."
                small = f"{WHEELS[size.driver_diameter > size.driven_diameter]}_diameter"
                raise SizeError(cause, small, "section")
            length = sheet.step(ribbed_belts.length_factor, size.length, rating.base_length)
        wrap = sheet.step(ribbed_belts.wrap_factor, sheet["wrap_angle"])
        allowed = sheet.step(belts.allowable_power, size.ribs, wrap, length, each)
        sheet.check(
            "power", demand=demand, capacity=allowed, dimension=POWER, remedy="Use more ribs or larger pulleys."
        )

    def _fewest_ribs(self, size: RibbedSize) -> int:
        """Of the stock counts: the first that carries the power, or else the last."""
        sheet = Worksheet(self.safety_factor, self.factors)
        try:
            self.state_duty(sheet)
            self._lay_out(size, (size.rim(size.driver_diameter), size.rim(size.driven_diameter)), sheet)
            self._rate_power(size, sheet)
        except SizeError:
            return RIBS[-1]
        needed = size.ribs * self.safety_factor * sheet["design_power"] / sheet["allowable_power"]
        return next((ribs for ribs in RIBS if ribs >= needed), RIBS[-1])

    def _belts(self) -> list[Row]:
        table = catalog("ribbed_belts")
        return (
            table.where(section=self.section) if self.section else [row for row in table.rows if _rating(row.section)]
        )

    def _diameters(self, belt: Row) -> list[tuple[float, float]]:
        """Driver and driven. The one that follows from the ratio is turned to half a millimeter."""

        def mate(diameter: float, ratio: float) -> float:
            exact = (diameter + 2 * belt.line_offset) * ratio - 2 * belt.line_offset
            return diameter if ratio == 1 else max(round(exact / (0.5 * MM)) * 0.5 * MM, 0.6 * belt.least_diameter)

        driver, driven, ratio = self.driver_diameter, self.driven_diameter, self.wanted_ratio
        if driver or driven:
            return [(driver or mate(driven, 1 / ratio), driven or mate(driver, ratio))]  # type: ignore[arg-type]
        smalls = [size for size in small_pulleys(belt) if self.loaded or size >= 2 * belt.least_diameter]
        return [(size, mate(size, ratio)) if ratio >= 1 else (mate(size, 1 / ratio), size) for size in smalls]

    def _length(self, belt: Row, diameters: tuple[float, float]) -> float:
        small, large = sorted(diameters)
        closest = (small + large) / 2 + 2 * belt.height
        wished = max(self.center_distance or small + large, closest)
        return nearest_length(belt, belts.open_length(wished, large, small), belts.open_length(closest, large, small))


def _rating(section: str) -> Row | None:
    return next((row for row in catalog("ribbed_belt_ratings").whole if row.section == section), None)


def _rate_tensions(size: RibbedSize, sheet: Worksheet) -> None:
    sheet.heading("Tensions")
    velocity, wrap = sheet["belt_speed"], sheet["wrap_angle"]
    pull = sheet.step(rotation.net_pull, sheet["design_power"], velocity)
    spinning = sheet.step(chains.centrifugal_tension, size.ribs * size.belt.rib_mass, velocity)
    friction = sheet.factor("friction", ribbed_belts.GROOVE_FRICTION, symbol="f", source="effective, in the grooves")
    tight = sheet.step(belts.tight_tension, spinning, pull, 1, friction, wrap)
    slack = sheet.step(belts.slack_tension, tight, pull, 1)
    sheet.step(belts.shaft_load, 1, tight, slack, spinning, wrap)
    sheet.step(belts.static_shaft_load, 1, sheet.step(belts.static_tension, tight, slack), wrap)
