"""Each belt and chain is laid on its wheel from its own standard sizes, and rolled through a pitch."""

import cmath
import itertools
import math

import manifold3d
import numpy as np
import pytest
import shapely
import trimesh
from shapely import affinity

import mdcad
from mdcad.mechanics.solve import root
from mdcad.parts.contour import Contour
from mdcad.solids.export import Model
from mdcad.validation.step_reading import read_step
from tests.properties import rules

PHASES = np.linspace(0, 1, 12, endpoint=False).tolist()


def joints(lengths, radius, first, count=6):
    """Seated counterclockwise on the wheel, from the angle `first`. The links take `lengths` in turn."""
    angles = first + np.cumsum([0, *(2 * math.asin(lengths[i % len(lengths)] / 2 / radius) for i in range(count))])
    return [cmath.rect(radius, angle) for angle in angles]


def leaving(seated, lengths, phase):
    """The chain runs off straight from the last joint, bent back by `phase` of the angle that it would have had."""
    *kept, following = seated
    before, after = kept[-1] - kept[-2], following - kept[-1]
    way = after / abs(after) * cmath.rect(1, -phase * cmath.phase(after / before))
    steps = [lengths[(len(kept) - 1 + i) % len(lengths)] for i in range(3)]
    return [*kept, *(kept[-1] + way * each for each in np.cumsum(steps))]


def section(rim):
    return shapely.Polygon(rim.outline().points(0.07 / math.sqrt(rim.tip_radius)))


@pytest.mark.bulk(every=3)
@pytest.mark.parametrize("teeth", [17, 23, 40, 96])
@pytest.mark.parametrize(("pitch", "offset", "length"), [(12.7, 4.76, 7), (15.875, 5.95, 8.7), (19.05, 7.14, 10.5)])
def test_a_silent_chain_seats_on_both_faces_and_lifts_clear(teeth, pitch, offset, length):
    keys = {"pitch": f"{pitch} mm", "driver_teeth": teeth, "driven_teeth": teeth}
    wheel = section(rules.sized("silent_chain_drive", keys).parts["driver"].shape.rim)

    wheel &= shapely.box(-9 * pitch, 0, 2 * pitch, 99 * pitch)

    def tooth(joint, other):
        """Behind the working face at `joint`, down to a rounded tip."""
        along = (joint - other) / pitch
        down = 1j * along * math.copysign(1, (1j * along * joint.conjugate()).real * -1)
        normal, round_tip = along * math.cos(math.pi / 6) + down / 2, 0.1 * pitch
        reach = (offset - round_tip - (length - round_tip) / 2) / math.cos(math.pi / 6)
        corners = (joint + (offset - round_tip) * normal, joint + reach * along + (length - round_tip) * down, joint)
        return shapely.Polygon([(each.real, each.imag) for each in corners]).buffer(round_tip, 32)

    seated = joints([pitch], pitch / 2 / math.sin(math.pi / teeth), math.pi / 2 - math.pi / teeth, 4)
    for phase in PHASES:
        chain = leaving(seated, [pitch], phase)
        faces = [tooth(a, b) for pair in itertools.pairwise(chain) for a, b in (pair, pair[::-1])]
        assert max(face.intersection(wheel).area for face in faces) < 1e-3
        assert max(face.distance(wheel) for face in faces[:6]) < 1e-3


@pytest.mark.bulk(every=4)
@pytest.mark.parametrize("teeth", [6, 8, 13, 30])
@pytest.mark.parametrize(
    ("keys", "pitch", "roller"),
    [
        ({"chain": "S62"}, 41.91, 19.05),
        ({"chain": "M40", "pitch": "250 mm"}, 250, 18),
        ({"chain": "M40", "pitch": "63 mm", "track": "large_rollers"}, 63, 36),
    ],
)
def test_a_conveyors_rollers_have_their_clearance_and_lift_clear(teeth, keys, pitch, roller):
    result = rules.sized("conveyor_chain", keys | {"teeth": teeth, "length": "10 m"})
    wheel, radius = section(result.parts["sprocket"].shape.rim), pitch / 2 / math.sin(math.pi / teeth)
    half = result["clearance"].m_as("mm") / 2 / radius

    def gaps(shift, phase):
        chain = leaving(joints([pitch], radius, math.pi / 2 - math.pi / teeth + shift, 3), [pitch], phase)
        return [wheel.distance(shapely.Point(each.real, each.imag)) - roller / 2 for each in chain]

    for shift, phase in itertools.product((-half, 0, half), PHASES):
        found = gaps(shift, phase)
        assert min(found) > -2e-3 and max(found[:3]) < 2e-3
    for side in (1, -1):
        assert max(gaps(side * (half + 0.3 / radius), 0.0)[:3]) < -2e-3


def link(wire, flat):
    """Its bends are half rings, and it is 3 wires long inside and 3.4 wide."""
    bend, ball = 1.2 * wire, manifold3d.Manifold.sphere(wire / 2, 16)
    turns = np.linspace(-math.pi / 2, math.pi / 2, 11)
    half = [(0.8 * wire + bend * math.cos(each), bend * math.sin(each)) for each in turns]
    path = [(x, 0, y) if flat else (x, y, 0) for x, y in (*half, *((-x, -y) for x, y in half))]
    pieces = [(ball.translate(a) + ball.translate(b)).hull() for a, b in zip(path, path[1:] + path[:1], strict=True)]
    return manifold3d.Manifold.batch_boolean(pieces, manifold3d.OpType.Add)


@pytest.mark.parametrize("pockets", [5, 8, 20], ids="{} pockets".format)
@pytest.mark.bulk("5 pockets")
def test_round_links_lie_in_their_pockets_with_their_play_and_lift_clear(pockets, tmp_path):
    """The radius is found here by closing the polygon of the links."""
    wire, lengths = 6.0, [24.0, 12.0]
    result = rules.sized("hoist_chain", {"wire_diameter": "6 mm", "pockets": pockets, "hub": "none", "keyway": False})
    shape = result.parts["wheel"].shape
    Model(shape).write_stl(0.01, 0.004, tmp_path / "wheel.stl")
    mesh = trimesh.load_mesh(tmp_path / "wheel.stl").apply_translation((0, 0, -shape.rim.width / 2))
    wheel = manifold3d.Manifold(manifold3d.Mesh64(np.array(mesh.vertices), mesh.faces.astype(np.uint64)))
    radius = root(lambda each: math.asin(12 / each) + math.asin(6 / each) - math.pi / pockets, 12.01, 500)
    assert result["pitch_diameter"].m_as("mm") == pytest.approx(2 * radius)
    links = [link(wire, flat) for flat in (True, False)]

    def overlap(number, start, end, along=0.0, down=0.0):
        way = (end - start) / abs(end - start)
        middle = (start + end) / 2 + way * complex(along, down)
        placed = links[number % 2].rotate((0, 0, math.degrees(cmath.phase(way))))
        return (placed.translate((middle.real, middle.imag, 0)) ^ wheel).volume()

    first = math.pi / 2 + math.asin(6 / radius)
    for count in (3, 4):
        for phase in (0.0, 0.15, 0.35, 0.6, 1.0):
            chain = leaving(joints(lengths, radius, first, count), lengths, phase)
            pairs = list(enumerate(itertools.pairwise(chain)))[count - 1 : count + 1]
            assert max(overlap(number, *pair) for number, pair in pairs) < 1e-3
    seat, play = joints(lengths, radius, first, 1), result["play"].m_as("mm")
    assert overlap(0, *seat, down=0.05) > 0.1
    for side in (1, -1):
        assert overlap(0, *seat, along=side * 0.49 * play) < 1e-3 < overlap(0, *seat, along=side * 0.7 * play)


@pytest.mark.parametrize(
    ("name", "spacing", "tip", "bottom"),
    [
        ("PH", 1.6, 0.3, 0.15),
        ("PJ", 2.34, 0.4, 0.2),
        ("PK", 3.56, 0.5, 0.25),
        ("PL", 4.7, 0.4, 0.4),
        ("PM", 9.4, 0.75, 0.75),
    ],
)
def test_ribs_of_40_degrees_bear_on_the_flanks_alone(name, spacing, tip, bottom):
    """A belt's tips are rounded a little more than the grooves' roots."""
    rim = mdcad.RibbedBeltDrive(section=name, ribs=4, ratio=1).size().parts["driver"].shape.rim
    pulley = shapely.Polygon(Contour.through([(0, 0), *rim.blank(), (0, rim.width)]).transposed().points(0.01))
    height = spacing / 2 / math.tan(math.radians(20))
    apex = rim.tip_radius + bottom * (1 / math.sin(math.radians(20)) - 1) - height
    wedge = shapely.Polygon([(0, apex), (spacing, apex + 2 * height), (-spacing, apex + 2 * height)])
    rib = wedge.buffer(-1.1 * tip).buffer(1.1 * tip, 64) & shapely.box(-spacing / 2, 0, spacing / 2, rim.tip_radius)
    for number in range(4):
        seated = affinity.translate(rib, rim.width / 2 + (number - 1.5) * spacing)
        assert seated.intersection(pulley).area < 1e-4 and seated.distance(pulley) < 1e-4
        assert affinity.translate(seated, 0, -0.02).intersection(pulley).area > 0.004 * spacing


def test_a_narrow_tip_is_valid_when_its_step_file_is_read_back(tmp_path):
    part = mdcad.SilentChainDrive(pitch="12.7 mm", driver_teeth=27, ratio=1).size().parts["driver"]
    Model(part.shape).write_step("driver", tmp_path / "driver.step")
    assert read_step(tmp_path / "driver.step").isValid()
