"""The splined ends of a shaft: which load each drives, its size and length, and the lands that it leaves."""

from __future__ import annotations

import dataclasses
import math
from typing import NamedTuple

from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.shafts.keys import ShaftKeys
from mdcad.elements.splines.rating import rate_spline, state_spline
from mdcad.elements.splines.stock import SplineChoice, SplineStock
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.shaft import Land, SplinedEnd

# In diameters: what stays round on each side of a bearing, a groove or another load.
CLEARANCE = 0.25


class SplineEnd(NamedTuple):
    """What is asked of one end, in SI. `at` is the position of the load that it drives, if there is one."""

    side: str
    choice: SplineChoice
    length: float | None
    at: float | None
    torque: float

    @property
    def name(self) -> str:
        return f"{self.side}_spline"

    @property
    def outward(self) -> int:
        return -1 if self.side == "left" else 1


def spline_ends(shaft: ShaftKeys) -> list[SplineEnd]:
    ends, twisted = [], any(each.torque for each in shaft.loads)
    for side, outermost in (("left", min), ("right", max)):
        if choice := getattr(shaft, f"{side}_spline"):
            at = outermost([*(shaft.bearings or ()), *(each.at for each in shaft.loads)], default=None)
            torque = abs(sum(each.torque for each in shaft.loads if each.at == at)) if twisted else shaft.input_torque
            driven = None if at in (shaft.bearings or ()) else at
            ends.append(SplineEnd(side, choice, getattr(shaft, f"{side}_spline_length"), driven, torque))
    return ends


def splined_loads(shaft: ShaftKeys) -> list[float]:
    return [end.at for end in spline_ends(shaft) if end.at is not None]


def vet_splines(shaft: ShaftKeys) -> None:
    for end in spline_ends(shaft):
        if end.at is None and any(each.torque for each in shaft.loads):
            cause = f"has no load to drive. Give the load that it carries a position beyond the {end.side} bearing."
            raise InputError(cause, end.name)
        for number, each in enumerate(shaft.loads, 1):
            if each.keyway is not None and each.at == end.at:
                raise InputError(f"has no effect, as the load sits on {end.name}.", f"loads[{number}].keyway")


def unused_keys(shaft: ShaftKeys) -> dict[str, str]:
    ends = spline_ends(shaft)
    bare = {"left", "right"} - {end.side for end in ends}
    unused = {f"{side}_spline_length": f"without {side}_spline" for side in sorted(bare)}
    if all(end.choice.options[0].is_pto for end in ends):
        unused["spline_fit"] = "without an ISO 14 spline"
    if not any(end.torque for end in ends):
        unused["spline_sliding"] = "without a spline that carries torque"
    return unused


def least_stock(shaft: ShaftKeys) -> float:
    """The smallest diameter that holds the splines on the segments that give none."""
    majors = [
        end.choice.options[0].shaft.major * MM
        for end in spline_ends(shaft)
        if not (shaft.segments and shaft.segments[0 if end.side == "left" else -1].diameter)
    ]
    return max(majors, default=0.0)


def tip_position(shaft: ShaftKeys, end: SplineEnd, diameter: float, plain_tip: float, sheet: Worksheet) -> float:
    """Where a shaft of no given length ends: with the spline centered on its load, or else beyond the last seat."""
    stock = _stock(shaft, end, mm(diameter))
    length = _length(shaft, end, stock, 0.0, math.inf, sheet) * MM
    if end.at is None:
        return plain_tip + end.outward * (length + stock.relief_width * MM)
    return end.at + end.outward * length / 2


def cut_splines(
    shaft: ShaftKeys, lands: tuple[Land, ...], origin: float, sheet: Worksheet
) -> tuple[tuple[Land, ...], tuple[SplinedEnd, ...]]:
    """Each is cut at z = 0, so the shaft is turned around for the right one. Lengths are in mm from here on."""
    total, ends, splines = lands[-1].end, spline_ends(shaft), []
    for end in ends:
        tip, turn = (origin, tuple) if end.side == "left" else (origin + total * MM, _turned_around)
        bar, *rest = turn(lands)
        stock = _stock(shaft, end, bar.diameter)
        seats = [*(shaft.bearings or ()), *shaft.ring_grooves, *(each.at for each in shaft.loads if each.at != end.at)]
        others = [mm(end.outward * (tip - at)) for at in seats]
        room = min([bar.end, *(other - CLEARANCE * bar.diameter for other in others)])
        if not rest:
            # The one land must keep a round stretch, and share itself with a spline at the other end.
            other = ends[1] if len(ends) == 2 and end is ends[0] else None
            kept = 0.0 if other is None else mm(other.length) if other.length else 0.0 if end.length else total / 2
            room = min(room, total - kept - CLEARANCE * bar.diameter)
        load_at = 0.0 if end.at is None else mm(end.outward * (tip - end.at))
        length = _length(shaft, end, stock, load_at, room - stock.relief_width, sheet)

        sheet.heading(f"Spline at the {end.side} end")
        sheet.note(end.name, str(stock), source="given" if end.choice.named else "the largest that the shaft holds")
        own = sheet.of(end.name, incidental=True)
        state_spline(stock, own)
        own.note("length", length * MM, LENGTH, source="given" if end.length else "the shortest that passes")
        _rate(shaft, end, stock, length, own)
        if end.torque and load_at > 0.75 * length:
            own.warn(
                "off_center", "The load lies at the spline's inner end. The hub must still cover the whole spline."
            )
        if shaft.loaded and not end.torque:
            own.warn("no_torque", f"No torque passes through the {end.side} spline, so its flanks are not rated.")

        lands = turn(_splined(end, stock, length, bar, rest))
        land = lands[0 if end.side == "left" else -1]
        splines.append(SplinedEnd(land.start, land.end, stock.shaft))
    return lands, tuple(splines)


def _turned_around(lands: tuple[Land, ...]) -> tuple[Land, ...]:
    total = lands[-1].end
    return tuple(
        dataclasses.replace(land, start=round(total - land.end, 9), end=round(total - land.start, 9))
        for land in reversed(lands)
    )


def _splined(end: SplineEnd, stock: SplineStock, length: float, bar: Land, rest: list[Land]) -> tuple[Land, ...]:
    """A sliver of the segment that would be left behind the relief becomes part of it."""
    relief = stock.relief(length, length + stock.relief_width)
    behind = [dataclasses.replace(bar, start=relief.end)]
    if bar.end - relief.end < 2 * bar.fillet + 1:
        if not rest or rest[0].diameter < stock.shaft.major:
            raise SizeError("leaves no shoulder behind its relief.", f"{end.name}_length", end.name)
        relief, behind = stock.relief(length, bar.end), []
    return (Land(0.0, length, stock.shaft.major), relief, *behind, *rest)


def _stock(shaft: ShaftKeys, end: SplineEnd, diameter: float) -> SplineStock:
    fitting = [stock for stock in end.choice.options if stock.shaft.major <= diameter + 1e-6]
    if not fitting:
        smallest = end.choice.options[0]
        raise SizeError(f"{smallest} needs a shaft of {smallest.shaft.major:g} mm, not {diameter:g} mm.", end.name)
    return fitting[-1].fitted(shaft.fit_of_splines)


def _length(
    shaft: ShaftKeys, end: SplineEnd, stock: SplineStock, load_at: float, room: float, sheet: Worksheet
) -> float:
    """The shortest that passes and has its load in the middle, as far as the room allows."""
    least = mm(end.length) if end.length else max(stock.lengths()[0] + stock.lead_in, load_at)
    if least > room + 1e-6:
        most = LENGTH.most(max(room, 0) * MM)
        space = f"there is room for {most} before its relief meets a shoulder, seat, groove or end"
        takes = f"is {least:.4g} mm long" if end.length else f"needs {least:.4g} mm"
        raise SizeError(f"the {end.side} spline {takes}, but {space}.", f"{end.name}_length", end.name)
    if load_at > least + 1e-6:
        cause = f"does not reach the load that it drives, {load_at:g} mm from the end."
        raise SizeError(cause, f"{end.name}_length")
    if end.length:
        return least
    shortest = max(least, min(round_up(2 * load_at, 1), round_down(min(room, 1e9), 1)))
    longer = (length + stock.lead_in for length in stock.lengths(end.choice.longest))
    options = [shortest, *(length for length in longer if shortest < length <= room + 1e-6)]
    return sheet.of(end.name).select(options, lambda length, trial: _rate(shaft, end, stock, length, trial))


def _rate(shaft: ShaftKeys, end: SplineEnd, stock: SplineStock, length: float, sheet: Worksheet) -> None:
    if end.torque:
        engaged = sheet.note("engaged_length", (length - stock.lead_in) * MM, LENGTH, "l", "less the end's chamfer")
        torque, remedy = shaft.peak_factor * end.torque, "Use a larger spline, or give it more room."
        rate_spline(stock, torque, engaged, [shaft.material], sheet, remedy, shaft.spline_sliding)
