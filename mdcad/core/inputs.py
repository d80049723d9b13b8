"""The types of design-file keys, and the table that holds them. Each reads its value into SI."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Annotated, Any, get_args, get_origin

import pydantic
from pydantic.fields import FieldInfo
from pydantic_core import core_schema

from mdcad.core import units
from mdcad.core.bounds import refuse_unbounded
from mdcad.core.doubts import doubt
from mdcad.core.errors import InputError
from mdcad.core.quantities import read_quantity
from mdcad.core.spelling import american, known_as, suggest
from mdcad.core.units import NUMBER, Amount, Dimension


class Reader:
    """Annotates a key with how it is read. `explain` prints `accepts`."""

    accepts = ""

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.validate)

    def validate(self, value: Any) -> Any:
        """Reads it inside pydantic."""
        try:
            return self.read(value)
        except InputError as error:
            raise _Refusal(error) from None


class _Refusal(ValueError):
    """Carries an InputError through pydantic, which adds the path of the key."""


@dataclass(frozen=True)
class Measure(Reader):
    """A quantity: above zero, unless `least` (in SI) says how low it may go.

    `marks` are what the trade writes behind a plain number, such as the T of 20T.
    """

    dimension: Dimension = NUMBER
    least: float | None = None
    most: float = float("inf")
    whole: bool = False
    marks: tuple[str, ...] = ()

    @property
    def accepts(self) -> str:  # type: ignore[override]
        name = "whole number" if self.whole else self.dimension.name
        return ", ".join(filter(None, (name, self.range)))

    def read(self, value: Any) -> float:
        bare = value
        if self.marks and isinstance(value, str):
            bare = re.sub(rf"(?i)(?<=\d) ?(?:{'|'.join(self.marks)})$", "", value.strip())
        number = read_quantity(bare, self.dimension)
        if self.whole and number != int(number):
            raise InputError(f'"{value}" is not a whole number.')
        if not self.holds(number):
            other = doubt(value) if isinstance(value, str) else ""
            raise InputError(f'"{value}" must be {self.range or "above zero"}. {other}'.strip())
        return int(number) if self.whole else number

    def holds(self, number: float) -> bool:
        slack = 1e-9 * abs(number)
        return (number > 0 if self.least is None else number + slack >= self.least) and number - slack <= self.most

    @property
    def range(self) -> str:
        text = self.dimension.text
        if self.most != float("inf"):
            start = "above zero and up" if self.least is None else f"from {text(self.least)}"
            return f"{start} to {text(self.most)}"
        return "" if self.least in (None, -float("inf")) else f"at least {text(self.least or 0)}"


class SpeedRatio(Reader):
    accepts = 'number, or "3:1"'

    def read(self, value: Any) -> float:
        terms = re.split(r":| to ", value, maxsplit=1) if isinstance(value, str) else [value]
        first, *second = (Measure().read(term) for term in terms)
        return first / second[0] if second else first


class YesNo(Reader):
    accepts = "true or false"

    def read(self, value: Any) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "yes", "false", "no"):
            raise InputError(f'"{value}" is neither true nor false.')
        return word in ("true", "yes")


class Text(Reader):
    accepts = "text"

    def read(self, value: Any) -> str:
        if isinstance(value, dict | list):
            raise InputError("takes a text in quotes.")
        return str(value)


class OneOf(Reader):
    """One of a few words, in any letter case. `aliases` are the trade's other names for them."""

    def __init__(self, *words: str, aliases: Mapping[str, str] | None = None) -> None:
        self.words = words
        self.accepts = ", ".join(f'"{word}"' for word in words)
        known = {**{word: word for word in words}, **(aliases or {})}
        self._known = {folded(name): word for name, word in known.items()}

    def read(self, value: Any) -> str:
        for name in (folded(value), folded(american(str(value)))):
            if name in self._known:
                return self._known[name]
        raise InputError(f'"{value}" is not one of {self.accepts}.')


def folded(name: object) -> str:
    """A name without its letter case, spaces and hyphens, and in one form of Unicode."""
    return _folded(str(name))


@lru_cache(maxsize=2048)
def _folded(name: str) -> str:
    return re.sub(r"[\s_#-]+", "", unicodedata.normalize("NFKC", name)).casefold()


def tooth_count(least: int, most: int) -> Measure:
    return Measure(least=least, most=most, whole=True, marks=("T", "teeth"))


def signed(dimension: Dimension) -> Measure:
    return Measure(dimension, least=-float("inf"))


# A caller passes a string or a pint quantity where the element then holds a float.
if TYPE_CHECKING:
    Value = Any
else:
    Value = float

Number = Annotated[Value, Measure()]
Ratio = Annotated[Value, SpeedRatio()]
Multiplier = Annotated[Value, Measure(least=1, most=100)]
Reliability = Annotated[Value, Measure(least=0.5, most=0.9999)]
Flag = Annotated[bool, YesNo()]
Length = Annotated[Value, Measure(units.LENGTH)]
Position = Annotated[Value, signed(units.LENGTH)]
Angle = Annotated[Value, Measure(units.ANGLE)]
Force = Annotated[Value, Measure(units.FORCE)]
SignedForce = Annotated[Value, signed(units.FORCE)]
Torque = Annotated[Value, Measure(units.TORQUE)]
SignedTorque = Annotated[Value, signed(units.TORQUE)]
Stress = Annotated[Value, Measure(units.STRESS)]
Power = Annotated[Value, Measure(units.POWER)]
Speed = Annotated[Value, Measure(units.SPEED)]
Velocity = Annotated[Value, Measure(units.VELOCITY)]
Time = Annotated[Value, Measure(units.TIME)]
Mass = Annotated[Value, Measure(units.MASS)]


def key(default: Any = ..., description: str = "", longest: int | None = None) -> Any:
    """Declares a key. A default is written as a user would type it. `longest` limits a list."""
    return pydantic.Field(default, description=description, max_length=longest)


class Inputs(pydantic.BaseModel):
    """A table of keys. Bad input raises InputError, with the key and the cause."""

    model_config = pydantic.ConfigDict(extra="forbid", frozen=True, validate_default=True, defer_build=True)

    @pydantic.model_validator(mode="before")
    @classmethod
    def _respelled(cls, keys: Any) -> Any:
        try:
            return cls.spelled(keys) if isinstance(keys, dict) else keys
        except InputError as error:
            raise _Refusal(error) from None

    @classmethod
    def spelled(cls, keys: Mapping[str, Any]) -> dict[str, Any]:
        """With `center_distance` for `centre_distance`."""
        found, known = {}, cls.model_fields
        if keys.keys() <= known.keys():
            return dict(keys)
        for name, value in keys.items():
            if (own := known_as(name, known)) != name and own in keys:
                raise InputError(f'is given twice, as "{own}" and "{name}". Keep one.', own)
            found[own] = value
        return found

    @classmethod
    def shown_keys(cls) -> dict[str, FieldInfo]:
        """Those that a reference page or a form offers."""
        return dict(cls.model_fields)

    @classmethod
    def inner_keys(cls, name: str) -> dict[str, dict[str, FieldInfo]]:
        """What a form offers within a key that takes plain tables: by their `kind`, or under "" if they have none."""
        return {}

    @classmethod
    def listed_by(cls) -> str:
        """The command that lists its keys, if there is one."""
        return ""

    if not TYPE_CHECKING:

        def __init__(self, /, **keys: Any) -> None:
            refuse_unbounded(keys)
            try:
                super().__init__(**{name: value for name, value in keys.items() if value is not None})
            except pydantic.ValidationError as error:
                raise _first_error(type(self), error) from None

        # Tells pydantic to validate a nested table itself, so that an error keeps its whole path.
        __init__.__pydantic_base_init__ = True


def nested_table(annotation: Any) -> type[Inputs] | None:
    """The table type inside an annotation such as `list[Load] | None`."""
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        return annotation
    return next(filter(None, map(nested_table, get_args(annotation))), None)


# What is left of a force that should be zero, such as the level share of one that points straight up.
ROUNDING_NOISE = 1e-9


def in_si(table: type[Inputs], keys: Mapping[str, Any]) -> dict[str, Any]:
    """Marks each bare number among the keys as the SI value of its key's dimension."""

    def marked(value: Any, dimension: Dimension, inner: type[Inputs] | None) -> Any:
        if isinstance(value, list | tuple):
            return [marked(each, dimension, inner) for each in value]
        if inner and isinstance(value, Mapping):
            return in_si(inner, value)
        if dimension.si and isinstance(value, int | float):
            return Amount(float(value) if abs(value) > ROUNDING_NOISE else 0.0, dimension)
        return value

    return {name: marked(value, *_takes(table, name)) for name, value in keys.items()}


@cache
def _takes(table: type[Inputs], name: str) -> tuple[Dimension, type[Inputs] | None]:
    def dimensions(annotation: Any) -> Iterator[Dimension]:
        if isinstance(annotation, Reader) and hasattr(annotation, "dimension"):
            yield annotation.dimension
        for inner in get_args(annotation):
            yield from dimensions(inner)

    field = table.model_fields[name]
    found = (dimension for each in (*field.metadata, field.annotation) for dimension in dimensions(each))
    return next(found, NUMBER), nested_table(field.annotation)


@cache
def measure_of(table: type[Inputs], name: str) -> Measure | None:
    """How a key is read, if it takes one quantity."""
    field = table.model_fields[name]
    found = [*field.metadata, *(each for option in get_args(field.annotation) for each in get_args(option))]
    return (
        next((each for each in found if isinstance(each, Measure)), None)
        if get_origin(field.annotation) is not list
        else None
    )


def _first_error(table: type[Inputs], errors: pydantic.ValidationError) -> InputError:
    # A misspelled key also shows as a missing one, and the misspelling is the cause.
    error = min(errors.errors(), key=lambda error: error["type"] != "extra_forbidden")
    path = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"])[1:]
    *parents, name = [part for part in error["loc"] if isinstance(part, str)] or [""]
    for parent in parents:
        table = nested_table(table.model_fields[parent].annotation) or table
    if isinstance(refusal := error.get("ctx", {}).get("error"), _Refusal):
        inner: InputError = refusal.args[0]
        return InputError(inner.cause, ".".join(filter(None, (path, inner.key))))
    match error["type"]:
        case "extra_forbidden":
            return InputError(f"unknown key. {suggest(name, table.model_fields, table.listed_by())}", path)
        case "missing":
            return InputError(f"is missing: {table.model_fields[name].description}.", path)
        case "too_long":
            return InputError(f"has more than {error['ctx']['max_length']} items, which is the limit.", path)
        case "list_type" | "tuple_type":
            return InputError("takes a list, in square brackets.", path)
        case "model_type" | "dict_type":
            return InputError("takes a table of keys, in braces.", path)
    return InputError(f"{error['msg'].lower()}.", path)
