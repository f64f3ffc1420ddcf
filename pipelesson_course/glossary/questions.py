"""Conversions that the trade's units make easy to get wrong."""

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Numeric, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

AS_WATER = Mistake("took a centistoke for a centipoise, which is true only of water")
ATMOSPHERE_TAKEN_OFF = Mistake("took the atmosphere off, where you should add it")
MM_AS_THOUSAND = Mistake("read MM as a thousand, but it is a million", lambda flow: flow / 1000)
FEET_NOT_CUBED = Mistake("converted cubic feet with 0.3048, and not with its cube")


def _viscosity(work: Work, kinematic: float, density: float) -> float:
    rho = work.slip(AS_WATER, work.slip(mistakes.OVER_DENSITY, density), 1000)
    dynamic = work.step(r"$\mu = \nu\rho$, with $\nu$ in m²/s", kinematic * units.cSt * rho, "Pa·s")
    return work.step("In centipoise", dynamic / units.cP, "cP")


def _absolute(work: Work, gauge: float) -> float:
    above_air = work.step("The reading in kPa", gauge * units.psi / units.kPa, "kPa") * units.kPa
    absolute = work.slip(mistakes.GAUGE, above_air + units.atmosphere)
    absolute = work.slip(ATMOSPHERE_TAKEN_OFF, absolute, above_air - units.atmosphere)
    return work.step("Add the atmosphere, 101.3 kPa", absolute / units.kPa, "kPa")


def _gas_flow(work: Work, flow: float) -> float:
    feet = work.slip(MM_AS_THOUSAND, flow * 1e6)
    volume = feet * work.slip(FEET_NOT_CUBED, units.cubic_foot, units.foot)
    daily = work.step("In a day, at 0.02832 m³ to the cubic foot", volume, "m³")
    flow = work.slip(mistakes.PER_DAY, work.slip(mistakes.PER_HOUR, daily / units.day))
    return work.step("In a second", flow, "m³/s")


EXERCISES = [
    Numeric(
        id="glossary.viscosity",
        section="Units",
        prompt="A data sheet gives an oil [[kinematic]] cSt and [[density]] kg/m³. What is its "
        "viscosity in cP?",
        given={"kinematic": Vary(120, 20, 340, 5), "density": Vary(880, 830, 920, 5)},
        solve=_viscosity,
        unit="cP",
        hints=["Dynamic viscosity is kinematic viscosity times density.", "1 cSt is 10⁻⁶ m²/s."],
    ),
    Numeric(
        id="glossary.absolute",
        section="Units",
        prompt="A gauge at sea level reads [[gauge]] psig. What is the absolute pressure, in kPa?",
        given={"gauge": Vary(45, 25, 90, 1)},
        solve=_absolute,
        unit="kPa(a)",
        hints=["One psi is 6.895 kPa.", "A gauge reads zero in the open air, which is 101.3 kPa."],
    ),
    Numeric(
        id="glossary.gas_flow",
        section="Units",
        prompt="A gas line carries [[flow]] MMSCFD. What is that in standard m³/s?",
        given={"flow": Vary(800, 200, 1500, 25)},
        solve=_gas_flow,
        unit="m³/s",
        hints=["MMSCFD is millions of standard cubic feet a day.", "A foot is 0.3048 m: cube it."],
    ),
]

REASONING = [
    Reasoning(
        "Explain why a gas flow must be quoted at standard conditions, while an oil flow is "
        "nearly the same number anywhere along the pipe.",
        "The volume of a gas changes almost in inverse proportion to its pressure, so a volume "
        "says how much gas there is only at a stated pressure and temperature. Oil barely "
        "compresses.",
    )
]
