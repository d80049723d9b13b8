"""The stages of a drive train: what the user says of each, and the speed and power that reach it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mdcad.core.choices import AS_BUILT, pins_of
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Inputs, in_si
from mdcad.core.quantities import read_quantity
from mdcad.core.records import Misfit
from mdcad.core.units import FRACTION, LENGTH, MM, mm
from mdcad.machines.drives.enclosed import Enclosure, coupled, enclosure
from mdcad.machines.drives.keys import Placing
from mdcad.machines.drives.roles import GEARS, ROLES, Role
from mdcad.machines.modules.stations import Flow
from mdcad.machines.rules import RECALLED, Rule
from mdcad.sizing.advice import failure_of
from mdcad.sizing.kinds import element_class
from mdcad.sizing.preferences import preferring, wished
from mdcad.sizing.result import Result
from mdcad.sizing.selection import Selection, Trial
from mdcad.sizing.summing import result_of
from mdcad.sizing.trials import attempt, selected

# In mm. And by so much a further strand must lighten a drive.
LARGE_SPROCKET, SPARING = 600.0, 1.25
# In mm: the least mean of the two pulleys of a belt that an idler clutches, and the drivers that are then tried.
CLUTCHED, DRIVERS = 85.0, (75.0, 80.0, 90.0, 100.0, 112.0, 125.0, 140.0)
# The sizes of a belt or chain drive that do not depend on its centers.
KEPT = {
    "v_belt_drive": ("section", "belts", "driver_diameter", "driven_diameter"),
    "chain_drive": ("chain", "strands", "driver_teeth", "driven_teeth"),
}


@dataclass
class Stage:
    """It sits on the shaft of that index, and a drive or coupling also on the `driven` one."""

    number: int
    kind: str
    keys: dict[str, Any]
    placing: Placing
    shaft: int
    driven: int = -1
    # The keys of a stage that is no element.
    own: Inputs | None = None
    # Its name in the machine, and its key in the user's file.
    name: str = ""
    where: str = ""
    # Centers, in mm, that the bearing units and the other wheels need.
    least_centers: float = 0.0
    # Whether an idler is to press its belt in, for which its strands must lie well apart.
    clutched: bool = False
    # The pinion is the smaller gear, so where gears speed up it is the one that is driven.
    gear_drives: bool = False
    # For each half, whether its shaft is one of the train's.
    on_made: tuple[bool, ...] = ()
    # For each half: -1 or 1 on that end of its shaft, and 0 between the bearings.
    sides: tuple[int, ...] = ()
    # The power of a rotor that takes what the others leave.
    rest: float = 0.0
    # Of a gearbox: the ratio of its given teeth, the box itself, and its couplings.
    counted: float | None = None
    unit: Enclosure | None = None
    couplings: tuple[Result, ...] = ()
    # Its element, where that is sized apart from the train.
    last: Result | None = None
    on_motor: bool = False
    motor: str = "own"
    # Whether its wheels may sit on taper bushes.
    bushes: bool = False
    # Keys in SI that the train offers, where the user has not given them.
    usual: dict[str, Any] = field(default_factory=dict)
    pins: dict[str, str] = field(default_factory=dict)
    sized: dict[str, Result] = field(default_factory=dict)
    free: dict[str, Trial[Any]] = field(default_factory=dict)
    # Until the shafts have stopped growing.
    waits: bool = True

    def __post_init__(self) -> None:
        self.name, self.where = self.name or f"stage_{self.number}", self.where or f"stages[{self.number}]"

    @property
    def role(self) -> Role:
        return ROLES[self.kind]

    @property
    def halves(self) -> tuple[str, ...]:
        """The driver first."""
        return self.role.halves[::-1] if self.gear_drives else self.role.halves

    @property
    def title(self) -> str:
        return f"{self.name}: {self.kind}".replace("_", " ").capitalize()

    @property
    def shafts(self) -> tuple[int, ...]:
        """That of each half."""
        return (self.shaft, self.driven) if self.links else (self.shaft,)

    @property
    def has_element(self) -> bool:
        return self.own is None

    @property
    def takes(self) -> float:
        """The power that leaves the train here."""
        return getattr(self.own, "power", None) or self.rest

    @property
    def links(self) -> bool:
        return self.role.family != "mounted"

    @property
    def changes_speed(self) -> bool:
        return self.role.usual_ratio > 1

    @property
    def efficiency(self) -> float:
        found = self.unit.box.worksheet["efficiency"] if self.unit else None
        return found or self.placing.efficiency or self.role.efficiency

    @property
    def rules(self) -> list[Rule]:
        """Those that it follows for want of a key."""
        source = f"with the next shaft's bearings: {RECALLED}"
        usual = Rule(f"usual_{self.kind}_efficiency", self.role.efficiency, source, FRACTION)
        return [usual] if self.changes_speed and not (self.placing.efficiency or self.unit) else []

    def bore_key(self, half: int) -> str:
        name = f"{self.halves[half].removesuffix('_yoke')}_bore"
        return name if self.own or self.role.encloses or name in element_class(self.kind).model_fields else "bore"

    def given_bore(self, half: int) -> float | None:
        """In mm."""
        return self._length(self.bore_key(half))

    @property
    def own_ratio(self) -> float | None:
        """As given, or from both wheels' sizes."""
        if self.placing.ratio or not self.changes_speed:
            return self.placing.ratio or 1.0
        if self.role.encloses:
            return self.counted
        teeth = [self.keys.get(f"{half}_teeth") for half in self.role.halves]
        sizes = (
            teeth
            if all(isinstance(each, int) and each > 0 for each in teeth)
            else [
                self._length(f"{half}_diameter") or self._length(f"{half}_outside_diameter")
                for half in self.role.halves
            ]
        )
        return sizes[1] / sizes[0] if sizes[0] and sizes[1] else None

    def _length(self, name: str) -> float | None:
        try:
            return mm(read_quantity(self.keys[name], LENGTH)) if name in self.keys else None
        except InputError as error:
            raise InputError(error.cause, f"{self.where}.{name}") from None

    def size(self, flow: Flow, ratio: float, service_factor: float, bores: Sequence[float | None]) -> Result:
        """`bores` are the seats of its halves; None leaves one to the user or the element."""
        if self.role.encloses:
            return self._enclosed(flow, ratio, service_factor, bores)
        # A slip clutch is there to bound the shock, so it is set from the working torque.
        keys = {"speed": flow.speed, "service_factor": 1 if self.kind == "slip_clutch" else service_factor}
        if self.kind != "flywheel" or "torques" not in self.keys:
            keys["torque"] = flow.torque
        if self.changes_speed:
            if self.role.halves == GEARS:
                ratio = min(ratio, 0.9999) if self.gear_drives else max(ratio, 1.0)
            keys["ratio"] = round(ratio, 5 - math.floor(math.log10(ratio)))
        keys |= {self.bore_key(half): bore * MM for half, bore in enumerate(bores) if bore}
        keys |= self._mounting() | self.usual
        selects = self.bushes and not self.keys.keys() & set(element_class(self.kind).sizes)
        if selects and self.kind == "chain_drive" and not self.pins:
            keys |= self._strands({name: value for name, value in keys.items() if not name.endswith("bore")})
        if selects and self.clutched:
            keys |= self._wider(keys)
        if not self.least_centers:
            return self._kept(keys)
        apart = {"center_distance": self.least_centers * MM}
        if selects and self.kind in KEPT:
            # The wheels that suit its own centers mostly suit others too, and are then not selected again.
            sheet = self._kept(keys).worksheet
            same = {name: value for name, value in keys.items() if name != "ratio"} | {
                n: sheet[n] for n in KEPT[self.kind]
            }
            with suppress(InputError, SizeError):
                if suits(result := self._kept(same | apart)):
                    return result
        return self._kept(keys | apart)

    def _wider(self, keys: Mapping[str, Any]) -> dict[str, float]:
        """A driver that is large enough for an idler, if the two that suit the load are not."""
        sheet = self._kept(keys).worksheet
        driver, both = sheet["driver_diameter"], sheet["driver_diameter"] + sheet["driven_diameter"]
        if mm(both) >= 2 * CLUTCHED:
            return {}
        least = driver * 2 * CLUTCHED / both
        return {"driver_diameter": next((each for each in DRIVERS if each >= least), DRIVERS[-1]) * MM}

    def _strands(self, keys: Mapping[str, Any]) -> dict[str, int]:
        """A large sprocket needs a large guard and a high frame, so a finer chain of more strands may be lighter."""

        def mass(result: Result) -> float:
            return sum(part.mass * part.quantity for part in result.parts.values()) if result.passed else math.inf

        options: list[tuple[float, dict[str, int]]] = []
        for more in ({}, {"strands": 2}, {"strands": 3}):
            with suppress(InputError, SizeError):
                result = self._kept({**keys, **more})
                options.append((mass(result) * SPARING ** len(options), more))
                if 2 * max(result.parts[half].shape.reach for half in self.halves) <= LARGE_SPROCKET:
                    break
        return min(options, key=lambda option: option[0], default=(0.0, {}))[1]

    def _kept(self, keys: Mapping[str, Any]) -> Result:
        if (label := repr((keys, self.waits))) not in self.sized:
            self.sized[label] = self._size(in_si(element_class(self.kind), keys) | self.keys | {AS_BUILT: self.pins})
        return self.sized[label]

    def _enclosed(self, flow: Flow, ratio: float, service_factor: float, bores: Sequence[float | None]) -> Result:
        """A gearbox is slow to size, so it is kept while its duty stays within a hair."""
        sheet = self.unit.box.worksheet if self.unit else None
        if not (sheet and all(math.isclose(sheet[name], new, rel_tol=0.004) for name, new in flow._asdict().items())):
            kind, share = element_class("gearbox"), {"efficiency": self.placing.efficiency}
            table = {"kind": self.kind, **self.keys, **{name: value for name, value in share.items() if value}}
            duty: dict[str, Any] = {**flow._asdict(), "service_factor": service_factor, **self.usual}
            duty = in_si(kind, duty) | {"stages": [table], "ratio": round(ratio, 4), AS_BUILT: self.pins}
            try:
                box = kind(**duty).size()
            except InputError as error:
                name = error.key.removeprefix("stages[1]").removeprefix(".") if error.key else ""
                raise InputError(error.cause, f"{self.where}.{name}".removesuffix(".")) from None
            if not box.parts:
                raise SizeError(f"{self.name} {box.failure}")
            self.unit = enclosure(box)
        assert self.unit is not None
        sheet, (first, second) = self.unit.box.worksheet, self.unit.ends
        ends = (
            ("input", flow, (bores[0], first.diameter), (self.on_made[0], True)),
            ("output", Flow(sheet["output_speed"], sheet["output_power"]), (second.diameter, bores[1]), (True, True)),
        )
        couplings = []
        for name, own, seats, made in ends:
            stage = Stage(self.number, "flexible_coupling", {}, Placing(), 0, name=f"{self.name}_{name}_coupling")
            stage.on_made, stage.sized, stage.pins = made, self.sized, pins_of(self.pins, f"{name}_coupling")
            couplings.append(stage.size(own, 1.0, service_factor, seats))
        self.couplings = tuple(couplings)
        return coupled(self.unit, *couplings)

    def _mounting(self) -> dict[str, Any]:
        """The train's shafts are keyed, and only a half on the source's own shaft can sit on a motor."""
        known = element_class(self.kind).model_fields
        keys: dict[str, Any] = {}
        if "motor" in known and (self.shaft or self.on_made[0] or not self.motor):
            keys["motor"] = False
        if self.on_motor and "motor" in known and not any(name.endswith(("spline", "mount")) for name in self.keys):
            keys["motor"] = self.motor
        made = (f"{half}_mount" for half, made in zip(self.halves, self.on_made, strict=False) if made)
        if self.keys.get("supply", wished().get("supply")) == "buy" and not self.bushes:
            keys |= {name: "key" for name in made if name in known}
        # A wheel that is too small for a hub is too narrow for the shaft's key.
        narrow = self.kind == "chain_drive" or (self.role.family == "loop" and not self.bushes)
        if narrow and any(self.on_made) and not any(name.endswith(("teeth", "diameter")) for name in self.keys):
            keys["hub"] = "one"
        return keys | ({"keyway": True} if "keyway" in known and any(self.on_made) else {})

    def _selected(self, keys: Mapping[str, Any]) -> Result:
        """While it `waits`, the size that it takes with its bores left out: no thin shaft skews that."""
        kind, seats = (
            element_class(self.kind),
            [name for name in keys if name.endswith("bore") and name not in self.keys],
        )
        seats = seats[bool(keys.get("motor")) :]
        element, free = kind(**keys), {name: value for name, value in keys.items() if name not in seats}
        with preferring(**element.inherited):
            if self.waits and self.changes_speed and seats:
                if (duty := repr(free)) not in self.free:
                    self.free[duty] = selected(kind(**free), runners_up=0).chosen
                if (best := self.free[duty]).passed:
                    trial = attempt(element, best.size)
                    thin = any(keys[name].value < best.sheet[name] for name in seats) and not trial.refusal
                    if trial.passed or thin:
                        selection = Selection(trial, [], [], 1)
                        return result_of(element, selection, failure_of(element, selection, mends=False))
            selection = selected(element, runners_up=0)
            return result_of(element, selection, failure_of(element, selection))

    def _size(self, keys: dict[str, Any]) -> Result:
        try:
            result = self._selected(keys)
        except InputError as error:
            if error.key in keys and error.key not in self.keys and error.key != "ratio":
                cause = (
                    f"the shaft needs {error.key} = {keys[error.key]}, which its other sizes do not allow: "
                    f"{error.cause}"
                )
                raise InputError(cause, self.where) from None
            raise InputError(error.cause, f"{self.where}.{error.key}" if error.key else self.where) from None
        if not result.parts:
            raise SizeError(f"{self.name} {result.failure}")
        return result


class Carried(NamedTuple):
    """A stage with what reaches it, and its element; a take-off has none."""

    stage: Stage
    flow: Flow
    result: Result | None


def suits(result: Result) -> bool:
    """It passes, with the wheels that were wished for."""
    unfit = (isinstance(each, Misfit) or each.name.endswith("not_in_stock") for each in result.warnings)
    return result.passed and not any(unfit)
