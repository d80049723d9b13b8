"""How a train starts, runs down and survives a jam."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from mdcad.core.units import FORCE, FRACTION, INERTIA, MM, SPEED, TORQUE, Amount
from mdcad.machines.bench import Bench
from mdcad.machines.drives.carrying import BELT_SLIP, BELT_SURGE, LEAST_PIN, SHEAR_PIN, Peak
from mdcad.machines.drives.prime import LONGEST_START, START_TORQUE
from mdcad.machines.drives.stages import Carried
from mdcad.machines.modules.rotors import JAM_TIME
from mdcad.machines.modules.stations import Flow
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import flywheels, rotors
from mdcad.sizing.result import Result

GYRATION = Rule("wheel_inertia_share", 0.5, f"of a wheel's mass, taken as at its rim: {OWN}")
IDLE_DRAG = Rule("idle_drag", 0.03, f"of the rated torque, which slows an empty machine: {OWN}", FRACTION)
CHAIN_MARGIN = Rule("peak_chain_safety_factor", 2.0, f"on the breaking load, in a start or a jam: {RECALLED}")
# The most that is asked of a chain's rated power, for the sake of its breaking load.
MOST_CHAIN_FACTOR = 20.0
# In s: an engine's clutch or belt that slips for longer grows hot.
LONGEST_SLIP = 15.0
# In J: with more, a rotor pushes a tractor on through its gearbox.
OVERRUNNING = 5e3


def rate_start(
    bench: Bench,
    kind: str,
    power: float,
    train: Sequence[Carried],
    speeds: Mapping[int, float],
    inertias: Mapping[int, float],
) -> float:
    """From a source of that kind and rated power. `inertias` are the rotors' on each shaft. Gives the run-down time."""
    sheet, speed = bench.sheet, speeds[0]
    turning = list(inertias.items())
    for stage, _, result in train:
        if result and stage.kind == "flywheel":
            continue
        for half, shaft in zip(stage.halves, stage.shafts, strict=True) if result else ():
            assert result is not None
            part = result.parts[half]
            turning.append((shaft, bench.rule(GYRATION) * part.mass * (part.shape.reach * MM) ** 2))
    sheet.heading("Starting")
    how = "of rotors and wheels, referred to the source by the squares of their speeds"
    referred = sum(inertia * (speeds[shaft] / speed) ** 2 for shaft, inertia in turning)
    inertia = sheet.note("referred_inertia", referred, INERTIA, "J", how)
    energy = sheet.step(flywheels.stored_energy, inertia, speed)
    ratio = bench.rule(START_TORQUE) if kind == "motor" else 1.0
    start = sheet.step(rotors.start_time, inertia, speed, ratio, power)
    if kind == "motor":
        remedy = "The motor would overheat as it starts. Use a larger one, a lighter rotor, or a centrifugal clutch."
        if not any(each.stage.kind == "centrifugal_clutch" for each in train):
            longest = bench.rule(LONGEST_START)
            sheet.limit("start_time", demand=start, capacity=longest, dimension=rotors.SECONDS, remedy=remedy)
    elif kind == "engine" and start > LONGEST_SLIP:
        slow = f"The rotor takes {rotors.SECONDS.text(start)} to reach its speed, and the belt or clutch slips as long."
        sheet.warn("slow_start", f"{slow} Engage it at a low engine speed, or use a lighter rotor.")
    elif kind == "pto" and energy > OVERRUNNING:
        sheet.instruct("must", "pto", "Use a PTO shaft with an overrunning clutch, and engage it at idle.")
    down = sheet.step(rotors.start_time, inertia, speed, bench.rule(IDLE_DRAG), power, name="run_down_time")
    if down > 5:
        hazard = "It may run on for {time} after it is switched off. Wait until it stands before you open anything."
        sheet.instruct("hazard", "run-down", hazard, time=Amount(down, rotors.SECONDS))
    return down


def _chain_pull(result: Result, flow: Flow, peak: Peak) -> float:
    """In a start or a jam. It is 0 for a stage that has no breaking load."""
    rated = "breaking_load" in result and "chain_speed" in result
    return peak.torque * flow.speed / result.worksheet["chain_speed"] if rated else 0.0


def strengthen_chains(train: Sequence[Carried], found: Mapping[int, Peak]) -> bool:
    """A chain is selected for its steady load, so one that a jam would break is asked for more. Whether any was."""
    asked = False
    for stage, flow, result in train:
        if not (result and result.passed and stage.number in found) or stage.pins:
            continue
        pull, given = _chain_pull(result, flow, found[stage.number]), stage.keys.keys() & {"chain", "safety_factor"}
        if pull and not given and (short := CHAIN_MARGIN.value * pull / result.worksheet["breaking_load"]) > 1:
            has = next((each.safety_factor for each in result.checks if each.name == "plate_fatigue"), math.inf)
            if (wanted := round(has * max(short, 1.1), 2)) <= MOST_CHAIN_FACTOR:
                stage.usual["safety_factor"], asked = wanted, True
    return asked


def rate_jams(bench: Bench, train: Sequence[Carried], found: Mapping[int, Peak], speeds: Mapping[int, float]) -> None:
    """States each link's greatest torque, and what it needs to be spared more."""
    bench.rule(JAM_TIME)
    for stage, flow, result in train:
        if not (result and (peak := found.get(stage.number))):
            continue
        bench.sheet.heading(f"{stage.title}, in a start or a jam")
        own = bench.sheet.of(stage.name)
        for rule in (BELT_SLIP, BELT_SURGE) if stage.role.slips else (SHEAR_PIN, LEAST_PIN):
            bench.rule(rule)
        own.note("peak_torque", peak.torque, TORQUE, "T_p", "on its driver: what reaches it, or what it lets through")
        if pull := _chain_pull(result, flow, peak):
            terms = {
                "demand": pull,
                "capacity": result.worksheet["breaking_load"],
                "required": bench.rule(CHAIN_MARGIN),
            }
            own.check("jam", dimension=FORCE, remedy="Give the stage a heavier chain, or more strands.", **terms)
        if peak.exposed:
            torque = Amount(peak.torque * flow.speed / speeds[stage.driven], TORQUE)
            pin = "Drive the shaft that turns at {speed} through a shear pin or a slip clutch that gives at {torque}."
            bench.sheet.instruct("must", stage.name, pin, speed=Amount(speeds[stage.driven], SPEED), torque=torque)
