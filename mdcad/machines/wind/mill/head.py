"""The head above its tail: wheel, shafts and slide on a frame of box, welded to the top of the mast. In mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import GRADE, Bolt
from mdcad.machines.modules.placing import along_x, at, listed, made, placed
from mdcad.machines.modules.studies import made_shaft_studies
from mdcad.machines.modules.welding import box_end, cut_to, member, plate, square
from mdcad.machines.wind.mill import reduction, shafts, studies
from mdcad.machines.wind.mill.back_gear import back_gear
from mdcad.machines.wind.mill.brake import Brake, brake
from mdcad.machines.wind.mill.crank import BOSS, crank_disk
from mdcad.machines.wind.mill.gearing import Gearing, Rod
from mdcad.machines.wind.mill.hub import Hub, wheel_on_hub
from mdcad.machines.wind.mill.loads import POSES, Loads
from mdcad.machines.wind.mill.pads import CRANK_GAP, PAD_EDGE, on_pads, size_pad
from mdcad.machines.wind.mill.shafts import Service
from mdcad.machines.wind.mill.slide import GUIDE, SEAT, guides, moving_parts
from mdcad.machines.wind.mill.wheel import Wheel
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.notched import Notched
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate
from mdcad.parts.threads import EndHole


class Head(NamedTuple):
    """`frame` is welded to a mast that ends at z = `deck`. Nothing hangs below `bottom`."""

    frame: list[Member]
    fitted: list[Member]
    deck: float
    bottom: float
    brake: Brake


def head(bench: Bench, loads: Loads, wheel: Wheel, sized: Gearing, rod: Rod, service: Service, mast: float) -> Head:
    plan, slide, hub, line, unit = loads.plan, sized.slide, sized.hub, sized.line, sized.unit
    offset, overhang, wide, depth = mm(plan.offset), mm(plan.overhang), mm(sized.box["width"]), mm(unit["base_width"])
    pad = size_pad(bench, "bearing", unit, line, wide)
    deck = -mm(unit["center_height"]) - pad
    end = Contour.rectangle(offset - wide / 2, deck - wide, offset + wide / 2, deck)
    stop = brake(bench, loads, hub, hub.end - overhang, offset, end, mm(sized.box["wall"]))
    front = stop.end + PAD_EDGE + depth / 2
    face = front - depth / 2
    key = shafts.hub_key(bench, loads.torque, line.diameter, face + overhang - hub.start - 10)
    keys = [("hub_key", key.part, hub.start - overhang + 5 + mm(key["length"]) / 2, key.label)]
    start = hub.start - overhang
    cap, screwed = _end_cap(bench, loads, hub, line.diameter, start)
    rotor = [
        assembly("wheel", *wheel_on_hub(bench, loads, wheel, hub, line.diameter, face + overhang)).at(at(z=-overhang)),
        Joint("hub_seat", "keyed", ("hub_boss", "shaft"), key.label),
        *cap,
    ]
    frame, fitted, angles, bottom = list[Member](), list[Member](), [plan.sense * each for each in POSES], deck - wide
    if plan.direct:
        disks, last = crank_disk(bench, slide, line.diameter, "shaft", sized.torques)
        rear = last - BOSS - 2 * CRANK_GAP
        shaft, far = shafts.keyed_shaft("shaft", line, start, last, keys, screwed), last - BOSS / 2
        rotor += [*shaft, *disks]
        fitted.append(assembly("rotor", *rotor).moving(shafts.turning(complex(offset), angles)))
    else:
        back = back_gear(bench, loads, sized, service, mast, deck)
        rear, bottom = back.rear, min(bottom, back.bottom)
        pinion, pinion_key, tail = reduction.wheel_on(back.pair, 0, "shaft", rear, start)
        shaft, far = shafts.keyed_shaft("shaft", line, start, tail, [*keys, pinion_key], screwed), pinion_key[2]
        rotor += [*shaft, *pinion]
        first = reduction.phase_of(back.pair, 0, slide.center - offset)
        turns = shafts.turning(complex(offset), [first + plan.ratio * each for each in POSES])
        frame, fitted = back.frame, [assembly("rotor", *rotor).moving(turns), *back.fitted]
    places = [(x, offset, 0.0) for x in (front, rear - PAD_EDGE - depth / 2)]
    spots = keys[0][2] - start, far - start
    bench.sheet.study(made_shaft_studies, line.shaft, shaft[0], [x - start for x, _, _ in places], spots)
    pads, blocks = on_pads(
        bench,
        "bearing",
        unit,
        line,
        "shaft",
        places,
        pad,
        depth + 2 * PAD_EDGE,
        "support",
        sized.box,
        loads.square_thrust,
    )
    overlap = round_up(0.06 * mm(plan.diameter), 10)
    post, guided = guides(bench, slide, deck, mast, overlap)
    arm, steel, middle = offset - (wide + mast) / 2, bench.material, deck - wide / 2
    if arm < 20:
        raise SizeError("the mast leaves no room for the frame beside it.")
    rail = member(
        bench, "support", line.peak * max(-front, rear) * MM + loads.thrust * -middle * MM, fits=square(wide, wide, 3)
    )
    notched = Notched.fitting(cut_to(sized.box, offset - wide / 2), mast)
    frame += [
        made(
            "support",
            cut_to(rail, rear - stop.end),
            steel,
            along_x(stop.end, offset, middle),
            note=f"The middle of the cross arm lies {-stop.end:g} mm from its windward end.",
        ),
        made("cross_arm", notched, steel, Placement((0.0, notched.beyond, middle), X, Y)),
        box_end(
            bench,
            "support_weld",
            ("cross_arm", "support", "mast"),
            sized.box,
            "Set its notch on the mast, flush with the top.",
            torque=sized.moment,
            moment_x=sized.bending,
        ),
        *pads,
        *post,
        *stop.bracket,
    ]
    fitted += [*blocks, *guided, *stop.fitted, *moving_parts(bench, slide, angles, deck, rod.diameter, rod.push)]
    if not plan.direct:
        swept = slide.crank + max(slide.link.radius, 1.3 * slide.link.pin)
        room = (
            slide.center.imag - deck - SEAT - GUIDE * (slide.plane - slide.link.width / 2 < slide.side / 2 + 14)
        ) * MM
        bench.sheet.limit(
            "crank_clearance", demand=(swept + 3) * MM, capacity=room, dimension=LENGTH, remedy="Shorten the stroke."
        )
    return Head(frame, fitted, deck, min(bottom, deck - overlap), stop)


def _end_cap(bench: Bench, loads: Loads, hub: Hub, shaft: float, start: float) -> tuple[list[Member], EndHole]:
    """It keeps the wheel on its shaft when the wind comes from behind. Also gives the hole in that shaft."""
    screw = Bolt(12 if shaft < 62 else 16)
    screw.rate_tension(bench.sheet.of("hub_cap_screw"), loads.square_thrust)
    # A ring that is twisted between screw and boss, and is stressed most at its hole.
    moment = loads.square_thrust * ((shaft + hub.boss) / 4 - 0.75 * screw.diameter) * MM / math.tau
    thick = mm(plate(bench, "hub_cap", moment, screw.hole / 2 * math.log(hub.boss / screw.hole), least=6)["height"])
    bench.sheet.study(studies.hub_cap, bench.results["hub_cap"], shaft, 2 * screw.diameter, loads.square_thrust)
    hole = EndHole.for_screw(0.0, 1, screw.diameter, 2 * screw.diameter)
    words = f"hexagon screw {hole.thread} x {round_down(thick + hole.depth, 5):g}, class {GRADE}, with a washer"
    held = listed("hub_cap_screw", words, 2.5e-5 * screw.diameter**3, goods="fastener")
    cap = Plate(Contour.circle(hub.boss), thick, (Contour.circle(screw.hole),))
    return [
        made("hub_cap", cap, bench.material, at(z=start - thick)),
        placed(held.name, held, note="It holds the cap on the shaft's end. Set it with thread lock."),
        Joint("hub_cap", "clamped", ("hub_cap", "shaft"), MACHINE),
    ], hole
