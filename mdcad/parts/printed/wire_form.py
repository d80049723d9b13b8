"""How a wire form prints: on its foot, with supports."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from mdcad.parts.part import Placement, Shape
from mdcad.parts.printed.allowances import widened
from mdcad.parts.printed.areas import surface_area
from mdcad.parts.printed.holes import Allowances
from mdcad.parts.printed.poses import LEVEL, Pose, poses
from mdcad.parts.printed.walls import thinnest_wall
from mdcad.parts.wire_form import WireForm, as_point


@widened.register
def _widened(form: WireForm, by: Allowances) -> Shape:
    return form


@thinnest_wall.register
def _wall(form: WireForm) -> float:
    return form.wire


@surface_area.register
def _area(form: WireForm) -> float:
    return math.pi * form.wire * form.wire_length


@poses.register
def _poses(form: WireForm) -> Iterable[Pose]:
    assert form.foot is not None
    up = -np.array(form.foot.down)
    level = np.cross(up, np.eye(3)[np.argmin(abs(up))])
    level /= np.linalg.norm(level)
    points = (np.concatenate(form.paths) - form.foot.point) @ np.array([level, np.cross(up, level), up]).T
    width, depth, _ = as_point(np.ptp(points, axis=0) + form.wire)
    placement = Placement(form.foot.point, as_point(level), as_point(up)).inverse()
    yield Pose(placement, (width, depth, float(points[:, 2].max()) + form.wire / 2), LEVEL)
