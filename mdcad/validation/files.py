"""Reads exported files back from disk and judges them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
import trimesh
from OCP.TopLoc import TopLoc_Location

from mdcad.core.units import MM
from mdcad.parts.gauges import Count
from mdcad.solids.assembly import GLB_ROOT, TO_GLTF, matrix_of
from mdcad.validation import tolerances
from mdcad.validation.collisions import collisions
from mdcad.validation.findings import Expected, Finding, Verdict
from mdcad.validation.holding import Declared, holds_together, in_place
from mdcad.validation.measuring import Inspector
from mdcad.validation.pieces import Bodies, Pieces, Pose
from mdcad.validation.step_reading import read_and_check, read_step
from mdcad.validation.volumes import solid_volume


def validate_part(expected: Expected, step: Path | None, stl: Path | None, package: Path | None = None) -> Verdict:
    """`package` is its 3MF file."""
    verdict = Verdict(volumes={"formula": expected.volume})
    if step and verdict.holds("step_readable", (checked := read_and_check(step)) is not None):
        assert checked is not None
        shape, valid = checked
        verdict.holds("one_solid", len(shape.Solids()) == 1 and len(shape.Shells()) == 1)
        verdict.holds("valid_solid", valid)
        verdict.volumes["solid"] = solid_volume(shape)
    if stl and verdict.holds("stl_readable", (mesh := read_mesh(stl)) is not None):
        _judge_mesh(mesh, expected, verdict)
    if package and verdict.holds("3mf_readable", (packed := read_mesh(package)) is not None):
        assert packed is not None
        verdict.holds("3mf_watertight", packed.is_watertight)
        if expected.printed:
            verdict.holds("3mf_on_bed", abs(packed.bounds[0, 2]) < tolerances.ON_BED)
        verdict.findings.append(_agreement("3mf_volume", packed.volume, expected.volume, "mm**3"))
    for first, second in (("solid", "formula"), ("mesh", "formula"), ("mesh", "solid")):
        if first in verdict.volumes and second in verdict.volumes:
            name = f"{first}_volume" + ("_against_solid" if second == "solid" else "")
            verdict.findings.append(_agreement(name, verdict.volumes[first], verdict.volumes[second], "mm**3"))
    if volume := verdict.volumes.get("mesh", verdict.volumes.get("solid")):
        verdict.findings.append(_agreement("mass", volume * MM**3 * expected.density, expected.mass, "kg"))
    return verdict


def validate_assembly(
    solids: int,
    volume: float,
    step: Path | None,
    glb: Path | None,
    chord_error: float | None = None,
    declared: Declared | None = None,
) -> Verdict:
    """With a `chord_error`, the parts in the GLB must also be clear of one another, and hold together as `declared`."""
    verdict = Verdict()
    if step and verdict.holds("step_readable", (shape := read_step(step)) is not None):
        assert shape is not None
        verdict.findings.append(Finding.within("solids", len(shape.Solids()), solids, 0))
        verdict.findings.append(_agreement("solid_volume", _total_volume(shape.Solids()), volume, "mm**3"))
        if declared:
            verdict.findings.append(in_place("solids_in_place", list(map(_place_of, shape.Solids())), declared))
    if glb and verdict.holds("glb_readable", (scene := _read(glb, trimesh.load_scene, False)) is not None):
        # A file with no such root is from a release that wrote millimeters.
        back = np.linalg.inv(TO_GLTF) if GLB_ROOT in scene.graph.nodes else np.eye(4)
        pose = {
            node: (scene.graph[node][1], back @ scene.graph[node][0]) for node in sorted(scene.graph.nodes_geometry)
        }
        verdict.findings.append(
            _agreement(
                "mesh_volume",
                sum(scene.geometry[name].volume * np.linalg.det(matrix) for name, matrix in pose.values()),
                volume,
                "mm**3",
            )
        )
        bodies = Bodies(scene.geometry, declared.cast if declared else ())
        if chord_error:
            verdict.findings.append(clear_of_one_another("no_collision", bodies, [pose], chord_error))
        if declared:
            parts, matrices = zip(*pose.values(), strict=True)
            verdict.findings.append(in_place("meshes_in_place", matrices, declared, parts))
        if declared and chord_error:
            verdict.findings += holds_together(Pieces(bodies, pose), declared, chord_error)
    return verdict


def clear_of_one_another(name: str, bodies: Bodies, poses: Sequence[Pose], chord_error: float) -> Finding:
    found = collisions(bodies, poses, chord_error)
    return Finding(name, not found, detail=", ".join(found))


def read_mesh(path: Path) -> trimesh.Trimesh | None:
    return _read(path, trimesh.load_mesh, True)


def _read(path: Path, load: Callable[..., Any], merge: bool) -> Any:
    try:
        with path.open("rb") as file:
            loaded = load(file, path.suffix[1:], process=merge)
    except Exception:  # A damaged file fails in whatever way the parser stumbles.
        return None
    return None if loaded.is_empty else loaded


def _total_volume(solids: Sequence[cq.Solid]) -> float:
    """Pieces that share one solid in the file are measured once."""
    bare = [cq.Solid(each.wrapped.Located(TopLoc_Location())) for each in solids]
    return sum(count * solid_volume(solid) for solid, count in Counter(bare).items())


def _place_of(solid: cq.Solid) -> np.ndarray:
    placed = solid.wrapped.Location().Transformation()
    return np.array([*([placed.Value(row, column) for column in range(1, 5)] for row in range(1, 4)), [0, 0, 0, 1]])


def _judge_mesh(mesh: trimesh.Trimesh, expected: Expected, verdict: Verdict) -> None:
    verdict.holds("watertight", mesh.is_watertight)
    verdict.holds("consistent_winding", mesh.is_winding_consistent and mesh.volume > 0)
    verdict.holds("one_piece", mesh.body_count == 1)
    verdict.volumes["mesh"] = float(mesh.volume)
    if expected.printed:
        touching = abs(mesh.triangles[..., 2]).max(axis=1) < tolerances.ON_BED
        verdict.holds("flat_on_bed", mesh.bounds[0, 2] > -tolerances.ON_BED and touching.any())
    if expected.pose:
        mesh.apply_transform(matrix_of(expected.pose.inverse()))  # The gauges lie as the solid does.
    inspector = Inspector(mesh)
    for gauge in expected.gauges:
        counted = isinstance(gauge, Count)
        tolerance = 0 if counted else tolerances.gauge_tolerance(gauge.nominal, expected.chord_error)
        reading = inspector.measure(gauge)
        verdict.findings.append(Finding.within(gauge.name, reading, gauge.nominal, tolerance, "" if counted else "mm"))


def _agreement(name: str, measured: float, expected: float, unit: str) -> Finding:
    return Finding.within(name, measured, expected, tolerances.VOLUME * abs(expected), unit)
