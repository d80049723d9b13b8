"""What sits on a drive train's shaft and is no element: the user's rotor, and the ends for hubs of the user's."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.errors import InputError
from mdcad.core.units import FORCE, INERTIA, LENGTH, MASS, MM, Amount, figures, mm
from mdcad.elements.keys.stock import key_stock, standard_for
from mdcad.elements.wheels.fitted import Bore
from mdcad.machines.bench import Bench
from mdcad.machines.drives.keys import RotorKeys
from mdcad.machines.drives.stages import Stage
from mdcad.machines.modules.placing import at, bought
from mdcad.machines.modules.rotors import BALANCE_GRADE, JAM_TIME, SHORT, Rotor
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import rotation, rotors
from mdcad.mechanics.solve import round_up
from mdcad.parts.coupling import Keyed
from mdcad.parts.plain import Turned
from mdcad.sizing.preferences import wished

DRUM = Rule("drum_inertia_share", 0.6, f"of a rotor's mass, taken as at its tips: {OWN}")
USUAL_DIAMETER = Rule("usual_rotor_diameter", 0.4, f"of one that is not described: {OWN}", LENGTH)
DISKS = Rule("most_hub_spacing", 0.4, f"of a long drum, whose bars do not stiffen its shaft: {RECALLED}", LENGTH)
# In mm: from the middle of a bearing to a rotor, at least and as usual; a span and a length that are not given.
LEAST_ROOM, ROOM, SPAN, LENGTH_OVERHUNG = 45.0, 70.0, 300.0, 80.0


class Seat(NamedTuple):
    """Where a fitting has come to lie: its rotor in its place, on a `shaft` of that diameter, rated by `label`."""

    rotor: Rotor
    diameter: float
    shaft: str
    label: str

    @property
    def bore(self) -> Bore:
        size = self.diameter * MM
        return Bore(size, key_stock(size, standard_for(size, wished().get("stock", "metric"))))

    def sleeve(self, outside: float, length: float) -> Keyed:
        outside = max(outside, round_up(2 * self.bore.reach + 10, 1))
        return Keyed(Turned.cylinder(outside, length, self.diameter), self.bore.hub(outside, 0.0, length))

    def keyed(self, part: str) -> Joint:
        return Joint(f"{part}_seat", "keyed", (part, self.shaft), self.label)


@dataclass(frozen=True)
class Fitting:
    """The loads of something on a shaft, and its parts in the shaft's own frame, with the keyway toward +y."""

    rotor: Rotor
    make: Callable[[Bench, Seat], Iterable[Member]] = lambda bench, seat: ()


def free_end(name: str, side: int, power: float = 0.0, load: float = 0.0, drives: bool = False) -> Fitting:
    """A keyed end for the user's own hub."""
    return Fitting(Rotor(name, 0.0, 0.0, power=power, force=load, hangs=side, drives=drives))


def size_of(keys: RotorKeys) -> tuple[float, float]:
    """Its radius and its inertia, in SI."""
    if keys.inertia:
        return (keys.diameter / 2 if keys.diameter else math.sqrt(keys.inertia / DRUM.value / keys.mass)), keys.inertia
    radius = (keys.diameter or USUAL_DIAMETER.value) / 2
    return radius, DRUM.value * keys.mass * radius**2


def vet_rotor(stage: Stage, keys: RotorKeys) -> None:
    radius, inertia = size_of(keys)
    if keys.diameter and inertia > 1.01 * keys.mass * radius**2:
        most = f"{INERTIA.text(keys.mass * radius**2)}, which it would have with all its mass at its tips"
        raise InputError(f"is more than {most}.", f"{stage.where}.inertia")
    if radius > 2:
        raise InputError(f"would take a rotor of {LENGTH.text(2 * radius)} at that mass.", f"{stage.where}.inertia")
    if keys.overhang and mm(keys.overhang) < (least := _length(keys, 0) / 2 + LEAST_ROOM):
        raise InputError(f"must be {LENGTH.least(least * MM)}, to clear the bearing.", f"{stage.where}.overhang")
    if keys.span and keys.length and not keys.overhang and mm(keys.span - keys.length) < 2 * LEAST_ROOM - 1e-6:
        least = mm(keys.length) + 2 * LEAST_ROOM
        raise InputError(f"must be {LENGTH.least(least * MM)}, for the rotor and its bearings.", f"{stage.where}.span")


def span_of(keys: RotorKeys, room: float = ROOM) -> float:
    """In mm, with at least that `room` on each side of it."""
    if keys.overhang:
        return mm(keys.span) if keys.span else max(SPAN, round_up(mm(keys.overhang), 10))
    length = mm(keys.length) if keys.length else 0.0
    if keys.span:
        return max(mm(keys.span), (length or 40) + 2 * room)
    return round_up(length + 2 * max(room, ROOM), 10) if length else SPAN


def own_rotor(stage: Stage, bearings: tuple[float, float], speed: float, way: float = -1) -> Fitting:
    """On a shaft of that speed. Its thrust acts that `way`, which is its weight's."""
    keys, span = stage.own, bearings[1] - bearings[0]
    assert isinstance(keys, RotorKeys)
    (radius, inertia), length = size_of(keys), _length(keys, span)
    middle = bearings[1] + mm(keys.overhang) if keys.overhang else sum(bearings) / 2
    start, end, hub = middle - length / 2, middle + length / 2, min(max(round(span / 10), 50), 100, length)
    bays = math.ceil((length - hub) / DISKS.value * MM)
    starts = [round(start + (length - hub) * index / bays, 1) for index in range(bays + 1)] if bays else []
    if keys.overhang or not keys.length or length <= max(SHORT, 2 * hub + 40):
        hub = min(length, 100)
        starts = [start if keys.overhang else middle - hub / 2]
    hubs = tuple((each, each + hub) for each in starts)
    allowed = rotors.allowed_unbalance(keys.mass, BALANCE_GRADE.value, speed)
    unbalance = allowed if keys.unbalance is None else keys.unbalance
    rotor = Rotor(
        stage.name,
        start,
        end,
        keys.mass,
        inertia,
        stage.takes,
        mm(radius),
        hubs,
        force=stage.takes / speed / radius if keys.load is None else keys.load,
        thrust=math.copysign(keys.thrust or 0.0, way),
        unbalance=rotors.unbalance_force(unbalance, speed),
        fault=keys.fault_load or 0.0,
    )

    def make(bench: Bench, seat: Seat) -> Iterable[Member]:
        _state(bench, stage, keys, speed, span)
        name = f"{stage.name}_rotor"
        shape = seat.sleeve(round(2 * mm(radius)), length)
        words = f"your own rotor of {figures(keys.mass)} kg, bored {LENGTH.text(seat.diameter * MM)} with a keyway"
        return bought(name, shape, words, keys.mass, at(z=seat.rotor.start), goods="own"), seat.keyed(name)

    return Fitting(rotor, make)


def _length(keys: RotorKeys, span: float) -> float:
    return mm(keys.length) if keys.length else LENGTH_OVERHUNG if keys.overhang else max(span - 2 * ROOM - 20, 40)


def _state(bench: Bench, stage: Stage, keys: RotorKeys, speed: float, span: float) -> None:
    sheet, (radius, inertia) = bench.sheet.of(stage.name), size_of(keys)
    sheet.heading(f"{stage.title}, its loads")
    sheet.note("mass", keys.mass, MASS, "m", "given")
    sheet.note("span", span * MM, LENGTH, source="between the middles of its bearings")
    if not (keys.inertia and keys.diameter):
        bench.rule(DRUM)
    sheet.note("diameter", 2 * radius, LENGTH, "D", "given" if keys.diameter else "of a drum")
    sheet.note("inertia", inertia, INERTIA, "J", "given" if keys.inertia else "of a drum")
    if not (keys.inertia or keys.diameter):
        drum = f"It is taken as a drum of {LENGTH.text(bench.rule(USUAL_DIAMETER))}, which sets its start and its jam."
        sheet.warn("inertia", f"{drum} Give its inertia or its diameter.")
    if keys.span and abs(span - mm(keys.span)) > 0.5:
        cause = "its neighbors share its bearings' planes" if span > span_of(keys) + 0.5 else "its bearings need room"
        sheet.warn("span", f"Its span is {LENGTH.text(span * MM)}, as {cause}. Build it so; it is rated so.")
    if keys.unbalance is None:
        unbalance = sheet.step(rotors.allowed_unbalance, keys.mass, bench.rule(BALANCE_GRADE), speed, name="unbalance")
    else:
        unbalance = sheet.note("unbalance", keys.unbalance, rotors.UNBALANCE, "U", "given")
    sheet.step(rotors.unbalance_force, unbalance, speed)
    if keys.load is None:
        sheet.step(rotation.surface_force, stage.takes / speed, 2 * radius, name="crop_force")
    else:
        sheet.note("crop_force", keys.load, FORCE, "F", "given")
    for rule in (JAM_TIME, *[DISKS] * bool(keys.length)):
        bench.rule(rule)
    must = "Balance your rotor to {unbalance}, and enclose it: no case or chute is designed for it."
    sheet.instruct("must", stage.name, must, unbalance=Amount(unbalance, rotors.UNBALANCE))
