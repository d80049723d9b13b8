"""The two feed rolls with their shafts, and the sprung arms on which the upper one floats. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.catalogs import catalog
from mdcad.core.materials import material, usual
from mdcad.core.units import DEG, FORCE, MM, PRESSURE_VELOCITY, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.drives.placing import spin_of
from mdcad.machines.farm.cutter.cutting import NEAR
from mdcad.machines.farm.cutter.flywheel import flush
from mdcad.machines.farm.cutter.gearing import (
    LOWER,
    ROLL,
    SHAFT,
    SIDE,
    SOCKET,
    STEP,
    Gearing,
    across,
    hub_length,
    hung,
    side_view,
)
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.bosses import key_for, keyed_boss
from mdcad.machines.modules.journals import any_unit, size_unit
from mdcad.machines.modules.links import BRONZE, BUSH
from mdcad.machines.modules.placing import around, at, hull, listed, made, placed, ring, two_lines
from mdcad.machines.modules.plain_shaft import Bar as KeyedBar
from mdcad.machines.modules.plain_shaft import Diameters, Spindle, keyed_bar
from mdcad.machines.modules.springs import tension_spring
from mdcad.machines.modules.stations import Pull, Station
from mdcad.machines.modules.welding import cut_to, member, seam
from mdcad.mechanics import plain_bearings
from mdcad.mechanics.rotation import surface_speed
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate, Turned

SHAFT_STEEL, BUSH_METAL = "AISI 1045 CD", "SAE 660 bronze"
# A roll's tube and its wall; its flutes and their number; its hubs; and its play to each side plate.
TUBE, WALL, FLUTE, FLUTES, HUB, PLAY = 76.1, 4.0, 6.0, 10, 30.0, 2.0
# A bushed boss; the plate of an arm; the lever on which the springs pull, and how it leans back at rest.
BOSS, BOSS_LENGTH, ARM_PLATE, EAR, LEAN = 44.0, 40.0, 8.0, 102.0, 28 * DEG
# From the middle of a boss to the rim of its arm.
ARM_RIM = BOSS / 2 + 7
# The most of the throat's width that one spring serves.
SPRING_PITCH = 51.0
# The bars on which the springs hook, and the x of the fixed one.
TIE, ANCHOR_X = 25.0, 30.0


def tie_of(gearing: Gearing) -> complex:
    return gearing.pivot + cmath.rect(EAR, math.pi / 2 - LEAN)


def anchor_of(gearing: Gearing) -> complex:
    return complex(ANCHOR_X, round(gearing.pivot.imag + EAR))


def boss(bench: Bench, *places: Placement) -> Part:
    seat = SHAFT + 2 * BUSH
    shape = replace(Turned.cylinder(BOSS, BOSS_LENGTH, seat), fits=((seat, "H7"),))
    return made(
        "boss", shape, bench.material, *places, note="Ream each pair in line after welding. Fit a grease nipple."
    )


def pivot_bosses(gearing: Gearing) -> list[Placement]:
    """In the side plates, flush outside."""
    return [across(gearing.pivot, y) for y in (NEAR - SIDE, gearing.throat.far + SIDE - BOSS_LENGTH)]


class Rolls:
    """`speed` is theirs."""

    def __init__(self, bench: Bench, gearing: Gearing, speed: float, life: float) -> None:
        self.bench, self.gearing, self.speed, self.life = bench, gearing, speed, life
        self.near, self.far = NEAR - SIDE, gearing.throat.far + SIDE
        self.press, self.surge = bench.sheet["most_roll_force"], gearing.peak / gearing.torque
        self.mesh = across(LOWER, gearing.gear_plane, gearing.pivot - LOWER)
        self.arms = (self.near - PLAY - BOSS_LENGTH, self.far + PLAY)

    def assembly(self) -> Assembly:
        gearing, bench, parts = self.gearing, self.bench, self.gearing.gears.trial.parts
        bench.sheet.heading("Feed rolls")
        places = (LOWER, gearing.pivot, gearing.upper())
        spins = [spin_of(across(LOWER), self.mesh * parts[half].placements[0]) for half in ("pinion", "gear")] + [0.0]
        frames = [across(place) * Placement.turned(spin) for place, spin in zip(places, spins, strict=True)]
        lower, pivot, upper = bars = self._shafts()
        roll = self._roll().at(*(frames[i] * at(z=NEAR + PLAY) for i in (0, 2)))
        chain = across(gearing.pivot, gearing.chain_plane, gearing.upper() - gearing.pivot, -1)
        for bar, way, wheels in zip(
            bars,
            (-1, 1 / STEP, 1),
            (["roll_gears_pinion"], ["roll_gears_gear", "roll_chain_driver"], ["roll_chain_driven"]),
            strict=True,
        ):
            keys = (f"{each.name}_key" for each in bar.spindle.stations)
            bench.sheet.spin(way * self.speed, bar.spindle.name, *keys, *wheels, axis=(0.0, 1.0, 0.0))
        return assembly(
            "feed",
            *(each for bar, spin in zip(bars, spins, strict=True) for each in bar.members(spin)),
            *(
                assembly(
                    f"{bar.spindle.name.removesuffix('_shaft')}_seat",
                    roll.at(place),
                    Joint(f"{bar.spindle.name}_seat", "keyed", ("roll_hub", bar.spindle.name), bar.rated.label),
                )
                for bar, place in zip((lower, upper), roll.placements, strict=True)
            ),
            listed("roll_set_screw", "ISO 4029 set screw M8 x 25", 0.007, 2, "fastener"),
            *self._units(lower),
            *self._yoke(pivot, upper),
            *hung(bench, gearing.gears, self.mesh, ("lower_shaft", "pivot_shaft"), (None, None)),
            *hung(bench, gearing.last, chain, ("pivot_shaft", "upper_shaft"), frames[1:]),
            made(
                "gear_spacer",
                Turned.cylinder(SHAFT + 9, SOCKET + 1, SHAFT),
                bench.material,
                across(gearing.pivot, gearing.gear_plane - SOCKET - 1),
            ),
            Joint("gear_spacer", "fitted", ("gear_spacer", "pivot_shaft"), None),
            *self._gearbox(frames[0], lower),
        )

    def _station(
        self, name: str, start: float, length: float, torque: float, force: float = 0.0, pull: float = 0.0
    ) -> Station:
        """`force` is down, and `pull` may point any way. Both are as it slips on a full throat."""
        side = (start > self.far) - (start < self.near)
        loads: Keys = {
            "anywhere": pull / self.surge,
            "peak": abs(torque) * self.surge,
            "surge": self.surge,
            "rare": {"jam": pull * (1 - 1 / self.surge)} if pull else {},
        }
        return Station(
            name, side, start, start + length, start + length / 2, torque, Pull(-1j * force / self.surge), **loads
        )

    def _shafts(self) -> list[KeyedBar]:
        gearing, torque, unit = self.gearing, self.gearing.torque, any_unit("flange_unit", SHAFT)
        assert unit is not None
        teeth, chain = (
            math.hypot(gearing.gears["tangential_force"], gearing.gears["radial_force"]),
            gearing.last["shaft_load"],
        )
        box, out = gearing.reducer.row, mm(unit.center_depth)

        def hubs(name: str, way: int) -> list[Station]:
            starts = (NEAR + PLAY, gearing.throat.far - PLAY - HUB)
            grip = gearing.peak / (ROLL * MM)
            return [
                self._station(f"{name}_hub_{i}", y, HUB, -torque / 2, way * self.press / 2, grip)
                for i, y in enumerate(starts, 1)
            ]

        def wheel(stage: Sized, half: str, plane: float, way: int, turning: float, pull: float) -> Station:
            length = hub_length(stage, half)
            own = self._station(f"{stage.name}_{half}", plane - length * (way < 0), length, turning, pull=pull)
            return replace(own, key=stage.trial.parts.get(f"{half}_key"))

        lower = [
            *hubs("lower", 1),
            wheel(gearing.gears, "pinion", gearing.gear_plane, 1, -torque, teeth),
            self._station("gearbox", gearing.input.real - mm(box.width) / 2 + 8, mm(box.width) - 16, 2 * torque),
        ]
        spring = 1.5 * self.press
        pivot = [
            replace(wheel(gearing.last, "driver", gearing.chain_plane, -1, -STEP * torque, chain + spring / 4)),
            replace(wheel(gearing.gears, "gear", gearing.gear_plane, 1, STEP * torque, teeth + spring / 4)),
        ]
        upper = [wheel(gearing.last, "driven", gearing.chain_plane, -1, torque, chain), *hubs("upper", -1)]
        half = BOSS_LENGTH / 2
        found = []
        for name, place, bearings, speed, stations in (
            ("lower_shaft", LOWER, (self.near - out, self.far + out), -self.speed, lower),
            ("pivot_shaft", gearing.pivot, (self.near + half, self.far - half), self.speed / STEP, pivot),
            ("upper_shaft", gearing.upper(), (self.arms[0] + half, self.arms[1] + half), self.speed, upper),
        ):
            spindle = Spindle(name, across(place), bearings, speed, stations, usual(SHAFT_STEEL), self.life)
            found.append(keyed_bar(self.bench, spindle, Diameters(SHAFT, SHAFT), half - 6))
        return found

    def _roll(self) -> Assembly:
        bench, length, bore = self.bench, self.gearing.throat.width - 2 * PLAY, TUBE - 2 * WALL
        tube = cut_to(Section.circle(TUBE * MM, WALL * MM), length)
        hub = keyed_boss(bore, HUB, SHAFT, key_for(SHAFT))
        flutes = (Placement.turned(math.tau * i / FLUTES) * at(x=(TUBE + FLUTE) / 2) for i in range(FLUTES))
        tapped = "Drill and tap M8 through it and one hub, between two flutes, for a set screw."
        push = self.gearing.peak / (TUBE / 2 * MM)
        return weldment(
            "roll",
            made("roll_tube", tube, bench.material, at(), note=tapped),
            made(
                "roll_hub",
                hub,
                bench.material,
                at(),
                at(z=length - HUB),
                note="Weld them in with a keyed bar through both.",
            ),
            made("flute", cut_to(Section("flat", FLUTE * MM, FLUTE * MM), length), bench.material, *flutes),
            seam(
                bench,
                "roll_hub_weld",
                ("roll_hub", "roll_tube"),
                WALL,
                "Bevel, weld all round and grind flush.",
                joint="butt",
                rings=ring(bore),
                torque=self.gearing.peak,
                shear_y=self.press / 2,
            ),
            seam(
                bench,
                "flute_weld",
                ("flute", "roll_tube"),
                WALL,
                "Stitch it on both sides, with {leg} mm fillets.",
                0.1,
                stitched=length,
                lines=two_lines(25, FLUTE),
                shear_x=push,
            ),
        )

    def _units(self, lower: KeyedBar) -> list[Member]:
        unit, statics = any_unit("flange_unit", SHAFT), lower.statics
        assert unit is not None
        index = max((0, 1), key=lambda each: statics.reaction(each).greatest)
        sized, _ = size_unit(self.bench, "roll_bearing", unit, statics, index, self.speed, self.life)
        faces, half = [across(LOWER, self.near, 1, -1), across(LOWER, self.far)], mm(unit.bolt_spacing) / 2
        flipped, stud = Placement((0.0, 0.0, mm(unit.flange_thickness)), X, (0.0, 0.0, -1.0)), Bolt(10)
        lines = [face * flipped * at(x, y) for face in faces for x in (-half, half) for y in (-half, half)]
        stud.bear(self.bench, "roll_bearing_stud", statics.reaction(index, "jam").greatest / 2, SIDE)
        joint = stud.joint(
            self.bench,
            "roll_bearing_stud",
            ("roll_bearing", "side_plate"),
            SIDE + mm(unit.flange_thickness),
            lines,
            own_names=True,
        )
        self.bench.sheet.instruct(
            "assembly", "roll_bearing_stud", "Plug-weld the studs into the side plates, and grind them flush inside."
        )
        return [
            placed("roll_bearing", sized.part, *faces),
            flush(joint, stud, "stud {size}, 4.8, to weld in"),
            Joint("roll_bearing", "bearing", ("roll_bearing", "lower_shaft"), sized.label),
        ]

    def _yoke(self, pivot: KeyedBar, upper: KeyedBar) -> list[Member]:
        bench, gearing, steel = self.bench, self.gearing, self.bench.material
        ends, tie = (gearing.pivot, gearing.upper()), tie_of(gearing)
        springs, pull = self._springs()
        holes = (
            *(Contour.circle(BOSS, each.real, each.imag) for each in ends),
            Contour.circle(TIE, tie.real, tie.imag),
        )
        outline = hull([*(point for each in ends for point in around(each, ARM_RIM)), *around(tie, TIE / 2 + 8)])
        plates = (self.near - PLAY - 5, self.far + PLAY + 5 + ARM_PLATE)
        bosses = [across(each, y) for each in ends for y in self.arms]
        length = plates[1] - plates[0] + ARM_PLATE
        # A stalk at one side lifts that arm, and the tie brings the other along.
        twist = self.press / 4 * gearing.arm * MM
        bar = member(
            bench,
            "yoke_tie",
            pull * length / 4 * MM,
            twist,
            shape="round",
            diameter=TIE * MM,
            material=usual("AISI 1020 CD"),
        )
        yoke = weldment(
            "yoke",
            made("arm", Plate(outline, ARM_PLATE, holes), steel, *map(side_view, plates)),
            boss(bench, *bosses),
            made("yoke_tie", cut_to(bar, length), usual("AISI 1020 CD"), across(tie, plates[0] - ARM_PLATE)),
            seam(
                bench,
                "arm_boss_weld",
                ("boss", "arm"),
                BOSS / 2 - SHAFT / 2 - BUSH,
                rings=ring(BOSS),
                shear_y=self.press,
                moment_x=self.press * 12 * MM,
            ),
            seam(
                bench,
                "yoke_tie_weld",
                ("yoke_tie", "arm"),
                ARM_PLATE,
                "Weld on both sides of each arm with {leg} mm fillets.",
                side="both",
                rings=ring(TIE),
                torque=twist / 2,
                shear_y=pull / 2,
            ),
        )
        table = catalog("bush_materials")
        bench.sheet.cite(table.cited_for(metal := table.row(name=BUSH_METAL), BUSH_METAL))
        for name, shaft in (("pivot", pivot), ("upper", upper)):
            sheet = bench.sheet.of(f"{name}_bush")
            load = max(shaft.statics.reaction(i, "jam").greatest for i in (0, 1))
            pressure = sheet.step(
                plain_bearings.unit_load, sheet.note("load", load, FORCE, "W"), BOSS_LENGTH * MM, SHAFT * MM
            )
            pv = sheet.step(plain_bearings.pv, pressure, sheet.step(surface_speed, self.speed, SHAFT * MM))
            sheet.check("pv", demand=pv, capacity=metal.max_pv, dimension=PRESSURE_VELOCITY)
        bench.sheet.instruct(
            "maintenance",
            "feed rolls",
            "Grease the six bushes and the gears, and clear the chaff from under the rolls.",
            every="day",
        )
        seat = SHAFT + 2 * BUSH
        bush = replace(Turned.cylinder(seat, BOSS_LENGTH, SHAFT), fits=((seat, "r6"), (SHAFT, "E9")))
        bench.sheet.instruct(
            "assembly",
            "upper_shaft",
            "Slide it through the arms and the roll with its keys in, and then press in its bushes.",
        )
        groups = {"pivot": [*bosses[:2], *pivot_bosses(gearing)], "upper": bosses[2:]}
        return [
            yoke,
            *(
                assembly(
                    f"{name}_bushes",
                    made("bush", bush, material(BRONZE), *places),
                    Joint(f"{name}_bush_fit", "fitted", ("bush", "boss"), None),
                    Joint(f"{name}_bush", "bearing", ("bush", f"{name}_shaft"), MACHINE),
                )
                for name, places in groups.items()
            ),
            *springs,
        ]

    def _springs(self) -> tuple[list[Member], float]:
        """Side by side. Also gives their greatest pull together."""
        gearing, sheet, anchor = self.gearing, self.bench.sheet, anchor_of(self.gearing)
        pulls, lengths, count = [], [], math.ceil(gearing.throat.width / SPRING_PITCH)
        for turn, force in ((1, sheet["least_roll_force"]), (gearing.swing, self.press)):
            ear, arm = (turn * (each - gearing.pivot) for each in (tie_of(gearing), gearing.upper()))
            run = gearing.pivot + ear - anchor
            pulls.append(force * abs(arm.real) / abs((ear / run).imag * abs(run)))
            lengths.append(abs(run))
        travel, room = lengths[1] - lengths[0], lengths[0] - TIE
        (least, most), widest = (each / count for each in pulls), gearing.throat.width / count - 2
        coil = tension_spring(self.bench, "roll_spring", least, most, travel, room, False, widest)
        way = (tie_of(gearing) - anchor) / lengths[0]
        start, width = anchor + way * TIE / 2, gearing.throat.width
        places = (
            Placement((start.real, NEAR + width * share, start.imag), (0.0, 1.0, 0.0), (way.real, 0.0, way.imag))
            for share in ((i + 0.5) / count for i in range(count))
        )
        spring = placed("roll_spring", coil.part("roll_spring", least, room), *places)
        hooked = Joint("roll_spring", "pinned", ("roll_spring", "yoke_tie", "spring_bar"), MACHINE, 0.2)
        return [spring, hooked], pulls[1]

    def _gearbox(self, shaft: Placement, lower: KeyedBar) -> list[Member]:
        """With its worm under the roll's shaft. A right-hand worm then feeds toward the knives."""
        reducer, frame = self.gearing.reducer, across(LOWER, self.gearing.seat, 1)
        shape = reducer.shape(1, spin_of(frame, shaft))
        return [
            reducer.part(self.bench, "gearbox", shape, frame),
            Joint("gearbox_seat", "keyed", ("gearbox", "lower_shaft"), lower.rated.label),
        ]
