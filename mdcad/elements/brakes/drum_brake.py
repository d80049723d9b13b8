"""A drum brake with long shoes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Annotated

from mdcad.core.errors import InputError
from mdcad.core.inputs import Measure, OneOf, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.records import ForMetal
from mdcad.core.units import ANGLE, DEG, FORCE, LENGTH, MM, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.brakes.brake import BRAKE_NOT_CHECKED, Span, Thickness, choose
from mdcad.elements.brakes.linkage import (
    MIRRORED,
    PLATES,
    PLAY,
    Links,
    centered,
    pin_options,
    pin_part,
    plate_for,
    rate_pin,
    rate_plates,
)
from mdcad.elements.brakes.rim_brake import MARGIN, RIM_LIMITS, DrumSize, RimBrake, Stop, apply_shoes, shoes_of
from mdcad.elements.brakes.shoes import END_GAP, Shoe
from mdcad.elements.friction.linings import LiningName, ring_mass
from mdcad.elements.joints.pin_parts import PinSize
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.mechanics import brakes, statics
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.brakes import BrakeRim, CupDrum, CupRim, Strip
from mdcad.parts.part import Part, Placement
from mdcad.sizing.options import either, require

ShoeAngle = Annotated[Value, Measure(ANGLE, least=0, most=170 * DEG)]
# Between the shoes and the back of a cup, for the heads of the pins and the forks that hold them.
BACK_ROOM = 0.04


class DrumBrake(RimBrake):
    """Long pivoted shoes, inside or outside a drum.

    Each shoe gets the same actuating force at its toe, square to the line that divides the shoes.
    """

    methods = (
        "Long shoe: a rigid shoe on a fixed pivot, whose pressure goes with the sine of the angle from it (Shigley).",
        "The moments of pressure and friction about the pivot give the force, the torque of each shoe, the pin "
        "reactions and the friction at which a leading shoe locks itself.",
    )
    limits = (
        *RIM_LIMITS,
        "Floating and servo shoes, and a cam that moves both shoes equally, are outside the method.",
        "The web of a shoe is rated as a straight beam, with no help from the rim that is welded to it.",
    )
    not_checked = (*BRAKE_NOT_CHECKED, "bending of the drum's rim", "the weld of the shoe", "return springs")
    printed_alike = ("shoe_material",)
    headline = ("drum_diameter", "width", "braking_torque", "actuating_force", "pivot_force", "temperature_rise")
    sizes = (
        "drum_diameter",
        "width",
        "pin_diameter",
        "shoe_thickness",
        "shoe_depth",
        "shoe_rim_thickness",
        "drum_bore",
    )
    arms = ("pivot_distance", "lining_end")

    lining: LiningName = key("rigid_molded", "see `mdcad catalog friction_linings`")
    position: Annotated[str, OneOf("internal", "external")] = key("internal", "of the shoes")
    arrangement: Annotated[str, OneOf("leading_trailing", "twin_leading", "single")] = key(
        "leading_trailing", "of the shoes; twin leading shoes and a single one lead forward, and trail in reverse"
    )
    pivot_distance: Span | None = key(None, "from the axis; about 0.8 radii inside, 1.3 outside, when left out")
    pivot_angle: Annotated[Value, Measure(ANGLE, least=3 * DEG, most=60 * DEG)] = key(
        "20 deg", "at the axis, from the line that divides the shoes to the pivot"
    )
    lining_start: ShoeAngle = key("10 deg", "at the axis, from the pivot")
    lining_end: ShoeAngle = key("120 deg", "at the axis, from the pivot")
    lever_length: Span | None = key(None, "from the pivot, square to the actuating force; a symmetric shoe if left out")
    shoe_thickness: Thickness | None = key(None, "of its web; selected when left out")
    shoe_depth: Span | None = key(None, "of its web, along the radius; selected when left out")
    shoe_rim_thickness: Thickness | None = key(None, "of the strip that carries the lining; selected when left out")
    shoe_material: MaterialKey = key("AISI 1020 HR", "of web and rim")

    @property
    def symmetric(self) -> bool:
        return self.arrangement == "leading_trailing"

    @property
    def internal(self) -> bool:
        return self.position == "internal"

    def vet(self) -> None:
        super().vet()
        if self.lining_end < self.lining_start + 10 * DEG - 1e-9:
            blamed = "lining_end" if self.given("lining_end") else "lining_start"
            raise InputError("the lining must end at least 10 deg past its start.", blamed)
        if self.pivot_angle + self.lining_end > math.pi - END_GAP + 1e-9:
            blamed = "lining_end" if self.given("lining_end") else "pivot_angle"
            raise InputError("pivot_angle and lining_end must add up to less than half the drum.", blamed)

    def _senses(self, sense: int) -> list[int]:
        return {"leading_trailing": [1, -1], "twin_leading": [sense, sense], "single": [sense]}[self.arrangement]

    def _shoe(self, size: DrumSize, sheet: Worksheet) -> Shoe:
        pivot = sheet["pivot_distance"]
        toe = sheet["lever_length"] / math.cos(self.pivot_angle) - pivot
        return Shoe(self.internal, size.diameter / 2, pivot, toe, self.pivot_angle, self.lining_start, self.lining_end)

    def lay_out(self, size: DrumSize, sheet: Worksheet) -> float:
        radius = size.diameter / 2
        room = max((0.2 if self.internal else 0.3) * radius, 16 * MM + 0.08 * radius)
        usual = round_down(radius - room, MM) if self.internal else round_up(radius + room, MM)
        pivot = self.state_size("pivot_distance", usual, "e", sheet)
        cause = f"the pivot of an {self.position} shoe must lie {'inside' if self.internal else 'outside'} the drum."
        require(0 < pivot < radius if self.internal else pivot > radius, cause, "pivot_distance", "drum_diameter")
        self.state_size("lever_length", 2 * pivot * math.cos(self.pivot_angle), "l", sheet, "a symmetric shoe")
        require(self._shoe(size, sheet).toe > 0, "the force must act beyond the axis.", "lever_length")
        sheet.note("pivot_angle", self.pivot_angle, ANGLE, "gamma")
        a, b, c = (
            sheet.step(integral, self.lining_start, self.lining_end)
            for integral in (brakes.integral_a, brakes.integral_b, brakes.integral_c)
        )
        sheet.step(brakes.peak_angle, self.lining_start, self.lining_end)
        arm = sheet.step(brakes.normal_arm, pivot, b, c)
        offset = sheet.step(brakes.friction_arm, size.diameter, pivot, a, c)
        cause = "the lining lies so near the pivot that leading and trailing change places. Use a block_brake."
        require(offset > 0, cause, "lining_end", "pivot_distance")
        return sheet.step(brakes.self_locking_friction, arm, offset)

    def carry(self, size: DrumSize, torque: float, sense: int, whole: Worksheet, sheet: Worksheet) -> Stop:
        senses, friction = self._senses(sense), whole["friction"]
        force, shoes = apply_shoes(senses, size, torque, whole, sheet)
        integrals = [whole[f"integral_{name}"] for name in "abc"]
        for each, shoe in shoes.items():
            normal, sizes = shoe["normal_force"], (size.width, size.diameter, integrals[2])
            shoe.step(brakes.shoe_pressure, normal, whole["peak_angle"], *sizes, name="pressure")
            loads = (normal, *integrals, each, friction, force, self.pivot_angle)
            along = shoe.step(brakes.shoe_pivot_along, *loads, name="pivot_force_x")
            across = shoe.step(brakes.shoe_pivot_across, *loads, name="pivot_force_y")
            shoe.step(statics.resultant, along, across, name="pivot_force")
        first, *second = (
            self._shoe(size, whole).lining_load(shoes[each]["normal_force"], each * friction)[0] for each in senses
        )
        net = first + sum(other.conjugate() if self.symmetric else -other for other in second)
        load = sheet.note("shaft_load", abs(net), FORCE, "F_s", "pressure and friction of all shoes, as vectors")
        return Stop(sense, force, torque, max(shoe["pressure"] for shoe in shoes.values()), load, sheet)

    def rim(self, size: DrumSize) -> BrakeRim:
        if not self.internal:
            return super().rim(size)
        diameter = mm(size.diameter)
        wall = round_up(4 + diameter / 40, 1)
        skirt = mm(size.width + MARGIN) + round_up(4 + BACK_ROOM * diameter, 1)
        return CupRim(diameter + 2 * wall, wall, wall, skirt)

    def fit_drum(self, size: DrumSize, torque: float, sheet: Worksheet) -> FittedWheel:
        drum = super().fit_drum(size, torque, sheet)
        rim = drum.wheel.rim
        return replace(drum, wheel=CupDrum(rim, drum.wheel.hub, drum.wheel.web)) if isinstance(rim, CupRim) else drum

    def rim_mass(self, drum: FittedWheel) -> float:
        rim = drum.wheel.rim
        if not isinstance(rim, CupRim):
            return super().rim_mass(drum)
        return ring_mass(self.material, rim.diameter * MM, 2 * rim.root_radius * MM, rim.skirt * MM)

    def linkage(self, size: DrumSize, stops: list[Stop], drum: FittedWheel, sheet: Worksheet) -> Iterator[Part]:
        sheet.heading("Shoes and pins")
        shoe, rim, lining = self._shoe(size, sheet), drum.wheel.rim, sheet["lining_thickness"]
        middle = mm(MARGIN + size.width / 2) - (rim.skirt if isinstance(rim, CupRim) else 0.0)
        loads = [
            (stop.force, each["normal_force"], sense * sheet["friction"], each["pivot_force"])
            for stop in stops
            for sense, each in shoes_of(stop, self._senses(stop.sense))
        ]
        if loads:
            sheet.note("pivot_force", max(load[3] for load in loads), FORCE, "R", "the greatest")
        strip = self._rim_thickness(size, stops, sheet)
        back = shoe.radius + (lining + strip) * (-1 if self.internal else 1)

        @cache
        def inside_web(depth: float) -> list[float]:
            found = (shoe.greatest_loads(sum(shoe.web_radii(back, depth)) / 2, *load[:3]) for load in loads)
            return [max(each) for each in zip(*found, strict=True)]

        def rate(links: Links, sheet: Worksheet) -> tuple[Links, PinSize]:
            shoe.vet(back, links, drum.wheel.hub.diameter / 2 * MM, self.arrangement != "single")
            require(links.thickness <= size.width, "the web would be wider than the lining.", "shoe_thickness", "width")
            pin = PinSize(True, links.pin, links.thickness, links.thickness / 2, PLAY)
            clear = not self.internal or middle + mm(pin.grip / 2 + pin.standard.head_height) < -1
            require(clear, "the pins would touch the back of the drum.", "shoe_thickness", "pin_diameter", "width")
            links.state("shoe", "depth", sheet)
            if loads:
                moment, force = inside_web(links.height)
                sheet.note("shoe_moment", moment, TORQUE, "M", "the greatest along the web, from the loads beyond it")
                rate_plates("shoe", links, 1, moment, force, self.shoe_material, sheet)
                on_pin = max(max(load[0], load[3]) for load in loads)
                rate_pin(pin, on_pin, links.thickness, self.shoe_material, sheet)
            return links, pin

        options = (
            Links(pin, thickness, depth)
            for pin in pin_options(self.pin_diameter, size.diameter)
            for thickness in either(self.shoe_thickness, [plate_for(share * pin) for share in (0.6, 1.0, 1.5)])
            for depth in either(
                self.shoe_depth,
                [shoe.least_depth(back, pin) + round_up(more * shoe.radius, MM) for more in (0, 0.1, 0.2)],
            )
        )
        yield from self._parts(size, shoe, back, lining, strip, *choose(options, rate, sheet), middle)

    def _rim_thickness(self, size: DrumSize, stops: list[Stop], sheet: Worksheet) -> float:
        def rate(thickness: float, sheet: Worksheet) -> None:
            sheet.note("shoe_rim_thickness", thickness, LENGTH, "t_r")
            if stops:
                pressure = max(stop.pressure for stop in stops)
                stress = sheet.step(brakes.overhang_stress, pressure, size.width, thickness, name="shoe_rim_stress")
                strength, remedy = self.shoe_material.static_strength, "Use a thicker rim on the shoe."
                sheet.check("shoe_rim_bending", demand=stress, capacity=strength, dimension=STRESS, remedy=remedy)

        thickness = sheet.select(
            either(self.shoe_rim_thickness, [t for t in PLATES if t >= size.width / 25] or PLATES[-1:]), rate
        )
        rate(thickness, sheet)
        return thickness

    def _parts(
        self, size: DrumSize, shoe: Shoe, back: float, lining: float, strip: float, links: Links, pin: PinSize, z: float
    ) -> Iterator[Part]:
        others = {"leading_trailing": [MIRRORED], "twin_leading": [Placement.turned(math.pi)], "single": []}
        sides = [Placement(), *others[self.arrangement]]
        web, width, count = shoe.web(back, links), mm(size.width), len(sides)
        way = "clockwise" if self.internal else "counterclockwise"
        notes = ("The pivot is the hole on the right.",)
        if not self.symmetric:
            notes = (f"The pivot is the hole on the right. The shoe leads on a drum that turns {way} in this view.",)
        places = tuple(centered(web.thickness, z, side) for side in sides)
        yield Part("shoe", web, self.shoe_material, count, placements=places, notes=notes)
        arc, turn = shoe.end - shoe.start, Placement.turned(shoe.pivot_angle + (shoe.start + shoe.end - math.pi) / 2)
        places = tuple(centered(width, z, side * turn) for side in sides)
        weld = ForMetal(f"Weld to the middle of the web, starting {ANGLE.text(shoe.start)} from the pivot.")
        shape = Strip.arc(mm(back if self.internal else back - strip), mm(strip), arc, width)
        yield Part("shoe_rim", shape, self.shoe_material, count, placements=places, notes=(weld,))
        shape = Strip.arc(mm(shoe.radius - lining * self.internal), mm(lining), arc, width)
        yield Part("lining", shape, self.lining_material, count, placements=places, notes=("Bond to the shoe's rim.",))
        centers = [side.direction((at.real / MM, at.imag / MM, 0.0)) for side in sides for at in shoe.pins]
        yield pin_part("pin", pin, [complex(x, y) for x, y, _ in centers], z)
