"""A chain or belt drive whose wheels can be bought, and whose driver may sit on a motor."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import TypeVar

from mdcad.core.errors import InputError, SizeError
from mdcad.core.materials import material
from mdcad.core.units import MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.motors.seating import ON_MOTORS, MotorKeys, Seat
from mdcad.elements.wheels.bought import METALS, StockWheel, fit_stock, stock_wheels
from mdcad.elements.wheels.fitted import FittedWheel, WheelDuty
from mdcad.elements.wheels.floors import bought_floor, wheel_floor
from mdcad.elements.wheels.pairs import WHEELS, LoopDrive
from mdcad.parts.part import Part, Placement
from mdcad.parts.wheel import Rim

Size = TypeVar("Size")

SUPPLY = (
    'With supply = "buy", selection prefers the wheels of a catalog, on a taper bush or else a pilot bore; then sizes '
    "that makers list. The bush is checked for its bore and torque. Any other wheel is made.",
    "On a motor or an engine, the driver is held to the shaft's length, the least pulley, and the pull that the "
    "bearing takes. Where the duty only suggests a motor, selection prefers a size that suits it, and else warns.",
)
# They describe a wheel that is made.
MAKING_KEYS = ("material", "web", "set_screw", "key_standard")
# How good a wheel's supply is.
CATALOGED, LISTED, MADE = range(3)


@dataclass(frozen=True, kw_only=True)
class BoughtWheel(FittedWheel):
    stock: StockWheel


class SuppliedDrive(MotorKeys, LoopDrive[Size]):
    @property
    def buys_wheels(self) -> bool:
        return self.buys and not self._making_keys

    @property
    def _making_keys(self) -> list[str]:
        odd = {"keyway": not self.keyway, "hub": self.hub in ("none", "two"), "process": self.process == "printed"}
        return [*filter(self.given, MAKING_KEYS), *filter(odd.get, odd)]

    @property
    def seat(self) -> Seat | None:
        return self.seat_for(self.input_torque, self.speed, self.driver_bore, self._off_motor)

    @property
    def _off_motor(self) -> bool:
        mount = self.driver_mount.type if self.driver_mount else None
        return bool(self.driver_spline) or mount not in ON_MOTORS or not self.keyway

    def vet(self) -> None:
        super().vet()
        if self.given("supply") and self.supply == "buy" and not self.buys_wheels:
            name = self._making_keys[0]
            raise InputError('is for wheels that are made, and supply = "buy". Leave one of them out.', name)
        if self.motor:
            self.seat_for(self.input_torque, self.speed, self.driver_bore, self._off_motor)

    def wheels_floor(self, rims: Sequence[Rim]) -> tuple[int, float]:
        """How good the supply of the poorer is, and the floor under both."""
        grades, total = [CATALOGED], 0.0
        for name, rim in zip(WHEELS, rims, strict=True):
            bore, offered = mm(getattr(self, f"{name}_bore") or 0), self._offered(name, rim)
            grades.append(MADE * self.buys_wheels if not offered else CATALOGED if offered[0].row else LISTED)
            if offered:
                mass = getattr(offered[0].row, "mass", None)
                mass = mass or wheel_floor(rim, material(METALS[offered[0].metal]), "mass", bore)
                total += bought_floor(offered[0].goods, mass, self.objective)
            else:
                total += wheel_floor(rim, self.material, self.objective, bore, self.printed_infill)
        return max(grades), total

    def rate_on_motor(self, rim: Rim, pull: float, sheet: Worksheet, pulley: float | None = None) -> None:
        if seat := self.seat:
            seat.rate_pull(rim.width * MM, pull, sheet, pulley)

    def wheel_duty(self, name: str, rim: Rim, torque: float) -> WheelDuty:
        duty, seat = super().wheel_duty(name, rim, torque), self.seat if name == "driver" else None
        return replace(duty, shaft=seat.shaft) if seat else duty

    def fitted_wheel(self, duty: WheelDuty, sheet: Worksheet) -> FittedWheel:
        fitted = self._bought(duty, sheet) or super().fitted_wheel(duty, sheet)
        if duty.name == "driver" and (seat := self.seat):
            seat.rate_hub(fitted.bore, fitted.wheel.hub.length * MM, sheet)
        return fitted

    def wheel_parts(self, fitted: FittedWheel, place: Placement) -> Iterator[Part]:
        wheel, *others = super().wheel_parts(fitted, place)
        if isinstance(fitted, BoughtWheel):
            stock = fitted.stock
            mass = getattr(stock.row, "mass", None)
            wheel = replace(wheel, designation=stock.designation(fitted), catalog_mass=mass, goods=stock.goods)
        yield from (wheel, *others)
        if fitted.duty.name == "driver" and (seat := self.seat):
            yield from seat.parts(fitted.wheel.hub.start)

    def _offered(self, name: str, rim: Rim) -> list[StockWheel]:
        mount = getattr(self, f"{name}_mount")
        if not self.buys_wheels or getattr(self, f"{name}_spline"):
            return []
        found = stock_wheels(rim, self.stock)
        if mount and mount.type == "taper_bush":
            return [each for each in found if each.bush and mount.bush in (None, each.bush)]
        return [each for each in found if not mount or (mount.type == "key" and not each.bush)]

    def _bought(self, duty: WheelDuty, sheet: Worksheet) -> BoughtWheel | None:
        """The first that takes the bore and the torque."""
        for stock in self._offered(duty.name, duty.rim):
            try:
                fitted = fit_stock(stock, duty, self, trial := sheet.scratch())
            except SizeError:
                continue
            if trial.passed and abs(fitted.bore - (duty.shaft or fitted.bore)) < 1e-6:
                fitted = fit_stock(stock, duty, self, sheet)
                return BoughtWheel(**{each.name: getattr(fitted, each.name) for each in fields(fitted)}, stock=stock)
        if self.buys_wheels:
            made = f"No stock wheel has the {duty.name}'s size, bore and torque, so it is to be made."
            sheet.of(duty.name).prefer("not_in_stock", not self._offered(duty.name, duty.rim), made, warned=True)
            sheet.of(duty.name).warn("not_in_stock", made)
        return None
