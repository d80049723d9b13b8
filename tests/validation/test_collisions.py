"""The short cuts of the collision check, against what is plain from each case's dimensions."""

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold
from trimesh.transformations import rotation_matrix, translation_matrix

from mdcad.validation.collisions import collisions
from mdcad.validation.pieces import Bodies

ROD = Manifold.cylinder(100, 10, 10, 96)
# Its nose reaches 14 mm along x, from z = 40 to 60.
NOSE = Manifold.cube((14, 4, 20)).translate((0, -2, 40))
BORED = Manifold.cube((40, 40, 20)).translate((-20, -20, 0)) - Manifold.cylinder(20, 10, 10, 96)
# On the side of -x, 12 mm from the axis.
BLOCK = Manifold.cube((10, 10, 10)).translate((-22, -5, 45))


def found(turning, still, lift=0.0, carried=False):
    meshes = {
        name: trimesh.Trimesh(each.to_mesh().vert_properties, each.to_mesh().tri_verts)
        for name, each in {"turning": turning, "still": still}.items()
    }
    spins = [rotation_matrix(np.radians(degrees), (0, 0, 1)) for degrees in range(0, 360, 45)]
    tilt, raised = rotation_matrix(0.7, (1, 2, 3)), translation_matrix((0, 0, lift))
    poses = [
        {"turning": ("turning", tilt @ spin), "still": ("still", tilt @ (spin if carried else np.eye(4)) @ raised)}
        for spin in spins
    ]
    return collisions(Bodies(meshes), poses[:2], 0.01), collisions(Bodies(meshes), poses, 0.01)


@pytest.mark.parametrize(
    ("turning", "still", "lift"),
    [
        (ROD + NOSE, BLOCK + BORED, 0),
        (ROD + NOSE, BORED - Manifold.cube((20, 40, 20)).translate((0, -20, 0)), 40),
        (
            ROD.translate((1.2, 0, 0)) ^ ROD.scale((2, 2, 1)),
            BLOCK.translate((1.2, 0, 0)) + BLOCK.rotate((0, 0, 180)),
            0,
        ),
    ],
    ids=["nose on a block", "nose in half a bearing", "eccentric"],
)
def test_what_strikes_only_late_in_a_turn_is_found(turning, still, lift):
    early, whole = found(turning, still, lift)
    assert not early and len(whole) == 1


def test_a_rod_turns_freely_in_its_bore_and_with_what_it_carries():
    assert found(ROD + NOSE, BORED) == ([], [])
    assert found(ROD + NOSE, BLOCK + BORED, carried=True) == ([], [])


def test_a_rod_that_is_too_thick_for_its_bore_is_found():
    assert all(found(ROD.scale((1.01, 1.01, 1)), BORED))


def test_a_fillet_within_a_long_hub_is_found_though_the_film_around_the_seat_is_wider():
    hub = Manifold.cylinder(100, 20, 20, 16) - Manifold.cylinder(100, 9.995, 9.995, 96)
    assert found(ROD, hub) == ([], [])
    assert all(found(ROD + Manifold.cylinder(0.5, 10.5, 10, 96), hub))
