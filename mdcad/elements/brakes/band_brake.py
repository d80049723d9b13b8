"""A band brake."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated

from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Measure, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.units import ANGLE, DEG, FORCE, LENGTH, MM, NUMBER, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.brakes.band_layout import Band, Rigging
from mdcad.elements.brakes.brake import BRAKE_NOT_CHECKED, Span, Thickness, choose
from mdcad.elements.brakes.linkage import Lever, Links, centered, link_options, pin_options
from mdcad.elements.brakes.rim_brake import LOCKING_MARGIN, RIM_LIMITS, DrumSize, RimBrake, Stop
from mdcad.elements.friction.linings import LiningName
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.mechanics import belts, brakes, joints
from mdcad.mechanics.solve import round_up
from mdcad.parts.brakes import Strip
from mdcad.parts.part import Part, Placement
from mdcad.sizing.options import either, require

BANDS = [size * MM for size in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)]
JOINT_EFFICIENCY = 0.7


class BandBrake(RimBrake):
    """A lined steel band around a drum, pulled by a lever: simple or differential.

    The arms are named for the forward way of turning. In reverse the two ends exchange their tensions.
    """

    methods = (
        "Tensions by the capstan equation, and the peak pressure at the tight end (Shigley).",
        "The lever's force from moments about its pivot. A differential brake locks itself once the ratio of the "
        "tensions reaches that of the arms.",
    )
    limits = (
        *RIM_LIMITS,
        "The band is taken as thin and limp, at the drum's radius. The parts allow for its thickness, so that with a "
        "pivot_distance the wrap as made is a few degrees more than the one rated.",
        "Near 310 deg of wrap the two ends leave little room for their pins, so a small drum takes less.",
        "The welded ends are taken to hold 70% of what the band holds: recalled, not checked.",
    )
    not_checked = (*BRAKE_NOT_CHECKED, "the lever's travel, and what lifts the band clear")
    printed_alike = ("lever_material",)
    headline = ("drum_diameter", "width", "braking_torque", "actuating_force", "lining_pressure", "temperature_rise")
    sizes = ("drum_diameter", "width", "band_thickness", "pin_diameter", "lever_thickness", "lever_height", "drum_bore")
    arms = ("slack_arm", "tight_arm")

    lining: LiningName = key("woven", "see `mdcad catalog friction_linings`")
    wrap_angle: Annotated[Value, Measure(ANGLE, least=190 * DEG, most=310 * DEG)] = key(
        "240 deg", "of the band on the drum; or give pivot_distance, as for a wrap near 180 deg"
    )
    pivot_distance: Span | None = key(None, "from the drum's axis to a pivot that lies between the ends of the band")
    slack_arm: Span | None = key(None, "from the pivot, square to the end that the lever pulls")
    tight_arm: Annotated[Value, Measure(LENGTH, least=0, most=5)] = key(
        "0 mm", "from the pivot, square to the end whose pull helps the lever; above zero it is a differential brake"
    )
    lever_length: Span | None = key(None, "from the pivot, square to the actuating force; two diameters when left out")
    band_thickness: Thickness | None = key(None, "of the steel; selected when left out")
    lever_thickness: Thickness | None = key(None, "of each of its two plates; selected when left out")
    lever_height: Span | None = key(None, "at the pins; selected when left out")
    lever_material: MaterialKey = key("AISI 1020 HR", "of lever and band")

    def vet(self) -> None:
        super().vet()
        self.at_most_one("pivot_distance", "wrap_angle")
        if self.pivot_distance:
            self.needs("slack_arm", reason="to find the wrap from pivot_distance")
        if self.slack_arm and self.tight_arm >= self.slack_arm:
            raise InputError("must be shorter than slack_arm, or the lever would slacken the band.", "tight_arm")

    def unused(self) -> dict[str, str]:
        return super().unused() | ({"wrap_angle": "with a pivot_distance"} if self.pivot_distance else {})

    def lay_out(self, size: DrumSize, sheet: Worksheet) -> float | None:
        releasing = self.tight_arm * math.exp(LOCKING_MARGIN * self.greatest_friction(sheet) * self.wrap_angle)
        usual = round_up(max(0.3 * size.diameter, releasing), 5 * MM)
        steps = () if self.slack_arm else (0, 1, 2, 3, 4, 5, -1, -2, -3)
        arms = (round_up(max(usual * 1.2**step, releasing), 5 * MM) for step in steps)
        usual = next((arm for arm in arms if self._has_room(size, arm, sheet["lining_thickness"])), usual)
        why = "0.3 diameters, unless it would lock itself or its pins would have no room"
        slack = self.state_size("slack_arm", usual, "a", sheet, why)
        sheet.note("tight_arm", self.tight_arm, LENGTH, "b")
        self.state_size("lever_length", max(2 * size.diameter, 2 * slack), "l", sheet)
        if self.pivot_distance:
            reaches = self.pivot_distance > max(size.diameter / 2, slack - size.diameter / 2)
            require(reaches, "the pivot must lie outside the drum, and within reach of the band.", "pivot_distance")
            wrap = sheet.step(brakes.wrap_angle, size.diameter, slack, self.tight_arm, self.pivot_distance)
            require(wrap >= 90 * DEG, "the band would wrap less than a quarter of the drum.", "slack_arm")
        else:
            wrap = sheet.note("wrap_angle", self.wrap_angle, ANGLE, "theta")
        if self.loaded:
            sheet.step(brakes.tension_ratio, sheet["friction"], wrap)
        if not self.tight_arm:
            return None
        return sheet.step(brakes.band_locking_friction, slack, self.tight_arm, wrap, name="self_locking_friction")

    def _has_room(self, size: DrumSize, slack: float, lining: float) -> bool:
        """For the smallest pins, with the thinnest band and with a thick one."""
        pin = pin_options(self.pin_diameter, size.diameter)[0]
        arms = (slack, self.tight_arm, self.lever_length or 2 * max(size.diameter, slack))
        try:
            for band in either(self.band_thickness, (size.diameter / 250, size.diameter / 50)):
                Band(*map(mm, ((size.diameter + band) / 2 + lining, band, pin, *arms))).rigged(self.wrap_angle, None)
        except SizeError:
            return False
        return True

    def carry(self, size: DrumSize, torque: float, sense: int, whole: Worksheet, sheet: Worksheet) -> Stop:
        slack = sheet.step(brakes.slack_tension, torque, size.diameter, whole["tension_ratio"])
        tight = sheet.step(brakes.tight_tension, whole["tension_ratio"], slack)
        against, helping = (slack, tight)[::sense]
        moments = (against, whole["slack_arm"], helping, self.tight_arm)
        force = sheet.step(brakes.band_lever_force, *moments, whole["lever_length"], name="actuating_force")
        pressure = sheet.step(brakes.band_pressure, tight, size.width, size.diameter, name="pressure")
        load = sheet.step(belts.shaft_load, 1, tight, slack, 0.0, whole["wrap_angle"])
        return Stop(sense, force, torque, pressure, load, sheet)

    def linkage(self, size: DrumSize, stops: list[Stop], drum: FittedWheel, sheet: Worksheet) -> Iterator[Part]:
        sheet.heading("Band, lever and pins")
        tensions = [(stop.sheet["slack_tension"], stop.sheet["tight_tension"])[:: stop.sense] for stop in stops]
        tight = max(map(max, tensions), default=0.0)
        thickness = self._band_thickness(size, tight, sheet)
        radius, lining, span = mm(size.diameter) / 2, mm(sheet["lining_thickness"]), drum.wheel.rim.width
        arms = [mm(sheet[name]) for name in ("slack_arm", "tight_arm", "lever_length")]
        wrap = sheet["wrap_angle"]

        def rate(links: Links, sheet: Worksheet) -> tuple[Band, Rigging, Lever]:
            band = Band(radius + lining + thickness / 2, thickness, mm(links.pin), *arms)
            rigging = band.rigged(wrap, self.pivot_distance and mm(self.pivot_distance))
            lever = Lever(links, span * MM, rigging.pivot, rigging.eyes, rigging.tip)
            lever.vet(drum.wheel.hub.diameter / 2)
            links.state("lever", "height", sheet)
            if stops:
                pivot = max(rigging.pivot_force(a, b, stop.force) for (a, b), stop in zip(tensions, stops, strict=True))
                sheet.note("pivot_force", pivot, FORCE, "R", "both tensions and the actuating force, as vectors")
                pull = max(against for against, _ in tensions)
                moment = sheet.step(joints.cantilever_moment, pull, arms[0] * MM, name="lever_moment")
                lever.rate(moment, max(pivot, tight), self.lever_material, sheet)
            return band, rigging, lever

        pins = pin_options(self.pin_diameter, size.diameter)
        band, rigging, lever = choose(link_options(pins, self.lever_thickness, self.lever_height), rate, sheet)
        sheet.note("wrap_as_made", rigging.wrap, ANGLE, "theta_m", "at the middle of the steel")
        sheet.note("pivot_x", rigging.pivot.real * MM, LENGTH, "x", "from the axis, toward the slack end")
        sheet.note("pivot_y", rigging.pivot.imag * MM, LENGTH, "y", "from the axis; the slack end hangs down")

        width = mm(size.width)
        weld = f"Roll the strip, and weld a tube of Ø{2 * band.eye_radius:g} to each end with a full-penetration weld."
        place = centered(width, span / 2)
        yield Part("band", band.strip(rigging, width), self.lever_material, placements=(place,), notes=(weld,))
        place = centered(width, span / 2, Placement.turned((rigging.wrap - math.pi) / 2))
        shape = Strip.arc(radius, lining, rigging.wrap, width)
        yield Part("lining", shape, self.lining_material, placements=(place,), notes=("Bond to the band.",))
        yield from lever.parts(self.lever_material, "Forward, the drum turns clockwise in this view.")

    def _band_thickness(self, size: DrumSize, tight: float, sheet: Worksheet) -> float:
        """In mm."""

        def rate(thickness: float, sheet: Worksheet) -> None:
            self.state_size("band_thickness", thickness, "t_b", sheet, "selected")
            if tight:
                share = sheet.factor("joint_efficiency", JOINT_EFFICIENCY, NUMBER, "eta", "recalled, not checked")
                stress = sheet.step(brakes.band_stress, tight, share, size.width, thickness)
                strength, remedy = self.lever_material.static_strength, "Use a thicker or wider band."
                sheet.check("band_tension", demand=stress, capacity=strength, dimension=STRESS, remedy=remedy)

        thickness = sheet.select(either(self.band_thickness, [t for t in BANDS if t >= size.diameter / 250]), rate)
        rate(thickness, sheet)
        if thickness > size.diameter / 50:
            sheet.warn("stiff_band", "A band thicker than a fiftieth of the diameter is too stiff to bear as assumed.")
        return mm(thickness)
