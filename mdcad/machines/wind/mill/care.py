"""What a mill's report and manual tell its builder and its owner, and which of its coefficients are estimates."""

from __future__ import annotations

from mdcad.core.records import Column, Table
from mdcad.core.units import LENGTH, NUMBER, WATER_FLOW, WIND, Amount
from mdcad.machines.bench import Bench
from mdcad.machines.wind.mill import matching
from mdcad.machines.wind.mill.plan import SIDE_DRAG, VANE_SLOPE, WAKE, Plan
from mdcad.mechanics import furling

# Warnings of its elements on which no builder can act. They stay with the element, and the kind's limits name them.
ESTIMATED = ("estimated_concentration", "estimated_notch", "large_section")
# Those that the maintenance answers: with an EP grease, and with an oil bath.
MAINTAINED = ("thin_film", "minimum_load", "lubrication")
# Those of its welds that do not hold here: these seams are loaded along their length, and these sections are closed.
INAPT = ("long_weld", "butt_torsion")
# A vane that bends far between its battens sheds wind, so its rating errs on the safe side.
BILLOWING = ("vane_storm", "large_deflection")


def state_care(bench: Bench, plan: Plan, lattice: bool) -> None:
    sheet = bench.sheet
    answered = {
        notice.message
        for label, element in sheet.elements.items()
        for notice in element.warnings
        if notice.name in (*ESTIMATED, *MAINTAINED, *INAPT) or (label, notice.name) == BILLOWING
    }
    sheet.warnings[:] = [each for each in sheet.warnings if each.message not in answered]
    sheet.warn(
        "unproven",
        "No machine has been built from these files, and its furling rests on estimates. Watch it "
        "furl, and set the tail's spring on site.",
    )
    sheet.tables.append(_estimates(bench, plan))
    _order(bench, plan, lattice)
    _musts(bench, plan)
    _hazards(bench, lattice)
    _maintenance(bench, plan)


def _estimates(bench: Bench, plan: Plan) -> Table:
    sheet, curves = bench.sheet, plan.curves
    rows = [
        ("torque coefficient at rest", float(curves.torque[0]), "the starting wind; measured_torque replaces it"),
        ("power coefficient", float(curves.power.max()), "the water; measured_torque scales it"),
        ("thrust coefficient at runaway", plan.free_thrust, "the furling wind, which is set on site"),
        ("drag of the wheel edge on", SIDE_DRAG.value, "the furling wind, top speed and storm load"),
        ("wheel turning into the wind", furling.ORIENTING, "the top speed; a fast rotor's figure"),
        ("lift slope of the vane", VANE_SLOPE.value, "the yaw in each wind"),
        ("wake at the tail", WAKE.value, "the yaw in each wind"),
        ("friction of the pump", sheet["running_loss_factor"], "the starting wind and the water"),
        ("efficiency of the drive", matching.GEAR_EFFICIENCY.value, "the starting wind and the water"),
        ("volumetric efficiency", plan.keys.volumetric_efficiency, "the water"),
    ]
    columns = [Column("coefficient"), Column("value", NUMBER), Column("what rests on it")]
    return Table("Estimates, none of them measured", columns, rows)


def _order(bench: Bench, plan: Plan, lattice: bool) -> None:
    """Of building it. What is threaded on a closed part, or cast in, is said in words."""
    sheet = bench.sheet
    sheet.in_order("yaw_band", "yaw_band_liner", "mast", "keeper", "boom", "spoke")
    sheet.in_order("boom", "hinge_washer", "hinge_pin", "spoke")
    for fitting in ("slide_guide", "brake_band", "brake_lever", "sheave"):
        sheet.in_order("keeper", fitting)
    for wire in ("furl_ring", "pull_wire", *["winch_wire"] * lattice):
        sheet.in_order("keeper", "furl_arm", wire)
    sheet.in_order("yaw_bearing", "mast")
    sheet.in_order("foot_band", "foot_band_liner", "mast")
    sheet.in_order("rising_main", "cylinder", "tower_rod")
    sheet.in_order("cylinder", "pump_rod")
    sheet.in_order("cylinder", "weak_link")
    sheet.in_order("keeper", "tower_rod", "slide")
    sheet.in_order("tower_rod", "weak_link")
    sheet.in_order("tower_rod", "swivel_nuts")
    if not plan.direct:
        sheet.in_order("keeper", "crank_bearing")
        sheet.in_order("keeper", "crank_shaft", "shaft", "case_back")
    texts = {
        "mast_collar": "First slide the pull-out's collar, with its ring, onto the mast.",
        "foot_weld": "Prop the legs and only tack them, until the girts and braces are on and the tower stands plumb.",
        "furl_collar": "Put the furl ring on the collar before you weld its arm.",
        "tower_rod": "Lock the lower swivel nuts on it, under their washer, and lower it down the mast from above.",
        "slide_guide": "Leave the upper guide off, and the lower one loose, until the slide is in.",
        "swivel": "Lower the slide through the fork and over the rod, and then put the upper guide on. Push the "
        "rod up through its cap. Lock the upper nuts on their washer so that the rod still turns.",
        "yaw_bearing": "Hoist the head in a calm, without its wheel and tail, and lower the greased mast into its "
        "bushes. Hold it until its keepers are on. Crank, slide and pull-out are easier to fit on the ground first.",
        "hinge": "Hoist the tail in a calm. Leave it pulled out until the pump is in.",
        "rotor": "Where the whole wheel is too heavy to hoist, take up shaft and hub first, and then one section at a "
        "time, each opposite the last.",
        "rising_main": "Lower it a length at a time, with the cylinder on its end. Hold each in a clamp on the casing.",
        "pump_rod": "Lower the pump rod a length at a time, with the piston on its end. Lock every coupling.",
        "pier" if lattice else "block": "Before you pour, tie the bars, and hang the anchors in them from a template. "
        "Keep 50 mm of concrete over every bar.",
    }
    for subject, text in texts.items():
        sheet.instruct("assembly", subject, text)


def _musts(bench: Bench, plan: Plan) -> None:
    sheet, keys = bench.sheet, plan.keys
    sheet.instruct(
        "must",
        "furling",
        "Watch the first strong wind. If the tail has not begun to fold by {wind}, pull it out and slacken its spring.",
        wind=Amount(matching.FURLING[1], WIND),
    )
    sheet.instruct(
        "must",
        "well",
        "Test the well: it must yield {flow}, through a casing of {casing} inside or more.",
        flow=Amount(sheet["least_well_yield"], WATER_FLOW),
        casing=Amount(sheet["least_casing"], LENGTH),
    )
    dry = "" if keys.flooded else " that is never under water"
    text = "Found it below the frost in {soil} soil" + dry + ". Ram the backfill, and let the concrete cure for a week."
    sheet.instruct("must", "footings", text, soil=keys.soil)
    sheet.instruct("must", "weak link", "Keep spare weak links, and never fit a stronger one or a plain coupling.")
    if keys.delivery_height:
        sheet.instruct("must", "delivery", "Fit no valve between the pump and the relief valve.")


def _hazards(bench: Bench, lattice: bool) -> None:
    texts = {
        "climbing": "Pull it out of the wind, and climb only in a calm and in a harness. Chain the wheel and the head "
        "to the tower before you rise above the platform: the head can yaw, and the brake slips."
        if lattice
        else "The pole has no ladder. Pull it out of the wind, chain the wheel, and work from a scaffold.",
        "springs": "The tail and the rod's springs hold energy. Slacken their eye bolts before you undo anything.",
        "winch": "Keep hold of its handle as you let it out: the tail's spring spins it.",
        "lightning": "Stay away from the tower in a thunderstorm. Set it farther than its height from power lines.",
        "rod": "Fence the foot of the tower, as the rod and its yoke can crush a hand.",
    }
    for subject, text in texts.items():
        bench.sheet.instruct("hazard", subject, text)


def _maintenance(bench: Bench, plan: Plan) -> None:
    instruct = bench.sheet.instruct
    instruct(
        "maintenance", "bolts", "Tighten every bolt of wheel and tower, and the rod's couplings.", every="first run"
    )
    instruct("maintenance", "pull-out", "Pull it out and let it go. The tail must swing back by itself.", every="month")
    grease = "Grease both pins of the coupler, the slide and its swivel."
    instruct("maintenance", "crank and slide", grease, every="month")
    grease = "Grease with an EP grease until it shows at the seals: they turn too slowly for a full film."
    instruct("maintenance", "pillow blocks", grease, every="6 months")
    grease = "Grease the tail's hinge, the mast's bushes and thrust bearing, and the pull-out's ring."
    instruct("maintenance", "hinge and mast", grease, every="6 months")
    look = "Look for cracks at the welds of blades, spokes and boom, for loose bolts, and for broken strands of wire."
    instruct("maintenance", "wheel, tail and tower", look, every="year")
    instruct("maintenance", "wheel, tail and tower", look, every="storm")
    instruct("maintenance", "cylinder", "Draw the piston. Renew its cups and any worn rod guide.", every="2 years")
    if not plan.direct:
        instruct(
            "oil",
            "back gear",
            "Fill the case with ISO VG 220 gear oil through its upper plug, until it runs out there.",
        )
        instruct("maintenance", "back gear", "Change the oil, and drain any water.", every="year")
