"""Designs that are hard to mesh."""

import pytest

import mdcad
from mdcad.pipeline.models import model_part
from mdcad.solids.export import Model
from mdcad.solids.meshing import measured_chord_error, mesh
from tests.shared import template
from tests.sweep.inspection import mesh_flaws
from tests.sweep.judge import judge


def test_a_narrow_fillet_on_the_largest_screw_is_meshed():
    keys = {"form": "acme", "diameter": "229 mm", "pitch": "46 mm", "travel": "123 mm", "nut_length": "264 mm"}
    screw = mdcad.solid(mdcad.PowerScrew(**keys, axial_force="747284 N").size().parts["screw"])
    mesh(screw, 0.01)
    assert max(measured_chord_error(face, 500) for face in screw.Faces() if face.geomType() == "TORUS") <= 0.01


def test_a_pulley_printed_with_its_flanges_is_closed():
    keys = {"process": "printed", "section": "XL", "driver_teeth": 20, "ratio": 1, "hub": "none"}
    assert judge("timing_belt_drive", keys) == ("built", "")


def test_a_narrow_rolled_blade_is_gauged_square_to_its_sheet(tmp_path):
    keys = {"head": "21.37 m", "daily_volume": "0.143 m^3", "mean_wind_speed": "3.644 m/s", "altitude": "800 m"}
    keys |= {"protection": "parking_lock"}
    design = mdcad.size(mdcad.WindPump(**keys, survival_wind_speed="37.48 m/s", blades=26, pitch_angle="42 deg"))
    (blade,) = (item for item in design.items() if item.part.name == "blade")
    walls = [each["nominal"] for each in model_part(blade, 0.01, tmp_path)["gauges"] if "wall" in each["name"]]
    assert walls == pytest.approx([float(blade.part.shape.name.split()[1])] * 3)


def test_the_band_of_a_cam_is_closed():
    assert mdcad.solid(template("cam")["gate"].parts["cam"]).isValid()


def test_the_seam_of_a_crowned_pulley_has_the_same_bits_on_both_sides(tmp_path):
    drive = mdcad.FlatBeltDrive(power="1.5 kW", speed="3000 rpm", ratio=1.1).size()
    Model(drive.parts["driver"].shape).write_stl(0.01, 0.001, tmp_path / "pulley.stl")
    assert not list(mesh_flaws(tmp_path / "pulley.stl"))
