"""The mast on which the head turns, and its bearings in the tower's top. In mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.materials import material, usual
from mdcad.core.units import FORCE, MM, STRESS, TORQUE, mm
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.links import BRONZE
from mdcad.machines.modules.placing import at, made, placed, ring
from mdcad.machines.modules.welding import cut_to, member, plate, seam
from mdcad.machines.rules import RECALLED, Rule
from mdcad.machines.wind.mill.bushes import BAND_HEIGHT, Bush
from mdcad.machines.wind.mill.hinge import MOST_FRICTION
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.pull_out import lowest_collar
from mdcad.machines.wind.mill.shafts import WELDED_STEEL
from mdcad.machines.wind.mill.tail import Tail
from mdcad.mechanics import joints
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate, Turned

ROLLING = Rule("thrust_bearing_friction", 0.005, f"of a weathered ball bearing: {RECALLED}")
LINED = Rule("lined_bush_friction", 0.06, f"of greased PTFE on a smooth journal: {RECALLED}")
WIDE_TUBE = Rule("wide_tube_size_factor", 0.6, f"in fatigue above 250 mm, after Norton's Machine Design: {RECALLED}")
# The thickness of collars and rings.
COLLAR = 6.0
SPIGOTS = (40, 50, 60, 70, 80, 90, 100)


class Pivot(NamedTuple):
    """The tower's upper plate has its top at z = `top`, and its lower one at `foot`.

    `turning` is welded to the head, and `standing` sits in the plates and their `bushes`. `side` is the greatest
    force on a bush, and `down` that on the thrust bearing, in N. `bearing` is the outside diameter of that.
    """

    turning: list[Member]
    standing: list[Member]
    top: float
    foot: float
    bushes: tuple[Bush, Bush]
    side: float
    down: float
    bearing: float


def sleeves(bench: Bench, pivot: Pivot, hub: float) -> list[Member]:
    """To be welded into a tower on which the shaft stands at z = `hub`. The upper one is only dragged by the mast."""
    thrusts = LINED.value * pivot.side, pivot.down
    return [
        each for bush, thrust in zip(pivot.bushes, thrusts, strict=True) for each in bush.sleeve(bench, hub, thrust)
    ]


def size_mast(
    bench: Bench, moment: float, torque: float, least: float, bore: float, like: Section | None = None
) -> Sized:
    """With at least that outside diameter and bore, or `like` one that was chosen before.

    Where that one, or the largest, is too weak in the machine's steel, it is of a stronger one.
    """

    def fits(tube: Section) -> bool:
        wall = mm(tube.wall)
        return (
            tube == like
            if like
            else mm(tube.height) >= least
            and mm(tube.height) - 2 * wall >= bore
            and wall >= max(4, mm(tube.height) / 30)
        )

    # In m³. The size factor's fit ends at 254 mm; 219 x 10 is the last tube within it, and 273 x 10 the last that fits.
    needed = 1.12 * bench.sheet.required * math.hypot(moment, torque) / bench.material.static_strength
    wide = mm(like.height) > 254 if like else max(least, bore + 20) > 219 or needed > 290e-6
    keys: Keys = {"factors": {"size_factor": bench.rule(WIDE_TUBE)}} if wide else {}
    stronger = max(bench.material, usual(WELDED_STEEL), key=lambda each: each.static_strength)
    steel = stronger if needed > (2 * like.whole.second_moment / like.height if like else 520e-6) else bench.material
    return member(bench, "mast", moment, torque, fits=fits, shape="tube", material=steel, **keys)


def tower_top(tail: Tail, mast: float) -> float:
    """Low enough for the pull-out's collar to slide."""
    return math.floor(lowest_collar(tail, mast) - 50 - 3 * COLLAR - 25)


def least_spacing(bench: Bench, loads: Loads, mast: float, leaning: float, weight: float, rod: float) -> float:
    """Between the bushes, for the head to turn freely under its own `leaning` moment."""
    spigot = max(0.3 * mast, rod + 30)
    spare = MOST_FRICTION.value * loads.plan.preload - bench.rule(ROLLING) * weight * (spigot / 2 + 6) * MM
    return mm(bench.rule(LINED) * leaning * (mast + spigot) / 2 * MM / max(spare, 0.02 * loads.plan.preload))


def pivot(
    bench: Bench,
    loads: Loads,
    tube: Sized,
    levels: tuple[float, float, float],
    forces: tuple[float, float, float, float, float],
    rod: float,
) -> Pivot:
    """`levels` are the mast's top and those of the two plates. `forces` are the moment and the force at the upper
    plate, the head's leaning moment, and the load on the thrust bearing as it runs and at most.
    """
    (deck, top, foot), (moment, shear, leaning, running, down) = levels, forces
    sheet, steel, bronze, mast = bench.sheet, bench.material, material(BRONZE), mm(tube["diameter"])
    spacing = (top - foot) * MM
    sheet.heading("Yaw bearings")
    side = sheet.note("yaw_band_force", moment / spacing + shear, FORCE, source="on the upper bush")
    pressure = sheet.step(joints.bearing_pressure, side, mast * MM, BAND_HEIGHT / 3 * MM, name="yaw_band_pressure")
    sheet.check("yaw_band", demand=pressure, capacity=bronze.static_strength, dimension=STRESS)
    hole, bending = rod + 8, moment / spacing * 0.04

    def spigot_stress(size: float) -> float:
        return 32 * bending * size / (math.pi * (size**4 - hole**4) * MM**3)

    least = max(hole + 12, mm(sheet.required * moment / spacing / (BAND_HEIGHT / 3 * MM * bronze.static_strength)))
    sizes = [size for size in SPIGOTS if size >= least and spigot_stress(size) * sheet.required < steel.static_strength]
    thrust = bench.size(
        "yaw_bearing",
        RollingBearing,
        options=[{"bore": size * MM} for size in sizes or SPIGOTS[-1:]],
        type="thrust_ball",
        axial_load=down,
        speed=0.0,
        material=None,
    )
    spigot, outside, high = (mm(thrust[name]) for name in ("bore", "outside_diameter", "width"))
    terms = (moment / spacing, spigot * MM, BAND_HEIGHT / 3 * MM)
    pressure = sheet.step(joints.bearing_pressure, *terms, name="foot_band_pressure")
    sheet.check("foot_band", demand=pressure, capacity=bronze.static_strength, dimension=STRESS)
    sheet.check("spigot", demand=spigot_stress(spigot), capacity=steel.static_strength, dimension=STRESS)
    bushes = Bush.upper(mast, top), Bush.lower(spigot, foot)
    seat = math.pi * (outside + bushes[1].bore) / 2 * MM, (outside - bushes[1].bore) / 2 * MM
    pressure = sheet.step(joints.bearing_pressure, down, *seat, name="yaw_ring_pressure")
    sheet.check("yaw_ring", demand=pressure, capacity=bench.weakest.static_strength, dimension=STRESS)
    friction = (
        LINED.value * leaning / spacing * (mast + spigot) / 2 * MM
        + ROLLING.value * running * (spigot + outside) / 4 * MM
    )
    sheet.note(
        "yaw_friction", friction, TORQUE, source="of both bushes under the head's lean, and of the thrust bearing"
    )
    sheet.limit("yaw_friction", demand=friction, capacity=MOST_FRICTION.value * loads.plan.preload, dimension=TORQUE)

    disk = mm(plate(bench, "mast_foot", down * max(mast - outside, 10) * MM / 2, math.pi * outside, least=12)["height"])
    section = [
        (hole / 2, -high - BAND_HEIGHT),
        (spigot / 2, -high - BAND_HEIGHT),
        (spigot / 2, 0),
        (max(mast, outside) / 2, 0),
        (max(mast, outside) / 2, disk),
        (hole / 2, disk),
    ]
    start, wall = foot + high + disk, mm(tube["wall"])
    turning: list[Member] = [
        made(
            "mast",
            cut_to(tube, deck - start),
            tube.trial.materials.get("material", steel),
            at(z=start),
            note=(
                f"Its journal runs from {deck - top - 10:.0f} to {deck - top + 40:.0f} mm below its top. File it round "
                f"and polish it there, to between {mast - 0.4:g} and {mast:g} mm."
            ),
        ),
        made("mast_foot", Turned(Contour.through(section), ((spigot, "h8"), (mast, "max"))), steel, at(z=foot + high)),
        made(
            "mast_collar",
            Plate(Contour.circle(mast + 36), COLLAR, (Contour.circle(mast),), ((mast, "min"),)),
            steel,
            at(z=top + 3),
        ),
        seam(
            bench,
            "mast_foot_weld",
            ("mast_foot", "mast"),
            wall,
            "Bevel the mast, and weld right through its wall. Grind it flush, as it must pass the upper bush.",
            joint="butt",
            rings=ring(mast - wall),
            shear_x=moment / spacing,
            moment_x=bending + moment / spacing * disk * MM,
        ),
        seam(
            bench,
            "mast_collar_weld",
            ("mast_collar", "mast"),
            wall,
            "Weld it last, once the pull-out's collar and ring are on the mast above it. Weld on its upper side alone.",
            side=(0, 0, 1),
            rings=ring(mast),
            tension=running,
        ),
    ]
    standing: list[Member] = [
        placed("yaw_bearing", thrust.part, at(z=foot)),
        Joint("yaw_bearing", "bearing", ("yaw_bearing", "mast_foot", "foot_plate"), thrust.label),
    ]
    standing += [member for bush in bushes for member in bush.lining(bench)]
    return Pivot(turning, standing, top, foot, bushes, side, down, outside)


def keepers(bench: Bench, mast: float, radius: float, top: float, thickness: float, uplift: float) -> list[Member]:
    """Two clips on the upper plate, bolted at that radius, that reach over the mast's collar."""
    bolt, steel, gap = Bolt(12 if mast < 150 else 16 if uplift < 28e3 else 20), bench.material, 3 + COLLAR + 3
    bolt.rate_tension(bench.sheet.of("keeper_bolt"), uplift)
    reach = radius - mast / 2 - 9
    thick = mm(plate(bench, "keeper", uplift / 2 * (reach - 12) * MM, 40, least=6)["height"])
    frames = [Placement.turned(angle) * at(radius, 0, top) for angle in (0, math.pi)]
    return [
        made(
            "keeper",
            Plate(Contour.rectangle(-reach, -20, 16, 20), thick),
            steel,
            *(frame * at(z=gap) for frame in frames),
        ),
        made("keeper_block", Plate(Contour.rectangle(-14, -20, 16, 20), gap), steel, *frames),
        bolt.joint(
            bench,
            "keeper_bolt",
            ("keeper", "keeper_block", "top_plate"),
            thickness + gap + thick,
            [frame * at(z=-thickness) for frame in frames],
        ),
    ]
