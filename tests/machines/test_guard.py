"""A guard encloses what it is given, on either side, and can be made and bolted shut."""

import cmath
import random

import numpy as np
import pytest
import shapely
import trimesh

from mdcad.assembly.structure import flattened
from mdcad.core.materials import usual
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.modules.guard import Opening, bolted_shut, guard_outline, loop_guard, safe_distance
from mdcad.solids.assembly import matrix_of
from mdcad.solids.export import Model


def wheels(seed):
    draw = random.Random(seed)
    way, small, large = cmath.rect(1, draw.uniform(0, 6.3)), draw.uniform(25, 90), draw.uniform(40, 400)
    far = way * (small + large + draw.uniform(20, 700))
    idler = [(far / 2 + 1j * way * draw.uniform(-200, 200), 40)] * (seed % 2)
    return [(0j, large), (far, small), (far + 80 * way, small), *idler]


def guard_of(circles, x):
    bench = Bench(Worksheet(required=2), usual("AISI 1020 HR"), {})
    guard = loop_guard(bench, "guard", circles, x, [Opening(0j, 30), Opening(circles[1][0], 24, 30j)])
    return guard._replace(assembly=bolted_shut(bench, guard))


def blocked(mesh, eye, way):
    """A ray meets a triangle if it lies within the cone of its corners."""
    corners = (mesh.triangles - eye).transpose(0, 2, 1)
    corners = corners[abs(np.linalg.det(corners)) > 1e-6]
    return (np.linalg.inv(corners) @ way >= 0).all(axis=1).any()


@pytest.mark.parametrize("seed", range(40))
def test_its_walls_keep_clear_of_every_wheel_and_its_pattern_is_one_piece(seed):
    circles = wheels(seed)
    inside = shapely.Polygon([(each.real, each.imag) for each in guard_outline(circles)])
    swept = shapely.union_all([shapely.Point(at.real, at.imag).buffer(radius) for at, radius in circles]).convex_hull
    assert inside.contains(swept.buffer(19.9))
    assert inside.area < 1.4 * swept.buffer(20).area
    cover = flattened(guard_of(circles, (0, 40)).assembly)[0]["guard_cover"].shape
    assert shapely.Polygon(cover.pattern.points()).is_valid
    assert len(cover.holes) >= 2


@pytest.mark.parametrize("x", [(100, 140), (-60, -110)])
def test_nothing_is_seen_from_a_wheel_but_through_the_shafts_holes(x, tmp_path):
    circles = wheels(3)
    guard, meshes = guard_of(circles, x), []
    parts = flattened(guard.assembly)[0]
    for name in ("guard_back", "guard_cover"):
        Model(parts[name].shape).write_stl(0.05, 0.01, tmp_path / "part.stl")
        meshes.append(trimesh.load_mesh(tmp_path / "part.stl").apply_transform(matrix_of(parts[name].placements[0])))
    whole = trimesh.util.concatenate(meshes)
    assert sorted((guard.face, guard.front)) == pytest.approx(whole.bounds[:, 0], abs=0.01)
    ways = trimesh.creation.icosphere(2).vertices
    eye = (sum(x) / 2, circles[1][0].real / 2, circles[1][0].imag / 2)
    assert np.mean([blocked(whole, eye, way) for way in ways]) > 0.97
    assert not any(blocked(whole, (x[0], at.real, at.imag), (x[0] - x[1], 0, 0)) for at, _ in circles[:2])


def test_distances_are_those_quoted_from_iso_13857():
    assert [safe_distance(size, "square") for size in (8, 12, 30, 100)] == [15, 80, 120, 850]
    assert safe_distance(20, "slot", child=True) == 900
    assert safe_distance(300, "slot") == float("inf")
