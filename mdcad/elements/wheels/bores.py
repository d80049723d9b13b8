"""The bores to try in a wheel, each with its key, spline or flats."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import INCH, LENGTH, MM, mm
from mdcad.elements.keys.stock import SAME, KeyStock, has_key, key_stock, standard_for, stock_of
from mdcad.elements.splines.stock import SplineChoice
from mdcad.elements.wheels.fitted import LEAST_GRIPPED, Bore, WheelDuty, set_screw_for
from mdcad.elements.wheels.mounts import Mount, Wish
from mdcad.parts.mounts import Flats

# Shafts up to this size are seldom keyed.
SMALL = 8 * MM
FLATS = {"d": 1, "double_d": 2, "square": 4, "hex": 6}


def standard_bores(wish: Wish) -> list[float]:
    return catalog("hub_bores_inch" if wish.inch else "hub_bores").column("bore")


def is_inch(bore: float, wish: Wish) -> bool:
    """Whether it is a size of the inch stock that was asked for."""
    return wish.inch and abs(math.remainder(bore, INCH / 32)) < 5 * SAME


def standard_of(bore: float, wish: Wish) -> str:
    return wish.key_standard or ("inch" if is_inch(bore, wish) else standard_for(bore))


def usual_bore(root: float) -> float:
    return min(0.4 * root, 0.1 * root + 12 * MM)


def bores_of(duty: WheelDuty, wish: Wish, needed: float) -> Iterable[Bore]:
    """Best first. `needed` is the shaft that the torque asks for."""
    if duty.spline:
        return _splined(duty, duty.spline, needed)
    if duty.bore:
        bore = _given(duty, wish, duty.bore)
        return [bore, *_lower_keyed(duty, wish, bore)]
    for name in ("width", "height", "across_flats"):
        if getattr(duty.mount, name, None):
            raise InputError(f"is missing. It is needed with {duty.key('mount')}.{name}.", duty.key("bore"))

    return _selected(duty, wish, needed)


def _given(duty: WheelDuty, wish: Wish, diameter: float) -> Bore:
    """A keyway that nobody asked for gives way to a set screw, where it has no room."""
    blame, root = duty.key("bore"), 2 * duty.rim.root_radius * MM
    asked = duty.sort == "key" or (wish.keyway is not False and (diameter > SMALL or wish.key_standard))
    if asked and not (duty.mount and duty.mount.width):
        key_stock(diameter, standard_of(diameter, wish), blame)
    bore = _opening(duty, wish, diameter)
    if bore.leaves_metal(duty.rim):
        return bore
    round_bore = bore._replace(key=None)
    if bore.key and round_bore.leaves_metal(duty.rim) and takes_screw_alone(duty, wish):
        return round_bore
    cause = "is wider than" if diameter >= root else f"{'with its keyway, ' * bool(bore.key)}leaves no metal inside"
    mend = f" Without a key it fits: see {duty.key('mount')}." * round_bore.leaves_metal(duty.rim)
    raise SizeError(f"{LENGTH.text(diameter)} {cause} the root diameter of {LENGTH.text(root)}.{mend}", blame)


def _lower_keyed(duty: WheelDuty, wish: Wish, bore: Bore) -> list[Bore]:
    """With the next smaller key, as change gears have. It is for an unloaded wheel whose keyway nobody asked for."""
    if not bore.key or duty.torque or wish.keyway is not None:
        return []
    smaller = [row for row in bore.key.catalog.rows if row.width < bore.key.width - SAME]
    return [bore._replace(key=stock_of(row, bore.diameter, bore.key.standard)) for row in smaller[-1:]]


def takes_screw_alone(duty: WheelDuty, wish: Wish) -> bool:
    """Whether a set screw may stand in for the key. A rim with no working surface is a part of something else."""
    return wish.keyway is None and wish.set_screw is not False and wish.hub != "none" and duty.rim.depth > 0


def _selected(duty: WheelDuty, wish: Wish, needed: float) -> Iterator[Bore]:
    """Each is worked out when it is asked for, as the first mostly passes."""
    root, standard = 2 * duty.rim.root_radius * MM, standard_bores(wish)

    def openings(diameters: Iterable[float]) -> Iterator[Bore]:
        bores = (_opening(duty, wish, diameter) for diameter in diameters if diameter < root)
        return (bore for bore in bores if bore.key or duty.sort != "key")

    def fitting(bores: Iterable[Bore]) -> Iterator[Bore]:
        return (bore for bore in bores if bore.leaves_metal(duty.rim))

    least = next(fitting(islice(openings(standard), 1)), None) if duty.mount else Bore(0.0)
    if least is None:
        raise SizeError(f"the {duty.name} is too small for it.", duty.key("mount"))
    if not duty.torque:
        usual = max(usual_bore(root), next(bore for bore in standard if bore >= LEAST_GRIPPED))
        yield from islice(fitting(openings(bore for bore in reversed(standard) if bore <= usual)), 6)
        yield least
        if duty.sort == "press_fit":
            # The lightest fit stretches a larger bore less.
            yield from islice(fitting(openings(bore for bore in standard if bore > usual)), 6)
        return
    strong = (
        bore for bore in openings(each for each in standard if each >= needed) if bore.key or wish.keyway is False
    )
    strong = (bore for bore in strong if not wish.set_screw or duty.printing or set_screw_for(bore))
    enough = fitting(islice(strong, 12 if wish.hub == "none" or duty.printing or duty.mount else 4))
    yield next(enough, None) or next(fitting(openings(reversed(standard))), least)
    yield from enough


def _splined(duty: WheelDuty, choice: SplineChoice, needed: float) -> list[Bore]:
    root, smallest = 2 * duty.rim.root_radius * MM, choice.options[0]
    bores = [Bore(stock.hub.minor * MM, spline=stock) for stock in choice.options]
    bores = [bore for bore in bores if bore.leaves_metal(duty.rim)]
    if not bores:
        cause = f"{smallest} leaves no metal inside the root diameter of {LENGTH.text(root)}."
        raise SizeError(cause, duty.key("spline"))
    if not duty.torque:
        return [bore for bore in reversed(bores) if bore.diameter <= usual_bore(root)] or bores[:1]
    return [bore for bore in bores if bore.diameter >= needed] or bores[-1:]


def _opening(duty: WheelDuty, wish: Wish, diameter: float) -> Bore:
    bore, mount, standard = Bore(diameter, inch=is_inch(diameter, wish)), duty.mount, standard_of(diameter, wish)
    if mount and mount.type in FLATS:
        return bore._replace(flats=_flats(mount, diameter, duty.key("mount")))
    if mount and (mount.width or mount.height):
        return bore._replace(key=_own_key(mount, diameter, standard, duty.key("mount")))
    keyed = wish.keyway is not False and has_key(diameter, standard)
    return bore._replace(key=key_stock(diameter, standard)) if keyed else bore


def _flats(mount: Mount, diameter: float, name: str) -> Flats:
    count, size = FLATS[mount.type], mm(diameter)
    if count > 2:
        return Flats(count, size, size)
    # As on small motors and gear motors.
    usual = size - max(min(0.5, size / 6), round(size / 5) / 2) if count == 1 else round(0.7 * size, 1)
    across, least = mm(mount.across_flats) if mount.across_flats else round(usual, 3), 0.6 if count == 1 else 0.3
    if not least * size <= across <= 0.99 * size:
        limits = f"from {LENGTH.text(least * diameter)} to {LENGTH.text(0.99 * diameter)}"
        raise InputError(f"must be {limits}, on a shaft of {LENGTH.text(diameter)}.", f"{name}.across_flats")
    return Flats(count, size, across)


def _own_key(mount: Mount, diameter: float, standard: str, name: str) -> KeyStock:
    """A standard section keeps its standard's depths. Any other is sunk by half, as inch keys are."""
    width = mount.width or key_stock(diameter, standard).width
    if not 0.1 * diameter <= width <= 0.6 * diameter:
        limits = f"from {LENGTH.text(0.1 * diameter)} to {LENGTH.text(0.6 * diameter)}"
        raise InputError(f"must be {limits}, on a shaft of {LENGTH.text(diameter)}.", f"{name}.width")
    for each in dict.fromkeys((standard, "metric", "inch")):
        for row in catalog(f"keys_{each}").rows:
            if abs(row.width - width) < 5 * SAME and abs(row.height - (mount.height or row.height)) < 5 * SAME:
                return stock_of(row, diameter, each)
    height, rise = mount.height or width, (diameter - math.sqrt(diameter**2 - width**2)) / 2
    if not 2 * rise < height <= 0.6 * diameter:
        limits = f"from {LENGTH.text(2 * rise)} to {LENGTH.text(0.6 * diameter)}"
        raise InputError(f"must be {limits}, for that width and shaft.", f"{name}.height")
    depths = round(height / 2 + rise, 5), round(height / 2 - rise + 0.15 * MM, 5)
    lengths = tuple(length for length in catalog("key_lengths").column("length") if length >= 2.5 * width)
    return OwnKey(standard, width, height, *depths, lengths)


class OwnKey(KeyStock):
    """Of a section that no standard has."""

    def __str__(self) -> str:
        sizes = " x ".join(f"{mm(size):.4g}" for size in (self.width, self.height, self.length))
        return f"key steel {sizes} mm, {'round' if self.round_ends else 'square'} ends"
