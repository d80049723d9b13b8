"""From the wheel to the coupler: shaft, crank, and the support that carries them."""

from __future__ import annotations

import math
from dataclasses import dataclass

from mdcad.assembly.drilling import drilled
from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.materials import Material, material, usual
from mdcad.core.units import GRAVITY, LENGTH, MM, mm
from mdcad.elements.joints.pin import Pin
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members.fatigue import Fatigue
from mdcad.elements.shafts.shaft import Shaft
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.deck import Deck, Reactions, Seat, size_deck
from mdcad.machines.modules.fastening import headless, pinned, welded
from mdcad.machines.modules.links import Link, pin_keys
from mdcad.machines.modules.placing import PLATES, at, each_of, load, made, placed, point, ring
from mdcad.machines.modules.units import units
from mdcad.machines.rules import OVERLOADS, OWN, Rule
from mdcad.machines.wind.loads import CRANK_GAP, Duty, Wind
from mdcad.machines.wind.lock import Lock
from mdcad.machines.wind.rotor import Wheel, blades, hub_plate
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part
from mdcad.parts.plain import Plate
from mdcad.sizing.steels import as_sold

CRANK_NOTCH = Rule("crank_notch_factor", 2, f"for the pin's hole and the shaft's weld: {OWN}")
TIP_GAP = Rule("blade_gap_ratio", 0.06, f"to the column, of the rotor's diameter, and 150 mm at least: {OWN}")
LOCK_RADIUS = Rule("lock_radius_factor", 4.2, f"in mm, on the root of the storm's torque in N m: {OWN}")
OTHER_LOADS = Rule("first_shaft_allowance", 1.1, f"on the storm's torque, before the shaft is laid out: {OWN}")
# In mm: the least metal between the crank's pin and the shaft, and from the support's edge to a pillow block's middle.
LIGAMENT, SETBACK = 6.0, 60.0
# The strongest catalog steel that a small shop welds without preheat.
SHAFT_STEEL = "S355"


@dataclass(frozen=True)
class Head:
    """`support` is to be welded on a post, and `fitted` goes on that.

    Places are in mm: `underside` is a z, `center` and `hub` are x; `sweep` is the crank's reach.
    """

    support: list[Member]
    fitted: list[Member]
    seat: Seat
    underside: float
    weight: float
    center: float
    sweep: float
    hub: float


def size_drive(bench: Bench, duty: Duty, wheel: Wheel, link: Link, seat: Seat) -> Head:
    radius = round_up(max(130.0, duty.crank + 60, bench.rule(LOCK_RADIUS) * math.sqrt(duty.storm.torque)), 10)
    held = duty.storm.torque / (radius * MM)
    thick, broad = _size_crank(bench, duty, link, radius)
    face, windward = -link.width / 2 - 0.5, seat.x - seat.size / 2
    edge, gap = face - thick - CRANK_GAP, max(150.0, bench.rule(TIP_GAP) * mm(duty.rotor.diameter))
    hub = -round_up(max(wheel.behind + gap, 220) - windward, 10)
    remedy = "Stiffen the spokes: in the storm they may bend by half the gap to the column."
    room = (windward - hub - wheel.behind) * MM
    bench.sheet.limit("column_clearance", demand=2 * wheel.deflection, capacity=room, dimension=LENGTH, remedy=remedy)
    lock = Lock.through(bench, held, radius, thick) if duty.locked else None
    front, setback = hub + round_up(mm(wheel.hub["height"]) + 100, 10), SETBACK
    # A pillow block that has to give way to the lock's lug may need a thicker shaft, and so be a larger one.
    while lock and lock.setback(shaft_sizes()[-1]) > setback:
        trial, *_ = _size_shaft(bench.scratch(), duty, wheel, (hub, front, edge - setback, face), radius)
        if (needed := lock.setback(mm(trial["diameter"]))) <= setback:
            break
        setback = needed
    bearings = (front, edge - setback)
    shaft, running, storm = _size_shaft(bench, duty, wheel, (hub, *bearings, face), radius)
    diameter = mm(shaft["diameter"])
    star, sails = hub_plate(bench, duty, wheel, hub, diameter), blades(bench, duty, wheel, hub)
    pin = _crank_pin(bench, duty, link, diameter, thick, face)
    crank, weld, sweep = _crank(bench, duty, lock, held, diameter, (thick, broad), face)
    body = weldment("shaft_weldment", placed("shaft", shaft.part, at(z=hub)), *star, crank, weld)
    rotor = assembly("rotor", body, *sails, pin).moving(duty.shaft_poses)

    deck = size_deck(bench, diameter, duty.height, bearings, seat, duty.top_speed, running, storm)
    support = _support(bench, deck, seat, edge, lock)
    lug, loose = (
        (lock.lug(bench, edge, deck.top, duty.height), lock.drawn_back(edge, duty.height)) if lock else ([], [])
    )
    others = (shaft.part.mass + crank.mass + drilled(support, deck.bolting).mass + deck.units_mass) * GRAVITY
    center = (wheel.weight + others / 2) * hub / (wheel.weight + others)
    underside = deck.top - deck.thickness
    return Head(
        [support, *lug], [rotor, *deck.units, *loose], seat, underside, wheel.weight + others, center, sweep, hub
    )


def seat_weld(bench: Bench, duty: Duty, head: Head, post: str, wall: float, **outline: list[Keys]) -> Joint:
    """Of the support on the post or column, whose weld has `lines` or `rings`."""
    lever, tilt = (duty.height - head.underside) * MM, head.weight * abs(head.center - head.seat.x) * MM

    def case(pull: float, wind: Wind, share: float = 1.0) -> Keys:
        moment = tilt + pull * abs(head.seat.x) * MM + share * wind.thrust * lever
        return {"moment_x": moment, "moment_y": share * wind.torque, "shear_y": share * wind.thrust}

    keys: Keys = {"joint": "butt", "thickness": wall, **outline}
    running = {"running": {**case(duty.coupler_force, duty.running), "load_ratio": 0}}
    weld = bench.size(
        "support_weld", Weld, storm=lambda share: case(duty.jam_force, duty.storm, share), cases=running, **keys
    )
    return welded(weld, post, "support", note="Bevel the top, and weld it to the support right through the wall.")


def shaft_sizes() -> list[float]:
    """The bores in mm of the pillow blocks that its deck takes. The heavy series is too wide for it."""
    return [bore for bore in units("pillow_block") if bore <= 90]


def likely_shaft(storm_torque: float, safety_factor: float) -> float:
    """In mm, before its other loads are known."""
    torque = OTHER_LOADS.value * safety_factor * storm_torque
    return mm((32 * torque / (math.pi * _strength(material(SHAFT_STEEL)))) ** (1 / 3))


def _strength(steel: Material) -> float:
    return as_sold(steel, shaft_sizes()[-1], shaft_sizes()[-1]).static_strength


def _support(bench: Bench, deck: Deck, seat: Seat, edge: float, lock: Lock | None) -> Part:
    """With a wing for the lock's lug."""
    half = deck.width / 2
    corners = [(deck.far, -half), (edge, -half), (edge, half), (deck.far, half)]
    if lock:
        wing = lock.radius + lock.width / 2 + 15
        corners[2:3] = [(edge, wing), (edge - 110, wing), (edge - 110 - max(wing - half, 0), half)]
    note = f"The middle of its post or column lies {edge - seat.x:g} mm from the right edge, midway between the holes."
    plate = Plate(Contour.through(corners), deck.thickness)
    return made("support", plate, bench.material, at(z=deck.top - deck.thickness), note=note)


def _crank_pin(bench: Bench, duty: Duty, link: Link, shaft: float, thick: float, face: float) -> Joint:
    """It has no head, which would stand where the crank is welded to the shaft."""
    cases: dict[str, Keys] = {
        "running": {"force": duty.coupler_force, "rotating": True},
        "jam": {"force": duty.jam_force},
    }
    keys = {**pin_keys(bench, link.width), "mounting": "cantilever", "support_width": thick * MM}
    sized = bench.size("crank_pin", Pin, options=each_of("diameter", [link.pin]), cases=cases, **keys)
    room, remedy = (duty.crank - shaft / 2) * MM - sized["diameter"] / 2, "Lengthen the stroke."
    bench.sheet.limit("crank_pin_room", demand=LIGAMENT * MM, capacity=room, dimension=LENGTH, remedy=remedy)
    return headless(pinned(sized, "crank", "eye_bush", frames=[at(duty.crank, 0, face - thick)]))


def _crank(
    bench: Bench, duty: Duty, lock: Lock | None, held: float, shaft: float, flat: tuple[float, float], face: float
) -> tuple[Part, Joint, float]:
    """Also gives its weld, and its reach. `held` is the storm's force at the lock."""
    (thick, broad), pin = flat, mm(bench.results["crank_pin"]["diameter"])
    weld = bench.size(
        "crank_weld",
        Weld,
        storm=lambda share: {"torque": share * duty.storm.torque, "shear_y": share * held},
        cases={
            "running": {"torque": duty.running.torque, "shear_y": duty.coupler_force, "load_ratio": -1},
            "jam": {"torque": duty.jam.torque, "shear_y": duty.jam_force},
        },
        rings=ring(shaft),
        thickness=thick * MM,
        at=point(0, 0, thick - face),
    )
    holes = [Contour.circle(shaft), Contour.circle(pin, duty.crank)]
    holes += [Contour.circle(mm(lock.pin["diameter"]) + 0.5, -lock.radius)] if lock else []
    wide, tail = max(broad, shaft + 2 * mm(weld["leg"]) + 10), lock.radius if lock else 0.0
    outline = Contour.slot(tail + duty.crank + wide, wide).moved(shift=(duty.crank - tail) / 2)
    note = (
        "Weld to the shaft all round, on the side of the bearings, with a {leg} mm fillet. "
        "Flush with its end. Press the pin in, and tack it behind."
    )
    plate = Plate(outline, thick, tuple(holes), ((shaft, "H8"), (pin, "P7")))
    part = made("crank", plate, bench.material, at(z=face - thick))
    return part, welded(weld, "crank", "shaft", note=note), max(tail, duty.crank) + wide / 2


def _size_crank(bench: Bench, duty: Duty, link: Link, lock_radius: float) -> tuple[float, float]:
    """Its thickness and width. The pin stands off the plate, which bends it flatwise and twists it."""
    seat, cycles = max(link.pin, link.seat), bench.rule(OVERLOADS)
    widths = [width for width in (60, 80, 100, 120) if width >= 2.5 * link.pin]

    def case(pull: float, low: float) -> Keys:
        moment = pull * (link.width + seat) / 2 * MM
        return {"bending_moment": [low * moment, moment], "torque": [low * moment, moment]}

    def locked(share: float) -> Keys:
        return {"torque": [0, share * duty.storm.torque * (CRANK_GAP + seat) / lock_radius], "cycles": cycles}

    crank = bench.size(
        "crank",
        Fatigue,
        options=[{"width": width * MM, "height": plate * MM} for plate in PLATES if plate >= seat for width in widths],
        storm=locked if duty.locked else None,
        cases={"running": case(duty.coupler_force, -1), "jam": {**case(duty.jam_force, 0), "cycles": cycles}},
        shape="flat",
        concentration_factor=bench.rule(CRANK_NOTCH),
    )
    # In its own plane it passes the torque to the lock or to the coupler.
    wider = range(0, 1 if "width" in bench.given.get("crank", {}) else 101, 10)
    edgewise = bench.size(
        "crank_edgewise",
        Fatigue,
        options=each_of("height", (mm(crank["width"]) + more for more in wider)),
        shape="flat",
        width=crank["height"],
        storm=lambda share: {"bending_moment": [0, share * duty.storm.torque]},
        cycles=cycles,
    )
    return mm(crank["height"]), mm(edgewise["height"])


def _size_shaft(
    bench: Bench, duty: Duty, wheel: Wheel, places: tuple[float, ...], lock_radius: float
) -> tuple[Sized, Reactions, Reactions]:
    """`places` are the x of its ends and bearings. Also gives its reactions as it runs, and in a storm or a jam."""
    start, first, second, end = places
    # The loads act beyond the ends, so they come with couples.
    tipping = wheel.weight * wheel.spoke["height"]

    def case(pull: float, wind: Wind, share: float = 1.0) -> Keys:
        pull, turning = share * pull, share * wind.torque
        hub = load(0, weight=wheel.weight, torque=turning, couple_y=tipping)
        crank = load(end - start, -pull, torque=-turning, couple_y=pull * end * MM)
        return {"loads": [hub, crank], "axial_force": share * wind.thrust}

    steel = bench.material_of("shaft") or usual(SHAFT_STEEL)
    static = {"allowable_shear": _strength(steel) / 2, "bending_shock_factor": 1}
    lock = duty.storm.torque / ((lock_radius if duty.locked else duty.crank) * MM)
    turning = {"method": "fatigue", "speed": duty.top_speed, "torque_ripple": 1}
    shaft = bench.size(
        "shaft",
        Shaft,
        options=each_of("diameter", shaft_sizes()),
        storm=lambda share: {**static, **case(lock, duty.storm, share)},
        cases={
            "running": {**turning, **case(duty.coupler_force, duty.running)},
            "jam": {**static, **case(duty.jam_force, duty.jam)},
        },
        material=steel,
        keyway=False,
        length=(end - start) * MM,
        bearings=point(first - start, second - start),
    )
    span, weight = second - first, wheel.weight + shaft.part.mass * GRAVITY

    def radial(pull: float) -> tuple[float, float]:
        """The crank can pull or push, so the wheel's weight and its force are added at each bearing."""
        outer = weight * (second - start + mm(wheel.spoke["height"])) - pull * second
        return outer / span, (weight * (first - start) - pull * first) / span

    worst = Reactions(radial(max(lock, duty.jam_force)), duty.storm.thrust, duty.storm.torque)
    return shaft, Reactions(radial(duty.coupler_force), duty.running.thrust), worst
