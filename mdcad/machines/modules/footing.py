"""Anchor bolts, which hold a plate to the ground."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from mdcad.assembly.joints import Bolting, Joint
from mdcad.core.units import MM, mm
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.elements.joints.fasteners import inch_bolt
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.placing import at, placed
from mdcad.machines.rules import RECALLED, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import X
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Turned
from mdcad.sizing.preferences import wished

CAST_IN = Rule("cast_anchor_depth", 20, f"in diameters, of a plain rod in concrete: {RECALLED}")
DRILLED_IN = Rule("floor_anchor_depth", 6, f"in diameters, of an anchor that is drilled into a floor: {RECALLED}")
# In diameters, for washer and nut.
STANDING_OUT = 2
INCH_GRADES = {"4.6": "SAE 2", "8.8": "SAE 5"}


def size_anchors(bench: Bench, name: str, sizes: Sequence[tuple[int, str]], **keys: Any) -> Sized:
    """They are only snug. `sizes` are diameters in mm with their classes, and `keys` their layout and loads."""
    options: list[Keys] = [{"bolt": f"M{size}", "property_class": grade} for size, grade in sizes]
    if wished().get("stock") == "inch":
        options = [{"bolt": inch_bolt(f"M{size}"), "property_class": INCH_GRADES[grade]} for size, grade in sizes]
    plates = [{"thickness": 20 * MM}] * 2
    return bench.size(f"{name}_bolt", BoltedJoint, options=options, preload_ratio=0, plates=plates, **keys)


def anchor_hole(anchors: Sized) -> float:
    """In mm. It is of the coarse series, as no anchor stands as true as a bolt in drilled steel."""
    return float(mm(anchors.trial.size.thread.coarse_hole))


def anchored(
    bench: Bench, anchors: Sized, plate: str, thickness: float, frames: Sequence[Placement], depth: Rule
) -> Joint:
    """Each frame lies on the ground, under the plate, which gets its holes from the joint."""
    fasteners, size, name = anchors.trial.parts, mm(anchors["diameter"]), anchors.name.removesuffix("_bolt")
    spots = [frame * at(*place.origin[:2]) for frame in frames for place in fasteners["bolt"].placements]
    above, washer = thickness + STANDING_OUT * size, mm(anchors.trial.size.thread.washer_thickness)
    length, pull = round_up(bench.rule(depth) * size + above, 10), max(anchors.greatest("bolt_tension"), 0) / 1000
    # After an inch thread, a bare length would be read as inches.
    unit = " mm" * (wished().get("stock") == "inch")
    stock = f"{anchors['bolt']} x {length:g}{unit}, {anchors.trial.size.property_class}"
    rod = Part(
        name,
        Turned.cylinder(size, length),
        bench.material,
        designation=f"anchor bolt {stock}, set to hold {pull:.3g} kN",
        goods="fastener",
    )
    hardware = tuple(
        placed(f"{name}_{each}", part, *(spot * at(z=z) for spot in spots))
        for each, part, z in (
            ("bolt", rod, above - length),
            ("washer", fasteners["washer"], thickness),
            ("nut", fasteners["nut"], thickness + washer),
        )
    )
    lines = tuple(spot * Placement((0.0, 0.0, thickness), X, (0.0, 0.0, -1.0)) for spot in spots)
    bolting = Bolting(f"{name}_bolt", f"{name}_nut", size, anchor_hole(anchors), thickness, lines, headed=False)
    return Joint(anchors.name, "ground", (plate,), anchors.label, hardware=hardware, bolting=bolting)
