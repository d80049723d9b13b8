"""The case of a hammer mill: a base with the screen and the spout, and a hinged lid.

Sizes are in mm. The shaft runs along X through the origin, where the case is split.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Assembly, Member, weldment
from mdcad.core.units import DEG, MM, STRESS
from mdcad.machines.bench import Bench
from mdcad.machines.farm.seams import DENSITY, SHAFT_GAP, TIGHT, clamped, fillet, welded_feet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import at, bought, centered, in_plane, listed, made
from mdcad.mechanics import sections
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.folding import rolled, strip
from mdcad.parts.gauges import Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

# The slope down which meal slides.
MEAL_SLOPE = 60 * DEG
# Between screen and wall; half the spout, and its length; half the inlet, and its height.
PASSAGE, SPOUT, SPOUT_LENGTH, INLET, NECK = 40.0, 100.0, 50.0, 50.0, 40.0
# The flanges' thickness, and their width at the sides and the ends.
FLANGE, LIP, END = 6.0, 14.0, 45.0
# How far a side stands out beyond the walls, to leave a corner for the fillet.
RIM = 4.0
# A hinge's thickness, and the radius of its eye.
LUG, EYE = 8.0, 14.0
# A full hopper that is pushed aside by its own weight pulls on its neck with no more than this times that weight.
TOPPLING = 10.0
# The share of a perforated sheet that is metal.
SOLID = 0.65
OPEN = 90 * DEG
HINGED = "Weld on both sides with a {leg} mm fillet, with a straight rod through both eyes."
BOTH = (at(), Placement.turned(math.pi))


class MillCase(NamedTuple):
    """`radius` is inside the screen, and `half` from the middle to a side. `screen` and `wall` are thicknesses."""

    radius: float
    half: float
    screen: float
    wall: float

    @property
    def outside(self) -> float:
        return self.half + self.wall

    @property
    def passage(self) -> float:
        """From the axis to the base's end walls."""
        return math.ceil(self.radius + self.screen + PASSAGE)

    @property
    def end(self) -> float:
        """Of the flanges."""
        return self.passage + self.wall + END

    @property
    def top(self) -> float:
        """Of the lid's neck."""
        return math.ceil(self.radius + self.wall + NECK)

    @property
    def hinge(self) -> float:
        return self.end + EYE + 2

    @property
    def feet(self) -> tuple[float, float]:
        y = 5 * round(max(0.7 * self.passage, 160) / 5)
        return -y, y

    @property
    def chain(self) -> float:
        """Between the far ends of the flanges when the lid is open, and around each to its middle."""
        return 2 * math.sin(OPEN / 2) * (self.hinge + self.end) + END

    def wall_path(self) -> list[complex]:
        """The inside of an end wall, from the split to the spout's mouth."""
        knee = complex(self.passage, -round(self.passage * math.tan((math.pi / 2 - MEAL_SLOPE) / 2)))
        throat = complex(SPOUT, knee.imag - math.ceil((self.passage - SPOUT) * math.tan(MEAL_SLOPE)))
        return [complex(self.passage), knee, throat, throat - 1j * SPOUT_LENGTH]

    @property
    def depth(self) -> float:
        return -self.wall_path()[-1].imag

    def opened(self, angle: float) -> Placement:
        """Where the lid is, once it is swung by that angle."""
        return in_plane(complex(self.hinge), -angle) * in_plane(complex(self.hinge)).inverse()


def base(bench: Bench, case: MillCase, shaft: float, rail: float, blow: float, weight: float) -> tuple[Assembly, float]:
    """With the thickness of its feet, which lie at the height `rail`. Each seam may get the whole `blow`."""
    steel, t, path, hole = bench.material, case.wall, case.wall_path(), shaft / 2 + SHAFT_GAP
    rise = round((t + RIM) * math.tan((math.pi / 2 - MEAL_SLOPE) / 2))
    edge = [(each.real + t + RIM, each.imag - rise * (0 < i < 3)) for i, each in enumerate(path)]
    outline = [(-hole, 0, 1.0), (hole, 0), *edge, *((-y, z) for y, z in reversed(edge))]
    # The sack is tied above a lip.
    wall = strip([*path, path[-1] + t + 16], 2 * case.half, t)
    ledge = rolled(case.radius + case.screen, math.pi, math.pi, 12, 5)
    run = sum(map(math.dist, edge, edge[1:]))
    feet, foot = welded_feet(bench, "case_foot", "base_side", case.outside, t, case.feet, rail, (blow + weight) / 2)
    welded = weldment(
        "base",
        made("base_side", Plate(Contour.through(outline), t), steel, *_both(in_plane(0j, x=case.half))),
        made("screen_ledge", ledge, steel, *_both(in_plane(0j, x=case.half - 12))),
        made("base_wall", wall, steel, *_both(in_plane(0j, x=-case.half))),
        *_flanges(bench, case, "base", "base_wall", case.passage + t, hole, -FLANGE, blow),
        made("base_lug", _lug(), steel, *(in_plane(complex(case.hinge), x=x) for x in (-case.half - LUG, case.half))),
        fillet(bench, "base_weld", ("base_wall", "base_side"), 2 * run, t, blow, TIGHT, side="outside"),
        fillet(
            bench,
            "ledge_weld",
            ("screen_ledge", "base_side"),
            math.pi * case.radius / 3,
            t,
            blow,
            "Stitch it on the outer side only, {leg} mm, before the walls go on. Center it on the shaft's notch.",
            side="outside",
            stitched=math.pi * case.radius,
        ),
        *feet,
        fillet(bench, "base_lug_weld", ("base_lug", "base_hinge_flange"), 80, FLANGE, blow, HINGED, side="both"),
    )
    return welded, foot


def lid(bench: Bench, case: MillCase, shaft: float, blow: float, weight: float) -> Assembly:
    """Its wrapper holds the screen down. `weight` is that of the full hopper."""
    steel, t, radius, hole = bench.material, case.wall, case.radius, shaft / 2 + SHAFT_GAP
    angle = math.acos((INLET + 20) / radius)
    way = cmath.rect(1, angle)

    def neck(offset: float) -> complex:
        """Where the tangent at the end of the arc meets the inlet's wall."""
        start = (radius + offset) * way
        return start + 1j * way * (start.real - INLET - offset) / way.imag

    path = [complex(INLET, case.top), neck(0), radius * complex(1, math.tan(angle / 2)), complex(radius)]
    bulge, end, root = math.tan(angle / 4), (radius + t + RIM) * way, neck(t + RIM)
    right = [(radius + t + RIM, 0, bulge), (end.real, end.imag), (root.real, root.imag), (root.real, case.top)]
    left = [(-root.real, case.top), (-root.real, root.imag), (-end.real, end.imag, bulge), (-radius - t - RIM, 0)]
    side = Plate(Contour.through([(-hole, 0, -1.0), (hole, 0), *right, *left]), t)
    lugs = (Placement((x, case.hinge, 0.0), Y, (-1.0, 0.0, 0.0)) for x in (case.half, LUG - case.half))
    wrapper = strip(path, 2 * case.half, t, {2: radius})
    return weldment(
        "lid",
        made("lid_side", side, steel, *_both(in_plane(0j, x=case.half))),
        made("lid_wrapper", wrapper, steel, *_both(in_plane(0j, x=-case.half))),
        *_flanges(bench, case, "lid", "lid_wrapper", radius + t, hole, 0.0, blow),
        made("inlet_plate", throat_plate(case), steel, at(z=case.top)),
        made("lid_lug", _lug(), steel, *lugs),
        fillet(bench, "lid_weld", ("lid_wrapper", "lid_side"), 2 * angle * radius, t, blow, TIGHT, side="outside"),
        fillet(
            bench,
            "inlet_weld",
            ("inlet_plate", "lid_side", "lid_wrapper"),
            4 * (case.half + INLET),
            t,
            TOPPLING * weight,
            "Weld all round from below, with a {leg} mm fillet.",
            around=True,
        ),
        fillet(bench, "lid_lug_weld", ("lid_lug", "lid_hinge_flange"), 80, FLANGE, blow, HINGED, side="both"),
    )


def closure(bench: Bench, case: MillCase, holes: float, blow: float) -> list[Member]:
    """The screen with holes of that diameter, the hinges, and the bolts that shut the lid."""
    width, bolt = 2 * case.half - 2, Bolt(10)
    screen = rolled(case.radius, math.pi, math.pi, width, case.screen)
    words = (
        f"perforated steel sheet {case.screen:g} mm, {holes:g} mm round holes, {width:g} x "
        f"{math.floor(math.pi * (case.radius + case.screen / 2))} mm, rolled to {case.radius:.0f} mm radius"
    )
    # A blow drives it around its ledges, against the lid's edge.
    stress = bench.sheet.step(sections.axial_stress, blow, SOLID * case.screen * width * MM**2, name="screen_stress")
    bench.sheet.check("screen_seat_crushing", demand=stress, capacity=bench.weakest.static_strength, dimension=STRESS)
    y = case.end - END / 2
    shut = [at(x, -y, -FLANGE) for x in (20 - case.half, case.half - 20)]
    pins = [
        turn * in_plane(complex(side * case.hinge), x=case.half - LUG) for turn, side in zip(BOTH, (1, -1), strict=True)
    ]
    closed = clamped(bench, "lid_bolt", ("lid_flange", "base_flange"), bolt, (FLANGE, FLANGE), shut, blow)
    hinge = clamped(bench, "hinge_bolt", ("lid_lug", "base_lug"), bolt, (LUG, LUG), pins, blow / 2, EYE)
    return [
        bought("screen", screen, words, SOLID * screen.volume * DENSITY * MM**3, in_plane(0j, x=-width / 2)),
        Joint("screen_seat", "clamped", ("screen", "screen_ledge"), MACHINE, note="Slide it in around the rotor."),
        replace(closed, note="Put a spring washer under each nut."),
        replace(hinge, note="Leave the lid free to swing, and fix each nut with thread-locking compound."),
        listed("lid_chain", f"check chain, mild steel, 4 mm short link, {round_up(case.chain, 100):.0f} mm", 0.35),
        listed("lid_spring_washer", f"spring washer M{bolt.diameter:g}, DIN 127", 0.003, len(shut), "fastener"),
    ]


def throat_plate(case: MillCase) -> Plate:
    """Around the inlet. It reaches on toward +Y, where the gate slides out."""
    x = case.outside + 34
    return Plate(Contour.rectangle(-x, -INLET - 25, x, INLET + 60), FLANGE, (centered(2 * case.half, 2 * INLET),))


def _both(place: Placement) -> list[Placement]:
    return [turn * place for turn in BOTH]


def _flanges(
    bench: Bench, case: MillCase, half: str, onto: str, wall: float, hole: float, z: float, blow: float
) -> Iterator[Member]:
    """Each goes around one end, whose outside lies `wall` from the axis, and along both sides up to the shaft."""
    inner, outer = case.outside, case.outside + LIP
    right = [
        (case.half, wall),
        (case.half, wall + RIM),
        (inner, wall + RIM),
        (inner, hole),
        (outer, hole),
        (outer, case.end),
    ]
    shape = Plate(Contour.through([*right, *((-x, y) for x, y in reversed(right))]), FLANGE)
    how, away = "Weld with a {leg} mm fillet, and keep the face at the split flat.", (0, 0, -1 if z else 1)
    for name, way in zip((f"{half}_hinge_flange", f"{half}_flange"), BOTH, strict=True):
        yield made(name, shape, bench.material, way * at(z=z))
        yield fillet(
            bench, f"{name}_weld", (name, f"{half}_side", onto), 2 * (wall - hole), case.wall, blow, how, side=away
        )


def _lug() -> Plate:
    """About its eye, as it lies under the base's flange."""
    under, root = -FLANGE - 20, -EYE - 42
    outline = [(-EYE, -FLANGE), (-EYE, 0, -1.0), (EYE, 0), (EYE, -EYE), (0, under), (root, under), (root, -FLANGE)]
    return Plate(Contour.through(outline), LUG)
