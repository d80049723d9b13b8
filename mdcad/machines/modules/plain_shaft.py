"""A plain bright bar in two pillow blocks. Only keyways are cut, unless it runs too fast for blocks of its own size."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, assembly
from mdcad.core.errors import InputError, SizeError
from mdcad.core.materials import KEY_STEEL, Material, material
from mdcad.core.quantities import read_quantity
from mdcad.core.units import GRAVITY, LENGTH, MM, Amount, mm
from mdcad.elements.keys.stock import KeyStock, key_stock, standard_for
from mdcad.elements.shafts.shaft import Shaft
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bending import CASES, Statics, rate_peak_key, rate_peaks
from mdcad.machines.modules.journals import any_unit, pillow_blocks, size_unit, top_speed
from mdcad.machines.modules.placing import at, placed
from mdcad.machines.modules.rotors import Rotor
from mdcad.machines.modules.shaft_line import FILLET, MOST_DEFLECTION, MOST_SLOPE, check_whirl
from mdcad.machines.modules.stations import Station, gravity_in
from mdcad.mechanics.sections import round_area
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import Point, X, Y, Z
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import Part, Placement
from mdcad.parts.shaft import Seat, SteppedShaft
from mdcad.sizing.preferences import wished

# In mm: the shaft beyond a block or a keyway, and the most by which a bar is turned down for its blocks.
TIP, MOST_TURNED = 4.0, 20.0
# Its own weight is taken at so many places.
LUMPS = 8
# In N. Set screws on a smooth bar are trusted with no more.
SMOOTH_THRUST = 500.0


class Diameters(NamedTuple):
    """In mm: between the bearings, and in them and beyond."""

    bar: float
    journal: float


class Load(NamedTuple):
    """In N: a force in the machine's axes, and a further one across the shaft in any direction."""

    force: Point
    anywhere: float


@dataclass(frozen=True)
class Spindle:
    """A shaft with what sits on it. Its `frame` has z along it and y away from its blocks' bases, in a world with Z up.

    `speed` is above zero where it turns x toward y.
    """

    name: str
    frame: Placement
    bearings: tuple[float, float]
    speed: float
    stations: Sequence[Station]
    material: Material
    life: float


@dataclass(frozen=True)
class Bar:
    """A rated bar with its keyways. `keys` lie in the order of the stations, each with its middle's z."""

    spindle: Spindle
    size: Diameters
    ends: tuple[float, float]
    statics: Statics
    rated: Sized
    keys: tuple[tuple[KeyStock, float], ...]

    def members(self, spin: float = 0.0, fit: str = "") -> Iterator[Member]:
        """With its keys, which face +y before it is turned by `spin`. `fit` is that which its journals need."""
        name, frame, part = self.spindle.name, self.spindle.frame * Placement.turned(spin), self.rated.part
        assert isinstance(part.shape, SteppedShaft)
        turned = self.size.bar != self.size.journal
        seats = tuple(Seat(z - self.ends[0], fit or "h7") for z in self.spindle.bearings if fit or turned)
        note = "" if seats else "Bright bar, h9 or better and straight. Only the keyways are cut."
        bar = replace(part, shape=replace(part.shape, seats=seats))
        yield placed(name, bar, frame * at(z=self.ends[0]), note=note)
        for station, (stock, z) in zip(self.spindle.stations, self.keys, strict=True):
            floor = _diameter_at(self.spindle, self.size, z) / 2 - mm(stock.shaft_depth)
            key = station.key or Part("key", stock.shape, material(KEY_STEEL), notes=(str(stock),))
            yield placed(f"{station.name}_key", key, frame * Placement((0.0, floor, z), Z, Y))
            yield Joint(f"{station.name}_key", "fitted", (f"{station.name}_key", name), self.rated.label)


@dataclass(frozen=True)
class Support:
    """A pillow block, of the part with this name. It is the caller's to bolt down.

    `base` is the middle of its underside, with x through its bolts and z toward the `center` of its bore. `loads` are
    what the shaft puts on it in each case, with half the thrust, though either block may get the whole `thrust`.
    `shaking` is the part of them that turns.
    """

    name: str
    unit: Sized
    base: Placement
    center: Point
    loads: Mapping[str, Load]
    thrust: float
    shaking: float


@dataclass(frozen=True)
class PlainShaft:
    """`assembly` has its keys and blocks, and whatever `wheels` it has been given. It lies `at` among its fellows.

    `rotors` are in their places, also those that hang.
    """

    bar: Bar
    supports: tuple[Support, Support]
    fit: str = ""
    spin: float = 0.0
    wheels: tuple[Member, ...] = ()
    at: complex = 0j
    rotors: tuple[Rotor, ...] = ()

    @property
    def name(self) -> str:
        return self.bar.spindle.name

    @property
    def frame(self) -> Placement:
        return self.bar.spindle.frame

    @property
    def spun(self) -> Placement:
        """Its frame, turned so that the keyways face +y. Only gears turn it."""
        return self.frame * Placement.turned(self.spin)

    @property
    def bearings(self) -> tuple[float, float]:
        return self.bar.spindle.bearings

    @property
    def stations(self) -> Sequence[Station]:
        return self.bar.spindle.stations

    @property
    def speed(self) -> float:
        return self.bar.spindle.speed

    @property
    def diameter(self) -> float:
        """Between its bearings."""
        return self.bar.size.bar

    @property
    def journal(self) -> float:
        return self.bar.size.journal

    @property
    def ends(self) -> tuple[float, float]:
        return self.bar.ends

    @property
    def label(self) -> str:
        return self.bar.rated.label

    @property
    def peak_torque(self) -> float:
        return max(station.peak for station in self.stations)

    def keyed(self, part: str) -> Joint:
        """The joint of a hub that the caller has made for one of its rotors."""
        return Joint(f"{part}_seat", "keyed", (part, self.name), self.label)

    @property
    def assembly(self) -> Assembly:
        block = min(self.supports, key=lambda each: each.unit.trial.sheet.margin)
        places = (self.frame * at(z=z - mm(block.unit["base_width"]) / 2) for z in self.bearings)
        return assembly(
            f"{self.name}_line",
            *self.bar.members(self.spin, self.fit),
            placed(block.name, block.unit.part, *places),
            Joint(block.name, "bearing", (block.name, self.name), block.unit.label),
            *self.wheels,
        )


def diameters_for(bench: Bench, name: str, speed: float, least: float) -> list[Diameters]:
    """Smallest first. A bar that is too thick for any block at its speed is turned down."""
    blocks = pillow_blocks()
    fast = [bore for bore, unit in blocks.items() if top_speed(unit) >= abs(speed)] or [min(blocks)]
    if "diameter" in bench.given.get(name, {}):
        try:
            bar = mm(read_quantity(bench.given[name]["diameter"], LENGTH))
        except InputError as error:
            raise InputError(error.cause, f"parts.{name}.diameter") from None
        if not (unit := any_unit("pillow_block", bar)):
            bores = ", ".join(f"{each:g}" for each in blocks)
            raise InputError(f"is the bore of no pillow block. They are {bores} mm.", f"parts.{name}.diameter")
        return [Diameters(bar, bar if top_speed(unit) >= abs(speed) else min(bar, fast[-1]))]
    found = [Diameters(bore, min(bore, fast[-1])) for bore in blocks if bore >= least - 1] or [
        Diameters(max(blocks), max(blocks))
    ]
    return [each for each in found if each.bar - each.journal <= MOST_TURNED] or found[:1]


def passes(bench: Bench, spindle: Spindle, size: Diameters) -> bool:
    """A block that runs too fast does not count, as a larger one is slower."""
    trial = bench.scratch()
    try:
        rate_peaks(
            trial, spindle.name, _statics(spindle, size), lambda z: _diameter_at(spindle, size, z), spindle.material
        )
        if not trial.sheet.passed:
            return False
        trial = bench.scratch(fatal=[Shaft])
        too_fast = {f"{each.unit.name}_speed" for each in plain_shaft(trial, spindle, size).supports}
    except SizeError:
        return False
    return all(check.passed or check.name in too_fast for check in trial.sheet.checks)


def plain_shaft(bench: Bench, spindle: Spindle, size: Diameters) -> PlainShaft:
    """Checks it at that size, with its blocks."""
    unit = any_unit("pillow_block", size.journal)
    assert unit is not None
    bar = keyed_bar(bench, spindle, size, mm(unit.base_width) / 2)
    statics, frame, supports, fit = bar.statics, spindle.frame, [], ""
    for index, z in enumerate(spindle.bearings):
        name = f"{spindle.name}_bearing_{index + 1}"
        sized, fit = size_unit(bench, name, unit, statics, index, abs(spindle.speed), spindle.life)
        loads = {}
        for case in CASES:
            across = statics.reaction(index, case)
            own = (across.steady.real, across.steady.imag, statics.thrust(case) / 2)
            loads[case] = Load(frame.direction(own), across.anywhere)
        base, center = frame * Placement((0.0, -mm(unit.center_height), z), X, Y), (frame * at(z=z)).origin
        thrust = max(abs(statics.thrust(case)) for case in CASES)
        supports.append(Support(f"{spindle.name}_bearing", sized, base, center, loads, thrust, statics.shaking(index)))
    if supports[0].thrust > SMOOTH_THRUST:
        dimples = "Spot-drill the shaft {depth} deep for the set screws of its blocks, which take its thrust."
        bench.sheet.instruct("assembly", f"{spindle.name}_bearing", dimples, depth=Amount(2 * MM, LENGTH))
    return PlainShaft(bar, (supports[0], supports[1]), fit)


def keyed_bar(bench: Bench, spindle: Spindle, size: Diameters, beyond: float = 20.0) -> Bar:
    """Checks the bar and its keys alone. It reaches at least `beyond` each bearing. Loads hold the service factor."""
    name, stations = spindle.name, spindle.stations
    keys = [_key(station, _diameter_at(spindle, size, station.middle)) for station in stations]
    ways = [mm(key.length + key.width * (not key.round_ends)) for key in keys]
    tips = [each.middle + side * way / 2 for each, way in zip(stations, ways, strict=True) for side in (-1, 1)]
    tips += [
        spindle.bearings[0] - beyond,
        spindle.bearings[1] + beyond,
        *(z for s in stations for z in (s.start, s.end)),
    ]
    ends = (-round_up(TIP - min(tips), 1), round_up(max(tips) + TIP, 1))
    statics = _statics(spindle, size, ends)
    loads = [
        [
            statics.load(station, way, ends[0], key_length=length * MM)
            for station, way, length in zip(stations, each, ways, strict=True)
        ]
        for each in statics.worst_ways()
    ]
    thrust = max(abs(statics.thrust()), *(abs(station.pull.along) for station in stations))
    rated = bench.size(
        name,
        Shaft,
        cases={case: {"loads": each} for case, each in zip(("", "other_way"), loads, strict=False)},
        own=("diameter",),
        method="fatigue",
        material=spindle.material,
        speed=abs(spindle.speed),
        segments=_segments(spindle, size, ends),
        bearings=[(z - ends[0]) * MM for z in spindle.bearings],
        axial_force=thrust if thrust > 1 else None,
        max_slope=bench.rule(MOST_SLOPE),
    )
    check_whirl(bench, rated, abs(spindle.speed))
    steel = rated.part.material
    assert steel and isinstance(rated.part.shape, SteppedShaft)
    rate_peaks(bench, name, statics, lambda z: _diameter_at(spindle, size, z), steel)
    for number, (station, key) in enumerate(zip(stations, keys, strict=True), 1):
        rate_peak_key(bench, name, station, key, _diameter_at(spindle, size, station.middle), steel)
        if most := station.most_deflection or (station.module and bench.rule(MOST_DEFLECTION) * station.module * MM):
            sag = rated.greatest(f"load_{number}_deflection")
            bench.limit(name, f"{station.name}_deflection", demand=sag, capacity=most, dimension=LENGTH)
    cut = [ends[0] + seat.middle for seat in rated.part.shape.keyseats]
    middles = [min(cut, key=lambda z: abs(z - station.middle)) for station in stations]
    return Bar(spindle, size, ends, statics, rated, tuple(zip(keys, middles, strict=True)))


def _shoulders(spindle: Spindle, size: Diameters) -> tuple[float, float]:
    unit = any_unit("pillow_block", size.journal)
    reach = round_up(mm(unit.base_width) / 2 + 2 if unit else size.journal, 1)
    return spindle.bearings[0] + reach, spindle.bearings[1] - reach


def _diameter_at(spindle: Spindle, size: Diameters, z: float) -> float:
    if size.bar == size.journal:
        return size.bar
    first, second = _shoulders(spindle, size)
    return size.bar if first < z < second else size.journal


def _segments(spindle: Spindle, size: Diameters, ends: tuple[float, float]) -> list[Keys]:
    if size.bar == size.journal:
        return [{"length": (ends[1] - ends[0]) * MM, "diameter": size.bar * MM}]
    (first, second), end = _shoulders(spindle, size), {"diameter": size.journal * MM, "fillet": FILLET * MM}
    middle = {"length": (second - first) * MM, "diameter": size.bar * MM}
    return [end | {"length": (first - ends[0]) * MM}, middle, end | {"length": (ends[1] - second) * MM}]


def _statics(spindle: Spindle, size: Diameters, ends: tuple[float, float] | None = None) -> Statics:
    start, end = ends or spindle.bearings
    places = [start + (end - start) * (i + 0.5) / LUMPS for i in range(LUMPS)]
    each = spindle.material.density * GRAVITY * (end - start) * MM / LUMPS
    own = [(z, each * float(round_area(_diameter_at(spindle, size, z) * MM, 0.0))) for z in places]
    shoulders = _shoulders(spindle, size) if size.bar != size.journal else ()
    return Statics(spindle.stations, spindle.bearings, gravity_in(spindle.frame), own, shoulders)


def _key(station: Station, diameter: float) -> KeyStock:
    """The wheel's own if that suits the shaft, and else one cut square to fill the hub."""
    stock = key_stock(diameter * MM, standard_for(diameter * MM, wished().get("stock", "metric")))
    shape = station.key.shape if station.key else None
    if isinstance(shape, ParallelKey) and abs(shape.width - mm(stock.width)) < 0.01:
        return replace(stock, height=shape.height * MM).cut_to(shape.length * MM, shape.round_ends)
    return stock.cut_to(min(round(station.end - station.start) * MM, stock.lengths[-1]), round_ends=False)
