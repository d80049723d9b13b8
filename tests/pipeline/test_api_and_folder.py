import json
import pickle
from pathlib import Path

import pint
import pytest

import mdcad
from mdcad.sizing.design import file_stem
from mdcad.sizing.kinds import class_name, kind_names

KEY = mdcad.Key(torque="200 N*m", shaft_diameter="30 mm")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_every_kind_is_public():
    assert {class_name(kind) for kind in kind_names()} <= set(mdcad.__all__)
    assert all(getattr(mdcad, name) for name in mdcad.__all__)


def test_results_are_quantities_of_the_application_registry():
    drive = mdcad.GearPair(power=pint.UnitRegistry()("6 kW"), speed="1440 rpm", ratio="3:1", module="4 mm").size()
    assert drive["module"] + pint.Quantity("1 mm") == pint.Quantity("5 mm")
    assert mdcad.GearPair(**drive.inputs).size().checks == drive.checks
    assert pickle.loads(pickle.dumps(drive)).checks == drive.checks
    with pytest.raises(KeyError, match='nearest is "module"'):
        drive["modul"]


def test_a_failed_design_is_not_built(tmp_path):
    with pytest.raises(mdcad.CheckError, match="fails crushing"):
        mdcad.build(mdcad.Key(torque="2 kN*m", shaft_diameter="30 mm"), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_build_replaces_only_its_own_files(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    mdcad.build({"old": KEY}, tmp_path, formats="step,stl")
    mdcad.build({"new": KEY}, tmp_path, formats="stl")
    listed = [".mdcad-ledger", "as_built.toml", "bom.csv", "new-key.stl", "notes.txt", "result.json"]
    assert sorted(contents(tmp_path)) == listed


@pytest.mark.parametrize("name", ["key-key.stl", "result.json"])
def test_someone_elses_file_is_never_overwritten(name, tmp_path):
    (tmp_path / name).write_text("mine")
    with pytest.raises(mdcad.OutputError, match="in the way"):
        mdcad.build(KEY, tmp_path, formats="step,stl")
    assert contents(tmp_path) == {name: b"mine"}


def test_a_stored_list_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "precious").write_text("mine")
    record = mdcad.build(KEY, tmp_path / "out", formats="stl").record
    record["files"] += ["../precious", str(tmp_path / "precious")]
    (tmp_path / "out" / "result.json").write_text(json.dumps(record))
    mdcad.build(KEY, tmp_path / "out", formats="stl")
    assert (tmp_path / "precious").exists()


@pytest.mark.parametrize(
    ("name", "stem"),
    [("../../up", "__.._up"), ("C:\\x", "C__x"), ("مضخة", "مضخة"), ("-rf", "_rf"), ("x" * 400, "x" * 150)],
)
def test_a_name_stays_inside_the_folder(name, stem, tmp_path):
    built = mdcad.build({name: KEY}, tmp_path / "a" / "b", formats="step")
    assert list(tmp_path.rglob("*.step")) == [tmp_path / "a" / "b" / f"{stem}-key.step"]
    assert built.record["parts"][0]["name"] == f"{name}-key"


def test_a_coarser_chord_error_gives_a_smaller_file(tmp_path):
    pulleys = mdcad.VBeltDrive(section="A", ratio=1).size()
    sizes = [
        mdcad.build(pulleys, tmp_path, formats="stl", chord_error=error).files[-1].stat().st_size
        for error in (None, "0.1 mm")
    ]
    assert sizes[1] < sizes[0] / 2


def test_no_other_module_has_the_name_of_a_kind():
    package = Path(mdcad.__file__).parent
    found = [path.stem for layer in ("elements", "machines") for path in (package / layer).glob("*/*.py")]
    assert [name for name in kind_names() if found.count(name) > 1] == []


def test_a_letter_that_the_file_system_cannot_spell_is_replaced(monkeypatch):
    monkeypatch.setattr("sys.getfilesystemencoding", lambda: "ascii")
    assert file_stem("Mühle") == "M_hle"
