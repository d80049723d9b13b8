"""The solid of a ring gear."""

from __future__ import annotations

import cadquery as cq

from mdcad.parts.ring_gear import RingGear
from mdcad.solids.banded import banded
from mdcad.solids.export import pieces_of
from mdcad.solids.shapes import solid_of
from mdcad.solids.toothed import Toothed


def _pieces(ring: RingGear) -> Toothed:
    return banded(ring.rim, solid_of(ring.blank), ring.chamfer)


pieces_of.register(RingGear, _pieces)


@solid_of.register
def _solid(ring: RingGear) -> cq.Solid:
    return _pieces(ring).solid()
