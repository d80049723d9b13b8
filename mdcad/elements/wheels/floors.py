"""What a wheel weighs or costs at the least, from its rim alone. Selection passes over sizes by this."""

from __future__ import annotations

import math

from mdcad.core.materials import Material
from mdcad.core.units import MM
from mdcad.parts.pulley import VeeRim
from mdcad.parts.wheel import Rim, ToothedRim
from mdcad.sizing.cost import EACH_GROOVE, SETTING_UP, making_cost, printing_cost, rates, tooth_hours

# In mm. No web is thinner, and its holes leave this share of it.
THINNEST_WEB, WEB_SHARE = 8.0, 0.6
# Of the ring between root and tip, at least this share is metal, and this share is cut away.
TOOTH_SHARE, GAP_SHARE = 0.3, 0.4


def wheel_floor(rim: Rim, material: Material, objective: str, bore: float = 0.0, infill: float = 0.0) -> float:
    """`bore` is in mm, where it is given. A wheel that is printed has an `infill`."""
    tip, root = rim.tip_radius, rim.root_radius
    rows = rim.rows() if isinstance(rim, ToothedRim) else [(0.0, rim.width)]
    cut = sum(end - start for start, end in rows)
    band, inside = math.pi * (tip**2 - root**2) * cut, max(root - rim.backing, 0.0)
    web = WEB_SHARE * math.pi * max(inside**2 - max(bore / 2, 15) ** 2, 0.0) * min(cut, THINNEST_WEB)
    volume = TOOTH_SHARE * band + math.pi * (max(root, 0.0) ** 2 - inside**2) * cut + web
    mass = volume * MM**3 * material.density
    if objective == "mass":
        return mass
    if infill:
        return printing_cost(infill * mass)
    teeth = tooth_hours(rim.teeth * len(rows), GAP_SHARE * band) if isinstance(rim, ToothedRim) else 0.0
    teeth += EACH_GROOVE * rim.grooves if isinstance(rim, VeeRim) else 0.0
    return making_cost(material, volume + GAP_SHARE * band, SETTING_UP["turned"] + teeth, mass)


def bought_floor(goods: str, mass: float, objective: str) -> float:
    return mass if objective == "mass" else rates()[goods].of(mass)
