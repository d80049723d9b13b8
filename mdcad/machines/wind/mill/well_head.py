"""What stands in the well and on it: cylinder, rising main, outlet and air vessel. Sizes are in mm."""

from __future__ import annotations

import math

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member
from mdcad.core.catalogs import catalog
from mdcad.core.materials import material
from mdcad.core.units import LENGTH, MM, STRESS, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.placing import along_x, at, bought, centered, listed, made
from mdcad.machines.modules.tower import TUBE_DRAG
from mdcad.machines.modules.welding import plate
from mdcad.machines.wind.mill.gearing import Rod
from mdcad.machines.wind.mill.pumping import PIPE_STEEL, Well, inside
from mdcad.machines.wind.mill.rods import CLEAR, OUTLET, PISTON
from mdcad.mechanics import sections, wind
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Plate, Turned

CYLINDER, WALLS = "Brass C360", (4.0, 5.0, 6.0, 8.0, 10.0)


def well_parts(bench: Bench, well: Well, rod: Rod, chamber: float, covered: bool, clear: float) -> list[Member]:
    """A main that is `covered` by a pole ends at the ground. `chamber` is the air vessel's volume in m³, or 0.

    That stands on the ground, `clear` from the well.
    """
    sheet, keys, main, bore = bench.sheet, well.plan.keys, well.main, mm(well.bore)
    outer, inner, mouth = mm(main.diameter) / 2, mm(inside(main)) / 2, -mm(well.depth) + rod.stroke / 2 + CLEAR
    sheet.cite(catalog("stock_pipe"))
    if stocked := [row for row in catalog("pump_cylinders").rows if abs(row.bore - well.bore) < 0.1 * MM]:
        sheet.cite(catalog("pump_cylinders").cited_for(stocked[0], stocked[0].designation))
    wall = _rate_blocked(bench, well, rod)
    sheet.heading("Well head")
    casing = sheet.note(
        "least_casing",
        (max(2.4 * outer, bore + 2 * wall + 10) + 12) * MM,
        LENGTH,
        source="inside, to pass the cylinder and the main's sockets",
    )
    long, wide = rod.stroke + PISTON + 2 * CLEAR + 20, max(bore / 2 + wall, outer)
    neck = min(inner, bore / 2)
    section = [
        (0.3 * bore, 0),
        (bore / 2 + wall, 0),
        (bore / 2 + wall, long - 20),
        (wide, long - 20),
        (wide, long),
        (neck, long),
        (neck, long - 10),
        (bore / 2, long - 10),
        (bore / 2, 20),
        (0.3 * bore, 20),
    ]
    opened = "open top" if inner > bore / 2 else "closed top"
    words = (
        f"well cylinder, {stocked[0].designation if stocked else f'{bore:g} mm'} bore, {opened}, for "
        f"a {rod.stroke:g} mm stroke, with a wall of {wall:g} mm or more, foot valve and strainer"
    )
    end = 0.0 if covered else OUTLET - 1.2 * outer
    pipe = (
        f"rising main, galvanized pipe {main.designation} ({main.nominal_size}), threaded and "
        f"socketed, {(end - mouth) / 1000:.2f} m"
    )
    found: list[Member] = [
        bought(
            "cylinder",
            Turned(Contour.through(section)),
            words,
            1 + 8500e-9 * math.pi * bore * wall * long,
            at(z=mouth - long),
            goods="pump_cylinder",
        ),
        bought(
            "rising_main",
            Turned.cylinder(2 * outer, end - mouth, 2 * inner),
            pipe,
            1.05 * main.mass * (end - mouth) * MM,
            at(z=mouth),
            goods="pipe",
        ),
        Joint("cylinder", "bearing", ("piston", "cylinder"), MACHINE, 0.25),
        Joint("cylinder_thread", "clamped", ("cylinder", "rising_main"), MACHINE),
    ]
    sealed = keys.delivery_height > OUTLET * MM
    tee = f"outlet tee {main.nominal_size}" + (
        f", with a stuffing box for {mm(well.rod):g} mm rod, a check valve and a relief valve" if sealed else ""
    )
    side = round_up(mm(casing) + 80, 10)
    thick = mm(
        plate(
            bench,
            "well_plate",
            (sheet["main_load"]) * max(casing - main.diameter, 0.03) / 4,
            2 * side - 4 * outer,
            least=8,
        )["height"]
    )
    hanger = Plate(centered(side, side), thick, (Contour.circle(2 * outer),), ((2 * outer, "min"),))
    run = round_up(clear - 1.2 * outer, 10) if chamber else 300.0
    if covered:
        found += [
            listed("well_head", f"{tee}, and a pipe clamp on the casing, in a duct under the block", 5.0),
            Joint("well_head", "ground", ("rising_main",), MACHINE),
        ]
    else:
        fitting = Turned.cylinder(2.4 * outer, 2.4 * outer + 60 * sealed, mm(well.rod) + 2)
        found += [
            made(
                "well_plate",
                hanger,
                bench.material,
                at(),
                note="It lies on the casing. The main hangs on it by a socket or a pipe clamp.",
            ),
            bought("well_head", fitting, tee, 0.5 + 0.12 * main.mass + 2 * sealed, at(z=end)),
            bought(
                "outlet",
                Turned.cylinder(mm(well.line.diameter), run, mm(inside(well.line))),
                f"pipe {well.line.designation}, {run:g} mm",
                run * MM * well.line.mass,
                along_x(1.2 * outer, 0, OUTLET),
                goods="pipe",
            ),
            Joint("well_plate", "ground", ("well_plate", "rising_main"), bench.results["well_plate"].label),
            Joint(
                "well_head",
                "clamped",
                ("well_head", "rising_main", "outlet", *["air_chamber"] * bool(chamber)),
                MACHINE,
            ),
        ]
    return [*found, *_air_chamber(bench, well, chamber, 1.2 * outer + run)] if chamber else found


def _rate_blocked(bench: Bench, well: Well, rod: Rod) -> float:
    """Against a shut outlet the pressure rises until the weak link breaks, and pulls the main apart.

    Gives the wall that the cylinder needs.
    """
    sheet, force, steel = bench.sheet, rod.pull.jam + well.balance, material(PIPE_STEEL)
    sheet.heading("With the outlet blocked")
    pressure = sheet.note("blocked_pressure", force / (well.area - well.rod_area), STRESS, "p", "as the link breaks")
    hoops, strength = (
        {each: pressure * well.bore / (2 * each * MM) for each in WALLS},
        material(CYLINDER).static_strength,
    )
    wall = next((each for each, hoop in hoops.items() if hoop * sheet.required <= strength), WALLS[-1])
    sheet.note("cylinder_wall", wall * MM, LENGTH, "t", "the least, of brass")
    hoop = sheet.note("cylinder_hoop_stress", hoops[wall], STRESS, source="p d / (2 t)")
    sheet.check("cylinder_wall", demand=hoop, capacity=strength, dimension=STRESS)
    for name, pull in (("cylinder_thread", force), ("well_head_thread", force + well.hanging)):
        stress = sheet.step(sections.axial_stress, pull, well.main.thread_root_area, name=f"{name}_stress")
        sheet.check(name, demand=stress, capacity=steel.static_strength, dimension=STRESS)
    return wall


def _air_chamber(bench: Bench, well: Well, volume: float, x: float) -> list[Member]:
    """A bought pressure vessel on three feet, whose side the outlet meets at that x."""
    keys, sheet = well.plan.keys, bench.sheet
    across = round_up(max(mm((volume / 2) ** (1 / 3)), 150), 10)
    tall = round_up(max(volume / (math.pi / 4 * across**2 * MM**3), OUTLET) + 150, 10)
    storm = wind.wind_force(bench.rule(TUBE_DRAG), well.plan.density, keys.survival_wind_speed, across * tall * MM**2)
    anchor = Bolt(8 if storm < 2000 else 12)
    anchor.rate_tension(sheet.of("air_chamber_anchor"), storm * tall / 2 / (0.75 * across))
    bar = math.ceil((keys.delivery_height + well.head - keys.head + 30) / 10)
    words = (
        f"pressure vessel of {math.ceil(1000 * volume)} L for {bar} bar, with a snifting valve, on a slab with three "
        f"M{anchor.diameter:g} anchors"
    )
    return [
        bought("air_chamber", Turned.cylinder(across, tall), words, 2 + 350 * volume, at(x + across / 2)),
        Joint("air_chamber", "ground", ("air_chamber",), MACHINE),
    ]
