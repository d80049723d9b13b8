"""A mill's head on a lattice or on a pole, with the winch that pulls it out of the wind. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly
from mdcad.core.units import GRAVITY, MM, TORQUE, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Sized
from mdcad.machines.modules import access, concrete, lattice_parts
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.lattice import Case, Lattice
from mdcad.machines.modules.lattice_rating import Duty, size_lattice
from mdcad.machines.modules.placing import at, between, bought, centered, listed, made, placed, ring
from mdcad.machines.modules.springs import eye_bolt_for
from mdcad.machines.modules.tower import TopLoad, pole
from mdcad.machines.modules.welding import plate, seam
from mdcad.machines.rules import OWN, Rule
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.pivot import Pivot, keepers, sleeves
from mdcad.machines.wind.mill.pull_out import PullOut
from mdcad.machines.wind.mill.wires import EYE_PLAY
from mdcad.mechanics import lattices
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BarHole, Plate
from mdcad.parts.threads import tapped

BASE = Rule("tower_base_ratio", 0.21, "over the hub's height, as in Aermotor's towers")
HOISTING = Rule("erection_factor", 1.5, f"on the weight that is hoisted or raised: {OWN}")
WINCH, WIRE_HOLE = 130.0, 16.0
IN_LINE = "Hold its large hole in line with that of the top plate as you weld it."


class Top(NamedTuple):
    """What a tower carries. `pivot` and `swivel` are in the head's frame, with its origin at z = `hub`.

    On a lattice, springs hang under it on `eyes`, each a place and a thread. `hanging` is the weight in N of what is
    in the well.
    """

    pivot: Pivot
    swivel: PullOut
    hub: float
    mast: float
    wire_radius: float
    cases: Mapping[str, Case]
    mass: float
    eyes: Sequence[tuple[complex, float]]
    hanging: float


class Standing(NamedTuple):
    """The lower plate's underside is at z = `under`. On the ground it takes a square that lies within `reach`."""

    members: list[Member]
    under: float
    lattice: Lattice | None
    reach: float


def _winch(bench: Bench, top: Top, place: Placement, holder: str) -> list[Member]:
    """Its drum stands off its foot, so that two of its four bolts take all of the pull."""
    pull = top.swivel.pull
    bolt = Bolt(8 if pull < 4000 else 12)
    bolt.rate_tension(bench.sheet.of("winch_bolt"), pull / 2)
    rated = round_up(pull * bench.sheet.required, 500) / 1000
    words = f"hand winch with a brake, for {rated:g} kN, with two M{bolt.diameter:g} U-bolts"
    return [
        bought("winch", Plate(centered(WINCH, WINCH), WINCH), words, 2 + pull / 2000, place),
        Joint("winch", "clamped", ("winch", holder), MACHINE),
    ]


def _bushed(plate: Plate, bush: float, eyes: Sequence[tuple[complex, float]] = ()) -> Plate:
    """With the seat of a bush of that diameter at its middle, and a tapped hole for each of the eyes."""
    holes = (Contour.circle(tapped(size)[0], spot.real, spot.imag) for spot, size in eyes)
    threads = tuple(dict.fromkeys(tapped(size) for _, size in eyes))
    return replace(plate, holes=(Contour.circle(bush), *plate.holes, *holes), fits=((bush, "min"),), threads=threads)


def _eye_bolts(name: str, eyes: Sequence[tuple[complex, float]], use: str) -> list[Part]:
    """They are all of one size."""
    words = "Screw it into the foot plate from below, and cut its shank flush above."
    bolts = (listed(name, f"eye bolt M{size:g}, DIN 580, {use}", 8e-5 * size**3, len(eyes)) for _, size in eyes[:1])
    return [placed(name, each, note=words) for each in bolts]


def on_lattice(bench: Bench, loads: Loads, top: Top) -> Standing:
    pivot, steel, keys = top.pivot, bench.material, loads.plan.keys
    upper, lower, crown = top.hub + pivot.top, top.hub + pivot.foot, round_up(2 * top.wire_radius + 50, 10)
    base = round_up(max(bench.rule(BASE) * top.hub, crown + 0.17 * upper, 1000), 10)
    tower, forces = size_lattice(
        bench, Duty(top.cases, top.mass, -pivot.top, loads.plan.top_speed, top.swivel.pull), base, crown, lower, upper
    )
    side, (large, small) = tower.side(lower) - 2 * mm(tower.leg.height) / 3, (bush.outside for bush in pivot.bushes)
    thick = mm(plate(bench, "foot_plate", pivot.down * side * MM / 4, side - small, least=10)["height"])
    thin, passage = 10.0 if top.mast > 120 else 8.0, Contour.circle(WIRE_HOLE, 0, top.wire_radius)
    screw = max(12, eye_bolt_for(top.hanging))
    lifting = [(-1j * round_up(pivot.bearing / 2 + screw + 10, 5), float(screw))]
    plates = [
        made(
            "top_plate",
            _bushed(lattice_parts.inner_plate(tower, upper, thin, (passage,)), large),
            steel,
            at(z=upper - thin),
        ),
        made(
            "foot_plate",
            _bushed(lattice_parts.inner_plate(tower, lower, thick, (passage,)), small, [*top.eyes, *lifting]),
            steel,
            at(z=lower - thick),
            note=IN_LINE,
        ),
    ]
    feet = concrete.feet(bench, tower, forces, concrete.Ground(keys.soil, keys.flooded))
    beam, seat = access.winch_beam(bench, tower, top.swivel.pull)
    bend, end = (0.0, top.wire_radius, lower - thick - 40), (seat * at(0, WINCH - 25, WINCH + 1)).origin
    lattice = assembly(
        "tower",
        *lattice_parts.members(bench, tower, forces, feet.top, plates, pivot.down, sleeves(bench, pivot, top.hub)),
        *_eye_bolts("spring_eye", top.eyes, "for a balance spring"),
        *_eye_bolts("lifting_eye", lifting, f"to draw the pump, for {math.ceil(top.hanging / 500) / 2:g} kN"),
        *access.platform_and_ladder(bench, tower),
        *feet.members,
        *keepers(bench, top.mast, top.mast / 2 + 36, upper, thin, top.mass * GRAVITY),
        *beam,
        *_winch(bench, top, seat * at(0, WINCH / 2), "winch_beam"),
        placed(
            "pull_wire",
            top.swivel.wire.part("pull_wire", top.hub + top.swivel.ring - bend[2] - 1),
            at(0, top.wire_radius, bend[2] + 1),
        ),
        placed(
            "winch_wire",
            top.swivel.wire.part("winch_wire", math.dist(bend, end)),
            between(bend, end),
            note="One length with the pull wire.",
        ),
        Joint("pull_wire", "clamped", ("pull_wire", "furl_ring", "winch_wire", "winch"), MACHINE, EYE_PLAY),
    )
    return Standing([lattice], lower - thick, tower, base / 2)


def pole_load(loads: Loads, hub: float, mass: float, leaning: float, gyroscopic: float, rod: float) -> TopLoad:
    """The greater force of either storm, with the whole storm on the pole itself."""
    force = max(loads.furled_force, loads.square_force)
    return TopLoad(
        loads.pressure,
        hub,
        force,
        loads.torque,
        lambda _: rod,
        mass * GRAVITY,
        leaning + max(gyroscopic - force * hub * MM / 2, 0),
        loads.plan.top_speed,
    )


def on_pole(bench: Bench, loads: Loads, top: Top, column: Sized, load: TopLoad, main: float) -> Standing:
    """`main` is the rising main's diameter. The pole is raised about its foot, and lowered to draw the pump."""
    pivot, steel, keys = top.pivot, bench.material, loads.plan.keys
    upper, lower, (large, small) = top.hub + pivot.top, top.hub + pivot.foot, (bush.outside for bush in pivot.bushes)
    outside, wall = mm(column["diameter"]), mm(column["wall"])
    bore, thin = math.floor(outside - 2 * wall - 1), 10.0
    thick = mm(plate(bench, "foot_plate", pivot.down * bore * MM / 8, bore - small, least=10)["height"])
    cap = Plate(Contour.circle(2 * top.wire_radius + 40), thin, (Contour.circle(WIRE_HOLE, 0, top.wire_radius),))
    plugs = "Weld its sleeve in first. Slide it down the column, and fill the four holes there with weld."
    # Their rims are together as long as the ring that is rated.
    holes = [BarHole(lower - thick / 2, max(12, math.ceil(bore / 12)), along) for along in "xy"]
    carried: list[Member] = [
        made("top_plate", _bushed(cap, large), steel, at(z=upper - thin)),
        made(
            "foot_plate",
            _bushed(Plate(Contour.circle(bore), thick), small),
            steel,
            at(z=lower - thick),
            note=f"Its top lies {upper - thin - lower:g} mm below that of the column.",
        ),
        seam(bench, "top_plate_weld", ("top_plate", "column"), wall, rings=ring(outside), shear_x=pivot.side),
        seam(
            bench,
            "foot_plate_weld",
            ("foot_plate", "column"),
            wall,
            plugs,
            1.1,
            rings=ring(bore / 3),
            tension=pivot.down,
        ),
        *sleeves(bench, pivot, top.hub),
    ]
    standing, sheet = pole(bench, column, load, 0.0, upper - thin, carried, holes), bench.sheet
    sheet.heading("Erection")
    raising = sheet.step(lattices.raising_moment, bench.results["column"].part.mass, top.mass, top.hub * MM)
    strength = 2 * column.trial.size.whole.second_moment / column["diameter"] * steel.static_strength
    sheet.check("raising", demand=bench.rule(HOISTING) * raising, capacity=strength, dimension=TORQUE, required=1)
    anchors = next(joint for joint in standing.joints if joint.bolting)
    assert anchors.bolting is not None
    size, spots = anchors.bolting.diameter, [line.origin for line in anchors.bolting.lines]
    cast = [Contour.circle(main + 10), *(Contour.circle(size, x, y) for x, y, _ in spots)]
    footing = concrete.block(
        bench, concrete.Ground(keys.soil, keys.flooded), cast, (2 * math.hypot(*spots[0][:2]) + 400, 20 * size + 100)
    )
    level = min(1100.0, lower - 400)
    more = standing.holding(
        *keepers(bench, top.mast, max(top.mast / 2 + 36, outside / 2 + 20), upper, thin, top.mass * GRAVITY),
        *_winch(bench, top, at(0, (outside + WINCH) / 2, level), "column"),
        placed(
            "pull_wire",
            top.swivel.wire.part("pull_wire", top.hub + top.swivel.ring - level - WINCH),
            at(0, top.wire_radius, level + WINCH),
        ),
        Joint("pull_wire", "clamped", ("pull_wire", "furl_ring", "winch"), MACHINE, EYE_PLAY),
        footing,
    )
    return Standing([more], lower - thick, None, mm(sheet["block_side"]) / 2)
