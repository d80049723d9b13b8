"""How many designs of each kind a sweep sizes and builds. A kind's quota is the same whichever others run with it."""

import math
from typing import NamedTuple

from mdcad.machines.machine import Machine
from mdcad.sizing.kinds import element_class, kind_names

SIZED, BUILT = 10_000, 2_500
BUILDS_OF_A_MACHINE, BUILDS_OF_A_KIND = 30, 20
# A machine takes seconds to size.
SIZINGS_OF_A_MACHINE = 50
# None to make, that is.
WITHOUT_PARTS = (
    *("fatigue", "pto", "statics", "tire", "weld"),
    *("wind_rotor", "crank_rocker", "bolted_joint", "retaining_ring"),
)
# These are built in well under a second, so they share the builds that the least numbers leave over.
QUICK = (
    *("beam", "column", "pin", "shaft", "key", "press_fit", "journal_bearing", "hydrostatic_bearing", "fit_gauge"),
    *("sleeve_coupling", "flywheel", "crankshaft", "disc_spring", "v_pulley"),
)
# A maker that needs this many times its quota of draws is given up.
PATIENCE = 4


class Quota(NamedTuple):
    sized: int
    built: int

    def is_met(self, tally):
        return tally.sized >= self.sized and tally["built"] >= self.built

    def is_open(self, tally):
        return not self.is_met(tally) and tally.total() < PATIENCE * max(*self, 3)


def is_machine(kind):
    return issubclass(element_class(kind), Machine)


def quotas():
    machines = [kind for kind in kind_names() if is_machine(kind)]
    others = [kind for kind in kind_names() if kind not in machines]
    sized = math.ceil((SIZED - SIZINGS_OF_A_MACHINE * len(machines)) / len(others))
    least = dict.fromkeys(machines, BUILDS_OF_A_MACHINE)
    least |= {kind: 0 if kind in WITHOUT_PARTS else BUILDS_OF_A_KIND for kind in others}
    more = math.ceil((BUILT - sum(least.values())) / len(QUICK))
    return {
        kind: Quota(SIZINGS_OF_A_MACHINE if kind in machines else sized, built + more * (kind in QUICK))
        for kind, built in least.items()
    }
