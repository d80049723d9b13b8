"""A wheel with its hub: what it must carry, and the size that was fitted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from mdcad.core.catalogs import Row
from mdcad.core.choices import text_of
from mdcad.core.materials import KEY_STEEL, Material, material
from mdcad.core.units import MM, mm
from mdcad.elements.keys.stock import KeyStock
from mdcad.elements.splines.stock import SplineChoice, SplineStock
from mdcad.elements.wheels.mounts import HubKeys, Mount
from mdcad.elements.wheels.set_screws import set_screw_part, set_screws
from mdcad.elements.wheels.webs import web_for
from mdcad.parts.hub import Hub, Keyway, SetScrew
from mdcad.parts.mounts import Flats
from mdcad.parts.part import BED_CHAMFER, Part, Placement
from mdcad.parts.wheel import Rim, Wheel
from mdcad.sizing.printing.printer import Printing, nut_part

__all__ = ["LEAST_GRIPPED", "Bore", "FittedWheel", "HubKeys", "WheelDuty", "set_screw_for", "set_screw_part"]

# The least bore that takes a set screw, which is then the smallest.
LEAST_GRIPPED = 3 * MM


@dataclass(frozen=True)
class WheelDuty:
    """`torque` includes the service factor, and is zero for an unrated wheel. `bore` is the one given.

    A wheel of plastic has its `printing`, and one that `turns_freely` on its shaft gets the running clearance. A bore
    that is left out is that of a motor's `shaft`, if the wheel has room for it. A wheel that is `alone` in its kind
    does not put its name before its keys and values.
    """

    name: str
    rim: Rim
    material: Material
    torque: float
    bore: float | None
    spline: SplineChoice | None = None
    printing: Printing | None = None
    turns_freely: bool = False
    mount: Mount | None = None
    shaft: float | None = None
    alone: bool = False

    @property
    def sort(self) -> str | None:
        return self.mount.type if self.mount else None

    @property
    def free(self) -> bool:
        return self.turns_freely or self.sort == "plain"

    @property
    def idles(self) -> bool:
        return self.free or self.sort == "bearing"

    @property
    def allowance(self) -> float:
        """In mm, on the bore's diameter."""
        if self.printing is None:
            return 0.0
        printer = self.printing.printer
        return mm(printer.hole_allowance + self.free * printer.running_clearance)

    def key(self, name: str) -> str:
        """As the user writes it."""
        return name if self.alone else f"{self.name}_{name}"

    def wheel_on(self, hub: Hub, webbed: bool) -> Wheel:
        web = web_for(self.rim, hub) if webbed else None
        if self.printing is None:
            return Wheel(self.rim, hub, web)
        # A recess on the bed's side would hang in the air, so the web keeps only its holes.
        web = web and replace(web, thickness=self.rim.width)
        return Wheel(self.rim, replace(hub, printed=True), web, chamfer=min(BED_CHAMFER, self.rim.width / 5))


class Bore(NamedTuple):
    """A diameter in SI, with what drives through it. An `inch` one takes inch screws."""

    diameter: float
    key: KeyStock | None = None
    spline: SplineStock | None = None
    flats: Flats | None = None
    inch: bool = False

    def hub(self, diameter: float, start: float, end: float, screw: SetScrew | None = None) -> Hub:
        keyway = Keyway(mm(self.key.width), mm(self.key.hub_depth)) if self.key else None
        spline = self.spline.hub if self.spline else None
        return Hub(mm(self.diameter), diameter, start, end, keyway, screw, spline, flats=self.flats)

    @property
    def reach(self) -> float:
        """From the axis, in mm."""
        if self.spline or self.flats:
            return self.hub(0.0, 0.0, 0.0).opening_radius
        return _round_reach(self.diameter, self.key)

    @property
    def drives(self) -> bool:
        """By its shape."""
        return bool(self.key or self.spline or self.flats)

    @property
    def set_screw(self) -> Row | None:
        return set_screw_for(self)

    def leaves_metal(self, rim: Rim) -> bool:
        return self.reach < rim.root_radius - 0.25 * rim.depth and (
            len(rim.blank()) <= 2 or self.reach < rim.largest_hub_radius - 0.5
        )


@dataclass(frozen=True)
class FittedWheel:
    """`row` is the catalog's for its bush, bearing, clamp screw or bolts, and `bought` are the parts of those.

    A set screw that is `trusted` carries the torque alone, and is checked for it.
    """

    duty: WheelDuty
    wheel: Wheel
    key: KeyStock | None
    screw: Row | None
    spline: SplineStock | None = None
    row: Row | None = None
    bought: tuple[Part, ...] = ()
    notes: tuple[str, ...] = ()
    trusted: bool = False

    def __str__(self) -> str:
        hub = self.wheel.hub
        held = (text_of(each) for each in (self.key, self.screw, self.spline, self.row) if each)
        return "; ".join([f"bore {hub.bore:g}, hub {hub.diameter:g} x {hub.length:g} mm", *held])

    @property
    def bore(self) -> float:
        """That of the shaft, in SI."""
        hub = self.wheel.hub
        allowed_for = hub.bore and self.duty.printing and not hub.seat
        return (round(hub.bore - self.duty.allowance, 9) if allowed_for else hub.bore) * MM

    @property
    def by_screw_alone(self) -> bool:
        return bool(self.screw) and not (self.key or self.spline or self.wheel.hub.flats)

    @property
    def grips(self) -> bool:
        hub = self.wheel.hub
        shaped = self.key or self.screw or self.spline or hub.flats or hub.pin or hub.clamp or hub.bolts
        return bool(shaped) or self.duty.sort == "press_fit"

    @property
    def rim_thickness(self) -> float:
        """The least metal under the root, in SI."""
        hub, web = self.wheel.hub, self.wheel.web
        return (self.wheel.rim.root_radius - (web.outer_diameter / 2 if web else hub.opening_radius)) * MM

    def parts(self, placement: Placement, *notes: str) -> Iterator[Part]:
        """The wheel, and then what to buy for it. A bush and bearings have their places in it."""
        name, hub, steel = self.duty.name, self.wheel.hub, material(KEY_STEEL)
        yield Part(name, self.wheel, self.duty.material, placements=(placement,), notes=(*notes, *self.notes))
        if self.key:
            yield Part(f"{name}_key", self.key.shape, steel, designation=str(self.key), goods="key")
        if self.screw:
            yield set_screw_part(f"{name}_set_screw", self.screw, hub)
            if hub.set_screw and hub.set_screw.pocket:
                yield nut_part(f"{name}_nut", self.screw)
        for part in self.bought:
            yield part.at(*(placement * each for each in part.placements))


@lru_cache(maxsize=256)
def _round_reach(diameter: float, key: KeyStock | None) -> float:
    """Every wheel tries the same standard bores."""
    return Bore(diameter, key).hub(0.0, 0.0, 0.0).opening_radius


def set_screw_for(opening: Bore, largest: float = 25.4 * MM) -> Row | None:
    """About a quarter of the bore, and no wider than the key or spline on which it bears."""
    bore, stock, spline, _, inch = opening
    widest = min(stock.width if stock else spline.shaft.width * MM if spline else 0.7 * bore, max(0.3 * bore, 4 * MM))
    widest = max(widest, LEAST_GRIPPED if bore >= LEAST_GRIPPED and not (stock or spline) else 0.0)
    fitting = [row for row in set_screws(inch) if row.diameter <= min(widest, largest) + 1e-9]
    return fitting[-1] if fitting else None
