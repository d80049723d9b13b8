"""An open belt on two pulleys, and the ratings of V-belts."""

from __future__ import annotations

import math
from functools import lru_cache

from mdcad.core.formula import formula
from mdcad.core.units import (
    ANGLE,
    FORCE,
    FPM,
    LENGTH,
    NUMBER,
    POWER,
    RPM,
    SPEED,
    TIME,
    TORQUE,
    VELOCITY,
)
from mdcad.mechanics.solve import root

SHIGLEY = "Shigley's Mechanical Engineering Design"
GEOMETRY = "geometry of an open belt"


@formula(
    "L_0 = sqrt(4 C^2 - (D - d)^2) + pi (D + d) / 2 + (D - d) asin((D - d) / (2 C))",
    gives=LENGTH,
    source=GEOMETRY,
    C=LENGTH,
    D=LENGTH,
    d=LENGTH,
)
def open_length(distance: float, large: float, small: float) -> float:
    step = large - small
    return (
        math.sqrt(4 * distance**2 - step**2) + math.pi * (large + small) / 2 + step * math.asin(step / (2 * distance))
    )


@lru_cache(maxsize=1024)
def open_center_distance(length: float, large: float, small: float) -> float:
    """Exact, where the usual quadratic is not. For too short a belt, the pulleys end up one inside the other."""
    touching = (large - small) / 2 + 1e-9
    if open_length(touching, large, small) >= length:
        return touching
    return root(lambda distance: open_length.function(distance, large, small) - length, touching, length / 2)


@formula("theta = pi - 2 asin((D - d) / (2 C))", gives=ANGLE, source=GEOMETRY, D=LENGTH, d=LENGTH, C=LENGTH)
def wrap_angle(large: float, small: float, distance: float) -> float:
    """On the small wheel."""
    return math.pi - 2 * math.asin((large - small) / (2 * distance))


@formula(
    "P_b = (x (c_1 - c_2 meter / d - c_3 x^2 - c_4 log(x))) kW + P_i omega / (1000 rpm)",
    gives=POWER,
    source="ISO 5292 form, fitted to Optibelt's tables; x is the diameter in m times 1000 rpm",
    factor=True,
    x=NUMBER,
    d=LENGTH,
    c_1=NUMBER,
    c_2=NUMBER,
    c_3=NUMBER,
    c_4=NUMBER,
    P_i=POWER,
    omega=SPEED,
)
def fitted_power(
    x: float, diameter: float, c1: float, c2: float, c3: float, c4: float, bonus: float, speed: float
) -> float:
    return 1e3 * x * (c1 - c2 / diameter - c3 * x**2 - c4 * math.log10(x)) + bonus * speed / (1000 * RPM)


@formula(
    "P_all = n K_1 K_2 P_b",
    gives=POWER,
    source="the rating's own factors",
    n=NUMBER,
    K_1=NUMBER,
    K_2=NUMBER,
    P_b=POWER,
)
def allowable_power(belts: float, wrap: float, length: float, power: float) -> float:
    return belts * wrap * length * power


@formula("F_c = K_c (V / (1000 fpm))^2", gives=FORCE, source=SHIGLEY, K_c=FORCE, V=VELOCITY)
def centrifugal_tension(constant: float, velocity: float) -> float:
    return constant * (velocity / (1000 * FPM)) ** 2


@formula(
    "F_1 = F_c + F / (n (1 - exp(-f theta)))",
    gives=FORCE,
    source="Euler's belt equation",
    F_c=FORCE,
    F=FORCE,
    n=NUMBER,
    f=NUMBER,
    theta=ANGLE,
)
def tight_tension(centrifugal: float, pull: float, belts: float, friction: float, wrap: float) -> float:
    """In each belt, when it is just tight enough not to slip."""
    return centrifugal + pull / (belts * (1 - math.exp(-friction * wrap)))


@formula("F_2 = F_1 - F / n", gives=FORCE, source="statics", F_1=FORCE, F=FORCE, n=NUMBER)
def slack_tension(tight: float, pull: float, belts: float) -> float:
    return tight - pull / belts


@formula(
    "F_0 = (F_1 + F_2) / 2",
    gives=FORCE,
    source="on fixed centers the belt's length does not change",
    F_1=FORCE,
    F_2=FORCE,
)
def static_tension(tight: float, slack: float) -> float:
    """What to set each belt to, at rest."""
    return (tight + slack) / 2


@formula(
    "F_s = n sqrt((F_1 - F_c)^2 + (F_2 - F_c)^2 - 2 (F_1 - F_c) (F_2 - F_c) cos(theta))",
    gives=FORCE,
    source="statics",
    n=NUMBER,
    F_1=FORCE,
    F_2=FORCE,
    F_c=FORCE,
    theta=ANGLE,
)
def shaft_load(belts: float, tight: float, slack: float, centrifugal: float, wrap: float) -> float:
    first, second = tight - centrifugal, slack - centrifugal
    return belts * math.sqrt(first**2 + second**2 - 2 * first * second * math.cos(wrap))


@formula("F_s0 = 2 n F_0 sin(theta / 2)", gives=FORCE, source="statics", n=NUMBER, F_0=FORCE, theta=ANGLE)
def static_shaft_load(belts: float, tension: float, wrap: float) -> float:
    return 2 * belts * tension * math.sin(wrap / 2)


@formula("T_p = F_1 + K_b / d", gives=FORCE, source=SHIGLEY, F_1=FORCE, K_b=TORQUE, d=LENGTH)
def peak_tension(tight: float, constant: float, diameter: float) -> float:
    return tight + constant / diameter


@formula("N = min(1e9, 1 / ((T_1 / K)^b + (T_2 / K)^b))", source=SHIGLEY, T_1=FORCE, T_2=FORCE, K=FORCE, b=NUMBER)
def passes(first: float, second: float, constant: float, exponent: float) -> float:
    """The constants are not known to hold beyond 10⁹."""
    return min(1e9, 1 / ((first / constant) ** exponent + (second / constant) ** exponent))


@formula("t = N L / V", gives=TIME, source="kinematics", N=NUMBER, L=LENGTH, V=VELOCITY)
def belt_life(passes: float, length: float, velocity: float) -> float:
    return passes * length / velocity
