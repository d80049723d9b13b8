"""The machine `hammer_mill`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Annotated

from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.catalogs import InCatalog, Row, catalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import Measure, Value, key
from mdcad.core.units import FRACTION, GRAVITY, LENGTH, MASS, MM, SPEED, VELOCITY, mm
from mdcad.machines.bench import Bench
from mdcad.machines.farm.base import CROP_NAMES, ESTIMATED, HAZARDS, RATED_POWER, ROUGH, FramedTool, state_hazards
from mdcad.machines.farm.chutes import check_reach
from mdcad.machines.farm.hubs import keyed_on, under_shafts
from mdcad.machines.farm.mill import advice
from mdcad.machines.farm.mill.case import INLET, OPEN, RIM, MillCase, base, closure, lid
from mdcad.machines.farm.mill.hopper import Hopper, hopper_for, hopper_on_lid
from mdcad.machines.farm.mill.rating import Grinding, rate_rotor, select_rotor
from mdcad.machines.farm.mill.rotor import Hammer, HammerRotor, rotor_on
from mdcad.machines.farm.seams import BEARING, DENSITY
from mdcad.machines.farm.studies import rotor_studies
from mdcad.machines.modules.rotors import BALANCE_GRADE, Rotor
from mdcad.machines.rig import keys as rig_keys
from mdcad.machines.rig.duty import Axle, Case, Load, Room
from mdcad.machines.rig.rig import rigged
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import crops, milling, rotation, rotors
from mdcad.mechanics.crops import CROP_FLOW
from mdcad.mechanics.solve import round_up

SHAFT = "rotor_shaft"
DRIVE = Rule("drive_share", 0.9, f"of the source's power that grinds: {OWN}", FRACTION)
ENERGY_SLOPE = Rule("screen_exponent", 1.0, "of the energy against the size of the holes, as the rows of maize have it")
CASE_PLATE = Rule("least_case_plate", 4 * MM, f"around a rotor: {RECALLED}", LENGTH)
PIERCING = Rule("piercing_margin", 1.25, f"on the thickness that a missile just passes: {RECALLED}")
HOPPER_TIME = Rule("hopper_seconds", 120, f"of grinding that a hopper holds, within 20 to 30 kg: {OWN}")
SACK = Rule("spout_height", 350 * MM, f"above the floor, for a sack or a tub: {OWN}", LENGTH)
# Up to that power of the source, in W: the hammer in mm, and its tip speed.
ROTORS = (
    (2500, Hammer(90, 30, 3), 75),
    (8000, Hammer(110, 40, 5), 80),
    (15000, Hammer(130, 40, 5), 80),
    (math.inf, Hammer(150, 50, 5), 80),
)
# Stock pulleys give the speed within this.
FASTEST = 1.05
# In mm: finer holes than these make flour; and the sheets that are perforated.
FLOUR, SCREEN_SHEETS = 2.0, (0.8, 1.0, 1.5, 2.0, 3.0)
# In N: where a hammer's pull with its safety factor is more, each foot has two bolts.
ONE_BOLT = 5500.0
COUNTS = (8, 16, 24, 32)


def _within(least: float, most: float) -> Measure:
    return Measure(LENGTH, least * MM, most * MM)


class HammerMill(FramedTool):
    """Swinging hammers over a screen, in a case that opens, on a frame with its source, belts and guard."""

    methods = (
        "Power is the capacity times the middle of the crop's range of specific energy, which varies inversely with "
        "the screen's holes. Set factors.specific_energy where you have measured it.",
        "The screen covers half a turn, with 120 cm² for each kW; that gives the chamber's width. The power gives "
        "the hammer, and the hammer the rotor: its hole makes the tip the center of percussion of a plain bar. The "
        "pins lie at 2.25 times the length from pin to tip, after Melnikov.",
        "Each hammer sweeps a track of its own. A pin is a simple span between disks, under its hammers, its spacers "
        "and itself. Pins, holes and eyes are held to allowed stresses that include their margin, and the disks' "
        "hoop stress to yield. The lightest rotor that passes is selected.",
        "A lost hammer leaves its whole pull as a turning force, which shaft, bearings, bolts and frame must hold. "
        "The case is thicker than the plate that the hammer would pierce, by the Ballistic Research Laboratory's "
        "formula, and its seams and bolts are rated for the hammer's pull.",
        "A welded grate keeps hands from the inlet, and the screen from the outlet, by ISO 13857.",
        *rig_keys.METHODS,
    )
    limits = (
        "Dry grain, of 15 % moisture at most; damper grain blinds the screen. Cobs and hay do not pass the grate.",
        "Screens of 0.8 to 8 mm, and tip speeds of 60 to 100 m/s. The meal falls by its weight: there is no fan.",
        ROUGH,
        *rig_keys.LIMITS,
    )
    not_checked = (
        *advice.HAZARDS.values(),
        *HAZARDS.values(),
        "Wear of hammers, pins and screen, and the fineness of the meal.",
        *rig_keys.NOT_CHECKED,
    )
    headline = (*FramedTool.headline, "tip_diameter", "chamber_width", "hammers", "loading_height")

    crop: Annotated[str, InCatalog("crops_grinding", "crop", CROP_NAMES)] = key(..., "what it grinds")
    screen: Annotated[Value, _within(0.8, 8)] = key("3 mm", "the diameter of its holes")
    tip_speed: Annotated[Value, Measure(VELOCITY, 60, 100)] | None = key(
        None, "of the hammers; 80 m/s, or 75 in the smallest mill"
    )
    hammer_length: Annotated[Value, _within(80, 180)] | None = key(None, "selected when left out")
    hammer_width: Annotated[Value, _within(25, 60)] | None = key(None, "selected when left out")
    hammer_thickness: Annotated[Value, _within(3, 10)] | None = key(None, "selected when left out")
    hammers: Annotated[Value, Measure(least=8, most=32, whole=True)] | None = key(
        None, "8, 16, 24 or 32; selected when left out"
    )
    pin_diameter: Annotated[Value, _within(10, 30)] | None = key(None, "selected when left out")
    disk_thickness: Annotated[Value, _within(3, 20)] | None = key(None, "of every disk; selected when left out")

    def vet(self) -> None:
        super().vet()
        if self.hammers not in (None, *COUNTS):
            raise InputError("must be 8, 16, 24 or 32, so that the four pins are balanced at both ends.", "hammers")

    @property
    def listed(self) -> Row:
        """The crop's row with the nearest screen."""
        rows = [row for row in catalog("crops_grinding").whole if row.crop == self.crop]
        return min(rows, key=lambda row: abs(math.log(row.screen / self.screen)))

    def candidates(self) -> Iterable[str]:
        return [f"for {self.crop} on a {LENGTH.text(self.screen)} screen"]

    def lay_out(self, size: str, bench: Bench) -> Assembly:
        sheet, duty = bench.sheet, self._duty(bench)
        fastest = duty._replace(speed=FASTEST * duty.speed)
        sizes = (each and mm(each) for each in (self.pin_diameter, self.disk_thickness))
        rotor = select_rotor(bench, fastest, self.hammers, *sizes)
        hammer, screen = rotor.hammer, mm(self.screen)
        thickness = max(each for each in SCREEN_SHEETS if each <= max(0.7 * screen, SCREEN_SHEETS[0]))
        wall = self._wall(bench, hammer, fastest.speed)
        case = MillCase(round(hammer.radius + mm(duty.gap), 1), rotor.width / 2, thickness, wall)
        grain = min(max(bench.rule(HOPPER_TIME) * self.capacity, 20), 30)
        hopper = hopper_for(case, grain / self.listed.bulk_density)
        height = 10 * math.ceil((case.depth + mm(bench.rule(SACK))) / 10)
        rig = rigged(bench, self.drive(), [self._axle(bench, rotor, case, fastest)], _room(case, hopper, height, grain))

        shaft = rig.shafts[SHAFT]
        sheet.heading("As it runs")
        self.state_rotor(sheet, shaft.speed, shaft.diameter * MM)
        sheet.step(rotation.surface_speed, shaft.speed, 2 * hammer.radius * MM, name="tip_speed")
        remedy = "The pulleys turn it faster than a lost hammer was rated for. Give a tip_speed a little higher."
        sheet.limit("rated_speed", demand=shaft.speed, capacity=fastest.speed, dimension=SPEED, remedy=remedy)
        rate_rotor(bench, sheet, rotor, duty._replace(speed=shaft.speed), shaft.diameter)
        sheet.study(rotor_studies, rotor, shaft.speed, bench.material)
        pull, tips = sheet["hammer_force"], hammer.pin_radius + hammer.corner
        turning = rotor_on(bench, rotor, shaft.diameter, shaft.peak_torque, pull)
        opening = self._rate_flow(bench, case, hopper, rig.source.usable, rig.height)

        sheet.heading("Case and hopper")
        check_reach(bench, "outlet", screen, "round", case.radius + thickness - tips)
        weight = GRAVITY * (grain + sheet.note("case_mass", _case_mass(case), MASS, source=ESTIMATED))
        lower, foot = base(bench, case, shaft.diameter, shaft.rails[0].top, pull, weight)
        upper = assembly(
            "top",
            lid(bench, case, shaft.diameter, pull, GRAVITY * grain),
            *hopper_on_lid(bench, hopper, tips, opening, GRAVITY * grain),
        ).swinging([case.opened(share * OPEN) for share in (0, 0.25, 0.6, 1)])
        sieve, *shut = closure(bench, case, screen, pull)
        spots = [y + aside for y in case.feet for aside in ((-20, 20) if pull * sheet.required > ONE_BOLT else (0,))]
        feet = rig.bolt_down(bench, "case_bolt", "case_foot", foot, spots, shaft.rails, force=pull)
        sheet.in_order("base_side", SHAFT, "screen", "lid_side")
        advice.instruct(sheet, rotor, case, self.screen)
        state_hazards(sheet, **advice.HAZARDS)
        turning = keyed_on(bench, rig, SHAFT, turning, "rotor_hub")
        return under_shafts(rig, lower).holding(turning, feet, sieve, upper, *shut)

    def _duty(self, bench: Bench) -> Grinding:
        sheet, row = bench.sheet, self.listed
        sheet.heading("Duty")
        sheet.cite(catalog("crops_grinding"))
        sheet.note("capacity", self.capacity, CROP_FLOW, "q")
        sheet.note("screen", self.screen, LENGTH, "s")
        least, greatest = (
            sheet.step(
                milling.screen_energy, getattr(row, name), row.screen, self.screen, bench.rule(ENERGY_SLOPE), name=name
            )
            for name in ("least_energy", "greatest_energy")
        )
        energy = sheet.step(crops.specific_energy, least, greatest)
        power = sheet.step(crops.crop_power, energy, self.capacity, name="power") / bench.rule(DRIVE)
        usual, tip_speed = next((hammer, speed) for most, hammer, speed in ROTORS if power <= most)
        usual = usual._replace(width=max(usual.width, round_up(1.6 * mm(self.pin_diameter or 0), 10)))
        given = (self.hammer_length, self.hammer_width, self.hammer_thickness)
        hammer = Hammer(*(mm(own) if own else each for own, each in zip(given, usual, strict=True)))
        speed = sheet.step(
            crops.speed_for_tip, self.tip_speed or tip_speed, 2 * hammer.radius * MM, name="wanted_speed"
        )
        flour = mm(self.screen) < FLOUR
        if flour:
            sheet.warn("fine_screen", advice.FINE_SCREEN)
        gap = sheet.note("tip_gap", (8 if flour else 12) * MM, LENGTH, "s", "4 to 8 mm for flour, 12 to 14 for feed")
        return Grinding(hammer, speed, power, gap)

    def _wall(self, bench: Bench, hammer: Hammer, speed: float) -> float:
        sheet = bench.sheet
        sheet.heading("A lost hammer, at the highest speed that stock pulleys may give")
        motion = (hammer.mass, speed, hammer.pin_radius * MM, hammer.offset * MM)
        sheet.step(milling.hammer_force, *motion, name="lost_hammer_force")
        energy = sheet.step(milling.thrown_energy, *motion)
        pierced = sheet.step(milling.pierced_thickness, energy, hammer.width * MM, hammer.thickness * MM)
        least = max(bench.rule(CASE_PLATE), bench.rule(PIERCING) * pierced)
        wall = sheet.note("case_thickness", next((t for t in (4, 5, 6) if t >= mm(least)), 8) * MM, LENGTH, "t")
        sheet.check("case_piercing", demand=pierced, capacity=wall, dimension=LENGTH, required=PIERCING.value)
        return mm(wall)

    def _axle(self, bench: Bench, rotor: HammerRotor, case: MillCase, fastest: Grinding) -> Axle:
        sheet, radius, speed = bench.sheet, rotor.hammer.radius, bench.sheet["wanted_speed"]
        sheet.heading("Loads on the shaft")
        allowed = sheet.step(rotors.allowed_unbalance, rotor.mass, bench.rule(BALANCE_GRADE), speed)
        tool = Rotor(
            "rotor",
            -rotor.reach,
            rotor.reach,
            rotor.mass,
            rotor.inertia,
            sheet["power"],
            radius,
            rotor.hubs,
            force=sheet.step(rotation.net_pull, sheet["power"], speed * radius * MM, name="crop_force"),
            unbalance=sheet.step(rotors.unbalance_force, allowed, fastest.speed),
            fault=sheet["lost_hammer_force"],
            # The hammers swing back, so a choke cannot wedge the rotor.
            jam=0.0,
        )
        return Axle(SHAFT, speed, (-case.outside - BEARING, case.outside + BEARING), (tool,))

    def _rate_flow(self, bench: Bench, case: MillCase, hopper: Hopper, usable: float, height: float) -> float:
        """Gives the gate's opening at the capacity, in mm."""
        sheet, row = bench.sheet, self.listed
        sheet.heading("Capacity")
        share = sheet["specific_energy"] / crops.specific_energy(sheet["least_energy"], sheet["greatest_energy"])
        hard, easy = (share * sheet[f"{end}_energy"] for end in ("greatest", "least"))
        power = min(usable, sheet["power"])
        self.state_capacity(sheet, crops.crop_flow(power, hard), crops.crop_flow(power, easy), RATED_POWER)

        def flow(opening: float) -> tuple[float, ...]:
            return row.bulk_density, max(opening, 2 * case.half) * MM, min(opening, 2 * case.half) * MM, row.kernel

        wide = sheet.step(milling.slot_flow, *flow(2 * INLET), name="inlet_flow")
        sheet.limit("inlet_flow", demand=self.capacity, capacity=wide, dimension=CROP_FLOW)
        openings = range(math.ceil(2 * mm(row.kernel)), round(2 * INLET))
        opening = next((each for each in openings if milling.slot_flow(*flow(each)) >= self.capacity), 2 * INLET)
        sheet.note("gate_opening", opening * MM, LENGTH, source="at which that flow is the capacity")
        sheet.note("hopper_holds", hopper.volume * row.bulk_density, MASS, source="of the crop, to the brim")
        sheet.note("loading_height", (height + hopper.top) * MM, LENGTH, source="of the hopper's rim")
        return opening


def _case_mass(case: MillCase) -> float:
    """With the hopper, before it is drawn."""
    sides = 2 * case.passage * (0.6 * case.depth + 0.8 * case.top)
    around = 2 * (case.depth + 1.5 * case.top) * 2 * case.half
    return DENSITY * case.wall * (2 * sides + around) * MM**3 + 18


def _room(case: MillCase, hopper: Hopper, height: float, grain: float) -> Case:
    x, y = hopper.halves(hopper.rise)
    across, end = (-case.outside, case.outside), case.passage + case.wall + RIM
    rooms = (
        Room(across, (-end, end), (-case.depth, 0)),
        Room(across, (-case.end, case.hinge + 20), (-30, case.top)),
        Room((-x, x), (-y, y), (case.top, hopper.top)),
        Room(across, (-200, 200), (-height + 100, -case.depth)),
    )
    loads = (Load(_case_mass(case), (0, 0, 0)), Load(grain, (0, 0, hopper.top - hopper.rise / 2)))
    return Case(rooms, loads, height, rails=(-case.end, case.end), side=-1, closed=case.radius)
