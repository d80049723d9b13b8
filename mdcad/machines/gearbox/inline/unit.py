"""Grows the shafts and the round case around a planetary set, and puts them together."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.rings import BOLTS
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.bath import check_heat, check_oil, state_oil
from mdcad.machines.gearbox.inline.drum import Drum, housing, least_radius
from mdcad.machines.gearbox.inline.noses import WHEELS, Nose, NoseSeating, closure, size_shaft, turning
from mdcad.machines.gearbox.inline.stage import Planets
from mdcad.machines.gearbox.keys import GearboxKeys
from mdcad.machines.gearbox.layout import CLEARANCE, RUNNING_GAP
from mdcad.machines.gearbox.seatings import seatings
from mdcad.machines.gearbox.settling import axle_of, given_journal
from mdcad.machines.gearbox.shafts import SizedShaft
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics import gear_case
from mdcad.parts.part import Placement

MOST_DRUM = Rule("most_drum_growth", 2.2, f"of the radius that the planets need, to hold oil and shed heat: {OWN}")
# In mm: by which a journal exceeds its wheel's bore, for a shoulder; and the step by which the case grows.
SHOULDER, STEP = 3.0, 5.0
# The bolts through the ring: their least diameter, and its face in diameters, for lengths that are sold.
LEAST_BOLT, MOST_FACE = 6.0, 4.3
# In mm, what may be added to the end walls.
THICKER = (0.0, 3.0, 8.0, 13.0, 18.0, 28.0)


class Unit(NamedTuple):
    """`lines` hold what turns with each shaft, and `height` is that of their axis above the ground."""

    whole: Assembly
    shafts: Sequence[SizedShaft]
    lines: Sequence[Assembly]
    height: float


def settled(keys: GearboxKeys, bench: Bench) -> Drum:
    planets, noses = Planets.select(keys, keys.read_stages()[0]), []
    for index in (0, 1):
        planets, nose = _nose(planets, index, bench)
        noses.append(nose)
        bench.sheet.chose(f"{nose.axle.name}_seating", nose.seating)
    needed = max(LEAST_BOLT, planets.face / MOST_FACE, float(planets["ring_bolt"][1:]))
    planets = planets.having(ring_bolt=next((each for each in BOLTS if float(each[1:]) >= needed), BOLTS[-1]))
    least = least_radius(planets, noses)
    # First the case grows as far as its bolts let it at no cost, then along the noses, and then across.
    own = Drum(planets, noses, least)
    least = max(least, least + math.floor((planets.ring.holes.circle - own.circle) / 2))
    rooms = [(least, float(spare)) for spare in range(0, 200, 20)]
    rooms += [(least + STEP * step, rooms[-1][1]) for step in range(1, int((MOST_DRUM.value - 1) * least / STEP))]
    drums = [Drum(planets, noses, *room) for room in bench.sheet.pinned("drum", rooms)]
    drum = next((each for each in drums if _holds(each, bench.sheet.scratch())), drums[-1]).fitted()
    walls = [replace(drum, thicker=each) for each in bench.sheet.pinned("thicker_walls", THICKER)]
    drum = next((each for each in walls if _stands(each, bench.scratch())), walls[-1])
    bench.sheet.chose("drum", (drum.radius, drum.spare))
    bench.sheet.chose("thicker_walls", drum.thicker)
    return drum


def _stands(drum: Drum, trial: Bench) -> bool:
    housing(trial, drum, "")
    return all(each.passed for each in trial.sheet.checks if each.name.endswith("_bending") and not each.owner)


def _nose(planets: Planets, index: int, bench: Bench) -> tuple[Planets, Nose]:
    """The lightest bearing on the thinnest shaft that passes, or else the closest."""
    tried: list[tuple[float, int, Planets, Nose]] = []
    offered = [NoseSeating(each.bearing, each.seal) for each in seatings(False)]
    kept = bench.sheet.pinned(f"shaft_{index + 1}_seating", offered)
    for bored, nose in (each for each in _options(planets, index, offered) if each[1].seating in kept):
        trial = bench.scratch()
        try:
            size_shaft(trial, nose, bored)
        except SizeError:
            continue
        if all(each.passed or each.name == f"{nose.axle.name}_bearing_speed" for each in trial.sheet.checks):
            return bored, nose
        tried.append((trial.sheet.margin, len(tried), bored, nose))
    if not tried:
        cause = f"leaves no shoulder for the {WHEELS[index]}, or no room for its key."
        given = given_journal(planets.box, f"shaft_{index + 1}")
        raise (
            InputError(cause, f"parts.shaft_{index + 1}.diameter") if given else SizeError(f"shaft_{index + 1} {cause}")
        )
    return max(tried)[2:]


def _options(planets: Planets, index: int, offered: Sequence[NoseSeating]) -> Iterator[tuple[Planets, Nose]]:
    """The wheel's bore grows with the journal, for as long as its hub has room."""
    keys, name, flow = planets.box, f"{WHEELS[index]}_bore", planets.flows[index]
    given, least = given_journal(keys, f"shaft_{index + 1}"), mm(planets[name])
    for each in offered:
        if each.journal >= least + SHOULDER and each.journal == (given or each.journal):
            bore = max(least, min(each.end, each.journal - SHOULDER))
            if bore > mm(planets[name]) and (larger := planets.having(**{name: bore * MM})).trial.passed:
                planets = larger
            yield planets, Nose.of(axle_of(keys, index, flow, each, 2 * index - 1), each, planets)


def _holds(drum: Drum, sheet: Worksheet) -> bool:
    """Its oil, which stands up to the axis, and its heat."""
    planets, keys, radius = drum.planets, drum.planets.box, drum.radius * MM
    sheet.note(
        "inner_diameter", 2 * radius, LENGTH, "d", "around the carrier, or more to hold the oil and shed the heat"
    )
    length = sheet.note("inner_length", drum.length * MM, LENGTH, "l")
    noses = sum(
        math.pi / 4 * each.seating.barrel**2 * (drum.depth(i) - each.inner) for i, each in enumerate(drum.noses)
    )
    wheels = sum(part.shape.volume * part.quantity for name, part in planets.trial.parts.items() if name != "ring")
    volume = sheet.step(gear_case.half_drum, 2 * radius, length, (noses + wheels) * MM**3, name="oil_volume")
    passed = check_oil(keys, volume, 1, sheet, "module")
    outside = 2 * (drum.radius + drum.wall) * MM
    area = sheet.step(gear_case.drum_area, outside, length + 2 * drum.end_wall * MM, name="cooling_area")
    return check_heat(keys, planets.flows[1].power, area, sheet, "module") and passed


def put_together(bench: Bench, drum: Drum) -> Unit:
    planets, sheet = drum.planets, bench.sheet
    for rule in (CLEARANCE, RUNNING_GAP, MOST_DRUM):
        bench.rule(rule)
    sheet.heading("Shafts")
    shafts = [size_shaft(bench, nose, planets) for nose in drum.noses]
    ends = list(zip(drum.noses, shafts, (drum.frame(0), drum.frame(1)), strict=True))
    lines = [assembly(f"{nose.axle.name}_line", *turning(nose, sized, planets, frame)) for nose, sized, frame in ends]
    closures = [list(closure(bench, *end)) for end in ends]
    for line in lines:
        sheet.instruct(
            "assembly", line.name, "Put the shaft in from outside with its bearings, and then its wheel from within."
        )
    sheet.heading("Oil and heat")
    _holds(drum, sheet)
    speed = planets.flows[0].speed * mm(planets["module"]) * planets["sun_teeth"] * MM / 2
    filling = state_oil(bench, speed)
    sheet.heading("Case")
    standing_half, cover_half, closing = housing(bench, drum, filling)
    # The input's half is put together on the bench, and then closes the case.
    cover = assembly("input_end", *cover_half, replace(lines[0], in_place=True), *closures[0])
    members = (*standing_half, replace(lines[1], in_place=True), *closures[1], cover, closing, planets.in_mesh())
    height = drum.height + drum.foot
    # Its input points toward -X, as that of a parallel gearbox does.
    standing = Placement((0.0, 0.0, height), (0.0, -1.0, 0.0), (-1.0, 0.0, 0.0))
    return Unit(assembly("gearbox", *members).at(standing), shafts, lines, height)
