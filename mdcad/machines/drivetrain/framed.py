"""Puts a drive train on a frame: its shafts become the axles of a rig, and all else a fitting on one of them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.errors import InputError
from mdcad.core.units import mm
from mdcad.machines.bench import Bench
from mdcad.machines.drives import carrying
from mdcad.machines.drives.flow import adopt_stages, state_stages, summarize_stages
from mdcad.machines.drives.keys import RotorKeys, TakeOff
from mdcad.machines.drives.laid import Train
from mdcad.machines.drives.stages import Carried, Stage
from mdcad.machines.drives.transmission import transmit
from mdcad.machines.drivetrain.cranks import EFFORTS, STANDING
from mdcad.machines.drivetrain.fittings import LEAST_ROOM, Fitting, Seat, free_end, own_rotor, span_of
from mdcad.machines.drivetrain.layout import rising
from mdcad.machines.drivetrain.mounted import mounted_element
from mdcad.machines.drivetrain.placing import pieces
from mdcad.machines.drivetrain.running import Running, Share
from mdcad.machines.modules.stations import Flow
from mdcad.machines.rig.duty import Axle, Case, Drive, Link, Room
from mdcad.machines.rig.linking import linked
from mdcad.sizing.preferences import preferring, wished

# In mm: between the frame's sides where no rotor sets that, and how far a crank stands out to pass a guard.
USUAL_SPAN, PEDAL_SPAN, PAST_GUARD = 300.0, 150.0, 120.0
# In mm, around the main rotor, for the user's case.
CASING = 30.0
MOST_PASSES = 4
FRAMED = (
    "A frame takes belts, chains, gear pairs, rotors, flywheels and take-offs; and a coupling, a clutch, a universal "
    "joint or a PTO shaft as the first or the last stage."
)


def vet_frame(stages: Sequence[Stage]) -> None:
    for stage in stages:
        at_end = stage.role.family == "coupling" and stage.number in (1, len(stages))
        if not (stage.role.parallel or at_end or stage.own or stage.kind == "flywheel"):
            raise InputError(f"cannot be put on a frame. {FRAMED} Leave frame out for stands.", f"{stage.where}.kind")


class Framed:
    """Shafts are known by their index. All stand on the frame's two sides, at z = 0 and at the span."""

    def __init__(self, run: Running, bench: Bench) -> None:
        self.run, self.bench, self.keys, self.course = run, bench, run.keys, run.course
        keys, self.stages, self.made = run.keys, run.course.stages, run.keys.made()
        for stage in self.stages:
            stage.on_made, stage.pins = tuple(self.made[index] for index in stage.shafts), bench.pins(stage.name)
        spans = [span_of(own, LEAST_ROOM) for _, own in self.course.rotors]
        self.bearings = (0.0, max(spans, default=PEDAL_SPAN if keys.source == "pedal" else USUAL_SPAN))
        self.root = self.made.index(True)
        self.first = self.course.output if self.made[self.course.output] else self.stages[-1].shaft
        self.incline = self._incline()
        self.tipped = {stage.shaft for stage, own in self.course.rotors if own.overhang}
        # The end of each shaft at which it is driven.
        self.taking = {0: 1 if keys.carries_source else -1, self.root: -1}
        for stage in (each for each in self.stages if each.role.parallel):
            self.taking[stage.driven] = -1 if self.tipped & {*stage.shafts} else -self.taking[stage.shaft]
        if keys.carries_source and keys.source == "engine" and run.sense < 0:
            raise InputError("must be clockwise for an engine, which is seen from behind its shaft.", "rotation")
        gears = sum(stage.role.family == "gears" for stage in carrying.path_to(self.stages, self.first))
        # A source that is carried points toward -z.
        self.sense = run.sense * (-1) ** (gears + keys.carries_source)
        self.prime = run.chosen() if keys.carries_source else run.prime

    def _incline(self) -> float:
        own = self.course.leader(self.first, rigid=True)
        for _, where in (each for shaft, each in self.course.inclines.items() if shaft != own):
            raise InputError("is that of a shaft that is not on the frame. Leave it out.", where)
        for stage in (each for each in self.stages if each.role.joins and each.placing.direction is not None):
            raise InputError("has no effect on a frame. Leave it out.", f"{stage.where}.direction")
        return self.course.inclines.get(own, (0.0,))[0]

    def assembly(self) -> Assembly:
        with preferring(**{"supply": "buy", **wished()}):
            return self._assembly()

    def _assembly(self) -> Assembly:
        bench, run = self.bench, self.run
        speeds, share, fittings, drive = self._settle()
        height = STANDING if self.keys.source == "hand" else 0.0
        tools = (each.rotor for each in fittings[self.first] if each.rotor.mass and not each.rotor.hangs)
        rooms = tuple(
            Room((each.start, each.end), *[(-each.radius - CASING, each.radius + CASING)] * 2) for each in tools
        )
        from mdcad.machines.rig.rig import rigged  # A train on stands needs none of it.

        rig = rigged(bench, drive, self._axles(fittings), Case(rooms, height=height, incline=self.incline))
        speeds, first = self._speeds(rig.train), Flow(run.speed, share[1][0])
        riding: dict[str, list[Assembly]] = {}
        for index, own in fittings.items():
            shaft = rig.shafts[_name(index)]
            for fitting, rotor in zip(own, shaft.plain.rotors, strict=True):
                inside = self.bearings[0] < (rotor.start + rotor.end) / 2 < self.bearings[1]
                seat = Seat(rotor, shaft.diameter if inside else shaft.plain.journal, shaft.name, shaft.plain.label)
                if members := list(fitting.make(bench, seat)):
                    whole = assembly(f"{rotor.name}_fitted", *members)
                    riding.setdefault(shaft.name, []).append(shaft.turning(whole))
                    rig.spin(bench, shaft.name, *dict.fromkeys(part.name for part, _ in pieces(whole)))
        self._state(rig.train, speeds, share, first)
        return rig.holding(riding=riding)

    def _settle(self) -> tuple[dict[int, float], Share, dict[int, list[Fitting]], Drive]:
        """The loads of a fitting follow from its shaft's true speed, and a hub from its diameter."""
        speeds, bores = (
            carrying.first_speeds(self.stages, self.run.speed, self.run.targets),
            dict[int, tuple[float, float]](),
        )
        for _ in range(MOST_PASSES):
            share = self.run.share(speeds)
            fittings, drive = self._fittings(speeds, share, bores), self._drive(Flow(self.run.speed, share[1][0]))
            links = linked(drive, self._axles(fittings))
            train = transmit(
                self.bench.scratch(), drive.prime, links.shafts, links.links, rising(self.incline), self.sense
            )
            found = {index: (each.diameter, each.journal) for index in fittings if (each := train.shafts[_name(index)])}
            hubs = any(stage.has_element and not stage.role.parallel for stage in self.stages)
            settled = self._speeds(train) == speeds and (found == bores or not hubs)
            speeds, bores = self._speeds(train), found
            if settled:
                break
        return speeds, share, fittings, drive

    def _drive(self, first: Flow) -> Drive:
        prime = self.prime
        if not self.keys.carries_source:
            own = {"motor": None, "power": self.run.rated(first), "peak": self.run.peak(first)}
            prime = replace(prime, kind="shaft", outside=prime.kind, **own)  # type: ignore[arg-type]
        return Drive(prime, self.sense, self.keys.frame_section)

    def _speeds(self, train: Train) -> dict[int, float]:
        speeds = {0: self.run.speed}
        for stage in (each for each in self.stages if each.links):
            shaft = train.shafts.get(_name(stage.driven)) if stage.role.parallel else None
            speeds[stage.driven] = abs(shaft.speed) if shaft else speeds[stage.shaft]
        return speeds

    def _axles(self, fittings: Mapping[int, Sequence[Fitting]]) -> list[Axle]:
        axles = []
        for index in sorted(fittings, key=lambda index: index != self.first):
            path = [stage for stage in carrying.path_to(self.stages, index)[-1:] if stage.role.parallel]
            links = tuple(
                Link(
                    each.kind,
                    each.placing.ratio,
                    each.keys,
                    each.name,
                    each.placing.efficiency,
                    each.where,
                    each.placing.direction,
                )
                for each in path
            )
            # A last coupling passes its shaft's speed on.
            wanted = self.run.targets.get(index) or (
                self.run.targets.get(self.course.output) if index == self.first else None
            )
            axles.append(
                Axle(
                    _name(index),
                    wanted if path else self.run.speed,
                    self.bearings,
                    tuple(each.rotor for each in fittings[index]),
                    driven_from=_name(path[0].shaft) if path and self.made[path[0].shaft] else "",
                    links=links,
                    end=self.taking[index] if path else None,
                    least=25 if any(stage.shaft == index for stage, _ in self.course.rotors) else 20,
                )
            )
        return axles

    def _fittings(
        self, speeds: Mapping[int, float], share: Share, bores: Mapping[int, tuple[float, float]]
    ) -> dict[int, list[Fitting]]:
        found: dict[int, list[Fitting]] = {index: [] for index, made in enumerate(self.made) if made}
        filled = {stage.shaft for stage, own in self.course.rotors if not own.overhang}
        for stage, power in zip(self.stages, share[0], strict=True):
            index = stage.shaft if self.made[stage.shaft] else stage.driven
            flow, side = Flow(speeds[stage.shaft], power), self._free(index)
            if isinstance(stage.own, RotorKeys):
                place = "beyond its second bearing" if stage.own.overhang else "between its bearings"
                earlier = (
                    each for each, own in self.course.rotors if each.number < stage.number and each.shaft == index
                )
                if any(bool(each.own.overhang) == bool(stage.own.overhang) for each in earlier):  # type: ignore[union-attr]
                    raise InputError(f"is a second rotor of shaft {index + 1} {place}.", stage.where)
                found[index].append(own_rotor(stage, self.bearings, flow.speed, -math.copysign(1, self.incline)))
            elif isinstance(stage.own, TakeOff):
                found[index].append(free_end(stage.name, side, stage.takes, stage.own.load or 0.0))
            elif stage.has_element and not stage.role.parallel:
                side = -1 if index == stage.driven and stage.links else side * (stage.links or index in filled)
                filled.add(index if not side else -1)
                bore = bores[index][side != 0] if index in bores else None
                source = mm(self.keys.source_shaft) if self.keys.source_shaft and stage.number == 1 else None
                own = mounted_element(stage, flow, self.keys.service, (bore, source), side, sum(self.bearings) / 2)
                found[index].append(own)
        index, ends = self.run.input_end(Flow(self.run.speed, share[1][0]))
        if ends:
            found[index] += map(self._past_guards, ends)
        if self.course.free and self.made[output := self.course.output]:
            found[output].append(free_end("output", self._free(output), share[2], self.keys.output_load or 0.0))
        return found

    def _free(self, index: int) -> int:
        """The end of a shaft that is left for the user."""
        return -1 if index in self.tipped else -self.taking.get(index, -1)

    def _past_guards(self, fitting: Fitting) -> Fitting:
        """A crank sweeps past the guards of other shafts."""
        rotor, links = fitting.rotor, [stage for stage in self.stages if stage.role.parallel]
        sides = [(self.taking[stage.driven], stage.shaft) for stage in links]
        if self.keys.source not in EFFORTS or (rotor.hangs, 0) in sides or rotor.hangs not in dict(sides):
            return fitting
        hubs = tuple((start + PAST_GUARD, end + PAST_GUARD) for start, end in rotor.hubs)
        return replace(
            fitting, rotor=replace(rotor, start=rotor.start + PAST_GUARD, end=rotor.end + PAST_GUARD, hubs=hubs)
        )

    def _state(self, train: Train, speeds: Mapping[int, float], share: Share, first: Flow) -> None:
        bench, run = self.bench, self.run
        links = {each.stage.name: each for each in train.carried}
        others = {
            stage.name: Carried(stage, Flow(speeds[stage.shaft], power), stage.last)
            for stage, power in zip(self.stages, share[0], strict=True)
            if stage.name not in links
        }
        run.state_source(bench, first, stated=True)
        state_stages(bench.sheet, list(others.values()), self.keys.service, warns=False)
        adopt_stages(bench, list(others.values()), hard=True)
        run.state_peak(bench, first, stated=True)
        turning = 1 if train.shafts[_name(self.first)].speed > 0 else -1
        run.state_output(
            bench, speeds, share, turning * (self._free(self.first) if self.course.free else 1), stated=True
        )
        summarize_stages(bench.sheet, [(links | others)[stage.name] for stage in self.stages])
        if self.keys.source in ("motor", "engine") and not self.keys.carries_source:
            beside = f"The frame carries a {self.keys.source} only for a belt or a chain as the first stage."
            bench.sheet.warn("source_mount", f"{beside} Stand yours on a base of its own, in line with the shaft.")


def _name(index: int) -> str:
    return f"shaft_{index + 1}"
