"""The record of a joint, from the element that has rated it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Unpack

from mdcad.assembly.joints import TOUCHING, Bolting, Joint, JointType, Laying, Seam
from mdcad.core.units import mm
from mdcad.elements.joints.weld import Weld
from mdcad.machines.cases import Sized
from mdcad.machines.modules.placing import at, placed, within
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Turned

# In mm: the play of a washer on its pin, and of a split pin in its hole.
PIN_PLAY = 0.6


def welded(
    weld: Sized, *parts: str, note: str = "", gap: float = TOUCHING, name: str = "", **laying: Unpack[Laying]
) -> Joint:
    """`{leg}` in the note stands for the fillet's size in mm. `gap` is what the weld bridges."""
    form, size = weld.trial.size
    assert isinstance(weld.element, Weld)
    layout = weld.element.seams
    runs = len(layout.lines) + len(layout.rings)
    seam = Seam(form, mm(size), round(mm(weld["weld_length"]), 1), runs, layout.closed, mm(layout.apart)).laid(**laying)
    return Joint(name or weld.name, "weld", parts, weld.label, gap, note=with_leg(note, seam.size), seam=seam)


def with_leg(note: str, leg: float) -> str:
    article = "an" if leg in (8, 11, 18) else "a"
    return note.replace(" a {leg}", f" {article} {{leg}}").format(leg=f"{leg:g}")


def bolted(
    bolts: Sized,
    *parts: str,
    frames: Sequence[Placement],
    naming: Callable[[Part], str] | None = None,
    singly: bool = False,
) -> Joint:
    """In each frame the plates lie from z = 0 up, with the heads on top. The parts get their holes from it.

    Each frame gets the whole pattern of bolts, or `singly`, one at its origin.
    """
    fasteners = {part.name: part for part in bolts.trial.size.parts(1, [0j])} if singly else bolts.trial.parts
    hardware = {
        each: placed(naming(part) if naming else _name(bolts, part), part, *within(frames, part))
        for each, part in fasteners.items()
    }
    lines = tuple(frame * at(*place.origin[:2]) for frame in frames for place in fasteners["bolt"].placements)
    sizes = (mm(bolts["diameter"]), mm(bolts["hole_diameter"]), mm(bolts.trial.size.plates))
    bolting = Bolting(hardware["bolt"].name, hardware["nut"].name, *sizes, lines)
    return Joint(bolts.name, "bolted", parts, bolts.label, hardware=tuple(hardware.values()), bolting=bolting)


def pinned(pin: Sized, *parts: str, frames: Sequence[Placement], how: JointType = "pinned") -> Joint:
    """With its washer and split pin. In each frame the pin runs up from under its head.

    The parts that have its holes state their fits, so the pin's own note on them is left out.
    """
    notes = () if pin.trial.size.clevis else ("Press it into its seat, up to the head.",)
    hardware = tuple(
        placed(_name(pin, part), replace(part, notes=notes) if part is pin.part else part, *within(frames, part))
        for part in pin.trial.parts.values()
    )
    return Joint(pin.name, how, (pin.name, *parts), pin.label, PIN_PLAY, hardware)


def headless(joint: Joint) -> Joint:
    """The same pinned joint, with no head on its pin."""
    pin, *others = joint.hardware
    assert isinstance(pin.shape, Turned)
    head = pin.shape.section.bounds[2]
    shank = [(each.x, each.y) for each in pin.shape.section.vertices if each.y >= 0 and each.x < head - 1e-6]
    shape = replace(pin.shape, section=Contour.through([(0, 0), *shank]))
    notes = ("Press it into its seat until it is flush behind, and tack it there.",)
    return replace(joint, hardware=(replace(pin, shape=shape, notes=notes), *others))


def _name(sized: Sized, part: Part) -> str:
    return sized.name if part is sized.part else f"{sized.name}_{part.name}"
