"""What the builder and the user of a hammer mill are told."""

from __future__ import annotations

import math

from mdcad.core.units import HOUR, LENGTH, MM, Amount
from mdcad.core.worksheet import Worksheet
from mdcad.machines.farm.mill.case import MillCase
from mdcad.machines.farm.mill.rotor import HammerRotor
from mdcad.mechanics.crops import SMALL_MASS

HAZARDS = {
    "explosion": "A spark from a stone or a piece of iron can set off a dust explosion, which is not calculated. Clean "
    "the grain, and hang a magnet in the hopper.",
    "containment": "That the case holds a broken hammer is only estimated, and the screen will be pierced. Keep people "
    "out of the rotor's plane, and stop at once if the mill begins to shake.",
    "outlet": "Only the screen keeps a hand in the spout from the hammers. Never run the mill without a whole one.",
}
FINE_SCREEN = (
    "A screen under 2 mm clogs and heats the flour unless air is drawn through it. Connect a fan and a cyclone to the "
    "spout; they are not designed here, nor is their power counted."
)
HIGH = 1500 * MM


def instruct(sheet: Worksheet, rotor: HammerRotor, case: MillCase, screen: float) -> None:
    def length(millimeters: float) -> Amount:
        return Amount(millimeters * MM, LENGTH)

    hammer, tell = rotor.hammer, sheet.instruct
    match = sheet["allowed_unbalance"] / ((hammer.pin_radius + hammer.offset) * MM) / math.sqrt(2)
    sheet.note("row_match", match, SMALL_MASS, source="between opposite pins with all on them, for the balance grade")
    tell("must", "moisture", "Grind only grain of 15 % moisture or less, free of stones and iron.")
    if sheet["loading_height"] > HIGH:
        high = Amount(sheet["loading_height"], LENGTH)
        tell("must", "loading", "The hopper's rim is {high} high. Fill it from a step, or by an auger.", high=high)
    tell(
        "assembly",
        "rotor_body",
        "Balance the welded disks on their shaft over knife edges, before the hammers go in.",
    )
    tell(
        "assembly",
        "hammer",
        "The sections on the rotor's drawing show the order on each pin, and which pins lie opposite. "
        "Weigh each pin with its hammers and spacers, and match opposite ones within {match}. Each hammer has a track "
        "of its own, {pitch} from the next, and neighboring spans are mirror images. Every hammer must swing freely. "
        "Never weld one.",
        match=Amount(match, SMALL_MASS),
        pitch=length(rotor.pitch),
    )
    tell("assembly", "hopper_bolt", "The hopper leans over its bolts, so their heads go below.")
    tell(
        "assembly",
        "lid_bolt",
        "Between the bolts, weld one end link of the check chain on top of the lid's flange and the other under the "
        "base's, with {chain} of chain, so that it holds the open lid upright. Turn the rotor by hand with the lid "
        "shut: the tips clear the screen by {gap}.",
        chain=length(round(case.chain, -1)),
        gap=Amount(sheet["tip_gap"], LENGTH),
    )
    tell(
        "setting",
        "gate",
        "Start with the gate shut. At full speed, open it to about {opening} and lock it. Close it a little if the "
        "speed drops or the motor draws more than its rated current, and shut it and let the mill run empty before "
        "you stop.",
        opening=Amount(sheet["gate_opening"], LENGTH),
    )
    tell(
        "setting",
        "screen",
        "To change the screen, empty the hopper, take out the lid's two bolts and swing the lid open. Push one end "
        "of the screen down, and draw it out around the rotor. Finer holes than {holes} lower the capacity in "
        "proportion.",
        holes=Amount(screen, LENGTH),
    )
    tell("maintenance", "hammer", "Open the lid, and look at hammers, split pins and screen.", every="day")
    tell(
        "maintenance",
        "hammer_pin",
        "Turn all the hammers together to a fresh corner once it is worn round; each has four. With the lid open, "
        "the top pin draws out sideways. Renew a pin that is grooved by 1 mm, and always fit new split pins.",
        every=100 * HOUR,
    )
