import json
import re
import subprocess
import sys
from pathlib import Path

import pint
import pytest

from mdcad.core.catalogs import catalog_names
from mdcad.sizing.kinds import kind_names, template_names, template_text
from mdcad.solids import kernel
from tests.shared import EXTENT

DUTY = ("gear_pair", "power=6kW", "speed=1440rpm", "ratio=3")
KEY = ("key", "torque=200Nm", "shaft_diameter=30mm")
FILE = '[a]\nkind = "key"\ntorque = "200 N*m"\nshaft_diameter = "30 mm"\n'


def test_the_installed_command_builds_and_checks(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "mdcad", "build", *DUTY, "--json", "--formats", "step,stl"],
        cwd=tmp_path,
        capture_output=True,
        check=True,
    )
    folder = tmp_path / "outputs" / "gear_pair"
    record = json.loads(done.stdout)
    assert record == json.loads((folder / "result.json").read_text(encoding="utf-8"))
    assert {path.name for path in folder.iterdir()} == {".mdcad-ledger", "result.json", *record["files"]}
    assert {"gear_pair-pinion.step", "gear_pair-gear.stl", "assembly.step", "assembly.glb"} <= set(record["files"])
    assert done.stderr.startswith(b"Loading the CAD kernel")
    pinion = record["parts"][0]
    assert pinion["mass_kg"] == pytest.approx(pinion["volume_mm3"]["mesh"] * 7850e-9, rel=1e-3)
    subprocess.run([sys.executable, "-m", "mdcad", "check", folder], check=True, capture_output=True)


def test_sizing_never_loads_the_kernel():
    script = (
        "import sys; from mdcad.cli.main import main; from mdcad.sizing.kinds import element_class, kind_names\n"
        "[element_class(kind) for kind in kind_names()]\n"
        "[main(['size', name, '--worksheet']) for name in sys.argv[1:]]\n"
        "sys.exit(bool({'cadquery', 'OCP', 'trimesh'} & set(sys.modules)))"
    )
    names = template_names() if EXTENT["bulk"] else ["gear_pair", "shaft", "fit_gauge", "wind_pump"]
    subprocess.run([sys.executable, "-c", script, *names], check=True, capture_output=True)


@pytest.mark.parametrize("name", template_names())
@pytest.mark.bulk("wind_pump_prototype", "fit_gauge", every=6)
def test_templates_pass_and_give_plain_json(name, run):
    assert run("new", name)[0] == 0
    status, out, _ = run("size", f"{name}.toml", "--json")
    record = json.loads(out)
    unloaded = dict.fromkeys(("fit_gauge", "gear", "sprocket", "timing_pulley", "v_pulley"), (0, "unrated"))
    verdict = {"wind_pump_prototype": (1, "fail"), **unloaded}.get(name, (0, "pass"))
    assert (status, record["status"], record["format"]) == (*verdict, 1)
    for element in record["elements"].values():
        assert all(pint.Unit(value["unit"]) is not None for value in element["values"].values())
        assert all(check["passed"] == (check["safety_factor"] >= check["required"]) for check in element["checks"])
    assert not any({"files", "volume_mm3", "validation"} & part.keys() for part in record["parts"])


@pytest.mark.parametrize("name", kind_names())
def test_commented_lines_of_a_template_are_known_keys(name, run):
    keys = set(re.findall(r"^# (\w+) = ", template_text(name).partition(".factors]")[0], re.MULTILINE))
    explained = run("explain", name)[1]
    assert keys and all(re.search(rf"^  {key} ", explained, re.MULTILINE) for key in keys)


def test_the_terminal_shows_size_margins_and_what_governs(run):
    status, out, _ = run("size", *DUTY, "module=4mm", "pinion_teeth=20", "--worksheet")
    assert status == 0
    assert "module 4 mm, 20 and 60 teeth" in out and "Governs: pinion_contact" in out
    assert re.search(r"pinion_contact .* \+\d% +ok", out)
    assert "T = P / omega = (6 kW) / (1440 rpm)" in out


def test_list_and_catalog(run):
    listed = json.loads(run("list", "--json")[1])
    assert (
        {"gear_pair", "shaft", "key", "chain_drive", "v_belt_drive"} <= set(listed["kinds"]) <= set(listed["templates"])
    )
    assert all(name in run("catalog")[1] for name in catalog_names())
    assert re.search(r"10B .* 10\.16", run("catalog", "roller_chains")[1])


def test_new_never_overwrites(run):
    Path("mine.toml").write_text("mine")
    assert run("new", "shaft", "mine.toml")[0] == 2
    assert Path("mine.toml").read_text() == "mine"


def test_words_override_a_file(run):
    Path("two.toml").write_text(FILE + FILE.replace("[a]", "[b]"))
    words = ("b.length=50mm", "b.torque=", "b.power=1kW", "b.speed=60rpm", "b.factors.shear_yield=99MPa", "title=1e3")
    record = json.loads(run("size", "two.toml", *words, "--json")[1])
    assert [each["values"]["length"] for each in record["elements"].values()] == [
        {"value": size, "unit": "mm"} for size in (25, 50)
    ]
    assert record["title"] == "1e3" and record["elements"]["b"]["defaults"]["ends"] == "round"
    assert run("size", "two.toml", "length=50mm")[0] == 2


def test_lists_in_words(run):
    assert run("size", "shaft", "bearings=[0mm,1m]", 'loads=[{at="0.5 m", fy="1 kN"}]')[0] == 0


def test_a_failed_check_writes_nothing_unless_forced(run):
    status, out, err = run("build", *KEY, "length=18mm", "--json")
    assert (status, json.loads(out)["status"]) == (1, "fail")
    assert "key fails crushing: safety factor 0.97" in err and "length = 25 mm" in err
    assert not Path("outputs").exists()
    assert run("build", *KEY, "length=18mm", "--force", "--formats", "stl")[0] == 1
    assert json.loads(Path("outputs/key/result.json").read_text())["status"] == "fail"
    assert run("check", "outputs/key")[0] == 1


def test_a_size_with_no_load_is_unrated(run):
    status, out, _ = run("build", "key", "shaft_diameter=30mm", "length=30mm", "--json", "--formats", "step")
    assert (status, json.loads(out)["status"]) == (0, "unrated")
    written = sorted(path.name for path in Path("outputs/key").iterdir())
    assert written == [".mdcad-ledger", "as_built.toml", "bom.csv", "key-key.step", "result.json"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FILE.replace('"30 mm"', "30"), 'd.toml [a] shaft_diameter: "30" has no unit. Write it as "30 mm".'),
        (FILE.replace('"key"', '"kye"'), '[a] kind: "kye" is no known kind. The nearest is "key".'),
        (FILE.replace('kind = "key"', ""), "[a] kind: is missing"),
        (FILE.replace("[a]", ""), "kind: belongs in a table"),
        (FILE.replace('"200 N*m"', "200 N*m"), "line 3"),
        (FILE + "service_factor = nan", "service_factor"),
        (FILE + "self = 1", "self: unknown key"),
        (FILE + FILE.replace("[a]", "[A]"), "same file names"),
        ("format = 2\nnovel = 1\n" + FILE, "format: this release reads up to format 1"),
        ('titel = "x"\n' + FILE, 'titel: unknown key. The nearest is "title"'),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("", "holds no element"),
        ("title = '\udcc8'\n" + FILE, "line 1 reads"),
    ],
    ids=range(13),
)
def test_bad_files_exit_2_and_touch_nothing(content, message, run):
    Path("d.toml").write_bytes(content.encode(errors="surrogateescape"))
    status, out, err = run("build", "d.toml", "--json")
    assert (status, out) == (2, "") and message in err
    assert [path.name for path in Path().iterdir()] == ["d.toml"]


@pytest.mark.parametrize(
    "arguments",
    [
        ("size", "gearpair"),
        ("size", "nowhere.toml"),
        ("size", "."),
        ("size", "key", "torque=200", "Nm"),
        ("build", "key", "--formats", "stp"),
        ("check", "nowhere"),
        ("explain", "spoon"),
        ("catalog", "../x"),
        ("new", "spoon"),
        ("frobnicate",),
    ],
)
def test_bad_commands_exit_2(arguments, run):
    status, _, err = run(*arguments)
    assert status == 2 and err and "Traceback" not in err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(encoding, run):
    Path("d.toml").write_bytes(FILE.replace("\n", "\r\n").encode(encoding))
    assert run("size", "d.toml")[0] == 0


def test_a_missing_system_library_is_named(run, monkeypatch):
    def missing(name):
        raise ImportError("libGL.so.1: cannot open shared object file")

    monkeypatch.setattr(kernel, "import_module", missing)
    status, _, err = run("build", *KEY)
    assert status == 3 and "apt install libgl1" in err
    assert not Path("outputs").exists()


def test_us_units_in_the_terminal(run):
    out = run("size", *DUTY, "units=us", "module=4mm", "pinion_teeth=20", "face_width=56mm")[1]
    assert "module 4 mm, 20 and 60 teeth, 56 mm (2.205 in) face" in out and "6.299 in" in out and "224 lbf" in out
