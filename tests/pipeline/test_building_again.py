"""A build into a folder that holds an earlier one. Whatever has changed, it must give the bytes of a clean build."""

import dataclasses
import json
import os
import shutil
import time
import zipfile
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest

import mdcad
from mdcad.assembly.joints import Joint, Seam
from mdcad.assembly.tree import assembly, weldment
from mdcad.core import version
from mdcad.core.fingerprints import Fingerprints, OpaqueError
from mdcad.core.records import ForMetal
from mdcad.documents.assembly.excerpt import Excerpt
from mdcad.documents.assembly.nodes import Model
from mdcad.machines.modules.placing import at, centered, made
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Bar, Plate
from mdcad.pipeline import ledger, tooling
from mdcad.pipeline.folder import LEDGER_FILE
from tests.documents.test_assembly_drawings import STEEL, design_of

KEYS = {"torque": "50 N*m", "shaft_diameter": "25 mm"}
FORMATS = "step,stl,dxf,pdf"
OF_A, OF_B = ({f"{name}-key{end}" for end in (".step", ".stl", ".dxf", ".pdf", "-outline.dxf")} for name in "ab")
SOLIDS = {name for name in OF_A | OF_B if name.endswith((".step", ".stl"))}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def keys(**changes):
    return {"a": mdcad.Key(**KEYS), "b": mdcad.Key(**KEYS | {"length": "40 mm"} | changes)}


def built_again(source, folder, **options):
    """The files that were kept. The folder is then that of a clean build."""
    build, clean = (mdcad.build(source, each, **options) for each in (folder, folder.with_name("clean")))
    first, second = contents(folder), contents(clean.folder)
    assert [name for name in first | second if first.get(name) != second.get(name)] == []
    assert build.record == clean.record and not clean.reused
    shutil.rmtree(clean.folder)
    return set(build.reused)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return mdcad.build(keys(), tmp_path_factory.mktemp("first"), formats=FORMATS).folder


@pytest.fixture
def folder(first, tmp_path):
    return shutil.copytree(first, tmp_path / "out")


@pytest.mark.parametrize(
    ("changes", "options", "kept"),
    [
        ({}, {}, OF_A | OF_B),
        ({"length": "45 mm"}, {}, OF_A),
        ({"material": "AISI 4140 QT"}, {}, None),
        ({}, {"title": "Another"}, SOLIDS),
        ({}, {"chord_error": "0.05 mm"}, (OF_A | OF_B) - SOLIDS),
        ({"torque": "5000 N*m"}, {"force": True}, OF_A | SOLIDS),
        ({}, {"clean": True}, set()),
    ],
    ids=["nothing", "shape", "material", "title", "chord error", "status", "clean"],
)
def test_only_what_has_changed_is_made(folder, changes, options, kept):
    found = built_again(keys(**changes), folder, formats=FORMATS, **options)
    assert found == kept if kept is not None else found >= OF_A and "b-key.pdf" not in found


def test_other_formats_and_other_names(folder):
    built_again(keys(), folder, formats="dxf,3mf")
    assert built_again(keys(), folder, formats="dxf,3mf") >= {"a-key.3mf", "a-key.dxf"}
    a, b = keys().values()
    assert not built_again({"a": b, "b": a}, folder, formats="dxf,3mf")


def test_a_file_that_was_edited_or_lost_is_made_anew(folder):
    (folder / "a-key.stl").write_bytes((folder / "b-key.stl").read_bytes())
    (folder / "b-key.pdf").unlink()
    (folder / "report.pdf").write_bytes(b"signed")
    assert built_again(keys(), folder, formats=FORMATS) == (OF_A - SOLIDS) | (OF_B & SOLIDS)


def stands(height=200, note="Square it.", apart=300, spare=False):
    """A machine of two weldments, of which the second changes."""

    def stand(name, height, note):
        post = Bar("square 30", centered(30, 30), height)
        return weldment(
            name,
            made(f"{name}_foot", Plate(Contour.circle(120), 10), STEEL, at()),
            made(f"{name}_post", post, STEEL, at(z=10)),
            Joint(
                f"{name}_weld", "weld", (f"{name}_post", f"{name}_foot"), None, note=note, seam=Seam("fillet", 4, 120)
            ),
            Joint(f"{name}_ground", "ground", (f"{name}_foot",), None),
        )

    first = [made("shim", Plate(centered(9, 9), 1), STEEL, at(y=200)), Joint("laid", "ground", ("shim",), None)] * spare
    tree = assembly("all", *first, stand("left", 150, ""), stand("right", height, note).at(at(x=apart)))
    return {"m": design_of(tree).results["b"]}


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    return mdcad.build(stands(), tmp_path_factory.mktemp("machine"), formats=FORMATS).folder


@pytest.mark.parametrize(
    ("change", "kept", "made_anew"),
    [
        ({"height": 220}, {"m-left.pdf", "m-right_foot.pdf"}, {"m-right.pdf", "assembly.pdf", "assembly.step"}),
        ({"note": "Grind it."}, {"m-left.pdf", "m-right_post.step", "assembly.step", "assembly.glb"}, {"m-right.pdf"}),
        ({"spare": True}, {"m-left_foot.pdf"}, {"m-left.pdf", "m-right.pdf", "assembly.glb"}),
    ],
    ids=["shape", "note", "item numbers"],
)
@pytest.mark.bulk("shape", "item numbers")
def test_a_machine_keeps_the_sheets_of_what_has_not_changed(machine, tmp_path, change, kept, made_anew):
    found = built_again(stands(**change), shutil.copytree(machine, tmp_path / "out"), formats=FORMATS)
    assert kept <= found and not made_anew & found


def test_a_collision_is_found_among_parts_that_were_all_kept(machine, tmp_path):
    folder = shutil.copytree(machine, tmp_path / "out")
    with pytest.raises(mdcad.OutputError, match="m-left_foot and m-right_foot"):
        mdcad.build(stands(apart=100), folder, formats="stl")
    assert contents(folder) == contents(machine)


def test_an_excerpt_notes_whatever_is_read_beyond_it(machine):
    model = Model.read(mdcad.size(stands()), machine)
    excerpt = Excerpt(model, left := model.sheets[1])
    assert (excerpt.quantity(left), excerpt.numbers["m-left_post"], excerpt.beyond) == (1, "2", set())
    assert excerpt.numbers["m-right_post"] == "4" and excerpt.beyond and excerpt.within_the_whole
    assert excerpt.design is model.design and not excerpt.within_the_whole


def rewritten(path, old, new, sealed=False):
    with zipfile.ZipFile(path) as archive:
        members, seal = {name: archive.read(name) for name in archive.namelist()}, archive.comment
    assert old in members[ledger.INDEX]
    members[ledger.INDEX] = members[ledger.INDEX].replace(old, new)
    with zipfile.ZipFile(path, "w") as archive:
        archive.comment = ledger._seal(tooling.tooling(), members[ledger.INDEX]) if sealed else seal
        for name, content in members.items():
            archive.writestr(name, content)


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.unlink(),
        lambda path: path.write_bytes(path.read_bytes()[:-40]),
        lambda path: rewritten(path, b'"passed":true', b'"passed":false'),
    ],
    ids=["missing", "cut short", "edited"],
)
def test_a_ledger_that_is_not_sound_is_not_used(folder, damage):
    damage(folder / LEDGER_FILE)
    assert not built_again(keys(), folder, formats="step,stl")


def test_a_folder_of_the_release_is_built_again(tmp_path):
    stored = Path(__file__).parents[1] / "released" / "format_1"
    folder = shutil.copytree(stored, tmp_path / "out")
    build = mdcad.build(mdcad.Key(**KEYS), folder, formats="stl")
    assert set(contents(folder)) == {"design.toml", LEDGER_FILE, *(path.name for path in build.files)}
    assert not build.reused


def test_a_ledger_leads_to_no_file_outside_its_folder(folder):
    rewritten(folder / LEDGER_FILE, b'{"a-key.step":', b'{"../../../a-key.step":', sealed=True)
    assert built_again(keys(), folder, formats="step,stl") == OF_B & SOLIDS
    assert not (folder.parent / "a-key.step").exists()


def test_other_code_or_other_libraries_make_all_anew(folder, tmp_path, monkeypatch):
    usual, record = tooling.tooling(), tmp_path / "site" / "trimesh-99.dist-info"
    record.mkdir(parents=True)
    monkeypatch.syspath_prepend(record.parent)
    assert tooling.tooling() is None, "it was installed while mdcad ran"
    os.utime(record, (0, version.LOADED - 1))
    assert tooling.tooling() not in (usual, None)
    assert not mdcad.build(keys(), folder, formats="step,stl").reused

    own = dict(tooling._own_files())
    assert {"mdcad/solids/export.py", "mdcad.catalogs/fits.csv", "mdcad.templates/layouts/drawing.typ"} <= set(own)
    monkeypatch.setattr(version, "LOADED", time.time() + 1)
    marks = set()
    for text in "12":
        (tmp_path / text).write_text(text)
        monkeypatch.setattr(tooling, "_own_files", lambda text=text: [("export.py", tmp_path / text)])
        marks.add(tooling.tooling())
    assert len(marks - {None}) == 2


def test_a_changed_step_file_of_the_users_own(tmp_path):
    for x, kept in ((3, set()), (3, {"part-part.step", "part-part.stl"}), (-3, set())):
        box = cq.Workplane().box(20, 10, 5).faces(">Z").workplane().center(x, 0).hole(4)
        cq.exporters.export(box, str(tmp_path / "own.step"))
        assert built_again(mdcad.part(tmp_path / "own.step", "S235"), tmp_path / "out", formats="step,stl") == kept


def test_a_changed_catalog_of_the_users_own(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "d.toml").write_text('catalogs = "own"\n[k]\nkind = "key"\ntorque = "50 N*m"\nshaft_diameter = "25 mm"')
    for length in (40, 45):
        (tmp_path / "own" / "key_lengths.stock.csv").write_text(f"length [mm]\n{length}\n")
        assert not built_again(tmp_path / "d.toml", tmp_path / "out", formats="stl")
        assert str(length) in json.loads((tmp_path / "out" / "result.json").read_text())["elements"]["k"]["size"]


def test_a_drawing_that_needs_a_font_of_the_computer_is_never_kept(tmp_path):
    for title, kept in (("Шпонка", True), ("平键", False)):
        builds = [mdcad.build(mdcad.Key(**KEYS), tmp_path, formats="pdf", title=title) for _ in range(2)]
        assert ("key-key.pdf" in builds[1].reused) == kept


def test_fingerprints_tell_apart_what_is_equal_but_not_the_same():
    part = Part("a", Plate(Contour.rectangle(0, 0, 4, 3), 2), notes=("Ream.",))
    things = [
        *(
            0,
            0.0,
            -0.0,
            False,
            "0",
            b"0",
            None,
            (),
            [],
            {},
            (0,),
            [0],
            {0},
            (0, (1,)),
            ((0,), 1),
            ("ab", ""),
            ("a", "b"),
        ),
        *({"a": 1, "b": 2}, {"b": 2, "a": 1}, np.zeros(4), np.zeros((2, 2)), np.zeros(4, int)),
        *(part, part.at(Placement()), dataclasses.replace(part, notes=(ForMetal("Ream."),))),
    ]
    assert len(set(map(Fingerprints().of, things))) == len(things)
    same = Part("a", Plate(Contour.rectangle(0, 0, 4, 3), 2), notes=("Ream.",))
    assert same.shape.volume and Fingerprints().of([part, part]) == Fingerprints().of([part, same])


def test_what_cannot_be_seen_into_has_no_fingerprint(tmp_path):
    class Mine(Plate):
        pass

    for thing in (tmp_path, lambda: 0, object(), Mine(Contour.circle(4), 2), os.getcwd):
        with pytest.raises(OpaqueError):
            Fingerprints().of([thing])
