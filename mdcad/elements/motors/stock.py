"""Standard motors and small engines, and which of them has a given power and speed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from mdcad.core.catalogs import Row, catalog, catalog_cache
from mdcad.core.errors import InputError
from mdcad.core.inputs import Reader, folded
from mdcad.core.records import Source
from mdcad.core.spelling import suggest
from mdcad.core.units import HP, LENGTH, MM, POWER, RPM, figures, inch_size, mm
from mdcad.mechanics.solve import interpolated
from mdcad.parts.motor import Feet, MotorBody
from mdcad.parts.part import Part

# A power is that of a plate if it is this near: 3 hp is 2.2 kW.
SAME_POWER = 0.025
# A cage motor runs at least this share of the speed of its field, and an engine is governed to this share of its own.
LEAST_SPEED = 0.88
HERTZ = {"IEC": 50, "NEMA": 60}
# Of the radial load: for 2 poles; and for an engine, whose ball bearings need last an eighth as long as a motor's.
FAST_SHARE, ENGINE_SHARE = 0.8, 2.0
STANDARD, NO_MOTOR, OWN = "standard", "none", "own"


@dataclass(frozen=True)
class Motor:
    """`rating` is its row of motors or engines, and `frame` that with its shaft and feet."""

    rating: Row
    frame: Row

    @property
    def is_engine(self) -> bool:
        return self.rating is self.frame

    @property
    def name(self) -> str:
        return self.frame.engine if self.is_engine else f"{self.frame.standard} {self.frame.frame}"

    @property
    def shaft(self) -> float:
        return self.frame.shaft_diameter

    @property
    def shaft_length(self) -> float:
        ends = catalog("motor_shaft_ends")
        return self.frame.shaft_length or interpolated(self.shaft, ends.column("diameter"), ends.column("length"))

    @property
    def powers(self) -> tuple[float, ...]:
        """Those by which it is known."""
        return (self.rating.power, self.rating.sold_as) if self.is_engine else (self.rating.power,)

    def runs_at(self, speed: float) -> bool:
        rating = self.rating
        top = rating.speed if self.is_engine else 120 * HERTZ[rating.standard] / rating.poles * RPM
        return (0.99 if self.is_engine else LEAST_SPEED) * top <= speed <= 1.001 * top

    @property
    def radial_load(self) -> float:
        """At the middle of its shaft end. Without a figure of its own, that of an IEC motor with such a shaft."""
        known = [row for row in catalog("motor_frames").shipped if row.radial_load]
        alike = interpolated(self.shaft, [row.shaft_diameter for row in known], [row.radial_load for row in known])
        share = FAST_SHARE * ENGINE_SHARE if self.is_engine else FAST_SHARE if self.rating.poles == 2 else 1.0
        return (getattr(self.frame, "radial_load", None) or float(alike)) * share

    @property
    def least_pulley(self) -> float:
        rows, torque = catalog("motor_pulleys").rows, self.rating.power / self.rating.speed
        torques = [0.0, *(row.power / row.speed for row in rows)]
        return interpolated(torque, torques, [0.0, *(row.least_pulley for row in rows)])

    @property
    def source(self) -> Source:
        if self.is_engine:
            return Source("engines", catalog("engines").source, catalog("engines").status)
        if not hasattr(self.frame, "status"):
            return Source("motor_frames", catalog("motor_frames").source, catalog("motor_frames").status)
        return catalog("motor_frames").cited_for(self.frame, self.frame.frame)

    @property
    def designation(self) -> str:
        rating, shaft = self.rating, f"{inch_size(self.shaft)} in shaft"
        if self.is_engine:
            copy = f" or {rating.copy}" if rating.copy else ""
            return f"{rating.fuel} engine {self.name}{copy}, {figures(rating.sold_as / HP)} hp, level {shaft}"
        poles = f"{rating.poles:g} poles, {HERTZ[rating.standard]} Hz"
        if rating.standard == "NEMA":
            return f"motor {self.name}, {rating.power / HP:.3g} hp, {poles}, on feet, {shaft}"
        return f"motor {self.name}, {rating.power / 1e3:g} kW, {poles}, on feet (B3), {LENGTH.text(self.shaft)} shaft"

    @property
    def feet_known(self) -> bool:
        """Otherwise they are drawn in proportion."""
        return bool(self.frame.holes_across)

    def part(self, name: str = "motor") -> Part:
        goods = "engine" if self.is_engine else "motor"
        return Part(name, self.body(), designation=self.designation, catalog_mass=self.rating.mass, goods=goods)

    def body(self) -> MotorBody:
        frame, shaft = self.frame, (mm(self.shaft), mm(self.shaft_length))
        if not self.is_engine:
            holes = Feet(*map(mm, (frame.holes_across, frame.holes_along, frame.shoulder_to_hole, frame.hole)))
            length = mm(frame.overall_length - frame.shaft_length)
            return MotorBody(*shaft, mm(frame.shaft_height), mm(frame.body_diameter), length, holes)
        # Engines of this sort take up about 2 liters for each kilogram, tank and muffler included.
        side = round((2e-3 * frame.mass) ** (1 / 3) / MM)
        hole = mm(catalog("bolts_metric").row(size=frame.bolt or "M10").medium_hole)
        across, along = (
            mm(frame.holes_across or 0) or round(0.5 * side),
            mm(frame.most_along or 0) or round(0.3 * side),
        )
        feet = Feet(across, along, round(0.2 * side), hole)
        return MotorBody(*shaft, mm(frame.shaft_height or 0.35 * side * MM), side, round(0.8 * side), feet, True)


@catalog_cache
def motors() -> list[Motor]:
    """The weakest first."""
    frames = {row.frame: row for row in catalog("motor_frames").rows}
    found = [Motor(row, frames[row.frame]) for row in catalog("motors").rows if row.frame in frames]
    return sorted([*found, *(Motor(row, row) for row in catalog("engines").rows)], key=lambda each: each.rating.power)


@catalog_cache
def motor_with(power: float, speed: float) -> Motor | None:
    """The one whose plate says so. At 3600 rpm that is an engine, as no motor reaches the speed of its field."""
    found = (
        each
        for each in motors()
        if each.runs_at(speed) and any(math.isclose(power, own, rel_tol=SAME_POWER) for own in each.powers)
    )
    return max(found, key=lambda each: each.is_engine and each.rating.fuel == "petrol", default=None)


def motor_on(shaft: float, power: float, speed: float) -> Motor:
    """The user's own, of which only the shaft and the duty are known."""
    rating = Row(power=power, speed=speed, poles=2 if speed > 2000 * RPM else 4)
    return Motor(
        rating, Row(standard="motor with a", frame=f"{mm(shaft):g} mm shaft", shaft_diameter=shaft, shaft_length=None)
    )


@catalog_cache
def motor_for(name: str, power: float, speed: float) -> Motor:
    """The weakest of that name which gives the power at that speed."""
    named = [each for each in motors() if name == STANDARD or name in _names(each)]
    if name == STANDARD and (exact := motor_with(power, speed)):
        return exact
    # An engine can be run slower.
    running = [
        each
        for each in named
        if each.runs_at(speed) or (name != STANDARD and each.is_engine and speed < each.rating.speed)
    ]
    if not running:
        speeds = ", ".join(dict.fromkeys(f"{round(each.rating.speed / RPM, -2):g}" for each in named))
        which = "No standard motor or engine runs" if name == STANDARD else f"{name} does not run"
        raise InputError(f"{which} at {figures(speed / RPM)} rpm, but near {speeds} rpm.", "motor")
    if found := next((each for each in running if max(each.powers) * (1 + SAME_POWER) >= power), None):
        return found
    most = f"{running[-1].name} gives at most {POWER.text(max(running[-1].powers))} at that speed"
    raise InputError(f"{most}, and the load is {POWER.text(power)}.", "motor")


def _names(motor: Motor) -> list[str]:
    """The first is its own. An IEC frame also goes without its letter."""
    frame = motor.frame
    return list(
        filter(None, (frame.engine, frame.copy) if motor.is_engine else (frame.frame, frame.frame.rstrip("SML")))
    )


@catalog_cache
def _known_names() -> dict[str, str]:
    return {folded(name): name for each in motors() for name in _names(each)}


class MotorName(Reader):
    accepts = 'true, false, "own", a frame such as "90L" or "145T", or an engine such as "GX200"'

    def read(self, value: Any) -> str:
        typed = folded(value)
        if typed == OWN:
            return OWN
        if typed in ("true", "yes", STANDARD, "false", "no", NO_MOTOR):
            return STANDARD if typed in ("true", "yes", STANDARD) else NO_MOTOR
        known = _known_names()
        if (bare := typed.removeprefix("iec").removeprefix("nema").removeprefix("honda")) in known:
            return known[bare]
        hint = suggest(str(value), list(known.values()), "mdcad catalog motor_frames")
        raise InputError(f'"{value}" is no known frame or engine. {hint} `mdcad catalog engines` has the engines.')
