"""The gas project's solutions, each with the places where a student may slip."""

import itertools
import math
from collections.abc import Sequence

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson.physics import gas
from pipelesson.physics._solve import find_root
from pipelesson_course import mistakes
from pipelesson_course.gas_line import chain

FUEL_ADDED = Mistake("added the fuel, which comes out of the flow", lambda sign: -sign)
BORES_SWAPPED = Mistake("turned the ratio of the bores upside down", lambda ratio: 1 / ratio)
HALF_NOT_QUARTER = Mistake(
    "let half the flow use up half as much P², where it uses a quarter", lambda saved: 0.5
)
WHOLE_LINEPACK = Mistake("counted all the gas in the pipe, though the lowest pressure must stay")
WHOLE_DEMAND = Mistake("drew the whole demand from linepack, though the supply goes on")
NO_SECONDS = Mistake("left out the 3,600 seconds in an hour", lambda hour: 1.0)
SWAPPED_FLOWS = Mistake("added the demand and took away the supply", lambda sign: -sign)
NO_SPARE = Mistake("forgot the room that the other pipes had to spare", lambda spare: 0.0)
NO_STORAGE = Mistake("forgot the gas that goes into storage", lambda storage: 0.0)
TIMES_RATE = Mistake("multiplied by the shut-in rate, where you should divide", lambda r: 1 / r)
ONE_SPAN = Mistake("used the length of one span, where the outage joins two", lambda spans: 1)
SAME_FLOW = Mistake("sent the whole flow down every span, though each station burns some of it")
NOT_RESTORED = Mistake("started a span at the last suction, though each station restores the MAOP")
ALWAYS_FORWARD = Mistake("sent the gas forward, even where the next tank is higher", abs)
UNSQUARED = Mistake("used the fall in pressure, where Weymouth needs the fall in its square")
OUT_LESS_IN = Mistake("raised a tank's pressure by what leaves it, less what enters", lambda s: -s)


def fuel(work: Work, power: float, percent: float, heat: float) -> float:
    efficiency = work.slip(mistakes.NO_EFFICIENCY, percent / 100)
    efficiency = work.slip(mistakes.TIMES_EFFICIENCY, efficiency)
    burnt = work.step("The heat needed, [[power]] ÷ [[percent]]%", power / efficiency, "MW")
    flow = work.step("That ÷ [[heat]] MJ/m³", burnt / heat, "m³/s")
    return work.step("In the 86,400 seconds of a day", flow * units.day, "m³")


def powers_along(work: Work, flow: float, lengths: Sequence[float], maop: float) -> list[float]:
    powers, start = [], maop
    for length in lengths:
        suction = chain.run(flow, [length], start).suctions[0]
        powers.append(chain.station_power(flow, maop / suction))
        flow = work.slip(SAME_FLOW, flow - powers[-1] / chain.WORK_PER_FUEL, flow)
        start = work.slip(NOT_RESTORED, maop, suction)
    return powers


def left_after(
    work: Work, flow: float, powers: Sequence[float], work_per_fuel: float
) -> list[float]:
    sign = work.slip(FUEL_ADDED, 1)
    return [flow - sign * total / work_per_fuel for total in itertools.accumulate(powers)]


def equivalent_length(
    work: Work, lengths: Sequence[float], diameters: Sequence[float], diameter: float
) -> float:
    power = work.slip(mistakes.FIFTH_POWER, 16 / 3)
    ratios = [work.slip(BORES_SWAPPED, diameter / bore) for bore in diameters]
    return sum(length * ratio**power for length, ratio in zip(lengths, ratios, strict=True))


def loop_length(work: Work, length: float, percent: float) -> float:
    share = 1 / (1 + percent / 100) ** work.slip(mistakes.LINEAR_IN_FLOW, 2)
    work.step("$L_{eq}/L$, which is one over the square of the flow's growth,", share)
    looped = work.step("$x = (1 - L_{eq}/L)/0.75$", (1 - share) / work.slip(HALF_NOT_QUARTER, 0.75))
    return work.step("$x L$", looped * length, "km")


def looped_capacity(work: Work, x: float, capacity: float) -> float:
    share = 1 - work.slip(HALF_NOT_QUARTER, 0.75) * x / 100
    return capacity / share ** work.slip(mistakes.NO_ROOT, 0.5)


def hours_of_linepack(
    work: Work, length: float, high: float, low: float, supply: float, demand: float
) -> float:
    area = work.slip(mistakes.DIAMETER_AS_RADIUS, math.pi * 0.743**2 / 4)
    volume = work.step("The pipe's volume $V$", area * length * units.km, "m³")
    fall = work.slip(WHOLE_LINEPACK, high - low, high) * units.MPa
    usable = (
        volume
        * fall
        / gas.BASE_PRESSURE
        * gas.BASE_TEMPERATURE
        / (work.slip(mistakes.NO_Z, 0.85) * 278)
    )
    work.step(r"It can give $V\,(\Delta P_{mean}/P_b)\,T_b/(Z T)$", usable, "m³")
    shortfall = work.step(
        "Demand less supply", work.slip(WHOLE_DEMAND, demand - supply, demand), "m³/s"
    )
    return work.step("The gas ÷ the shortfall ÷ 3,600", usable / shortfall / units.hour, "h")


def linepack_by_hour(
    work: Work, start: float, supply: float, demands: Sequence[float]
) -> list[float]:
    seconds = work.slip(NO_SECONDS, units.hour) * work.slip(SWAPPED_FLOWS, 1)
    gains = ((supply - demand) * seconds for demand in demands)
    return [start + gained for gained in itertools.accumulate(gains)]


def tanks_after(
    work: Work,
    pressures: Sequence[float],
    supply: float,
    demand: float,
    link: float,
    holds: float,
    step: float,
) -> list[float]:
    flows = [supply]
    for left, right in itertools.pairwise(pressures):
        fall = work.slip(UNSQUARED, left**2 - right**2, left - right)
        flows.append(work.slip(ALWAYS_FORWARD, math.copysign(math.sqrt(abs(fall) / link), fall)))
    gains = [
        work.slip(OUT_LESS_IN, into - out) for into, out in itertools.pairwise([*flows, demand])
    ]
    return [now + gain * step / holds for now, gain in zip(pressures, gains, strict=True)]


def price(
    work: Work, lost: float, spare: float, storage: float, start: float, rate: float
) -> float:
    surplus = lost - work.slip(NO_SPARE, spare) - work.slip(NO_STORAGE, storage)
    work.step("The gas with nowhere to go", surplus, "Bcf/d")
    fall = work.step("That ÷ [[rate]]", surplus / work.slip(TIMES_RATE, rate), "CAD/GJ")
    return work.step("[[start:.2f]] less that", start - fall, "CAD/GJ")


def outage_capacity(work: Work, bore: float, length: float, maop: float, power: float) -> float:
    joined = work.step("The joined span's $L$", work.slip(ONE_SPAN, 2) * length, "km") * units.km
    resistance = chain.RESISTANCE * (chain.DIAMETER / (bore * units.mm)) ** (16 / 3)
    work.step(r"$B = 6.570\,G Z T/D^{16/3}$", resistance)
    given = (
        power * units.MW * work.slip(mistakes.NO_EFFICIENCY, chain.EFFICIENCY) / chain.EFFICIENCY
    )

    def flow_at(ratio: float) -> float:
        return maop * units.MPa * math.sqrt((1 - ratio**-2) / (resistance * joined))

    ratio = find_root(
        lambda ratio: chain.station_power(flow_at(float(ratio)), float(ratio)) - given,
        low=1.0,
        high=100.0,
        failure="No ratio uses this power.",
    )
    work.step("Bisection finds that all the power is used at a ratio $r$", float(ratio))
    return work.step(r"$Q = \sqrt{(P_1^2 - P_2^2)/(B L)}$", flow_at(float(ratio)), "m³/s")
