"""What all brakes share: the load, and the wheel that is rubbed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Annotated, TypeVar

from mdcad.core.errors import SizeError
from mdcad.core.inputs import Force, Measure, Multiplier, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.units import LENGTH, MM, TORQUE, figures
from mdcad.core.worksheet import Worksheet
from mdcad.elements.friction.linings import LINING_LIMITS, LINING_NOT_CHECKED, Lined
from mdcad.elements.wheels.fitted import HubKeys
from mdcad.mechanics import rotation
from mdcad.mechanics.solve import round_up
from mdcad.sizing.printing.printable import PrintedModel

Size = TypeVar("Size")
Found = TypeVar("Found")

Diameter = Annotated[Value, Measure(LENGTH, least=50 * MM, most=2000 * MM)]
Span = Annotated[Value, Measure(LENGTH, least=5 * MM, most=5000 * MM)]
Thickness = Annotated[Value, Measure(LENGTH, least=1 * MM, most=200 * MM)]

# Preferred numbers.
DIAMETERS = [size * MM for size in (80, 100, 125, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630, 710, 800, 1000)]

BRAKE_LIMITS = (
    "Diameters of 50 to 2000 mm, selected from 80 to 1000 mm. Keyed bores up to 230 mm.",
    *LINING_LIMITS,
    "Forces and torques are those at the stated friction. A lining that grips better brakes harder at the same force.",
    "Pins are taken as cold-drawn mild steel, each held on both sides. The frame that holds them is not modeled.",
)
BRAKE_NOT_CHECKED = (
    *LINING_NOT_CHECKED,
    "the bond of the lining",
    "fatigue, and thermal stress",
    "bending of the shaft under shaft_load",
)


class Brake(HubKeys, PrintedModel[Size], Lined[Size]):
    unrated_in_plastic = "the heat of braking would soften the plastic, which does not carry it away"

    actuating_force: Force | None = key(None, "found from the torque when left out; alone, it gives the torque")
    safety_factor: Multiplier = key(2.0, "on the strength of the metal parts")
    material: MaterialKey = key("ASTM A48 class 30", "of the drum or disk")
    pin_diameter: Annotated[Value, Measure(LENGTH, least=3 * MM, most=100 * MM)] | None = key(
        None, "of every pin; selected when left out"
    )

    @property
    def loaded(self) -> bool:
        return super().loaded or self.actuating_force is not None

    def vet(self) -> None:
        super().vet()
        self.vet_hub()

    def unused(self) -> dict[str, str]:
        return super().unused() | ({} if self.input_torque else {"service_factor": "without a torque or a power"})

    def state_load(self, sheet: Worksheet) -> float:
        """Records the duty and the lining. Returns the torque that is asked for, or zero."""
        self.state_duty(sheet)
        if not self.loaded:
            return 0.0
        torque = self.input_torque and sheet.step(rotation.design_torque, self.service_factor, self.input_torque)
        friction, _ = self.state_lining(sheet)
        if self.greatest_friction(sheet) > friction:
            sheet.warn(
                "friction_range",
                f"The lining's friction may reach {figures(self.greatest_friction(sheet))}, and the same force then "
                f"brakes harder than at {figures(friction)}. To check the parts for that, give both it and the force.",
            )
        return torque

    def greatest_friction(self, sheet: Worksheet) -> float:
        friction = sheet.steps.get("friction")
        if friction and (self.friction or friction.given):
            return float(friction.value)
        return self.lining_row.greatest_friction

    def check_torque(self, wanted: float, found: float, sheet: Worksheet) -> None:
        if wanted and self.actuating_force:
            remedy = "It takes more force, or more leverage."
            sheet.check("braking_torque", demand=wanted, capacity=found, dimension=TORQUE, required=1.0, remedy=remedy)

    def state_size(self, name: str, otherwise: float, symbol: str, sheet: Worksheet, why: str = "") -> float:
        """Records the key of that name, or what stands for it when it is left out."""
        given = getattr(self, name)
        if given is None:
            return sheet.note(name, otherwise, LENGTH, symbol, why or "in proportion to the diameter")
        return sheet.note(name, given, LENGTH, symbol, "given")


def lining_thickness(diameter: float, sheet: Worksheet) -> float:
    thickness = min(round_up(3 * MM + diameter / 125, MM), 12 * MM)
    return sheet.note("lining_thickness", thickness, LENGTH, "t_l", "in proportion to the diameter")


def choose(options: Iterable[Size], rate: Callable[[Size, Worksheet], Found], sheet: Worksheet) -> Found:
    """Selects one and rates it on `sheet`. If none can be made, the smallest says why."""
    listed = list(options)
    try:
        chosen = sheet.select(listed, rate)
    except SizeError:
        chosen = listed[0]
    return rate(chosen, sheet)
