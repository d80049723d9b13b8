"""A paddle fan in a round case, whose blast leaves toward -Y from under it.

Sizes are in mm. The case is drawn about its own axis, along X; the rotor about z.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.units import DEG, MM
from mdcad.machines.bench import Bench
from mdcad.machines.farm.chutes import SLOT, check_reach, grille
from mdcad.machines.farm.hubs import PROUD, end_hubs, hub_diameter, welded_hubs
from mdcad.machines.farm.seams import DENSITY, FOOT, SHAFT_GAP, STITCHED, clamped, fillet, welded_feet
from mdcad.machines.farm.threshing.body import BLAST, LEANING
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, bought, in_plane, made, polygon
from mdcad.machines.rig.room import Span
from mdcad.parts.contour import Contour
from mdcad.parts.folding import strip
from mdcad.parts.gauges import X
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

RADIUS, PADDLE, PADDLES, CASE, INLET = 150.0, 70.0, 4, 190.0, 105.0
SIDE, SCROLL, SHEET, SPIDER = 3.0, 1.5, 2.0, 4.0
# From the spiders to the case; half an arm's width; the inlets' mesh.
GAP, ARM_WIDTH, MESH = 26.0, 14.0, 8.0
# From the axis: the nearest that a foot can be, and the shortest nozzle, which has room for the farthest.
NEAREST_FOOT, NOZZLE = 230.0, 380.0


class Fan(NamedTuple):
    """`half` reaches to the sides of its case."""

    half: float

    @property
    def reach(self) -> float:
        return self.half - GAP

    @property
    def hubs(self) -> tuple[tuple[float, float], ...]:
        return end_hubs(self.reach, 35)

    @property
    def paddle_mass(self) -> float:
        return DENSITY * (PADDLE + 15) * SHEET * 2 * self.reach * MM**3

    @property
    def mass(self) -> float:
        return PADDLES * self.paddle_mass + 2.0

    @property
    def inertia(self) -> float:
        return PADDLES * self.paddle_mass * ((RADIUS - PADDLE / 2) * MM) ** 2 + 0.01


def fan_rotor(bench: Bench, fan: Fan, shaft: float, speed: float, torque: float) -> Assembly:
    """Two spiders with four arms, and a paddle with a stiffening lip on each pair."""
    steel, arm = bench.material, hub_diameter(shaft) / 2 + 12
    corners = (
        complex(arm, -ARM_WIDTH),
        complex(RADIUS - 5, -ARM_WIDTH),
        complex(RADIUS - 5, ARM_WIDTH),
        complex(arm, ARM_WIDTH),
    )
    spider = Plate(
        polygon(each * 1j**i for i in range(PADDLES) for each in corners),
        SPIDER,
        (Contour.circle(hub_diameter(shaft)),),
    )
    tip = math.sqrt(RADIUS**2 - (ARM_WIDTH + SHEET) ** 2)
    path = [
        complex(round(tip), -ARM_WIDTH),
        complex(RADIUS - PADDLE, -ARM_WIDTH),
        complex(RADIUS - PADDLE, -ARM_WIDTH - 15),
    ]
    turns = [Placement.turned(math.tau * i / PADDLES) * at(z=-fan.reach) for i in range(PADDLES)]
    pull = fan.paddle_mass * speed**2 * RADIUS * MM
    welded = weldment(
        "fan_wheel",
        made("fan_spider", spider, steel, at(z=-fan.reach), at(z=fan.reach - SPIDER)),
        made("fan_paddle", strip(path, 2 * fan.reach, SHEET), steel, *turns),
        fillet(
            bench, "paddle_weld", ("fan_paddle", "fan_spider"), 2 * (PADDLE - 15), SHEET, pull + torque / (RADIUS * MM)
        ),
        *welded_hubs(bench, "fan_hub", "fan_spider", shaft, fan.hubs, SPIDER, torque, pull),
    )
    return assembly("fan", welded)


def fan_case(
    bench: Bench, fan: Fan, shaft: float, rail: float, nozzle: float, spots: Span
) -> tuple[list[Member], float]:
    """With the thickness of its feet, at the `spots`. Its nozzle ends that far from the axis."""
    steel, half, roof, out = bench.material, fan.half, BLAST - CASE, CASE + SCROLL
    # From the nozzle's roof to its floor, with the metal outside. It runs straight for a little before the arc.
    turn = math.asin(-roof / CASE) - 12 / CASE
    corner, down = complex(-CASE, -CASE * math.tan(turn / 2)), cmath.rect(1, turn - math.pi / 2)
    path = [complex(-nozzle, roof), corner + down * (roof - corner.imag) / down.imag, corner]
    path += [complex(-CASE, CASE), complex(CASE, CASE), complex(CASE, -CASE), complex(-nozzle, -CASE)]
    scroll = strip(path, 2 * half, SCROLL, dict.fromkeys(range(2, 6), CASE))
    girth = max(high - low for low, high in (scroll.pattern.bounds[::2], scroll.pattern.bounds[1::2]))
    rear, ear, top = max(spots[0] - FOOT / 2, -nozzle), spots[1] + FOOT / 2, roof + SCROLL
    outline = [
        (-nozzle, -out),
        (out / 2, -out),
        (ear, rail - 25),
        (ear, 0),
        (out, 0, 1.0),
        (-out, 0),
        (rear, rail + 15),
    ]
    side = Plate(Contour.through([*outline, (rear, top), (-nozzle, top)]), SIDE, (Contour.circle(2 * RADIUS + 6),))
    feet, foot = welded_feet(bench, "fan_foot", "fan_side", half + SIDE, SIDE, spots, rail, LEANING)
    mouth = Placement((0.0, SIDE - nozzle, roof - BLAST / 2), X, (0.0, -1.0, 0.0))
    check_reach(bench, "blast_outlet", SLOT, "slot", math.hypot(nozzle, roof) - RADIUS)
    check_reach(bench, "fan_inlet", MESH, "square", GAP + SIDE + SHEET - PROUD)
    case = weldment(
        "fan_case",
        made("fan_side", side, steel, in_plane(0j, x=-half - SIDE), in_plane(0j, x=half)),
        made("fan_scroll", scroll, steel, in_plane(0j, x=-half)),
        made("blast_outlet", grille(half, BLAST / 2, SIDE), steel, mouth),
        fillet(
            bench, "scroll_weld", ("fan_scroll", "fan_side"), math.pi * CASE, SCROLL, LEANING, STITCHED, stitched=girth
        ),
        fillet(bench, "blast_outlet_weld", ("blast_outlet", "fan_side"), 2 * BLAST, SIDE, LEANING),
        *feet,
    )
    ways = (at(), Placement.turned(math.pi))
    ring = Plate(Contour.circle(2 * CASE - 8), SHEET, (Contour.circle(2 * INLET),))
    mesh = Plate(Contour.circle(2 * INLET + 30), 1.0, (Contour.circle(shaft + 2 * SHAFT_GAP),))
    words = f"welded steel mesh, {MESH:g} mm square, {2 * INLET + 30:g} mm round, with a hole for the shaft"
    cover = weldment(
        "fan_cover",
        made("fan_ring", ring, steel, in_plane(0j, x=half + SIDE)),
        bought("fan_mesh", mesh, words, 0.08, in_plane(0j, x=half + SIDE + SHEET)),
        fillet(bench, "fan_mesh_weld", ("fan_mesh", "fan_ring"), 2 * INLET, 1.0, LEANING, "Tack every third wire."),
    )
    holes = [cmath.rect(RADIUS + 20, each * DEG) for each in (60, 120, 240, 300)]
    lines = [way * in_plane(spot, x=half) for way in ways for spot in holes]
    bolts = clamped(bench, "fan_cover_bolt", ("fan_ring", "fan_side"), Bolt(6), (SIDE, SHEET), lines, LEANING)
    return [case, cover.at(*ways), replace(bolts, note="Weld its four nuts inside the case's side.")], foot
