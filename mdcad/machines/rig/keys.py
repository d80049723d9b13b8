"""The keys of a machine that stands on a rig, and what its reference page says of the rig."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

from mdcad.core.errors import InputError
from mdcad.core.inputs import Inputs, Multiplier, OneOf, Time, key
from mdcad.core.materials import MaterialKey
from mdcad.elements.motors.stock import NO_MOTOR, OWN, STANDARD, MotorName
from mdcad.machines.drives.plan import Prime
from mdcad.machines.rig.duty import Drive
from mdcad.machines.rig.kit import RAILS

METHODS = (
    "The frame is welded from a square tube, rails of tube, angle or channel, and angle for slides and braces, all cut "
    "square. Selection takes the lightest that passes, but tries only the least open rail before the tubes.",
    "It is solved as a space frame on pinned feet, running, starting, jammed and in a fault.",
    "Each member is rated against yield and buckling, and each fillet by the elastic method against yield and for "
    "unlimited life. An unbalance acts at its own speed, with the frame's response to it.",
    "Each running speed keeps 25% clear of the frame's lowest frequency, and of every other that it can excite. Each "
    "shaft counts as a spring that gives it its own critical speed. Where no frame is clear of them all, its lowest "
    "frequency may lie near a motor or a branch that hardly excites it, with a warning. The "
    "machine stands on a slope of 10 deg when it is full.",
    "A belt is taken up by sliding the source, or the shaft farther from the tool, in slots with a jack screw: out by "
    "0.025 of its length, and in by 0.009 of it and two widths, after GOST 1284.3. A chain gets two pitches.",
    "An engine's belt runs slack until a lever presses an idler on it. A bolted guard closes the drives at each end "
    "over the whole take-up, and a cap each bare shaft end.",
)
LIMITS = (
    "Shafts are parallel, and their pillow blocks stand on the frame's two sides. A belt or chain lies within 55 deg "
    "of the slots in which it is taken up.",
    "The frequencies hold for a frame that is bolted to a concrete floor, with its take-ups as drawn. Its joints are "
    "taken as rigid, and the tool's case as adding mass but no stiffness.",
)
NOT_CHECKED = (
    "The floor and the anchors' grip in it; the frame on wheels or standing loose; a guard's sheet, if stood on.",
    "The life that a belt loses by bending backward around an idler.",
)


class RigKeys(Inputs):
    source: Annotated[str, OneOf("motor", "engine")] = key("motor", "what drives it")
    motor: Annotated[str, MotorName()] | None = key(None, "the frame or engine that you have; selected when left out")
    frame_section: Annotated[str, OneOf(*RAILS)] | None = key(None, "of the frame's rails; selected when left out")
    life: Time = key("5000 h", "of the bearings")
    shaft_material: MaterialKey = key("AISI 1045 CD", "of the shafts")
    service_factor: Multiplier | None = key(None, "multiplies the drive's loads; 1.25 for a motor, 1.4 for an engine")

    def drive(self, sense: int = 1) -> Drive:
        prime = prime_of(self.source, self.motor, self.service_factor, self.life)
        return Drive(replace(prime, material=self.shaft_material), sense, self.frame_section)


def prime_of(source: str, motor: str | None, service_factor: float | None, life: float) -> Prime:
    """From the keys of those names."""
    if motor in (NO_MOTOR, OWN):
        raise InputError('takes a frame such as "132S", or an engine such as "GX200".', "motor")
    return Prime(source, named=None if motor == STANDARD else motor, service_factor=service_factor, life=life)
