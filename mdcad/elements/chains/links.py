"""What roller and silent chains share: tooth counts for a ratio, and an even number of links for the centers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import ANGLE, DEG
from mdcad.core.worksheet import Worksheet
from mdcad.elements.wheels.pairs import LoopDrive
from mdcad.mechanics import belts, chains
from mdcad.sizing.duty import RATIO_TOLERANCE

# Driver and driven.
Counts = tuple[int, int]


def vet_counts(drive: LoopDrive[Any], driver: int | None, driven: int | None, links: int | None) -> None:
    drive.vet_ratio("driver_teeth", "driven_teeth", driver and driven and driven / driver)
    if links and links % 2:
        raise InputError(f"an odd number needs a weak offset link. Use {links - 1} or {links + 1}.", "links")


def counts_near(ratio: float, driver: int | None, driven: int | None, smalls: Iterable[int]) -> list[Counts]:
    """`smalls` are tried for the small sprocket when neither is given."""
    if driver or driven:
        return [(driver or round((driven or 0) / ratio), driven or round((driver or 0) * ratio))]
    return [(small, round(small * ratio)) if ratio >= 1 else (round(small / ratio), small) for small in smalls]


def usable_counts(drive: LoopDrive[Any], counts: Iterable[Counts], fewest: int, most: int, *blame: str) -> list[Counts]:
    usable = [
        teeth
        for teeth in counts
        if fewest <= min(teeth) <= max(teeth) <= most and drive.ratio_error(teeth[1] / teeth[0]) <= RATIO_TOLERANCE
    ]
    if not usable:
        cause = f"two sprockets of {fewest} to {most} teeth cannot give this ratio. Use two stages."
        raise SizeError(cause, "driver_teeth", "driven_teeth", *blame)
    return usable


def wished_distance(drive: LoopDrive[Any], pitch: float, teeth: Counts) -> float:
    # Centers as far apart as the diameters differ give a wrap of 120 degrees.
    clear = pitch / math.pi * max(1.05 * abs(teeth[1] - teeth[0]), 0.6 * sum(teeth))
    return drive.center_distance or max(40 * pitch, clear)


def even_links(drive: LoopDrive[Any], pitch: float, teeth: Counts) -> int:
    return 2 * math.ceil(chains.length_in_pitches(wished_distance(drive, pitch, teeth), pitch, *teeth) / 2 - 1e-6)


def state_centers(
    drive: LoopDrive[Any], links: int, teeth: Counts, diameters: Sequence[float], sheet: Worksheet
) -> float:
    """The sheet holds the `pitch`."""
    distance = sheet.step(chains.center_distance, sheet["pitch"], links, *teeth)
    drive.compare_with_wish(distance, "links", sheet)
    wrap = sheet.step(belts.wrap_angle, max(diameters), min(diameters), distance)
    sheet.limit("wrap_angle", demand=120 * DEG, capacity=wrap, dimension=ANGLE, remedy="Move the shafts apart.")
    return distance


def warn_of_span(distance: float, pitch: float, most: int, sheet: Worksheet) -> None:
    if distance > most * pitch:
        sheet.warn("long_span", f"The centers are more than {most} pitches apart, so the slack side needs a guide.")
