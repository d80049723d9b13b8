"""Each check can fail: files are damaged on disk, and checked again."""

import dataclasses
import shutil

import cadquery as cq
import numpy as np
import pytest
import trimesh

import mdcad
from mdcad import ChainDrive, GearPair, OutputError, VBeltDrive
from mdcad.parts.part import Placement
from mdcad.solids import export
from mdcad.solids.export import Model

GEARS = {"module": "2 mm", "pinion_teeth": 40, "gear_teeth": 40, "face_width": "12 mm", "helix_angle": "10 deg"}
STL, STEP = "gear_pair-pinion.stl", "gear_pair-pinion.step"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    spur = GearPair(module="2 mm", pinion_teeth=18, gear_teeth=18, face_width="12 mm")
    return mdcad.build(spur, tmp_path_factory.mktemp("gears"), formats="step,stl")


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built.folder, tmp_path / "copy")


@pytest.fixture(scope="module")
def only_meshes(tmp_path_factory):
    return mdcad.build(GearPair(**GEARS), tmp_path_factory.mktemp("meshes"), formats="stl")


@pytest.fixture
def meshes(only_meshes, tmp_path):
    """Without the STEP files, which take nearly all the time of a check."""
    return shutil.copytree(only_meshes.folder, tmp_path / "copy")


def fails(folder, *names):
    with pytest.raises(OutputError) as caught:
        mdcad.check(folder)
    for name in names:
        assert name in str(caught.value)
    return str(caught.value)


def replace_stl(path, part, **changes):
    Model(dataclasses.replace(part.shape, **changes)).write_stl(0.01, 0.001, path)


def test_sound_files_pass(folder):
    assert mdcad.check(folder) is None


@pytest.mark.parametrize(
    ("damage", "names"),
    [
        (lambda points, faces: (points, faces[1:]), ["watertight"]),
        (lambda points, faces: (points * 25.4, faces), ["mesh_volume", "mass", "tip_diameter"]),
        (lambda points, faces: (points, np.vstack([faces[:1, ::-1], faces[1:]])), ["consistent_winding"]),
        (lambda points, faces: (points, faces[:, ::-1]), ["consistent_winding"]),
        (
            lambda points, faces: (np.vstack([points, points / 50 + 99]), np.vstack([faces, faces + len(points)])),
            ["one_piece"],
        ),
        (lambda points, faces: (points + np.array([0.2, 0, 0]), faces), ["bore", "tip_diameter"]),
        (lambda points, faces: (points * (-1, 1, 1), faces[:, ::-1]), ["tooth_at_top"]),
    ],
    ids=["hole", "inches", "one-flipped", "inside-out", "loose-piece", "off-axis", "wrong-hand"],
)
def test_a_damaged_mesh(meshes, damage, names):
    sound = trimesh.load_mesh(meshes / STL)
    trimesh.Trimesh(*damage(sound.vertices, sound.faces), process=False).export(meshes / STL)
    fails(meshes, *names)


def test_a_lost_bore(only_meshes, meshes):
    part = only_meshes.design["gear_pair"].parts["pinion"]
    replace_stl(meshes / STL, part, hub=dataclasses.replace(part.shape.hub, bore=0, keyway=None, set_screw=None))
    fails(meshes, "bore", "keyway_width", "set_screw_hole")


def test_a_wrong_tooth_count_of_the_same_volume(only_meshes, meshes):
    part = only_meshes.design["gear_pair"].parts["pinion"]
    rim = part.shape.rim
    replace_stl(
        meshes / STL, part, rim=dataclasses.replace(rim, tooth=dataclasses.replace(rim.tooth, teeth=41), module=80 / 41)
    )
    assert "volume" not in fails(meshes, "teeth 41, expected 40")


def test_lost_backlash(only_meshes, meshes):
    part = only_meshes.design["gear_pair"].parts["pinion"]
    rim = part.shape.rim
    replace_stl(meshes / STL, part, rim=dataclasses.replace(rim, tooth=dataclasses.replace(rim.tooth, thinning=0)))
    assert "volume" not in fails(meshes, "span_over_teeth")


@pytest.mark.parametrize(
    ("element", "change", "name"),
    [
        (ChainDrive(chain="10B", ratio=1), {"roller": 9.65}, "diameter_over_rollers"),
        (VBeltDrive(section="A", ratio=1), {"datum_width": 11.1}, "groove_1_width"),
    ],
)
def test_a_wrong_rim(element, change, name, tmp_path):
    result = element.size()
    mdcad.build(result, tmp_path, formats="stl")
    part = result.parts["driver"]
    replace_stl(tmp_path / f"{result.kind}-driver.stl", part, rim=dataclasses.replace(part.shape.rim, **change))
    fails(tmp_path, name)


def test_a_step_file_of_two_solids(folder):
    cq.Compound.makeCompound([cq.Solid.makeBox(1, 1, 1), cq.Solid.makeBox(1, 1, 1, (5, 0, 0))]).exportStep(
        str(folder / STEP)
    )
    fails(folder, "one_solid", "solid_volume")


def test_an_invalid_solid(folder):
    bow_tie = cq.Workplane().polyline([(0, 0), (9, 9), (9, 0), (0, 5)]).close().extrude(3)
    bow_tie.val().exportStep(str(folder / STEP))
    fails(folder, "valid_solid")


@pytest.mark.parametrize(
    ("name", "finding"), [(STEP, "step_readable"), (STL, "stl_readable"), ("assembly.glb", "glb_readable")]
)
def test_a_file_cut_short(folder, name, finding):
    (folder / name).write_bytes((folder / name).read_bytes()[:300])
    fails(folder, finding)


def test_a_missing_file(meshes):
    (meshes / STL).unlink()
    fails(meshes, f"{STL} exists")


def test_a_wrong_solid_stops_the_build_and_keeps_the_earlier_one(folder, monkeypatch):
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    monkeypatch.setattr(export, "pieces_of", lambda wheel: None)
    monkeypatch.setattr(export, "solid_of", lambda wheel: cq.Solid.makeCylinder(40, 12))
    with pytest.raises(OutputError, match="failed validation"):
        mdcad.build(GearPair(**GEARS), folder, formats="stl", clean=True)
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("placement", "moving"), [(Placement.turned(0, 81.234), False), (Placement((81.0, 0, 0)), True)]
)
def test_parts_that_collide(placement, moving, tmp_path):
    """Tooth on tooth, at rest or in one of the positions that it moves through."""
    result = GearPair(**GEARS).size()
    gear = result.parts["gear"]
    moved = dataclasses.replace(gear, motion=(gear.placements, (placement,))) if moving else gear.at(placement)
    with pytest.raises(OutputError, match=r"no_collision.*gear_pair-(gear|pinion) and gear_pair-"):
        mdcad.build(dataclasses.replace(result, parts={**result.parts, "gear": moved}), tmp_path, formats="stl")
