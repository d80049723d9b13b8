"""Rates the sizes of a kind, with what holds for every kind: its process, its steels and the ranges of its keys."""

from __future__ import annotations

import contextlib
import math
import re
from typing import Any, Generic, TypeVar

from mdcad.core.choices import SIZE
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import measure_of
from mdcad.core.materials import Material
from mdcad.core.remarks import CutShort, Haste
from mdcad.core.worksheet import Memory, Worksheet
from mdcad.sizing import steels
from mdcad.sizing.cost import total
from mdcad.sizing.kind import Kind
from mdcad.sizing.least import select_least
from mdcad.sizing.process import Process, process_of
from mdcad.sizing.selection import RUNNERS_UP, Selection, Trial, select

Size = TypeVar("Size")

# A weaker steel may need a larger hub, and so a thicker blank. It has settled after this many ratings.
MOST_RATINGS = 4


def selected(
    element: Kind[Size], runners_up: int = RUNNERS_UP, ceiling: float = math.inf, or_closest: bool = True
) -> Selection[Size]:
    """A refusal that a given key caused is an error of input. No size is sought above the `ceiling` of cost or mass."""

    def measure(trial: Trial[Size]) -> float:
        return total(trial.parts.values(), element.objective)

    if kept := pinned_sizes(element):
        selection = select(lambda: kept, lambda size: (), Attempts(element), 0)
    elif "objective" in element.heeds and element.loaded:
        selection = select_least(
            element.candidates, element.rank, Attempts(element), measure, runners_up, ceiling, or_closest
        )
    else:
        selection = select(element.candidates, element.trims, Attempts(element), runners_up)
    if refusal := selection.chosen.refusal:
        blamed = next((name for name in refusal.keys if element.given(re.split(r"[.\[]", name)[0])), None)
        if blamed:
            raise InputError(refusal.cause, blamed)
    return selection


def pinned_sizes(element: Kind[Size]) -> list[Size]:
    """Those that read as the size that it was built in. None, if its keys no longer offer that.

    A kind may not even offer a size that it takes for hopeless, until that size's keys are given.
    """
    if SIZE not in element.as_built:
        return []
    found, keys = _reading_as(element, element.as_built[SIZE]), dict(element.typed)
    for name in (name for name in element.sizes if name in element.as_built and name not in keys):
        if not found:
            with contextlib.suppress(InputError):
                more: dict[str, Any] = keys | {name: element.as_built[name]}
                found, keys = _reading_as(type(element)(**more), element.as_built[SIZE]), more
    return found


def _reading_as(element: Kind[Size], text: str) -> list[Size]:
    try:
        sizes = list(element.candidates())
        leaner = (trim for size in sizes for trim in element.trims(size))
        return [each for each in sizes if str(each) == text] or [each for each in leaner if str(each) == text]
    except SizeError:
        return []


def attempt(element: Kind[Size], size: Size) -> Trial[Size]:
    return Attempts(element)(size)


class Attempts(Generic[Size]):
    """Rates one size after another. A default steel gives way to what is sold in the size of its parts."""

    def __init__(self, element: Kind[Size]) -> None:
        self.element = element
        self.usual = {name: steel for name, steel in steels.steels_of(element).items() if steel.usual}
        # Those of the last size are the likeliest for the next.
        self.sold = self.usual
        self.memory = Memory()

    def __call__(self, size: Size, haste: Haste = Haste.NONE) -> Trial[Size]:
        for count in range(MOST_RATINGS):
            changed = {name: steel for name, steel in self.sold.items() if steel != self.usual[name]}
            trial = rated(self.element, size, changed, haste, self.memory)
            if trial.cut_short:
                # It has no blanks to tell its steels by, so it counts only if it fails in the strongest.
                self.sold = self.usual
                return self(size, haste) if changed and not count else trial
            found = steels.sold_for(self.usual, self.sold, trial.sheet.blanks)
            weaker = any(found[name].static_strength < self.sold[name].static_strength for name in found)
            if trial.refusal or found == self.sold or (count and not weaker):
                break
            self.sold = found
        for name, steel in changed.items():
            steels.state_section(name, self.usual[name], steel, trial.sheet)
        return trial


def rated(
    element: Kind[Size],
    size: Size,
    materials: dict[str, Material],
    haste: Haste = Haste.NONE,
    memory: Memory | None = None,
) -> Trial[Size]:
    """With those materials under their keys."""
    element = in_steels(element, materials)
    sheet = Worksheet(element.required_safety_factor, element.factors, haste, element.as_built, memory)
    try:
        made = process_of(element).processed(rater(element, sheet).rate(size, sheet), sheet)
        parts = {part.name: part for part in made}
        _keep_ranges(element, sheet)
    except SizeError as refusal:
        return Trial(size, sheet, {}, refusal)
    except CutShort:
        return Trial(size, sheet, {}, cut_short=True)
    sheet.haste, sheet.memory = Haste.NONE, None
    # A machine's elements hold their own steels to their sizes.
    sheet.blanks += [] if sheet.elements else steels.blanks_of(parts.values())
    sheet.cite(*(part.material for part in parts.values() if part.material and not part.bought))
    sheet.cite(*(each for each in vars(element).values() if isinstance(each, Material) and each.known_as))
    return Trial(size, sheet, parts, materials=materials)


def in_steels(element: Kind[Size], materials: dict[str, Material]) -> Kind[Size]:
    """A copy with those under their keys, which do not count as given for that."""
    if not materials:
        return element
    other = element.model_copy()
    vars(other).update(materials)
    return other


def rater(element: Kind[Size], sheet: Worksheet) -> Kind[Size]:
    return element.rater(sheet) if isinstance(element, Process) else element


def _keep_ranges(element: Kind[Size], sheet: Worksheet) -> None:
    """A size that was derived must be one that could have been given."""
    for name in element.sizes:
        step, measure = sheet.steps.get(name), measure_of(type(element), name)
        if step and measure and step.value and not isinstance(step.value, str) and not measure.holds(step.value):
            cause = f"leads to {name} = {measure.dimension.text(step.value)}, which must be {measure.range}."
            blame = [each for each in element.sizes if each != name]
            raise SizeError(cause, *sorted(blame, key=lambda each: each != "center_distance"))
