"""The solid of a notched box."""

from __future__ import annotations

import cadquery as cq

from mdcad.parts.notched import Notched
from mdcad.parts.plain import Bar
from mdcad.solids.outlines import cut
from mdcad.solids.shapes import solid_of


@solid_of.register
def _notched(bar: Notched) -> cq.Solid:
    reach = bar.reach + 1
    tools = [cq.Solid.makeCylinder(bar.tube / 2, 2 * reach, (0, -reach, -bar.beyond), (0, 1, 0))]
    if bar.eased:
        tools.append(cq.Solid.makeBox(reach, 2 * reach, bar.eased + 1, (0, -reach, -1)))
    return cut(solid_of(Bar(bar.name, bar.section, bar.length, bar.hollow)), tools)
