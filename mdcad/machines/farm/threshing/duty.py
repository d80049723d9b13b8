"""From a crop and a capacity to a drum and a fan, and back to the capacity that they give."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from mdcad.core.catalogs import Row, catalog
from mdcad.core.materials import usual
from mdcad.core.units import (
    AREA,
    DENSITY,
    FORCE,
    FRACTION,
    INERTIA,
    LENGTH,
    MASS,
    MM,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    VELOCITY,
    mm,
)
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.drives.carrying import PEAK_TORQUE
from mdcad.machines.drives.plan import Prime
from mdcad.machines.drives.prime import choose_prime
from mdcad.machines.farm.base import RATED_POWER
from mdcad.machines.farm.threshing import fan
from mdcad.machines.farm.threshing.body import BLAST
from mdcad.machines.farm.threshing.drum import BAR_STEEL, LEG, Drum, carrier_margin
from mdcad.machines.modules.rotors import JAM_TIME, Rotor
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import crops, joints, rotation, rotors, threshing
from mdcad.mechanics.crops import CROP_FLOW
from mdcad.mechanics.solve import round_up
from mdcad.mechanics.threshing import LOADING

EASY = Rule("easy_crop_feed", 1.65, f"on the feed of a bar, when it is as even as in a combine: {RECALLED}")
RUBBING = {
    "rasp_bar": Rule("rubbing_factor", 0.7, f"of rasp bars: {RECALLED}"),
    "peg": Rule("rubbing_factor", 0.75, f"of pegs: {RECALLED}"),
}
AIR, DRAG = Rule("air_density", 1.2, "at sea level", DENSITY), Rule("bar_drag", 0.5, f"in their own wake: {RECALLED}")
FRICTION = Rule("bearing_torque", 0.3, f"of two sealed units: {RECALLED}", TORQUE)
SHOCK = Rule("crop_shock", 3.0, f"on the mean force of the crop: {RECALLED}")
SLUG = Rule("slug_seconds", 1.0, f"of feed that may come at once: {OWN}")
DROP = Rule("greatest_speed_drop", 0.1, f"as a slug passes: {RECALLED}", FRACTION)
LONG_ROTOR = Rule("long_rotor_grade", 40 * MM, f"as knife edges leave a long rotor: {RECALLED}", VELOCITY)
BLAST_SHARE = Rule("blast_over_tip_speed", 0.45, f"of a paddle fan: {RECALLED}")
FAN_EFFICIENCY = Rule("fan_efficiency", 0.15, f"of a paddle fan behind two grilles: {OWN}", FRACTION)
FAN_SHARE = Rule("least_fan_share", 0.125, f"of the drum's power; half of that for fan and sieve: {RECALLED}", FRACTION)
# What reaches the drum of the source's power, with the fan and the belts; and a margin for the speed of stock pulleys.
TO_DRUM, SLOWEST = 0.831, 0.95
# In mm: diameters with their bars, and a drum's shortest and longest.
DRUMS, SHORTEST, LONGEST = ((400, 6), (450, 6), (500, 8), (600, 8)), 400.0, 1200.0
# The length, over the diameter, beyond which the next drum is taken.
SLENDER = 1.5
BARS, DISKS = (8, 10, 12, 15, 20), (5, 6, 8, 10, 12, 15, 20)
# Its ears would fall into an open drum.
CLOSED_FOR = "maize"


class Work(NamedTuple):
    """`row` is the crop's, and the rest in SI."""

    row: Row
    grain: float
    straw_ratio: float
    tip_speed: float


def drum_for(
    bench: Bench, work: Work, prime: Prime, diameter: float | None, length: float | None
) -> tuple[Drum, Rotor]:
    """With what it asks of its shaft. The sizes that are given are in mm."""
    sheet, row, tip = bench.sheet, work.row, work.tip_speed
    sheet.heading("Duty")
    sheet.cite(catalog("crops_threshing"))
    sheet.note("capacity", work.grain, CROP_FLOW, "q_g", "of grain")
    feed = sheet.step(threshing.feed_rate, work.grain, work.straw_ratio)
    if not row.least_speed - 1e-9 <= tip <= row.greatest_speed + 1e-9:
        usual_range = f"{row.least_speed:g} to {VELOCITY.text(row.greatest_speed)}"
        sheet.warn("tip_speed", f"This crop is threshed at {usual_range}. Slower leaves grain, and faster breaks it.")

    sheet.heading("Drum")
    loading = sheet.factor("bar_feed", row.bar_feed, LOADING, "q_0", "for each meter of a bar")
    drums = [(diameter, 6 if diameter < 500 else 8)] if diameter else DRUMS
    needs = [(each, bars, mm(threshing.least_drum_length(feed, loading, bars))) for each, bars in drums]
    across, bars, _ = next((each for each in needs if each[2] <= (length or SLENDER * each[0])), needs[-1])
    least = sheet.step(threshing.least_drum_length, feed, loading, bars)
    drum = Drum(
        row.drum, across, length or min(max(round_up(mm(least), 50), SHORTEST), LONGEST), bars, row.crop == CLOSED_FOR
    )
    speed, rubbing = crops.speed_for_tip(tip, across * MM), bench.rule(RUBBING[row.drum])
    # A small drum may have to be longer than its feed needs, to swallow a slug.
    needed = threshing.least_inertia(SLUG.value * feed, tip, rubbing, DROP.value, speed)
    while not length and drum.length < LONGEST and replace(drum, bar=BARS[-1], disk=DISKS[-1]).inertia < needed:
        drum = replace(drum, length=drum.length + 50)
    long = drum.length
    sheet.note("drum_diameter", across * MM, LENGTH, "D", f"over the tips of {bars} bars")
    sheet.note("drum_length", long * MM, LENGTH, "L")
    remedy = "Give a larger drum, or a lower capacity."
    sheet.limit("drum_length", demand=least, capacity=long * MM, dimension=LENGTH, remedy=remedy)
    sheet.step(crops.speed_for_tip, tip, across * MM, name="wanted_speed")

    area = sheet.note("bar_area", bars * drum.bar_area * MM**2, AREA, "A", "that meets the air")
    impact = sheet.step(threshing.impact_power, feed, tip, rubbing)
    idle = sheet.step(threshing.idle_power, bench.rule(FRICTION), speed, bench.rule(AIR), bench.rule(DRAG), area, tip)
    energy = sheet.step(crops.specific_energy, row.least_energy, row.greatest_energy)
    power = sheet.step(
        threshing.drum_power, impact, idle, sheet.step(crops.crop_power, energy, feed, name="energy_power")
    )
    force = sheet.step(rotation.net_pull, power, tip, name="crop_force")
    slug = sheet.note("slug_mass", bench.rule(SLUG) * feed, MASS, "m")
    inertia = sheet.step(threshing.least_inertia, slug, tip, rubbing, bench.rule(DROP), speed)
    # Teeth and rods are selected before the drive, for the source that it will take.
    peak = PEAK_TORQUE.value * (choose_prime(prime, power / TO_DRUM, speed).power or power) / (SLOWEST * speed)

    def rate(drum: Drum, sheet: Worksheet) -> None:
        sheet.limit("drum_inertia", demand=inertia, capacity=drum.inertia, dimension=INERTIA)
        push = max(rate_teeth(bench, sheet, drum, speed, peak), SHOCK.value * force)
        if sheet.passed:
            sheet.limit("carrier", demand=1.0, capacity=carrier_margin(bench, drum, speed / SLOWEST, push))

    options = sorted((replace(drum, bar=bar, disk=disk) for bar in BARS for disk in DISKS), key=lambda each: each.mass)
    drum = sheet.select([replace(each, more=more) for more in range(3) for each in options], rate)
    sheet.note("drum_mass", drum.mass, MASS, "m", "without its shaft")
    sheet.note("drum_inertia", drum.inertia, INERTIA, "I")
    sheet.limit("drum_inertia", demand=inertia, capacity=drum.inertia, dimension=INERTIA, remedy=remedy)
    jam = rotors.jam_force(peak, drum.inertia, speed, JAM_TIME.value, drum.radius * MM)
    sheet.note("shock_force", max(bench.rule(SHOCK) * force, jam), FORCE, source="likely, of the crop or of a jam")
    allowed = sheet.step(rotors.allowed_unbalance, drum.mass, bench.rule(LONG_ROTOR), speed)
    shaking = sheet.step(rotors.unbalance_force, allowed, speed)
    body = (drum.mass, drum.inertia, power, drum.radius, drum.hubs)
    return drum, Rotor("drum", -long / 2, long / 2, *body, force=force, unbalance=shaking)


def fan_for(bench: Bench, work: Work, wheel: fan.Fan) -> tuple[float, Rotor]:
    """Its speed, and what it asks of its shaft."""
    sheet = bench.sheet
    sheet.heading("Blast")
    air, area = work.row.air_speed, BLAST * 2 * wheel.half * MM**2
    speed = sheet.step(crops.speed_for_tip, air / bench.rule(BLAST_SHARE), 2 * fan.RADIUS * MM, name="wanted_fan_speed")
    blast = sheet.step(threshing.blast_power, bench.rule(AIR), area, air, bench.rule(FAN_EFFICIENCY))
    power = max(blast, bench.rule(FAN_SHARE) * sheet["drum_power"])
    sheet.note("fan_power", power, POWER, "P_f", "the blast's, or its share of the drum's if that is more")
    sheet.note("power", sheet["drum_power"] + power, POWER, "P", "of drum and fan")
    shaking = rotors.unbalance_force(rotors.allowed_unbalance(wheel.mass, bench.rule(LONG_ROTOR), speed), speed)
    body = (wheel.mass, wheel.inertia, power, fan.RADIUS, wheel.hubs)
    return speed, Rotor("fan", -wheel.reach, wheel.reach, *body, unbalance=shaking, jam=0.0)


def state_blast(bench: Bench, speed: float) -> None:
    bench.sheet.note("fan_speed", speed, SPEED, source="with the wheels that were selected")
    bench.sheet.note("air_speed", BLAST_SHARE.value * speed * fan.RADIUS * MM, VELOCITY, source="an estimate")


def greatest_force(bench: Bench, drum: Drum, speed: float, peak: float) -> float:
    """At the tips, with the source that was selected. The teeth are rated for it."""
    jam = rate_teeth(bench, bench.sheet, drum, speed, peak)
    return max(jam, SHOCK.value * float(bench.sheet["crop_force"]))


def capacities(bench: Bench, work: Work, drum: Drum, usable: float) -> tuple[float, float, str]:
    """Of grain, the least and the greatest, with what bounds them."""
    sheet, row = bench.sheet, work.row
    share = sheet["specific_energy"] / crops.specific_energy(row.least_energy, row.greatest_energy)
    power, swallowed = (
        min(usable, sheet["power"]) - sheet["fan_power"],
        sheet["bar_feed"] * drum.bars * drum.length * MM,
    )
    by_theory = (power - sheet["idle_power"]) / sheet["impact_power"] * sheet["feed_rate"]
    least, greatest = (
        max(min(crops.crop_flow(power, share * energy), by_theory, most), 0.0) / (1 + work.straw_ratio)
        for energy, most in ((row.greatest_energy, swallowed), (row.least_energy, bench.rule(EASY) * swallowed))
    )
    return least, greatest, f"of grain, {RATED_POWER}, or what the drum takes"


def rate_teeth(bench: Bench, sheet: Worksheet, drum: Drum, speed: float, peak: float) -> float:
    """Gives the force of a jam, which one tooth holds above the angle's edge."""
    sheet.heading("Teeth")
    jam = sheet.step(rotors.jam_force, peak, drum.inertia, speed, bench.rule(JAM_TIME), drum.radius * MM)
    moment = sheet.step(joints.cantilever_moment, jam, (drum.radius - drum.seat - LEG) * MM, name="tooth_moment")
    stress = sheet.step(threshing.tooth_stress, moment, drum.teeth.root * MM, drum.bar * MM)
    sheet.check("tooth_bending", demand=stress, capacity=usual(BAR_STEEL).static_strength, dimension=STRESS)
    return jam
