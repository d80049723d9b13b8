"""One full size of a gear pair, and the teeth that it gives."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from functools import lru_cache

from mdcad.core.errors import SizeError
from mdcad.core.units import INCH, MM, mm
from mdcad.mechanics.gear_mesh import Mesh
from mdcad.mechanics.involute import Tooth, involute
from mdcad.mechanics.ring_teeth import least_ring_tip
from mdcad.mechanics.solve import root, round_up

MEMBERS = ("pinion", "gear")
FEWEST_TEETH, MOST_TEETH = 6, 300
# A rack is rated as a gear of so many teeth, whose flanks are straight to 0.0001 modules.
RACK_TEETH = 100_000


@dataclass(frozen=True)
class GearSize:
    """`pinion` and `gear` are the teeth as cut, before thinning and shortening."""

    module: float
    pinion: Tooth
    gear: Tooth
    face_width: float
    backlash: float

    def __str__(self) -> str:
        teeth = f"{self.pinion.teeth} {'in' if self.gear.internal else 'and'} {abs(self.gear.teeth)} teeth"
        return size_text(self.module, teeth, self.face_width)


def diametral_pitch(module: float) -> float | None:
    """In teeth per inch, where the module is that of an inch cutter and of no metric one."""
    pitch = INCH / module
    return pitch if abs(math.remainder(pitch, 0.25)) < 1e-6 * pitch < abs(math.remainder(mm(module), 0.1)) else None


def size_text(module: float, teeth: str, face: float) -> str:
    if pitch := diametral_pitch(module):
        in_inches = abs(math.remainder(face, INCH / 32)) < 1e-7
        return f"{pitch:.4g} DP, {teeth}, " + (f"{face / INCH:.4g} in face" if in_inches else f"{mm(face):.4g} mm face")
    return f"module {mm(module):.4g} mm, {teeth}, {mm(face):.4g} mm face"


def outward_shift(tooth: Tooth) -> float:
    """As users give it: above zero it moves the teeth away from the axis, on a ring too."""
    return 0.0 - tooth.shift if tooth.internal else tooth.shift


def shift_against_undercut(tooth: Tooth) -> float:
    """Undercut of under 0.01 modules, as at 17 teeth, reaches no working flank and is left."""
    least = tooth.undercut_free_shift
    return round(round_up(least, 0.01), 2) if least > 0.01 else 0.0


def shifted(
    pinion: Tooth, gear: Tooth, given: tuple[float | None, float | None], total: float | None
) -> tuple[Tooth, Tooth]:
    """Selects the shifts left out. `total` is their sum, where a center distance fixes it."""
    first, second = given
    if total is None:
        if first is None:
            first = shift_against_undercut(pinion)
            # The gear gives up what the pinion gains if it can, which keeps the standard center distance.
            if second is None and -first >= gear.undercut_free_shift:
                second = -first
        second = shift_against_undercut(gear) if second is None else second
    elif second is not None:
        first = total - second if first is None else first
    else:
        if first is None and gear.internal:
            first = shift_against_undercut(pinion)
        elif first is None:
            even = total * pinion.teeth / (pinion.teeth + gear.teeth) if total < 0 else total / 2
            first = even if even >= pinion.undercut_free_shift - 0.01 else round_up(pinion.undercut_free_shift, 0.01)
        second = total - first
    return dataclasses.replace(pinion, shift=first + 0.0), dataclasses.replace(gear, shift=second + 0.0)


@lru_cache(maxsize=2048)
def finished_mesh(
    pinion: Tooth, gear: Tooth, backlash: float, least_tips: tuple[float, float], given: float | None = None
) -> Mesh:
    """Thins the teeth for `backlash` (in modules), and shortens the tips to keep their clearance.

    A tip is shortened further where it would be thinner than its entry of `least_tips`, and a ring's until it meets
    only the pinion's involute. A `given` shortening is taken as it is: off both tips, or a ring's alone.
    """
    if backlash > 0.5:
        raise SizeError("is more than half a module.", "backlash")
    shifts = pinion.shift + gear.shift
    spread = 2 * math.tan(pinion.pressure_angle) * shifts / (pinion.teeth + gear.teeth)
    if involute(pinion.transverse_pressure_angle) + spread < 1e-3:
        raise SizeError(f"shifts that add up to {shifts:.3g} leave no line of action.", "pinion_shift", "gear_shift")
    standard, working = pinion.pitch_radius + gear.pitch_radius, Mesh(pinion, gear).center_distance
    shortening = max(round(shifts - (working - standard), 9), 0.0)
    thinning = backlash / 2 * standard / working * math.cos(pinion.helix_angle)

    teeth: list[Tooth] = []
    for member, cut, least_tip in zip(MEMBERS, (pinion, gear), least_tips, strict=True):
        tooth = dataclasses.replace(cut, thinning=thinning, shortening=shortening)
        if given is not None and cut.internal == gear.internal:
            tooth = dataclasses.replace(tooth, shortening=given)
        elif cut.internal:
            tooth = clear_of(teeth[0], tooth)
        elif least_tip and tooth.thickness_at(tooth.tip_radius) < least_tip:
            tooth = _topped(tooth, least_tip)
        if tooth.flaw:
            blame = (f"{member}_shift", "tip_shortening", "backlash", "center_distance", f"{member}_teeth")
            sizes = f"{abs(cut.teeth):.4g} teeth and a shift of {outward_shift(cut):.3g}"
            raise SizeError(f"the {member}'s teeth {tooth.flaw}, at {sizes}.", *blame, "pressure_angle")
        teeth.append(tooth)
    mesh = Mesh(*teeth)
    if mesh.contact_ratio < 0.1:
        raise SizeError("the flanks would not touch.", "pinion_shift", "gear_shift", "center_distance", "backlash")
    return mesh


def clear_of(pinion: Tooth, ring: Tooth) -> Tooth:
    """The ring, with tips that meet only the pinion's involute."""
    too_long = least_ring_tip(Mesh(pinion, ring)) + ring.tip_radius + 0.005
    return dataclasses.replace(ring, shortening=max(round_up(too_long, 0.005), 0.0))


def _topped(tooth: Tooth, thickness: float) -> Tooth:
    radius = root(lambda radius: tooth.thickness_at(radius) - thickness, tooth.pitch_radius, tooth.tip_radius)
    return dataclasses.replace(tooth, shortening=round_up(tooth.shortening + tooth.tip_radius - radius, 0.005))


def usual_backlash(module: float) -> float:
    return round_up(max(0.04 * module, 0.02 * MM), 0.01 * MM)
