"""`as_built.toml` gives the same parts, also in a release that would select others."""

import dataclasses
import re
import tomllib

import pytest

import mdcad
from mdcad.core.records import Check
from mdcad.pipeline.as_built import as_built_text
from mdcad.pipeline.design_file import Source, size_design, size_source
from mdcad.sizing.kinds import template_names, template_text
from tests.shared import template

SLOW_KINDS = "drivetrain|wind_pump|hammer_mill|thresher|chaff_cutter|screw_conveyor"
# Each takes a second or more to size, so the default run leaves them out.
SLOW = [name for name in template_names() if re.search(f'kind = "({SLOW_KINDS})"', template_text(name))]
TEMPLATES = [pytest.param(name, marks=[pytest.mark.bulk] * (name in SLOW)) for name in template_names()]


def to_a_micron(value):
    """Every figure of a shape or a place, without the noise of writing a length out and reading it back."""
    return re.sub(r"-?\d+(\.\d+)?(e-?\d+)?", lambda figure: str(round(float(figure[0]), 3) + 0.0), repr(value))


def parts_of(design):
    return {
        item.name: (
            to_a_micron((part.shape, part.placements)),
            part.quantity,
            part.designation,
            part.material and part.material.name,
        )
        for item in design.items()
        for part in [item.part]
    }


def warnings_of(design):
    return {name: message for result in design.results.values() for name, message in result.warnings}


def written(design, folder):
    path = folder / "as_built.toml"
    path.write_text(as_built_text(design, folder), encoding="utf-8")
    return path


def in_another_release(monkeypatch, share):
    """It finds every failure mode that many times as safe. The limits of geometry stay."""
    factor = Check.safety_factor.fget
    monkeypatch.setattr(Check, "safety_factor", property(lambda each: factor(each) * (1 if each.limit else share)))
    monkeypatch.setattr(Check, "passed", property(lambda each: each.safety_factor >= each.required))


@pytest.mark.parametrize("name", TEMPLATES)
def test_it_gives_the_same_parts(name, tmp_path):
    design = template(name)
    again = mdcad.size(written(design, tmp_path))
    assert parts_of(again) == parts_of(design)
    assert again.status == design.status
    assert not (warnings_of(again).keys() - warnings_of(design).keys()) & {"not_as_built", "ambiguous"}


@pytest.mark.parametrize("share", [3, pytest.param(0.6, marks=pytest.mark.bulk)])
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_release_that_rates_otherwise_makes_the_same_parts(name, share, tmp_path, monkeypatch):
    design = template(name)
    path = written(design, tmp_path)
    in_another_release(monkeypatch, share)
    assert parts_of(mdcad.size(path)) == parts_of(design)


@pytest.mark.parametrize("name", ["gear_pair", "shaft", "chain_drive", "gear_train", "gearbox"])
def test_such_a_release_would_select_other_parts(name, monkeypatch):
    built = parts_of(template(name))
    in_another_release(monkeypatch, 3)
    assert parts_of(mdcad.size(name)) != built


def test_sizes_are_given_by_their_own_keys(tmp_path):
    design = template("gear_pair")
    keys = tomllib.loads(written(design, tmp_path).read_text())["reducer"]
    for name in ("module", "face_width", "pinion_bore", "gear_bore"):
        assert keys[name] == f"{design['reducer'][name].magnitude:g} mm"
    for name in ("pinion_teeth", "gear_teeth"):
        assert keys[name] == design["reducer"][name].magnitude


def test_what_was_built_is_checked_under_a_new_load(tmp_path):
    design = template("gear_pair")
    path = written(design, tmp_path)
    lighter, heavier = (size_design(path, [f"power={power}"]) for power in ("5kW", "20kW"))
    assert (lighter.status, heavier.status) == ("pass", "fail")
    assert lighter["reducer"].size == heavier["reducer"].size == design["reducer"].size


def test_other_parts_are_warned_of(tmp_path):
    changed = size_design(written(template("gear_pair"), tmp_path), ["face_width=50mm"])
    assert changed["reducer"]["face_width"].magnitude == 50
    assert "50 mm face" in warnings_of(changed)["not_as_built"]


def test_settings_catalogs_and_users_text_carry_over(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "gear_modules.stock.csv").write_text("module [mm]\n4\n5\n")
    name, title = 'a "b".c\\ ]', "x\n[y]\nkind = 'key' # é"
    settings = {"title": title, "units": "us", "stock": "metric", "kerf": "0.2 mm", "catalogs": "mine"}
    table = {"kind": "gear_pair", "power": "1 kW", "speed": "900 rpm", "ratio": 2}
    design = size_source(Source("d", "d", settings | {name: table}, tmp_path))
    (folder := tmp_path / "outputs" / "d").mkdir(parents=True)
    again = mdcad.size(written(design, folder))
    assert (again.title, again.units, again.catalogs.resolve()) == (title, "us", tmp_path / "mine")
    assert parts_of(again) == parts_of(design) and again[name]["module"].magnitude == 4
    assert again[name].parts["gear"].kerf == pytest.approx(0.2)


def test_inches_on_the_report_do_not_change_the_stock(tmp_path):
    design = dataclasses.replace(template("gear_pair"), units="us")
    assert parts_of(mdcad.size(written(design, tmp_path))) == parts_of(design)


@pytest.mark.parametrize("table", ["x", {"size": 3}])
def test_a_damaged_table_is_refused(table):
    with pytest.raises(mdcad.InputError, match="as_built"):
        mdcad.GearPair(power="1 kW", speed="900 rpm", ratio=2, as_built=table)
