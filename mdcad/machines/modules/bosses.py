"""A boss with a keyed bore, to be welded into a disk or a tube. Sizes are in mm, and its shaft runs along z."""

from __future__ import annotations

from collections.abc import Sequence

from mdcad.core.units import MM, mm
from mdcad.elements.keys.stock import KeyStock, key_stock, standard_for
from mdcad.parts.coupling import Keyed
from mdcad.parts.hub import Hub, Keyway, SetScrew
from mdcad.parts.plain import Turned
from mdcad.parts.threads import tapped
from mdcad.sizing.preferences import wished


def keyed_boss(across: float, length: float, shaft: float, key: KeyStock, screws: Sequence[float] = ()) -> Keyed:
    """From z = 0 up, with its keyway on +Y. An M6 set screw lies over the key at each z of `screws`."""
    hub, (drill, thread) = Hub(shaft, across, 0.0, length, Keyway(mm(key.width), mm(key.hub_depth))), tapped(6)
    return Keyed(Turned.cylinder(across, length, shaft), hub, tuple(SetScrew(thread, drill, z) for z in screws))


def key_for(shaft: float) -> KeyStock:
    """Of the stock that the design prefers."""
    return key_stock(shaft * MM, standard_for(shaft * MM, wished().get("stock", "metric")))
