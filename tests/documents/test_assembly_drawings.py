"""The sheets of machines: of a bracket whose sizes are written out here, and of every template."""

import math
import re
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import ezdxf
import pypdf
import pytest

import mdcad
from mdcad.assembly.joints import Bolting, Joint, Seam
from mdcad.assembly.structure import flattened
from mdcad.assembly.tree import assembly, weldment
from mdcad.core.materials import material
from mdcad.core.worksheet import Worksheet
from mdcad.documents.assembly.nodes import Model
from mdcad.documents.assembly.pieces import Mesh
from mdcad.documents.assembly.sheets import sheets_of
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.marks import Arrow, Label, Line, Loop
from mdcad.documents.drawing.names import sheet_names
from mdcad.documents.manual.order import steps_of
from mdcad.documents.parts_list import holds_machine
from mdcad.machines.modules.placing import at, centered, made
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, BarHole, Plate
from mdcad.pipeline import papers
from mdcad.pipeline.models import model_envelope
from mdcad.pipeline.record import design_record
from mdcad.sizing.design import Design, Item
from mdcad.sizing.kinds import template_names
from mdcad.sizing.result import Result
from tests.documents.reaching import hindrances
from tests.documents.reading import dimensions_of, faults_of, fill_of, numbers_of, texts_of, words_of
from tests.shared import template

STEEL = material("S235")
MACHINES = [name for name in template_names() if holds_machine(template(name))]


def bracket(stock="metric"):
    """Items: 1 foot, 2 post, 3 pin, 4 strut, 5 slide, 6 bolt."""
    lean = Placement((120, 0, 12), (0.8, 0, 0.6), (-0.6, 0, 0.8))
    bolts = [at(x, y) for x in (-80, 170) for y in (-50, 50)]
    welded = weldment(
        "frame",
        made("foot", Plate(Contour.rectangle(-100, -70, 200, 70), 10), STEEL, at()),
        made("post", Bar("box 40 x 40 x 3", centered(40, 40), 254, centered(34, 34)), STEEL, at(z=10)),
        made("pin", Bar("round 20", Contour.circle(20), 60), STEEL, at(-55, 15, 10)),
        made("strut", Bar("square 6", centered(6, 6), 160), STEEL, lean),
        Joint("post_weld", "weld", ("post", "foot"), None, note="Square it.", seam=Seam("fillet", 4, 160, 4, True)),
        Joint("pin_weld", "weld", ("pin", "foot"), None, seam=Seam("butt", 3, 63)),
    )
    bolt = mdcad.Part(
        "bolt", Bar("", Contour.circle(10), 30), None, 4, "bolt M10", 0.02, tuple(bolts), goods="fastener"
    )
    tree = assembly(
        "all",
        welded,
        Joint("feet", "ground", ("foot",), None, 0, (bolt,), bolting=Bolting("bolt", "bolt", 10, 11, 10, tuple(bolts))),
        made("slide", Plate(centered(60, 60), 8), STEEL, at(z=264)),
        Joint("slide", "clamped", ("slide", "post"), None, travel=((-15, 0, 0), (40, 0, 0))),
    )
    return design_of(tree, stock)


def design_of(tree, stock="metric"):
    parts, structure = flattened(tree)
    inner = {"inner": Result("weld", "", True, {}, {}, Worksheet())}
    return Design(
        "b", {"b": Result("b", "", True, {}, {}, Worksheet(), parts, elements=inner, structure=structure, stock=stock)}
    )


@pytest.fixture(scope="module")
def meshed(tmp_path_factory):
    @cache
    def of(name):
        design, folder = bracket() if name == "bracket" else template(name), tmp_path_factory.mktemp(name)
        for item in design.assembly():
            model_envelope(item, 0.05, folder)
        return design, folder

    return of


@pytest.fixture(scope="module")
def drawn(meshed):
    @cache
    def of(name):
        model = Model.read(*meshed(name))
        return model, {node.stem: sheets_of(model, node) for node in model.sheets}

    return of


def test_a_weldment_locates_each_piece_and_lists_its_cuts_and_welds(drawn):
    (sheet,) = drawn("bracket")[1]["b-frame"]
    figures, texts = set(dimensions_of(sheet)), texts_of(sheet)
    # From the foot's corner: the post by its faces, and the pin by its center line.
    assert {"X 0 (1)", "80 (2)", "45 CL (3)", "50 (2)", "85 CL (3)", "10 (2, 3)", "300", "264"} <= figures
    assert " P1 4 220 70 12 " in words_of(sheet) and " P2 4 124 70 140 " in words_of(sheet)
    assert sorted(texts_of(sheet, "BALLOONS")) == ["1", "2", "3", "4"]
    assert {"box 40 x 40 x 3, 254 long", "2 on 1", "fillet z4", "butt 3", "Square it.", "z4"} <= set(texts)
    assert texts.count("W1") == texts.count("W2") == 2


def test_a_welds_arrow_ends_on_its_seam(drawn):
    (sheet,) = drawn("bracket")[1]["b-frame"]
    tip, _, _ = arrows_of(sheet, "W1")
    from_above = max(abs(tip.real), abs(tip.imag)) == pytest.approx(20)
    assert from_above or (abs(tip.real) <= 20.01 and tip.imag == pytest.approx(10, abs=0.4))


def test_the_general_arrangement_has_the_fixing_holes_and_the_travel(drawn):
    (sheet,) = drawn("bracket")[1]["assembly"]
    assert {"250 CL", "100 CL", "272"} <= set(dimensions_of(sheet))
    assert {"4× Ø11", "55 take-up", "55: 15 and 40 from where it is drawn"} <= set(texts_of(sheet))
    assert f"diagonal {math.hypot(250, 100):.1f}" in words_of(sheet)


def test_a_weldment_of_inch_stock_is_drawn_in_inches(meshed):
    model = Model.read(bracket("inch"), meshed("bracket")[1])
    (sheet,) = sheets_of(model, model.sheets[1])
    assert sheet.inch and {"3.15 (2)", "0.394 (2, 3)"} <= set(dimensions_of(sheet)) and not faults_of(sheet)
    assert {"box 40 x 40 x 3, 10 in long", "z3/16"} <= set(texts_of(sheet))


@pytest.mark.parametrize("side", ["right", "left"])
def test_weld_symbols_follow_iso_2553(side):
    def parts(seam, other_side=False):
        marks = getattr(signs.weld(seam, other_side), side)
        symbols = [mark.points for mark in marks if isinstance(mark, Line) and mark.layer == "TEXT"]
        dashed = [mark.points[0].imag for mark in marks if mark.layer == "HIDDEN"]
        texts = {mark.text: mark.at.real for mark in marks if isinstance(mark, Label)}
        return symbols, dashed, sum(isinstance(mark, Loop) for mark in marks), texts

    # The upright leg is on the left whichever way the line runs, and the arrow's side is on the full line.
    ((foot, top, toe),), dashed, circles, _ = parts(Seam("fillet", 5, 100, around=True))
    assert foot.real == top.real < toe.real and foot.imag == toe.imag == 0 < top.imag and len(dashed) == circles == 1
    symbols, dashed, circles, _ = parts(Seam("fillet", 5, 100, 2, apart=8))
    assert [points[1].imag > 0 for points in symbols] == [True, False] and (dashed, circles) == ([], 0)
    ((foot, top, toe),), dashed, _, texts = parts(Seam("fillet", 5, 100).laid("inside", stitched=325), True)
    assert [foot.imag] == dashed and top.imag < foot.imag and texts["z5"] < foot.real < toe.real < texts["5 × 25 (50)"]
    assert [len(parts(Seam("butt", wall, 100))[0]) for wall in (2, 4)] == [2, 1]


@pytest.mark.parametrize("span", [40, 130, 325, 1000])
@pytest.mark.parametrize("rated", [30, 120, 700])
def test_stitches_fit_their_run_and_are_no_less_than_was_rated(rated, span):
    if stitches := Seam("fillet", 3, 2 * rated, 2, apart=9).laid(stitched=span).stitches:
        number, length, gap = stitches
        assert number * length >= rated and 10 <= gap <= 50
        assert span - number < number * length + (number - 1) * gap <= span
    else:
        assert span < max(1.4 * rated + 25, 60)


@pytest.mark.parametrize("name", MACHINES)
def test_a_welds_symbol_says_what_its_note_says(name):
    results = (result for result in template(name).results.values() if result.structure)
    for joint in (held.joint for result in results for held in result.structure.joints if held.joint.seam):
        seam, note = joint.seam, joint.note.casefold()
        assert seam.around or "all round" not in note, joint.name
        assert seam.both_sides or not re.search("both (sides|faces|edges)|above and below", note), joint.name
        assert ("stitch" in note) == bool(seam.stitches), joint.name
        assert seam.side or not re.search(r"side (only|alone)|weld inside", note), joint.name


def arrows_of(sheet, tail):
    """The tip, in true millimeters, and the way from it to the symbol; and whether that stands on the dashed line."""
    marks = next(marks for _, marks in sheet.groups if tail in map(text_of, marks) and Arrow in map(type, marks))
    index = list(map(text_of, marks)).index(tail)
    start = max(each for each in range(index) if isinstance(marks[each], Arrow))
    line, bead = marks[start + 1 : start + 3]
    return marks[start].tip / sheet.scale, -marks[start].direction, bead.points[0].imag < line.points[0].imag


def text_of(mark):
    return getattr(mark, "text", "")


@pytest.mark.parametrize("way", [1, -1])
def test_an_arrow_comes_from_the_side_that_is_welded(way):
    collar = Plate(centered(120, 120), 8, (centered(40, 40),))
    seam = Seam("fillet", 4, 160, 4, True, side=(0, 0, way))
    post = Bar(
        "square 40", centered(40, 40), 200, holes=(BarHole(30, 10, "y"), BarHole(170, 10, "y"), BarHole(60, 10, "y"))
    )
    tree = weldment(
        "w",
        made("post", post, STEEL, at()),
        made("collar", collar, STEEL, at(z=100)),
        Joint("w", "weld", ("collar", "post"), None, seam=seam),
    )
    model = Model(design_of(assembly("all", tree)), lambda item: block_mesh(item.part.shape))
    (sheet,) = sheets_of(model, model.sheets[1])
    tip, leader, other_side = arrows_of(sheet, "W1")
    assert (abs(tip.real), tip.imag) == pytest.approx((20, 104 + 4 * way)) and leader.imag * way > 0 and not other_side
    # Only the hole at 60 would be amiss in a post that stood on its head.
    assert [text for text in dimensions_of(sheet) if "hole" in text] == ["60 hole (1)"]


@cache
def block_mesh(shape):
    with tempfile.TemporaryDirectory() as folder:
        model_envelope(Item("a", "a", "a", mdcad.Part("a", shape, STEEL)), 0.05, Path(folder))
        return Mesh.read(next(Path(folder).glob("*.stl")))


def test_the_set_has_every_sheet_behind_its_index_and_the_record_names_the_files(meshed):
    design, folder = meshed("bracket")
    record = design_record(design) | {"assembly": {"files": {}}}
    for item, entry in zip(design.items(), record["parts"], strict=True):
        entry["files"] = {} if item.part.bought else papers.part_job(design, item, {"pdf", "dxf"}, folder)()
    papers.enter(design, papers.draw_design(design, {"pdf", "dxf"}, folder), record)
    assert [entry["files"]["pdf"] for entry in record["assemblies"]] == ["assembly.pdf", "b-frame.pdf"]
    assert "/Suspects" not in pypdf.PdfReader(folder / "drawings.pdf").root_object["/MarkInfo"]
    index, *pages = (page.extract_text() for page in pypdf.PdfReader(folder / "drawings.pdf").pages)
    assert re.findall(r"\S+\.pdf", index) == ["assembly.pdf", "b-frame.pdf", "cut_lengths.pdf", "b-foot.pdf"]
    for number, (page, words) in enumerate(
        zip(pages, ("Main sizes", "Welds", "Cut lengths", "4× Ø11"), strict=True), 1
    ):
        assert words in page and f"Sheet {number} of 4" in page
    # A plain length keeps the names of its files, which hold the shared table. What is bought has none.
    assert sheet_names(design)["b-post"] == "cut_lengths.pdf" and record["parts"][5]["files"] == {}
    assert (folder / record["parts"][1]["files"]["pdf"]).read_bytes() == (folder / "cut_lengths.pdf").read_bytes()
    assert not ezdxf.readfile(folder / "b-frame.dxf").audit().errors


def test_an_assembly_named_like_a_part_does_not_take_its_file():
    design = bracket()
    result = design.results["b"]
    parts = {**result.parts, "frame": replace(result.parts["foot"], name="frame")}
    stems = papers.assembly_stems(Design("b", {"b": replace(result, parts=parts)}))
    assert stems["b-frame"] == "b-frame-assembly"


@pytest.mark.parametrize("name", MACHINES)
@pytest.mark.bulk("gearbox", "hammer_mill")
def test_a_machines_sheets_are_legible_and_filled_and_leave_nothing_out(drawn, name):
    model, sheets = drawn(name)
    every = [sheet for each in sheets.values() for sheet in each]
    assert {sheet.name: faults for sheet in every if (faults := faults_of(sheet))} == {}
    assert {sheet.name: fill for sheet in every if min(fill := fill_of(sheet)) < 0.45} == {}
    for node in model.sheets:
        own = sheets[node.stem]
        balloons = {tag for sheet in own for tag in texts_of(sheet, "BALLOONS")}
        members = node.pieces() if node.welded else [unit[0] for unit in node.units()]
        assert {piece.tag for piece in members} <= balloons, node.name
        for axis in "XYZ" * node.welded:
            assert any(text.startswith(f"{axis} 0") for text in dimensions_of(own[0])), node.name
        for piece in node.pieces() if node.welded else ():
            named = [
                text for text in dimensions_of(own[0]) if re.search(rf"[( ]{piece.tag}[,)]", text.partition(" ")[2])
            ]
            pointed = rf" P\d+ {piece.tag} |\b{piece.tag}(, \d+)*: located by item"
            assert len(named) >= 3 or re.search(pointed, words_of(own[0])), piece.name
    for sheet in every:
        planes = set(re.findall(r"Section ([A-Z])-\1", words_of(sheet)))
        assert all(texts_of(sheet, "TEXT").count(letter) == 2 for letter in planes), sheet.name
        assert "Section along" not in words_of(sheet), sheet.name
    joints = design_record(model.design)["joints"]
    symbols = {(id(sheet), text) for sheet in every for text in texts_of(sheet, "DIMENSIONS") if re.match(r"W\d", text)}
    assert len(symbols) == sum("seam" in joint for joint in joints)


@pytest.mark.parametrize("name", MACHINES)
@pytest.mark.bulk("gearbox", "hammer_mill")
def test_each_bolt_can_be_put_in_and_tightened_in_its_step(drawn, name):
    model, _ = drawn(name)
    meshes = {piece.name: piece.mesh for piece in model.root.pieces()}
    for owner, machine in model.design.results.items():
        for step in steps_of(machine.structure.tree, machine.worksheet.precedence) if machine.structure else ():
            assert hindrances(step, lambda part, owner=owner: meshes[f"{owner}-{part}"]) == {}


def test_a_bolt_under_an_overhang_cannot_be_put_in():
    line, size = Placement(), centered(60, 60)
    bolt = mdcad.Part("bolt", Bar("", Contour.circle(10), 30), None, 1, "bolt", 0.02, (at(z=-13.5),), goods="fastener")
    joint = Joint(
        "j", "bolted", ("plate",), None, hardware=(bolt,), bolting=Bolting("bolt", "bolt", 10, 11, 10, (line,))
    )

    def found(height):
        plates = [made(name, Plate(size, 10), STEEL, at(z=z)) for name, z in (("roof", height), ("plate", 0))]
        (step,) = steps_of(assembly("all", *plates, joint))
        return hindrances(step, lambda name: block_mesh(bolt.shape if name == "bolt" else plates[0].shape))

    assert found(25) == {("j", "put in"): {"roof"}} and found(40) == {}


def test_a_gearbox_has_its_center_distances_and_a_section_through_its_bearings(drawn):
    model, sheets = drawn("gearbox")
    arrangement, _, section = sheets["assembly"]
    for stage in (1, 2):
        size = model.design[f"gearbox.stage_{stage}"]["center_distance"].m_as("mm")
        assert f"{round(size, 2):g} between centers" in texts_of(arrangement)
    bearings = {model.numbers[f"gearbox-shaft_{number}_bearing"] for number in (1, 2, 3)}
    assert bearings <= set(texts_of(section, "BALLOONS")) and "Section A-A along" in words_of(section)


def test_each_hammer_pin_has_a_cutting_plane_of_its_own(drawn):
    model, sheets = drawn("hammer_mill")
    titles = re.findall(rf"Section (.)-. along {model.numbers['mill-hammer_pin']} ", words_of(*sheets["mill-rotor"]))
    assert len(set(titles)) == 4


@pytest.mark.bulk
def test_a_tower_has_its_faces_and_a_footing_plan(drawn):
    model, sheets = drawn("wind_pump")
    faces, *_, footings = sheets["pump-tower"]
    joints = {joint["name"]: joint for joint in design_record(model.design)["joints"]}
    anchors = [line["origin"][0] for line in joints["pump-anchor_bolt"]["bolts"]["lines"]]
    assert round(joints["pump-level_1_bolt"]["bolts"]["lines"][0]["origin"][2], 1) in numbers_of(faces)
    # The footings are set out from the well, whose depth does not dwarf the mill.
    assert {round(max(anchors)), round(max(anchors) - min(anchors))} <= set(numbers_of(footings))
    assert "Footing plan" in words_of(footings) and sheets["assembly"][0].scale >= 1 / 50
