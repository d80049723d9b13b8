"""The joints and subassemblies of a design's machines, as `result.json` has them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from mdcad.assembly.joints import MACHINE, Bolting
from mdcad.assembly.structure import Held, Structure, piece_label
from mdcad.parts.part import Placement
from mdcad.sizing.design import Design

Record = dict[str, Any]


def machines_of(design: Design) -> Iterator[tuple[str, Structure, Placement]]:
    """Each by its name, with its place in the design's assembly."""
    placed = {item.owner: item.part for item in design.assembly()}
    for owner, result in design.results.items():
        if result.structure and owner in placed:
            first = result.parts[placed[owner].name].placements[0]
            yield owner, result.structure, placed[owner].placements[0] * first.inverse()


def joint_records(design: Design) -> list[Record]:
    return [_joint(owner, held, place) for owner, structure, place in machines_of(design) for held in structure.joints]


def assembly_records(design: Design) -> list[Record]:
    """One that stands in several places is listed once, with its `quantity`."""
    records = []
    for owner, structure, _ in machines_of(design):
        counts = Counter(structure.tree.counted())
        for node in structure.tree.nodes():
            members = list(dict.fromkeys(f"{owner}-{member.name}" for member in node.members))
            listed = {"welded": node.welded, "quantity": counts[node.name], "members": members, "files": {}}
            records.append({"name": f"{owner}-{node.name}", **listed})
    return records


def placement_records(design: Design) -> dict[str, list[Record]]:
    """Of each machine's parts, by their names."""
    owners = {owner for owner, _, _ in machines_of(design)}
    return {
        item.name: list(map(_placement, item.part.placements)) for item in design.assembly() if item.owner in owners
    }


def _joint(owner: str, held: Held, place: Placement) -> Record:
    joint = held.joint
    record: Record = {
        "name": f"{owner}-{joint.name}",
        "type": joint.type,
        "parts": [f"{owner}-{name}" for name in joint.parts],
        "rated_by": owner if joint.rated_by == MACHINE else joint.rated_by and f"{owner}.{joint.rated_by}",
        "assembly": f"{owner}-{held.assembly}",
        "pieces": [piece_label(f"{owner}-{joint.parts[0]}", index) for index in held.pieces],
        "hardware": [f"{owner}-{name}" for name in joint.everything[len(joint.parts) :]],
        "clearance_mm": round(joint.clearance, 6),
    }
    if joint.seam:
        record["seam"] = dict(zip(("form", "size_mm", "length_mm"), joint.seam[:3], strict=True))
        record["seam"] |= {"around": joint.seam.around, "both_sides": joint.seam.both_sides}
        if joint.seam.stitches:
            record["seam"]["stitches"] = dict(zip(("count", "length_mm", "gap_mm"), joint.seam.stitches, strict=True))
    if joint.bolting:
        record["bolts"] = _bolts(owner, joint.bolting, place)
    if joint.cast:
        record["cast"] = True
    return record | ({"outside": joint.outside} if joint.outside else {})


def _bolts(owner: str, bolting: Bolting, place: Placement) -> Record:
    return {
        "bolt": f"{owner}-{bolting.bolt}",
        "nut": f"{owner}-{bolting.nut}",
        "diameter_mm": bolting.diameter,
        "hole_mm": bolting.hole,
        "grip_mm": bolting.grip,
        "headed": bolting.headed,
        "lines": [_placement(place * line) for line in bolting.lines],
    }


def _placement(place: Placement) -> Record:
    return {name: [round(each, 9) + 0.0 for each in point] for name, point in vars(place).items()}
