"""The one rating of a compression spring, wherever it sits."""

from __future__ import annotations

from collections.abc import Container

from mdcad.core.errors import InputError, SizeError
from mdcad.core.materials import Material
from mdcad.core.units import ANGLE, DEG, FORCE, FRACTION, LENGTH, NUMBER, SPEED, STRESS, figures, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.springs.coils import (
    ENDS,
    LEAST_GAP,
    RATE_TOLERANCE,
    SEATINGS,
    USUAL_COILS,
    USUAL_INDEX,
    Coil,
    Service,
)
from mdcad.elements.springs.wires import Wire
from mdcad.mechanics import fatigue, joints, springs
from mdcad.parts.part import Part
from mdcad.parts.spring import Spring

CURVATURE = {"bergstrasser": springs.bergstrasser_factor, "wahl": springs.wahl_factor}
INDEX_RANGE = (3, 20)
COIL_RANGE = (2, 60)
CLOSE_COILED, STEEPEST = 12 * DEG, 20 * DEG
# On the diameter, in a hole or over a rod, as a share of the mean diameter: the least, and the most that guides.
CLEARANCE = 0.05
GUIDE_PLAY = 0.2
SURGE_RATIO = 15
# The grades of the quality that Zimmerli tested.
FATIGUE_GRADES = ("music wire", "chrome-vanadium", "chrome-silicon")
_DIAMETERS = ("index", "mean_diameter", "outer_diameter", "wire_diameter")


def rate_spring(coil: Coil, service: Service, sheet: Worksheet, given: Container[str] = ()) -> Material:
    """`given` names the sizes that the user chose. Returns the wire's material, at its diameter."""
    _state_size(coil, service, sheet, given)
    material = service.wire.drawn_to(coil.wire, sheet)
    _check_room(coil, service, sheet)
    if service.force:
        greatest = _check_strength(coil, service, service.force, sheet)
        _check_stability(coil, service, sheet)
        if service.least_force is not None:
            _check_fatigue(coil, service, (greatest, service.least_force), sheet)
    return material


def spring_part(name: str, coil: Coil, service: Service, material: Material, sheet: Worksheet) -> Part:
    """At its free length, from the sheet on which it was rated."""

    def test_load(force: float) -> str:
        return f"{FORCE.text(force)} at {LENGTH.text(springs.loaded_length(coil.free_length, force, sheet['rate']))}"

    loads = (("Least load", service.least_force), ("Working load", service.force))
    data = [
        ("Active coils", f"{coil.active_coils:g}"),
        ("Solid length, at most", LENGTH.text(sheet["solid_length"])),
        ("Rate", springs.RATE.text(sheet["rate"])),
        *((label, test_load(force)) for label, force in loads if force),
        ("Tensile strength, at least", STRESS.text(sheet["ultimate_strength"])),
    ]
    rooms = (("Works in a hole of", service.hole_diameter), ("Works over a rod of", service.rod_diameter))
    data += [(label, LENGTH.text(size)) for label, size in rooms if size]
    ends = ENDS[service.ends]
    sizes = (mm(coil.wire), mm(coil.mean_diameter), sheet["total_coils"], mm(coil.free_length))
    notes = ("Stress-relieve after coiling.", *(("Shot peen.",) if service.peened else ()))
    return Part(name, Spring(*sizes, ends.closed, ends.ground, tuple(data)), material, notes=notes)


def state_index(mean: float, wire: float, sheet: Worksheet, *blame: str) -> float:
    index = round(sheet.step(springs.index, mean, wire), 6)
    if not INDEX_RANGE[0] <= index <= INDEX_RANGE[1]:
        cause = f"the index would be {figures(index)}; springs are wound from {INDEX_RANGE[0]} to {INDEX_RANGE[1]}."
        raise SizeError(cause, *blame)
    return index


def warn_of_index(index: float, sheet: Worksheet) -> None:
    if not USUAL_INDEX[0] <= index <= USUAL_INDEX[1]:
        sheet.warn("index", "Under an index of 4 a spring is hard to wind, and over 12 it tangles.")


def _state_size(coil: Coil, service: Service, sheet: Worksheet, given: Container[str]) -> None:
    def note(name: str, value: float, symbol: str, *keys: str) -> float:
        source = "given" if name in given else next((f"from {key}" for key in keys if key in given), "selected")
        return sheet.note(name, value, NUMBER if name == "active_coils" else LENGTH, symbol, source)

    ends = ENDS[service.ends]
    wire = note("wire_diameter", coil.wire, "d")
    mean = note("mean_diameter", coil.mean_diameter, "D", "outer_diameter", "index")
    active = note("active_coils", coil.active_coils, "N_a", "total_coils")
    free = note("free_length", coil.free_length, "L_0")
    index = state_index(mean, wire, sheet, *_DIAMETERS, "active_coils", "total_coils")
    if not COIL_RANGE[0] <= active <= COIL_RANGE[1]:
        cause = f"it would have {active:g} active coils; the method covers {COIL_RANGE[0]} to {COIL_RANGE[1]}."
        raise SizeError(cause, "active_coils", "total_coils", *_DIAMETERS)
    sheet.step(springs.outer_diameter, mean, wire)
    sheet.step(springs.inner_diameter, mean, wire)
    total = sheet.step(springs.total_coils, active, ends.idle)
    solid = sheet.step(springs.solid_length, wire, total, int(not ends.ground))
    pitch = sheet.step(springs.pitch, wire, free, solid, active if ends.closed else total)
    if pitch < (1 + LEAST_GAP) * wire * (1 - 1e-9):
        cause = f"the coils would have no room to move, as the spring is {LENGTH.text(solid)} long when solid."
        raise SizeError(cause, "free_length")
    angle = sheet.step(springs.pitch_angle, pitch, mean)
    if angle > STEEPEST:
        cause = f"the coils would rise at {ANGLE.text(angle)}; the method ends at {ANGLE.text(STEEPEST)}."
        raise SizeError(cause, "free_length")
    if angle > CLOSE_COILED:
        sheet.warn("open_coiled", f"The coils rise at over {ANGLE.text(CLOSE_COILED)}, so the wire also bends.")
    warn_of_index(index, sheet)
    if not USUAL_COILS[0] <= active <= USUAL_COILS[1]:
        sheet.warn("coil_count", "The active coils lie outside the advised 3 to 15.")
    rate = sheet.step(springs.rate, service.wire.shear_modulus, wire, mean, active)
    if service.rate:
        sheet.note("required_rate", service.rate, springs.RATE, "k_w", "from the duty")
        error = abs(rate / service.rate - 1)
        remedy = "The rate is too far from the one that was asked for."
        sheet.limit("rate_error", demand=error, capacity=RATE_TOLERANCE, dimension=FRACTION, remedy=remedy)


def _check_room(coil: Coil, service: Service, sheet: Worksheet) -> None:
    swollen = sheet.step(springs.solid_outer_diameter, coil.mean_diameter, sheet["pitch"], coil.wire)
    if not (service.hole_diameter or service.rod_diameter):
        return
    gap = sheet.factor("clearance", CLEARANCE * coil.mean_diameter, LENGTH, "c", "5 % of the mean diameter")
    remedy = "Give the spring more room, or use a stronger wire."
    if service.hole_diameter:
        sheet.limit("hole", demand=swollen + gap, capacity=service.hole_diameter, dimension=LENGTH, remedy=remedy)
    if service.rod_diameter:
        inner = sheet["inner_diameter"]
        sheet.limit("rod", demand=service.rod_diameter + gap, capacity=inner, dimension=LENGTH, remedy=remedy)


def _check_strength(coil: Coil, service: Service, force: float, sheet: Worksheet) -> float:
    """Returns the greatest force in service."""
    rate, strength, required = sheet["rate"], sheet["shear_yield"], service.safety_factor
    sheet.step(springs.deflection, force, rate)
    length = sheet.step(springs.loaded_length, coil.free_length, force, rate)
    if service.max_length:
        remedy = "Allow a longer or a stiffer spring."
        sheet.limit("length", demand=length, capacity=service.max_length, dimension=LENGTH, remedy=remedy)
    if service.travel:
        force = sheet.step(springs.greatest_force, force, rate, service.travel)
    closing = sheet.step(springs.force_at, rate, coil.free_length, sheet["solid_length"], name="solid_force")
    remedy = "The coils close too soon: lengthen the spring."
    sheet.limit("overrun", demand=(1 + service.overrun) * force, capacity=closing, dimension=FORCE, remedy=remedy)

    curvature = sheet.step(CURVATURE[service.method], sheet["index"], name="curvature_factor")
    sheet.step(springs.required_wire_diameter, required, curvature, force, sheet["index"], strength)
    remedy = "Use a thicker or stronger wire, or share the force among several springs."
    for check, load, step in (("shear", force, "shear_stress"), ("solid", closing, "solid_stress")):
        stress = sheet.step(springs.shear_stress, curvature, load, coil.mean_diameter, coil.wire, name=step)
        sheet.check(check, demand=stress, capacity=strength, dimension=STRESS, required=required, remedy=remedy)
    return force


def _check_stability(coil: Coil, service: Service, sheet: Worksheet) -> None:
    wire, mean, free = service.wire, coil.mean_diameter, coil.free_length
    if service.seating == "guided":
        plays = [service.hole_diameter - sheet["outer_diameter"]] if service.hole_diameter else []
        plays += [sheet["inner_diameter"] - service.rod_diameter] if service.rod_diameter else []
        remedy = "The hole or the rod is too loose to guide the spring."
        sheet.limit("guide_play", demand=min(plays), capacity=GUIDE_PLAY * mean, dimension=LENGTH, remedy=remedy)
    else:
        seating = sheet.factor("seating_factor", SEATINGS[service.seating], symbol="a", source=fatigue.SHIGLEY)
        moduli = (wire.elastic_modulus, wire.shear_modulus)
        longest = sheet.step(springs.buckling_length, mean, seating, *moduli, sheet["solid_length"], free)
        remedy = "Use a wider spring, or guide it in a hole or on a rod."
        sheet.limit("buckling", demand=free, capacity=longest, dimension=LENGTH, remedy=remedy)
    check_surge(wire.density, coil.wire, mean, coil.active_coils, service.speed, sheet)


def check_surge(density: float, wire: float, mean: float, active: float, speed: float | None, sheet: Worksheet) -> None:
    mass = sheet.step(springs.active_mass, density, wire, mean, active)
    surge = sheet.step(springs.surge_frequency, sheet["rate"], mass)
    if speed:
        ratio = sheet.factor("surge_ratio", SURGE_RATIO, symbol="r", source=f"clear of harmonics, {fatigue.SHIGLEY}")
        remedy = "Use a stiffer or a lighter spring."
        sheet.limit("surge", demand=ratio * speed, capacity=surge, dimension=SPEED, remedy=remedy)


def _check_fatigue(coil: Coil, service: Service, forces: tuple[float, float], sheet: Worksheet) -> None:
    amplitude, mean = (
        sheet.step(springs.shear_stress, sheet["curvature_factor"], force, coil.mean_diameter, coil.wire, name=name)
        for name, force in (
            ("stress_amplitude", sheet.step(springs.force_amplitude, *forces)),
            ("mean_stress", sheet.step(springs.mean_force, *forces)),
        )
    )
    ultimate = sheet.step(joints.shear_ultimate, sheet["ultimate_strength"])
    endurance = endurance_in_shear(service.wire, coil.wire, ultimate, service.criterion, service.peened, sheet)
    criterion = fatigue.goodman if service.criterion == "goodman" else fatigue.gerber
    stress = sheet.step(criterion, amplitude, mean, endurance, ultimate, name="equivalent_stress")
    required, remedy = service.safety_factor, "Peen the spring, or use a thicker wire."
    sheet.check("fatigue", demand=stress, capacity=endurance, dimension=STRESS, required=required, remedy=remedy)


def endurance_in_shear(
    wire: Wire, diameter: float, ultimate: float, criterion: str, peened: bool, sheet: Worksheet
) -> float:
    """Records `endurance_limit`. `ultimate` is the strength in shear."""

    def zimmerli() -> float:
        point, steel = springs.ZIMMERLI[peened], wire.rows[0].family == "steel"
        if not steel or ultimate < sum(point):
            weak = f", which at {LENGTH.text(diameter)} is too weak for them" * steel
            cause = f"Zimmerli's fatigue data do not cover this {wire.name}{weak}. Set factors.endurance_limit."
            raise SizeError(cause, "material") if steel else InputError(cause, "material")
        if diameter > springs.ZIMMERLI_THICKEST * (1 + 1e-9) or wire.grade not in FATIGUE_GRADES:
            tested = "music wire and valve-spring steels up to 10 mm"
            sheet.warn("fatigue_data", f"Zimmerli's data are for {tested}. This wire may bear less.")
        reversal = fatigue.reversed_on_line if criterion == "goodman" else fatigue.reversed_on_parabola
        return reversal(*point, ultimate)

    point = " on a mean of ".join(map(STRESS.text, springs.ZIMMERLI[peened]))
    source = f"the {criterion.title()} line through Zimmerli's {point}; recalled, not checked"
    return sheet.factor("endurance_limit", zimmerli, STRESS, "S_e", source)
