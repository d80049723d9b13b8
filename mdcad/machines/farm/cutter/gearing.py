"""The drive of the feed rolls. Sizes are in mm, and a place in the side view is x + iz.

A chain from the flywheel's shaft turns a bought worm gearbox on the lower roll. Two gears take that roll's turning to
a pivot shaft, and a chain from there to the upper roll, which swings about it on two arms.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.errors import SizeError
from mdcad.core.units import FORCE, FORCE_PER_LENGTH, FRACTION, LENGTH, MM, TORQUE, mm
from mdcad.elements.chains.chain_drive import ChainDrive
from mdcad.elements.gears.gear_pair import GearPair
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.drives.placing import PLAY, with_loop
from mdcad.machines.farm.cutter.cutting import FLOOR, NEAR, Throat
from mdcad.machines.farm.reducer import Reducer, reducers
from mdcad.machines.modules.placing import placed
from mdcad.machines.modules.stations import hub_of
from mdcad.machines.rules import RECALLED, Rule
from mdcad.mechanics import chopping
from mdcad.parts.part import Placement

SLIP = Rule("roll_slip", 0.1, f"of the crop on the rolls: {RECALLED}", FRACTION)
LEAST_PRESS = Rule("least_roll_pressure", 3 / MM, f"for its width, of 3 to 10 N/mm: {RECALLED}", FORCE_PER_LENGTH)
MOST_PRESS = Rule("most_roll_pressure", 7 / MM, f"with a full throat, of 3 to 10 N/mm: {RECALLED}", FORCE_PER_LENGTH)
GRIP = Rule("roll_grip", 0.7, f"the friction at which a fluted roll slips on the crop: {RECALLED}")
OILED_BY_HAND = Rule("hand_oiled_chain_factor", 3.0, f"on a fast chain's power, for want of an oil bath: {RECALLED}")
# The rolls over their flutes, the least gap between them, and the diameter of their shafts.
ROLL, NIP, SHAFT = 88.1, 8.0, 25.0
LOWER = complex(100, FLOOR - 42)
# The side plates, and what lies outside each for the arms and bearings.
SIDE, BAND = 6.0, 44.0
# The gears stand that much farther out, for a socket on the nuts of the roll's bearing.
SOCKET = 29.0
# From the gears to the gearbox's flange: room for a socket on its nuts, and its seat.
BEYOND_GEARS = 70.0
# The pivot's gear has twice the teeth of the lower roll's, and its sprocket twice those of the upper roll's.
STEP, SMALL_SPROCKET, ARM = 2, 15, 130.0
# Of the first chain: its pitch, the room that it takes beyond its pitch circles, and that beside the gearbox.
PITCH, OVER_PITCH, ACROSS = 12.7, 16.5, 20.0
# The largest gearbox that clears the frame, by its center distance.
LARGEST = 63 * MM


@dataclass(frozen=True)
class Gearing:
    """`torque` is that of one roll as it runs, and `peak` as it slips on a full throat."""

    throat: Throat
    reducer: Reducer
    first: Sized
    gears: Sized
    last: Sized
    torque: float
    peak: float

    @property
    def ratio(self) -> float:
        return float(self.first["ratio"] * self.reducer.ratio)

    @property
    def arm(self) -> float:
        return mm(self.last["center_distance"])

    @property
    def pivot(self) -> complex:
        return _pivot(self.throat, self.gears)

    def upper(self, gap: float = NIP) -> complex:
        """With that gap between the rolls."""
        rise = LOWER.imag + ROLL + gap - self.pivot.imag
        return self.pivot + complex(-math.sqrt(self.arm**2 - rise**2), rise)

    @property
    def swing(self) -> complex:
        """The turn of the arms, from an empty throat to a full one."""
        return (self.upper(self.throat.height) - self.pivot) / (self.upper() - self.pivot)

    @property
    def gear_plane(self) -> float:
        return self.throat.far + SIDE + BAND + SOCKET

    @property
    def chain_plane(self) -> float:
        return NEAR - SIDE - BAND

    @property
    def input(self) -> complex:
        """Of the gearbox, as y + iz."""
        z = LOWER.imag - mm(self.reducer.row.center_distance)
        return complex(math.sqrt(mm(self.first["center_distance"]) ** 2 - z**2), z)

    @property
    def seat(self) -> float:
        """The y of the gearbox's flange."""
        return self.input.real - mm(self.reducer.row.stand_off)

    @property
    def sprockets(self) -> tuple[float, float]:
        """The x between which the first chain's hubs lie."""
        start = LOWER.real + mm(self.reducer.row.length) / 2 + 2
        return start, start + hub_length(self.first, "driver")


def pivot_height(throat: Throat) -> float:
    return throat.roof + 28


def hub_length(stage: Sized, half: str) -> float:
    hub = hub_of(stage.trial.parts[half])
    return hub.end - hub.start


def _pairs(ratio: float, reducer: Reducer) -> list[tuple[int, int]]:
    """The teeth of the first chain that make up that ratio, the best first."""
    wanted = ratio / reducer.ratio
    pairs = ((driver, round(driver * wanted)) for driver in range(21, 33))
    return sorted(
        (pair for pair in pairs if 15 <= pair[1] <= 32),
        key=lambda pair: (abs(pair[1] / pair[0] / wanted - 1) > 0.015, sum(pair)),
    )


class _Gear(NamedTuple):
    """The pivot's, under which the first chain passes. It lies between the y `near` and `far`."""

    center: complex
    radius: float
    near: float
    far: float

    def cleared(self, reducer: Reducer, driver: int, driven: int) -> bool:
        """By the upper strand on sprockets of those teeth."""
        row, radii = reducer.row, [PITCH * teeth / math.tau + OVER_PITCH for teeth in (driver, driven)]
        aside = max(abs(LOWER.real + mm(row.length) / 2 + ACROSS / 2 - self.center.real) - ACROSS / 2, 0.0)
        end, low = self.far + BEYOND_GEARS + mm(row.stand_off), LOWER.imag - mm(row.center_distance)
        slope = math.atan2(low, end) + math.asin((radii[1] - radii[0]) / math.hypot(low, end))
        top = max(radii[0] / math.cos(slope) + y * math.tan(slope) for y in (self.near, self.far))
        return aside >= self.radius or top <= self.center.imag - math.sqrt(self.radius**2 - aside**2)


def _gear_of(throat: Throat, gears: Sized) -> _Gear:
    near = throat.far + SIDE + BAND + SOCKET
    return _Gear(_pivot(throat, gears), gears.trial.parts["gear"].shape.reach, near, near + hub_length(gears, "gear"))


def _pivot(throat: Throat, gears: Sized) -> complex:
    rise = pivot_height(throat) - LOWER.imag
    return LOWER + complex(math.sqrt(mm(gears["center_distance"]) ** 2 - rise**2), rise)


def size_gearing(bench: Bench, throat: Throat, speed: float, cut: float, shaft: float, life: float) -> Gearing:
    """For a flywheel of that speed on a shaft of that diameter."""
    sheet, width = bench.sheet, throat.width * MM
    sheet.heading("Feed drive")
    diameter, slip = sheet.note("roll_diameter", ROLL * MM, LENGTH, "D_r"), bench.rule(SLIP)
    turning = chopping.roll_speed(chopping.feed_speed(cut, throat.knives, speed), diameter, slip)
    least = sheet.note("least_roll_force", bench.rule(LEAST_PRESS) * width, FORCE, "N", "with an empty throat")
    most = sheet.note("most_roll_force", bench.rule(MOST_PRESS) * width, FORCE, "N", "with a full one")
    lever = bench.rule(GRIP) * diameter / 2
    torque = sheet.note("roll_torque", lever * (least + most) / 2, TORQUE, "T", "at which each slips, when half open")
    peak = sheet.note("roll_peak_torque", lever * most, TORQUE, "T", "the same when full, which bounds a jam")
    usual: Keys = {"life": life, "hub": "one", "material": None}
    chain: Keys = {**usual, "driver_mount": "key", "driven_mount": "key", "series": "iso", "strands": 1}
    upper: Keys = {"torque": STEP * peak, "speed": turning / STEP, "driver_bore": SHAFT * MM, "driven_bore": SHAFT * MM}
    teeth: Keys = {"driver_teeth": STEP * SMALL_SPROCKET, "driven_teeth": SMALL_SPROCKET}
    last = bench.size(
        "roll_chain", ChainDrive, chain="08B", center_distance=ARM * MM, safety_factor=1, **chain, **upper, **teeth
    )
    apart = math.hypot(mm(last["center_distance"]) - 3, pivot_height(throat) - LOWER.imag)
    options = [
        {
            "module": module * MM,
            "pinion_teeth": (count := round(2 * apart / module / (1 + STEP))),
            "gear_teeth": STEP * count,
        }
        for module in (3, 4)
    ]
    bores: Keys = {"pinion_bore": SHAFT * MM, "gear_bore": SHAFT * MM}
    gears = bench.size(
        "roll_gears", GearPair, options=options, torque=peak, speed=turning, supply="make", **usual, **bores
    )
    # With the next higher ratio its sprocket is smaller, and the chain runs lower.
    offered = (
        each for pair in zip(*(reducers(more * speed / turning) for more in (1, 1.4)), strict=True) for each in pair
    )
    small = [each for each in offered if each.row.center_distance <= LARGEST * 1.001]
    if not small:
        raise SizeError("no gearbox that is listed is small enough for the feed rolls.")
    gear = _gear_of(throat, gears)
    small = [
        each for each in small if any(gear.cleared(each, *pair) for pair in _pairs(speed / turning, each))
    ] or small
    reducer = sheet.select(small, lambda each, own: each.rate(own, turning, 2 * torque, 2 * peak, 0.0), "gearbox")
    out = gear.far + BEYOND_GEARS + mm(reducer.row.stand_off)
    pairs = sorted(_pairs(speed / turning, reducer), key=lambda pair: not gear.cleared(reducer, *pair))
    if not pairs:
        fast = f"with {throat.knives} knives, so long a cut needs the rolls to turn faster than their drive can."
        raise SizeError(f"{fast} Use fewer knives, or cut shorter.")
    first = bench.size(
        "feed_chain",
        ChainDrive,
        options=[{"chain": "08B", "driver_teeth": driver, "driven_teeth": driven} for driver, driven in pairs],
        power=2 * torque * turning / reducer.efficiency,
        speed=speed,
        safety_factor=bench.rule(OILED_BY_HAND),
        center_distance=(out + 8) * MM,
        driver_bore=shaft * MM,
        driven_bore=reducer.row.input,
        **chain,
    )
    gearing = Gearing(throat, reducer, first, gears, last, torque, peak)
    reducer.rate(sheet.of("gearbox"), speed / gearing.ratio, 2 * torque, 2 * peak, 0.0)
    return gearing


def hung(
    bench: Bench, stage: Sized, frame: Placement, shafts: Sequence[str], keyways: Sequence[Placement | None]
) -> list[Member]:
    """A stage's wheels on those shafts. One whose keyway must face along the y of a placement is turned to it."""
    members, parts = list[Member](), stage.trial.parts
    halves = ("driver", "driven") if "driver" in parts else ("pinion", "gear")
    for half, shaft, keyway in zip(halves, shafts, keyways, strict=True):
        place = frame * parts[half].placements[0]
        if keyway:
            x, y, _ = place.inverse().direction(keyway.direction((0.0, 1.0, 0.0)))
            place *= Placement.turned(math.atan2(-x, y))
        members += [
            placed(f"{stage.name}_{half}", parts[half], place),
            *(placed(f"{stage.name}_{name}", part) for name, part in parts.items() if name == f"{half}_set_screw"),
            Joint(f"{stage.name}_{half}_seat", "keyed", (f"{stage.name}_{half}", shaft), stage.label),
        ]
    names = [f"{stage.name}_{half}" for half in halves]
    if "chain" in parts:
        loop = next(
            part for part in with_loop(replace(bench.sheet.elements[stage.label], parts=parts)) if part.name == "chain"
        )
        members.append(placed(stage.name, loop, *(frame * place for place in loop.placements)))
        names.insert(0, stage.name)
    return [*members, Joint(f"{stage.name}_mesh", "mesh", tuple(names), stage.label, PLAY)]


def across(place: complex, y: float = 0.0, toward: complex = -1, way: int = 1) -> Placement:
    """At a place in the side view, with its z along Y or against it, and its x `toward` that. By default y is up."""
    turn = cmath.rect(1, cmath.phase(toward))
    return Placement((place.real, y, place.imag), (turn.real, 0.0, turn.imag), (0.0, float(way), 0.0))


def side_view(y: float) -> Placement:
    """For a plate that is drawn as x + iz, and lies from that y toward -Y."""
    return across(0j, y, 1, -1)
