"""A pump rod, and a cylinder that hangs down a well on its rising main."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, assembly
from mdcad.core.materials import material
from mdcad.core.units import GRAVITY, MM, MPA, STRESS, mm
from mdcad.elements.members.fatigue import Fatigue
from mdcad.elements.pumps.piston_pump import CLEAR, FLOOR, PISTON, WALL
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Loads, Sized
from mdcad.machines.modules.links import Pull
from mdcad.machines.modules.placing import at, placed
from mdcad.machines.rules import OVERLOADS, OWN, RECALLED, Rule
from mdcad.mechanics import pumps
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned

THREAD = Rule("thread_notch_factor", 3.8, f"a cut thread's notch and lost area, on the plain bar's stress: {RECALLED}")

ROD_STRESS = Rule("rod_choosing_stress", 250 * MPA, f"in a jam, before the rod is rated: {OWN}", STRESS)
ROD_SHARE = Rule("least_rod_over_bore", 1 / 6, OWN)
ROD_STEEL = "AISI 1018 CD"
# In mm: the sizes of rods, and the gap between a cup piston's envelope and its bore.
RODS, PISTON_GAP = (12.0, 16.0, 20.0, 24.0), 0.25


def rod_diameter(bore: float, jam: float) -> float:
    """In mm, from the bore in mm and a jam's pull with its safety factor. Its weight is needed before it is rated."""
    least = max(bore * ROD_SHARE.value, mm(math.sqrt(4 * THREAD.value * jam / (math.pi * ROD_STRESS.value))))
    return next((size for size in RODS if size >= least), RODS[-1])


def rate_rod(bench: Bench, diameter: float, pull: Pull) -> Sized:
    """At its threads."""
    for rule in (ROD_STRESS, ROD_SHARE):
        bench.rule(rule)
    return _rate_thread(bench, "pump_rod", pull, 0.0, diameter=diameter * MM, material=ROD_STEEL)


def well(
    bench: Bench, pump: Sized, pull: Pull, rod: float, depth: float, rod_top: float, lifts: Sequence[float]
) -> Assembly:
    """At midstroke the piston is `depth` below the ground and the rod ends at `rod_top`. `lifts` count from there."""
    rated, parts = rate_rod(bench, rod, pull), pump.trial.parts
    long, mouth = rod_top + depth, -depth + mm(pump["stroke"]) / 2 + CLEAR
    name = f"pump rod, bright round {rod:g} mm, threaded M{rod:g} and coupled, {long / 1000:.2f} m in all"
    bar = Part("rod", Turned.cylinder(rod, long), material(ROD_STEEL), designation=name)
    moving = assembly(
        "plunger",
        placed("piston", parts["piston"], at(z=-depth - PISTON)),
        placed("pump_rod", bar, at(z=-depth)),
        Joint("piston_thread", "clamped", ("pump_rod", "piston"), rated.label),
    )
    main, hung = _rising_main(bench, pump, pull, -mouth)
    floor = mouth - mm(pump["stroke"]) - PISTON - 2 * CLEAR - FLOOR
    return assembly(
        "well",
        placed("cylinder", parts["cylinder"], at(z=floor), note="Join it to the rising main."),
        moving.moving([at(z=lift) for lift in lifts]),
        placed("rising_main", main, at(z=mouth)),
        Joint("piston", "bearing", ("piston", "cylinder"), pump.label, PISTON_GAP),
        Joint("cylinder_thread", "clamped", ("cylinder", "rising_main"), hung.label),
        Joint("well_head", "ground", ("rising_main",), hung.label),
    )


def _rising_main(bench: Bench, pump: Sized, pull: Pull, length: float) -> tuple[Part, Sized]:
    """It carries itself, the cylinder and the water, and in a jam the rod's whole force."""
    inside, bore = mm(pump["pipe_diameter"]), mm(pump["bore"])
    # A wider pipe comes down to the cylinder in a reducer.
    socket = [(inside / 2, WALL), (bore / 2, WALL), (bore / 2, 0.0)] if inside > bore else [(inside / 2, 0.0)]
    outside = inside / 2 + WALL
    shape = Turned(Contour.through([(outside, 0.0), (outside, length), (inside / 2, length), *socket]))
    name = f"rising main, {inside:g} mm inside, {length / 1000:.2f} m, with an outlet tee under the base plate"
    main = Part("main", shape, bench.material, designation=name)
    water = pumps.WATER * math.pi / 4 * pump["pipe_diameter"] ** 2 * length * MM
    weight = (main.mass + pump.part.mass + water) * GRAVITY
    tube = {"shape": "tube", "diameter": 2 * outside * MM, "wall": WALL * MM}
    return main, _rate_thread(bench, "rising_main", pull, weight, **tube)


def _rate_thread(bench: Bench, name: str, pull: Pull, weight: float, **section: Any) -> Sized:
    cases: Loads = {
        "running": {"axial_force": [-weight, -weight - pull.running]},
        "jam": {"axial_force": [-weight, -weight - pull.jam], "cycles": bench.rule(OVERLOADS)},
    }
    keys: Keys = {"surface": "machined", "concentration_factor": bench.rule(THREAD), **section}
    return bench.size(name, Fatigue, cases=cases, **keys)
