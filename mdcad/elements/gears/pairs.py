"""What a pair of spur gears and a pair of bevel gears share: a pinion and a gear."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeVar

from mdcad.core.errors import InputError
from mdcad.core.inputs import Length, key
from mdcad.core.materials import Material, MaterialKey
from mdcad.elements.gears.floors import Blank, Fit, gear_floor
from mdcad.elements.gears.sizes import MEMBERS
from mdcad.elements.gears.toothed import Teeth, Toothed
from mdcad.elements.motors.seating import ON_MOTORS, MotorKeys, Seat
from mdcad.elements.splines.stock import SplineKey
from mdcad.elements.wheels.fitted import WheelDuty
from mdcad.elements.wheels.mounts import MOUNT, MountKey
from mdcad.parts.wheel import Rim
from mdcad.sizing.duty import Drive
from mdcad.sizing.kind import OtherWay

Size = TypeVar("Size")

# Below this ratio, two stages of gears never halve one.
TWO_STAGES = 6


class Pair(MotorKeys, Toothed[Size], Drive[Size]):
    pinion_teeth: Teeth | None = key(None, "selected when left out")
    gear_teeth: Teeth | None = key(None, "from the ratio when left out")
    pinion_bore: Length | None = key(None, "from the torque when left out")
    gear_bore: Length | None = key(None, "from the torque when left out")
    pinion_spline: SplineKey | None = key(None, "in place of pinion_bore and its key; the wheel does not slide")
    gear_spline: SplineKey | None = key(None, "in place of gear_bore and its key; the wheel does not slide")
    pinion_mount: MountKey | None = key(None, MOUNT)
    gear_mount: MountKey | None = key(None, "as pinion_mount")
    pinion_material: MaterialKey | None = key(None, "in place of material")
    gear_material: MaterialKey | None = key(None, "in place of material")

    @property
    def speeds_up(self) -> bool:
        """Then the gear drives."""
        return bool(self.wanted_ratio and self.wanted_ratio < 1)

    @property
    def reduction(self) -> float:
        """Gear teeth over pinion teeth."""
        if self.pinion_teeth and self.gear_teeth:
            return self.gear_teeth / self.pinion_teeth
        return 1 / self.wanted_ratio if self.speeds_up else self.wanted_ratio

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.pinion_material or self.material, self.gear_material or self.material

    def vet(self) -> None:
        super().vet()
        for name in MEMBERS:
            self.at_most_one(f"{name}_bore", f"{name}_spline")
            self.at_most_one(f"{name}_mount", f"{name}_spline")
        both = self.pinion_teeth and self.gear_teeth
        if both and self.reduction < 1:
            raise InputError(
                "is more than gear_teeth. The pinion is the smaller; a ratio below 1 speeds up.",
                "pinion_teeth",
            )
        self.vet_ratio("pinion_teeth", "gear_teeth", self.reduction ** (-1 if self.speeds_up else 1) if both else None)
        if self.motor:
            self.seat_for(self.input_torque, self.speed, self._input("bore"), self.off_motor)

    def _input(self, name: str) -> Any:
        """That key of the wheel that drives."""
        return getattr(self, f"{MEMBERS[self.speeds_up]}_{name}")

    @property
    def off_motor(self) -> bool:
        """Whether the wheel that drives has a bore that no motor's shaft has."""
        mount = self._input("mount")
        return bool(self._input("spline")) or (mount and mount.type) not in ON_MOTORS or not self.keyway

    @cached_property
    def seat(self) -> Seat | None:
        return self.seat_for(self.input_torque, self.speed, self._input("bore"), self.off_motor)

    def unused(self) -> dict[str, str]:
        unused = {"material": "when each gear has its own"} if self.pinion_material and self.gear_material else {}
        unused |= self.unused_on_mounts(self.pinion_mount, self.gear_mount)
        return unused | self.unused_on_splines(self.pinion_spline, self.gear_spline) | super().unused()

    def wheel_duty(self, index: int, rim: Rim, torque: float) -> WheelDuty:
        """Of the pinion, or at index 1 of the gear."""
        bore = ((self.pinion_bore, self.pinion_spline), (self.gear_bore, self.gear_spline))[index]
        material, mount = self.materials[index], (self.pinion_mount, self.gear_mount)[index]
        torque *= self.service_factor
        shaft = self.seat.shaft if self.seat and index == self.speeds_up else None
        return WheelDuty(
            MEMBERS[index], rim, material, torque, *bore, self.printing(material), mount=mount, shaft=shaft
        )

    def steps_down(self, ratio: float) -> tuple[float, float]:
        """From the input to the pinion, and to the gear."""
        return (ratio, 1.0) if self.speeds_up else (1.0, ratio)

    @cached_property
    def fits(self) -> list[Fit]:
        """For the floors under cost and mass."""
        downs = self.steps_down(1 / self.reduction if self.speeds_up else self.reduction)
        given, torque = [self.pinion_bore, self.gear_bore], self.service_factor * self.input_torque
        if self.seat:
            given[self.speeds_up] = self.seat.shaft
        return [Fit.under(torque * downs[i], given[i], self.has_boss(i)) for i in (0, 1)]

    def has_boss(self, index: int) -> bool:
        """Whether that wheel has the usual hub, which stands out."""
        return self.hub != "none" and not any(getattr(self, f"{MEMBERS[index]}_{name}") for name in ("mount", "spline"))

    def floor(self, *blanks: Blank) -> float:
        wheels = zip(blanks, self.fits, self.materials, strict=True)
        return sum(gear_floor(*wheel, self) for wheel in wheels)

    def other_ways(self) -> Iterable[OtherWay]:
        steels = self.in_better_steel("material", "pinion_material", "gear_material")
        return [*steels, *(self.in_two_stages() if self.reduction >= TWO_STAGES else ())]
