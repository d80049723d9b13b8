"""The units that can be typed: a list for each dimension, and the spellings of each unit.

No prefix is free, as `MT` would then be a megatesla and `kmph` a thousand miles an hour. The units are named as pint
names them, and a test holds their sizes against pint.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from mdcad.core.units import BTU, DEG, FOOT, GRAVITY, HOUR, HP, INCH, LBF, POUND, PSI, RPM

BASES = ("meter", "kilogram", "second", "kelvin", "ampere", "radian")
US_GALLON, IMPERIAL_GALLON = 231 * INCH**3, 4.54609e-3
Powers = tuple[float, ...]


class Unit(NamedTuple):
    """`powers` are those of the `BASES`."""

    name: str
    size: float
    powers: Powers


def _family(powers: Powers, *rows: tuple[str, float, str]) -> dict[str, Unit]:
    """A spelling is taken in any letter case, unless it starts with `=`."""
    padded = (*powers, *[0] * (len(BASES) - len(powers)))
    return {word: Unit(name, size, padded) for name, size, words in rows for word in words.split()}


FAMILIES = {
    "length": _family(
        (1,),
        ("nanometer", 1e-9, "=nm"),
        ("micrometer", 1e-6, "um µm μm µ μ micron microns"),
        ("millimeter", 1e-3, "mm mms millimeter millimeters millimetre millimetres мм"),
        ("centimeter", 1e-2, "cm cms centimeter centimeters centimetre centimetres см"),
        ("decimeter", 0.1, "dm"),
        ("meter", 1.0, "m mtr mtrs meter meters metre metres м"),
        ("decameter", 10.0, "dam"),
        ("hectometer", 100.0, "hm"),
        ("kilometer", 1e3, "km kms kilometer kilometers kilometre kilometres"),
        ("thou", INCH / 1e3, "thou th mil mils"),
        ("microinch", INCH / 1e6, "uin µin μin"),
        ("inch", INCH, 'in ins inch inches zoll " ″'),
        ("foot", FOOT, "ft fts foot feet ' ′"),
        ("yard", 3 * FOOT, "yd yds yard yards"),
        ("mile", 5280 * FOOT, "mi mile miles"),
    ),
    "area": _family((2,), ("hectare", 1e4, "ha"), ("circular_mil", math.pi / 4 * (INCH / 1e3) ** 2, "cmil")),
    "volume": _family(
        (3,),
        ("microliter", 1e-9, "ul µl μl"),
        ("milliliter", 1e-6, "=ml =mL cc ccm"),
        ("centiliter", 1e-5, "cl"),
        ("deciliter", 1e-4, "dl"),
        ("liter", 1e-3, "l ℓ ls lt lts ltr ltrs lit liter liters litre litres л"),
        ("decaliter", 1e-2, "dal"),
        ("hectoliter", 0.1, "hl"),
        ("kiloliter", 1.0, "kl cbm cum"),
        ("megaliter", 1e3, "=ML =Ml"),
        ("gallon", US_GALLON, "usgal gals"),
        ("imperial_gallon", IMPERIAL_GALLON, "impgal"),
        ("pint", US_GALLON / 8, "pt"),
        ("quart", US_GALLON / 4, "qt"),
        ("oil_barrel", 42 * US_GALLON, "bbl"),
        ("cubic_foot", FOOT**3, "cuft cft"),
    ),
    "mass": _family(
        (0, 1),
        ("milligram", 1e-6, "=mg"),
        ("gram", 1e-3, "g gr gm gms grs gram grams gramme grammes"),
        ("decagram", 1e-2, "dag"),
        ("hectogram", 0.1, "hg"),
        ("kilogram", 1.0, "kg kgs kilo kilos kilogram kilograms кг"),
        ("metric_ton", 1e3, "t mt tonne tonnes =Mg"),
        ("ounce", POUND / 16, "oz ozs ounce ounces"),
        ("pound", POUND, "lb lbs lbm pound pounds"),
    ),
    "time": _family(
        (0, 0, 1),
        ("microsecond", 1e-6, "us µs μs"),
        ("millisecond", 1e-3, "=ms msec"),
        ("second", 1.0, "s sec secs second seconds"),
        ("minute", 60.0, "min mins mn minute minutes мин"),
        ("kilosecond", 1e3, "=ks"),
        ("hour", HOUR, "h hr hrs std hour hours ч"),
        ("kilohour", 1e3 * HOUR, "kh khr"),
        ("day", 24 * HOUR, "d day days"),
        ("week", 168 * HOUR, "wk week weeks"),
        ("year", 8766 * HOUR, "=a yr yrs year years"),
    ),
    # Pounds and kilograms stand for their weights.
    "force": _family(
        (1, 1, -2),
        ("millinewton", 1e-3, "=mN"),
        ("centinewton", 1e-2, "=cN"),
        ("decinewton", 0.1, "=dN"),
        ("newton", 1.0, "n newton newtons н"),
        ("decanewton", 10.0, "dan"),
        ("hectonewton", 100.0, "=hN"),
        ("kilonewton", 1e3, "kn kilonewton kilonewtons кн"),
        ("meganewton", 1e6, "=MN"),
        ("dyne", 1e-5, "dyn"),
        ("force_gram", GRAVITY / 1e3, "gf g"),
        ("force_kilogram", GRAVITY, "kgf kp kg kgs kilo kilos kilogram kilograms кгс"),
        ("force_metric_ton", 1e3 * GRAVITY, "tf t mt tonne tonnes"),
        ("force_ounce", LBF / 16, "ozf oz"),
        ("force_pound", LBF, "lbf lbfs lb lbs pound pounds"),
        ("kip", 1e3 * LBF, "kip kips klbf klb"),
    ),
    "torque": _family(
        (2, 1, -2),
        ("millinewton meter", 1e-3, "nmm =mNm"),
        ("newton centimeter", 1e-2, "ncm =cNm"),
        ("newton meter", 1.0, "nm нм"),
        ("decanewton meter", 10.0, "danm mdan"),
        ("kilonewton meter", 1e3, "knm"),
        ("force_kilogram centimeter", GRAVITY / 100, "kgcm kgfcm kpcm"),
        ("force_kilogram meter", GRAVITY, "kgm kgfm kpm mkg mkp"),
        ("force_ounce inch", LBF / 16 * INCH, "ozin inoz"),
        ("force_pound inch", LBF * INCH, "inlb inlbs inlbf lbin lbfin"),
        ("force_pound foot", LBF * FOOT, "ftlb ftlbs ftlbf lbft lbfft"),
    ),
    "energy": _family(
        (2, 1, -2),
        ("millijoule", 1e-3, "=mJ"),
        ("joule", 1.0, "j joule joules"),
        ("kilojoule", 1e3, "kj"),
        ("megajoule", 1e6, "=MJ"),
        ("gigajoule", 1e9, "=GJ"),
        ("watt_hour", HOUR, "wh"),
        ("kilowatt_hour", 1e3 * HOUR, "kwh"),
        ("megawatt_hour", 1e6 * HOUR, "=MWh"),
        ("calorie", 4.184, "cal"),
        ("kilocalorie", 4184.0, "kcal"),
        ("british_thermal_unit", BTU, "btu btus"),
        ("kilobritish_thermal_unit", 1e3 * BTU, "kbtu"),
        ("erg", 1e-7, "erg"),
    ),
    "power": _family(
        (2, 1, -3),
        ("milliwatt", 1e-3, "=mW"),
        ("watt", 1.0, "w watt watts вт"),
        ("kilowatt", 1e3, "kw kws kilowatt kilowatts квт"),
        ("megawatt", 1e6, "=MW"),
        ("horsepower", HP, "hp hps bhp horsepower"),
        ("metric_horsepower", 75 * GRAVITY, "ps cv ch pk"),
    ),
    "stress": _family(
        (-1, 1, -2),
        ("pascal", 1.0, "pa pascal pascals"),
        ("hectopascal", 100.0, "hpa =mbar =mBar =MBAR"),
        ("kilopascal", 1e3, "kpa"),
        ("megapascal", 1e6, "mpa megapascal megapascals мпа"),
        ("gigapascal", 1e9, "gpa"),
        ("bar", 1e5, "bar bars barg"),
        ("kilobar", 1e8, "kbar"),
        ("standard_atmosphere", 101325.0, "atm"),
        ("technical_atmosphere", 1e4 * GRAVITY, "at"),
        ("torr", 101325 / 760, "torr"),
        ("psi", PSI, "psi psig"),
        ("ksi", 1e3 * PSI, "ksi kpsi"),
        ("Mpsi", 1e6 * PSI, "mpsi msi"),
    ),
    "viscosity": _family(
        (-1, 1, -1),
        ("centipoise", 1e-3, "cp cps mpas"),
        ("poise", 0.1, "=P poise"),
        ("pascal second", 1.0, "pas"),
        ("microreyn", 1e-6 * PSI, "microreyn ureyn µreyn μreyn"),
        ("reyn", PSI, "reyn"),
    ),
    "small stress": _family(
        (-1, 1, -2), ("micropascal", 1e-6, "=uPa =µPa =μPa"), ("millipascal", 1e-3, "mpa"), ("megapascal", 1e6, "=MPa")
    ),
    "kinematic viscosity": _family((2, 0, -1), ("centistokes", 1e-6, "cst"), ("stokes", 1e-4, "=St")),
    "angle": _family(
        (0, 0, 0, 0, 0, 1),
        ("microradian", 1e-6, "urad µrad μrad"),
        ("milliradian", 1e-3, "=mrad"),
        ("radian", 1.0, "rad rads radian radians"),
        ("degree", DEG, "° deg degs degree degrees grad gradi grados graus"),
        ("grade", math.pi / 200, "gon"),
        ("arcminute", DEG / 60, "arcmin"),
        ("arcsecond", DEG / 3600, "arcsec"),
        ("turn", math.tau, "rev revs revolution revolutions turn turns r u tr giri giro omw obr об"),
    ),
    "speed": _family(
        (0, 0, -1, 0, 0, 1),
        ("revolutions_per_minute", RPM, "rpm rpms upm"),
        ("kilorevolutions_per_minute", 1e3 * RPM, "krpm"),
        ("revolutions_per_second", math.tau, "rps"),
    ),
    "frequency": _family(
        (0, 0, -1), ("hertz", 1.0, "hz hertz"), ("kilohertz", 1e3, "khz"), ("millihertz", 1e-3, "=mHz")
    ),
    "velocity": _family(
        (1, 0, -1),
        ("meter_per_second", 1.0, "mps"),
        ("kilometer_per_hour", 1 / 3.6, "kph kmh kmph"),
        ("mile_per_hour", 5280 * FOOT / HOUR, "mph"),
        ("foot_per_second", FOOT, "fps"),
        ("foot/minute", FOOT / 60, "fpm"),
        ("knot", 1852 / HOUR, "=kn kt kts knot knots"),
    ),
    "flow": _family(
        (3, 0, -1),
        ("liter/hour", 1e-3 / HOUR, "lph"),
        ("liter/minute", 1e-3 / 60, "lpm"),
        ("liter/second", 1e-3, "lps"),
        ("liter/day", 1e-3 / 24 / HOUR, "lpd"),
        ("kiloliter/day", 1 / 24 / HOUR, "kld"),
        ("cubic_foot/minute", FOOT**3 / 60, "cfm"),
    ),
    "mass flow": _family((0, 1, -1), ("metric_ton/hour", 1e3 / HOUR, "tph")),
    "temperature": _family(
        (0, 0, 0, 1),
        ("kelvin", 1.0, "k °k kelvin degk"),
        ("degC", 1.0, "°c c degc celsius centigrade"),
        ("degF", 5 / 9, "°f f degf fahrenheit"),
        ("degree_Rankine", 5 / 9, "°r degr"),
    ),
    "current": _family(
        (0, 0, 0, 0, 1), ("milliampere", 1e-3, "=mA"), ("ampere", 1.0, "=A amp amps"), ("kiloampere", 1e3, "=kA")
    ),
    "flux density": _family((0, 1, -2, 0, -1), ("millitesla", 1e-3, "=mT"), ("tesla", 1.0, "=T")),
    "inductance": _family(
        (2, 1, -2, 0, -2), ("microhenry", 1e-6, "=uH =µH =μH"), ("millihenry", 1e-3, "=mH"), ("henry", 1.0, "=H")
    ),
    "share": _family((), ("percent", 0.01, "% percent pct"), ("permille", 1e-3, "‰"), ("ppm", 1e-6, "ppm")),
}

_STRESS, _TORQUE = ("stress", "force", "length"), ("torque", "force", "length", "energy")
_HEAT = ("energy", "power", "mass", "length", "time", "temperature")
# The families of which a unit is put together, by the dimension's SI unit. Of two like spellings the first counts.
LISTS = {
    "": ("share", "length"),
    **dict.fromkeys(("m", "1/m", "m**4"), ("length",)),
    "m**2": ("length", "area"),
    "m**3": ("volume", "length"),
    "kg": ("mass",),
    "s": ("time",),
    "K": ("temperature",),
    "rad": ("angle",),
    "N": ("force",),
    "N/m": ("force", "length"),
    "N*m": (*_TORQUE, "power", "speed", "angle", "time"),
    "J": (*_TORQUE, "power", "time"),
    "W": ("power", *_TORQUE, "time"),
    "W/m": ("power", "length"),
    **dict.fromkeys(("Pa", "Pa**0.5"), _STRESS),
    "rad/s": ("speed", "frequency", "angle", "time"),
    "rad/m": ("angle", "length"),
    **dict.fromkeys(("m/s", "m/s**2"), ("velocity", "length", "time")),
    **dict.fromkeys(("kg/m", "kg*m**2"), ("mass", "length", "force", "time")),
    "kg/m**3": ("mass", "length", "volume"),
    "kg/s": ("mass flow", "mass", "time"),
    "m**3/s": ("flow", "volume", "length", "time"),
    "m**2/s": ("kinematic viscosity", "length", "time"),
    "Pa*s": ("viscosity", "small stress", *_STRESS, "time", "mass"),
    "Pa*m/s": (*_STRESS, "velocity", "time", "power"),
    **dict.fromkeys(("J/kg", "J/kg/K", "W/m**2/K"), _HEAT),
    **dict.fromkeys(("A", "A/m**2"), ("current", "length")),
    "T": ("flux density",),
    "H/m": ("inductance", "length"),
}
# For a catalog's column, which may be of any dimension.
_ANY = tuple(family for family in FAMILIES if family != "small stress")
# pint's name for a unit is as long as this only where it is written out, and then it has one meaning.
WRITTEN_OUT = 4


def units_spelled(word: str, si: str) -> Iterator[Unit]:
    """What a word can mean within a unit of that dimension, the likeliest first."""
    listed = [FAMILIES[family] for family in LISTS.get(si, _ANY)]
    found = [family[spelling] for spelling in (f"={word}", word.lower()) for family in listed if spelling in family]
    yield from found
    if not found and len(word) >= WRITTEN_OUT and (unit := _written_out(word) or _written_out(word.lower())):
        yield unit


@cache
def _written_out(word: str) -> Unit | None:
    """Such as `hectonewtons`, or `furlong`; and whatever a script's quantity is stored as."""
    import pint

    registry = _registry()
    try:
        (prefix, stem, _), *_ = registry.parse_unit_name(word)
        one, two = (registry.Quantity(each, registry.get_name(word)).to_base_units() for each in (1.0, 2.0))
    except (pint.PintError, ValueError):
        return None
    name = {"degree_Celsius": "°c", "degree_Fahrenheit": "°f"}.get(stem)
    if name and not prefix:
        return FAMILIES["temperature"][name]
    powers = dict(one.unit_items())
    whole = word.startswith(prefix) or word.removesuffix("s").endswith(stem)
    if not whole or not powers or powers.keys() - set(BASES) or not math.isclose(two.magnitude, 2 * one.magnitude):
        return None
    return Unit(prefix + stem, one.magnitude, tuple(powers.get(each, 0) for each in BASES))


@cache
def _registry() -> Any:
    """A registry of our own, so that a user's definitions cannot change how a file is read."""
    import pint

    return pint.UnitRegistry()
