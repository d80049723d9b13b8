"""The head that turns into the wind: sleeve, post and tail, and a rod on the yaw axis down to the well."""

from __future__ import annotations

import cmath
import math

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.errors import SizeError
from mdcad.core.records import Closeup
from mdcad.core.units import GRAVITY, MM, mm
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members.beam import Beam
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.crosshead import CHEEK, crosshead
from mdcad.machines.modules.deck import Seat
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.links import link, size_link
from mdcad.machines.modules.placing import all_round, at, each_of, load, made, placed, point, two_lines
from mdcad.machines.modules.tower import choose_column, pole
from mdcad.machines.modules.turntable import CAP, RING, Turntable
from mdcad.machines.modules.well import well
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.drive import Head, likely_shaft, seat_weld, size_drive
from mdcad.machines.wind.loads import POSES, Duty
from mdcad.machines.wind.rotor import Wheel
from mdcad.mechanics import linkages
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate

COUPLER = Rule("coupler_length_ratio", 8, f"in radii of the crank, at least: {OWN}")
POST_ROOM = Rule("post_room_ratio", 2.3, f"in shaft diameters, plus 12 mm, between a pillow block's nuts: {OWN}")
HEAD_WEIGHT = Rule("first_head_weight_ratio", 2.5, f"over the wheel's, while the column is first chosen: {OWN}")
TAIL_AREA = Rule("tail_area_ratio", 0.1, f"over the rotor's: {RECALLED}")
TAIL_LENGTH = Rule("tail_length_ratio", 0.75, f"over the rotor's diameter: {RECALLED}")
PLATE_DRAG = Rule("plate_drag_coefficient", 1.2, f"of a flat plate square to the wind: {RECALLED}")
BOOM_RESERVE = Rule("boom_reserve", 2.5, f"on the safety factor, as its fillet is weaker than its wall: {OWN}")
STITCHED = Rule("stitched_share", 1 / 3, f"of the vane's length that is welded: {OWN}")
# In mm.
POSTS, WIDEST_VANE = (60.0, 70.0, 80.0, 100.0, 120.0, 150.0), 2000.0


def yawing(bench: Bench, duty: Duty, wheel: Wheel, pump: Sized, depth: float, rod: float) -> Assembly:
    """The piston works `depth` below the ground."""
    span = round_up(max(bench.rule(COUPLER) * duty.crank, 520 + duty.crank), 10)
    coupler = size_link(bench, "coupler", duty.pull, span)
    bore = max(
        2 * duty.crank + mm(coupler.tube["diameter"]) + 30, coupler.width + 3 * coupler.pin + 2 * CHEEK + 20, 100
    )
    column = choose_column(bench, duty.on_tower(bench.rule(HEAD_WEIGHT) * wheel.weight), bore)
    table = Turntable.around(bench, column)
    # The post stands between the nuts of the inner bearing, whose spacing grows with the shaft.
    shaft = round_down(likely_shaft(duty.storm.torque, bench.sheet.required), 5)
    side = max((each for each in POSTS if each <= bench.rule(POST_ROOM) * shaft + 12), default=POSTS[0])
    head = size_drive(bench, duty, wheel, coupler, Seat(-table.radius - side / 2, side))
    top = math.floor(duty.height - head.sweep - 25 - CAP - RING)

    tail, tail_weight, tail_arm = _tail(bench, duty, table.radius, top - table.length / 2)
    carried = head.weight + tail_weight
    moment = max(abs(head.weight * head.center + tail_weight * tail_arm), abs(head.weight * head.center)) * MM
    tipping = math.hypot(moment + duty.storm.thrust * (duty.height - top + table.length) * MM, duty.storm.torque)
    frame = [
        *_post(bench, duty, head, top - table.length + 30, table.length - 60),
        *table.sleeve(bench, top, carried + duty.jam_force),
    ]
    turning = table.bearing(bench, top, carried + duty.jam_force, tipping)
    tower = pole(bench, column, duty.on_tower(carried + weldment("", *frame).mass * GRAVITY, moment), 0.0, top)

    lows = [duty.height + linkages.slider_drop(duty.crank, span, angle) for angle in POSES]
    ends = [
        (1j * duty.height + cmath.rect(duty.crank, angle), 1j * low) for angle, low in zip(POSES, lows, strict=True)
    ]
    guide, rod_top = crosshead(bench, coupler, duty.pull, column, rod, duty.crank / span)
    lifts, size = [low - duty.height + span for low in lows], 2.6 * abs(head.hub) / 1.6 + 300
    bench.sheet.closeups += [
        Closeup("Head", "side", (head.hub / 2 + 50, 0.0, duty.height - size / 4), size),
        Closeup("Foot", "side", (0.0, 0.0, 0.0), 700.0),
        Closeup("Cylinder", "side", (0.0, 0.0, -depth), 4 * duty.crank + 400),
    ]
    return assembly(
        "wind_pump",
        assembly("head", weldment("head_weldment", *head.support, *frame, *tail), *turning, *head.fitted),
        tower,
        link(bench, coupler, ends, bench.results["crank_pin"]),
        guide.moving([at(z=low) for low in lows]),
        well(bench, pump, duty.pull, rod, depth, duty.height - span + rod_top, lifts),
    )


def _post(bench: Bench, duty: Duty, head: Head, foot: float, run: float) -> list[Member]:
    """It stands against the sleeve, and is welded to it from `foot` for the length `run`."""
    seat, tall, lever = head.seat, head.underside - foot, (duty.height - head.underside) * MM
    tilt, (thrust, torque) = (
        (head.weight * abs(head.center - seat.x) + duty.jam_force * abs(seat.x)) * MM,
        (duty.storm.thrust, duty.storm.torque),
    )

    def at_top(share: float) -> Keys:
        return {"loads": [load(tall, share * thrust, couple_y=tilt + share * thrust * lever, couple_z=share * torque)]}

    def at_sleeve(share: float) -> Keys:
        moment = tilt + share * thrust * (duty.height - foot - run / 2) * MM
        return {"tension": share * thrust, "torque": share * torque, "moment_x": moment}

    sizes: Keys = {"height": seat.size * MM, "width": seat.size * MM, "length": tall * MM, "clamps": [run * MM]}
    post = bench.size("post", Beam, storm=at_top, own_weight=False, fits=lambda box: box.wall > 3.9 * MM, **sizes)
    wall, midline = post["wall"], seat.size - mm(post["wall"])
    top = seat_weld(bench, duty, head, "post", wall, lines=all_round(midline, midline))
    seams = two_lines(run, seat.size / 2)
    side = bench.size(
        "post_weld", Weld, storm=at_sleeve, lines=seams, shear_y=head.weight + duty.jam_force, thickness=wall
    )
    note = f"Weld to the sleeve along both sides for {run:g} mm, filling the gap and adding a {{leg}} mm fillet."
    part = placed("post", post.part, at(seat.x, 0, foot), note="Its foot lies 30 mm above that of the sleeve.")
    return [part, welded(side, "post", "sleeve", note=note), top]


def _tail(bench: Bench, duty: Duty, start: float, z: float) -> tuple[list[Member], float, float]:
    """For the whole storm square on the vane, as in a sudden shift. Also gives its weight, and the x of that."""
    diameter = mm(duty.rotor.diameter)
    side = round_up(math.sqrt(bench.rule(TAIL_AREA) * math.pi / 4) * diameter, 10)
    if side > WIDEST_VANE:
        cause = f"a rotor of {diameter / 1000:g} m needs a tail vane {side / 1000:g} m wide, and sheet ends at 2 m."
        raise SizeError(f"{cause} Share the duty among smaller machines.", "diameter")
    reach, push = (
        round_up(bench.rule(TAIL_LENGTH) * diameter, 50),
        bench.rule(PLATE_DRAG) * duty.storm_pressure * (side * MM) ** 2,
    )
    vane = bench.size(
        "vane",
        Beam,
        options=each_of("height", (1.5, 2, 2.5, 3, 4, 5, 6)),
        storm=lambda share: {"loads": [load(0, share * push / 2, to=side / 2 * MM)]},
        shape="flat",
        width=side * MM,
        length=side / 2 * MM,
        clamps=[0.0],
        own_weight=False,
    )
    sheet, middle = 2 * vane.part.mass * GRAVITY, reach - side / 2
    boom = bench.size(
        "boom",
        Beam,
        storm=lambda share: {"loads": [load(middle, -sheet, share * push)]},
        length=reach * MM,
        clamps=[0.0],
        safety_factor=bench.rule(BOOM_RESERVE) * bench.sheet.required,
        fits=lambda box: box.wall > 2.9 * MM and box.height == box.width,
    )
    weight, box = sheet + boom.part.mass * GRAVITY, mm(boom["width"])
    root: Keys = {"lines": all_round(box, mm(boom["height"])), "at": point(0, 0, middle), "thickness": boom["wall"]}
    on_sleeve = bench.size("boom_weld", Weld, storm=lambda share: {"shear_x": share * push}, shear_y=weight, **root)
    stitches: Keys = {"lines": two_lines(bench.rule(STITCHED) * side, mm(boom["height"])), "thickness": vane["height"]}
    on_boom = bench.size("vane_weld", Weld, storm=lambda share: {"tension": share * push}, shear_x=sheet, **stitches)
    filed = (
        "File the end to fit the sleeve, halfway up and opposite the post, and weld all round with a {leg} mm fillet."
    )
    outline = Contour.through([(0, -0.4 * side), (side, -0.6 * side), (side, 0.6 * side), (0, 0.4 * side)])
    place = Placement((start + reach - side, -box / 2, z), X, (0.0, -1.0, 0.0))
    members: list[Member] = [
        placed("boom", boom.part, Placement((start, 0.0, z), (0.0, 1.0, 0.0), X)),
        made("vane", Plate(outline, mm(vane["height"])), vane.part.material, place),
        welded(on_sleeve, "boom", "sleeve", note=filed),
        welded(on_boom, "vane", "boom", note="Stitch-weld to the boom along both edges.", stitched=side),
    ]
    return members, weight, start + (sheet * middle + (weight - sheet) * reach / 2) / weight
