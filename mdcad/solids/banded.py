"""Any turned blank whose cylinder at the tips' radius gives way to a band of gear teeth."""

from __future__ import annotations

import cadquery as cq

from mdcad.parts.gear import GearRim
from mdcad.solids.teeth import tapered_band
from mdcad.solids.toothed import Row, Toothed


def banded(rim: GearRim, blank: cq.Solid, chamfer: float = 0.0) -> Toothed:
    band = tapered_band(rim, chamfer)
    return Toothed(blank, [Row(rim, band.inside_out() if rim.tooth.internal else band, *rim.rows()[0])])
