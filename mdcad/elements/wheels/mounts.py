"""The `mount` of a wheel, and what it leaves of the keys that all the wheels of a kind share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any, ClassVar, NamedTuple

from mdcad.core.catalogs import InCatalog
from mdcad.core.errors import InputError
from mdcad.core.inputs import Flag, Inputs, Length, Measure, OneOf, Reader, key
from mdcad.elements.bearings.designations import Designation
from mdcad.elements.keys.stock import KeyStandard
from mdcad.elements.splines.stock import SplineChoice
from mdcad.sizing.preferences import wished

_TRADE_NAMES = {"A": "none", "B": "one", "C": "two", "0": "none", "1": "one", "2": "two", "false": "none"}
_MOUNT_NAMES = {
    "keyway": "key",
    "grub_screw": "set_screw",
    "pin": "cross_pin",
    "flat": "d",
    "d_shaft": "d",
    "dd": "double_d",
    "hexagon": "hex",
    "taper_lock": "taper_bush",
    "bolts": "bolt_circle",
    "idler": "bearing",
    "free": "plain",
}
ANY_HUB = ("none", "one", "two")


class Sort(NamedTuple):
    """Its further keys, the values of `hub` and `set_screw` that it can follow, and whether it has a key."""

    keys: tuple[str, ...] = ()
    hubs: tuple[str, ...] = ANY_HUB
    screws: tuple[bool, ...] = (False, True)
    keyed: bool = False


SORTS = {
    "key": Sort(("width", "height"), keyed=True),
    "set_screw": Sort((), ("one", "two"), (True,)),
    "clamp": Sort((), ("one",), (False,)),
    "cross_pin": Sort((), ("one",), (False,)),
    "d": Sort(("across_flats",)),
    "double_d": Sort(("across_flats",)),
    "hex": Sort(),
    "square": Sort(),
    "taper_bush": Sort(("bush",), ("one",), (False,), keyed=True),
    "bolt_circle": Sort(("diameter", "holes", "hole"), ("none",), (False,)),
    "bearing": Sort(("designation",), ("none", "one"), (False,)),
    "press_fit": Sort((), ANY_HUB, (False,)),
    "plain": Sort((), ANY_HUB, (False,)),
}


class Mount(Inputs):
    type: Annotated[str, OneOf(*SORTS, aliases=_MOUNT_NAMES)] = key(..., "how the wheel sits on its shaft")
    width: Length | None = key(None, "key: the standard's for the bore when left out")
    height: Length | None = key(None, "key: the standard's for the width when left out")
    across_flats: Length | None = key(
        None, "d: from the flat to the far side of the shaft; double_d: between the flats"
    )
    bush: Annotated[str, InCatalog("taper_bushes", "bush")] | None = key(None, "taper_bush: the least that passes")
    diameter: Length | None = key(None, "bolt_circle: through the holes' centers; close around the bore when left out")
    holes: Annotated[int, Measure(least=2, most=36, whole=True)] | None = key(None, "bolt_circle: how many")
    hole: Length | None = key(None, "bolt_circle: the diameter of each")
    designation: Designation | None = key(None, "bearing: a deep groove ball bearing, such as 608")

    @property
    def sort(self) -> Sort:
        return SORTS[self.type]


class MountReader(Reader):
    words, table = tuple(SORTS), Mount
    accepts = f"{OneOf(*SORTS).accepts}, or a table with that as its type"

    def read(self, value: Any) -> Mount:
        if isinstance(value, Mount):
            return value
        mount = Mount(**value if isinstance(value, dict) else {"type": OneOf(*SORTS, aliases=_MOUNT_NAMES).read(value)})
        for name in sorted(mount.model_fields_set - {"type", *mount.sort.keys}):
            takes = f"takes {', '.join(mount.sort.keys)}" if mount.sort.keys else "has no further keys"
            raise InputError(f'has no effect on a mount of type "{mount.type}", which {takes}.', name)
        return mount


if TYPE_CHECKING:
    MountKey = Any
else:
    MountKey = Annotated[Mount, MountReader()]

MOUNT = "how it sits on its shaft: a key when left out, or a set screw that holds on a given bore up to 8 mm"


class Wish(NamedTuple):
    """For one wheel. `keyway` is None where it is mdcad's to choose."""

    hub: str | None
    keyway: bool | None
    key_standard: str | None
    set_screw: bool | None
    web: bool
    inch: bool


class HubKeys(Inputs):
    """The keys that every kind with wheels takes."""

    cuts: ClassVar[bool] = True

    hub: Annotated[str, OneOf(*ANY_HUB, aliases=_TRADE_NAMES)] | None = key(
        None, "the sides on which the hub stands out; one where there is room"
    )
    keyway: Flag = key(True, "false leaves a round bore; true, where it is given, keys a small bore too")
    key_standard: KeyStandard | None = key(None, "inch for a bore in sixteenths of an inch, otherwise metric")
    set_screw: Flag | None = key(
        None, "fitted where the hub stands out; a wheel with no key gets a hub wide enough for one"
    )
    web: Flag = key(True, "thins a large wheel between hub and rim, and gives it lightening holes")

    @property
    def plain_bore(self) -> bool:
        """Whether the user has said that a wheel may have neither key nor set screw."""
        return self.set_screw is False or (self.hub == "none" and not self.keyway)

    def vet_hub(self) -> None:
        if self.set_screw and self.hub == "none":
            raise InputError('needs a hub to sit in. Use hub = "one".', "set_screw")
        if self.key_standard and not self.keyway:
            raise InputError("has no effect without a keyway. Leave it out.", "key_standard")

    def unused_on_splines(self, *splines: SplineChoice | None) -> dict[str, str]:
        return dict.fromkeys(("keyway", "key_standard"), "when every bore is splined") if all(splines) else {}

    def unused_on_mounts(self, *mounts: Mount | None) -> dict[str, str]:
        """A wheel's mount goes before these keys, so each must hold for some wheel."""
        sorts = [mount.sort for mount in mounts if mount]
        if len(sorts) < len(mounts):
            return {}
        followed = {
            "hub": any(self.hub in sort.hubs for sort in sorts),
            "keyway": any(self.keyway == sort.keyed for sort in sorts),
            "key_standard": any(sort.keyed for sort in sorts),
            "set_screw": any(self.set_screw in sort.screws for sort in sorts),
        }
        types = " and ".join(dict.fromkeys(f'"{mount.type}"' for mount in mounts if mount))
        return {name: f"on a wheel whose mount is {types}" for name, holds in followed.items() if not holds}

    def wish(self, mount: Mount | None) -> Wish:
        inch = getattr(self, "stock", wished().get("stock")) == "inch"
        if mount is None:
            keyway = self.keyway if "keyway" in self.model_fields_set or self.key_standard else None
            return Wish(self.hub, keyway, self.key_standard, self.set_screw, self.web, inch)
        sort = mount.sort
        hub = self.hub if self.hub in sort.hubs else "none" if mount.type == "plain" else None
        screw = self.set_screw if len(sort.screws) > 1 else sort.screws[0]
        return Wish(hub, sort.keyed, self.key_standard, screw, self.web, inch)
