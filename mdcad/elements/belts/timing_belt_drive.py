"""The kind `timing_belt_drive`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Self

import pydantic

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Length, Multiplier, OneOf, key, tooth_count
from mdcad.core.units import LENGTH, MASS_PER_LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.belts.timing_rating import rate_power, state_tensions
from mdcad.elements.belts.timing_stock import FEWEST_TEETH, TRAPEZOIDAL, Section, TimingSection
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.elements.wheels.flanges import flange_rings, printed_rim
from mdcad.elements.wheels.floors import wheel_floor
from mdcad.elements.wheels.pairs import (
    BORES,
    METAL_WHEELS,
    WHEELS,
    WISH_TOLERANCE,
    LoopDrive,
    layout_picture,
    loop_envelope,
)
from mdcad.mechanics import belts, rotation, timing_belts
from mdcad.parts.part import Part, Placement
from mdcad.parts.timing_pulley import TimingRim
from mdcad.sizing.duty import RATIO_TOLERANCE
from mdcad.sizing.least import Rank

MOST_TEETH = 300
# The small pulleys that selection tries, in least advised teeth.
SHARES = (1, 1.15, 1.3, 1.5, 1.75, 2, 2.4, 3, 4)
LEAST_IN_MESH = 4
# In pitches. The trade rounds the length of an inch belt to a tenth of an inch.
LENGTH_ROUNDING = 0.14

Teeth = Annotated[int, tooth_count(FEWEST_TEETH, MOST_TEETH)]


@dataclass(frozen=True)
class TimingSize:
    section: TimingSection
    teeth: tuple[int, int]
    width: float

    def __str__(self) -> str:
        return f"{self.section.name} belt, {mm(self.width):g} mm wide, on {self.teeth[0]} and {self.teeth[1]} teeth"


class TimingBeltDrive(LoopDrive[TimingSize]):
    """A toothed belt on two flanged pulleys."""

    methods = (
        "XL to XXH: the power rating of ISO 5295, with its factors for the width and for the teeth in mesh.",
        "HTD, GT and T belts are used only when named. They go through the same formula with the working tension that "
        "SDP/SI's handbook lists, which for L and H is within 11% of the standard's.",
        "GT2, GT3 and GT5 are the GT belts of 2, 3 and 5 mm pitch, of any generation.",
        "The teeth of a T belt are also checked in shear, by its makers' force for each tooth in mesh.",
        "The belt is the stock length nearest the wished centers, which are then exact for it. With no wish they are "
        "just over the sum of the diameters.",
        "Of the sections, widths and pulleys that pass, the cheapest or the lightest is selected. The small pulley has "
        "at least the advised teeth.",
        "Grooves are those of ISO 5294, ISO 13050 and DIN 7721, and never shallower than the belt's tooth. Flanges "
        "are rings, pressed on after the teeth are cut. A printed pulley is one piece with them.",
    )
    limits = (
        f"At least {LEAST_IN_MESH} teeth in mesh, and at most {MOST_TEETH} on a pulley.",
        "Belt speed: 40 m/s for XL, 35 for L and H, 25 for XH and XXH, 20 for GT2, and 30 for the rest.",
        "A belt that is wider than the widest of its section is rated as that.",
        "A working tension takes no account of the pulley's size. The makers' power tables for HTD and GT do, and were "
        "not to hand: where yours allows less, set factors.allowable_tension.",
        "The least advised teeth, and the ratio of the tensions behind the shaft load, are recalled, not checked.",
    )
    not_checked = (
        "Whether your supplier stocks the belt's length; noise, idlers, and wear of the pulleys.",
        "Balance of the pulleys, and bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        *("ratio", "output_speed", "center_distance", "belt_length", "belt_teeth", "teeth_in_mesh"),
        *("allowable_torque", "driver_bore", "driven_bore"),
        *("driver_pitch_diameter", "driven_pitch_diameter", "driver_outside_diameter", "driven_outside_diameter"),
        *("driver_spline", "driven_spline", "static_tension", "shaft_load"),
    )
    heeds = ("objective", "stock")
    sizes = (
        *("width", "section", "belt_teeth", "belt_length", "center_distance"),
        *(*BORES, "driver_teeth", "driven_teeth"),
    )

    section: Section | None = key(None, "selected from XL to XXH when left out")
    width: Length | None = key(None, "of the belt; selected when left out")
    driver_teeth: Teeth | None = key(None, "selected when left out")
    driven_teeth: Teeth | None = key(None, "selected when left out")
    belt_teeth: Annotated[int, tooth_count(10, 20000)] | None = key(None, "those of a stock length when left out")
    belt_length: Length | None = key(None, "along the pitch line, in place of belt_teeth")
    flanges: Annotated[str, OneOf("both", *WHEELS, "none")] = key("both", "the pulleys that have them")
    safety_factor: Multiplier = key(1.0, "the least that is accepted, on the rated power")
    # The sections that selection tries.
    _sections: Sequence[str] = pydantic.PrivateAttr(TRAPEZOIDAL)

    def vet(self) -> None:
        super().vet()
        self.at_most_one("belt_teeth", "belt_length")
        both = self.driver_teeth and self.driven_teeth and self.driven_teeth / self.driver_teeth
        self.vet_ratio("driver_teeth", "driven_teeth", both)
        if not self.loaded and not self.section:
            raise InputError("is missing. Give a load, or a section to build the pulleys unrated.", "power")

    def without(self, *names: str) -> Self:
        """What mends a failed section is another pitch of the same tooth, before it is another kind of belt."""
        freed = super().without(*names)
        if self.section and "section" in names:
            freed._sections = list(dict.fromkeys([*TimingSection(self.section).kin, *TRAPEZOIDAL]))
        return freed

    def candidates(self) -> Iterator[TimingSize]:
        tried = set()
        for section in map(TimingSection, [self.section] if self.section else self._sections):
            for teeth in filter(None, (self._teeth(section, share) for share in SHARES)):
                for width in [self.width] if self.width else section.widths:
                    if (size := TimingSize(section, teeth, width)) not in tried:
                        tried.add(size)
                        yield size
        if not tried:
            cause = f"no two pulleys of up to {MOST_TEETH} teeth give this ratio. Use two stages."
            raise SizeError(cause, "driver_teeth", "driven_teeth")

    def rank(self, size: TimingSize) -> Rank:
        section = size.section
        tier = (section.name not in TimingSection(self._sections[0]).kin,)
        try:
            rims = [
                section.rim(wheel, teeth, size.width, False) for wheel, teeth in zip(WHEELS, size.teeth, strict=True)
            ]
        except SizeError:
            return Rank(tier, 0.0, section.name)
        floors = (
            wheel_floor(rim, self.material, self.objective, mm(bore or 0), self.printed_infill)
            for rim, bore in zip(rims, (self.driver_bore, self.driven_bore), strict=True)
        )
        return Rank(tier, sum(floors), section.name)

    def rate(self, size: TimingSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        self.state_ratio(*size.teeth, sheet)
        section, belt = size.section, size.section.row
        driver, driven = (
            self._as_made(section.rim(wheel, teeth, size.width, self.flanges in ("both", wheel)))
            for wheel, teeth in zip(WHEELS, size.teeth, strict=True)
        )
        distance = mm(self._lay_out(size, (driver, driven), sheet))
        mass = belt.mass * size.width / belt.reference_width
        sheet.note("belt_mass", mass, MASS_PER_LENGTH, "m_b", "in proportion to the width")
        if self.speed:
            sheet.step(rotation.surface_speed, self.speed, sheet["driver_pitch_diameter"], name="belt_speed")
        if self.loaded:
            rate_power(section, size.width, min(size.teeth), self.service_factor, sheet)
            state_tensions(sheet)
        # Where only one pulley has shoulders, the other is shifted so that their teeth lie level.
        places = (Placement(), Placement((distance, 0.0, (driver.width - driven.width) / 2)))
        belt_start = (driver.width - mm(size.width)) / 2
        if self.printed:
            places = (Placement(), Placement((distance, 0.0, driver.flange_thickness - driven.flange_thickness)))
            belt_start = driver.flange_thickness + (driver.face - mm(size.width)) / 2
        yield from self.fitted_wheels((driver, driven), sheet["ratio"], places[1], sheet)
        sheet.draw(layout_picture, (driver, driven), (driver.pitch_radius, driven.pitch_radius), distance)
        back = driver.belt_back
        radii = (driver.tip_radius + back / 2, driven.tip_radius + back / 2)
        yield Part(
            "belt",
            loop_envelope(radii, distance, back, mm(size.width)),
            designation=section.designation(sheet["belt_teeth"], size.width),
            catalog_mass=mass * sheet["belt_length"],
            placements=(Placement((0.0, 0.0, belt_start)),),
            goods="timing_belt",
        )

    def wheel_parts(self, fitted: FittedWheel, place: Placement) -> Iterator[Part]:
        yield from super().wheel_parts(fitted, place)
        yield from flange_rings(fitted, place)

    def _as_made(self, rim: TimingRim) -> TimingRim:
        return printed_rim(rim, self.printer) if self.printed else rim

    def _lay_out(self, size: TimingSize, rims: tuple[TimingRim, TimingRim], sheet: Worksheet) -> float:
        sheet.heading("Layout")
        section, belt = size.section, size.section.row
        section.state(size.width, size.teeth, sheet)
        if self.flanges == "none":
            sheet.warn("no_flanges", "With no flanges, something else must keep the belt on its pulleys.")
        for wheel, teeth in zip(WHEELS, size.teeth, strict=True):
            own = sheet.of(wheel)
            diameter = own.step(timing_belts.pitch_diameter, own.note("teeth", teeth, symbol="z"), belt.pitch)
            own.step(timing_belts.outside_diameter, diameter, belt.pitch_line)
        small, large = sorted(sheet[f"{wheel}_pitch_diameter"] for wheel in WHEELS)
        touching = sum(rim.flange_radius if rim.flanged else rim.tip_radius + rim.belt_back for rim in rims) * MM
        overlap = f"the pulleys would overlap: their centers must be more than {LENGTH.text(touching)} apart."
        if self.center_distance and self.center_distance <= touching:
            raise SizeError(overlap, "center_distance")
        count = self._belt_teeth(section, small, large, touching, sheet)
        length_key = "belt_length" if self.belt_length else "belt_teeth"
        distance = belts.open_center_distance(sheet.step(timing_belts.belt_length, count, belt.pitch), large, small)
        if distance <= touching:
            raise SizeError(overlap, length_key, "center_distance")
        sheet.note("center_distance", distance, LENGTH, "C", "the exact length of an open belt, solved for it")
        self.compare_with_wish(distance, length_key, sheet)
        wrap = sheet.step(belts.wrap_angle, large, small, distance)
        in_mesh = sheet.step(timing_belts.teeth_in_mesh, min(size.teeth), wrap)
        remedy = "Use more teeth, or move the shafts apart."
        sheet.limit("teeth_in_mesh", demand=LEAST_IN_MESH, capacity=in_mesh, remedy=remedy)
        return distance

    def _belt_teeth(self, section: TimingSection, small: float, large: float, touching: float, sheet: Worksheet) -> int:
        """`touching` is the least center distance."""
        pitch = section.row.pitch
        if self.belt_length:
            count = round(self.belt_length / pitch)
            if abs(self.belt_length / pitch - count) > LENGTH_ROUNDING or not count:
                near = (LENGTH.text(pitch * (self.belt_length // pitch + more), count=5) for more in (0, 1))
                cause = f"is no whole number of {section.name} pitches. The nearest are {' and '.join(near)}."
                raise SizeError(cause, "belt_length")
            return sheet.note("belt_teeth", count, symbol="z_b", source="the length given, over the pitch")
        if self.belt_teeth:
            return sheet.note("belt_teeth", self.belt_teeth, symbol="z_b", source="given")
        wish = self.center_distance or small + large
        wished = sheet.step(belts.open_length, wish, large, small, name="wished_length") / pitch
        fewest = math.ceil(belts.open_length(touching, large, small) / pitch)
        # With no wish there is no reason to crowd the pulleys.
        least = fewest if self.center_distance else max(fewest, round(wished))
        if sold := [count for count in section.stock_teeth if count >= least]:
            count = min(sold, key=lambda count: abs(count - wished))
            miss = abs(belts.open_center_distance(count * pitch, large, small) / wish - 1)
            if miss <= WISH_TOLERANCE or not self.center_distance:
                sheet.cite(catalog("timing_belt_lengths"))
                return sheet.note("belt_teeth", count, symbol="z_b", source="the nearest stock length")
        count = max(round(wished), fewest)
        listed = min(section.stock_teeth, key=lambda each: abs(each - count), default=0)
        nearest = f" The nearest that is listed has {listed}, or {LENGTH.text(listed * pitch)}." if listed else ""
        sheet.warn("stock_length", f"A belt of {count} teeth may not be sold.{nearest} Give belt_length to change it.")
        return sheet.note("belt_teeth", count, symbol="z_b", source="the nearest count")

    def _teeth(self, section: TimingSection, share: float) -> tuple[int, int] | None:
        """Driver and driven, with `share` times the advised teeth on the small one unless either is given."""
        ratio = self.wanted_ratio
        if self.driver_teeth or self.driven_teeth:
            driver = self.driver_teeth or round((self.driven_teeth or 0) / ratio)
            pairs = [(driver, self.driven_teeth or round(driver * ratio))]
        else:
            least = section.advised_teeth((self.speed or 0) / min(ratio, 1))
            least = least or max(2 * section.fewest_teeth, section.most_advised_teeth)
            smalls = range(round(share * least), round(share * least) + 3)
            pairs = [(small, round(small * ratio)) if ratio >= 1 else (round(small / ratio), small) for small in smalls]
        errors = {pair: self.ratio_error(pair[1] / pair[0]) for pair in pairs if min(pair) and max(pair) <= MOST_TEETH}
        near = [pair for pair, error in errors.items() if error <= RATIO_TOLERANCE]
        return min(near, key=lambda pair: round(errors[pair], 6), default=None)
