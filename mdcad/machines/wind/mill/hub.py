"""The hub, whose two disks hold the spokes between them, and which carries the brake's drum. Sizes are in mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.tree import Member, weldment
from mdcad.core.units import LENGTH, MM, MPA, STRESS, mm
from mdcad.elements.keys.stock import key_stock
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bosses import keyed_boss
from mdcad.machines.modules.placing import at, made, ring
from mdcad.machines.modules.welding import plate, seam
from mdcad.machines.rules import RECALLED, Rule
from mdcad.machines.wind.mill import studies
from mdcad.machines.wind.mill.loads import BRAKE_GRAB, Loads
from mdcad.machines.wind.mill.wheel import Wheel, hub_spread, sections, spoke_bolt_force
from mdcad.mechanics import brakes, joints
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, Plate

FRICTION = Rule("brake_friction", 0.3, f"of a woven lining on steel: {RECALLED}")
LINING = Rule("brake_lining_pressure", 0.7 * MPA, f"that a woven lining bears: {RECALLED}", STRESS)
RIVETED = Rule("riveted_loop_efficiency", 0.7, f"the share of a band's strength that its loops hold: {RECALLED}")
WRAP, LEVER_RATIO = 1.5 * math.pi, 1.5
# The drum's wall, the band with its lining and without, its play when it is off, and the lever.
DRUM, BAND, STRAP, PLAY, LEVER = 3.0, 6.0, 2.0, 0.5, 10.0


class Hub(NamedTuple):
    """In the wheel's frame, its boss runs from `start` and its drum ends at `end`. The band needs `drum_width`."""

    boss: float
    start: float
    end: float
    disk: float
    radius: float
    spoke_start: float
    drum_width: float


def size_hub(bench: Bench, loads: Loads, wheel: Wheel, shaft: float) -> Hub:
    width, height, bolt = mm(wheel.spoke["width"]), wheel.spoke["height"], wheel.bolt
    boss = round_up(1.45 * shaft + 8, 5 if shaft < 50 else 10)
    start = math.ceil(
        max(boss / 2 + 3, width / 2 / math.tan(math.pi / wheel.count) + 2, 0.01 * mm(loads.plan.diameter))
    )
    radius = round_up(start + bolt.end + hub_spread(mm(loads.plan.diameter)) + bolt.room + DRUM + 4, 5)
    # Between boss and spoke each disk carries half of a spoke's shear, as a strip that is held at both ends.
    shear = wheel.root_moment / wheel.blade.radius
    strip, gap = min(math.pi * boss / wheel.count, width), (start + bolt.end - boss / 2) * MM
    least = max(
        mm(wheel.spoke["wall"]) + 1,
        mm(2 * bench.sheet.required * wheel.root_moment / height / (strip * MM * 2 * bench.material.static_strength)),
    )
    # The strip also takes half of the spoke's pull, which stresses it as a moment of that times t / 6 would.
    pull, bending = wheel.root_moment / height / 2, shear * gap / 4
    allowed = strip * MM * bench.material.static_strength / bench.sheet.required
    needed = max(least * MM, (pull + math.sqrt(pull**2 + 24 * allowed * bending)) / (2 * allowed))
    sized = plate(bench, "hub", bending + pull * needed / 6, strip, least=least)
    disk, middle = mm(sized["height"]), (start + bolt.end + boss / 2) / 2
    bench.sheet.study(studies.hub_disk, sized, wheel.count, 2 * pull, shear, loads.torque, middle)
    force = spoke_bolt_force(loads, wheel.blade, wheel.count, wheel.root_moment, height)
    bench.sheet.heading("Hub")
    bolt.rate(
        bench.sheet.of("blade_bolt"), force, mm(wheel.spoke["wall"]), bolt.end, bench.weakest.needs("ultimate_strength")
    )
    bench.sheet.of("spoke_hole").step(joints.bearing_pressure, force, bolt.diameter * MM, wheel.spoke["wall"])
    remedy = "The blades reach in over the hub: give a shorter blade_length, or fewer blades."
    bench.sheet.limit(
        "blade_root", demand=(radius + 30) * MM, capacity=wheel.blade.rings[0] * MM, dimension=LENGTH, remedy=remedy
    )
    tight = _band_pulls(loads, radius)[0]
    strap = (
        bench.sheet.required * BRAKE_GRAB.value * tight / (RIVETED.value * STRAP * MM * bench.material.static_strength)
    )
    drum = round_up(max(30, mm(tight / (radius * MM) / LINING.value * 1.1), mm(strap) + 2.1), 10)
    # A socket must reach the heads within the drum, past the frame behind it. The band's pins stand out before it.
    long = round_up(max(drum + 10, mm(bolt.thread.head_height + 3 * bolt.thread.across_flats) - 2), 10)
    return Hub(boss, wheel.front - disk - 12, wheel.back + disk + long, disk, radius, start, drum)


def wheel_on_hub(bench: Bench, loads: Loads, wheel: Wheel, hub: Hub, shaft: float, end: float) -> list[Member]:
    """In the wheel's frame. The boss reaches to z = `end`, where it bears on the front pillow block."""
    steel, bolt, height = bench.material, wheel.bolt, wheel.back - wheel.front
    boss = keyed_boss(hub.boss, round(end - hub.start, 3), shaft, key_stock(shaft * MM))
    long = round(hub.end - wheel.back - hub.disk, 3)
    disk = Plate(Contour.circle(2 * hub.radius), hub.disk, (Contour.circle(hub.boss),), ((hub.boss, "min"),))
    drum = Bar(
        f"sheet {DRUM:g} x {round(math.tau * (hub.radius - DRUM / 2))}",
        Contour.circle(2 * hub.radius),
        long,
        Contour.circle(2 * (hub.radius - DRUM)),
        rolled_from=(DRUM, round(math.tau * (hub.radius - DRUM / 2))),
    )
    couple = wheel.count / 2 * wheel.root_moment / ((height + hub.disk) * MM)
    body = weldment(
        "hub_weldment",
        made("hub_boss", boss, steel, at(z=hub.start), note="Finish the bore and cut the keyway after welding."),
        made(
            "hub", disk, steel, at(z=wheel.front - hub.disk), at(z=wheel.back), note="Drill disks and spokes together."
        ),
        made("brake_drum", drum, steel, at(z=wheel.back + hub.disk)),
        seam(
            bench,
            "hub_weld",
            ("hub", "hub_boss"),
            hub.disk,
            f"Weld all round on both sides with a {{leg}} mm fillet, {height:g} mm from its fellow.",
            rings=ring(hub.boss) + ring(hub.boss + 0.1),
            shear_y=couple,
            torque=loads.torque / 2,
            tension=loads.square_thrust / 2,
        ),
        seam(
            bench,
            "drum_weld",
            ("brake_drum", "hub"),
            min(DRUM, hub.disk),
            "Weld inside to the rear disk, with a {leg} mm fillet.",
            side="inside",
            rings=ring(2 * (hub.radius - DRUM)),
            torque=loads.torque,
        ),
    )
    radii = (hub.spoke_start + bolt.end, hub.spoke_start + bolt.end + hub_spread(mm(loads.plan.diameter)))
    turns = (Placement.turned(math.tau * i / wheel.count) for i in range(wheel.count))
    lines = [turn * at(radius, 0, wheel.front - hub.disk) for turn in turns for radius in radii]
    bolts = bolt.joint(bench, "blade_bolt", ("spoke", "hub"), height + 2 * hub.disk, lines, own_names=True)
    return [body, *sections(bench, loads, wheel, hub.spoke_start), bolts]


def _band_pulls(loads: Loads, radius: float) -> tuple[float, float]:
    """At its tight and its slack end."""
    ratio = brakes.tension_ratio(FRICTION.value, WRAP)
    slack = brakes.slack_tension(loads.brake_torque, 2 * radius * MM, ratio)
    return ratio * slack, slack
