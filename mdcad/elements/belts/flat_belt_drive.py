"""The kind `flat_belt_drive`."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Flag, Force, Length, Measure, Multiplier, OneOf, Ratio, Speed, Stress, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.units import DENSITY, FRACTION, LENGTH, MM, figures, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.belts.flat_layout import SMALLEST_PULLEY, Pair, Path, layout_picture, rim_for
from mdcad.elements.belts.flat_rating import TABLES, Belt, Running, rate_belt
from mdcad.elements.wheels.pairs import BORES, METAL_WHEELS, LoopDrive, loop_envelope
from mdcad.mechanics import belts, flat_belts, rotation
from mdcad.parts.gauges import X
from mdcad.parts.part import Part, Placement
from mdcad.sizing.duty import RATIO_TOLERANCE, warn_of_ratio

# In mm, from the series of preferred numbers.
WIDTHS = (16, 20, 25, 32, 40, 50, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 500)
LARGEST_PULLEY = 2000 * MM
IRON_RIM_SPEED = 30.0
MOST_STEPS = 6
SECTIONS = {row.belt: section for section, table in TABLES.items() for row in catalog(table).shipped}
STEP_KEYS = ("step_ratios", "step_output_speeds")

Friction = Annotated[Value, Measure(least=0.01, most=1.5)]


@dataclass(frozen=True)
class FlatSize:
    belt: Belt
    width: float
    pair: Pair

    @property
    def name(self) -> str:
        return f"{self.belt} belt" + (f", {mm(self.width):.4g} mm wide" if self.belt.section == "flat" else "")

    def __str__(self) -> str:
        return f"{self.name}, on {mm(self.pair[0]):.5g} and {mm(self.pair[1]):.5g} mm pulleys (outside)"


class FlatBeltDrive(LoopDrive[FlatSize]):
    """A flat or round belt, open or crossed, on plain or stepped pulleys."""

    methods = (
        "Allowable tension by Shigley's Mechanical Engineering Design, with its pulley and velocity factors; or "
        "from the allowable stress of a belt of your own, which must leave room for bending.",
        "Slip by Euler's equation, on the pulley with less friction times wrap. Pull and speed are taken on the face "
        "of the pulley, and so is the length. The ratio is taken at the middle of the belt, with its slip.",
        "The initial tension is that of each side at rest, on fixed centers. It exceeds the book's F_i by the "
        "centrifugal tension. Left out, it is the one at which the belt carries most.",
        "Each further step gets the diameters that keep the exact length, and is rated at the same input power.",
        "Selection takes the smallest preferred pulley, then the lightest polyamide or urethane belt, no wider than "
        "half that pulley if any such passes. Centers left out are twice the sum of the diameters.",
    )
    limits = (
        "Belt speed: 25.4 m/s for leather, otherwise 50 m/s. A wrap of 120 deg. Six steps.",
        "The table of round belts, some crowns, and the 20 widths between the centers of a crossed belt are recalled, "
        "not checked. A round belt lies on the bottom of its groove, and gains no grip from wedging.",
    )
    not_checked = (
        "The belt's life, joint, sag and stretch. The slip is your estimate, and is not calculated.",
        "Balance of the pulleys, and bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        *("ratio", "output_speed", "center_distance", "belt_length", "driver_bore", "driven_bore", "driver_spline"),
        *("driven_spline", "initial_tension", "friction_used", "shaft_load"),
    )
    sizes = (
        *("initial_tension", "width", "belt", "belt_length", "center_distance"),
        *(*BORES, "driver_diameter", "driven_diameter"),
    )

    section: Annotated[str, OneOf(*TABLES)] | None = key(None, "flat, unless the belt named is round")
    belt: Annotated[str, OneOf(*SECTIONS)] | None = key(None, "selected when left out; F and A are polyamide")
    width: Annotated[Value, Measure(LENGTH, 3 * MM, 2.0)] | None = key(None, "of a flat belt; selected when left out")
    thickness: Length | None = key(None, "of a belt of your own, in place of belt; the diameter of a round one")
    allowable_stress: Stress | None = key(None, "of a belt of your own, on its tight side")
    belt_density: Annotated[Value, Measure(DENSITY)] = key("1100 kg/m^3", "of a belt of your own")
    driver_friction: Friction | None = key(None, "of the belt on the driver; from the belt's table when left out")
    driven_friction: Friction | None = key(None, "of the belt on the driven pulley; likewise")
    slip: Annotated[Value, Measure(FRACTION, 0, 0.1)] = key("2 %", "the speed lost on both pulleys together")
    crossed: Flag = key(False, "turns the driven shaft the other way")
    driver_diameter: Length | None = key(None, "on the crown or in the groove; selected when left out")
    driven_diameter: Length | None = key(None, "on the crown or in the groove; selected when left out")
    center_distance: Length | None = key(None, "kept, as the belt is made to length; or give belt_length")
    belt_length: Length | None = key(None, "inside, when tensioned")
    initial_tension: Force | None = key(None, "of each side, at rest; selected when left out")
    step_ratios: list[Ratio] = key([], "of the further steps of stepped pulleys; or give step_output_speeds")
    step_output_speeds: list[Speed] = key([], "of the further steps of stepped pulleys")
    material: MaterialKey = key("ASTM A48 class 30", "of both pulleys")
    safety_factor: Multiplier = key(1.0, "the least that is accepted, on the pull")

    @property
    def section_name(self) -> str:
        return self.section or SECTIONS.get(self.belt or "", "flat")

    def vet(self) -> None:
        super().vet()
        for names in (("belt", "thickness"), ("center_distance", "belt_length"), STEP_KEYS):
            self.at_most_one(*names)
        if not (self.driver_diameter and self.driven_diameter):
            self.vet_ratio("driver_diameter", "driven_diameter", None)
        if self.belt and SECTIONS[self.belt] != self.section_name:
            raise InputError(f'contradicts belt, as "{self.belt}" is {SECTIONS[self.belt]}.', "section")
        if self.step_output_speeds:
            self.needs("speed", reason="to find the ratios from step_output_speeds")
        for name in STEP_KEYS:
            if len(getattr(self, name)) >= MOST_STEPS:
                raise InputError(f"takes at most {MOST_STEPS - 1} further steps.", name)
        if self.loaded and self.thickness:
            self.needs("allowable_stress", "driver_friction", "driven_friction", reason="to rate a belt of your own")
        if not self.loaded and not ((self.belt or self.thickness) and (self.width or self.section_name == "round")):
            raise InputError("is missing. Give a load, or a belt and its width to build the pulleys unrated.", "power")

    def unused(self) -> dict[str, str]:
        rating = self.only_under_load("allowable_stress", "driver_friction", "driven_friction", "initial_tension")
        own = {} if self.thickness else dict.fromkeys(("allowable_stress", "belt_density"), "without thickness")
        return super().unused() | rating | own | ({"width": "on a round belt"} if self.section_name == "round" else {})

    def implied(self) -> dict[str, Any]:
        return {"section": self.section_name}

    def candidates(self) -> Iterator[FlatSize]:
        fixed = bool(self.driver_diameter or self.driven_diameter)
        preferred = [row.diameter for row in catalog("v_belt_diameters").where(series="R20")]
        tried: set[str] = set()
        for compact, small, belt in itertools.product((True, False), [0.0] if fixed else preferred, self._belts()):
            pair = self._pair(Path(belt, self.crossed, self.slip), small)
            too_fast = (self.speed or 0) * pair[0] / 2 > IRON_RIM_SPEED
            if not fixed and (max(pair) > LARGEST_PULLEY or small < belt.least_diameter(0) or (tried and too_fast)):
                continue
            widths = [each * MM for each in WIDTHS if not compact or each <= max(mm(min(pair)) / 2, WIDTHS[0])]
            # At a given tension a wider belt grips less, so the widest cannot stand for the narrower ones.
            for width in widths if self.initial_tension and fixed else widths[-1:]:
                size = FlatSize(belt, belt.thickness if belt.section == "round" else self.width or width, pair)
                if str(size) not in tried:
                    tried.add(str(size))
                    yield size
        if not tried:
            raise SizeError(f"no two pulleys up to {LENGTH.text(LARGEST_PULLEY)} give this ratio. Use two stages.")

    def trims(self, size: FlatSize) -> Iterator[FlatSize]:
        widths = [] if self.width or size.belt.section == "round" else [width * MM for width in WIDTHS]
        return (dataclasses.replace(size, width=width) for width in widths if width < size.width)

    def rate(self, size: FlatSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        belt, path = size.belt, Path(size.belt, self.crossed, self.slip)
        mass = self._state_belt(size, sheet)
        pairs = self._lay_out(path, size.pair, sheet)
        distance = sheet["center_distance"]
        steps = [sheet, *(sheet.of(f"step_{number}") for number in range(2, len(pairs) + 1))]
        for pair, step in zip(pairs, steps, strict=True):
            path.state(pair, distance, size.width, step)
            self._state_speeds(path, pair, step)
        self._compare_ratio(sheet)
        if self.crossed and belt.section == "flat" and distance < 20 * size.width:
            sheet.warn("crossed_wear", "On centers of under 20 widths, a crossed belt wears fast where it twists.")
        if self.loaded:
            power = sheet.step(rotation.design_power, self.service_factor, sheet["power"])
            frictions = (self.driver_friction, self.driven_friction)
            rate_belt(Running(belt, size.width, mass, power, frictions, self.initial_tension), steps)
            if max(step["belt_speed"] for step in steps) > IRON_RIM_SPEED and self.material.family == "gray_iron":
                sheet.warn("fast_rim", "Above 30 m/s a pulley should be of steel or ductile iron, and balanced.")

        driver, driven = (rim_for(belt, size.width, diameters, sheet) for diameters in zip(*pairs, strict=True))
        # Each pulley starts with its largest step, so a stepped pair faces opposite ways.
        place = Placement((mm(distance), 0.0, driven.width), X, (0.0, 0.0, -1.0))
        place = place if len(pairs) > 1 else Placement.turned(0.0, mm(distance))
        yield from self.fitted_wheels((driver, driven), max(map(path.ratio, pairs)) * (1 - self.slip), place, sheet)
        sheet.draw(layout_picture, pairs, distance, self.crossed)
        radii = (mm(size.pair[0] + belt.thickness) / 2, mm(size.pair[1] + belt.thickness) / 2)
        middle = (sorted(pairs, reverse=True).index(size.pair) + 0.5) * driver.face
        # The envelope is an open loop of square section, so only an open flat belt is shown in the assembly.
        shown = belt.section == "flat" and not self.crossed
        yield Part(
            "belt",
            loop_envelope(radii, mm(distance), mm(belt.thickness), mm(size.width)),
            designation=f"{size.name}, {mm(sheet['belt_length']):.0f} mm inside",
            catalog_mass=mass * sheet["belt_length"],
            goods="belt",
            placements=(Placement((0.0, 0.0, middle - mm(size.width) / 2)),) if shown else (),
        )

    def _state_belt(self, size: FlatSize, sheet: Worksheet) -> float:
        """Returns its mass per length."""
        sheet.heading("Belt")
        belt = size.belt
        if belt.row:
            sheet.cite(catalog(TABLES[belt.section]))
        sheet.note("belt", belt.row.belt if belt.row else str(belt))
        sheet.note("thickness", belt.thickness, LENGTH, "t")
        if belt.section == "round":
            return sheet.step(flat_belts.round_mass, belt.density, belt.thickness, name="belt_mass")
        sheet.note("width", size.width, LENGTH, "b")
        return sheet.step(flat_belts.flat_mass, belt.density, size.width, belt.thickness, name="belt_mass")

    def _lay_out(self, path: Path, pair: Pair, sheet: Worksheet) -> list[Pair]:
        """The diameters of every step."""
        sheet.heading("Layout")
        if min(pair) < max(SMALLEST_PULLEY, 4 * path.belt.thickness):
            cause = f"a pulley of {LENGTH.text(min(pair))} is too small to carry a {path.belt} belt."
            blame = ("driver_diameter", "driven_diameter")
            raise SizeError(cause, *(blame if pair[0] <= pair[1] else blame[::-1]), "thickness")
        if self.belt_length:
            length = sheet.note("belt_length", self.belt_length, LENGTH, "L", "given")
            distance = path.distance(pair, length)
            sheet.note("center_distance", distance, LENGTH, "C", "the exact length of the belt, solved for it")
        else:
            distance, least = self.center_distance or 2 * sum(pair), path.touching(pair)
            if distance <= least:
                cause = f"the pulleys would overlap: their centers must be more than {LENGTH.text(least)} apart."
                raise SizeError(cause, "center_distance")
            source = "given" if self.center_distance else "twice the sum of the diameters"
            sheet.note("center_distance", distance, LENGTH, "C", source)
            exact = flat_belts.crossed_length if self.crossed else belts.open_length
            length = sheet.step(exact, distance, max(pair), min(pair), name="belt_length")
        ratios = self.step_ratios or [self.speed / speed for speed in self.step_output_speeds]
        if any(b < 1.03 * a for a, b in itertools.pairwise(sorted([path.ratio(pair), *ratios]))):
            cause = "two steps have nearly the same ratio. List only those beyond the drive's own ratio."
            raise SizeError(cause, *STEP_KEYS)
        return [pair, *(path.step_for(ratio, distance, length, *STEP_KEYS) for ratio in ratios)]

    def _state_speeds(self, path: Path, pair: Pair, sheet: Worksheet) -> None:
        ratio = sheet.step(flat_belts.slipping_ratio, pair[1], pair[0], path.belt.thickness, self.slip, name="ratio")
        if self.speed:
            sheet.step(rotation.output_speed, self.speed, ratio)
            sheet.step(rotation.surface_speed, self.speed, pair[0], name="belt_speed")
        if self.loaded:
            sheet.step(rotation.output_torque, self.input_torque, sheet.step(flat_belts.torque_ratio, ratio, self.slip))

    def _compare_ratio(self, sheet: Worksheet) -> None:
        error, found = self.ratio_error(sheet["ratio"]), figures(sheet["ratio"])
        if error > RATIO_TOLERANCE:
            cause = f"asks for {figures(self.wanted_ratio)}:1, but with slip and the belt's thickness the diameters"
            raise SizeError(f"{cause} give {found}:1. Leave one of the three out.", self.ratio_key)
        if error > 0.01:
            warn_of_ratio(sheet["ratio"], self.wanted_ratio, sheet)

    def _belts(self) -> list[Belt]:
        if self.thickness:
            return [Belt(self.section_name, self.thickness, self.belt_density, stress=self.allowable_stress or 0.0)]
        listed = Belt.listed(self.section_name)
        return [belt for belt in listed if belt.row and (belt.row.belt == self.belt if self.belt else not belt.leather)]

    def _pair(self, path: Path, small: float) -> Pair:
        """A diameter that follows from the ratio is turned to a half millimeter."""
        driver, driven, ratio = self.driver_diameter, self.driven_diameter, self.wanted_ratio
        if not (driver or driven):
            driver, driven = (small, None) if ratio * (1 - self.slip) >= 1 else (None, small)
        driver = driver or round(2 * mm(path.driver(driven or 0.0, ratio))) * MM / 2
        return driver, driven or round(2 * mm(path.driven(driver, ratio))) * MM / 2
