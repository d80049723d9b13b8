"""The template on which each blade's tip is set while a section is welded. Sizes are in mm."""

from __future__ import annotations

import cmath
import math

from mdcad.core.units import mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.placing import made
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.wheel import RIB_INSET, Wheel
from mdcad.parts.contour import Contour
from mdcad.parts.jig import BladeJig, Marking
from mdcad.parts.part import Part

# Its thickness, how far within the tips it stands, and the lip against which the blade's low edge lies.
SHEET, INSET, LIP = 3.0, 20.0, 12.0


def blade_jig(bench: Bench, loads: Loads, wheel: Wheel, spoke_start: float) -> Part:
    """A section is welded with its spoke flat on a table. The jig has that table at y = 0."""
    blade, sail, plan = wheel.blade, wheel.blade.sail, loads.plan
    width, pitch, side = sail.width(sail.length - INSET), plan.keys.pitch_angle, mm(wheel.ring["height"])
    turn = math.pi - pitch
    high, low = (sail.back(way * width / 2) * cmath.rect(1, turn) + 1j * wheel.back for way in (1, -1))
    bulge = 2 * (sail.thickness - sail.back(width / 2).imag) / width
    cradle = [(low.real, low.imag + LIP), (low.real, low.imag, -bulge), (high.real, high.imag), (high.real, 0)]
    foot = [(-3, 0), (0, 5), (3, 0), (low.real + LIP, 0), (low.real + LIP, low.imag + LIP)]
    marking = Marking(
        sail=sail,
        pitch=pitch,
        blades=plan.blades,
        sections=wheel.count,
        root=blade.root,
        stands=blade.root + sail.length - INSET,
        ribs=tuple(each - RIB_INSET * side for each in blade.rings),
        rings=blade.rings,
        ring_side=side,
        spoke=(spoke_start, wheel.spoke_end, mm(wheel.spoke["width"]), mm(wheel.spoke["height"])),
    )
    bench.sheet.instruct(
        "assembly",
        "blade",
        "Mark out a flat table as the drawing of blade_jig shows, and weld every section on those marks. Rest each "
        "blade's tip in that jig while you tack it to its ribs.",
    )
    shape = BladeJig(Contour.through([*cradle, *foot]), SHEET, marking=marking)
    return made("blade_jig", shape, bench.material, note="It is a tool, and no part of the mill.")
