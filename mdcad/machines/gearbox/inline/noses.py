"""A shaft that reaches into the case through a nose, which holds both of its bearings. Sizes are in mm.

z runs outward from the ring's face on its side. The shaft goes in from outside, with its inner bearing on it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.units import GRAVITY, LENGTH, MM, mm
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.elements.shafts.shaft import Shaft
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.covers import FLIPPED, pad_thickness, rings, sealed_end, tap_drill
from mdcad.machines.gearbox.inline.stage import Planets
from mdcad.machines.gearbox.layout import RUNNING_GAP, Axle
from mdcad.machines.gearbox.seatings import Seating
from mdcad.machines.gearbox.shafts import (
    GASKET,
    MOST_DEFLECTION,
    MOST_SLOPE,
    PAST_COVER,
    SEAL_FINISH,
    SizedShaft,
    end_length,
)
from mdcad.machines.modules.placing import at, load, made, placed, within
from mdcad.machines.modules.shaft_line import FILLET
from mdcad.machines.rules import OWN, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BoltCircle, Turned
from mdcad.parts.shaft import SteppedShaft

SPAN = Rule("nose_bearing_span", 2.5, f"in journals, between the two bearings of an overhung shaft: {OWN}")
# Of the lip on which the inner bearing rests.
LIP = 4.0
WHEELS = ("sun", "carrier")


@dataclass(frozen=True)
class NoseSeating(Seating):
    """Its cover's screws stand outside the wall of the nose."""

    @property
    def barrel(self) -> float:
        """The outside of that wall."""
        return self.outside + 2 * round_up(max(6.0, 0.1 * self.outside), 1)

    @property
    def holes(self) -> BoltCircle:
        return replace(super().holes, circle=math.ceil(self.barrel + mm(self.screw.diameter) + 2))


@dataclass(frozen=True)
class Nose:
    """Its wheel's hub reaches from `start` to `shoulder`, where the fillet of the shaft's shoulder begins."""

    axle: Axle
    seating: NoseSeating
    start: float
    shoulder: float

    @classmethod
    def of(cls, axle: Axle, seating: NoseSeating, planets: Planets) -> Nose:
        wheel, place = planets.wheel(WHEELS[axle.index]), planets.part(WHEELS[axle.index]).placements[0]
        start = -place.origin[2] if axle.index else -planets.face
        return cls(replace(axle, seating=seating), seating, start, start + wheel.hub.end)

    @property
    def name(self) -> str:
        return f"{self.axle.name}_nose"

    @property
    def inner(self) -> float:
        """Where it begins: clear of the hub."""
        return self.shoulder + mm(RUNNING_GAP.value)

    @property
    def bearings(self) -> tuple[float, float]:
        """The inner face of each."""
        return self.inner + LIP, self.inner + LIP + round_up(SPAN.value * self.seating.journal, 5)

    @property
    def flange(self) -> float:
        return pad_thickness([self.seating])

    @property
    def outer(self) -> float:
        return self.bearings[1] + self.flange

    @property
    def tip(self) -> float:
        """The middle of the shaft's free end."""
        return self.segments[-2][0] + end_length(self.axle) / 2

    @property
    def segments(self) -> list[tuple[float, float]]:
        """Where each land after the wheel's seat stops, and its diameter."""
        seating, (first, second) = self.seating, self.bearings
        past = round_up(self.outer + GASKET + seating.cover(True) + PAST_COVER, 1)
        inside = [(first + seating.width, seating.journal), (second, seating.collar)]
        return [*inside, (past, seating.journal), (past + end_length(self.axle), seating.end)]

    def part(self, bench: Bench, frame: Placement) -> Part:
        seating, bore = self.seating, self.seating.outside / 2
        lip, neck = round(mm(seating.bearing.row.housing_shoulder)) / 2, self.bearings[1] - self.inner
        wall, top = seating.barrel / 2, self.outer - self.inner
        outside = [(lip, 0), (wall, 0), (wall, neck), (seating.pad_radius, neck), (seating.pad_radius, top)]
        holes = replace(seating.holes, diameter=tap_drill(seating), thread=seating.screw.size)
        shape = Turned(Contour.through([*outside, (bore, top), (bore, LIP), (lip, LIP)]), ((2 * bore, "H7"),), (holes,))
        note = (
            "Leave the bore 2 mm small. After all welding, relieve the stress, and bore it true to the flange's recess."
        )
        return made(self.name, shape, bench.material, frame * at(z=self.inner), note=note)


def size_shaft(bench: Bench, nose: Nose, planets: Planets) -> SizedShaft:
    """One planet carries more than its share, and that pushes the wheel aside: with the load on the end, or against."""
    keys, axle, seating, name = planets.box, nose.axle, nose.seating, WHEELS[nose.axle.index]
    bench.rule(SPAN)
    bore, torque = planets.wheel(name).hub.bore, keys.service_factor * axle.flow.torque
    aside = planets["pin_force"] * (1 - 1 / planets["sharing_factor"]) / (2 - axle.index)
    weight = GRAVITY * sum(each.mass * each.quantity for each in planets.on_shaft(name) if isinstance(each, Part))
    stops, segments = [(nose.start, 0.0), (nose.shoulder + FILLET, bore), *nose.segments], []
    for (start, _), (stop, diameter) in pairwise(stops):
        fillet = min(mm(seating.bearing.row.fillet), FILLET, (seating.journal - max(bore, seating.end)) / 2)
        land = {"length": round(stop - start, 6) * MM, "diameter": diameter * MM}
        segments.append(land | ({} if diameter == seating.collar else {"fillet": fillet * MM}))
    hub = {"torque": -torque, "keyway": True, "weight": weight, "hub_material": planets.part(name).material}
    end = load(nose.tip - nose.start, -keys.service_factor * axle.load, torque=torque, keyway=True)
    middle = (nose.shoulder - nose.start) / 2
    shaft = bench.size(
        axle.name,
        Shaft,
        cases={
            case: {"loads": [load(middle, way * aside, **hub), end]} for case, way in (("with", -1), ("against", 1))
        },
        own=("diameter",),
        method="fatigue",
        material=keys.material,
        speed=axle.flow.speed,
        segments=segments,
        bearings=[(each + seating.width / 2 - nose.start) * MM for each in nose.bearings],
        max_slope=keys.service_factor * bench.rule(MOST_SLOPE),
        key_standard="metric",
    )
    sag, most = (
        shaft.greatest("load_1_deflection") / keys.service_factor,
        bench.rule(MOST_DEFLECTION) * planets["module"],
    )
    bench.limit(axle.name, f"{planets.part(name).name}_deflection", demand=sag, capacity=most, dimension=LENGTH)
    radial = max(
        abs(complex(*(trial.sheet[f"bearing_{side}_reaction_{way}"] for way in "zy")))
        for trial in shaft.cases.values()
        for side in (1, 2)
    )
    bearing = bench.size(
        f"{axle.name}_bearing",
        RollingBearing,
        designation=str(seating.bearing),
        radial_load=radial,
        speed=axle.flow.speed,
        life=keys.life,
        material=None,
        safety_factor=1,
        static_safety_factor=bench.sheet.required,
        light_load="warn",
    )
    return SizedShaft(axle, nose.start, shaft, bearing, radial)


def turning(nose: Nose, sized: SizedShaft, planets: Planets, frame: Placement) -> Iterator[Member]:
    """The shaft and all that it carries."""
    name, wheel, (shaft, *keys) = nose.axle.name, WHEELS[nose.axle.index], sized.shaft.trial.parts.values()
    assert isinstance(shaft.shape, SteppedShaft)
    frames = [frame * at(z=nose.start)]
    yield placed(name, replace(shaft, notes=(SEAL_FINISH,)), *frames)
    for part in keys:
        own = placed(f"{name}_{part.name}", part, *within(frames, part))
        yield from (own, Joint(own.name, "fitted", (own.name, name), sized.shaft.label))
    yield from planets.on_shaft(wheel)
    yield Joint(f"{planets.part(wheel).name}_seat", "keyed", (planets.part(wheel).name, name), sized.shaft.label)


def closure(bench: Bench, nose: Nose, sized: SizedShaft, frame: Placement) -> Iterator[Member]:
    """Both bearings, and the cover with its seal."""
    first, second = nose.bearings
    places = frame * at(z=first + nose.seating.width) * FLIPPED, frame * at(z=second)
    bearing = placed(sized.bearing.name, replace(sized.bearing.part, shape=rings(nose.seating)), *places)
    yield from (bearing, Joint(bearing.name, "bearing", (bearing.name, nose.axle.name, nose.name), sized.bearing.label))
    yield from sealed_end(bench, sized, nose.name, nose.flange, frame * at(z=nose.outer + GASKET))
