"""Conversion factors to SI. Multiply going in, divide coming out.

>>> round(750_000 * bbl_per_day, 2)
1.38
>>> 7.5e6 / MPa
7.5
"""

percent = 0.01
standard_gravity = 9.80665  # m/s²

# Length [m]
mm = 1e-3
km = 1e3
inch = 0.0254
foot = 12 * inch
mile = 5280 * foot

# Time [s]
minute = 60.0
hour = 60 * minute
day = 24 * hour
year = 365 * day

# Mass [kg]
pound = 0.45359237
tonne = 1e3

# Volume [m³]
cubic_foot = foot**3
gallon = 231 * inch**3  # US
bbl = 42 * gallon

# Flow [m³/s]. The gas units convert volume alone: the base conditions stay as they were.
bbl_per_day = bbl / day
gpm = gallon / minute
m3_per_hour = 1 / hour
m3_per_day = 1 / day
MMSCFD = 1e6 * cubic_foot / day
Bcf_per_day = 1e3 * MMSCFD

# Pressure [Pa]
kPa = 1e3
MPa = 1e6
bar = 1e5
psi = pound * standard_gravity / inch**2
atmosphere = 101_325.0

# Density [kg/m³] and viscosity [Pa·s, m²/s]
lb_per_ft3 = pound / cubic_foot
cP = 1e-3
cSt = 1e-6

# Temperature [K]. Celsius is a shift, not a factor: 10 °C is `zero_celsius + 10`.
zero_celsius = 273.15
rankine = 5 / 9

# Energy [J] and power [W]
GJ = 1e9
MMBtu = 1.05505585262e9
kW = 1e3
MW = 1e6
kWh = kW * hour
hp = 550 * foot * pound * standard_gravity

__all__ = [name for name in dir() if name[0].isalpha()]  # every factor above
