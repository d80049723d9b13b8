"""An engine's clutch: an idler that a lever presses on the back of a slack belt. Sizes are in mm.

Its pivot passes through a post of the frame and the back of the guard, and the lever stands between the two.
"""

from __future__ import annotations

import bisect
import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.tree import Assembly
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM
from mdcad.machines.drives.laid import Drive
from mdcad.machines.modules.placing import in_plane
from mdcad.machines.rig.sites import IDLER_DRAW, Site
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate

LEAST_SLACK = Rule("least_clutch_slack", 15 * MM, f"in a belt whose idler is lifted: {OWN}", LENGTH)
# The slack that is aimed at and that which is enough, an idler's diameters, and the gaps to the tight strand and pivot.
SLACK, ENOUGH, SMALLEST, LARGEST, PASSING, ASIDE = 34.0, 28.0, 80.0, 140.0, 25.0, 35.0
# In degrees, the lever's greatest swing; and in mm, from its middle to what it must miss.
MOST_LIFT, LEVER_GAP = 48, 35.0
# The sine of the least angle between the arm and the belt's push, short of going over center.
LEAST_LEAN = 0.4
# A pivot that lies 10 mm farther out, and so widens the guard, must save 2 mm of leverage.
GUARD_COST = 0.2


class Wheel(NamedTuple):
    """A belt that runs counterclockwise has the wheel on its left, or with a radius below zero, on its right."""

    center: complex
    radius: float


def strands(wheels: Sequence[Wheel]) -> list[tuple[complex, complex]]:
    """From each wheel to the next."""
    found = []
    for one, other in zip(wheels, [*wheels[1:], wheels[0]], strict=True):
        run = other.center - one.center
        right = -1j * run / abs(run) * cmath.rect(1, math.asin((one.radius - other.radius) / abs(run)))
        found.append((one.center + one.radius * right, other.center + other.radius * right))
    return found


def wraps(wheels: Sequence[Wheel]) -> list[float]:
    """Of each wheel, with the sign of its radius."""
    ways = [end - start for start, end in strands(wheels)]
    turns = (cmath.phase(way / ways[index - 1]) for index, way in enumerate(ways))
    return [turn % math.tau if wheel.radius > 0 else turn for wheel, turn in zip(wheels, turns, strict=True)]


def length_of(wheels: Sequence[Wheel]) -> float:
    around = sum(wheel.radius * wrap for wheel, wrap in zip(wheels, wraps(wheels), strict=True))
    return around + sum(abs(end - start) for start, end in strands(wheels))


def outline(wheels: Sequence[Wheel]) -> Contour:
    runs, turns = strands(wheels), wraps(wheels)
    points: list[tuple[float, ...]] = []
    for (start, end), wrap in zip(runs, [*turns[1:], turns[0]], strict=True):
        points += [(start.real, start.imag), (end.real, end.imag, math.tan(wrap / 4))]
    return Contour.through(points)


@dataclass(frozen=True)
class Idler:
    """Pressed on, it lies `at` a place. Its arm turns by `lift` about the `pivot` to free the belt, by that `slack`.

    The engine stands `drawn` along Y from where a straight belt would put it. `wheels` bear the belt's inner face.
    """

    at: complex
    radius: float
    pivot: complex
    lift: float
    slack: float
    drawn: float
    wheels: tuple[Wheel, ...]

    @property
    def wrap(self) -> float:
        return -min(wraps(self.wheels))

    @property
    def pushed(self) -> complex:
        """The belt's force on it, for a unit of tension."""
        coming, going = ((end - start) / abs(end - start) for start, end in strands(self.wheels)[:2])
        return going - coming

    @property
    def leverage(self) -> float:
        """The torque on its arm, likewise."""
        return abs(((self.at - self.pivot).conjugate() * self.pushed).imag)

    def lifted(self, share: float = 1.0) -> complex:
        return self.pivot + (self.at - self.pivot) * cmath.rect(1, share * self.lift)


def lay_idler(drive: Drive, engine: Site, driven: Site, sense: int, post: complex) -> Idler:
    """On the slack strand, with its pivot in that `post`, where it takes the least effort.

    `post` is the lowest place for the pivot, and `sense` is the engine's.
    """
    belt = _Belt(drive, engine, driven, sense)
    options = [each for near in belt.places() for each in belt.idlers(near, post)]
    if not options:
        raise SizeError(f"{drive.name} leaves no room for the engine's idler. Give it a larger center_distance.")
    most = min(max(idler.slack for _, idler in options), ENOUGH)
    return min((each for each in options if each[1].slack >= most - 1), key=lambda each: each[0])[1]


class _Belt:
    """Its slack strand runs straight from `start`, in the direction `way`. `out` points away from the tight one."""

    def __init__(self, drive: Drive, engine: Site, driven: Site, sense: int) -> None:
        self.engine, self.driven, self.sense, self.height = engine, driven, sense, _height(drive)
        self.first, self.second = (
            Wheel(each.at, r + 0.2) for each, r in zip((engine, driven), drive.radii, strict=True)
        )
        self.radius = max(SMALLEST, min(round_up(1.6 * drive.radii[0], 10), LARGEST)) / 2
        (self.start, end), self.tight = [run[::sense] for run in strands([self.first, self.second])][::sense]
        self.span, self.straight = abs(end - self.start), length_of([self.first, self.second])
        self.way = (end - self.start) / self.span
        self.out, self.level = -1j * sense * self.way, abs((driven.at - engine.at).real) / drive.centers

    def places(self) -> list[complex]:
        return [self.start + self.way * along for along in range(100, int(self.span) - 50, 35)]

    def around(self, near: complex, depth: float, drawn: float = 0.0) -> list[Wheel]:
        reach = self.radius + self.height + 0.2
        idler = Wheel(near + self.out * (reach - depth), -reach)
        return [self.first._replace(center=self.first.center + drawn), idler, self.second][:: self.sense]

    def clears(self, at: complex) -> bool:
        """Whether the idler there misses both pulleys, wherever they are slid."""
        return all(
            abs(at - site.at - slid) > wheel.radius + self.radius + self.height + 8
            for site, wheel in ((self.engine, self.first), (self.driven, self.second))
            for slid in (*site.slide, sum(site.slide) / 2)
        )

    def idlers(self, near: complex, post: complex) -> Iterator[tuple[float, Idler]]:
        """Each that presses near that place, with its torque for a unit of tension."""
        across = (self.tight[1] - self.tight[0]) / abs(self.tight[1] - self.tight[0])
        depth = abs(((near - self.tight[0]) / across).imag) - PASSING
        aim = min(SLACK, 1.9 * IDLER_DRAW * self.level)

        def longer(depth: float, drawn: float = 0.0) -> float:
            return length_of(self.around(near, depth, drawn)) - self.straight

        free = itertools.takewhile(
            lambda each: self.clears(self.around(near, each)[1].center), range(20, int(depth), 4)
        )
        if not (depths := list(free)):
            return
        depth = depths[min(bisect.bisect(depths, aim, key=longer), len(depths) - 1)]
        at, drawn = self.around(near, depth)[1].center, 0.0
        for _ in range(6):
            drawn -= self.engine.away * longer(depth, drawn) / 2 / self.level
        wheels = tuple(self.around(near, depth, drawn := round(drawn, 1)))
        slack = self.straight - length_of([self.first._replace(center=self.first.center + drawn), self.second])
        crossing = self.start.imag + (post - self.start).real * self.way.imag / self.way.real
        for aside in range(int(ASIDE + self.height), 260, 25):
            pivot = complex(post.real, round(crossing + math.copysign(aside / self.way.real, self.out.imag)))
            if pivot.imag >= post.imag and (lift := self._lift(at, pivot)) is not None:
                idler = Idler(at, self.radius, pivot, lift, slack, drawn, wheels)
                yield idler.leverage + GUARD_COST * aside, idler

    def _lift(self, at: complex, pivot: complex) -> float | None:
        """The turn that frees the belt, if idler and lever have room for it."""
        arm, reach = at - pivot, self.radius + self.height
        turn, driven = math.copysign(1, (1j * arm / self.out).real), self.driven
        if abs(pivot - driven.at) < self.second.radius + self.height + ASIDE + max(map(abs, driven.slide)):
            return None
        if abs(arm) < self.radius + 30 or abs((arm / self.out).imag) < LEAST_LEAN * abs(arm):
            return None
        body = self.engine.swept[0]
        for step in range(1, MOST_LIFT // 4 + 1):
            turned = cmath.rect(1, lift := turn * math.radians(4 * step))
            shaft = min(abs(((driven.at + slid - pivot) / (1j * turned)).imag) for slid in driven.slide)
            corner = complex(body.y[self.engine.away < 0], body.z[1]) - pivot
            if (driven.at - pivot).imag > -60 and shaft < LEVER_GAP + 30:
                return None
            if (
                turn * self.engine.away < 0 < corner.imag + LEVER_GAP
                and turn * (corner / (1j * turned)).imag < LEVER_GAP
            ):
                return None
            if not self.clears(pivot + arm * turned):
                return None
            if ((pivot + arm * turned - self.start) / self.out).real >= reach + 3:
                return lift
        return None


def pressed(drive: Drive, idler: Idler, back: Placement) -> Assembly:
    """The drive's belts, drawn around the idler, in the tool's frame."""
    belt, shape = _belts(drive)
    height, width = _height(drive), shape.thickness
    outer = [each._replace(radius=each.radius + height) for each in idler.wheels]
    starts = [(back * place).origin[0] - width * (drive.side < 0) for place in belt.placements]
    drawn = replace(belt, shape=Plate(outline(outer), width, (outline(idler.wheels),))).at(
        *(in_plane(0j, x=x) for x in starts)
    )
    return replace(drive.assembly, members=tuple(drawn if each is belt else each for each in drive.assembly.members))


def _belts(drive: Drive) -> tuple[Part, Plate]:
    (belt,) = (each for each in drive.assembly.members if isinstance(each, Part) and each.placements)
    assert isinstance(belt.shape, Plate)
    return belt, belt.shape


def _height(drive: Drive) -> float:
    shape = _belts(drive)[1]
    return shape.holes[0].bounds[0] - shape.outline.bounds[0]
