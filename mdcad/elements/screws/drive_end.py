"""The collar and the keyed journal of a power screw."""

from __future__ import annotations

from mdcad.core.catalogs import catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import LENGTH, MM, STRESS, VELOCITY, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.stock import KeyStock, key_stock
from mdcad.elements.screws.keys import ScrewKeys
from mdcad.elements.screws.threads import ThreadSize
from mdcad.mechanics import friction, rotation, screws
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.screw import FILLET, Screw, Thread
from mdcad.parts.shaft import Keyseat
from mdcad.sizing.printing.lasting import Lasting, rate_rubbing

WASHER = "SAE 660 bronze"
# In bores of the thrust bearing.
COLLARS = (1.5, 1.65, 1.8, 2.0, 2.25, 2.5)


def size_collar(duty: ScrewKeys, size: ThreadSize, sheet: Worksheet) -> None:
    """A pushed screw bears on the journal's side of its collar, and a pulled one on the thread's side."""
    sheet.heading("Collar")
    usual = round_down(size.diameter, 5 * MM if size.diameter > 15 * MM else MM)
    source = "given" if duty.journal_diameter else "the next round size within the thread"
    journal = sheet.note("journal_diameter", duty.journal_diameter or usual, LENGTH, "d_j", source)
    least = journal + 2 * FILLET * MM if duty.compressed else size.diameter
    if duty.collar_bore and duty.collar_bore < least - 1e-9:
        passed = "the journal and its fillet" if duty.compressed else "the thread"
        raise SizeError(f"the thrust bearing needs a bore of {LENGTH.text(least)} to pass {passed}.", "collar_bore")
    bore = duty.collar_bore or round_up(least if duty.compressed else least + 0.5 * MM, MM)
    sheet.note("collar_bore", bore, LENGTH, "d_c", "given" if duty.collar_bore else "of the thrust bearing")
    smallest = max(bore, journal, size.diameter - 2 * MM) + 2 * MM
    if duty.collar_diameter and duty.collar_diameter < smallest - 1e-9:
        raise SizeError(f"the collar of {size} must be {LENGTH.least(smallest)} across or more.", "collar_diameter")
    rubs = duty.loaded and duty.thrust_bearing == "plain"
    bushes = catalog("bush_materials")
    washer = bushes.row(name=WASHER)

    def rate(diameter: float, on: Worksheet) -> None:
        collar = on.of("collar")
        collar.note("diameter", diameter, LENGTH, "D_c", "given" if duty.collar_diameter else "selected")
        if not rubs:
            return
        ring = (sheet["design_force"], diameter, bore, friction.FULL_RING)
        pressure = collar.step(friction.pressure_uniform_pressure, *ring, name="pressure")
        if isinstance(plastic := duty.material, Lasting):
            collar.check("bearing", demand=pressure, capacity=plastic.static_strength, dimension=STRESS)
        if "speed" in sheet.steps:
            rubbing = collar.step(rotation.surface_speed, sheet["speed"], (diameter + bore) / 2, name="rubbing_speed")
            if isinstance(plastic, Lasting):
                rate_rubbing(plastic, pressure, rubbing, collar)
            limits = (washer.max_pressure, washer.max_pv, rubbing)
            allowed = collar.step(screws.washer_pressure_limit, *limits, name="pressure_limit")
            collar.limit("speed", demand=rubbing, capacity=washer.max_velocity, dimension=VELOCITY)
        else:
            allowed = collar.note("pressure_limit", washer.max_pressure, STRESS, "p_a", f"a washer of {WASHER}")
        remedy = 'Use thrust_bearing = "rolling".'
        collar.check("pressure", demand=pressure, capacity=allowed, dimension=STRESS, required=1, remedy=remedy)

    if rubs:
        sheet.cite(bushes)
    diameters = [round_up(max(each * bore, smallest), MM) for each in COLLARS]
    rate(duty.collar_diameter or sheet.select(diameters, rate), sheet)
    neck = round_down(size.root_diameter - 0.3 * MM, 0.1 * MM)
    sheet.note("neck_diameter", neck, LENGTH, "d_n", "just under the root")
    thickness = round_up(max(0.35 * (sheet["collar_diameter"] - min(neck, journal)), 0.25 * size.diameter, 3 * MM), MM)
    sheet.note("collar_thickness", thickness, LENGTH, "b", "0.7 of its overhang, and at least d / 4")


def screw_of(thread: Thread, sheet: Worksheet) -> tuple[Screw, KeyStock]:
    """The journal has one diameter of length for a bearing, and then the key."""
    journal = sheet["journal_diameter"]
    stock = key_stock(journal, None, "journal_diameter", "diameter")
    key = stock.longest_in(1.5 * journal + stock.width)
    neck_length = round_up(max(1.5 * thread.pitch, 3), 1)
    plain, beyond = round_up(mm(journal), 1), round_up(max(mm(key.width) / 2, 2), 1)
    start = thread.length + neck_length + mm(sheet["collar_thickness"]) + plain
    seat = Keyseat(start + mm(key.length) / 2, mm(key.length), mm(key.width), mm(key.shaft_depth))
    sizes = (mm(sheet[name]) for name in ("neck_diameter", "collar_diameter", "collar_thickness"))
    neck, collar, thickness = sizes
    return Screw(thread, neck, neck_length, collar, thickness, mm(journal), plain + seat.length + beyond, seat), key
