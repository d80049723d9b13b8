"""The wheel's sections: each a spoke with two arcs of ring, and rolled blades on ribs. Sizes are in mm.

In the wheel's frame z points downwind from the plane of the blades' crowns.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.tree import Assembly, Member, weldment
from mdcad.core.errors import SizeError
from mdcad.core.units import GRAVITY, INERTIA, LENGTH, MASS, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.members.beam import Beam
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bolting import JOINT_FACTOR, Bolt
from mdcad.machines.modules.deck import TOE_NOTCH
from mdcad.machines.modules.placing import all_round, at, centered, load, made, point, two_lines
from mdcad.machines.modules.welding import cut_to, member, plate, seam, square
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.mill.loads import OVERSPEED, Loads
from mdcad.mechanics import furling, lattices
from mdcad.mechanics.sections import Section
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.curved import Hoop, Sail
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

LIFTED = Rule("most_section_mass", 50.0, f"that two people lift: {OWN}", MASS)
SHELL = Rule("blade_buckling_share", 0.1, f"of E t / R, at which a rolled sheet with free edges buckles: {RECALLED}")
# The sheets of a blade, and the least gap between it and the ring behind it.
SHEETS, RING_GAP = (0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0), 6.0
OUTER_RING = 0.78
# From a ring's middle to its ribs, in sides of its tube. A straight rib then stays on the curved ring.
RIB_INSET = 0.25


class Blade(NamedTuple):
    """With its ribs. `rings` are radii, and `base` is the z of the rings' windward face. Mass and inertia are in SI."""

    sail: Sail
    root: float
    rings: tuple[float, float]
    ribs: tuple[Plate, Plate]
    base: float
    mass: float
    radius: float
    inertia: float


@dataclass(frozen=True)
class Wheel:
    """`mass` and `inertia` are without the hub. `root_moment` is a spoke's, and `gyroscopic` the whole wheel's."""

    blade: Blade
    count: int
    ring: Sized
    spoke: Sized
    bolt: Bolt
    mass: float
    inertia: float
    gyroscopic: float
    root_moment: float

    @property
    def front(self) -> float:
        """The z of the spokes' windward face."""
        return self.blade.base + float(mm(self.ring["height"]))

    @property
    def back(self) -> float:
        return self.front + float(mm(self.spoke["height"]))

    @property
    def spoke_end(self) -> float:
        return self.blade.rings[1] + float(mm(self.ring["height"])) / 2


def size_wheel(bench: Bench, loads: Loads) -> Wheel:
    """The lightest whose sections can be lifted."""
    sheet, blades = bench.sheet, loads.plan.blades
    sheet.heading("Wheel")
    blade = sheet.select(
        (_blade(bench, loads, each) for each in _sheets(loads)),
        lambda each, trial: _rate_blade(bench, loads, each, trial),
    )
    _rate_blade(bench, loads, blade, sheet)
    counts = [each for each in range(4, blades + 1) if blades % each == 0 and blades <= 3 * each]
    counts = [each for each in counts if 2 * blade.mass * blades / each < bench.rule(LIFTED)][:2] or counts[-1:]
    counts = sheet.pinned("sections", counts)

    def settled(count: int) -> tuple[Wheel, float]:
        """Rings and spokes add to the inertia that loads them. Also gives that for which they are sized."""
        assumed = 0.7 * blade.inertia * blades
        for _ in range(5):
            trial = _framed(bench.scratch(), loads, blade, count, assumed)
            if (real := trial.inertia - blade.inertia * blades) <= assumed:
                break
            assumed = real
        return trial, assumed

    lightest, assumed = min(
        map(settled, counts), key=lambda each: (max(each[0].mass / each[0].count, LIFTED.value), each[0].inertia)
    )
    sheet.chose("sections", count := lightest.count)
    wheel = _framed(bench, loads, blade, count, assumed)
    sheet.note("sections", count)
    sheet.note("wheel_inertia", wheel.inertia, INERTIA, "J", "of blades, ribs, rings and spokes")
    gyroscopic = sheet.step(furling.gyroscopic_moment, wheel.inertia, loads.plan.top_speed, loads.yaw_rate)
    remedy = "Give more blades, in a number that has more divisors."
    sheet.limit("section_mass", demand=wheel.mass / count, capacity=LIFTED.value, dimension=MASS, remedy=remedy)
    return replace(wheel, gyroscopic=gyroscopic)


def _sheets(loads: Loads) -> tuple[float, ...]:
    return SHEETS[loads.plan.diameter > 3.3 :]


def _blade(bench: Bench, loads: Loads, thickness: float) -> Blade:
    rotor = loads.plan.rotor
    chord, length, (count, _, _, pitch, camber, taper) = (
        mm(rotor.chord),
        mm(rotor.blade_length),
        vars(rotor.blading).values(),
    )
    widths = (round((1 - taper) * chord), round((1 + taper) * chord))
    sail = Sail(round_up(chord * (1 + 4 * camber**2) / (8 * camber), 5), thickness, *widths, length)
    root, turn = mm(rotor.diameter) / 2 - length, cmath.rect(1, -pitch)
    # The inner ring lies far enough out for each rib to clear the next blade.
    places = (round_up(root + share / 100 * length, 5) for share in range(20, 50, 2))
    inner = next(
        (each for each in places if sail.width(each - root) * turn.real + 24 < 2 * each * math.tan(math.pi / count)), 0
    )
    if not inner:
        raise SizeError("leaves no room for ribs between the blades.", "chord", "blade_length", "pitch_angle")
    rings, widest = (inner, round_up(root + OUTER_RING * length, 5)), sail.width((OUTER_RING + 0.05) * length)
    base = math.ceil(max((sail.back(share * widest / 20) * turn).imag for share in range(-10, 11)) + RING_GAP)

    def rib(ring: float) -> Plate:
        half = sail.width(ring - root - 10) / 2 - 2
        lead, trail, bulge = sail.back(half) * turn, sail.back(-half) * turn, (thickness - sail.back(half).imag) / half
        corners = [(lead.real, lead.imag, bulge), (trail.real, trail.imag), (trail.real, base), (lead.real + 10, base)]
        return Plate(Contour.through([*corners, (lead.real + 10, lead.imag)]), 1.5 if rotor.diameter < 3.3 else 2.0)

    ribs, density = (rib(rings[0]), rib(rings[1])), bench.material.density * MM**3
    strips = [
        (root + z, sail.developed(z) * thickness * length / 10) for z in (length * (i + 0.5) / 10 for i in range(10))
    ]
    masses = [
        (radius * MM, volume * density)
        for radius, volume in (*strips, *((r, each.volume) for r, each in zip(rings, ribs, strict=True)))
    ]
    mass = sum(each for _, each in masses)
    first, second = (sum(each * radius**power for radius, each in masses) for power in (1, 2))
    return Blade(sail, root, rings, ribs, base, mass, first / mass, second)


def _flung(loads: Loads, blade: Blade, overspeed: float = 1.0) -> float:
    return blade.mass * (overspeed * loads.plan.top_speed) ** 2 * blade.radius


def _swung(loads: Loads, blade: Blade) -> float:
    """The force of one blade's inertia along the shaft, as the head yaws."""
    coriolis = 2 * loads.plan.top_speed * blade.inertia / blade.radius
    return loads.yaw_rate * (coriolis + blade.mass * loads.yaw_rate * loads.plan.overhang)


def _pushed(loads: Loads, blade: Blade) -> float:
    """The greatest force on one blade along the shaft: caught square, or as the head yaws."""
    count = loads.plan.blades
    return max(loads.square_thrust / count, _swung(loads, blade) + loads.thrust / count)


def _rate_blade(bench: Bench, loads: Loads, blade: Blade, sheet: Worksheet) -> None:
    """As a shallow arc of its mean chord, on two ribs. Its load is taken to rise evenly from the root to the tip."""
    sail, rotor = blade.sail, loads.plan.rotor
    sheet.note("blade_thickness", sail.thickness * MM, LENGTH, "t")
    # The wind's force stands square to the blade. Of that along the shaft, only a part does.
    cosine, count = math.cos(rotor.blading.pitch), rotor.blading.blades
    running = loads.thrust / count / cosine + _swung(loads, blade) * cosine
    force = max(loads.square_thrust / count / cosine, running) + blade.mass * GRAVITY
    span, over = (blade.rings[1] - blade.rings[0]) / sail.length, 1 - OUTER_RING
    moment = force * rotor.blade_length * max(span**2 / 8, over**2)
    stress = moment / (2 / 15 * sail.thickness * MM * rotor.blading.camber * rotor.chord**2)
    buckling = bench.rule(SHELL) * bench.material.elastic_modulus * sail.thickness / sail.radius
    sheet.check(
        "blade_buckling", demand=stress, capacity=min(buckling, bench.material.static_strength), dimension=STRESS
    )


def _framed(bench: Bench, loads: Loads, blade: Blade, count: int, frame_inertia: float) -> Wheel:
    plan, each = loads.plan, loads.plan.blades // count
    (inner, outer), step = (radius * MM for radius in blade.rings), math.tau / plan.blades
    # The blades stand upwind of the rings, so that their centrifugal force tips them like the wind.
    tipping, racing = _flung(loads, blade) * blade.base * MM, bench.rule(OVERSPEED) ** 2
    share = (blade.inertia / blade.mass / blade.radius - inner) / (outer - inner)
    axial = max(
        share * _pushed(loads, blade) + tipping / (outer - inner),
        (share * loads.thrust / plan.blades + tipping / (outer - inner)) * racing,
    )
    arms = [angle for i in range(each) if (angle := (i - (each - 1) / 2) * step) > 0]
    bending = axial * outer * sum(map(math.sin, arms)) + share * racing * _flung(loads, blade) * outer * step / 8
    swinging = blade.mass * GRAVITY * outer * step * each / 4
    twist = axial * outer * sum(1 - math.cos(angle) for angle in arms)
    ring = member(bench, "ring", bending, twist, swinging, square(least=20 + 5 * (plan.diameter > 2.5)))
    rings = ring.trial.size.whole.area * bench.material.density * math.tau
    carried = each * blade.mass + rings * (inner + outer) / count
    spoke, bolt, moment = _size_spoke(bench, loads, blade, count, carried, frame_inertia, float(ring["height"]))
    spokes = count * spoke.trial.size.whole.area * bench.material.density
    inertia = plan.blades * blade.inertia + rings * (inner**3 + outer**3) + spokes * outer**3 / 3
    return Wheel(blade, count, ring, spoke, bolt, count * carried + spokes * outer, inertia, 0.0, moment)


def _size_spoke(
    bench: Bench, loads: Loads, blade: Blade, count: int, carried: float, frame_inertia: float, ring: float
) -> tuple[Sized, Bolt, float]:
    """As a cantilever from the hub's outer bolt. Also gives its greatest moment about the shaft."""
    plan, sheet, radius = loads.plan, bench.sheet, blade.radius
    each, diameter = plan.blades // count, mm(plan.diameter)
    bolt = Bolt(
        10 if diameter < 2000 else 12 if diameter < 2700 else 16 if diameter < 3300 else 20 if diameter < 4500 else 24
    )
    gyroscopic = furling.gyroscopic_moment(plan.blades * blade.inertia + frame_inertia, plan.top_speed, loads.yaw_rate)
    terms = (gyroscopic, count, carried, loads.yaw_rate, plan.overhang, radius, plan.diameter, loads.thrust)
    yawing = sheet.step(furling.yawing_root_moment, *terms, name="spoke_yawing_moment")
    tipping = each * _flung(loads, blade) * (blade.base * MM + ring + 0.013 * plan.diameter)
    thrust, weight, racing = loads.thrust / count, 1.25 * carried * GRAVITY, OVERSPEED.value**2
    start, end = hub_spread(diameter) + 0.014 * diameter, blade.rings[1]
    place, driving = min(mm(radius), end) - start, loads.torque / count / radius

    def case(axial: float, couple: float = 0.0, around: float = driving) -> Keys:
        return {"loads": [load(place, axial, around + weight, couple_y=couple)]}

    turning = [load(place, thrust, couple_y=tipping, load_ratio=0), load(place, 0, weight, load_ratio=-1)]
    running = {"loads": turning, "notch_factor": bench.rule(TOE_NOTCH)}
    moment = max(yawing + tipping, racing * (thrust * radius + tipping), loads.square_thrust / count * radius)
    strength, required = bench.weakest.needs("ultimate_strength"), JOINT_FACTOR * sheet.required

    def fits(box: Section) -> bool:
        bearing = lattices.hole_bearing(*bolt.bearing(mm(box.wall), bolt.end, strength))
        strong = 2 * box.whole.second_moment / box.height * bench.material.static_strength > moment
        wide = 2.4 * bolt.diameter <= mm(box.width) <= mm(box.height)
        return strong and wide and bearing > required * spoke_bolt_force(loads, blade, count, moment, box.height)

    spoke = bench.size(
        "spoke",
        Beam,
        storm=lambda share: case(share * loads.square_thrust / count),
        cases={
            "yawing": case(yawing / radius, tipping, 0),
            "overspeed": case(racing * thrust, racing * tipping, 0),
            "running": running,
        },
        length=(end - start) * MM,
        clamps=[0.0],
        holes=[{"at": 1.25 * bolt.hole * MM, "diameter": bolt.hole * MM, "along": "y"}],
        own_weight=False,
        fits=fits,
    )
    return spoke, bolt, moment


def hub_spread(diameter: float) -> float:
    """Between a spoke's two bolts."""
    return round_up(0.03 * diameter + 10, 5)


def spoke_bolt_force(loads: Loads, blade: Blade, count: int, moment: float, height: float) -> float:
    """In one shear plane. The hub's disks take a spoke's moment as a couple, which its two bolts share."""
    each = loads.plan.blades // count
    around = (loads.torque / count + 1.6 * each * blade.mass * GRAVITY * blade.radius) / (
        hub_spread(mm(loads.plan.diameter)) * MM
    )
    return math.hypot(moment / height / 2 + 1.6 * each * _flung(loads, blade) / 4, around / 2)


def sections(bench: Bench, loads: Loads, wheel: Wheel, start: float) -> list[Member]:
    """Their spokes reach in to the radius `start`. Neighbors are bolted together at the ends of their rings."""
    blade, blades, steel = wheel.blade, loads.plan.blades, bench.material
    each, half, side = blades // wheel.count, math.pi / wheel.count, mm(wheel.ring["height"])
    axes = [_radial((i - (each - 1) / 2) * math.tau / blades) for i in range(each)]
    pull = 1.3 * _flung(loads, blade, OVERSPEED.value) * blades / math.tau
    bolt = Bolt(8 if side < 35 and pull < 10e3 else 10 if pull < 18e3 else 12)
    bolt.rate_tension(bench.sheet.of("ring_bolt"), pull / 2)
    thick = mm(plate(bench, "ring_flange", pull / 4 * bolt.room * MM, side + 4, least=4)["height"])
    reach = side / 2 + bolt.room
    flange = Plate(centered(2 * (reach + bolt.room), side + 4).moved(shift=2j), thick)
    members: list[Member] = [
        made(
            "spoke",
            cut_to(wheel.spoke, wheel.spoke_end - start),
            wheel.spoke.part.material,
            _radial(0, (wheel.front + wheel.back) / 2) * at(z=start),
        ),
        made(
            "blade",
            blade.sail,
            steel,
            *(axis * Placement.turned(-loads.plan.keys.pitch_angle) * at(z=blade.root) for axis in axes),
        ),
    ]
    push, flung = _pushed(loads, blade), _flung(loads, blade, OVERSPEED.value)
    ends, lines = list[Placement](), list[Placement]()
    for name, radius, rib in zip(("inner", "outer"), blade.rings, blade.ribs, strict=True):
        short = math.asin(thick / (radius - side / 2))
        arc = Hoop(cut_to(wheel.ring, 1).name, radius, side, mm(wheel.ring["wall"]), 2 * (half - short))
        ring, rib_name = f"{name}_ring", "rib" if name == "outer" else "inner_rib"
        left, _, right, _ = rib.outline.bounds
        # Each flange has its x outward, its y downwind, and its z back into the ring.
        last, first = (
            Placement.turned(way * half) * Placement((radius, 0, blade.base + side / 2), (way, 0, 0), (0, -way, 0))
            for way in (1, -1)
        )
        ends += [last, first]
        lines += [last * at(way * reach, 0, -thick) for way in (1, -1)]
        on_ring: Keys = {"lines": two_lines(0.8 * (right - left), rib.thickness), "at": point(0, 0, blade.base)}
        on_rib: Keys = {
            "lines": [{"start": point(0, left), "end": point(0, right)}],
            "at": point(0, (right - left) / 4, 0),
        }
        members += [
            made(ring, arc, steel, at(z=blade.base) * Placement.turned(short - half)),
            made(rib_name, rib, steel, *(axis * at(z=radius - RIB_INSET * side) for axis in axes)),
            seam(
                bench,
                f"{ring}_weld",
                (ring, "spoke"),
                max(arc.wall, 2),
                "Weld across the spoke on all four sides.",
                lines=all_round(side, mm(wheel.spoke["width"])),
                tension=each * push,
                shear_y=loads.torque / wheel.count / (radius * MM),
            ),
            seam(
                bench,
                f"{rib_name}_weld",
                (rib_name, ring),
                arc.wall,
                "Weld upright on the ring, along both sides.",
                tension=push,
                shear_y=push,
                **on_ring,
            ),
            seam(
                bench,
                f"{name}_blade_weld",
                ("blade", rib_name),
                blade.sail.thickness,
                "Weld to both ribs along the whole chord, with a wire welder: lay the bead on the rib and let it "
                "wet the blade, and try it on scrap first. The hollow side faces the wind.",
                running={"tension": loads.thrust / blades, "shear_x": flung / OVERSPEED.value**2 / 2},
                tension=push,
                shear_x=flung / 2,
                **on_rib,
            ),
        ]
    wall = mm(wheel.ring["wall"])
    closed = seam(
        bench,
        "ring_flange_weld",
        ("inner_ring", "ring_flange"),
        wall,
        "Weld a flange on each end.",
        0.5,
        lines=all_round(side, side),
        tension=pull,
    )
    members += [
        made("ring_flange", flange, steel, *ends),
        closed,
        replace(closed, name="outer_flange_weld", parts=("outer_ring", "ring_flange")),
    ]
    turns = [Placement.turned(2 * half * i) for i in range(wheel.count)]
    joined = bolt.joint(
        bench, "ring_bolt", ("ring_flange",), 2 * thick, [turn * line for turn in turns for line in lines]
    )
    section: Assembly = weldment("wheel_section", *members, jig="blade_jig").at(*turns)
    return [section, joined]


def _radial(angle: float, z: float = 0.0) -> Placement:
    """With its z along a radius, and its y downwind."""
    way = cmath.rect(1, angle)
    return Placement((0.0, 0.0, z), (-way.imag, way.real, 0.0), (way.real, way.imag, 0.0))
