"""The gears or the chain between the wheel's shaft and the crank's, in their case. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member, weldment
from mdcad.core.catalogs import catalog
from mdcad.core.materials import usual
from mdcad.core.units import GRAVITY, HOUR, LENGTH, MM, TIME, Amount, mm
from mdcad.elements.chains.chain_drive import ChainDrive
from mdcad.elements.gears.gear_pair import GearPair
from mdcad.elements.joints.weld import Weld
from mdcad.elements.wheels.pairs import loop_envelope
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.placing import at, bought, centered, listed, made, placed, point, ring, two_lines
from mdcad.machines.modules.welding import seam
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.machines.wind.mill.loads import Loads
from mdcad.machines.wind.mill.shafts import Service
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Bar, Plate
from mdcad.parts.rim import Rim
from mdcad.parts.threads import tapped
from mdcad.parts.wheel import Wheel

JAMS = Rule("jam_time", 2 * HOUR, f"for which the gears are rated under a jam's torque: {OWN}", TIME)
REVERSED = Rule("reversed_tooth_factor", 0.7, f"on the strength of a tooth that is bent both ways: {RECALLED}")
# The case's sheet, and its gap to the wheels.
CASE, CASE_GAP = 1.5, 12.0
# How far the tabs for its lid stand out, their width, their thickness and screw, and their greatest spacing.
TAB, TAB_WIDTH, TAB_SCREW, TAB_PITCH = 18.0, 20.0, 6.0, 150.0
# The thread of its plugs, and how deep the lowest teeth dip in its oil.
PLUG, DIP = 12.0, 15.0
# The gap of a chain's envelope to the teeth, the thickness of its shoe, and how far that can be screwed in.
CHAIN_PLAY, SHOE, TAKE_UP = 0.2, 15.0, 25.0


class Pair(NamedTuple):
    """Gears, or sprockets with their chain. `wheels` are the element's names for the small one and the large one.

    Their case has those inside `radii`, and they stand `gap` off its back. `reverse` is the pull in N on a chain's
    slack side, as the rod falls.
    """

    sized: Sized
    wheels: tuple[str, str]
    radii: tuple[float, float]
    gap: float = CASE_GAP
    reverse: float = 0.0

    @property
    def chained(self) -> bool:
        return "chain" in self.sized.trial.parts

    def name(self, which: int) -> str:
        return ("small_sprocket", "large_sprocket")[which] if self.chained else self.wheels[which]


def size_pair(
    bench: Bench, loads: Loads, bores: tuple[float, float], torques: tuple[float, float], service: Service
) -> Pair:
    """`torques` are the crank's, as it runs and in a jam. Every tooth is taken to carry the peak at every turn."""
    if not loads.plan.gearing.chain:
        gears = _size_gears(bench, loads, bores, torques, service)
        small, large = (math.ceil(mm(gears[f"{each}_tip_diameter"]) / 2 + CASE_GAP) for each in ("pinion", "gear"))
        return Pair(gears, ("pinion", "gear"), (small, large))
    drive = _size_chain(bench, loads, bores, torques, service)
    row = catalog("roller_chains").row(chain=loads.plan.gearing.chain)
    room = mm(row.plate_height) + CHAIN_PLAY + SHOE
    driver, driven = (math.ceil(mm(drive[f"{each}_tip_diameter"]) / 2) + room for each in ("driver", "driven"))
    gap = math.ceil(CASE_GAP + mm(row.pin_length - row.inner_width) / 2)
    return Pair(drive, ("driver", "driven"), (driver, driven), gap, torques[0] / drive["driven_pitch_diameter"])


def _size_chain(
    bench: Bench, loads: Loads, bores: tuple[float, float], torques: tuple[float, float], service: Service
) -> Sized:
    plan, chain = loads.plan, loads.plan.gearing
    cases: dict[str, Keys] = {
        "jam": {"torque": torques[1] / plan.ratio, "speed": service.speed, "life": bench.rule(JAMS)},
        "running": {"torque": torques[0] / plan.ratio, "speed": plan.top_speed, "life": service.time},
    }
    sizes: Keys = {
        "chain": chain.chain,
        "links": chain.links,
        "driver_teeth": chain.small,
        "driven_teeth": chain.large,
        "driver_bore": bores[0] * MM,
        "driven_bore": bores[1] * MM,
    }
    options = [{"strands": each} for each in (1, 2, 3)]
    wheels: Keys = {"hub": "one", "supply": "make", "motor": False, "material": usual("AISI 1045 HR")}
    return bench.size("back_gear", ChainDrive, options=options, cases=cases, **wheels, **sizes)


def _size_gears(
    bench: Bench, loads: Loads, bores: tuple[float, float], torques: tuple[float, float], service: Service
) -> Sized:
    (module, pinion, gear, *_), ratio = loads.plan.gearing, loads.plan.ratio
    bending = min(bench.sheet.required / bench.rule(REVERSED), 100)
    cases: dict[str, Keys] = {
        "jam": {"torque": torques[1] / ratio, "life": bench.rule(JAMS), "contact_safety_factor": 1.0},
        "running": {
            "torque": torques[0] / ratio,
            "life": service.time,
            "safety_factor": bending,
            "contact_safety_factor": 1.1,
        },
    }
    faces = (("AISI 1045 CD", (4, 6)), ("AISI 4140 QT", (4, 6, 9, 12)))
    options = [{"material": usual(steel), "face_width": each * module} for steel, widths in faces for each in widths]
    sizes: Keys = {
        "module": module,
        "pinion_teeth": pinion,
        "gear_teeth": gear,
        "pinion_bore": bores[0] * MM,
        "gear_bore": bores[1] * MM,
    }
    return bench.size(
        "back_gear", GearPair, options=options, cases=cases, speed=service.speed, hub="one", supply="make", **sizes
    )


def wheel_on(
    pair: Pair, which: int, shaft: str, back: float, start: float = 0.0
) -> tuple[list[Member], tuple[str, Part, float, str], float]:
    """The small wheel or the large, on a shaft along z, in a case whose back lies at z = `back`.

    Also gives its key for `keyed_shaft`, and the z at which that shaft ends: whole millimeters from its `start`.
    """
    parts, own, name, face = pair.sized.trial.parts, pair.wheels[which], pair.name(which), back + CASE + pair.gap
    shape, key = parts[own].shape, parts[f"{own}_key"]
    assert isinstance(shape, Wheel)
    loose = [
        placed(name + each.removeprefix(own), part)
        for each, part in parts.items()
        if each.startswith(f"{own}_") and part is not key
    ]
    seat = Joint(f"{name}_seat", "keyed", (name, shaft), pair.sized.label)
    return (
        [placed(name, parts[own], at(z=face)), *loose, seat],
        (f"{name}_key", key, face + (shape.hub.start + shape.hub.end) / 2, pair.sized.label),
        start + math.ceil(face + shape.hub.end + key.shape.reach / 4 + 4 - start),
    )


def in_case(
    bench: Bench, wheels: Pair, pair: Placement, width: float, bores: tuple[float, float], holder: str
) -> list[Member]:
    """What joins the wheels, and a bath of sheet around them.

    In the frame `pair` its back lies on z = 0, about the small wheel, and the large one is on +x.
    """
    steel, distance, radii = bench.material, mm(wheels.sized["center_distance"]), wheels.radii
    if wheels.chained:
        joined, width = _chain(bench, wheels, pair), max(width, math.ceil(2 * wheels.gap + _rim(wheels, 0).width))
    else:
        joined = [Joint("back_gear", "mesh", ("gear", "pinion"), wheels.sized.label, mm(wheels.sized["backlash"]))]
    _how_to_set(bench, wheels)
    inner, outer = (Contour.loop(radii[0] + more, radii[1] + more, distance) for more in (0, CASE))
    girth = round((inner.girth + outer.girth) / 2)
    band = Bar(f"sheet {CASE:g} x {girth}", outer, width, inner, rolled_from=(CASE, girth))
    holes = (Contour.circle(bores[0] + 3), Contour.circle(bores[1] + 3, distance))
    weight = 3 * (band.volume + 2 * outer.area * CASE) * MM**3 * steel.density * GRAVITY
    run = round_up(max(30, distance / 6), 10)
    held: Keys = {"lines": two_lines(run, run), "shear_y": weight, "at": point(0, 0, width / 2)}
    tabs, lid = _lid(bench, radii, distance, pair * at(z=CASE + width), weight, _plugs(wheels, pair, bores[0]))
    felt = f"two felt rings, 6 mm thick, for shafts of {bores[0]:g} and {bores[1]:g} mm"
    body = weldment(
        "gear_case",
        made("case_back", Plate(outer, CASE, holes), steel, pair),
        made("case_band", band, steel, pair * at(z=CASE), note="Form it along the edge of the case's back."),
        *tabs,
        seam(bench, "case_weld", ("case_band", "case_back"), CASE, "Weld all round, oil tight.", around=True, **held),
        jig="case_lid",
    )
    for which in (0, 1):
        bench.sheet.in_order("case_back", wheels.name(which), *["chain"] * wheels.chained, "case_lid")
    return [
        *joined,
        body,
        placed("case_felt", listed("case_felt", felt, 0.02, goods="seal"), note="Glue them inside the case's back."),
        *lid,
        listed("gear_oil", "gear oil ISO VG 220, to wet the gear's lowest teeth", 0.5),
        seam(
            bench,
            "case_mount_weld",
            ("case_back", holder),
            CASE,
            f"Once the shafts turn freely, weld it to the frame with two runs of {run:g} mm.",
            **held,
        ),
    ]


def _how_to_set(bench: Bench, wheels: Pair) -> None:
    text = "Shim and shift the crank's pillow blocks until both shafts are parallel and {distance} apart."
    figures = {"distance": Amount(wheels.sized["center_distance"], LENGTH)}
    if not wheels.chained:
        text += " A feeler of {backlash} must then pass between the teeth all round."
        figures["backlash"] = Amount(wheels.sized["backlash"], LENGTH)
    bench.sheet.instruct("setting", "back gear", f"{text} Then weld the chocks.", every=None, **figures)


def _plugs(wheels: Pair, pair: Placement, shaft: float) -> list[complex]:
    """The drain, and the plug whose lower edge is the oil's level, which stays under the small wheel's `shaft`."""
    down = complex(*pair.inverse().direction((0.0, 0.0, -1.0))[:2])
    centers = 0j, complex(mm(wheels.sized["center_distance"]))
    center, radius = max(zip(centers, wheels.radii, strict=True), key=lambda each: (each[0] / down).real + each[1])
    level = max(radius - (SHOE if wheels.chained else CASE_GAP) - DIP, shaft / 2 + 5 - (center / down).real)
    beside = 25j if (centers[1] / down).imag > 0 else -25j
    return [center + down * (radius - PLUG / 2 - 2), center + down * (level - PLUG / 2 + beside)]


def _lid(
    bench: Bench, radii: tuple[float, float], distance: float, rim: Placement, weight: float, plugs: list[complex]
) -> tuple[list[Member], list[Member]]:
    """The tabs that are welded around the case, and the lid that is screwed on them from z = 0 of the frame `rim`."""
    band, edge = (Contour.loop(radii[0] + more, radii[1] + more, distance) for more in (CASE, CASE + TAB))
    count, (drill, thread) = 2 * math.ceil(band.girth / TAB_PITCH / 2), tapped(TAB_SCREW)
    # The first edge is the arc about the small wheel. From its middle, the tabs lie alike on both sides.
    spots = [band.along(next(band.edges()).length / 2 + band.girth * i / count) for i in range(count)]
    screws = [spot - 10j * way for spot, way in spots]
    hole = Contour.circle(drill, 10)
    tab = Plate(
        Contour.rectangle(0, -TAB_WIDTH / 2, TAB, TAB_WIDTH / 2), TAB_SCREW, (hole,), threads=((drill, thread),)
    )
    places = [
        rim * at(spot.real, spot.imag, -TAB_SCREW) * Placement.turned(cmath.phase(-1j * way)) for spot, way in spots
    ]
    how = "Screw the tabs to the lid, lay that on the case, and weld each to the band from below."
    line = {"start": point(-TAB_WIDTH / 2, 0), "end": point(TAB_WIDTH / 2, 0)}
    weld = seam(bench, "case_tab_weld", ("case_tab", "case_band"), CASE, how, lines=[line], shear_y=weight / count)
    holes = [(TAB_SCREW + 1, each) for each in screws] + [(PLUG + 1, each) for each in plugs]
    lid = Plate(edge, CASE, tuple(Contour.circle(size, spot.real, spot.imag) for size, spot in holes))
    fitting = "Its two large holes go at the bottom: weld a plug's nut over each, outside. Screw it on over sealant."
    words = f"oil plug: a screw M{PLUG:g} x 10 with a fiber washer, and a nut to weld on"
    return [made("case_tab", tab, bench.material, *places), weld], [
        made("case_lid", lid, bench.material, rim, note=fitting),
        listed("case_plug", words, 0.04, len(plugs), "fastener"),
        listed("case_screw", f"hexagon screw {thread} x 12, with a spring washer", 0.005, count, "fastener"),
        Joint("case_lid", "clamped", ("case_lid", "case_tab"), weld.rated_by),
    ]


def _rim(pair: Pair, which: int) -> Rim:
    shape = pair.sized.trial.parts[pair.wheels[which]].shape
    assert isinstance(shape, Wheel)
    return shape.rim


def _chain(bench: Bench, pair: Pair, frame: Placement) -> list[Member]:
    """It is drawn around the tips of the teeth, which its envelope would fill. A shoe takes up its slack side."""
    drive, chain = pair.sized, pair.sized.trial.parts["chain"]
    assert isinstance(chain.shape, Plate)
    distance, height = mm(drive["center_distance"]), mm(drive.trial.size.chain.plate_height)
    small, large = (radius - SHOE - height / 2 for radius in pair.radii)
    loop = loop_envelope((small, large), distance, height, chain.shape.thickness)
    start = CASE + pair.gap + (_rim(pair, 0).width - loop.thickness) / 2
    lean = math.asin((large - small) / distance)
    middle = distance / 2 + cmath.rect(sum(pair.radii) / 2 - SHOE / 2, -math.pi / 2 - lean)
    place = frame * at(middle.real, middle.imag, start) * Placement.turned(-lean)
    # Pressed in as far as it goes, it bends the slack side by this much.
    pressing = pair.reverse * 4 * TAKE_UP / distance
    nut = bench.size("chain_shoe_weld", Weld, rings=ring(18), thickness=CASE * MM, tension=pressing)
    words = "chain tensioner: a shoe of polyethylene on an M12 screw, through a nut that is welded on the case"
    bench.sheet.instruct(
        "maintenance",
        "chain",
        "Screw the shoe in until the chain no longer slaps. Renew the chain once the shoe has gone in by {most}.",
        every="6 months",
        most=Amount(TAKE_UP * MM, LENGTH),
    )
    return [
        placed("chain", replace(chain, shape=loop), frame * at(z=start)),
        bought("chain_shoe", Plate(centered(distance / 4, SHOE), loop.thickness), words, 0.3, place),
        Joint("back_gear", "mesh", ("chain", pair.name(0), pair.name(1)), drive.label, CHAIN_PLAY + 1.5),
        Joint("chain_shoe", "clamped", ("chain_shoe", "case_band"), nut.label),
    ]


def phase_of(pair: Pair, which: int, toward: complex) -> float:
    """By which that wheel is turned, where the pair's x points `toward`."""
    return cmath.phase(toward * complex(*pair.sized.trial.parts[pair.wheels[which]].placements[0].x_axis[:2]))
