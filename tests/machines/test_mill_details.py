"""The joints, the other drives and the small parts of the wind pump that furls."""

import itertools
import math
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
import shapely

from mdcad.assembly.joints import MACHINE
from mdcad.assembly.tree import assembly
from mdcad.core.catalogs import catalog
from mdcad.core.choices import text_of
from mdcad.core.records import Unverified
from mdcad.core.worksheet import Worksheet
from mdcad.documents.assembly import nodes
from mdcad.documents.assembly.sheets import sheets_of
from mdcad.documents.manual.order import steps_of
from mdcad.machines.modules.placing import at
from mdcad.machines.modules.springs import tension_spring
from mdcad.machines.wind.mill.rods import _well_guides
from mdcad.parts.contour import Contour
from mdcad.pipeline.models import model_envelope
from mdcad.solids.export import Model
from mdcad.validation.collisions import collisions
from mdcad.validation.files import read_mesh
from mdcad.validation.holding import Declared, _matrix
from mdcad.validation.pieces import Bodies
from tests.documents.reading import faults_of, texts_of, words_of
from tests.documents.test_assembly_drawings import design_of
from tests.machines.test_mill import pump
from tests.shared import template

OTHERS = {
    "chain": {"gearing": "chain", "delivery_height": "5 m", "delivery_length": "400 m"},
    "direct": {"head": 5, "volume": 30, "back_gear": 1},
    "pole": {"head": 6, "hub_height": "4 m"},
    "parked": {"head": 10, "survival": 35, "protection": "parking_lock"},
}


@pytest.fixture(scope="module")
def mills():
    return {"usual": template("wind_pump")["pump"]} | {name: pump(**keys).size() for name, keys in OTHERS.items()}


def check(result, name):
    return next(each for each in result.checks if each.name == name)


def unchecked(joints, checks):
    """The joints that name the machine as their rater, while it has no failure mode of that name."""
    own = [f"{each.name}_" for each in checks if not each.owner and not each.limit and each.demand > 0]
    claiming = (joint.name for joint in joints if joint.rated_by == MACHINE)
    return [name for name in claiming if not any(each.startswith(re.sub(r"_\d+", "", name) + "_") for each in own)]


@pytest.mark.parametrize("name", ["usual", *OTHERS])
def test_a_joint_that_the_machine_rates_has_a_check_of_its_name(mills, name):
    mill = mills[name]
    joints = [held.joint for held in mill.structure.joints]
    assert mill.passed and not unchecked(joints, mill.checks)
    assert unchecked([replace(joints[0], name="kite_string", rated_by=MACHINE)], mill.checks) == ["kite_string"]


@pytest.mark.parametrize("name", ["usual", "chain", "direct"])
def test_it_warns_only_of_what_its_owner_can_do(mills, name):
    warned = {each.name for each in mills[name].warnings if not isinstance(each, Unverified)}
    assert {"unproven"} <= warned <= {"unproven", "high_head"}


def test_the_report_lists_the_estimates(mills):
    table = next(each for each in mills["usual"].worksheet.tables if each.name.startswith("Estimates"))
    assert ("drag of the wheel edge on", 1.4) in [tuple(row[:2]) for row in table.rows]


def test_winding_in_the_wire_does_the_work_that_the_tail_s_spring_stores(mills):
    """The force at the end is the greatest but for the wire's changing arm, so it bounds the mean from above."""
    si = mills["usual"].worksheet
    least, most, rate = (si[f"tail_spring_{name}"] for name in ("least_force", "greatest_force", "rate"))
    mean = (most**2 - least**2) / (2 * rate) / si["pull_out_travel"]
    assert 1 < si["tail_wire_force"] / mean < 2.2
    assert check(mills["usual"], "pull_wire").demand == pytest.approx((si["tail_wire_force"] + si["brake_pull"]) / 0.6)


def test_the_brake_s_spring_sets_it_just_as_the_tail_is_folded(mills):
    si = mills["usual"].worksheet
    assert si["brake_spring_rate"] * si["pull_out_travel"] == pytest.approx(si["brake_pull"])


def test_the_chain_is_rated_for_the_crank_s_torque(mills):
    mill = mills["chain"]
    chain, si = mill.elements["back_gear_running"].worksheet, mill.worksheet
    assert {"small_sprocket", "large_sprocket", "chain", "chain_shoe"} <= mill.parts.keys() and "gear" not in mill.parts
    assert chain["driven_teeth"] / chain["driver_teeth"] == si["back_gear"] == pytest.approx(3.3, rel=0.02)
    pull = si["running_torque"] / (chain["driven_pitch_diameter"] / 2)
    assert check(mill, "back_gear_running_breaking_load").demand == pytest.approx(pull, rel=0.03)


def test_a_direct_drive_serves_a_low_head_with_a_wide_cylinder(mills):
    """By matching alone, a geared wheel of 3 m suffices for this site."""
    si = mills["direct"].worksheet
    assert si["diameter"] <= 3.6 and si["bore"] > 0.12 and si["back_gear"] == 1
    assert si["top_speed"] ** 2 * si["stroke"] / 2 <= 0.5 * 9.81


def test_the_rod_is_guided_all_the_way_down_the_well(mills):
    mill = mills["usual"]
    heights = sorted(place.origin[2] / 1000 for place in mill.parts["well_guide"].placements)
    ends = [-mill.worksheet["cylinder_depth"], *heights, 0.3]
    assert max(high - low for low, high in itertools.pairwise(ends)) < mill.worksheet["guide_spacing"] + 0.6


def test_the_air_vessel_holds_its_volume(mills):
    assert mills["chain"].parts["air_chamber"].shape.volume / 1e9 / mills["chain"].worksheet["air_chamber_volume"] >= 1


def test_a_mat_weighs_what_its_bars_do(mills):
    mat = mills["usual"].parts["pad_mat"]
    count, length = map(float, re.search(r"(\d+) each way, (\d+) mm long", mat.designation).groups())
    assert mat.quantity == 8 and mat.mass == pytest.approx(0.617 * 2 * count * length / 1000, rel=0.01)
    assert length == pytest.approx(1000 * mills["usual"].worksheet["pad_side"] - 100)
    assert len(mat.shape.holes) == (count - 1) ** 2 and length / (count - 1) <= 200


def test_only_what_is_declared_as_cast_may_lie_in_concrete(mills, tmp_path):
    meshes, pose = {}, {}
    for name in ("pier", "pier_tie"):
        part = mills["usual"].parts[name]
        Model(part.shape).write_stl(0.05, 0.01, tmp_path / "part.stl")
        meshes[name], pose[name] = read_mesh(tmp_path / "part.stl"), (name, _matrix(vars(part.placements[0])))
    cast = Declared([{"parts": ["pier", "pier_bar", "pier_tie"], "cast": True}, {"parts": ["a", "b"]}], {}).cast
    assert cast == {frozenset(("pier", "pier_bar")), frozenset(("pier", "pier_tie"))}
    assert collisions(Bodies(meshes), [pose], 0.05) and not collisions(Bodies(meshes, cast), [pose], 0.05)


def test_each_tapped_hole_lies_under_a_clear_one(mills):
    def holes(name, diameter):
        part = mills["usual"].parts[name]
        circles = [each for each in map(Contour.as_circle, part.shape.holes) if each and round(each[1], 3) == diameter]
        return [(place * at(center.real, center.imag)).origin for place in part.placements for center, _ in circles]

    for cover, tapped, gap in (("case_lid", ["case_tab"], 6), ("slide_guide", ["mast_cap", "guide_plate"], 10)):
        clear, threads = holes(cover, 7), [spot for name in tapped for spot in holes(name, 5)]
        assert len(clear) == len(threads) >= 8
        assert [min(math.dist(one, other) for other in threads) for one in clear] == pytest.approx([gap] * len(clear))
    hooks = sorted(place.origin[:2] for place in mills["usual"].parts["balance_spring"].placements)
    assert sorted((round(x, 6), round(y, 6)) for x, y, _ in holes("foot_plate", 6.8)) == hooks


@pytest.mark.parametrize("name", ["usual", "direct"])
def test_the_jig_s_cradle_is_the_back_of_a_blade_as_it_stands_over_the_spoke(mills, name):
    """In the wheel's frame, from the placed parts: the table is the spoke's downwind face."""
    section = next(node for node in mills[name].structure.tree.nodes() if node.name == "wheel_section")
    parts, jig = {each.name: each for each in section.members}, mills[name].parts["blade_jig"].shape
    blade, spoke = parts["blade"], parts["spoke"]
    table, place = spoke.placements[0].origin[2] + spoke.shape.section.bounds[3], blade.placements[0]
    along = jig.marking.stands - math.hypot(*place.origin[:2])
    backs = [blade.shape.back(share * blade.shape.width(along)) for share in (-0.5, 0, 0.5)]
    heights = [table - (place * at(each.real, each.imag, along)).origin[2] for each in backs]
    cradle = next(edge for edge in jig.outline.edges() if edge.bulge)
    assert [cradle.at(share).imag for share in (0, 0.5, 1)] == pytest.approx(heights)


def test_a_spring_that_was_built_keeps_its_turns_under_another_load():
    def wound(most, **pins):
        sheet = Worksheet(pins=pins)
        bench = SimpleNamespace(sheet=sheet, rule=lambda rule: rule.value)
        return tension_spring(bench, "pull", 200, most, 150, 900, False), sheet

    built, first = wound(400)
    pins = {name: text_of(option) for name, option in first.choices.items()}
    (same, unchanged), (held, lighter), (_, heavier) = (wound(most, **pins) for most in (400, 300, 900))
    assert wound(300)[0].turns != pytest.approx(built.turns, rel=0.05)
    assert held == pytest.approx(built, rel=1e-5) and same == pytest.approx(built)
    assert lighter["pull_greatest_force"] == pytest.approx(400, rel=1e-4) and not heavier.passed
    assert ["pull_rate" in dict(each.warnings) for each in (unchanged, lighter)] == [False, True]
    assert wound(400, pull_coil="wire 0, mean 0, turns 0, rate 0, stem 0")[0] == built


def test_the_reinforcement_has_a_sheet_with_its_bars_their_places_and_their_cover(mills, tmp_path):
    mill = mills["usual"]
    footing = next(node for node in mill.structure.tree.nodes() if node.name == "footing")
    tree = assembly("all", replace(footing, joints=(), placements=footing.placements[:1]))
    design = design_of(tree)
    for item in design.assembly():
        model_envelope(item, 0.05, tmp_path)
    model = nodes.Model.read(design, tmp_path)
    sheet, *_ = sheets_of(model, next(node for node in model.sheets if node.name == "b-foundation"))
    side, deep = (round(1000 * mill.worksheet[f"pad_{name}"]) for name in ("side", "thickness"))
    mat, words = model.numbers["b-pad_mat"], words_of(sheet)
    # Bars of 10 mm under 50 mm of concrete.
    assert {f"55 ({mat})", f"{side - 55} ({mat})", f"{deep - 55} ({mat})"} <= set(texts_of(sheet))
    assert f"{mat} Ø10 straight {side - 100} 16 16" in words and "Keep 50 mm of concrete" in words
    assert "closed square" in words and not faults_of(sheet)


@pytest.mark.parametrize("name", ["usual", "direct", "pole"])
def test_the_head_is_up_before_the_rod_is_hung_in_it_and_the_slide_goes_over_that(mills, name):
    steps = steps_of(mills[name].structure.tree, mills[name].worksheet.precedence)
    last = {part: number for number, step in enumerate(steps) for unit in step.units for part in unit.parts}
    order = [last[part] for part in ("yaw_band", "yaw_band_liner", "mast", "keeper", "tower_rod", "slide")]
    assert order == sorted(order) and last["tower_rod"] <= last["swivel_nuts"]


@pytest.mark.parametrize("rod", [12, 16, 30])
def test_a_rod_s_guide_has_a_wall_all_round_its_hole(rod):
    main = next(row for row in catalog("stock_pipe").rows if row.diameter > 0.07)
    well = SimpleNamespace(rod=rod / 1000, depth=30.0, main=main)
    shape = _well_guides(well, 130, 3)[0].shape
    assert shapely.Polygon(shape.outline.points()).contains(shapely.Point(0, 0).buffer(rod / 2 + 1.5))
