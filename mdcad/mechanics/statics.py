"""Forces in a plane. Angles and moments count counterclockwise, from +x and about the origin."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from mdcad.core.formula import formula
from mdcad.core.units import ANGLE, FORCE, LENGTH, TORQUE

if TYPE_CHECKING:
    from numpy import ndarray

statics = partial(formula, source="plane statics")

# Supports that come closer than this to leaving a motion free, in radians or in shares of the body, leave it free.
SINGULAR = 1e-6


@statics("F_x = F cos(theta)", gives=FORCE, F=FORCE, theta=ANGLE)
def x_component(force: float, angle: float) -> float:
    return force * math.cos(angle)


@statics("F_y = F sin(theta)", gives=FORCE, F=FORCE, theta=ANGLE)
def y_component(force: float, angle: float) -> float:
    return force * math.sin(angle)


@statics("M = x F_y - y F_x", gives=TORQUE, x=LENGTH, F_y=FORCE, y=LENGTH, F_x=FORCE)
def moment(x: float, fy: float, y: float, fx: float) -> float:
    return x * fy - y * fx


@statics("R = sqrt(F_x^2 + F_y^2)", gives=FORCE, F_x=FORCE, F_y=FORCE)
def resultant(fx: float, fy: float) -> float:
    return math.hypot(fx, fy)


@statics("a = M / R", gives=LENGTH, M=TORQUE, R=FORCE)
def resultant_arm(turning: float, force: float) -> float:
    """From the origin to the line of action; above zero when the resultant turns counterclockwise."""
    return turning / force


def free_motions(restraints: ndarray) -> ndarray:
    """The motions that no reaction resists, one in each row.

    `restraints` has a column for each unknown reaction: what one unit of it adds to each equation of equilibrium.
    """
    from numpy.linalg import svd  # The formulas above serve kinds that need no numpy.

    motions, strengths, _ = svd(restraints)
    return motions.T[int((strengths > SINGULAR * strengths[0]).sum()) :]
