"""What all clutches share: two halves on their shafts, and for most a lining."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeVar

from mdcad.core.catalogs import catalog
from mdcad.core.errors import SizeError
from mdcad.core.inputs import Length, Measure, Multiplier, Value, key
from mdcad.core.materials import Material, MaterialKey
from mdcad.core.records import ForMetal
from mdcad.core.units import LENGTH, MM, NUMBER, STRESS, TORQUE, Dimension, figures
from mdcad.core.worksheet import Worksheet
from mdcad.elements.friction.linings import LINING_LIMITS, LINING_NOT_CHECKED, Lined
from mdcad.elements.keys.stock import KeyStandard, key_stock
from mdcad.elements.splines.rating import yield_margin
from mdcad.elements.wheels.fitted import FittedWheel, HubKeys, WheelDuty
from mdcad.elements.wheels.hubs import fit_wheel
from mdcad.mechanics import rotation
from mdcad.parts.clutch import ClutchBody, Slots
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BoltCircle, Turned
from mdcad.parts.wheel import Hub, PlainRim
from mdcad.sizing.duty import Rotating
from mdcad.sizing.options import require
from mdcad.sizing.printing.printable import PrintedModel, Prints

Size = TypeVar("Size")
Points = list[tuple[float, float]]

Diameter = Annotated[Value, Measure(LENGTH, least=20 * MM, most=1000 * MM)]
Thickness = Annotated[Value, Measure(LENGTH, least=1 * MM, most=100 * MM)]
# Preferred numbers.
DIAMETERS = [
    size * MM
    for size in (63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 630)
]
# The driver lies below z = 0 and faces up, with its keyway still on +Y.
FLIPPED = Placement(x_axis=(-1.0, 0.0, 0.0), z_axis=(0.0, 0.0, -1.0))

SLIDING_NOTE = ForMetal("Make the keyway D10 in place of JS9, to slide on its feather key.")
HUB_METHOD = "Hubs and keys as on any wheel. Strengths need a safety factor of at least 1.5, and 3 in gray iron."
NOT_CHECKED = ("fatigue", "the shafts, their alignment, and the fork that shifts the clutch")
SIZE_LIMIT = f"Diameters up to 1000 mm, selected up to {LENGTH.text(DIAMETERS[-1])}. Keyed bores up to 230 mm."
FRICTION_LIMITS = (
    SIZE_LIMIT,
    *LINING_LIMITS,
    "Metal parts are rated for `peak_torque`: that of a new lining at its most friction.",
)
FRICTION_NOT_CHECKED = (*LINING_NOT_CHECKED, "the bond of the lining", "thermal stress and balance", *NOT_CHECKED)


@dataclass(frozen=True)
class Half:
    """A body with its working side at or below z = 0, and its hub running up from there. In millimeters."""

    fitted: FittedWheel

    @property
    def hub(self) -> Hub:
        return self.fitted.wheel.hub

    def body(self, outline: Points, slots: Slots | None = None, holes: Sequence[BoltCircle] = ()) -> ClutchBody:
        """`outline` is (radius, z), from the bore at z = 0 around to where it meets the boss."""
        hub = self.hub
        bore, boss = hub.bore / 2, hub.diameter / 2
        section = Contour.through([(bore, 0), *outline, (boss, outline[-1][1]), (boss, hub.end), (bore, hub.end)])
        fits = () if hub.spline else ((hub.bore, "H7"),)
        return ClutchBody(Turned(section, fits, tuple(holes)), hub, slots)

    def parts(self, name: str, body: ClutchBody, placement: Placement, *notes: str) -> Iterator[Part]:
        yield Part(name, body, self.fitted.duty.material, placements=(placement,), notes=notes)
        yield from itertools.islice(self.fitted.parts(placement), 1, None)


class Clutch(Prints[Size], Rotating[Size]):
    driver_bore: Length | None = key(None, "selected for the torque alone when left out")
    driven_bore: Length | None = key(None, "selected for the torque alone when left out")
    key_standard: KeyStandard | None = key(None, "inch for a bore in sixteenths of an inch, otherwise metric")
    material: MaterialKey = key("AISI 1045 HR", "of the metal parts that are made")
    safety_factor: Multiplier = key(1.0, "on allowable flank pressures; strengths get at least 1.5")

    @property
    def has_running_fit(self) -> bool:
        return True

    def spline_of(self, name: str) -> Any:
        return None

    def state(
        self, name: str, value: float, symbol: str, sheet: Worksheet, rule: str = "", dimension: Dimension = LENGTH
    ) -> Any:
        """Records a size that has a key of the same name."""
        return sheet.note(name, value, dimension, symbol, "given" if self.given(name) else rule or "selected")

    def state_torque(self, sheet: Worksheet) -> float:
        """Records the duty. Returns the design torque, or zero."""
        self.state_duty(sheet)
        return self.input_torque and sheet.step(rotation.design_torque, self.service_factor, self.input_torque)

    def fit_half(
        self, name: str, room: float, width: float, torque: float, sheet: Worksheet, *blame: str, sliding: bool = False
    ) -> Half:
        """`room` is the largest diameter of the boss, and `width` the length that the body covers, both in mm."""
        keys = HubKeys(hub="one", web=False, key_standard=self.key_standard, set_screw=False if sliding else None)
        bore, spline = getattr(self, f"{name}_bore"), self.spline_of(name)
        if bore:
            key_stock(bore, self.key_standard, f"{name}_bore")
        printing = None if spline else self.printing(self.material)
        duty = WheelDuty(name, PlainRim(room, width), self.material, torque, bore, spline, printing, sliding)
        blame = (f"{name}_bore", f"{name}_spline", *blame)
        crowded = not _fits(duty, keys, sheet.scratch())
        if crowded and torque and not (bore or spline):
            # Too much torque for the room is a failed check, shown with the largest bore that there is room for.
            smaller = [each for each in catalog("hub_bores").column("bore") if 1.6 * each <= room * MM]
            duty = replace(duty, bore=smaller[-1] if smaller else None)
        if crowded:
            require(_fits(duty, keys, sheet.scratch()), f"the {name} hub does not fit within {room:g} mm.", *blame)
        fitted = fit_wheel(duty, keys, sheet)
        if crowded:
            least, found = sheet[f"{name}_least_bore"], sheet[f"{name}_bore"]
            sheet.limit(f"{name}_bore", demand=least, capacity=found, dimension=LENGTH, remedy="Use a larger clutch.")
        cause = f"the {name} hub must fit within {room:g} mm, which leaves no room for a keyed bore."
        require(bool(fitted.key or fitted.spline), cause, *blame)
        return Half(fitted)

    def check_strength(
        self, name: str, stress: float, sheet: Worksheet, remedy: str, metal: Material | None = None, share: float = 1
    ) -> None:
        """`share` is the part of the tensile strength that this kind of stress may use."""
        metal = metal or self.material
        required = yield_margin(sheet) * (2 if metal.family == "gray_iron" else 1)
        capacity = share * metal.static_strength
        sheet.check(name, demand=stress, capacity=capacity, dimension=STRESS, required=required, remedy=remedy)


class FrictionClutch(PrintedModel[Size], Clutch[Size], Lined[Size]):
    unrated_in_plastic = "the heat of slipping would soften the plastic, which does not carry it away"

    slip_margin: Multiplier = key(1.2, "the least torque capacity, over the torque times its service factor")

    def unused(self) -> dict[str, str]:
        idle = {} if self.input_torque else dict.fromkeys(("service_factor", "slip_margin"), "without a torque")
        return super().unused() | idle

    def greatest_friction(self, sheet: Worksheet) -> float:
        """Follows `state_lining`."""
        least = sheet.steps["friction"]
        listed = float(least.value) if self.friction or least.given else self.lining_row.greatest_friction
        most = sheet.factor("greatest_friction", listed, NUMBER, "mu_max", "as given, or the high end of the range")
        require(most >= float(least.value), f"is below the friction of {figures(float(least.value))}.", "factors")
        return most

    def check_slip(self, wanted: float, capacity: float, sheet: Worksheet, remedy: str) -> None:
        if self.speed:
            sheet.step(rotation.power, capacity, self.speed, name="power_capacity")
        if wanted:
            margin = self.slip_margin
            sheet.check("slip", demand=wanted, capacity=capacity, dimension=TORQUE, required=margin, remedy=remedy)

    def lining_thickness(self, diameter: float, sheet: Worksheet) -> float:
        thickness = math.ceil(1.5 + diameter / MM / 150) * MM
        return sheet.note("lining_thickness", thickness, LENGTH, "t_l", "in proportion to the diameter")


def _fits(duty: WheelDuty, keys: HubKeys, sheet: Worksheet) -> bool:
    try:
        fit_wheel(duty, keys, sheet)
    except SizeError:
        return False
    return True


def outer_diameters(given: float | None, inner: float | None, standard: Sequence[float] = DIAMETERS) -> list[float]:
    """Those that leave a ring around `inner`."""
    if given:
        return [given]
    found = [outer for outer in standard if outer >= (inner or 0) + 3.999 * MM]
    cause = f"needs an outer_diameter to go with it, as those that are selected end at {LENGTH.text(standard[-1])}."
    require(bool(found), cause, "inner_diameter")
    return found


def at_height(z: float) -> Placement:
    return Placement((0.0, 0.0, z))


def fork_groove(radius: float, floor: float, start: float, width: float) -> Points:
    """Up the outside from `start`: a groove for the shifting fork, and a collar half as wide behind it."""
    return [(floor, start), (floor, start + width), (radius, start + width), (radius, start + 1.5 * width)]
