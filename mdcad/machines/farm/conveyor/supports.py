"""Trestles: two raking legs between a sill and a head that is pinned to the casing. Sizes are in mm."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.materials import Material
from mdcad.core.units import ANGLE, DEG, FORCE, FRACTION, GRAVITY, LENGTH, MM, Amount, mm
from mdcad.elements.members.beam import Beam
from mdcad.elements.members.column import Column
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.farm.conveyor.openings import SACK
from mdcad.machines.farm.conveyor.plan import Plan
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.modules.placing import all_round, along_x, at, between, load, made, point, polygon, two_lines
from mdcad.machines.modules.welding import cut_to, seam, square
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics import buckling
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y, Z
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

STEEPEST = Rule("steepest_on_props", 60 * DEG, f"beyond which it is stayed to a wall: {OWN}", ANGLE)
SWAY = Rule("sway_share", 0.2, f"of a support's load, which may act on it in any level direction: {OWN}", FRACTION)
MOST_SAG = Rule("most_casing_sag", 1 / 400, f"of the longest span: {OWN}", FRACTION)
# The longest span under a trough, and under a tube for each mm of its diameter.
TROUGH_SPAN, TUBE_SPAN = 3500.0, 36.0
# A cheek's thickness and half its length; from a pivot to the end of its tab and to its trestle; a stay's length.
CHEEK, CHEEK_HALF, EYE, DROP, STAY = 6.0, 70.0, 22.0, 32.0, 330.0
# The least height of a pivot, and the side of the smallest tube.
LOWEST, SIDE = 230.0, 40.0
# In its sides, the longest leg that is not too slender to handle.
TALLEST = 75.0
PIN = Bolt(12)
# A trough is rated as a tube of its sheet, no wider than itself or than so many thicknesses.
SLENDER = 90.0


class Bearing(NamedTuple):
    """In N and N·m: the most on any support, along it, and at any flange."""

    support: float
    moment: float


def stations(plan: Plan) -> list[float]:
    """The z of each support, the foot's first."""
    first, screw = plan.foot / 2, plan.screw
    overhang = max(min(0.2 * plan.whole, 1200.0), plan.head + 150 + 350 * math.sin(plan.tilt))
    longest = TROUGH_SPAN if screw.trough else min(TUBE_SPAN * 2 * screw.outside, 6500.0)
    count, found = math.ceil((plan.whole - overhang - first) / longest), [first]
    for index in range(1, count + 1):
        z = round(first + (plan.whole - overhang - first) * index / count)
        near = [each for each in plan.hangers if abs(each - z) < CHEEK_HALF + 110]
        found.append(near[0] - CHEEK_HALF - 110 if near else z)
    return found


def lowest_pivot(plan: Plan) -> float:
    """The foot's trestle is of the tallest one's tube, which may be a size more than its slenderness needs."""
    tallest = 0.0 if plan.incline > STEEPEST.value else plan.whole * math.sin(plan.incline)
    return max(LOWEST, _stacked(1.25 * tallest / TALLEST))


def _stacked(side: float) -> float:
    """From a pivot down to the floor, with room to weld between head and sill."""
    return DROP + 2 * side + 20


def rate_casing(bench: Bench, plan: Plan, along: float, foot: float, head: float) -> Bearing:
    """As a beam, full. In kg: what is spread `along` it, and what its two ends carry."""
    across, places, whole = GRAVITY * max(math.cos(plan.incline), bench.rule(SWAY)), stations(plan), plan.whole
    spread = [load(whole * (i + 0.5) / 24, -across * along / 24) for i in range(24)]
    ends = [load(0.0, -across * (foot + bench.rule(SACK) / GRAVITY)), load(whole, -across * head)]
    longest = max(high - low for low, high in pairwise(places))
    diameter = min(2 * plan.screw.outside, SLENDER * plan.screw.wall if plan.screw.trough else math.inf)
    beam = bench.size(
        "casing",
        Beam,
        shape="tube",
        material=_unbuckled(bench.material, diameter / plan.screw.wall),
        diameter=diameter * MM,
        wall=plan.screw.wall * MM,
        length=whole * MM,
        supports=point(*places),
        loads=spread + ends,
        own_weight=False,
        max_deflection=bench.rule(MOST_SAG) * max(longest, 2000.0) * MM,
    )
    most = max(abs(beam[f"support_{number}_reaction_y"]) for number in range(1, len(places) + 1))
    weight = GRAVITY * (along + foot + head) + bench.rule(SACK)
    if plan.incline > bench.rule(STEEPEST):
        most = max(most / math.sin(plan.incline), weight)
    else:
        most = min(most / math.cos(plan.incline), weight) if plan.incline else most
    # A tube has flanges only near its ends.
    moment = min(
        beam["max_bending_moment"], math.inf if plan.screw.trough else most * max(plan.foot / 2, plan.head) * MM
    )
    return Bearing(bench.sheet.note("support_load", most, FORCE, "F", "the most on any one, when full"), moment)


def _unbuckled(steel: Material, slenderness: float) -> Material:
    """A thin wall buckles before a strong steel yields, so it is rated as of the strongest that would yield first."""
    strength = steel.needs("yield_strength")
    share = 0.999 * buckling.tube_wall_limit(steel.elastic_modulus, strength) / slenderness
    if share >= 1:
        return steel
    return replace(steel, name=f"{steel.name}, to where its wall buckles", yield_strength=share * strength)


class Trestles:
    """All are of the tube that the tallest needs. `height` is that of the casing's origin."""

    def __init__(self, bench: Bench, plan: Plan, height: float, force: float) -> None:
        self.bench, self.plan, self.standing = bench, plan, plan.standing(height)
        self.pivots = [(self.standing * at(y=-plan.pivot, z=z)).origin for z in stations(plan)]
        self.stayed = plan.incline > bench.rule(STEEPEST)
        self.heights = [STAY if self.stayed and i else z for i, (_, _, z) in enumerate(self.pivots)]
        sway, tallest = bench.rule(SWAY) * force, max(self.heights)
        rake = self._spread(tallest) / tallest
        push = (force / 2 + sway / (2 * rake)) * math.hypot(1, rake)
        # The foot's trestle alone keeps the conveyor from moving along the floor.
        tipping = sway * self.heights[0] * MM
        note = "Lap it on the sill and on the head, and weld all round with {leg} mm fillets."

        def lap(own: Bench, side: float, wall: float) -> Joint:
            return seam(
                own, "leg_weld", (), wall, note, lines=all_round(side, side / 2), shear_y=push, moment_x=tipping / 2
            )

        def weldable(box: Section) -> bool:
            """By the stress on the metal beside that weld, near enough."""
            side, leg = box.width, max(box.wall, 3 * MM)
            stress = math.hypot(tipping / 2 / (0.58 * side**2 * leg), push / (3 * side * leg))
            stout = square(max(SIDE, tallest / TALLEST), wall=2.0)(box)
            return stout and 2.6 * stress * bench.sheet.required <= bench.weakest.static_strength

        self.leg = bench.size(
            "leg",
            Column,
            shape="box",
            cases={
                "tallest": {"length": tallest * MM, "axial_force": push},
                "foot": {
                    "length": self.heights[0] * MM,
                    "axial_force": push,
                    "ends": "fixed_free",
                    "loads": [load(self.heights[0], sway / 2)],
                },
            },
            fits=weldable,
        )
        self.side, self.wall = mm(self.leg["width"]), mm(self.leg["wall"])
        room: Keys = {"demand": _stacked(self.side) * MM, "capacity": min(self.heights) * MM, "dimension": LENGTH}
        bench.sheet.limit("trestle_height", **room, remedy="Give a greater height.")
        self._lap = lap(bench, self.side, self.wall)
        tab: Keys = {
            "lines": all_round(self.side, self.side),
            "shear_y": force / 2,
            "tension": sway,
            "torque": sway * (DROP + self.side / 2) * MM,
        }
        self._tab = seam(bench, "tab_weld", (), self.wall, "Weld over the head's end with a {leg} mm fillet.", **tab)
        cheek: Keys = {
            "lines": two_lines(2 * CHEEK_HALF, CHEEK),
            "shear_y": force / 2,
            "torque": force / 2 * plan.pivot * MM,
        }
        note = "Weld along both sides of its line of contact, with {leg} mm fillets."
        self._cheek = seam(bench, "cheek_weld", (), plan.screw.wall, note, 0.1, **cheek)
        bench.sheet.heading("Supports")
        PIN.bear(bench, "trestle_bolt", math.hypot(force, sway) / 2, CHEEK, EYE)
        lift = force * self.stayed + sway * tallest / (2 * self.half(tallest) - 50)
        sizes = [(10, "8.8"), (12, "8.8"), (16, "8.8")]
        self.anchors = size_anchors(bench, "anchor", sizes, positions=[point(0, 0)], tension=lift, shear_x=sway)
        if self.stayed:
            text = "Fix each stay to a wall, a post or the bin, which must bear {force} in any level direction."
            bench.sheet.instruct("must", "stays", text, force=Amount(sway + force * math.cos(plan.incline), FORCE))
        bench.sheet.instruct("must", "supports", "Anchor every sill to a concrete floor. It does not stand free.")

    def half(self, height: float) -> float:
        """Of a sill."""
        return round(self.plan.screw.outside + self._spread(height) + 75)

    def _spread(self, height: float) -> float:
        return max(0.18 * height, 80.0)

    def cheeks(self, index: int) -> list[Member]:
        """In the casing's frame."""
        plan, side = self.plan, self.plan.screw.outside
        edge = [complex(CHEEK_HALF, 25), complex(CHEEK_HALF, -25), complex(EYE, -plan.pivot - EYE)]
        shape = Plate(polygon([*edge, *(-each.conjugate() for each in edge[::-1])]), CHEEK)
        name, on = ("cheek", "trough" if plan.screw.trough else "tube") if index else ("foot_cheek", "foot_box")
        zs = stations(plan)[1:] if index else stations(plan)[:1]
        places = [Placement((x, 0.0, z), (0.0, 0.0, -1.0), X) for z in zs for x in (side, -side - CHEEK)]
        return [
            made(name, shape, self.bench.material, *places),
            replace(self._cheek, name=f"{name}_weld", parts=(name, on)),
        ]

    def frame(self, index: int) -> Placement:
        """At the middle of the sill's underside, with z toward the pivot. On the floor its y points backward."""
        x, _, z = self.pivots[index]
        return (
            Placement((x + STAY, 0.0, z), Y, (-1.0, 0.0, 0.0))
            if self.stayed and index
            else Placement((x, 0.0, 0.0), Y, Z)
        )

    def trestle(self, index: int, *more: Member, least: float = 0.0) -> Member:
        """`more` is welded to it, in its frame. Its sill reaches at `least` that far to each side."""
        name, height, side, steel = f"trestle_{index + 1}", self.heights[index], self.side, self.bench.material
        outside, half, level = self.plan.screw.outside, max(self.half(height), least), height - DROP - side / 2
        top, bottom = max(outside - CHEEK - side / 2 - 4, 0.6 * side), outside + self._spread(height)
        legs = [between((way * bottom, -side, side / 2), (way * top, -side, level)) for way in (-1, 1)]
        tab = Plate(Contour.rectangle(-side / 2, -DROP - side, side / 2, EYE), CHEEK)
        long = math.floor(math.hypot(bottom - top, level - side / 2))
        welded = weldment(
            name,
            made(f"{name}_sill", cut_to(self.leg, 2 * half), steel, along_x(-half, 0.0, side / 2)),
            made(f"{name}_leg", cut_to(self.leg, long), steel, *legs),
            made("trestle_head", cut_to(self.leg, 2 * (outside - CHEEK)), steel, along_x(CHEEK - outside, 0.0, level)),
            made("trestle_tab", tab, steel, *(Placement((x, 0.0, height), Y, X) for x in (-outside, outside - CHEEK))),
            replace(self._lap, name=f"{name}_leg_weld", parts=(f"{name}_leg", f"{name}_sill", "trestle_head")),
            replace(self._tab, name=f"{name}_tab_weld", parts=("trestle_tab", "trestle_head")),
            *more,
        )
        lines = [Placement((way * (outside - CHEEK), 0.0, height), Y, (way, 0.0, 0.0)) for way in (-1, 1)]
        pins = PIN.joint(
            self.bench, f"{name}_bolt", ("trestle_tab", "cheek" if index else "foot_cheek"), 2 * CHEEK, lines
        )
        fixed = self.anchored(f"{name}_sill", [at(way * (half - 25)) for way in (-1, 1)])
        if self.stayed and index:
            fixed = replace(fixed, outside="a wall, a post or the bin")
        return assembly(f"{name}_stand", welded, pins, fixed).at(self.frame(index))

    def anchored(self, sill: str, places: list[Placement]) -> Joint:
        return replace(anchored(self.bench, self.anchors, sill, self.side, places, DRILLED_IN), name=f"{sill}_anchor")
