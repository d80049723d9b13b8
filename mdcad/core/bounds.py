"""Bounds on any value of a design, which hold before a key's own reader sees it."""

from __future__ import annotations

import math
import numbers
import re
import sys
from collections.abc import Mapping, Set
from typing import TYPE_CHECKING, Any, TypeGuard

from mdcad.core.errors import InputError
from mdcad.core.units import Amount

if TYPE_CHECKING:
    import pint

DEEPEST = 16
LONGEST_LIST = 2000
LONGEST_STRING = 1000
TOO_DEEP = f"is nested too deeply: the limit is {DEEPEST} levels."

# A command line's bytes that are not in its encoding arrive as lone surrogates. No file can hold those, or a NUL.
_UNSAVABLE = re.compile("[\0\ud800-\udfff]")


def is_quantity(value: object) -> TypeGuard[pint.Quantity[Any]]:
    """Whether it is one of pint's. pint is slow to load, and whoever made a quantity has loaded it."""
    return isinstance(value, getattr(sys.modules.get("pint"), "Quantity", ()))


def refuse_unbounded(value: Any, path: str = "", depth: int = 0) -> None:
    """What passes can be walked, turned into text, quoted in a message and saved."""
    if isinstance(value, str):
        if len(value) > LONGEST_STRING:
            raise InputError(f"is longer than {LONGEST_STRING} characters, which is the limit.", path)
        if found := _UNSAVABLE.search(value):
            raise InputError(f"holds {found[0]!a}, which is no character. Type it again, in UTF-8.", path)
    elif depth > DEEPEST:
        raise InputError(TOO_DEEP, path)
    elif isinstance(value, Amount):
        return
    elif isinstance(value, list | tuple | Mapping) and len(value) > LONGEST_LIST:
        raise InputError(f"has more than {LONGEST_LIST} items, which is the limit.", path)
    elif isinstance(value, list | tuple):
        for number, item in enumerate(value, 1):
            refuse_unbounded(item, f"{path}[{number}]", depth + 1)
    elif isinstance(value, Mapping):
        for name, item in value.items():
            if not isinstance(name, str):
                raise InputError("has a key that is no text.", path)
            place = f"{path}.{name}" if path else name
            refuse_unbounded(name, place)
            refuse_unbounded(item, place, depth + 1)
    elif isinstance(value, Set):
        raise InputError("is a set, which has no order. Give a list.", path)
    elif isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{value} is not a finite number.", path)
    elif is_quantity(value):
        refuse_unbounded(value.magnitude, path, depth)
    elif isinstance(value, numbers.Rational) and max(abs(int(value.numerator)), int(value.denominator)) > 1e200:
        raise InputError("is far outside the range of any machine.", path)
