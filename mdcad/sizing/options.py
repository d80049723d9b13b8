"""For a kind's candidates: the sizes to try, and what one of them must meet to be made at all."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from mdcad.core.errors import SizeError

Option = TypeVar("Option")


def either(given: Option | None, standard: Iterable[Option]) -> list[Option]:
    return [given] if given else list(standard)


def require(holds: bool, cause: str, *blame: str) -> None:
    if not holds:
        raise SizeError(cause, *blame)
