"""What a part is made from, and how."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

from mdcad.mechanics.solve import round_up

Making = Literal["bought", "cut", "bent", "turned", "milled", "printed"]


class Stock(NamedTuple):
    """`name` is the blank as a drawing states it, and `section` what to order. Sizes are in mm.

    `across` is the size of the bar, and `thickness` the least of the blank. Only plate has a `width`.
    `volume` is the blank's, and zero where it is about that of the part. Other blanks may be `joined` to it by welding.
    """

    name: str
    making: Making
    across: float
    thickness: float
    section: str
    length: float = 0.0
    width: float = 0.0
    volume: float = 0.0
    joined: tuple[Stock, ...] = ()


def round_stock(diameter: float, length: float) -> Stock:
    """Bar or plate that leaves at least 1 mm to turn off each surface."""
    across, long = round_up(diameter + 2, 1 if diameter < 18 else 5), round_up(length + 2, 1)
    return bar_stock(f"round {across:g}", across, long, "turned")._replace(thickness=min(across, long))


def bar_stock(section: str, thickness: float, length: float, making: Making = "cut") -> Stock:
    volume = thickness**2 * length * {"turned": math.pi / 4, "milled": 1.0}.get(making, 0.0)
    return Stock(f"{section} x {length:g} mm", making, thickness, thickness, section, length, volume=volume)


def sold_plate(thickness: float) -> float:
    """Thick plate comes in steps of 5 mm, from 50 mm in steps of 10, and in eighths of an inch."""
    eighths = thickness / 3.175
    if thickness <= 25 or abs(eighths - round(eighths)) < 1e-3:
        return thickness
    return round_up(thickness, 5 if thickness <= 50 else 10)


def plate_stock(thickness: float, width: float, length: float, making: Making = "cut", form: str = "flat") -> Stock:
    least, name = min(thickness, width), f"{form} {thickness:g} x {width:g} x {length:g} mm"
    sides = max(width, length), min(width, length)
    return Stock(name, making, least, least, f"plate {thickness:g}", *sides, thickness * width * length)
