"""Footings in the ground: a pad and a pier under each leg of a lattice, and a block under a pole. Sizes are in mm."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Assembly, Member, assembly
from mdcad.core.units import ANGLE, DEG, DENSITY, FORCE, GRAVITY, LENGTH, MM, MPA, STRESS, TORQUE, WATER, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.modules import reinforcement
from mdcad.machines.modules.footing import anchor_hole, anchored, size_anchors
from mdcad.machines.modules.lattice import Forces, Lattice
from mdcad.machines.modules.lattice_parts import QUARTERS
from mdcad.machines.modules.placing import at, bought, centered, listed, made, placed, point, two_lines
from mdcad.machines.modules.welding import plate, seam
from mdcad.machines.rules import CONCRETE, ORDER_95, OWN, RECALLED, Rule
from mdcad.mechanics import footings, pumps
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate

SOIL = Rule("soil_density", 1438.0, ORDER_95, DENSITY)

GRADE = Rule("concrete_strength", 20 * MPA, f"of C20/25, after a week's curing: {RECALLED}", STRESS)
REBAR = Rule("reinforcement_strength", 400 * MPA, f"the least yield of ribbed bar: {RECALLED}", STRESS)
# For each soil: the angle of the cone that a pad lifts, and the pressure that it bears.
SOILS = {"firm": (30 * DEG, 0.2 * MPA), "ordinary": (20 * DEG, 0.1 * MPA), "soft": (0.0, 0.05 * MPA)}
SAFETY, BARS = 1.5, (10, 12, 16, 20, 25, 32)


@dataclass(frozen=True)
class Ground:
    soil: str
    flooded: bool

    def state(self, bench: Bench) -> tuple[float, float, float, float]:
        """In SI: the densities of soil and concrete as they weigh there, the cone's angle, and the pressure borne."""
        sheet, (cone, bearing) = bench.sheet, SOILS[self.soil]
        sheet.heading("Footings")
        soil, concrete = (bench.rule(each) - pumps.WATER * self.flooded for each in (SOIL, CONCRETE))
        sheet.note("soil_cone_angle", cone, ANGLE, "theta", f"of {self.soil} soil: {RECALLED}")
        return (
            soil,
            concrete,
            cone,
            sheet.factor("soil_bearing_pressure", bearing, STRESS, source=f"of {self.soil} soil: {RECALLED}"),
        )


class Pad(NamedTuple):
    """In m. `cover` is the soil above it."""

    side: float
    thickness: float
    cover: float
    pier: float

    @property
    def volume(self) -> float:
        return self.side**2 * self.thickness + self.pier**2 * self.cover


class Feet(NamedTuple):
    """The legs stand on z = `top`."""

    members: list[Member]
    top: float


def feet(bench: Bench, tower: Lattice, forces: Forces, ground: Ground) -> Feet:
    """Each leg is welded on a plate, whose two anchors run down through the pier to a plate in the pad."""
    sheet, steel, leg, uplift = bench.sheet, bench.material, mm(tower.leg.height), max(forces.uplift, 1.0)
    terms = ground.state(bench)
    sheet.note("footing_moment", forces.moment, TORQUE, "M", "on the whole tower, with no safety factor")
    sheet.note("footing_shear", forces.shear, FORCE, "V", "on the whole tower, with no safety factor")
    sheet.note("footing_weight", forces.weight, FORCE, "W", "of head and tower")
    sheet.note("footing_uplift", uplift, FORCE, "U", "of one leg, against 0.9 of the weight")
    reach = round_up(0.71 * leg + 32 + uplift / 4000, 5)
    sizes = [(size, "4.6") for size in (12, 16, 20, 24, 30, 36)]
    anchors = size_anchors(
        bench, "anchor", sizes, positions=[point(-reach, 0), point(reach, 0)], tension=uplift, shear_y=forces.shear / 2
    )
    size, wide = mm(anchors["diameter"]), round_up(leg + 50, 10)
    thick = mm(plate(bench, "base_plate", uplift / 2 * (reach - 0.45 * leg) * MM, wide, least=10)["height"])
    outline = centered(2 * (reach + math.ceil(1.6 * size)), wide)
    # The anchors end just above the lower mat.
    under = math.ceil(reinforcement.ON_MAT + 1.5 * size + 12)
    pier, spacing = round_up(2 * reach + 3.2 * size + 100, 50) * MM, tower.base * MM - 0.05

    def rate(pad: Pad, on: Worksheet) -> None:
        soil, concrete, cone, bearing = terms
        for name, value in zip(("pad_side", "pad_thickness", "pad_cover", "pier_side"), pad, strict=True):
            on.note(name, value, LENGTH)
        alone = on.step(footings.lifted_soil, pad.side, pad.cover, cone)
        # Where the four cones meet, each pad has a quarter of one cone about them all.
        lifted = min(alone, footings.lifted_soil(pad.side + spacing, pad.cover, cone) / 4) - pad.pier**2 * pad.cover
        held = on.step(footings.uplift_resistance, soil, lifted, concrete, pad.volume)
        on.check(
            "footing_uplift",
            demand=uplift,
            capacity=held,
            dimension=FORCE,
            required=SAFETY,
            remedy="Lower hub_height, or find better ground.",
        )
        pressure = (forces.down + GRAVITY * (CONCRETE.value - SOIL.value) * pad.volume) / pad.side**2
        on.check("footing_bearing", demand=pressure, capacity=bearing, dimension=STRESS, required=1)
        sideways = on.step(footings.passive_resistance, soil, pad.pier, pad.cover, pad.side, pad.thickness)
        on.check("footing_sliding", demand=forces.shear / 2, capacity=sideways, dimension=FORCE, required=SAFETY)
        depth = min(pad.thickness - (under + thick) * MM, pad.side / 3)
        on.check(
            "anchor_breakout",
            demand=uplift,
            capacity=on.step(footings.cone_breakout, bench.rule(GRADE), depth),
            dimension=FORCE,
            required=SAFETY**2,
        )

    sides = [each / 10 for each in range(6, 40) if pier + 0.199 <= each / 10 <= max(spacing, 0.6)] or [pier + 0.2]
    pads = [
        Pad(side, each, cover, pier)
        for side, each, cover in itertools.product(sides, (0.3, 0.4, 0.6), (0.9, 1.2, 1.5, 1.8, 2.1))
        if side <= 5 * each
    ]
    # A cubic meter of digging counts as a tenth of one of concrete.
    pad = sheet.select(sorted(pads, key=lambda each: each.volume + 0.1 * each.side**2 * each.cover), rate)
    rate(pad, sheet)
    sheet.note("concrete_volume", 4 * pad.volume, WATER, source="of four pads with their piers")

    down, lever = mm(pad.cover + pad.thickness) - under, pad.pier - 0.12
    pull = uplift / 4 + forces.shear / 2 * pad.cover / 2 / lever / 2
    bar = _upright_bar(bench, "pier_bars", pull)
    mat = _mat_bars(bench, "pad_mat", forces.down * pad.side / 8, pad.side, pad.thickness)
    pressure = uplift / (outline.area * MM**2)
    sheet.check("anchor_plate", demand=pressure, capacity=GRADE.value, dimension=STRESS, required=SAFETY**2)
    rods = tuple(Contour.circle(size, way * reach) for way in (-1, 1))
    depth = Rule("anchor_depth", (down + 1.5 * size) / size, f"in diameters, to a plate in the pad: {OWN}")
    bolts = anchored(bench, anchors, "base_plate", thick, [at()], depth)
    holes = tuple(Contour.circle(anchor_hole(anchors), way * reach) for way in (-1, 1))
    nut, held = anchors.trial.parts["nut"], f"Hold it between nuts, {1.5 * size:g} mm above the anchors' lower ends."
    foot = assembly(
        "footing",
        made("base_plate", Plate(outline, thick), steel, at(), note="Its long side lies across the tower's diagonal."),
        made("anchor_plate", Plate(outline, thick, holes), steel, at(z=-down), note=held),
        placed("anchor_plate_nut", replace(nut, quantity=4)),
        _poured(pad, bar, mat, [rod.moved(-math.pi / 4) for rod in rods]).at(Placement.turned(math.pi / 4)),
        bolts,
        Joint("anchor_plate", "fitted", ("pad", "anchor_plate", "anchor_bolt"), MACHINE, cast=True),
        seam(
            bench,
            "foot_weld",
            ("base_plate", "leg_1"),
            mm(tower.leg.wall),
            "Grind the leg's foot to sit flat, and weld all round with a {leg} mm fillet.",
            2.0,
            around=True,
            lines=two_lines(1.8 * leg, mm(tower.leg.wall)),
            tension=uplift,
            shear_y=forces.shear / 2,
        ),
    )
    spot = tower.side(thick) / 2 + mm(tower.leg.heel.real)
    earth = listed("earth_rod", "earth rod 1.5 m, bonded to one leg", 2.0)
    return Feet(
        [foot.at(*(quarter * at(spot, spot) * Placement.turned(-math.pi / 4) for quarter in QUARTERS)), earth], thick
    )


def _upright_bar(bench: Bench, name: str, pull: float) -> int:
    strengths = {each: math.pi / 4 * (each * MM) ** 2 * bench.rule(REBAR) for each in BARS}
    bar = next((each for each, strength in strengths.items() if strength >= SAFETY * pull), BARS[-1])
    bench.sheet.check(name, demand=pull, capacity=strengths[bar], dimension=FORCE, required=SAFETY)
    return bar


def _mat_bars(bench: Bench, name: str, moment: float, side: float, thickness: float) -> int:
    """Each way, in a slab that is bent by that moment. In SI."""
    each = math.pi / 4 * (reinforcement.MAT_BAR * MM) ** 2 * bench.rule(REBAR) * 0.9 * (thickness - 0.06)
    count = max(math.ceil((side - 0.1) / 0.2 - 1e-9) + 1, math.ceil(SAFETY * moment / each))
    bench.sheet.check(name, demand=moment, capacity=count * each, dimension=TORQUE, required=SAFETY)
    return count


def _poured(pad: Pad, bar: float, mat: int, anchors: Sequence[Contour]) -> Assembly:
    """Pier and pad with their reinforcement, square to the tower."""
    side, pier, levels = mm(pad.side), mm(pad.pier), (-mm(pad.cover + pad.thickness), -mm(pad.cover))
    passing = [*anchors, *(Contour.circle(bar, spot.real, spot.imag) for spot in reinforcement.corners(pier, bar))]
    return assembly(
        "foundation",
        reinforcement.mats("pad_mat", side, mat, levels, passing),
        *reinforcement.cage(pier, bar, side, levels),
        _concrete("pad", Plate(centered(side, side), mm(pad.thickness)), levels[0]),
        _concrete("pier", Plate(centered(pier, pier), -levels[1], tuple(anchors)), levels[1]),
        Joint("footing", "ground", ("pier", "pad"), MACHINE),
        Joint("pad_mat", "fitted", ("pad", "pad_mat", "pier_bar"), MACHINE, cast=True),
        Joint("pier_bars", "fitted", ("pier", "pier_bar", "pier_tie"), MACHINE, cast=True),
    )


def _concrete(name: str, shape: Plate, z: float) -> Part:
    left, bottom, right, top = shape.outline.bounds
    volume = shape.outline.area * shape.thickness * MM**3
    words = f"concrete C20/25, {right - left:g} x {top - bottom:g} x {shape.thickness:g} mm, {volume:.2f} m³"
    return bought(name, shape, words, volume * CONCRETE.value, at(z=z), goods="concrete")


def block(bench: Bench, ground: Ground, holes: Sequence[Contour], least: tuple[float, float]) -> Assembly:
    """Under a pole whose footing loads are on the worksheet. It has at least that side and depth, and those holes."""
    sheet = bench.sheet
    moment, shear, weight = (sheet[f"footing_{name}"] for name in ("moment", "shear", "weight"))
    _, concrete, _, bearing = ground.state(bench)

    def rate(size: tuple[float, float], on: Worksheet) -> None:
        side, depth = on.note("block_side", size[0], LENGTH, "B"), on.note("block_depth", size[1], LENGTH, "d")
        whole, tipping = (
            weight + GRAVITY * concrete * side**2 * depth,
            on.step(footings.overturning_moment, moment, shear, depth),
        )
        on.check("footing_overturning", demand=tipping, capacity=whole * side / 2, dimension=TORQUE, required=SAFETY)
        pressure = on.step(footings.edge_pressure, whole, side, min(tipping / whole, 0.45 * side))
        on.check("footing_bearing", demand=pressure, capacity=bearing, dimension=STRESS, required=1)

    depth = max(round_up(least[1] * MM, 0.1), 0.6)
    sizes = [
        (side / 10, depth + more)
        for side in range(8, 70)
        for more in (0, 0.3)
        if side / 10 >= least[0] * MM and side / 10 <= 4.5 * (depth + more)
    ]
    side, depth = size = sheet.select(sorted(sizes, key=lambda each: each[0] ** 2 * each[1]), rate)
    rate(size, sheet)
    sheet.note("concrete_volume", side**2 * depth, WATER)
    count, levels = _mat_bars(bench, "block_mat", moment / 2, side, depth), (-mm(depth), 0.0)
    pull, anchors = bench.results["anchor_bolt"].greatest("bolt_tension"), (hole.as_circle() for hole in holes)
    spots = [center * (1 + (size / 2 + 40) / abs(center)) for center, size in filter(None, anchors) if abs(center) > 1]
    return assembly(
        "footing",
        reinforcement.mats("block_mat", mm(side), count, levels, holes),
        reinforcement.laps("block_bar", _upright_bar(bench, "block_bars", pull), spots, levels),
        _concrete("block", Plate(centered(mm(side), mm(side)), mm(depth), tuple(holes)), -mm(depth)),
        Joint("footing", "ground", ("block",), MACHINE),
        Joint("block_mat", "fitted", ("block", "block_mat", "block_bar"), MACHINE, cast=True),
    )
