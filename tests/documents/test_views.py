"""What a view of meshes shows and hides, on blocks whose outlines are known."""

import itertools

import numpy as np
import pytest
import shapely
import trimesh

from mdcad.core.materials import material
from mdcad.documents.assembly.breaks import Breaks
from mdcad.documents.assembly.contacts import contact
from mdcad.documents.assembly.panels import Panel, share_out
from mdcad.documents.assembly.pieces import Mesh, Piece, shift
from mdcad.documents.assembly.room import RADIUS, Room
from mdcad.documents.assembly.sight import CAMERAS, Sight
from mdcad.documents.drawing.marks import Label, Line
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned

PART = Part("any", Turned.cylinder(1, 1), material("S235"))


def piece(mesh, center=(0, 0, 0), tag="1"):
    return Piece(tag, tag, PART, Mesh(mesh.triangles), shift(np.array(center)))


def block(size, center=(0, 0, 0), tag="1"):
    return piece(trimesh.creation.box(size), center, tag)


def drawn(sight):
    return shapely.MultiLineString([run.view(float).reshape(-1, 2) for run in sight.lines])


def test_a_shaft_through_a_block_is_hidden_only_inside_it():
    lines = drawn(Sight([block((100, 10, 10)), block((20, 40, 40))], CAMERAS["side"]))
    boss = shapely.box(-10, -20, 10, 20)
    expected = (shapely.box(-50, -5, 50, 5) - boss).boundary | boss.boundary
    assert lines.buffer(0.2).contains(expected) and expected.buffer(0.2).contains(lines)


@pytest.mark.parametrize(
    ("seen_from", "near", "right"),
    [
        ("side", (0, -50, 0), (30, 0, 0)),
        ("front", (50, 0, 0), (0, 30, 0)),
        ("left", (-50, 0, 0), (0, -30, 0)),
        ("above", (0, 0, 50), (30, 0, 0)),
    ],
)
def test_views_are_not_mirrored(seen_from, near, right):
    pieces = [block((10, 10, 10), center) for center in ((0, 0, 0), near, right)]
    behind, before, beside = Sight(pieces, CAMERAS[seen_from]).glimpses.values()
    assert (behind.area, before.area) == (0, pytest.approx(100))
    assert beside.points[0] == pytest.approx(30, abs=4)


@pytest.mark.parametrize("facets", [32, 34])
def test_a_round_bar_has_both_its_sides_at_the_rim_of_its_view(facets):
    bar = trimesh.creation.cylinder(10, 100, sections=facets)
    for seen_from in ("side", "front"):
        assert (
            drawn(Sight([piece(bar)], CAMERAS[seen_from])).buffer(0.2).contains(shapely.box(-10, -50, 10, 50).boundary)
        )


def test_a_thin_sloping_sheet_hides_the_rib_behind_it():
    turn = trimesh.transformations.rotation_matrix(1.0, (0, 0, 1))
    pieces = [each.moved(turn) for each in (block((600, 0.8, 800)), block((200, 3, 3), (0, 1.9, 0)))]
    assert min(abs(run.imag).min() for run in Sight(pieces, CAMERAS["side"]).lines) > 390


def test_a_section_lays_open_the_walls_of_a_bush_and_leaves_its_pin_whole():
    bush, pin = piece(trimesh.creation.annulus(10, 15, 40)), piece(trimesh.creation.cylinder(10, 80))
    sight = Sight([bush, pin, block((60, 5, 60), (0, 30, 0))], CAMERAS["side"], cut=0.01, whole={pin})
    assert list(sight.caps) == [bush] and sight.caps[bush].area == pytest.approx(2 * 5 * 40, rel=0.01)
    assert not drawn(sight).intersects(shapely.box(-9, -39, 9, 39))


def test_only_straight_stretches_are_broken():
    post, feet = block((50, 50, 3000), (0, 0, 1500)), [block((200, 200, 10), (0, 0, z)) for z in (-5, 3005)]
    breaks = Breaks.of([post, *feet])
    low, high = breaks.shortened(feet)
    assert high.bounds[0, 2] - low.bounds[1, 2] < 100 and np.ptp(high.bounds[:, 2]) == pytest.approx(10)
    leaning = post.moved(trimesh.transformations.rotation_matrix(0.02, (1, 0, 0)))
    assert not Breaks.of([leaning, *feet]).gaps


def test_a_contact_lies_on_both_pieces():
    plate, post = block((200, 200, 10), (0, 0, -5)), block((40, 40, 100), (30, 0, 50))
    (edges,) = contact(post, plate, 0.05)
    points = edges.points
    assert edges.standing is post and edges.corner.all() and (edges.base == (0, 0, 1)).all()
    assert ((points - (30, 0, 0)) * edges.free).sum(axis=1) == pytest.approx(20)
    assert len(points) > 20 and abs(points[:, 2]).max() < 0.4
    assert abs(points[:, :2] - (30, 0)).max(axis=1) == pytest.approx(20)
    assert not list(contact(post.moved(shift(np.array([0, 0, 1]))), plate, 0.05))


def test_a_covered_part_is_dashed_and_still_has_its_balloon():
    panel = Panel("", Sight([block((65, 70, 300)), block((60, 60, 60), (0, 0, 100), "2")], CAMERAS["side"]))
    share_out([panel], "12")
    assert panel.balloons["2"] == [pytest.approx(100j)] and [layer for _, layer in panel.strokes] == ["HIDDEN"]


def test_crowded_balloons_keep_clear_of_one_another_and_of_the_parts():
    grid = np.linspace(-20, 20, 15)
    room = Room([Line([-20 - 20j, 20 - 20j, 20 + 20j, -20 + 20j, -20 - 20j])], np.add.outer(grid, 1j * grid).ravel())
    for number, point in enumerate(np.random.default_rng(1).uniform(-15, 15, (25, 2))):
        room.balloon([complex(*point)], str(number))
    centers = [mark.at for mark in room.marks if isinstance(mark, Label)]
    assert len(centers) == 25
    assert min(abs(first - second) for first, second in itertools.combinations(centers, 2)) > 2 * RADIUS
    assert min(shapely.box(-20, -20, 20, 20).distance(shapely.Point(at.real, at.imag)) for at in centers) > RADIUS
