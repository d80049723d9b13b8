"""From a shaft's keys and a diameter to its shape: lands, splines, keyways, grooves and seats."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mdcad.core.errors import SizeError
from mdcad.core.materials import KEY_STEEL, Material, material
from mdcad.core.units import INCH, LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import rate_key
from mdcad.elements.keys.stock import KeyStock, key_stock, standard_for
from mdcad.elements.rings.stock import RingStock, ring_for
from mdcad.elements.shafts import ends
from mdcad.elements.shafts.keys import ShaftKeys
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.gauges import Y, Z
from mdcad.parts.part import Part, Placement
from mdcad.parts.shaft import Keyseat, Land, RingGroove, Seat, SteppedShaft

# In mm, between a keyway's end and anything else.
KEYWAY_MARGIN = 1.0


class KeyedSpot(NamedTuple):
    """A position, and the torque that passes through the key there. An infinite position is an end."""

    at: float
    torque: float
    hubs: tuple[Material, ...] = ()
    length: float | None = None


@dataclass(frozen=True)
class Layout:
    """`origin` is the position, as the user counts, of the end at z = 0. `bars` are the lands before splining."""

    shape: SteppedShaft
    origin: float
    keys: tuple[KeyStock, ...]
    rings: tuple[RingStock, ...] = ()
    bars: tuple[Land, ...] = ()

    def position(self, z: float) -> float:
        return self.origin + z * MM

    def diameter_at(self, position: float) -> float:
        """Of the segment there, whatever a spline takes from it."""
        return SteppedShaft(self.bars or self.shape.lands, 0.0).land_at(mm(position - self.origin)).diameter * MM

    def core(self) -> Layout:
        """What carries the loads: splines add nothing to the round bar under their roots."""
        minors = {end.start: end.spline.minor for end in self.shape.splines}
        lands = (dataclasses.replace(land, diameter=minors.get(land.start, land.diameter)) for land in self.shape.lands)
        return dataclasses.replace(self, shape=dataclasses.replace(self.shape, lands=tuple(lands)))

    def fittings(self) -> Iterator[Part]:
        """The keys to cut and the rings to buy, with those that are alike as one part."""
        keys: dict[KeyStock, list[Placement]] = defaultdict(list)
        for stock, seat in zip(self.keys, self.shape.keyseats, strict=True):
            floor = self.shape.land_at(seat.middle).diameter / 2 - seat.depth
            keys[stock].append(Placement((0.0, floor, seat.middle), x_axis=Z, z_axis=Y))
        for number, (stock, spots) in enumerate(keys.items(), 1):
            name = "key" if len(keys) == 1 else f"key_{number}"
            yield Part(name, stock.shape, material(KEY_STEEL), len(spots), placements=tuple(spots), notes=(str(stock),))
        rings: dict[RingStock, list[Placement]] = defaultdict(list)
        for ring, groove in zip(self.rings, self.shape.grooves, strict=True):
            rings[ring].append(Placement((0.0, 0.0, groove.middle - mm(ring.row.thickness) / 2)))
        for number, (ring, spots) in enumerate(rings.items(), 1):
            yield ring.part("ring" if len(rings) == 1 else f"ring_{number}", tuple(spots))


def keyed_spots(shaft: ShaftKeys) -> list[KeyedSpot]:
    twisted = any(each.torque for each in shaft.loads)
    spots: dict[float, float] = defaultdict(float)
    for each in (each for each in shaft.loads if each.at not in ends.splined_loads(shaft)):
        usual = bool(each.torque) and shaft.keyway is not False if twisted else shaft.keyway
        if usual if each.keyway is None else each.keyway:
            spots[each.at] += each.torque if twisted else shaft.input_torque
    if shaft.keyway and not shaft.loads:
        tips = ((-math.inf, shaft.left_spline), (math.inf, shaft.right_spline))
        return [KeyedSpot(tip, shaft.input_torque) for tip, spline in tips if not spline]
    hubs = {at: tuple(each.hub_material for each in shaft.loads if each.at == at and each.hub_material) for at in spots}
    lengths = {each.at: each.key_length for each in shaft.loads if each.key_length}
    return [KeyedSpot(at, abs(torque), hubs[at], lengths.get(at)) for at, torque in sorted(spots.items())]


def lay_out(shaft: ShaftKeys, diameter: float, sheet: Worksheet) -> Layout:
    """Selects and rates the splines and keys on the way, as their lengths shape the shaft."""
    spots = keyed_spots(shaft)
    origin, length = _extent(shaft, diameter, spots, sheet)
    bars = _with_fillets(shaft, SteppedShaft(_lands(shaft, mm(diameter), mm(length)), 0.0)).lands
    lands, splines = ends.cut_splines(shaft, bars, origin, sheet)
    thinnest = min(land.diameter for land in lands)
    bore = round(shaft.bore_ratio * thinnest, 2)
    usual = 0.2 if thinnest < 6 else 0.5 if thinnest < 16 else 1.0 if thinnest <= 50 else 2.0
    chamfer = round(min(usual, (thinnest - bore) / 6, lands[0].end / 4, (lands[-1].end - lands[-1].start) / 4), 2)
    if any(end.spline.minor - bore < end.spline.major - end.spline.minor for end in splines):
        raise SizeError("leaves a wall under the splines that is thinner than they are high.", "bore_ratio")
    shape = SteppedShaft(lands, chamfer, bore, splines=splines)
    ringed = list(_grooves(shaft, shape, origin, sheet))
    shape = dataclasses.replace(shape, grooves=tuple(groove for _, groove in ringed))

    keys = []
    for number, spot in enumerate(spots, 1):
        sheet.heading(f"Key {number}")
        key, seat = _keyed(shaft, shape, spot._replace(at=spot.at - origin), sheet.of(f"key_{number}", incidental=True))
        shape = dataclasses.replace(shape, keyseats=(*shape.keyseats, seat))
        keys.append(key)

    # A wheel could not pass over an interference seat on a plain shaft.
    seats = [Seat(mm(at - origin), "k6" if len(bars) > 1 else "h6") for at in shaft.bearings or ()]
    seats += [Seat(mm(load.at - origin), "h6") for load in shaft.loads if load.at not in ends.splined_loads(shaft)]
    rings = tuple(ring for ring, _ in ringed)
    return Layout(dataclasses.replace(shape, seats=tuple(seats)), origin, tuple(keys), rings, bars)


def _extent(shaft: ShaftKeys, diameter: float, spots: list[KeyedSpot], sheet: Worksheet) -> tuple[float, float]:
    """A length left out is enough to carry the outermost seats, or ten diameters where there are none."""
    if shaft.fixed_length:
        return 0.0, shaft.fixed_length
    inch = shaft.stock == "inch"
    if not shaft.bearings:
        given = sum(end.length or 0.0 for end in ends.spline_ends(shaft))
        return 0.0, round_up(max(10 * diameter, given + 6 * diameter), INCH / 2 if inch else 10 * MM)
    reaches = [(at, diameter / 2) for at in shaft.positions().values()]
    for spot in spots:
        room = _select_key(shaft, diameter, spot, math.inf, sheet).length + 6 * MM
        if math.isfinite(spot.at):
            reaches.append((spot.at, room / 2))
        else:
            reaches += [(at, diameter / 2 + room) for at in shaft.bearings]
    step = INCH / 4 if inch else 5 * MM
    start = min(at - round_up(reach, step) for at, reach in reaches)
    tips = {"left": start, "right": max(at + round_up(reach, step) for at, reach in reaches)}
    for end in ends.spline_ends(shaft):
        tips[end.side] = ends.tip_position(shaft, end, diameter, tips[end.side], sheet)
    return tips["left"], tips["right"] - tips["left"]


def _lands(shaft: ShaftKeys, diameter: float, length: float) -> tuple[Land, ...]:
    if not shaft.segments:
        return (Land(0.0, length, diameter),)
    stops = [round(end, 6) for end in itertools.accumulate(mm(segment.length) for segment in shaft.segments)]
    return tuple(
        Land(start, end, mm(segment.diameter) if segment.diameter else diameter, mm(segment.fillet or 0.0))
        for start, end, segment in zip([0.0, *stops], stops, shaft.segments, strict=False)
    )


def _with_fillets(shaft: ShaftKeys, shape: SteppedShaft) -> SteppedShaft:
    lands = []
    for number, land in enumerate(shape.lands, 1):
        steps = [(large.diameter - small.diameter) / 2 for _, small, large in shape.shoulders() if small is land]
        room = min(*steps, (land.end - land.start) / 3) if steps else 0.0
        if land.fillet > room + 1e-9:
            most = LENGTH.most(room * MM)
            cause = f"has room for {most} at most." if steps else "has no effect, as no larger segment adjoins."
            raise SizeError(cause, f"segments[{number}].fillet")
        usual = min(max(round(0.03 * land.diameter, 1), 0.2), round_down(0.8 * room, 0.1) or 0.8 * room)
        lands.append(dataclasses.replace(land, fillet=round(land.fillet or usual, 6)))
    return dataclasses.replace(shape, lands=tuple(lands))


def _grooves(
    shaft: ShaftKeys, shape: SteppedShaft, origin: float, sheet: Worksheet
) -> Iterator[tuple[RingStock, RingGroove]]:
    last = -math.inf
    for number, at in enumerate(sorted(shaft.ring_grooves), 1):
        land = shape.land_at(mm(at - origin))
        ring = ring_for(land.diameter * MM, True, "ring_grooves")
        row = ring.row
        groove = RingGroove(mm(at - origin), mm(row.groove_width), mm(row.groove_diameter))
        low, high = shape.straight(land)
        if groove.start < max(low, last) + 0.2 or groove.end > high - 0.2 or groove.diameter < shape.bore + 1:
            cause = f"the groove at {LENGTH.text(at)} runs into a shoulder, an end, the bore or another groove."
            raise SizeError(cause, "ring_grooves")
        # Toward a larger land the metal runs on, so only an end or a step down is an edge.
        steps = [z for z, _, large in shape.shoulders() if large is land]
        edge = min(abs(z - side) for z in (0.0, shape.length, last, *steps) for side in (groove.start, groove.end))
        sheet.heading(f"Ring {number}")
        _state_ring(shaft, ring, edge * MM, sheet.of(f"ring_{number}"))
        last = groove.end
        yield ring, groove


def _state_ring(shaft: ShaftKeys, ring: RingStock, edge: float, sheet: Worksheet) -> None:
    sheet.cite(ring.catalog)
    sheet.note("size", str(ring))
    if shaft.speed:
        ring.limit_speed(shaft.speed, sheet)
    if edge < 0.9999 * ring.row.edge_distance:
        needs = f"{ring} needs {LENGTH.text(ring.row.edge_distance)} to carry its rated thrust"
        sheet.warn("edge_distance", f"The groove lies {LENGTH.text(edge)} from an edge; {needs}.")
    if shaft.axial_force:
        sheet.advise("thrust", "If this ring takes the axial force, rate it as a retaining_ring.")


def _keyed(shaft: ShaftKeys, shape: SteppedShaft, spot: KeyedSpot, sheet: Worksheet) -> tuple[KeyStock, Keyseat]:
    """The keyway is centered on its load, and moved aside only as far as it must be."""
    z = min(max(spot.at / MM, 0.0), shape.length)
    land = shape.land_at(z)
    low, high = shape.straight(land)
    others: list[RingGroove | Keyseat] = [*shape.grooves, *shape.keyseats]
    for other in others:
        low, high = (max(low, other.end), high) if other.middle <= z else (low, min(high, other.start))
    low, high = low + KEYWAY_MARGIN, high - KEYWAY_MARGIN
    key = _select_key(shaft, land.diameter * MM, spot, (high - low) * MM, sheet)
    if land.diameter / 2 - mm(key.shaft_depth) - shape.bore / 2 < 0.05 * land.diameter:
        raise SizeError("leaves too thin a wall under the keyway.", "bore_ratio")
    sheet.cite(key.catalog)
    sheet.note("size", str(key), source="given" if spot.length else "the shortest that passes, from one diameter up")
    _rate_key(shaft, key, land.diameter * MM, spot, sheet)
    half = mm(key.length) / 2
    return key, Keyseat(round(min(max(z, low + half), high - half), 6), 2 * half, mm(key.width), mm(key.shaft_depth))


def _select_key(shaft: ShaftKeys, diameter: float, spot: KeyedSpot, room: float, sheet: Worksheet) -> KeyStock:
    stock = key_stock(diameter, shaft.key_standard or standard_for(diameter, shaft.stock), "diameter", "segments")
    if spot.length:
        if not 1.05 * stock.width < spot.length <= room + 1e-9:
            cause = f"a key {LENGTH.text(spot.length)} long and {LENGTH.text(stock.width)} wide"
            raise SizeError(f"{cause} has no room on the shaft, or no side between its round ends.", "loads")
        return stock.cut_to(spot.length)
    lengths = [length for length in stock.lengths if length <= room]
    if not lengths:
        cause = (
            f"there is no room for a keyway {LENGTH.text(stock.lengths[0])} long on the {LENGTH.text(diameter)} shaft."
        )
        raise SizeError(cause, "segments", "loads", "length")
    options = [length for length in lengths if length >= diameter] or lengths[-1:]
    # Where no standard length holds, one is cut from bar to fill the room.
    cut = round_down(min(room, stock.lengths[-1]), MM)
    options += [cut] if cut > lengths[-1] + MM / 2 else []
    return sheet.select(map(stock.cut_to, options), lambda key, trial: _rate_key(shaft, key, diameter, spot, trial))


def _rate_key(shaft: ShaftKeys, key: KeyStock, diameter: float, spot: KeyedSpot, sheet: Worksheet) -> None:
    if spot.torque:
        design = shaft.peak_factor * spot.torque
        rate_key(
            key,
            design,
            diameter,
            material(KEY_STEEL),
            [shaft.material, *spot.hubs],
            sheet,
            None,
            "Give the key more room.",
        )
