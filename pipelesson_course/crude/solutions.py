"""The crude oil lesson's solutions, each with the places where a student may slip."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson.physics import friction, liquid
from pipelesson_course import mistakes

STEEL = 0.046  # mm

STOKES_AS_POISE = Mistake("took centistokes for centipoise, as if the oil were as dense as water")
NO_MINIMUM = Mistake("spent all of the MAOP, and kept nothing for the next pump's inlet")
RATIO_INVERTED = Mistake("turned the ratio of budget to drop upside down", lambda ratio: 1 / ratio)
FOURTH_POWER = Mistake("raised the bore to the fourth power, and not the fifth", lambda power: 4)
NO_BRACKETS = Mistake("left the brackets off the bottom of the fraction, so only the 8 divides")
NO_FEE = Mistake("left out the terminal fee", lambda fee: 0.0)
WHOLE_BARREL = Mistake("charged for a whole barrel of diluent, and not for the fraction d")
FULL_PIPE = Mistake("shared the fixed cost among the barrels of a full pipe", lambda share: 1.0)
NO_PUMPING = Mistake("left out the cost of pumping", lambda cost: 0.0)
DISCHARGE_AS_RISE = Mistake("used the outlet pressure, where the pump adds only the difference")
FIRST_GUESS = Mistake("kept the first guess of f, which is too low for this thick oil")


def viscosity(work: Work, centistokes: float, density: float) -> float:
    nu = work.step(r"In SI, $\nu$", centistokes * units.cSt, "m²/s")
    mu = work.slip(
        STOKES_AS_POISE, nu * work.slip(mistakes.OVER_DENSITY, density), centistokes * units.cP
    )
    return work.step(r"$\mu = \rho\,\nu$", mu, "Pa·s")


def reynolds(work: Work, density: float, viscosity: float, velocity: float, bore: float) -> float:
    mu = work.slip(mistakes.CENTIPOISE, viscosity * units.cP, section="3.1")
    work.step(r"In SI, $\mu$", mu, "Pa·s")
    diameter = work.step("In SI, $D$", work.slip(mistakes.RADIUS, bore * units.mm), "m")
    return work.step(r"$Re = \rho v D/\mu$", density * velocity * diameter / mu)


def friction_factor(work: Work, reynolds: float, roughness: float, bore: float) -> float:
    height = work.slip(mistakes.ROUGHNESS_IN_MM, roughness * units.mm, section="3.3")
    relative = work.step(r"$\varepsilon/D$", height / (bore * units.mm))
    inside = work.step(
        r"$\varepsilon/(3.7D) + 5.74/Re^{0.9}$", relative / 3.7 + 5.74 / reynolds**0.9
    )
    logarithm = work.slip(mistakes.LN, math.log10(inside), section="3.3")
    work.step(r"Its $\log_{10}$", logarithm)
    f = work.slip(mistakes.FANNING, 0.25 / logarithm**2, section="3.3")
    return work.step("$f$ = 0.25 ÷ the square of that", f)


def _flow(work: Work, barrels: float) -> float:
    flow = work.slip(mistakes.PER_HOUR, barrels * units.bbl_per_day, section="4")
    return work.step("$Q$ = [[barrels]] × 0.158987 ÷ 86,400", flow, "m³/s")


def pressure_drop(
    work: Work,
    barrels: float,
    outside: float,
    wall: float,
    length: float,
    density: float,
    viscosity: float,
) -> float:
    bore = work.slip(mistakes.OUTSIDE_DIAMETER, outside - 2 * wall, outside)
    bore = work.slip(mistakes.ONE_WALL, bore, outside - wall)
    diameter = work.slip(mistakes.RADIUS, bore * units.mm, section="2")
    work.step("The bore is the outside less two walls: $D$", diameter, "m")
    area = work.slip(mistakes.DIAMETER_AS_RADIUS, math.pi * diameter**2 / 4, section="3.5")
    velocity = work.step(r"$v = Q/(\pi D^2/4)$", _flow(work, barrels) / area, "m/s")
    mu = work.slip(mistakes.CENTIPOISE, viscosity * units.cP, section="3.1")
    number = work.step(r"$Re = \rho v D/\mu$", density * velocity * diameter / mu)
    f = friction_factor(work, number, STEEL, diameter / units.mm)
    square = work.slip(mistakes.NOT_SQUARED, velocity**2, velocity, section="3.4")
    energy = work.slip(mistakes.NO_HALF, density * square / 2, section="3.4")
    drop = f * work.slip(mistakes.LENGTH_IN_KM, length * units.km) / diameter * energy
    return work.step(r"$\Delta P = f\,(L/D)\,\rho v^2/2$", drop / units.MPa, "MPa")


def reach(work: Work, drop: float, length: float, maop: float, minimum: float) -> float:
    budget = work.slip(NO_MINIMUM, maop - minimum, maop)
    work.step("The budget, $P_{max} - P_{min}$", budget, "MPa")
    ratio = work.step("The budget ÷ the drop", work.slip(RATIO_INVERTED, budget / drop))
    return work.step("The reach is that many times [[length]] km", ratio * length, "km")


def spacing(
    work: Work, budget: float, flow: float, diameter: float, density: float, f: float
) -> float:
    bore_term = work.slip(mistakes.RADIUS, diameter) ** work.slip(FOURTH_POWER, 5)
    flow_term = flow ** work.slip(mistakes.FLOW_NOT_SQUARED, 2)
    darcy = work.slip(mistakes.FANNING, f, section="3.3")
    bottom = darcy * density * flow_term
    return budget * math.pi**2 * bore_term / 8 / work.slip(NO_BRACKETS, bottom, 1 / bottom)


def netback(
    work: Work, price: float, tariff: float, fee: float, diluent_price: float, percent: float
) -> float:
    dilbit = price - tariff - work.slip(NO_FEE, fee)
    work.step("A barrel of dilbit nets $p - T$", dilbit, "USD/bbl")
    diluent = work.slip(WHOLE_BARREL, percent / 100 * diluent_price, diluent_price)
    diluent = work.slip(mistakes.FREE_DILUENT, diluent)
    work.step(r"Its diluent cost $d\,p_{C5}$", diluent, "USD/bbl")
    share = work.slip(mistakes.NO_BITUMEN_SHARE, 1 - percent / 100)
    work.step("Its share of bitumen is $1 - d$", share)
    return work.step(r"$(p - T - d\,p_{C5})/(1 - d)$", (dilbit - diluent) / share, "USD/bbl")


def toll(work: Work, capacity: float, percent: float, millions: float, pumping: float) -> float:
    barrels = capacity * work.slip(FULL_PIPE, percent / 100) * work.slip(mistakes.ONE_DAY, 365)
    work.step("Shipped in a year", barrels / 1e6, "million bbl")
    fixed = work.step("The fixed cost ÷ those barrels", millions * 1e6 / barrels, "USD/bbl")
    return work.step("With pumping, $T$", fixed + work.slip(NO_PUMPING, pumping), "USD/bbl")


def total_drop(work: Work, drop: float, climb: float, density: float) -> float:
    static = liquid.static_pressure(density=density, rise=climb) / units.MPa
    for mistake in (mistakes.NO_CLIMB, mistakes.CLIMB_HELPS, mistakes.NO_GRAVITY):
        static = work.slip(mistake, static)
    work.step(r"The lift takes $\rho g\,\Delta z$", static, "MPa")
    return work.step("Friction and lift together", drop + static, "MPa")


def power(work: Work, barrels: float, inlet: float, outlet: float, percent: float) -> float:
    flow = _flow(work, barrels)
    rise = work.slip(DISCHARGE_AS_RISE, outlet - inlet, outlet)
    work.step(r"The pumps add $\Delta P$", rise, "MPa")
    efficiency = work.slip(mistakes.NO_EFFICIENCY, percent / 100)
    efficiency = work.slip(mistakes.TIMES_EFFICIENCY, efficiency)
    watts = flow * rise * units.MPa / efficiency
    return work.step(r"$\dot W = Q\,\Delta P/\eta$", watts / units.MW, "MW")


def least_bore(
    work: Work, barrels: float, length: float, climb: float, stations: int, viscosity: float
) -> float:
    density, flow = 930, _flow(work, barrels)
    supplied = work.slip(mistakes.ONE_BUDGET, stations, section="3.6") * 7.5
    work.step("The stations add [[stations]] × 7.5", supplied, "MPa")
    static = liquid.static_pressure(density=density, rise=climb) / units.MPa
    for mistake in (mistakes.NO_CLIMB, mistakes.CLIMB_HELPS, mistakes.NO_GRAVITY):
        static = work.slip(mistake, static, section="Terrain and elevation head")
    work.step(r"The lift takes $\rho g\,\Delta z$", static, "MPa")
    budget = work.step(r"That leaves for friction $\Delta P$", supplied - static, "MPa") * units.MPa
    metres = work.slip(mistakes.LENGTH_IN_KM, length * units.km)

    def bore(f: float) -> float:
        darcy = work.slip(mistakes.FANNING, f, section="3.3")
        return (8 * darcy * density * metres * flow**2 / (math.pi**2 * budget)) ** 0.2

    guess = diameter = bore(0.02)
    work.step(r"With $f$ = 0.02, $D = [8 f \rho L Q^2/(\pi^2 \Delta P)]^{1/5}$", guess, "m")
    for word in ("In that bore", "Once more"):
        number = 4 * density * flow / (math.pi * diameter * viscosity * units.cP)
        f = friction.swamee_jain(reynolds=number, relative_roughness=STEEL * units.mm / diameter)
        diameter = bore(float(f))
        work.step(f"{word}, $Re$ = {number:,.0f} and $f$ = {f:.4f}, so $D$", diameter, "m")
    return work.slip(FIRST_GUESS, diameter, guess, section="3.3") / units.mm
