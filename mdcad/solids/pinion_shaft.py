"""The solid of a pinion in one piece with its shaft."""

from __future__ import annotations

import cadquery as cq

from mdcad.parts.pinion_shaft import PinionShaft
from mdcad.solids.banded import banded
from mdcad.solids.export import pieces_of
from mdcad.solids.shapes import solid_of
from mdcad.solids.toothed import Toothed


def _pieces(pinion: PinionShaft) -> Toothed:
    return banded(pinion.rim, solid_of(pinion.blank))


pieces_of.register(PinionShaft, _pieces)


@solid_of.register
def _solid(pinion: PinionShaft) -> cq.Solid:
    return _pieces(pinion).solid()
