"""Drawings are read back from their DXF files, and held against the solid."""

import itertools
import math
import re
from random import Random

import cadquery as cq
import ezdxf
import pypdf
import pytest
import shapely
from ezdxf import bbox, path
from ezdxf.tools.text_size import text_size
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

import mdcad
from mdcad import ChainDrive, GearPair, Shaft, VBeltDrive
from mdcad.core.materials import material
from mdcad.documents.drawing.projected import projected_views
from mdcad.documents.drawing.sheet import TitleBlock, lay_out
from mdcad.documents.drawing.view import SCALES, scale_text
from mdcad.parts.contour import Contour
from mdcad.parts.curved import Hoop, Sail
from mdcad.parts.fits import limits
from mdcad.parts.folded import Folded
from mdcad.parts.plain import Bar, BarHole, BoltCircle, CrossHole, Plate, Turned
from mdcad.pipeline.papers import draw_part
from mdcad.sizing.design import Item
from mdcad.sizing.kinds import template_names
from tests.properties.designs import DESIGNS
from tests.properties.rules import sized
from tests.shared import seeds, template

FLANGE = Turned(
    Contour.through([(11, 0), (40, 0), (40, 8), (18, 8), (18, 30), (10, 30), (10, 1)]),
    ((20, "H7"),),
    (BoltCircle(4, 9, 60),),
    (CrossHole(21, 5, through=False),),
)
SHAPES = {
    "plate": Plate(
        Contour.through([(0, 0), (120, 0), (120, 25), (45, 70), (0, 70)]),
        6,
        (Contour.circle(13, 20, 50), Contour.circle(9, 95, 14)),
    ),
    "flange": FLANGE,
    "box": Bar(
        "box",
        Contour.rectangle(-20, -10, 20, 10),
        2500,
        Contour.rectangle(-17, -7, 17, 7),
        (BarHole(30, 9), BarHole(70, 6, "x")),
    ),
}
ELEMENTS = {
    "tiny": GearPair(module="0.5 mm", pinion_teeth=6, gear_teeth=40, face_width="4 mm"),
    "large": GearPair(
        module="25 mm", pinion_teeth=14, gear_teeth=60, face_width="300 mm", helix_angle="12 deg", hub="two"
    ),
    "strands": ChainDrive(chain="35", strands=4, driver_teeth=11, driven_teeth=60),
    "grooves": VBeltDrive(section="D", belts=8, driver_diameter="400 mm", ratio=4),
    "stepped": Shaft(
        segments=[
            {"length": f"{length} mm", "diameter": f"{size} mm"}
            for length, size in ((60, 25), (16, 30), (4, 36), (1800, 42), (70, 30))
        ],
        keyway=True,
        ring_grooves=["72 mm"],
        bore_ratio=0.3,
    ),
}


def made(design):
    return [item for item in design.items() if not item.part.bought]


# Their parts are of the same shapes as those of wind_pump, gear_reducer and the single kinds.
ALIKE = ("wind_pump_prototype", "drivetrain", "baler_drive", "seed_drill_drive")
ITEMS = [
    *(item for name in template_names() if name not in ALIKE for item in made(template(name))),
    *made(mdcad.size(ELEMENTS)),
    *(Item(name, name, name, mdcad.Part(name, shape, material("AISI 1018 CD"))) for name, shape in SHAPES.items()),
]
FIRST_OF_EACH_SHAPE = {
    (type(item.part.shape), type(getattr(item.part.shape, "rim", None))): item.name for item in reversed(ITEMS)
}


def drawn(item, folder):
    return ezdxf.readfile(folder / draw_part(item, "A title", "pass", {"dxf"}, folder)["dxf"])


def measures(document):
    """What each DIMENSION measures between its own points, with the text that it shows."""
    for dimension in document.modelspace().query("DIMENSION"):
        shown = next(each for each in dimension.virtual_entities() if each.dxftype() == "TEXT").dxf.text
        size = dimension.get_measurement() * document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac
        # A shortened view has its true figures written in.
        yield size if "<>" in dimension.dxf.text else float(shown), shown


def assert_legible(document):
    """No text on another text or on a line, and nothing beyond the frame."""
    model = document.modelspace()
    entities = [
        each
        for entity in model
        for each in (entity.virtual_entities() if entity.dxftype() == "DIMENSION" else [entity])
    ]
    texts, lines = [], []
    for entity in entities:
        if entity.dxftype() == "TEXT":
            size, (x, y, _) = text_size(entity), entity.dxf.align_point
            left = x if entity.dxf.halign == 0 else x - size.width / 2
            box = shapely.box(left, y - size.cap_height / 2, left + size.width, y + size.cap_height / 2)
            texts.append((entity.dxf.text, shapely.affinity.rotate(box, entity.dxf.rotation, (x, y))))
        elif entity.dxftype() in ("LINE", "LWPOLYLINE", "CIRCLE"):
            lines.append(shapely.LineString([point.vec2 for point in path.make_path(entity).flattening(0.1)]))
    assert [(a, b) for (a, first), (b, second) in itertools.combinations(texts, 2) if first.intersects(second)] == []
    tree = shapely.STRtree(lines)
    assert [text for text, box in texts if tree.query(box, "intersects").size] == []
    low, high = (corner.vec2 for corner in bbox.extents(model.query("*[layer=='FRAME']")))
    frame = shapely.box(*low, *high).buffer(1e-6)
    assert [text for text, box in texts if not frame.contains(box)] == []
    assert sum(not frame.contains(line) for line in lines) == 1, "only the paper's edge lies outside"


def sizes_of(solid):
    """The diameters of the solid's round faces, and every distance between two of its features along an axis."""
    diameters, levels = set(), [set(), set(), set()]
    for face in solid.Faces():
        surface = BRepAdaptor_Surface(face.wrapped)
        if face.geomType() == "CYLINDER":
            cylinder = surface.Cylinder()
            center, direction = cylinder.Location().Coord(), cylinder.Axis().Direction().Coord()
            # A sprocket's root is where a roller's seat comes nearest to the axis.
            diameters |= {2 * cylinder.Radius(), *(2 * (math.hypot(*center[:2]) - at) for at in (0, cylinder.Radius()))}
            for axis in (axis for axis in range(3) if abs(direction[axis]) < 1e-9):
                levels[axis] |= {round(center[axis] + side * cylinder.Radius(), 4) for side in (-1, 0, 1)}
        elif face.geomType() == "TORUS":
            diameters.add(2 * surface.Torus().MinorRadius())
    # The gap between two teeth is one face, whose middle is the root.
    curves = [edge for edge in solid.Edges() if edge.geomType() == "BSPLINE"]
    diameters |= {2 * math.hypot(*edge.positionAt(0.5).toTuple()[:2]) for edge in curves[:: len(curves) // 300 + 1]}
    for point in (vertex.toTuple() for vertex in solid.Vertices()):
        diameters.add(2 * math.hypot(*point[:2]))
        levels[2].add(round(point[2], 4))
    for face in (face for face in solid.Faces() if face.geomType() == "PLANE" and len(face.Edges()) < 16):
        for point in (vertex.toTuple() for vertex in face.Vertices()):
            levels[0].add(round(point[0], 4))
            levels[1].add(round(point[1], 4))
    return diameters, levels


def unrolled(solid):
    """From zero: the chord and rise of each arc of a rolled part, and the length midway between two in one plane."""
    arcs, sizes = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"], {0.0}
    for arc in arcs:
        ends = arc.startPoint(), arc.endPoint()
        sizes |= {(ends[0] - ends[1]).Length, (arc.positionAt(0.5) - (ends[0] + ends[1]) / 2).Length}
        sizes |= {(arc.Length() + each.Length()) / 2 for each in arcs if abs(each.startPoint().z - ends[0].z) < 1e-6}
    return sizes


@pytest.mark.parametrize("item", ITEMS, ids=lambda item: item.name)
@pytest.mark.bulk(*FIRST_OF_EACH_SHAPE.values())
def test_dimensions_are_the_solids_and_can_be_read(item, tmp_path):
    document = drawn(item, tmp_path)
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes, document.units) == ([], [], ezdxf.units.MM)
    assert_legible(document)

    diameters, levels = sizes_of(mdcad.solid(item.part))
    for rim, z in item.part.shape.rim.tiers() if hasattr(item.part.shape, "rim") else ():
        if hasattr(rim, "datum_diameter"):
            # The datum and the middle of a groove are no surfaces. Validation gauges them on the mesh.
            diameters.add(rim.datum_diameter)
            levels[2] |= {z + center for center in rim.groove_centers()}
            levels[0] |= {rim.datum_diameter / 2}
    if any(gauge.name == "free_length" for gauge in item.part.shape.gauges()) and hasattr(item.part.shape, "paths"):
        # The inside of a hook is no vertex either. It lies a wire within each end of the solid.
        box, wire = mdcad.solid(item.part).BoundingBox(), item.part.shape.wire
        levels[2] |= {box.zmin + wire, box.zmax - wire}
        # Nor is a coil a cylinder. Validation gauges it on the mesh.
        diameters |= {gauge.nominal for gauge in item.part.shape.gauges() if gauge.name == "outer_diameter"}
    if isinstance(item.part.shape, Sail | Hoop):
        levels.append(unrolled(mdcad.solid(item.part)))
    if isinstance(folded := item.part.shape, Folded):
        # Its figures are those of the flat pattern, whose area tests/parts/test_folded.py holds against the solid.
        lines = [
            end + bend.across * bend.width * at
            for bend in folded.bends
            for end in (bend.start, bend.end)
            for at in (0, 0.5, 1)
        ]
        contours = (folded.pattern, *folded.holes)
        flat = [*lines, *(complex(*point) for each in contours for point in each.extremes())]
        flat += [edge.center for each in contours for edge in each.edges() if edge.bulge]
        levels += [{point.real for point in flat}, {point.imag for point in flat}]
        for bend in folded.bends[:1]:
            across = folded.place.direction((bend.across.real, bend.across.imag, 0))
            box = cq.Plane((0, 0, 0), across, folded.place.z_axis).toLocalCoords(mdcad.solid(item.part)).BoundingBox()
            levels.append({0, box.xlen, box.zlen})
    if isinstance(item.part.shape, Bar):
        # The middle of a slot is no surface. Validation gauges the slot about it.
        levels[2] |= {hole.z for hole in item.part.shape.holes if hole.slot}
    found = list(measures(document))
    # What is sawn and drilled is marked out to a tenth.
    marked_out = isinstance(item.part.shape, Bar | Plate | Folded | Sail | Hoop)
    for size, shown in found:
        decimals = (3, 1) if marked_out and re.fullmatch(r"[\d.]+", shown) else (3,)
        figures = (f"{size + nudge:.{each}f}".rstrip("0").rstrip(".") for nudge in (1e-9, -1e-9) for each in decimals)
        assert any(figure in shown for figure in figures)
        if "Ø" in shown or "R" in shown:
            assert min(abs(each - size * (1 + ("Ø" not in shown))) for each in diameters) < 2e-3, shown
        else:
            written_in = marked_out and size == round(size, 1)
            assert any(abs(b - a - size) < 2e-3 + 0.05 * written_in for axis in levels for a in axis for b in axis), (
                shown
            )

    # The other way round: whatever validation gauges is on the drawing, as a dimension or in its table.
    tabled = " ".join(text.dxf.text for text in document.modelspace().query("TEXT"))
    derived = ("tooth_at", "near_tip", "span_over", "groove_bottom", "root_diameter", "under_keyway", "wall_")
    # Half the difference of two diameters that are drawn.
    derived += ("behind_root",)
    for gauge in (gauge for gauge in item.part.shape.gauges() if not any(word in gauge.name for word in derived)):
        number = f"{gauge.nominal:.3f}".rstrip("0").rstrip(".")
        assert (
            any(abs(size - gauge.nominal) < 1e-3 or shown.startswith(f"{number}×") for size, shown in found)
            or number in tabled
        ), gauge.name


@pytest.mark.parametrize("kind", DESIGNS)
@pytest.mark.bulk(every=2)
def test_random_designs_are_legible(kind, tmp_path):
    for seed in seeds(3):
        for item in made(mdcad.size(sized(kind, DESIGNS[kind](Random(100 + seed))))):
            assert_legible(drawn(item, tmp_path))


def test_overlapping_text_is_found(tmp_path):
    document = drawn(ITEMS[0], tmp_path)
    document.modelspace().add_entity(document.modelspace().query("TEXT")[0].copy())
    with pytest.raises(AssertionError):
        assert_legible(document)


@pytest.mark.parametrize(
    ("size", "fit", "microns"),
    [
        (18, "H7", (0, 18)),
        (18.5, "H7", (0, 21)),
        (30, "k6", (2, 15)),
        (8, "N9", (-36, 0)),
        (3, "N9", (-29, -4)),
        (10, "P9", (-51, -15)),
        (6, "JS9", (-15, 15)),
        (40, "e7", (-75, -50)),
        (62, "K7", (-21, 9)),
        (52, "F8", (30, 76)),
    ],
)
def test_fits_are_those_of_iso_286(size, fit, microns):
    assert limits(size, fit) == pytest.approx([each / 1000 for each in microns])


def test_a_gears_sheet_says_what_the_trade_expects(tmp_path):
    keys = {"module": "4 mm", "pinion_teeth": 19, "gear_teeth": 57, "face_width": "56 mm", "material": "AISI 1045 CD"}
    item = made(mdcad.size(mdcad.GearPair(power="6 kW", speed="1440 rpm", **keys)))[0]
    files = draw_part(item, "Mill", "fail", {"pdf"}, tmp_path)
    (page,) = pypdf.PdfReader(tmp_path / files["pdf"]).pages
    assert [round(float(side) / 72 * 25.4) for side in page.mediabox[2:]] in ([297, 210], [420, 297])
    text = page.extract_text()
    # 19 teeth of module 4 span 30.586 over 3, less 0.075 for backlash.
    for words in (
        "Ø18 H7 (+0.018/0)",
        "6 JS9",
        "Span over 3 teeth",
        "30.511",
        "pins",
        "57 teeth",
        "AISI 1045 CD",
        "1.89 kg",
        "ISO 2768-m",
        "FAILED",
    ):
        assert words in text
    assert any(scale_text(scale) in text for scale in SCALES)


@pytest.mark.parametrize(
    "item",
    [item for item in ITEMS if item.name in ("reducer-gear", "conveyor-driver", "plate")],
    ids=lambda item: item.name,
)
def test_the_outline_is_the_solids_own_section(item, tmp_path):
    model = ezdxf.readfile(tmp_path / draw_part(item, "", "pass", {"dxf"}, tmp_path)["outline"]).modelspace()
    assert all(entity.dxftype() == "CIRCLE" or (entity.dxftype() == "LWPOLYLINE" and entity.closed) for entity in model)
    outer, *holes = ([point.vec2 for point in path.make_path(entity).flattening(0.002)] for entity in model)
    # Each ends on its first point again, but for the rounding of its last arc.
    cut = shapely.Polygon(outer[:-1], [hole[:-1] for hole in holes])
    shape = item.part.shape
    section = (
        cq.Workplane(obj=mdcad.solid(item.part))
        .section((shape.rim.width if hasattr(shape, "rim") else shape.thickness) / 2)
        .val()
    )
    # Without a tolerance the kernel's area is a coarse sum, where an edge is one spline around a whole gap.
    measured = GProp_GProps()
    BRepGProp.SurfaceProperties_s(section.wrapped, measured, 1e-9)
    assert cut.is_valid and cut.area == pytest.approx(measured.Mass(), rel=5e-4)
    points = [edge.positionAt(0.37) for edge in section.Edges()[::7]]
    assert max(cut.boundary.distance(shapely.Point(point.x, point.y)) for point in points) < 0.01


def test_any_other_solid_gets_projected_views():
    sheet = lay_out(lambda scale: projected_views(FLANGE, scale), TitleBlock(*"tpmsmqs"), [])
    marks = [mark for _, group in sheet.groups for mark in group]
    assert any(mark.layer == "HIDDEN" for mark in marks)
    shown = sorted(mark.marks[-1].text for mark in marks if hasattr(mark, "marks"))
    assert shown == ["30", "80", "80"]
