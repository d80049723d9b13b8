"""Finds a place for each shaft and for the source, with room for their take-ups, and the posts between them."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import DEG
from mdcad.machines.bench import Bench
from mdcad.machines.drives import plan
from mdcad.machines.drives.laid import Drive as Driving
from mdcad.machines.drives.laid import Train
from mdcad.machines.drives.transmission import LEVEL, transmit
from mdcad.machines.rig.duty import Case, Drive
from mdcad.machines.rig.linking import Linked
from mdcad.machines.rig.room import Room, Span, overlap, span
from mdcad.machines.rig.sites import AROUND_WHEEL, IDLER_DRAW, Site, has_idler, shaft_site, source_site
from mdcad.machines.rig.table import Berth
from mdcad.machines.rig.takeup import Travel, slide_for, travel_of
from mdcad.parts.part import Placement

MOST_PASSES = 10
# From the slots in which it is taken up: the steepest belt that the rig chooses, and the steepest that it takes.
USUAL_SLOPE, STEEPEST = 45 * DEG, 56 * DEG
# In mm: half of the widest post; the longest bay that grows to take another shaft; and the height of a level.
POST, LONGEST_BAY, LEVEL_HEIGHT = 40.0, 850.0, 190.0
# In mm above the floor: the lowest rails, those of a source, and the lowest that turns. Rails this near are set flush.
LOWEST_RAIL, LOWEST_SOURCE, LOWEST_WHEEL, FLUSH = 170.0, 255.0, 140.0, 40.0
# In mm, for an idler that may lie below its belt.
UNDER_IDLER = 120.0
# What a higher source costs, against a longer belt; and the most that centers are made longer.
HEIGHT_COST, FARTHEST = 0.5, 3000
# In mm, added to the centers that are asked for, so that other pulleys do not need more.
SPARE = 10


@dataclass(frozen=True)
class Sited:
    """`sites` begin with the first axle's. `back` leads from the transmission's frame to the tool's."""

    train: Train
    sites: dict[str, Site]
    berths: Sequence[Berth]
    posts: Sequence[float]
    floor: float
    back: Placement

    @property
    def first(self) -> Site:
        return next(iter(self.sites.values()))

    def ends(self, drive: Driving) -> tuple[Site, Site]:
        """Its driver and its driven."""
        source = self.train.source
        return self.sites[source.name if source and drive.driver == plan.SOURCE else drive.driver], self.sites[
            drive.driven
        ]


def tilt_of(incline: float) -> Placement:
    cos, sin = round(math.cos(incline), 15), math.sin(incline)
    return Placement(x_axis=(cos, 0.0, sin), z_axis=(-sin, 0.0, cos))


def sited(bench: Bench, drive: Drive, linked: Linked, case: Case) -> Sited:
    """Stock belts decide the centers, and the centers the places, so the two are settled in turn. Nothing is noted."""
    links, tilt = linked.links, tilt_of(case.incline)
    for _ in range(MOST_PASSES):
        train = transmit(bench.scratch(), drive.prime, linked.shafts, links, tilt * LEVEL, drive.sense)
        siting = _Siting(train, linked._replace(links=links), case, tilt.inverse())
        if all(_same(*pair) for pair in zip(links, siting.links.values(), strict=True)):
            linked.links[:] = links
            return Sited(train, siting.sites, siting.berths, siting.posts, siting.floor, tilt.inverse())
        links = list(siting.links.values())
    raise SizeError("no place is found for every shaft. Give each stage its center_distance.")


def _same(one: plan.Link, other: plan.Link) -> bool:
    return one.centers == other.centers and abs(one.toward - other.toward) < 1e-9


class _Siting:
    def __init__(self, train: Train, linked: Linked, case: Case, back: Placement) -> None:
        self.train, self.linked, self.case, self.back = train, linked, case, back
        self.links = {link.name: link for link in linked.links}
        # Where the height is free, wide sections lower the floor as they need.
        self.under_source = LOWEST_SOURCE if case.height and not case.incline else LOWEST_RAIL
        self._known: dict[tuple[str, str], list[Room]] = {}
        first = next(iter(linked.axles))
        self.sites = {first: shaft_site(train.shafts[first], linked.axles[first])}
        own = self.sites[first].berth
        self.berths = [own._replace(y=span(*own.y, *case.rails))]
        for link, near, far in self._outward(first):
            self._shaft(link, near, far)
        self.floor = self._floor()
        self.posts = [self._free(y + way * POST, way) for y, way in zip(self.berths[0].y, (-1, 1), strict=True)]
        for index, berth in enumerate(self.berths[1:], 1):
            self._enclose(berth, self.berths[:index])
        if train.source:
            self._source(next(link for link in linked.links if link.driver == plan.SOURCE))

    def _outward(self, first: str) -> Iterator[tuple[plan.Link, str, str]]:
        """Each link between two axles, with the one that is nearer to the first, and the other."""
        reached = [first]
        for near in reached:
            for link in self.linked.links:
                pair = {link.driver, link.driven}
                if near in pair and plan.SOURCE not in pair and (far := (pair - {near}).pop()) not in reached:
                    reached.append(far)
                    yield link, near, far

    def _shaft(self, link: plan.Link, near: str, far: str) -> None:
        axle, beside = self.linked.axles[far], self.sites[near]
        site = shaft_site(self.train.shafts[far], axle)
        level = beside.top + site.drop - beside.at.imag
        way = beside.away if beside.link else self.case.side * (1 if link.driver == far else -1)
        least = 0.0
        if axle.at is not None:
            offset = axle.at - beside.at
            flush = (each.top + site.drop - beside.at.imag for each in self.sites.values())
            level = next((each for each in flush if abs(each - offset.imag) <= FLUSH), offset.imag)
            way, least = 1 if offset.real >= 0 else -1, math.hypot(offset.real, level)
        self._settle(link, beside, site, [level], way, least)

    def _source(self, link: plan.Link) -> None:
        source, beside = self.train.source, self.sites[link.driven]
        assert source is not None
        site = source_site(source, self.train.drives[link.name], self.back)
        lowest = self.floor + self.under_source + site.drop - beside.at.imag
        levels = [lowest + 50 * step for step in range(max(1, math.ceil(-lowest / 50)))]
        site = self._settle(link, beside, site, levels, beside.away if beside.link else self.case.side)
        self.floor = min(self.floor, site.top - self.under_source)
        self.posts = sorted([*self.posts, self._free(site.berth.y[site.away > 0] + site.away * POST, site.away)])

    def _settle(
        self, link: plan.Link, beside: Site, site: Site, levels: Sequence[float], way: int, least: float = 0.0
    ) -> Site:
        """At the best of the `levels`, from the axis `beside` it. One with `least` centers is trusted to have room."""
        drive, aim = self.train.drives[link.name], self.linked.aims.get(link.name)
        travel, sign = travel_of(drive), 1 if link.driven == site.name else -1
        if site.lever:
            travel = travel._replace(inward=travel.inward + IDLER_DRAW)
        touching = sum(drive.radii) + travel.inward + 10 if drive.family == "loop" else 0.0
        start = drive.centers if drive.centers > max(least, touching) - 0.5 else max(least, touching)

        def put(centers: float, level: float) -> Site | None:
            offset = complex(way * math.sqrt(max(centers**2 - level**2, 0.0)), level)
            if aim is not None:
                aimed = sign * cmath.rect(centers, aim)
                flush = abs(aimed.imag - level) <= FLUSH and not site.lines
                offset = complex(math.copysign(offset.real, aimed.real), level) if flush else aimed
            slope = STEEPEST if least or aim is not None else USUAL_SLOPE
            if abs(offset.imag) > centers * (math.sin(slope) if drive.family == "loop" else 1):
                return None
            # A longer belt needs more take-up.
            longer = 1 + 2 * (centers - drive.centers) / (2 * drive.centers + math.pi * sum(drive.radii))
            own = slide_for(offset, Travel(longer * travel.inward, longer * travel.outward)) if touching else (0.0, 0.0)
            slide = (beside.slide[0] + own[0], beside.slide[1] + own[1])
            found = site.put(beside.at + offset, slide, 1 if offset.real >= 0 else -1, link.name)
            return found if self._fits(found, beside, own, bool(least)) else None

        options: list[tuple[float, float, Site]] = []
        for level in levels:
            most = min((cost - HEIGHT_COST * level - start for cost, _, _ in options), default=FARTHEST)
            trials = ((start + more, put(start + more, level)) for more in range(0, math.ceil(most), 15))
            if found := next(((centers, each) for centers, each in trials if each), None):
                options.append((found[0] + HEIGHT_COST * level, *found))
        if not options:
            cause = "is too steep for a take-up, or leaves no room in the frame. Keep within 55 deg of level."
            if aim is not None and link.where:
                raise InputError(cause, f"{link.where}.direction")
            raise SizeError(f"{link.name} {cause}")
        _, centers, site = min(options, key=lambda option: option[0])
        wished = (
            link.centers if centers == drive.centers else max(link.centers, math.ceil(centers) + SPARE * (not least))
        )
        toward = cmath.phase(sign * (site.at - beside.at))
        self.links[link.name] = replace(link, toward=toward, centers=wished)
        self.sites[site.name] = site
        self.berths.append(site.berth)
        return site

    def _fits(self, site: Site, beside: Site, own: Span, trusted: bool) -> bool:
        berth = site.berth
        if site.lines:
            edge = self.posts[-1] if site.away > 0 else self.posts[0]
            if site.away * (berth.y[site.away < 0] - edge) < POST:
                return False
        for taken in () if site.lines else self.berths:
            apart = abs(taken.top - berth.top)
            # The blocks of two gears that slide as one are kept apart by the transmission.
            meshed = apart < 1e-3 and own[0] == own[1] and taken.name == beside.name
            if apart < LEVEL_HEIGHT and not meshed and overlap(taken.y, berth.y) > -2 * POST * (apart > 1e-3):
                return False
        if trusted:
            return True
        jacks = [site.lines] if site.lines else [(x - 25, x + 25) for x in self.train.shafts[site.name].bearings]
        if site.slides and any(site.jack_room(x).meets(*self.case.rooms) for x in jacks):
            return False
        for other in self.sites.values():
            # What slides with its neighbor comes only so much nearer to it.
            slides = (own, (0.0, 0.0)) if other is beside else (site.slide, other.slide)
            theirs = [each.moved(other.at, slides[1]) for each in self._rooms(other, site)]
            if any(each.moved(site.at, slides[0]).meets(*theirs) for each in self._rooms(site, other)):
                return False
        return not any(each.moved(site.at, site.slide).meets(*self.case.rooms) for each in self._rooms(site, beside))

    def _rooms(self, site: Site, other: Site) -> list[Room]:
        """Its own, and those of its wheels in their guards, but for the ends at which the other has a wheel too."""
        if known := self._known.get((site.name, other.name)):
            return known
        names = {site.name, plan.SOURCE if site.lines else ""}, {other.name, plan.SOURCE if other.lines else ""}
        drives = self.train.drives.values()
        shared = {each.side for each in drives if {each.driver, each.driven} & names[1]}
        self._known[site.name, other.name] = rooms = list(site.rooms)
        for drive in (each for each in drives if each.side not in shared):
            for end, radius in zip((drive.driver, drive.driven), drive.radii, strict=True):
                if end in names[0]:
                    face, reach = (self.back * drive.frame).origin[0], (-radius - AROUND_WHEEL, radius + AROUND_WHEEL)
                    rooms.append(Room(span(face - drive.side * 10, face + drive.side * drive.depth), reach, reach))
        return rooms

    def _floor(self) -> float:
        lows = [-self.case.height * (not self.case.incline), *(site.top - LOWEST_RAIL for site in self.sites.values())]
        for name, site in self.sites.items():
            lows += [site.at.imag - rotor.radius - LOWEST_WHEEL * 0.8 for rotor in self.train.shafts[name].rotors]
        for drive in self.train.drives.values():
            idler = UNDER_IDLER * (
                drive.driver == plan.SOURCE and has_idler(self.train.source, drive) and self._slack_below(drive)
            )
            for end, radius in zip((drive.driver, drive.driven), drive.radii, strict=True):
                if end in self.sites:
                    lows.append(self.sites[end].at.imag - radius - LOWEST_WHEEL - idler)
        if source := self.train.source:
            driven = next(each.driven for each in self.train.drives.values() if each.driver == plan.SOURCE)
            lows.append(self.sites[driven].at.imag - source.motor.body().shaft_height - self.under_source)
        return math.floor(min(lows))

    def _slack_below(self, drive: Driving) -> bool:
        beside = self.sites[drive.driven]
        return (beside.away if beside.link else self.case.side) != drive.side

    def _free(self, y: float, way: int) -> float:
        """The nearest place from there on for a pair of posts and their sill."""
        sides = self.train.shafts[self.berths[0].name].bearings
        rooms = [*self.case.rooms, *(room for site in self.sites.values() for room in site.swept if not site.lines)]
        y, top = way * math.ceil(way * y), self.berths[0].top
        for step in itertools.count():
            across = (y + way * 10 * step - POST, y + way * 10 * step + POST)
            sill = Room((sides[0] - 150, sides[1] + 150), across, (self.floor, self.floor + 90))
            posts = (Room((x - POST, x + POST), across, (self.floor, top - 1)) for x in sides)
            if not any(each.meets(*rooms) for each in (sill, *posts)):
                break
        return y + way * 10 * step

    def _enclose(self, berth: Berth, earlier: Sequence[Berth]) -> None:
        """No post stands in its way, and one stands between it and any other berth that is nearly at its level."""
        (low, high), posts = berth.y, self.posts
        for way, end, index in ((-1, low, 0), (1, high, -1)):
            if way * (end - posts[index]) > -POST:
                post = self._free(end + way * POST, way)
                if len(posts) > 1 and abs(post - posts[index - way]) <= LONGEST_BAY and _flush(berth, earlier):
                    del posts[index]
                posts = sorted([*posts, post])
        posts = [y for y in posts if not low - POST + 1e-6 < y < high + POST - 1e-6]
        for other in earlier:
            ends = sorted((*other.y, *berth.y))
            if 1e-3 < abs(other.top - berth.top) < LEVEL_HEIGHT and not any(ends[1] < y < ends[2] for y in posts):
                posts.append((ends[1] + ends[2]) / 2)
        self.posts = sorted(posts)


def _flush(berth: Berth, others: Sequence[Berth]) -> bool:
    return any(abs(berth.top - other.top) < 1e-3 for other in others)
