"""The torques of a power screw, and the strength of the screw itself."""

from __future__ import annotations

from mdcad.core.errors import InputError
from mdcad.core.materials import Material
from mdcad.core.units import ANGLE, FORCE, LENGTH, MM, STRESS, figures
from mdcad.core.worksheet import Worksheet
from mdcad.elements.members.column import end_constant
from mdcad.elements.screws.keys import ScrewKeys
from mdcad.elements.screws.threads import FORMS, ThreadSize
from mdcad.mechanics import buckling, friction, joints, keys, rotation, screws, sections, shafts
from mdcad.parts.screw import Screw

# Of a well-oiled steel screw, which is when it is likeliest to run back.
LEAST_FRICTION = 0.1
LEAST_PLASTIC_FRICTION = 0.05
# A column's safety factor also has to cover its crookedness.
BUCKLING_SAFETY_FACTOR = 2.5


def rate_locking(duty: ScrewKeys, size: ThreadSize, sheet: Worksheet) -> None:
    sheet.heading("Self-locking")
    form = FORMS[size.form]
    flank = sheet.note("flank_angle", form.loaded_flank, ANGLE, "alpha", "of the loaded flank")
    normal = sheet.step(screws.normal_flank_angle, flank, sheet["lead_angle"])
    needed = sheet.step(screws.locking_friction, normal, sheet["lead_angle"])
    source = "well oiled, or the friction given if that is lower; recalled, not checked"
    oiled = LEAST_PLASTIC_FRICTION if duty.printed else LEAST_FRICTION
    least = sheet.factor("least_friction", min(oiled, duty.friction), symbol="f_min", source=source)
    if least > duty.friction:
        raise InputError(f"is above the friction of {figures(duty.friction)}.", "factors.least_friction")
    sheet.note("self_locking", "yes" if least >= needed else "no", source="by the thread alone, at the least friction")
    if duty.self_locking:
        sheet.limit("self_locking", demand=needed, capacity=least, remedy="Use a finer pitch or fewer starts.")
    elif least < needed:
        cause = f"The load turns the screw once the friction falls below {figures(needed, 3)}."
        sheet.warn("overhauling", f"{cause} Hold it with a brake, or ask for self_locking = true.")


def state_torques(duty: ScrewKeys, sheet: Worksheet) -> None:
    """Under the load as given. The service factor applies to the checks."""
    sheet.heading("Torque")
    force = sheet["axial_force"]
    wedge = (force, sheet["pitch_diameter"], sheet["lead_angle"], duty.friction, sheet["normal_flank_angle"])
    up, down = (sheet.step(each, *wedge) for each in (screws.thread_raising_torque, screws.thread_lowering_torque))
    ring = (sheet["collar_diameter"], sheet["collar_bore"])
    radius = sheet.step(friction.radius_uniform_wear, *ring, name="collar_radius")
    collar = sheet.step(friction.friction_torque, 1, duty.thrust_friction, force, radius, name="collar_torque")
    total = sheet.step(screws.total_torque, up, collar, name="raising_torque")
    sheet.step(screws.total_torque, down, collar, name="lowering_torque")
    sheet.step(screws.efficiency, force, sheet["lead"], up, name="thread_efficiency")
    sheet.step(screws.efficiency, force, sheet["lead"], total)
    if "speed" in sheet.steps:
        sheet.step(rotation.power, total, sheet["speed"])
    sheet.step(rotation.design_torque, duty.service_factor, up, name="design_thread_torque")
    sheet.step(rotation.design_torque, duty.service_factor, total)


def rate_ring(
    sheet: Worksheet, metal: Material, share: float, force: float, loaded: float, root: float, thickness: float
) -> None:
    """Bending and shear where a thread, a collar or a flange meets its body."""
    bending = sheet.step(screws.ring_bending_stress, share, force, loaded, root, thickness, name="bending_stress")
    sheet.check("bending", demand=bending, capacity=metal.static_strength, dimension=STRESS)
    _rate_shear(sheet, metal, share, force, root, thickness)


def _rate_shear(sheet: Worksheet, metal: Material, share: float, force: float, root: float, thickness: float) -> None:
    shear = sheet.step(screws.ring_shear_stress, share, force, root, thickness, name="shear_stress")
    strength = sheet.step(keys.shear_yield, metal.static_strength, name="shear_strength")
    sheet.check("shear", demand=shear, capacity=strength, dimension=STRESS)


def rate_body(sheet: Worksheet, metal: Material, force: float, torque: float, diameter: float, bore: float = 0) -> None:
    axial = sheet.step(shafts.axial_stress, force, diameter, bore / diameter)
    shear = sheet.step(shafts.torsional_stress, torque, diameter, bore / diameter)
    combined = sheet.step(joints.von_mises_stress, axial, shear, name="stress")
    sheet.check("strength", demand=combined, capacity=metal.static_strength, dimension=STRESS)


def rate_screw(duty: ScrewKeys, screw: Screw, sheet: Worksheet) -> None:
    """The collar's friction is taken up at the collar, so thread and neck carry the thread's torque alone."""
    sheet.heading("Strength of the screw")
    metal, force, torque = duty.material, sheet["design_force"], sheet["design_thread_torque"]
    rate_body(sheet.of("neck"), metal, force, torque, sheet["neck_diameter"])

    thread, root, share = sheet.of("thread"), sheet["root_diameter"], sheet["first_thread_share"]
    thickness = thread.note("root_thickness", screw.thread.width(screw.thread.root_diameter) * MM, LENGTH, "b", "axial")
    axial = thread.step(shafts.axial_stress, force, root, 0)
    twist = thread.step(shafts.torsional_stress, torque, root, 0)
    cantilever = (share, force, sheet["pitch_diameter"], root, thickness)
    bending = thread.step(screws.ring_bending_stress, *cantilever, name="bending_stress")
    combined = thread.step(screws.thread_root_stress, bending, axial, twist, name="root_stress")
    thread.check("root", demand=combined, capacity=metal.static_strength, dimension=STRESS)
    _rate_shear(thread, metal, share, force, root, thickness)

    stem = min(sheet["neck_diameter"], sheet["journal_diameter"])
    rate_ring(sheet.of("collar"), metal, 1, force, 2 * sheet["collar_radius"], stem, sheet["collar_thickness"])
    journal = sheet.of("journal")
    shear = journal.step(shafts.torsional_stress, sheet["design_torque"], sheet["journal_diameter"], 0)
    weakened = journal.factor("keyway_factor", 0.75, symbol="k", source="the ASME code for shafting")
    strength = journal.step(shafts.allowable_shear, weakened, thread["shear_strength"], name="shear_strength")
    journal.check("torsion", demand=shear, capacity=strength, dimension=STRESS)


def rate_buckling(duty: ScrewKeys, screw: Screw, sheet: Worksheet) -> None:
    sheet.heading("Buckling")
    modulus, strength = duty.material.elastic_modulus, duty.material.needs("yield_strength")
    source = "given" if duty.unsupported_length else "from the collar to the end of the thread"
    length = sheet.note("unsupported_length", duty.unsupported_length or screw.collar_start * MM, LENGTH, "L", source)
    if length < duty.travel:
        raise InputError("is less than the travel, over which the screw stands free.", "unsupported_length")
    constant = end_constant(duty.ends, sheet)
    area = sheet.step(sections.round_area, sheet["neck_diameter"], 0, name="area")
    second = sheet.step(sections.round_second_moment, sheet["neck_diameter"], 0, name="second_moment")
    slender = sheet.step(buckling.slenderness, length, sheet.step(sections.radius_of_gyration, second, area))
    transition = sheet.step(buckling.transition_slenderness, constant, modulus, strength)
    if sheet.note("buckling_formula", "Euler" if slender >= transition else "Johnson") == "Euler":
        critical = sheet.step(buckling.euler_load, constant, modulus, second, length, name="critical_load")
    else:
        critical = sheet.step(buckling.johnson_load, area, strength, slender, transition, name="critical_load")
    sheet.check(
        "buckling",
        demand=sheet["design_force"],
        capacity=critical,
        dimension=FORCE,
        required=max(sheet.required, BUCKLING_SAFETY_FACTOR),
        remedy="Guide its far end, or arrange for the load to pull on it.",
    )
