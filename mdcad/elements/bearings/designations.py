"""Reads a rolling bearing as a shop writes it: 6203-2RS, 608ZZ, F695, UCP205-16."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

from mdcad.core.catalogs import catalog_cache
from mdcad.core.errors import InputError
from mdcad.core.inputs import Reader, folded
from mdcad.core.spelling import suggest
from mdcad.elements.bearings.rolling_stock import SHIELDS, TYPES, Bearing, every_bearing

_SEALS = r"2?RS[1HRL]?|D?DU|LL[UH]|2?NSE9?"
_SUFFIX = re.compile(rf"[ ./-]*({_SEALS}|{SHIELDS})?[ ./-]*(C[234NM])?")


@catalog_cache
def _by_designation() -> dict[str, Bearing]:
    return {folded(bearing): bearing for kind in TYPES for bearing in every_bearing(kind)}


class DesignationReader(Reader):
    accepts = 'a designation, like "6206", "6203-2RS", "608ZZ", "F695", "UCP206", "UCP205-16", "30206" or "51106"'

    def read(self, value: Any) -> Bearing:
        known = _by_designation()
        if folded(value) in known:
            return known[folded(value)]
        text = str(value).strip().upper()
        found = [
            replace(bearing, closure=suffix[1] or "", play=suffix[2] or "")
            for end in range(1, len(text))
            if text[end - 1].isalnum()
            and (bearing := known.get(folded(text[:end])))
            and (suffix := _SUFFIX.fullmatch(text[end:]))
            and any(suffix.groups())
            # In 623-2Z the hyphen ends the size.
            and not re.search(r"\d[ -]2$", text[:end])
        ]
        if len(found) > 1:
            raise InputError(f'"{value}" could be {" or ".join(map(str, found))}. Write it with the hyphen.')
        if not found:
            size = re.sub(rf"[ ./-]+({_SEALS}|{SHIELDS}|C[234NM])\b.*|(2RS|ZZ).*", "", text)
            hint = suggest(size, map(str, known.values()), "mdcad catalog bearings_deep_groove")
            raise InputError(f'"{value}" is not in the catalog, or has a suffix other than for seals and play. {hint}')
        if found[0].closure and found[0].type != "deep_groove":
            raise InputError(f'"{value}" has a suffix for seals, which only a deep groove bearing takes.')
        return found[0]


if TYPE_CHECKING:
    Designation = Any
else:
    Designation = Annotated[Bearing, DesignationReader()]
