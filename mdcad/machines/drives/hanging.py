"""Hangs the wheels of a sized transmission on their plain shafts, in phase and keyed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, assembly
from mdcad.core.units import mm
from mdcad.elements.motors.seating import GAP
from mdcad.machines.bench import Bench
from mdcad.machines.drives.forces import extent
from mdcad.machines.drives.laid import Drive, OwnShaft, Source, Train
from mdcad.machines.drives.overhung import Laid
from mdcad.machines.drives.placing import PLAY, spin_of, with_loop
from mdcad.machines.drives.plan import Link, Prime
from mdcad.machines.drives.stages import Carried
from mdcad.machines.modules.bending import CASES, JAM, STARTING
from mdcad.machines.modules.placing import at, placed
from mdcad.machines.modules.plain_shaft import Load, PlainShaft
from mdcad.machines.modules.stations import hub_of, rim_of
from mdcad.parts.gauges import Z
from mdcad.parts.part import Part, Placement


def hang(
    bench: Bench,
    prime: Prime,
    links: Sequence[tuple[Link, Carried]],
    laid: Sequence[Laid],
    frames: Mapping[int, Placement],
    made: Mapping[int, PlainShaft],
    place: Placement,
    origin: complex,
) -> Train:
    """`place` is that of the layout, in which the first axle lies at `origin`."""
    own = [place * at(shaft.at.real, shaft.at.imag) for shaft in laid]
    names = [shaft.axle.name if shaft.axle else prime.kind for shaft in laid]
    spins, held, drives = [0.0] * len(laid), defaultdict[int, list[Member]](list), {}
    for link, (stage, _, result) in links:
        assert result is not None and link.side is not None
        frame = place * frames[stage.number]
        first, second = (frame * result.parts[half].placements[0] for half in stage.halves)
        turns = [link.side * (spins[stage.shaft] - spin_of(own[stage.shaft], first))]
        meshed = -turns[0] / result.worksheet["ratio"]
        turns.append(meshed if stage.role.family == "gears" else -link.side * spin_of(own[stage.driven], second))
        spins[stage.driven] = spin_of(own[stage.driven], second * Placement.turned(turns[1]))
        for half, index, turn in zip(stage.halves, stage.shafts, turns, strict=True):
            parts = {
                name: placed(
                    f"{stage.name}_{name}", part, *(frame * p * Placement.turned(turn) for p in part.placements)
                )
                for name, part in result.parts.items()
                if name.partition("_")[0] == half and not (name == f"{half}_key" and index in made)
            }
            wheel, bush = parts[half].name, parts.get(f"{half}_bush")
            held[index] += [
                *parts.values(),
                Joint(f"{wheel}_seat", "keyed", (bush.name if bush else wheel, names[index]), stage.name),
            ]
            held[index] += [Joint(f"{wheel}_taper", "clamped", (wheel, bush.name), stage.name)] if bush else []
            own_parts = (part for name, part in parts.items() if name not in (half, f"{half}_bush"))
            held[index] += [
                Joint(f"{part.name}_fit", "fitted", (part.name, wheel), None) for part in own_parts if part.placements
            ]
        loop = [part for part in with_loop(result) if part.name.partition("_")[0] not in (*stage.halves, "motor")]
        loop = [placed(f"{stage.name}_{part.name}", part, *(frame * p for p in part.placements)) for part in loop]
        wheels = [f"{stage.name}_{half}" for half in stage.halves]
        running = [part.name for part in loop if part.placements]
        if running:
            mesh: Joint = Joint(stage.name, "mesh", (*running, *wheels), stage.name, PLAY)
            members: list[Member] = [*loop, mesh]
        else:
            members, mesh = [*loop], Joint(stage.name, "mesh", tuple(wheels), stage.name, PLAY)
            held[stage.shaft].append(mesh)
        (low, high), driver = extent(result, Z, skip="motor"), laid[stage.shaft]
        toward = (laid[stage.driven].at - driver.at) / abs(laid[stage.driven].at - driver.at)
        face = frames[stage.number].origin[2] + link.side * low
        first_radius, second_radius = (rim_of(result.parts[half]).tip_radius for half in stage.halves)
        drives[link.name] = Drive(
            link.name,
            link.kind,
            stage.role.family,
            link.driver,
            link.driven,
            link.side,
            own[stage.shaft] * Placement((0.0, 0.0, face), (toward.real, toward.imag, 0.0), (0.0, 0.0, link.side)),
            mm(result.worksheet["center_distance"]),
            (first_radius, second_radius),
            max(rim_of(result.parts[half]).width for half in stage.halves),
            high - low,
            # The driver throws the slack strand off toward the driven wheel.
            -driver.sense * link.side,
            next(abs(each.pull.across) for each in driver.stations if each.element == stage.name),
            result,
            assembly(stage.name, *members),
        )
    shafts = {
        names[i]: replace(
            each, spin=spins[i], wheels=tuple(held[i]), at=laid[i].at - origin, rotors=tuple(laid[i].rotors)
        )
        for i, each in made.items()
    }
    for index, shaft in enumerate(laid):
        turning = [each.name for each in held[index] if isinstance(each, Part) and each.placements]
        if index in made:
            turning += [names[index], *(f"{each.name}_key" for each in shaft.stations)]
        bench.sheet.spin(shaft.sense * shaft.flow.speed, *turning, axis=place.z_axis)
    others = {
        names[i]: OwnShaft(
            names[i],
            own[i] * Placement.turned(spins[i]),
            each.at - origin,
            each.sense * each.flow.speed,
            each.peak,
            tuple(each.stations),
            assembly(f"{names[i]}_wheels", *held[i]),
        )
        for i, each in enumerate(laid)
        if each.axle and i not in made
    }
    source = None
    if prime.motor and not laid[0].axle:
        face = frames[links[0][1].stage.number].origin[2]
        source = _source(prime, laid[0], own[0], face, laid[0].at - origin, held[0])
    return Train(source, shafts, others, drives, 0.0, math.inf)


def _source(prime: Prime, shaft: Laid, frame: Placement, face: float, where: complex, held: Sequence[Member]) -> Source:
    station = shaft.stations[0]
    assert prime.motor and prime.power and station.part
    shoulder = face + station.side * (
        station.part.placements[0].origin[2] + min(hub_of(station.part).start, 0) - mm(GAP)
    )
    loads = {}
    for case in CASES:
        pull = station.pull.across * (station.surge if case in (STARTING, JAM) else 1)
        x, y, z = frame.direction((pull.real, pull.imag, station.pull.along))
        loads[case] = Load((x, y, z - station.weight), 0.0)
    # Its feet face -y, whichever way it points.
    facing = Placement((0.0, 0.0, shoulder), (float(station.side), 0.0, 0.0), (0.0, 0.0, float(station.side)))
    return Source(
        prime.kind,
        prime.kind,
        prime.motor,
        frame * facing,
        where,
        shaft.sense * shaft.flow.speed,
        prime.power,
        shaft.peak,
        (frame * at(z=station.plane)).origin,
        loads,
        assembly(f"{prime.kind}_wheel", *held),
    )
