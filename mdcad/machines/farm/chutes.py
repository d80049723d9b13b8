"""Hoppers, chutes and spouts of folded sheet, and how far a hand reaches into them. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from mdcad.assembly.tree import Member
from mdcad.core.catalogs import catalog
from mdcad.core.units import LENGTH, MM
from mdcad.machines.bench import Bench
from mdcad.machines.farm.seams import STITCHED, TIGHT, fillet
from mdcad.machines.modules.guard import safe_distance
from mdcad.machines.modules.placing import at, made
from mdcad.parts.contour import Contour
from mdcad.parts.folded import Folded
from mdcad.parts.folding import folded
from mdcad.parts.gauges import Point
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

# Four corners, in their order around a duct.
Ring = Sequence[Point]
Spans = Sequence[tuple[float, float]]
# An opening that takes a whole arm. A larger one needs no more, so long as no one can lean into it.
ARM = 120.0
# The side of a grate's openings, and the bars between them.
MESH, BAR = 40.0, 6.0
# The width of a grille's slots, and their greatest length.
SLOT, SLOT_LENGTH = 20.0, 150.0


def level_ring(half_x: float, half_y: float, z: float) -> Ring:
    return [(half_x, -half_y, z), (half_x, half_y, z), (-half_x, half_y, z), (-half_x, -half_y, z)]


def duct_sides(rings: Sequence[Ring], sides: Sequence[int], thickness: float) -> Folded:
    """One piece with those sides, which adjoin, of the duct through the rings. Side i runs from corner i to the next.

    The rings give the inside. Two pieces of two sides, or one of three and a flat cover, suit a hand brake.
    """
    faces = [
        [low[side], low[(side + 1) % 4], high[(side + 1) % 4], high[side]]
        for low, high in pairwise(rings)
        for side in sides
    ]
    axis, face = (_middle(points) for points in ([*rings[0], *rings[1]], faces[0]))
    x, y, z = (2 * on - within for on, within in zip(face, axis, strict=True))
    return folded(faces, thickness, toward=(x, y, z))


def channel(half: float, side: Sequence[complex], thickness: float) -> Folded:
    """A floor between two sides at x = -`half` and `half`. Their corners in YZ are floor, top, top and floor."""
    rings = [
        [(x, each.real, each.imag) for x, each in ((half, high), (half, low), (-half, low), (-half, high))]
        for low, high in ((side[0], side[1]), (side[3], side[2]))
    ]
    return duct_sides(rings, (0, 1, 2), thickness)


def trunk(
    bench: Bench,
    name: str,
    onto: str,
    half: float,
    side: Sequence[complex],
    thickness: float,
    force: float,
    lead: float = 0.0,
) -> list[Member]:
    """A closed chute between x = -`half` and `half`: a channel and its cover, whose sides are welded `onto` a part.

    `side` has the corners in YZ: floor and top at that part, then top and floor at the free end, where the `force`
    acts. The cover begins `lead` before the channel.
    """
    floor, top, far_top, _ = side
    length, high, way = abs(far_top - top), abs(top - floor), (far_top - top) / abs(far_top - top)
    inward = 1j * way * math.copysign(1, ((floor - top) / way).imag)
    place = Placement((0.0, top.real, top.imag), (0.0, way.real, way.imag), (0.0, inward.real, inward.imag))
    cover = Plate(Contour.rectangle(-lead, -half, math.floor(length), half), thickness)
    # Each side's seam is bent in its own plane, which adds that much at its ends.
    bent = force * (1 + 6 * length / high)
    return [
        made(name, channel(half, side, thickness), bench.material, at(), note="Round off the free end."),
        made(f"{name}_cover", cover, bench.material, place),
        fillet(bench, f"{name}_weld", (name, onto), 2 * high, thickness, bent, TIGHT, thickness),
        fillet(
            bench, f"{name}_cover_weld", (f"{name}_cover", name), length / 2, thickness, bent, STITCHED, stitched=length
        ),
    ]


def grate(half_x: float, half_y: float, thickness: float) -> Plate:
    """With square openings, of which those at the rim are cut short."""

    def spans(half: float) -> list[tuple[float, float]]:
        count = math.ceil((2 * half - BAR - MESH) / (MESH + BAR))
        starts = [(i - count / 2) * (MESH + BAR) + BAR / 2 for i in range(count)]
        return [(max(start, BAR - half), min(start + MESH, half - BAR)) for start in starts]

    return _pierced(half_x, half_y, thickness, spans(half_x), spans(half_y))


def grille(half_x: float, half_y: float, thickness: float) -> Plate:
    """With slots along x, for air."""

    def spans(half: float, most: float) -> list[tuple[float, float]]:
        count = math.ceil((2 * half - BAR) / (most + BAR))
        size = math.floor((2 * half - BAR) / count - BAR)
        starts = [(i - count / 2) * (size + BAR) + BAR / 2 for i in range(count)]
        return [(start, start + size) for start in starts]

    return _pierced(half_x, half_y, thickness, spans(half_x, SLOT_LENGTH), spans(half_y, SLOT))


def _pierced(half_x: float, half_y: float, thickness: float, xs: Spans, ys: Spans) -> Plate:
    holes = (Contour.rectangle(left, low, right, high) for left, right in xs for low, high in ys)
    return Plate(Contour.rectangle(-half_x, -half_y, half_x, half_y), thickness, tuple(holes))


def check_reach(
    bench: Bench, name: str, opening: float, form: Literal["slot", "square", "round"], distance: float
) -> None:
    """From an opening of that size to the nearest moving part."""
    bench.sheet.cite(catalog("guard_openings"))
    needed = safe_distance(min(opening, ARM), form)
    bench.sheet.limit(f"{name}_reach", demand=needed * MM, capacity=distance * MM, dimension=LENGTH)


def _middle(points: Sequence[Point]) -> list[float]:
    return [sum(each) / len(points) for each in zip(*points, strict=True)]
