"""The hinged tail, with its stops, its spring and the wire that pulls it in. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.materials import material, usual
from mdcad.core.units import FORCE, LENGTH, MM, Amount, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.links import BRONZE, BUSH, PIN_END, PIN_STEEL, PROUD, bush, split_pinned
from mdcad.machines.modules.placing import (
    all_round,
    along_x,
    around,
    at,
    bought,
    centered,
    hull,
    listed,
    made,
    placed,
    polygon,
    ring,
)
from mdcad.machines.modules.welding import box_end, cut_to, seam
from mdcad.machines.wind.mill import studies
from mdcad.machines.wind.mill.hinge import RUBBER, WASHER, Hinge, size_hinge
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.plan import FOLD
from mdcad.machines.wind.mill.vane import Boom, boom_and_vane
from mdcad.machines.wind.mill.wires import EYE_PLAY, Wire
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BarHole, Plate, Turned

# For each swung pose, the tail's fold. Their number shares no factor with that of the head's yaws.
SWINGS = [FOLD * i / 6 for i in range(7)]
# The envelope of the pulley block.
BLOCK, BLOCK_HEIGHT = 40.0, 30.0


class Tail(NamedTuple):
    """`frame` is welded on the mast, down to z = `bottom`. The `wire` goes down from the point `sheave`.

    It folds the tail over `travel` mm, with a `pull` in N at the end.
    """

    frame: list[Member]
    fitted: list[Member]
    bottom: float
    sheave: tuple[float, float, float]
    travel: float
    pull: float
    wire: Wire


def tail(bench: Bench, loads: Loads, mast: float, mast_wall: float, top: float, brake: float) -> Tail:
    """All of it lies below z = `top`. The wire from the ground also sets the `brake`, with that force."""
    boom = boom_and_vane(bench, loads)
    hinge = size_hinge(bench, loads, boom, mast, brake)
    under, thin, wire, sheave = top - hinge.thick, mm(hinge.post["diameter"]), hinge.wire, hinge.sheave
    # The tail's own frame has its origin on the hinge, level with the boom's top.
    level = under - WASHER - hinge.eye
    lower = level - hinge.tall - hinge.eye - WASHER - hinge.thick
    bore, ends, preload = mm(hinge.pin["diameter"]), list(map(hinge.end, SWINGS)), float(loads.plan.spring.forces[0])
    spring = hinge.coil.part("tail_spring", preload, abs(ends[0] - hinge.anchor) - thin)
    run, foot = abs(ends[0] - sheave), level + hinge.wire_z - BLOCK_HEIGHT / 2
    wire.rate(bench, "tail_wire", hinge.pull)
    held = round_up(2 * hinge.pull, 500) / 1000
    pin, split_pins = split_pinned("hinge_pin", cut_to(hinge.pin, top - lower + 2 * PIN_END), both=True)
    hooked = f"Its hook goes around the anchor of {thin:g} mm. Its eye bolt goes through the boom's post, to two nuts."
    shackles = (
        f"shackle with a {wire.post_hole - 1:g} mm pin and jaws of {thin:g} mm or wider: one for the pulley block, and "
        "one for the wire on the boom's post"
    )
    frame, kept = _on_mast(bench, boom, hinge, mast, mast_wall, (under, level, lower))
    fitted: list[Member] = [
        _swinging(bench, boom, hinge).swinging(
            [at(hinge.x, 0, level) * Placement.turned(hinge.rest + fold) for fold in SWINGS]
        ),
        made(
            "hinge_pin",
            pin,
            hinge.pin.trial.materials.get("material", usual(PIN_STEEL)),
            at(hinge.x, 0, lower - PIN_END),
            note="Bright bar, h9 or closer.",
        ),
        split_pins,
        made(
            "hinge_washer",
            Turned.cylinder(min(round(2.2 * bore), boom.side), WASHER, bore + 0.5),
            material(BRONZE),
            at(hinge.x, 0, under - WASHER),
            at(hinge.x, 0, lower + hinge.thick),
        ),
        Joint("hinge_pin", "pinned", ("hinge_pin", "stop_plate", "hinge_lug", "hinge_washer"), hinge.pin.label, 0.3),
        _pointing("spring_line", spring, hinge.anchor, ends, thin / 2, level + hinge.spring_z),
        Joint("tail_spring", "pinned", ("tail_spring", "spring_anchor", "spring_post"), MACHINE, EYE_PLAY, note=hooked),
        listed("shackle", shackles, 1.2e-4 * wire.post_hole**3, 2),
        kept,
        bought(
            "sheave",
            Turned.cylinder(BLOCK, BLOCK_HEIGHT),
            f"swivel pulley block for {wire.diameter:g} mm wire rope, working load {held:g} kN",
            0.01 * wire.diameter**2,
            at(sheave.real, sheave.imag, foot),
        ),
        _pointing("wire_line", wire.part("tail_wire", run - BLOCK / 2), sheave, ends, BLOCK / 2, level + hinge.wire_z),
        Joint("tail_wire", "pinned", ("tail_wire", "sheave", "spring_post"), MACHINE),
        Joint("sheave", "pinned", ("sheave", "sheave_post"), hinge.post.label),
    ]
    bench.sheet.instruct(
        "setting",
        "tail spring",
        "Tighten its eye bolt until a pull of {force} across the boom, {reach} from the hinge, just lifts the tail off "
        "its stop. More tension makes it furl later.",
        force=Amount(loads.plan.preload / loads.plan.tail_length, FORCE),
        reach=Amount(loads.plan.tail_length, LENGTH),
    )
    bench.sheet.study(
        studies.hinge_plates, hinge, bench.results["stop_plate"], boom.weight, bench.material.static_strength
    )
    return Tail(frame, fitted, lower, (sheave.real, sheave.imag, foot), run - abs(ends[-1] - sheave), hinge.pull, wire)


def _swinging(bench: Bench, boom: Boom, hinge: Hinge) -> Assembly:
    """The tail in its own frame."""
    steel, side, eye, tall, thick = bench.material, boom.side, hinge.eye, hinge.tall, hinge.thick
    wall, bore, stop, far = mm(boom.box["wall"]), mm(hinge.pin["diameter"]), mm(hinge.stop["diameter"]), hinge.far
    eyes, seat, end = [at(), at(z=-tall - eye)], bore + 2 * BUSH, hinge.wire_z + hinge.wire.diameter / 2
    bar = cut_to(boom.box, mm(boom.box["length"]) - side / 2)
    for_eye_bolt = BarHole(hinge.spring_z - end, hinge.coil.stem + 1, "x")
    in_line = "Hold both on one bar of that size as you weld them, so that their holes stay in line."
    body = weldment(
        "tail_weldment",
        made(
            "boom",
            replace(bar, holes=(BarHole(hinge.reach - side / 2, stop, "x"),)),
            boom.box.part.material,
            along_x(side / 2, 0, -side / 2),
        ),
        made("hinge_post", cut_to(boom.box, tall), steel, at(z=-tall)),
        made(
            "hinge_eye",
            Plate(centered(side, side), eye, (Contour.circle(seat),), ((seat, "H7"),)),
            steel,
            *eyes,
            note=in_line,
        ),
        made(
            "stop_pin",
            cut_to(hinge.stop, PROUD + side + eye + WASHER + thick),
            steel,
            at(hinge.reach, 0, -side - PROUD),
        ),
        made(
            "spring_post",
            replace(cut_to(hinge.post, -end - side), holes=(_shackle_hole(hinge), for_eye_bolt)),
            steel,
            at(far, 0, end),
            note=f"It hangs under the boom, {far:g} mm from the hinge, with its upper hole along the boom.",
        ),
        box_end(
            bench,
            "boom_weld",
            ("boom", "hinge_post"),
            boom.box,
            "Flush with the top of the post.",
            moment_x=boom.tipping,
            shear_x=hinge.force,
            shear_y=boom.weight,
        ),
        seam(
            bench,
            "hinge_eye_weld",
            ("hinge_eye", "hinge_post"),
            wall,
            lines=all_round(side, side),
            shear_x=hinge.force + hinge.lifting,
        ),
        seam(
            bench,
            "stop_pin_weld",
            ("stop_pin", "boom"),
            max(2 * wall, stop / 4),
            "Weld all round where it passes each wall of the boom, with a {leg} mm fillet.",
            rings=ring(stop) + ring(stop + 0.1),
            shear_x=hinge.force,
        ),
        seam(
            bench,
            "spring_post_weld",
            ("spring_post", "boom"),
            2 * wall,
            rings=ring(mm(hinge.post["diameter"])),
            shear_x=hinge.spring + hinge.pull,
            moment_x=hinge.moments[0],
        ),
        *boom.vane,
    )
    return assembly(
        "tail",
        body,
        bush("hinge_bush", bore, eye, *eyes),
        bought(
            "stop_buffer",
            Turned.cylinder(stop + 2 * RUBBER, thick, stop),
            f"rubber hose, {stop:g} mm inside, {thick:g} mm long",
            0.03,
            at(hinge.reach, 0, eye + WASHER),
        ),
        Joint("hinge_bush", "fitted", ("hinge_bush", "hinge_eye"), MACHINE),
        Joint("stop_buffer", "fitted", ("stop_buffer", "stop_pin"), None),
        Joint("hinge", "bearing", ("hinge_bush", "hinge_pin"), hinge.pin.label),
    )


def _on_mast(
    bench: Bench, boom: Boom, hinge: Hinge, mast: float, wall: float, levels: tuple[float, float, float]
) -> tuple[list[Member], Part]:
    """`levels` are the stop plate's underside, the boom's top and the lug's underside. Also gives a split pin."""
    steel, thick, bore, (under, level, lower) = bench.material, hinge.thick, mm(hinge.pin["diameter"]), levels
    circles, thin = (Contour.circle(mast), Contour.circle(bore, hinge.x)), mm(hinge.post["diameter"])
    fits = ((mast, "min"), (bore, "D10"))
    lug = Plate(hull([*around(0j, mast / 2 + 15), *around(complex(hinge.x), 1.3 * bore + 5)]), thick, circles, fits)
    hooked = math.ceil(under - level - hinge.spring_z + hinge.coil.wire / 2 + PIN_END)
    anchor, split_pin = split_pinned("spring_anchor", cut_to(hinge.post, hooked))
    shackled = cut_to(hinge.post, under - level - hinge.wire_z - BLOCK_HEIGHT / 2)
    hung = {
        "spring_anchor": (hinge.anchor, anchor),
        "sheave_post": (hinge.sheave, replace(shackled, holes=(_shackle_hole(hinge),))),
    }
    posts = seam(
        bench, "anchor_post_weld", ("spring_anchor", "stop_plate"), thick, rings=ring(thin), moment_x=hinge.moments[1]
    )
    return [
        made(
            "stop_plate",
            Plate(_stops(mast, hinge, thin), thick, circles, fits),
            steel,
            at(z=under),
            note="It is drawn from above.",
        ),
        made("hinge_lug", lug, steel, at(z=lower), note="Line up its small hole with that of the stop plate."),
        *(
            made(
                name,
                bar,
                steel,
                at(spot.real, spot.imag, under - bar.length),
                note=f"Weld its plain end under the stop plate, {abs(spot):.0f} mm from the mast's axis and "
                f"{abs(spot - hinge.x):.0f} mm from the hinge's.",
            )
            for name, (spot, bar) in hung.items()
        ),
        seam(
            bench,
            "stop_plate_weld",
            ("stop_plate", "mast"),
            wall,
            "Weld all round on both sides, with a {leg} mm fillet.",
            rings=ring(mast) + ring(mast + 0.1),
            torque=hinge.force * hinge.reach * MM,
            shear_x=hinge.lifting,
        ),
        seam(
            bench,
            "hinge_lug_weld",
            ("hinge_lug", "mast"),
            wall,
            rings=ring(mast),
            shear_x=hinge.lifting,
            moment_x=boom.weight * hinge.x * MM,
        ),
        posts,
        replace(posts, name="sheave_post_weld", parts=("sheave_post", "stop_plate")),
    ], split_pin


def _shackle_hole(hinge: Hinge) -> BarHole:
    return BarHole(math.ceil(1.25 * hinge.wire.post_hole), hinge.wire.post_hole)


def _pointing(name: str, part: Part, start: complex, ends: list[complex], gap: float, z: float) -> Assembly:
    """A rigid envelope that turns about `start`, to point at each of the ends."""
    ways = [(end - start) / abs(end - start) for end in ends]
    places = [Placement((start.real, start.imag, z), (0.0, 0.0, 1.0), (way.real, way.imag, 0.0)) for way in ways]
    return assembly(name, placed(part.name, part, at(z=gap))).swinging(places)


def _stops(mast: float, hinge: Hinge, post: float) -> Contour:
    """A plate around the mast. The stop pin swings in a notch in its edge, between two horns."""
    x, rest, reach, bumper = hinge.x, hinge.rest, hinge.reach, mm(hinge.stop["diameter"]) / 2 + RUBBER

    def horn(angle: float, way: int, spot: complex) -> list[complex]:
        turn, out = cmath.rect(1, angle), (spot - x) / abs(spot - x)
        face = [x + turn * complex(along, way * bumper) for along in (reach - bumper - 6, reach + bumper)]
        far = max(abs(spot - x) + post + 6, 0.75 * reach)
        return [
            *face,
            x + turn * cmath.rect(max(reach + bumper + 8, far + 8), way * 0.5),
            x + out * far * cmath.rect(1, way * (post + 6) / far + way * max(0, 0.62 - abs(cmath.phase(out / turn)))),
        ]

    behind = [cmath.rect(mast / 2 + 22, math.radians(angle)) for angle in (135, 180, 225, 270)]
    first, last = horn(rest, -1, hinge.anchor), horn(rest + FOLD, 1, hinge.sheave)
    notch = x + cmath.rect(0.6 * (reach - bumper), rest + FOLD / 2)
    return polygon([*first[::-1], notch, *last, *behind])
