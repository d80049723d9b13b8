"""Dimensions, and the units in which each is shown. Inside mdcad every value is a coherent SI float."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

MM = 1e-3
INCH = 0.0254
FOOT = 12 * INCH
GRAVITY = 9.80665
POUND = 0.45359237
LBF = POUND * GRAVITY
PSI = LBF / INCH**2
KPSI = 1e3 * PSI
MPA = 1e6
HP = 550 * FOOT * LBF
DEG = math.pi / 180
RPM = math.pi / 30
FPM = FOOT / 60
HOUR = 3600.0
BTU = 1055.056
ZERO_CELSIUS = 273.15

# The SI value of each unit that a catalog, an equation or a result names. A test holds these against pint.
SCALES: dict[str, float] = {
    "": 1.0,
    "percent": 0.01,
    "m": 1.0,
    "mm": MM,
    "um": 1e-6,
    "in": INCH,
    "inch": INCH,
    "thou": INCH / 1000,
    "ft": FOOT,
    **{f"{name}**{n}": size**n for name, size in (("mm", MM), ("in", INCH)) for n in (2, 3, 4)},
    "t/h": 1e3 / HOUR,
    "kg/h": 1 / HOUR,
    "lb/h": POUND / HOUR,
    "kg/s/m": 1.0,
    "g": 1e-3,
    "oz": POUND / 16,
    "g*mm": 1e-3 * MM,
    "oz*in": POUND / 16 * INCH,
    "mm/s": MM,
    "cm**2/kW": 1e-7,
    "in**2/hp": INCH**2 / HP,
    "kW/m": 1e3,
    "hp/ft": HP / FOOT,
    "kW*h/t": HOUR,
    "hp*h/t": HP * HOUR / 1e3,
    **dict.fromkeys(("T", "A", "H/m"), 1.0),
    "A/mm**2": 1 / MM**2,
    "m**3": 1.0,
    "L": 1e-3,
    "ft**3": FOOT**3,
    "US_liquid_gallon": 231 * INCH**3,
    "US_liquid_gallon/min": 231 * INCH**3 / 60,
    "mph": 5280 * FOOT / HOUR,
    "1/mm": 1 / MM,
    "1/in": 1 / INCH,
    "N": 1.0,
    "kN": 1e3,
    "lbf": LBF,
    "N*m": 1.0,
    "m/s**2": 1.0,
    "ft/s**2": FOOT,
    "N*mm/deg": MM / DEG,
    "lbf*in/deg": LBF * INCH / DEG,
    "1/K": 1.0,
    "W/m/K": 1.0,
    "MJ/kg": 1e6,
    "kg/kW/h": 1 / (1e3 * HOUR),
    "lbf*in": LBF * INCH,
    "N/mm": 1 / MM,
    "lbf/in": LBF / INCH,
    "MPa": MPA,
    "GPa": 1e9,
    "psi": PSI,
    "kpsi": KPSI,
    "MPa**0.5": MPA**0.5,
    "psi**0.5": PSI**0.5,
    "W": 1.0,
    "kW": 1e3,
    "hp": HP,
    "J": 1.0,
    "ft*lbf": FOOT * LBF,
    "rad": 1.0,
    "deg": DEG,
    "rpm": RPM,
    "deg/m": DEG,
    "deg/ft": DEG / FOOT,
    "s": 1.0,
    "h": HOUR,
    "m/s": 1.0,
    "ft/min": FPM,
    "kg": 1.0,
    "lb": POUND,
    "kg/m": 1.0,
    "lb/ft": POUND / FOOT,
    "kg/m**3": 1.0,
    "lb/in**3": POUND / INCH**3,
    "kg*m**2": 1.0,
    "lb*ft**2": POUND * FOOT**2,
    "degC": 1.0,
    "degF": 5 / 9,
    "K": 1.0,
    "delta_degF": 5 / 9,
    "mPa*s": 1e-3,
    "microreyn": 1e-6 * PSI,
    "mm**2/s": MM**2,
    "L/min": 1e-3 / 60,
    "in**3/s": INCH**3,
    "MPa*m/s": MPA,
    "psi*ft/min": PSI * FPM,
    "J/kg/K": 1.0,
    "Btu/lb/delta_degF": BTU / POUND * 9 / 5,
    "W/m**2/K": 1.0,
    "Btu/h/ft**2/delta_degF": BTU / HOUR / FOOT**2 * 9 / 5,
}
ZEROS = {"degC": ZERO_CELSIUS, "degF": 459.67 * 5 / 9}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its SI unit, the units it is shown in, and how a user might type one."""

    name: str
    si: str
    metric: str
    us: str
    example: str

    def __hash__(self) -> int:
        return hash(self.example)

    def unit(self, system: str = "metric") -> str:
        return self.us if system == "us" else self.metric

    def shown(self, value: float, system: str = "metric") -> float:
        """An SI value in the unit in which it is shown. A count stays whole."""
        unit = self.unit(system)
        if not unit and isinstance(value, int):
            return value
        # Twelve figures drop the noise of the conversion: 0.009 m is 9.0 mm, not 8.999999999999998.
        return float(f"{(value - ZEROS.get(unit, 0.0)) / SCALES[unit]:.12g}") + 0.0

    def text(self, value: float | str, system: str = "metric", count: int = 4) -> str:
        """An SI value as people read it, such as `39.79 N·m`."""
        if isinstance(value, str):
            return value
        return f"{figures(self.shown(value, system), count)} {unit_label(self.unit(system))}".rstrip()

    def least(self, value: float) -> str:
        """A lower bound, rounded up: what it says, when typed, is enough."""
        return self._bound(value, 1)

    def most(self, value: float) -> str:
        return self._bound(value, -1)

    def _bound(self, value: float, way: int) -> str:
        shown = self.shown(value, "metric")
        step = way * 10.0 ** min(math.floor(math.log10(abs(shown) or 1)) - 3, 0)
        return f"{figures(math.ceil(shown / step - 1e-7) * step + 0.0)} {unit_label(self.unit('metric'))}".rstrip()


NUMBER = Dimension("number", "", "", "", "1.5")
FRACTION = Dimension("fraction", "", "percent", "percent", "2 %")
LENGTH = Dimension("length", "m", "mm", "in", "25 mm")
MODULE = Dimension("length", "m", "mm", "mm", "3 mm")
PITCH = Dimension("length", "m", "mm", "in", "4 mm")
PER_LENGTH = Dimension("count per length", "1/m", "1/mm", "1/in", "8 /in")
AREA = Dimension("area", "m**2", "mm**2", "in**2", "80 mm^2")
VOLUME = Dimension("volume", "m**3", "mm**3", "in**3", "500 mm^3")
# That of one day, so a flow may stand for it.
WATER = Dimension("volume", "m**3", "m**3", "US_liquid_gallon", "5 m^3")
OIL = Dimension("volume", "m**3", "L", "US_liquid_gallon", "2 L")
SECOND_MOMENT = Dimension("second moment of area", "m**4", "mm**4", "in**4", "4000 mm^4")
FORCE = Dimension("force", "N", "N", "lbf", "500 N")
FORCE_PER_LENGTH = Dimension("force per length", "N/m", "N/mm", "lbf/in", "20 N/mm")
TORQUE = Dimension("torque", "N*m", "N*m", "lbf*in", "100 N*m")
STRESS = Dimension("stress", "Pa", "MPa", "psi", "40 MPa")
ROOT_STRESS = Dimension("square root of a stress", "Pa**0.5", "MPa**0.5", "psi**0.5", "191 MPa^0.5")
POWER = Dimension("power", "W", "kW", "hp", "6 kW")
ENERGY = Dimension("energy", "J", "J", "ft*lbf", "500 J")
ANGLE = Dimension("angle", "rad", "deg", "deg", "20 deg")
SPEED = Dimension("rotational speed", "rad/s", "rpm", "rpm", "1440 rpm")
TWIST_RATE = Dimension("angle per length", "rad/m", "deg/m", "deg/ft", "0.25 deg/m")
TIME = Dimension("time", "s", "h", "h", "20000 h")
VELOCITY = Dimension("velocity", "m/s", "m/s", "ft/min", "5 m/s")
WIND = Dimension("velocity", "m/s", "m/s", "mph", "5 m/s")
MASS = Dimension("mass", "kg", "kg", "lb", "12 kg")
MASS_PER_LENGTH = Dimension("mass per length", "kg/m", "kg/m", "lb/ft", "0.6 kg/m")
DENSITY = Dimension("density", "kg/m**3", "kg/m**3", "lb/in**3", "7850 kg/m^3")
INERTIA = Dimension("moment of inertia", "kg*m**2", "kg*m**2", "lb*ft**2", "0.5 kg*m^2")
TEMPERATURE = Dimension("temperature", "K", "degC", "degF", "60 °C")
# For an equation that divides by a temperature, where degrees Celsius would mislead.
ABSOLUTE_TEMPERATURE = Dimension("absolute temperature", "K", "K", "K", "330 K")
TEMPERATURE_RISE = Dimension("temperature difference", "K", "K", "delta_degF", "30 K")
VISCOSITY = Dimension("dynamic viscosity", "Pa*s", "mPa*s", "microreyn", "30 mPa*s")
KINEMATIC_VISCOSITY = Dimension("kinematic viscosity", "m**2/s", "mm**2/s", "mm**2/s", "46 mm^2/s")
FLOW = Dimension("volume flow", "m**3/s", "L/min", "in**3/s", "5 L/min")
WATER_FLOW = Dimension("volume flow", "m**3/s", "L/min", "US_liquid_gallon/min", "5 L/min")
PRESSURE_VELOCITY = Dimension("pressure times velocity", "Pa*m/s", "MPa*m/s", "psi*ft/min", "1.75 MPa*m/s")
SPECIFIC_HEAT = Dimension("specific heat", "J/kg/K", "J/kg/K", "Btu/lb/delta_degF", "1760 J/kg/K")
HEAT_TRANSFER = Dimension("heat transfer coefficient", "W/m**2/K", "W/m**2/K", "Btu/h/ft**2/delta_degF", "15 W/m^2/K")

_LABELS = (
    *(("**0.5", "^0.5"), ("**2", "²"), ("**3", "³"), ("**4", "⁴"), ("*", "·"), ("percent", "%")),
    *(("delta_", ""), ("degC", "°C"), ("degF", "°F"), ("um", "µm"), ("US_liquid_gallon", "US gal")),
)


@lru_cache(maxsize=256)
def unit_label(unit: str) -> str:
    for written, label in _LABELS:
        unit = unit.replace(written, label)
    return unit


def figures(number: float, count: int = 4) -> str:
    """A number to `count` significant figures, with whole digits kept up to ten million."""
    if 10**count <= abs(number) + 0.5 < 1e7:
        return f"{number:.0f}"
    return f"{number:.{count}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


@lru_cache(maxsize=8192, typed=True)
def mm(length: float) -> float:
    """An SI length in the millimeters that parts use. Rounding is slow, and standard sizes come again and again."""
    return round(length / MM, 9) + 0.0


def in_inches(length: float, parts: int = 64) -> bool:
    """Whether an SI length is a whole number of such parts of an inch, within a hundredth of a millimeter."""
    return abs(length - round(length / INCH * parts) * INCH / parts) < 0.01 * MM


def inch_size(length: float) -> str:
    """An SI length as a US shop names it, without the unit: `1-3/16`, or `0.12` where it is no usual fraction."""
    if not in_inches(length):
        return f"{round(length / INCH, 4):g}"
    whole, rest = divmod(round(length / INCH * 64), 64)
    common = math.gcd(rest, 64)
    return "-".join([str(whole)] * bool(whole or not rest) + [f"{rest // common}/{64 // common}"] * bool(rest))


@dataclass(frozen=True)
class Amount:
    """An SI value that says what it measures. A machine hands these to its elements, so nothing is read from text."""

    value: float
    dimension: Dimension

    def __str__(self) -> str:
        return f"{self.dimension.shown(self.value):.12g} {self.dimension.metric}".strip()
