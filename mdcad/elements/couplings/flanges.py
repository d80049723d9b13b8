"""What the flange coupling and the pin coupling share: a keyed half with a circle of holes."""

from __future__ import annotations

import math
from collections.abc import Iterator

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.materials import Material
from mdcad.core.units import LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.couplings.coupling import Hubs, screw_at
from mdcad.elements.wheels.fitted import Bore
from mdcad.mechanics import couplings
from mdcad.parts.contour import Contour
from mdcad.parts.coupling import Keyed
from mdcad.parts.plain import BoltCircle, Turned

PREFERRED_THREADS = ("M5", "M6", "M8", "M10", "M12", "M16", "M20", "M24", "M30", "M36")
# Between a washer or a hole and the hub, or the next one.
SPARE = 2 * MM


def preferred_threads() -> Iterator[Row]:
    return (row for row in catalog("bolts_metric").rows if row.size in PREFERRED_THREADS)


def least_circle(hub: float, count: int, width: float) -> float:
    """For `count` round things of that width to clear the hub and one another."""
    return max(hub + width + SPARE, (width + SPARE) / math.sin(math.pi / count))


def vet_circle(circle: float, hub: float, count: int, width: float, *blame: str) -> None:
    if circle < (least := least_circle(hub, count, width)) - 1e-9:
        cause = f"{count} seats of {LENGTH.text(width)} around a {LENGTH.text(hub)} hub need a circle"
        raise SizeError(f"{cause} of {LENGTH.least(least)}, not {LENGTH.text(circle)}.", *blame)


def half(
    bore: Bore, hubs: Hubs, outside: float, thickness: float, holes: BoltCircle, fit: str, step: tuple[float, float]
) -> Keyed:
    """Its face is at z = 0, and its hub above. `step` is the diameter and the z of a spigot or a recess."""
    inner, boss, length = mm(bore.diameter) / 2, mm(hubs.diameter) / 2, mm(hubs.length)
    rim, back, pilot, start = mm(outside) / 2, mm(thickness), mm(step[0]) / 2, mm(step[1])
    front = [(inner, start), (pilot, start), (pilot, 0)] if start else [(inner, 0)]
    section = Contour.through([*front, (rim, 0), (rim, back), (boss, back), (boss, length), (inner, length)])
    fits = ((2 * inner, "H7"), (2 * pilot, "H7" if start > 0 else "h6"), (holes.diameter, fit))
    screws = tuple(filter(None, [screw_at(bore, (back + length) / 2)]))
    return Keyed(Turned(section, fits, (holes,)), bore.hub(2 * boss, start, length), screws)


def rate_flange(torque: float, hub: float, thickness: float, sheet: Worksheet) -> None:
    stress = sheet.step(couplings.flange_shear_stress, torque, hub, thickness)
    remedy = "Use a thicker flange."
    sheet.check("flange_shear", demand=stress, capacity=sheet["allowable_shear"], dimension=STRESS, remedy=remedy)


def check_bearing(name: str, pressure: float, metal: Material, sheet: Worksheet) -> None:
    allowed = sheet.step(couplings.allowable_bearing, metal.static_strength)
    sheet.check(name, demand=pressure, capacity=allowed, dimension=STRESS, remedy="Use a thicker flange.")
