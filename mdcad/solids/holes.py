"""Refuses holes that run into one another or into the edge, as the kernel's mesher never ends on such a face."""

from __future__ import annotations

from collections.abc import Sequence

import cadquery as cq
import shapely

from mdcad.core.errors import OutputError
from mdcad.parts.contour import Contour
from mdcad.solids.outlines import level, wire_of

# Of a contour's size: more than twice what its polygon lies from its arcs.
NEAR = 1e-3


def vet_holes(outline: Contour, holes: Sequence[Contour]) -> None:
    """Polygons find what comes close, and the kernel decides."""
    if not holes:
        return
    whole, *areas = (shapely.Polygon(each.points()) for each in (outline, *holes))
    near = NEAR * shapely.length(areas)
    for index, (hole, area) in enumerate(zip(holes, areas, strict=True)):
        close = shapely.dwithin(whole.exterior, area, near[index] + NEAR * whole.length)
        if not whole.intersects(area) or (close and _meet(hole, outline)) or area.contains(whole):
            raise OutputError(f"its hole {_named(hole)} does not lie within its outline.")
    for first, second in shapely.STRtree(areas).query(areas, "dwithin", 2 * near).T.tolist():
        if first != second and (areas[first].contains(areas[second]) or _meet(holes[first], holes[second])):
            raise OutputError(f"its holes {_named(holes[first])} and {_named(holes[second])} overlap.")


def _meet(first: Contour, second: Contour) -> bool:
    wires: list[cq.Shape] = [wire_of(each, level()) for each in (first, second)]
    return wires[0].distance(wires[1]) < 1e-6


def _named(hole: Contour) -> str:
    left, bottom, right, top = hole.bounds
    return f"at ({round((left + right) / 2, 3) + 0:g}, {round((bottom + top) / 2, 3) + 0:g})"
