"""The crank's shaft on its pedestals, with the gears or the chain that turn it. Sizes are in mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.tree import Member, assembly
from mdcad.core.catalogs import Row
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, made
from mdcad.machines.modules.studies import made_shaft_studies
from mdcad.machines.modules.units import units
from mdcad.machines.modules.welding import box_end, cut_to, member, square
from mdcad.machines.wind.mill import reduction, shafts
from mdcad.machines.wind.mill.crank import crank
from mdcad.machines.wind.mill.gearing import Gearing, crank_span
from mdcad.machines.wind.mill.loads import POSES, Loads
from mdcad.machines.wind.mill.pads import CRANK_GAP, PAD_EDGE, on_pads, size_pad
from mdcad.machines.wind.mill.reduction import CASE, TAB
from mdcad.machines.wind.mill.shafts import Service
from mdcad.parts.gauges import X, Y
from mdcad.parts.notched import Notched
from mdcad.parts.part import Placement


class BackGear(NamedTuple):
    """The frame ends at x = `rear`, where the gears' case begins. That reaches down to z = `bottom`."""

    pair: reduction.Pair
    frame: list[Member]
    fitted: list[Member]
    rear: float
    bottom: float


def back_gear(bench: Bench, loads: Loads, sized: Gearing, service: Service, mast: float, deck: float) -> BackGear:
    """The crank's shaft lies over the yaw axis, on two pedestals on a rail of its own."""
    plan, slide, steel = loads.plan, sized.slide, bench.material
    (module, _, teeth, *_), offset, diameter = plan.gearing, mm(plan.offset), mm(plan.diameter)
    behind = slide.plane + slide.link.width / 2 + 0.5 + slide.link.seat
    start, span, room = max(behind + CRANK_GAP, mast / 2 + 2), crank_span(diameter, slide.pull), 0.012 * diameter + 15
    first = start + room - slide.plane
    line, unit = shafts.crank_shaft(
        bench,
        slide,
        sized.torques,
        (first, first + span, first + span + 2 * room),
        mm(module * teeth / 2),
        plan.top_speed / plan.ratio,
        service._replace(speed=service.speed / plan.ratio),
    )
    row: Row = units("pillow_block")[line.diameter]
    wide, tooth = mm(sized.box["width"]), 1.07 * sized.torques[1] / (module * teeth / 2)
    sideways, tall = 1.5 * tooth + slide.side_force, slide.center.imag - deck
    widest = min(wide, mm(row.bolt_spacing) - 2 * Bolt(int(row.bolt[1:])).room)
    post = member(
        bench,
        "pedestal",
        sideways * tall * MM,
        0,
        sideways * tall * MM * sized.torques[0] / sized.torques[1],
        square(0.5 * widest, widest, 3),
    )
    pad = size_pad(bench, "crank_bearing", unit, line, mm(post["width"]))
    width = max(mm(unit["base_width"]) + 2 * PAD_EDGE, mm(post["width"]))
    xs = (start + width / 2, start + width / 2 + span)
    rear, height = xs[1] + width / 2, tall - mm(unit["center_height"]) - pad
    if height < 15:
        raise SizeError("the crank's bearings find no room above the frame.", "stroke")
    gap = offset - (mm(unit["length"]) + mm(sized.unit["length"])) / 2
    bench.sheet.limit(
        "bearing_room",
        demand=2 * MM,
        capacity=max(gap, height + deck - mm(sized.unit["height"] - sized.unit["center_height"]) - 50) * MM,
        dimension=LENGTH,
    )
    pads, blocks = on_pads(
        bench,
        "crank_bearing",
        unit,
        line,
        "crank_shaft",
        [(x, 0.0, slide.center.imag) for x in xs],
        pad,
        width,
        "pedestal",
        post,
        0.0,
    )
    bending, twist = (
        tooth * (rear + room - mast / 2) * MM + slide.pull.jam * abs(slide.plane - mast / 2) * MM,
        sideways * (tall + wide / 2) * MM,
    )
    rail = member(bench, "crank_rail", bending, twist, fits=square(wide, wide, 3))
    # Its horn on the side of +Y would run into that of the cross arm.
    notched = Notched.fitting(cut_to(rail, rear), mast, wide / 2)
    frame: list[Member] = [
        made("crank_rail", notched, steel, Placement((notched.beyond, 0.0, deck - wide / 2), Y, X)),
        made("pedestal", cut_to(post, height), steel, *(at(x, 0, deck) for x in xs)),
        box_end(
            bench,
            "crank_rail_weld",
            ("crank_rail", "mast"),
            rail,
            "Set its notch on the mast, flush with the top.",
            moment_x=bending,
            torque=twist,
        ),
        box_end(
            bench,
            "pedestal_weld",
            ("pedestal", "crank_rail"),
            post,
            f"Set them {span:g} mm apart.",
            moment_x=sideways * tall * MM,
        ),
        *pads,
    ]
    bores = (sized.line.diameter, line.diameter)
    pair = reduction.size_pair(bench, loads, bores, sized.torques, service)
    end = behind - slide.link.seat
    wheel, key, tail = reduction.wheel_on(pair, 1, "crank_shaft", rear, end)
    toward = (slide.center - offset) / abs(slide.center - offset)
    shaft, spots = shafts.keyed_shaft("crank_shaft", line, end, tail, [key]), (slide.link.seat / 2, key[2] - end)
    bench.sheet.study(made_shaft_studies, line.shaft, shaft[0], [x - end for x in xs], spots)
    keyed = assembly("gear_line", *shaft, *wheel)
    turned = keyed.at(Placement.turned(reduction.phase_of(pair, 1, toward)))
    whole = assembly("crank_line", turned, *crank(bench, slide, line.diameter, "crank_shaft", sized.torques))
    inside = math.ceil(max(tail, reduction.wheel_on(pair, 0, "shaft", rear)[2]) - rear + 5)
    back = Placement((rear, offset, 0.0), (0.0, toward.real, toward.imag), X)
    fitted = [
        whole.moving(shafts.turning(slide.center, [plan.sense * each for each in POSES])),
        *blocks,
        *reduction.in_case(bench, pair, back, inside, bores, "crank_bearing_pad"),
    ]
    lowest = min(slide.center.imag - pair.radii[1], -pair.radii[0]) - CASE - TAB - 1
    return BackGear(pair, frame, fitted, rear, lowest)
