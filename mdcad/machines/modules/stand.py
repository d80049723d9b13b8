"""Stands for shafts in flange units: two like plates, each welded on a foot that is anchored to the floor."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.units import MM, mm
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members.beam import Beam
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.modules.journals import flange_units, in_stock
from mdcad.machines.modules.placing import at, each_of, load, made, point, two_lines
from mdcad.machines.modules.shaft_line import ShaftLine
from mdcad.machines.modules.stations import Bay, Line
from mdcad.machines.modules.units import mounted, size_unit_bolts
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

# In mm: the plate around a unit, the foot's thickness and its ledge on each side, and the least gap between stands.
MARGIN, FOOT, LEDGE, APART = 10.0, 12.0, 40.0, 20.0
# In mm, from an anchor to the foot's end and to the plate.
ANCHOR_END, ANCHOR_OUT = 20.0, 23.0
# In mm above the floor: to clear an anchor, a socket on it, and a wrench that hangs from a unit.
OVER_ANCHOR, OVER_SOCKET, UNDER_UNIT = 55.0, 105.0, 160.0
# In mm, beside a stand, to swing a wrench.
HANDLE = 200.0
WIDEST_RATED = 2000.0
FLIPPED = Placement(x_axis=X, z_axis=(0.0, 0.0, -1.0))


def standing_together(shafts: Sequence[ShaftLine]) -> Iterator[list[ShaftLine]]:
    """Shafts that mesh, or stand close or above one another, share a pair of plates."""
    bays = list(dict.fromkeys(id(shaft.line.bay) for shaft in shafts))
    for bay in ([shaft for shaft in shafts if id(shaft.line.bay) == each] for each in bays):
        group: list[ShaftLine] = []
        for shaft in sorted(bay, key=lambda shaft: shaft.line.center.real):
            line = shaft.line
            gears = {station.element for station in line.stations if station.module}
            meshes = any(gears & other.line.elements for other in group)
            edge = max((each.line.center.real + _half(each.line) for each in group), default=None)
            if edge is not None and not meshes and line.center.real - _half(line) > edge + APART:
                yield group
                group = []
            group.append(shaft)
        yield group


def is_level(bay: Bay) -> bool:
    return abs(bay.frame.z_axis[2]) < 1e-9


def floor_gap(stands: Sequence[Sequence[ShaftLine]]) -> float:
    """Under the lowest wheel or unit. Between stands that are close, the anchors are tightened from above.

    A unit that has a neighbor beside it and a wheel before it is reached from below.
    """
    hung = (each for stand in stands if len(stand) > 1 for shaft in stand for each in shaft.line.stations if each.side)
    if any(station.part for station in hung):
        return UNDER_UNIT
    neighbors = [(one[-1].line, other[0].line) for one, other in itertools.pairwise(stands)]
    gaps = (b.center.real - a.center.real - _half(a) - _half(b) for a, b in neighbors if a.bay is b.bay)
    return OVER_SOCKET if min(gaps, default=HANDLE) < HANDLE else OVER_ANCHOR


def stand(bench: Bench, name: str, shafts: Sequence[ShaftLine], floor: float) -> Assembly:
    """With the units on the plates' outer faces. `floor` is the z that it stands on, or if it is tilted, the y."""
    lines, bay, thickness = [shaft.line for shaft in shafts], shafts[0].line.bay, in_stock(FOOT)
    left, right = (way * round_up(max(way * line.center.real + _half(line) for line in lines), 1) for way in (-1, 1))
    bottom, top = (
        floor + thickness - bay.frame.origin[2] * is_level(bay),
        round_up(max(line.center.imag + _half(line) for line in lines), 1),
    )
    bearings = [member for shaft in shafts for member in _bearings(bench, name, shaft)]
    levers = [
        (line.center.imag - bottom, flange_units()[line.journal].center_depth + bay.plate * MM / 2) for line in lines
    ]
    plate = bench.size(
        name,
        Beam,
        shape="flat",
        height=bay.plate * MM,
        width=min(right - left, WIDEST_RATED) * MM,
        length=(top - bottom) * MM,
        clamps=[0.0],
        loads=[
            load(up, each.thrust, each.radial, couple_y=each.radial * out)
            for each, (up, out) in zip(shafts, levers, strict=True)
        ],
        own_weight=False,
    )
    # At the foot, with x across the plate. A bearing's load may point any way, so it is taken both level and lifting.
    radial = sum(each.radial for each in shafts)
    foot: Keys = {
        "shear_x": sum(each.thrust for each in shafts),
        "shear_y": radial,
        "tension": radial,
        "moment_x": sum(
            each.radial * (up + abs(each.line.center.real - (left + right) / 2)) * MM
            for each, (up, _) in zip(shafts, levers, strict=True)
        ),
        "moment_y": sum(
            each.thrust * up * MM + each.radial * out for each, (up, out) in zip(shafts, levers, strict=True)
        ),
    }
    seams, legs = two_lines(right - left, bay.plate), each_of("leg", (6, 8, 10, 12))
    weld = bench.size(f"{name}_weld", Weld, options=legs, lines=seams, thickness=thickness * MM, **foot)
    reach = (bay.plate / 2 + ANCHOR_OUT, (right - left) / 2 - ANCHOR_END)
    spots = [point(x * reach[0], y * reach[1]) for x in (-1, 1) for y in (-1, 1)]
    anchors = size_anchors(bench, f"{name}_anchor", [(12, "4.6"), (12, "8.8"), (16, "8.8")], positions=spots, **foot)

    openings = tuple(Contour.circle(line.journal + 10, line.center.real, line.center.imag) for line in lines)
    upright = Plate(Contour.rectangle(left, bottom, right, top), bay.plate, openings)
    sole = Plate(Contour.rectangle(left, -LEDGE, right, bay.plate + LEDGE), thickness)
    paired = f"Drill the pair together. They stand with {bay.span:g} mm between them."
    side = weldment(
        f"{name}_side",
        made(name, upright, plate.part.material, at(), note=paired),
        made(f"{name}_foot", sole, bench.material, Placement((0.0, bottom - thickness, bay.plate), X, Y)),
        welded(
            weld, name, f"{name}_foot", note="Weld to the middle of its foot, on both sides, with {leg} mm fillets."
        ),
    )
    sides = [bay.frame * at(z=z) for z in (-bay.plate, bay.span)]
    under = [
        each * Placement(((left + right) / 2, bottom - thickness, bay.plate / 2), (0.0, 0.0, 1.0), Y) for each in sides
    ]
    fixed = anchored(bench, anchors, f"{name}_foot", thickness, under, DRILLED_IN)
    loose = (
        "Leave one plate loose, and set well back, until every shaft is in with the wheels that lie between the plates:"
        " a collar need not pass its opening. Drill for its anchors last. A key on a shaft's end follows the bearing."
    )
    bench.sheet.instruct("assembly", fixed.name, loose)
    if not is_level(bay):
        fixed = replace(fixed, outside="your own wall or sloping bed")
        bed = "Its shafts are not level, so it is bolted to a wall or a sloping bed of yours, which is not designed."
        bench.sheet.of(name).warn("bed", bed)
    return assembly(f"{name}_mount", side.at(*sides), fixed, *bearings)


def _bearings(bench: Bench, plate: str, shaft: ShaftLine) -> list[Member]:
    line, unit = shaft.line, min(shaft.bearings, key=lambda each: each.trial.sheet.margin)
    row, bay = flange_units()[line.journal], line.bay
    loads = {"shear_y": shaft.radial, "tension": shaft.thrust, "at": [0, 0, row.center_depth]}
    bolts = size_unit_bolts(bench, f"{line.name}_bolt", unit, bay.plate, **loads)
    faces = [line.frame * at(z=-bay.plate) * FLIPPED, line.frame * at(z=bay.span + bay.plate)]
    places = [(face, face * at(z=mm(row.flange_thickness)) * FLIPPED) for face in faces]
    return mounted(
        f"{line.name}_bearing",
        unit,
        bolts,
        plate,
        line.name,
        places,
        lambda part: bench.stocked(f"unit_{part.name}", part),
    )


def _half(line: Line) -> float:
    return mm(flange_units()[line.journal].side) / 2 + MARGIN
