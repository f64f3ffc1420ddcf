"""The crude oil primer."""

import math

from pipelesson import units
from pipelesson.economics import netback
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

_HYDRAULICS, _NETBACK = "The hydraulics of a liquid pipeline", "The netback price model"

NO_QUALITY = Mistake("left out the quality discount", lambda discount: 0.0)
NO_TARIFF = Mistake("left out the tariff", lambda tariff: 0.0)
TARIFF_TWICE = Mistake("took the tariff off twice", lambda tariff: 2 * tariff)
ROUNDED_DOWN = Mistake("rounded down, which leaves the last stretch without a pump")
UNROUNDED = Mistake("stopped at a fraction of a station")


def _pressure_drop(work: Work, bore: float, velocity: float, density: float, f: float) -> float:
    length = work.slip(mistakes.LENGTH_IN_KM, units.km)
    ratio = work.step("$L/D$ = 1,000 ÷ [[bore]]", length / work.slip(mistakes.RADIUS, bore))
    square = work.slip(mistakes.NOT_SQUARED, velocity**2, velocity)
    energy = work.slip(mistakes.NO_HALF, density * square / 2)
    work.step(r"$\rho v^2/2$ = [[density]] × [[velocity]]² ÷ 2", energy, "Pa")
    drop = work.step("Multiply the two, and then by $f$", f * ratio * energy, "Pa")
    return work.step("Divide by 1,000", drop / units.kPa, "kPa")


def _netback(work: Work, price: float, quality: float, tariff: float) -> float:
    kept = netback.dilbit(
        price=price,
        transport=work.slip(TARIFF_TWICE, work.slip(NO_TARIFF, tariff)),
        quality_discount=work.slip(NO_QUALITY, quality),
    )
    return work.step("[[price]] − [[quality]] − [[tariff]]", float(kept), "USD/bbl")


def _stations(work: Work, length: float, gradient: float, boost: float) -> float:
    lost = work.step("The whole line loses [[length]] × [[gradient]]", length * gradient, "kPa")
    share = work.step("In stations of [[boost]] MPa each", lost * units.kPa / (boost * units.MPa))
    whole = work.slip(ROUNDED_DOWN, math.ceil(share), math.floor(share))
    return work.step("Round up", work.slip(UNROUNDED, whole, share))


EXERCISES = [
    Numeric(
        id="primer.pressure_drop",
        section=_HYDRAULICS,
        prompt="Oil of [[density]] kg/m³ moves at [[velocity]] m/s in a bore of [[bore]] m, with "
        "$f$ = [[f]]. How much pressure does it lose in one kilometre?",
        given={
            "bore": OneOf(0.6, 0.5, 0.75, 0.9),
            "velocity": Vary(1.5, 1.3, 1.8, 0.1),
            "density": Vary(900, 850, 940, 10),
            "f": Vary(0.018, 0.015, 0.025, 0.001),
        },
        solve=_pressure_drop,
        unit="kPa",
        same_in="kPa/km",
        hints=[
            "Work out the three factors of Darcy-Weisbach one by one. $L$ is 1,000 m.",
            "Their product is in pascals. There are 1,000 of those in a kPa.",
        ],
    ),
    Numeric(
        id="primer.netback",
        section=_NETBACK,
        prompt="Light crude sells for USD [[price]] a barrel on the coast. Refiners there pay USD "
        "[[quality]] less for heavy crude, and the tariff from Alberta is USD [[tariff:.2f]]. "
        "What is the heavy crude's netback?",
        given={
            "price": Vary(82, 55, 95, 1),
            "quality": Vary(12, 12, 18, 1),
            "tariff": Vary(9.5, 5, 11, 0.5),
        },
        solve=_netback,
        unit="USD/bbl",
        margin=0.1,
        hints=[
            "Start from the price at the destination.",
            "Take off one amount for what the oil is, and one for where it is.",
        ],
        meaning="That is what the barrel is worth in Alberta.",
    ),
    Numeric(
        id="primer.stations",
        section="Reference implementation",
        prompt="A level line is [[length]] km long, and loses [[gradient]] kPa in each kilometre. "
        "A pump station adds [[boost]] MPa. How many stations does it need, counting the first?",
        given={
            # No product of these comes near a whole number of stations.
            "line": OneOf(
                {"length": 1600, "gradient": 86, "boost": 4},
                *(
                    {"length": length, "gradient": gradient, "boost": boost}
                    for length in (600, 850, 1150, 1600)
                    for gradient in (37, 52, 64, 79)
                    for boost in (3, 4, 5)
                    if 0.2 < length * gradient / (1000 * boost) % 1 < 0.8
                ),
            )
        },
        solve=_stations,
        margin=0.1,
        hints=[
            "Find the pressure that the whole line loses. One MPa is 1,000 kPa.",
            "Share it among the stations. Nobody can build part of one.",
        ],
    ),
    Choice(
        id="primer.full_pipes",
        section=_NETBACK,
        prompt="Alberta's production grows until every pipeline is full, and the extra barrels "
        "must go by rail. WTI does not move. What happens to the price of WCS at Hardisty?",
        options={
            "It rises, because the pipelines are in demand": "Space in the pipe becomes more "
            "valuable. Does that help someone who has oil in Alberta and needs that space?",
            "It stays the same, because the oil is the same": "The quality is the same. But the "
            "gap to WTI has a second part.",
            "It falls, because the location discount grows": "A buyer at Hardisty offers only what "
            "the last barrel can earn, and that barrel now pays for a train.",
        },
        right="It falls, because the location discount grows",
        hints=["Work out the netback of a barrel whose trip has just become dearer."],
    ),
]

REASONING = [
    Reasoning(
        "An analyst writes: “WCS sells at Hardisty for USD 14 less than WTI. After a tariff of USD "
        "8, the producer is USD 22 behind.” Explain what is wrong with this.",
        "A Hardisty price is already net of the trip: the buyer there will pay the tariff, and has "
        "allowed for it. The 14 holds both quality and location, so the 8 is counted twice. A "
        "netback starts from a price at the destination.",
    ),
    Reasoning(
        "A full pipeline's owner proposes to carry twice the oil by doubling the number of pump "
        "stations. Will that work? Explain, without a detailed calculation.",
        "No. Twice the flow is twice the speed, which loses nearly four times the pressure. Twice "
        "the stations supply twice the pressure, enough for a little over 40% more oil.",
    ),
]
