"""The hubs around a bore that has a key, a spline, flats, a set screw or nothing. Lengths are in millimeters."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from mdcad.core.catalogs import Row
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, mm
from mdcad.elements.wheels.fitted import LEAST_GRIPPED, Bore, FittedWheel, WheelDuty, set_screw_for
from mdcad.elements.wheels.mounts import Wish
from mdcad.elements.wheels.set_screws import set_screws
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.hub import Hub, Neck, SetScrew, least_wall
from mdcad.parts.printed.holes import widened_hub
from mdcad.parts.threads import tap_drill
from mdcad.parts.timing_pulley import TimingRim


def hubs_around(duty: WheelDuty, wish: Wish, opening: Bore, longest: bool = False) -> Iterator[FittedWheel]:
    """Shortest first. Of printed hubs, `longest` leaves out those that the longest is sure to match in strength."""
    return _printed(duty, wish, opening, longest) if duty.printing else _machined(duty, wish, opening)


def wider_hub(duty: WheelDuty, plain: Hub, diameter: float, wall: float) -> tuple[Hub, float] | None:
    """One that is wider than its rim allows, and the z at which its cylinder begins. `wall` is the least of its neck.

    On a timing pulley with loose flanges it stands in for the one that could not pass over it.
    """
    rim, neck, wide = duty.rim, round_down(2 * duty.rim.largest_hub_radius, 0.1), round_up(diameter, 1)
    if neck / 2 < plain.opening_radius + wall:
        return None
    if rim.neck_length is not None:
        end = rim.width + rim.neck_length
        return replace(plain, diameter=wide, neck=Neck(round(neck, 1), end)), end + (wide - neck) / 2
    if isinstance(rim, TimingRim):
        return replace(plain, diameter=max(wide, 2 * rim.flange_radius)), rim.width
    return None


def _for_screw(duty: WheelDuty, wish: Wish, opening: Bore) -> bool:
    """Whether a hub is widened for it: where nothing else would drive the wheel, or it is asked for."""
    return wish.hub in (None, "one") and bool(wish.set_screw or not opening.drives)


def _no_room(duty: WheelDuty, bore: float) -> SizeError:
    around = f"a {LENGTH.text(bore)} bore" if bore else "any standard bore"
    return SizeError(f"the {duty.name} has no room for a hub around {around}.", "hub")


def _fitted(duty: WheelDuty, wish: Wish, opening: Bore, hub: Hub, screw: Row | None) -> FittedWheel:
    key = opening.key.longest_in(hub.length * MM) if opening.key else None
    return FittedWheel(duty, duty.wheel_on(hub, wish.web), key, screw, opening.spline)


def _longer(opening: Bore, shortest: float, longest: float) -> list[float]:
    """The lengths that give a key or flats more to bear on."""
    if opening.flats:
        return [length for step in range(1, 9) if (length := shortest + step * math.ceil(longest / 8)) <= longest]
    return [mm(length) for length in opening.key.lengths if shortest < mm(length) <= longest] if opening.key else []


def _machined(duty: WheelDuty, wish: Wish, opening: Bore) -> Iterator[FittedWheel]:
    rim, reach, bore, spline = duty.rim, opening.reach, opening.diameter, opening.spline
    screw = set_screw_for(opening) if wish.set_screw is not False else None
    shaft = spline.hub.major if spline else mm(bore)
    wall = max(3.0, 0.8 * mm(screw.diameter) if screw else 0.0)
    wanted = max((1.8 if duty.material.family == "gray_iron" else 1.6) * shaft, 2 * reach + 2 * wall)
    diameter = min(round_up(wanted, 1), round_down(2 * rim.largest_hub_radius, 0.5))
    has_room = bore > 0 and diameter / 2 > reach + 0.5
    too_thin = not has_room or diameter / 2 - reach < least_wall(bore)

    def tapped(screw: Row, z: float) -> SetScrew:
        return SetScrew(screw.size, tap_drill(screw), z)

    wider = too_thin and _for_screw(duty, wish, opening) and wider_hub(duty, opening.hub(0.0, 0.0, 0.0), wanted, 0.5)
    if screw and wider:
        hub, seat = wider
        end = round_up(seat + 2 * mm(screw.diameter) + 1, 1)
        yield _fitted(duty, wish, opening, replace(hub, end=end, set_screw=tapped(screw, (seat + end) / 2)), screw)
        return
    if not (has_room and screw) and wish.set_screw:
        raise SizeError(f"the {duty.name} is too small for a set screw.", duty.key("mount"), "set_screw")
    if not has_room and wish.hub in ("one", "two"):
        raise _no_room(duty, bore)
    if has_room and wish.hub != "none":
        sides = 2 if wish.hub == "two" else 1
        shortest = round_up(max(rim.width + sides * (2 * mm(screw.diameter) + 2 if screw else 5), mm(bore)), 1)
        longer = _longer(opening, shortest, 2 * mm(bore))
        if spline and duty.spline:
            longer = [length for length in spline.lengths(duty.spline.longest) if length > shortest]
        for length in (shortest, *longer):
            start = -(length - rim.width) / 2 if sides == 2 else 0.0
            hole = tapped(screw, (rim.width + start + length) / 2) if screw else None
            yield _fitted(duty, wish, opening, opening.hub(diameter, start, start + length, hole), screw)
    if wish.hub == "none" or (too_thin and wish.hub is None and not wish.set_screw):
        yield _fitted(duty, wish, opening, opening.hub(diameter, 0.0, rim.width), None)


def _printed(duty: WheelDuty, wish: Wish, opening: Bore, longest: bool) -> Iterator[FittedWheel]:
    """Plastic holds no thread, so a set screw needs room for a nut."""
    assert duty.printing is not None
    rim, printer, bore = duty.rim, duty.printing.printer, mm(opening.diameter)
    plain = widened_hub(opening.hub(0.0, 0.0, rim.width), duty.allowance)
    reach, largest = plain.opening_radius, round_down(2 * rim.largest_hub_radius, 0.5)
    wall = max(2.0, mm(printer.least_wall))
    screw = None
    if opening.diameter >= LEAST_GRIPPED and wish.set_screw is not False and wish.hub != "none":
        screw = set_screw_for(opening, 8 * MM) or set_screws(opening.inch)[0]
    around_nut = 2 * (printer.allowances().pocket(screw, plain.floor(0)).corner_radius + wall) if screw else 0.0
    widens = screw and around_nut > largest and _for_screw(duty, wish, opening)
    if screw and widens and (wider := wider_hub(duty, plain, around_nut, mm(printer.least_wall))):
        hub, seat = wider
        end = round_up(seat + 2 * mm(screw.diameter) + 3, 1)
        held = printer.allowances().screw(screw, (seat + end) / 2, plain.floor(0))
        yield _fitted(duty, wish, opening, replace(hub, end=end, set_screw=held), screw)
        return
    if around_nut > largest:
        screw, around_nut = None, 0.0
    if wish.set_screw and not screw:
        raise SizeError(f"the {duty.name} is too small for a set screw and its nut.", duty.key("mount"), "set_screw")
    diameter = min(round_up(max(2 * bore, 2 * reach + 3 * wall, around_nut), 1), largest)
    if rim.prints_upturned:
        diameter = math.floor(20 * rim.largest_hub_radius) / 10  # The whole back rests on it.
    has_room = bore > 0 and diameter / 2 - reach >= least_wall(plain.bore * MM)
    if not has_room and wish.hub == "one":
        raise _no_room(duty, opening.diameter)
    lengths = [rim.width]
    if has_room and wish.hub != "none":
        shortest = round_up(max(rim.width + (2 * mm(screw.diameter) + 3 if screw else 5), bore), 1)
        lengths = [shortest, *_longer(opening, shortest, rim.width + 2 * bore)]
    if longest and len(lengths) > 1:
        # A key that is cut square to fill the shortest may bear on more than one with round ends.
        square = opening.key and not opening.key.longest_in(lengths[0] * MM).round_ends
        lengths = [lengths[0], lengths[-1]] if square else lengths[-1:]
    for end in lengths:
        hole = printer.allowances().screw(screw, (rim.width + end) / 2, plain.floor(0)) if screw else None
        yield _fitted(duty, wish, opening, replace(plain, diameter=diameter, end=end, set_screw=hole), screw)
