"""The round case: two welded halves that clamp the ring between them. The output's half stands on a base.

Its axis is z, with y up. The ring lies from z = 0 up, and the input comes from above that. Sizes are in mm.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import GRAVITY, LENGTH, MM, STRESS, mm
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.elements.joints.weld import Weld
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.gearbox import plugs
from mdcad.machines.gearbox.case import LEDGE, LID_PITCH, PRESSURE, TIGHT, plate_for
from mdcad.machines.gearbox.covers import FLIPPED, GASKET_PRELOAD
from mdcad.machines.gearbox.inline.noses import Nose
from mdcad.machines.gearbox.inline.stage import Planets
from mdcad.machines.gearbox.layout import BOSS, BOSS_ROOM, CLEARANCE, DRILL, THREAD
from mdcad.machines.modules.fastening import bolted, welded
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.modules.placing import at, each_of, made, point, ring, two_lines
from mdcad.mechanics import gear_case
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, Plate, Turned

# The lip that centers the ring, and the relief beside the planets.
LIP, RELIEF = 3.0, 2.0
SIDES = ("input", "output")
# The most that a ring takes.
MOST_BOLTS = 48


@dataclass(frozen=True)
class Drum:
    """`radius` is inside. Each end wall lies `spare` farther out along its nose than it must, as far as it can,
    and is that much `thicker` than usual.
    """

    planets: Planets
    noses: Sequence[Nose]
    radius: float
    spare: float = 0.0
    thicker: float = 0.0

    @property
    def wall(self) -> float:
        return plate_for(gear_case.welded_wall(self.radius * MM))

    @property
    def end_wall(self) -> float:
        """Its nose pries at it."""
        return plate_for(max(2 * self.wall, self.noses[1].seating.journal / 3) * MM + self.thicker * MM)

    @property
    def foot(self) -> float:
        return plate_for(gear_case.foot(gear_case.cast_wall(self.radius * MM)))

    @property
    def bolt(self) -> Row:
        return catalog("bolts_metric").row(size=self.planets["ring_bolt"])

    @property
    def flange(self) -> float:
        return plate_for(2 * self.bolt.diameter)

    @property
    def circle(self) -> float:
        """The least for its bolts, with a wrench beside the barrel's weld."""
        return math.ceil(2 * (self.radius + self.wall + LEDGE + 0.75 * mm(self.bolt.across_flats)))

    @property
    def outside(self) -> float:
        return self.planets.ring.reach + 6

    @property
    def height(self) -> float:
        """Of its axis above the top of the base."""
        return round_up(self.outside + 10, 5)

    def depth(self, side: int) -> float:
        """From the ring to the inner face of an end wall."""
        nose = self.noses[side]
        least = max(nose.inner + LEDGE, self.flange + 4 * mm(self.bolt.diameter))
        return max(least, min(least + self.spare, nose.bearings[1] - self.end_wall - 2 * LEDGE))

    @property
    def length(self) -> float:
        return self.depth(0) + self.planets.face + self.depth(1)

    def frame(self, side: int) -> Placement:
        return FLIPPED if side else at(z=self.planets.face)

    def fitted(self) -> Drum:
        """With a ring whose bolts suit it."""
        circle = max(self.circle, self.planets.ring.holes.circle)
        count = min(2 * math.ceil(math.pi * circle / (LID_PITCH.value * mm(self.bolt.diameter)) / 2), MOST_BOLTS)
        outside = round_up(circle + 2.4 * self.planets.ring.holes.diameter, 1)
        planets = self.planets.having(ring_bolt_circle=circle * MM, ring_bolts=count, ring_diameter=outside * MM)
        return replace(self, planets=planets)


def least_radius(planets: Planets, noses: Sequence[Nose]) -> float:
    """Around the carrier, and around the plugs and the noses."""
    plugged = max(noses[0].seating.barrel / 2 + BOSS_ROOM, noses[0].seating.pad_radius) + (BOSS + THREAD) / 2
    around = planets.wheel("carrier").reach + mm(CLEARANCE.value), noses[1].seating.barrel / 2 + 3 * LEDGE
    return round_up(max(plugged, *around), 1)


def housing(bench: Bench, drum: Drum, filling: str) -> tuple[list[Member], list[Member], Joint]:
    """The half that stands, with the ring; the input's half, with its plugs; and the bolts through all three."""
    planets, loads = drum.planets, [_Loads(bench, drum, side) for side in (0, 1)]
    reach, frame = drum.radius - THREAD / 2, drum.frame(0)
    level = cmath.rect(reach, math.asin(DRILL / 2 / reach))
    spots = {"filler": 1j * reach, "level": level, "drain": -1j * reach}
    spots = {name: complex(round(spot.real, 1), round(spot.imag, 1)) for name, spot in spots.items()}
    faces = {name: frame * at(spot.real, spot.imag, drum.depth(0) + drum.end_wall) for name, spot in spots.items()}
    bosses, stoppers = plugs.plugged(bench, faces, "input_wall", drum.end_wall)
    holes = [Contour.circle(THREAD, spot.real, spot.imag) for spot in spots.values()]
    round_wall = Contour.circle(2 * (drum.radius + drum.wall + LEDGE))
    first = weldment("input_half", *_half(bench, drum, loads, 0, round_wall, holes, filling), *bosses)
    feet, fixed, leg = _feet(bench, drum, loads)
    second = weldment("case", *_half(bench, drum, loads, 1, leg, [], ""), *feet)
    bench.rule(LID_PITCH)
    # With a nut and two washers.
    if planets.face + 2 * drum.flange + 2 * mm(drum.bolt.diameter) > mm(max(catalog("bolt_lengths").column("length"))):
        wide = LENGTH.text(planets.face * MM)
        raise SizeError(f"its teeth would be {wide} wide, and no bolt is long enough for that. Use a harder material.")
    bolts = bench.size(
        "case_bolt",
        BoltedJoint,
        bolt=drum.bolt.size,
        bolts=planets.ring.holes.count,
        bolt_circle=planets.ring.holes.circle * MM,
        plates=[{"thickness": each * MM} for each in (drum.flange, planets.face, drum.flange)],
        preload_ratio=bench.rule(GASKET_PRELOAD),
        torque=planets.box.service_factor * planets["ring_torque"],
        **loads[0].at(-planets.face),
    )
    part = planets.part("ring")
    bench.sheet.instruct("assembly", bolts.name, "Spread flange sealant on both faces of the ring first.")
    turned = part.placements[0] * at(z=-drum.flange)
    joint = bolted(bolts, part.name, *(f"{each}_flange" for each in SIDES), frames=[turned])
    assert joint.bolting is not None
    closed = replace(joint, bolting=joint.bolting._replace(hole=planets.ring.holes.diameter))
    return [second, fixed, part], [first, *stoppers], closed


class _Loads:
    """On one half, from the load on its shaft's end, its own weight, and the air behind a blocked breather."""

    def __init__(self, bench: Bench, drum: Drum, side: int) -> None:
        self.nose = drum.noses[side]
        steel = math.tau * drum.radius * drum.wall * drum.length + 4 * drum.outside**2 * drum.end_wall
        self.force = (
            drum.planets.box.service_factor * self.nose.axle.load + steel * MM**3 * bench.material.density * GRAVITY
        )
        self.pressure = bench.rule(PRESSURE) * math.pi * (drum.radius * MM) ** 2

    def moment(self, z: float) -> float:
        return self.force * (self.nose.tip - z) * MM

    def at(self, z: float) -> Keys:
        return {"shear_y": self.force, "moment_x": self.moment(z), "tension": self.pressure}


def _weld(bench: Bench, drum: Drum, name: str, thickness: float = 0.0, **keys: Any) -> Sized:
    thickness = thickness or drum.wall
    legs = each_of("leg", [leg for leg in (4, 5, 6, 8, 10) if leg <= thickness])
    return bench.size(name, Weld, options=legs, thickness=thickness * MM, **keys)


def _half(
    bench: Bench, drum: Drum, both: Sequence[_Loads], side: int, outline: Contour, holes: Sequence[Contour], note: str
) -> Iterator[Member]:
    own, loads, nose, planets = SIDES[side], both[side], drum.noses[side], drum.planets
    frame, depth, inner, seat = drum.frame(side), drum.depth(side), drum.radius, planets.ring.reach
    wall = Plate(outline, drum.end_wall, (Contour.circle(nose.seating.barrel), *holes))
    yield made(f"{own}_wall", wall, bench.material, frame * at(z=depth), note=note)
    root = max(math.ceil(planets.ring.rim.root_radius), inner + 1)
    section = [(inner, RELIEF), (root, RELIEF), (root, 0), (seat, 0), (seat, -LIP), (drum.outside, -LIP)]
    shape = Turned(
        Contour.through([*section, (drum.outside, drum.flange), (inner, drum.flange)]),
        ((2 * seat, "H7"),),
        (planets.ring.holes,),
    )
    turn = planets.part("ring").placements[0] * (FLIPPED if side else at(z=planets.face))
    yield made(f"{own}_flange", shape, bench.material, turn, note="Turn its recess and its face after all welding.")
    rolled = (drum.wall, float(math.ceil(math.pi * (2 * inner + drum.wall))))
    circles = Contour.circle(2 * (inner + drum.wall)), Contour.circle(2 * inner)
    tube = Bar(
        f"plate {drum.wall:g}, rolled", circles[0], round(depth - drum.flange, 3), circles[1], rolled_from=rolled
    )
    yield made(f"{own}_barrel", tube, bench.material, frame * at(z=drum.flange), note="Weld its seam right through.")
    yield nose.part(bench, frame)
    # The input's half hangs from the output's barrel, which passes on the ring's torque too.
    hung = both[0].at(-planets.face - depth if side else 0.0)
    torque = planets.box.service_factor * planets["ring_torque"] * side
    around = _weld(bench, drum, f"{own}_barrel_weld", rings=ring(2 * (inner + drum.wall)), torque=torque, **hung)
    yield welded(around, f"{own}_barrel", f"{own}_flange", f"{own}_wall", note=f"{TIGHT} outside, at both ends.")
    seam = _weld(bench, drum, f"{nose.name}_weld", drum.end_wall, rings=ring(nose.seating.barrel), **loads.at(depth))
    note = f"{TIGHT} on both faces of the wall. It stands {depth - nose.inner:g} mm in from the inner face."
    yield welded(seam, nose.name, f"{own}_wall", note=note)
    sheet, moment = bench.sheet.of(f"{own}_wall"), loads.moment(depth)
    stress = sheet.step(gear_case.boss_stress, moment, nose.seating.barrel * MM, drum.end_wall * MM, name="stress")
    sheet.check("bending", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)


def _feet(bench: Bench, drum: Drum, loads: Sequence[_Loads]) -> tuple[list[Member], Joint, Contour]:
    """A base, and two ribs under the nose; the anchors; and the outline of the end wall, which is the leg."""
    planets, depth, low = drum.planets, drum.depth(1), -drum.height
    anchor = next((size for size in (12, 16, 20, 24) if size >= 0.1 * drum.radius), 30)
    top, rib, foot = drum.radius + drum.wall + LEDGE, drum.end_wall, drum.foot
    leg = Contour.through([(top, 0, 1.0), (-top, 0), (-top, low), (top, low)])
    # The base is drawn with its x as the case's, and its y outward from the ring along the output.
    length = round_up(0.6 * drum.height, 5)
    near, far, out = depth - length, depth + rib + length, top + 2 * anchor
    edge, ground = 1.5 * anchor, Placement((0.0, low - foot, 0.0), X, Y)
    base = Plate(Contour.rectangle(-out - edge, near, out + edge, far + LEDGE), foot)
    members: list[Member] = [
        made("foot", base, bench.material, ground, note="Machine its underside flat, square to the bores.")
    ]
    reach = -drum.noses[1].seating.pad_radius - LEDGE - low
    outline = [(LEDGE, 0), (far - depth - rib, 0), (far - depth - rib, LEDGE), (LEDGE, reach), (0, reach), (0, LEDGE)]
    places = (Placement((x - rib / 2, low, -depth - rib), (0.0, 0.0, -1.0), X) for x in (-top / 2, top / 2))
    members.append(made("rib", Plate(Contour.through(outline), rib), bench.material, *places))
    force = sum(each.force for each in loads)
    arms = (loads[0].nose.tip + planets.face + depth, loads[1].nose.tip - depth)
    tipping = sum(each.force * (arm + drum.height) for each, arm in zip(loads, arms, strict=True)) * MM
    torque = planets.box.service_factor * planets["ring_torque"] + force * drum.height * MM
    keys: Keys = {"shear_x": force, "tension": force, "moment_x": tipping, "moment_y": torque}
    runs = [((-top, y), (top, y)) for y in (depth, depth + rib)]
    runs += [
        ((x + side * rib / 2, depth + rib + LEDGE), (x + side * rib / 2, far))
        for x in (-top / 2, top / 2)
        for side in (-1, 1)
    ]
    weld = _weld(bench, drum, "foot_weld", rib, lines=[{"start": point(*a), "end": point(*b)} for a, b in runs], **keys)
    members.append(welded(weld, "output_wall", "foot", note="Weld both faces to the foot with {leg} mm fillets."))
    sheet = bench.sheet.of("leg")
    stress = sheet.step(gear_case.strip_stress, tipping, 2 * top * MM, rib * MM, name="stress")
    sheet.check("bending", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)
    pull = tipping / (reach * MM) / 2
    weld = _weld(
        bench,
        drum,
        "rib_weld",
        rib,
        lines=two_lines(min(reach, far - depth - rib) - LEDGE, rib),
        shear_y=pull,
        tension=pull,
    )
    note = "Weld on both faces to the foot and the wall, with {leg} mm fillets."
    members.append(welded(weld, "rib", "foot", "output_wall", note=note))
    holes = [point(x, y) for x in (-out, out) for y in (near + edge, far + LEDGE - edge)]
    anchors = size_anchors(
        bench, "anchor", [(anchor, grade) for grade in ("4.6", "8.8", "10.9")], positions=holes, **keys
    )
    return members, anchored(bench, anchors, "foot", foot, [ground], DRILLED_IN), leg
