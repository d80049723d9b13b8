"""What stands in each bore of the case: a bearing, and its cover with gasket, screws and seal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.catalogs import catalog
from mdcad.core.units import LENGTH, MM, TORQUE, VELOCITY, mm
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.layout import Bank
from mdcad.machines.gearbox.seatings import Seating
from mdcad.machines.gearbox.shafts import GASKET, SizedShaft, Walls
from mdcad.machines.modules.placing import PLATES, at, made, placed
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Turned
from mdcad.parts.worm import WormWheel

GASKET_PRELOAD = Rule("gasket_screw_preload", 0.5, f"of the proof load, to spare a gasket and a tapped hole: {OWN}")
SPREAD = Rule("cover_thrust_share", 0.5, f"of a bearing's radial load, beside its thrust, as a taper's adds: {OWN}")
ENGAGED = Rule("least_thread_in_pad", 1.25, f"in diameters, of a class 8.8 screw in mild steel: {RECALLED}")
# In mm: the least of a cover within its bore, and the play at each cover.
SPIGOT, PLAY = 4.0, 0.1
# The surface speed in m/s that a nitrile lip takes, on shafts of these diameters in mm.
LIP_SPEEDS = ((12, 40, 90), (4, 7, 9))
# In kg/m³, of paper and of a seal's rubber and steel together.
PAPER, RUBBER = 1000.0, 1800.0
FLIPPED = Placement(x_axis=(-1.0, 0.0, 0.0), z_axis=(0.0, 0.0, -1.0))


def pad_thickness(seatings: Sequence[Seating]) -> float:
    """It holds the widest bearing with a cover's spigot, and the longest screw."""
    least = max(max(each.width + SPIGOT, 1.7 * mm(each.screw.diameter) + 6) for each in seatings)
    return float(next((each for each in PLATES if each >= least), PLATES[-1] + 10))


def tap_drill(seating: Seating) -> float:
    return round(mm(seating.screw.diameter - seating.screw.pitch) + 0.01, 1)


def bought(name: str, shape: Turned, designation: str, density: float, goods: str, *places: Placement) -> Part:
    mass = shape.volume * MM**3 * density
    return placed(name, Part(name, shape, None, 1, designation, mass, goods=goods), *places)


def closures(bench: Bench, sized: SizedShaft, bank: Bank, walls: Walls) -> Iterator[Member]:
    """Both bearings of a shaft, each of which takes the thrust toward its own cover."""
    axle, seating, pad = sized.axle, sized.axle.seating, f"{bank.name}_pad"
    axis = bank.frame * at(axle.center.real, axle.center.imag)
    # On the inner face of each pad, with z pointing outward.
    faces = {-1: axis * at(z=-walls.wall) * FLIPPED, 1: axis * at(z=bank.span + walls.wall)}
    bearing = placed(sized.bearing.name, replace(sized.bearing.part, shape=rings(seating)), *faces.values())
    yield bearing
    yield Joint(bearing.name, "bearing", (bearing.name, axle.name, pad), sized.bearing.label)
    outer = {side: face * at(z=walls.pad + GASKET) for side, face in faces.items()}
    yield from _covers(bench, sized, pad, walls.pad, [face for side, face in outer.items() if side != axle.out], False)
    if axle.out:
        yield from sealed_end(bench, sized, pad, walls.pad, outer[axle.out])


def sealed_end(bench: Bench, sized: SizedShaft, pad: str, depth: float, face: Placement) -> Iterator[Member]:
    """The cover through which a shaft comes out. The bearing's inner face lies `depth` under the gasket."""
    yield from _covers(bench, sized, pad, depth, [face], True)
    yield from _seal(bench, sized, face)


def rings(seating: Seating) -> Turned:
    """Its bore is chamfered for the shaft's fillet."""
    inner, outer, corner = seating.journal / 2, seating.outside / 2, mm(seating.bearing.row.fillet)
    return Turned(
        Contour.through(
            [(inner + corner, 0), (outer, 0), (outer, seating.width), (inner, seating.width), (inner, corner)]
        )
    )


def _covers(
    bench: Bench, sized: SizedShaft, pad: str, depth: float, faces: Sequence[Placement], sealed: bool
) -> Iterator[Member]:
    seating, name = sized.axle.seating, f"{sized.axle.name}_{'seal_cover' if sealed else 'cover'}"
    screw, holes, thickness = seating.screw, seating.holes, seating.cover(sealed)
    rated = bench.size(
        f"{name}_screw",
        BoltedJoint,
        bolt=screw.size,
        bolts=holes.count,
        bolt_circle=holes.circle * MM,
        # Half a diameter of the tapped part counts as clamped.
        plates=[{"thickness": (thickness + GASKET) * MM}, {"thickness": screw.diameter / 2}],
        washers=1,
        preload_ratio=bench.rule(GASKET_PRELOAD),
        tension=sized.axle.thrust + bench.rule(SPREAD) * sized.radial,
    )
    above = thickness + mm(screw.washer_thickness)
    engaged, least = rated["length"] - (above + GASKET) * MM, bench.rule(ENGAGED) * screw.diameter
    bench.limit(rated.name, f"{rated.name}_thread", demand=least, capacity=engaged, dimension=LENGTH)
    bench.limit(rated.name, f"{rated.name}_depth", demand=engaged, capacity=depth * MM, dimension=LENGTH)
    spots = [face * at(center.real, center.imag) for face in faces for center in holes.centers()]
    bolt, washer = (rated.trial.parts[each] for each in ("bolt", "washer"))
    bolt = replace(bolt, shape=_screw(seating, mm(rated["length"])))
    sheet = Turned(Contour.rectangle(seating.outside / 2, -GASKET, seating.flange / 2, 0), bolt_circles=(holes,))
    paper = f"oil-proof gasket paper {GASKET:g} mm, cut to {seating.flange:g} x {seating.outside:g} mm"
    hardware = (
        placed(bench.stocked("cover_screw", bolt), bolt, *(spot * at(z=above) for spot in spots)),
        placed(bench.stocked("cover_washer", washer), washer, *(spot * at(z=thickness) for spot in spots)),
        bought(f"{sized.axle.name}_gasket", sheet, paper, PAPER, "seal", *faces),
    )
    play = "0.05 to 0.1" if seating.tapered else "0.2 to 0.3"
    note = f"Face the spigot, or add gaskets, to leave the shaft {play} mm of end play."
    note += " It bears on the thick edge of the bearing's cup." * seating.tapered
    if any(isinstance(wheel.part.shape, WormWheel) for wheel in sized.axle.wheels):
        note += " Shift gaskets from side to side until the worm marks the middle of the teeth."
    yield made(name, _cover(seating, depth, sealed), bench.material, *faces, note=note)
    tighten = (
        f"Tighten its screws to {TORQUE.text(rated['tightening_torque'], count=2)}, with sealant on their threads."
    )
    yield Joint(rated.name, "bolted", (name, pad), rated.label, hardware=hardware, note=tighten)


def _cover(seating: Seating, pad: float, sealed: bool) -> Turned:
    """Its flange lies from z = 0 up. The spigot bears on the outer ring alone, and the seal goes in from outside."""
    row, top, bore, rim = seating.bearing.row, seating.cover(sealed), seating.outside / 2, seating.flange / 2
    nose, ring = round(seating.width + PLAY - pad - GASKET, 3), round(mm(row.housing_shoulder)) / 2
    inside, fits = [(0.0, top), (0.0, 0.0)], [(seating.outside, "f7")]
    if sealed:
        pocket, opening = mm(seating.seal.outside_diameter) / 2, seating.journal / 2 + 2
        bottom = top - mm(seating.seal.width) - 0.5
        inside = [(pocket, top), (pocket, bottom), (opening, bottom), (opening, 0.0)]
        fits.append((2 * pocket, "H8"))
    outside = [(ring, 0.0), (ring, nose), (bore, nose), (bore, 0.0), (rim, 0.0), (rim, top - 1), (rim - 1, top)]
    return Turned(Contour.through([*outside, *inside]), tuple(fits), (seating.holes,))


def _screw(seating: Seating, length: float) -> Turned:
    """Its shank is drawn as thin as the hole that is drilled for it."""
    core, head = tap_drill(seating) / 2, mm(seating.screw.head_height)
    corner = mm(seating.screw.across_flats) / 3**0.5
    return Turned(Contour.through([(0, -length), (core, -length), (core, 0), (corner, 0), (corner, head), (0, head)]))


def _seal(bench: Bench, sized: SizedShaft, face: Placement) -> Iterator[Member]:
    axle, seating = sized.axle, sized.axle.seating
    name, outside, width = f"{axle.name}_seal", mm(seating.seal.outside_diameter), mm(seating.seal.width)
    bench.sheet.cite(catalog("shaft_seals"))
    speed, most = axle.flow.speed * seating.journal * MM / 2, float(np.interp(seating.journal, *LIP_SPEEDS))
    bench.sheet.note(f"{name}_speed_limit", most, VELOCITY, source=f"of a nitrile lip: {RECALLED}")
    remedy = "The shaft is too fast for a nitrile seal. Drive it more slowly."
    bench.limit(name, f"{name}_speed", demand=speed, capacity=most, dimension=VELOCITY, remedy=remedy)
    designation = f"rotary shaft seal {seating.journal:g} x {outside:g} x {width:g}, NBR with dust lip, DIN 3760 AS"
    shape, place = Turned.cylinder(outside, width, seating.journal), face * at(z=seating.cover(True) - width - 0.5)
    yield bought(name, shape, designation, RUBBER, "seal", place)
    yield Joint(name, "fitted", (name, f"{axle.name}_seal_cover", axle.name), None)
