"""Sizes and rates the nut of a power screw."""

from __future__ import annotations

import numpy as np

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import LENGTH, MM, STRESS, VELOCITY, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.screws.keys import ScrewKeys
from mdcad.elements.screws.rating import rate_body, rate_ring
from mdcad.elements.screws.threads import ThreadSize
from mdcad.mechanics import screws
from mdcad.mechanics.solve import round_up
from mdcad.parts.plain import BoltCircle
from mdcad.parts.screw import Nut, Thread
from mdcad.sizing.printing.lasting import Lasting, rate_rubbing

# In nominal diameters. Errors of pitch keep the far threads of a longer nut from bearing.
LENGTHS = (1.25, 1.5, 1.75, 2.0, 2.25, 2.5)
DIAMETERS = (1.5, 1.75, 2.0, 2.25)
LEAST_WALL = 2 * MM
LEAST_THREADS = 2.5
PRESSURE_ROWS = {"bronze": "bronze", "gray_iron": "iron", "ductile_iron": "iron"}


def nut_thread(duty: ScrewKeys, size: ThreadSize, sheet: Worksheet) -> Thread:
    """The shortest nut whose threads pass."""
    sheet.heading("Threads of the nut")
    source = "given" if duty.backlash else "0.1 sqrt(p) in mm, as DIN 513 has it"
    usual = size.usual_backlash
    if duty.printed and not duty.backlash:
        usual, source = min(usual + duty.printer.running_clearance, 0.15 * size.pitch), "with the running clearance"
    backlash = sheet.note("backlash", duty.backlash or usual, LENGTH, "j", source)
    if duty.printed and backlash < duty.printer.running_clearance:
        sheet.warn("tight_backlash", "The backlash is below printer.running_clearance, so the nut may bind.")
    if backlash > 0.15 * size.pitch:
        raise SizeError(f"a backlash above 0.15 pitches leaves {size} too thin a thread.", "backlash", "pitch")
    shortest = LEAST_THREADS * size.pitch + 2 * size.nut_depth
    if duty.nut_length and duty.nut_length < shortest - 1e-9:
        raise SizeError(f"a nut for {size} must be {LENGTH.least(shortest)} long or more.", "nut_length")
    plastics = [each for each in (duty.material, duty.nut_material) if isinstance(each, Lasting)]
    if plastics:
        weakest = min(each.static_strength for each in plastics)
        sheet.factor("allowable_pressure", weakest, STRESS, "p_a", "the plastic's lasting strength")
    elif duty.loaded:
        sheet.cite(catalog("screw_nut_pressures"))
        rubbing = sheet["rubbing_speed"] if "speed" in sheet.steps else 0.0
        source = "at the rubbing speed" if rubbing else "turned slowly, as by hand"
        sheet.factor("allowable_pressure", lambda: _safe_pressure(duty, rubbing, sheet), STRESS, "p_a", source)

    def thread_of(length: float) -> Thread:
        # The nut bears on the flanks that face the other way from the screw's.
        return size.in_nut(length, not duty.compressed, backlash)

    def rate(length: float, on: Worksheet) -> None:
        on.note("nut_length", length, LENGTH, "L", "given" if duty.nut_length else "the shortest that passes")
        threads = on.step(screws.engaged_threads, length, size.nut_depth, size.pitch)
        if not duty.loaded:
            return
        force, thread = sheet["design_force"], thread_of(length)
        pressure = on.step(screws.nut_pressure, force, size.pitch_diameter, size.overlap, threads)
        remedy = "Lengthen the nut, or turn the screw more slowly."
        allowed = sheet["allowable_pressure"]
        needed = None if plastics else 1
        on.check("nut_pressure", demand=pressure, capacity=allowed, dimension=STRESS, required=needed, remedy=remedy)
        if plastics and "speed" in sheet.steps:
            softest = min(plastics, key=lambda each: each.highest_temperature)
            rate_rubbing(softest, pressure, sheet["rubbing_speed"], on.of("nut"))
        share = on.step(screws.first_thread_share, threads)
        if not 1 / threads - 1e-9 <= share <= 1 and on is sheet:
            raise InputError("must lie between an even share of the load and 1.", "factors.first_thread_share")
        nut = on.of("nut_thread")
        if duty.nut_material.family not in ("gray_iron", "plastic"):
            share = nut.step(screws.even_share, threads, name="share")
        thickness = nut.note("root_thickness", thread.width(thread.root_diameter) * MM, LENGTH, "b", "axial")
        rate_ring(nut, duty.nut_material, share, force, size.pitch_diameter, size.nut_major_diameter, thickness)

    lengths = [round_up(max(each * size.diameter, shortest), MM) for each in LENGTHS]
    length = duty.nut_length or sheet.select(lengths, rate)
    rate(length, sheet)
    if duty.loaded and length > lengths[-1] + 1e-9:
        sheet.warn("long_nut", "The nut is longer than 2.5 diameters, so its far threads may not take their share.")
    return thread_of(length)


def nut_body(duty: ScrewKeys, size: ThreadSize, thread: Thread, sheet: Worksheet) -> Nut:
    """The flange lies where the load presses it onto its seat, so the bolts only keep it from turning."""
    sheet.heading("Body of the nut")
    thinnest = size.nut_major_diameter + 2 * LEAST_WALL
    if duty.nut_diameter and duty.nut_diameter < thinnest - 1e-9:
        raise SizeError(f"a nut for {size} must be {LENGTH.least(thinnest)} across or more.", "nut_diameter")
    bolts = [row for row in catalog("bolts_metric").rows if row.diameter > 3.5 * MM]
    bolt = next((row for row in bolts if row.diameter >= size.diameter / 4), bolts[-1])
    rim = round_up(bolt.washer_diameter + MM, MM)

    def rate(diameter: float, on: Worksheet) -> Nut:
        nut = on.of("nut")
        nut.note("diameter", diameter, LENGTH, "D", "given" if duty.nut_diameter else "the smallest that passes")
        flange = nut.note("flange_diameter", diameter + 2 * rim, LENGTH, source=f"room for {bolt.size} washers")
        thickness = round_up(min(0.4 * diameter, 0.6 * thread.length * MM), MM)
        nut.note("flange_thickness", thickness, LENGTH, source="0.4 D, and at most 0.6 of the nut's length")
        if duty.loaded:
            force, metal = sheet["design_force"], duty.nut_material
            rate_body(nut, metal, force, sheet["design_thread_torque"], diameter, size.nut_major_diameter)
            rate_ring(nut.of("flange"), metal, 1, force, diameter + rim, diameter, thickness)
        holes = BoltCircle(4, mm(bolt.medium_hole), mm(diameter + rim))
        return Nut(thread, mm(diameter), mm(flange), mm(thickness), duty.compressed, holes)

    diameters = [round_up(max(each * size.diameter, thinnest), 2 * MM) for each in DIAMETERS]
    return rate(duty.nut_diameter or sheet.select(diameters, rate), sheet)


def _safe_pressure(duty: ScrewKeys, rubbing: float, sheet: Worksheet) -> float:
    by_hand = "or set factors.allowable_pressure."
    if duty.material.family != "steel":
        raise InputError(f"has no tabled nut pressure. Use a steel, {by_hand}", "material")
    if duty.nut_material.family not in PRESSURE_ROWS:
        raise InputError(f"has no tabled pressure. Use a bronze or a cast iron, {by_hand}", "nut_material")
    rows = catalog("screw_nut_pressures").where(nut=PRESSURE_ROWS[duty.nut_material.family])
    if rubbing > rows[-1].rubbing_speed:
        speeds = f"{VELOCITY.text(rubbing)}, and the table of pressures ends at {VELOCITY.text(rows[-1].rubbing_speed)}"
        cause = f"the threads rub at {speeds}. Turn it more slowly with more starts, {by_hand}"
        raise SizeError(cause, "speed", "linear_speed")
    if rubbing > 0.8 * rows[-1].rubbing_speed:
        message = (
            f"The threads rub at nearly {VELOCITY.text(rows[-1].rubbing_speed)}, where the table of pressures ends."
        )
        sheet.warn("rubbing_speed", f"{message} A larger screw would rub faster still. More starts turn more slowly.")
    return float(np.interp(rubbing, [row.rubbing_speed for row in rows], [row.pressure for row in rows]))
