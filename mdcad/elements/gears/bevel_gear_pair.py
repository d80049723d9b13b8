"""The kind `bevel_gear_pair`."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Sequence

from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import ANGLE, DEG, INCH, LENGTH, MM, MODULE, figures, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears import meshing
from mdcad.elements.gears.bevel_keys import BevelKeys, BevelSize
from mdcad.elements.gears.bevel_rating import rate_bevels
from mdcad.elements.gears.candidates import pinion_counts, tooth_counts
from mdcad.elements.gears.floors import Blank
from mdcad.elements.gears.plastic_rating import rate_as_plastic
from mdcad.elements.gears.screening import holds, in_steel_for, screened
from mdcad.elements.gears.sizes import MEMBERS, finished_mesh, shift_against_undercut
from mdcad.elements.wheels.fitted import FittedWheel
from mdcad.elements.wheels.hubs import fit_wheel
from mdcad.mechanics import bevel_gears as bevel
from mdcad.mechanics import gear_geometry, rotation
from mdcad.mechanics.gear_mesh import Mesh
from mdcad.mechanics.involute import Tooth, standard_cutter_radius
from mdcad.mechanics.solve import round_down
from mdcad.parts.bevel import BevelGear, BevelRim
from mdcad.parts.part import Part, Placement
from mdcad.sizing.least import Rank

HIGHEST_RATIO = 6
FEWEST_TEETH = 10
FLATTEST_CONE = 85 * DEG
# In modules. The tool has to pass through the gap at the toe, so it is sharper than a spur gear's.
CUTTER_RADIUS = 0.12
# In modules: what Tredgold's flanks need to clear one another.
LEAST_BACKLASH = 0.02


class BevelGearPair(BevelKeys):
    """Two straight bevel gears on shafts that meet. The pinion is the smaller one."""

    methods = (
        "Bending and pitting by AGMA 2003 in Shigley's form, for uncrowned teeth of grade 1 materials.",
        "I and J are computed from Tredgold's virtual spur gears, so that they hold at any shaft angle. They are "
        "not the standard's own: I is scaled to stay under its chart, and J lies up to 20% under. Chart readings "
        "can be given under factors.",
        "Teeth have the depth of ISO 53 at the large end and taper to the apex. The pinion has Gleason's long "
        "addendum (recalled, not checked), or more against undercut. Teeth that are given are not shifted.",
        "printed: the rating of a printed gear_pair, on the virtual spur gears at mid-face.",
        "The three forces act at mid-face, and leave out the service factor.",
        "Selection takes the least cost or mass among first-choice modules or diametral pitches, pinions of 18 to 40 "
        "teeth, and faces of up to 10 modules and 0.3 cone distances.",
    )
    limits = (
        "A ratio up to 6 either way, 10 teeth or more, and pitch cones up to 85 deg: no crown or internal gears.",
        "A face of up to a third of the cone distance, with a warning beyond 10 modules.",
        "Contact ratio and tip thickness as for gear_pair, on the virtual gears. Backlash of 0.02 modules or more.",
        "Modules up to 2 in, and the pitch-line velocity that the quality allows.",
    )
    not_checked = (
        "Scuffing, wear and oil temperature, and teeth that are loaded both ways.",
        "Bending of the shafts: a selected bore suits the torque alone.",
        "The axial force on shoulders and bearings, and its bending of a web. Set web = false for a full disk.",
    )
    headline = (
        *("ratio", "output_speed", "pinion_pitch_diameter", "gear_pitch_diameter"),
        *("pinion_tip_diameter", "gear_tip_diameter", "pinion_shift", "gear_shift"),
        *("pinion_pitch_angle", "gear_pitch_angle", "pinion_mounting_distance", "gear_mounting_distance"),
        *("pinion_bore", "gear_bore", "tangential_force", "pinion_radial_force", "pinion_axial_force"),
    )
    sizes = (
        *("module", "diametral_pitch", "face_width", "pinion_bore", "gear_bore"),
        *("pinion_spline", "gear_spline", "pinion_shift", "pinion_teeth", "gear_teeth"),
    )

    def vet(self) -> None:
        super().vet()
        both = self.pinion_teeth and self.gear_teeth
        if self.reduction > HIGHEST_RATIO + 1e-9:
            cause = f"gives {figures(self.reduction)}:1, and one bevel pair goes up to {HIGHEST_RATIO}:1."
            raise InputError(f"{cause} Add a stage.", "gear_teeth" if both else self.ratio_key)
        for name in ("pinion_teeth", "gear_teeth"):
            if (getattr(self, name) or FEWEST_TEETH) < FEWEST_TEETH:
                raise InputError(f"must be at least {FEWEST_TEETH} on a bevel gear.", name)
        if self.hub == "two":
            raise InputError('can stand out only at the back of a bevel gear. Use "one" or "none".', "hub")
        if not self.loaded and not (self.face_width and self.normal_module):
            cause = "is missing. Give a load, or a module and a face_width to build the pair unrated."
            raise InputError(cause, "power")

    def unused(self) -> dict[str, str]:
        return super().unused() | self.only_under_load("straddled")

    def candidates(self) -> Iterator[BevelSize]:
        counts = [count for count in tooth_counts(self, pinion_counts(self)) if count[0] >= FEWEST_TEETH]
        if not counts:
            raise SizeError(
                f"leaves no pair of {FEWEST_TEETH} to 300 teeth for this ratio.", "pinion_teeth", "gear_teeth"
            )

        def sizes(module: float, count: tuple[int, int]) -> list[BevelSize]:
            return [BevelSize(module, count, width) for width in self._faces(module, count)]

        return screened(self.module_options(), counts, sizes, self._strong if self.loaded else lambda size: True)

    def rank(self, size: BevelSize) -> Rank:
        """Each gear is at least a disk as large as its small end, and as thick as its cone is high."""
        module, face, blanks = mm(size.module), mm(size.face_width), []
        for teeth, mate in (size.teeth, size.teeth[::-1]):
            angle = bevel.pitch_angle(teeth, mate, self.shaft_angle)
            radius, high = (module * teeth - face * math.sin(angle)) / 2, face * math.cos(angle)
            blanks.append(Blank(teeth, 2 * radius / teeth, radius, max(high, min(face, 2 * module)), conical=True))
        return Rank((), self.floor(*blanks), size.module, (size.module, size.teeth))

    def _strong(self, size: BevelSize) -> bool:
        pair = in_steel_for(self, mm(size.module) * size.teeth[0], mm(size.module) * size.teeth[1], 0.0)
        return holds(
            pair, lambda sheet: pair._rate_teeth(pair._state_mesh(size, sheet)[0], (math.inf, math.inf), sheet)
        )

    def _faces(self, module: float, teeth: tuple[int, int]) -> list[float]:
        if self.face_width:
            return [self.face_width]
        distance = bevel.cone_distance(module * teeth[0], bevel.pitch_angle(*teeth, self.shaft_angle))
        widest = min(0.3 * distance, 10 * module)
        step = INCH / 16 if self.stock == "inch" else (0.5 if module < 1.5 * MM else 1) * MM
        return sorted({max(round_down(share * widest, step), step) for share in (0.6, 0.7, 0.8, 0.9, 1.0)})

    def rate(self, size: BevelSize, sheet: Worksheet) -> Iterator[Part]:
        mesh, rims = self._state_mesh(size, sheet)
        wheels = []
        for index, (name, down) in enumerate(zip(MEMBERS, self.steps_down(sheet["ratio"]), strict=True)):
            wheels.append(fit_wheel(self.wheel_duty(index, rims[index], self.input_torque * down), self, sheet))
            distance = BevelGear(wheels[-1].wheel).mounting_distance * MM
            sheet.note(f"{name}_mounting_distance", distance, LENGTH, "t_B", "from the apex to the back of the hub")
        if self.loaded:
            self._rate_teeth(mesh, [wheel.rim_thickness for wheel in wheels], sheet)
        if self.seat:
            driver, name = wheels[self.speeds_up], MEMBERS[self.speeds_up]
            pull, length = math.hypot(sheet["tangential_force"], sheet[f"{name}_radial_force"]), driver.wheel.hub.length
            # Its hub, and not its teeth, lies next to the shoulder.
            self.seat.rate_pull((2 * length - driver.wheel.rim.width) * MM, pull, sheet)
            self.seat.rate_hub(driver.bore, length * MM, sheet)
        yield from self._parts(wheels, size.teeth, sheet)

    def _state_mesh(self, size: BevelSize, sheet: Worksheet) -> tuple[Mesh, list[BevelRim]]:
        self.state_duty(sheet)
        driver, driven = size.teeth[:: -1 if self.speeds_up else 1]
        down = self.steps_down(self.state_ratio(driver, driven, sheet))[0]
        mesh, rims = self._teeth(size)
        self._state_geometry(size, mesh, rims, sheet)
        if self.loaded:
            self._state_forces(self.input_torque * down, sheet["speed"] / down, sheet)
        return mesh, rims

    def _rate_teeth(self, mesh: Mesh, rims: Sequence[float], sheet: Worksheet) -> None:
        """`rims` are the thicknesses under the roots."""
        downs = self.steps_down(sheet["ratio"])
        speeds = (sheet["speed"] / down for down in downs)
        pinion, gear = map(meshing.Member, MEMBERS, (mesh, mesh.reversed), self.materials, speeds, rims)
        if self.printed:
            module = sheet["pinion_mean_diameter"] / sheet["pinion_teeth"]
            module = sheet.note("mean_module", module, MODULE, "m", "the mean diameter over the teeth")
            face = sheet.note("bearing_width", 0.85 * sheet["face_width"], LENGTH, "b", "0.85 of the face")
            rate_as_plastic(self, pinion, gear, module, face, sheet)
        else:
            rate_bevels(self, pinion, gear, self.input_torque * downs[0], sheet)

    def _teeth(self, size: BevelSize) -> tuple[Mesh, list[BevelRim]]:
        """The mesh of the virtual spur gears, and the two rims."""
        module, backlash, pairs = size.module, self.backlash_at(size.module), (size.teeth, size.teeth[::-1])
        angles = [bevel.pitch_angle(*pair, self.shaft_angle) for pair in pairs]
        if angles[1] > FLATTEST_CONE + 1e-9:
            cause = f"gives the gear a pitch angle of {ANGLE.text(angles[1])} at this ratio. Beyond 85 deg it is"
            raise SizeError(f"{cause} a crown or internal gear, which is not covered.", "shaft_angle")
        if backlash < LEAST_BACKLASH * module * (1 - 1e-9):
            cause = f"must be at least {LENGTH.least(LEAST_BACKLASH * module)} at a module of {MODULE.text(module)}."
            if not (self.module or self.diametral_pitch):
                cause = f"must be at least {LEAST_BACKLASH:g} modules. Raise it, or leave it out."
            raise SizeError(cause, "backlash")
        rounding = min(CUTTER_RADIUS, standard_cutter_radius(self.pressure_angle))
        small, large = (
            Tooth(bevel.virtual_teeth(teeth, angle), self.pressure_angle, rounding)
            for teeth, angle in zip(size.teeth, angles, strict=True)
        )
        # The gear gives up what the pinion gains, but not so much that it is undercut itself.
        wanted = max(round(0.46 * (1 - small.teeth / large.teeth), 2), shift_against_undercut(small))
        even = round((small.undercut_free_shift - large.undercut_free_shift) / 2, 2)
        shift = min(wanted, max(round(round_down(-large.undercut_free_shift, 0.01), 2), even))
        if self.pinion_shift is not None or self.pinion_teeth or self.gear_teeth:
            shift = self.pinion_shift or 0.0
        cut = dataclasses.replace(small, shift=shift), dataclasses.replace(large, shift=0.0 - shift)
        mesh = finished_mesh(*cut, round(backlash / module, 9), tuple(map(meshing.least_tip, self.materials)))
        sizes = mm(module), mm(size.face_width)
        rims = [
            BevelRim(tooth, own, *sizes, angle, self.shaft_angle, mate, mm(backlash), self.quality)
            for tooth, (own, mate), angle in zip((mesh.pinion, mesh.gear), pairs, angles, strict=True)
        ]
        if rims[0].toe < 0.4:
            cause = (
                f"is too wide for the cone distance of {LENGTH.text(rims[0].cone_distance * MM)}. Use up to a third."
            )
            raise SizeError(cause, "face_width")
        if rims[1].cone_angle(rims[1].addendum) > 89 * DEG:
            raise SizeError("leaves the gear's face cone flat or hollow, which is not covered.", "shaft_angle")
        return mesh, rims

    def _state_geometry(self, size: BevelSize, mesh: Mesh, rims: list[BevelRim], sheet: Worksheet) -> None:
        sheet.heading("Geometry")
        module = meshing.state_module(size.module, sheet, "at the large end")
        face = sheet.note("face_width", size.face_width, LENGTH, "F")
        sheet.note("shaft_angle", self.shaft_angle, ANGLE, "Sigma")
        sheet.note("pressure_angle", self.pressure_angle, ANGLE, "phi")
        sheet.note("backlash", self.backlash_at(module), LENGTH, "j", "circumferential, at the large end")
        for name, rim in zip(MEMBERS, rims, strict=True):
            own = sheet.of(name)
            teeth = own.note("teeth", rim.teeth, symbol="z")
            diameter = own.step(gear_geometry.pitch_diameter, teeth, module)
            angle = own.step(bevel.pitch_angle, teeth, rim.mate_teeth, self.shaft_angle)
            if name == "pinion":
                distance = sheet.step(bevel.cone_distance, diameter, angle)
            own.step(bevel.virtual_teeth, teeth, angle)
            own.note("shift", rim.tooth.shift, symbol="x")
            addendum = own.note("addendum", rim.addendum * MM, LENGTH, "h_a", "1 + x modules, or less for a sound tip")
            dedendum = own.note("dedendum", rim.dedendum * MM, LENGTH, "h_f", "1.25 - x modules")
            own.step(bevel.tip_diameter, diameter, addendum, angle)
            own.step(bevel.face_angle, angle, addendum, distance)
            own.step(bevel.root_angle, angle, dedendum, distance)
            own.step(bevel.mean_diameter, diameter, face, angle)
        remedy = "The small ends of longer teeth are too weak to take their share."
        sheet.limit("face_width", demand=face, capacity=distance / 3, dimension=LENGTH, remedy=remedy)
        if face > 10 * module * (1 + 1e-9):
            sheet.warn("wide_face", f"A face beyond {LENGTH.text(10 * module)}, or 10 modules, seldom bears evenly.")
        action = sheet.note("length_of_action", mesh.length_of_action * module, LENGTH, "Z", "of the virtual gears")
        sheet.step(gear_geometry.contact_ratio, action, module, self.pressure_angle)
        meshing.check_geometry(mesh, self.materials, self.loaded, sheet)

    def _state_forces(self, torque: float, speed: float, sheet: Worksheet) -> None:
        sheet.heading("Forces")
        sheet.step(rotation.surface_speed, speed, sheet["pinion_pitch_diameter"], name="pitch_line_velocity")
        force = sheet.step(rotation.surface_force, torque, sheet["pinion_mean_diameter"], name="tangential_force")
        for own in map(sheet.of, MEMBERS):
            own.step(bevel.radial_force, force, self.pressure_angle, own["pitch_angle"])
            own.step(bevel.axial_force, force, self.pressure_angle, own["pitch_angle"])

    def _parts(self, wheels: list[FittedWheel], teeth: tuple[int, int], sheet: Worksheet) -> Iterator[Part]:
        """The apex is the origin. The pinion lies along Z, and the gear's axis leans from there toward X."""
        pitches = math.tau / teeth[0], -math.tau / teeth[1]
        for wheel, lean, turn, pitch in zip(
            wheels, (0, self.shaft_angle), meshing.mesh_turns(teeth[1]), pitches, strict=True
        ):
            shape, (sine, cosine) = BevelGear(wheel.wheel), (math.sin(lean), math.cos(lean))
            seat = Placement(x_axis=(cosine, 0, -sine), z_axis=(sine, 0, cosine)) * Placement((0, 0, -shape.apex))
            gear, *bought = wheel.parts(seat * Placement.turned(turn) * shape.frame)
            motion = tuple((seat * Placement.turned(turn + share * pitch) * shape.frame,) for share in meshing.ROLLED)
            sheet.spin(pitch, gear.name, axis=seat.z_axis)
            yield dataclasses.replace(gear, shape=shape, motion=motion)
            # A bush or a bearing has its place in the frame of the wheel.
            within = seat * Placement.turned(turn) * Placement((0, 0, shape.lift))
            back = (seat * Placement.turned(turn) * shape.frame).inverse()
            yield from (part.at(*(within * back * each for each in part.placements)) for part in bought)
            if self.seat and wheel is wheels[self.speeds_up]:
                behind = seat * Placement((0.0, 0.0, shape.height), z_axis=(0.0, 0.0, -1.0))
                yield from (part.at(behind * part.placements[0]) for part in self.seat.parts())
