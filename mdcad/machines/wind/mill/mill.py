"""Puts a furling mill together, from its wheel down to its footings and its well. Sizes are in mm."""

from __future__ import annotations

import math

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.records import Closeup
from mdcad.core.units import GRAVITY, LENGTH, MASS, MM, TORQUE, WIND, mm
from mdcad.machines.bench import Bench
from mdcad.machines.modules import access
from mdcad.machines.modules.lattice import UNDER_PLATE, Case
from mdcad.machines.modules.placing import at, center_of_mass, listed, mass_above_ground
from mdcad.machines.modules.tower import choose_column
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.keys import Pairing, WindKeys
from mdcad.machines.wind.mill import head as heads
from mdcad.machines.wind.mill import pivot as pivots
from mdcad.machines.wind.mill import rods, towers
from mdcad.machines.wind.mill.care import state_care
from mdcad.machines.wind.mill.gearing import size_gearing
from mdcad.machines.wind.mill.jig import blade_jig
from mdcad.machines.wind.mill.loads import POSES, Loads, state_loads
from mdcad.machines.wind.mill.matching import matched
from mdcad.machines.wind.mill.pull_out import pull_out
from mdcad.machines.wind.mill.tail import tail
from mdcad.machines.wind.mill.water import state_water
from mdcad.machines.wind.mill.weak_link import weak_link
from mdcad.machines.wind.mill.well_head import well_parts
from mdcad.machines.wind.mill.wheel import Wheel, size_wheel
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import Placement

TIP_GAP = Rule("blade_gap_ratio", 0.05, f"from the wheel to the tower, over its diameter: {RECALLED}")
PLATFORM_GAP = Rule("platform_gap", 0.3, f"below the blades' tips: {RECALLED}", LENGTH)
REACH = Rule("reach_from_platform", 2.6, f"up to the shaft, with a foot on the tower's top: {OWN}", LENGTH)
FIRST_REACH = Rule(
    "first_mast_reach", 0.38, f"from the shaft down to the tower, over the diameter, until the tail is laid out: {OWN}"
)
# The yaws at which it is checked for collision. A tower is alike on its four sides but for ladder and platform.
YAWS = [math.tau * i * 7 / 24 for i in range(24)]


def lay_out(keys: WindKeys, size: Pairing, bench: Bench) -> Assembly:
    sheet, match = bench.sheet, matched(keys, size)
    plan, well = match.plan, match.well
    service, hub, diameter = state_water(bench, match), mm(plan.hub_height), mm(plan.diameter)
    well.rate(sheet)
    sheet.chose("well", well)
    spacing = well.rate_going_down(sheet)
    chamber = well.rate_delivery(sheet, service.speed / plan.ratio)
    rod, link = weak_link(bench, well)
    loads = state_loads(bench, plan)
    sheet.note(
        "running_torque", rod.pull.running * well.stroke / 2, TORQUE, "T", "the rod's greatest force on the crank"
    )
    wheel = size_wheel(bench, loads)
    sized = size_gearing(bench, loads, wheel, rod, service)

    weight = 1.2 * wheel.mass * GRAVITY
    first = _cases(bench, loads, wheel, bench.rule(FIRST_REACH) * plan.diameter, weight * plan.overhang, 0.0)
    wide, bore = mm(sized.box["width"]), max(1.42 * sized.slide.side + 6, sized.slide.side + 30)
    tube = pivots.size_mast(
        bench.scratch(), max(case.moment for case in first.values()), loads.stop_moment, wide + 5, bore
    )
    mast = mm(tube["diameter"])
    head = heads.head(bench, loads, wheel, sized, rod, service, mast)
    steering = tail(bench, loads, mast, mm(tube["wall"]), math.floor(head.bottom - 12), head.brake.pull)
    above = assembly("", *head.frame, *head.fitted, *steering.frame, *steering.fitted)
    top = pivots.tower_top(steering, mast)
    mass = (
        above.mass + tube.trial.size.whole.area * bench.material.density * 0.6 * plan.diameter + 0.4 * plan.diameter**2
    )
    x, y, _ = center_of_mass(above).tolist()
    leaning = above.mass * GRAVITY * math.hypot(x, y) * MM + loads.thrust / 4 * -top * MM
    on_mast = mass * GRAVITY + rod.pull.running
    foot = top - round_up(
        max(
            pivots.least_spacing(bench, loads, mast, leaning, on_mast, rod.diameter), 0.16 * diameter, rod.stroke + 100
        ),
        10,
    )
    lattice = keys.tower_type == "lattice"
    if lattice:
        foot = min(foot, math.floor(UNDER_PLATE - diameter / 2 - mm(bench.rule(PLATFORM_GAP)) - 150))
    cases = _cases(bench, loads, wheel, -top * MM, weight * plan.overhang, on_mast)
    moment, force = max((case.moment, case.force) for case in cases.values())
    tube = pivots.size_mast(bench, moment, loads.stop_moment, wide, bore, tube.trial.size)
    jammed = mass * GRAVITY + max(rod.pull.jam + well.balance, bench.rule(towers.HOISTING) * well.hanging * lattice)
    hoisted = towers.HOISTING.value * max(1.2 * wheel.mass, mass - 1.6 * wheel.mass) * GRAVITY
    cases |= {
        "jam": Case(0, loads.thrust, leaning, jammed),
        "erection": Case(0, 0, hoisted * 0.2 * plan.diameter, 2 * hoisted),
    }

    wire_radius = round_up(mast / 2 + 42, 5)
    if not lattice:
        load = towers.pole_load(loads, hub, mass, weight * plan.overhang, wheel.gyroscopic, rod.pull.jam)
        column = choose_column(bench, load, max(mast + 25, mm(well.main.diameter), 100))
        wire_radius = max(wire_radius, round_up(mm(column["diameter"]) / 2 + 25, 5))
    forces = (moment, force, leaning, on_mast, jammed)
    pivot = pivots.pivot(bench, loads, tube, (head.deck, top, foot), forces, rod.diameter)
    swivel = pull_out(bench, steering, head.brake, mast, wire_radius)
    balance = rods.size_balance(bench, well, rod, link, hub + foot - 20, pivot.bearing)
    eyes = balance.eyes if balance else []
    carried = towers.Top(pivot, swivel, hub, mast, wire_radius, cases, mass, eyes, well.hanging)
    tower = (
        towers.on_lattice(bench, loads, carried)
        if lattice
        else towers.on_pole(bench, loads, carried, column, load, mm(well.main.diameter))
    )

    slide = sized.slide
    middle, angles = sum(slide.travel) / 2, [plan.sense * each for each in POSES]
    rod_top = hub + middle + slide.top + mm(bench.results["slide_cap"]["height"]) + 2 * rod.diameter + 6
    lifts = [slide.height(angle) - middle for angle in angles]
    hung = rods.rods(bench, well, rod, link, balance, (rod_top, tower.under), lifts, spacing)
    more: list[Member] = [
        listed("service_chain", "chain and padlock, to tie wheel and head to the tower before anyone climbs", 1.5)
    ]
    if tower.lattice:
        more += access.rod_guides(
            bench,
            tower.lattice,
            mm(well.rod),
            mm(spacing),
            (rods.OUTLET + 500, hung.lowest),
            sheet["rod_force"],
            loads.pressure,
        )
        sheet.note(
            "room_above_well",
            tower.under * MM,
            LENGTH,
            source="for drawing the main, with the rod's guides and one brace unbolted",
        )
        sheet.limit(
            "well_head_room",
            demand=(rods.OUTLET + 200) * MM,
            capacity=hung.lowest * MM,
            dimension=LENGTH,
            remedy="Raise hub_height.",
        )
        if (climb := (hub - tower.lattice.levels[-1]) * MM) > bench.rule(REACH):
            words = f"The head stands {LENGTH.text(climb, count=2)} above the platform, out of reach."
            sheet.warn("high_head", f"{words} Provide a lift or a lashed ladder for its greasing.")
        reach = [
            (tower.lattice.side(hub - depth) / 2, mm(tower.lattice.strut.height) + 15)
            for depth in (wheel.spoke_end, diameter / 2)
        ]
        radii = [math.hypot(half, half + out) for half, out in reach]
    else:
        sheet.warn(
            "pole_over_well",
            "The pole stands over the well, and must be lowered to draw the pump. "
            'With tower = "lattice" it need not be.',
        )
        radii = [wire_radius + 20] * 2
    _rate_clearance(bench, loads, wheel, radii)

    turning = assembly(
        "head",
        weldment("head_weldment", *head.frame, *steering.frame, *pivot.turning),
        *head.fitted,
        *steering.fitted,
        *swivel.riding,
    )
    whole = assembly(
        "wind_pump",
        turning.swinging([at(z=hub) * Placement.turned(yaw) for yaw in YAWS]),
        assembly("pivot", *pivot.standing, *swivel.standing).at(at(z=hub)),
        *tower.members,
        assembly("well", *well_parts(bench, well, rod, chamber, not lattice, tower.reach + 100), *hung.members),
        *more,
    )
    _sum_up(bench, loads, whole)
    state_care(bench, plan, lattice)
    sheet.closeups += [
        Closeup("Head", "side", (0.0, 0.0, hub - 0.04 * diameter), 0.55 * diameter),
        Closeup("Well head", "side", (0.0, 0.0, 100.0), 700.0),
    ]
    return whole.holding(blade_jig(bench, loads, wheel, sized.hub.spoke_start))


def _cases(bench: Bench, loads: Loads, wheel: Wheel, reach: float, leaning: float, down: float) -> dict[str, Case]:
    """On a tower that ends `reach` m below the shaft. The wheel's `leaning` moment is taken to add to each."""
    plan = loads.plan
    uneven = plan.diameter / 12
    return {
        "furled": Case(loads.pressure, loads.furled_force, loads.furled_force * reach + leaning, down),
        "square": Case(
            loads.square, loads.square_force, loads.square_force * reach + loads.square_thrust * uneven, down
        ),
        "yawing": Case(0.0, loads.thrust, wheel.gyroscopic + loads.thrust * (reach + uneven) + leaning, down),
    }


def _rate_clearance(bench: Bench, loads: Loads, wheel: Wheel, radii: list[float]) -> None:
    """`radii` hold the tower at the level of the spokes' ends, and at that of the blades' tips."""
    plan, sail, pitch = loads.plan, wheel.blade.sail, loads.plan.keys.pitch_angle
    tip = sail.section(sail.tip).moved(-pitch).bounds[3]
    gap = mm(plan.overhang) - max(wheel.back + radii[0], tip + radii[1]) - mm(wheel.spoke.greatest("max_deflection"))
    least = bench.rule(TIP_GAP) * plan.diameter
    bench.sheet.limit(
        "tower_clearance",
        demand=least,
        capacity=gap * MM,
        dimension=LENGTH,
        remedy="Give narrower blades, or a lower tower.",
    )


def _sum_up(bench: Bench, loads: Loads, whole: Assembly) -> None:
    sheet = bench.sheet
    sheet.heading("In a stronger storm")
    shares: dict[str, float] = {
        name: bench.yield_shares[name]() for name in ("spoke", "boom", "column") if name in bench.yield_shares
    }
    # The weights stay as the wind grows, so the safety factor of each of these is less than its share.
    shares |= {
        each.name.split("_")[0]: each.safety_factor
        for each in sheet.checks
        if each.name in ("leg_buckling", "brace_tension")
    }
    name = min(shares, key=shares.__getitem__)
    storm = loads.plan.keys.survival_wind_speed * math.sqrt(shares[name])
    sheet.note("first_yield_wind_speed", storm, WIND, "V_y", "of wheel, tail and tower")
    sheet.note("first_to_yield", name)
    sheet.heading("The whole")
    sheet.note(
        "mass_above_ground",
        mass_above_ground(whole),
        MASS,
        source="without concrete, and without what hangs in the well",
    )
