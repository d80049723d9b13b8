"""Parts in their places, as STEP, GLB and 3MF."""

from __future__ import annotations

import colorsys
import hashlib
import io
import itertools
import re
import uuid
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np
import trimesh

from mdcad.assembly.structure import piece_label
from mdcad.parts.part import Placement
from mdcad.solids.export import Model
from mdcad.solids.step.products import Product, StepFile
from mdcad.solids.stl import read_facets, welded, write_facets

GLB_ROOT = "assembly in mm"
GL_16_BITS, GL_32_BITS = 5123, 5125
TO_GLTF = np.array([[1e-3, 0, 0, 0], [0, 0, 1e-3, 0], [0, -1e-3, 0, 0], [0, 0, 0, 1]])


class Node(NamedTuple):
    """In the tree of a STEP file: a subassembly, or a piece with its part's model or file and its color's index."""

    label: str
    placement: Placement
    model: Model | Path | None = None
    color: int = 0
    members: Sequence[Node] = ()


def write_step(members: Sequence[Node], path: Path) -> None:
    """Pieces of one model and color share a solid in the file, which is named after the first of them."""
    file, parts = StepFile(), dict[tuple[Model | Path, int], Product]()

    def product(node: Node) -> Product:
        if node.model is None:
            return file.assembly(node.label, [(each.label, product(each), each.placement) for each in node.members])
        if (key := (node.model, node.color)) not in parts:
            body = node.model if isinstance(node.model, Path) else node.model.body
            parts[key] = file.part(node.label, body, color_of(node.color))
        return parts[key]

    product(Node("assembly", Placement(), members=members))
    file.write("assembly", path)


def write_glb(scene: trimesh.Scene, path: Path) -> None:
    """The scene is in mm with Z up, and glTF in meters with Y up. One node holds that change for all the pieces."""
    turned = trimesh.Scene(base_frame="scene")
    turned.geometry.update(scene.geometry)
    turned.graph.update(GLB_ROOT, matrix=TO_GLTF)
    for node in scene.graph.nodes_geometry:
        matrix, name = scene.graph[node]
        turned.graph.update(node, GLB_ROOT, matrix=matrix, geometry=name)
    path.write_bytes(glb_of(turned))


def glb_of(scene: trimesh.Scene) -> bytes:
    """A mesh of few points numbers them in 16 bits, which saves a third of the file."""

    def shorten(buffers: dict[Any, bytes], tree: dict[str, Any]) -> None:
        keys = list(buffers)
        for accessor in tree["accessors"].values():
            # The greatest number of 16 bits has another meaning in glTF.
            if accessor["componentType"] == GL_32_BITS and accessor["max"][0] < 0xFFFF:
                key, accessor["componentType"] = keys[accessor["bufferView"]], GL_16_BITS
                if len(buffers[key]) == 4 * accessor["count"]:
                    numbers = np.frombuffer(buffers[key], "<u4").astype("<u2").tobytes()
                    buffers[key] = numbers + bytes(len(numbers) % 4)

    return bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=False, buffer_postprocessor=shorten))


def write_3mf(name: str, stl: Path, path: Path) -> None:
    """One part, with the triangles of its STL."""
    scene = trimesh.Scene({"part": mesh_of(stl)})
    # trimesh leaves out a node whose name starts with "camera", so the user's name goes in afterward.
    named = f"={quoteattr(''.join(char for char in name if char.isprintable()))}".encode()
    # trimesh draws its UUIDs at random. These follow from the part, so that the same part is the same file.
    seed = uuid.UUID(bytes=hashlib.sha256(stl.read_bytes()).digest()[:16])
    marks = (f'p:UUID="{uuid.uuid5(seed, f"{number} {name!a}")}"'.encode() for number in itertools.count())
    with zipfile.ZipFile(io.BytesIO(scene.export(file_type="3mf"))) as drawn, zipfile.ZipFile(path, "w") as package:
        for entry in drawn.infolist():
            content = re.sub(rb'p:UUID="[-0-9a-f]{36}"', lambda _: next(marks), drawn.read(entry))
            package.writestr(entry, content.replace(b'="part"', named))


def move_stl(path: Path, placement: Placement) -> None:
    """Writes the same triangles again, in another place."""
    facets, matrix = read_facets(path), matrix_of(placement)
    facets["corners"] = facets["corners"] @ matrix[:3, :3].T + matrix[:3, 3]
    facets["normal"] = facets["normal"] @ matrix[:3, :3].T
    write_facets(facets, path)


def mesh_of(stl: Path) -> trimesh.Trimesh:
    return trimesh.Trimesh(*welded(read_facets(stl)["corners"]), process=False)


def scene_of(members: Sequence[tuple[str, Path, Sequence[Placement]]]) -> trimesh.Scene:
    """From each member's STL file."""
    scene = trimesh.Scene()
    for index, (name, stl, _) in enumerate(members):
        mesh = mesh_of(stl)
        finish = trimesh.visual.material.PBRMaterial(
            baseColorFactor=(*color_of(index), 1.0), metallicFactor=0.1, roughnessFactor=0.6
        )
        mesh.visual = trimesh.visual.TextureVisuals(material=finish)
        scene.geometry[name] = mesh
    for label, (name, matrix) in pose_of([(name, placements) for name, _, placements in members]).items():
        scene.graph.update(label, matrix=matrix, geometry=name)
    return scene


def pose_of(members: Sequence[tuple[str, Sequence[Placement]]]) -> dict[str, tuple[str, np.ndarray]]:
    """Each piece by its label: its part's name, and its matrix."""
    return {
        piece_label(name, index): (name, matrix_of(each))
        for name, placements in members
        for index, each in enumerate(placements)
    }


def color_of(index: int) -> tuple[float, float, float]:
    """Muted, and far apart for neighboring indices."""
    return colorsys.hsv_to_rgb((0.58 + 0.382 * index) % 1, 0.35, 0.8)


def matrix_of(placement: Placement) -> np.ndarray:
    x, z = placement.x_axis, placement.z_axis
    return np.vstack([np.column_stack([x, np.cross(z, x), z, placement.origin]), [0, 0, 0, 1]])
