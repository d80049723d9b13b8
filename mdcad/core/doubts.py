"""Finds typed values that are read one way, and that some users mean another way."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from mdcad.core.numbers import plain
from mdcad.core.unit_words import IMPERIAL_GALLON, US_GALLON
from mdcad.core.units import figures

_POINT = re.compile(r"[-+Øø⌀]? ?([1-9]\d{0,2})\.(\d{3})(?![\d.,]|[eE][-+]?\d) ?(.*)")
# Much of the world groups thousands with a point. These are the units in which it states thousands, with the most
# that it would mean. Nobody means 1375 inches, or 1500 kW.
_THOUSANDS = (
    (r"mm\b(?!/)|millimet", 1e4),
    (
        r"(?:da)?n(?:[ .*·-]?[cm]?m)?\b(?!/mm[2²^])|newton|k?g[fs]?\b|kp\b|kilo(?:s|grams?)?\b|w\b|watt|j\b|joule|pa\b",
        1e6,
    ),
    (r"h\b|hrs?\b|hour|std\b|l\b|lt|lp[hd]|lit", 1e6),
    (r"rpm|upm|(?:1|u|r|rev|tr|giri) ?/ ?min|min(?:-1|⁻¹|\^)", 1e5),
    (r"mpa\b(?![ .*·])|n/mm[2²^]", 3e5),
)
# Meters come in thousands only here.
_HIGH = ("altitude",)
_US_MEASURE = re.compile(r"(?i)(?<![a-z_.] )(?<![a-z_.])(gals|pints?|quarts?)\b(?![ _]?\(?(?:us|uk|imp))")


def doubts(value: Any, path: str = "") -> Iterator[str]:
    """A sentence for each text within the keys as typed."""
    if isinstance(value, Mapping):
        for name, inner in value.items():
            yield from doubts(inner, f"{path}.{name}" if path else str(name))
    elif isinstance(value, list | tuple):
        for number, inner in enumerate(value, 1):
            yield from doubts(inner, f"{path}[{number}]")
    elif isinstance(value, str) and (sentence := doubt(value, path.rpartition(".")[2])):
        yield f"{path}: {sentence}"


@lru_cache(maxsize=1024)
def doubt(text: str, key: str = "") -> str:
    """Both readings, or nothing where there is one."""
    if found := _POINT.fullmatch(plain(text)):
        whole, decimals, unit = found.groups()
        small, large = float(f"{whole}.{decimals}"), int(whole + decimals)
        most = next((most for pattern, most in _THOUSANDS if re.match(pattern, unit, re.IGNORECASE)), 0)
        # 9.525 mm is 3/8 in, and no length of 9.5 m.
        from_inches = unit.startswith("mm") and abs(small * 64 / 25.4 - round(small * 64 / 25.4)) < 0.002
        if (large < most and not from_inches) or key in _HIGH or not unit:
            read, other = f"{small:g} {unit}".strip(), f"{large} {unit}".strip()
            if unit or decimals == "000":
                return f'"{text}" is read as {read}. If the point groups thousands, write "{other}".'
    if found := _US_MEASURE.search(text):
        larger = figures(100 * (IMPERIAL_GALLON / US_GALLON - 1), 2)
        meant = 'Write "US gal" or "imperial gal".'
        return f'"{text}" is read as US {found[1]}. Imperial ones hold {larger}% more. {meant}'
    return ""
