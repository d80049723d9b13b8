"""A worm or planetary stage of a drive train: a gearbox on a plinth, with a flexible coupling on each end."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, assembly
from mdcad.core.units import MM, mm
from mdcad.machines.modules.placing import at, bought
from mdcad.machines.modules.stations import dot, hub_of
from mdcad.machines.rules import CONCRETE
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement, Shape
from mdcad.parts.plain import Plate
from mdcad.parts.shaft import SteppedShaft
from mdcad.parts.worm import WormShaft
from mdcad.sizing.result import Result

# In mm: the concrete around an anchor, the lowest plinth, and the play of a coupling's bushes.
EDGE, LEAST_PLINTH, COUPLING_PLAY = 45.0, 50.0, 1.5


class End(NamedTuple):
    """Of a gearbox's shaft: its part, and its tip, with z along the flow of power and the keyway toward +y."""

    shaft: str
    tip: Placement
    diameter: float
    sense: int


@dataclass(frozen=True)
class Enclosure:
    """`place` is the gearbox's in the frame of its stage, whose z runs along the input and whose y is up."""

    box: Result
    ends: tuple[End, End]
    place: Placement


def enclosure(box: Result) -> Enclosure:
    lines = [line.origin for line in _anchors(box)]
    middle = tuple(sum(each) / len(lines) for each in zip(*lines, strict=True))
    shafts = sorted(name for name in box.parts if name.removeprefix("shaft_").isdigit())
    ends = []
    for name, which, onward in ((shafts[0], "input", -1), (shafts[-1], "output", 1)):
        part, diameter = box.parts[name], mm(box.worksheet[f"{which}_diameter"])
        place, length = part.placements[0], _length(part.shape)
        along = dot(place.z_axis, (middle[0], middle[1], middle[2])) - dot(place.z_axis, place.origin)
        out = 1.0 if along < length / 2 else -1.0
        tip = place * Placement((0.0, 0.0, length * (out > 0)), (out * onward, 0.0, 0.0), (0.0, 0.0, out * onward))
        spin = next(each for each in box.worksheet.spins if name in each.parts)
        ends.append(End(name, tip, diameter, int(math.copysign(1, spin.speed * dot(spin.axis, tip.z_axis)))))
    x, y, _ = ends[0].tip.z_axis
    return Enclosure(box, (ends[0], ends[1]), Placement(ends[0].tip.origin, (-y, x, 0.0), (x, y, 0.0)).inverse())


def coupled(unit: Enclosure, first: Result, second: Result) -> Result:
    """The gearbox's result, with the parts of its couplings: `driver` and `driven` are the outer halves."""
    parts = {}
    for coupling, end, which, inner, way in (
        (first, unit.ends[0], "input", "driven", -1),
        (second, unit.ends[1], "output", "driver", 1),
    ):
        half = coupling.parts[inner]
        # The hub goes on as far as the keyed end reaches.
        reach = abs(half.placements[0].origin[2]) + max(hub_of(half).end - 2 * end.diameter - 2, 0)
        frame = unit.place * end.tip * at(z=way * reach)
        for name, part in coupling.parts.items():
            if name != f"{inner}_key":
                outer = name.startswith("driv") and not name.startswith(inner)
                name = name if outer else f"{which}_{name.replace(inner, 'hub')}"
                parts[name] = replace(part, name=name).at(*(frame * each for each in part.placements))
    return replace(unit.box, parts=parts)


def boxed(unit: Enclosure, name: str, frame: Placement, floor: float) -> Iterator[Member]:
    """The gearbox of the stage with this name and frame, on a plinth that reaches down to the `floor`."""
    assert unit.box.structure is not None
    place, plinth, lines = frame * unit.place, f"{name}_plinth", _anchors(unit.box)
    yield assembly(f"{name}_unit", _renamed(unit.box.structure.tree, name)).at(place)
    xs, ys = ([line.origin[axis] for line in lines] for axis in (0, 1))
    outline = Contour.rectangle(
        *(round(each) for each in (min(xs) - EDGE, min(ys) - EDGE, max(xs) + EDGE, max(ys) + EDGE))
    )
    bolting = next(each.joint.bolting for each in unit.box.structure.joints if each.joint.type == "ground")
    assert bolting is not None
    height, (left, bottom, right, top) = round(place.origin[2] - floor, 3), outline.bounds
    shape = Plate(outline, height, tuple(Contour.circle(bolting.hole, x, y) for x, y in zip(xs, ys, strict=True)))
    words = f"concrete plinth, {right - left:g} x {top - bottom:g} x {round_up(height, 0.1):g} mm high"
    mass = outline.area * height * MM**3 * CONCRETE.value
    yield bought(plinth, shape, words, mass, place * at(z=-height), goods="concrete")
    yield Joint(plinth, "ground", (plinth,), name)


def coupling_joints(unit: Enclosure, name: str, shown: Mapping[str, str]) -> Iterator[Joint]:
    """`shown` has the machine's name of each part of the couplings that has a place."""
    for which, end, outer in zip(("input", "output"), unit.ends, ("driver", "driven"), strict=True):
        hub, label = shown[f"{which}_hub"], f"{name}_{which}_coupling"
        others = (each for own, each in shown.items() if own.startswith((which, outer)) and each != hub)
        yield Joint(f"{hub}_seat", "keyed", (hub, f"{name}_{end.shaft}"), label)
        yield Joint(label, "clamped", (hub, *others), label, COUPLING_PLAY)


def _anchors(box: Result) -> list[Placement]:
    assert box.structure is not None
    grounded = (each.joint.bolting for each in box.structure.joints if each.joint.type == "ground")
    return [line for bolting in grounded if bolting for line in bolting.lines]


def _renamed(node: Assembly, stage: str) -> Assembly:
    """Each name starts with the stage's, whose element rated every joint."""

    def own(name: str) -> str:
        return f"{stage}_{name}"

    def part(each: Part) -> Part:
        return replace(each, name=own(each.name))

    def joint(each: Joint) -> Joint:
        bolting = each.bolting and each.bolting._replace(bolt=own(each.bolting.bolt), nut=own(each.bolting.nut))
        return replace(
            each,
            name=own(each.name),
            parts=tuple(map(own, each.parts)),
            rated_by=None if each.rated_by is None else stage,
            hardware=tuple(map(part, each.hardware)),
            bolting=bolting,
            outside="its plinth" if each.type == "ground" else "",
        )

    members = tuple(_renamed(each, stage) if isinstance(each, Assembly) else part(each) for each in node.members)
    return replace(node, name=own(node.name), members=members, joints=tuple(map(joint, node.joints)))


def _length(shape: Shape) -> float:
    bar = shape.shaft if isinstance(shape, WormShaft) else shape
    assert isinstance(bar, SteppedShaft)
    return bar.length
