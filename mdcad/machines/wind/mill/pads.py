"""Pillow blocks on pads that are welded to the head's frame. Sizes are in mm."""

from __future__ import annotations

from dataclasses import replace

from mdcad.assembly.tree import Member
from mdcad.core.units import MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Sized
from mdcad.machines.modules.placing import centered, in_plane, made, two_lines
from mdcad.machines.modules.units import mounted, size_unit_bolts
from mdcad.machines.modules.welding import plate, seam
from mdcad.machines.wind.mill import studies
from mdcad.machines.wind.mill.shafts import Line
from mdcad.parts.gauges import Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, Plate

# Between the crank's pin head and the pad of its bearing, and from a pad's edge to its pillow block.
CRANK_GAP, PAD_EDGE = 10.0, 5.0


def size_pad(bench: Bench, name: str, unit: Sized, line: Line, under: float) -> float:
    """Its thickness. Its ends stand out beyond the box `under` it, and the bolts lift them."""
    arm, width = max(unit["bolt_spacing"] - under * MM, 0.02) / 2, mm(unit["base_width"]) + 2 * PAD_EDGE
    return float(mm(plate(bench, f"{name}_pad", line.peak / 2 * arm, width, line.running / 2 * arm, 8)["height"]))


def on_pads(
    bench: Bench,
    name: str,
    unit: Sized,
    line: Line,
    shaft: str,
    places: list[tuple[float, float, float]],
    pad: float,
    width: float,
    holder: str,
    box: Sized,
    thrust: float,
) -> tuple[list[Member], list[Member]]:
    """Pillow blocks with their axes at those places: the pads that are welded on the `holder`, and the rest."""
    drop, depth = mm(unit["center_height"]) + pad, mm(unit["base_width"])
    loads = {
        "peak": {"tension": line.peak, "shear_y": thrust / 2},
        "square": {"tension": line.running, "shear_y": thrust},
    }
    bolts = size_unit_bolts(bench, f"{name}_bolt", unit, pad, cases=loads)
    bench.sheet.study(studies.pad, bench.results[f"{name}_pad"], f"{name}_bolt", line.peak, line.running)
    both = [(in_plane(complex(y, z), x=x - depth / 2), Placement((x, y, z - drop), Y)) for x, y, z in places]
    side = mm(box["width"])
    how = "Once the shafts are in line, weld one on each end of each pad, and grind or shim it to bear on the block."
    chock = made(f"{name}_chock", Bar("flat 30 x 6", centered(30, 6), pad + 12), bench.material, note=how)
    weld = seam(
        bench,
        f"{name}_pad_weld",
        (f"{name}_pad", holder),
        min(pad, 2 * mm(box["wall"])),
        around=True,
        lines=two_lines(side, min(side, width)),
        running={"tension": line.running},
        tension=line.peak,
        shear_x=thrust / 2,
    )
    plates = made(
        f"{name}_pad",
        Plate(centered(mm(unit["length"]), width), pad),
        bench.material,
        *(frame for _, frame in both),
    )
    return [plates, weld], [
        *mounted(name, unit, bolts, f"{name}_pad", shaft, both),
        replace(chock, quantity=2 * len(places)),
    ]
