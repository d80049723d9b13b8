"""Puts a conveyor together, once its drive and its bearings are known. Sizes are in mm."""

from __future__ import annotations

import math

from mdcad.assembly.tree import Assembly, Member, assembly
from mdcad.core.units import MM
from mdcad.machines.bench import Bench
from mdcad.machines.drives.placing import spin_of
from mdcad.machines.farm.conveyor.casing import Casing
from mdcad.machines.farm.conveyor.drive import OVER_OUTLET, Geared, over_outlet
from mdcad.machines.farm.conveyor.ends import Journal, bolt_room, seal_hole
from mdcad.machines.farm.conveyor.flow import feeder_pitch
from mdcad.machines.farm.conveyor.plan import PLATE, Plan
from mdcad.machines.farm.conveyor.screw import FLIPPED, FOOT_STUB, Effort, size_stub, whole_screw
from mdcad.machines.farm.conveyor.supports import Trestles, rate_casing
from mdcad.machines.modules.placing import at, listed, parts_in
from mdcad.machines.rig.head import Head

# Before they are drawn: the mass of an end box in kg, and that for each mm of the screw; a covered trough over a tube.
BOX_MASS, TROUGH_MASS = (12.0, 0.15), 1.5


def put_together(
    bench: Bench,
    plan: Plan,
    effort: Effort,
    crop: float,
    head: Head,
    ends: tuple[Geared | Journal, Journal],
    height: float,
) -> Assembly:
    """`crop` is the mass that fills it. Its `ends` are the foot and the head, and its origin lies at that `height`."""
    (foot, top), screw = ends, plan.screw
    geared = foot if isinstance(foot, Geared) else None
    stub = foot.stub if isinstance(foot, Journal) else size_stub(bench, foot.end, effort)
    keyway = 0.0 if geared else spin_of(at(), OVER_OUTLET * parts_in(head.assembly)[head.wheel].placements[0])
    feeder = feeder_pitch(bench, screw) if screw.trough else screw.diameter
    rotor = whole_screw(bench, plan, effort, [(foot.end, stub), (top.end, top.stub)], feeder, keyway)
    bench.sheet.spin(-effort.speed, *parts_in(rotor), axis=plan.standing(height).z_axis)

    sheet = math.tau * screw.outside * screw.wall * plan.length * (TROUGH_MASS if screw.trough else 1) * MM**3
    box = BOX_MASS[0] + BOX_MASS[1] * screw.diameter
    masses = (box + geared.reducer.row.mass, box) if geared else (box, box + head.mass)
    carried = rate_casing(bench, plan, crop + rotor.mass + sheet * bench.material.density, *masses)
    casing, trestles = Casing(bench, plan, effort, carried.moment), Trestles(bench, plan, height, carried.support)
    on_foot, on_head, at_head, skids, beside = (list[Member]() for _ in range(5))
    if isinstance(foot, Geared):
        on_foot, at_foot = foot.parts(bench, effort, FOOT_STUB, stub.label)
        skids, beside, reach = foot.stand(bench, trestles, height)
        outline, room = None, 0.0
    else:
        outline, on_head, at_head = over_outlet(bench, plan, head, top.end)
        at_foot, reach, room = foot.members(bench, effort, at(z=-PLATE) * FLIPPED), 0.0, bolt_room(foot.row)
    foot_box, inlet = casing.foot(seal_hole(foot.end.diameter), room, *trestles.cheeks(0), *on_foot)
    head_box, outlet = casing.head(seal_hole(top.end.diameter), outline, *on_head)
    lengths, covers = casing.lengths(*trestles.cheeks(1))
    members: list[Member] = [*lengths, rotor, *foot_box, *head_box]
    members.append(listed("felt_ring", "felt ring, between each end plate and what is bolted to it", 0.01, 2, "seal"))
    members += [*top.members(bench, effort, at(z=plan.whole + PLATE)), *at_foot, *at_head, *covers, *inlet, *outlet]
    stands = [trestles.trestle(0, *skids, least=reach), *map(trestles.trestle, range(1, len(trestles.heights)))]
    return assembly("machine", *stands, assembly("conveyor", *members).at(plan.standing(height)), *beside)
