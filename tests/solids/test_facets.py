"""A toothed wheel's STL is put together from one pitch, so it is held against the solid and the involute."""

import math
from dataclasses import replace
from random import Random

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh

import mdcad
from mdcad.mechanics.involute import Tooth, standard_cutter_radius
from mdcad.parts.gear import GearRim
from mdcad.parts.sprocket import SprocketRim
from mdcad.parts.wheel import Hub, SetScrew, Wheel
from mdcad.solids import facets
from mdcad.solids.export import Model
from mdcad.solids.gear_teeth import GearPitch
from mdcad.solids.stl import read_facets
from mdcad.validation.volumes import solid_volume
from tests.shared import seeds

PAIR = {"module": "4 mm", "pinion_teeth": 19, "gear_teeth": 23, "face_width": "25 mm", "backlash": "0 mm"}


def exported(element, path):
    model = Model(next(iter(element.size().parts.values())).shape)
    model.write_stl(0.01, 0.001, path)
    return model.solid, trimesh.load_mesh(path)


@pytest.mark.parametrize(
    "element",
    [
        mdcad.GearPair(**PAIR, herringbone=True),
        mdcad.ChainDrive(chain="80", strands=2, driver_teeth=11, ratio=1),
        mdcad.TimingBeltDrive(section="H", driver_teeth=16, ratio=1, width="1 in"),
    ],
    ids=lambda element: type(element).__name__,
)
def test_the_triangles_lie_on_the_solid_and_close_bit_for_bit(element, tmp_path):
    solid, mesh = exported(element, tmp_path / "wheel.stl")
    corners = read_facets(tmp_path / "wheel.stl")["corners"].reshape(-1, 3)
    assert len(np.unique(corners, axis=0)) == len(mesh.vertices) and mesh.is_watertight
    # A side face that folded over itself would have more area than the solid's.
    assert mesh.area == pytest.approx(solid.Area(), rel=1e-3)
    for center in mesh.triangles_center[:: len(mesh.faces) // 12]:
        assert solid.Shells()[0].distance(cq.Vertex.makeVertex(*center)) <= 0.01


@pytest.mark.parametrize("helix", [0, 30])
def test_every_flank_is_an_involute(helix, tmp_path):
    element = mdcad.GearPair(**PAIR, helix_angle=f"{helix} deg", pinion_shift=0, gear_shift=0)
    _, mesh = exported(element, tmp_path / "gear.stl")
    beta = math.radians(helix)
    radius, alpha = 38 / math.cos(beta), math.atan(math.tan(math.radians(20)) / math.cos(beta))
    base, slant = radius * math.cos(alpha), math.cos(math.atan(math.tan(beta) * math.cos(alpha)))

    def off_the_flank(points):
        x, y, z = points.T
        working = (np.hypot(x, y) > radius - 1.5) & (np.hypot(x, y) < radius + 3.9)
        angle = np.arctan2(y, x)[working] - math.pi / 2 - z[working] * math.tan(beta) / radius
        pressure = np.arccos(base / np.hypot(x, y)[working])
        half = math.pi / 38 + math.tan(alpha) - alpha - np.tan(pressure) + pressure
        return abs(abs((angle + math.pi / 19) % (math.tau / 19) - math.pi / 19) - half).max() * base * slant

    assert off_the_flank(mesh.vertices) < 1e-4
    assert 0.001 < off_the_flank(mesh.triangles_center[abs(mesh.face_normals[:, 2]) < 0.9]) <= 0.01


@pytest.mark.parametrize("kind", ["gear_pair", "compression_spring", "key"])
def test_too_many_triangles_are_refused(kind, run, monkeypatch, tmp_path):
    monkeypatch.setattr(facets, "MOST_TRIANGLES", 20)
    status, _, error = run("build", kind, "--formats", "stl")
    assert status == 2 and "chord_error" in error and "the limit is 20." in error
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seed", seeds(24))
def test_the_one_face_of_a_gap_follows_its_curves_and_any_program_finds_the_volume(seed):
    """`Volume` is the kernel's usual integration, which is what a CAD program shows."""
    draw = Random(seed)
    teeth, angle = draw.choice([draw.randint(7, 25), draw.randint(25, 90)]), math.radians(draw.choice([14.5, 20, 25]))
    tooth = Tooth(teeth, angle, standard_cutter_radius(angle), math.radians(draw.choice([0, 0, 12, 30])))
    rim = GearRim(replace(tooth, shift=draw.uniform(-0.2, 0.3)), 2.0, 10.0)
    wheel = Wheel(rim, Hub(0.0, rim.root_radius, 0.0, rim.width))
    solid = Model(wheel).solid
    assert teeth < 30 or len(solid.Faces()) <= 4 * teeth + 2
    assert solid.Volume() == pytest.approx(wheel.volume, rel=2e-4)
    assert solid_volume(solid) == pytest.approx(wheel.volume, rel=3e-5)
    rim_below = cq.Compound.makeCompound([each for each in solid.Edges() if abs(each.Center().z) < 1e-6])
    for point in (1j * each for each in (*rim.fillet(8), *rim.flank(8))):
        assert rim_below.distance(cq.Vertex.makeVertex(point.real, point.imag, 0)) < 1.2e-4 * rim.module


def true_profile(rim):
    """Of the teeth near +Y, at z = 0."""
    side = np.array([*rim.fillet(300), *rim.flank(300)])
    tip = abs(side[-1]) * np.exp(1j * np.angle(side[-1]) * np.linspace(-1, 1, 50))
    root = abs(side[0]) * np.exp(1j * np.linspace(np.angle(side[0]), math.tau / rim.teeth - np.angle(side[0]), 50))
    pitch = np.r_[side.conj(), tip, side[::-1], root]
    points = np.outer(1j * np.exp(1j * math.tau / rim.teeth * np.arange(-1, 2)), pitch).ravel()
    return shapely.LineString(np.column_stack([points.real, points.imag]))


@pytest.mark.parametrize(
    ("teeth", "module", "helix", "chamfer", "chord"),
    [(9, 8, 0, 0, 0.01), (12, 3, 35, 0, 0.01), (90, 2, -15, 0, 0.01), (20, 1, 30, 0.4, 0.01), (25, 4, 20, 0, 0.1)],
)
def test_every_point_of_a_gears_triangles_is_within_the_chord_error(teeth, module, helix, chamfer, chord):
    tooth = Tooth(teeth, math.radians(20), 0.38, math.radians(abs(helix)))
    rim = GearRim(tooth, module, 10.0 * module, right_hand=helix > 0, herringbone=helix == 30)
    points, triangles = GearPitch(rim, chamfer).facets(chord)
    weights = np.r_[np.random.default_rng(0).dirichlet([0.5] * 3, 6), (1 - np.eye(3)) / 2]
    x, y, z = (weights @ points[triangles[:: len(triangles) // 300 + 1]]).reshape(-1, 3).T
    scale = 1 - np.maximum(chamfer - z, 0) / rim.tip_radius
    level = (x + 1j * y) / scale * np.exp(-1j * np.array(list(map(rim.twist, z))))
    assert 0.5 * chord < shapely.distance(true_profile(rim), shapely.points(level.real, level.imag)).max() <= chord


@pytest.mark.parametrize(("teeth", "module"), [(9, 12.0), (40, 1.0)])
def test_a_gears_outline_follows_its_curves_with_few_arcs(teeth, module):
    rim = GearRim(Tooth(teeth, math.radians(20), 0.38), module, 10.0)
    edges = list(rim.outline().edges())
    points = np.array([edge.at(i / 7) for edge in edges[: len(edges) // teeth] for i in range(7)])
    assert shapely.distance(true_profile(rim), shapely.points(points.real, points.imag)).max() < 0.003
    assert len(edges) < 30 * teeth


def test_a_bore_is_within_the_chord_error_beside_its_set_screw():
    """There the kernel leaves a few short triangles that span two chords."""
    rim = SprocketRim(17, "50", 15.875, 10.16, 9.4, 15.09)
    hub = Hub(32.0, 52, 0.0, 32.0, set_screw=SetScrew("M8", 6.75, 20.575))
    points, triangles = Model(Wheel(rim, hub)).body.facets(0.01)
    x, y, _ = (points[triangles] + points[np.roll(triangles, 1, axis=1)]).reshape(-1, 3).T / 2
    assert 16 - 0.01 <= np.hypot(x, y).min() < 16
