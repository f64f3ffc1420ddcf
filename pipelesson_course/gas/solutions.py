"""The natural gas lesson's solutions, each with the places where a student may slip."""

import math

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson.physics import gas
from pipelesson_course import mistakes

_K = p3.COMPRESSOR["heat_capacity_ratio"]
_EXPONENT = (_K - 1) / _K

PRINTED_CONSTANT = Mistake(
    "used the article's 65.34, which is ten times too large", lambda right: p3.PRINTED_CONSTANT
)
PRINTED_K = Mistake("took the article's 6,987 on trust", lambda right: 6987.0)
PI_NOT_SQUARED = Mistake("forgot to square π", lambda square: math.pi)
TEMPERATURE_NOT_SQUARED = Mistake("forgot to square the base temperature", lambda power: 1)
GRAVITY_AS_MASS = Mistake(
    "used the gravity G where the molar mass 28.97 G belongs",
    lambda mass: mass / gas.AIR_MOLAR_MASS,
)
DROP_SQUARED = Mistake("squared the difference, (P₁ − P₂)², in place of P₁² − P₂²")
VOLUME_AS_MASS = Mistake("used the standard flow in m³/s where the mass flow belongs")
NO_K_FACTOR = Mistake("left out the factor k/(k − 1)", lambda factor: 1.0)
NO_ENERGY_UNIT = Mistake("treated an MMBtu as a gigajoule", lambda size: 1.0)
TOLLS_ADDED = Mistake("added the tolls, where they come off the price", lambda toll: -toll)
IDEAL_HEATING = Mistake("took the compressor as ideal, which hides some of its heat", lambda e: 1.0)
EFFICIENCY_INVERTED = Mistake(
    "applied the efficiency the wrong way: a real compressor heats the gas more than an ideal one",
    lambda efficiency: 1 / efficiency,
)


def _kelvin(work: Work, celsius: float) -> float:
    kelvin = work.slip(mistakes.CELSIUS, units.zero_celsius + celsius, section="3.1")
    return work.step("In kelvin, $T$", kelvin, "K")


def _absolute(work: Work, gauge: float) -> float:
    return work.slip(mistakes.GAUGE, gauge * units.kPa + units.atmosphere, section="3.1")


def _constant(work: Work) -> float:
    return work.slip(PRINTED_CONSTANT, gas.weymouth_constant(), section="3.4")


def _budget(work: Work, inlet: float, outlet: float) -> float:
    high, low = inlet * units.MPa, outlet * units.MPa
    budget = work.slip(DROP_SQUARED, high**2 - low**2, (high - low) ** 2, section="3.3")
    return work.step("$P_1^2 - P_2^2$", budget, "Pa²")


def density(work: Work, gauge: float, celsius: float, gravity: float) -> float:
    pressure = work.step("The absolute pressure $P$", _absolute(work, gauge), "Pa")
    mass = work.slip(GRAVITY_AS_MASS, gas.molar_mass(gravity=gravity))
    work.step(r"$M = 28.97\,G$", mass, "kg/kmol")
    result = pressure * mass / (0.99 * gas.GAS_CONSTANT * _kelvin(work, celsius))
    return work.step(r"$\rho = PM/(ZRT)$", result, "kg/m³")


def general_constant(work: Work, celsius: float, kilopascals: float) -> float:
    temperature = _kelvin(work, celsius)
    top = work.step("The top", 16 * gas.AIR_MOLAR_MASS * (kilopascals * units.kPa) ** 2)
    bottom = work.slip(PI_NOT_SQUARED, math.pi**2) * 8314  # R, as the prompt rounds it
    bottom = work.step("The bottom", bottom * temperature ** work.slip(TEMPERATURE_NOT_SQUARED, 2))
    return work.step("$K$", work.slip(PRINTED_K, top / bottom))


def discharge(work: Work, suction: float, delivery: float, celsius: float, percent: float) -> float:
    ratio = _absolute(work, delivery) / _absolute(work, suction)
    work.step("With 101.3 kPa added to each pressure, $r$", ratio)
    warming = work.step("$r^{(k-1)/k} - 1$", ratio**_EXPONENT - 1)
    efficiency = work.slip(mistakes.NO_EFFICIENCY, percent / 100)
    efficiency = work.slip(mistakes.TIMES_EFFICIENCY, efficiency)
    rise = _kelvin(work, celsius) * warming / efficiency
    work.step(r"The gas warms by $T\,(r^{(k-1)/k} - 1)/\eta$", rise, "K")
    return work.step("In °C, $T_2$", celsius + rise, "°C")


def implied_price(work: Work, hub: float, rate: float, tolls: float) -> float:
    dollars = hub / work.slip(mistakes.CURRENCY_INVERTED, rate)
    work.step("[[hub:.2f]] ÷ [[rate:.2f]]", dollars, "CAD/MMBtu")
    price = dollars / work.slip(NO_ENERGY_UNIT, units.MMBtu / units.GJ)
    work.step("That ÷ 1.055", price, "CAD/GJ")
    return work.step("Less the tolls", price - work.slip(TOLLS_ADDED, tolls), "CAD/GJ")


def flow(
    work: Work,
    outside: float,
    wall: float,
    length: float,
    inlet: float,
    outlet: float,
    celsius: float,
) -> float:
    bore = work.slip(mistakes.OUTSIDE_DIAMETER, outside - 2 * wall, outside, section="4")
    bore = work.slip(mistakes.ONE_WALL, bore, outside - wall, section="4")
    diameter = work.slip(mistakes.RADIUS, bore * units.mm, section="3.3")
    work.step("The bore is the outside less two walls: $D$", diameter, "m")
    drop = (inlet - outlet) * units.MPa
    budget = work.slip(
        mistakes.PRESSURE_DIFFERENCE, _budget(work, inlet, outlet), drop, section="3.3"
    )
    top = budget * work.step(
        "$D^{16/3}$", diameter ** work.slip(mistakes.FIFTH_POWER, 16 / 3, section="3.4")
    )
    metres = work.slip(mistakes.LENGTH_IN_KM, length * units.km)
    bottom = _constant(work) * 0.62 * 0.86 * _kelvin(work, celsius) * metres
    work.step(r"$6.570\,G Z T L$", bottom)
    result = (top / bottom) ** work.slip(mistakes.NO_ROOT, 0.5, section="3.4")
    return work.step("$Q$", result, "m³/s")


def power(work: Work, flow: float, suction: float, celsius: float, percent: float) -> float:
    mass_flow = work.slip(VOLUME_AS_MASS, flow * gas.standard_density(gravity=0.6), flow)
    work.step(r"At 0.735 kg to the standard cubic metre, $\dot m$", mass_flow, "kg/s")
    warming = work.step("$r^{(k-1)/k} - 1$", (8.5 / suction) ** _EXPONENT - 1)
    efficiency = work.slip(mistakes.NO_EFFICIENCY, percent / 100, section="3.5")
    efficiency = work.slip(mistakes.TIMES_EFFICIENCY, efficiency, section="3.5")
    rise = work.step(r"$\Delta T$", _kelvin(work, celsius) * warming / efficiency, "K")
    heat_capacity = 0.86 * gas.GAS_CONSTANT / gas.molar_mass(gravity=0.6)
    heat_capacity *= work.slip(NO_K_FACTOR, 1 / _EXPONENT, section="3.5")
    work.step(r"$c_p = k/(k-1) \cdot ZR/M$", heat_capacity, "J/(kg·K)")
    watts = mass_flow * heat_capacity * rise
    return work.step(r"$\dot W = \dot m\,c_p\,\Delta T$", watts / units.MW, "MW")


def outlet_pressure(
    work: Work, flow: float, inlet_pressure: float, diameter: float, length: float
) -> float:
    friction = _constant(work) * math.prod(p3.GAS.values()) * length
    friction *= flow ** work.slip(mistakes.FLOW_NOT_SQUARED, 2, section="3.4")
    friction /= diameter ** work.slip(mistakes.FIFTH_POWER, 16 / 3, section="3.4")
    return (inlet_pressure**2 - friction) ** work.slip(mistakes.NO_ROOT, 0.5, section="3.3")


def spacing(work: Work, length: float, outlet: float, percent: float, inlet: float) -> float:
    squares = (inlet**2 - outlet**2) / (7**2 - outlet**2)
    drops = (inlet - outlet) / (7 - outlet)
    budget = work.slip(mistakes.PRESSURE_DIFFERENCE, squares, drops, section="3.3")
    work.step("The new $P_1^2 - P_2^2$ ÷ the old", budget)
    spending = (1 + percent / 100) ** work.slip(mistakes.LINEAR_IN_FLOW, 2, section="3.4")
    work.step("The new $Q^2$ ÷ the old", spending)
    return work.step("[[length]] km × the first ÷ the second", length * budget / spending, "km")


def least_bore(
    work: Work, mmscfd: float, length: float, stations: int, maop: float, celsius: float
) -> float:
    flow = work.step("$Q$ = [[mmscfd]] ÷ 3.051", mmscfd * units.MMSCFD, "m³/s")
    arriving = work.step("In kelvin, $T$", units.zero_celsius + celsius, "K")
    efficiency = work.slip(IDEAL_HEATING, 0.80, section="3.5")
    efficiency = work.slip(EFFICIENCY_INVERTED, efficiency, section="3.5")
    warming = efficiency * (p3.MAX_DISCHARGE_TEMPERATURE / arriving - 1)
    work.step(r"To leave at 40 °C, $r^{(k-1)/k} - 1 = \eta\,(313.15/T - 1)$", warming)
    ratio = work.step("So the ratio may be at most $r$", (1 + warming) ** (1 / _EXPONENT))
    budget = _budget(work, maop, work.step("$P_2 = P_1/r$", maop / ratio, "MPa"))
    segment = length / work.slip(mistakes.ONE_BUDGET, stations, section="8")
    work.step("Each station serves $L$", segment, "km")
    metres = work.slip(mistakes.LENGTH_IN_KM, segment * units.km)
    friction = _constant(work) * 0.60 * 0.84 * arriving * metres * flow**2
    bore = (friction / budget) ** (3 / 16)
    return work.step(r"$D = [6.570\,G Z T L Q^2/(P_1^2 - P_2^2)]^{3/16}$", bore / units.mm, "mm")
