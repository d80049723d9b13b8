"""The turned neck in the rod that breaks in a jam. Sizes are in mm."""

from __future__ import annotations

import math

from mdcad.core.materials import material
from mdcad.core.units import FORCE, GRAVITY, LENGTH, MM, STRESS, mm
from mdcad.elements.members.fatigue import Fatigue
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.links import Pull
from mdcad.machines.modules.placing import each_of
from mdcad.machines.modules.well import ROD_STEEL
from mdcad.machines.rules import OWN, Rule
from mdcad.machines.wind.mill.gearing import Rod
from mdcad.machines.wind.mill.matching import SLIDE_MASS
from mdcad.machines.wind.mill.pumping import BALANCE_SWING, MODULUS, RODS, Well
from mdcad.mechanics import sections, wells
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Turned
from mdcad.parts.threads import EndHole

LINK_SCATTER = Rule("weak_link_scatter", 1.25, f"the most at which it breaks, over its least tensile strength: {OWN}")
LINK_NOTCH = Rule("weak_link_notch_factor", 1.1, f"of its long radius: {OWN}")
LINK_SAFETY = Rule("weak_link_safety_factor", 1.15, f"in fatigue, as its breaking does no harm: {OWN}")
# The length of its parallel neck, and the least radius that leads into that, in diameters of the neck.
NECK, LONG_RADIUS = 10.0, 2.5
NOTE = (
    "Polish the neck and its radii along their length. Hold each end by itself as you lock its rod: never turn it "
    "through the neck. Keep spares, and never fit a stronger one or one of another steel."
)


def weak_link(bench: Bench, well: Well) -> tuple[Rod, Sized]:
    """It breaks in a jam before anything else does, and so sets the greatest force on all above and below it."""
    sheet, steel, plan = bench.sheet, material(ROD_STEEL), well.plan
    pull = sheet["rod_force"] - (1 - BALANCE_SWING.value) * well.balance
    necks = each_of(
        "diameter",
        (
            each / 4
            for each in range(14, 100)
            if each / 4 >= mm(math.sqrt(4 * 2.05 * pull / math.pi / steel.needs("ultimate_strength")))
        ),
    )
    keys: Keys = {
        "axial_force": [well.push, -pull],
        "surface": "ground",
        "concentration_factor": bench.rule(LINK_NOTCH),
        "material": steel,
        "safety_factor": bench.rule(LINK_SAFETY),
    }
    link = bench.size("weak_link", Fatigue, options=necks or each_of("diameter", [25]), **keys)
    sheet.heading("Weak link")
    least = math.pi / 4 * link["diameter"] ** 2 * steel.needs("ultimate_strength")
    sheet.limit("weak_link_reserve", demand=2 * pull, capacity=least, dimension=FORCE)
    jam = sheet.note(
        "jam_force", bench.rule(LINK_SCATTER) * least, FORCE, "F_j", "the most at which the weak link breaks"
    )
    stress = sheet.step(sections.axial_stress, jam + well.balance, well.thread_area, name="rod_jam_stress")
    sheet.check("pump_rod_jam", demand=stress, capacity=steel.static_strength, dimension=STRESS)
    # The rod above it is pushed by the springs, and is free from the swivel to the foot of the mast.
    free = 0.55 * plan.diameter + 4 * well.stroke + 0.5
    upper = next(
        (
            size
            for size in RODS
            if size >= max(mm(well.rod), math.sqrt(jam * sheet.required / 170))
            and wells.guide_spacing(MODULUS, math.pi * (size * MM) ** 4 / 64, max(well.push, 1)) >= 0.7 * free
        ),
        RODS[-1],
    )
    sheet.limit(
        "tower_rod_buckling",
        demand=0.7 * free,
        capacity=wells.guide_spacing(MODULUS, math.pi * (upper * MM) ** 4 / 64, max(well.push, 1)),
        dimension=LENGTH,
    )
    running = pull + SLIDE_MASS.value * plan.diameter**2 * GRAVITY
    return Rod(upper, mm(well.stroke), Pull(running, jam, -min(well.push / running, 1)), well.push), link


def link_shape(neck: float, lower: float, upper: float) -> Turned:
    """From z = 0 up, tapped for rods of those diameters. Its neck is never made larger, which would break later."""
    body, depth = round_up(1.5 * upper + 4, 2) / 2, max(25.0, round_up(1.5 * upper, 5))
    end, rise = math.ceil(EndHole.for_screw(0, 1, upper, depth).reach + 5), body - neck / 2
    radius = round_up(max(LONG_RADIUS * neck, 1.2 * rise), 5)
    # Each radius runs out in a small face, at a whole millimeter.
    run = math.floor(math.sqrt(radius**2 - (radius - rise + 0.5) ** 2))
    sweep, length = math.asin(run / radius), 2 * (end + run) + NECK
    step, bulge = neck / 2 + radius * (1 - math.cos(sweep)), -math.tan(sweep / 4)
    waist = [(step, end, bulge), (neck / 2, end + run), (neck / 2, end + run + NECK, bulge), (step, length - end)]
    section = [(0, 0), (body, 0), (body, end), *waist, (body, length - end), (body, length), (0, length)]
    holes = EndHole.for_screw(0.0, 1, lower, depth), EndHole.for_screw(length, -1, upper, depth)
    return Turned(Contour.through(section), ((neck, "h8"),), end_holes=holes)
