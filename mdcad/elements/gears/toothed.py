"""The keys that the kinds with gear teeth share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, ClassVar, TypeVar

from mdcad.core.catalogs import InCatalog, catalog
from mdcad.core.inputs import Flag, Measure, Multiplier, OneOf, Reliability, Time, Value, key, tooth_count
from mdcad.core.materials import MaterialKey
from mdcad.core.quantities import read_quantity
from mdcad.core.units import ANGLE, DEG, INCH, LENGTH, MM, MODULE, PER_LENGTH, TIME
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.sizes import FEWEST_TEETH, MOST_TEETH, usual_backlash
from mdcad.elements.wheels.fitted import HubKeys
from mdcad.mechanics.agma import RATED_ANGLES
from mdcad.mechanics.involute import Tooth, standard_cutter_radius
from mdcad.parts.part import Part
from mdcad.sizing.duty import Rotating
from mdcad.sizing.printing.printable import Printable

Size = TypeVar("Size")
Teeth = Annotated[int, tooth_count(FEWEST_TEETH, MOST_TEETH)]
Shift = Annotated[Value, Measure(least=-1, most=1.5)]
Module = Annotated[Value, Measure(MODULE, 0.2 * MM, 100 * MM)]
FINISHES = ("cast", "milled", "hobbed", "ground")
FaceWidth = Annotated[Value, Measure(LENGTH, 0.5 * MM, 2)]


class Toothed(HubKeys, Printable[Size], Rotating[Size]):
    heeds: ClassVar[Sequence[str]] = ("stock", "objective")
    printed_defaults: ClassVar[dict[str, str]] = Printable.printed_defaults | {"life": "1000 h"}

    module: Module | None = key(None, "in the normal plane")
    diametral_pitch: Annotated[Value, Measure(PER_LENGTH, 10, 5000)] | None = key(
        None, "teeth per inch, for the module"
    )
    face_width: FaceWidth | None = key(None, "selected when left out")
    pressure_angle: Annotated[Value, Measure(ANGLE, 14 * DEG, 30 * DEG)] = key("20 deg", "in the normal plane")
    backlash: Annotated[Value, Measure(LENGTH, 0)] | None = key(None, "of the pair, circumferential; 0.04 modules")
    material: MaterialKey = key("AISI 1045 CD", "of both gears")
    quality: Annotated[int, Measure(least=5, most=11, whole=True)] = key(6, "AGMA Qv: 6 milled, 8 hobbed, 11 ground")
    life: Time = key("20000 h", "running time, but for lewis; 1000 h when printed")
    reliability: Reliability = key(0.99, "the share that reaches the life")
    safety_factor: Multiplier = key(1.5, "the least that is accepted, on stress")
    contact_safety_factor: Multiplier | None = key(None, "for pitting: safety_factor if that is given, otherwise 1.2")

    @property
    def normal_module(self) -> Any:
        return 1 / self.diametral_pitch if self.diametral_pitch else self.module

    @property
    def required_contact_factor(self) -> float:
        # Contact stress grows with the root of the load, so 1.2 on it is about 1.5 on the load.
        return self.contact_safety_factor or (self.safety_factor if self.given("safety_factor") else 1.2)

    def module_options(self, series: tuple[str, ...] = ("I",)) -> list[float]:
        if self.normal_module:
            return [self.normal_module]
        if self.stock == "inch":
            return sorted(INCH / row.pitch for row in catalog("gear_diametral_pitches").rows if row.series in series)
        return sorted(row.module for row in catalog("gear_modules").rows if row.series in series)

    def face_step(self, module: float) -> float:
        """Of the faces that are selected."""
        if self.stock == "inch":
            return INCH / (16 if module < 2 * MM else 8 if module < 6 * MM else 4)
        return (0.5 if module < MM else 1 if module < 6 * MM else 5) * MM

    def backlash_at(self, module: float) -> float:
        if self.backlash is not None:
            return self.backlash
        return usual_backlash(module) + self.printed * self.printer.running_clearance

    @property
    def has_running_fit(self) -> bool:
        return self.backlash is None

    def settle_process(self) -> None:
        super().settle_process()
        if self.printed and not self.given("life"):
            vars(self)["life"] = read_quantity(self.printed_defaults["life"], TIME)

    def processed(self, parts: Iterable[Part], sheet: Worksheet) -> Iterable[Part]:
        if self.printed and self.backlash is not None and self.backlash < self.printer.running_clearance:
            sheet.warn("tight_backlash", "The backlash is less than the printer's running clearance, and may bind.")
        if not RATED_ANGLES[0] - 1e-9 <= self.pressure_angle <= RATED_ANGLES[1] + 1e-9:
            sheet.warn("pressure_angle", self._beyond_rated_angles())
        return super().processed(parts, sheet)

    def _beyond_rated_angles(self) -> str:
        said = f"The strength of the roots is not rated at {ANGLE.text(self.pressure_angle)}, only from 14.5 to 25 deg."
        if self.loaded:
            return f"{said} The bending checks are estimates, so test the gears under load. The flanks are rated."
        return f"{said} No stock gear or cutter has this angle: make each mate to match."

    def vet(self) -> None:
        super().vet()
        self.vet_hub()
        self.vet_module()

    def vet_module(self) -> None:
        if not (self.module and self.diametral_pitch and abs(self.module * self.diametral_pitch - 1) < 1e-5):
            self.at_most_one("module", "diametral_pitch")

    def unused(self) -> dict[str, str]:
        unused = super().unused() | self.only_under_load("life", "reliability", "contact_safety_factor")
        for_metal = ("method", "enclosure", "load_sharing", "tooth_finish", "reliability", "straddled")
        return unused | dict.fromkeys(for_metal if self.printed else (), "on printed gears, rated after VDI 2736")

    def implied(self) -> dict[str, Any]:
        return {"contact_safety_factor": self.required_contact_factor}


class Cylindrical(Toothed[Size]):
    """Spur and helical teeth, which have one rating."""

    # Those that only some of the methods read.
    method_keys: ClassVar[dict[str, tuple[str, ...]]] = {
        "agma": ("enclosure", "load_sharing", "life", "reliability"),
        "lewis": ("tooth_finish", "reliability"),
    }

    method: Annotated[str, OneOf("agma", "lewis")] = key("agma", "the rating")
    enclosure: Annotated[str, InCatalog("gear_alignment", "enclosure")] = key("open", "agma: how true the shafts lie")
    load_sharing: Flag = key(True, "agma: false puts the load on one tip, for teeth too rough to share it")
    tooth_finish: Annotated[str, OneOf(*FINISHES, aliases={"cut": "milled"})] = key(
        "milled", "lewis: how teeth are made"
    )

    @property
    def helices(self) -> int:
        """Two on a herringbone."""
        return 1

    def tooth(self, teeth: int) -> Tooth:
        return Tooth(teeth, self.pressure_angle, standard_cutter_radius(self.pressure_angle))

    def unused(self) -> dict[str, str]:
        of_methods = [name for names in self.method_keys.values() for name in names if name != "life"]
        if self.printed:
            return dict.fromkeys(of_methods, "on printed gears, rated after VDI 2736") | super().unused()
        others = {*of_methods, "life"} - {*self.method_keys[self.method]}
        unused = dict.fromkeys(sorted(others), f"with the {self.method} method")
        return unused | super().unused() | self.only_under_load(*of_methods, "life", "method")
