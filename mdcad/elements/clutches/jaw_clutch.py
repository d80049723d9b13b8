"""The kind `jaw_clutch`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from mdcad.core.errors import InputError
from mdcad.core.inputs import Length, Measure, Value, key
from mdcad.core.materials import Plastic
from mdcad.core.records import ForMetal
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, MPA, NUMBER, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.clutches.clutch import (
    DIAMETERS,
    FLIPPED,
    HUB_METHOD,
    NOT_CHECKED,
    SIZE_LIMIT,
    SLIDING_NOTE,
    Clutch,
    Diameter,
    Thickness,
    at_height,
    fork_groove,
    outer_diameters,
)
from mdcad.elements.splines.rating import LOAD_SHARE, is_hardened
from mdcad.mechanics import clutches, splines
from mdcad.mechanics.solve import round_up
from mdcad.parts.clutch import JawGaps
from mdcad.parts.part import Part, Placement
from mdcad.sizing.options import either
from mdcad.sizing.printing import derated

# Between the tips of one half's jaws and the floor of the other's gaps.
TIP_CLEARANCE = 0.5 * MM


@dataclass(frozen=True)
class Jaws:
    outer: float
    inner: float
    height: float

    def __str__(self) -> str:
        return f"jaws {mm(self.outer):g} x {mm(self.inner):g} mm, {mm(self.height):g} mm high"


class JawClutch(derated.Derated[Jaws], Clutch[Jaws]):
    """Two halves with square jaws, of which the driven one slides on a feather key."""

    methods = (
        "Mean pressure on the flanks; shear and bending at the root of a jaw that is loaded at its tip.",
        "Three quarters of the jaws are taken to bear, unless `factors.load_share` says otherwise.",
        HUB_METHOD,
        f"{derated.METHOD} A backlash that is left out gains the running clearance.",
    )
    limits = (
        SIZE_LIMIT,
        "Square jaws drive both ways, and are engaged at rest or at a crawl.",
        "The allowable pressure is 90 MPa on case-hardened steel and 30 MPa otherwise: recalled, not checked.",
    )
    not_checked = ("the blow of engaging while the shafts turn", "wear of the feather key", *NOT_CHECKED)
    headline = ("outer_diameter", "jaws", "jaw_height", "jaw_pressure", "jaw_shear_stress", "shifting_force")
    sizes = ("outer_diameter", "inner_diameter", "jaw_height", "driver_bore", "driven_bore")

    jaws: Annotated[Value, Measure(least=2, most=12, whole=True)] = key(3, "on each half")
    outer_diameter: Diameter | None = key(None, "of the jaws; selected when left out")
    inner_diameter: Length | None = key(None, "of the jaws; 0.6 of the outer when left out")
    jaw_height: Thickness | None = key(None, "along the axis; selected when left out")
    backlash: Annotated[Value, Measure(ANGLE, least=0.2 * DEG, most=10 * DEG)] = key("2 deg", "the free turn")

    def vet(self) -> None:
        super().vet()
        if not self.loaded:
            self.needs("outer_diameter", reason="to build the clutch without a torque or a power")
        if self.outer_diameter and self.inner_diameter and self.inner_diameter > self.outer_diameter - 4 * MM:
            raise InputError("must be at least 4 mm less than outer_diameter.", "inner_diameter")

    def candidates(self) -> Iterator[Jaws]:
        standard = (32 * MM, 40 * MM, 45 * MM, 50 * MM, 56 * MM, *DIAMETERS)
        for outer in outer_diameters(self.outer_diameter, self.inner_diameter, standard):
            inner = self.inner_diameter or round_up(0.6 * outer, MM)
            for height in either(self.jaw_height, (round_up(share * outer, MM) for share in (0.12, 0.16, 0.2))):
                yield Jaws(outer, inner, height)

    def rate(self, size: Jaws, sheet: Worksheet) -> Iterator[Part]:
        torque = self.state_torque(sheet)
        sheet.heading("Jaws")
        sheet.note("jaws", self.jaws, NUMBER, "N", "on each half")
        self.state("outer_diameter", size.outer, "D", sheet)
        self.state("inner_diameter", size.inner, "d", sheet, "0.6 of the outer")
        self.state("jaw_height", size.height, "h", sheet)
        backlash = self.backlash
        if self.printed and not self.given("backlash"):
            backlash = min(backlash + 2 * self.printer.running_clearance / size.inner, 10 * DEG)
            sheet.note("backlash", backlash, ANGLE, "j", "2 deg, and the running clearance at the inner diameter")
        angle = sheet.note("jaw_angle", math.pi / self.jaws - backlash / 2, ANGLE, "theta", "less the backlash")
        mean = sheet.step(splines.mean_diameter, size.outer, size.inner)
        if torque:
            self._rate_jaws(size, torque, angle, mean, sheet)

        outer, inner, height = mm(size.outer) / 2, mm(size.inner) / 2, mm(size.height)
        back, groove = round_up(0.3 * outer, 1), round_up(0.25 * outer, 2)
        room = 2 * outer - 2 * round_up(0.12 * outer, 1)
        driver = self.fit_half("driver", room, back, torque, sheet, "outer_diameter")
        driven = self.fit_half("driven", room, back + 1.5 * groove, torque, sheet, "outer_diameter", sliding=True)
        reach = max(half.hub.opening_radius for half in (driver, driven))
        least, remedy = 2 * (reach + 1) * MM, "The jaws reach into a keyway: use a larger inner_diameter."
        if not sheet.limit("jaw_bore", demand=least, capacity=size.inner, dimension=LENGTH, remedy=remedy):
            # A failed design that is built by force still needs a solid.
            inner = round_up(reach + 1, 0.1)
        if torque:
            sheet.heading("Shifting")
            usual, pair = (0.3, "dry plastic") if self.printed else (0.15, "greased steel")
            friction = sheet.factor("sliding_friction", usual, symbol="mu", source=f"{pair}: recalled, not checked")
            sheet.step(clutches.shifting_force, friction, torque, mean, driven.hub.bore * MM)
        travel = sheet.note("travel", size.height + 1.5 * MM, LENGTH, "s", "to stand 2 mm clear")

        gaps = JawGaps(self.jaws, math.tau / self.jaws - angle, inner, outer, -height, 0.0)
        ring = [(inner, 0.0), (inner, -height), (outer, -height), (outer, back)]
        yield from driver.parts("driver", driver.body(ring, gaps), FLIPPED)
        floor = max(driven.hub.diameter / 2, outer - groove)
        body = driven.body([*ring, *fork_groove(outer, floor, back, groove)], gaps)
        engaged, free = (
            at_height(height + mm(TIP_CLEARANCE + out)) * Placement.turned(math.pi / self.jaws) for out in (0, travel)
        )
        half, feather = driven.parts("driven", body, engaged, SLIDING_NOTE)
        yield from (replace(half, motion=((free,),)), feather)

    def _rate_jaws(self, size: Jaws, torque: float, angle: float, mean: float, sheet: Worksheet) -> None:
        share = sheet.factor("load_share", LOAD_SHARE, symbol="k", source="customary for spacing errors")
        if share > 1:
            raise InputError("is a share of the jaws, and at most 1.", "factors.load_share")
        force = sheet.step(splines.flank_force, torque, share, self.jaws, mean, name="jaw_force")
        breadth = sheet.note("jaw_breadth", (size.outer - size.inner) / 2, LENGTH, "b", "radial")
        engaged = sheet.note("engaged_height", size.height - TIP_CLEARANCE, LENGTH, "l_b", "0.5 mm short of the floor")
        pressure = sheet.step(splines.flank_pressure, force, breadth, engaged, name="jaw_pressure")
        usual = (90 if is_hardened(self.material) else 30) * MPA
        source = "engaged at rest: recalled, not checked"
        if isinstance(self.material, Plastic):
            usual, source = self.material.static_strength, "the plastic's lasting strength"
        allowed = sheet.factor("allowable_pressure", usual, STRESS, "p_all", source)
        remedy = ForMetal("Use larger or higher jaws, or harden them.")
        sheet.check("jaw_pressure", demand=pressure, capacity=allowed, dimension=STRESS, remedy=remedy)
        self.check_strength("jaw_crushing", pressure, sheet, remedy)
        thickness = sheet.step(clutches.jaw_thickness, angle, mean)
        shear = sheet.step(clutches.root_shear, force, breadth, thickness, name="jaw_shear_stress")
        self.check_strength("jaw_shear", shear, sheet, "Use larger jaws.", share=1 / math.sqrt(3))
        bending = sheet.step(clutches.root_bending, force, size.height, breadth, thickness, name="jaw_bending_stress")
        self.check_strength("jaw_bending", bending, sheet, "Use fewer or lower jaws.")
