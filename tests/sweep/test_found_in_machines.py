"""Machines whose parts crowd one another, or whose elements say otherwise than the whole."""

import cmath
import math

import numpy as np
import pytest
import shapely
from scipy.spatial.distance import cdist

import mdcad
from mdcad.core.catalogs import catalog
from mdcad.core.materials import usual
from mdcad.core.units import DEG, MM, RPM
from mdcad.core.worksheet import Worksheet
from mdcad.documents.drawing.tables import column_widths
from mdcad.elements.members import stock
from mdcad.machines.bench import Bench
from mdcad.machines.drives.carrying import powers
from mdcad.machines.drives.plan import Prime
from mdcad.machines.drivetrain.reading import read_stages
from mdcad.machines.farm.conveyor.flow import screws_for
from mdcad.machines.farm.conveyor.plan import Plan as ConveyorPlan
from mdcad.machines.farm.conveyor.supports import rate_casing
from mdcad.machines.farm.cutter.cutting import Throat
from mdcad.machines.farm.cutter.gearing import size_gearing
from mdcad.machines.farm.threshing.drum import drum_on
from mdcad.machines.farm.threshing.duty import Work, drum_for
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.guard import bolted_shut, guard_outline, loop_guard
from mdcad.machines.modules.lattice import Lattice
from mdcad.machines.modules.lattice_rating import BRACINGS
from mdcad.machines.modules.placing import at
from mdcad.machines.rig.duty import Drive
from mdcad.machines.rig.guarding import Guarded, fix_guard
from mdcad.machines.rig.head import drive_head
from mdcad.machines.rig.kit import RAILS, Needs, gauge_of, kits
from mdcad.machines.rig.room import Room
from mdcad.machines.rig.steelwork import Steelwork
from mdcad.machines.rig.table import Berth, Plan, Table
from mdcad.mechanics.sections import Section
from mdcad.sizing.preferences import preferring
from tests.sweep.judge import judge
from tests.sweep.order import shut_out


def pump(head, volume, mean, survival, **keys):
    winds = {"mean_wind_speed": f"{mean} m/s", "survival_wind_speed": f"{survival} m/s", "protection": "parking_lock"}
    return mdcad.WindPump(head=f"{head} m", daily_volume=f"{volume} m^3", **winds, **keys).size()


def test_a_thick_lock_lug_clears_the_largest_pillow_block():
    machine = pump(5.739, 11.2, 6.504, 28.36, material="AISI 1010 HR")
    bearing, lug = machine.parts["bearing"], machine.parts["lock_lug"]
    assert machine.passed and lug.shape.thickness + bearing.shape.length / 2 > 60
    assert bearing.placements[1].origin[0] + bearing.shape.length < lug.placements[0].origin[0]


def test_blades_may_not_reach_in_over_the_hub():
    machine = pump(3, 2, 4.9, 30, diameter="2.2 m", blade_length="967 mm")
    assert "blade_root" in machine.failure and "shorter blade_length" in machine.failure


def test_a_lightly_loaded_unit_is_a_warning_in_its_element_too():
    stages = [{"kind": "flat_belt_drive", "ratio": 1.03}, {"kind": "gear_pair", "ratio": 1.06}]
    keys = {"source": "pto", "power": "0.12 kW", "stages": stages}
    train = mdcad.Drivetrain(**keys).size()
    warned = [each for each in train.elements.values() if "minimum_load" in dict(each.warnings)]
    assert warned and all(each.passed for each in warned)
    assert judge("drivetrain", keys, build=False).ending == "sized"


def test_a_wrench_reaches_the_anchors_between_close_stands(tmp_path):
    stages = [{"kind": "timing_belt_drive", "ratio": 3.1, "direction": "165 deg"}]
    drive = mdcad.Drivetrain(source="pto", power="0.138 kW", stages=stages)
    findings = mdcad.build(drive, tmp_path, formats="stl", chord_error="0.05 mm").record["assembly"]["validation"]
    assert {"name": "wrench_room", "passed": True} in findings


def test_a_belt_that_runs_straight_up_has_no_level_pull():
    stages = [{"kind": "timing_belt_drive", "ratio": 1, "direction": "90 deg"}]
    shaft = mdcad.Drivetrain(power="0.5 kW", speed="900 rpm", stages=stages).size().elements["shaft_1"]
    assert shaft.passed and shaft.inputs["loads"][1]["fz"] == "0 N"


def bench_of(steel="AISI 1020 HR"):
    return Bench(Worksheet(1.5), usual(steel), {})


@pytest.mark.parametrize("bay", [300, 850])
def test_no_brace_comes_near_the_bolts_and_jacks_of_a_rail(bay):
    berths = [Berth("high", (40, bay - 40), 0.0), Berth("low", (40, bay - 40), -500.0)]
    plan = Plan((0.0, 400.0), -1000.0, (0.0, bay), berths, (), (0.0, 400.0))
    for kit in kits(Needs("metric", [], [], 40.0), ["box"]):
        table = Table(plan, kit._replace(bracing="braced sides"))
        # An M16 nut on its backing plate, and the head of an M20 jack.
        rails = [rail.room for pair in table.rails.values() for rail in pair]
        hardware = [Room(x, y, (z[0] - 42, z[1] + 40)) for x, y, z in rails]
        braces = [piece for piece in table.work.pieces if piece.role in ("brace", "tab")]
        assert not any(piece.room.meets(*hardware) for piece in braces)
        assert braces or bay < 220 + kit.side or kit.depth > 90


def test_an_idler_pivots_above_the_runner_on_which_its_post_stands():
    bench = bench_of()
    head = drive_head(bench, Drive(Prime("engine"), -1), 400.0, 1800 * RPM, 0.0, 14.0, 1, clear=300.0)
    post = next(part for node in head.assembly.nodes() for part in node.members if part.name == "drive_base_post")
    assert min(hole.z - hole.diameter / 2 for hole in post.shape.holes) >= 5
    assert not [each.name for each in bench.sheet.warnings if each.name.startswith("idler")]


@pytest.mark.parametrize("kind", ["flywheel", "band_brake"])
def test_what_is_listed_after_a_rotor_acts_on_its_whole_shaft(kind):
    rotor = {"kind": "rotor", "mass": "14 kg", "power": "2 kW"}
    own = {"energy_swing": "50 J", "fluctuation": "10 %"} if kind == "flywheel" else {}
    stages = read_stages([{"kind": "v_belt_drive", "ratio": 2}, rotor, {"kind": kind, **own}])
    assert powers(stages, {})[0][2] == pytest.approx(2000)


def test_a_thin_casing_is_no_weaker_in_a_stronger_steel():
    for screw in (screws_for(False)[2], screws_for(True)[-1]):
        bench = bench_of("S355")
        rate_casing(bench, ConveyorPlan(screw, 6000.0, 0.0, 45 * DEG, 200.0), 150.0, 30.0, 30.0)
        assert bench.sheet.passed


def test_the_flanges_of_a_made_timing_pulley_are_joined_to_it_on_a_frame():
    rotor = {"kind": "rotor", "mass": "5 kg", "diameter": "300 mm", "power": "0.7 kW"}
    stages = [{"kind": "timing_belt_drive", "ratio": 2}, rotor]
    train = mdcad.Drivetrain(speed="1440 rpm", frame=True, supply="make", stages=stages).size()
    joined = {
        name for each in train.structure.joints for name in (*each.joint.parts, *(p.name for p in each.joint.hardware))
    }
    assert "stage_1_driven_flange" in joined
    assert {name for name, part in train.parts.items() if part.placements} <= joined


def test_a_conveyor_stays_metric_in_a_file_of_inch_stock():
    conveyor = mdcad.ScrewConveyor(crop="wheat", capacity="10 t/h", length="2 m", stock="inch").size()
    assert conveyor.passed and "no_inch_stock" in dict(conveyor.warnings)


def test_the_bolts_of_a_guard_keep_off_the_steel_behind_it():
    bench, work = bench_of(), Steelwork(3)
    guard = loop_guard(bench, "guard", [(0j, 150.0), (600 + 0j, 60.0)], (60.0, 100.0))
    unaware = [line.origin[0] for line in bolted_shut(bench_of(), guard).joints[0].bolting.lines]
    x, box = guard.face - 30, Section("box", 0.04, 0.04, 0.003)
    posts = [work.lay("post", box, (x, y, -400), (x, y, 400), (1, 0, 0)) for y in (unaware[0], unaware[-1])]
    guarded = Guarded("guard", 1, guard, guard_outline([(0j, 150.0), (600 + 0j, 60.0)]), lambda place: True, [])
    _, (whole, _) = fix_guard(bench, guarded, posts, dict.fromkeys(posts, "post"))
    lines = whole.joints[0].bolting.lines
    assert len(lines) >= 4 and all(abs(line.origin[0] - post.start[1]) > 30 for line in lines for post in posts)


def test_the_plugs_of_a_small_worm_box_open_into_its_inside():
    box = mdcad.Gearbox(speed="540 rpm", power="34 W", ratio=28.83, stages=[{"kind": "worm_gear_pair"}]).size()
    _, *plugs = box.parts["plug_wall"].shape.holes
    assert len(plugs) == 2 and all(hole.bounds[2] * MM <= box.worksheet["inner_length"] / 2 + 1e-9 for hole in plugs)


def test_a_small_hot_pair_grows_until_its_case_sheds_the_heat():
    box = mdcad.Gearbox(speed="960 rpm", power="15 kW", ratio=1).size()
    assert box.passed and "most_pair_growth" in box


@pytest.mark.parametrize("power", [3000.0, 7000.0])
def test_the_slots_under_a_nema_motor_are_no_wider_than_its_holes(power):
    with preferring(stock="inch"):
        head = drive_head(bench_of(), Drive(Prime("motor")), power, 900 * RPM, 0.0, 25.4, 1)
    holes = [joint.bolting.hole for joint in head.assembly.joints if joint.name.startswith("motor_bolt")]
    assert holes and max(holes) <= head.train.source.motor.body().feet.hole


def test_a_chain_is_selected_for_a_rider_who_stands_on_the_pedal():
    rotor = {"kind": "rotor", "mass": "25 kg", "diameter": "700 mm", "span": "423 mm", "power": "40 W"}
    stages = [{"kind": "chain_drive", "output_speed": "154 rpm"}, rotor]
    train = mdcad.Drivetrain(source="pedal", stock="inch", stages=stages).size()
    assert train.passed and next(each for each in train.checks if each.name == "stage_1_jam").safety_factor >= 2


def test_an_engine_that_drives_at_its_own_speed_has_pulleys_wide_enough_for_its_idler():
    bench = bench_of()
    head = drive_head(bench, Drive(Prime("engine"), -1), 1000.0, 3600 * RPM, 0.0, 25.0, 1, 840.0)
    assert bench.sheet.passed and sum(head.train.drives["drive"].radii) >= 85


def test_a_small_pulley_on_a_stand_has_a_hub_for_its_key():
    rotor = {"kind": "rotor", "mass": "12 kg", "diameter": "160 mm", "overhang": "221 mm", "power": "0.99 kW"}
    assert mdcad.Drivetrain(stages=[{"kind": "v_belt_drive", "output_speed": "2438 rpm"}, rotor]).size().passed


def test_a_drive_with_no_direction_does_not_double_back_over_the_last():
    stages = [{"kind": "chain_drive", "ratio": 2, "direction": "225 deg"}, {"kind": "chain_drive", "ratio": 1.5}]
    train = mdcad.Drivetrain(power="0.3 kW", speed="400 rpm", stages=stages).size()
    first, second, third = (train.parts[f"shaft_{number}"].placements[0].origin[1] for number in (1, 2, 3))
    assert train.passed and first > second > third


def test_the_skids_under_an_engine_stand_apart_beside_a_heavy_trestle():
    conveyor = mdcad.ScrewConveyor(
        crop="maize", capacity="17.7 t/h", length="12 m", incline="90 deg", source="engine"
    ).size()
    skid = conveyor.parts["skid"]
    left, _, right, _ = skid.shape.section.bounds
    assert conveyor.passed and math.dist(*(each.origin for each in skid.placements)) > right - left


def test_a_fast_drum_gets_the_disks_that_its_angles_need():
    bench = bench_of()
    row = next(row for row in catalog("crops_threshing").whole if row.crop == "paddy")
    drum, _ = drum_for(bench, Work(row, 878 / 3600, 0.96, 28.0), Prime("motor"), None, None)
    drum_on(bench, drum, 35.0, bench.sheet["wanted_speed"], 200.0, bench.sheet["shock_force"])
    assert bench.sheet.passed and drum.length / drum.spans < 250


@pytest.mark.parametrize("system", ["metric", "inch"])
def test_no_slide_under_a_small_motor_reaches_its_guard(system):
    bolt = catalog("bolts_metric").row(size="M6")
    found = list(kits(Needs(system, [], [bolt], 40.0, 27.0), RAILS))
    assert max(kit.side for kit in found) > 75 and max(gauge_of(kit.slide) for kit in found) <= 27


def test_the_feed_chain_of_a_cutter_passes_under_the_gear_of_its_pivot():
    gearing = size_gearing(bench_of(), Throat(130, 2), 900 * RPM, 0.017, 25.0, 1e7)
    first, second = (gearing.first.trial.parts[half].shape.reach + 12 for half in ("driver", "driven"))
    loop = shapely.Point(0, 0).buffer(first) | shapely.Point(gearing.input.real, gearing.input.imag).buffer(second)
    radius, start = gearing.gears.trial.parts["gear"].shape.reach, gearing.sprockets[0]
    aside = max(gearing.pivot.real - start - 12, start - gearing.pivot.real, 0)
    lowest = shapely.Point(gearing.gear_plane, gearing.pivot.imag - math.sqrt(radius**2 - aside**2))
    assert not loop.convex_hull.contains(lowest)


def test_a_table_whose_one_wide_column_leaves_the_others_too_little_is_set():
    rows = [("W" * 9, "W" * 9, "W" * 9, "W" * 11), *[("", "", "", "W" * 11)] * 400]
    for total in range(60, 130):
        widths = column_widths(rows, total)
        assert sum(widths) == pytest.approx(total) and min(widths) > 0.1 * total


def test_a_cutter_takes_a_wider_throat_where_more_knives_would_outrun_the_feed():
    cutter = mdcad.ChaffCutter(crop="dry straw", capacity="624 kg/h", cut_length="37 mm", source="engine").size()
    assert cutter.passed and cutter["knives"] == 2 and cutter.worksheet["throat_width"] > 130 * MM


def test_the_foot_of_a_tall_conveyor_stands_high_enough_for_the_tube_of_its_trestles():
    conveyor = mdcad.ScrewConveyor(crop="maize", capacity="0.5 t/h", length="11.8 m", incline="56 deg").size()
    sill, head = (
        min(at.origin[2] for at in conveyor.parts[name].placements) for name in ("trestle_1_sill", "trestle_head")
    )
    assert conveyor.passed and head - sill > 2 * sill > 100


def test_the_springs_of_a_feed_roll_fit_side_by_side_in_a_throat_of_any_width():
    cutter = mdcad.ChaffCutter(crop="green fodder", capacity="900 kg/h", throat_width="220 mm").size()
    assert cutter.passed and cutter.worksheet.checked("roll_spring_room").capacity == pytest.approx(42 * MM)


def test_no_brace_crosses_the_tail_of_a_motors_jack():
    parts = mdcad.Thresher(crop="oats", capacity="1400 kg/h", tip_speed="15 m/s").size().parts
    # It is drawn out by up to 60 mm.
    tail = [(parts["motor_jack"].placements[0] * at(z=z)).origin for z in np.linspace(-200, 60, 40)]
    for brace in (part for name, part in parts.items() if name.startswith("frame_brace")):
        for place in brace.placements:
            along = [(place * at(z=z)).origin for z in np.linspace(0, brace.shape.length, 200)]
            assert cdist(along, tail).min() > 30


@pytest.mark.parametrize(("bolt", "width", "thickness"), BRACINGS)
def test_no_corner_of_a_brace_passes_the_heel_of_its_leg(bolt, width, thickness):
    leg = next(each for each in stock.sections("angle", {}) if each.height >= 0.04)
    tower = Lattice(2000, 300, 8000, 9000, 5, leg, (), leg, (width, thickness), Bolt(bolt))
    corners = [cmath.rect(1, slope) * complex(tower.bolt.end, -width / 2) for slope in np.linspace(0.3, 1.3, 50)]
    assert max(each.real for each in corners) <= tower.gauge(leg, corner=True)


def test_the_anchors_of_a_rockers_sill_stand_clear_of_its_pedestals():
    keys = {"blades": 10, "layout": "rocker", "hub_height": "5.09 m", "stroke": "293 mm"}
    parts = pump(3.638, 14.4, 4.573, 21.6, **keys).parts
    post, anchors = parts["pedestal"], parts["sill_anchor_bolt"].placements
    left, _, right, _ = post.shape.outline.bounds
    assert min(abs(each.origin[1] - post.placements[0].origin[1]) for each in anchors) > (right - left) / 2 + 18


def test_a_shaft_with_made_pulleys_takes_its_drum_before_its_bearings():
    assert not list(shut_out(mdcad.Thresher(crop="sorghum", capacity="1400 kg/h", supply="make").size()))
