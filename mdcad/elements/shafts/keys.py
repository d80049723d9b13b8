"""The keys of a shaft, which its ratings read."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Annotated, Any

from mdcad.core.inputs import (
    Angle,
    Flag,
    Length,
    Measure,
    Multiplier,
    OneOf,
    Position,
    Reliability,
    SignedForce,
    Stress,
    Value,
    key,
)
from mdcad.core.materials import MaterialKey
from mdcad.core.units import TEMPERATURE, TORQUE, TWIST_RATE, in_inches, inch_size, mm
from mdcad.elements.keys.stock import KeyStandard
from mdcad.elements.shafts.tables import Load, Segment, SplineKeys
from mdcad.sizing.duty import Rotating
from mdcad.sizing.endurance import Criterion, Surface
from mdcad.sizing.printing import derated
from mdcad.sizing.systems import system_of


@dataclass(frozen=True)
class ShaftSize:
    """`diameter` is that of the whole shaft, or of each segment that gives none."""

    diameter: float
    steps: tuple[float, ...] = ()
    inch: bool = False

    def __str__(self) -> str:
        if self.inch and all(map(in_inches, self.steps or (self.diameter,))):
            return f"diameter {', '.join(map(inch_size, self.steps or (self.diameter,)))} in"
        return f"diameter {', '.join(f'{mm(step):.6g}' for step in self.steps or (self.diameter,))} mm"


class ShaftKeys(SplineKeys, derated.Derated[ShaftSize], Rotating[ShaftSize]):
    """The keys, and what follows from them alone."""

    method: Annotated[str, OneOf("asme", "fatigue")] = key("asme", "the rating")
    length: Length | None = key(None, "enough for the outermost seats when left out")
    diameter: Length | None = key(None, "selected when left out")
    bore_ratio: Annotated[Value, Measure(least=0, most=0.96)] = key(0, "the bore over the smallest diameter")
    segments: list[Segment] = key([], "a stepped shaft", longest=100)
    keyway: Flag | None = key(
        None, "left out, at each load that carries torque; true falls back on each load, or else on both ends"
    )
    key_standard: KeyStandard | None = key(None, "inch for a diameter in sixteenths of an inch, otherwise metric")
    ring_grooves: list[Position] = key([], "the positions of DIN 471 grooves; their rings join the parts", longest=100)
    bending_moment: Annotated[Value, Measure(TORQUE, 0)] | None = key(None, "the greatest; or give bearings and loads")
    bearings: list[Position] | None = key(None, "the positions of the two bearings")
    loads: list[Load] = key(
        [], "their torques add up to zero; if they have none, the whole shaft carries the torque", longest=100
    )
    own_weight: Flag = key(True, "false takes the shaft as weightless")
    axial_force: SignedForce | None = key(
        None, "over the whole length, or with none given between the outermost seats; above zero it compresses"
    )
    material: MaterialKey = key("AISI 1045 CD", "of the shaft")
    allowable_shear: Stress | None = key(None, "asme: before the keyway's 25%; from the material when left out")
    bending_shock_factor: Multiplier = key(1.5, "asme: 1.5 steady, up to 2 with light shock, up to 3 with heavy")
    torsion_shock_factor: Multiplier = key(1.0, "asme: 1 steady, up to 1.5 with light shock, up to 3 with heavy")
    criterion: Criterion = key("goodman", "fatigue: the line of failure")
    surface: Surface = key("machined", "fatigue: the finish")
    reliability: Reliability = key(0.99, "fatigue: the share that never fails")
    temperature: Annotated[Value, Measure(TEMPERATURE, 233.15, 873.15)] | None = key(
        None, "fatigue: if hot; steel or printed plastic only"
    )
    torque_ripple: Annotated[Value, Measure(least=0, most=100)] = key(0, "fatigue: the torque's swing over its mean")
    max_twist: Annotated[Value, Measure(TWIST_RATE)] | None = key(None, "checked when given")
    max_deflection: Length | None = key(None, "anywhere along the shaft; checked when given")
    max_slope: Angle | None = key(None, "at the bearings; checked when given")
    safety_factor: Multiplier | None = key(None, "the least that is accepted: 1 for asme, 1.5 for fatigue")

    @property
    def loaded(self) -> bool:
        return bool(super().loaded or self.bending_moment or self.bearings or self.axial_force)

    @property
    def system(self) -> str:
        """That of a selected diameter. Retaining rings are listed for metric shafts alone."""
        if self.ring_grooves or self.key_standard == "metric":
            return "metric"
        return system_of(self, "shaft_stock", "shaft_stock_inch")

    @property
    def fixed_length(self) -> Any:
        return sum(segment.length for segment in self.segments) or self.length

    @property
    def thrust(self) -> float:
        return self.service_factor * (self.axial_force or 0.0)

    @property
    def peak_factor(self) -> float:
        """On the torque that a key or a spline must pass."""
        return self.service_factor * (1 + self.torque_ripple)

    @property
    def thrust_between(self) -> tuple[float, float]:
        """The ends; but not the stubs that a length left out adds beyond the outermost seats."""
        if (
            self.fixed_length
            or not self.bearings
            or self.left_spline
            or self.right_spline
            or (self.keyway and not self.loads)
        ):
            return -math.inf, math.inf
        return min(self.positions().values()), max(self.positions().values())

    def positions(self) -> dict[str, float]:
        lists = {"bearings[{}]": self.bearings or [], "ring_grooves[{}]": self.ring_grooves}
        lists["loads[{}].at"] = [each.at for each in self.loads]
        return {name.format(number): at for name, values in lists.items() for number, at in enumerate(values, 1)}
