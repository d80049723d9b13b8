"""Hubs that grip a round shaft beside the rim: by a clamp, or by a cross pin. Lengths are in millimeters."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.materials import KEY_STEEL, material
from mdcad.core.units import AREA, LENGTH, MM, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR
from mdcad.elements.wheels.bosses import wider_hub
from mdcad.elements.wheels.fitted import Bore, FittedWheel, WheelDuty
from mdcad.elements.wheels.mounts import Wish
from mdcad.elements.wheels.set_screws import set_screws
from mdcad.mechanics import keys, mounts
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.hub import Hub, least_wall
from mdcad.parts.mounts import Clamp
from mdcad.parts.part import Part
from mdcad.parts.plain import CrossHole, Turned
from mdcad.sizing.printing.printer import nut_part

# Of ISO 2338.
PINS = (0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50)
# Dry, and on the safe side for a shaft that was oily.
FRICTION = 0.12
# Of the screw's force. The rest bends the jaws, which the rim holds on one side.
CLAMPING_SHARE = 0.5


def _boss(duty: WheelDuty, bore: float, diameter: float, length: float) -> tuple[Hub, float]:
    """A hub with that much of a cylinder beside the rim, and the z at which the cylinder begins."""
    rim, hub = duty.rim, Hub(bore, round_up(diameter, 1), 0.0, 0.0)
    if rim.prints_upturned and duty.printing:
        hub = replace(hub, diameter=max(hub.diameter, math.floor(20 * rim.largest_hub_radius) / 10))
    seat = rim.width
    if hub.diameter > 2 * rim.largest_hub_radius:
        wall = mm(duty.printing.printer.least_wall) if duty.printing else 0.5
        if (wider := wider_hub(duty, hub, diameter, wall)) is None:
            cause = f"the {duty.name} has no room for a hub of {LENGTH.text(hub.diameter * MM)}."
            raise SizeError(cause, duty.key("mount"))
        hub, seat = wider
    return replace(hub, end=round_up(seat + length, 1)), seat


def pinned(duty: WheelDuty, wish: Wish, opening: Bore) -> Iterator[FittedWheel]:
    """A pin of up to 0.3 bores. In plastic a thicker wall gives it more to bear on."""
    shaft = mm(opening.diameter)
    pin, bore = max((each for each in PINS if each <= 0.3001 * shaft), default=0), shaft + duty.allowance
    if not pin:
        raise SizeError(f"a bore of {LENGTH.text(opening.diameter)} is too small for a pin.", duty.key("mount"))
    walls = (
        [max(2.5, 0.3 * shaft, least_wall(bore * MM))] if not duty.printing else [max(3, 0.5 * shaft), max(4, shaft)]
    )
    for index, wall in enumerate(walls):
        if index and bore + 2 * wall + 1 > 2 * duty.rim.largest_hub_radius:
            return
        hub, seat = _boss(duty, bore, bore + 2 * wall, max(3 * pin, pin + 4))
        hub = replace(hub, pin=CrossHole((seat + hub.end) / 2, pin + duty.allowance))
        length = round_down(hub.diameter, 1 if hub.diameter < 6 else 2 if hub.diameter < 35 else 5)
        shape, name = Turned.cylinder(pin, length), f"ISO 2338 pin {pin:g} m6 x {length:g}"
        part = Part(f"{duty.name}_pin", shape, material(KEY_STEEL), designation=name, goods="fastener")
        note = f"Drill the shaft {pin:g} mm for the pin, {'through' if duty.printing else 'and ream it with'} the hub."
        yield FittedWheel(duty, duty.wheel_on(hub, wish.web), None, None, bought=(part,), notes=(note,))


def rate_pin(fitted: FittedWheel, strength: float, sheet: Worksheet) -> None:
    """The shaft is taken to be of the pin's steel."""
    hub, torque, bore, steel = fitted.wheel.hub, fitted.duty.torque, fitted.bore, material(KEY_STEEL).static_strength
    assert hub.pin is not None
    pin = sheet.note("diameter", (hub.pin.diameter - fitted.duty.allowance) * MM, LENGTH, "d", "up to 0.3 bores")
    if not torque:
        return
    wall = (hub.diameter - hub.bore) / 2 * MM
    modes = {
        "shear": (sheet.step(mounts.pin_shear, torque, pin, bore, name="shear"), sheet.step(keys.shear_yield, steel)),
        "shaft_pressure": (sheet.step(mounts.shaft_pressure, torque, pin, bore), steel),
        "hub_pressure": (sheet.step(mounts.hub_pressure, torque, pin, wall, bore), min(strength, steel)),
    }
    required, remedy = max(sheet.required, KEY_SAFETY_FACTOR), "Use a larger bore, or a key."
    for name, (stress, allowed) in modes.items():
        sheet.check(name, demand=stress, capacity=allowed, dimension=STRESS, required=required, remedy=remedy)


def clamped(duty: WheelDuty, wish: Wish, opening: Bore) -> Iterator[FittedWheel]:
    """With a screw of about a quarter of the bore, and then with the next two."""
    screws = set_screws(inch=False)
    usual = max((index for index, row in enumerate(screws) if row.diameter <= 0.25 * opening.diameter), default=0)
    yield _clamp(duty, wish, opening, screws[usual])
    for screw in screws[usual + 1 : usual + 3]:
        if screw.diameter <= 0.5 * opening.diameter:
            try:
                yield _clamp(duty, wish, opening, screw)
            except SizeError:
                return


def _clamp(duty: WheelDuty, wish: Wish, opening: Bore, screw: Row) -> FittedWheel:
    """Plastic takes a nut. It bends enough with no cut across the hub, which would hang in the air."""
    printed, more, size = bool(duty.printing), duty.allowance, mm(screw.diameter)
    bore, wall = mm(opening.diameter) + more, max(1.2, 0.2 * size) if printed else max(0.8, 0.2 * size)
    hole, head = mm(screw.medium_hole) + more, mm(screw.cap_diameter) + 0.5 + more
    nut, slit, relief = (
        (mm(screw.across_flats) + more) * printed,
        1.5 if printed or size > 6 else 1.0,
        1.0 * (not printed),
    )
    offset, recess = round_up((bore + hole) / 2 + wall, 0.1), max(head, nut * 2 / math.sqrt(3))
    # The recess must not break into the bore.
    clear = math.sqrt(max((bore / 2 + wall) ** 2 - (offset - max(head, nut) / 2) ** 2, 0.0))
    seat = round_up(max(slit / 2 + size, clear), 0.5)
    outside = 2 * math.hypot(offset + hole / 2 + wall, seat)
    hub, foot = _boss(duty, bore, outside, 0.5 + relief + recess + 2 * wall + printed * size)
    z = hub.end - wall - recess / 2
    tap = 0.0 if printed else mm(screw.diameter - screw.pitch)
    clamp = Clamp(screw.size, hole, head, offset, seat, round(z, 1), slit, round_up(foot + 0.5, 0.1), tap, nut, relief)
    reach = seat + (seat + mm(screw.nut_height) if printed else slit / 2 + size)
    length = next(each for each in (6, 8, 10, *map(mm, catalog("bolt_lengths").column("length"))) if each >= reach)
    name, shape = f"ISO 4762 cap screw {screw.size} x {length:g}, class 8.8", Turned.cylinder(size, length)
    bought = [Part(f"{duty.name}_clamp_screw", shape, material(KEY_STEEL), designation=name, goods="fastener")]
    bought += [nut_part(f"{duty.name}_nut", screw)] * printed
    wheel = duty.wheel_on(replace(hub, clamp=clamp), wish.web)
    return FittedWheel(duty, wheel, None, None, row=screw, bought=tuple(bought))


def rate_clamp(fitted: FittedWheel, strength: float, sheet: Worksheet) -> None:
    hub, screw, bore = fitted.wheel.hub, fitted.row, fitted.bore
    assert hub.clamp and screw
    sheet.note(
        "screw", screw.size, source="class 8.8, fully tightened" if hub.clamp.tap else "as tight as the hub bears"
    )
    if not fitted.duty.torque:
        return
    sheet.cite(classes := catalog("bolt_classes"))
    proof = next(row.proof_strength for row in classes.whole if row.property_class == "8.8")
    ring = math.pi / 4 * (screw.cap_diameter**2 - (hub.clamp.hole * MM) ** 2)
    force = sheet.step(
        mounts.screw_force, proof, screw.stress_area, strength, sheet.note("head_area", ring, AREA, "A_h")
    )
    share = sheet.factor("share", CLAMPING_SHARE, symbol="k", source="an estimate: the rest bends the jaws")
    length = (hub.end - hub.clamp.foot - hub.clamp.relief) * MM
    jaws = sheet.step(mounts.jaw_force, share, force, bore, hub.clamp.offset * MM, strength, length)
    holding = sheet.step(
        mounts.slip_torque, sheet.factor("friction", FRICTION, symbol="mu", source="usual"), jaws, bore
    )
    required, remedy = max(sheet.required, KEY_SAFETY_FACTOR), "Use a larger bore, or a key or flats."
    sheet.check("slip", demand=fitted.duty.torque, capacity=holding, dimension=TORQUE, required=required, remedy=remedy)
