"""The report's 3D view: trimesh's own offline viewer, holding the made parts."""

from __future__ import annotations

import base64
import gzip
import math
import re

import numpy as np
import trimesh
from trimesh.viewer.notebook import scene_to_html

from mdcad.documents.report.pictures import well_levels
from mdcad.solids.assembly import glb_of

FIELD_OF_VIEW = (50, 38)
# A part is shown to so many steps across its size. Numbers that end in zeros pack well.
STEPS = 2**15
# The page and its model take a third of the room when they are packed.
UNPACKER = """<!DOCTYPE html><script>
const unpacked = (text) => new Response(
  new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]).stream()
    .pipeThrough(new DecompressionStream('gzip')));
addEventListener('load', async () => {
  const page = await unpacked('PACKED_PAGE').text(), reader = new FileReader();
  reader.onload = () => {
    document.write(page.replace('base64_data="MODEL', 'base64_data="' + reader.result.split(',')[1]));
    document.close();
  };
  const words = new Uint16Array(await unpacked('PACKED_MODEL').arrayBuffer());
  for (let i = 6; i < words.length; i++) words[i] += words[i - 6];
  reader.readAsDataURL(new Blob([words]));
});
</script>"""


def viewer_page(scene: trimesh.Scene, upright: bool = False) -> str:
    """The viewer holds Y upward, so an `upright` scene has its Z turned there."""
    # The viewer's camera is made for a scene of about one unit.
    moved = np.diag([*[1 / scene.scale] * 3, 1]) @ trimesh.transformations.translation_matrix(
        -scene.bounds.mean(axis=0)
    )
    if upright:
        moved = trimesh.transformations.rotation_matrix(-np.pi / 2, (1, 0, 0)) @ moved
        # Its lamp sits at the eye, and bleaches a sheet that faces it to the white of the page.
        for mesh in scene.geometry.values():
            finish = mesh.visual.material = mesh.visual.material.copy()
            finish.baseColorFactor = finish.baseColorFactor / 255 * (0.6, 0.6, 0.6, 1)
    for node, matrix, name in _pieces(scene):
        scene.graph.update(node, matrix=moved @ matrix, geometry=name)
    angles, distance = ((-0.1, -1.15, 0), 1.6) if upright else ((0.85, 0, 0.35), 1.25)
    scene.camera = trimesh.scene.Camera("camera", fov=FIELD_OF_VIEW)  # Left to itself, it gets a random name.
    scene.set_camera(angles=angles, distance=distance, center=(0, 0, 0), fov=FIELD_OF_VIEW)
    for mesh in scene.geometry.values():
        step = 2.0 ** math.floor(math.log2(mesh.scale / STEPS))
        mesh.vertices = np.round(mesh.vertices / step) * step
    page = re.sub(r'(base64_data=")[^"]*', r"\1MODEL", scene_to_html(trimesh.Scene(trimesh.creation.box())))
    model = _packed(_differences(glb_of(scene)))
    return UNPACKER.replace("PACKED_PAGE", _packed(page.encode())).replace("PACKED_MODEL", model)


def _differences(glb: bytes) -> bytes:
    """Six words hold a point, or two triangles. Each is much like the last, so what differs packs better."""
    words = np.frombuffer(glb, "<u2")
    return bytes(np.r_[words[:6], words[6:] - words[:-6]].astype("<u2").tobytes())


def _packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()


def shorten_well(scene: trimesh.Scene) -> bool:
    """Squeezes what lies far below z = 0, beside which the machine would be a speck. Tells whether it did."""
    if not (levels := well_levels(*scene.bounds[:, 2])):
        return False
    true, shown = levels
    for node, matrix, name in _pieces(scene):
        mesh = scene.geometry[name]
        points = trimesh.transform_points(mesh.vertices, matrix)
        if points[:, 2].min() < true[2]:
            points[:, 2] = np.where(points[:, 2] < true[2], np.interp(points[:, 2], true, shown), points[:, 2])
            squeezed = trimesh.Trimesh(points, mesh.faces, visual=mesh.visual.copy(), process=False)
            scene.geometry[f"{node} shortened"] = squeezed
            scene.graph.update(node, matrix=np.eye(4), geometry=f"{node} shortened")
    return True


def _pieces(scene: trimesh.Scene) -> list[tuple[str, np.ndarray, str]]:
    """All are read before any is changed, as trimesh hashes its whole graph anew at the first read after a change."""
    return [(node, *scene.graph[node]) for node in scene.graph.nodes_geometry]
