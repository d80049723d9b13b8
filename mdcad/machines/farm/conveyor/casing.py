"""The tube or the lengths of trough, and the boxes at the foot and at the head. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, weldment
from mdcad.core.materials import material
from mdcad.core.units import FORCE, MM, STRESS, TORQUE
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.farm.conveyor.openings import SACK, hopper, spout
from mdcad.machines.farm.conveyor.plan import BOLTS_OUT, PLATE, Plan
from mdcad.machines.farm.conveyor.screw import BUSH_LENGTH, Effort, coupling_diameter, running_in_hangers
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.guard import STEP_LOAD
from mdcad.machines.modules.links import BRONZE, BUSH
from mdcad.machines.modules.placing import at, centered, made, ring, two_lines
from mdcad.machines.modules.welding import cut_to, seam
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.folded import Folded
from mdcad.parts.folding import strip
from mdcad.parts.plain import Plate, Turned

BOLT, COVER_BOLT = Bolt(10), Bolt(8)
# A trough's lip: its height over the screw's casing, and its width. Then its cover, and the most between its bolts.
LIP, LIP_WIDTH, COVER, COVER_PITCH = 12.0, 32.0, 1.5, 900.0
# Half the width of a hanger's strap, and the wall of its boss.
STRAP, BOSS = 15.0, 6.0
THROUGH = "Set square, and weld all round, right through the sheet."


class Casing:
    """`moment` is the greatest at a flange, in N·m."""

    def __init__(self, bench: Bench, plan: Plan, effort: Effort, moment: float) -> None:
        self.bench, self.plan, self.effort, screw = bench, plan, effort, plan.screw
        self.outline = centered(2 * plan.side, 2 * plan.edge)
        self.spots = [(x * (screw.outside + BOLTS_OUT), y * (screw.outside - 18)) for x in (-1, 1) for y in (-1, 1)]
        loads: Keys = {"moment_x": moment, "torque": effort.jam, "shear_y": bench.rule(SACK)}
        self._seam = seam(
            bench, "flange_weld", (), screw.wall, THROUGH, joint="butt", rings=ring(2 * screw.radius), **loads
        )
        self._pull, self._shear = self._rate_flanges(moment)

    def seam(self, name: str, *parts: str) -> Joint:
        """Each flange and end plate is welded alike."""
        return replace(self._seam, name=f"{name}_weld", parts=(name, *parts))

    def foot(self, end: Contour, room: float, *more: Member) -> tuple[list[Member], list[Member]]:
        """`end` is the hole in its plate. Its corners are no rounder than leaves `room` on each diagonal."""
        plan, screw, steel = self.plan, self.plan.screw, self.bench.material
        radius = math.floor(min(screw.radius, (math.sqrt(2) * screw.radius - room) / (math.sqrt(2) - 1)) * 2) / 2
        wall = self._u(plan.edge, plan.foot, max(radius, screw.wall))
        welded, loose = hopper(self.bench, plan, "foot_box")
        box = weldment(
            "foot",
            made("foot_box", wall, steel, at()),
            made("foot_plate", Plate(self.outline, PLATE, (end,)), steel, at(z=-PLATE)),
            made(
                "foot_flange", Plate(self.outline, PLATE, (Contour.circle(2 * screw.radius),)), steel, at(z=plan.foot)
            ),
            *(self.seam(each, "foot_box") for each in ("foot_plate", "foot_flange")),
            *welded,
            *more,
        )
        return [box, self._bolts("foot_bolt", ("foot_flange", "flange"), [plan.foot])], loose

    def head(self, end: Contour, outline: Contour | None, *more: Member) -> tuple[list[Member], list[Member]]:
        """Its two plates may have an `outline` that reaches out to a motor."""
        plan, screw, steel = self.plan, self.plan.screw, self.bench.material
        start, side, outline = plan.whole - plan.head, screw.outside, outline or self.outline
        top = side + LIP + screw.wall if screw.trough else side
        path = [complex(side, -plan.edge), complex(side, top), complex(-side, top), complex(-side, -plan.edge)]
        welded, loose = spout(self.bench, plan, "head_box")
        box = weldment(
            "head",
            made("head_box", strip(path, plan.head, screw.wall), steel, at(z=start)),
            made("head_plate", Plate(outline, PLATE, (end,)), steel, at(z=plan.whole)),
            made("head_flange", Plate(outline, PLATE, (self._opening(),)), steel, at(z=start - PLATE)),
            *(self.seam(each, "head_box") for each in ("head_plate", "head_flange")),
            *welded,
            *more,
        )
        return [box, self._bolts("head_bolt", ("head_flange", "flange"), [start - 2 * PLATE])], loose

    def lengths(self, *cheeks: Member) -> tuple[list[Member], list[Member]]:
        """With their hangers, and then their covers."""
        plan, screw, steel = self.plan, self.plan.screw, self.bench.material
        inner, flange = plan.piece - 2 * PLATE, Plate(self.outline, PLATE, (self._opening(),))
        if screw.trough:
            wall = made("trough", self._u(screw.outside + LIP, inner, screw.radius, LIP_WIDTH), steel, at(z=PLATE))
        else:
            joined = "Butt-weld it from two lengths, and grind the seam flush inside." * (inner > 6000)
            tube = cut_to(Section.circle(2 * screw.outside * MM, screw.wall * MM), inner)
            wall = made("tube", tube, steel, at(z=PLATE), note=joined)
        flanges = made("flange", flange, steel, at(), at(z=plan.piece - PLATE))
        places = [at(z=start) for start in plan.starts]
        members: list[Member] = [weldment("casing", wall, flanges, self.seam("flange", wall.name)).at(*places)]
        return [*members, *cheeks, *(self._hangers() if plan.hangers else ())], self._covers(
            inner
        ) if screw.trough else []

    def _u(self, top: float, length: float, radius: float, lip: float = 0.0) -> Folded:
        side = self.plan.screw.outside
        path = [complex(-side, top), complex(-side, -side), complex(side, -side), complex(side, top)]
        if lip:
            path = [path[0] - lip, *path, path[-1] + lip]
        return strip(path, length, self.plan.screw.wall, dict.fromkeys((2, 3) if lip else (1, 2), radius))

    def _opening(self, *hanging: tuple[float, ...]) -> Contour:
        radius, top = self.plan.screw.radius, self.plan.screw.outside + LIP
        if not self.plan.screw.trough:
            return Contour.circle(2 * radius)
        return Contour.through([(-radius, top), (-radius, 0, 1.0), (radius, 0), (radius, top), *hanging])

    def _bolts(self, name: str, parts: Sequence[str], faces: Sequence[float], plates: int = 2) -> Joint:
        BOLT.rate_tension(self.bench.sheet.of(name), self._pull)
        BOLT.bear(self.bench, name, self._shear, PLATE, 16)
        lines = [at(x, y, z) for z in faces for x, y in self.spots]
        return BOLT.joint(self.bench, name, parts, plates * PLATE, lines)

    def _rate_flanges(self, moment: float) -> tuple[float, float]:
        """Gives the pull and the shear of a bolt."""
        sheet, (x, y), screw = self.bench.sheet.of("flange"), self.spots[-1], self.plan.screw
        self.bench.sheet.heading("Flanges")
        sheet.note("moment", moment, TORQUE, "M", "the most that can be at any")
        # Two bolts pull, and the flange bears at the casing's far side.
        pull = sheet.note("bolt_pull", moment / (2 * (y + screw.outside) * MM), FORCE, "F")
        shear = self.effort.jam / (4 * math.hypot(x, y) * MM) + self.bench.rule(SACK) / 4
        # The pull spreads at 45 deg, so the strip that bends is twice as wide as its lever.
        stress = sheet.note("stress", 3 * pull / (PLATE * MM) ** 2, STRESS, "sigma", "3 F / t², of the corner")
        sheet.check("yield", demand=stress, capacity=self.bench.material.static_strength, dimension=STRESS)
        return pull, shear

    def _covers(self, length: float) -> list[Member]:
        plan, screw, bench = self.plan, self.plan.screw, self.bench
        half, under, count = screw.outside + LIP_WIDTH, screw.outside + LIP, math.ceil(length / COVER_PITCH) + 1
        sheet = Plate(Contour.rectangle(-half, 1, half, length - 1), COVER)
        flat = [replace(at(y=under + screw.wall + COVER, z=z + PLATE), z_axis=(0.0, -1.0, 0.0)) for z in plan.starts]
        spots = [(x * (half - 13), 90 + (length - 180) * i / (count - 1)) for x in (-1, 1) for i in range(count)]
        lines = [
            replace(at(x, under, z + PLATE + along), z_axis=(0.0, 1.0, 0.0)) for z in plan.starts for x, along in spots
        ]
        COVER_BOLT.bear(bench, "cover_bolt", bench.rule(STEP_LOAD) / 2, COVER, 13)
        bolts = COVER_BOLT.joint(bench, "cover_bolt", ("cover", "trough"), screw.wall + COVER, lines)
        return [made("cover", sheet, bench.material, *flat), bolts]

    def _hangers(self) -> list[Member]:
        """Each is a plate between two flanges, from which a strap reaches down to a bushed boss."""
        plan, bench, bore = self.plan, self.bench, coupling_diameter(self.plan)
        seat, top = bore + 2 * BUSH, plan.screw.outside + LIP
        outer = seat / 2 + BOSS
        tip, bulge = math.sqrt(outer**2 - STRAP**2), math.tan(math.asin(STRAP / outer) / 2)
        opening = self._opening((STRAP, top), (STRAP, tip, bulge), (-STRAP, tip), (-STRAP, top))
        boss = replace(Turned.cylinder(2 * outer, BUSH_LENGTH, seat), fits=((seat, "H7"),))
        bush = replace(Turned.cylinder(seat, BUSH_LENGTH, bore), fits=((seat, "r6"), (bore, "E9")))
        load, middle = 2 * self.effort.weight, at(z=-BUSH_LENGTH / 2)
        note = "Weld to the strap all round with a {leg} mm fillet, and then bore it."
        hanger: Assembly = weldment(
            "hanger_frame",
            made("hanger", Plate(self.outline, PLATE, (opening,)), bench.material, at(z=-PLATE / 2)),
            made("hanger_boss", boss, bench.material, middle),
            seam(
                bench,
                "hanger_weld",
                ("hanger_boss", "hanger"),
                BOSS,
                note,
                lines=two_lines(2 * STRAP, PLATE),
                tension=load,
                shear_y=load,
            ),
        )
        places = [at(z=z) for z in plan.hangers]
        soaked = "Best of oil-soaked porous bronze. Do not grease it, as grease fouls the crop and holds grit."
        return [
            hanger.at(*places),
            made("hanger_bush", bush, material(BRONZE), *(each * middle for each in places), note=soaked),
            Joint("hanger_fit", "fitted", ("hanger_bush", "hanger_boss"), None),
            running_in_hangers(),
            self._bolts("hanger_bolt", ("hanger", "flange"), [z - 1.5 * PLATE for z in plan.hangers], 3),
        ]
