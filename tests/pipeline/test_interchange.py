"""The files as other programs read them."""

import ezdxf
import numpy as np
import pytest
import trimesh
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

import mdcad
from mdcad.documents.drawing.polylines import add_polylines


@pytest.fixture(scope="module")
def mill(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mill")
    keys = 'kind = "v_belt_drive"\nsection = "A"\nbelts = 1\ndriver_diameter = "100 mm"\ndriven_diameter = "250 mm"\n'
    (folder / "mill.toml").write_text(f'["Mühle\'s 𐐷"]\n{keys}', encoding="utf-8")
    return mdcad.build(folder / "mill.toml", folder / "out", formats="step,stl,dxf")


def names_in(path):
    reader, document, labels = (
        STEPCAFControl_Reader(),
        TDocStd_Document(TCollection_ExtendedString("")),
        TDF_LabelSequence(),
    )
    reader.ReadFile(str(path))
    reader.Transfer(document)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetShapes(labels)
    for label in labels:
        if label.FindAttribute(TDataStd_Name.GetID_s(), name := TDataStd_Name()):
            yield name.Get().ToExtString()


def test_step_files_spell_other_letters_by_their_codes(mill):
    for path in mill.folder.glob("*.step"):
        text = path.read_bytes().decode("ascii").replace("\n", "")
        assert "M\\X2\\00FC\\X0\\hle''s \\X4\\00010437\\X0\\" in text
    assert any(name.startswith("Mühle's") for name in names_in(mill.folder / "assembly.step"))


def test_a_glb_is_in_meters_with_y_up(mill):
    (result,) = mill.design.results.values()
    _, up, across = trimesh.load_scene(mill.folder / "assembly.glb").extents
    assert across == pytest.approx(result.worksheet["driven_outside_diameter"], rel=1e-3)
    assert up == pytest.approx(max(result.worksheet[f"{name}_hub_length"] for name in ("driver", "driven")), rel=1e-3)


def test_a_dimension_has_the_height_of_the_other_text_however_it_is_drawn(mill):
    document = ezdxf.readfile(next(mill.folder.glob("*-driven.dxf")))
    dimension = document.modelspace().query("DIMENSION")[0]
    (drawn,) = {text.dxf.height for text in document.blocks[dimension.dxf.geometry].query("TEXT")}
    style = document.dimstyles.get(dimension.dxf.dimstyle).dxf
    assert drawn > 3.5, "the sheet must be scaled for this to show"
    assert style.dimtxt == document.header["$DIMTXT"] == pytest.approx(drawn)
    assert style.dimscale == document.header["$DIMSCALE"] == 1


def test_a_printed_part_may_be_named_after_a_camera(run, tmp_path):
    (tmp_path / "slider.toml").write_text('[camera_slider]\nkind = "fit_gauge"\n')
    assert run("build", "slider.toml", "--formats", "stl")[0] == 0
    (package,) = (tmp_path / "outputs/slider").glob("camera_slider*.3mf")
    assert trimesh.load_mesh(package).is_watertight


def test_many_polylines_at_once_read_back_as_single_ones(tmp_path):
    document, runs = ezdxf.new("R2010"), [np.array([0, 1.5 + 2j, -3j]), np.array([4, 1e-5j])]
    add_polylines(document.modelspace(), runs, "OUTLINE")
    document.modelspace().add_circle((0, 0), 1)
    document.saveas(tmp_path / "a.dxf")
    read = ezdxf.readfile(tmp_path / "a.dxf")
    *lines, circle = read.modelspace()
    assert [[complex(*point) for point in line.get_points("xy")] for line in lines] == [list(run) for run in runs]
    assert {line.dxf.layer for line in lines} == {"OUTLINE"} and not read.audit().has_issues
    handles = {int(each.dxf.handle, 16) for each in (*lines, circle)}
    assert len(handles) == 3 and max(handles) < int(read.header["$HANDSEED"], 16)
