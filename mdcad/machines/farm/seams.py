"""The seams of a case, the bolts that close it, and the feet on which it stands. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Unpack

from mdcad.assembly.joints import MACHINE, TOUCHING, Joint, Laying, Seam
from mdcad.assembly.tree import Member
from mdcad.core.units import MM, STRESS, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.fastening import with_leg
from mdcad.machines.modules.placing import at, made, point, two_lines
from mdcad.machines.modules.welding import plate, seam
from mdcad.mechanics import crops, keys
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

DENSITY = 7850.0
USUAL_LEG = 3.0
TIGHT = "Weld dust-tight, with a {leg} mm fillet."
CORNERS = "Weld the two open corners dust-tight, with a {leg} mm fillet."
STITCHED = "Weld in stitches, with a {leg} mm fillet."
# From a case's side to the middle of its bearing; around the shaft; and the width of a foot.
BEARING, SHAFT_GAP, FOOT = 48.0, 2.0, 80.0


def fillet(
    bench: Bench,
    name: str,
    parts: Sequence[str],
    length: float,
    thickness: float,
    force: float,
    note: str = "Weld with a {leg} mm fillet.",
    gap: float = TOUCHING,
    runs: int = 1,
    **laying: Unpack[Laying],
) -> Joint:
    """The `force` acts on that `length` of all its `runs`. The kind `weld` rates one with a moment, from 3 mm up."""
    sheet, strength = bench.sheet.of(name), keys.shear_yield(bench.weakest.static_strength)
    needed = mm(crops.seam_stress(force, 1.0, length * MM) * sheet.required / strength)
    leg = min(thickness, max(USUAL_LEG, math.ceil(needed)))
    stress = sheet.step(crops.seam_stress, force, leg * MM, length * MM, name="stress")
    sheet.check("shear", demand=stress, capacity=strength, dimension=STRESS)
    seam = Seam("fillet", leg, round(length, 1), runs).laid(**laying)
    return Joint(name, "weld", tuple(parts), MACHINE, gap, note=with_leg(note, leg), seam=seam)


def clamped(
    bench: Bench,
    name: str,
    parts: Sequence[str],
    bolt: Bolt,
    plates: Sequence[float],
    lines: Sequence[Placement],
    force: float,
    edge: float = 0.0,
    pull: float = 0.0,
) -> Joint:
    """One bolt carries the `force` across it, and the `pull` or else that force along it.

    Its hole lies `edge` from the rim, or 1.5 diameters.
    """
    bolt.bear(bench, name, force, min(plates), edge)
    bolt.rate_tension(bench.sheet.of(name), pull or force)
    return bolt.joint(bench, name, parts, sum(plates), lines)


def welded_feet(
    bench: Bench, name: str, side: str, outside: float, wall: float, spots: Sequence[float], rail: float, force: float
) -> tuple[list[Member], float]:
    """With their thickness. They reach from both sides, at x = `outside`, over rails whose top is at z = `rail`.

    The `spots` are places along Y. One foot carries the `force`, and is bent both at its bolt and
    at its weld.
    """
    thickness = round(mm(plate(bench, name, force * BEARING * MM, FOOT, least=6)["height"]))
    shape = Plate(Contour.rectangle(0, -FOOT / 2, BEARING + 20, FOOT / 2), thickness)
    places = [at(0, y, rail) * way * at(outside) for way in (at(), Placement.turned(math.pi)) for y in spots]
    note = "Weld above and below with a {leg} mm fillet. All the feet lie in one plane."
    loads: Keys = {"lines": two_lines(FOOT, thickness), "shear_x": force, "at": point(0, 0, BEARING / 2)}
    weld = seam(bench, f"{name}_weld", (name, side), wall, note, **loads)
    return [made(name, shape, bench.material, *places), weld], thickness
