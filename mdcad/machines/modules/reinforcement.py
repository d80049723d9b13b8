"""Ribbed bar that is cut, bent and tied for a footing. Sizes are in mm, and each shape is an envelope."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Sequence

from mdcad.core.units import MM
from mdcad.machines.modules.placing import at, bought, centered
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.rebar import Rebar

# The concrete over any bar, a mat's bar, and a tie with its greatest spacing.
COVER, MAT_BAR, TIE, TIE_PITCH = 50.0, 10.0, 6.0, 200.0
# The hooked end of a tie, and that of a bar between two mats.
TIE_HOOK, HOOK = 10 * TIE, 150.0
# From the underside of the concrete to the top of its lower mat.
ON_MAT = COVER + 2 * MAT_BAR


def _mass(bar: float, length: float) -> float:
    return 7850 * math.pi / 4 * bar**2 * length * MM**3


def mats(name: str, side: float, count: int, levels: tuple[float, float], passing: Sequence[Contour]) -> Part:
    """In the bottom and the top of a square slab between those levels. Bars are shifted to clear what is `passing`."""
    half, boxes = side / 2 - COVER, [each.bounds for each in passing]

    def lines(axis: int) -> list[float]:
        taken, found = [(box[axis] - MAT_BAR, box[axis + 2] + MAT_BAR) for box in boxes], []
        for i in range(count):
            wish = round((half - MAT_BAR / 2) * (2 * i / (count - 1) - 1))
            near = (wish + way * step for step in itertools.count(0, 5) for way in (1, -1))
            found.append(next(each for each in near if not any(low < each < high for low, high in taken)))
            taken.append((found[-1] - 2 * MAT_BAR, found[-1] + 2 * MAT_BAR))
        return sorted(found)

    xs, ys, edge = lines(0), lines(1), MAT_BAR / 2
    meshes = tuple(
        Contour.rectangle(left + edge, low + edge, right - edge, high - edge)
        for left, right in itertools.pairwise(xs)
        for low, high in itertools.pairwise(ys)
    )
    end = half - edge
    runs = [((x, -end, edge), (x, end, edge)) for x in xs] + [((-end, y, 3 * edge), (end, y, 3 * edge)) for y in ys]
    outline = Contour.rectangle(xs[0] - edge, ys[0] - edge, xs[-1] + edge, ys[-1] + edge)
    grid = Rebar(outline, 2 * MAT_BAR, meshes, diameter=MAT_BAR, runs=tuple(runs), legs=(2 * half,))
    words = f"mat of ribbed bar {MAT_BAR:g} mm, {count} each way, {2 * half:g} mm long, tied"
    places = (at(z=levels[0] + COVER), at(z=levels[1] - ON_MAT))
    return bought(name, grid, words, _mass(MAT_BAR, 4 * count * half), *places, goods="rebar")


def corners(pier: float, bar: float) -> list[complex]:
    """Where the upright bars of a square pier stand."""
    inset = pier / 2 - COVER - TIE - bar / 2
    return [complex(inset, inset) * turn for turn in (1, 1j, -1, -1j)]


def cage(pier: float, bar: float, pad: float, levels: tuple[float, float]) -> list[Part]:
    """Four bars in ties, up to the ground. Their feet stand in a pad of that side, between those levels."""
    spots, low = corners(pier, bar), levels[0] + ON_MAT
    tall, foot = -COVER - low, min(300, round_down(math.sqrt(2) * (pad / 2 - COVER) - abs(spots[0]) - bar / 4, 5))
    # Thinner than the bar, so that the envelope's corners stay within the ties.
    half = 0.35 * bar
    bent = Contour.through([(-half, 0), (foot, 0), (foot, bar), (half, bar), (half, tall), (-half, tall)])
    ways = [cmath.rect(1, cmath.phase(spot)) for spot in spots]
    places = [
        Placement((spot.real, spot.imag, low), (way.real, way.imag, 0.0), (way.imag, -way.real, 0.0)) * at(z=-half)
        for spot, way in zip(spots, ways, strict=True)
    ]
    words = f"ribbed bar {bar:g} mm, {tall + foot:.0f} mm long, bent square with a foot of {foot:g} mm"
    middle = ((0.0, tall - bar / 2, half), (0.0, bar / 2, half), (foot - bar / 2, bar / 2, half))
    shape = Rebar(bent, 2 * half, diameter=bar, runs=(middle,), legs=(tall, foot))
    uprights = bought("pier_bar", shape, words, _mass(bar, tall + foot), *places, goods="rebar")
    side, run = pier - 2 * COVER, -levels[1] - COVER - TIE
    count, long, corner = math.ceil(run / TIE_PITCH), 4 * side + 2 * TIE_HOOK, (side - TIE) / 2 * (1 + 1j)
    # Its ends cross at one corner, and turn in on each side of the bar there.
    hook, beside = -TIE_HOOK * cmath.rect(1, math.pi / 4), bar + TIE
    ends = corner - beside * 1j, corner - beside
    path = [ends[0] + hook, ends[0], *(corner * turn for turn in (1, 1j, -1, -1j, 1)), ends[1], ends[1] + hook]
    tie = Rebar(
        centered(side, side),
        TIE,
        (centered(side - 2 * TIE, side - 2 * TIE),),
        diameter=TIE,
        runs=(tuple((each.real, each.imag, TIE / 2) for each in path),),
        legs=(TIE_HOOK, side, side, side, side, TIE_HOOK),
    )
    words = f"tie of {TIE:g} mm bar, {long:g} mm long, bent to a square of {side:g} mm outside with hooked ends"
    heights = (at(z=round(levels[1] + run - round_up(run / count, 5) * i)) for i in range(count))
    return [uprights, bought("pier_tie", tie, words, _mass(TIE, long), *heights, goods="rebar")]


def laps(name: str, bar: float, spots: Sequence[complex], levels: tuple[float, float]) -> Part:
    """Upright bars between the mats of a slab, that carry an anchor's pull down to the lower one."""
    long = levels[1] - levels[0] - 2 * ON_MAT
    words = f"ribbed bar {bar:g} mm, {long + 2 * HOOK:.0f} mm long, with each end bent square for {HOOK:g} mm"
    places = (at(spot.real, spot.imag, levels[0] + ON_MAT) * Placement.turned(cmath.phase(spot)) for spot in spots)
    low, high, toe = bar / 2, long - bar / 2, HOOK - bar / 2
    middle = ((0.0, 0.0, high), (0.0, 0.0, low))
    run = ((0.0, toe, high), *middle, (0.0, toe, low))
    shape = Rebar(Contour.circle(bar), long, diameter=bar, runs=(run,), legs=(HOOK, long, HOOK))
    return bought(name, shape, words, _mass(bar, long + 2 * HOOK), *places, goods="rebar")
