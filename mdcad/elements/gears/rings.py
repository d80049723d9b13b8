"""The body of a ring gear: its rim, and the bolts that take its torque."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR
from mdcad.elements.wheels.fitted import WheelDuty
from mdcad.mechanics import joints, keys, rotation
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import BED_CHAMFER, Part, Placement
from mdcad.parts.plain import BoltCircle
from mdcad.parts.ring_gear import RingGear, RingRim

BOLTS = ("M3", "M4", "M5", "M6", "M8", "M10", "M12", "M16", "M20", "M24", "M30", "M36")
BOLT_CLASS = "8.8"
# In modules, from the roots to the holes. With so much, ISO 6336-3 counts a ring's rim as solid.
RIM = 3.5
# Of the bolts, the share that bears at once in clearance holes.
BEARING = 0.5


@dataclass(frozen=True)
class FittedRing:
    """One that is `halved` is cut through the apex of its herringbone, and its halves are screwed on from each side."""

    duty: WheelDuty
    ring: RingGear
    bolt: Row
    halved: bool

    @property
    def rim_thickness(self) -> float:
        holes = self.ring.holes
        return ((holes.circle - holes.diameter) / 2 - self.ring.rim.root_radius) * MM

    def parts(self, placement: Placement) -> Iterator[Part]:
        name, ring, material = self.duty.name, self.ring, self.duty.material
        notes = [f"Fix it with {ring.holes.count} bolts {self.bolt.size} of class {BOLT_CLASS}, to a flat face."]
        if not self.halved:
            yield Part(name, ring, material, placements=(placement,), notes=tuple(notes))
            return
        notes.append("One of two halves. Turn each onto the teeth from its own side, with z = 0 outward.")
        half = replace(ring.rim, face_width=ring.rim.width / 2, herringbone=False)
        upturned = placement * Placement((0.0, 0.0, ring.rim.width), (-1.0, 0.0, 0.0), (0.0, 0.0, -1.0))
        for suffix, hand, place in (("", half.right_hand, placement), ("_upper", not half.right_hand, upturned)):
            shape = replace(ring, rim=replace(half, right_hand=hand))
            yield Part(name + suffix, shape, material, placements=(place,), notes=tuple(notes))


class Fixing(NamedTuple):
    """What is given of a ring's bolts: their size, their number, and the diameter of their circle in m."""

    bolt: str | None = None
    bolts: int | None = None
    circle: float | None = None


FREE = Fixing()


def fit_ring(
    duty: WheelDuty, outside: float | None, halved: bool, sheet: Worksheet, fixing: Fixing = FREE
) -> FittedRing:
    """The smallest bolts that pass, from about 2.5 modules thick. `outside` is the diameter that was given."""
    rim, table = duty.rim, catalog("bolts_metric")
    assert isinstance(rim, RingRim)
    sheet.heading(f"Body of the {duty.name}")
    sheet.cite(table)
    own = sheet.of(duty.name, incidental=True)
    strength = duty.material.static_strength if duty.torque else 0.0
    if duty.printing and duty.torque:
        strength = duty.printing.hub_strengths(own.of("body"))[0]
    bolts = [row for row in table.rows if row.size in BOLTS]
    usual = max(sum(mm(row.diameter) <= 2.5 * rim.module for row in bolts) - 1, 0)
    # In a ring of a given size, thinner bolts may be all that there is room for.
    bolts = bolts[usual:] + (bolts[:usual][::-1] if outside or fixing.circle else [])
    bolts = [table.row(size=fixing.bolt)] if fixing.bolt else bolts
    options = (FittedRing(duty, _body(duty, rim, bolt, outside, fixing), bolt, halved) for bolt in bolts)
    chosen = own.select(options, lambda fitted, sheet: _rate(fitted, strength, sheet))
    _rate(chosen, strength, own)
    sheet.note("ring_diameter", chosen.ring.outside * MM, LENGTH, "D", "given" if outside else "room for the bolts")
    return chosen


def _body(duty: WheelDuty, rim: RingRim, bolt: Row, outside: float | None, fixing: Fixing) -> RingGear:
    hole = round(mm(bolt.fine_hole) + duty.allowance, 3)
    circle = round(mm(fixing.circle), 6) if fixing.circle else _least_circle(rim, hole)
    count = min(max(2 * round(rim.teeth / 24), 4), 24)
    while count > 4 and math.pi * circle / count < 3 * hole:
        count -= 2
    diameter = mm(outside) if outside else round_up(circle + 2.4 * hole, 1)
    chamfer = min(BED_CHAMFER, rim.width / 10) if duty.printing else 0.0
    flat = duty.material.family == "sheet" and not rim.tooth.helix_angle
    return RingGear(rim, diameter, BoltCircle(fixing.bolts or count, hole, circle), chamfer=chamfer, flat=flat)


def _least_circle(rim: RingRim, hole: float) -> float:
    return round_up(2 * (rim.root_radius + max(RIM * rim.module, 2.0)) + hole, 1)


def _rate(fitted: FittedRing, strength: float, sheet: Worksheet) -> None:
    ring, holes, bolt = fitted.ring, fitted.ring.holes, fitted.bolt
    if holes.circle < (inner := _least_circle(ring.rim, holes.diameter)) - 1e-6:
        cause = f"leaves no rim inside {bolt.size} bolts, which takes {LENGTH.text(inner * MM)}."
        raise SizeError(cause, "ring_bolt_circle")
    if holes.count > 4 and math.pi * holes.circle / holes.count < 2.4 * holes.diameter:
        raise SizeError(f"puts the {bolt.size} bolts too close for a wrench.", "ring_bolts")
    least = (holes.circle + 2 * holes.diameter) * MM
    if ring.outside * MM < least - 1e-9:
        cause = f"leaves no room for {bolt.size} bolts behind the teeth, which takes {LENGTH.least(least)}."
        raise SizeError(cause, "ring_diameter")
    sheet.note("bolt", bolt.size, source=f"class {BOLT_CLASS}")
    count = sheet.note("bolts", holes.count, symbol="n")
    circle = sheet.note(
        "bolt_circle", holes.circle * MM, LENGTH, "d_c", f"at least {RIM:g} modules of rim inside the holes"
    )
    if not fitted.duty.torque:
        return
    bearing = sheet.factor(
        "bolts_bearing", BEARING * count, symbol="m", source="half of them; friction earns no credit"
    )
    whole = sheet.step(rotation.surface_force, fitted.duty.torque, circle, name="bolts_force")
    force = sheet.step(joints.shear_force, whole, bearing, name="bolt_force")
    stress = sheet.step(joints.shear_stress, force, bolt.diameter - bolt.pitch, name="bolt_shear_stress")
    grade = catalog("bolt_classes").where(property_class=BOLT_CLASS)[0]
    shear = sheet.step(keys.shear_yield, grade.yield_strength, name="bolt_shear_strength")
    pressure = sheet.step(joints.bearing_pressure, force, bolt.diameter, ring.rim.width * MM, name="hole_pressure")
    required, remedy = max(sheet.required, KEY_SAFETY_FACTOR), "Use a larger ring."
    sheet.check("bolt_shear", demand=stress, capacity=shear, dimension=STRESS, required=required, remedy=remedy)
    sheet.check("hole_bearing", demand=pressure, capacity=strength, dimension=STRESS, required=required, remedy=remedy)
