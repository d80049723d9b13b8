"""The flywheel: a disk with a bar under each knife, which also throws the chaff. Sizes are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.materials import material
from mdcad.core.units import DEG, FORCE, FRACTION, INERTIA, LENGTH, MM, STRESS, Amount, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.farm.cutter.cutting import FLOOR, NEAR, Cut, Throat
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.bosses import key_for, keyed_boss
from mdcad.machines.modules.placing import at, bought, made, ring, two_lines
from mdcad.machines.modules.welding import seam
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import chopping, flywheels, sections
from mdcad.parts.contour import Contour
from mdcad.parts.knife import Knife
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate, Turned

FLUCTUATION = Rule("flywheel_fluctuation", 0.05, f"of its speed, in a full cut: {RECALLED}", FRACTION)
GAP = Rule("knife_gap", 0.8 * MM, "to the shear bar: 0.3 mm in a test rig, and up to 1 mm in use", LENGTH)
COLLAR_GRIP = Rule("collar_grip", 5000.0, f"of a two-piece clamp collar, along its shaft: {RECALLED}", FORCE)
BLUNT = Rule("blunt_knife_factor", 2.0, f"on the force of a cut, with blunt knives or a wide gap: {RECALLED}")
CHAFF_ROOM = Rule("chaff_room", 5 * MM, f"behind a knife, beyond the length of cut: {OWN}", LENGTH)
KNIFE_STEEL = "AISI 1080 HR"
# A knife's thickness, its bevel and its countersinks; the width of the bar under it; and its bolts.
KNIFE, BEVEL, SINK, BAR, BOLT = 8.0, 25 * DEG, 6.0, 40.0, Bolt(12)
DISKS, DEPTHS = (8.0, 10.0, 12.0, 15.0, 20.0), (20.0, 25.0, 30.0, 40.0, 50.0, 60.0)
# Between the disk and the front wall, for the nuts; from the knives to the rear wall; the hub's wall; a collar's width.
NUTS, BEHIND, HUB_WALL, COLLAR = 28.0, 4.0, 15.0, 15.0
# The holes by which it is locked: their diameter, and how far they lie within the rim.
LOCK, LOCK_IN = 8.0, 16.0


@dataclass(frozen=True)
class Flywheel:
    """`depth` is that of the bars, between knives and disk."""

    throat: Throat
    disk: float
    depth: float

    def __str__(self) -> str:
        return f"disk {self.disk:g}, bars {self.depth:g}"

    @property
    def back(self) -> float:
        """The x of the disk's face that has the nuts."""
        return -KNIFE - self.depth - self.disk

    @property
    def walls(self) -> tuple[float, float]:
        """Inside the case."""
        return self.back - NUTS, BEHIND

    @property
    def hub(self) -> tuple[float, float]:
        return self.walls[0] + 2, self.walls[1] - 2

    @property
    def edge(self) -> tuple[float, float]:
        """The radii between which a knife cuts."""
        return math.floor(math.hypot(NEAR, FLOOR) - 12), self.throat.radius - 2

    def masses(self, density: float) -> tuple[float, float]:
        """Of the whole with its knives, and its inertia."""
        radius, (inner, outer), knives = self.throat.radius * MM, self.edge, self.throat.knives
        disk, bar = density * math.pi * radius**2 * self.disk * MM, density * BAR * self.depth * MM**2 * radius
        knife = density * 75 * KNIFE * (outer - inner) * MM**3
        turning = (inner**2 + inner * outer + outer**2) * MM**2 / 3
        return disk + knives * (bar + knife) + 2, disk * radius**2 / 2 + knives * (
            bar * radius**2 / 3 + knife * turning
        )


def size_flywheel(bench: Bench, throat: Throat, cut: Cut, speed: float, length: float) -> Flywheel:
    """The lightest that keeps its speed, and its knives near the shear bar. `length` is that of the cut."""
    sheet, steel = bench.sheet, bench.material
    sheet.heading("Flywheel")
    least = sheet.step(chopping.least_inertia, cut.energy, throat.knives, cut.sweep, bench.rule(FLUCTUATION), speed)
    sheet.note("side_force", cut.side, FORCE, "F_s", "on a knife, along the shaft")

    def rate(wheel: Flywheel, own: Worksheet) -> None:
        own.note("flywheel_diameter", 2 * throat.radius * MM, LENGTH, "D")
        inertia = own.note("flywheel_inertia", wheel.masses(steel.density)[1], INERTIA, "J", "of disk, bars and knives")
        own.limit("flywheel_inertia", demand=least, capacity=inertia, dimension=INERTIA)
        own.limit(
            "chaff_room", demand=length + bench.rule(CHAFF_ROOM), capacity=(wheel.depth + KNIFE) * MM, dimension=LENGTH
        )
        depth = (wheel.depth + wheel.disk) * MM
        second = own.step(sections.flat_second_moment, BAR * MM, depth, name="arm_second_moment")
        sag = own.step(chopping.arm_deflection, cut.side, cut.radius, steel.elastic_modulus, second)
        own.limit("arm_deflection", demand=sag, capacity=bench.rule(GAP) / 4, dimension=LENGTH)
        stress = own.note(
            "arm_stress",
            bench.rule(BLUNT) * cut.side * cut.radius * depth / 2 / second,
            STRESS,
            "sigma",
            "M c / I, with blunt knives",
        )
        own.check("arm_yield", demand=stress, capacity=steel.static_strength, dimension=STRESS)
        hoop = own.step(
            flywheels.ring_stress, steel.density, 1.1 * speed, 0.29, 2 * throat.radius * MM, 60 * MM, name="disk_stress"
        )
        own.check("disk_yield", demand=hoop, capacity=steel.static_strength, dimension=STRESS)

    options = sorted(
        (Flywheel(throat, disk, depth) for disk in DISKS for depth in DEPTHS), key=lambda each: each.masses(1.0)[0]
    )
    rate(wheel := sheet.select(options, rate, "flywheel"), sheet)
    return wheel


def tilt_of(
    wheel: Flywheel, cut: Cut, bearings: tuple[float, float], shaft: float, modulus: float
) -> tuple[float, ...]:
    """The arguments of `tilt_deflection`."""
    middle = sum(wheel.hub) / 2
    return cut.side, cut.radius, (middle - bearings[0]) * MM, (bearings[1] - middle) * MM, modulus, shaft * MM


def collar_diameter(shaft: float) -> float:
    return round(shaft + 24)


def flywheel_parts(
    bench: Bench, wheel: Flywheel, cut: Cut, speed: float, shaft: float, name: str, keyed: str
) -> list[Member]:
    """In the frame of the shaft of that name, with z along X and its keyway up. `keyed` has rated that shaft."""
    steel, radius, knives, hub = bench.material, wheel.throat.radius, wheel.throat.knives, round(shaft / 2 + HUB_WALL)
    turns = [Placement.turned(math.tau * i / knives - 0.4) for i in range(knives)]
    (inner, _), (first, last), line = wheel.edge, wheel.hub, hub + BAR / 2
    start, end = (
        -min(hub, math.floor(hub * math.tan(math.pi / knives))) + 4,
        math.floor(math.sqrt(radius**2 - (hub + BAR) ** 2)),
    )
    # Its far corners stay within the disk, and its edge reaches past the throat.
    tip = wheel.edge[1]
    count = max(3, math.ceil((end - inner - 50) / 90) + 1)
    holes = tuple(round(25 + (end - inner - 50) * i / (count - 1)) for i in range(count))
    knife = Knife(tip - inner, hub + BAR, KNIFE, BEVEL, holes, line, BOLT.hole, SINK)
    locks = [Contour.circle(LOCK, radius - LOCK_IN).moved(math.tau * (i + 0.5) / knives - 0.4) for i in range(knives)]
    disk = Plate(Contour.circle(2 * radius), wheel.disk, (Contour.circle(2 * hub), *locks))
    bar = Plate(Contour.rectangle(start, hub, end, hub + BAR), wheel.depth)
    boss = keyed_boss(2 * hub, last - first, shaft, key_for(shaft))
    peak, moment = bench.rule(BLUNT) * cut.force, cut.side * cut.radius
    around: Keys = {"rings": ring(2 * hub), "moment_x": BLUNT.value * moment / 2, "shear_y": peak / 2}
    along: Keys = {"lines": two_lines(end - start, BAR), "shear_x": peak, "moment_x": BLUNT.value * moment}
    welded = weldment(
        "flywheel",
        made("disk", disk, steel, at(z=wheel.back)),
        made("hub", boss, steel, at(z=first)),
        made(
            "knife_bar",
            bar,
            steel,
            *(turn * at(z=-KNIFE - wheel.depth) for turn in turns),
            note="Face all bars in one setting, after welding.",
        ),
        seam(
            bench,
            "hub_weld",
            ("hub", "disk"),
            wheel.disk,
            "Weld on both sides with {leg} mm fillets, and then bore it.",
            side="both",
            running={"moment_x": moment / 2},
            **around,
        ),
        seam(
            bench,
            "knife_bar_weld",
            ("knife_bar", "disk"),
            wheel.disk,
            "Weld all round, and to the hub, with {leg} mm fillets.",
            around=True,
            running={"shear_x": cut.force, "moment_x": moment},
            **along,
        ),
    )
    # The knife's own y runs back from its edge, and its z from its face to the bar.
    flipped = Placement((tip, 0.0, 0.0), (-1.0, 0.0, 0.0), (0.0, 0.0, -1.0))
    knife = replace(knife, holes=tuple(sorted(tip - inner - each for each in holes)))
    note = "Spring steel, hardened and tempered to 48 to 55 HRC. Never weld it. Keep the knives in matched sets."
    blades = made("knife", knife, material(KNIFE_STEEL), *(turn * flipped for turn in turns), note=note)
    lines = [turn * at(inner + each, line, wheel.back) for turn in turns for each in holes]
    sheet = bench.sheet.of("knife_bolt")
    bench.sheet.heading("Knives")
    spinning = blades.mass * speed**2 * (inner + tip) / 2 * MM
    # A stalk between two bolts loads both.
    force = sheet.note("force", math.hypot(peak / 2, spinning / count), FORCE, "F", "with blunt knives, as they spin")
    BOLT.rate(sheet, force, KNIFE / 2, BAR / 2, material(KNIFE_STEEL).needs("ultimate_strength"))
    BOLT.rate_tension(sheet, BLUNT.value * cut.side * line / BAR)
    bench.sheet.check(
        "collar_grip", demand=BLUNT.value * cut.side, capacity=bench.rule(COLLAR_GRIP), dimension=FORCE, required=1.0
    )
    words, shape = (
        f"two-piece clamp collar, {shaft:g} mm bore, with sunk screws",
        Turned.cylinder(collar_diameter(shaft), COLLAR, shaft),
    )
    bench.sheet.instruct(
        "setting",
        "knives",
        "Shim the knives alike, and set the shear bar {gap} from them. Turn the flywheel by hand before you start.",
        gap=Amount(GAP.value, LENGTH),
    )
    bench.sheet.instruct(
        "maintenance", "knives", "Lock the flywheel, grind the bevels alike, and set the gap again.", every="week"
    )
    bench.sheet.instruct("maintenance", "knives", "Look for cracks, and see that every bolt is tight.", every="use")
    bench.sheet.instruct(
        "assembly", "flywheel", "Balance it on knife edges with its knives on, by drilling near the rim."
    )
    return [
        welded,
        Joint("hub_seat", "keyed", ("hub", name), keyed),
        blades,
        _countersunk(bench, lines, -wheel.back),
        bought("collar", shape, words, shape.volume * MM**3 * steel.density, at(z=first - COLLAR), at(z=last)),
        Joint("collar_grip", "clamped", ("collar", name, "hub"), MACHINE),
    ]


def _countersunk(bench: Bench, lines: list[Placement], grip: float) -> Joint:
    """Nothing may stand out of a knife's face, which passes the shear bar."""
    joint = BOLT.joint(bench, "knife_bolt", ("knife", "knife_bar", "disk"), grip, lines, own_names=True)
    return flush(joint, BOLT, "countersunk socket screw {size}, 10.9, ISO 10642", BOLT.hole / 2 + SINK - 0.1)


def flush(joint: Joint, bolt: Bolt, words: str, head: float = 0.0) -> Joint:
    """With lock nuts, and bolts that end in the far face: studs, or screws with a sunk `head` of that radius."""
    (plain, nut, washer), thread, bolting = joint.hardware, bolt.thread, joint.bolting
    assert bolting is not None
    under, radius, head = mm(thread.washer_thickness), bolt.diameter / 2, max(head, bolt.diameter / 2)
    length = 5 * math.ceil((bolting.grip + under + mm(thread.nut_height) + 4) / 5)
    shape = Turned(Contour.through([(0, -length), (radius, -length), (radius, radius - head), (head, 0), (0, 0)]))
    screw = replace(plain, shape=shape, designation=words.format(size=f"M{bolt.diameter:g} x {length}"))
    hardware = (
        screw.at(*(line * at(z=bolting.grip) for line in bolting.lines)),
        replace(nut, designation=f"all-metal lock nut M{bolt.diameter:g}, class 10, ISO 7042"),
        washer.at(*(line * at(z=-under) for line in bolting.lines)),
    )
    return replace(joint, hardware=hardware, bolting=bolting._replace(headed=False))
