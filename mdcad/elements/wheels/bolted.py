"""A flat wheel that is bolted to a flange. Its bore centers it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR
from mdcad.elements.wheels.fitted import Bore, FittedWheel, WheelDuty
from mdcad.elements.wheels.mounts import Wish
from mdcad.elements.wheels.set_screws import set_screws
from mdcad.mechanics import couplings, joints, keys, plastics
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.hub import Hub
from mdcad.parts.plain import BoltCircle

# In hole diameters: the least metal between a hole and an edge or the next hole.
LEAST_BRIDGE = 0.5
# In mm: with less than that, a hole has broken out.
BROKEN = 0.1
COUNTS = (4, 6, 8)


def _patterns(duty: WheelDuty, bore: float, inch: bool) -> Iterator[tuple[Row, BoltCircle]]:
    """From bolts of a fifth of the bore, and then larger ones. Sizes are in mm."""
    mount = duty.mount
    assert mount is not None
    bolts = set_screws(inch)
    if mount.hole:
        every = [*catalog("bolts_metric").rows, *set_screws(inch=True)] if inch else catalog("bolts_metric").rows
        fitting = [row for row in every if row.diameter <= mount.hole + 1e-9]
        if not fitting:
            raise SizeError("is too small for an M3 bolt.", f"{duty.key('mount')}.hole")
        bolts = [max(fitting, key=lambda row: row.diameter)]
    else:
        usual = [row for row in bolts if mm(row.diameter) >= min(bore / 5, 10)]
        bolts = [*usual[:3], *reversed(bolts[: len(bolts) - len(usual)])]
    for bolt in bolts:
        hole = mm(mount.hole or getattr(bolt, "medium_hole", 0) or round_up(1.06 * bolt.diameter, 0.0254 / 64))
        circle = mm(mount.diameter) if mount.diameter else round_up(max(1.6 * bore + 2 * hole, bore + 3 * hole), 2)
        for count in [mount.holes] if mount.holes else COUNTS:
            yield bolt, BoltCircle(count, hole + duty.allowance, circle)


def _bridges(duty: WheelDuty, bore: float, holes: BoltCircle) -> dict[str, float]:
    rim = duty.rim
    outer = min(rim.root_radius, *(radius for radius, *_ in rim.blank()))
    return {
        "to_bore": (holes.circle - holes.diameter - bore) / 2,
        "to_rim": outer - (holes.circle + holes.diameter) / 2,
        "apart": holes.circle * math.sin(math.pi / holes.count) - holes.diameter,
    }


def bolted(duty: WheelDuty, wish: Wish, opening: Bore) -> Iterator[FittedWheel]:
    rim, bore, found = duty.rim, mm(opening.diameter) + duty.allowance, False
    least = BROKEN + (0.4 if duty.printing else 0.0)
    for bolt, holes in _patterns(duty, mm(opening.diameter), wish.inch):
        if min((bridges := _bridges(duty, bore, holes)).values()) >= least:
            seat = min(round_up(holes.circle + 3 * holes.diameter, 1), round_down(2 * rim.largest_hub_radius, 0.5))
            wheel, found = duty.wheel_on(Hub(bore, seat, 0.0, rim.width, bolts=holes), wish.web), True
            grade = "class 8.8" if bolt.size.startswith("M") else "grade 5"
            note = f"Bolt it to its flange with {holes.count} bolts {bolt.size}, {grade}, and lock their nuts."
            yield FittedWheel(duty, wheel, None, None, row=bolt, notes=(note,))
    if not found:
        into = {"to_bore": "the bore", "to_rim": "the rim", "apart": "one another"}[
            min(bridges, key=bridges.__getitem__)
        ]
        raise SizeError(f"the holes of the {duty.name} would break into {into}.", duty.key("mount"))


def rate_bolts(fitted: FittedWheel, strength: float, sheet: Worksheet) -> None:
    """Friction is not counted. The holes have play, so that half of the bolts bear, and at least two."""
    duty, hub, bolt = fitted.duty, fitted.wheel.hub, fitted.row
    assert hub.bolts and bolt
    holes, remedy = hub.bolts, "Use another circle, or smaller holes."
    sheet.note("size", bolt.size, source="the largest that the holes take")
    sheet.note("holes", holes.count)
    circle = sheet.note("circle", holes.circle * MM, LENGTH, "d_c")
    hole = sheet.note("hole", (holes.diameter - duty.allowance) * MM, LENGTH)
    for name, bridge in _bridges(duty, hub.bore, holes).items():
        sheet.limit(f"holes_{name}", demand=LEAST_BRIDGE * hole, capacity=bridge * MM, dimension=LENGTH, remedy=remedy)
    if duty.rim.largest_hub_radius * MM < circle / 2 + bolt.across_flats / math.sqrt(3):
        sheet.warn(
            "heads", f"Nuts or hexagon heads on the {duty.name} reach out to where its mate runs. Countersink them."
        )
    if not duty.torque:
        return
    sheet.cite(classes := catalog("bolt_classes"))
    steel = next(row.yield_strength for row in classes.whole if row.property_class == "8.8")
    bearing = sheet.factor(
        "bearing_count", max(2, holes.count // 2), symbol="n", source="half of them, in holes with play"
    )
    force = sheet.step(couplings.circle_force, duty.torque, bearing, circle, name="force")
    root = sheet.step(couplings.root_diameter, bolt.diameter, bolt.pitch)
    pressure = sheet.step(plastics.bearing_pressure, force, bolt.diameter, hub.length * MM, name="pressure")
    modes = {
        "shear": (sheet.step(joints.shear_stress, force, root), sheet.step(keys.shear_yield, steel)),
        "pressure": (pressure, min(strength, steel)),
    }
    required, remedy = max(sheet.required, KEY_SAFETY_FACTOR), "Use more or larger holes, or a larger circle."
    for name, (stress, allowed) in modes.items():
        sheet.check(name, demand=stress, capacity=allowed, dimension=STRESS, required=required, remedy=remedy)
