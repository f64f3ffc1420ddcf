"""Each numeric exercise's answer, found again from its prompt with none of the package's code.

pint converts the units, and `fluids` has the correlations. Where a solution solves for an unknown
by algebra, this searches for the value at which the design just works.
"""

import math

import fluids
import pytest
from pint import UnitRegistry
from scipy.constants import R, atm, g, zero_Celsius
from scipy.optimize import brentq

from pipelesson import exercises
from pipelesson.exercises._exercise import questions
from pipelesson.exercises.kinds import Numeric

PINT = UnitRegistry()
BPD, MMSCFD = "oil_barrel/day", "megafoot*ft^2/day"
AIR = 0.02897  # kg/mol


def to(value, unit, wanted):
    return PINT.Quantity(value, unit).m_as(wanted)


def oil_drop(barrels, bore, km, density, centipoise):
    mass_flow = to(barrels, BPD, "m^3/s") * density
    return fluids.one_phase_dP(
        mass_flow, density, centipoise / 1e3, bore, 46e-6, km * 1e3, Method="Swamee_Jain_1976"
    )


def weymouth(gravity, z, celsius, **line):
    base = {"Ts": 288.15, "Ps": atm, "E": 1}
    return fluids.Weymouth(SG=gravity, Zavg=z, Tavg=celsius + zero_Celsius, **base, **line)


def leaves_at(celsius, inlet, outlet, efficiency):
    kelvin = celsius + zero_Celsius
    return fluids.isentropic_T_rise_compression(kelvin, inlet, outlet, 1.28, efficiency) - 273.15


def bitumen_netback(left, share, diluent_price):
    """Ship one barrel of bitumen, in as much blend as that makes."""
    blend = 1 / (1 - share)
    return blend * left - (blend - 1) * diluent_price


def per_gj(per_mmbtu):
    return to(per_mmbtu, "1/megaBtu_it", "1/GJ")


def gas_power(flow, celsius, suction, percent):
    moles = atm * flow / (R * 288.15)
    work = fluids.isentropic_work_compression(
        celsius + zero_Celsius, 1.28, Z=0.86, P1=suction * 1e6, P2=8.5e6, eta=percent / 100
    )
    return moles * work / 1e6


def gas_spacing(outlet, length, inlet, percent):
    line = {"D": 0.9, "P2": outlet * 1e6}
    flow = weymouth(0.6, 0.9, 10, L=length * 1e3, P1=7e6, **line) * (1 + percent / 100)
    return weymouth(0.6, 0.9, 10, Q=flow, P1=inlet * 1e6, **line) / 1e3


def gas_bore(mmscfd, length, stations, maop, celsius):
    arriving = brentq(lambda inlet: leaves_at(celsius, inlet, maop, 0.8) - 40, 1, maop)
    line = {"L": length * 1e3 / stations, "P1": maop * 1e6, "P2": arriving * 1e6}
    return 1e3 * weymouth(0.6, 0.84, celsius, Q=to(mmscfd, MMSCFD, "m^3/s"), **line)


def oil_bore(barrels, viscosity, length, climb, stations):
    def spare(bore):
        return stations * 7.5e6 - 930 * g * climb - oil_drop(barrels, bore, length, 930, viscosity)

    return 1e3 * brentq(spare, 0.3, 1.2)


def general_constant(celsius, kilopascals):
    """From Darcy-Weisbach on a short piece of a pipe in which f, G, Z, T, D and Q are all 1."""
    mass_flow = kilopascals * 1e3 * AIR / (R * (celsius + zero_Celsius))
    density = AIR / R  # at 1 Pa
    velocity = mass_flow / density / (math.pi / 4)
    return 2 * fluids.dP_from_K(1, density, velocity)  # d(P²) = 2 P dP


def total_drop(flow, length, k, fall, f):
    velocity = to(flow, "m^3/h", "m^3/s") / (math.pi * 0.05**2)
    head = fluids.head_from_K(fluids.K_from_f(f, length, 0.1) + k, velocity) - fall
    return fluids.P_from_head(head, 860) / 1e3


def laminar_flow(viscosity, density, bore):
    def past_laminar(barrels):
        velocity = to(barrels, BPD, "mm^3/s") / (math.pi * bore**2 / 4) / 1e3
        return fluids.Reynolds(velocity, bore / 1e3, density, viscosity / 1e3) - 2300

    return brentq(past_laminar, 1, 1e7)


def pump_bill(flow, head, efficiency, hours):
    lifted = to(flow * hours * 850 * g * head, "J", "kWh")
    return 0.08 * lifted / (efficiency / 100)


def darcy_drop(barrels, bore, f, length):
    velocity = to(barrels, BPD, "m^3/s") / (math.pi * bore**2 / 4)
    return fluids.dP_from_K(fluids.K_from_f(f, length, bore), 920, velocity)


def new_pipes_flow(flow, old, new):
    def imbalance(part):
        return darcy_drop(part, new / 1e3, 0.02, 1) - darcy_drop(flow - part, old / 1e3, 0.02, 1)

    return brentq(imbalance, 0, flow)


def flow_over_pass(rating, length, climb):
    spare = (rating - 0.5) * 1e6 - fluids.P_from_head(climb, 920)
    return brentq(lambda barrels: darcy_drop(barrels, 0.6, 0.04, length * 1e3) - spare, 0, 1e7)


def gas_loop(length, percent):
    def outlet(looped, flow):
        between = weymouth(0.6, 0.9, 10, D=0.9, L=looped * 1e3, P1=8e6, Q=flow / 2)
        return weymouth(0.6, 0.9, 10, D=0.9, L=(length - looped) * 1e3, P1=between, Q=flow)

    today = weymouth(0.6, 0.9, 10, D=0.9, L=length * 1e3, P1=8e6, P2=7e6)
    return brentq(lambda km: outlet(km, today * (1 + percent / 100)) - 7e6, 0.1, length - 0.1)


def linepack_hours(length, high, low, supply, demand):
    moles = (high - low) * 1e6 * math.pi * 0.3715**2 * length * 1e3 / (0.85 * R * 278)
    return moles * R * 288.15 / atm / (demand - supply) / 3600


CALCULATIONS = {
    "start.python": lambda factor, side: factor * side * side / 4,
    "start.units": lambda barrels: to(barrels, BPD, "m^3/s"),
    "start.logarithm": lambda number: brentq(lambda power: 10**power - number, -9, 0),
    "primer.pressure_drop": lambda bore, velocity, density, f: (
        fluids.dP_from_K(fluids.K_from_f(f, 1e3, bore), density, velocity) / 1e3
    ),
    "primer.netback": lambda price, quality, tariff: price - (quality + tariff),
    "primer.stations": lambda length, gradient, boost: next(
        count for count in range(99) if count * boost * 1000 >= length * gradient
    ),
    "p1.viscosity": lambda centistokes, density: to(centistokes * density, "cSt*kg/m^3", "Pa*s"),
    "p1.reynolds": lambda density, viscosity, velocity, bore: fluids.Reynolds(
        velocity, bore / 1e3, density, viscosity / 1e3
    ),
    "p1.friction": lambda bore, roughness, reynolds: fluids.Swamee_Jain_1976(
        reynolds, roughness / bore
    ),
    "p1.reach": lambda drop, length, maop, minimum: brentq(
        lambda km: maop - drop * km / length - minimum, 0, 1e3
    ),
    "p1.pressure_drop": lambda barrels, outside, wall, length, density, viscosity: (
        oil_drop(barrels, (outside - 2 * wall) / 1e3, length, density, viscosity) / 1e6
    ),
    "p1.netback": lambda price, tariff, fee, percent, diluent_price: bitumen_netback(
        price - tariff - fee, percent / 100, diluent_price
    ),
    "p1.toll": lambda capacity, percent, millions, pumping: brentq(
        lambda toll: (toll - pumping) * capacity * percent / 100 * 365 - millions * 1e6, 0, 99
    ),
    "p1.climb": lambda density, drop, climb: drop + fluids.P_from_head(climb, density) / 1e6,
    "p1.power": lambda barrels, inlet, outlet, percent: (
        to(barrels * (outlet - inlet), f"MPa*{BPD}", "MW") / (percent / 100)
    ),
    "p1.design": oil_bore,
    "p3.density": lambda gauge, celsius, gravity: (
        (gauge * 1e3 + atm) / (0.99 * R * (celsius + zero_Celsius)) * gravity * AIR
    ),
    "p3.constant": general_constant,
    "p3.discharge": lambda celsius, suction, delivery, percent: leaves_at(
        celsius, suction * 1e3 + atm, delivery * 1e3 + atm, percent / 100
    ),
    "p3.implied_price": lambda hub, rate, tolls: (per_gj(hub) - tolls * rate) / rate,
    "p3.flow": lambda outside, wall, length, inlet, outlet, celsius: weymouth(
        0.62,
        0.86,
        celsius,
        D=(outside - 2 * wall) / 1e3,
        L=length * 1e3,
        P1=inlet * 1e6,
        P2=outlet * 1e6,
    ),
    "p3.power": gas_power,
    "p3.spacing": gas_spacing,
    "p3.design": gas_bore,
    "design.head": lambda pressure, gravity: to(
        fluids.head_from_P(to(pressure, "psi", "Pa"), 999 * gravity), "m", "ft"
    ),
    "design.erosion": lambda density, constant: fluids.erosional_velocity(density, constant),
    "design.wall": lambda outside, pressure, strength: brentq(
        lambda wall: pressure * outside - 2 * wall * 0.72 * strength, 0, 99
    ),
    "design.present_value": lambda saving, years, percent: sum(
        saving / (1 + percent / 100) ** year for year in range(1, int(years) + 1)
    ),
    "design.back_pressure": lambda fall, friction, vapour: brentq(
        lambda gauge: gauge + 101.325 + friction - 850 * g * fall / 1e3 - vapour, 0, 1e4
    ),
    "calc.total": total_drop,
    "calc.laminar": lambda viscosity, velocity, length: to(  # Hagen-Poiseuille
        32 * viscosity * velocity * length / (114.3 - 2 * 8.56) ** 2, "cP*m^2/s/mm^2", "kPa"
    ),
    "calc.strainer": lambda clean, blocked: clean * (100 / (100 - blocked)) ** 2,
    "calc.npsh": lambda vapour, loss, below: fluids.head_from_P(
        atm - fluids.P_from_head(below, 850) - 1e3 * (loss + vapour), 850
    ),
    "calc.energy": pump_bill,
    "record.laminar_flow": laminar_flow,
    "record.hardisty_netback": lambda wcs, condensate, toll: bitumen_netback(wcs, 0.3, condensate),
    "record.basis": lambda hub, rate, alberta: rate * (per_gj(hub) - alberta / rate),
    "record.loop_length": lambda single, looped, length: brentq(
        lambda km: (km * looped + (length - km) * single) / length - 7.5, 0, length
    ),
    "record.polymer_cost": lambda today, extra, cents, stations: (
        (1 + today / extra) * stations * cents / 100
    ),
    "oil_line.split": new_pipes_flow,
    "oil_line.pass": flow_over_pass,
    "oil_line.warmth": lambda flow, gradient, transfer, ground: brentq(
        lambda oil: flow * gradient - transfer * math.pi * 0.6 * (oil - ground), -50, 200
    ),
    "oil_line.rent": lambda coast, toll, gulf, rail: (coast - gulf) + (rail - toll),
    "oil_line.emissions": lambda pressure, efficiency, grid: to(
        pressure * grid / (efficiency / 100), "MPa*oil_barrel*g/kWh", "kg"
    ),
    "gasline.fuel": lambda power, percent, heat: to(
        power / heat / (percent / 100), "MW*day*m^3/MJ", "m^3"
    ),
    "gasline.loop": gas_loop,
    "gasline.linepack": linepack_hours,
    "gasline.price": lambda lost, spare, storage, start, rate: brentq(
        lambda price: spare + storage + rate * (start - price) - lost, -9, start
    ),
    "errata.rescale": lambda flow, times: brentq(lambda q: q**2 / times - flow**2, 0, 1e5),
    "errata.ratio": lambda spacing, wide, narrow: (
        spacing
        * (
            weymouth(0.6, 0.9, 10, D=wide * 0.0254, P1=8e6, P2=6e6, Q=99)
            / weymouth(0.6, 0.9, 10, D=narrow * 0.0254, P1=8e6, P2=6e6, Q=99)
        )
    ),
    "glossary.viscosity": lambda kinematic, density: to(kinematic * density, "cSt*kg/m^3", "cP"),
    "glossary.absolute": lambda gauge: to(gauge, "psi", "kPa") + to(1, "atm", "kPa"),
    "glossary.gas_flow": lambda flow: to(flow, MMSCFD, "m^3/s"),
}
# `fluids` rounds Weymouth's 8/3 to 2.667. The lessons round a psi of water to 2.31 ft, and stop
# the search for an oil line's bore after two rounds.
ROUNDED = dict.fromkeys(["p3.flow", "p3.design", "errata.ratio", "design.head", "p1.design"], 1e-3)


@pytest.mark.parametrize("id", CALCULATIONS)
def test_the_answer_agrees_with_an_independent_calculation(id):
    for seed in [None, *range(10)]:
        exercise = exercises.get(id, seed)
        expected = CALCULATIONS[id](**exercise.given)
        assert exercise.answer == pytest.approx(expected, rel=ROUNDED.get(id, 2e-4)), seed
        assert exercise.check(float(expected)).correct, seed


def test_every_answer_has_a_second_calculation():
    """An exercise with `code` has that program, which test_banks.py runs."""
    numeric = [each for each in questions().values() if isinstance(each, Numeric)]
    assert {each.id for each in numeric if not each.code} <= CALCULATIONS.keys()
