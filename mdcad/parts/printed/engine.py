"""How the models of a piston, a connecting rod and its cap print."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

from mdcad.parts.engine import Cap, Piston, Rod
from mdcad.parts.gauges import X
from mdcad.parts.part import Placement, Shape
from mdcad.parts.printed.allowances import widened
from mdcad.parts.printed.areas import surface_area
from mdcad.parts.printed.holes import Allowances
from mdcad.parts.printed.poses import LEVEL, Pose, poses
from mdcad.parts.printed.sections import perimeter
from mdcad.parts.printed.walls import thinnest_wall


@widened.register
def _wider_piston(piston: Piston, by: Allowances) -> Shape:
    groove = piston.groove and (piston.groove[0] + by.hole, *piston.groove[1:])
    return replace(piston, pin=piston.pin + by.hole, groove=groove)


def _wider_cap(cap: Cap, by: Allowances) -> Cap:
    return replace(cap, bore=cap.bore + by.hole, hole=cap.hole + by.hole)


widened.register(Cap, _wider_cap)


@widened.register
def _wider_rod(rod: Rod, by: Allowances) -> Shape:
    return replace(rod, big=_wider_cap(rod.big, by), eye_bore=rod.eye_bore + by.hole)


@thinnest_wall.register
def _piston_wall(piston: Piston) -> float:
    return min(thinnest_wall(piston.turned), (piston.boss - (piston.groove or [piston.pin])[0]) / 2)


@thinnest_wall.register
def _cap_wall(cap: Cap) -> float:
    return min(cap.outside - cap.bore, cap.span - cap.hole - cap.bore, cap.seat - cap.hole) / 2


@thinnest_wall.register
def _rod_wall(rod: Rod) -> float:
    return min(_cap_wall(rod.big), rod.web, (rod.eye - rod.eye_bore) / 2)


@surface_area.register
def _piston_area(piston: Piston) -> float:
    inner, outer = (radius - piston.gap / 2 for radius in piston.wall)
    return surface_area(piston.turned) + math.tau * (piston.boss * inner + piston.pin * outer - piston.pin**2 / 2)


@surface_area.register
def _cap_area(cap: Cap) -> float:
    return (
        2 * cap.outline().area + perimeter(cap.outline()) * cap.width + math.tau * cap.hole * (cap.lug - cap.hole / 2)
    )


@surface_area.register
def _rod_area(rod: Rod) -> float:
    eye = math.pi * (rod.eye + rod.eye_bore) * (rod.eye_width + (rod.eye - rod.eye_bore) / 2)
    shank = 2 * rod.shank().area + 4 * rod.web * (perimeter(rod.shank()) - 20 * rod.web)
    return _cap_area(rod.big) + eye + shank + 3 * rod.web * perimeter(rod.pocket())


@poses.register
def _piston_poses(piston: Piston) -> Iterable[Pose]:
    """On its crown."""
    extents = (2 * piston.reach, 2 * piston.reach, piston.height)
    yield Pose(Placement((0.0, 0.0, piston.height), X, (0.0, 0.0, -1.0)), extents, LEVEL)


@poses.register
def _cap_poses(cap: Cap) -> Iterable[Pose]:
    yield Pose(Placement((0.0, 0.0, cap.width / 2)), (cap.outside / 2, cap.across, cap.width)).bridging([cap.hole])


@poses.register
def _rod_poses(rod: Rod) -> Iterable[Pose]:
    width = max(rod.big.width, rod.eye_width)
    yield Pose(Placement((0.0, 0.0, width / 2)), (rod.reach, max(rod.big.across, rod.eye), width), LEVEL)
