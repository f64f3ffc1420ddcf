"""Mistakes that turn up in more than one lesson. A bank may make its own."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake

FANNING = Mistake(
    "used the Fanning friction factor, a quarter of the Darcy factor that belongs here",
    lambda darcy: darcy / 4,
)
CENTIPOISE = Mistake(
    "left the viscosity in centipoise (cP), where the equation takes Pa·s",
    lambda viscosity: viscosity / units.cP,
)
RADIUS = Mistake("used the radius where the diameter belongs", lambda diameter: diameter / 2)
DIAMETER_AS_RADIUS = Mistake(
    "put the diameter into πr², which takes the radius", lambda area: 4 * area
)
OUTSIDE_DIAMETER = Mistake("used the outside diameter, where the bore is less by two walls")
ONE_WALL = Mistake("took one wall off the outside diameter, but there is one on each side")
LENGTH_IN_KM = Mistake(
    "left the length in kilometres, where the equation takes metres",
    lambda length: length / units.km,
)
ROUGHNESS_IN_MM = Mistake(
    "left the roughness in millimetres, while the bore is in metres",
    lambda roughness: roughness / units.mm,
)
LN = Mistake(
    "took the natural logarithm (ln, or np.log) in place of log₁₀",
    lambda log10: log10 * math.log(10),
)
GAUGE = Mistake(
    "used a gauge pressure, where the equation takes an absolute one",
    lambda absolute: absolute - units.atmosphere,
)
CELSIUS = Mistake(
    "left the temperature in °C, where the equation takes kelvin",
    lambda kelvin: kelvin - units.zero_celsius,
)
PRESSURE_DIFFERENCE = Mistake("worked from the pressure drop ΔP in place of P₁² − P₂²")
NO_HALF = Mistake("left the half out of ρv²/2", lambda energy: 2 * energy)
NOT_SQUARED = Mistake("forgot to square the velocity")
FLOW_NOT_SQUARED = Mistake("forgot to square the flow", lambda power: 1)
LINEAR_IN_FLOW = Mistake("scaled with the flow, and not with its square", lambda power: 1)
NO_ROOT = Mistake("forgot the square root", lambda power: 1.0)
FIFTH_POWER = Mistake("raised the bore to the power 5, and not 16/3", lambda power: 5)
NO_Z = Mistake("left out Z", lambda z: 1.0)
OVER_DENSITY = Mistake("divided by the density, where you should multiply", lambda rho: 1 / rho)
NO_FRICTION = Mistake("left out the friction", lambda loss: 0.0)
NO_CLIMB = Mistake("left out the pressure needed to lift the oil", lambda lift: 0.0)
CLIMB_HELPS = Mistake("counted the climb as a gain of pressure", lambda lift: -lift)
ONE_BUDGET = Mistake("gave the whole line the budget of one station", lambda stations: 1)
FREE_LOOP = Mistake("gave the looped part no friction at all", lambda drop: 0.0)
UNLOOPED = Mistake("found the length that stays a single pipe")
HALF_THE_WALL = Mistake("left out the 2: the wall holds on both sides of the pipe", lambda two: 1)
NO_DESIGN_FACTOR = Mistake("left out the design factor", lambda factor: 1.0)
DESIGN_FACTOR_INVERTED = Mistake("applied the design factor the wrong way", lambda f: 1 / f)
NO_GRAVITY = Mistake("left g out of ρgΔz", lambda static: static / units.standard_gravity)
PER_HOUR = Mistake(
    "divided a daily flow by 3,600, the seconds in an hour, and not by 86,400",
    lambda flow: 24 * flow,
)
PER_DAY = Mistake(
    "stopped at the volume in a day, and did not divide by its 86,400 seconds",
    lambda flow: 86_400 * flow,
)
NO_EFFICIENCY = Mistake("left out the efficiency", lambda efficiency: 1.0)
TIMES_EFFICIENCY = Mistake(
    "multiplied by the efficiency, where you should divide", lambda efficiency: 1 / efficiency
)
NO_BITUMEN_SHARE = Mistake(
    "did not divide by (1 − d), the share of the barrel that is bitumen", lambda share: 1.0
)
FREE_DILUENT = Mistake("left out the cost of the diluent", lambda cost: 0.0)
CURRENCY_INVERTED = Mistake("turned the exchange rate upside down", lambda rate: 1 / rate)
ONE_DAY = Mistake("shared a year's cost among one day's barrels", lambda days: 1)
