"""The few stock sections from which one frame is welded. Sizes are in mm."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mdcad.core.catalogs import Row, catalog_cache
from mdcad.core.units import MM, mm
from mdcad.elements.members import stock
from mdcad.mechanics.rolled import Rolled
from mdcad.mechanics.sections import Section

RAILS = ("box", "angle", "channel")
# The sides of the boxes that are tried, and the least wall that a stick welder joins safely.
SIDES, LEAST_WALL = (38.0, 80.0), 3.0
# Of a post's side: a narrower rail would bear on the soft middle of its wall; and a brace's least leg.
NARROWEST, BRACE = 0.7, 0.5
# The deepest tube that is a rail, and the plate that spreads a nut's force to a tube's side walls.
DEEPEST, BACKING, BACKING_LENGTH = 102.0, 8.0, 40.0
BRACINGS = ("no braces", "braced sides", "braced sides and ends")


class Kit(NamedTuple):
    """A square `box` for what stands and ties, a `rail` under shafts, a `slide` under a source, and a `brace`."""

    box: Section
    rail: Section
    slide: Rolled
    brace: Rolled
    bracing: str = BRACINGS[0]

    def __str__(self) -> str:
        return f"{self.box}, rails of {self.rail}, slides of {self.slide}, {self.bracing}"

    @property
    def side(self) -> float:
        return mm(self.box.width)

    @property
    def depth(self) -> float:
        """Of the deepest piece that lies between posts."""
        return max(self.side, mm(self.rail.height))

    @property
    def leg(self) -> float:
        """Of the fillets."""
        return round(mm(min(self.box.wall, self.rail.wall, self.slide.wall)))


def gauge_of(rail: Section) -> float:
    """From its outer edge to its line of bolts. An angle has its heel on top, and a channel its back."""
    return mm(rail.gauge(rail.shape == "angle") if isinstance(rail, Rolled) else rail.width / 2)


def grip_of(rail: Section) -> float:
    """What a bolt passes."""
    return mm(rail.wall if isinstance(rail, Rolled) else rail.height)


def takes(rail: Rolled, thread: Row) -> bool:
    """Whether the washer lies flat under its top, with room for a socket and metal beyond the hole."""
    gauge, (flat, edge) = gauge_of(rail), map(mm, rail.flat(rail.shape == "angle"))
    wall, washer = mm(rail.flange or rail.wall), mm(thread.washer_diameter) / 2
    socket = 0.75 * mm(thread.across_flats) + 1 + mm(rail.slope * rail.flange_at)
    return gauge - flat >= washer and gauge - wall >= socket and edge - gauge >= 1.2 * mm(thread.diameter)


class Needs(NamedTuple):
    """The stock, the threads of the bolts on rails and on slides, and the width of the narrowest pillow block.

    A slide has that much `room` beyond its line of bolts.
    """

    system: str
    on_rails: Sequence[Row]
    on_slides: Sequence[Row]
    foot: float
    room: float = math.inf


def kits(needs: Needs, shapes: Sequence[str]) -> Iterator[Kit]:
    """Unbraced. Each box goes with an open section of its width, and the least and deepest tube of its wall."""
    angles = [each for each in _sections("angle", needs.system) if isinstance(each, Rolled)]
    for boxes in _boxes(needs.system):
        side = mm(boxes[0].width)
        brace = next(each for each in angles if mm(each.height) >= max(BRACE * side, 25))
        for (index, box), shape in itertools.product(enumerate(boxes[:2]), shapes):
            threads = [*needs.on_slides, *(() if shape == "box" else needs.on_rails)]
            opened = [
                each
                for each in _sections("channel" if shape == "channel" else "angle", needs.system)
                if isinstance(each, Rolled)
                and NARROWEST * side <= mm(each.height) <= side + 1e-6
                and all(takes(each, thread) for thread in threads)
            ]
            if not opened:
                continue
            # The thinnest of the widest goes with the thinner box.
            slide = [each for each in opened if each.height == max(other.height for other in opened)][-index]
            tubes = [each for each in _tubes(side, needs) if each.wall == box.wall]
            tubes = [each for each in tubes if each.width == max(other.width for other in tubes)]
            rails = [*tubes[:1], *tubes[-1:]] if shape == "box" else [slide]
            if gauge_of(slide) > needs.room:
                slide = _narrower(slide, angles, needs)
            yield from (Kit(box, rail, slide, brace) for rail in dict.fromkeys(rails))


def _narrower(slide: Rolled, angles: Sequence[Rolled], needs: Needs) -> Rolled:
    """The stoutest angle that has room under a small motor on a heavy frame."""
    fitting = (each for each in angles if gauge_of(each) <= needs.room and each.height <= slide.height)
    able = (each for each in fitting if all(takes(each, thread) for thread in needs.on_slides))
    return max(able, key=lambda each: each.whole.area, default=slide)


def other_rails(kit: Kit, needs: Needs) -> list[Kit]:
    """With each tube that could be its rail."""
    return [kit._replace(rail=each) for each in _tubes(kit.side, needs)]


def _tubes(side: float, needs: Needs) -> list[Section]:
    """On edge, with no more flat on top than a pillow block covers, so that its bolts bear on the side walls."""
    least = max(NARROWEST * side, *(2.4 * mm(each.medium_hole) for each in needs.on_rails), 0.0)
    return [
        each
        for each in _sections("box", needs.system)
        if mm(each.wall) >= LEAST_WALL
        and least <= mm(each.width) <= min(side + 1e-6, needs.foot + 2 * mm(each.radius) + 2)
        and each.width <= each.height <= min(2 * each.width, DEEPEST * MM)
    ]


@catalog_cache
def _sections(shape: str, system: str) -> list[Section]:
    return stock.sections(shape, {}, system=system)


def _boxes(system: str) -> list[list[Section]]:
    """By their sides, the thinnest first."""
    found: dict[float, list[Section]] = {}
    for box in _sections("box", system):
        if box.height == box.width and SIDES[0] <= mm(box.width) <= SIDES[1] and mm(box.wall) >= LEAST_WALL:
            found.setdefault(box.width, []).append(box)
    return [found[side] for side in sorted(found)]
