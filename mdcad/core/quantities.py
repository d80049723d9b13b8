"""Reads a typed quantity into an SI float, and labels an SI float as a pint quantity.

pint's own parser evaluates expressions and misreads much of what engineers type, so the number and
each unit word are read separately, knowing which dimension is wanted.
"""

from __future__ import annotations

import itertools
import math
import numbers
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from mdcad.core.bounds import is_quantity
from mdcad.core.errors import InputError
from mdcad.core.numbers import split_number
from mdcad.core.unit_words import BASES, FAMILIES, IMPERIAL_GALLON, US_GALLON, Powers, Unit, units_spelled
from mdcad.core.units import (
    FOOT,
    HOUR,
    INCH,
    MODULE,
    PER_LENGTH,
    PITCH,
    SPEED,
    TEMPERATURE,
    WATER,
    ZEROS,
    Amount,
    Dimension,
)

if TYPE_CHECKING:
    import pint

# In SI. No machine element comes near either, and between them no formula overflows.
LARGEST, SMALLEST = 1e13, 1e-13
Words = Sequence[tuple[str, float]]

_WORD = re.compile(
    r"([^\W\d_²³⁴¹]+(?:_[^\W\d_]+)*|°[CFKRcf]?|[%‰\"″'′])(?: ?(?:\^|\*\*) ?\(?(-?\d(?:\.5)?)\)?|(-?\d))?"
)
_JOINER = re.compile(r" ?(/|per\b|[*·⋅×.-]|x )? ?")
_SIGNS = str.maketrans({"²": "2", "³": "3", "⁴": "4", "¹": "1", "⁻": "-", "℃": "°C", "℉": "°F", "”": '"', "“": '"'})
_GALLON = r"[ ._]*gal(?:lon)?s?\b"
# Units of several words, in the order in which they are put into one.
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), word)
    for pattern, word in (
        (r"^1 ?/", "/"),
        (r"/ ?\((.*)\)$", r"/\1"),
        (r"^(?:''|′′)$", "in"),
        (r"^r\.p\.m$", "rpm"),
        (r"^h\.p$", "hp"),
        (r"/(k?g|m2|m\^2)([kc])$", r"/\1/\2"),
        (r"\b(?:deg(?:rees?)?|grad)\.? ?(c|f|k)(?:elsius|entigrade|ahrenheit|elvin)?\b|° ([cf])\b", r"deg\1\2"),
        (r"\b(us|imp|uk)(?:erial)? ?gp([mhd])\b", r"\1gal/\2."),
        (r"/m\.$", "/min"),
        (rf"\bu\.?s{_GALLON}|\bgal(?:lon)?s?[ _]?\(?us\b\)?", "usgal"),
        (rf"\b(?:imp(?:erial)?|uk){_GALLON}|\bgal(?:lon)?s?[ _]?\(?(?:imp|uk)\b\)?", "impgal"),
        (r"\bmetric tons?\b", "tonne"),
        (r"\b(short|long) tons?\b", r"\1_ton"),
        (r"\bcu(?:bic)?\.? ([a-z]+)\b", r"\g<1>3"),
        (r"\bsq(?:uare)?\.? ([a-z]+)\b", r"\g<1>2"),
        (r"\.$", ""),
    )
]
_GALLONS = 'a US gallon of {us:.4g} L or an imperial one of {uk:.4g} L. Write "US {word}" or "imperial {word}"'
_AMBIGUOUS = {
    **dict.fromkeys(
        ("ton", "tons"), 'a metric ton of 1000 kg, a short one of 907 or a long one of 1016. Write "t" or "short ton"'
    ),
    **{
        word: _GALLONS.format(us=1e3 * US_GALLON, uk=1e3 * IMPERIAL_GALLON, word=word)
        for word in ("gal", "gallon", "gallons", "gpm", "gph", "gpd")
    },
    "Mm": 'millimeters or megameters. Write "mm"',
}
# A size that is sold by its count to the inch.
_TO_THE_INCH = {PITCH: ("tpi", "threads/in"), MODULE: ("dp", "p"), PER_LENGTH: ("", "dp", "p", "tpi", "teeth/in")}
# Where these are used a comma only ever groups thousands. Inches and horsepower are used elsewhere too.
_US_ONLY = re.compile(r"(?i)(?:lb|pound|k?psi|ft|feet|foot|in[ .*·-]*lb|u\.?s\.? ?g|imp|uk ?g|btu|cu ft)")
_FEET_AND_INCHES = re.compile(r"(?i)(?:'|′|ft\.?|feet|foot)[ -]*(\d.*)")
_TURN = FAMILIES["angle"]["rev"]
# What is often stated for one turn, as a screw's pitch is.
_PER_TURN = ("m", "m**3", "J")


def read_quantity(value: object, dimension: Dimension) -> float:
    """The SI value of a string such as `"1 3/8 in"`, or of a pint quantity of any registry."""
    if isinstance(value, Amount):
        assert value.dimension.si == dimension.si
        result: float | None = value.value
    elif is_quantity(value):
        if not isinstance(value.magnitude, numbers.Real):
            raise InputError("takes one value, not an array.")
        result = _from_pint(value, dimension)
        if result is None:
            raise InputError(f'"{value}" is no {dimension.name}. Write it like "{dimension.example}".')
    elif isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        raise InputError(f'takes a value like "{dimension.example}", not {_described(value)}.')
    else:
        result = _read_text(str(value), dimension)
    assert result is not None
    if not math.isfinite(result):
        raise InputError(f'"{value}" is not finite.')
    if abs(result) > LARGEST or 0 < abs(result) < SMALLEST:
        raise InputError(f'"{value}" is far outside the range of any machine.')
    return result


def labeled(value: float, dimension: Dimension) -> pint.Quantity[float]:
    """An SI value as a quantity of pint's application registry, in the unit of `result.json`."""
    import pint

    return pint.get_application_registry().Quantity(dimension.shown(value), dimension.metric)


def _described(value: object) -> str:
    names = {bool: str(value).lower(), list: "a list", dict: "a table", type(None): "nothing"}
    return names.get(type(value), f"a {type(value).__name__}")


@lru_cache(maxsize=1024)
def _read_text(text: str, dimension: Dimension) -> float:
    bare = re.sub(r"^\s*[Øø⌀∅Φφ](?=\s*[\d.])", "", text) if dimension.si == "m" else text
    number, unit = split_number(bare, lambda unit: bool(_US_ONLY.match(unit)))
    if number and unit.lower() in _TO_THE_INCH.get(dimension, ()):
        return number / INCH if dimension is PER_LENGTH else INCH / number
    if not unit:
        if dimension.si and dimension is not PER_LENGTH:
            example_unit = dimension.example.partition(" ")[2]
            raise InputError(f'"{text}" has no unit. Write it as "{text.strip()} {example_unit}".')
        return number
    if dimension.si == "m" and number == int(number) and (rest := _FEET_AND_INCHES.fullmatch(unit)):
        inches, mark = split_number(rest[1])
        if inches < 12 and (not mark or _scale(mark, dimension) == (INCH, 0.0)):
            return math.copysign(abs(number) * FOOT + inches * INCH, number)
    if scale := _scale(unit, dimension):
        return number * scale[0] + scale[1]
    words = _unit_words(unit)
    if words is None:
        raise InputError(f'"{text}" is not one number and one unit. Write it like "{dimension.example}".')
    if question := _question(words, dimension):
        raise InputError(f'"{text}" {question}')
    raise InputError(f'"{text}": "{unit}" is no unit of {dimension.name}. Write it like "{dimension.example}".')


def _question(words: Words, dimension: Dimension) -> str:
    for word, _ in words:
        if meanings := _AMBIGUOUS.get(word) or _AMBIGUOUS.get(word.lower()):
            return f'is ambiguous: "{word}" could mean {meanings}.'
        if word == "mPa" and dimension.si != "Pa*s":
            return 'is in millipascals, of which a billion make one MPa. Did you mean "MPa"?'
    return ""


@lru_cache(maxsize=1024)
def _scale(unit: str, dimension: Dimension) -> tuple[float, float] | None:
    """The SI value of one of the unit, and of its zero. None if it is no unit of that dimension."""
    words = _unit_words(unit)
    if words is None or _question(words, dimension):
        return None
    if dimension is WATER and (flow := _size(words, "m**3/s")):
        return flow * 24 * HOUR, 0.0
    if dimension.si in _PER_TURN and words[-1][1] == -1 and _TURN in units_spelled(words[-1][0], "rad"):
        words = words[:-1]
    if dimension is TEMPERATURE and len(words) == 1:
        for each in units_spelled(words[0][0], "K"):
            if words[0][1] == 1 and each.powers == _powers("K"):
                return each.size, ZEROS.get(each.name, 0.0)
    size = _size(words, dimension.si)
    return (size / _own(dimension.si)[0], 0.0) if size else None


def _unit_words(unit: str) -> list[tuple[str, float]] | None:
    """Each word of a unit with its power: `N/mm2` is N to the 1 and mm to the -2."""
    unit = unit.translate(_SIGNS).rstrip(".")
    for pattern, replacement in _PHRASES:
        unit = pattern.sub(replacement, unit)
    words: list[tuple[str, float]] = []
    position, sign = 0, 1
    while position < len(unit):
        joiner = _JOINER.match(unit, position)
        assert joiner is not None  # It matches the empty text.
        if joiner[1] in ("/", "per"):
            sign = -1
        word = _WORD.match(unit, joiner.end())
        if word is None or len(words) == 6:
            return None
        words.append((word[1], sign * float(word[2] or word[3] or 1)))
        position = word.end()
    return words or None


def _size(words: Words, si: str) -> float | None:
    """By the first reading of the words that has the dimension."""
    for reading in itertools.product(*(units_spelled(word, si) for word, _ in words)):
        size, powers = _product(reading, [power for _, power in words])
        if (fitted := _fitted(size, powers, si)) is not None:
            return fitted
    return None


def _product(units: Sequence[Unit], exponents: Sequence[float]) -> tuple[float, Powers]:
    pairs = list(zip(units, exponents, strict=True))
    powers = tuple(sum(unit.powers[base] * exponent for unit, exponent in pairs) for base in range(len(BASES)))
    return math.prod(unit.size**exponent for unit, exponent in pairs), powers


def _fitted(size: float, powers: Powers, si: str) -> float | None:
    """The radian counts as a base, which tells 10 Hz from 10 rad/s."""
    wanted = _powers(si)
    if si == SPEED.si and powers == _powers("1/s"):
        return size * math.tau
    # A script's power / speed is a torque, though it comes per radian.
    return size if powers == wanted or (any(wanted) and not wanted[-1] and powers[:-1] == wanted[:-1]) else None


@cache
def _own(si: str) -> tuple[float, Powers]:
    """Of a dimension's own unit. That of a catalog's column need not be coherent."""
    words = _unit_words(si) or []
    return _product([next(units_spelled(word, "any")) for word, _ in words], [power for _, power in words])


def _powers(si: str) -> Powers:
    return _own(si)[1]


def _from_pint(quantity: Any, dimension: Dimension) -> float | None:
    """None when the dimension is wrong."""
    import pint

    try:
        if dimension is not TEMPERATURE and dimension.si == "K":
            quantity = quantity - type(quantity)(0, quantity.units)  # A rise of 30 °C is 30 K.
        root = quantity.to_root_units()
    except (pint.PintError, OverflowError):
        return None
    found = dict(root.unit_items())
    grams = found.pop("gram", 0)
    if found.keys() - set(BASES):
        return None
    size, powers = float(root.magnitude) / 1e3**grams, tuple((found | {"kilogram": grams}).get(b, 0) for b in BASES)
    if dimension is WATER and powers == _powers("m**3/s"):
        return size * 24 * HOUR
    if dimension.si in _PER_TURN and dict(quantity.unit_items()).get("turn") == -1 and len(quantity.unit_items()) == 2:
        size *= math.tau
    fitted = _fitted(size, powers, dimension.si)
    return None if fitted is None else fitted / _own(dimension.si)[0]
