"""Sizes the tail's hinge and stops, its spring, and the posts on which spring and wire pull. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from mdcad.core.materials import material, usual
from mdcad.core.units import FORCE, MM, STRESS, TORQUE, mm
from mdcad.elements.joints.weld import Weld
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Sized
from mdcad.machines.modules.links import BRONZE, PIN_STEEL
from mdcad.machines.modules.placing import ring
from mdcad.machines.modules.springs import Coil, tension_spring
from mdcad.machines.modules.welding import plate, round_bar
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.plan import FOLD
from mdcad.machines.wind.mill.vane import Boom
from mdcad.machines.wind.mill.wires import EFFICIENCY, Wire
from mdcad.mechanics import joints
from mdcad.mechanics.solve import integral, round_up

STOP_SHOCK = Rule("stop_shock_factor", 2, f"on the steady moment of the storm: {OWN}")
GREASED = Rule("greased_bronze_friction", 0.1, RECALLED)
MOST_FRICTION = Rule(
    "most_friction_share", 0.2, f"of the tail's preload, in its hinge and again in the head's bearings: {OWN}"
)
# The rubber on the stop pin, the gap between boom and plate, and the hinge's washer.
RUBBER, GAP, WASHER = 8.0, 8.0, 3.0
# At the hinge, from the folded boom on to the sheave.
WIRE_ANGLE = math.radians(38)
EYES, POSTS = (12, 15, 20, 25, 30, 40, 50, 60), (12, 14, 16, 20, 25, 30, 35, 40, 50, 60, 70)


class Hinge(NamedTuple):
    """It stands at `x`, and the boom rests at the angle `rest`. `anchor` and `sheave` are places on the head.

    Along the boom the stop pin lies at `reach`, and the post of spring and wire at `far`. Their levels count from the
    boom's top. The hinge's eyes are `tall` apart. In SI, `force` is on the stops, `lifting` on each eye from the tail's
    weight, and `spring` and `pull` are those of spring and wire when it is folded. `moments` bend the post on the boom
    and those on the plate.
    """

    x: float
    rest: float
    anchor: complex
    sheave: complex
    reach: float
    far: float
    spring_z: float
    wire_z: float
    tall: float
    eye: float
    thick: float
    pin: Sized
    stop: Sized
    post: Sized
    coil: Coil
    wire: Wire
    force: float
    lifting: float
    spring: float
    pull: float
    moments: tuple[float, float]

    def end(self, fold: float) -> complex:
        """Where the boom's post stands."""
        return self.x + cmath.rect(self.far, self.rest + fold)


def size_hinge(bench: Bench, loads: Loads, boom: Boom, mast: float, brake: float) -> Hinge:
    plan, sheet, side = loads.plan, bench.sheet, boom.side
    diameter, spring, rest = mm(plan.diameter), plan.spring, -plan.eager.preset
    x, reach, far = math.ceil(mast / 2 + 0.71 * side + 8), round_up(0.07 * diameter + 30, 10), mm(spring.post)
    sheet.heading("Tail")
    stopping = max(bench.rule(STOP_SHOCK) * loads.stop_moment, boom.broadside)
    force = sheet.note("stop_force", stopping / (reach * MM), FORCE, source="on the pin that meets the stops")
    lengths, (least, most) = mm(1) * spring.lengths, spring.forces[[0, -1]].tolist()
    coil = tension_spring(bench, "tail_spring", least, most, lengths[-1] - lengths[0], lengths[0] - 100, False)

    eye = next(each for each in EYES if each >= min(force / 1100, EYES[-1]))
    sheave = cmath.rect(round_up(max(0.055 * diameter + 30, 1.7 * side + 30), 5), rest + FOLD + WIRE_ANGLE)
    folded = cmath.rect(far, rest + FOLD)
    pull = float(plan.hinge[-1]) / (abs((folded.conjugate() * sheave).imag) / abs(folded - sheave) * MM)
    sheet.note("tail_wire_force", pull, FORCE, source="that holds the tail folded against its spring")
    # Below the boom's underside. Spring and wire both pull its post toward the hinge.
    wire, holed = Wire.holding(bench, (pull + brake) / EFFICIENCY.value), coil.stem + 1
    apart = max(coil.outside / 2 + 12, math.ceil((holed + wire.diameter) / 2 + 2 * wire.post_hole + 2))
    drops, above = (coil.outside / 2 + 8, coil.outside / 2 + 8 + apart), WASHER + eye + side
    moments = ((most * drops[0] + pull * drops[1]) * MM, max(most * (above + drops[0]), pull * (above + drops[1])) * MM)
    # The wire turns down at the sheave, and so also bends the plate about the mast.
    bending = math.hypot(moments[1], pull * (abs(x + sheave) - mast / 2) * MM)
    # A horn of the plate is a cantilever in its own plane, 0.6 times as long as the stop pin is far from the hinge, and
    # half as wide. This is its stress times its thickness.
    horn = math.hypot(6 * 0.6 / 0.5**2, 3.5) * force / (reach * MM)
    thinnest_plate = max(force / 2500, mm(sheet.required * horn / bench.material.static_strength))
    thick = mm(plate(bench, "stop_plate", bending, reach / 2, least=thinnest_plate)["height"])
    welds = ((moments[0], most + pull, 2 * mm(boom.box["wall"])), (moments[1], 0.0, thick))
    posts = sheet.pinned("least_post", POSTS)
    strength, at_hole = bench.material.static_strength, pull * apart * MM
    drilled = (
        each
        for each in posts
        if each >= max(1.7 * holed, 1.4 * wire.post_hole)
        and sheet.required * _stress_at_hole(at_hole, each, holed) <= strength
    )
    thinnest = next((each for each in drilled if all(_welds_on(bench, each, *weld) for weld in welds)), posts[-1])
    sheet.chose("least_post", thinnest)
    post = round_bar(bench, "spring_post", max(moments), thinnest)
    stress = _stress_at_hole(at_hole, mm(post["diameter"]), holed)
    sheet.check("spring_post_hole", demand=stress, capacity=strength, dimension=STRESS)

    stop = round_bar(bench, "stop_pin", force * (GAP + thick / 2) * MM, 16)
    pin = round_bar(bench, "hinge_pin", 1.4 * force * ((eye + thick) / 4 + WASHER) * MM, 16, usual(PIN_STEEL))
    sheet.check("stop_horn", demand=horn / (thick * MM), capacity=bench.material.static_strength, dimension=STRESS)

    allowed, friction = bench.rule(MOST_FRICTION) * plan.preload, bench.rule(GREASED) * pin["diameter"]
    spare = max(allowed - 0.75 * friction * boom.weight, allowed / 4)
    tall = round_up(max(side + drops[1] + 50, mm(friction * boom.tipping / spare)), 10)
    lifting = boom.tipping / ((tall + eye) * MM)
    sheet.limit("hinge_friction", demand=friction * (lifting + 0.75 * boom.weight), capacity=allowed, dimension=TORQUE)
    pressure = sheet.step(joints.bearing_pressure, force + lifting, pin["diameter"], eye * MM, name="hinge_pressure")
    sheet.check("hinge_bush", demand=pressure, capacity=material(BRONZE).static_strength, dimension=STRESS)
    return Hinge(
        x=x,
        rest=rest,
        anchor=x + cmath.rect(mm(spring.anchor), rest - spring.angle),
        sheave=x + sheave,
        reach=reach,
        far=far,
        spring_z=-side - drops[0],
        wire_z=-side - drops[1],
        tall=tall,
        eye=eye,
        thick=thick,
        pin=pin,
        stop=stop,
        post=post,
        coil=coil,
        wire=wire,
        force=force,
        lifting=lifting,
        spring=most,
        pull=pull,
        moments=moments,
    )


def _stress_at_hole(moment: float, post: float, hole: float) -> float:
    """In a round post that is bent along its cross hole, which leaves two segments of it."""
    if hole >= post:
        return math.inf
    second = 4 / 3 * integral(lambda x: (post**2 / 4 - x**2) ** 1.5, hole / 2, post / 2)
    return moment * math.sqrt(post**2 - hole**2) / 2 / (second * MM**3)


def _welds_on(bench: Bench, post: float, moment: float, shear: float, thickness: float) -> bool:
    """Whether a fillet around a post of that diameter holds it."""
    trial = bench.scratch()
    trial.size("seam", Weld, rings=ring(post), thickness=thickness * MM, moment_x=moment, shear_x=shear)
    return trial.sheet.passed
