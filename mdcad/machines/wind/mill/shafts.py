"""The wheel's shaft and the crank's, with their pillow blocks and keys, in the head's frame. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.errors import SizeError
from mdcad.core.materials import usual
from mdcad.core.units import GRAVITY, HOUR, MM, MPA, STRESS, TIME, mm
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.elements.keys.key import Key
from mdcad.elements.keys.stock import key_stock
from mdcad.elements.members import stock
from mdcad.elements.shafts.shaft import Shaft
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, in_plane, load, made, placed, point
from mdcad.machines.modules.units import units
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.slide import Slide
from mdcad.machines.wind.mill.wheel import Wheel
from mdcad.mechanics import furling
from mdcad.parts.gauges import Y, Z
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import Part, Placement
from mdcad.parts.shaft import Keyseat, Land, SteppedShaft
from mdcad.parts.threads import EndHole
from mdcad.sizing.steels import as_sold

LIFE = Rule("service_life", 20 * 8766 * HOUR, f"twenty years: {OWN}", TIME)
KEYED_SHEAR = Rule("keyed_shaft_shear", 55 * MPA, f"in a jam, that leaves a key of a usual length: {OWN}", STRESS)
PULSING = Rule("bearing_load_share", 7 / 9, f"of the running peak: (least + 2 greatest) / 3, after SKF: {RECALLED}")
WELDED_STEEL, KEYED_STEELS = "S355", ("AISI 1045 CD", "42CrMo4", "34CrNiMo6")


class Service(NamedTuple):
    """In SI: the wheel's mean speed while it runs, and how long it runs in its life."""

    speed: float
    time: float


class Line(NamedTuple):
    """A shaft in two pillow blocks, with their greatest loads and their greatest as it runs, in N."""

    shaft: Sized
    peak: float
    running: float

    @property
    def diameter(self) -> float:
        return float(mm(self.shaft["diameter"]))


def _options(bench: Bench, name: str, steels: Sequence[str], moment: float, least: float, most: float) -> list[Keys]:
    """Each steel in turn, up to a diameter of `most` but for the last. Plainly weak sizes are left out."""
    sizes, given = list(units("pillow_block")), bench.material_of(name)
    # Where the size that was built is known, it is offered however weak it now seems.
    built, found = f"{name}_stock" in bench.sheet.pins, list[Keys]()
    for steel in [given] if given else map(usual, steels):
        needed = mm((32 * moment * bench.sheet.required / (math.pi * steel.static_strength)) ** (1 / 3))
        top = most if not given and steel.name != steels[-1] else math.inf
        found += [
            {"material": steel, "diameter": size * MM} for size in sizes if built or max(needed, least) <= size <= top
        ]
    return found or [{"material": given or usual(steels[-1]), "diameter": sizes[-1] * MM}]


def _size_shaft(
    bench: Bench,
    name: str,
    options: list[Keys],
    cases: dict[str, Keys],
    unit: Callable[[Bench, Line], object],
    **keys: Any,
) -> Sized:
    """Every case but `running` is rated against yield, in the steel as it is sold in that size.

    Its pillow block, which `unit` rates, must pass too.
    """

    def rated(each: Bench, option: Keys) -> Sized:
        size = mm(option["diameter"])
        static = {
            "allowable_shear": as_sold(option["material"], size, size).static_strength / 2,
            "bending_shock_factor": 1,
        }
        loads = {case: load if case == "running" else {**static, **load} for case, load in cases.items()}
        return each.size(
            name, Shaft, options=[{"diameter": option["diameter"]}], cases=loads, material=option["material"], **keys
        )

    stocks = {f"{each['material'].name}, {mm(each['diameter']):g} mm": each for each in options}
    for bar in bench.sheet.pinned(f"{name}_stock", stocks):
        trial = bench.scratch()
        unit(trial, _line(rated(trial, stocks[bar])))
        if trial.sheet.passed:
            break
    bench.sheet.chose(f"{name}_stock", bar)
    return rated(bench, stocks[bar])


def _line(shaft: Sized) -> Line:
    loads = {
        case: max(trial.sheet["bearing_1_load"], trial.sheet["bearing_2_load"]) for case, trial in shaft.cases.items()
    }
    return Line(shaft, max(loads.values()), loads["running"])


def wheel_shaft(
    bench: Bench,
    loads: Loads,
    wheel: Wheel,
    overhang: float,
    span: float,
    tail: float,
    peak: float,
    far_forces: tuple[float, float],
    service: Service,
) -> tuple[Line, Sized]:
    """The wheel's center of mass is `overhang` before the front bearing, and a pinion or crank `tail` behind the rear.

    That pulls with `far_forces`: under the running torque `peak`, and in a jam.
    """
    plan, mass = loads.plan, 1.2 * wheel.mass
    bench.sheet.heading("Shaft")
    yawing = bench.sheet.step(
        furling.yawing_shaft_moment, wheel.gyroscopic, mass, overhang * MM, plan.diameter, loads.thrust
    )
    seat = min(overhang, 100.0)

    def case(moment: float, torque: float, force: float, thrust: float) -> Keys:
        hub = load(0, weight=mass * GRAVITY, torque=torque, couple_y=moment - mass * GRAVITY * seat * MM)
        return {"loads": [hub, load(seat + span + tail, force, torque=-torque)], "axial_force": thrust}

    weight, (far_force, jam) = mass * GRAVITY * overhang * MM, far_forces
    cases = {
        "yawing": case(yawing, peak, far_force, loads.thrust),
        "jam": case(weight + loads.square_thrust * plan.diameter / 12, loads.torque, jam, loads.square_thrust),
        "running": {
            "method": "fatigue",
            "speed": plan.top_speed,
            "torque_ripple": 1,
            **case(weight, peak, far_force, loads.thrust),
        },
    }
    least = max(
        mm((16 * loads.torque / (math.pi * bench.rule(KEYED_SHEAR))) ** (1 / 3)),
        _carrying(bench, yawing / (span * MM) + mass * GRAVITY, loads.square_thrust),
    )
    least = max(least, _astride(bench, yawing + mass * GRAVITY * plan.overhang))
    options = _options(
        bench, "shaft", [WELDED_STEEL] if plan.direct else KEYED_STEELS, yawing, least, 0.015 * mm(plan.diameter) + 5
    )
    keys: Keys = {"length": (seat + span + tail) * MM, "bearings": point(seat, seat + span), "keyway": False}
    unit = partial(pillow_block, name="bearing", thrusts=(loads.thrust / 2, loads.square_thrust), service=service)
    line = _line(_size_shaft(bench, "shaft", options, cases, unit, **keys))
    block, largest = unit(bench, line), max(units("pillow_block"))
    failed = [check for check in bench.sheet.checks if check.owner in ("shaft", "bearing") and not check.passed]
    if failed and line.diameter >= largest and "shaft" not in bench.given:
        worst = min(failed, key=lambda check: check.margin).verdict()
        cause = f"a wheel of {plan.diameter:g} m needs a shaft beyond the largest pillow block, of {largest:g} mm"
        geared = " A back gear takes a stronger steel, as nothing is welded on its shaft." * plan.direct
        raise SizeError(f"{cause} ({worst}). Share the duty among smaller mills.{geared}")
    return line, block


def _astride(bench: Bench, torque: float) -> float:
    """The least bore of a pillow block whose bolts pass beside a square box that bears that torque."""
    needed = 2.1 * bench.sheet.required * torque / bench.material.static_strength
    boxes = [box for box in stock.sections("box", {}) if box.height == box.width]
    side = min((mm(box.width) for box in boxes if 2 * (box.width - box.wall) ** 2 * box.wall >= needed), default=0.0)
    rows = units("pillow_block").items()
    return next((size for size, row in rows if mm(row.bolt_spacing) - 2 * Bolt(int(row.bolt[1:])).room >= side), 0.0)


def _carrying(bench: Bench, radial: float, axial: float = 0.0) -> float:
    """The least bore of a pillow block that stands those forces, with a little in hand."""
    loads: Keys = {"radial_load": 1.15 * radial, "axial_load": 1.02 * axial, "speed": 0.0}
    return float(mm(bench.scratch().size("unit", RollingBearing, type="pillow_block", material=None, **loads)["bore"]))


def crank_shaft(
    bench: Bench,
    slide: Slide,
    torques: tuple[float, float],
    places: tuple[float, float, float],
    gear: float,
    speed: float,
    service: Service,
) -> tuple[Line, Sized]:
    """`places` are the bearings and the gear, from the coupler's plane. `torques` are running and in a jam."""
    first, second, end = places

    def case(pull: float, torque: float) -> Keys:
        return {"loads": [load(0, -pull, torque=-torque), load(end, -1.07 * torque / (gear * MM), torque=torque)]}

    cases = {
        "jam": case(slide.pull.jam, torques[1]),
        "running": {"method": "fatigue", "speed": speed, "torque_ripple": 1, **case(slide.pull.running, torques[0])},
    }
    least = max(
        mm((16 * torques[1] / (math.pi * KEYED_SHEAR.value)) ** (1 / 3)),
        _carrying(bench, slide.pull.jam * second / (second - first)),
    )
    options = _options(bench, "crank_shaft", [WELDED_STEEL], slide.pull.jam * first * MM, least, math.inf)
    unit = partial(pillow_block, name="crank_bearing", thrusts=(0.0, 0.0), service=service)
    line = _line(
        _size_shaft(
            bench, "crank_shaft", options, cases, unit, length=end * MM, bearings=point(first, second), keyway=False
        )
    )
    return line, unit(bench, line)


def pillow_block(bench: Bench, line: Line, name: str, thrusts: tuple[float, float], service: Service) -> Sized:
    """`thrusts` are as it runs and at most. Its life is for a load that pulses between a third of its peak and all."""
    running: Keys = {
        "radial_load": bench.rule(PULSING) * line.running,
        "axial_load": thrusts[0],
        "speed": service.speed,
        "life": service.time,
        "light_load": "warn",
    }
    cases = {
        "running": {**running, "safety_factor": 1},
        "peak": {"radial_load": line.peak, "axial_load": thrusts[1], "speed": 0.0},
    }
    return bench.size(name, RollingBearing, cases=cases, type="pillow_block", bore=line.diameter * MM, material=None)


def hub_key(bench: Bench, torque: float, shaft: float, room: float) -> Sized:
    length = key_stock(shaft * MM).longest_in(min(room, 1.5 * shaft) * MM).length
    sizes: Keys = {"shaft_diameter": shaft * MM, "length": length, "torque": torque}
    return bench.size("hub_key", Key, material=None, hub_material=bench.material, **sizes)


def keyed_shaft(
    name: str,
    line: Line,
    start: float,
    end: float,
    keys: Sequence[tuple[str, Part, float, str]],
    *holes: EndHole,
) -> list[Member]:
    """Along z between those. Each key comes with its name, the z of its middle, and the element that rated it."""
    size, steel = line.diameter, line.shaft.part.material
    depth, seats, members = mm(key_stock(size * MM).shaft_depth), list[Keyseat](), list[Member]()
    for own, key, middle, rating in keys:
        assert isinstance(key.shape, ParallelKey)
        # A key with square ends lies in the straight part of its seat.
        seats.append(
            Keyseat(
                middle - start, key.shape.length + key.shape.width * (not key.shape.round_ends), key.shape.width, depth
            )
        )
        members += [
            placed(own, key, Placement((0.0, size / 2 - depth, middle), Z, Y)),
            Joint(own, "fitted", (own, name), rating),
        ]
    long = round(end - start, 3)
    shape = SteppedShaft((Land(0.0, long, size),), 1.0, keyseats=tuple(seats), end_holes=holes)
    return [made(name, shape, steel, at(z=start), note="Bright bar, h9 or closer."), *members]


def turning(center: complex, angles: Sequence[float]) -> list[Placement]:
    """The poses of something along X."""
    return [in_plane(center, angle) for angle in angles]
