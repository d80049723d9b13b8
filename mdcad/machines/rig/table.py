"""The frame's form: sills on feet, a pair of posts on each, and rails between the posts at each level that is needed.

The shafts run along X, and their bearings stand on the two sides. Sizes are in mm.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mdcad.core.units import mm
from mdcad.machines.rig.kit import Kit, gauge_of
from mdcad.machines.rig.room import Room, Span, span
from mdcad.machines.rig.steelwork import Join, Piece, Steelwork, Vector, cross, flat, heel, point
from mdcad.mechanics.sections import Section
from mdcad.parts.gauges import Point, X, Y, Z

# A foot's thickness, how far it lies under its sill and stands out beyond it, and from the sill's end to its hole.
PAD, PAD_UNDER, PAD_OUT, ANCHOR_OUT = 12.0, 80.0, 40.0, 19.0
# The plate on which a brace's end is lapped, and that lap.
TAB, TAB_OUT, TAB_BACK, TAB_ON, LAP = 6.0, 80.0, 20.0, 60.0, 45.0
# The least height of posts that are tied, and of a panel that is braced.
TIED, BRACED = 300.0, 220.0
# No brace comes nearer to a rail: its nuts and the tails of their bolts lie under it, and its jacks on it.
UNDER_RAIL, OVER_RAIL = 45.0, 45.0


class Berth(NamedTuple):
    """A shaft's or a source's place: it is bolted down at the height `top`, and takes up that `y`.

    A source has its feet on two `lines` of x, on `slides` of their own, which run that far along Y.
    """

    name: str
    y: Span
    top: float
    lines: Span | None = None
    slides: Span = (0.0, 0.0)


@dataclass(frozen=True)
class Plan:
    """`sides` are the x of the bearings, `posts` the y of each pair, and `sills` the x of their ends.

    No tie or brace enters the `rooms`. A post under `raised`, by its side and its y, reaches at least that z.
    """

    sides: Span
    floor: float
    posts: Sequence[float]
    berths: Sequence[Berth]
    rooms: Sequence[Room]
    sills: Span
    raised: Mapping[tuple[int, float], float] = field(default_factory=dict)
    on_feet: bool = True

    def bay(self, berth: Berth) -> int:
        return max(index for index, y in enumerate(self.posts) if y <= berth.y[0] + 1e-6)


class Foot(NamedTuple):
    """A pad under that piece, with its hole."""

    pad: Piece
    under: Piece
    hole: Vector


class Table:
    """`rails` has the two under each berth, and `posts` each by its side and its y. Deep sections lower its `floor`."""

    def __init__(self, plan: Plan, kit: Kit) -> None:
        self.plan, self.kit, self.work = plan, kit, Steelwork(kit.leg)
        self.rails: dict[str, tuple[Piece, Piece]] = {}
        self.posts: dict[tuple[int, float], Piece] = {}
        self.bearers: list[Piece] = []
        self.feet: list[Foot] = []
        self.sills: list[Piece] = []
        # The posts stand square behind the rails' ends.
        out = (gauge_of(kit.rail) - mm(kit.rail.width) / 2) * (kit.rail.shape == "angle")
        self.xs = (plan.sides[0] - out, plan.sides[1] + out)
        levels: dict[tuple[int, float], list[Berth]] = {}
        for berth in plan.berths:
            levels.setdefault((plan.bay(berth), round(berth.top - kit.side * bool(berth.lines), 3)), []).append(berth)
        tops = [max(z for bay, z in levels if bay in (index - 1, index)) for index in range(len(plan.posts))]
        lowest = min(z - (kit.side if berths[0].lines else kit.depth) for (_, z), berths in levels.items())
        self.floor = min(plan.floor, math.floor(lowest - kit.side - PAD))
        self.half, self.base = kit.side / 2, self.floor + PAD + kit.side
        for y, top in zip(plan.posts, tops, strict=True):
            self._trestle(y, top)
        for (bay, z), berths in levels.items():
            self._level(bay, z, berths)
        for bay in range(len(plan.posts) - 1) if "sides" in kit.bracing else ():
            self._brace_sides(bay, {z: not berths[0].lines for (own, z), berths in levels.items() if own == bay})

    def side(self, side: int) -> list[Piece]:
        """The posts, rails and runners at that end of the shafts."""
        own = (each for each in self.work.pieces if each.role in ("post", "rail", "runner"))
        return [each for each in own if (each.start[0] > sum(self.xs) / 2) == (side > 0)]

    def _trestle(self, y: float, top: float) -> None:
        kit, work, plan = self.kit, self.work, self.plan
        beyond = self.half + 10 + 1.5 * kit.side * (not plan.on_feet)
        ends = span(*plan.sills, self.xs[0] - beyond, self.xs[1] + beyond)
        ends = (ends[0], ends[0] + math.ceil(ends[1] - ends[0]))
        sill = lay_across(work, kit, "sill", ends, y, self.base - self.half)
        self.sills.append(sill)
        for x, way in zip(ends, (-1, 1), strict=True) if plan.on_feet else ():
            self.feet.append(stand_on_pad(work, sill, np.array([x, y, self.floor]), way * np.array(X), np.array(Z)))
        for side, x in enumerate(self.xs):
            reach = max(top, plan.raised.get((side, y), top))
            self.posts[side, y] = post = work.lay("post", kit.box, (x, y, self.base), (x, y, reach), X)
            work.butt(post, 0, sill)
        inner, pair = (self.xs[0] + self.half, self.xs[1] - self.half), (self.posts[0, y], self.posts[1, y])
        for z in np.arange(top - self.half, self.base + TIED, -20.0):
            if not Room(inner, (y - self.half, y + self.half), (z - self.half, z + self.half)).meets(*plan.rooms):
                tie = lay_across(work, kit, "tie", inner, y, float(z))
                for end, post in enumerate(pair):
                    work.butt(tie, end, post)
                if "ends" in kit.bracing:
                    self._brace(*pair, (self.base, z - self.half))
                break

    def _level(self, bay: int, z: float, berths: Sequence[Berth]) -> None:
        ys, first = self.plan.posts[bay : bay + 2], berths[0]
        run = (ys[0] + self.half, ys[1] - self.half)
        if first.lines:
            rails = lay_runners(self.work, self.kit, self.xs, run, z)
            self.bearers, self.rails[first.name] = lay_slides(self.work, self.kit, first, rails)
        else:
            one, other = (
                lay_rail(self.work, self.kit.rail, "rail", f"{first.name}_rail_{side + 1}", x, run, z, 1 - 2 * side)
                for side, x in enumerate(self.plan.sides)
            )
            rails = (one, other)
            self.rails |= {berth.name: rails for berth in berths}
        for side, rail in enumerate(rails):
            between(self.work, rail, *(self.posts[side, y] for y in ys))

    def _brace_sides(self, bay: int, levels: Mapping[float, bool]) -> None:
        """Each leans toward the middle of the frame. `levels` says of each whether it has rails."""
        ys, middle = self.plan.posts[bay : bay + 2], (self.plan.posts[0] + self.plan.posts[-1]) / 2
        low, high = ys if sum(ys) / 2 < middle + 1e-6 else ys[::-1]
        for side, (bottom, top) in itertools.product((0, 1), itertools.pairwise([self.base, *sorted(levels)])):
            heights = (bottom + OVER_RAIL * (bottom in levels), top - self.kit.depth - UNDER_RAIL * levels[top])
            self._brace(self.posts[side, low], self.posts[side, high], heights)

    def _brace(self, low: Piece, high: Piece, heights: Span) -> None:
        """From the foot of one post to the head of another, if the way is free."""
        ends = [np.array([*post.start[:2], z]) for post, z in ((low, heights[0] + 25), (high, heights[1] - 25))]
        steps = _steps(*(tuple(each.tolist()) for each in ends))
        clear = float(np.linalg.norm((ends[1] - ends[0])[:2])) - self.kit.side
        if min(heights[1] - heights[0], clear) >= BRACED and not any(each.meets(*self.plan.rooms) for each in steps):
            lay_brace(self.work, self.kit, (low, high), ends)


@lru_cache(maxsize=256)
def _steps(start: Point, end: Point) -> list[Room]:
    """The room along a brace. Many kits put it in the same place."""
    return [Room.around([point(start + np.subtract(end, start) * i / 24)], 30) for i in range(1, 24)]


def lay_across(work: Steelwork, kit: Kit, role: str, x: Span, y: float, z: float) -> Piece:
    return work.lay(role, kit.box, (x[0], y, z), (x[1], y, z), Y)


def lay_rail(work: Steelwork, rail: Section, role: str, name: str, x: float, y: Span, top: float, inward: int) -> Piece:
    """With its line of bolts at that x. An angle's upright leg is on the side away from `inward`."""
    if rail.shape == "channel":
        return work.lay(role, rail, (x, y[0], top), (x, y[1], top), (0.0, 0.0, -1.0), heel(rail).real, name)
    start, end = ((x, each, top) for each in y[::inward])
    return work.lay(role, rail, start, end, (inward, 0.0, 0.0), heel(rail) + gauge_of(rail), name)


def lay_runners(work: Steelwork, kit: Kit, xs: Span, y: Span, top: float) -> tuple[Piece, Piece]:
    """The two tubes along Y on which a source's bearers lie."""
    z = top - kit.side / 2
    one, other = (work.lay("runner", kit.box, (x, y[0], z), (x, y[1], z), X) for x in xs)
    return one, other


def between(work: Steelwork, guest: Piece, *hosts: Piece) -> None:
    """Butts it on the nearer host at each end."""
    for end, host in enumerate(sorted(hosts, key=lambda host: guest.along(host.start))):
        work.butt(guest, end, host)


def lay_slides(
    work: Steelwork, kit: Kit, berth: Berth, runners: Sequence[Piece]
) -> tuple[list[Piece], tuple[Piece, Piece]]:
    """Two bearers across the runners, and flush between them a slide under each row of a source's feet."""
    assert berth.lines is not None
    half, z = kit.side / 2, berth.top - kit.side / 2
    edges = [each.start[0] + way * half for each in runners for way in (-1, 1)]
    low, high = span(*edges, berth.lines[0] - gauge_of(kit.slide), berth.lines[1] + gauge_of(kit.slide))
    ys, high = (berth.slides[0] - half, berth.slides[1] + half), low + math.ceil(high - low - 1e-6)
    bearers = [lay_across(work, kit, "bearer", (low, high), y, z) for y in ys]
    for bearer, runner in itertools.product(bearers, runners):
        at = np.array([runner.start[0], bearer.start[1], z - half])
        # The round corner of each tube and the flat of the other make a groove on all four sides.
        work.joins.append(
            Join(bearer, runner, at, [work.square(bearer, runner, at, np.array(X) * half, np.array(Y) * half)])
        )
    first, second = (
        lay_rail(work, kit.slide, "slide", f"{berth.name}_slide_{number}", x, berth.slides, berth.top, inward)
        for number, x, inward in zip((1, 2), berth.lines, (1, -1), strict=True)
    )
    for slide in (first, second):
        between(work, slide, *bearers)
    return bearers, (first, second)


def lay_brace(work: Steelwork, kit: Kit, posts: tuple[Piece, Piece], ends: Sequence[Vector]) -> None:
    """Between two points on the axes of parallel posts. Each of its ends is lapped on a tab, in the posts' plane."""
    run, leg = ends[1] - ends[0], mm(kit.brace.width)
    way = run / np.linalg.norm(run)
    up = posts[0].axes[2] * np.sign(posts[0].axes[2] @ way)
    out = way - up * (way @ up)
    out /= np.linalg.norm(out)
    normal = cross(out, up)
    short = (kit.side / 2 + 8 + leg / 2 * (way @ up)) / (way @ out)
    short += (np.linalg.norm(run) - 2 * short) % 1 / 2
    face = normal * (TAB - leg) / 2
    tips, tabs = [ends[0] + way * short, ends[1] - way * short], []
    for tip, end, sign in zip(tips, ends, (1, -1), strict=True):
        middle = end + up * ((tip - end) @ up) + sign * (out * (kit.side + TAB_OUT) + up * (TAB_ON - TAB_BACK)) / 2
        faces = point(middle + face - normal * TAB), point(middle + face)
        tabs.append(work.lay("tab", flat(TAB_OUT, TAB_BACK + TAB_ON), *faces, side=point(out)))
    across = cross(normal, way)
    brace = work.lay(
        "brace",
        kit.brace,
        point(tips[0] + face),
        point(tips[1] + face),
        side=point(across),
        on=heel(kit.brace) + leg / 2,
    )
    for post, tab, tip, end, sign in zip(posts, tabs, tips, ends, (1, -1), strict=True):
        lapped = work.lap(brace, tab, tip + face + sign * way * LAP / 2, way * LAP / 2, across * leg / 2)
        edge = tab.at(TAB / 2) - sign * out * TAB_OUT / 2
        rooted = work.lap(tab, post, edge, up * (TAB_BACK + TAB_ON) / 2, normal * TAB / 2)
        work.joins.append(Join(brace, post, end, [lapped, rooted]))


def stand_on_pad(work: Steelwork, sill: Piece, end: Vector, out: Vector, up: Vector) -> Foot:
    """`end` is on the floor, under the end of that sill."""
    side, middle = mm(sill.section.width), end + out * (PAD_OUT - PAD_UNDER) / 2
    faces: tuple[Point, Point] = point(middle), point(middle + up * PAD)
    pad = work.lay("foot", flat(PAD_OUT + PAD_UNDER, side + 20), *faces, side=point(out))
    under = end - out * PAD_UNDER / 2 + up * PAD
    weld = work.square(pad, sill, under, out * PAD_UNDER / 2, cross(up, out) * side / 2)
    work.joins.append(Join(pad, sill, under, [weld]))
    return Foot(pad, sill, end + out * ANCHOR_OUT)
