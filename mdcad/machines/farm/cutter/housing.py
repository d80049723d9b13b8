"""What holds and guards the feed: bed, side plates, shear bar, cover and chute. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.materials import material, usual
from mdcad.core.units import GRAVITY, LENGTH, MM, mm
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.elements.members.beam import Beam
from mdcad.elements.members.column import Column
from mdcad.machines.bench import Bench
from mdcad.machines.farm.chutes import duct_sides
from mdcad.machines.farm.cutter.case import LEANING, MOUTH, WALL, safe_reach
from mdcad.machines.farm.cutter.cutting import BAR_OUT, FLOOR, NEAR, Cut
from mdcad.machines.farm.cutter.flywheel import BEHIND, BLUNT, GAP, KNIFE_STEEL
from mdcad.machines.farm.cutter.gearing import BAND, LOWER, ROLL, SHAFT, SIDE, Gearing, across, side_view
from mdcad.machines.farm.cutter.rolls import ARM_RIM, BOSS, TIE, anchor_of, boss, pivot_bosses
from mdcad.machines.farm.reducer import FLANGE
from mdcad.machines.farm.seams import clamped, fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.fastening import bolted
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.modules.guard import STEP_LOAD
from mdcad.machines.modules.placing import at, centered, each_of, in_plane, load, made, point, polygon
from mdcad.machines.modules.welding import cut_to, member, square
from mdcad.parts.contour import Contour
from mdcad.parts.folding import strip, tray
from mdcad.parts.plain import Plate

# The x of the case's rear face, and of the housing's end; the y of the cover's near side.
START, END, BESIDE = BEHIND + WALL, 385.0, -115.0
# The bed; the sheet of cover and sump; that of the chute; the gearbox's seat; a lug under the shear bar.
BED, SHEET, CHUTE, SEAT, LUG = 4.0, 1.5, 2.0, 8.0, 12.0
# The shear bar's width, the x at which its lugs end, and that of its bolts, whose holes let it move.
BAR_WIDTH, BAR_END, BAR_BOLT, BAR_HOLE = 45.0, 45.0, 23.5, 17.0
# The x between which the first chain passes under the throat, and how deep its sump is.
SUMP, SUMP_DEPTH = (165.0, 240.0), 45.0
FLARE, LIP, LEG_X = 80.0, 32.0, 345.0


@dataclass(frozen=True)
class Housing:
    gearing: Gearing

    @property
    def far(self) -> float:
        """The y of the cover's far side."""
        return math.ceil(self.gearing.input.real + max(mm(self.gearing.reducer.row.width) / 2, 70) + 30)

    @property
    def top(self) -> float:
        return math.ceil(self.gearing.pivot.imag + 152)

    @property
    def mouth(self) -> float:
        """The x of the chute's."""
        return math.ceil(self.gearing.upper().real + ROLL / 2 + safe_reach())

    def section(self, base: float) -> list[complex]:
        """Inside the cover, as y + iz, clockwise."""
        corners = [(BESIDE, base), (BESIDE, 110), (60, self.top), (self.gearing.seat, self.top), (self.far, 200)]
        return [complex(y, z) for y, z in (*corners, (self.far, base))]


def shear_bar(bench: Bench, housing: Housing, cut: Cut, inner: float) -> tuple[list[Member], float]:
    """With its bolts, and its thickness. It fills its slot in the wall, up to that `inner` edge."""
    throat, steel = housing.gearing.throat, material(KNIFE_STEEL)
    span, peak = throat.width + SIDE, bench.rule(BLUNT) * cut.force

    def loads(force: float) -> list[object]:
        """The knife cuts a third of the throat at a time."""
        return [load(span * share, -force / 3) for share in (0.39, 0.5, 0.61)]

    bar = bench.size(
        "shear_bar",
        Beam,
        options=each_of("height", (15, 20, 25, 30)),
        cases={"blunt": {"loads": loads(peak)}, "running": {"loads": loads(cut.force), "load_ratio": 0}},
        shape="flat",
        width=BAR_WIDTH * MM,
        length=span * MM,
        supports=point(0, span),
        material=steel,
    )
    thick, edge = mm(bar["height"]), mm(GAP.value)
    ys = (NEAR - SIDE - BAND / 2 + 1, throat.far + SIDE + BAND / 2 - 1)
    outline = Contour.rectangle(edge, inner + 1, edge + BAR_WIDTH, throat.far + BAR_OUT)
    shape = Plate(outline, thick, tuple(Contour.circle(BAR_HOLE, BAR_BOLT, y) for y in ys))
    note = "Harden to 48 to 55 HRC, and grind the edge square. Turn it over when that is worn."
    bolts = bench.size(
        "shear_bar_bolt",
        BoltedJoint,
        bolt="M12",
        property_class="10.9",
        plates=[{"thickness": each * MM} for each in (thick, LUG)],
        shear_x=BLUNT.value * cut.side,
    )
    joint = bolted(bolts, "shear_bar", "bar_lug", frames=[at(BAR_BOLT, y, FLOOR - thick - LUG) for y in ys])
    return [made("shear_bar", shape, steel, at(z=FLOOR - thick), note=note), joint], thick


def window(housing: Housing, bar: float, inner: float) -> list[tuple[float, float]]:
    """In the case's rear wall, for the crop, and for the shear bar to slide out by the wall's `inner` edge."""
    throat, low, high = housing.gearing.throat, FLOOR - bar - 1, FLOOR + 1
    end, top = throat.far + BAR_OUT + 1, throat.roof + 5
    return [
        (inner, low),
        (end, low),
        (end, high),
        (throat.far, high),
        (throat.far, top),
        (NEAR, top),
        (NEAR, high),
        (inner, high),
    ]


def housing_parts(
    bench: Bench, housing: Housing, cut: Cut, bar: float, rail: float, block: tuple[float, float]
) -> tuple[list[Member], list[Member]]:
    """What is welded to the case, and what is bolted on. `block` is how far the pillow block reaches, in x and y."""
    gearing, throat, steel, base = housing.gearing, housing.gearing.throat, bench.material, rail + BED
    peak, pull, lean = bench.rule(BLUNT) * cut.force, 2 * bench.sheet["most_roll_force"], bench.rule(LEANING)
    sides, anchor, rest = (NEAR, throat.far + SIDE), anchor_of(gearing), gearing.upper() - 1j * ARM_RIM
    opening = Contour.rectangle(SUMP[0] + 3, -80, SUMP[1] - 3, housing.far - 8)
    clear, half = block
    edge = [
        (START, BESIDE - LIP),
        (END + WALL, BESIDE - LIP),
        (END + WALL, housing.far + LIP),
        (START, housing.far + LIP),
    ]
    bed = Contour.through([*edge, (START, half), (clear, half), (clear, -half), (START, -half)])
    sump = tray(
        [complex(*each) for each in Contour.rectangle(SUMP[0], -83, SUMP[1], housing.far - 5).points()],
        SUMP_DEPTH,
        SHEET,
    )
    throat_hole = Contour.rectangle(NEAR, FLOOR, throat.far, throat.roof)
    lug = Plate(Contour.rectangle(START, 0, BAR_END, BAND - 2), LUG)
    stop = Plate(centered(24, 20), 12)
    tie = member(
        bench,
        "spring_bar",
        pull * throat.width / 8 * MM,
        shape="round",
        diameter=TIE * MM,
        material=usual("AISI 1020 CD"),
    )
    spots = [LOWER + each for each in gearing.reducer.spots]
    seat = Plate(
        Contour.rectangle(START, base, SUMP[0] + 3, LOWER.imag + 75),
        SEAT,
        (Contour.circle(SHAFT + 12, LOWER.real, LOWER.imag),),
    )
    plates = {
        "stripper": (BAR_END + 4, LOWER.real - 24, FLOOR - WALL),
        "apron": (LOWER.real + 24, END, FLOOR - WALL),
        "roof": (math.ceil(gearing.upper().real + ROLL / 2 + 6), END, throat.roof),
    }
    welded: list[Member] = [
        made("bed", Plate(bed, BED, (opening,)), steel, at(z=rail)),
        made(
            "side_plate",
            _side_plate(gearing, base, bar),
            steel,
            *map(side_view, sides),
            note="Cut and drill the pair together.",
        ),
        made(
            "end_plate", Plate(polygon(housing.section(base)[::-1]), WALL, (throat_hole,)), steel, in_plane(0j, x=END)
        ),
        *(
            made(name, Plate(Contour.rectangle(x, NEAR, end, throat.far), WALL), steel, at(z=z))
            for name, (x, end, z) in plates.items()
        ),
        made("bar_lug", lug, steel, *(at(y=y, z=FLOOR - bar - LUG) for y in (NEAR - SIDE - BAND + 2, sides[1]))),
        made("arm_stop", stop, steel, *(at(rest.real, y, rest.imag - 12) for y in (NEAR - SIDE - 10, sides[1] + 10))),
        made("spring_bar", cut_to(tie, throat.width + 2 * SIDE), usual("AISI 1020 CD"), across(anchor, NEAR - SIDE)),
        boss(bench, *pivot_bosses(gearing)),
        made("gearbox_seat", seat, steel, side_view(gearing.seat)),
        made("sump", sump, steel, at(z=rail - SUMP_DEPTH)),
        fillet(bench, "bed_weld", ("bed", "rear_wall"), housing.far - half, WALL, peak),
        fillet(bench, "side_plate_weld", ("side_plate", "bed", "rear_wall", "end_plate"), 250, WALL, peak + pull),
        *(
            fillet(
                bench,
                f"{name}_weld",
                (name, "side_plate"),
                2 * min(end - x, 100),
                WALL,
                pull,
                "Weld from outside the throat, {leg} mm.",
            )
            for name, (x, end, _) in plates.items()
        ),
        *_lug_welds(bench, BLUNT.value * cut.side * 4),
        fillet(bench, "arm_stop_weld", ("arm_stop", "side_plate"), 24, SIDE, pull),
        fillet(bench, "spring_bar_weld", ("spring_bar", "side_plate"), math.pi * TIE, SIDE, pull),
        fillet(
            bench,
            "pivot_boss_weld",
            ("boss", "side_plate"),
            math.pi * BOSS,
            SIDE,
            2 * pull,
            "Weld those in the side plates from inside, {leg} mm.",
            around=True,
        ),
        fillet(bench, "gearbox_seat_weld", ("gearbox_seat", "bed", "rear_wall"), 150, WALL, 2 * gearing.peak / 0.05),
        fillet(bench, "sump_weld", ("sump", "bed"), 200, SHEET, lean),
        *_chute(bench, housing),
    ]
    bolt, turning = Bolt(mm(gearing.reducer.row.bolt)), gearing.peak / gearing.reducer.row.bolt_circle
    lines = [across(each, gearing.seat - SEAT) for each in spots]
    fixed = clamped(bench, "gearbox_bolt", ("gearbox", "gearbox_seat"), bolt, (SEAT, FLANGE), lines, turning)
    bench.sheet.instruct(
        "tension",
        "feed chain",
        "Take it up with like washers under the gearbox's flange, which slides on the roll's shaft.",
    )
    return welded, [fixed, *_cover(bench, housing, base)]


def _lug_welds(bench: Bench, force: float) -> Iterator[Joint]:
    """A lug lies in the corner of a side plate and the wall. Each seam takes a share of the force, by its section."""
    seams = {"bar_lug_weld": ("side_plate", BAR_END - START, SIDE), "bar_lug_wall_weld": ("rear_wall", BAND - 2, WALL)}
    whole = sum(length * thickness for _, length, thickness in seams.values())
    for name, (host, length, thickness) in seams.items():
        share, note = force * length * thickness / whole, "Weld under it, {leg} mm, flush with the notch."
        yield fillet(bench, name, ("bar_lug", host), length, thickness, share, note)


def _side_plate(gearing: Gearing, base: float, bar: float) -> Plate:
    """The upper roll's shaft rises in its slot, and the first chain passes under its tail."""
    pivot, anchor, ends = gearing.pivot, anchor_of(gearing), (gearing.upper(), gearing.upper(gearing.throat.height))
    corners = [
        (START, base),
        (SUMP[0] - 5, base),
        (SUMP[0] - 5, FLOOR - 15),
        (END, FLOOR - 15),
        (END, gearing.throat.roof + 15),
    ]
    corners += [
        (pivot.real + 30, pivot.imag + 55),
        (130, pivot.imag + 55),
        (55, anchor.imag + 25),
        (START, anchor.imag + 25),
    ]
    corners += [(START, FLOOR + 1), (BAR_END + 4, FLOOR + 1), (BAR_END + 4, FLOOR - bar), (START, FLOOR - bar)]
    run, width = ends[1] - ends[0], SHAFT + 15
    slot = Contour.slot(abs(run) + width, width).moved(cmath.phase(run), sum(ends) / 2)
    holes = (
        Contour.circle(size, each.real, each.imag) for size, each in ((SHAFT + 12, LOWER), (BOSS, pivot), (TIE, anchor))
    )
    return Plate(Contour.through(corners), SIDE, (*holes, slot))


def _chute(bench: Bench, housing: Housing) -> list[Member]:
    """Closed all the way, so that no arm reaches the rolls."""
    throat, start = housing.gearing.throat, END + WALL + 0.3
    rings = [
        [(x, NEAR - out, top), (x, NEAR - out, FLOOR), (x, throat.far + out, FLOOR), (x, throat.far + out, top)]
        for x, out, top in ((start, 0.0, throat.roof), (housing.mouth, FLARE, FLOOR + MOUTH))
    ]
    reach = housing.mouth - housing.gearing.upper().real - ROLL / 2
    bench.sheet.limit("chute_reach", demand=safe_reach() * MM, capacity=reach * MM, dimension=LENGTH)
    bent = bench.rule(LEANING) * (housing.mouth - start) / throat.height
    return [
        made("chute", duct_sides(rings, (0, 1, 2), CHUTE), bench.material, at(), note="Round off the mouth."),
        made("chute_cover", duct_sides(rings, (3,), CHUTE), bench.material, at()),
        fillet(
            bench,
            "chute_weld",
            ("chute", "end_plate"),
            throat.width,
            CHUTE,
            bent,
            "Weld all round, {leg} mm.",
            0.5,
            around=True,
        ),
        fillet(
            bench,
            "chute_cover_weld",
            ("chute_cover", "chute", "end_plate"),
            throat.width,
            CHUTE,
            bent,
            "Weld it on for good, {leg} mm.",
            0.5,
        ),
    ]


def _cover(bench: Bench, housing: Housing, base: float) -> list[Member]:
    """Over the rolls, the gears, the chains and the shaft's end."""
    inside, bolt = housing.section(base), Bolt(8)
    path = [inside[0] - LIP, *inside, inside[-1] + LIP]
    lines = [at(x, y, base - BED) for x in (150, END - 40) for y in (BESIDE - LIP + 13, housing.far + LIP - 13)]
    # Its bends stand inside the corners of the section, so it clears the end plate by lying short of it.
    cover = made("feed_cover", strip(path, END - START - 1, SHEET), bench.material, in_plane(0j, x=START + 0.5))
    return [
        cover,
        clamped(bench, "feed_cover_bolt", ("feed_cover", "bed"), bolt, (BED, SHEET), lines, bench.rule(STEP_LOAD) / 4),
    ]


def leg_of(bench: Bench, housing: Housing, rail: float, floor: float, mass: float) -> tuple[list[Member], Member]:
    """Under the bed's free end, which carries that mass: what is welded, and its anchors."""
    y, plate = NEAR + housing.gearing.throat.width / 2, 8.0
    force, length = GRAVITY * mass + bench.rule(STEP_LOAD), rail - floor - plate
    leg = bench.size(
        "feed_leg",
        Column,
        shape="box",
        length=length * MM,
        axial_force=force,
        ends="fixed_free",
        fits=square(40, wall=2),
    )
    spots, lean = [point(0, way * 50) for way in (-1, 1)], bench.rule(LEANING)
    anchors = size_anchors(bench, "leg_anchor", [(10, "8.8"), (12, "8.8")], positions=spots, shear_x=lean, tension=lean)
    around = 4 * mm(leg["width"])
    return [
        made("feed_leg", cut_to(leg, length), bench.material, at(LEG_X, y, floor + plate)),
        made("leg_foot", Plate(centered(60, 140), plate), bench.material, at(LEG_X, y, floor)),
        fillet(
            bench,
            "feed_leg_weld",
            ("feed_leg", "bed", "leg_foot"),
            around,
            mm(leg["wall"]),
            force,
            "Cut it to fit with the case on its frame, and weld all round, {leg} mm.",
            around=True,
        ),
    ], anchored(bench, anchors, "leg_foot", plate, [at(LEG_X, y, floor)], DRILLED_IN)
