import csv
import json
import shutil
import unicodedata
import zipfile
from xml.etree import ElementTree

import ezdxf
import pypdf
import pytest
from playwright.sync_api import sync_playwright

import mdcad
from mdcad.documents.report.equations import MathML
from mdcad.sizing.kinds import template_names
from tests.shared import template

TITLE = '<script>alert(1)</script> #read("x") \\P =1+1 *a* $b$ {{ 7*7 }}'
NAME = "=پمپ<b>"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    steel = {"base": "AISI 4140 QT", "name": "@steel <i>"}
    shaft = mdcad.Shaft(
        **mdcad.size("shaft")["countershaft"].inputs, method="fatigue", material=steel, factors={"surface_factor": 0.7}
    )
    design = {NAME: shaft, "مضخة": mdcad.ChainDrive(power="1 kW", speed="300 rpm", ratio=1.5)}
    formats = "step,stl,3mf,dxf,pdf,html"
    return mdcad.build(design, tmp_path_factory.mktemp("report"), title=TITLE, units="us", formats=formats)


def pdf_text(path):
    return unicodedata.normalize("NFKC", "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages))


def test_the_pdf_has_the_verdict_first_and_then_the_calculation(built):
    text = pdf_text(built.folder / "report.pdf")
    order = [
        "PASS",
        "The weakest checks",
        "What you must do",
        "not checked against a source",
        "Governs",
        "Inputs",
        "default",
        "Shear force",
        "Bending moment",
        "Deflection",
        "Fatigue diagram",
    ]
    order += [
        "given by hand",
        "Sizes that were rejected",
        "Not checked",
        "Layout",
        "Sources",
        "Confirm it before",
        "Validation of",
        "watertight",
    ]
    position = 0
    for words in order:
        position = text.index(words, position)
    assert "".join(TITLE.split()) in "".join(text.split())


def test_us_units_change_what_people_read_and_not_the_record(built):
    page = (built.folder / "report.html").read_text(encoding="utf-8")
    assert "2124 lbf·in" in page and " psi" in page
    assert built.record["elements"][NAME]["values"]["max_torque"] == {"value": 240.0, "unit": "N*m"}


def test_the_html_works_offline_in_a_browser(built):
    browser_path = shutil.which("chromium") or shutil.which("google-chrome")
    if browser_path is None:
        pytest.skip("needs Chromium on the PATH")
    problems = []
    with sync_playwright() as playwright:
        flags = ["--enable-unsafe-swiftshader", "--use-angle=swiftshader", "--disable-background-networking"]
        page = playwright.chromium.launch(executable_path=browser_path, args=flags).new_page(offline=True)
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: problems.append(dialog.message))
        page.on(
            "request",
            lambda request: request.url.startswith(("file:", "data:", "blob:")) or problems.append(request.url),
        )
        page.goto((built.folder / "report.html").as_uri())
        assert page.title() == page.inner_text("h1") == TITLE
        assert NAME in page.inner_text("h2")
        assert page.evaluate("[...document.images].filter(image => image.naturalWidth > 0).length") >= 9
        for first in ("figure img", ".glance dl", ".glance .checks", ".duties, .glance section:last-of-type p"):
            assert page.locator(first).first.is_visible()
        assert page.locator(".glance .checks tr").count() == 6 and not page.locator("mfrac").first.is_visible()
        page.get_by_text("Calculation of").first.click()
        assert page.locator("mfrac").first.bounding_box()["height"] > 20

        view = page.locator("iframe")
        view.scroll_into_view_if_needed()
        frame = page.frames[1]
        frame.wait_for_function("() => typeof controls === 'object'")
        before, box = view.screenshot(), view.bounding_box()
        page.mouse.move(box["x"] + 300, box["y"] + 200)
        page.mouse.down()
        page.mouse.move(box["x"] + 450, box["y"] + 280, steps=4)
        page.wait_for_timeout(300)
        page.mouse.up()
        assert view.screenshot() != before
    assert problems == []


def test_users_text_stays_text_in_a_drawing(built):
    files = built.record["parts"][0]["files"]
    texts = [text.dxf.text for text in ezdxf.readfile(built.folder / files["dxf"]).modelspace().query("TEXT")]
    assert {TITLE, f"{NAME}-shaft", "@steel <i>"} <= set(texts)
    shown = pdf_text(built.folder / files["pdf"])
    assert TITLE in shown and {"پ", "م"} <= set(shown)


def test_dxf_codes_in_a_title_are_escaped(tmp_path):
    built = mdcad.build("key", tmp_path, title="50%%c ^J \\U+0041\nnext", formats="dxf")
    assert "50%%%%%%c ^ J \\U+005CU+0041 next" in (tmp_path / built.record["parts"][0]["files"]["dxf"]).read_text(
        "utf-8"
    )


def test_the_parts_list_opens_in_excel(built):
    content = (built.folder / "bom.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf") and content.endswith(b"\r\n")
    rows = list(csv.DictReader(content.decode("utf-8-sig").splitlines()))
    assert [row["part"].removeprefix("'") for row in rows] == [part["name"] for part in built.record["parts"]]
    assert not any(cell.startswith(("=", "@", "+", "-")) for row in rows for cell in row.values())
    assert rows[0]["stock"].startswith("bright round") and rows[-1]["designation"].startswith("roller chain")
    total = sum(part["mass_kg"] * part["quantity"] for part in built.record["parts"])
    assert sum(float(row["mass [kg]"]) for row in rows) == pytest.approx(total, abs=1e-3)


def test_3mf_is_in_millimeters_and_is_checked(built):
    with zipfile.ZipFile(built.folder / built.record["parts"][0]["files"]["3mf"]) as package:
        assert ElementTree.fromstring(package.read("3D/3dmodel.model")).get("unit") == "millimeter"
    assert "3mf_volume" in [finding["name"] for finding in built.record["parts"][0]["validation"]]


@pytest.mark.parametrize(
    ("formats", "names"),
    [
        ("dxf", ["pulley-key-outline.dxf", "pulley-key.dxf"]),
        ("pdf", ["drawings.pdf", "picture.png", "pulley-key.pdf", "report.pdf"]),
        ("html,3mf", ["picture.png", "pulley-key.3mf", "report.html"]),
    ],
)
def test_formats_pick_the_files(formats, names, tmp_path):
    mdcad.build("key", tmp_path, formats=formats)
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == ["as_built.toml", "bom.csv", *names, "result.json"]
    assert mdcad.check(tmp_path) is None


def test_a_design_with_no_size_still_gets_its_report_when_forced(tmp_path):
    mdcad.build(mdcad.GearPair(power="1 kW", speed="900 rpm", ratio=90), tmp_path, force=True)
    assert "Use two stages" in " ".join(pdf_text(tmp_path / "report.pdf").split())
    assert json.loads((tmp_path / "result.json").read_text("utf-8"))["status"] == "fail"


@pytest.mark.parametrize("name", template_names())
@pytest.mark.bulk(every=8)
def test_every_worksheet_is_typeset(name, tmp_path):
    from mdcad.documents.report.writing import Report
    from mdcad.pipeline.reporting import plots_of

    design = template(name)
    bare = mdcad.Design(name, {key: type(each)(**vars(each) | {"parts": {}}) for key, each in design.results.items()})
    Report(bare, [], plots_of(bare), {}).write_pdf(tmp_path / "report.pdf")
    text = pdf_text(tmp_path / "report.pdf")
    assert all(step in text for result in design.results.values() for step in result.worksheet.steps)


def test_a_notebook_shows_the_worksheet():
    shown = mdcad.Key(torque="200 N*m", shaft_diameter="30 mm").size()._repr_html_()
    assert "crushing_stress" in shown and "<mfrac>" in shown and "<script" not in shown


def test_numbers_keep_their_meaning_when_put_in():
    step = mdcad.Shaft(torque="100 N*m", diameter="20 mm").size().worksheet.steps["twist_rate"]
    equation, numbers = ("".join(ElementTree.fromstring(each).itertext()) for each in MathML().step(step, "metric"))
    assert equation == "θL=32TπGd4(1−K4)"
    assert numbers == "=32×100 N·mπ×79300 MPa×(20 mm)4×(1−04)"
