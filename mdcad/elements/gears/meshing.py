"""The worksheet of a gear pair's geometry and forces, which both ratings start from."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass

from mdcad.core.materials import Material
from mdcad.core.records import Column, Curve, Plot
from mdcad.core.units import ANGLE, FORCE, LENGTH, MM, MODULE, PER_LENGTH
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.screening import Screen
from mdcad.elements.gears.sizes import MEMBERS, GearSize, diametral_pitch, outward_shift
from mdcad.mechanics import gear_geometry as geometry
from mdcad.mechanics import rotation
from mdcad.mechanics.gear_mesh import Mesh
from mdcad.mechanics.involute import Tooth
from mdcad.mechanics.ring_teeth import tip_passing
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gear import GearRim

CASE_HARDENED = ("induction_hardened", "carburized", "nitrided")
RING_CIRCLES = geometry.ring_tip_diameter, geometry.ring_root_diameter
PER_INCH = dataclasses.replace(PER_LENGTH, metric=PER_LENGTH.us)
# The shares of one pitch at which an assembly is checked for collision, besides its position at rest.
ROLLED = tuple(i / 6 for i in range(1, 6))


@dataclass(frozen=True)
class Member:
    """One gear under load. Its `mesh` has it in the pinion's place, and `speed` loads a tooth once a turn.

    It is heated by as many `meshes` like this one.
    """

    name: str
    mesh: Mesh
    material: Material
    speed: float
    rim_thickness: float
    bent_both_ways: bool = False
    meshes: int = 1


def mesh_sheet(sheet: Worksheet, name: str) -> Worksheet:
    """A view that starts each name and heading with those of one mesh among several."""
    view, start = sheet.of(name), name.replace("_", " ").capitalize()
    vars(view)["heading"] = lambda title: sheet.heading(f"{start}: {title[0].lower()}{title[1:]}")
    return view


def least_tip(material: Material) -> float:
    """In modules. A thin case-hardened tip hardens right through and chips."""
    return 0.4 if material.treatment in CASE_HARDENED else 0.2


def state_module(module: float, sheet: Worksheet, where: str = "") -> float:
    sheet.note("module", module, MODULE, "m", where)
    if diametral_pitch(module):
        sheet.note("diametral_pitch", 1 / module, PER_INCH, "P", where)
    return module


def state_system(size: GearSize, sheet: Worksheet) -> None:
    """What both members share."""
    sheet.heading("Geometry")
    module, tooth = size.module, size.pinion
    state_module(module, sheet)
    sheet.note("face_width", size.face_width, LENGTH, "F")
    sheet.note("pressure_angle", tooth.pressure_angle, ANGLE, "phi")
    sheet.note("helix_angle", tooth.helix_angle, ANGLE, "psi")
    sheet.note("backlash", size.backlash, LENGTH, "j", "circumferential; half is taken from each gear's teeth")
    sheet.note("cutter_tip_radius", tooth.cutter_radius * module, LENGTH, "rho_a")
    sheet.step(geometry.transverse_module, module, tooth.helix_angle)
    sheet.step(geometry.transverse_pressure_angle, tooth.pressure_angle, tooth.helix_angle)


def state_gear(tooth: Tooth, sheet: Worksheet, name: str) -> float:
    """Returns its base diameter."""
    own, module = sheet.of(name), sheet["module"]
    teeth = own.note("teeth", abs(int(tooth.teeth)), symbol="z")
    shift = own.note("shift", outward_shift(tooth), symbol="x", source="above zero outward" if tooth.internal else "")
    why = "to meet only the mate's involute" if tooth.internal else "to keep the clearance, and a sound tip"
    own.note("tip_shortening", tooth.shortening, symbol="k", source=why)
    diameter = own.step(geometry.pitch_diameter, teeth, sheet["transverse_module"])
    base = own.step(geometry.base_diameter, diameter, sheet["transverse_pressure_angle"])
    tip, root = RING_CIRCLES if tooth.internal else (geometry.tip_diameter, geometry.root_diameter)
    own.step(tip, diameter, module, shift, tooth.shortening, name="tip_diameter")
    own.step(root, diameter, module, tooth.dedendum, shift, name="root_diameter")
    return base


def state_geometry(
    size: GearSize, mesh: Mesh, helices: int, sheet: Worksheet, names: tuple[str, str] = MEMBERS
) -> None:
    state_system(size, sheet)
    bases = [state_gear(tooth, sheet, name) for name, tooth in zip(names, (mesh.pinion, mesh.gear), strict=True)]
    working = sheet.note("working_pressure_angle", mesh.pressure_angle, ANGLE, "phi_w", "from the sum of the shifts")
    distance = geometry.ring_center_distance if mesh.gear.internal else geometry.center_distance
    sheet.step(distance, *bases, working, name="center_distance")
    sheet.step(geometry.working_diameter, bases[0], working, name="pinion_working_diameter")
    sheet.step(geometry.working_diameter, bases[1], working, name="gear_working_diameter")
    state_action(mesh, helices, sheet)


def state_action(mesh: Mesh, helices: int, sheet: Worksheet) -> None:
    module, length, how = sheet["module"], mesh.length_of_action, "tip to tip, less any undercut"
    if mesh.gear.internal:
        # A ring that reaches below the pinion's involute fails for interference.
        length, how = mesh.contact[1] - mesh.deepest_reach, "tip to tip"
    action = sheet.note("length_of_action", length * module, LENGTH, "Z", how)
    sheet.step(geometry.contact_ratio, action, sheet["transverse_module"], sheet["transverse_pressure_angle"])
    sheet.step(geometry.overlap_ratio, sheet["face_width"] / helices, sheet["helix_angle"], module)


def state_inspection(rim: GearRim, name: str, sheet: Worksheet) -> None:
    """What a machinist measures, with the backlash taken off."""
    sheet.heading(f"Inspection of the {name.replace('_', ' ')}")
    own, tooth, (pin, size) = sheet.of(name), rim.tooth, rim.over_pins
    if not tooth.internal:
        count = own.note("span_teeth", tooth.teeth_to_span(), symbol="k", source="for anvils near the mid-flank")
        own.note("span", tooth.span(count) * rim.module * MM, LENGTH, "W_k", "in the normal plane")
    own.note("measuring_pin_diameter", pin * MM, LENGTH, "D_M", "of balls, on a helix" if tooth.helix_angle else "")
    own.note("between_pins" if tooth.internal else "over_pins", size * MM, LENGTH, "M_d", "in opposite gaps")


def check_geometry(
    mesh: Mesh, materials: tuple[Material, Material], loaded: bool, sheet: Worksheet, names: tuple[str, ...] = MEMBERS
) -> None:
    """`names` are the members whose own teeth are checked: the pinion alone, on a rack."""
    if isinstance(sheet, Screen):
        return
    module, total = sheet["module"], sheet["contact_ratio"]
    if mesh.pinion.helix_angle:
        total += sheet["overlap_ratio"]
    # Below 1 the motion is not continuous. Under load, 1.1 allows for wear and for errors of the centers.
    remedy = (
        "Use more teeth, or shift the pinion against its undercut."
        if mesh.pinion.undercut
        else "Use more teeth or less shift."
    )
    sheet.limit("contact_ratio", demand=1.1 if loaded else 1.0, capacity=total, remedy=remedy)
    if total < 1.2:
        sheet.warn("low_contact_ratio", "The contact ratio is under 1.2, so the center distance must be exact.")
    if not sheet["backlash"]:
        sheet.warn("no_backlash", "With no backlash the teeth will bind.")
    for name, side, material in zip(names, (mesh, mesh.reversed), materials, strict=False):
        own, tooth = sheet.of(name), side.pinion
        tip = own.note("tip_thickness", tooth.thickness_at(tooth.tip_radius) * module, LENGTH, "s_a", "on the involute")
        remedy = f"Use less {name}_shift, or leave it out."
        own.limit(
            "tip_thickness",
            demand=least_tip(material) * module,
            capacity=tip,
            dimension=LENGTH,
            remedy=remedy,
        )
        _check_interference(name, side, module, own)
    if mesh.gear.internal:
        passing = sheet.note("tip_passing", tip_passing(mesh) * module, LENGTH, source="as the teeth leave the mesh")
        remedy = "The tips collide as they leave the mesh. Give the ring more teeth, or shift it outward."
        # With a pitch added to both sides, as a check is a ratio.
        pitch = math.pi * module
        sheet.limit("tip_interference", demand=pitch, capacity=max(pitch + passing, 0), dimension=LENGTH, remedy=remedy)


def warn_of_shifts(mesh: Mesh, sheet: Worksheet) -> None:
    """For teeth that the user counted, and that a center distance has shifted."""
    shifts = (mesh.pinion.shift, outward_shift(mesh.gear))
    if max(map(abs, shifts)) > 0.005:
        both = f"The gears of {mesh.pinion.teeth:g} and {abs(mesh.gear.teeth):g} teeth"
        both += f" are shifted by {shifts[0]:+.3f} and {shifts[1]:+.3f}"
        sheet.warn("shifted", f"{both}. Make them as a pair: neither replaces a standard gear.")


def _check_interference(name: str, mesh: Mesh, module: float, sheet: Worksheet) -> None:
    tooth = mesh.pinion
    form = sheet.note("form_diameter", 2 * abs(tooth.form_radius) * module, LENGTH, "d_F", "where the involute begins")
    remedy = f"The mate's tip digs into the {name}'s fillet. Use more teeth or other shifts."
    if tooth.internal:
        highest = 2 * module * math.hypot(tooth.base_radius, mesh.deepest_reach)
        sheet.limit("interference", demand=highest, capacity=form, dimension=LENGTH, remedy=remedy)
        return
    if tooth.undercut:
        # The cutter has taken away whatever the mate's tip would hit; the price is flank and strength.
        shortens = mesh.deepest_reach < tooth.roll(tooth.form_radius)
        if shortens or tooth.undercut_free_shift - tooth.shift > 0.01:
            shift = round_up(tooth.undercut_free_shift, 0.01)
            harm = "shortens its working flank" if shortens else "weakens its root"
            sheet.warn("undercut", f"The {name} is undercut, which {harm}. A shift of {shift:.2f} avoids that.")
        if not mesh.gear.internal:  # A ring's tip sweeps wider than the cutter did.
            return
    # Past the base circle's tangent point the reach is counted downward, so that it fails.
    reach = mesh.deepest_reach
    lowest = 2 * module * math.sqrt(max(tooth.base_radius**2 + reach * abs(reach), 0))
    if mesh.gear.internal:
        remedy = f"The ring's tip digs into the {name}'s fillet. Leave tip_shortening out."
    sheet.limit("interference", demand=form, capacity=lowest, dimension=LENGTH, remedy=remedy)


def state_forces(mesh: Mesh, torque: float, speed: float, herringbone: bool, sheet: Worksheet) -> None:
    """From the pinion's torque and speed, without the service factor."""
    sheet.heading("Forces")
    diameter = sheet["pinion_working_diameter"]
    sheet.step(rotation.surface_speed, speed, diameter, name="pitch_line_velocity")
    force = sheet.step(rotation.surface_force, torque, diameter, name="tangential_force")
    sheet.step(geometry.radial_force, force, mesh.pressure_angle)
    if herringbone:
        sheet.note("axial_force", 0.0, FORCE, "W_a", "the two helices cancel")
    else:
        sheet.step(geometry.axial_force, force, mesh.helix_angle)


def mesh_turns(gear_teeth: int) -> tuple[float, float]:
    """These put a pinion tooth in the middle of a gap, along +X. A ring's teeth count below zero."""
    return -math.pi / 2, math.copysign(math.pi / 2, gear_teeth) + math.pi / gear_teeth


def mesh_picture(pinion: GearRim, gear: GearRim, names: tuple[str, ...] = MEMBERS) -> Plot:
    """The teeth near the pitch point, and the line of action."""
    mesh, module = Mesh(pinion.tooth, gear.tooth), pinion.module
    pitch_point = mesh.pinion.base_radius / math.cos(mesh.pressure_angle) * module
    curves = []
    turns, offsets = mesh_turns(int(gear.tooth.teeth)), (0, mesh.center_distance * module)
    for name, rim, turn, x in zip(names, (pinion, gear), turns, offsets, strict=True):
        points = [(px * MM, py * MM) for px, py in rim.outline().moved(turn, x).points()]
        if rim.tooth.internal:
            around = Contour.circle(2 * rim.root_radius + 20 * module).moved(turn + math.pi / 2, x).points()
            points = [*points, points[0], *((px * MM, py * MM) for px, py in (around[0], *around[::-1]))]
        curves.append(Curve.through(name, points, "filled"))
    past_pitch = [(along - mesh.pinion.base_radius * math.tan(mesh.pressure_angle)) * module for along in mesh.contact]
    xs = [(pitch_point + along * math.sin(mesh.pressure_angle)) * MM for along in past_pitch]
    curves.append(Curve("path of contact", xs, [along * math.cos(mesh.pressure_angle) * MM for along in past_pitch]))
    window = tuple(MM * edge for edge in (pitch_point - 7 * module, pitch_point + 7 * module, -5 * module, 5 * module))
    title = "Teeth in mesh" if names == MEMBERS else f"The {names[0]} in mesh with the {names[1]}"
    return Plot(title, Column("x", LENGTH), Column("y", LENGTH), curves, to_scale=True, window=window)
