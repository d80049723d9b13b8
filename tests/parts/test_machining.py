"""Tapped holes, notches and keyed bores are in the solid, in the volume, and on the part's own sheet."""

import math

import pytest

from mdcad.core.materials import material
from mdcad.documents.drawing.parts import cutting_outline
from mdcad.elements.keys.stock import key_stock
from mdcad.machines.modules.bosses import keyed_boss
from mdcad.machines.wind.mill.weak_link import link_shape
from mdcad.parts.contour import Contour
from mdcad.parts.notched import Notched
from mdcad.parts.part import Part
from mdcad.parts.plain import Bar, BarHole, Plate
from mdcad.parts.shaft import Keyseat, Land, SteppedShaft
from mdcad.parts.threads import EndHole, tapped
from mdcad.pipeline.models import model_part
from mdcad.sizing.design import Item
from mdcad.solids.shapes import solid_of
from tests.documents.reading import faults_of, texts_of
from tests.documents.test_sheets import missing, sheet

BOX = Bar("box", Contour.rectangle(-40, -40, 40, 40), 300, Contour.rectangle(-37, -37, 37, 37))
TAPPED_PLATE = Plate(Contour.rectangle(0, 0, 60, 40), 8, (Contour.circle(6.8, 20, 20),), threads=(tapped(8),))
# Each with what its sheet must say. The limits are those of ISO 286, and the keyway is DIN 6885's.
SHAPES = {
    "plate": (TAPPED_PLATE, {"M8, drill Ø6.8"}),
    "bar": (
        Bar("flat", Contour.rectangle(-15, -4, 15, 4), 90, holes=(BarHole(20, 5, thread="M6"),)),
        {"M6, drill Ø5 through"},
    ),
    "shaft": (
        SteppedShaft(
            (Land(0, 200, 25),), 1, keyseats=(Keyseat(22, 32, 8, 4),), end_holes=(EndHole.for_screw(0, 1, 12, 24),)
        ),
        {"M12, 24 deep; drill Ø10.2", "30"},
    ),
    "link": (link_shape(3.75, 12, 16), {"Ø3.75 h8 (0/-0.018)", "M16, 25 deep; drill Ø14", "2× R15"}),
    "heavy_link": (link_shape(15, 24, 30), {"Ø15 h8 (0/-0.027)", "2× R40"}),
    "notched": (Notched.fitting(BOX, 101.6), {"R50.8", "249.2"}),
    "eased": (Notched.fitting(BOX, 88.9, 40), {"R44.45", "17"}),
    "boss": (
        keyed_boss(70, 90, 40, key_stock(0.04), (15,)),
        {"Ø40 H7 (+0.025/0)", "12 JS9 (+0.0215/-0.0215)", "43.3 (+0.2/0)", "M6, drill Ø5"},
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_it_validates_and_its_sheet_has_each_feature(name, tmp_path):
    shape, texts = SHAPES[name]
    item = Item(name, name, "design", Part(name, shape, material("S235")), "design")
    assert [each for each in model_part(item, 0.01, tmp_path)["validation"] if not each["passed"]] == []
    assert solid_of(shape).Volume() == pytest.approx(shape.volume, rel=2e-4)
    drawn = sheet(shape)
    assert texts <= set(texts_of(drawn)) and not faults_of(drawn) and not missing(shape, [drawn])


def test_tap_drills_are_those_of_the_usual_table_and_the_outline_has_them():
    assert [tapped(size)[0] for size in (5, 6, 8, 10, 12, 16, 20, 24)] == [4.2, 5, 6.8, 8.5, 10.2, 14, 17.5, 21]
    assert cutting_outline(TAPPED_PLATE)[1].as_circle()[1] == pytest.approx(6.8)


def test_a_weak_link_s_neck_runs_smoothly_into_its_radii():
    section = link_shape(5, 12, 16).section
    assert min(corner.real for corner in section.corners() if corner.real) > 10
    assert all(edge.radius >= 12.5 and abs(edge.sweep) < math.pi / 2 for edge in section.edges() if edge.bulge)


@pytest.mark.parametrize(
    ("thickness", "section", "faced"), [(55, "plate 60", True), (27, "plate 30", True), (31.75, "plate 31.75", False)]
)
def test_a_thick_block_is_faced_from_plate_that_is_sold(thickness, section, faced):
    blank = Plate(Contour.rectangle(0, 0, 72, 72), thickness).raw
    assert blank.section == section and blank.name.endswith(f"faced to {thickness}") == faced
