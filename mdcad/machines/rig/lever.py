"""The parts of an engine's clutching idler: wheel, arm, pivot, lever and the pin that holds it on. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.units import ANGLE, FORCE, LENGTH, MM, MPA, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.drives.laid import Drive
from mdcad.machines.modules.guard import BACK, SIDE_GAP, Circle, Opening
from mdcad.machines.modules.placing import at, bought, in_plane, made, point, ring
from mdcad.machines.modules.welding import seam
from mdcad.machines.rig.idler import LEAST_SLACK, Idler
from mdcad.machines.rig.room import Room, Span
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import joints, take_ups
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import BarHole, Plate, Turned

HAND = Rule("most_lever_force", 300.0, f"for a pull with both hands: {OWN}", FORCE)
PIN_YIELD = Rule("clevis_pin_yield", 350 * MPA, f"of a free-cutting steel: {RECALLED}", STRESS)
NAME = "idler"
# The thickness of the lever, the pin's diameter and its height above the pivot, a hand's grip, and a hole's play.
LEVER, PIN, LATCH, GRIP, PLAY = 8.0, 12.0, 200.0, 150.0, 0.5
RING = 1.0


class Sizes(NamedTuple):
    pivot: float
    axle: float
    arm: float
    width: float


@dataclass(frozen=True)
class Lever:
    """`face` is the x of the belts' inboard side, and `side` the sign of the way outboard."""

    idler: Idler
    drive: Drive
    face: float
    force: float
    torque: float
    sizes: Sizes
    bearing: str
    label: str

    @property
    def side(self) -> int:
        return self.drive.side

    @property
    def depth(self) -> float:
        """Outboard of `face`, to the far side of the arm."""
        return self.drive.width + 6 + self.sizes.arm

    @property
    def circles(self) -> list[Circle]:
        """All that moves inside the guard."""
        wheel = [(self.idler.lifted(share), self.idler.radius) for share in (0.0, 0.5, 1.0)]
        return [*wheel, (self.idler.pivot, self.sizes.width / 2)]

    @property
    def opening(self) -> Opening:
        return Opening(self.idler.pivot, self.sizes.pivot)

    @property
    def reach(self) -> float:
        """The z to which its post must rise."""
        return self.idler.pivot.imag + LATCH + 30

    def swept(self, place: complex, margin: float) -> bool:
        """Whether the lever passes that near to it."""
        steps = (1j * cmath.rect(1, self.idler.lift * step / 8) for step in range(9))
        own = ((place - self.idler.pivot) / way for way in steps)
        return any(
            each.real > -margin - 25 and abs(each.imag) < margin + self.sizes.width / 2 + 5 + abs(each) / 16
            for each in own
        )

    def rooms(self, x: float) -> list[Room]:
        """Behind a post at that x, for the collar and for drawing the pin."""
        y, z = self.idler.pivot.real, self.idler.pivot.imag
        return [Room((x - 130, x + 130), (y - 20, y + 20), (each - 25, each + 25)) for each in (z, z + LATCH)]


def size_lever(bench: Bench, drive: Drive, idler: Idler, face: float, speed: float, life: float) -> Lever:
    """`speed` is the engine's."""
    sheet, belts = bench.sheet.of(NAME), drive.result.worksheet
    sheet.heading("The clutching idler")
    sheet.note("diameter", 2 * idler.radius * MM, LENGTH, "D")
    slack = sheet.note("slack", idler.slack * MM, LENGTH, source="in the belt, when the idler is lifted")
    remedy = "The strands lie too close for an idler. Give the drive larger pulleys."
    sheet.limit("slack", demand=bench.rule(LEAST_SLACK), capacity=slack, dimension=LENGTH, remedy=remedy)
    tension = sheet.note(
        "strand_tension", belts["belts"] * belts["static_tension"], FORCE, "T", "of all belts, at rest"
    )
    force = sheet.step(take_ups.idler_force, tension, sheet.note("wrap", idler.wrap, ANGLE, "beta"), name="force")
    torque = sheet.step(joints.cantilever_moment, force, idler.leverage * tension / force * MM, name="torque")
    turning = speed * drive.radii[0] / idler.radius
    loads: Keys = {"radial_load": force, "speed": turning, "life": life, "safety_factor": 1, "light_load": "warn"}
    named = [{"designation": f"{each}-2RS"} for each in ("6203", "6204", "6304", "6305")]
    bearing = bench.size(f"{NAME}_bearing", RollingBearing, options=named, material=None, **loads)
    # No belt presses an idler hard enough to keep a fast ball from skidding. It is a part that wears.
    bench.answer(f"{NAME}_bearing_minimum_load")
    bench.sheet.instruct("maintenance", NAME, "Spin it by hand, and renew it if it is rough or loose.", every="season")
    overhang, axle = (drive.width / 2 + 6) * MM, mm(bearing["bore"])
    sheet.check(
        "axle_bending",
        demand=sheet.step(take_ups.pin_stress, force * overhang, 0.0, axle * MM, name="axle_stress"),
        capacity=bench.material.static_strength,
        dimension=STRESS,
    )
    bending = force * (drive.width / 2 + 50) * MM

    def rate_pivot(diameter: float, sheet: Worksheet) -> None:
        stress = sheet.step(take_ups.pin_stress, bending, torque, diameter * MM, name="pivot_stress")
        sheet.check("pivot_yield", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)

    pivot = sheet.select((20.0, 25.0, 30.0), rate_pivot, "pivot")
    rate_pivot(pivot, sheet)
    width = pivot + 20
    twist = force * overhang

    def rate_arm(thickness: float, sheet: Worksheet) -> None:
        stress = sheet.step(take_ups.arm_stress, torque, twist, width * MM, thickness * MM, name="arm_stress")
        sheet.check("arm_yield", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)

    arm = sheet.select((8.0, 10.0, 12.0, 15.0, 20.0), rate_arm, "arm")
    rate_arm(arm, sheet)
    stress = sheet.step(take_ups.arm_stress, torque, 0.0, (width + 10) * MM, LEVER * MM, name="lever_stress")
    sheet.check("lever_yield", demand=stress, capacity=bench.material.static_strength, dimension=STRESS)
    return Lever(
        idler, drive, face, force, torque, Sizes(pivot, axle, arm, width), str(bearing.trial.size), bearing.label
    )


def lever_holes(lever: Lever, base: float) -> tuple[BarHole, ...]:
    """In its post, which starts at that z."""
    z = lever.idler.pivot.imag - base
    return BarHole(z, lever.sizes.pivot + PLAY, "x"), BarHole(z + LATCH, PIN + PLAY, "x")


def lever_parts(bench: Bench, lever: Lever, post: str, faces: Span, over: float) -> list[Member]:
    """`faces` are the x of that post. The lever's grip stands above the z `over`."""
    idler, sizes, side, steel, sheet = lever.idler, lever.sizes, lever.side, bench.material, bench.sheet.of(NAME)
    inner, outer = faces[::side]
    handle = lever.face - side * (SIDE_GAP + BACK + 2)
    length = round(max(over - idler.pivot.imag + GRIP, LATCH + GRIP, mm(lever.torque / bench.rule(HAND))), -1)
    sheet.heading("The idler's lever")
    sheet.note("lever_length", length * MM, LENGTH, "l")
    sheet.note("lever_force", lever.torque / (length * MM), FORCE, "F", "at the most, to press it on")
    pull, gap = lever.torque / (LATCH * MM), abs(handle - outer) - LEVER
    stress = sheet.step(take_ups.pin_stress, pull * (gap + LEVER / 2) * MM, 0.0, PIN * MM, name="pin_stress")
    sheet.check("pin_bending", demand=stress, capacity=PIN_YIELD.value, dimension=STRESS)
    bench.rule(PIN_YIELD)

    def lying(at: complex, first: float, second: float, angle: float = 0.0) -> Placement:
        return in_plane(at, angle, min(first, second))

    def bar(run: float, width: float, thickness: float, *holes: Contour) -> Plate:
        return Plate(Contour.rectangle(-width / 2, -width / 2, run, width / 2), thickness, holes)

    reach, far = idler.at - idler.pivot, lever.face + side * lever.depth
    near, tail = far - side * sizes.arm, inner - side * 16
    wheel_x = (lever.face - side * 2, lever.face + side * (lever.drive.width + 4))
    eye = Contour.circle(sizes.pivot)
    arm = bar(abs(reach) + sizes.width / 2, sizes.width, sizes.arm, eye, Contour.circle(sizes.axle, abs(reach)))
    grip = bar(length, sizes.width + 10, LEVER, eye, Contour.circle(PIN + PLAY, LATCH))
    # From the arm's far side inboard: the axle, with the groove of the wheel's circlip.
    run, radius = abs(far - wheel_x[0]), sizes.axle / 2
    groove = [(radius, run), (radius - 0.5, run), (radius - 0.5, run + RING), (radius, run + RING), (radius, run + 4)]
    axle = Turned(Contour.through([(0, 0), (radius, 0), *groove, (0, run + 4)]), ((sizes.axle, "g6"),))
    inboard = Placement((far, idler.at.real, idler.at.imag), (0.0, 1.0, 0.0), (-side, 0.0, 0.0))
    name, note = f"{NAME}_", "Weld all round on both faces with {leg} mm fillets."
    # Each of two rings takes half.
    turned: Keys = {"rings": ring(sizes.pivot), "torque": lever.torque / 2, "shear_y": lever.force / 2}
    welds = [
        seam(bench, f"{name}pivot_weld", (f"{name}arm", f"{name}pivot"), LEVER, note, side="both", **turned),
        seam(
            bench,
            f"{name}axle_weld",
            (f"{name}axle", f"{name}arm"),
            sizes.arm,
            "Weld all round on the arm's far side with a {leg} mm fillet.",
            rings=ring(sizes.axle),
            shear_y=lever.force,
            at=point(0, 0, lever.drive.width / 2 + 6),
        ),
    ]
    last = "Weld it on last, upright, with the pivot through the guard's back and the idler pressing the belt."
    welds.append(replace(welds[0], name=f"{name}lever_weld", parts=(f"{name}lever", f"{name}pivot"), note=last))
    crank = weldment(
        f"{name}crank",
        made(
            f"{name}pivot",
            Turned.cylinder(sizes.pivot, abs(far + side * 5 - tail)),
            steel,
            lying(idler.pivot, far + side * 5, tail),
        ),
        made(f"{name}arm", arm, steel, lying(idler.pivot, near, far, cmath.phase(reach))),
        made(f"{name}axle", axle, steel, inboard),
        made(f"{name}lever", grip, steel, lying(idler.pivot, handle, handle - side * LEVER, math.pi / 2)),
        *welds,
    )
    wide = abs(wheel_x[1] - wheel_x[0])
    wheel = Turned.cylinder(2 * idler.radius, wide, sizes.axle)
    words = f"flat idler pulley, {2 * idler.radius:g} x {wide:g} mm, on a bearing {lever.bearing}"
    clip, collar = (
        Turned.cylinder(sizes.axle + 6, RING, sizes.axle - 1),
        Turned.cylinder(sizes.pivot + 14, 14, sizes.pivot),
    )
    spacer = Turned.cylinder(sizes.pivot + 8, gap - PLAY, sizes.pivot + PLAY)
    moving = assembly(
        NAME,
        crank,
        bought(f"{name}wheel", wheel, words, 0.4 * wheel.volume * 7.85e-6, lying(idler.at, *wheel_x), goods="pulley"),
        Joint(f"{name}wheel", "bearing", (f"{name}wheel", f"{name}axle"), lever.label),
        bought(f"{name}circlip", clip, f"circlip {sizes.axle:g} mm, DIN 471", 0.002, inboard * at(z=run)),
        Joint(f"{name}circlip", "fitted", (f"{name}circlip", f"{name}axle"), None),
        made(f"{name}spacer", spacer, steel, lying(idler.pivot, outer, outer + side * (gap - PLAY))),
        Joint(f"{name}spacer", "fitted", (f"{name}spacer", f"{name}pivot"), None, PLAY),
        bought(
            f"{name}collar",
            collar,
            f"set collar {sizes.pivot:g} mm",
            0.06,
            lying(idler.pivot, inner, inner - side * 14),
        ),
        Joint(f"{name}collar", "fitted", (f"{name}collar", f"{name}pivot"), None),
        Joint(f"{name}pivot", "pinned", (f"{name}pivot", post), MACHINE, PLAY),
    )
    about = in_plane(idler.pivot)
    swings = [about * Placement.turned(share * idler.lift) * about.inverse() for share in (0, 1, 0, 1, 0, 0.5)]
    shank = abs(handle - inner)
    pin = Turned(Contour.through([(0, -4), (9, -4), (9, 0), (PIN / 2, 0), (PIN / 2, shank), (0, shank)]))
    place = Placement((inner, idler.pivot.real, idler.pivot.imag + LATCH), (0.0, 1.0, 0.0), (side, 0.0, 0.0))
    latch = assembly(
        f"{name}latch",
        bought(f"{name}pin", pin, f"clevis pin {PIN:g} x {math.floor(shank)} mm, with an R-clip", 0.1, place),
        Joint(f"{name}pin", "pinned", (f"{name}pin", post, f"{name}lever"), MACHINE, PLAY),
    )
    start = "Start the engine with the lever let go. Then pull it slowly upright, and put in its pin and clip."
    sheet.instruct("setting", "clutch", start)
    sheet.instruct("tension", "clutch", "Set the belt's tension with the lever pinned upright.")
    sheet.instruct(
        "hazard", "clutch", "A slack belt can still drag. Stop the engine before you reach into the machine."
    )
    return [moving.swinging(swings), replace(latch, supple=True)]
