"""Tries each bolt of a step as a fitter would: whether it goes in, and whether a ring wrench fits on both its ends."""

import manifold3d
import numpy as np

from mdcad.documents.assembly.pieces import matrix_of

# In diameters of the bolt: the height of its head, and the radii of that head and of a ring wrench.
HEAD, CORNERS, WRENCH = 0.65, 0.8, 1.2


def hindrances(step, mesh_of):
    """For each joint and each thing to be done to it, the parts in the way. `mesh_of` takes a part's name."""
    bolted = [each for each in step.fixings if each.joint.bolting and each.joint.bolting.headed]
    pieces = [*step.before, *(piece for unit in step.units for piece in unit.pieces)] if bolted else []
    pieces = [(part.name, matrix_of(place)) for part, place in pieces if place and part.goods != "fastener"]
    bodies = {name: _body(mesh_of(name)) for name, _ in pieces}
    there = [(name, bodies[name].transform(matrix[:3])) for name, matrix in pieces]
    boxes, found = np.array([body.bounding_box() for _, body in there]), {}
    for fixing in bolted:
        bolting = fixing.joint.bolting
        for place in (place for part, place in fixing.pieces if part.name == bolting.bolt):
            for deed, probe in _probes(
                bolting, mesh_of(bolting.bolt), matrix_of(place), "from below" in fixing.joint.note
            ):
                box = np.array(probe.bounding_box())
                near = np.flatnonzero(((boxes[:, :3] < box[3:]) & (box[:3] < boxes[:, 3:])).all(axis=1))
                if hit := {there[each][0] for each in near if (there[each][1] ^ probe).volume() > 2}:
                    found[fixing.joint.name, deed] = hit
    return found


def _body(mesh):
    return manifold3d.Manifold(manifold3d.Mesh(mesh.vertices.astype("f4"), mesh.faces.astype("u4")))


def _probes(bolting, bolt, matrix, reversible):
    """A bolt's head is at the top of its own frame."""
    size, top = bolting.diameter, bolt.bounds[1, 2]
    seat = top - HEAD * size
    for deed, low, height, radius in (
        ("put in", seat - 2 * bolting.grip - 2.2 * size if reversible else top, bolting.grip + 0.8 * size, CORNERS),
        ("hold its head", seat + 1.5, 0.5 * size, WRENCH),
        ("turn its nut", seat - bolting.grip - 1.2 * size, 0.6 * size, WRENCH),
    ):
        yield (
            deed,
            manifold3d.Manifold.cylinder(height, radius * size, radius * size, 16)
            .translate((0, 0, low))
            .transform(matrix[:3]),
        )
