"""The band brake on the hub's drum. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.units import FORCE, MM, STRESS, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.modules.links import PIN_END, PROUD, split_pinned
from mdcad.machines.modules.placing import bought, hull, in_plane, listed, made, placed, ring
from mdcad.machines.modules.welding import cut_to, plate, round_bar, seam
from mdcad.machines.wind.mill import studies
from mdcad.machines.wind.mill.hub import BAND, FRICTION, LEVER, LEVER_RATIO, LINING, PLAY, RIVETED, STRAP, WRAP, Hub
from mdcad.machines.wind.mill.loads import BRAKE_GRAB, Loads
from mdcad.mechanics import brakes, sections
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X
from mdcad.parts.plain import Bar, Plate


class Brake(NamedTuple):
    """`bracket` is welded on the frame, whose rail starts at x = `end`.

    The point `lever`, under the end of its lever, is drawn down with a `pull` in N.
    """

    bracket: list[Member]
    fitted: list[Member]
    end: float
    pull: float
    lever: tuple[float, float, float]


def brake(bench: Bench, loads: Loads, hub: Hub, x: float, y: float, rail: Contour, wall: float) -> Brake:
    """The drum ends at `x`, about a shaft at `y`. `rail` is the outline of the frame's end, as y and z."""
    sheet, steel, diameter = bench.sheet.of("brake"), bench.material, 2 * hub.radius * MM
    sheet.heading("Brake")
    ratio = sheet.step(brakes.tension_ratio, bench.rule(FRICTION), WRAP)
    slack = sheet.step(brakes.slack_tension, loads.brake_torque, diameter, ratio)
    tight = sheet.step(brakes.tight_tension, ratio, slack)
    pressure = sheet.step(brakes.band_pressure, tight, (hub.drum_width - 2) * MM, diameter)
    sheet.check("lining", demand=pressure, capacity=bench.rule(LINING), dimension=STRESS, required=1)
    pull = sheet.note("pull", slack * math.sqrt(0.5) / LEVER_RATIO, FORCE, source="on the end of its lever")

    force, overhang = BRAKE_GRAB.value * tight, hub.drum_width / 2 + 4 + LEVER
    pin = round_bar(bench, "brake_pin", force * overhang * MM, 12)
    size = mm(pin["diameter"])
    _, bottom, _, top = rail.bounds
    # The pin's moment enters the plate over little more than its own width.
    thick = mm(plate(bench, "brake_bracket", force * overhang * MM, 1.2 * size, least=6)["height"])
    inner, outer, bulge = hub.radius + PLAY, hub.radius + PLAY + BAND, math.tan((WRAP + 0.2) / 8)
    fixed, moving = (y + cmath.rect(outer + size / 2, angle) for angle in (-math.pi / 4, 1.25 * math.pi))
    bench.sheet.study(studies.brake_bracket, bench.results["brake_bracket"], size, fixed, force, overhang)
    ends = [cmath.rect(1, angle) for angle in (-math.pi / 4 - 0.1, math.pi / 2, 1.25 * math.pi + 0.1)]
    corners = [(outer * way, each) for way, each in zip(ends, (bulge, bulge, 0), strict=True)]
    corners += [(inner * way, each) for way, each in zip(ends[::-1], (-bulge, -bulge, 0), strict=True)]
    band = Bar("band", Contour.through((at.real, at.imag, each) for at, each in corners), hub.drum_width - 2)
    words = (
        f"brake band {band.length:g} x {STRAP:g}, with {BAND - STRAP:g} mm of woven lining and a loop at each end, "
        f"for a {2 * hub.radius:g} mm drum"
    )
    span, face = fixed.real - moving.real, x + 3 + LEVER + 1
    grabbed = BRAKE_GRAB.value * pull * (LEVER_RATIO - 1) * span * MM
    # The lever is bent in its own plane, across the hole of the band's pin.
    stress = grabbed / (LEVER * 7 / 12 * size**2 * MM**3)
    sheet.check("lever", demand=stress, capacity=steel.static_strength, dimension=STRESS)
    stress = sheet.step(
        sections.axial_stress, force, bench.rule(RIVETED) * band.length * STRAP * MM**2, name="band_stress"
    )
    sheet.check("band", demand=stress, capacity=steel.static_strength, dimension=STRESS)
    lever = Plate(
        Contour.slot(LEVER_RATIO * span + 2 * size, 2 * size).moved(shift=-LEVER_RATIO * span / 2),
        LEVER,
        (Contour.circle(size), Contour.circle(size, -span), Contour.circle(6, -LEVER_RATIO * span)),
        ((size, "D10"),),
    )
    outline = hull(
        [
            *(complex(*each[:2]) for each in rail.vertices),
            *(fixed + cmath.rect(size + 4, math.tau * i / 8) for i in range(8)),
        ]
    )
    start = x - band.length
    tip = start - PIN_END
    anchor, kept = split_pinned("brake_pin", cut_to(pin, face + thick + PROUD - tip))
    puller, also_kept = split_pinned("brake_lever_pin", cut_to(pin, x + 3 + LEVER + PROUD - tip))
    spring = listed(
        "return_spring", "light tension spring, that lifts the brake's lever when it is let go", 0.1, goods="spring"
    )
    how = "Weld all round its plain end, on the side away from the band only, with a {leg} mm fillet."
    behind: Keys = {"note": how, "rings": ring(size), "side": X}
    bracket: list[Member] = [
        made(
            "brake_bracket",
            Plate(outline, thick, (Contour.circle(size, fixed.real, fixed.imag),), ((size, "min"),)),
            steel,
            in_plane(0j, x=face),
        ),
        made("brake_pin", anchor, steel, in_plane(fixed, x=tip), note="Bright bar, h9 or closer."),
        seam(bench, "brake_pin_weld", ("brake_pin", "brake_bracket"), thick, shear_x=force, **behind),
        seam(
            bench,
            "brake_bracket_weld",
            ("brake_bracket", "support"),
            wall,
            rings=ring(top - bottom),
            shear_y=force,
            torque=force * hub.radius * MM,
        ),
    ]
    fitted: list[Member] = [
        bought(
            "brake_band", band, words, WRAP * outer * band.length * 20e-6, in_plane(complex(y), x=start), goods="lining"
        ),
        weldment(
            "brake_lever_weldment",
            made("brake_lever", lever, steel, in_plane(fixed, x=x + 3)),
            made("brake_lever_pin", puller, steel, in_plane(moving, x=tip)),
            seam(bench, "brake_lever_weld", ("brake_lever_pin", "brake_lever"), LEVER, shear_x=force / ratio, **behind),
        ),
        kept,
        also_kept,
        placed(spring.name, spring, note="Hook it around the lever, and on a loop of wire around the frame's rail."),
        Joint("brake_lever", "pinned", ("brake_lever", "brake_pin"), pin.label),
        Joint("brake_band", "pinned", ("brake_band", "brake_pin", "brake_lever_pin"), MACHINE),
    ]
    return Brake(
        bracket, fitted, face + thick, pull, (x + 3 + LEVER / 2, fixed.real - LEVER_RATIO * span, fixed.imag - size)
    )
