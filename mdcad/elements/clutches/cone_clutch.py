"""The kind `cone_clutch`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from mdcad.core.errors import InputError
from mdcad.core.inputs import Force, Length, Measure, Value, key
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.clutches.clutch import (
    FLIPPED,
    FRICTION_LIMITS,
    FRICTION_NOT_CHECKED,
    HUB_METHOD,
    SLIDING_NOTE,
    Diameter,
    Thickness,
    at_height,
    fork_groove,
    outer_diameters,
)
from mdcad.elements.clutches.rings import RING_METHOD, RingClutch
from mdcad.elements.friction.linings import ring_mass
from mdcad.mechanics import clutches, friction
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned
from mdcad.sizing.options import either, require

HALF_ANGLES = [angle * DEG for angle in (12.5, 15, 17.5, 20, 22.5, 25, 30, 35, 40, 45, 50)]
# Between cone and lining when the clutch is open.
RUNNING_CLEARANCE = 0.5 * MM


@dataclass(frozen=True)
class Cone:
    outer: float
    inner: float
    half_angle: float
    wall: float

    def __str__(self) -> str:
        sizes = f"{mm(self.outer):.5g} x {mm(self.inner):.5g} mm at {ANGLE.text(self.half_angle)}"
        return f"cone {sizes}, {mm(self.wall):g} mm wall"


class ConeClutch(RingClutch[Cone]):
    """A cone that slides on a feather key into a lined cup."""

    methods = (
        RING_METHOD,
        "The engaging force has all the friction against the cone's advance. It sticks where tan(half_angle) is no "
        "more than the friction.",
        "The cup's rim as a thin ring, and its back as a twisted one.",
        HUB_METHOD,
    )
    limits = (*FRICTION_LIMITS, "The axial force comes from outside, and the bearings of both shafts carry it.")
    not_checked = ("the spring or lever that gives the axial force", *FRICTION_NOT_CHECKED)
    headline = ("outer_diameter", "inner_diameter", "half_angle", "axial_force", "engaging_force", "torque_capacity")
    sizes = ("outer_diameter", "inner_diameter", "face_width", "axial_force", "wall_thickness")

    outer_diameter: Diameter | None = key(None, "at the large end of the face; selected when left out")
    inner_diameter: Length | None = key(None, "at the small end; or give face_width")
    face_width: Length | None = key(None, "along the slope; a fifth of the outer diameter when left out")
    half_angle: Annotated[Value, Measure(ANGLE, least=5 * DEG, most=60 * DEG)] | None = key(
        None, "between axis and face; when left out, the least from 12.5 deg up that does not stick"
    )
    axial_force: Force | None = key(None, "that holds it in; found from the torque when left out")
    wall_thickness: Thickness | None = key(None, "of the rims of cup and cone; selected when left out")

    @property
    def loaded(self) -> bool:
        return super().loaded or self.axial_force is not None

    def vet(self) -> None:
        super().vet()
        self.at_most_one("inner_diameter", "face_width")
        if not self.input_torque:
            self.needs("outer_diameter", reason="when there is no torque to select it for")
        if self.outer_diameter and self.inner_diameter and self.inner_diameter > self.outer_diameter - MM:
            raise InputError("must be at least 1 mm less than outer_diameter.", "inner_diameter")

    def step_torque(self, name: str, mu: float, force: float, radius: float, sheet: Worksheet) -> float:
        return sheet.step(friction.cone_torque, mu, force, radius, sheet["half_angle"], name=name)

    def step_force(self, name: str, mu: float, torque: float, radius: float, sheet: Worksheet) -> float:
        return sheet.step(friction.cone_force, torque, mu, radius, sheet["half_angle"], name=name)

    def candidates(self) -> Iterator[Cone]:
        sheet = Worksheet(factors=self.factors)
        self.state_lining(sheet)
        grip = self.greatest_friction(sheet)
        angle = self.half_angle or next((each for each in HALF_ANGLES if math.tan(each) > grip), HALF_ANGLES[-1])
        for outer in outer_diameters(self.outer_diameter, self.inner_diameter):
            drop = 2 * math.sin(angle) * (self.face_width or outer / 5)
            inner = self.inner_diameter or outer - (drop if self.face_width else round_up(drop, MM))
            for wall in either(self.wall_thickness, (round_up(share * outer + 2 * MM, MM) for share in (0.02, 0.05))):
                if inner <= outer - 0.1 * MM:
                    yield Cone(outer, inner, angle, wall)

    def rate(self, size: Cone, sheet: Worksheet) -> Iterator[Part]:
        blame = ("inner_diameter", "face_width", "outer_diameter")
        require(size.inner >= 16 * MM, "the small end of the cone would have no room for a shaft.", *blame)
        wanted = self.state_torque(sheet)
        sheet.heading("Cone")
        self.state("outer_diameter", size.outer, "D", sheet)
        self.state("inner_diameter", size.inner, "d", sheet, "from the width of the face")
        self.state("half_angle", size.half_angle, "alpha", sheet, "the least that does not stick", ANGLE)
        width = sheet.step(clutches.face_width, size.outer, size.inner, size.half_angle)
        self.state("wall_thickness", size.wall, "t", sheet)
        lining = self.lining_thickness(size.outer, sheet)
        cause = f"leaves a face {LENGTH.text(width)} wide, less than the lining's thickness of {LENGTH.text(lining)}."
        require(width >= lining - 1e-9, cause, *blame[:2])
        travel = RUNNING_CLEARANCE / math.sin(size.half_angle)
        sheet.note("travel", travel, LENGTH, "s", "to stand 0.5 mm clear of the lining")
        if self.loaded:
            self._rate_loads(size, wanted, width, lining, sheet)
        yield from self._parts(size, mm(lining), mm(travel), sheet, blame)

    def _rate_loads(self, size: Cone, wanted: float, width: float, lining: float, sheet: Worksheet) -> None:
        force, angle = self.rate_ring(size.outer, size.inner, wanted, "axial_force", sheet), size.half_angle
        sheet.heading("Engaging and releasing")
        normal, grip = sheet.step(clutches.normal_force, force, angle), sheet["greatest_friction"]
        sheet.step(clutches.engaging_force, normal, grip, angle)
        sheet.step(clutches.release_force, normal, grip, angle)
        if math.tan(angle) <= grip:
            free = ANGLE.text(math.atan(grip))
            sheet.warn("sticking", f"The cone can stick, and must then be pulled out. Above {free} it frees itself.")
        sheet.heading("Cup")
        rim = size.outer + 2 * (lining + size.wall) / math.cos(angle)
        spinning = (self.material.density, self.speed or 0.0)
        stress = sheet.step(clutches.hoop_stress, sheet["lining_pressure"], rim, size.wall, *spinning)
        self.check_strength("cup_rim", stress, sheet, "Use a thicker wall.")
        # The back is taken as held at a quarter of the small end's diameter, within any hub.
        held = size.inner / 4
        ring = (sheet["friction_radius"] - held / 2, 2 * size.wall, size.inner, held)
        stress = sheet.step(clutches.dishing_stress, force, *ring, name="back_stress")
        self.check_strength("cup_back", stress, sheet, "Use a thicker wall.")
        # The lining is on the cup, so the heat goes into the rim of the cone.
        mean, depth = (size.outer + size.inner) / 2, min(size.wall, size.inner / 4)
        self.check_ring(size.outer, ring_mass(self.material, mean, mean - 2 * depth, width), sheet)

    def _parts(
        self, size: Cone, lining: float, travel: float, sheet: Worksheet, blame: tuple[str, ...]
    ) -> Iterator[Part]:
        large, small, wall = mm(size.outer) / 2, mm(size.inner) / 2, mm(size.wall)
        length, slant = (large - small) / math.tan(size.half_angle), 1 / math.cos(size.half_angle)
        torque, back = sheet["peak_torque"] if self.loaded else 0.0, 2 * wall
        lined, thick = round(lining * slant, 1), round_up(wall * slant, 0.5)
        # Room for the cone to advance as the lining wears by half.
        gap = round_up(lining / 2 / math.sin(size.half_angle) + 1, 1)

        def note(start: float, end: float) -> str:
            return (
                f"The cone runs from Ø{2 * start:g} to Ø{2 * end:g} at a half angle of {ANGLE.text(size.half_angle)}."
            )

        cup = self.fit_half("driver", 2 * small + 2 * lined, back, torque, sheet, *blame)
        seat, mouth, top = small + lined, large + lined, -gap - length
        inside = [(seat, 0.0), (seat, -gap), (mouth, top)]
        outside = [(mouth + thick, top), (seat + thick, -gap), (seat + thick, back)]
        yield from cup.parts("driver", cup.body([*inside, *outside]), FLIPPED, note(seat, mouth))
        shell = Turned(Contour.through([(small, 0), (seat, 0), (mouth, length), (large, length)]))
        notes = ("Bond into the cup, then turn its inside true to the bore.", note(small, large))
        yield Part("lining", shell, self.lining_material, placements=(at_height(gap),), notes=notes)

        groove, step = round_up(0.08 * large + 3, 2), round_up(0.04 * large + 2, 1)
        start = round_up(length + 2, 1)
        cone = self.fit_half("driven", 2 * small - 1, start + 2 * groove, torque, sheet, *blame, sliding=True)
        boss = cone.hub.diameter / 2
        floor = round(small - thick + (large - small) * back / length, 1)
        outline = [(small, 0.0), (large, length), (large, start)]
        if back < length and floor > boss + step + 3:
            outline += [(large - thick, start), (large - thick, length), (floor, back), (boss, back)]
        else:
            outline += [(boss, start)]
        collar = [(boss, start), (boss + step, start), (boss + step, start + groove / 2)]
        hollow = len(outline) > 4
        outline = [*outline, *collar] if hollow else [*outline[:3], *collar[1:]]
        outline += fork_groove(boss + step, boss, start + groove / 2, groove)
        half, feather = cone.parts("driven", cone.body(outline), at_height(gap), note(small, large), SLIDING_NOTE)
        yield from (replace(half, motion=((at_height(gap + travel),),)), feather)
