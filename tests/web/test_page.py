"""The page in Chromium, used as people use it."""

import json
import tomllib
import zipfile

import pytest

import mdcad
from mdcad.sizing.kinds import template_names, template_text
from tests.shared import template
from tests.web.serving import CHROMIUM, Served, chromium

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium on the PATH")

MARKUP = '<img src=x onerror="alert(1)">'
FILE = f"""\
title = '{MARKUP}'

['{MARKUP}']   # on the feeder
kind = "shaft"
speed = "600 rpm"   # measured
bearings = ["0 mm", "400 mm"]
loads = [
  {{ at = "200 mm", fy = "-900 N" }},   # the pulley
]
"""
WORDS = {"pass": "Passes", "fail": "Fails", "unrated": "Not rated"}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "shaft.toml").write_text(FILE)
    server = Served(folder, "shaft.toml")
    yield server
    server.close()


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser, served):
    """It must raise no error, open no alert and ask nothing of any other address."""
    context, problems = browser.new_context(viewport={"width": 1150, "height": 600}), []
    page = context.new_page()
    page.set_default_timeout(600_000)
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: (problems.append(str(error)), page.close()))
    page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
    page.on(
        "request", lambda each: each.url.removeprefix("blob:").startswith(served.address) or problems.append(each.url)
    )
    yield page
    context.close()
    assert problems == []


def verdict(page):
    page.wait_for_selector("#editor[aria-busy=false]")
    return page.inner_text("#verdict")


def view(page):
    """The picture, once it is that of the form."""
    page.wait_for_selector("#solid[aria-busy=false]")
    return page.locator("#canvas").screenshot(mask=[page.locator(".tools"), page.locator("#view-note")])


def field(page, label):
    return page.get_by_label(label, exact=True)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def from_gallery(page, served, title):
    page.goto(f"{served.address}#designs")
    page.locator(".card", has=page.get_by_text(title, exact=True)).first.click()


def saved(page, folder):
    with page.expect_download() as download:
        press(page, "Save")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def built(page, folder):
    """The record of the downloaded folder, which has been validated anew."""
    with page.expect_download() as download:
        press(page, "Build files")
        page.wait_for_selector("dialog progress")
    with zipfile.ZipFile(download.value.path()) as archive:
        archive.extractall(folder)
    assert "Your files are ready" in page.inner_text("dialog")
    mdcad.check(unpacked := folder / download.value.suggested_filename.removesuffix(".zip"))
    record = json.loads((unpacked / "result.json").read_text(encoding="utf-8"))
    assert {path.name for path in unpacked.iterdir()} == {"result.json", *record["files"]}
    return record


def test_a_printed_gear_from_the_gallery_to_a_validated_zip(page, served, tmp_path):
    from_gallery(page, served, "Gear")
    before = view(page)
    field(page, "Teeth").fill("18")
    field(page, "Outside diameter").fill("20 mm")
    assert "18 teeth" in verdict(page) and view(page) != before

    press(page, "Build files")
    press(page, "Cancel")
    record = built(page, tmp_path)
    (gear,) = (part for part in record["parts"] if not part["bought"])
    assert gear["process"] == "printed" and {"step", "stl", "3mf", "pdf"} <= gear["files"].keys()
    assert record["elements"]["pinion"]["values"]["module"]["value"] == 20 / (18 + 2)


@pytest.mark.bulk
def test_the_wind_pump_from_the_gallery_to_a_validated_zip(page, served, tmp_path):
    from_gallery(page, served, "Wind pump")
    assert verdict(page).startswith("Passes")
    at_rest = view(page)
    press(page, "Run")
    page.wait_for_timeout(500)
    press(page, "Run")
    assert (moved := view(page)) != at_rest
    field(page, "Explode").fill("1")
    assert view(page) != moved

    record = built(page, tmp_path)
    assert record["status"] == "pass" and record["elements"]["pump"]["size"] == template("wind_pump")["pump"].size
    assert {"assembly.step", "assembly.pdf", "cut_list.csv"} <= set(record["files"])


@pytest.mark.bulk("bolted_joint")
@pytest.mark.parametrize("name", template_names())
def test_a_form_that_is_typed_anew_gives_the_result_of_its_template(page, served, name):
    page.goto(f"{served.address}#new/{name}")
    page.wait_for_selector("#form .field")
    retype = """fields => fields.filter(each => each.value && each.name)
        .map(each => (each.dispatchEvent(new Event("input")), each.name))"""
    retyped = page.eval_on_selector_all("#form :is(input, select)", retype)
    for table, keys in tomllib.loads(template_text(name)).items():
        for key in keys.keys() - {"kind"} if isinstance(keys, dict) else ():
            assert any(f"{each}.".startswith(f"{table}.{key}.") for each in retyped), key
    design, shown = template(name), verdict(page)
    assert shown.startswith(WORDS[design.status]) and (not design.cost.value or str(design.cost) in shown)
    assert any(result.size.lower() in shown.lower() for result in design.results.values())
    margins = [f"{check.margin - 1:+.0%}" for each in design.results.values() for check in each.weakest_first()]
    seen = page.locator("#results .check b").all_text_contents()
    assert [each for each, other in zip(margins, seen, strict=True) if other not in (each, "ample")] == []
    page.wait_for_selector("#solid[aria-busy=false]", state="attached")
    assert "could not" not in page.text_content("#view-note")


def test_sizes_are_kept_compared_and_mended(page, served, tmp_path):
    result = template("gear_pair")["reducer"]
    page.goto(f"{served.address}#new/gear_pair")
    verdict(page)
    module = field(page, "Module")
    assert module.input_value() == "" and module.get_attribute("placeholder") == f"{result['module'].m:g} mm"

    page.locator("#results").get_by_role("button", name="Take").first.click()
    assert result.runners_up[0].size in verdict(page).lower()
    press(page, "Undo")
    assert result.size in verdict(page).lower()

    press(page, "Keep module")
    press(page, "Keep face width")
    press(page, "Keep pinion teeth")
    field(page, "Power").fill("12")
    assert verdict(page).startswith("No result") and field(page, "Power").get_attribute("aria-invalid")
    assert '"12" has no unit' in page.inner_text(".field:has([aria-invalid]) .error")
    field(page, "Power").fill("12 kW")
    assert verdict(page).startswith("Fails") and not page.locator("[aria-invalid]").count()
    press(page, "Build files")
    press(page, "Go back")
    page.locator("#results").get_by_role("button", name="Take").first.click()
    assert (mended := verdict(page)).startswith("Passes")

    path = saved(page, tmp_path)
    assert mdcad.size(path)["reducer"].size in mended.lower() and "# or torque" in path.read_text()
    page.goto(f"{served.address}#new/key")
    page.wait_for_selector("h1:text('Key')")
    page.set_input_files("#chooser", path)
    page.wait_for_selector("h1:text('Gear pair')")
    assert verdict(page) == mended


@pytest.mark.bulk
def test_a_word_becomes_a_table_and_a_factor_is_set_by_name(page, served, tmp_path):
    page.goto(f"{served.address}#new/key")
    verdict(page)
    page.click("summary:text('More settings')")
    field(page, "Material").select_option("AISI 1010 HR")
    press(page, "Details of material")
    field(page, "Yield strength").fill("500 MPa")
    assert "above the ultimate strength" in verdict(page) and field(page, "Yield strength").get_attribute(
        "aria-invalid"
    )
    field(page, "Yield strength").fill("150 MPa")
    field(page, "Name to add to factors").fill("Odd factor")
    page.keyboard.press("Enter")
    page.keyboard.type("2")
    assert "no factor of this calculation" in verdict(page)
    press(page, "Remove odd_factor")
    assert verdict(page).startswith("Passes")
    (table,) = (each for each in tomllib.loads(saved(page, tmp_path).read_text()).values() if isinstance(each, dict))
    assert table["material"] == {"base": "AISI 1010 HR", "yield_strength": "150 MPa"} and "factors" not in table


@pytest.mark.bulk
def test_stages_are_moved_and_change_their_kind(page, served):
    page.goto(f"{served.address}#new/drivetrain")
    press(page, "Move up stage 2")
    page.get_by_role("group", name="Stage 2").get_by_label("Kind", exact=True).select_option("flat_belt_drive")
    assert "Chain drive, flat belt drive" in verdict(page)


def test_between_two_poses_a_piece_of_a_wheel_keeps_to_its_circle(page, served):
    """A quarter turn about Z through (5, 0), with a rise of 4. Its placement is its origin, x axis and z axis."""
    page.goto(f"{served.address}#designs")
    halfway = page.evaluate("""import("/frames.js").then(({ between, frame }) =>
        between(frame([15, 0, 0, 1, 0, 0, 0, 0, 1]), frame([5, 10, 4, 0, 1, 0, 0, 0, 1]), 0.5))""")
    root = 0.5**0.5
    assert halfway == pytest.approx([root, root, 0, -root, root, 0, 0, 0, 1, 5 + 10 * root, 10 * root, 2])


def test_a_click_on_a_part_shows_its_checks_and_its_drawing(page, served):
    page.goto(f"{served.address}#new/gear_pair")
    page.wait_for_selector("#solid[aria-busy=false]")
    page.click("#canvas")
    assert page.inner_text("#part h2") == "Gear" and "Gear bending" in page.text_content("#part")
    assert "Pinion bending" not in page.text_content("#part")
    assert page.locator("#part img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    press(page, "Calculation")
    page.frame_locator("#calculation").locator("mfrac").first.wait_for()


def test_the_named_file_is_edited_by_rows_and_keeps_its_comments_and_its_text(page, served):
    path = served.folder / "shaft.toml"
    page.goto(served.address)
    before = verdict(page)
    assert MARKUP in page.title()
    press(page, "Add a load")
    page.keyboard.type("100 mm")
    page.keyboard.press("Tab")
    page.keyboard.type("-2 kN")
    assert verdict(page) != before and path.read_text() == FILE
    page.keyboard.press("Control+s")
    page.wait_for_selector("#notice:text('Saved shaft.toml')")
    assert path.read_text() == FILE.replace("\n]", '\n  { at = "100 mm", fy = "-2 kN" },\n]')

    press(page, "Remove load 2")
    assert verdict(page) == before
    field(page, "Speed").fill(MARKUP)
    assert MARKUP in verdict(page) and not page.locator("img[src=x]").count()


def test_it_works_by_keyboard_at_the_width_of_a_phone_and_in_us_units(page, served):
    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"the keyboard does not reach {selector}")

    def overflow():
        return page.evaluate("document.documentElement.scrollWidth - innerWidth")

    page.set_viewport_size({"width": 360, "height": 640})
    page.goto(f"{served.address}#designs")
    page.wait_for_selector(".card")
    assert overflow() == 0
    tab_to("#us")
    page.keyboard.press("Enter")
    tab_to("#search")
    page.keyboard.type("parallel key")
    tab_to(".card[href$='/key']")
    page.keyboard.press("Enter")
    assert " lb" in verdict(page) and " psi" in page.inner_text("#results")

    tab_to("#canvas")
    before = view(page)
    page.keyboard.press("ArrowLeft")
    assert view(page) != before
    tab_to("button.link")
    page.keyboard.press("Enter")
    page.wait_for_selector("#part:focus img")
    page.eval_on_selector_all("details", "folds => folds.forEach(each => each.open = true)")
    assert overflow() == 0
    page.keyboard.press("Escape")
    assert page.is_hidden("#part") and page.locator("button.link:focus").count()
    press(page, "Metric")
    assert " kg" in verdict(page)


@pytest.mark.bulk
def test_the_page_outlives_a_crash_of_its_workers(page, served):
    page.goto(f"{served.address}#new/key")
    before = view(page)
    for worker in served.workers():
        worker.kill()
    page.wait_for_timeout(200)
    field(page, "Shaft diameter").fill("60 mm")
    assert verdict(page).startswith("Passes") and view(page) != before
