"""Selects the hub of any wheel."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.reckoning import Reckoning
from mdcad.core.units import LENGTH, MM, MPA, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.keys.stock import key_stock
from mdcad.elements.wheels import taper
from mdcad.elements.wheels.bolted import bolted
from mdcad.elements.wheels.bores import SMALL, bores_of, takes_screw_alone
from mdcad.elements.wheels.bosses import hubs_around
from mdcad.elements.wheels.collars import clamped, pinned
from mdcad.elements.wheels.fitted import Bore, FittedWheel, WheelDuty
from mdcad.elements.wheels.hub_rating import rate_hub, state_bore
from mdcad.elements.wheels.idlers import on_bearings
from mdcad.elements.wheels.mounts import HubKeys, Mount, Wish
from mdcad.elements.wheels.plates import from_plate
from mdcad.elements.wheels.pressed import with_fit
from mdcad.mechanics import shafts

# The ASME code's allowance for commercial shafting with a keyway.
SHAFT_SHEAR = 40 * MPA
HUB_GAP = 0.5

Options = Callable[[WheelDuty], Iterator[FittedWheel]]
Rating = Callable[[FittedWheel, Worksheet], None]
# The mounts that bring their own bores, and those that take the standard ones.
_SEATED = {"taper_bush": taper.bushed, "bearing": on_bearings}
_AROUND = {"clamp": clamped, "cross_pin": pinned, "bolt_circle": bolted}


def fit_wheel(duty: WheelDuty, keys: HubKeys, sheet: Worksheet) -> FittedWheel:
    """The smallest bore and shortest hub that pass, rated on `sheet` under the wheel's name."""
    sheet, wish, strengths = _own_sheet(duty, sheet), keys.wish(duty.mount), None
    if duty.material.family == "sheet" and wish.hub is None and not wish.set_screw:
        wish = wish._replace(hub="none")
    if duty.sort == "press_fit" and (duty.printing or duty.material.family == "sheet"):
        raise InputError("is for metal: a plastic relaxes until a press fit lets go.", duty.key("mount"))
    if duty.printing:
        if duty.spline:
            raise InputError("cannot be printed: splines are rated only in metal. Use a key.", duty.key("spline"))
        if wish.hub == "two":
            raise InputError('cannot be "two" when printed, as the wheel must lie flat on the bed.', "hub")
        strengths = duty.printing.hub_strengths(sheet.of("hub")) if duty.torque else None
    needed = _least_bore(duty, sheet)

    def rate(fitted: FittedWheel, sheet: Worksheet) -> None:
        rate_hub(fitted, wish, needed, strengths, sheet)
        if not (fitted.grips or duty.idles or keys.plain_bore or duty.material.family == "sheet"):
            remedy = f"Nothing would drive the {duty.name}: it has no key, and no room for a set screw. "
            # The keys of a hub are refused for a wheel that is to be bought.
            made = not getattr(keys, "buys", False)
            remedy += "Use a larger wheel" + " or a hub, or set_screw = false to press or glue it on" * made + "."
            if made and fitted.bore and hasattr(keys, duty.key("mount")) and not wish.key_standard:
                remedy += f' On a shaft with a flat, use {duty.key("mount")} = "d".'
            sheet.limit("grip", demand=1, capacity=0, remedy=remedy)

    def options(duty: WheelDuty) -> Iterator[FittedWheel]:
        bore = None
        if duty.printing and duty.torque and not (duty.bore or duty.sort or sheet.pins):
            # Plastic crushes under a key, so that most bores fail at every length. Their longest hubs tell which.
            bore = sheet.scratch().select(_options(duty, wish, needed, longest=True), rate, sort=Reckoning).bore
        for fitted in _options(duty, wish, needed, bore):
            yield from_plate(fitted, wish.inch, sheet)

    chosen = _chosen(duty, (wish, keys.plain_bore), needed, options, rate, sheet)
    if duty.sort == "press_fit":
        chosen = with_fit(chosen, sheet.of("press"))
    _warn(chosen, wish, sheet)
    return chosen


def _warn(chosen: FittedWheel, wish: Wish, sheet: Worksheet) -> None:
    duty = chosen.duty
    if not chosen.grips and not duty.idles:
        sheet.warn(
            "no_key", f"Nothing holds the {duty.name} on its shaft. Press, glue or weld it on; that is not checked."
        )
    if chosen.key and not duty.mount and chosen.key.width < key_stock(chosen.bore, chosen.key.standard).width:
        small = f"The standard key would leave too little of the {duty.name}, which has a narrower one"
        sheet.warn("small_key", f"{small}. Measure the shaft's, and give it as {duty.key('mount')}.width.")
    if duty.torque and duty.sort == "plain":
        sheet.warn("no_key", f"The {duty.name} turns freely on its shaft. The wear of its bore is not checked.")
    if duty.printing and wish.set_screw is None and chosen.screw is None and chosen.wheel.hub.end > duty.rim.width:
        sheet.warn("no_set_screw", f"The hub of the {duty.name} has no room for a set screw and its nut.")


def fit_bush(
    duty: WheelDuty, keys: HubKeys, bush: str, hub_diameter: float, hub_length: float, sheet: Worksheet
) -> FittedWheel:
    """A stock wheel on its maker's bush, with the hub's sizes in mm. Only the bush, its bore and its key are rated."""
    duty = replace(duty, mount=Mount(type="taper_bush"))
    sheet, wish, row = _own_sheet(duty, sheet), keys.wish(duty.mount), catalog("taper_bushes").row(bush=bush)
    needed = _least_bore(duty, sheet)

    def options(duty: WheelDuty) -> Iterator[FittedWheel]:
        for bore in taper.bores_in(row, duty, wish, needed):
            yield taper.on_bush(duty, wish, row, bore, hub_diameter, hub_length)

    def rate(fitted: FittedWheel, sheet: Worksheet) -> None:
        state_bore(fitted, wish, needed, sheet)
        sheet.note("hub_length", fitted.wheel.hub.length * MM, LENGTH, "l_h", "of the stock wheel")
        taper.rate_bush(fitted, sheet)

    return _chosen(duty, (wish, bush, hub_diameter, hub_length), needed, options, rate, sheet)


def keep_hubs_apart(wheels: Sequence[FittedWheel], distance: float, sheet: Worksheet) -> None:
    """Of two wheels that are `distance` mm apart, where a hub is wider than its rim."""
    if any(each.wheel.hub.neck or each.wheel.hub.diameter > 2 * each.wheel.rim.reach + 1 for each in wheels):
        both = sum(each.wheel.hub.diameter / 2 for each in wheels) + HUB_GAP
        remedy = "The hubs that hold the set screws would touch. Use larger wheels, or set_screw = false."
        sheet.limit("hub_clearance", demand=both * MM, capacity=distance * MM, dimension=LENGTH, remedy=remedy)


def _own_sheet(duty: WheelDuty, sheet: Worksheet) -> Worksheet:
    sheet.heading(f"Hub of the {duty.name.replace('_', ' ')}")
    return sheet if duty.alone else sheet.of(duty.name, incidental=True)


def _least_bore(duty: WheelDuty, sheet: Worksheet) -> float:
    """The shaft of an idler carries no torque."""
    if not duty.torque or duty.sort in ("bearing", "plain"):
        return 0.0
    allowed = sheet.factor("shaft_shear", SHAFT_SHEAR, STRESS, "tau", "ASME code, commercial keyed shafting")
    return sheet.step(shafts.torsion_diameter, duty.torque, allowed, name="least_bore")


def _chosen(
    duty: WheelDuty, terms: object, needed: float, options: Options, rate: Rating, sheet: Worksheet
) -> FittedWheel:
    """Many sizes of a drive share a wheel. `terms` are what decides its hub, beside its duty."""
    label, facts = (duty.rim.tip_radius, duty.rim.width, duty.torque), (duty, vars(duty.material), terms)
    chosen, off_motor = sheet.recall(label, facts, lambda: _selected(duty, options, rate, sheet))
    if duty.shaft and off_motor:
        shaft = f"a standard motor's shaft of {LENGTH.text(duty.shaft)}"
        cause = f"has no room for {shaft}. On such a motor, use a larger one."
        if duty.shaft < needed:
            cause = f"is not bored for {shaft}, which is too thin for the torque with its service factor."
        sheet.advise("motor_shaft", f"The {duty.name} {cause}")
    rate(chosen, sheet)
    return chosen


def _selected(duty: WheelDuty, options: Options, rate: Rating, sheet: Worksheet) -> tuple[FittedWheel, bool]:
    """On the motor's shaft, if that breaks no limit of its shape or bore; and whether it had to leave that shaft.

    Too weak a key is no reason to leave it.
    """
    if on_motor := bool(duty.shaft) and not (duty.bore or duty.spline):
        with contextlib.suppress(SizeError):
            chosen = sheet.select(options(replace(duty, bore=duty.shaft)), rate, "motor_hub", Reckoning)
            rate(chosen, trial := sheet.scratch(Reckoning))
            if all(check.passed for check in trial.checks if check.limit):
                return chosen, False
    return sheet.select(options(duty), rate, "hub", Reckoning), on_motor


def _options(
    duty: WheelDuty, wish: Wish, needed: float, only: float | None = None, longest: bool = False
) -> Iterator[FittedWheel]:
    """A bore that leaves no room for the hub or mount asked for is passed over, unless all are so."""
    if duty.sort in _SEATED:
        yield from _SEATED[duty.sort](duty, wish, needed)
        return
    refusals, tried = [], 0
    for bore in bores_of(duty, wish, needed):
        if only is not None and abs(bore.diameter - only) > 1e-6:
            if tried:
                break
            continue
        tried += 1
        try:
            yield from (
                _AROUND[duty.sort](duty, wish, bore) if duty.sort in _AROUND else _usual(duty, wish, bore, longest)
            )
        except SizeError as refusal:
            refusals.append(refusal)
    if len(refusals) == tried:
        raise refusals[0]


def _usual(duty: WheelDuty, wish: Wish, bore: Bore, longest: bool) -> Iterator[FittedWheel]:
    """A small shaft at hand has no keyway, so a set screw alone comes first. One that is sized here can be keyed.

    Where the screw slips and no key can be had, it is warned of.
    """
    small = bore.diameter <= SMALL + 1e-9
    if bore.key and small and (duty.bore or not duty.torque) and takes_screw_alone(duty, wish) and not duty.free:
        with contextlib.suppress(SizeError):
            keyless = hubs_around(duty, wish, bore._replace(key=None))
            yield from (replace(each, trusted=True) for each in keyless if each.screw)
    insisted = duty.sort == "set_screw" or (wish.keyway is None and not small)
    for each in hubs_around(duty, wish, bore, longest):
        if each.by_screw_alone and duty.torque:
            yield replace(each, trusted=True)
        if not (each.by_screw_alone and duty.torque and insisted):
            yield each
