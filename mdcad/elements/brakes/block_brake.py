"""A block brake.

The lever lies level above the drum, with its pivot on the -X side. A second one is its mirror image below.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from mdcad.core.inputs import Measure, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.units import ANGLE, DEG, FORCE, LENGTH, MM, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.brakes.brake import BRAKE_NOT_CHECKED, Span, Thickness, choose
from mdcad.elements.brakes.linkage import EDGE, MIRRORED, Lever, Links, centered, link_options, pin_options
from mdcad.elements.brakes.rim_brake import RIM_LIMITS, DrumSize, RimBrake, Stop, apply_shoes, shoes_of
from mdcad.elements.friction.linings import LiningName
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.mechanics import brakes, statics
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.brakes import Strip, vertex
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.sizing.options import require

# Up to the first the pressure is as good as even. The second is the most that textbooks treat so.
SHORT, LONGEST = 45 * DEG, 60 * DEG


class BlockBrake(RimBrake):
    """One or two short lined blocks, each fixed to a lever that presses it on a drum."""

    methods = (
        "Short shoe: even pressure, with the normal and the friction force at the middle of the block (Shigley).",
        "Moments about the pivot give the self-energizing factor and the friction at which the brake locks itself.",
        "Two blocks get the same force on mirrored levers, so that one leads and the other trails.",
    )
    limits = (*RIM_LIMITS, "A block spans at most 60 deg, with a warning above 45 deg. A longer one is a drum_brake.")
    not_checked = (*BRAKE_NOT_CHECKED, "bending of the drum's rim", "the lever's travel, and what lifts it clear")
    printed_alike = ("lever_material",)
    headline = ("drum_diameter", "width", "braking_torque", "actuating_force", "pivot_force", "temperature_rise")
    sizes = ("drum_diameter", "width", "block_length", "pin_diameter", "lever_thickness", "lever_height", "drum_bore")
    arms = ("normal_arm", "friction_arm")

    lining: LiningName = key("rigid_molded", "see `mdcad catalog friction_linings`")
    blocks: Annotated[Value, Measure(least=1, most=2, whole=True)] = key(1, "two face one another across the drum")
    block_length: Span | None = key(None, "the chord of the lining; for about 45 deg when left out")
    normal_arm: Span | None = key(None, "from the pivot, along the lever, to the middle of the block")
    friction_arm: Annotated[Value, Measure(LENGTH, least=-5, most=5)] | None = key(
        None, "from the tangent under the block to the pivot; below zero where the pivot is on the drum's side of it"
    )
    lever_length: Span | None = key(None, "from the pivot, along the lever, to the actuating force")
    lever_thickness: Thickness | None = key(None, "of each of its two plates; selected when left out")
    lever_height: Span | None = key(None, "at the block; selected when left out")
    lever_material: MaterialKey = key("AISI 1020 HR", "of lever and block")

    @property
    def symmetric(self) -> bool:
        return self.blocks == 2

    def _senses(self, sense: int) -> list[int]:
        return [1, -1] if self.symmetric else [sense]

    def lay_out(self, size: DrumSize, sheet: Worksheet) -> float | None:
        diameter = size.diameter
        length = self.state_size("block_length", round_down(diameter * math.sin(SHORT / 2), MM), "l_b", sheet)
        cause = "a block that spans more than 60 deg of the drum is no short shoe. Use a drum_brake."
        require(length <= diameter * math.sin(LONGEST / 2) + 1e-9, cause, "block_length")
        if sheet.note("block_angle", 2 * math.asin(length / diameter), ANGLE, "theta", "from the chord") > SHORT + 1e-9:
            sheet.warn("long_block", "Over more than 45 deg the pressure peaks a few percent above the even one rated.")
        usual = min(0.6 * diameter, (self.lever_length or math.inf) / 2)
        arm = self.state_size("normal_arm", round_up(usual, 5 * MM), "a", sheet)
        offset = abs(self.state_size("friction_arm", round_up(0.1 * diameter, MM), "c", sheet))
        self.state_size("lever_length", 3 * arm, "l", sheet, "three times the normal arm")
        return sheet.step(brakes.self_locking_friction, arm, offset) if offset else None

    def carry(self, size: DrumSize, torque: float, sense: int, whole: Worksheet, sheet: Worksheet) -> Stop:
        force, blocks = apply_shoes(self._senses(sense), size, torque, whole, sheet)
        for block in blocks.values():
            normal = block["normal_force"]
            block.step(brakes.block_pressure, normal, size.width, whole["block_length"], name="pressure")
            drag = block.step(brakes.block_pivot_along, whole["friction"], normal, name="pivot_force_x")
            across = block.step(brakes.block_pivot_across, normal, force, name="pivot_force_y")
            block.step(statics.resultant, drag, across, name="pivot_force")
        net = abs(sum(each * block["normal_force"] for each, block in blocks.items()))
        load = sheet.step(statics.resultant, whole["friction"] * net, net, name="shaft_load")
        return Stop(sense, force, torque, max(block["pressure"] for block in blocks.values()), load, sheet)

    def linkage(self, size: DrumSize, stops: list[Stop], drum: FittedWheel, sheet: Worksheet) -> Iterator[Part]:
        sheet.heading("Lever and pins")
        radius, lining, angle = mm(size.diameter) / 2, mm(sheet["lining_thickness"]), sheet["block_angle"]
        arm, offset, length = (mm(sheet[name]) for name in ("normal_arm", "friction_arm", "lever_length"))
        pivot, span, seat = complex(-arm, radius + offset), drum.wheel.rim.width, radius + lining
        half = seat * math.sin(angle / 2)
        loads = [(stop.force, block) for stop in stops for _, block in shoes_of(stop, self._senses(stop.sense))]
        if loads:
            sheet.note("pivot_force", max(block["pivot_force"] for _, block in loads), FORCE, "R", "the greatest")

        def rate(links: Links, sheet: Worksheet) -> tuple[Lever, complex]:
            pin = mm(links.pin)
            edge = round_up(EDGE * pin, 1)
            x, y = round(max(0.6 * half, edge)), round_up(seat + edge, 1)
            end = half if half > x + edge - 1 else x + edge
            lever = Lever(links, span * MM, pivot, (complex(-x, y), complex(x, y)), complex(length - arm, y))
            lever.vet(drum.wheel.hub.diameter / 2)
            blame = ("normal_arm", "friction_arm", "block_length", "pin_diameter", "drum_diameter")
            require(arm >= end + pin and abs(pivot) >= radius + pin, "the pivot would lie in block or drum.", *blame)
            require(length - arm >= end + pin, "the lever must reach past the block.", "lever_length", *blame)
            apart = not self.symmetric or pivot.imag > mm(links.height) / 2 + 1
            require(apart, "the two levers would touch at their pivots.", "friction_arm")
            links.state("lever", "height", sheet)
            if loads:
                self._rate_lever(lever, radius, loads, sheet)
            return lever, complex(end, y + edge)

        pins = pin_options(self.pin_diameter, size.diameter)
        lever, corner = choose(link_options(pins, self.lever_thickness, self.lever_height), rate, sheet)
        low, links = seat * math.cos(angle / 2), lever.links
        corners = (
            complex(half, low),
            complex(corner.real, low),
            corner,
            -corner.conjugate(),
            complex(-corner.real, low),
        )
        outline = Contour.through([*map(vertex, corners), vertex(complex(-half, low), -angle)])
        block = replace(links.plate(outline, lever.loaded), thickness=mm(size.width))
        places = tuple(centered(block.thickness, span / 2, side) for side in (Placement(), MIRRORED)[: self.blocks])
        yield Part("block", block, self.lever_material, self.blocks, placements=places)
        shape = Strip.arc(radius, lining, angle, block.thickness)
        yield Part("lining", shape, self.lining_material, self.blocks, placements=places, notes=("Bond to the block.",))
        way = "counterclockwise" if offset >= 0 else "clockwise"
        note = "It brakes alike both ways." if self.symmetric else f"Forward, the drum turns {way} in this view."
        yield from lever.parts(self.lever_material, note, self.symmetric)

    def _rate_lever(self, lever: Lever, radius: float, loads: list[tuple[float, Worksheet]], sheet: Worksheet) -> None:
        near, far = lever.loaded
        _, block = max(loads, key=lambda load: load[1]["normal_force"])
        forces = (block["pivot_force_x"], block["normal_force"])
        arms = ((far.imag - radius) * MM, (far - near).real * MM)
        on_block = sheet.step(brakes.paired_pin_force, *forces, *arms, name="block_pin_force")
        inner, outer = (near.imag * 1j - lever.pivot) * MM, lever.tip.real * MM
        moment = max(
            max(force * outer, each["pivot_force_y"] * inner.real + each["pivot_force_x"] * abs(inner.imag))
            for force, each in loads
        )
        sheet.note("lever_moment", moment, TORQUE, "M", "at the block, from the worse of its two sides")
        greatest = max(on_block, *(max(force, each["pivot_force"]) for force, each in loads))
        lever.rate(moment, greatest, self.lever_material, sheet)
