"""The machine `screw_conveyor`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Annotated, Any

from mdcad.assembly.tree import Assembly
from mdcad.core.catalogs import InCatalog, catalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import Length, Measure, Multiplier, OneOf, Speed, Value, key
from mdcad.core.units import ANGLE, DEG, FORCE, GRAVITY, HOUR, LENGTH, MM, RPM, SPEED, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.motors.stock import MotorName
from mdcad.machines.bench import Bench
from mdcad.machines.farm.base import CROP_NAMES, HAZARDS, ROUGH, FarmMachine, state_hazards
from mdcad.machines.farm.conveyor import drive, ends, flow, screw, supports
from mdcad.machines.farm.conveyor.openings import flare, neck_top
from mdcad.machines.farm.conveyor.plan import MESH, Plan
from mdcad.machines.farm.conveyor.whole import put_together
from mdcad.machines.modules.guard import safe_distance
from mdcad.machines.rig.duty import Drive
from mdcad.machines.rig.head import Head
from mdcad.machines.rig.keys import prime_of
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import screw_conveyors
from mdcad.mechanics.crops import CROP_FLOW
from mdcad.mechanics.solve import round_up

SLOWEST_BELTED = Rule("slowest_belted_screw", 320 * RPM, f"that one belt reaches from a motor: {OWN}", SPEED)
SLOWEST_BY_ENGINE = Rule(
    "slowest_engine_screw", 240 * RPM, f"or its top speed, to bound the torque of a jam: {OWN}", SPEED
)
SLIDING = Rule("wall_over_repose", 15 * DEG, f"by which a hopper's wall is steeper: {RECALLED}", ANGLE)
UNDER_SPOUT = Rule("room_under_spout", 400 * MM, f"for a bucket: {OWN}", LENGTH)
STEEPEST_TROUGH, FLATTEST_WALL, LONGEST_TUBE = 20 * DEG, 45 * DEG, 12.0
# From this repose on, a trough suits a crop. A screw may run this much faster than it need, to spare a gearbox.
MEAL, SPARING = 35 * DEG, 1.6
NAMES = CROP_NAMES | {
    "meal": "maize meal",
    "cornmeal": "maize meal",
    "peanut": "groundnut",
    "sunflower seed": "sunflower",
}
UNIT_WARNINGS = ("thin_film", "minimum_load", "load_factor_range")
OWN_HAZARDS = {
    "screw": "Hands and feet in the screw, which takes them off. Never run it without its grates and covers, and never "
    "clear it while its source can start.",
    "grain": "Sinking into flowing grain, and the explosion of its dust. Overhead wires, while it is raised.",
}


class ScrewConveyor(FarmMachine):
    """A screw in a slow trough or a fast tube, level to upright, with its hopper, spout, supports and drive."""

    methods = (
        "A trough follows CEMA 350: a loading of 30 or 45 %, less 2 % a degree, and its friction, material and "
        "overload factors. Short flights under the hopper meter the crop to that loading.",
        "A tube has a flooded inlet, and conveys a third to a half of its swept volume, times a tabled factor for the "
        "incline. Its power is friction and lift, in the form of DIN 15262, and half as much again starts it full. It "
        "runs fast enough for grain to climb, and under the speed at which its capacity falls.",
        "The smallest screw that has the capacity is selected. Left out, the casing is a tube; but it is a trough for "
        "meal or paddy, from a motor and up to 20 deg, and where a tube would be too long.",
        "A motor drives a fast tube by one belt at the outlet. A slow screw, and any with an engine, is driven at the "
        "foot through a bought worm gearbox, whose input lies level at any incline.",
        "The bearing at the outlet takes the thrust, so the core is in tension. A trough has a hanger every 3.3 m or "
        "less; in a tube the flights ride on the crop. All that turns is also rated for the torque that stalls the "
        "source.",
        "Each flight is drawn out of a flat ring whose edges are as long as its two helices. That ring is its outline "
        "file.",
        "The casing is a beam on pinned trestles, rated when it is full. Beyond 60 deg it is stayed to a wall. Grates "
        "of 40 mm stand 200 mm from the flights, by ISO 13857.",
    )
    limits = (
        ROUGH,
        "Dry crops that flow: at 25 % moisture a tube takes twice the power. Nothing larger than a groundnut's shell.",
        "Screws of 95 to 250 mm in a tube of up to 12 m, and of 152 to 406 mm in a trough of up to 20 m and 20 deg. "
        "All are of full pitch, and in metric sizes.",
        "It is fixed to a floor, and has no wheels or winch. The capacity of a steep, small tube in paddy may be half "
        "of what is stated.",
    )
    not_checked = (
        *OWN_HAZARDS.values(),
        *HAZARDS.values(),
        "Wear of flights and casing, the bending of a flight by a stone, damage to the grain, and bridging in the "
        "hopper.",
        "Wind and snow; the floor, the wall and the anchors' grip in them; the whipping of a tube's screw when it is "
        "empty.",
    )
    headline = (*FarmMachine.headline, "diameter", "height", "inlet_height", "outlet_height")
    sizes = ("diameter", "speed", "height")

    crop: Annotated[str, InCatalog("crops_bulk", "crop", aliases=NAMES)] = key(..., "what it conveys")
    length: Annotated[Value, Measure(LENGTH, 1.5, 20.0)] = key(
        ..., "from the middle of the inlet to that of the outlet"
    )
    incline: Annotated[Value, Measure(ANGLE, 0.0, 90 * DEG)] = key("0 deg", "0 deg is level, and 90 deg is upright")
    casing: Annotated[str, OneOf("tube", "trough")] | None = key(None, "selected when left out")
    diameter: Length | None = key(None, "of the flights, in a standard size; selected when left out")
    speed: Speed | None = key(None, "of the screw, as it is wanted; from the capacity when left out")
    height: Annotated[Value, Measure(LENGTH, most=3.0)] | None = key(
        None, "of its axis at the foot; the least when left out"
    )
    motor: Annotated[str, MotorName()] | None = key(None, "the frame or engine that you have; selected when left out")
    service_factor: Multiplier | None = key(None, "multiplies the belt's load; 1.25 for a motor, 1.4 for an engine")

    @property
    def inherited(self) -> Mapping[str, Any]:
        """Its stubs, their rings and its gearbox are metric, and so all that sits on them is."""
        return {**super().inherited, "stock": "metric"}

    @property
    def _task(self) -> flow.Task:
        return flow.Task(catalog("crops_bulk").row(crop=self.crop), self.capacity, self.length, self.incline)

    def _screws(self) -> list[flow.Screw]:
        flat = self.incline <= STEEPEST_TROUGH + 1e-9
        troughs = [self.casing == "trough"] if self.casing else [True, False] if flat else [False]
        if self._task.crop.repose < MEAL - 1e-9 or self.source == "engine":
            troughs.reverse()
        found = [
            each for trough in troughs for each in flow.screws_for(trough) if trough or self.length <= LONGEST_TUBE
        ]
        if self.diameter:
            near = [each for each in found if abs(each.diameter - mm(self.diameter)) < 1]
            if not near:
                sizes = ", ".join(f"{each.diameter:g}" for each in found)
                raise InputError(f"is no standard size. Those that suit are {sizes} mm.", "diameter")
            return near
        return found

    def vet(self) -> None:
        super().vet()
        if self.casing == "trough" and self.incline > STEEPEST_TROUGH + 1e-9:
            raise InputError(f'is at most {ANGLE.text(STEEPEST_TROUGH)} for a trough. Use casing = "tube".', "incline")
        if self.length > LONGEST_TUBE and (self.casing == "tube" or self.incline > STEEPEST_TROUGH + 1e-9):
            raise InputError(f"is at most {LONGEST_TUBE:g} m for a tube, as its screw is one piece.", "length")
        self._screws()
        self._drive(1)

    def _drive(self, sense: int) -> Drive:
        return Drive(prime_of(self.source, self.motor, self.service_factor, self.life), sense)

    def _plan(self, bench: Bench, size: flow.Screw) -> Plan:
        slope = max(FLATTEST_WALL, self._task.crop.repose + bench.rule(SLIDING))
        return Plan(size, mm(self.length), self.incline, slope, safe_distance(MESH, "square"))

    def _speed(self, bench: Bench, size: flow.Screw) -> tuple[float, bool]:
        """That which is wanted, and whether one belt gives it."""
        least, needed, top = flow.speeds_of(bench, size, self._task)
        usual = min(bench.rule(SLOWEST_BY_ENGINE), 0.95 * top) if self.source == "engine" else 0.0
        speed, belted = self.speed or max(least, needed, usual), bench.rule(SLOWEST_BELTED)
        direct = self.source == "motor" and not size.trough and speed * (1 if self.speed else SPARING) >= belted
        speed = max(speed, belted) if direct else speed
        for name, demand, capacity, remedy in (
            ("top_speed", speed, top, "The screw would run too fast. Use a larger one, or two."),
            ("least_speed", least, speed, "The screw would run too slowly to lift the crop."),
            ("capacity", needed, 1.2 * speed, "The screw runs too slowly for that capacity."),
        ):
            bench.sheet.limit(name, demand=demand, capacity=capacity, dimension=SPEED, remedy=remedy)
        return speed, direct

    def _duty(self, size: flow.Screw) -> tuple[bool, flow.Flow]:
        """At the speed that is wanted: whether it has the capacity and can be driven, and what it takes."""
        trial = Bench(Worksheet(factors=self.factors), self.material, {})
        speed, direct = self._speed(trial, size)
        plan = self._plan(trial, size)
        found = flow.flow_at(trial, size, self._task, speed, bool(plan.hangers))
        return trial.sheet.passed and (direct or bool(drive.first_reducer(plan, speed, found.power / speed))), found

    def candidates(self) -> Iterable[str]:
        """A whole machine is slow to rate, so only the first three that have the capacity are tried."""
        screws = self._screws()
        able = [each for each in screws if self._duty(each)[0]]
        return [str(each) for each in able[:3] or [max(screws, key=lambda each: (not each.trough, each.diameter))]]

    def lay_out(self, size: str, bench: Bench) -> Assembly:
        sheet, chosen = bench.sheet, next(each for each in self._screws() if str(each) == size)
        plan, wanted = self._plan(bench, chosen), self._duty(chosen)[1]
        speed, direct = self._speed(bench, chosen)
        if direct:
            head, bore = self._belted(bench, plan, wanted, speed)
            geared, speed, jam = None, head.speed, head.peak_torque
        else:
            geared = drive.through_gearbox(bench, self._drive(-1), plan, wanted.starting, wanted.power, speed)
            head, speed, jam = geared.head, geared.speed, geared.jam
        built = flow.flow_at(bench, chosen, self._task, speed, bool(plan.hangers))
        self.state_capacity(sheet, built.least, built.greatest, "by how well the flights fill")
        if built.least > 1.3 * self.capacity and not self.speed:
            more = f"With a full hopper it conveys {CROP_FLOW.text(built.least, count=2)} or more."
            sheet.warn("capacity", f"{more} Meter its feed if what follows cannot take that.")
        effort = self._effort(bench, plan, built, speed, jam)
        if geared:
            top = ends.size_journal(bench, plan, "head", effort, self.life)
            foot: drive.Geared | ends.Journal = geared
        else:
            top = ends.size_journal(bench, plan, "head", effort, self.life, partial(drive.driven, head), bore)
            foot = ends.size_journal(bench, plan, "foot", effort, self.life)
        self.state_rotor(sheet, speed, (geared or top).end.diameter * MM)
        whole = put_together(bench, plan, effort, built.held, head, (foot, top), self._height(bench, plan, geared))
        self._instruct(bench, chosen)
        return whole

    def _belted(self, bench: Bench, plan: Plan, wanted: flow.Flow, speed: float) -> tuple[Head, float]:
        """With the diameter of the stub that a first pulley needs."""
        trial, own = bench.scratch(), self._drive(1)
        first = drive.belt_to_screw(trial, own, plan, wanted.starting, speed, ends.bores_for(plan)[0])
        effort = self._effort(trial, plan, wanted, first.speed, first.peak_torque)
        bore = ends.size_journal(trial, plan, "head", effort, self.life, partial(drive.driven, first)).end.diameter
        return drive.belt_to_screw(bench, own, plan, wanted.starting, speed, bore), bore

    def _effort(self, bench: Bench, plan: Plan, found: flow.Flow, speed: float, jam: float) -> screw.Effort:
        sheet, friction, diameter = bench.sheet, self._task.crop.friction, plan.screw.diameter * MM
        sheet.heading("Loads on the screw")
        torque = sheet.note("torque", found.power / speed, TORQUE, "T", "at its greatest capacity")
        sheet.note("jam_torque", jam, TORQUE, "T_p", "that stalls the source")
        hanging = GRAVITY * screw.mass_per_length(plan, self.material.density) * self.length * math.sin(self.incline)
        crop = sheet.step(
            screw_conveyors.crop_thrust,
            found.held * (1 if not plan.screw.trough else self._task.crop.trough_loading),
            self.incline,
            friction,
        )
        pushed = sheet.step(screw_conveyors.torque_thrust, torque, diameter, diameter, friction)
        thrust = sheet.note(
            "thrust", max(crop, pushed) + hanging, FORCE, "F", "the greater, and the screw's own weight"
        )
        plugged = sheet.step(screw_conveyors.torque_thrust, jam, diameter, diameter, friction, name="jam_thrust")
        return screw.Effort(speed, torque, jam, thrust, max(plugged + hanging, thrust), screw.end_weight(bench, plan))

    def _height(self, bench: Bench, plan: Plan, geared: drive.Geared | None) -> float:
        """Of the casing's origin, in mm."""
        sheet, spout = bench.sheet, min(map(plan.height, plan.spout[2:]))
        pivot = supports.lowest_pivot(plan) - plan.height(complex(plan.foot / 2, -plan.pivot))
        least = max(pivot, geared.lowest() if geared else 120 - plan.height(complex(-70, -plan.edge)), 60 - spout)
        height = mm(self.height) if self.height else round_up(max(least, mm(bench.rule(UNDER_SPOUT)) - spout), 10)
        if height < least:
            raise InputError(
                f"must be at least {LENGTH.text(round_up(least, 10) * MM)}, for the foot to clear the floor.", "height"
            )
        sheet.heading("Heights")
        sheet.note("height", height * MM, LENGTH, source="of the axis at the foot's plate")
        sheet.note(
            "inlet_height",
            (height + plan.height(neck_top(plan)[0]) + flare(plan)) * MM,
            LENGTH,
            source="of the hopper's rim",
        )
        sheet.note("outlet_height", (height + spout) * MM, LENGTH, source="of the spout's mouth")
        return height

    def _instruct(self, bench: Bench, size: flow.Screw) -> None:
        sheet = bench.sheet
        state_hazards(sheet, **OWN_HAZARDS)
        # No other unit would have a full film when it is slow, or more load when it is upright. Grease answers both.
        bench.answer(*(f"{side}_bearing_{name}" for side in ("foot", "head") for name in UNIT_WARNINGS))
        sheet.instruct(
            "must", "feed", "Feed it dry crop only. Run it empty before you stop it, and never with the spout buried."
        )
        sheet.instruct(
            "setting", "rotation", "Seen from the foot toward the outlet, the screw must turn counterclockwise."
        )
        sheet.in_order("flange", "head_stub", "head_box", "head_bearing", "spout_grate")
        sheet.in_order("flange", "foot_stub", "foot_box", "hopper_grate")
        if not size.trough:
            sheet.instruct(
                "setting", "tube", "Do not run it empty for long: the crop is what keeps the flights off the tube."
            )
        sheet.instruct("maintenance", "bearing units", "Give each one stroke of EP grease.", every=100 * HOUR)
        sheet.instruct(
            "maintenance",
            "screw",
            "Lift the hopper's grate, clear the foot, and look for worn flights.",
            every="season",
        )
