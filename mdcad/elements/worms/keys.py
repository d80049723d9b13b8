"""The keys of a worm pair, which its ratings read."""

from __future__ import annotations

from typing import Annotated, Any, ClassVar

from mdcad.core.catalogs import InCatalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import Flag, Length, Measure, Multiplier, OneOf, Time, Torque, Value, key, tooth_count
from mdcad.core.materials import MaterialKey, Plastic
from mdcad.core.units import ANGLE, AREA, DEG, LENGTH, MM, MODULE, PER_LENGTH, TEMPERATURE, ZERO_CELSIUS
from mdcad.elements.gears.sizes import usual_backlash
from mdcad.elements.splines.stock import SplineKey
from mdcad.elements.wheels.fitted import HubKeys
from mdcad.elements.wheels.mounts import MOUNT, MountKey
from mdcad.elements.worms.sizes import FEWEST_TEETH, MOST_STARTS, MOST_TEETH, WormSize
from mdcad.sizing.duty import Drive
from mdcad.sizing.printing.printable import Printable

# The range of AGMA's ratio factor, as far as wheels are made.
LEAST_RATIO, MOST_RATED_RATIO = 3, 100
OILED = ("casting", "case_area", "fan", "contact_safety_factor")


class WormKeys(HubKeys, Printable[WormSize], Drive[WormSize]):
    printed_alike: ClassVar = ("worm_material",)

    output_torque: Torque | None = key(None, "at the wheel; in place of power or torque")
    module: Annotated[Value, Measure(MODULE, 0.3 * MM, 40 * MM)] | None = key(None, "axial; selected when left out")
    diametral_pitch: Annotated[Value, Measure(PER_LENGTH, 25, 3333)] | None = key(
        None, "of the wheel, in teeth per inch, for the module"
    )
    starts: Annotated[int, Measure(least=1, most=MOST_STARTS, whole=True)] | None = key(None, "threads on the worm")
    gear_teeth: Annotated[int, tooth_count(FEWEST_TEETH, MOST_TEETH)] | None = key(None, "from the ratio when left out")
    worm_diameter: Length | None = key(None, "at the pitch line; selected within AGMA's range")
    center_distance: Length | None = key(None, "met exactly, by the worm's diameter or a shift of the wheel's teeth")
    face_width: Annotated[Value, Measure(LENGTH, 1 * MM, 1)] | None = key(None, "of the wheel; up to 2/3 of the worm")
    pressure_angle: Annotated[Value, Measure(ANGLE, 14.5 * DEG, 30 * DEG)] | None = key(
        None, "in the normal plane; 20 deg, or more for a steep lead"
    )
    hand: Annotated[str, OneOf("right", "left")] = key("right", "of the worm and of its wheel")
    backlash: Annotated[Value, Measure(LENGTH, 0)] | None = key(None, "on the wheel's pitch circle; 0.04 modules")
    self_locking: Annotated[str, OneOf("rest", "motion", aliases={"true": "rest"})] | None = key(
        None, "demands that the wheel cannot turn the worm: at rest, or even in motion"
    )
    worm_bore: Length | None = key(None, "left out, a metal worm is one piece with its shaft")
    gear_bore: Length | None = key(None, "from the torque when left out")
    gear_spline: SplineKey | None = key(None, "in place of gear_bore and its key; the wheel does not slide")
    worm_mount: MountKey | None = key(None, "how a worm with a bore sits on its shaft")
    gear_mount: MountKey | None = key(None, MOUNT)
    bearing_span: Length | None = key(None, "between the middles of a worm shaft's bearings; 1.25 center distances")
    material: MaterialKey = key("Tin bronze", "of the wheel; when printed, of the worm too")
    worm_material: MaterialKey = key("AISI 8620 carburized", "a steel, best case-hardened")
    casting: Annotated[str, InCatalog("worm_bronze_factors", "casting")] = key("sand", "how the bronze is cast")
    case_area: Annotated[Value, Measure(AREA)] | None = key(None, "outside, in the air; AGMA's least when left out")
    fan: Flag = key(False, "on the worm's shaft, blowing over the case")
    temperature: Annotated[Value, Measure(TEMPERATURE, ZERO_CELSIUS - 20, ZERO_CELSIUS + 80)] = key(
        "25 degC", "of the air around the case or the parts"
    )
    life: Time = key("1000 h", "printed: running time; bronze is rated for 25,000 h")
    safety_factor: Multiplier = key(1.5, "the least that is accepted, on stress")
    contact_safety_factor: Multiplier = key(1.2, "the least that is accepted on the load, for wear")

    @property
    def loaded(self) -> bool:
        return super().loaded or self.output_torque is not None

    @property
    def axial_module(self) -> Any:
        return 1 / self.diametral_pitch if self.diametral_pitch else self.module

    @property
    def bored(self) -> bool:
        """Whether the worm sits on a shaft that is not its own."""
        return bool(self.worm_bore or self.worm_mount) or isinstance(self.worm_material, Plastic)

    @property
    def has_running_fit(self) -> bool:
        return self.backlash is None

    def backlash_at(self, module: float) -> float:
        if self.backlash is not None:
            return float(self.backlash)
        return usual_backlash(module) + self.printed * self.printer.running_clearance

    def vet(self) -> None:
        super().vet()
        self.vet_hub()
        self.at_most_one("power", "torque", "output_torque")
        self.at_most_one("module", "diametral_pitch")
        self.at_most_one("gear_bore", "gear_spline")
        self.at_most_one("gear_mount", "gear_spline")
        if self.worm_mount and self.worm_mount.type in ("taper_bush", "bolt_circle", "bearing"):
            raise InputError("has no room within a worm's thread. Use a key, a pin, a flat or a clamp.", "worm_mount")
        both = self.starts and self.gear_teeth and self.gear_teeth / self.starts
        self.vet_ratio("starts", "gear_teeth", both or (None if self.wanted_ratio else self.gear_teeth))
        ratio, blame = (both, "gear_teeth") if both else (self.wanted_ratio or self.gear_teeth, self.ratio_key)
        if (ratio or 0) < LEAST_RATIO:
            raise InputError(f"gives less than {LEAST_RATIO}:1. The worm drives, and slows its wheel.", blame)
        if self.self_locking == "motion":
            self.needs("speed", reason="for the friction in motion")
        if not self.loaded and not (self.axial_module or self.center_distance):
            raise InputError("is missing. Give a load, or a module to build the pair unrated.", "power")
        if self.loaded:
            self._vet_materials()

    def _vet_materials(self) -> None:
        if self.printed:
            if not isinstance(self.material, Plastic):
                raise InputError("must be a plastic: a printed worm is not rated on a metal wheel.", "material")
        elif self.material.family != "bronze":
            cause = "must be a bronze, the only wheel that AGMA rates. Any metal can be built with no load."
            raise InputError(cause, "material")
        if self.worm_material.family not in ("steel", "plastic"):
            raise InputError("must be a steel to carry a load.", "worm_material")

    def unused(self) -> dict[str, str]:
        unused = {"bearing_span": "on a worm with a bore"} if self.bored else {}
        unused |= dict.fromkeys(OILED, "on printed gears") if self.printed else {"life": "on a wheel of bronze"}
        # A worm's own shaft has a keyed end, and no hub.
        unused |= self.unused_on_mounts(*[self.worm_mount] * self.bored, self.gear_mount)
        return unused | super().unused() | self.only_under_load(*OILED, "life", "temperature")

    def unused_by_process(self) -> dict[str, str]:
        return {name: why for name, why in super().unused_by_process().items() if name != "temperature"}
