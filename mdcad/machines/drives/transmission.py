"""Sizes all that turns in a framed machine: its source, its drives and its plain shafts, until they agree."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from mdcad.core.errors import InputError, SizeError
from mdcad.core.materials import usual
from mdcad.core.units import FORCE, FRACTION, LENGTH, MM, POWER, SPEED, TORQUE, Amount, mm
from mdcad.machines.bench import Bench
from mdcad.machines.drives import carrying
from mdcad.machines.drives.carrying import Duty
from mdcad.machines.drives.flow import adopt_stages, check_motor, check_speed, state_stages, summarize
from mdcad.machines.drives.hanging import hang
from mdcad.machines.drives.keys import Placing
from mdcad.machines.drives.laid import Train
from mdcad.machines.drives.overhung import Laid, arrange, needs
from mdcad.machines.drives.plan import SOURCE, Axle, Link, Prime
from mdcad.machines.drives.prime import ENGINE_LOAD, GEARED_SHEAR, Adapted, choose_prime, seat_name
from mdcad.machines.drives.roles import ROLES
from mdcad.machines.drives.stages import Carried, Stage, suits
from mdcad.machines.drives.starting import rate_jams, rate_start, strengthen_chains
from mdcad.machines.modules.plain_shaft import Diameters, Spindle, diameters_for, passes, plain_shaft
from mdcad.machines.modules.stations import Flow
from mdcad.mechanics import shafts
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Placement
from mdcad.sizing.kinds import element_class
from mdcad.sizing.preferences import preferring, wished

SHAFT_STEEL = "AISI 1045 CD"
# The shafts run along the world's X, with Z up.
LEVEL = Placement(x_axis=Y, z_axis=X)
MOST_PASSES = 40
# Of the yield strength, in shear under the design torque. No thinner shaft would pass.
FIRST_SHEAR = 0.2


def transmit(
    bench: Bench, prime: Prime, axles: Sequence[Axle], links: Sequence[Link], place: Placement = LEVEL, sense: int = 1
) -> Train:
    """The first axle lies on the z of `place`, and turns in that `sense`. Each link follows the one that drives it."""
    with preferring(**{"supply": "buy", **wished()}):
        return _Transmission(bench, prime, axles, links, place, sense).train()


def drawn_power(axles: Sequence[Axle], links: Sequence[Link]) -> float:
    """From the source, with the losses of the links."""
    order = _ordered(axles, links)
    return carrying.powers(_stages(order, links), _taken(order))[1][0]


class _Transmission:
    """Shafts are known by their index in `axles`, where the source's own is None."""

    def __init__(
        self, bench: Bench, prime: Prime, axles: Sequence[Axle], links: Sequence[Link], place: Placement, sense: int
    ) -> None:
        self.bench, self.place, self.axles = bench, place, _ordered(axles, links)
        self.stages, self.first = _stages(self.axles, links), self.axles.index(axles[0])
        self.reaching, self.powers = carrying.powers(self.stages, _taken(self.axles))
        self.inertias = {i: sum(rotor.inertia for rotor in each.rotors) for i, each in enumerate(self.axles) if each}
        self.targets = {i: each.speed for i, each in enumerate(self.axles) if each and each.speed and i}
        if not self.axles[0]:
            tool = axles[0].speed or prime.speed or 1.0
            inertia = sum(self.inertias[i] * (speed / tool) ** 2 for i, speed in self.targets.items())
            prime = choose_prime(prime, self.powers[0], tool, inertia)
        self.prime, self.speed = prime, prime.speed or (self.axles[0].speed if self.axles[0] else 0.0) or 0.0
        self.rated = prime.power or self.powers[0]
        self.steel = prime.material or usual(SHAFT_STEEL)
        gears = sum(stage.role.family == "gears" for stage in carrying.path_to(self.stages, self.first))
        self.sense = sense * (-1) ** gears
        self.links = self._sided(links)
        for stage in self.stages:
            stage.on_made = tuple(bool(self.axles[index]) for index in stage.shafts)
            stage.pins = bench.pins(stage.name)
            stage.sized, stage.free = prime.memo.setdefault(repr((stage.name, stage.kind, stage.keys)), ({}, {}))
            if "life" in element_class(stage.kind).model_fields:
                stage.usual["life"] = prime.life
            if prime.motor and not stage.shaft:
                stage.motor = seat_name(prime.motor, self.powers[0], self.speed)
                stage.on_motor = bool(stage.motor)
                stage.clutched = prime.kind == "engine" and stage.kind == "v_belt_drive"
        speeds = carrying.first_speeds(self.stages, self.speed, self.targets)
        self.options = {
            index: self._options(axle, self.powers[index], speeds[index])
            for index, axle in enumerate(self.axles)
            if axle and not axle.bore
        }
        self.untried = {index: list(each) for index, each in self.options.items()}

    def _sided(self, links: Sequence[Link]) -> list[Link]:
        """A source points the way about which it turns clockwise. A shaft gives at the end where it does not take."""
        taking = {each.name: rotor.hangs for each in self.axles if each for rotor in each.rotors if rotor.drives}
        found = []
        for link in links:
            side = link.side or (self.sense if link.driver == SOURCE else -taking.get(link.driver, -1) or 1)
            taking[link.driven] = side
            found.append(replace(link, side=side))
        return found

    def _options(self, axle: Axle, power: float, speed: float) -> list[Diameters]:
        found = diameters_for(self.bench, axle.name, 1.03 * speed, axle.least)
        found = self.bench.sheet.pinned(f"{axle.name}_diameters", found)
        least = shafts.torsion_diameter(self.prime.service * power / speed, FIRST_SHEAR * self.steel.static_strength)
        return [each for each in found if each.journal >= mm(least)] or found[-1:]

    def _bore(self, stage: Stage, half: int) -> float | None:
        if axle := self.axles[index := stage.shafts[half]]:
            return axle.bore or self.options[index][0].journal
        return mm(self.prime.motor.shaft) if self.prime.motor else None

    def _spindle(self, shaft: Laid, origin: complex) -> Spindle:
        assert shaft.axle is not None
        frame = self.place * Placement(((shaft.at - origin).real, (shaft.at - origin).imag, 0.0))
        speed = shaft.sense * shaft.flow.speed
        return Spindle(shaft.axle.name, frame, shaft.axle.bearings, speed, shaft.stations, self.steel, self.prime.life)

    def _settle(self) -> tuple[list[Carried], Duty, list[Laid], dict[int, Placement]]:
        """Centers only ever grow, and each diameter shrinks only so often, so this ends."""
        service = self.prime.service
        first = self.prime.peak or carrying.PEAK_TORQUE.value * self.rated / self.speed
        for _ in range(MOST_PASSES):
            train, speeds = carrying.carry(self.stages, self.speed, self.reaching, self.targets, service, self._bore)
            flows = {index: Flow(speed, self.powers[index]) for index, speed in speeds.items()}
            duty = Duty(flows, *carrying.peaks(train, speeds, first, self.inertias, service), service)
            if strengthen_chains(train, duty.peaks):
                continue
            sizes = {index: each[0] for index, each in self.options.items()}
            laid, frames = arrange(self.axles, sizes, list(zip(self.links, train, strict=True)), duty, self.sense)
            if sum(self._spread(link, each, laid) for link, each in zip(self.links, train, strict=True)):
                continue
            if sum(self._grow(laid[index], each) for index, each in self.options.items()):
                continue
            if sum(self._shrink(index, laid[index]) for index in self.options):
                continue
            unfit = [each.stage for each in train if each.stage.waits and each.result and not suits(each.result)]
            if not unfit:
                return train, duty, laid, frames
            for stage in unfit:
                stage.waits = False
        raise SizeError("the stages' sizes keep changing with their shafts. Give each stage its teeth or diameters.")

    def _grow(self, shaft: Laid, options: list[Diameters]) -> bool:
        """Drops half of the sizes that fail. Wheels on a larger one may get longer keys."""
        spindle, failing = self._spindle(shaft, shaft.at), 0
        while failing < len(options) - 1 and not self._passes(spindle, options[failing]):
            failing += 1
        del options[: math.ceil(failing / 2)]
        return failing > 0

    def _shrink(self, index: int, shaft: Laid) -> bool:
        """It may have grown under wheels that it no longer has. It gets one chance at each smaller size."""
        options, spindle = self.options[index], self._spindle(shaft, shaft.at)
        smaller = [each for each in self.untried[index] if each < options[0]]
        passing = list(itertools.takewhile(lambda size: self._passes(spindle, size), reversed(smaller)))[::-1]
        self.untried[index] = smaller[: -len(passing) or None] if passing else []
        options[:0] = passing
        return bool(passing)

    def _passes(self, spindle: Spindle, size: Diameters) -> bool:
        loads = [replace(each, part=None, key=None) for each in spindle.stations]
        label = repr(
            (replace(spindle, stations=loads), [each.key and each.key.shape for each in spindle.stations], size)
        )
        if label not in self.prime.memo:
            self.prime.memo[label] = passes(self.bench, spindle, size)
        return bool(self.prime.memo[label])

    def _spread(self, link: Link, carried: Carried, laid: Sequence[Laid]) -> bool:
        """Moves a link's shafts as far apart as it asks, and as what they carry needs."""
        stage, _, result = carried
        assert result is not None
        needed, what = max([(link.centers, "the room for its shafts"), *needs(laid[stage.shaft], laid[stage.driven])])
        apart, wheels = mm(result.worksheet["center_distance"]), sum(result.parts[h].shape.reach for h in stage.halves)
        fixed = next((key for key in ("center_distance", "belt", "belt_length", "links") if key in stage.keys), "")
        if apart < needed - 0.5 and fixed:
            cause = f"conflicts with {what}, for which the centers must be {needed:.0f} mm."
            raise InputError(cause, f"{stage.where}.{fixed}")
        nearer = link.centers and stage.role.family == "loop" and apart > 1.05 * needed > 1.3 * wheels
        if apart < needed - 0.5 or (nearer and not (fixed or stage.least_centers)):
            stage.least_centers = round_up(max(needed, stage.least_centers + max(needed - apart, 15)), 5)
            return True
        return False

    def train(self) -> Train:
        train, duty, laid, frames = self._settle()
        bench, prime, sheet = self.bench, self.prime, self.bench.sheet
        speeds = {index: flow.speed for index, flow in duty.flows.items()}
        self._state_source(duty)
        state_stages(sheet, train, prime.service, warns=False)
        adopt_stages(bench, train, hard=True)
        for index, wanted in self.targets.items():
            check_speed(sheet, laid[index].axle.name, speeds[index], wanted)  # type: ignore[union-attr]
        if prime.motor and train[0].stage.motor == "own":
            check_motor(train[0], sheet)
        elif isinstance(prime.motor, Adapted):
            bench.rule(GEARED_SHEAR)
            pull = Amount(abs(laid[0].stations[0].pull.across), FORCE)
            sheet.instruct("must", "source", "Use a geared source whose shaft takes a pull of {pull}.", pull=pull)
        if prime.kind == "engine" and prime.motor:
            remedy = "An engine turns counterclockwise, seen on its shaft's tip. Put its belt on the other end."
            sheet.limit("engine_rotation", demand=1, capacity=self.links[0].side == self.sense, remedy=remedy)
        down = rate_start(bench, prime.outside or prime.kind, self.rated, train, speeds, self.inertias)
        rate_jams(bench, train, duty.peaks, speeds)
        self._check_room(laid)
        origin = laid[self.first].at
        made = {i: plain_shaft(bench, self._spindle(laid[i], origin), each[0]) for i, each in self.options.items()}
        for each in made.values():
            sheet.chose(f"{each.name}_diameters", each.bar.size)
        place = self.place * Placement((-origin.real, -origin.imag, 0.0))
        whole = hang(bench, prime, list(zip(self.links, train, strict=True)), laid, frames, made, place, origin)
        units = [(each.name, each.bar.rated, [block.unit for block in each.supports]) for each in made.values()]
        summarize(sheet, train, units)
        return replace(whole, power=self.powers[0], run_down=down, carried=tuple(train))

    def _state_source(self, duty: Duty) -> None:
        bench, prime, own = self.bench, self.prime, self.bench.sheet.of("source")
        bench.sheet.heading("The source")
        if prime.motor:
            bench.sheet.cite(prime.motor.source)
            own.note("designation", prime.motor.designation)
        own.note("speed", self.speed, SPEED, "omega")
        own.note("rated_power", self.rated, POWER, "P_r")
        own.note("power", self.powers[0], POWER, "P", "that the rotors take, with the losses on the way")
        how = "" if prime.peak else f"{bench.rule(carrying.PEAK_TORQUE):g} times the rated torque"
        own.note("peak_torque", duty.torques[0], TORQUE, "T_p", how)
        if not math.isclose(self.rated, self.powers[0], rel_tol=1e-6):
            remedy = "The source is too weak: use a larger one, or feed less."
            own.limit("power", demand=self.powers[0], capacity=self.rated, dimension=POWER, remedy=remedy)
        if prime.motor and prime.motor.is_engine:
            steady = bench.rule(ENGINE_LOAD) * prime.motor.rating.power
            if steady * 1.001 < self.powers[0] < 0.999 * self.rated:
                share = FRACTION.text(self.powers[0] / prime.motor.rating.power)
                own.warn("load", f"The engine would give {share} of its net power. For steady work, take a larger one.")
        if isinstance(prime.motor, Adapted):
            unknown = f"No standard {prime.kind} has this speed and shaft, so it is drawn as one of its power."
            own.warn("size", f"{unknown} Measure its feet and its shaft's height before you drill its plate.")

    def _check_room(self, laid: Sequence[Laid]) -> None:
        """Between shafts that no link joins."""
        joined = {stage.shafts for stage in self.stages}
        for (i, one), (j, other) in itertools.combinations(enumerate(laid), 2):
            if one.axle and other.axle and (i, j) not in joined and (found := max(needs(one, other), default=None)):
                name, apart = f"{one.axle.name}_past_{other.axle.name}", abs(one.at - other.at) * MM
                remedy = f"{found[1]} run into one another: give a stage another direction or center_distance."
                self.bench.sheet.limit(name, demand=found[0] * MM, capacity=apart, dimension=LENGTH, remedy=remedy)


def _ordered(axles: Sequence[Axle], links: Sequence[Link]) -> list[Axle | None]:
    """The source's shaft or the one that is driven from outside, and then the one that each link drives."""
    named: dict[str, Axle | None] = {axle.name: axle for axle in axles} | {SOURCE: None}
    return [named[links[0].driver] if links else axles[0], *(named[link.driven] for link in links)]


def _taken(axles: Sequence[Axle | None]) -> dict[int, float]:
    return {i: sum(rotor.power for rotor in each.rotors if not rotor.drives) for i, each in enumerate(axles) if each}


def _stages(axles: Sequence[Axle | None], links: Sequence[Link]) -> list[Stage]:
    names, stages = [axle.name if axle else SOURCE for axle in axles], []
    for number, link in enumerate(links, 1):
        assert ROLES[link.kind].family in ("loop", "gears"), f"{link.kind} does not join parallel shafts"
        placing = Placing(ratio=link.ratio, efficiency=link.efficiency)
        stage = Stage(number, link.kind, dict(link.keys), placing, names.index(link.driver), names.index(link.driven))
        stage.name, stage.where, stage.bushes = link.name, link.where or link.name, True
        stages.append(stage)
    return stages
