"""Passes over the sizes whose teeth are surely too weak, so that selection rates few of them in full.

It takes only this for granted: teeth that are too weak stay so with a narrower face or a finer module.
"""

from __future__ import annotations

import bisect
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from mdcad.core.errors import SizeError
from mdcad.core.materials import Material
from mdcad.core.reckoning import Reckoning
from mdcad.core.remarks import CutShort, Haste
from mdcad.core.worksheet import Worksheet
from mdcad.elements.wheels.plates import LARGE, WIDE
from mdcad.sizing.kind import Kind
from mdcad.sizing.steels import as_sold

Size = TypeVar("Size")
Teeth = TypeVar("Teeth")
Keys = TypeVar("Keys", bound=Kind[Any])

# From the module at which any teeth are strong enough, so many are offered with every count of teeth.
FULL_ROWS = 5


class Screen(Reckoning):
    """Ends at the first failure mode that fails. It takes no notice of limits."""

    def limit(self, name: str, **bounds: Any) -> bool:
        return True


def holds(element: Kind[Any], rate: Callable[[Worksheet], object]) -> bool:
    """False only if a failure mode fails. A size that is refused is left for the full rating to explain."""
    try:
        rate(Screen(element.required_safety_factor, element.factors, Haste.AT_FAILURE))
    except CutShort:
        return False
    except SizeError:
        pass
    return True


def in_steel_for(element: Keys, smaller: float, larger: float, face: float) -> Keys:
    """With its usual steel as it is sold for wheels of these diameters and this face, in mm, or else stronger."""
    steel = vars(element)["material"]
    if not steel.usual or any(each != steel for each in getattr(element, "materials", ())):
        return element
    # The blank is a little larger, and the thickest drawn bar is softer than one that is rolled.
    thickness = min(face, smaller if smaller < 0.85 * LARGE else WIDE)
    sold = max(as_sold(steel, larger, thickness), as_sold(steel, 1.3 * larger + 7, thickness), key=_hardness)
    return element if sold is steel else element.model_copy(update={"material": sold})


def _hardness(steel: Material) -> float:
    return steel.hardness or 0.0


def screened(
    modules: Sequence[float],
    counts: Sequence[Teeth],
    sizes: Callable[[float, Teeth], Sequence[Size]],
    strong: Callable[[Size], bool],
) -> Iterator[Size]:
    """`modules` rise, and so do `counts` of teeth. `sizes` gives those of one module and count, narrowest first."""
    if len(modules) == len(counts) == 1 and len(only := sizes(modules[0], counts[0])) == 1:
        yield only[0]
        return
    ample = bisect.bisect_left(modules, True, key=lambda module: strong(sizes(module, counts[0])[0]))
    for beyond, module in enumerate(modules[ample:]):
        # The coarser ones are for when a bore or a hub needs the room, which a wider face does not give.
        for count in counts[:: 1 if beyond < FULL_ROWS else 3]:
            yield from sizes(module, count)[: 1 if beyond else None]
    alive, found, weak = list(counts), ample < len(modules), list[Size]()
    for module in reversed(modules[:ample]):
        index, settled = None, False
        for count in list(alive):
            faces = sizes(module, count)
            index = 0 if settled else _narrowest(faces, strong, len(faces) - 1 if index is None else index)
            settled = index == 0
            if index == len(faces):
                alive.remove(count)
                index = None
                continue
            found = True
            weak = [faces[index - 1]] if index else weak
            yield from faces[index:]
    # One size that fails, for the report to show why nothing leaner was taken.
    yield from weak
    if not found:
        yield from (sizes(module, count)[-1] for module in modules[-3:] for count in counts)


def _narrowest(faces: Sequence[Size], strong: Callable[[Size], bool], guess: int) -> int:
    """The index of the first that is strong, or one past the last."""
    index = min(guess, len(faces) - 1)
    if not strong(faces[index]):
        return next((wider for wider in range(index + 1, len(faces)) if strong(faces[wider])), len(faces))
    while index and strong(faces[index - 1]):
        index -= 1
    return index
