"""Where the shafts and their wheels lie, in mm.

The case's x runs along its length, y is up, and z runs across it from the inner face of the input's wall.
"""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mdcad.core.units import LENGTH, MM, mm
from mdcad.machines.gearbox.meshes import Meshing
from mdcad.machines.gearbox.seatings import Seating
from mdcad.machines.modules.placing import at
from mdcad.machines.modules.stations import Flow, Pull, dot
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Part, Placement
from mdcad.parts.pinion_shaft import PinionShaft
from mdcad.parts.worm import WormShaft

CLEARANCE = Rule("wheel_clearance", 10 * MM, f"from a wall, or 1.2 walls if that is more: {RECALLED}", LENGTH)
LEAST_DIP = Rule("least_dip", 10 * MM, f"of each wheel in the oil, or 2.5 modules if more: {RECALLED}", LENGTH)
MOST_DIP = Rule("most_dip", 1 / 3, f"of a wheel's radius: {RECALLED}")
RUNNING_GAP = Rule("running_gap", 4 * MM, f"between a wheel and what it passes, and between two covers: {OWN}", LENGTH)
# Between the stages, along the shafts; and around a pad on its wall, for the weld.
SLOT_GAP, WELD_ROOM = 8.0, 4.0
# An oil plug's thread, its tapping drill and its boss; and around that boss, for its weld.
THREAD, DRILL, BOSS, BOSS_ROOM = 16.0, 14.5, 28.0, 6.0
SENSES = {"clockwise": 1, "counterclockwise": -1}


@dataclass(frozen=True)
class Mounted:
    """A wheel on a shaft, or teeth that are `cut` on it, from `start` to `end`. Its teeth begin at `start`.

    `torque` enters the shaft, or leaves below zero. It and the `pulls`, one for each sense, hold the service factor.
    """

    stage: str
    part: Part
    start: float
    torque: float
    pulls: tuple[Pull, ...]
    module: float

    @property
    def name(self) -> str:
        return f"{self.stage}_{self.part.name}"

    @property
    def cut(self) -> bool:
        return isinstance(self.part.shape, PinionShaft | WormShaft)

    @property
    def teeth(self) -> Teeth:
        return teeth_of(self.part)

    @property
    def end(self) -> float:
        return self.start + self.teeth.length


class Teeth(NamedTuple):
    """Diameters, the face, and the length with the hub."""

    tip: float
    root: float
    face: float
    length: float


def teeth_of(part: Part) -> Teeth:
    shape: Any = part.shape
    if isinstance(shape, WormShaft):
        thread = shape.pair.thread
        return Teeth(2 * shape.reach, thread.root_diameter, thread.length, thread.length)
    rim = shape.rim
    length = rim.width if isinstance(shape, PinionShaft) else shape.hub.end
    return Teeth(2 * rim.tip_radius, 2 * rim.root_radius, rim.width, length)


@dataclass
class Axle:
    """One shaft, at `center` in its bank. Its free end points `out` along z, if it has one, and carries `load`.

    Its keyed wheels slide on from the side to which it `leads`. It is turned by `spin`.
    """

    index: int
    flow: Flow
    seating: Seating
    center: complex
    out: int
    load: float
    leads: int = -1
    spin: float = 0.0
    wheels: list[Mounted] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"shaft_{self.index + 1}"

    @property
    def thrust(self) -> float:
        return abs(sum(wheel.pulls[0].along for wheel in self.wheels))


@dataclass(frozen=True)
class Bank:
    """Two opposite walls, `span` apart, with the shafts that pass through them. z = 0 is the first inner face."""

    name: str
    frame: Placement
    span: float
    axles: Sequence[Axle] = ()


class Layout(NamedTuple):
    """`left`, `right`, `bottom` and `top` bound what turns, with the pads. `level` is the y of the oil."""

    sides: Bank
    worms: Bank | None
    left: float
    right: float
    bottom: float
    top: float
    level: float

    @property
    def banks(self) -> list[Bank]:
        return [self.worms, self.sides] if self.worms else [self.sides]

    @property
    def axles(self) -> list[Axle]:
        return [axle for bank in self.banks for axle in bank.axles]


def clearance(wall: float) -> float:
    return max(mm(CLEARANCE.value), math.ceil(1.2 * wall))


def least_dip(module: float) -> float:
    return max(mm(LEAST_DIP.value), 2.5 * module)


def parallel(meshes: Sequence[Meshing], axles: Sequence[Axle], wall: float, service: float) -> Layout:
    """The stages lie against the two walls by turns. A shaft is set lower where its wheel would not reach the oil."""
    pairs = [[mesh.part(half) for half in ("pinion", "gear")] for mesh in meshes]
    lengths, gap = [max(teeth_of(part).length for part in pair) for pair in pairs], clearance(wall)
    span = round_up(2 * gap + max(lengths[::2]) + sum(SLOT_GAP + each for each in lengths[1:2]), 1)
    radii = [teeth_of(gear).tip / 2 for _, gear in pairs]
    reaches = [radius - least_dip(mm(mesh["module"])) for radius, mesh in zip(radii, meshes, strict=True)]
    largest = radii.index(max(radii))
    level = min(max(-each for each in reaches), max(-reaches[largest], (MOST_DIP.value - 1) * radii[largest]))
    heights = [min(0.0, math.floor(level + each + 1e-6)) for each in reaches]
    axles[0].center = 1j * heights[0]
    for index, (mesh, (pinion, gear)) in enumerate(zip(meshes, pairs, strict=True)):
        first, second, distance = axles[index], axles[index + 1], mm(mesh["center_distance"])
        rise = max(-0.9, min((heights[index] - first.center.imag) / distance, 0.9))
        toward = complex(math.sqrt(1 - rise**2), rise)
        second.center, second.leads = first.center + toward * distance, 1 if index % 2 else -1
        start = span - gap - lengths[index] if index % 2 else gap
        pulls = [_pulls(mesh, pinion, toward, sense * (-1) ** index, service) for sense in SENSES.values()]
        for axle, part, sign, own in zip(
            (first, second), (pinion, gear), (-1, 1), zip(*pulls, strict=True), strict=True
        ):
            torque = sign * service * axle.flow.torque
            axle.wheels.append(Mounted(mesh.stage.name, part, start, torque, own, mm(mesh["module"])))
        turn, mate = (cmath.phase(toward) + _spin(Placement(), part.placements[0]) for part in (pinion, gear))
        second.spin = mate - (first.spin - turn) / mesh["ratio"]
    return Layout(Bank("side", Placement(), span, axles), None, *_bounds(axles, gap), level)


def crossed(mesh: Meshing, axles: Sequence[Axle], wall: float, service: float) -> Layout:
    """The worm lies under its wheel, in oil up to its axis."""
    (first, second), (worm, gear) = axles, (mesh.part(half) for half in ("worm", "gear"))
    thread, teeth, gap, distance = teeth_of(worm), teeth_of(gear), clearance(wall), mm(mesh["center_distance"])
    pad = first.seating.pad_radius
    span = 2 * round_up(max(teeth.length - teeth.face / 2 + gap, thread.tip / 2 + gap, pad + WELD_ROOM + 2), 1)
    along, across, apart = (
        service * mesh[f"{name}_force"] for name in ("gear_tangential", "worm_tangential", "radial")
    )
    start, module, senses = (span - teeth.face) / 2, mm(mesh["module"]), SENSES.values()
    radius = mesh["worm_diameter"] / 2
    hand = -1 if isinstance(worm.shape, WormShaft) and worm.shape.pair.left_hand else 1
    pulls = tuple(
        Pull(1j * apart - hand * each * along, each * across, 1j * (radius - distance * MM)) for each in senses
    )
    # The teeth alone lose less than the whole stage.
    torque = along * mesh["gear_pitch_diameter"] / 2
    second.wheels.append(Mounted(mesh.stage.name, gear, start, torque, pulls, module))
    _, right, _, top = _bounds([second], gap)
    plugs = plugs_aside(second, -distance, wall) + THREAD / 2
    right = round_up(max(right, thread.face / 2 + gap, plugs), 1)
    pulls = tuple(Pull(each * across - 1j * apart, hand * each * along, 1j * radius) for each in senses)
    first.wheels.append(
        Mounted(mesh.stage.name, worm, right - thread.face / 2, -service * first.flow.torque, pulls, module)
    )
    first.center, frame = -1j * distance, end_frame(-right, span)
    element = at(z=start) * Placement.turned(-math.pi / 2)
    first.spin, second.spin = (
        _spin(frame, element * worm.placements[0]),
        _spin(Placement(), element * gear.placements[0]),
    )
    bottom = min(-distance - thread.tip / 2, -teeth.tip / 2)
    sides, worms = Bank("side", Placement(), span, [second]), Bank("end", frame, 2 * right, [first])
    return Layout(sides, worms, -right, right, bottom, top, -distance)


def plugs_aside(wheel: Axle, level: float, wall: float) -> float:
    """From a worm wheel's axis to the plugs in its wall, which clear its pad and the rib under that."""
    clear, height = wheel.seating.pad_radius + BOSS / 2 + BOSS_ROOM, level + DRILL / 2
    return math.ceil(max(wall / 2 + BOSS / 2 + 2 * BOSS_ROOM, math.sqrt(max(clear**2 - height**2, 0.0))))


def end_frame(left: float, width: float) -> Placement:
    """Of the end walls: in the middle of the first one's inner face."""
    return Placement((left, 0.0, width / 2), (0.0, 0.0, -1.0), X)


class Gap(NamedTuple):
    """Two things need so much between the axes of their shafts. Wider centers of that `stage` would give more."""

    name: str
    stage: int
    needed: float
    distance: float


def gaps(axles: Sequence[Axle]) -> Iterator[Gap]:
    """Between neighboring covers, and from each wheel to the shafts that it does not mesh with."""
    gap = mm(RUNNING_GAP.value)
    for index, (one, other) in enumerate(itertools.pairwise(axles)):
        needed = (one.seating.flange + other.seating.flange) / 2 + gap
        yield Gap(f"{one.name}_{other.name}_covers", index, needed, abs(one.center - other.center))
    for one, other in itertools.permutations(axles, 2):
        for wheel in (each for each in one.wheels if all(each.stage != mate.stage for mate in other.wheels)):
            beside = (each.teeth.tip for each in other.wheels if each.start < wheel.end and wheel.start < each.end)
            needed = (wheel.teeth.tip + max([other.seating.collar, *beside])) / 2 + gap
            stage = other.index - (other.index > one.index)
            yield Gap(f"{wheel.name}_past_{other.name}", stage, needed, abs(one.center - other.center))


def _pulls(mesh: Meshing, pinion: Part, toward: complex, sense: int, service: float) -> tuple[Pull, Pull]:
    """On the pinion's shaft and on the gear's. A `sense` of 1 turns the pinion's x toward y."""
    shape: Any = pinion.shape
    across = -service * (1j * sense * mesh["tangential_force"] + mesh["radial_force"]) * toward
    # The driver is thrust along the thumb of its helix's hand, with the fingers turning as it does.
    along, radius = service * mesh["axial_force"] * sense, mesh["pinion_working_diameter"] / 2
    along *= 1 if shape.rim.right_hand else -1
    return Pull(across, along, radius * toward), Pull(-across, -along, (radius - mesh["center_distance"]) * toward)


def _spin(shaft: Placement, wheel: Placement) -> float:
    return math.atan2(dot(wheel.x_axis, shaft.direction(Y)), dot(wheel.x_axis, shaft.x_axis))


def _bounds(axles: Sequence[Axle], gap: float) -> tuple[float, float, float, float]:
    """Left, right, bottom and top. The floor needs more room than the walls, which the caller adds."""
    tips = [max(wheel.teeth.tip for wheel in axle.wheels) / 2 for axle in axles]
    radii = [max(tip + gap, axle.seating.pad_radius + WELD_ROOM) for tip, axle in zip(tips, axles, strict=True)]
    left, right, top = (
        round_up(max((axle.center / way).real + radius for axle, radius in zip(axles, radii, strict=True)), 1)
        for way in (-1, 1, 1j)
    )
    return -left, right, min(axle.center.imag - tip for axle, tip in zip(axles, tips, strict=True)), top
