"""Materials: a catalog name, or an inline table of properties."""

from __future__ import annotations

import dataclasses
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from mdcad.core.catalogs import catalog, catalog_cache
from mdcad.core.errors import InputError
from mdcad.core.inputs import Inputs, Measure, OneOf, Reader, Stress, Text, Value, folded, key
from mdcad.core.records import Source
from mdcad.core.spelling import american, suggest
from mdcad.core.units import DENSITY

FAMILIES = ("steel", "gray_iron", "ductile_iron", "bronze", "aluminum", "other")
PLASTIC_PROPERTIES = ("density", "elastic_modulus", "poisson_ratio", "ultimate_strength")
# Of keys, and of the small bought parts whose mass alone counts.
KEY_STEEL = "AISI 1018 CD"
TREATMENTS = ("through_hardened", "induction_hardened", "carburized", "nitrided")


@dataclass(frozen=True)
class Material:
    """Properties in SI; `hardness` is Brinell. A brittle material has no yield strength.

    A steel's `condition` says how it weakens in thick sections, and `section_source` that it has. A `usual` one is
    mdcad's choice and not the user's. `known_as` is the trade name under which it was asked for.
    """

    name: str
    family: str
    density: float
    elastic_modulus: float
    poisson_ratio: float
    shear_modulus: float
    ultimate_strength: float | None = None
    yield_strength: float | None = None
    hardness: float | None = None
    treatment: str | None = None
    bending_strength: float | None = None
    contact_strength: float | None = None
    source: str = ""
    status: str = ""
    condition: str | None = dataclasses.field(default=None, kw_only=True)
    section_source: Source | None = dataclasses.field(default=None, kw_only=True, compare=False)
    usual: bool = dataclasses.field(default=False, kw_only=True, compare=False)
    known_as: str = dataclasses.field(default="", kw_only=True, compare=False)

    @property
    def label(self) -> str:
        """For drawings and lists, from which a workshop orders."""
        return f"{self.known_as} (as {self.name})" if self.known_as else self.name

    def needs(self, name: str) -> float:
        """A property that the calculation cannot do without."""
        value = getattr(self, name)
        if value is None and self.family == "sheet":
            cause = f'"{self.name}" is only cut, and has no rating. Leave the load out and give the sizes'
            raise InputError(f"{cause}, or give its strengths in a table of properties.", "material")
        if value is None:
            raise InputError(f'"{self.name}" has no {name}, which this calculation needs.', "material")
        return value

    @property
    def static_strength(self) -> float:
        """The stress at which it yields, or breaks if it is brittle."""
        return self.needs("ultimate_strength" if self.family == "gray_iron" else "yield_strength")


@dataclass(frozen=True, kw_only=True)
class Plastic(Material):
    """As printed. Its ultimate strength is along the layers, and `wear_coefficient` in 1e-6 mm³ per N·m."""

    layer_strength: float
    highest_temperature: float
    fatigue_ratio: float
    wear_coefficient: float

    @property
    def static_strength(self) -> float:
        return self.needs("ultimate_strength")


def plastic_names() -> list[str]:
    return [row.name for row in catalog("plastics").rows]


class Properties(Inputs):
    """An inline material. What it leaves out comes from `base`, or for a steel from any steel."""

    name: Annotated[str, Text()] | None = key(None, "the name on drawings and in the parts list")
    base: Any = key(None, "a catalog material that supplies the properties not given here")
    family: Annotated[str, OneOf(*FAMILIES)] | None = key(None, "steel when left out")
    density: Annotated[Value, Measure(DENSITY)] | None = key(None, "mass per volume")
    elastic_modulus: Stress | None = key(None, "Young's modulus")
    poisson_ratio: Annotated[Value, Measure(most=0.5)] | None = key(None, "Poisson's ratio")
    shear_modulus: Stress | None = key(None, "from the two above when left out")
    ultimate_strength: Stress | None = key(None, "tensile strength")
    yield_strength: Stress | None = key(None, "tensile yield strength")
    hardness: Annotated[Value, Measure(most=750, marks=("HB", "HBW", "BHN"))] | None = key(
        None, "Brinell; of the core when case-hardened"
    )
    treatment: Annotated[str, OneOf(*TREATMENTS)] | None = key(None, "of a steel's gear teeth")
    bending_strength: Stress | None = key(None, "AGMA allowable bending stress number")
    contact_strength: Stress | None = key(None, "AGMA allowable contact stress number")


def material(name: object) -> Material:
    """A catalog material, also by a trade name. The standard's prefix may be left out: `1045 CD`."""
    return _named(str(name))


@catalog_cache
def _named(name: str) -> Material:
    spelled = folded(american(name))
    bare = re.sub(r"^(?:aisi|sae|astm|en(?=\D)|din|uns)|steel$", "", spelled)
    if found := _by_name().get(folded(name)) or _by_name().get(spelled) or _by_name().get(bare):
        return found
    names = {folded(row.name): (row.name, row.rated_as) for row in catalog("material_names").rows}
    if re.fullmatch(r"c?10\d\d", bare) and folded(f"{bare[-4:]} HR") in _by_name():
        names[bare] = (bare[-4:], f"{bare[-4:]} HR")
    if trade := names.get(spelled) or names.get(bare):
        return dataclasses.replace(material(trade[1]), known_as=trade[0])
    if sheet := _sheets().get(spelled):
        return sheet
    known = [
        *(found.name for found in (*_catalog_materials(), *_sheets().values())),
        *(known for known, _ in names.values()),
    ]
    hint = suggest(name, known, "mdcad catalog materials")
    others = "" if "nearest" in hint else " `mdcad catalog material_names` has their trade names."
    raise InputError(f'"{name}" is not in the catalog. {hint}{others} Any other can be given as a table of properties.')


def usual(name: str) -> Material:
    """As mdcad's own choice, which gives way to what is sold in the size."""
    return dataclasses.replace(material(name), usual=True)


class MaterialReader(Reader):
    accepts = "a name from the materials catalog, or a table of properties"
    table = Properties

    @property
    def words(self) -> tuple[str, ...]:
        return tuple(each.name for each in dict.fromkeys((*_catalog_materials(), *_sheets().values())))

    def read(self, value: Any) -> Material:
        if isinstance(value, Material):
            return value
        return _inline(Properties(**value)) if isinstance(value, dict) else material(value)


if TYPE_CHECKING:
    MaterialKey = Any
else:
    MaterialKey = Annotated[Material, MaterialReader()]


@catalog_cache
def _catalog_materials() -> list[Material]:
    table, printed = catalog("materials"), catalog("plastics")
    found = [Material(**vars(row), source=table.source_of(row)) for row in table.rows]
    for row in printed.rows:
        shear = row.elastic_modulus / (2 + 2 * row.poisson_ratio)
        found.append(Plastic(**vars(row), family="plastic", shear_modulus=shear, source=printed.source_of(row)))
    return found


@catalog_cache
def _sheets() -> dict[str, Material]:
    """By each of their names. They have no strengths."""
    table, found = catalog("sheets"), dict[str, Material]()
    for row in table.rows:
        moduli = row.elastic_modulus, row.poisson_ratio, row.elastic_modulus / (2 + 2 * row.poisson_ratio)
        sheet = Material(row.name, "sheet", row.density, *moduli, source=table.source_of(row), status=table.status)
        found |= {folded(name): sheet for name in (row.name, *(row.names or "").split())}
    return found


def as_sheet(plastic: Material) -> Material | None:
    """The same plastic as it is sold to be cut, where it is."""
    return _sheets().get(folded(f"{plastic.name} sheet"))


@catalog_cache
def _by_name() -> dict[str, Material]:
    names = ((name, found) for found in _catalog_materials() for name in (found.name, found.name.partition(" ")[2]))
    return {folded(name): found for name, found in reversed(list(names)) if name}


def _inline(properties: Properties) -> Material:
    given = {name: value for name, value in properties if value is not None and name not in ("base", "name")}
    if properties.base is not None:
        base = material(properties.base)
        for name in sorted(given.keys() - PLASTIC_PROPERTIES) if isinstance(base, Plastic) else ():
            raise InputError(f"has no effect on a plastic, which takes {', '.join(PLASTIC_PROPERTIES)}.", name)
        # Strengths that are given are taken to be those of the section in hand.
        condition = None if given.keys() & {"ultimate_strength", "yield_strength", "hardness"} else base.condition
        base = dataclasses.replace(
            base, name=f"{base.known_as or base.name}, modified", condition=condition, known_as=""
        )
    else:
        family = properties.family or "steel"
        for name in () if family == "steel" else ("density", "elastic_modulus", "poisson_ratio"):
            if name not in given:
                raise InputError("is missing. Give it, or name a catalog material as base.", name)
        steel = material("AISI 1045 CD")
        name = f"{family.replace('_', ' ')} as specified"
        base = Material(name, family, steel.density, steel.elastic_modulus, steel.poisson_ratio, steel.shear_modulus)
    found = dataclasses.replace(base, **given, name=properties.name or base.name)
    if "shear_modulus" not in given and given.keys() & {"elastic_modulus", "poisson_ratio"}:
        found = dataclasses.replace(found, shear_modulus=found.elastic_modulus / (2 + 2 * found.poisson_ratio))
    if found.yield_strength and found.ultimate_strength and found.yield_strength > found.ultimate_strength:
        raise InputError("is above the ultimate strength.", "yield_strength")
    return found
