"""A shaft or a source in its place, and the room that it takes there. Sizes are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.core.units import mm
from mdcad.machines.drives.laid import Drive, Source
from mdcad.machines.modules.plain_shaft import PlainShaft
from mdcad.machines.rig.duty import Axle
from mdcad.machines.rig.room import Room, Span, span
from mdcad.machines.rig.table import Berth
from mdcad.machines.rig.takeup import HEAD, LUG_BACK
from mdcad.parts.motor import NOSE
from mdcad.parts.part import Placement

# Around a rotor, and around a wheel with its guard.
AROUND_ROTOR, AROUND_WHEEL = 15.0, 60.0
# Beyond a source's slides, for the widest bearer; and between an engine and the post that has its idler's lever.
BEARER, LEVER_ROOM = 85.0, 70.0
# The most by which an idler draws an engine's centers in.
IDLER_DRAW = 20.0


@dataclass(frozen=True)
class Site:
    """Its axis lies `at` a place, `drop` above the face that it is bolted to, and its feet reach `half` to each side.

    `rooms` are about its axis. It can `slide` that far along Y, and tightens its `link` toward the sign `away`.
    A source has the x of its `shoulder` and the two `lines` of its feet, and its body reaches `body` to each side.
    """

    name: str
    drop: float
    half: float
    rooms: tuple[Room, ...]
    at: complex = 0j
    slide: Span = (0.0, 0.0)
    away: int = 1
    link: str = ""
    lines: Span | None = None
    shoulder: float = 0.0
    body: float = 0.0
    lever: float = 0.0

    @property
    def top(self) -> float:
        return self.at.imag - self.drop

    @property
    def slides(self) -> bool:
        return self.slide[0] < self.slide[1]

    @property
    def swept(self) -> list[Room]:
        return [each.moved(self.at, self.slide) for each in self.rooms]

    @property
    def feet(self) -> Span:
        """Along Y, over the whole slide."""
        return self.at.real + self.slide[0] - self.half, self.at.real + self.slide[1] + self.half

    @property
    def tail(self) -> float:
        """The y to which its jack screw can reach."""
        return self.feet[self.away < 0] - self.away * (LUG_BACK + self.slide[1] - self.slide[0] + HEAD)

    def jack_at(self, side: int, post: float) -> float:
        """The x of a source's jack: between its feet, and clear of the post at that x on the `side` of its drive."""
        assert self.lines
        x = max(sum(self.lines) / 2, post - side * 60, key=lambda x: -side * x)
        return min(max(x, self.lines[0]), self.lines[1])

    def jack_room(self, x: Span) -> Room:
        return Room(x, span(self.tail, self.at.real), (self.top, self.top + 40))

    @property
    def berth(self) -> Berth:
        low, high = self.feet
        if not self.lines:
            return Berth(self.name, span(low - 5, high + 5, *[self.tail] * self.slides), self.top)
        slides = (low - 5, low - 5 + math.ceil(high - low + 10))
        body = (low + self.half - self.body, high - self.half + self.body)
        lever = body[self.away < 0] - self.away * self.lever
        return Berth(
            self.name, span(*body, lever, slides[0] - BEARER, slides[1] + BEARER), self.top, self.lines, slides
        )

    def put(self, at: complex, slide: Span, away: int, link: str) -> Site:
        return replace(self, at=at, slide=slide, away=away, link=link)


def shaft_site(shaft: PlainShaft, axle: Axle) -> Site:
    unit = shaft.supports[0].unit
    rooms = [*axle.rooms, _around(shaft.ends, shaft.diameter / 2 + AROUND_ROTOR)]
    rooms += [_around((each.start, each.end), each.radius + AROUND_ROTOR) for each in shaft.rotors if each.radius]
    drop, half = mm(unit["center_height"]), mm(unit["length"]) / 2
    rooms += [Room((x - 30, x + 30), (-half, half), (-drop, mm(unit["height"]) - drop)) for x in shaft.bearings]
    return Site(shaft.name, drop, half, tuple(rooms))


def source_site(source: Source, drive: Drive, back: Placement) -> Site:
    """`back` leads from the transmission's frame to the tool's."""
    body, shoulder = source.motor.body(), (back * source.frame).origin[0]
    left, _, right, top = body.section().bounds
    half = body.base()[0]
    room = Room(
        span(*(shoulder - drive.side * each for each in (NOSE, body.length))), (left, right), (-body.shaft_height, top)
    )
    lines = span(*(shoulder + drive.side * z for _, z in body.holes()))
    lever = LEVER_ROOM * has_idler(source, drive)
    return Site(
        source.name,
        body.shaft_height,
        half,
        (room.grown(2),),
        lines=lines,
        shoulder=shoulder,
        body=right + 10,
        lever=lever,
    )


def has_idler(source: Source | None, drive: Drive) -> bool:
    return bool(source and source.kind == "engine" and drive.kind == "v_belt_drive")


def _around(x: Span, radius: float) -> Room:
    return Room(x, (-radius, radius), (-radius, radius))
