"""Lays the stages out along shafts that stand on stands.

Parallel shafts form a bay: they share two planes of bearings, and between those each stage has a slot of its own. Where
a rotor takes that room, the other stages hang outside. A coupling or a bevel pair hangs beyond all else, and starts the
next bay. z = 0 is a bay's first inner face.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.core.errors import InputError
from mdcad.core.units import ANGLE, DEG, mm
from mdcad.machines.drives.carrying import Duty
from mdcad.machines.drives.forces import angled_pulls, extent, pulls, weight_of
from mdcad.machines.drives.keys import RotorKeys, TakeOff
from mdcad.machines.drives.stages import Carried, Stage
from mdcad.machines.drivetrain.course import Course
from mdcad.machines.drivetrain.fittings import Fitting, own_rotor, span_of
from mdcad.machines.modules.journals import flange_units, in_stock
from mdcad.machines.modules.rotors import Rotor, rotor_stations
from mdcad.machines.modules.shaft_line import bearings_of
from mdcad.machines.modules.stations import Bay, Line, Pull, Station, dot, hub_of, rim_of
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import Point, Y, Z
from mdcad.parts.part import Placement

# In mm: between two wheels, between a bay's plates, the length of a take-off's seat, and from a plate to a rotor.
GAP, LEAST_SPAN, TAKE_OFF, BOLT_HEADS = 25.0, 100.0, 60.0, 18.0
# In mm: a stand's plate up to that journal, and beyond it. The stand is then checked.
SMALL_JOURNAL, THIN_PLATE, THICK_PLATE = 40.0, 15.0, 20.0
# From the way that a bay runs on, those in which further drives leave a shaft.
BRANCHES = (1, 1j, -1j, cmath.rect(1, 135 * DEG))


class Layout(NamedTuple):
    """`frames` has the place of each stage's element, by its number. `fittings` are in their places, by shaft."""

    lines: list[Line]
    frames: dict[int, Placement]
    fittings: list[tuple[int, Fitting]]


def rising(incline: float) -> Placement:
    """Of a shaft that runs along the world's X and rises, with its own x level."""
    return Placement(x_axis=Y, z_axis=(round(math.cos(incline), 15), 0.0, math.sin(incline)))


def sides_of(course: Course, closed: Mapping[int, set[int]]) -> dict[int, tuple[int, ...]]:
    """For each half of each stage: -1 or 1 if it hangs on that end of its shaft, and 0 between the bearings.

    `closed` has the ends of each shaft on which nothing more can hang.
    """
    full = {course.leader(stage.shaft) for stage, keys in course.rotors if not keys.overhang}
    ends = {index: set(closed.get(index, ())) for index in range(course.count)}
    found: dict[int, tuple[int, ...]] = {}
    taking, middles = dict[int, int](), set[int]()
    for stage in course.stages:
        shaft, name = stage.shaft, f"shaft {stage.shaft + 1}"
        if isinstance(stage.own, RotorKeys) and not stage.own.overhang:
            if shaft in middles:
                raise InputError(f"is a second rotor within {name}'s bearings. Give it an overhang.", stage.where)
            found[stage.number] = (0,)
            middles.add(shaft)
        elif stage.kind == "rotor" or (stage.links and not stage.role.parallel):
            if 1 in ends[shaft]:
                raise InputError(f"needs the far end of {name}, which is taken.", stage.where)
            found[stage.number] = (1, -1)[: len(stage.shafts)]
            for index, side in zip(stage.shafts, (1, -1), strict=False):
                ends[index].add(side)
        elif course.leader(shaft) in full:
            tipped = any(each.shaft == shaft and keys.overhang for each, keys in course.rotors)
            first = -taking.get(shaft, 1 if stage.on_made[:1] == (False,) else -1)
            free = [side for side in ((-1,) if tipped else (first, -first)) if side not in ends[shaft]]
            if not free:
                raise InputError(f"finds no free end of {name} beside the rotor. List it earlier.", stage.where)
            if stage.links and any(each.shaft == stage.driven and keys.overhang for each, keys in course.rotors):
                free.sort()
            found[stage.number], taking[stage.shafts[-1]] = (free[0],) * len(stage.shafts), free[0]
        else:
            found[stage.number] = (0,) * len(stage.shafts)
    return found


class Arranging:
    """`journals` has None for a shaft that is not made. No stand is thinner than `plate`."""

    def __init__(
        self, course: Course, train: Sequence[Carried], journals: Sequence[float | None], duty: Duty, plate: float
    ) -> None:
        self.course, self.train, self.journals, self.duty, self.plate = course, train, journals, duty, plate
        self.lines: list[Line] = []
        self.frames: dict[int, Placement] = {}
        self.fittings: list[tuple[int, Fitting]] = []
        # Where each stage between the bearings starts, the way that each bay runs on, and how far its ends are taken.
        self.slots: dict[int, float] = {}
        self.headings: dict[int, complex] = {0: 1 + 0j}
        self.outer: dict[tuple[int, int], float] = {}

    def laid(self, sense: int, ends: Sequence[tuple[int, Fitting]]) -> Layout:
        bay = self._bay(0)
        bay.frame = rising(self.course.inclines.get(0, (0.0,))[0])
        self._line(bay, 0j, sense)
        for carried in self.train:
            if carried.stage.links and not carried.stage.role.parallel:
                self._beyond(carried)
            elif carried.result:
                self._across(carried)
            else:
                self._taker(carried)
        for index, fitting in ends:
            line, side = self.lines[index], fitting.rotor.hangs
            rotor = fitting.rotor.hung(self._face(line, side, 10), line.journal)
            self._fit(line, replace(fitting, rotor=rotor))
        for line in self.lines:
            line.stations.sort(key=lambda station: station.middle)
        return Layout(self.lines, self.frames, self.fittings)

    def _bay(self, first: int) -> Bay:
        own = [each for index, each in enumerate(self.journals) if self.course.leader(index) == first and each]
        largest = max(own, default=min(flange_units()))
        plate, free = in_stock(THIN_PLATE if largest <= SMALL_JOURNAL else THICK_PLATE), GAP
        plate = max(plate, self.plate)
        span = LEAST_SPAN
        for stage, _, result in (each for each in self.train if self.course.leader(each.stage.shaft) == first):
            if isinstance(stage.own, RotorKeys):
                out = plate + mm(flange_units()[self.journals[stage.shaft] or largest].center_depth)
                span = max(span, span_of(stage.own, out + BOLT_HEADS) - 2 * out)
            elif not stage.sides[0]:
                low, high = extent(result, Z) if result else (0.0, TAKE_OFF)
                self.slots[stage.number] = round_up(free - low, 1)
                free = round_up(self.slots[stage.number] + high, 1) + GAP
        return Bay(Placement(), plate, plate + mm(flange_units()[largest].depth), max(span, free))

    def _line(self, bay: Bay, center: complex, sense: int) -> Line:
        index, journal = len(self.lines), self.journals[len(self.lines)]
        self.lines.append(Line(index, journal is not None, journal or 0.0, bay, center, sense, self.duty.flows[index]))
        return self.lines[-1]

    def _face(self, line: Line, side: int, gap: float) -> float:
        """The z from which the next thing can hang on that side."""
        face = (line.bay.span if side > 0 else 0.0) + side * round_up(line.bay.reach + gap, 1)
        taken = self.outer.get((id(line.bay), side))
        return face if taken is None else side * max(side * face, round_up(side * taken + GAP, 1))

    def _fit(self, line: Line, fitting: Fitting) -> None:
        """A rotor's hubs share one seat."""
        rotor, service = fitting.rotor, self.duty.service
        torque = line.flow.torque if rotor.drives else -rotor.power / line.flow.speed
        peak = self.duty.torques.get(line.index, 0.0)
        hubs = rotor_stations(rotor, bearings_of(line), line.flow.speed, torque, service, peak)
        start, end = (hubs[0].start, hubs[0].end) if hubs[0].side else (rotor.start, rotor.end)
        whole = Station(rotor.name, hubs[0].side, start, end, hubs[0].plane, service * torque, element=rotor.name)
        line.stations.append(replace(whole, hubs=tuple(hubs), room=(rotor.start, rotor.end, rotor.radius)))
        self.fittings.append((line.index, fitting))

    def _taker(self, carried: Carried) -> None:
        stage, flow, _ = carried
        line, side = self.lines[stage.shaft], stage.sides[0]
        if isinstance(stage.own, TakeOff):
            start = self.slots[stage.number] if not side else self._face(line, side, 15) - TAKE_OFF * (side < 0)
            rotor = Rotor(stage.name, start, start + TAKE_OFF, power=stage.takes, force=stage.own.load or 0.0)
            if side:
                self.outer[id(line.bay), side] = rotor.end if side > 0 else rotor.start
            return self._fit(line, Fitting(rotor))
        fitting = own_rotor(stage, bearings_of(line), flow.speed, line.down[2] or -1)
        if side and (short := self._face(line, side, 10) - fitting.rotor.start) > 0:
            assert isinstance(stage.own, RotorKeys) and stage.own.overhang
            least = f"{mm(stage.own.overhang) + short:.0f} mm"
            raise InputError(f"must be {least}, to clear what else hangs on that end.", f"{stage.where}.overhang")
        return self._fit(line, fitting)

    def _across(self, carried: Carried) -> None:
        """A stage on one shaft, or on two that are parallel."""
        stage, _, result = carried
        assert result is not None
        line, side, service = self.lines[stage.shaft], stage.sides[0], self.duty.service
        toward, (low, high) = self._toward(stage), extent(result, Z)
        z = (
            self.slots[stage.number]
            if not side
            else round_up(self._face(line, side, 15) - (low if side > 0 else high), 1)
        )
        if side:
            self.outer[id(line.bay), side] = z + (high if side > 0 else low)
        frame = line.frame * Placement((0.0, 0.0, z)) * Placement.turned(cmath.phase(toward) if stage.links else 0.0)
        if stage.gear_drives:
            frame *= Placement.turned(math.pi, mm(result.worksheet["center_distance"]))
        self.frames[stage.number] = frame
        if not stage.links:
            return self._seat(line, carried, 0, _spot(carried, 0, z), Pull())
        if stage.placing.direction is not None and abs(toward.real) > 1e-9:
            # Later drives run on that way, rather than double back over this one.
            self.headings[self.course.leader(stage.shaft)] = complex(math.copysign(1, toward.real))
        first, second, sense = pulls(stage, result, toward, line.sense, service)
        driven = self._line(line.bay, line.center + toward * mm(result.worksheet["center_distance"]), sense)
        self._seat(line, carried, 0, _spot(carried, 0, z), first)
        return self._seat(driven, carried, 1, _spot(carried, 1, z), second)

    def _toward(self, stage: Stage) -> complex:
        if stage.placing.direction is not None:
            return cmath.rect(1, stage.placing.direction)
        earlier = [each for each in self.course.stages[: stage.number - 1] if each.shaft == stage.shaft]
        heading = self.headings[self.course.leader(stage.shaft)]
        turn = BRANCHES[sum(each.role.parallel for each in earlier) % len(BRANCHES)] if stage.role.parallel else 1
        return heading * (turn if heading.real >= 0 else complex(turn).conjugate())

    def _beyond(self, carried: Carried) -> None:
        """A stage that hangs on the ends of two shafts, and starts a bay."""
        stage, _, result = carried
        line, bay = self.lines[stage.shaft], self._bay(stage.driven)
        self.headings[stage.driven] = self.headings[self.course.leader(stage.shaft)]
        if result is None:
            bay.frame = rising(self.course.inclines.get(stage.driven, (0.0,))[0])
            self._line(bay, 0j, line.sense)
            return
        apex, spot = self._hung(line, carried, 0)
        driver, driven = (result.parts[half].placements[0] for half in stage.halves)
        toward = self._aimed(carried, line) if stage.role.turns else 1
        own = Placement((0.0, 0.0, apex))
        if stage.role.family == "bevel":
            own *= Placement(x_axis=(toward.real, toward.imag, 0.0), z_axis=(0.0, 0.0, -1.0))
        elif stage.role.turns:
            # The joint bends toward its own y.
            own *= Placement.turned(cmath.phase(toward / 1j))
        elif driver.z_axis[2] > 0:
            own *= Placement(x_axis=(-1.0, 0.0, 0.0), z_axis=(0.0, 0.0, -1.0))
        if stage.gear_drives:
            # Half a turn about the line midway between the axes exchanges them.
            x, _, z = result.parts["gear"].placements[0].z_axis
            own *= Placement(x_axis=(-z, 0.0, x), z_axis=(x, 0.0, z))
        if stage.role.encloses and abs(line.frame.z_axis[2]) > 1e-9:
            raise InputError("is a gearbox with an oil bath, whose shafts must lie level.", stage.where)
        self.frames[stage.number] = frame = line.frame * own
        axis = frame.direction(driven.z_axis)
        nearest = (frame * driven * Placement((0.0, 0.0, -dot(driven.origin, driven.z_axis)))).origin
        bay.frame = Placement(nearest, _level_across(axis, line.frame), axis)
        first, second, sense = angled_pulls(stage, result, toward, line, bay.frame, self.duty.service)
        onward = self._line(bay, 0j, sense)
        apex, other = self._hung(onward, carried, 1)
        bay.frame *= Placement((0.0, 0.0, -apex))
        self._seat(line, carried, 0, spot, first)
        self._seat(onward, carried, 1, other, second)
        if abs(back := dot(bay.frame.x_axis, line.frame.z_axis)) > 0.5:
            # Later shafts are set away from the bay before.
            self.headings[stage.driven] = complex(math.copysign(1, back))

    def _aimed(self, carried: Carried, line: Line) -> complex:
        """The way in which the driven shaft leaves the driver's axis, for the incline that is asked of it."""
        stage, _, result = carried
        assert result is not None
        toward = self._toward(stage)
        if stage.driven not in self.course.inclines:
            return toward
        (incline, where), rise = self.course.inclines[stage.driven], line.frame.z_axis[2]
        along = -dot(*(result.parts[half].placements[0].z_axis for half in stage.halves))
        reach, wanted = math.sqrt(max((1 - along**2) * (1 - rise**2), 0)), math.sin(incline) - along * rise
        if abs(wanted) > reach + 1e-6:
            low, high = (ANGLE.text(math.asin(max(-1, min(along * rise + way * reach, 1)))) for way in (-1, 1))
            raise InputError(f"cannot be reached by stage {stage.number}, which gives from {low} to {high}.", where)
        if stage.placing.direction is not None and abs(toward.imag * reach - wanted) > 1e-3:
            raise InputError(f"contradicts {stage.where}.direction, which sets the incline too.", where)
        up = max(-1.0, min(wanted / reach, 1.0)) if reach > 1e-9 else toward.imag
        return complex(math.copysign(math.sqrt(1 - up**2), toward.real), up)

    def _hung(self, line: Line, carried: Carried, half: int) -> tuple[float, tuple[float, float, float]]:
        """On a shaft's end, clear of the bearing: the z of the element's origin, and the half's spot."""
        stage, _, result = carried
        assert result is not None
        part, side = result.parts[stage.halves[half]], -1 if half else 1
        place, hub = part.placements[0], hub_of(part)
        origin = self._face(line, side, 15) + side * round_up(extent(result, place.z_axis)[1], 1)
        own = dot(place.origin, place.z_axis)
        start, end = sorted(origin - side * (own + each) for each in (max(hub.start, 0.0), hub.end))
        plane = (start + end) / 2
        if stage.role.family == "bevel":
            cone = result.worksheet[f"{part.name}_pitch_angle"]
            plane = origin - side * mm(result.worksheet[f"{part.name}_mean_diameter"]) / 2 / math.tan(cone)
        return origin, (start, end, plane)

    def _seat(self, line: Line, carried: Carried, half: int, spot: tuple[float, float, float], pull: Pull) -> None:
        stage, flow, result = carried
        assert result is not None
        part, peak = result.parts[stage.halves[half]], self.duty.peaks.get(stage.number)
        torque = (line.flow.torque if half else -flow.torque) * stage.links
        # A flywheel takes all that its shaft carries, as it starts.
        most = peak.torque * flow.speed / line.flow.speed if peak else self.duty.torques.get(line.index, 0.0)
        station = Station(
            f"{stage.name}_{part.name}",
            stage.sides[half],
            *spot,
            self.duty.service * torque,
            pull,
            anywhere=result.worksheet["shaft_load"] if stage.role.brakes else 0.0,
            weight=weight_of(stage, result, half),
            part=part,
            module=mm(result.worksheet["module"]) if stage.role.family in ("gears", "bevel") else 0.0,
            given_bore=stage.given_bore(half),
            element=stage.name,
            peak=most,
            surge=peak.surge if peak else 1.0,
            room=(spot[0], spot[1], part.shape.reach) if stage.role.parallel or not stage.links else None,
        )
        line.stations.append(station)


def _spot(carried: Carried, half: int, z: float) -> tuple[float, float, float]:
    """The ends of a half's hub, and the middle of its rim."""
    assert carried.result is not None
    part = carried.result.parts[carried.stage.halves[half]]
    hub, z = hub_of(part), z + part.placements[0].origin[2]
    return z + hub.start, z + hub.end, z + rim_of(part).width / 2


def _level_across(axis: Point, before: Placement) -> Point:
    """A level direction square to the axis. An upright shaft has its y toward the shaft that drives it."""
    x, y = -axis[1], axis[0]
    if math.hypot(x, y) < 1e-6:
        if abs(before.z_axis[2]) > 0.99:
            return before.x_axis
        x, y = -before.z_axis[1] * axis[2], before.z_axis[0] * axis[2]
    return x / math.hypot(x, y), y / math.hypot(x, y), 0.0
