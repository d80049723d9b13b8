"""Carries speed, power and the greatest torque through stages that branch."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from mdcad.core.errors import InputError
from mdcad.core.units import TORQUE
from mdcad.machines.drives.roles import GEARS
from mdcad.machines.drives.stages import Carried, Stage
from mdcad.machines.modules.rotors import JAM_TIME
from mdcad.machines.modules.stations import Flow
from mdcad.machines.rules import OWN, Rule

PEAK_TORQUE = Rule("peak_torque_ratio", 2.9, "over the source's rated torque: a cage motor's greatest at breakdown")
BELT_SLIP = Rule("belt_slip_ratio", 2.5, f"the torque at which a belt slips, over that for which it is set: {OWN}")
BELT_SURGE = Rule("belt_pull_ratio", 1.5, f"the pull of a slipping or newly set belt, over that in work: {OWN}")
SHEAR_PIN = Rule("shear_pin_ratio", 2.5, f"the torque at which a shear pin gives, over the design torque: {OWN}")
LEAST_PIN = Rule("least_shear_pin_torque", 40.0, f"under which no shaft needs one: {OWN}", TORQUE)


class Peak(NamedTuple):
    """Of a stage: the greatest torque on its driver, and its pull then over that in work.

    It is `exposed` where more could reach it, and nothing slips.
    """

    torque: float
    surge: float
    exposed: bool


class Duty(NamedTuple):
    """The flow into each shaft and its greatest torque, by its index; and each link's peak, by its number."""

    flows: Mapping[int, Flow]
    torques: Mapping[int, float]
    peaks: Mapping[int, Peak]
    service: float


def powers(stages: Sequence[Stage], ends: Mapping[int, float]) -> tuple[list[float], dict[int, float]]:
    """What reaches each stage, and each shaft. `ends` is what leaves each shaft beyond its stages."""
    shafts, found = defaultdict(float, ends), []
    for stage in reversed(stages):
        own = shafts[stage.driven] / stage.efficiency if stage.links else stage.takes
        shafts[stage.shaft] += own
        found.append(own if stage.links else shafts[stage.shaft])
    # A brake or a flywheel acts on all that its shaft carries, wherever it is listed.
    whole = (stage.has_element and not stage.links for stage in stages)
    return [shafts[s.shaft] if acts else own for s, acts, own in zip(stages, whole, found[::-1], strict=True)], shafts


def path_to(stages: Sequence[Stage], shaft: int) -> list[Stage]:
    """The links from the source to it."""
    link = next((stage for stage in stages if stage.links and stage.driven == shaft), None)
    return [*path_to(stages, link.shaft), link] if link else []


def ratio_of(stage: Stage, stages: Sequence[Stage], speed: float, targets: Mapping[int, float]) -> float:
    """At that speed of its driver. One that is left out is a share of what it takes to the nearest wanted speed."""
    if (own := stage.own_ratio) is not None:
        return own
    paths = ((path_to(stages, shaft), wanted) for shaft, wanted in targets.items())
    ways = [(path[index:], wanted) for path, wanted in paths for index, each in enumerate(path) if each is stage]
    if not ways:
        cause = "is missing. Give it, the stage's output_speed, or the train's output_speed or ratio."
        raise InputError(cause, f"{stage.where}.ratio")
    rest, wanted = min(ways, key=lambda way: sum(each.own_ratio is None for each in way[0]))
    weights = [math.log(each.role.usual_ratio) for each in rest if each.own_ratio is None]
    return float((speed / wanted / math.prod(each.own_ratio or 1.0 for each in rest)) ** (weights[0] / sum(weights)))


def first_speeds(stages: Sequence[Stage], speed: float, targets: Mapping[int, float]) -> dict[int, float]:
    """Of each shaft, before any wheel is chosen. It settles which gear of a pair drives."""
    speeds = {0: speed}
    for stage in (stage for stage in stages if stage.links):
        ratio = ratio_of(stage, stages, speeds[stage.shaft], targets)
        stage.gear_drives = stage.role.halves == GEARS and ratio < 1
        speeds[stage.driven] = speeds[stage.shaft] / ratio
    return speeds


def carry(
    stages: Sequence[Stage],
    speed: float,
    reaching: Sequence[float],
    targets: Mapping[int, float],
    service: float,
    bore: Callable[[Stage, int], float | None],
) -> tuple[list[Carried], dict[int, float]]:
    """Sizes each stage on the power `reaching` it, with the `bore` of each half. Gives each shaft's speed too."""
    speeds, train = {0: speed}, []
    for stage, power in zip(stages, reaching, strict=True):
        flow = Flow(speeds[stage.shaft], power)
        if not stage.has_element:
            train.append(Carried(stage, flow, None))
            speeds[stage.shafts[-1]] = flow.speed
            continue
        seated = [bore(stage, half) for half in range(len(stage.halves))]
        result = stage.size(flow, ratio_of(stage, stages, flow.speed, targets), service, seated)
        train.append(Carried(stage, flow, result))
        if stage.links:
            speeds[stage.driven] = flow.speed / (abs(result.worksheet["ratio"]) if stage.changes_speed else 1.0)
    return train, speeds


def peaks(
    train: Sequence[Carried], speeds: Mapping[int, float], first: float, inertias: Mapping[int, float], service: float
) -> tuple[dict[int, float], dict[int, Peak]]:
    """The greatest torque in each shaft, and on each link by its number, when the source gives `first`.

    When a shaft is jammed, the rotors before it drive it too.
    """
    fed, most, found = {0: first}, {0: first}, {}
    for stage, flow, result in train:
        if not (result and stage.links):
            fed.setdefault(stage.shafts[-1], first)
            most.setdefault(stage.shafts[-1], first)
            continue
        sheet, design = result.worksheet, service * flow.torque
        offered = fed[stage.shaft] + inertias.get(stage.shaft, 0.0) * flow.speed / JAM_TIME.value
        if stage.role.slips and stage.changes_speed:
            able = sheet["allowable_power"] / flow.speed if "allowable_power" in result else 0.0
            peak = Peak(min(offered, BELT_SLIP.value * max(design, able)), BELT_SURGE.value, False)
        elif stage.role.slips and "peak_torque" in result:
            peak = Peak(min(offered, max(sheet["peak_torque"], design)), 1.0, False)
        else:
            # What the source alone can give is borne, unless this is a light branch.
            borne = fed[stage.shaft] * (fed[stage.shaft] <= 2 * SHEAR_PIN.value * design)
            torque = min(
                offered, max(SHEAR_PIN.value * design, borne, LEAST_PIN.value * speeds[stage.driven] / flow.speed)
            )
            peak = Peak(torque, max(torque / design, 1.0), offered > 1.2 * torque)
        found[stage.number], most[stage.shaft] = peak, max(most[stage.shaft], peak.torque)
        fed[stage.driven] = most[stage.driven] = peak.torque * flow.speed / speeds[stage.driven]
    return most, found
