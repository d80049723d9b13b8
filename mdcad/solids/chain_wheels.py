"""The teeth of sprockets for silent and conveyor chain."""

from __future__ import annotations

import cadquery as cq

from mdcad.parts.chain_wheels import ChainRim
from mdcad.parts.contour import Contour
from mdcad.solids.outlines import extruded, level, revolved
from mdcad.solids.teeth import Band, tooth_band


@tooth_band.register
def _chamfered_band(rim: ChainRim) -> Band:
    """One pitch, within a sector of the turned form.

    The tooth runs past the form, which so gives it its tip. A tip of its own would meet the chamfers in splines that a
    reader of the STEP file may find off their faces.
    """
    width, tip, (taken, height) = rim.tooth_width, rim.tip_radius, rim.relief
    edges = rim.pitch_up_to(tip + 0.02 * rim.depth)
    outline = [(edge.start.real, edge.start.imag, edge.bulge) for edge in edges]
    wedge = Contour.through([(0, 0), *outline, (edges[-1].end.real, edges[-1].end.imag)])
    tooth = extruded(wedge, level(-1), cq.Vector(0, 0, width + 2))
    start = tip - height
    form = Contour.through([(0, 0), (start, 0), (tip, taken), (tip, width - taken), (start, width), (0, width)])
    pitch = 360 / rim.teeth
    turned = revolved(form, 2 * pitch).rotate((0, 0, 0), (0, 0, 1), -pitch / 4)

    def is_outside(face: cq.Face) -> bool:
        """Not a side of the wheel, and not a cut through its axis."""
        corners = [vertex.toTuple() for vertex in face.Vertices()]
        return all(x * x + y * y > 1e-6 for x, y, _ in corners)

    return Band.of(filter(is_outside, tooth.intersect(turned).Faces()), rim.first_gap)
