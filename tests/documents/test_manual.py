"""A machine's manual, its packed cut list and its gathered flat parts."""

import csv
import itertools
import random
import re
from collections import Counter
from dataclasses import replace

import ezdxf
import numpy as np
import pypdf
import pytest
import shapely
import trimesh
from PIL import Image

import mdcad
from mdcad.assembly.joints import Joint, Seam
from mdcad.assembly.structure import flattened
from mdcad.assembly.tree import assembly, weldment
from mdcad.core.materials import material
from mdcad.core.units import HOUR, LENGTH, Amount
from mdcad.core.worksheet import Worksheet
from mdcad.documents.cut_list import sections_of, write_cut_list
from mdcad.documents.flats import write_flats
from mdcad.documents.instructions import instructions_of
from mdcad.documents.manual.order import steps_of
from mdcad.documents.manual.steps import Telling
from mdcad.documents.manual.writing import write_manual
from mdcad.documents.shading import Body, Camera, Piece, exposed, png_of
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Bar, Plate, Turned
from mdcad.sizing.design import Design
from mdcad.sizing.kinds import template_names
from mdcad.sizing.result import Result
from tests.shared import seeds, template
from tests.sweep.order import shut_out

STEEL = material("S235")
TITLE = '#read("x") *a* $b$ <c> {d} \\ @e'


def bar(name, length, *places, quantity=1):
    shape = Bar("flat 40 x 10", Contour.rectangle(-20, -5, 20, 5), length)
    return Part(name, shape, STEEL, quantity, placements=tuple(Placement(each) for each in places))


def plate(name, width, height, thickness, *places, quantity=1, steel=STEEL):
    shape = Plate(Contour.rectangle(0, 0, width, height), thickness, (Contour.circle(10, width / 2, height / 2),))
    return Part(name, shape, steel, quantity, placements=tuple(Placement(each) for each in places))


def bought(name, goods, *places):
    placements = tuple(Placement(each) for each in places)
    return Part(
        name, Turned.cylinder(60, 20), designation=f"a {name}", catalog_mass=1.0, placements=placements, goods=goods
    )


def stand():
    """Its members are listed in an order that cannot be worked."""
    frame = weldment(
        "frame",
        plate("foot", 200, 100, 8, (0, 0, 0)),
        bar("post", 400, (50, 50, 8), (150, 50, 8)),
        Joint("post_weld", "weld", ("post", "foot"), None, seam=Seam("fillet", 4, 100, around=True)),
    )
    return assembly(
        "stand",
        bought("belt", "belt", (0, 0, 700)),
        bought("wheel", "pulley", (0, 0, 600)),
        bar("shaft", 300, (100, 50, 400)),
        bought("unit", "bearing_unit", (50, 50, 410), (150, 50, 410)),
        frame,
        Joint("belt", "mesh", ("wheel", "belt"), None),
        Joint("key", "keyed", ("wheel", "shaft"), None),
        Joint("journal", "bearing", ("unit", "shaft"), None),
        Joint("unit_clamp", "clamped", ("unit", "post"), None),
        Joint("fixing", "ground", ("foot",), None),
    )


def design_of(parts, structure=None, sheet=None, **settings):
    sheet, members = sheet or Worksheet(), {"key": replace(template("key")["pulley"], parts={})}
    result = Result("stand", "a stand", True, {}, {}, sheet, parts, elements=members, structure=structure)
    return Design("stand", {"stand": result}, **settings)


def loose(*parts):
    return design_of({part.name: part for part in parts})


def test_a_part_comes_after_what_holds_it_and_a_shaft_brings_its_wheel():
    steps = steps_of(stand())
    assert [(step.assembly.name, [unit.name for unit in step.units]) for step in steps] == [
        ("frame", ["foot", "post"]),
        ("stand", ["frame", "unit", "shaft", "wheel"]),
        ("stand", ["belt"]),
    ]


def test_whatever_lies_in_concrete_is_set_before_it_is_cast():
    footing = assembly(
        "footing",
        *(bar(name, 9, (0, 0, 0)) for name in ("post", "anchor", "mat")),
        bought("pad", "concrete", (0, 0, 0)),
        Joint("post_weld", "weld", ("post", "anchor"), None),
        Joint("earth", "ground", ("pad",), None),
        Joint("mat_cast", "fitted", ("pad", "mat"), None),
        Joint("anchor_cast", "fitted", ("anchor", "pad"), None),
    )
    first, second = steps_of(footing)
    assert {unit.name for unit in first.units} == {"pad", "mat", "anchor"} and first.fixings[-1].joint.name == "earth"
    assert [unit.name for unit in second.units] == ["post"]


def test_a_case_is_taken_apart_for_what_goes_into_it():
    halves = bar("trough", 9, (0, 0, 0)), bar("lid", 9, (0, 0, 0)), Joint("seam", "clamped", ("lid", "trough"), None)
    whole = stand().holding(assembly("case", *halves), Joint("feet", "clamped", ("trough", "post"), None))
    (sheet := Worksheet()).in_order("trough", "shaft", "lid")
    fitted = [unit.name for step in steps_of(whole, sheet.precedence)[1:] for unit in step.units]
    assert fitted == ["frame", "trough", "unit", "shaft", "wheel", "belt", "lid"]
    assert "case" in [step.assembly.name for step in steps_of(whole)]


def test_what_is_put_together_in_place_has_no_step_of_its_own():
    line = assembly(
        "line", bar("shaft", 9, (0, 0, 0)), bar("gear", 9, (0, 0, 0)), Joint("k", "keyed", ("gear", "shaft"), None)
    )

    def made(inner):
        whole = assembly("box", inner, Joint("fixing", "ground", ("shaft",), None))
        return {step.assembly.name for step in steps_of(whole)}

    assert made(line) == {"line", "box"} and made(replace(line, in_place=True)) == {"box"}


@pytest.mark.parametrize("name", template_names())
@pytest.mark.bulk("gearbox", "wind_pump", "drivetrain", "hammer_mill")
def test_the_steps_take_every_piece_once_and_make_every_joint_when_its_parts_are_there(name):
    for machine in (each for each in template(name).results.values() if each.structure):
        steps = steps_of(machine.structure.tree, machine.worksheet.precedence)
        assert {name for pair in machine.worksheet.precedence for name in pair} <= machine.parts.keys()
        taken, joined, made = Counter(), [], set()
        for step in steps:
            assert {unit.name for unit in step.units if unit.made} <= made
            made.add(step.assembly.name)
            for each in (*(unit for unit in step.units if not unit.made), *step.fixings):
                taken.update([piece.part.name for piece in each.pieces] * step.count)
            there = {piece.part.name for piece in (*step.before, *step.added)}
            hardware = {part.name for held in machine.structure.joints for part in held.joint.hardware}
            assert all(set(fixing.joint.parts) <= there | hardware for fixing in step.fixings)
            joined += [fixing.joint.name for fixing in step.fixings]
        tools = {node.jig for node in machine.structure.tree.nodes()} - taken.keys()
        assert taken == {part.name: part.quantity for part in machine.parts.values() if part.name not in tools}
        assert set(joined) == {held.joint.name for held in machine.structure.joints}
        telling = Telling(machine, {part: number for number, part in enumerate(machine.parts, 1)}, {}, "metric")
        assert all(telling.step(number, step)["takes"] for number, step in enumerate(steps, 1))


def fitted(name):
    """The step of each part on the machine itself, and what the steps say."""
    (machine,) = template(name).results.values()
    steps = steps_of(machine.structure.tree, machine.worksheet.precedence)
    telling = Telling(machine, dict.fromkeys(machine.parts, 1), {}, "metric")
    said = " ".join(line for number, step in enumerate(steps) for line in telling.step(number, step)["lines"])
    return {piece.part.name: number for number, step in enumerate(steps) for piece in step.added}, said, steps


def test_no_bearing_has_to_pass_a_key_and_a_rotor_goes_on_first():
    step, said, steps = fitted("hammer_mill")
    assert step["rotor_shaft_bearing"] < step["rotor_drive_driven_key"] == step["rotor_drive_driven"]
    assert "Put rotor hub (1) onto rotor shaft (1), and only then a bearing from each end." in said
    assert "motor_wheel" not in [each.assembly.name for each in steps]


def test_a_gear_case_goes_over_bare_shafts_and_a_collar_is_made_before_it_is_shut_in():
    step, said, steps = fitted("wind_pump")
    assert max(step["shaft"], step["crank_shaft"]) <= step["case_back"] <= min(step["gear"], step["pinion"])
    assert step["gear_key"] == step["gear"] <= step["case_lid"] and "closes both its ends" not in said
    assert steps[0].assembly.name == "sliding_collar" and step["keeper"] - step["mast"] <= 1


def test_a_torque_is_that_of_the_joint():
    machine = template("gearbox")["gearbox"]
    telling = Telling(machine, dict.fromkeys(machine.parts, 1), {}, "metric")
    rows = telling.torques(enumerate(steps_of(machine.structure.tree)))
    (lid,) = (row for row in rows if "lid" in row[1])
    # Half the proof load of an M8 in class 8.8, 21.2 kN by ISO 898-1, times 0.2 d.
    assert "M8" in lid[2] and lid[3] == f"{0.2 * 0.5 * 21200 * 0.008:.0f} N·m"
    assert [row[3] for row in rows if "ground" in row[1]] == ["snug tight"]


def test_a_belt_is_tensioned_by_its_deflection():
    (drive,) = template("v_belt_drive").results.values()
    ((_, text, _),) = instructions_of(drive, "tension", "metric")
    tension, force, depth = map(float, re.findall(r"([\d.]+) (?:N|mm)\b", text))
    large, small, centers = (
        drive[f"{name}"].magnitude for name in ("driven_diameter", "driver_diameter", "center_distance")
    )
    span = (centers**2 - (large - small) ** 2 / 4) ** 0.5
    assert tension == pytest.approx(drive["static_tension"].magnitude, rel=5e-3)
    # The two halves of a taut string, each sloping by the depth over half the span.
    assert force == pytest.approx(2 * tension * depth / (span / 2), rel=0.01)


def test_the_manual_has_its_chapters_in_order_and_users_text_as_typed(tmp_path):
    sheet = Worksheet()
    sheet.instruct("hazard", "wheel", "Mind {whose}.", whose=TITLE)
    sheet.instruct("maintenance", "units", "Grease them.", every=500 * HOUR)
    sheet.instruct("maintenance", "belt", "Look at it.", every="week")
    sheet.instruct("setting", "gap", "Leave {gap}.", gap=Amount(0.0508, LENGTH))
    sheet.instruct("assembly", "key", "Oil the key.")
    sheet.instruct("must", "floor", "Have a floor.")
    design = design_of(*flattened(stand()), sheet, title=TITLE, units="us")
    for item in design.items():
        trimesh.creation.box((40, 50, 60)).export(tmp_path / f"{item.stem}.stl")
    portrait = png_of(np.zeros((8, 8, 3), np.uint8))
    write_manual(design, tmp_path, portrait, {"stand-post": "post.pdf"}, {2: "cut.dxf"}, tmp_path / "manual.pdf")
    pages = pypdf.PdfReader(tmp_path / "manual.pdf").pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    position = text.index("Have a floor")
    for words in (
        *("What to buy", "a belt", "What to cut", "2 x 15-3/4 in", "cut.dxf", "What to make", "post.pdf"),
        *("Step 1. Weld the frame", "Weld post (3) to foot (2): 4 mm (0.1575 in) fillet", "Step 2", "Oil the key"),
        *("Step 3", "Leave 2 in.", "Every week", "Every 500 hours", "Hazards", TITLE),
    ):
        position = text.index(words, position)
    assert text.startswith(TITLE) and sum(len(page.images) for page in pages) == 4


@pytest.mark.parametrize("seed", seeds(20))
def test_every_piece_lies_on_a_bar_with_room_for_the_saw(seed):
    draw = random.Random(seed)
    parts = [bar(f"p{i}", draw.randrange(50, 4000), quantity=draw.randint(1, 8)) for i in range(draw.randint(1, 9))]
    (section,) = sections_of(loose(*parts))
    bars = [[cut.length for cut in each.pieces] for each in section.bars]
    assert Counter(itertools.chain(*bars)) == Counter(p.shape.length for p in parts for _ in range(p.quantity))
    assert all(sum(each) + 3 * (len(each) - 1) <= 6000 for each in bars)
    # No bar could have been saved by sawing its pieces from what is left of another.
    assert all(sum(a) + sum(b) + 3 * (len(a) + len(b) - 1) > 6000 for a, b in itertools.combinations(bars, 2))


def test_the_saw_costs_a_bar_and_a_long_piece_is_told(tmp_path):
    def rows(*parts):
        write_cut_list(loose(*parts), tmp_path / "cuts.csv")
        found = csv.DictReader((tmp_path / "cuts.csv").read_text(encoding="utf-8-sig").splitlines())
        return [(row["stock lengths to buy"], row["cut from"]) for row in found]

    assert rows(bar("a", 2000, quantity=3)) == [("2", "bar 1: 2; bar 2: 1")]
    assert rows(bar("a", 1998, quantity=3)) == [("1", "bar 1: 3")]
    assert rows(bar("a", 7000), bar("b", 100)) == [("2", "a longer bar than the usual"), ("", "bar 2: 1")]


def test_flat_parts_are_gathered_by_thickness_and_material(tmp_path):
    other = replace(STEEL, name="../x")
    parts = [plate("a", 100, 300, 6, quantity=5), plate("b", 80, 60, 6, quantity=7), plate("c", 80, 60, 8)]
    files = write_flats(loose(*parts, plate("d", 80, 60, 6, steel=other), bar("e", 100)), tmp_path)
    assert files[1] == files[2] == "cut-plate_6-S235.dxf" and len(set(files.values())) == 3 and 5 not in files
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(set(files.values()))
    space = ezdxf.readfile(tmp_path / files[1]).modelspace()
    outlines = [shapely.Polygon(each.get_points("xy")) for each in space.query("LWPOLYLINE") if each.closed]
    assert sorted(round(each.area) for each in outlines) == [4800] * 7 + [30000] * 5
    assert min(a.distance(b) for a, b in itertools.combinations(outlines, 2)) == pytest.approx(10)
    holes = [shapely.Point(*each.dxf.center.vec2) for each in space.query("CIRCLE")]
    assert len(space) == 24 and all(sum(each.centroid.distance(hole) < 1e-6 for hole in holes) for each in outlines)


def test_a_part_that_was_drawn_aslant_lies_level(tmp_path):
    strip = Part("strip", Plate(Contour.rectangle(0, 0, 900, 100).moved(0.7), 3), STEEL)
    (file,) = write_flats(loose(strip), tmp_path).values()
    (outline,) = ezdxf.readfile(tmp_path / file).modelspace()
    assert shapely.Polygon(outline.get_points("xy")).bounds == pytest.approx((0, 0, 900, 100), abs=1e-6)


def test_a_picture_shows_the_nearer_piece():
    body = Body(trimesh.creation.box((10, 10, 10)).triangles.astype(np.float32))
    near, far = (Piece(body, trimesh.transformations.translation_matrix((x, x / 5, 0))) for x in (25, 0))
    camera = Camera.showing(np.vstack([near.box, far.box]), (1, 0, 0), 162, 162)
    for pieces in ([near, far], [far, near]):
        owner = exposed(pieces, camera).owner
        assert [(owner == pieces.index(each)).sum() for each in (near, far)] == pytest.approx([10000, 5000], rel=0.02)


def test_size_writes_the_design_as_built_and_its_picture_and_spares_a_build(run, tmp_path):
    assert run("size", "key", "-o", "sized")[0] == 0
    assert {path.name for path in (tmp_path / "sized").iterdir()} == {"as_built.toml", "picture.png", "result.json"}
    assert len(Image.open(tmp_path / "sized" / "picture.png").getcolors(9999)) > 5
    mdcad.build(tmp_path / "sized" / "as_built.toml", tmp_path / "sized", formats="stl")
    status, _, err = run("size", "key", "-o", "sized")
    assert status == 3 and "holds a build" in err and (tmp_path / "sized" / "pulley-key.stl").exists()


@pytest.mark.parametrize("name", template_names())
@pytest.mark.bulk("gear_reducer", "gearbox", "drivetrain", "hammer_mill")
def test_nothing_goes_between_two_bearings_that_are_both_on(name):
    for machine in (each for each in template(name).results.values() if each.structure):
        assert not list(shut_out(machine))


def test_a_ring_goes_on_between_its_wheel_and_the_bearing():
    _, said, _ = fitted("gear_reducer")
    assert said.index("Key stage 2 pinion") < said.index("Fit shaft 2 ring") < said.index("Fit shaft 2 bearing")


def test_a_flywheel_goes_into_its_case_with_its_key_and_its_collar():
    step, _, _ = fitted("chaff_cutter")
    assert step["bed"] < step["flywheel_shaft_bearing"] == step["hub"] == step["flywheel_key"] == step["collar"]
