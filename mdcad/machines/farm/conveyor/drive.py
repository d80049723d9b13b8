"""What turns the screw: a belt straight from a motor over the outlet, or a belt and a worm gearbox at the foot.

An engine must stand level, and a gearbox's input lies level at any incline. Sizes are in mm.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member
from mdcad.core.errors import SizeError
from mdcad.core.units import GRAVITY, LENGTH, MM, POWER, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.drives.placing import spin_of
from mdcad.machines.farm.conveyor.ends import seal_hole
from mdcad.machines.farm.conveyor.plan import PLATE, Plan
from mdcad.machines.farm.conveyor.screw import Effort, End, stub_torque
from mdcad.machines.farm.conveyor.supports import Trestles
from mdcad.machines.farm.reducer import FLANGE, RATED_SPEED, Reducer, reducers
from mdcad.machines.farm.seams import clamped, fillet
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import along_x, at, between, centered, made, ring
from mdcad.machines.modules.welding import cut_to, member, plate, seam, square
from mdcad.machines.rig.duty import Drive
from mdcad.machines.rig.head import Head, drive_head
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y, Z
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

LEAST_POWER = Rule("least_drive_power", 300.0, f"for seals, a cold gearbox and flights that rub: {OWN}", POWER)
# The tube that carries a gearbox: its diameter, wall and length. Then the plate on its end.
NECK, NECK_WALL, NECK_LENGTH, SEAT = 60.3, 5.0, 60.0, 10.0
# From a bearing unit to the guard, for its ring; the least side of a tube under a drive.
RING_ROOM, BEARER = 10.0, 40.0
# Half the least gap between two posts under a drive, for their welds.
POSTS_APART = 5.0
# For the swing of an engine's idler lever.
LEVER_ROOM = 200.0
# The head's X points against the screw, and its Y up from it.
OVER_OUTLET = Placement(x_axis=(0.0, 0.0, -1.0), z_axis=X)
OUTWARD = Placement(x_axis=(-1.0, 0.0, 0.0), z_axis=(0.0, 0.0, -1.0))


def belt_to_screw(bench: Bench, drive: Drive, plan: Plan, power: float, speed: float, bore: float) -> Head:
    down = (OVER_OUTLET.inverse() * plan.standing(0.0).inverse()).direction((0.0, 0.0, -1.0))
    return drive_head(
        bench,
        drive,
        max(power, bench.rule(LEAST_POWER)),
        speed,
        0.0,
        bore,
        1,
        shaft="head_stub",
        clear=plan.edge,
        down=down,
    )


def hub_start(head: Head, end: End) -> float:
    """Of a stub that has its ring."""
    assert end.ring is not None
    return math.ceil(end.ring + RING_ROOM + head.guard.face)


def driven(head: Head, end: End) -> End:
    start, (low, high) = hub_start(head, end), head.hub
    return end._replace(
        tip=math.ceil(start - low + 6), hub=start - (low + high) / 2, pull=abs(head.pull), key=high - low
    )


def over_outlet(bench: Bench, plan: Plan, head: Head, end: End) -> tuple[Contour, list[Member], list[Member]]:
    """The outline of the head's two plates, which reach up beside the motor; what is welded to them; and the drive."""
    base, frame = head.plate, at(z=plan.whole + hub_start(head, end)) * OVER_OUTLET
    weight, pull, height = GRAVITY * head.mass, 2 * abs(head.pull), base.y[1] - plan.edge
    zs = [plan.whole - plan.head - PLATE, plan.whole + PLATE, *(frame.origin[2] - x for x in base.x)]
    tube = member(bench, "bearer", (weight + pull) * (max(zs) - min(zs)) / 4 * MM, fits=square(BEARER, wall=2.0))
    side = mm(tube["width"])
    ear, ys = base.bottom - side, (base.y[0] + side / 2, base.y[1] - side / 2)
    # An inclined motor hangs on the two ears, and bends them flatwise.
    bent = weight * max(math.sin(plan.incline), 0.2) * height * MM / 4
    width = max(
        90.0, math.ceil(mm(6 * bent * 1.3 * bench.sheet.required / bench.material.static_strength / (PLATE * MM) ** 2))
    )
    plate(bench, "head_ear", bent, width, least=PLATE)
    left = min(ear - width, -plan.side)
    corners = [
        (plan.side, -plan.edge),
        (plan.side, plan.edge),
        (ear, plan.edge),
        (ear, base.y[1]),
        (ear - width / 2, base.y[1]),
    ]
    outline = Contour.through([*corners, (left, plan.edge), (left, 0), (-plan.side, -plan.edge)])
    bearers = made(
        "bearer", cut_to(tube, max(zs) - min(zs)), bench.material, *(at(ear + side / 2, y, min(zs)) for y in ys)
    )
    wall, force = mm(tube["wall"]), (weight + pull) * 2
    welds = [
        fillet(
            bench,
            "bearer_weld",
            ("bearer", "head_plate", "head_flange"),
            2 * side,
            wall,
            force,
            "Weld to the edges of both plates, {leg} mm.",
        ),
        fillet(
            bench,
            "drive_base_weld",
            (base.part, "bearer"),
            2 * side,
            wall,
            force,
            "Line up the pulleys, and weld to both bearers, {leg} mm.",
        ),
    ]
    return outline, [bearers, welds[0]], [_without(head.assembly, f"{head.wheel}_key").at(frame), welds[1]]


def _without(whole: Assembly, name: str) -> Assembly:
    """For a key that the stub brings itself."""
    kept = (_without(each, name) if isinstance(each, Assembly) else each for each in whole.members if each.name != name)
    return replace(whole, members=tuple(kept))


def first_reducer(plan: Plan, speed: float, torque: float, jam: float = 0.0) -> Reducer | None:
    """The smallest that passes and whose shaft enters the core. `jam` is the torque that may reach its input."""
    fitting = [each for each in reducers(RATED_SPEED.value / speed) if each.bore <= plan.screw.core_bore]
    jams = ((each, jam * each.ratio * each.efficiency) for each in fitting)
    return next(
        (each for each, peak in jams if each.passes(speed, torque, peak) and peak <= stub_torque(each.bore)), None
    )


@dataclass(frozen=True)
class Geared:
    """The gearbox hangs on the foot's plate with its worm above the screw, and is the screw's bearing there."""

    plan: Plan
    reducer: Reducer
    head: Head

    @property
    def speed(self) -> float:
        return self.head.speed / self.reducer.ratio

    @property
    def jam(self) -> float:
        return self.head.peak_torque * self.reducer.ratio * self.reducer.efficiency

    @property
    def end(self) -> End:
        middle, width = _middle(self.reducer), mm(self.reducer.row.width)
        return End("foot_stub", self.reducer.bore, middle, middle + width / 2 - 2, middle, key=width - 24)

    @property
    def _hub_start(self) -> float:
        """From the input's shoulder. The guard's back lies between, and the shaft's tip stays within the hub."""
        return max(self.head.guard.face + 1, mm(self.reducer.row.input_length) + self.head.hub[0] - 4)

    def frame(self, height: float) -> Placement:
        """The head's, in the world. Its source stands behind the foot."""
        row = self.reducer.row
        shoulder = at(-mm(row.length) / 2, mm(row.center_distance), -_middle(self.reducer))
        x, y, z = (self.plan.standing(height) * shoulder).origin
        return Placement((x, y - self._hub_start, z), Y, Z)

    def parts(self, bench: Bench, effort: Effort, stub: Placement, label: str) -> tuple[list[Member], list[Member]]:
        """What is welded to the foot, and the gearbox on it. `stub` places its shaft, which `label` has rated."""
        reducer, steel, face = self.reducer, bench.material, PLATE + NECK_LENGTH + SEAT
        load = GRAVITY * reducer.row.mass + 2 * abs(self.head.pull) + effort.weight
        reducer.rate(bench.sheet.of("gearbox"), effort.speed, effort.torque, effort.jam, effort.weight)
        engaged = reducer.row.input_length - self._hub_start * MM
        bench.sheet.limit(
            "gearbox_pulley_seat",
            demand=0.55 * (self.head.hub[1] - self.head.hub[0]) * MM,
            capacity=engaged,
            dimension=LENGTH,
        )
        moment, side = load * _middle(reducer) * MM, max(mm(reducer.row.flange), 2 * reducer.spots[-1].real + 30)
        loads: Keys = {"rings": ring(NECK), "torque": effort.jam, "moment_x": moment, "shear_y": load}
        welded: list[Member] = [
            made(
                "gearbox_neck",
                cut_to(Section.circle(NECK * MM, NECK_WALL * MM), NECK_LENGTH),
                steel,
                at(z=SEAT - face),
                note="Drill two 8 mm holes in its underside, by which dust falls out.",
            ),
            made("gearbox_seat", Plate(centered(side, side), SEAT, (seal_hole(reducer.bore),)), steel, at(z=-face)),
            seam(bench, "gearbox_neck_weld", ("gearbox_neck", "foot_plate", "gearbox_seat"), NECK_WALL, **loads),
        ]
        frame = at(z=-face) * OUTWARD
        lines = [at(each.real, each.imag, SEAT - face) * OUTWARD for each in reducer.spots]
        circle = reducer.row.bolt_circle
        bolts = clamped(
            bench,
            "gearbox_bolt",
            ("gearbox", "gearbox_seat"),
            Bolt(mm(reducer.row.bolt)),
            (SEAT, FLANGE),
            lines,
            effort.jam / (2 * circle) + load / 4,
            pull=moment / circle,
        )
        box = reducer.part(bench, "gearbox", reducer.shape(1, spin_of(frame, stub)), frame)
        return welded, [box, bolts, Joint("gearbox_bore", "keyed", ("gearbox", "foot_stub"), label)]

    def lowest(self) -> float:
        """The least height of the casing's origin, for the drive to clear the floor and its skids."""
        z, row = self.frame(0.0).origin[2], self.reducer.row
        corners = (
            complex(-_middle(self.reducer) - mm(row.width) / 2, -mm(each)) for each in (row.bottom, row.flange / 2)
        )
        under = min(
            z + self.head.guard.outline.bounds[1],
            z + self.head.plate.bottom - 2 * BEARER - 20,
            *map(self.plan.height, corners),
        )
        return 2 * BEARER - under

    def stand(self, bench: Bench, trestles: Trestles, height: float) -> tuple[list[Member], list[Member], float]:
        """Skids and posts, in the frame of the foot's trestle; what stands on them, in the world's; and their reach."""
        head, steel, sill, frame = self.head, bench.material, trestles.side, self.frame(height)
        own = trestles.frame(0).inverse() * frame
        x, y, top = (own * at(z=head.plate.bottom)).origin
        sway, like = 2 * abs(head.pull) + 0.3 * GRAVITY * head.mass, {"width": sill * MM, "height": sill * MM}
        # They are of the trestles' tube, unless two of that would not stand side by side under the base.
        room = (head.plate.x[1] - head.plate.x[0]) / 2 - POSTS_APART
        sizes: Keys = {**like, "wall": trestles.wall * MM} if sill <= room else {"fits": square(room - 20, room, 3)}
        tube = member(bench, "drive_post", sway / 4 * (top - min(sill, room) - head.plate.bottom) * MM, **sizes)
        side, wall = mm(tube["width"]), mm(tube["wall"])
        xs, ys = (
            [start + each[0] + side / 2, start + each[1] - side / 2]
            for start, each in ((x, head.plate.x), (y, head.plate.y))
        )
        half, end = max(map(abs, xs)) + side / 2 + 60, ys[1] + side / 2
        tall, wall = top - side, min(wall, trestles.wall)
        members: list[Member] = [
            made(
                "skid",
                cut_to(tube, end - sill / 2),
                steel,
                *(between((x, sill / 2, side / 2), (x, end, side / 2)) for x in xs),
            ),
            made("rear_sill", cut_to(trestles.leg, 2 * half), steel, along_x(-half, end + sill / 2, sill / 2)),
            made("drive_post", cut_to(tube, tall), steel, *(at(x, y, side) for x in xs for y in ys)),
            fillet(
                bench,
                "skid_weld",
                ("skid", "trestle_1_sill", "rear_sill"),
                side,
                wall,
                sway * tall / side / 4,
                "Weld all round, {leg} mm.",
            ),
            fillet(
                bench,
                "drive_post_weld",
                ("drive_post", "skid"),
                4 * side / 3,
                wall,
                sway * (tall - head.plate.bottom) / side / 4,
                "Weld all round, {leg} mm.",
            ),
        ]
        places = [trestles.frame(0) * at(way * (half - 25), end + sill / 2) for way in (-1, 1)]
        weld = fillet(
            bench,
            "drive_base_weld",
            (head.plate.part, "drive_post"),
            2 * side,
            wall,
            sway,
            "Line up the pulleys, and weld to the posts, {leg} mm.",
        )
        return members, [trestles.anchored("rear_sill", places), head.assembly.at(frame), weld], half


def _middle(reducer: Reducer) -> float:
    """Of the gearbox, from the inner face of the foot's plate."""
    return PLATE + NECK_LENGTH + SEAT + mm(reducer.row.stand_off)


def through_gearbox(bench: Bench, drive: Drive, plan: Plan, power: float, running: float, speed: float) -> Geared:
    """`power` starts the screw, and `running` turns it. An engine may be strong enough to need a larger gearbox."""

    def head_for(own: Bench, reducer: Reducer) -> Head:
        row = reducer.row
        worm = complex(-_middle(reducer), mm(row.center_distance))
        # The source keeps behind the hopper's wall where that is as high as an engine.
        rise = max(0.0, plan.height(worm) + 400 - plan.height(complex(0, plan.edge)))
        wall = plan.ahead(complex(0, plan.edge)) - rise / math.tan(plan.slope)
        clear = max(mm(row.width), mm(row.flange), plan.ahead(worm) - wall - 60)
        clear += LEVER_ROOM * (drive.prime.kind == "engine")
        needs = (max(power / reducer.efficiency, own.rule(LEAST_POWER)), speed * reducer.ratio, 0.0, mm(row.input), 1)
        return drive_head(own, drive, *needs, shaft="gearbox", clear=clear)

    spared = drive.prime.kind == "engine" and not plan.screw.trough

    def selected(jam: float) -> Reducer:
        if not (found := first_reducer(plan, speed, running / speed, jam)):
            way = "Lower the capacity" + ", or use a motor, which needs no gearbox" * spared
            raise SizeError(f"no gearbox that is listed fits {plan.screw}, and takes its load and its speed. {way}.")
        return found

    options = bench.sheet.pinned("gearbox", reducers(RATED_SPEED.value / speed))
    reducer = options[0] if len(options) == 1 else selected(head_for(bench.scratch(), selected(0.0)).peak_torque)
    bench.sheet.chose("gearbox", reducer)
    return Geared(plan, reducer, head_for(bench, reducer))
