"""Takes a part of plastic to the printer: its allowances, its pose on the bed, and the checks of a print."""

from __future__ import annotations

from dataclasses import replace

from mdcad.core.errors import SizeError
from mdcad.core.units import ANGLE, LENGTH, MM
from mdcad.core.worksheet import Worksheet
from mdcad.parts.coupling import Keyed
from mdcad.parts.part import Part, Shape, without_machining
from mdcad.parts.printed.allowances import widened, with_chamfer
from mdcad.parts.printed.holes import thread_of
from mdcad.parts.printed.poses import best_pose, tooth_tip
from mdcad.parts.printed.walls import thinnest_wall
from mdcad.parts.screw import Nut, Screw
from mdcad.parts.wheel import SetScrew
from mdcad.sizing.printing.printer import Printer, Printing, nut_part

# In nozzles: the thinnest feature that a slicer keeps, by PrusaSlicer's default.
FINEST = 0.25
FINER = "Use a finer printer.nozzle, or a larger part."


def adapted(part: Part, printer: Printer, runs_freely: bool, sheet: Worksheet) -> list[Part]:
    """A part that was shaped as for metal, with the printer's allowances; and the nuts that it then needs."""
    shape = widened(part.shape, printer.allowances(runs_freely))
    if thinnest_wall(shape) < 0.05:
        raise SizeError(f"has allowances that leave no wall in the {part.name.replace('_', ' ')}.", "printer")
    shape = with_chamfer(shape, best_pose(shape, printer.room).upturned)
    parts = [replace(part, shape=shape, notes=without_machining(part.notes))]
    for before, screw in zip(_set_screws(part.shape), _set_screws(shape), strict=True):
        if not screw.pocket:
            sheet.warn("no_nut", "The hub has no room for a nut. Its set screw cuts its own thread, and holds little.")
        elif not before.pocket:
            parts.append(nut_part(f"{part.name}_nut", thread_of(screw), part.quantity))
    return parts


def laid_on_bed(part: Part, printing: Printing, sheet: Worksheet) -> Part:
    printer, shape = printing.printer, part.shape
    pose = best_pose(shape, printer.room)
    size, room = pose.crowding(printer.room)
    remedy = "Use a smaller part, or give a larger printer.bed."
    sheet.limit("fits_bed", demand=size * MM, capacity=room * MM, dimension=LENGTH, remedy=remedy)
    wall = thinnest_wall(shape) * MM
    sheet.limit("thinnest_wall", demand=printer.least_wall, capacity=wall, dimension=LENGTH, remedy=FINER)
    if (tip := tooth_tip(shape)) is not None:
        least = FINEST * printer.nozzle
        if (
            sheet.limit("printed_tip", demand=least, capacity=tip * MM, dimension=LENGTH, remedy=FINER)
            and tip * MM < printer.nozzle
        ):
            fine = f"The tips of the {part.name.replace('_', ' ')} are {LENGTH.text(tip * MM, count=2)} thick"
            sheet.warn("fine_tip", f"{fine}, and the slicer will round them. A finer nozzle prints them truer.")
    if isinstance(shape, Screw | Nut):
        least, remedy = 3 * printer.layer_height, "Use a coarser pitch, or a thinner printer.layer."
        sheet.limit(
            "thread_layers", demand=least, capacity=shape.thread.thickness * MM, dimension=LENGTH, remedy=remedy
        )

    sheet.note("overhang", pose.overhang, ANGLE, source="the steepest, from upright; short bridges apart")
    supported = printer.supports and pose.overhang > printer.overhang * (1 + 1e-9)
    if supported:
        steep = f"The {part.name.replace('_', ' ')} overhangs by {ANGLE.text(pose.overhang)}."
        sheet.warn("needs_supports", f"{steep} Slice it with supports.")
    elif pose.overhang:
        remedy = "Set printer.supports = true, and slice it with supports."
        sheet.limit("overhang", demand=pose.overhang, capacity=printer.overhang, dimension=ANGLE, remedy=remedy)
    note = (
        f"Print as the STL lies{', with supports' * supported}: {LENGTH.text(printer.layer_height)} layers, "
        f"{printer.walls} walls, {printer.infill:.0%} infill. The sizes hold the printer's allowances."
    )
    setup = replace(printer.setup(), pose=pose.placement)
    return replace(part, material=printing.plastic, printing=setup, notes=(*part.notes, note))


def _set_screws(shape: Shape) -> list[SetScrew]:
    if isinstance(shape, Keyed):
        return list(shape.screws)
    hub = getattr(shape, "hub", None)
    return [hub.set_screw] if hub and hub.set_screw else []
