"""The machine `gearbox`."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, assembly
from mdcad.core.materials import Material, usual
from mdcad.core.records import Column, Table
from mdcad.core.units import FORCE, FRACTION, LENGTH, MM, POWER, SPEED, TORQUE, figures
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.bath import rate_bath
from mdcad.machines.gearbox.case import case_of, rate_walls, welded_case
from mdcad.machines.gearbox.covers import closures
from mdcad.machines.gearbox.inline import unit as inline
from mdcad.machines.gearbox.inline.stage import Planets
from mdcad.machines.gearbox.keys import MOST_RATIO, PLANETS, USUAL_RATIO, WORM, GearboxKeys
from mdcad.machines.gearbox.layout import CLEARANCE, RUNNING_GAP, Axle, Layout, gaps
from mdcad.machines.gearbox.meshes import FIRST_SHARE, Meshing
from mdcad.machines.gearbox.settling import END_LOAD, Settling, walls_of
from mdcad.machines.gearbox.shafts import END_LENGTH, SizedShaft, shaft_line, size_shaft
from mdcad.mechanics import gear_case
from mdcad.parts.gauges import Point, X, Y
from mdcad.parts.part import Part, Placement
from mdcad.parts.worm import WormShaft
from mdcad.sizing.duty import RATIO_TOLERANCE
from mdcad.sizing.preferences import preferring

CASE_STEEL = "AISI 1020 HR"
# In mm, the most by which teeth in mesh stand apart.
PLAY = 1.5


class Gearbox(GearboxKeys):
    """Spur or helical stages, a worm or a planetary set, in a welded case with an oil bath, bored seats and seals."""

    methods = (
        f"Left out, the stages are the fewest that keep each under {USUAL_RATIO:g}:1. Each is sized as its own kind, "
        "and then enlarged if its covers would touch or its pinion is thinner than its shaft.",
        "A pinion is cut on its shaft if it passes through the bearing's bore in the case, and is otherwise keyed. "
        "To assemble, begin with the fast shaft: hang each wheel in the case, slide its shaft in through one bore "
        "and through the wheel, and add spacer, bearings and covers. A hub is up to 8 mm longer than its key needs.",
        "Each shaft is rated turning either way: for fatigue, and without the service factor for slope and "
        "deflection. The load on a free end acts in the middle of that end, in its worst direction. Fix a journal "
        "as parts.shaft_2.diameter.",
        "Each bearing takes the thrust toward its own cover, and both are rated for all of it and for the greater "
        "radial load. Where no pitch line is fast enough to splash them, they are sealed ball bearings.",
        "The case follows Chernavsky's proportions. Its bearings sit in a thick pad on each wall, which is bored after "
        "welding. Walls, welds, screws and anchors are rated for the bearings' loads and the reaction.",
        "Every wheel dips in the oil; a shaft is set lower where its wheel would not. A worm lies under its wheel, in "
        "oil to its axis.",
        "A planetary set has a round case, filled to its axis, whose two halves clamp the ring. Each shaft is "
        "overhung from two sealed bearings in a nose, and is pushed aside by the planet that carries the most.",
        "Heat: the loss at full power, without a pause, against what the walls and the lid shed. The case, and then "
        "its slowest pair, is enlarged until the oil stays under 90 °C. Under chaff and dust, take a fifth off "
        "factors.heat_transfer. A worm's own worksheet has AGMA's heat balance too, and both must pass.",
    )
    limits = (
        f"It slows down: one to three stages of up to {MOST_RATIO:g}:1 each, or one worm, or one planetary set "
        "with spur teeth and a held ring. Bevel and herringbone stages are not laid out.",
        "It stands on its feet with level shafts. Journals of 15 to 90 mm, in metric sizes.",
        "A pitch line of up to 12 m/s, and a worm's of 10 m/s.",
        "Efficiencies, end loads and the rules for oil are round figures. The worksheet lists each with its source.",
    )
    not_checked = (
        "Torques beyond the service factor, as in starting or jamming; a thrust from outside on a shaft's end.",
        "The stiffness of the case, its noise, and fatigue of its welds. The strength of the lid and the covers.",
        "Scuffing, the oil's film, and starting in the cold. Heat from the sun or a motor.",
        "The floor and the anchors' grip in it. The guards that both shaft ends need; a case at 90 °C burns the skin.",
    )
    headline = (
        "ratio",
        "output_speed",
        "output_torque",
        "output_rotation",
        "efficiency",
        "input_diameter",
        "output_diameter",
        "input_load",
        "output_load",
        "oil",
        "oil_volume",
        "oil_temperature",
        "total_mass",
    )
    heeds = ("objective",)

    @property
    def steel(self) -> Material:
        return usual(CASE_STEEL)

    def candidates(self) -> Iterable[str]:
        stages = self.read_stages()
        alone = {WORM: "a worm stage", PLANETS: "a planetary stage"}
        return [alone.get(stages[0].kind, f"{len(stages)} stage{'s' * (len(stages) > 1)}")]

    def lay_out(self, size: str, bench: Bench) -> Assembly:
        # Its bearings and seals are metric, and no stock wheel fits their shafts.
        with preferring(stock="metric", supply="make"):
            return self._in_line(bench) if self.read_stages()[0].kind == PLANETS else self._in_box(bench)

    def _in_line(self, bench: Bench) -> Assembly:
        drum = inline.settled(self, bench)
        axles = [nose.axle for nose in drum.noses]
        self._state_flow(bench, [drum.planets], axles, 1)
        whole, shafts, lines, height = inline.put_together(bench, drum)
        _state_shafts(bench.sheet, shafts, lines, height, [(1, X)] * 2)
        return whole

    def _in_box(self, bench: Bench) -> Assembly:
        meshes, layout, inside, wall = Settling(self, bench).settled()
        self._state_flow(bench, meshes, layout.axles, _sense(layout.axles, layout.axles[-1]))
        members: list[Member] = []
        shafts: list[SizedShaft] = []
        bench.sheet.heading("Shafts")
        for bank in layout.banks:
            for axle in bank.axles:
                walls = walls_of(bank, wall)
                shafts.append(sized := size_shaft(self, bench, axle, bank, walls))
                members += [shaft_line(bench, sized, bank, walls), *closures(bench, sized, bank, walls)]
        _check_room(bench, layout)
        filling = rate_bath(self, bench, meshes, layout, inside)
        case = case_of(layout, inside, wall, max(mesh["center_distance"] for mesh in meshes), bench.sheet)
        rate_walls(layout, inside, wall, bench.material.static_strength, bench.sheet)
        housing, lid = welded_case(bench, case, shafts, self.service_factor, filling)
        lines = [each for each in members if isinstance(each, Assembly)]
        turns = [(_sense(layout.axles, axle), Y if layout.worms and not axle.index else X) for axle in layout.axles]
        _state_shafts(bench.sheet, shafts, lines, case.foot - case.base, turns)
        # Parallel shafts run along the world's X, with Z up.
        standing = Placement((0.0, 0.0, case.foot - case.base), Y, X)
        return assembly("gearbox", housing, *members, *_in_mesh(layout.axles), *lid).at(standing)

    def _state_flow(self, bench: Bench, meshes: Sequence[Meshing | Planets], axles: Sequence[Axle], sense: int) -> None:
        sheet, first, last = bench.sheet, axles[0].flow, axles[-1].flow
        sheet.heading("Duty")
        for name, value, dimension in (("speed", first.speed, SPEED), ("power", first.power, POWER)):
            sheet.note(name, value, dimension)
        sheet.note("torque", first.torque, TORQUE)
        for mesh in meshes:
            bench.adopt(mesh.stage.name, mesh.result())
            own = sheet.of(mesh.stage.name)
            own.note("ratio", mesh["ratio"], symbol="i")
            own.note("center_distance", mesh["center_distance"], LENGTH, "a")
            own.note("efficiency", mesh.efficiency, FRACTION, "eta", "with its bearings, seals and oil")
            if not mesh.stage.efficiency:
                bench.rule(mesh.rule)
        # The whole has its own limit, and the last stage makes up what the others miss.
        bench.answer(*(f"{mesh.stage.name}_ratio" for mesh in meshes))
        if sum(not mesh.stage.ratio for mesh in meshes) > 1:
            bench.rule(FIRST_SHARE)
        ratio = sheet.note("ratio", first.speed / last.speed, symbol="i")
        sheet.note("output_speed", last.speed, SPEED)
        sheet.note("output_power", last.power, POWER)
        sheet.note("output_torque", last.torque, TORQUE)
        sheet.note("efficiency", last.power / first.power, FRACTION, "eta")
        if wanted := self.wanted_ratio:
            error, remedy = abs(ratio / wanted - 1), f"The stages give {figures(ratio)}:1. Leave out one stage's ratio."
            sheet.limit("ratio", demand=error, capacity=RATIO_TOLERANCE, dimension=FRACTION, remedy=remedy)
            if error > 0.01:
                sheet.warn("ratio", f"The ratio is {figures(ratio)}, where {figures(wanted)} was wanted.")
        turning = "as the input" if sense > 0 else "against the input"
        sheet.note("output_rotation", turning, source="each seen along its shaft, in the direction of the power")
        for name, axle in (("input", axles[0]), ("output", axles[-1])):
            if self.given(f"{name}_load"):
                sheet.note(f"{name}_load", axle.load, FORCE, "F", "given")
            else:
                sheet.step(gear_case.overhung_load, bench.rule(END_LOAD), axle.flow.torque, name=f"{name}_load")
            sheet.note(f"{name}_diameter", axle.seating.end * MM, LENGTH, source="of the shaft's keyed end")
        bench.rule(END_LENGTH)


def _sense(axles: Sequence[Axle], axle: Axle) -> int:
    """About its own z, when the input turns x toward y."""
    worm = axles[0].wheels[0].part.shape
    return 1 if isinstance(worm, WormShaft) and worm.pair.left_hand else -1 if axle.index % 2 else 1


def _check_room(bench: Bench, layout: Layout) -> None:
    bench.rule(CLEARANCE)
    if layout.worms:
        return
    bench.rule(RUNNING_GAP)
    for name, stage, needed, distance in gaps(layout.axles):
        remedy = f"Give stage {stage + 1} a larger center_distance, or leave its sizes out."
        terms = {"demand": needed * MM - 1e-9, "capacity": distance * MM, "dimension": LENGTH, "remedy": remedy}
        bench.limit(f"stage_{stage + 1}", name, **terms)
    for axle in layout.axles:
        for wheel in (each for each in axle.wheels if each.cut):
            least, root = axle.seating.least_root(wheel.module) * MM - 1e-9, wheel.teeth.root * MM
            remedy = f"The pinion of {wheel.stage} is thinner than its shaft. Give it more teeth or a larger module."
            bench.limit(wheel.stage, f"{wheel.name}_root", demand=least, capacity=root, dimension=LENGTH, remedy=remedy)


def _in_mesh(axles: Sequence[Axle]) -> Iterator[Joint]:
    for one, other in itertools.pairwise(axles):
        driver, driven = one.wheels[-1], other.wheels[0]
        yield Joint(driven.stage, "mesh", (driven.name, one.name if driver.cut else driver.name), driven.stage, PLAY)


def _state_shafts(
    sheet: Worksheet,
    shafts: Sequence[SizedShaft],
    lines: Sequence[Assembly],
    lift: float,
    turns: Sequence[tuple[int, Point]],
) -> None:
    """`lift` is the height of the case's origin. `turns` have each shaft's sense, and its axis in the world."""
    columns = [Column("shaft"), Column("speed", SPEED), Column("torque", TORQUE), Column("height", LENGTH)]
    columns += [Column("journal", LENGTH), Column("bearings"), Column("radial load", FORCE), Column("thrust", FORCE)]
    rows = []
    for sized, line, (sense, axis) in zip(shafts, lines, turns, strict=True):
        axle, height = sized.axle, (sized.axle.center.imag + lift) * MM
        bearings = (axle.seating.journal * MM, str(axle.seating.bearing), sized.radial, axle.thrust)
        rows.append((axle.name, axle.flow.speed, axle.flow.torque, height, *bearings))
        sheet.note(f"{axle.name}_height", height, LENGTH, source="of its axis, above the ground")
        parts = (part.name for part in line.members if isinstance(part, Part))
        sheet.spin(sense * axle.flow.speed, *parts, axis=axis)
    sheet.tables.append(Table("Shafts", columns, rows))
