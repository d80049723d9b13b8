"""What a rating says beside its numbers: its warnings, its sources, and what it tells the builder."""

from __future__ import annotations

import itertools
from enum import IntEnum

from mdcad.core.catalogs import Catalog
from mdcad.core.instructions import INTERVALS, TOPICS, Figure, Instruction, Interval, Topic
from mdcad.core.materials import Material
from mdcad.core.records import (
    Advice,
    Misfit,
    Notice,
    Source,
    Spin,
    Table,
    Unrated,
    Unverified,
)


class CutShort(Exception):
    """A check has failed on a hasty sheet."""


class Haste(IntEnum):
    """Where a rating ends."""

    NONE = 0
    AT_FAILURE = 1
    # Or at a preference that is not met.
    AT_MISFIT = 2


class Remarks:
    """That side of a worksheet. Each name starts with the `_prefix`."""

    def __init__(self, haste: Haste) -> None:
        self.haste, self._prefix = haste, ""
        self.warnings: list[Notice] = []
        self.sources: dict[str, Source] = {}
        self.summaries: list[Table] = []
        self.instructions: list[Instruction] = []
        self.precedence: list[tuple[str, str]] = []
        self.spins: list[Spin] = []

    def warn(self, name: str, message: str) -> None:
        notice = Notice(self._prefix + name, message)
        if notice not in self.warnings:
            self.warnings.append(notice)

    def prefer(self, name: str, met: bool, message: str, warned: bool = False) -> None:
        """Selection takes a size that meets this, if any passes. Else it is a warning, unless `warned` already."""
        ends = self.haste is Haste.AT_MISFIT
        if not met and (ends or not warned):
            self.warnings.append(Misfit(self._prefix + name, message))
            if ends:
                raise CutShort

    @property
    def misfit(self) -> Notice | None:
        return next((notice for notice in self.warnings if isinstance(notice, Misfit)), None)

    def leave_unrated(self, name: str, message: str) -> None:
        """Says that a failure mode has no rating in this size. The parts are made, and the status is `unrated`."""
        if (notice := Unrated(self._prefix + name, message)) not in self.warnings:
            self.warnings.append(notice)

    def advise(self, name: str, message: str) -> None:
        """A warning for a user, which a machine answers itself."""
        advice = Advice(self._prefix + name, message)
        advice.member = self._prefix.removesuffix("_")
        if advice not in self.warnings:
            self.warnings.append(advice)

    def cite(self, *tables: Catalog | Material | Source) -> None:
        """Names data that the result rests on. Any that was not checked against a source is a warning."""
        for table in tables:
            if isinstance(table, Material) and table.known_as:
                stated = f"{table.known_as} is rated as {table.name}. Where yours differs, give its properties."
                self.warnings += [each for each in [Notice("equivalent", stated)] if each not in self.warnings]
            if table.source and table.name not in self.sources:
                self.sources[table.name] = source = Source(table.name, table.source, table.status)
                if not source.verified:
                    self.warnings.append(Unverified("unverified_data", f"{table.name}: {table.status}."))

    def instruct(
        self, topic: Topic, subject: str, text: str, /, *, every: Interval | float | None = None, **figures: Figure
    ) -> None:
        """Tells the builder or the user something. Each `{name}` in the text stands for the figure of that name."""
        assert topic in TOPICS, f"{topic} is no topic"
        assert (every is None) != (topic == "maintenance"), "maintenance, and nothing else, has an interval"
        assert not isinstance(every, str) or every in INTERVALS, f"{every} is no interval"
        instruction = Instruction(topic, subject, text, figures, every)
        if instruction not in self.instructions:
            self.instructions.append(instruction)

    def in_order(self, *parts: str) -> None:
        """Each of these parts can be fitted only after those before it: a trough, its rotor, and then its lid."""
        self.precedence += itertools.combinations(parts, 2)

    def summarize(self, table: Table) -> None:
        """A table that stands beside the main sizes, in the terminal and on the report's first screen."""
        self.summaries.append(table)

    def spin(self, speed: float, *parts: str, axis: tuple[float, float, float] = (0.0, 0.0, 1.0)) -> None:
        """Notes that these parts turn as one, for a view that moves."""
        self.spins.append(Spin(parts, speed, axis))
