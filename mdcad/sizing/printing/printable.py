"""The bases of the kinds that can be printed. Their parts of plastic are printed, and any others machined."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, ClassVar, TypeVar

import pydantic

from mdcad.core.errors import InputError
from mdcad.core.inputs import Measure, OneOf, Value, folded, key
from mdcad.core.materials import Material, MaterialReader, Plastic, as_sheet, material, plastic_names
from mdcad.core.units import LENGTH, MASS, TEMPERATURE, TEMPERATURE_RISE, ZERO_CELSIUS
from mdcad.core.worksheet import Worksheet
from mdcad.parts.part import Part
from mdcad.sizing.element import Element
from mdcad.sizing.printing.lasting import as_bought
from mdcad.sizing.printing.printer import Printer, Printing
from mdcad.sizing.process import Process, plastic_key

Size = TypeVar("Size")

USUAL_PLASTIC = "PETG"
USUAL_AIR = ZERO_CELSIUS + 25
UNCERTAINTY = (
    "Printed plastic is rated only roughly. Its breaking strength differs by a factor of 2 between makers and "
    "printers; its fatigue, heat and wear figures are estimates, and a life may be off by a factor of 10. Test a "
    "part under its load, and print none whose failure could hurt someone."
)


class Prints(Element[Size], Process):
    """Has the `printer` table, and lays each part of plastic on the bed."""

    # Defaults that differ when printed, as a user would type them.
    printed_defaults: ClassVar[dict[str, Any]] = {"material": USUAL_PLASTIC}
    # Keys whose part is of the plastic of `material` when they are left out.
    printed_alike: ClassVar[Sequence[str]] = ()
    # Whether `rate` gives its parts the printer's allowances itself.
    allows_for_printer: ClassVar[bool] = False

    process: Annotated[str, OneOf("machined", "printed")] = key(
        "machined", f"printed: each part of plastic is printed, and the material is {USUAL_PLASTIC} when left out"
    )
    printer: Printer = key({}, "printed: the printer and the slicer's settings")

    @pydantic.field_validator("material", mode="wrap", check_fields=False)
    @classmethod
    def _read_plastic(cls, value: Any, usual: Any, info: pydantic.ValidationInfo) -> Any:
        """Also where the key is otherwise read from another catalog, as for a bush or a spring."""
        named = value.get("base") if isinstance(value, dict) else getattr(value, "name", value)
        plastic = isinstance(value, Plastic) or folded(named) in map(folded, plastic_names())
        return MaterialReader().validate(value) if plastic and info.data.get("process") == "printed" else usual(value)

    @property
    def printed(self) -> bool:
        return self.process == "printed"

    @property
    def printed_infill(self) -> float:
        """Zero, if it is not printed."""
        return self.printer.infill if self.printed else 0.0

    @property
    def air_temperature(self) -> float:
        return USUAL_AIR

    @property
    def made_of(self) -> Sequence[Material]:
        return getattr(self, "materials", None) or [vars(self)[name] for name in ("material", *self.printed_alike)]

    @property
    def has_running_fit(self) -> bool:
        return False

    def runs_freely(self, part: Part) -> bool:
        """Whether its bore gets the running clearance."""
        return False

    def printing(self, of: Material) -> Printing | None:
        return Printing(as_bought(of), self.printer, self.air_temperature) if isinstance(of, Plastic) else None

    def settle_process(self) -> None:
        if not self.printed:
            plastics = {name: as_sheet(each) for name, each in vars(self).items() if isinstance(each, Plastic)}
            vars(self).update({name: sheet for name, sheet in plastics.items() if sheet and not self.loaded})
            if name := plastic_key(self):
                raise InputError('is a plastic, which is rated only as printed. Add process = "printed".', name)
            return
        keys = vars(self)
        if not self.given("material"):
            keys["material"] = material(USUAL_PLASTIC)
        plastic = keys["material"] if isinstance(keys["material"], Plastic) else material(USUAL_PLASTIC)
        keys.update({name: plastic for name in self.printed_alike if not self.given(name)})
        if not any(isinstance(each, Plastic) for each in self.made_of):
            cause = f"is printed, but no part is of a plastic. Use {', '.join(plastic_names())}."
            raise InputError(cause, "process")
        if len(self.printer.bed) != 3:
            raise InputError('takes three lengths, like ["220 mm", "220 mm", "250 mm"].', "printer.bed")
        if self.printer.layer_height > 0.8001 * self.printer.nozzle:
            raise InputError("is more than 0.8 nozzles, and such layers do not bond.", "printer.layer")

    def unused_by_process(self) -> dict[str, str]:
        return {} if self.printed else {"printer": 'without process = "printed"'}

    def process_defaults(self) -> dict[str, Any]:
        if not self.printed:
            return {}
        usual = {name: field.default for name, field in Printer.model_fields.items()}
        usual["layer"] = LENGTH.text(self.printer.layer_height)
        left_out = {f"printer.{name}": usual[name] for name in usual if name not in self.printer.model_fields_set}
        alike = {name: getattr(self, name).name for name in self.printed_alike}
        return {"printer": None, **self.printed_defaults, **alike, **left_out}

    def processed(self, parts: Iterable[Part], sheet: Worksheet) -> Iterable[Part]:
        if not self.printed:
            return parts
        rated = list(parts)
        sheet.heading("Printing")
        self.state_printer(sheet)
        return [each for part in rated for each in self._printed(part, sheet)]

    def state_process(self, parts: Iterable[Part], sheet: Worksheet) -> None:
        if printed := [part for part in parts if part.printing]:
            sheet.heading("Printing")
            mass = sum(part.quantity * part.filament_mass for part in printed)
            sheet.note("filament_mass", mass, MASS, source="solid walls and the infill, with no supports or brim")

    def rate_printed(self, part: Part, printing: Printing, sheet: Worksheet) -> None:
        """The checks under load that the same part in metal would not need."""

    def state_printer(self, sheet: Worksheet) -> None:
        printer, own = self.printer, sheet.of("printer")
        own.note("nozzle", printer.nozzle, LENGTH)
        own.note("layer", printer.layer_height, LENGTH)
        own.note("walls", printer.walls)
        own.note("infill", printer.infill)
        if "running_clearance" in printer.model_fields_set and not self.has_running_fit:
            sheet.warn("running_clearance", "printer.running_clearance is not applied: no running fit is selected.")
        if self.loaded:
            sheet.warn("printed_data", UNCERTAINTY)

    def _printed(self, part: Part, sheet: Worksheet) -> Iterator[Part]:
        """The part, and the nuts that it has gained."""
        from mdcad.sizing.printing.parts import adapted, laid_on_bed  # It loads every shape.

        printing = part.material and self.printing(part.material)
        if not printing or part.bought:
            yield part
            return
        own, nuts = sheet.of(part.name), list[Part]()
        if not self.allows_for_printer:
            part, *nuts = adapted(part, self.printer, self.runs_freely(part), own)
        laid = laid_on_bed(part, printing, own)
        if self.loaded:
            check_heat("air_temperature", self.air_temperature, printing.plastic, own)
            self.rate_printed(part, printing, sheet)
        yield from (laid, *nuts)


class Printable(Prints[Size]):
    """A kind that has a rating of its own for plastic."""

    allows_for_printer: ClassVar[bool] = True

    temperature: Annotated[Value, Measure(TEMPERATURE, ZERO_CELSIUS - 20, ZERO_CELSIUS + 150)] = key(
        "25 degC", "printed: of the air around the parts"
    )

    @property
    def air_temperature(self) -> float:
        return float(self.temperature or USUAL_AIR)

    def unused_by_process(self) -> dict[str, str]:
        if not self.printed:
            return dict.fromkeys(("printer", "temperature"), 'without process = "printed"')
        return {} if self.loaded else {"temperature": "without a load"}


class PrintedModel(Prints[Size]):
    """A kind that has no sound rating in plastic. It prints from a full size, and refuses a load."""

    # What cannot be rated, and why.
    unrated_in_plastic: ClassVar[str]

    process: Annotated[str, OneOf("machined", "printed")] = key(
        "machined", f"printed: a model that takes no load; the material is {USUAL_PLASTIC} when left out"
    )

    def settle_process(self) -> None:
        super().settle_process()
        if self.printed and self.loaded:
            cause = f"is printed, and under a load {self.unrated_in_plastic}."
            raise InputError(f"{cause} Leave the load out and give the sizes, to print it as a model.", "process")

    def state_printer(self, sheet: Worksheet) -> None:
        super().state_printer(sheet)
        use = "It is a model, or the start of a casting pattern, with no draft or shrinkage."
        sheet.warn("printed_model", f"{use} Put no load on it: {self.unrated_in_plastic}.")


def check_heat(name: str, temperature: float, plastic: Plastic, sheet: Worksheet) -> None:
    """As kelvins above freezing, which read as °C and give a ratio that means something."""
    sheet.limit(
        name,
        demand=max(temperature - ZERO_CELSIUS, 1),
        capacity=plastic.highest_temperature - ZERO_CELSIUS,
        dimension=TEMPERATURE_RISE,
        remedy=f"{plastic.name} softens above {TEMPERATURE.text(plastic.highest_temperature)}, and would be at "
        f"{TEMPERATURE.text(temperature)}. The check counts kelvins from 0 °C.",
    )
