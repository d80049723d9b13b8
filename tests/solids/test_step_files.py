"""A toothed part's STEP file is written as text, so it is held against the kernel's reader in each of its ways."""

import re
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.BRepCheck import BRepCheck_Analyzer
from scipy.interpolate import BSpline

import mdcad
from mdcad.core.errors import OutputError
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Plate
from mdcad.solids.export import Model
from mdcad.solids.splines import basis
from mdcad.validation import step_reading
from mdcad.validation.volumes import solid_volume

GEAR = {"module": "2 mm", "teeth": 14, "face_width": "10 mm", "bore": "10 mm"}
ELEMENTS = {
    "keyed": mdcad.Gear(**GEAR),
    "printed": mdcad.Gear(**GEAR, herringbone=True, process="printed"),
    "strands": mdcad.Sprocket(chain="40", teeth=11, strands=2, bore="12 mm"),
}


@pytest.fixture(scope="module", params=ELEMENTS)
def written(request, tmp_path_factory):
    model = Model(next(iter(ELEMENTS[request.param].size().parts.values())).shape)
    model.write_step("wheel", path := tmp_path_factory.mktemp("step") / "wheel.step")
    return model, path


def test_it_is_valid_with_nothing_added_by_the_reader(written):
    model, path = written
    shape = step_reading.read_step(path, step_reading.EVERYTHING)
    assert shape.isValid() and BRepCheck_Analyzer(model.body.body).IsValid()
    assert solid_volume(shape) == pytest.approx(model.volume, rel=5e-4)


def test_a_program_that_takes_only_the_curves_in_space_finds_the_same_solid(written, tmp_path):
    model, path = written
    text = path.read_text()
    curves = dict(re.findall(r"(#\d+)=(?:SURFACE|SEAM)_CURVE\('',(#\d+)", text))
    bare = re.sub(r"(EDGE_CURVE\('',#\d+,#\d+,)(#\d+)", lambda found: found[1] + curves.get(found[2], found[2]), text)
    assert bare != text
    (tmp_path / "bare.step").write_text(bare)
    shape = cq.importers.importStep(str(tmp_path / "bare.step")).val()
    assert shape.isValid() and shape.Volume() == pytest.approx(model.volume, rel=5e-4)


def test_each_entity_is_there_once_and_is_used(written):
    text = written[1].read_text()
    defined, used = re.findall(r"(?m)^(#\d+)=", text), set(re.findall(r"#\d+(?![\d=])", text))
    assert len(defined) == len(set(defined)) and used <= set(defined)
    # The application protocol, the product's category and its shape.
    assert len(set(defined) - used) == 3
    assert max(map(len, text.splitlines())) < 256


@pytest.mark.parametrize("written", ["keyed"], indirect=True)
def test_one_tooth_that_is_turned_inside_out_is_found(written, tmp_path):
    text = written[1].read_text()
    face = re.findall(r"ADVANCED_FACE\([^;]*\.T\.\);", text)[7]
    (tmp_path / "bad.step").write_text(text.replace(face, face.replace(".T.", ".F.")))
    assert not step_reading.read_and_check(tmp_path / "bad.step")[1]


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="it counts threads as Linux lists them")
@pytest.mark.parametrize("written", ["keyed"], indirect=True)
def test_the_check_leaves_no_thread_for_a_fork_to_wait_for(written):
    step_reading.read_and_check(written[1])
    before = set(Path("/proc/self/task").iterdir())
    assert step_reading.read_and_check(written[1])[1] and set(Path("/proc/self/task").iterdir()) <= before


@pytest.mark.parametrize("written", ["keyed"], indirect=True)
def test_the_users_solid_has_faces_of_its_own_and_meshes_closed(written, tmp_path):
    solid = written[0].solid.copy()
    first, *others = written[0].solid.Faces()
    assert not any(first.wrapped.IsPartner(each.wrapped) for each in others)
    solid.exportStl(str(tmp_path / "own.stl"), 0.05, relative=False, parallel=False)
    assert trimesh.load_mesh(tmp_path / "own.stl").is_watertight


def test_the_kernel_writes_a_stack_with_a_sprocket_whose_relief_is_no_plain_torus(tmp_path):
    stack = mdcad.Sprocket(chain="50", teeth=[11, 7], bore="8 mm", keyway=False)
    (wheel,) = (part.shape for part in stack.size().parts.values() if not part.bought)
    Model(wheel).write_step("wheel", tmp_path / "wheel.step")
    shape, valid = step_reading.read_and_check(tmp_path / "wheel.step")
    assert valid and solid_volume(shape) == pytest.approx(wheel.volume, rel=1e-4)


@pytest.mark.parametrize("inner", [[], [0.2, 0.5, 0.5]])
def test_the_splines_are_those_of_scipy(inner):
    knots, shares = np.r_[[0.0] * 4, inner, [1.0] * 4] * 3, np.linspace(0, 3, 13)
    theirs = BSpline(knots, np.eye(len(knots) - 4), 3)
    assert np.array(basis(knots, 3, shares)) == pytest.approx(np.array([theirs(shares), theirs(shares, 1)]))


@pytest.mark.parametrize(
    ("second", "words"),
    [
        (Contour.circle(10, 25, 20), r"holes at \(20, 20\) and at \(25, 20\) overlap"),
        (Contour.circle(10, 30, 20), "overlap"),
        (Contour.circle(4, 20, 20), "overlap"),
        (Contour.circle(10, 58, 20), r"hole at \(58, 20\) does not lie within"),
        (Contour.circle(10, 90, 20), "does not lie within"),
    ],
    ids=["crossing", "touching", "within", "over-the-edge", "outside"],
)
def test_a_plate_whose_holes_overlap_is_refused(second, words):
    with pytest.raises(OutputError, match=words):
        Model(Plate(Contour.rectangle(0, 0, 60, 40), 5, (Contour.circle(10, 20, 20), second)))


def test_holes_may_all_but_touch():
    holes = Contour.circle(10, 5.004, 20), Contour.circle(10, 15.008, 20)
    assert Model(Plate(Contour.rectangle(0, 0, 60, 40), 5, holes)).solid.isValid()
