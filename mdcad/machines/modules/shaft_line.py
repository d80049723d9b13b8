"""A stepped shaft with its keys and rings, in two flange units."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.errors import SizeError
from mdcad.core.materials import Material
from mdcad.core.units import ANGLE, GRAVITY, LENGTH, MM, SPEED, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.elements.keys.key import Key
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR
from mdcad.elements.keys.stock import key_stock
from mdcad.elements.rings.retaining_ring import RetainingRing
from mdcad.elements.rings.stock import ring_for
from mdcad.elements.shafts.shaft import Shaft
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bending import RUNNING, Statics, rate_peak_key, rate_peaks
from mdcad.machines.modules.journals import flange_units, in_stock, size_unit
from mdcad.machines.modules.placing import at, placed, within
from mdcad.machines.modules.stations import Line, Station
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics.sections import round_area
from mdcad.parts.part import Placement
from mdcad.parts.shaft import SteppedShaft

MOST_SLOPE = Rule("most_bearing_slope", 0.01, f"leaves most of a unit's 2 deg for errors of mounting: {OWN}", ANGLE)
MOST_DEFLECTION = Rule("most_gear_deflection", 0.03, f"in modules: {RECALLED}")
WHIRL_MARGIN = Rule("least_critical_speed_ratio", 1.4, f"over the running speed, of a working tool: {RECALLED}")
# In mm. Seats rise by a step. A wheel stands off its shoulder by the fillet, so that its bore needs no chamfer.
STEP, FILLET = 5.0, 1.0
# In mm: the play of a ring in its groove, and what lies at least behind that groove.
RING_PLAY, RING_EDGE = 0.3, 15.0


@dataclass(frozen=True)
class ShaftLine:
    """`rings` are those that take a thrust. `radial` is its greatest reaction, and `fit` that of its journals."""

    line: Line
    shaft: Sized
    bearings: tuple[Sized, Sized]
    rings: tuple[Sized, ...]
    radial: float
    thrust: float
    fit: str = ""

    def assembly(self, spin: float, unkeyed: Collection[str] = ()) -> Assembly:
        """Turned by `spin` about its axis, with its keys and rings. Its wheels are the caller's to add.

        The keys of the `unkeyed` stations are listed and not placed, as their hubs are drawn at another turn.
        """
        name, (shaft, *fittings) = self.line.name, self.shaft.trial.parts.values()
        frames = [self.line.frame * at(z=ends_of(self.line)[0]) * Placement.turned(spin)]
        assert isinstance(shaft.shape, SteppedShaft)
        # A unit slides on and is held by set screws, where a bare bearing would be pressed.
        start, journals = ends_of(self.line)[0], [z - ends_of(self.line)[0] for z in bearings_of(self.line)]
        tight = [self.fit if any(abs(seat.middle - z) < 1 for z in journals) else "" for seat in shaft.shape.seats]
        fits = (replace(seat, fit=fit or "h6") for seat, fit in zip(shaft.shape.seats, tight, strict=True))
        sliding = replace(shaft, shape=replace(shaft.shape, seats=tuple(fits)))
        whole = assembly(f"{name}_line", placed(name, sliding, *within(frames, shaft)))
        hidden = [(each.start - start, each.end - start) for each in self.line.stations if each.name in unkeyed]
        for part in fittings:
            shown = [each for each in part.placements if not any(a < each.origin[2] < b for a, b in hidden)]
            if loose := len(part.placements) - len(shown):
                whole = whole.holding(replace(part.at(), name=f"{name}_{part.name}", quantity=loose))
            if shown:
                own = placed(f"{name}_{part.name}", part, *within(frames, part.at(*shown)))
                ring = self.rings[0].label if self.rings else None
                rating, play = (ring, RING_PLAY) if part.bought else (self.shaft.label, Joint.clearance)
                whole = whole.holding(own, Joint(own.name, "fitted", (own.name, name), rating, play))
        return whole

    def state_order(self, sheet: Worksheet) -> None:
        """Each wheel goes on before the ring that holds it."""
        name, start = self.line.name, ends_of(self.line)[0]
        for ring in (part for part in self.shaft.trial.parts.values() if part.bought):
            for station in (each for each in self.line.stations if each.part and not each.side):
                if any(
                    station.start - RING_EDGE < start + at.origin[2] < station.end + RING_EDGE for at in ring.placements
                ):
                    sheet.in_order(name, station.name, f"{name}_{ring.name}")


def seats(journal: float, sides: Sequence[int], given: Sequence[float | None]) -> list[float]:
    """The diameter under each station. Between the bearings they rise from both ends toward a collar."""
    found = [journal] * len(sides)
    for run in _runs(sides):
        diameter = journal
        for index in run:
            found[index] = diameter = given[index] or round(diameter + in_stock(STEP), 6)
    return found


def can_assemble(journal: float, sides: Sequence[int], given: Sequence[float | None]) -> bool:
    """Each wheel passes over all that lies between its end and its seat."""
    found = seats(journal, sides, given)
    runs = ([journal, *(found[index] for index in run)] for run in _runs(sides))
    rising = all(inner >= outer + 3 * FILLET for run in runs for outer, inner in itertools.pairwise(run))
    return rising and all(bore in (None, journal) for side, bore in zip(sides, given, strict=True) if side)


def bearings_of(line: Line) -> tuple[float, float]:
    out = line.bay.plate + mm(flange_units()[line.journal].center_depth)
    return -out, line.bay.span + out


def ends_of(line: Line) -> tuple[float, float]:
    out = line.bay.plate + mm(flange_units()[line.journal].depth) + 3
    starts, ends = ([getattr(each, end) for each in line.stations if each.side] for end in ("start", "end"))
    return min([-out, *starts]), max([line.bay.span + out, *ends])


def seats_of(line: Line) -> list[float]:
    return seats(line.journal, [each.side for each in line.stations], [each.given_bore for each in line.stations])


def size_shaft(bench: Bench, line: Line, material: Material, life: float) -> ShaftLine:
    """Checks it at the line's journal. Its loads hold the service factor."""
    (start, end), diameters = ends_of(line), seats_of(line)
    loaded = [(hub, seat) for each, seat in zip(line.stations, diameters, strict=True) for hub in each.hubs or (each,)]
    stations, grooves = [station for station, _ in loaded], _grooves(line, diameters)
    weight = material.density * GRAVITY * round_area(max(diameters) * MM, 0.0) * (end - start) * MM
    statics = Statics(stations, bearings_of(line), line.down, [((start + end) / 2, float(weight))])
    thrust, peaks = abs(statics.thrust()), bool(statics.cases)
    turns = {"down": -1j, "up": 1j, "left": 1, "right": -1} if any(each.anywhere for each in stations) else {"": 0j}
    ways = {case: [way] * len(stations) for case, way in turns.items()}
    if peaks:
        ways = dict(zip(("", "other_way"), statics.worst_ways(), strict=False))
    shaft = bench.size(
        line.name,
        Shaft,
        cases={
            case: {"loads": [_load(statics, *each, start, way) for each, way in zip(loaded, own, strict=True)]}
            for case, own in ways.items()
        },
        own=("diameter",),
        method="fatigue",
        material=material,
        speed=line.flow.speed,
        segments=_segments(line, diameters),
        bearings=[(z - start) * MM for z in statics.bearings],
        ring_grooves=[(z - start) * MM for z in grooves.values()] or None,
        axial_force=max(thrust, *(abs(station.pull.along) for station in stations)) or None,
        max_slope=bench.rule(MOST_SLOPE),
    )
    # The keys lie in the order of the stations.
    shape, steel = shaft.part.shape, shaft.part.material
    assert isinstance(shape, SteppedShaft) and steel
    for index, ((station, diameter), seat) in enumerate(zip(loaded, shape.keyseats, strict=True)):
        engaged = min(seat.length, station.end - station.start)
        if station.module:
            sag = shaft.greatest(f"load_{index + 1}_deflection")
            most = bench.rule(MOST_DEFLECTION) * station.module * MM
            bench.limit(line.name, f"{station.name}_deflection", demand=sag, capacity=most, dimension=LENGTH)
        if station.part and station.torque:
            rate_hub_key(bench, station, diameter, engaged)
        rate_peak_key(bench, line.name, station, key_stock(diameter * MM).cut_to(engaged * MM), diameter, steel)
    rings = _size_rings(bench, line, diameters, grooves, steel)
    if not peaks:
        first, second = (_size_unit(bench, line, shaft, number, thrust, life) for number in (1, 2))
        radial = max(each["design_radial_load"] for each in (first, second))
        return ShaftLine(line, shaft, (first, second), rings, radial, thrust)
    statics = replace(statics, shoulders=[start + z for z, _, _ in shape.shoulders()])
    rate_peaks(bench, line.name, statics, lambda z: shape.land_at(min(max(z - start, 0), shape.length)).diameter, steel)
    check_whirl(bench, shaft, line.flow.speed)
    unit, cases = flange_units()[line.journal], (RUNNING, *statics.cases)
    (first, fit), (second, _) = (
        size_unit(bench, f"{line.name}_bearing_{index + 1}", unit, statics, index, line.flow.speed, life)
        for index in (0, 1)
    )
    radial = max(statics.reaction(index, case).greatest for index in (0, 1) for case in cases)
    return ShaftLine(line, shaft, (first, second), rings, radial, max(abs(statics.thrust(case)) for case in cases), fit)


def check_whirl(bench: Bench, shaft: Sized, speed: float) -> None:
    least, remedy = bench.rule(WHIRL_MARGIN) * speed, "Shorten the span, or hold the rotor near its bearings."
    terms = {"demand": least, "capacity": shaft["critical_speed"], "dimension": SPEED, "remedy": remedy}
    bench.limit(shaft.name, f"{shaft.name}_whirl", **terms)


def _size_rings(
    bench: Bench, line: Line, diameters: Sequence[float], grooves: Collection[int], steel: Material
) -> tuple[Sized, ...]:
    """Those that take a thrust, or on a shaft that is not level a weight."""
    rings = []
    for index, station in enumerate(line.stations):
        along = abs(sum(each.pull.along + each.weight * line.down[2] for each in station.hubs or (station,)))
        if along and not station.side and index not in grooves:
            loose = f"No standard ring fits the seat of {station.name}, which pushes along the shaft."
            bench.sheet.warn(f"{station.name}_ring", f"{loose} Hold it with a clamp collar; that is not checked.")
        if along and index in grooves:
            ring: Keys = {"diameter": diameters[index] * MM, "axial_force": along, "edge_distance": RING_EDGE * MM}
            rings.append(bench.size(f"{station.name}_ring", RetainingRing, **ring, material=steel))
    return tuple(rings)


def _size_unit(bench: Bench, line: Line, shaft: Sized, number: int, thrust: float, life: float) -> Sized:
    return bench.size(
        f"{line.name}_bearing_{number}",
        RollingBearing,
        designation=flange_units()[line.journal].designation,
        radial_load=shaft.greatest(f"bearing_{number}_load"),
        axial_load=thrust,
        speed=line.flow.speed,
        life=life,
        material=None,
        safety_factor=1,
        static_safety_factor=bench.sheet.required,
        # No other size of unit would mend it.
        light_load="warn",
    )


def needs_larger(bench: Bench, line: Line, material: Material, life: float) -> bool:
    """Whether it fails at the line's journal. A unit that runs too fast does not count, as a larger one is slower."""
    trial = bench.scratch(fatal=[Shaft])
    try:
        too_fast = {f"{unit.name}_speed" for unit in size_shaft(trial, line, material, life).bearings}
    except SizeError:
        return True
    return any(not check.passed and check.name not in too_fast for check in trial.sheet.checks)


def rate_hub_key(bench: Bench, station: Station, diameter: float, engaged: float) -> Sized:
    """The shaft's key may be shorter than the one with which the hub was rated."""
    assert station.part is not None
    sizes: Keys = {"shaft_diameter": diameter * MM, "length": engaged * MM, "torque": abs(station.torque)}
    metals: Keys = {"material": None, "hub_material": station.part.material}
    return bench.size(f"{station.name}_seat", Key, safety_factor=KEY_SAFETY_FACTOR, **sizes, **metals)


def keyed(bench: Bench, station: Station, line: Line) -> Joint:
    """A wheel on its shaft. One on the user's own shaft is held by that."""
    seat = bench.results.get(f"{station.name}_seat")
    rating = seat.label if seat else station.element
    if line.made:
        return Joint(f"{station.name}_seat", "keyed", (station.name, line.name), rating)
    return Joint(f"{station.name}_seat", "ground", (station.name,), rating, outside="your own shaft")


def _runs(sides: Sequence[int]) -> tuple[list[int], list[int]]:
    """The stations that go on from the input's end and those from the other, each outermost first."""
    inner = [index for index, side in enumerate(sides) if not side]
    half = (len(inner) + 1) // 2
    return inner[:half], inner[half:][::-1]


def _load(statics: Statics, station: Station, diameter: float, start: float, way: complex) -> Keys:
    """A key that must take a jam fills its hub."""
    more: Keys = {"hub_material": station.part.material} if station.part and station.torque else {}
    key = key_stock(diameter * MM).longest_in(min(station.end - station.start - 2 * FILLET - 2, 2.5 * diameter) * MM)
    return statics.load(
        station, way, start, **more, **({"key_length": key.length} if station.peak and key.round_ends else {})
    )


def _segments(line: Line, diameters: Sequence[float]) -> list[Keys]:
    (start, end), stations, span = ends_of(line), line.stations, line.bay.span
    left, right = _runs([station.side for station in stations])
    collar = max(diameters) + in_stock(STEP)
    lands = [(3.0, line.journal), *((stations[i].end + FILLET, diameters[i]) for i in left)]
    stops = [*(stations[i].start - FILLET for i in right[::-1]), span - 3]
    lands += [*zip(stops, [collar, *(diameters[i] for i in right[::-1])], strict=True), (end, line.journal)]
    edges = [round(each, 2) for each in (start, *(stop for stop, _ in lands))]
    return [
        {"length": (high - low) * MM, "diameter": diameter * MM}
        | ({} if diameter == collar else {"fillet": FILLET * MM})
        for (low, high), (_, diameter) in zip(itertools.pairwise(edges), lands, strict=True)
    ]


def _grooves(line: Line, diameters: Sequence[float]) -> dict[int, float]:
    """By the index of the station that each ring holds. A seat of no standard size has only its set screw."""
    found = {}
    for run, side in zip(_runs([station.side for station in line.stations]), (-1, 1), strict=True):
        for index in run:
            try:
                width = mm(ring_for(diameters[index] * MM, True, "").row.groove_width)
            except SizeError:
                continue
            station = line.stations[index]
            found[index] = (station.end if side > 0 else station.start) + side * width / 2
    return found
