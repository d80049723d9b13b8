"""The machine `chaff_cutter`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Annotated

from mdcad.assembly.tree import Assembly, assembly, weldment
from mdcad.core.catalogs import InCatalog, Row, catalog
from mdcad.core.inputs import Measure, Value, key
from mdcad.core.units import FRACTION, LENGTH, MM, SPEED, Amount, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.farm.base import HAZARDS, ROUGH, FarmMachine, FramedTool, state_hazards
from mdcad.machines.farm.cutter import cutting
from mdcad.machines.farm.cutter.case import FOOT_PLATE, Case, case_parts, notch_of
from mdcad.machines.farm.cutter.cutting import FLOOR, NEAR, THROATS, Cut, Throat
from mdcad.machines.farm.cutter.flywheel import BLUNT, GAP, flywheel_parts, size_flywheel, tilt_of
from mdcad.machines.farm.cutter.gearing import ROLL, SLIP, hung, size_gearing
from mdcad.machines.farm.cutter.housing import BED, END, Housing, housing_parts, leg_of, shear_bar, window
from mdcad.machines.farm.cutter.rolls import Rolls
from mdcad.machines.modules.journals import pillow_blocks
from mdcad.machines.modules.placing import in_plane
from mdcad.machines.modules.rotors import BALANCE_GRADE, Rotor
from mdcad.machines.rig import duty, keys
from mdcad.machines.rig.rig import rigged
from mdcad.mechanics import chopping
from mdcad.parts.part import Part

CROP_NAMES = {
    **dict.fromkeys(("green", "fodder", "grass", "napier", "forage"), "green fodder"),
    **dict.fromkeys(("maize", "corn", "corn stalks", "silage"), "maize stalks"),
    **dict.fromkeys(("straw", "stover", "hay"), "dry straw"),
}
OWN_HAZARDS = {
    "feed": "Hands drawn in by crop wound around them. The rolls have no reversing or release bar, so keep the "
    "stop switch within reach of whoever feeds. Never shorten or open the chute.",
    "spout": "Stones and broken knives, which are thrown from the spout. The case is not rated to hold a knife.",
}
# The least diameter of the shaft, whose blocks lift it over the feed's gearbox; and its height above the floor.
LEAST_SHAFT, HEIGHT = 30.0, 800.0
# In kg for each mm of the throat's width, and besides: the feed with its housing, before it is drawn.
FEED_MASS = (0.15, 55.0)
SHAFT = "flywheel_shaft"


class ChaffCutter(FramedTool):
    """A flywheel chopper for fodder and straw: knives, shear bar, geared feed rolls and a closed chute, on a frame."""

    methods = (
        "The smallest throat, and then the fewest knives, that pass the capacity at a middle density and fill. The "
        "flywheel runs at least fast enough to throw the chaff out of its spout.",
        "The power is a specific energy times the capacity, and its cutting share goes with the number of cuts. The "
        "range is the lesser of what the throat passes and what the drive's power cuts, in a hard and an easy crop.",
        "The flywheel supplies each cut through a full throat. The knife's force peaks at twice its mean, and at twice "
        "that again when it is blunt; knife bolts, shear bar, shaft and bearings are rated for it.",
        "The side force may bend the flywheel and its shaft by half of the knife's gap. The shear bar is set in wide "
        "holes, and held by friction.",
        "A chain and a bought worm gearbox drive the lower roll, so their ratio sets the length of cut. Gears and "
        "a second chain drive the upper roll, which floats on springs. All are rated for the torque at which the "
        "rolls slip.",
        "Chute and spout are closed, and keep a child's arm from rolls and knives by the distances of ISO 13857.",
        *keys.METHODS,
    )
    limits = (
        ROUGH,
        "It is fed by hand, through a throat of up to 250 x 80 mm: about 5 t/h of green fodder, or 1.8 t/h of straw.",
        "A cut of 10 to 40 mm, but at most 35 mm with three knives and 26 mm with four.",
        "The knives are straight, and the spout is level: it blows no chaff into a silo.",
        "The feed's shafts, chains and gearbox are metric. The short chain to the upper roll has no take-up.",
        *keys.LIMITS,
    )
    not_checked = (
        *OWN_HAZARDS.values(),
        *HAZARDS.values(),
        "The wear and the chipping of knives; a stone or iron in the crop; how far the chaff is thrown.",
        *keys.NOT_CHECKED,
    )
    headline = (*FarmMachine.headline, "cut_length", "knives", "throat_width", "flywheel_diameter")
    sizes = ("throat_width", "knives")

    crop: Annotated[str, InCatalog("crops_chopping", "crop", aliases=CROP_NAMES)] = key(..., "what it cuts")
    cut_length: Annotated[Value, Measure(LENGTH, 10 * MM, 40 * MM)] = key(
        "15 mm", "wanted; the result has the exact one"
    )
    throat_width: Annotated[Value, Measure(LENGTH, 130 * MM, 250 * MM)] | None = key(None, "selected when left out")
    knives: Annotated[Value, Measure(least=2, most=4, whole=True)] | None = key(None, "selected when left out")

    @property
    def _crop(self) -> Row:
        return catalog("crops_chopping").row(crop=self.crop)

    def _throats(self) -> Iterator[Throat]:
        for width in [round(mm(self.throat_width), 3)] if self.throat_width else THROATS:
            yield from (Throat(width, knives) for knives in ([self.knives] if self.knives else (2, 3, 4)))

    def _speeds(self, bench: Bench, throat: Throat) -> tuple[float, float, float]:
        return cutting.speeds_of(bench, throat, self.capacity, self.cut_length)

    def candidates(self) -> Iterable[str]:
        """The first four that have the capacity, or else the one that comes closest."""
        bench = Bench(Worksheet(factors=self.factors), self.material, {})
        cutting.state_crop(bench, self._crop, self.capacity, self.cut_length)

        def lack(throat: Throat) -> float:
            least, needed, top = self._speeds(bench, throat)
            return max(1.0, least / top, needed / top)

        able = [each for each in self._throats() if lack(each) <= 1]
        return [str(each) for each in able[:4] or [min(self._throats(), key=lack)]]

    def lay_out(self, size: str, bench: Bench) -> Assembly:
        sheet, throat = bench.sheet, next(each for each in self._throats() if str(each) == size)
        power = cutting.state_crop(bench, self._crop, self.capacity, self.cut_length)
        least, needed, top = self._speeds(bench, throat)
        remedy = "The throat cannot pass so much. Cut longer, or leave throat_width and knives out."
        sheet.limit("capacity", demand=needed, capacity=top, dimension=SPEED, remedy=remedy)
        sheet.limit(
            "throw", demand=least, capacity=top, dimension=SPEED, remedy="It would feed too fast. Use fewer knives."
        )
        speed = top if self.source == "engine" else min(max(least, needed), top)
        cut = cutting.state_cut(bench, throat, speed, self.cut_length)
        case = Case(wheel := size_flywheel(bench, throat, cut, speed, self.cut_length))

        def tilt(shaft: float) -> tuple[float, ...]:
            return tilt_of(wheel, cut, case.bearings, shaft, self.shaft_material.elastic_modulus)

        bores = [each for each in pillow_blocks() if each >= LEAST_SHAFT]
        stiff = next(
            (each for each in bores if chopping.tilt_deflection(*tilt(each)) <= bench.rule(GAP) / 4), bores[-1]
        )
        first = Housing(size_gearing(bench.scratch(), throat, speed, self.cut_length, stiff, self.life))
        axle = duty.Axle(
            SHAFT, speed, case.bearings, self._rotors(bench, case, first, cut, power, speed), end=-1, least=stiff
        )
        rig = rigged(bench, self.drive(sense=-1), [axle], self._rooms(case, first, mm(cut.radius)))
        shaft = rig.shafts[SHAFT]
        speed, rail = abs(shaft.speed), shaft.rails[1].top
        sheet.heading("As built")
        moved = sheet.step(chopping.tilt_deflection, *tilt(shaft.diameter)) + sheet["arm_deflection"]
        sheet.limit("knife_gap", demand=moved, capacity=GAP.value / 2, dimension=LENGTH)
        housing = Housing(gearing := size_gearing(bench, throat, speed, self.cut_length, shaft.diameter, self.life))
        length = sheet.step(chopping.cut_length, ROLL * MM, SLIP.value, throat.knives, gearing.ratio)
        sheet.limit("cut_length", demand=abs(length / self.cut_length - 1), capacity=0.05, dimension=FRACTION)
        feed = sheet.step(chopping.feed_speed, length, throat.knives, speed)
        why = "the lesser of what the throat passes and what the drive's power cuts"
        self.state_capacity(
            sheet, *cutting.capacities(bench, self._crop, throat, feed, min(rig.source.usable, power)), why
        )
        self.state_rotor(sheet, speed, shaft.diameter * MM)

        bar, thick = shear_bar(bench, housing, cut, notch := notch_of(shaft.diameter))
        unit = pillow_blocks()[shaft.diameter]
        block = (case.bearings[1] + mm(unit.base_width) / 2 + 3, mm(unit.length) / 2 + 3)
        lower, hood = case_parts(
            bench,
            case,
            shaft.diameter,
            rail,
            housing.section(rail),
            window(housing, thick, notch),
            BLUNT.value * cut.force,
        )
        fixed, covers = housing_parts(bench, housing, cut, thick, rail, block)
        leg, anchors = leg_of(bench, housing, rail, -rig.height, FEED_MASS[1] + FEED_MASS[0] * throat.width)
        rotor = assembly("rotor", *flywheel_parts(bench, wheel, cut, speed, shaft.diameter, SHAFT, shaft.plain.label))
        chain = in_plane(0j, math.atan2(gearing.input.imag, gearing.input.real), gearing.sprockets[0])
        sprocket, *feeding = hung(bench, gearing.first, chain, (SHAFT, "gearbox"), (shaft.frame, None))
        assert isinstance(sprocket, Part)
        rig.spin(
            bench,
            SHAFT,
            "disk",
            "hub",
            "knife_bar",
            "knife",
            "collar",
            "feed_chain_driver",
            "knife_bolt",
            "knife_bolt_nut",
            "knife_bolt_washer",
        )
        self._instruct(bench, length)
        return rig.holding(
            weldment("case", *lower, *fixed, *leg),
            rig.bolt_down(bench, "foot_bolt", "case_foot", FOOT_PLATE, case.feet, shaft.rails[:1], cut.side),
            rig.bolt_down(bench, "bed_bolt", "bed", BED, (NEAR + 30, throat.far - 30), shaft.rails[1:], cut.side),
            anchors,
            shaft.turning(rotor.holding(sprocket.at(shaft.frame.inverse() * sprocket.placements[0]))),
            *bar,
            Rolls(bench, gearing, speed / gearing.ratio, self.life).assembly(),
            *feeding,
            *covers,
            *hood,
        )

    def _rotors(
        self, bench: Bench, case: Case, housing: Housing, cut: Cut, power: float, speed: float
    ) -> tuple[Rotor, ...]:
        wheel, gearing, share = case.wheel, housing.gearing, cutting.HEAD_SHARE.value
        mass, inertia = wheel.masses(self.material.density)
        flywheel = Rotor(
            "flywheel",
            *wheel.hub,
            mass,
            inertia,
            share * power,
            wheel.throat.radius,
            hubs=(wheel.hub,),
            force=cut.force / 2,
            thrust=-cut.side / 2,
            unbalance=mass * bench.rule(BALANCE_GRADE) * speed,
            jam=BLUNT.value * cut.force - cut.force / 2,
        )
        return flywheel, Rotor(
            "feed", *gearing.sprockets, 0.5, 0.0, (1 - share) * power, force=gearing.first["shaft_load"]
        )

    def _rooms(self, case: Case, housing: Housing, radius: float) -> duty.Case:
        throat, outside = case.wheel.throat, case.outside
        rooms = (
            duty.Room(case.faces, (-outside - 50, outside + 50), (-outside, outside)),
            duty.Room((0, END), (0, housing.far + 35), (-30, housing.top)),
            duty.Room(case.faces, (case.mouth - 1500, 0), (-outside, case.ceiling + 5)),
            duty.Room((case.bearings[1] + 60, housing.mouth), (-150, housing.far + 35), (-120, housing.top)),
            duty.Room((END - 80, housing.mouth), (NEAR - 20, throat.far + 20), (-HEIGHT, 0)),
        )
        loads = (
            duty.Load(case.mass(self.material.density), (sum(case.faces) / 2, -60, 0)),
            duty.Load(
                (FEED_MASS[1] + FEED_MASS[0] * throat.width) / 2, (case.bearings[1], NEAR + throat.width / 2, FLOOR)
            ),
        )
        return duty.Case(rooms, loads, HEIGHT, (-outside - 50, outside + 50), side=1, closed=radius)

    def _instruct(self, bench: Bench, length: float) -> None:
        sheet = bench.sheet
        state_hazards(sheet, **OWN_HAZARDS)
        # The feed's chain is rated for an oil can.
        bench.answer("feed_chain_lubrication")
        sheet.instruct("maintenance", "feed chains", "Oil both with a can.", every="day")
        sheet.instruct(
            "must", "stop switch", "Put a stop switch where whoever feeds it can strike it with a knee or either hand."
        )
        text = "It cuts {length} long. Another sprocket on the gearbox changes that in the ratio of the teeth."
        sheet.instruct("setting", "length of cut", text, length=Amount(length, LENGTH))
        text = "Stop, lock the flywheel and take the feed's cover off. Unhook the springs, and pull the crop back."
        sheet.instruct("hazard", "a choke", text)
        rolls = ("roll_tube", "lower_shaft", "roll_bearing", "arm", "pivot_shaft", "upper_shaft", "roll_gears_pinion")
        sheet.in_order("bed", *rolls, "gearbox", "feed_chain", "feed_cover")
        sheet.in_order("bed", SHAFT)
        sheet.in_order("bed", "disk", "knife", "shear_bar", "hood_rim", "feed_cover")
