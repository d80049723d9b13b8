"""A wheel or a coupling on the shaft end of a motor or an engine."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from mdcad.core.errors import InputError
from mdcad.core.formula import formula
from mdcad.core.inputs import Inputs, key
from mdcad.core.units import FORCE, LENGTH, MM, Dimension, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.motors.stock import NO_MOTOR, OWN, Motor, MotorName, motor_for, motor_on, motor_with
from mdcad.parts.part import Part, Placement

# Between the wheel and the shoulder of the shaft.
GAP = 2 * MM
# The mounts that a motor's keyed shaft takes.
ON_MOTORS = (None, "key", "taper_bush")


@formula(
    "F_all = F_r min(1, (d + E / 2) / (d + x))",
    gives=FORCE,
    source="by the lever from the bearing, which lies about one diameter behind the shoulder",
    F_r=FORCE,
    d=LENGTH,
    E=LENGTH,
    x=LENGTH,
)
def allowed_pull(radial_load: float, shaft: float, shaft_length: float, reach: float) -> float:
    return radial_load * min(1, (shaft + shaft_length / 2) / (shaft + reach))


@dataclass(frozen=True)
class Seat:
    """A motor that was `named` is a part, and its bounds must hold. One that the duty suggests is only preferred."""

    motor: Motor
    named: bool

    @property
    def shaft(self) -> float:
        return self.motor.shaft

    def rate_pull(self, width: float, pull: float, sheet: Worksheet, pulley: float | None = None) -> None:
        """The rim, of that width, is next to the shoulder. `pulley` is its diameter, where a belt pulls."""
        motor = self.motor
        sheet.heading("On the motor's shaft")
        sheet.cite(motor.source)
        sheet.note("motor", motor.name, source="given" if self.named else "by the duty and the bore")
        own = sheet.of("motor")
        own.note("shaft_diameter", motor.shaft, LENGTH, "d")
        length = own.note("shaft_length", motor.shaft_length, LENGTH, "E")
        if pulley:
            least = own.factor(
                "least_pulley", motor.least_pulley, LENGTH, source="NEMA MG 1's for this torque, recalled"
            )
            self._bound("least_pulley", least, pulley, LENGTH, "A smaller pulley overloads its bearing.", own)
        if pull:
            radial = own.factor("radial_load", motor.radial_load, FORCE, "F_r", "cautious and recalled: ask its maker")
            allowed = own.step(allowed_pull, radial, motor.shaft, length, GAP + width / 2)
            self._bound("pull", pull, allowed, FORCE, "Use a larger or narrower wheel, or a shaft of its own.", own)
        self._bound("rim_on_shaft", GAP + width / 2, length, LENGTH, "The rim would pull beyond the tip.", own)

    def rate_hub(self, bore: float, length: float, sheet: Worksheet) -> None:
        """`length` reaches from the wheel's face to the end of what grips."""
        own = sheet.of("motor")
        if abs(bore - self.shaft) > 1e-6:
            cause = f"The wheel cannot be bored for the shaft of a {self.motor.name}."
            if self.named:
                own.limit("bore", demand=1, capacity=0, remedy=f"{cause} Use a larger one.")
            own.prefer("bore", False, cause, warned=True)
        else:
            remedy = "The hub would stand beyond the shaft's tip, with less key than was rated."
            self._bound("shaft_end", GAP + length, self.motor.shaft_length, LENGTH, remedy, own)

    def parts(self, start: float = 0.0) -> Iterator[Part]:
        """Behind a hub that starts at that z, in mm."""
        if self.named:
            yield self.motor.part().at(Placement((0.0, 0.0, start - mm(GAP))))

    def _bound(
        self, name: str, demand: float, capacity: float, dimension: Dimension, remedy: str, sheet: Worksheet
    ) -> None:
        if self.named:
            sheet.limit(name, demand=demand, capacity=capacity, dimension=dimension, remedy=remedy)
        else:
            figures = f"{dimension.text(capacity)} available, {dimension.text(demand)} needed"
            message = f"This does not suit the shaft of a {self.motor.name}, of this power and speed"
            sheet.prefer(name, demand <= capacity * 1.0005, f"{message}: {figures}. {remedy}")


class MotorKeys(Inputs):
    motor: Annotated[str, MotorName()] | None = key(
        None,
        "on whose shaft the input sits; true or a name adds it as a part, own is yours with the bore given, and "
        "false is none. "
        "Left out, the bore suits a standard motor that has this power and speed",
    )

    def seat_for(self, torque: float, speed: float | None, bore: float | None, taken: bool = False) -> Seat | None:
        """`bore` is the one given. The bore is `taken` by a spline or a mount that no motor's shaft has."""
        if self.motor == NO_MOTOR or not (self.motor or (torque and speed)):
            return None
        if not self.motor:
            found = motor_with(round(torque * speed, 6), speed) if speed and not taken else None
            return Seat(found, False) if found and abs((bore or found.shaft) - found.shaft) < 0.02 * MM else None
        if not (torque and speed):
            raise InputError("needs a load and a speed.", "motor")
        if self.motor == OWN:
            if not bore or taken:
                raise InputError("needs the input's bore, on a keyed shaft.", "motor")
            standard = motor_with(round(torque * speed, 6), speed)
            fits = standard and abs(standard.shaft - bore) < 0.02 * MM
            return Seat(standard if standard and fits else motor_on(bore, torque * speed, speed), False)
        found = motor_for(self.motor, torque * speed, speed)
        if taken or abs((bore or found.shaft) - found.shaft) >= 0.02 * MM:
            raise InputError(
                f"{found.name} has a keyed shaft of {LENGTH.text(found.shaft)}, which the bore is not.", "motor"
            )
        return Seat(found, True)
