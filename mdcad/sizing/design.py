"""A whole sized design: each element's result under its name."""

from __future__ import annotations

import itertools
import re
import sys
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from mdcad.core.errors import InputError
from mdcad.core.views import ShownInNotebooks
from mdcad.parts.part import Part, Placement
from mdcad.sizing.cost import Money
from mdcad.sizing.result import Result

# In bytes. File systems allow 255, and the part's name and the suffix follow.
LONGEST_STEM = 150
# In mm.
ASSEMBLY_GAP = 30.0


class Item(NamedTuple):
    """A part within a design. `name` is as the user wrote it; `stem` is safe as a file name.

    `owner` is the table that it comes from: its element, or that element's machine.
    """

    name: str
    stem: str
    element: str
    part: Part
    owner: str = ""
    # Of one piece.
    cost: float = 0.0


@dataclass(frozen=True)
class Design(ShownInNotebooks):
    """Index it by an element's name. `chord_error` is in mm, and None for the standard one."""

    name: str
    results: Mapping[str, Result]
    title: str = ""
    units: str = "metric"
    chord_error: float | None = None
    # As they were when it was sized: the file's preferences as typed, and its folder of catalogs.
    preferences: Mapping[str, Any] = field(default_factory=dict)
    catalogs: Path | None = None

    def __post_init__(self) -> None:
        seen: dict[str, str] = {}
        for item in self.items():
            if (other := seen.setdefault(item.stem.casefold(), item.element)) != item.element:
                raise InputError(f"would get the same file names as [{other}]. Rename one.", where=f"[{item.element}]")

    def __getitem__(self, element: str) -> Result:
        return dict(self.elements())[element]

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.results.values())

    @property
    def status(self) -> str:
        statuses = {result.status for result in self.results.values()}
        if "fail" not in statuses and any(result.worksheet.unrated for result in self.results.values()):
            return "unrated"
        return next(status for status in ("fail", "pass", "unrated") if status in statuses)

    @property
    def cost(self) -> Money:
        """An estimate, for all its parts. Joining them is not in it."""
        currency = next(iter(self.results.values())).currency
        return Money(sum(item.cost * item.part.quantity for item in self.items()), currency)

    @property
    def failures(self) -> list[str]:
        return [f"{name} {result.failure}" for name, result in self.results.items() if result.failure]

    def elements(self) -> Iterator[tuple[str, Result]]:
        """Each result by its name. A machine's elements follow it, as `<machine>.<element>`."""
        for owner, result in self.results.items():
            yield from result.flattened(owner)

    def items(self) -> Iterator[Item]:
        for owner, whole in self.results.items():
            for element, result in whole.flattened(owner):
                stem = file_stem(owner) + element.removeprefix(owner)
                # A machine's list has all that is made, and then all that is bought.
                for part in sorted(result.parts.values(), key=lambda part: bool(result.structure) and part.bought):
                    cost = result.costs.get(part.name, 0.0)
                    yield Item(f"{element}-{part.name}", f"{stem}-{part.name}", element, part, owner, cost)

    def assembly(self) -> list[Item]:
        """The parts that fit together, in their places."""
        return _in_a_row([group for group in self._groups() if _pieces(group) > 1])

    def laid_out(self) -> list[Item]:
        """Those, and every other made part by itself."""
        together = [group for group in self._groups() if _pieces(group) > 1]
        names = {item.name for group in together for item in group}
        loose = [item for item in self.items() if not item.part.bought and item.name not in names]
        return _in_a_row([*together, *([item._replace(part=item.part.at(Placement()))] for item in loose)])

    def _groups(self) -> list[list[Item]]:
        """A machine's elements stand together."""
        placed = (item for item in self.items() if item.part.placements)
        return [list(group) for _, group in itertools.groupby(placed, key=lambda item: item.owner)]


def _pieces(items: list[Item]) -> int:
    return sum(len(item.part.placements) for item in items)


def _in_a_row(groups: list[list[Item]]) -> list[Item]:
    """Elements do not say how they stand to one another, so each is set beside the last."""
    placed: list[Item] = []
    edge = None
    for items in groups:
        spots = [(each.origin[1], item.part.shape.reach) for item in items for each in item.part.placements]
        shift = 0.0 if edge is None else edge + ASSEMBLY_GAP - min(y - reach for y, reach in spots)
        edge = shift + max(y + reach for y, reach in spots)
        placed += [item._replace(part=item.part.shifted((0.0, shift, 0.0))) for item in items] if shift else items
    return placed


def file_stem(name: str) -> str:
    """Letters of any script stay. Whatever a file system or a shell could take for a command does not."""
    kept = (
        "_"
        if char in '/\\:*?"<>|'
        or unicodedata.category(char) in ("Cc", "Cs", "Zl", "Zp")
        or "\u202a" <= char <= "\u202e"
        or not char.encode(sys.getfilesystemencoding(), "ignore")
        else char
        for char in unicodedata.normalize("NFC", name)
    )
    stem = re.sub(r"^[-. ]+|[. ]+$|^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", "_", "".join(kept), flags=re.IGNORECASE)
    return stem.encode()[:LONGEST_STEM].decode(errors="ignore") or "_"
