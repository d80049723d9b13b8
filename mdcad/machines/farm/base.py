"""What the farm machines share: their keys, their capacity as a range, and the hazards that are not calculated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar

from mdcad.core.errors import InputError
from mdcad.core.inputs import Measure, Multiplier, OneOf, Text, Time, Value, key
from mdcad.core.materials import Material, MaterialKey
from mdcad.core.units import HOUR, LENGTH, SPEED
from mdcad.core.worksheet import Worksheet
from mdcad.machines.machine import Machine
from mdcad.machines.rig.keys import RigKeys
from mdcad.mechanics.crops import CROP_FLOW

CROP_NAMES = {"corn": "maize", "rice": "paddy", "soya": "soybean", "soy": "soybean", "milo": "sorghum"}
SOURCE_NAMES = {"electric": "motor", "electric motor": "motor", "petrol": "engine", "gasoline": "engine"}
Source = Annotated[str, OneOf("motor", "engine", aliases=SOURCE_NAMES)]
Capacity = Annotated[Value, Measure(CROP_FLOW, least=10 / HOUR, most=2e5 / HOUR)]

RATED_POWER = "at the power for which the drive is rated"
ESTIMATED = "that rests on the frame, estimated before it is drawn"
ROUGH = (
    "Crop figures are rough and most are recalled, so the capacity is a range. Moisture, variety, wear and the "
    "evenness of the feed move it within that range."
)
# What no calculation here covers. Each machine adds its own, and lists all under `not_checked`.
HAZARDS = {
    "guards": "Nothing interlocks a guard or a cover, and a short length of smooth shaft is bare beside each bearing. "
    "Wear nothing loose. Stop the source, and wait until the rotor stands still, before you open anything.",
    "dust": "Noise, dust and fire are not calculated. Wear ear muffs and a dust mask, and keep chaff off bearings, "
    "belts and exhaust.",
    "source": "The source's wiring and fuel are not designed. Give a motor an earth, an overload relay and a stop "
    "within reach. Run an engine in the open, and fill it only when it is cold.",
    "children": "Openings are sized for the hands of adults. Keep children away.",
}


class FarmMachine(Machine[str]):
    """A subclass declares `crop` again, with the names in its own catalog."""

    headline: ClassVar[Sequence[str]] = (
        "least_capacity",
        "greatest_capacity",
        "power",
        "rotor_speed",
        "shaft_diameter",
        "total_mass",
    )
    heeds: ClassVar[Sequence[str]] = ("supply",)
    cuts = True

    crop: Annotated[str, Text()] = key(..., "what it works")
    capacity: Capacity = key(..., "wanted, as a mass an hour")
    source: Source = key("motor", "what drives it")
    life: Time = key("3000 h", "of the bearings")
    material: MaterialKey = key("AISI 1020 HR", "of plates, sheets and sections")
    supply: Annotated[str, OneOf("make", "buy")] = key("buy", "buy takes stock pulleys, where there are some")
    safety_factor: Multiplier = key(1.5, "the least that is accepted")

    @property
    def steel(self) -> Material:
        return self.material

    @property
    def inherited(self) -> Mapping[str, Any]:
        return {**super().inherited, "supply": self.supply}

    def vet(self) -> None:
        if self.material.family != "steel":
            raise InputError(f'"{self.material.name}" is no steel, and the machine is welded.', "material")

    def state_capacity(self, sheet: Worksheet, least: float, greatest: float, why: str) -> None:
        """What the machine as built gives in a hard and in an easy crop. `why` says what bounds them."""
        sheet.note("least_capacity", least, CROP_FLOW, "q_min", f"in a hard or damp crop: {why}")
        sheet.note("greatest_capacity", greatest, CROP_FLOW, "q_max", f"in an easy, dry crop: {why}")

    def state_rotor(self, sheet: Worksheet, speed: float, shaft: float) -> None:
        """As they are built, with stock wheels and bar. The value `power` is what the tool takes at the capacity."""
        sheet.note("rotor_speed", speed, SPEED, "omega", "with the wheels that were selected")
        sheet.note("shaft_diameter", shaft, LENGTH, "d", "of the rotor's shaft")


class FramedTool(RigKeys, FarmMachine):
    """One that stands on a rig."""

    heeds: ClassVar[Sequence[str]] = ("stock", "supply")

    source: Source = key("motor", "what drives it")
    life: Time = key("3000 h", "of the bearings")


def state_hazards(sheet: Worksheet, **own: str) -> None:
    """For the manual: those of every machine, and its own under their subjects."""
    for subject, text in (own | HAZARDS).items():
        sheet.instruct("hazard", subject, text)
