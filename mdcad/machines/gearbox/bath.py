"""The inside of the case, which grows until it holds its oil and sheds its heat; and the rating of both."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace

from mdcad.core.units import (
    HEAT_TRANSFER,
    HOUR,
    LENGTH,
    MM,
    OIL,
    TEMPERATURE,
    TEMPERATURE_RISE,
    VELOCITY,
    ZERO_CELSIUS,
    Amount,
    mm,
)
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.keys import COOLING, GearboxKeys
from mdcad.machines.gearbox.layout import LEAST_DIP, MOST_DIP, Layout
from mdcad.machines.gearbox.meshes import FASTEST, FASTEST_WORM, Meshing
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import gear_case, worms
from mdcad.mechanics.solve import round_down

FLOOR_GAP = Rule("floor_gap", 40 * MM, f"under the wheels, so that sludge stays down: {RECALLED}", LENGTH)
LEAST_OIL = Rule("least_oil", 0.35e-3, f"for each kW and stage: {RECALLED}", OIL)
HOTTEST = Rule("hottest_oil", ZERO_CELSIUS + 90, f"for mineral oil and nitrile seals: {RECALLED}", TEMPERATURE)
SPLASHING = Rule("least_splashing", 3, "at a pitch line, for oil to reach the bearings: Changenet and Velex", VELOCITY)
MOST_SPARE = Rule("most_spare_room", 1.25, f"around the wheels to shed heat, in radii of the largest: {OWN}")
# In mm: of a pad under the rim, for a wrench on the nuts; and the step by which the case grows.
UNDER_RIM, STEP = 25.0, 5.0
OIL_LIFE = 2500 * HOUR
# Each grade of oil, up to that speed of the fastest pitch line in m/s.
GRADES = ((2.0, "VG 320"), (5.0, "VG 220"), (float("inf"), "VG 150"))


@dataclass(frozen=True)
class Inside:
    """In mm, in the case's frame. `top` is that of the walls."""

    left: float
    right: float
    floor: float
    top: float
    width: float

    @property
    def length(self) -> float:
        return self.right - self.left

    @property
    def sizes(self) -> tuple[float, float, float]:
        """Length, width and height, in m."""
        return self.length * MM, self.width * MM, (self.top - self.floor) * MM


def pitch_speed(meshes: Sequence[Meshing]) -> float:
    """The greatest."""
    return float(
        max(
            each.flow.speed * each["worm_diameter"] / 2 if each.worm else each["pitch_line_velocity"] for each in meshes
        )
    )


def inside_of(keys: GearboxKeys, layout: Layout, sheet: Worksheet) -> Inside:
    """The least that passes, or else the largest that is sensible. A worm's walls stay, as its shaft would bend."""
    pads = [(axle.center.imag, axle.seating.pad_radius) for axle in layout.axles]
    floor = min(layout.bottom - mm(FLOOR_GAP.value), *(y - radius for y, radius in pads))
    top = max(layout.top, *(y + radius + UNDER_RIM for y, radius in pads))
    inside = Inside(layout.left, layout.right, round_down(floor, 1), -round_down(-top, 1), layout.sides.span)
    radius = max(wheel.teeth.tip for axle in layout.axles for wheel in axle.wheels) / 2
    steps, ends = int(MOST_SPARE.value * radius / STEP), 0.0 if layout.worms else STEP
    left, right, floor, top, width = astuple(inside)
    for count in sheet.pinned("cooling_steps", range(steps + 1)):
        inside = Inside(left - count * ends, right + count * ends, floor - count * STEP, top + count * STEP, width)
        if sheds_heat(keys, layout, inside, sheet.scratch()):
            break
    sheet.chose("cooling_steps", count)
    for _ in range(2 * steps):
        if _oil(keys, layout, inside, sheet.scratch()):
            break
        inside = replace(inside, floor=inside.floor - STEP)
    return inside


def rate_bath(keys: GearboxKeys, bench: Bench, meshes: Sequence[Meshing], layout: Layout, inside: Inside) -> str:
    """Gives what to fill it with, in words."""
    sheet = bench.sheet
    for rule in (FLOOR_GAP, SPLASHING, MOST_SPARE, *(() if layout.worms else (LEAST_DIP, MOST_DIP))):
        bench.rule(rule)
    sheet.heading("Oil")
    for name, size, symbol in zip(("length", "width", "height"), inside.sizes, "lbh", strict=True):
        sheet.note(f"inner_{name}", size, LENGTH, symbol, "around the wheels, or more to shed the heat")
    for axle in layout.sides.axles[1:]:
        dip = layout.level - axle.center.imag + axle.wheels[0].teeth.tip / 2
        sheet.note(f"{axle.wheels[0].name}_dip", dip * MM, LENGTH, source="of its tips, at rest")
    _oil(keys, layout, inside, sheet)
    filling = state_oil(bench, pitch_speed(meshes), bool(layout.worms))
    sheet.heading("Heat")
    sheds_heat(keys, layout, inside, sheet)
    return filling


def state_oil(bench: Bench, speed: float, worm: bool = False) -> str:
    """Its grade and its care, for the greatest pitch speed. The worksheet has its volume already."""
    sheet, most = bench.sheet, bench.rule(FASTEST_WORM if worm else FASTEST)
    for rule in (LEAST_OIL, HOTTEST):
        bench.rule(rule)
    sheet.note("pitch_speed", speed, VELOCITY, "v", "the greatest")
    remedy = "It would fling off its oil. Drive it more slowly, or make the wheels smaller with a harder material."
    sheet.limit("bath_speed", demand=speed, capacity=most, dimension=VELOCITY, remedy=remedy)
    grade = "VG 460" if worm else next(grade for most, grade in GRADES if speed < most)
    sheet.note("oil", grade, source=f"for a worm, or by the pitch speed: {RECALLED}")
    oil, volume = f"ISO {grade} {'worm gear oil that is safe for bronze' if worm else 'gear oil'}", sheet["oil_volume"]
    text = "Fill with {oil} until it runs from the level hole: about {volume}."
    sheet.instruct("oil", "case", text, oil=oil, volume=Amount(volume, OIL))
    sheet.instruct("must", "oil", "Fill it with oil before it turns, and keep its breather clear.")
    sheet.instruct("must", "guards", "Guard both shaft ends, and whatever you put on them.")
    sheet.instruct("maintenance", "oil", "Look at its level at rest, and for leaks at the seals.", every="week")
    sheet.instruct("maintenance", "oil", "Drain it warm after the first week's work, and fill anew.", every="first run")
    sheet.instruct("maintenance", "oil", "Change it, or each year if that comes first.", every=OIL_LIFE)
    sheet.instruct(
        "hazard", "case", "At work the case and its oil can burn the skin. Let it cool before you open a plug."
    )
    return f"Fill with {oil} until it runs from the level hole: about {volume * 1000:.2g} L."


def _oil(keys: GearboxKeys, layout: Layout, inside: Inside, sheet: Worksheet) -> bool:
    depth = sheet.note("oil_level", (layout.level - inside.floor) * MM, LENGTH, "h_o", "above the floor")
    displaced = sum(
        wheel.teeth.face
        * gear_case.segment_area(wheel.teeth.tip / 2, layout.level - axle.center.imag + wheel.teeth.tip / 2)
        for axle in layout.axles
        for wheel in axle.wheels
    )
    volume = sheet.step(gear_case.oil_volume, *inside.sizes[:2], depth, displaced * MM**3)
    return check_oil(keys, volume, len(layout.axles) - 1, sheet, "center_distance")


def check_oil(keys: GearboxKeys, volume: float, stages: int, sheet: Worksheet, larger: str) -> bool:
    """`larger` is the key of a stage that enlarges the case."""
    least = LEAST_OIL.value * keys.input_power / 1000 * stages
    remedy = f"The case is too small to hold the oil for this power. Give a stage a larger {larger}."
    return sheet.limit("oil_volume", demand=least, capacity=volume, dimension=OIL, remedy=remedy)


def sheds_heat(keys: GearboxKeys, layout: Layout, inside: Inside, sheet: Worksheet) -> bool:
    area = sheet.step(gear_case.cooling_area, *inside.sizes)
    return check_heat(keys, layout.axles[-1].flow.power, area, sheet, "center_distance")


def check_heat(keys: GearboxKeys, output: float, area: float, sheet: Worksheet, larger: str) -> bool:
    lost = sheet.step(gear_case.loss, keys.input_power, output / keys.input_power)
    source = "of a clean case: 11 to 13 in still air, 15 to 18 in a draft, 20 to 30 with a fan, after Chirkov"
    transfer = sheet.factor("heat_transfer", COOLING[keys.cooling], HEAT_TRANSFER, "K", source)
    rise = sheet.step(gear_case.temperature_rise, lost, transfer, area)
    sheet.step(worms.warmed, keys.temperature, rise, name="oil_temperature")
    allowed, remedy = HOTTEST.value - keys.temperature, f"give a stage a larger {larger}."
    if "heat_transfer" in keys.factors or keys.cooling == "fan":
        remedy = f"The oil would run too hot: {remedy}"
    elif rise * transfer / COOLING["fan"] <= allowed:
        remedy = f'The oil would run too hot. Blow air over the case and set cooling = "fan", or {remedy}'
    else:
        remedy = f"The oil would run too hot, even under a fan: {remedy}"
    return sheet.check("heat", demand=rise, capacity=allowed, dimension=TEMPERATURE_RISE, required=1, remedy=remedy)
