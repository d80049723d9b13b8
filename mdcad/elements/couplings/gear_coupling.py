"""The kind `gear_coupling`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Annotated

from mdcad.core.errors import SizeError
from mdcad.core.inputs import Length, Measure, Value, key, tooth_count
from mdcad.core.materials import MaterialKey
from mdcad.core.units import ANGLE, DEG, LENGTH, MM, MODULE, MPA, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.couplings.coupling import LIMITS, METHODS, NOT_CHECKED, PRINTED_METHOD, Hubs, TwoHubs
from mdcad.elements.couplings.gear_parts import (
    MOST_MESH_ANGLE,
    PRESSURE_ANGLE,
    SLEEVE_ADDENDUM,
    GearedHubs,
    Toothing,
    hardened,
)
from mdcad.mechanics import couplings, keys, plastics, splines
from mdcad.mechanics.solve import round_up
from mdcad.mechanics.universal_joints import sliding_velocity
from mdcad.parts.part import Part
from mdcad.sizing.printing.lasting import Lasting, rate_rubbing

MODULES = tuple(size * MM for size in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12))
RECALLED = "recalled, not checked"


class GearCoupling(TwoHubs[GearedHubs]):
    """Two hubs with straight teeth, in a greased sleeve with internal teeth."""

    methods = (
        "The mean pressure on all flanks, against a low allowable that covers wear and uneven sharing.",
        "Shear of the teeth on the pitch circle, with a quarter of them bearing.",
        "The backlash that lets the teeth tilt, from their geometry.",
        *METHODS,
        PRINTED_METHOD,
        "printed: the teeth are also rated for bending, and for PV where a speed is given.",
    )
    limits = (
        *LIMITS,
        "Steel; 30 to 80 involute teeth of 20 degrees, with a face up to 0.3 pitch diameters wide.",
        "The teeth are not crowned, so each mesh may tilt by only 0.5 degrees.",
        f"That angle, the quarter, and the pressures of 12 MPa on hardened teeth and 4 MPa on others: {RECALLED}.",
    )
    not_checked = (
        "The thrust and moment that tooth friction puts on the bearings.",
        "How misalignment crowds the pressure onto fewer teeth. The low allowable has to cover it.",
        *NOT_CHECKED,
    )
    headline = ("bore", "module", "teeth", "face_width", "outside_diameter", "tooth_pressure", "mesh_angle", "backlash")
    sizes = ("module", "teeth", "face_width", "backlash", "gap", "bore", "driven_bore", "hub_diameter", "hub_length")
    hub_ratio = 1.6

    material: MaterialKey = key("AISI 1045 induction hardened", "of the hubs and the sleeve; a steel, unless printed")
    module: Annotated[Value, Measure(MODULE, least=MODULES[0], most=MODULES[-1])] | None = key(
        None, "selected when left out"
    )
    teeth: Annotated[Value, tooth_count(30, 80)] | None = key(None, "selected when left out")
    face_width: Length | None = key(None, "of each hub's teeth; a fifth of the pitch diameter when left out")
    backlash: Length | None = key(None, "on the pitch circle; from the misalignment when left out")
    gap: Annotated[Value, Measure(LENGTH, most=1.0)] | None = key(
        None, "between the hubs; what the offset needs when left out"
    )
    angular_misalignment: Annotated[Value, Measure(ANGLE, least=0, most=10 * DEG)] = key(
        "0.2 deg", "between the two shafts"
    )
    offset: Annotated[Value, Measure(LENGTH, least=0)] = key("0.1 mm", "between the shafts' axes, at the gap")

    @property
    def has_running_fit(self) -> bool:
        return self.backlash is None

    def vet(self) -> None:
        super().vet()
        if not self.printed:
            self.vet_steel("material")

    def candidates(self) -> Iterable[GearedHubs]:
        counts = [self.teeth] if self.teeth else range(30, 81, 2) if self.module else range(36, 58, 2)
        pairs = [(module, count) for module in ([self.module] if self.module else MODULES) for count in counts]
        toothings = [Toothing(m, z, self.face_width or round_up(0.2 * m * z, MM), self.printed) for m, z in pairs]
        toothings.sort(key=lambda each: (round(each.pitch_diameter, 9), each.teeth))
        for bores in self.bore_pairs():
            outside = self.hub_outside(bores)
            clear = [each for each in toothings if each.root_diameter >= outside + MM] or toothings[-1:]
            # No torque that the keys carry needs more, and a huge sleeve is no cure for an offset.
            largest = max(2 * outside, 4 * (self.face_width or 0), clear[0].pitch_diameter)
            for toothing in (each for each in clear if each.pitch_diameter <= largest):
                for hubs in self.hubs(bores, outside, toothing.covered):
                    yield GearedHubs(hubs, toothing, self.gap or self._gap(hubs, toothing))

    def _gap(self, hubs: Hubs, toothing: Toothing) -> float:
        """A longer sleeve tilts less for the same offset. It grows by at most three hub diameters."""
        closed, spare = GearedHubs(hubs, toothing, 0.0), MOST_MESH_ANGLE - self.angular_misalignment / 2
        needed = self.offset / math.tan(spare) - closed.spacing if spare > 1e-9 else 0.0
        return round_up(max(closed.least_gap, 3 * MM, min(needed, 3 * hubs.diameter)), MM)

    def rate(self, size: GearedHubs, sheet: Worksheet) -> Iterable[Part]:
        hubs, teeth = size.hubs, size.toothing
        self._vet_size(size)
        torque = self.state_load(sheet)
        self.state_hubs(hubs, teeth.covered, sheet)
        sheet.note("module", teeth.module, MODULE, "m", "given" if self.module else "for the smallest sleeve")
        self.state_size("teeth", teeth.teeth, "z", "for the smallest sleeve", sheet)
        self.state_size("face_width", teeth.width, "b", "a fifth of the pitch diameter", sheet)
        self.state_size("gap", size.gap, "g", "what the offset and the covers' screws need", sheet)
        sheet.note("pitch_diameter", teeth.pitch_diameter, LENGTH, "d_m", "the module times the teeth")
        sheet.note("outside_diameter", size.outside, LENGTH, "D", "room for the covers' screws")
        sheet.note("sleeve_length", size.sleeve_length, LENGTH, "l_s", "over both meshes, with end float")
        angle, backlash = self._rate_misalignment(size, sheet)
        self.rate_hubs(hubs, hubs.length, torque, sheet)
        if torque:
            self._rate_teeth(teeth, backlash, torque, sheet)
        self.limit_speed(size.outside, sheet)
        return size.parts(self.material, backlash, angle if sheet.passed else 0.0)

    def _vet_size(self, size: GearedHubs) -> None:
        teeth, text = size.toothing, LENGTH.text
        if teeth.root_diameter < size.hubs.diameter + MM:
            cause = f"a root diameter of {text(teeth.root_diameter)} does not clear the {text(size.hubs.diameter)} hub."
            raise SizeError(cause, "module", "teeth", "hub_diameter")
        if not 2 * teeth.module - 1e-9 <= teeth.width <= 0.3 * teeth.pitch_diameter + 1e-9:
            cause = f"must be from {text(2 * teeth.module)} to {text(0.3 * teeth.pitch_diameter)} on these teeth."
            raise SizeError(cause, "face_width")
        if (self.backlash or 0) > 0.4 * teeth.module:
            raise SizeError(f"is more than 0.4 times the module of {text(teeth.module)}.", "backlash")
        if size.gap < size.least_gap - 1e-9:
            raise SizeError(
                f"must be at least {LENGTH.least(size.least_gap)}, for end float and the covers' screws.", "gap"
            )

    def _rate_misalignment(self, size: GearedHubs, sheet: Worksheet) -> tuple[float, float]:
        sheet.heading("Misalignment")
        teeth = size.toothing
        spacing = sheet.note("mesh_spacing", size.spacing, LENGTH, "L", "between the middles of the meshes")
        angle = sheet.step(couplings.mesh_angle, self.angular_misalignment, self.offset, spacing)
        remedy = "Align the shafts better, or widen the gap."
        sheet.limit("misalignment", demand=angle, capacity=MOST_MESH_ANGLE, dimension=ANGLE, remedy=remedy)
        needed = sheet.step(couplings.required_backlash, teeth.width, angle, PRESSURE_ANGLE)
        spare = 0.05 * MM + self.printed * self.printer.running_clearance
        usual = round_up(min(needed + spare + 0.02 * teeth.module, 0.4 * teeth.module), 0.01 * MM)
        backlash = self.backlash or usual
        rule = "with 0.05 mm and 0.02 modules for errors and grease" + ", and the running clearance" * self.printed
        self.state_size("backlash", backlash, "j", rule, sheet)
        if self.printed and backlash < needed + self.printer.running_clearance:
            sheet.warn("tight_backlash", "The backlash leaves less than printer.running_clearance, so it may bind.")
        sheet.limit("backlash", demand=needed, capacity=backlash, dimension=LENGTH, remedy="The teeth would jam.")
        return angle, backlash

    def _rate_teeth(self, teeth: Toothing, backlash: float, torque: float, whole: Worksheet) -> None:
        whole.heading("Teeth")
        sheet, remedy = whole.of("tooth"), "Use a larger module, more teeth or a wider face."
        mean = sheet.step(couplings.circle_force, torque, teeth.teeth, teeth.pitch_diameter, name="mean_force")
        depth = sheet.note("working_depth", (1 + SLEEVE_ADDENDUM) * teeth.module, LENGTH, "h", "1.8 modules")
        pressure = sheet.step(splines.flank_pressure, mean, depth, teeth.width, name="pressure")
        usual, state = (12 * MPA, "hardened") if hardened(self.material) else (4 * MPA, "unhardened")
        source = f"{state} teeth: {RECALLED}"
        if isinstance(plastic := self.material, Lasting):
            usual, source = plastic.along / 4, "the lasting strength, with a quarter of the teeth bearing"
        most = whole.factor("allowable_pressure", usual, STRESS, "p_all", source)
        sheet.check("pressure", demand=pressure, capacity=most, dimension=STRESS, remedy=remedy)

        share = whole.factor("load_share", 0.25, symbol="k", source=f"of tilted teeth: {RECALLED}")
        if share > 1:
            raise SizeError("is a share of the teeth, so at most 1.", "factors.load_share")
        force = sheet.step(splines.flank_force, torque, share, teeth.teeth, teeth.pitch_diameter, name="force")
        thickness = teeth.tooth(backlash).thickness * teeth.module
        sheet.note("thickness", thickness, LENGTH, "s", "half the pitch, less the backlash")
        stress = sheet.step(keys.shear_stress, force, thickness, teeth.width)
        sheet.check("shear", demand=stress, capacity=whole["allowable_shear"], dimension=STRESS, remedy=remedy)
        if not isinstance(plastic, Lasting):
            return
        root = (force, 2.25 * teeth.module, teeth.width, thickness)
        stress = sheet.step(plastics.stub_bending_stress, *root, name="bending_stress")
        sheet.check("bending", demand=stress, capacity=plastic.along, dimension=STRESS, remedy=remedy)
        if self.speed:
            velocity = sheet.step(sliding_velocity, whole["mesh_angle"], self.speed, teeth.pitch_diameter)
            rate_rubbing(plastic, pressure / share, velocity, sheet)
        else:
            sheet.warn("rubbing", "Without a speed, the heat of the sliding teeth is not checked.")
