"""Sizes a drive train on stands: its stages and its stepped shafts, again and again until they agree."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from mdcad.assembly.tree import Assembly
from mdcad.core.errors import InputError, SizeError
from mdcad.core.quantities import read_quantity
from mdcad.core.units import LENGTH, RPM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.drives import carrying
from mdcad.machines.drives.carrying import Duty
from mdcad.machines.drives.flow import adopt_stages, check_motor, check_source_end, state_stages, summarize
from mdcad.machines.drives.stages import Carried, Stage
from mdcad.machines.drives.starting import rate_jams, rate_start, strengthen_chains
from mdcad.machines.drivetrain.fittings import Fitting, free_end, size_of
from mdcad.machines.drivetrain.layout import Arranging, Layout, sides_of
from mdcad.machines.drivetrain.placing import put_together
from mdcad.machines.drivetrain.room import check_room, spread
from mdcad.machines.drivetrain.running import Running
from mdcad.machines.modules.journals import flange_units, in_stock
from mdcad.machines.modules.shaft_line import can_assemble, needs_larger, seats, size_shaft
from mdcad.machines.modules.stations import Flow, Line
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import shafts

FIRST_SHEAR = Rule("least_journal_shear_share", 0.25, f"of the yield strength, to skip hopeless journals: {OWN}")
TOOL_SHAFT = Rule("least_tool_shaft", 0.025, f"under a working tool, as on built machines: {RECALLED}", LENGTH)
SLOWEST_MOTOR = 650 * RPM
MOST_PASSES = 28
# In mm, for a stand that a rotor's jam or fault would bend.
HEAVY_PLATES = (20.0, 25.0, 30.0, 40.0)


class Standing:
    def __init__(self, run: Running, bench: Bench) -> None:
        self.run, self.bench, self.keys, self.course = run, bench, run.keys, run.course
        self.stages, keys = run.course.stages, run.keys
        self.made = keys.made()
        for stage in self.stages:
            stage.on_made, stage.pins = tuple(self.made[index] for index in stage.shafts), bench.pins(stage.name)
            if stage.role.encloses:
                stage.usual["life"] = keys.life
        for number, sides in sides_of(self.course, {0: {1}} if run.source == "pedal" and self.made[0] else {}).items():
            self.stages[number - 1].sides = sides
        # Slower, it is a geared motor, whose bearings take more. One whose shaft is described is not standard.
        plain_motor = keys.source == "motor" and run.speed >= SLOWEST_MOTOR and not keys.source_shaft_length
        self.stages[0].on_motor = bool(keys.source_shaft) and plain_motor and self.stages[0].role.family == "loop"
        speeds = carrying.first_speeds(self.stages, run.speed, run.targets)
        self.share = run.share(speeds)
        plates = [0.0, *map(in_stock, HEAVY_PLATES)] if self.course.rotors else [0.0]
        self.plates = bench.sheet.pinned("least_plate", plates)
        self.options = [self._journals(index, speeds[index]) if own else [] for index, own in enumerate(self.made)]

    def assembly(self) -> Assembly:
        (train, layout, duty), bench, keys = self._settle(), self.bench, self.keys
        speeds = {index: flow.speed for index, flow in duty.flows.items()}
        self.run.state_source(bench, duty.flows[0])
        state_stages(bench.sheet, train, keys.service, warns=not self.course.rotors)
        self.run.state_output(bench, speeds, self.share, layout.lines[self.course.output].sense)
        adopt_stages(bench, train, hard=bool(self.course.rotors))
        if keys.source_shaft and train[0].result and not self.stages[0].role.encloses:
            check_source_end(bench, layout.lines[0], keys.source_shaft, keys.source_shaft_length)
            check_motor(train[0], bench.sheet)
        if self.course.rotors:
            rated = self.run.rated(duty.flows[0])
            rate_start(bench, keys.source, rated, train, speeds, self._inertias(train))
            rate_jams(bench, train, duty.peaks, speeds)
            self.run.state_peak(bench, duty.flows[0])
        made = {line.index: size_shaft(bench, line, keys.material, keys.life) for line in layout.lines if line.made}
        for shaft in made.values():
            bench.sheet.chose(f"{shaft.line.name}_journal", shaft.line.journal)
            shaft.state_order(bench.sheet)
            check_room(bench.sheet, shaft, layout.lines, train)
        if self.course.rotors:
            bench.sheet.chose("least_plate", self.plates[0])
        whole = put_together(bench, train, layout, made)
        summarize(bench.sheet, train, [(each.line.name, each.shaft, each.bearings) for each in made.values()])
        return whole

    def _settle(self) -> tuple[list[Carried], Layout, Duty]:
        """Journals and centers only ever grow, so this ends."""
        run, service = self.run, self.keys.service
        for _ in range(MOST_PASSES):
            journals, (reaching, powers, output) = [each[0] if each else None for each in self.options], self.share
            train, speeds = carrying.carry(self.stages, run.speed, reaching, run.targets, service, self._bore)
            flows = {index: Flow(speed, powers[index]) for index, speed in speeds.items()}
            duty = Duty(flows, {}, {}, service)
            if self.course.rotors:
                first = run.peak(flows[0])
                duty = Duty(flows, *carrying.peaks(train, speeds, first, self._inertias(train), service), service)
                if strengthen_chains(train, duty.peaks):
                    continue
            layout = Arranging(self.course, train, journals, duty, self.plates[0]).laid(
                run.sense, self._ends(flows[0], output)
            )
            self.share = run.share(speeds)
            steady = all(math.isclose(a, b, rel_tol=1e-4) for a, b in zip(reaching, self.share[0], strict=True))
            steady &= math.isclose(output, self.share[2], rel_tol=1e-4)
            grown = [self._grow(line) for line in layout.lines if line.made]
            if not any(grown) and not spread(train, layout.lines) and steady:
                if not (waiting := [stage for stage in self.stages if stage.waits and stage.changes_speed]):
                    if len(self.plates) > 1 and self._bends(train, layout):
                        del self.plates[0]
                        continue
                    self.share = (reaching, powers, output)
                    return train, layout, duty
                for stage in waiting:
                    stage.waits = False
        raise SizeError("the stages' ratios keep changing with the load. Give each stage its teeth or diameters.")

    def _bends(self, train: Sequence[Carried], layout: Layout) -> bool:
        """Whether a stand's plate is too thin for the jam or the fault of a rotor."""
        trial, keys = self.bench.scratch(), self.keys
        made = {line.index: size_shaft(trial, line, keys.material, keys.life) for line in layout.lines if line.made}
        first = len(trial.sheet.checks)
        put_together(trial, train, layout, made)
        stands = {f"stand_{number + 1}" for number in range(len(made))}
        return any(check.owner in stands and not check.passed for check in trial.sheet.checks[first:])

    def _inertias(self, train: Sequence[Carried]) -> dict[int, float]:
        found = dict.fromkeys(range(self.course.count), 0.0)
        for stage, keys in self.course.rotors:
            found[stage.shaft] += size_of(keys)[1]
        for stage, _, result in train:
            found[stage.shaft] += result.worksheet["inertia"] if result and stage.kind == "flywheel" else 0.0
        return found

    def _ends(self, first: Flow, output: float) -> list[tuple[int, Fitting]]:
        index, fittings = self.run.input_end(first)
        ends = [(index, each) for each in fittings]
        if self.course.free and self.made[self.course.output]:
            ends.append((self.course.output, free_end("output", 1, output, self.keys.output_load or 0.0)))
        return ends

    def _halves_on(self, shaft: int) -> tuple[list[int], list[float | None], list[str]]:
        """Along it: the side on which each hangs, its bore if that is given, and the key of that bore."""
        halves = [(stage, half) for stage in self.stages for half, on in enumerate(stage.shafts) if on == shaft]
        sides, bores = [stage.sides[half] for stage, half in halves], [stage.given_bore(half) for stage, half in halves]
        return sides, bores, [_bore_name(*each) for each in halves]

    def _bore(self, stage: Stage, half: int) -> float | None:
        if not (options := self.options[index := stage.shafts[half]]):
            return mm(self.keys.source_shaft) if self.keys.source_shaft and not index else None
        sides, given, keys = self._halves_on(index)
        return seats(options[0], sides, given)[keys.index(_bore_name(stage, half))]

    def _journals(self, index: int, speed: float) -> list[float]:
        """Those over which every wheel can reach its seat, and that are not hopelessly thin."""
        name, (sides, bores, keys) = f"shaft_{index + 1}", self._halves_on(index)
        options = sorted(flange_units())
        named = [key for key, bore in zip(keys, bores, strict=True) if bore]
        if "diameter" in self.keys.parts.get(name, {}):
            where = f"parts.{name}.diameter"
            try:
                options = [mm(read_quantity(self.keys.parts[name]["diameter"], LENGTH))]
            except InputError as error:
                raise InputError(error.cause, where) from None
            if options[0] not in flange_units():
                raise InputError(f"is the bore of no flange unit. They are {_bores()}.", where)
            named.append(where)
        if not (options := [journal for journal in options if can_assemble(journal, sides, bores)]):
            others = " and ".join(named[1:]) or f"the bearing units, whose bores are {_bores()}"
            rule = "a wheel on an end has the bearing's bore, and each one further in needs 3 mm more than the last"
            raise InputError(f"conflicts with {others}: on {name}, {rule}.", named[0])
        options, torque = self.bench.sheet.pinned(f"{name}_journal", options), self.share[1][index] / speed
        shear = self.bench.rule(FIRST_SHEAR) * self.keys.material.static_strength
        least = mm(shafts.torsion_diameter(self.keys.service * torque, shear)) - 5
        if any(stage.shaft == index for stage, _ in self.course.rotors):
            least = max(least, mm(self.bench.rule(TOOL_SHAFT)))
        return [journal for journal in options if journal >= least] or options[-1:]

    def _grow(self, line: Line) -> bool:
        """Drops half of the journals that fail. Wheels on a larger one get shorter hubs, and so load it less."""
        failing, options = 0, self.options[line.index]
        while failing < len(options) - 1 and needs_larger(
            self.bench, replace(line, journal=options[failing]), self.keys.material, self.keys.life
        ):
            failing += 1
        del options[: math.ceil(failing / 2)]
        return failing > 0


def _bores() -> str:
    return f"{', '.join(f'{each:g}' for each in flange_units())} mm"


def _bore_name(stage: Stage, half: int) -> str:
    return f"{stage.where}.{stage.bore_key(half)}"
