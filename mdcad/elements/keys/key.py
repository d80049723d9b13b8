"""The kind `key`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Annotated

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import Length, Multiplier, OneOf, key
from mdcad.core.materials import KEY_STEEL, MaterialKey
from mdcad.core.records import ForMetal
from mdcad.core.units import LENGTH
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR, rate_key
from mdcad.elements.keys.stock import KeyStandard, KeyStock, has_key, key_stock, standard_for, stock_of
from mdcad.mechanics import rotation
from mdcad.parts.part import Part
from mdcad.sizing.duty import Rotating
from mdcad.sizing.printing import derated


class Key(derated.Derated[KeyStock], Rotating[KeyStock]):
    """A parallel key between a shaft and a hub."""

    methods = (
        "Shear across the key and crushing of its sides, after Shigley's Mechanical Engineering Design.",
        "Sections and lengths of DIN 6885-1; inch sections of ANSI B17.1, in lengths of 1/8 or 1/4 in.",
        derated.METHOD,
    )
    limits = (
        "Shafts of 6 to 230 mm, or 5/16 to 9 in.",
        "A key longer than 1.5 shaft diameters gets a warning.",
    )
    not_checked = ("Fatigue and fretting under a reversing torque.", "The keyway's weakening of the shaft.")
    headline = ("torque", "shaft_depth", "hub_depth")
    heeds = ("stock",)
    sizes = ("length", "width", "height")

    shaft_diameter: Length = key(..., "the diameter of the shaft")
    length: Length | None = key(None, "overall; selected when left out")
    width: Length | None = key(None, "of a standard section; from the shaft when left out")
    height: Length | None = key(None, "of a standard section; from the shaft when left out")
    standard: KeyStandard | None = key(None, "inch for a shaft in sixteenths of an inch, otherwise metric")
    ends: Annotated[str, OneOf("round", "square")] = key("round", "DIN 6885 form A or form B")
    material: MaterialKey = key(KEY_STEEL, "of the key")
    shaft_material: MaterialKey | None = key(None, "checked for crushing when given")
    hub_material: MaterialKey | None = key(None, "checked for crushing when given")
    safety_factor: Multiplier = key(KEY_SAFETY_FACTOR, "the least that is accepted, on yield")

    def vet(self) -> None:
        super().vet()
        if not self.loaded and self.length is None:
            raise InputError("is missing. Give a torque or a power, or a length to build the key unrated.", "torque")

    def unused(self) -> dict[str, str]:
        return super().unused() | self.only_under_load("speed", "shaft_material", "hub_material")

    def implied(self) -> dict[str, object]:
        return {"standard": standard_for(self.shaft_diameter, self.stock)}

    def candidates(self) -> Iterable[KeyStock]:
        stock = self._section()
        if self.length and self.ends == "round" and self.length <= 1.05 * stock.width:
            raise InputError(f"leaves no side between the round ends of a {LENGTH.text(stock.width)} key.", "length")
        return [
            stock.cut_to(length, self.ends == "round") for length in ([self.length] if self.length else stock.lengths)
        ]

    def rate(self, size: KeyStock, sheet: Worksheet) -> Iterable[Part]:
        self.state_duty(sheet)
        sheet.heading("Size")
        sheet.cite(size.catalog)
        for name, symbol in (
            ("width", "b"),
            ("height", "h"),
            ("length", "l"),
            ("shaft_depth", "t_1"),
            ("hub_depth", "t_2"),
        ):
            sheet.note(name, getattr(size, name), LENGTH, symbol, "given" if self.given(name) else size.catalog.title)
        if self.wishes().get("stock") == "inch" and size.standard == "metric" and not self.standard:
            open_choice = has_key(self.shaft_diameter, "inch") and not (self.width or self.height)
            other = ' Or give standard = "inch".' * open_choice
            sheet.warn("metric_shaft", f"The shaft is no inch size, so its key is metric.{other}")
        if size.length > 1.5 * self.shaft_diameter:
            sheet.warn("long_key", "The key is longer than 1.5 shaft diameters, so its load is not evenly spread.")
        if self.loaded:
            sheet.heading("Strength")
            torque = sheet.step(rotation.design_torque, self.service_factor, self.input_torque)
            neighbors = [each for each in (self.shaft_material, self.hub_material) if each]
            sheet.cite(*neighbors)
            remedy = ForMetal("Use a larger shaft or a stronger steel.")
            rate_key(size, torque, self.shaft_diameter, self.material, neighbors, sheet, self.safety_factor, remedy)
        return [Part("key", size.shape, self.material)]

    def _section(self) -> KeyStock:
        standard = self.standard or standard_for(self.shaft_diameter, self.stock)
        usual = key_stock(self.shaft_diameter, standard, "shaft_diameter")
        given = {name: size for name in ("width", "height") if (size := getattr(self, name))}
        rows = [row for row in catalog(f"keys_{standard}").rows if row.width < 0.5 * self.shaft_diameter]
        for stock in (usual, *(stock_of(row, self.shaft_diameter, standard) for row in rows)):
            if all(abs(getattr(stock, name) - size) < 2e-5 for name, size in given.items()):
                return stock
        section = f"{LENGTH.text(usual.width)} by {LENGTH.text(usual.height)}"
        raise InputError(
            f"matches no {standard} key that this shaft can take. Its own is {section}.", next(iter(given))
        )
