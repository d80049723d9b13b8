"""What sizing an element gives."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from mdcad.core.quantities import labeled
from mdcad.core.records import Check, Notice
from mdcad.core.spelling import suggest
from mdcad.core.views import ShownInNotebooks
from mdcad.core.worksheet import Worksheet
from mdcad.parts.part import Part
from mdcad.sizing.cost import Money

if TYPE_CHECKING:
    from mdcad.assembly.structure import Structure


class _Pair(NamedTuple):
    size: str
    reason: str


class Alternative(_Pair):
    """A size that was tried and not chosen: why it failed, or what governs it if it passes too.

    One that passes has its `cost`, its `mass` in kg, and the keys that take it: its `sizes`, where None leaves one out.
    """

    cost: float | None = None
    mass: float | None = None
    sizes: Mapping[str, Any] = MappingProxyType({})


@dataclass(frozen=True, repr=False)
class Result(ShownInNotebooks):
    """A sized element. Index it by a worksheet name for a pint quantity: `result["module"]`."""

    kind: str
    size: str
    rated: bool
    inputs: Mapping[str, Any]
    defaults: Mapping[str, Any]
    worksheet: Worksheet
    parts: Mapping[str, Part] = field(default_factory=dict)
    rejected: Sequence[Alternative] = ()
    runners_up: Sequence[Alternative] = ()
    not_checked: Sequence[str] = ()
    headline: Sequence[str] = ()
    failure: str = ""
    # Those of a machine.
    elements: Mapping[str, Result] = field(default_factory=dict)
    structure: Structure | None = None
    # Of one piece of each part.
    costs: Mapping[str, float] = field(default_factory=dict)
    currency: str = "USD"
    # The least changes that make a failed design pass; and another way that would halve its mass or cost.
    mends: Sequence[Alternative] = ()
    hint: str = ""
    # The keys that would give its size.
    selected: Mapping[str, Any] = field(default_factory=dict)
    # `metric` or `inch`, as its drawings are.
    stock: str = "metric"

    def __getitem__(self, name: str) -> Any:
        if name not in self.worksheet.steps:
            raise KeyError(f"{self.kind} has no value {name}. {suggest(name, self.worksheet.steps, 'keys()')}")
        step = self.worksheet.steps[name]
        return step.value if isinstance(step.value, str) else labeled(step.value, step.dimension)

    def __contains__(self, name: object) -> bool:
        return name in self.worksheet.steps

    def __repr__(self) -> str:
        return f"<{self.kind}: {self.size}: {self.status}>"

    def keys(self) -> list[str]:
        return list(self.worksheet.steps)

    @property
    def passed(self) -> bool:
        """No check failed. An unrated result has passed too; `status` tells them apart."""
        return not self.failure

    @property
    def status(self) -> str:
        return "fail" if self.failure else "pass" if self.rated else "unrated"

    @property
    def cost(self) -> Money:
        """An estimate, for all its parts."""
        return Money(sum(part.quantity * self.costs.get(name, 0.0) for name, part in self.parts.items()), self.currency)

    @property
    def checks(self) -> Sequence[Check]:
        return self.worksheet.checks

    def flattened(self, name: str) -> Iterator[tuple[str, Result]]:
        yield name, self
        for inner, result in self.elements.items():
            yield from result.flattened(f"{name}.{inner}")

    def weakest_first(self) -> list[Check]:
        """Failed checks, then the failure modes, then the limits."""
        return sorted(self.checks, key=lambda check: (check.passed, check.limit, check.incidental, check.margin))

    @property
    def governing(self) -> Check | None:
        return self.worksheet.governing

    @property
    def warnings(self) -> Sequence[Notice]:
        return self.worksheet.warnings
