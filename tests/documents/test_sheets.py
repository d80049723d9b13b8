"""The sheets of single parts, read from their data."""

import math
import re
from dataclasses import replace

import ezdxf
import pytest

import mdcad
from mdcad.core.materials import material
from mdcad.documents.drawing import dxf
from mdcad.documents.drawing.lengths import length_sheets
from mdcad.documents.drawing.marks import Hatch, Label, Line, bounds_of
from mdcad.documents.drawing.measures import converted, drawn_in
from mdcad.documents.drawing.names import is_plain, plain_sizes
from mdcad.documents.drawing.parts import part_sheet, sheet_of
from mdcad.documents.drawing.plain import hole_circles
from mdcad.parts.contour import Contour
from mdcad.parts.folded import Folded
from mdcad.parts.plain import Bar, BarHole, Plate, Turned
from mdcad.parts.shaft import Keyseat, Land, Seat, SteppedShaft
from mdcad.sizing.design import Item
from mdcad.sizing.kinds import template_names
from tests.documents.reading import dimensions_of, faults_of, fill_of, marks_of, numbers_of, texts_of, words_of
from tests.parts.test_folded import SHEETS
from tests.shared import template

# Gauges that follow from figures which are drawn.
DERIVED = (
    "tooth_at",
    "near_tip",
    "span_over",
    "groove_bottom",
    "root_diameter",
    "under_keyway",
    "wall_",
    "behind_root",
)
SHAFT = SteppedShaft(
    (Land(0, 20, 30, 1), Land(20, 100, 36), Land(100, 125, 30, 1), Land(125, 180, 28, 1)),
    1,
    keyseats=(Keyseat(152, 40, 8, 4),),
    seats=(Seat(10, "k6"), Seat(112, "k6"), Seat(152, "k6")),
)


def sheet(shape, stock="metric"):
    return sheet_of(Item("a", "a", "a", mdcad.Part("a", shape, material("S235"))), "", "pass", stock)


def sizes_of(shape):
    """What its maker must know: all that validation gauges, and where each face, hole and keyway lies."""
    yield from ((gauge.name, gauge.nominal) for gauge in shape.gauges() if not any(map(gauge.name.count, DERIVED)))
    if type(shape) is Plate:
        left, bottom, right, top = shape.outline.bounds
        centers = [circle[0] for hole in shape.holes if (circle := hole.as_circle())]
        yield from (("overall", size) for size in (right - left, top - bottom))
        if hole_circles(shape) is None:
            yield from (("hole", size) for at in centers for size in (at.real - left, at.imag - bottom))
        else:
            yield from (("hole circle", 2 * abs(at)) for at in centers if abs(at) > 1e-6)
    if type(shape) is Bar:
        yield from (("hole", hole.z) for hole in shape.holes)
    if type(shape) is Turned:
        start = shape.section.bounds[1]
        faces = (edge for edge in shape.section.edges() if abs((edge.end - edge.start).imag) < 1e-9 and not edge.bulge)
        yield from (("face", edge.start.imag - start) for edge in faces if edge.start.imag > start + 1e-6)
    if type(shape) is SteppedShaft:
        yield from (("land", size) for land in shape.lands for size in (land.end, land.diameter))
        yield from (("keyway", size) for seat in shape.keyseats for size in (seat.start, seat.length, seat.width))


def missing(shape, sheets, inch=False):
    """What is sawn and drilled is marked out to a tenth of a millimeter, and inches have three decimals."""
    numbers = set().union(*map(numbers_of, sheets))
    near = 0.051 if isinstance(shape, Plate | Bar | Folded) else 0.013 if inch else 0.0011
    found = {number * unit for number in numbers for unit in ((25.4, 1) if inch else (1,))}
    return [(name, size) for name, size in sizes_of(shape) if min(abs(each - size) for each in found) > near]


def assert_complete(design, stock):
    for item in {item.part.shape: item for item in design.items() if not item.part.bought}.values():
        if not is_plain(design, item):
            drawn = sheet_of(item, design.name, "pass", stock)
            assert faults_of(drawn) == [], item.name
            assert missing(item.part.shape, [drawn], stock == "inch") == [], item.name
            covered, spanned = fill_of(drawn)
            # A long, thin bar covers the least.
            assert covered > (0.22 if stock == "inch" else 0.27) and spanned > 0.45, item.name


@pytest.mark.parametrize("name", template_names())
def test_each_size_stands_on_a_sheet_that_is_legible_and_filled(name):
    design = template(name)
    assert_complete(design, "metric")
    tables = length_sheets(design)
    assert [fault for table in tables for fault in faults_of(table)] == []
    for item in (item for item in design.items() if is_plain(design, item)):
        assert item.part.name in words_of(*tables) and missing(item.part.shape, tables, tables[0].inch) == [], item.name


@pytest.mark.parametrize("name", template_names())
@pytest.mark.bulk("gear_pair", "power_screw", "v_belt_drive")
def test_so_it_does_in_inches(name):
    assert_complete(template(name), "inch")


def test_the_reader_finds_a_size_that_is_lacking_and_each_fault_of_a_text():
    drawn = sheet(SHAFT)
    longer = replace(SHAFT, lands=(*SHAFT.lands[:-1], Land(125, 181, 28, 1)))
    assert ("land", 181) in missing(longer, [drawn]) and not missing(SHAFT, [drawn])
    marks = [Label("a", 30 + 190j, 2.2), Label("b", 31 + 190j), Line([190j, 50 + 190j])]
    faults = faults_of(replace(drawn, groups=[*drawn.groups, (0j, marks)]))
    assert {"small: a", "a lies on b", "struck: b", "beyond the frame"} <= set(faults)


def test_a_shaft_runs_true_to_its_bearing_seats_and_not_to_its_keyed_end():
    drawn = sheet(SHAFT)
    letters = {mark.text: mark.at.real / drawn.scale for mark, _ in marks_of(drawn) if isinstance(mark, Label)}
    assert 0 < letters["B"] < 20 and 100 < letters["C"] < 125
    # IT5 is 0.009 at these diameters, and no drawing asks for less than 0.01.
    assert [texts_of(drawn).count(text) for text in ("B-C", "0.01", "Ra 0.8")] == [3, 3, 3]


def test_a_gear_runs_true_to_its_bore_and_a_printed_one_has_no_such_demands():
    keys = {"module": "4 mm", "teeth": 50, "face_width": "30 mm", "bore": "30 mm"}
    steel, plastic = (mdcad.size(mdcad.Gear(**keys, **more)) for more in ({}, {"process": "printed"}))
    texts = texts_of(part_sheet(steel, next(steel.items())))
    # IT8 is 0.072 on the tips' 208 mm.
    assert texts.count("B") == 2 and {"0.06", "Ra 1.6"} <= set(texts)
    assert not re.search(r"Ra \d|\bB\b", words_of(part_sheet(plastic, next(plastic.items()))))


def test_inch_stock_gives_inches_and_third_angle(tmp_path):
    def gear(stock):
        design = mdcad.size(mdcad.Gear(module="2.54 mm", teeth=38, face_width="1 in", bore="0.75 in", stock=stock))
        return part_sheet(design, next(design.items()))

    def section_is_on_the_right(drawn):
        hatched = [any(isinstance(mark, Hatch) for mark in marks) for _, marks in drawn.groups]
        lettered = [sum(getattr(mark, "text", "") == "A" for mark in marks) == 2 for _, marks in drawn.groups]
        section, face = (drawn.groups[each.index(True)] for each in (hatched, lettered))
        return section[0].real + bounds_of(section[1])[0] > face[0].real + bounds_of(face[1])[0]

    metric, inch = gear("metric"), gear("inch")
    assert section_is_on_the_right(metric) and not section_is_on_the_right(inch)
    # ISO 286 gives 0.021 mm for H7 at 19.05 mm.
    assert {"Ø0.75 H7 (+0.0008/0)", "1"} <= set(dimensions_of(inch)) and "3.8" in texts_of(inch)
    assert ", inch" in words_of(inch) and " lb" in words_of(inch) and "25.4" not in words_of(inch)
    dxf.write_drawing(inch, tmp_path / "gear.dxf")
    document = ezdxf.readfile(tmp_path / "gear.dxf")
    assert document.units == ezdxf.units.IN
    assert pytest.approx(3.8) in [2 * circle.dxf.radius for circle in document.modelspace().query("CIRCLE")]
    assert pytest.approx(4) in [each.get_measurement() for each in document.modelspace().query("DIMENSION")]


def test_a_note_keeps_its_millimeters_beside_the_inches():
    with drawn_in("inch"):
        assert converted("Leave 12.7 mm of flat 6 x 40 mm.") == "Leave 0.5 in (12.7 mm) of flat 6 x 40 mm."
        assert converted("Leave 0.3 of end play.") == "Leave 0.3 of end play. (Sizes without a unit are in mm.)"
    assert converted("Leave 12.7 mm.") == "Leave 12.7 mm."


def test_a_disk_has_a_hole_circle_only_where_its_holes_are_even():
    def disk(*holes):
        return dimensions_of(sheet(Plate(Contour.circle(200), 5, tuple(Contour.circle(9, *at) for at in holes))))

    assert {"Ø200", "Ø150 hole circle, even", "2× Ø9"} <= set(disk((75, 0), (-75, 0)))
    assert {"175", "100"} <= set(disk((75, 0), (0, 75)))


def test_a_long_bar_has_its_holes_and_slots_on_a_shortened_view():
    holes = (BarHole(30, 9), BarHole(2960, 9), BarHole(1500, 11, slot=60), BarHole(700, 6, "x"))
    drawn = sheet(Bar("square 40", Contour.rectangle(-20, -20, 20, 20), 3000, holes=holes))
    assert {"30", "700", "1500", "2960", "3000", "2× Ø9 through"} <= set(dimensions_of(drawn))
    assert {"slot 11 × 71 through", "Ø6 through, across"} <= set(texts_of(drawn)) and not faults_of(drawn)


@pytest.mark.parametrize("name", SHEETS)
def test_a_bent_part_has_its_flat_pattern_with_each_bend_line(name):
    shape = SHEETS[name][0]
    drawn, (left, bottom, _, _) = sheet(shape), shape.pattern.bounds
    assert faults_of(drawn) == [] and ("Flat pattern" in texts_of(drawn)) == bool(shape.bends)
    for number, bend in enumerate(shape.bends, 1):
        assert re.search(rf"B{number}: (bend|roll) {math.degrees(abs(bend.angle)):.1f}°", words_of(drawn))
        ends = [bend.start + bend.across * bend.width * share - complex(left, bottom) for share in (0.5, 1)]
        places = [size for end in ends for size in (end.real, end.imag)]
        assert any(abs(size - each) < 0.051 for size in places for each in numbers_of(drawn))


@pytest.mark.parametrize(
    ("shape", "plain"),
    [
        (Bar("tube", Contour.circle(30), 100, Contour.circle(24)), True),
        (Bar("round", Contour.circle(30), 100, Contour.rectangle(-5, -5, 5, 5)), False),
        (Bar("round", Contour.circle(30), 100, Contour.circle(10, 4)), False),
        (Bar("round", Contour.circle(30), 100, holes=(BarHole(20, 5),)), False),
        (Bar("sheet", Contour.circle(30), 100, Contour.circle(28), rolled_from=(1, 91)), False),
        (Plate(Contour.rectangle(0, 0, 50, 80), 5), True),
        (Plate(Contour.through([(0, 0), (50, 0), (40, 80), (0, 80)]), 5), False),
        (Turned.cylinder(30, 3, 17), True),
        (replace(Turned.cylinder(30, 20, 17), fits=((17, "F8"),)), False),
    ],
)
def test_only_what_one_line_describes_goes_without_a_drawing(shape, plain):
    assert (plain_sizes(mdcad.Part("a", shape, material("S235"))) is not None) == plain
