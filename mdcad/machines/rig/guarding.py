"""Closes the drives at each end of a frame in one guard, and caps each bare shaft end. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member
from mdcad.core.errors import SizeError
from mdcad.core.units import mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.drives.laid import Drive, Source
from mdcad.machines.drives.roles import ROLES
from mdcad.machines.modules.guard import (
    BACK,
    BOLT,
    SIDE_GAP,
    STEP_LOAD,
    Circle,
    Guard,
    Opening,
    bolted_shut,
    end_cover,
    guard_outline,
    loop_guard,
)
from mdcad.machines.modules.placing import at, bought, made, point, ring
from mdcad.machines.modules.plain_shaft import PlainShaft
from mdcad.machines.modules.welding import seam
from mdcad.machines.rig.lever import Lever
from mdcad.machines.rig.room import Room, overlap, span
from mdcad.machines.rig.sites import Site
from mdcad.machines.rig.steelwork import Piece
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Y
from mdcad.parts.motor import BOSS, NOSE
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate, Turned

# What a belt or chain adds to its wheels' radii, a tab's diameter, and the room for a nut behind the back.
LOOP, TAB, NUT_ROOM = 12.0, 25.0, 20.0
# A screw in a tab: its length, and the drill for its thread. A sleeve ends that far from a guard.
SCREW, TAPPED, SLEEVE_GAP = 12.0, 6.8, 3.0


class Passing(NamedTuple):
    """A shaft that enters a guard and ends at the x of its `tip`, inside it unless it goes `through`."""

    site: Site
    diameter: float
    tip: float
    through: bool


@dataclass(frozen=True)
class Guarded:
    """A guard at that end of the shafts. A tab may stand where it is `free`, inside its `walls`."""

    name: str
    side: int
    guard: Guard
    walls: Sequence[complex]
    free: Callable[[complex], bool]
    sites: Sequence[Site]

    def top_at(self, y: float) -> float:
        return max(self._heights(y), default=-math.inf)

    def bottom_at(self, y: float) -> float:
        return min(self._heights(y), default=math.inf)

    def _heights(self, y: float) -> list[float]:
        """Of its edges near that y."""
        outline = self.guard.outline.transposed()
        return [end for step in (-60, -30, 0, 30, 60) for each in outline.spans(y + step) for end in each]


def guard_for(
    bench: Bench,
    name: str,
    drives: Sequence[tuple[Drive, Site, Site]],
    shafts: Sequence[Passing],
    source: Source | None,
    back: Placement,
    lever: Lever | None = None,
    more: Sequence[Circle] = (),
) -> Guarded:
    """Around those drives, each with its driver and driven. The `shafts` pass through its back.

    It takes in any `more` circles, where it is to be fixed.
    """
    side, circles = drives[0][0].side, list(more)
    faces = [side * (back * drive.frame).origin[0] for drive, _, _ in drives]
    fronts = [face + drive.depth for face, (drive, _, _) in zip(faces, drives, strict=True)]
    for part in (each for drive, _, _ in drives for each in drive.assembly.members if isinstance(each, Part)):
        for place in part.placements if isinstance(part.shape, Plate) else ():
            faces.append(side * (back * place).origin[0])
            fronts.append(faces[-1] + getattr(part.shape, "thickness", 0.0))
    sites = {site.name: site for _, *pair in drives for site in pair}
    for drive, *pair in drives:
        loop = LOOP * (drive.family == "loop")
        for site, radius in zip(pair, drive.radii, strict=True):
            circles += [(site.at + each, radius + loop) for each in site.slide]
    # It takes in a piece of each shaft's rail, to which it can then be fixed.
    circles += [(site.at - 1j * (site.drop + 20), 30.0) for site in sites.values() if site.drop and not site.lines]
    openings, through, body = [], [], None
    for site, diameter, tip, beyond in shafts:
        openings.append(Opening(site.at + site.slide[0], diameter, complex(site.slide[1] - site.slide[0])))
        if beyond:
            through.append(openings[-1])
        else:
            fronts.append(side * tip)
    if source and (own := sites.get(source.name)):
        shape, body = source.motor.body(), own.swept[0]
        openings.append(Opening(own.at + own.slide[0], shape.shaft + BOSS, complex(own.slide[1] - own.slide[0])))
        fronts.append(side * own.shoulder + shape.shaft_length)
        # The back must lie in front of the source's body, even if that brings it nearer to what moves.
        nearest = side * own.shoulder - NOSE + 1 + BACK + SIDE_GAP
        if nearest > min(faces) + SIDE_GAP - 2:
            raise SizeError(f"the {source.name}'s first drive is too wide for a guard to pass behind it. Use a belt.")
        faces = [max(min(faces), nearest)]
    if lever:
        circles, fronts = [*circles, *lever.circles], [*fronts, side * lever.face + lever.depth + 5]
        openings.append(lever.opening)

    def free(place: complex, margin: float = NUT_ROOM) -> bool:
        if body and Room(body.x, (place.real,) * 2, (place.imag,) * 2).grown(margin).meets(body):
            return False
        return not (lever and lever.swept(place, margin)) and all(_off(place, each) > margin for each in openings)

    guard = loop_guard(bench, name, circles, (side * min(faces), side * max(fronts)), openings, through)
    for drive, *pair in drives:
        loops = [each.name for each in drive.assembly.members if isinstance(each, Part) and each.placements]
        for site, wheel in zip(pair, _wheels(drive), strict=True):
            bench.sheet.in_order(site.name, guard.back, wheel, *loops, f"{name}_cover")
    return Guarded(
        name,
        side,
        guard,
        guard_outline(circles),
        free,
        list(sites.values()),
    )


def _wheels(drive: Drive) -> list[str]:
    """The driver's first."""
    halves = ROLES[drive.kind].halves
    return [
        f"{drive.name}_{half}"
        for half in halves[:: -1 if drive.family == "gears" and drive.radii[0] > drive.radii[1] else 1]
    ]


def _off(place: complex, opening: Opening) -> float:
    along = min(max((place - opening.center).real, 0.0), opening.travel.real)
    return abs(place - opening.center - along) - opening.diameter / 2


def fix_guard(
    bench: Bench, guarded: Guarded, pieces: Sequence[Piece], names: Mapping[Piece, str]
) -> tuple[list[Member], list[Member]]:
    """Up to three tabs, as far apart as may be on those pieces of its side; and the guard, screwed to them.

    Its own bolts keep clear of every piece of the frame, which are those that have `names`.
    """
    guard = guarded.guard
    behind = span(guard.face, guard.face - guarded.side * NUT_ROOM)
    steel = [room for piece in names if overlap((room := piece.room).x, behind) > 0]

    def free(place: complex) -> bool:
        y, z = ((each - BOLT.room, each + BOLT.room) for each in (place.real, place.imag))
        return guarded.free(place) and not Room(behind, y, z).meets(*steel)

    guarded = replace(guarded, guard=guard._replace(assembly=bolted_shut(bench, guard, free)))
    walls = list(zip(guarded.walls, [*guarded.walls[1:], guarded.walls[0]], strict=True))

    def inside(place: complex) -> bool:
        return all(((place - a) / (b - a)).imag * abs(b - a) > TAB / 2 + 2 for a, b in walls)

    spots = [(place, piece) for piece in pieces for place in _along(piece) if inside(place) and guarded.free(place)]
    if len(spots) < 2:
        raise SizeError(f"the frame has no place for the tabs of the {guarded.name.replace('_', ' ')}.")
    places = np.array([place for place, _ in spots])
    first, second = np.unravel_index(abs(places[:, None] - places).argmax(), (len(spots),) * 2)
    aside = abs(
        ((places - places[first]) / (places[second] - places[first])).imag * abs(places[second] - places[first])
    )
    chosen = [spots[each] for each in (first, second, *[aside.argmax()] * bool(aside.max() > 40))]
    return _tabs(bench, guarded, [(place, piece, names[piece]) for place, piece in chosen])


def _tabs(
    bench: Bench, guarded: Guarded, spots: Sequence[tuple[complex, Piece, str]]
) -> tuple[list[Member], list[Member]]:
    """Each is a piece of round bar, tapped for a screw from inside the guard."""
    guard, side, name, tabs = guarded.guard, guarded.side, guarded.name, list[Member]()
    gaps = [abs(guard.face - piece.room.x[side > 0]) for _, piece, _ in spots]
    share = bench.rule(STEP_LOAD) / len(spots)
    loads: Keys = {"shear_y": share, "at": point(0, 0, max(gaps) + abs(guard.front - guard.face) / 2)}
    weld = seam(bench, f"{name}_tab_weld", (), 3, rings=ring(TAB), **loads)
    frames = [Placement((guard.face, each.real, each.imag), Y, (side, 0.0, 0.0)) for each, _, _ in spots]
    lengths = {(round(gap, 3), host): None for gap, (_, _, host) in zip(gaps, spots, strict=True)}
    for number, (gap, host) in enumerate(lengths, 1):
        own = [
            each for each, one, spot in zip(frames, gaps, spots, strict=True) if (round(one, 3), spot[2]) == (gap, host)
        ]
        tab, note = Turned.cylinder(TAB, gap, TAPPED), f"Tap it M{BOLT.diameter:g}."
        tabs.append(made(f"{name}_tab_{number}", tab, bench.material, *(each * at(z=-gap) for each in own), note=note))
        tabs.append(replace(weld, name=f"{name}_tab_{number}_weld", parts=(f"{name}_tab_{number}", host)))
    BOLT.bear(bench, f"{name}_screw", share, guard.thickness, TAB / 2)
    section = [(0, -SCREW), (TAPPED / 2, -SCREW), (TAPPED / 2, 0), (8.5, 0), (8.5, 1.5), (4, 4.4), (0, 4.4)]
    words = f"flanged button-head screw M{BOLT.diameter:g} x {SCREW:g}, ISO 7380-2"
    heads = (each * at(z=guard.thickness) for each in frames)
    screws = bought(f"{name}_screw", Turned(Contour.through(section)), words, 0.008, *heads, goods="fastener")
    back = next(each for each in guard.assembly.members if isinstance(each, Part) and each.name == guard.back)
    assert isinstance(back.shape, Plate)
    within = ((guard.assembly.placements[0].inverse() * each).origin for each in frames)
    holes = (*back.shape.holes, *(Contour.circle(BOLT.hole, x, y) for x, y, _ in within))
    drilled = replace(back, shape=replace(back.shape, holes=holes))
    whole = replace(guard.assembly, members=tuple(drilled if each is back else each for each in guard.assembly.members))
    held = (guard.back, *(each.name for each in tabs if isinstance(each, Part)))
    return tabs, [whole, Joint(f"{name}_screw", "clamped", held, MACHINE, hardware=(screws,))]


def _along(piece: Piece) -> Iterator[complex]:
    """The places on its outer face where a tab can stand."""
    _, y, z = piece.room
    middle, run = complex(sum(y), sum(z)) / 2, complex(*piece.axes[2][1:])
    steps = int((piece.length - TAB - 16) / 40)
    return (middle + run * 20 * step for step in range(-steps, steps + 1))


def covers(bench: Bench, shaft: PlainShaft, site: Site, guards: Sequence[Guarded]) -> Iterator[Member]:
    """A cap on each end that carries nothing, and a sleeve where the shaft runs from its block into a guard."""
    block, half = shaft.supports[0], mm(shaft.supports[0].unit["base_width"]) / 2
    for side in (-1, 1):
        face, inside = shaft.bearings[side > 0] + side * half, shaft.journal + 16
        place, number = Placement((face, site.at.real, site.at.imag), Y, (side, 0.0, 0.0)), 1 + (side > 0)
        guard = next((each.guard for each in guards if each.side == side and site in each.sites), None)
        between = any(guard and 0 < side * (each.start - face) < side * (guard.face - face) for each in shaft.rotors)
        if all(each.side != side for each in shaft.stations):
            depth = abs(shaft.ends[side > 0] - face) + 3
            yield from end_cover(bench, f"{shaft.name}_cap_{number}", block.name, inside, depth, place)
        elif guard and not between:
            name, length = f"{shaft.name}_sleeve_{number}", math.floor(abs(guard.face - face) - SLEEVE_GAP)
            words = f"open end cover for the bearing unit, with plastic pipe to make it {length} mm long"
            yield bought(name, Turned.cylinder(inside + 4, length, inside), words, 0.03, place)
            yield Joint(f"{name}_fit", "fitted", (name, block.name), None)
