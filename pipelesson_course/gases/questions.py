"""Hydrogen and CO₂. The lines are invented, and each question gives its own properties."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

SHARES_SWAPPED = Mistake("gave hydrogen the other gas's share", lambda share: 1 - share)
NO_HYDROGEN_HEAT = Mistake("left out the hydrogen's own heat", lambda heat: 0.0)
SAME_VOLUME = Mistake("kept the flow in Sm³ the same, but a lighter gas flows faster")
LIGHT_IS_SLOW = Mistake("turned the ratio of GZ upside down", lambda ratio: 1 / ratio)
BY_VOLUME = Mistake("gave hydrogen's share of the volume, and not of the energy")
NO_MORE_GAS = Mistake("divided by methane's heating value, and not by the blend's")
ROOM_AS_STANDARD = Mistake("counted the pipe's own cubic metres as standard ones", lambda n: 1.0)
VALVE_WARMS = Mistake("warmed the gas, but a positive coefficient means cooling", lambda sign: 1)
END_FOR_DROP = Mistake("multiplied by the last pressure, and not by the pressure that is lost")
NO_FLOOR = Mistake("spent the whole pressure, but the CO₂ must stay above its floor", lambda p: 0.0)


def _heating(work: Work, percent: float, natural: float) -> float:
    share = work.slip(SHARES_SWAPPED, percent / 100)
    ours = work.step("From the hydrogen", work.slip(NO_HYDROGEN_HEAT, share * 12.1), "MJ/m³")
    rest = work.step("From the natural gas", (1 - share) * natural, "MJ/m³")
    return work.step("Add them", ours + rest, "MJ/m³")


def _saving(work: Work, percent: float) -> float:
    share = percent / 100
    hydrogen = work.step("Hydrogen's heat in 1 Sm³ of blend", share * 12.1, "MJ")
    whole = work.step("All of its heat", hydrogen + (1 - share) * 37.7, "MJ")
    saved = work.slip(BY_VOLUME, hydrogen / work.slip(NO_MORE_GAS, whole, 37.7), share)
    return work.step("Hydrogen's share of the heat", 100 * saved, "%")


def _capacity(
    work: Work, gigawatts: float, percent: float, heat: float, gravity: float, z: float
) -> float:
    ratio = work.slip(LIGHT_IS_SLOW, 0.554 / gravity * work.slip(mistakes.NO_Z, 0.857 / z))
    work.step("Methane's $GZ$ over the blend's", ratio)
    faster = work.slip(SAME_VOLUME, ratio ** work.slip(mistakes.NO_ROOT, 0.5), 1.0)
    work.step("The flow grows by its square root", faster)
    thinner = work.step("The heating value falls by a factor of", heat / 37.7)
    return work.step("Multiply the energy flow by both", gigawatts * faster * thinner, "GW")


def _stored(work: Work, bore: float, length: float, pressure: float, z: float) -> float:
    area = math.pi * work.slip(mistakes.DIAMETER_AS_RADIUS, bore * units.mm / 2) ** 2
    room = work.step("The pipe's volume", area * length * units.km, "m³")
    packed = pressure * units.MPa / units.atmosphere / work.slip(mistakes.NO_Z, z)
    packed = work.step("Each m³ holds $P/(Z P_b)$", work.slip(ROOM_AS_STANDARD, packed), "Sm³")
    return work.step("Multiply both by the heating value", room * packed * 12.1 / 1e6, "TJ")


def _same_energy(work: Work, inlet: float, outlet: float, percent: float) -> float:
    more = work.step("The flow must grow by a factor of", 100 / percent)
    more **= work.slip(mistakes.LINEAR_IN_FLOW, 2)
    budget = work.step("The budget grows by its square, to", (inlet**2 - outlet**2) * more, "MPa²")
    left = work.slip(
        mistakes.PRESSURE_DIFFERENCE, math.sqrt(inlet**2 - budget), inlet - (inlet - outlet) * more
    )
    return work.step(r"$P_2 = \sqrt{P_1^2 - \text{budget}}$", left, "MPa")


def _valve(work: Work, celsius: float, before: float, after: float, coefficient: float) -> float:
    lost = work.step("The pressure lost", work.slip(END_FOR_DROP, before - after, after), "MPa")
    cooling = work.step("Times the coefficient", coefficient * lost, "Δ°C")
    return work.step("Take that off", celsius + work.slip(VALVE_WARMS, -1) * cooling, "°C")


def _reach(work: Work, mass_flow: float, bore: float, density: float, start: float) -> float:
    diameter = bore * units.mm
    speed = mass_flow / (density * math.pi * diameter**2 / 4)
    work.step(r"$v = \dot m/(\rho A)$", speed, "m/s")
    energy = density * work.slip(mistakes.NOT_SQUARED, speed**2, speed) / 2
    gradient = 0.013 / diameter * work.slip(mistakes.NO_HALF, energy)
    work.step(r"Each metre takes $(f/D)\,\rho v^2/2$", gradient, "Pa")
    budget = work.step("There is to spend", start - work.slip(NO_FLOOR, 9.0), "MPa")
    return work.step("Divide", budget * units.MPa / gradient / units.km, "km")


EXERCISES = [
    Numeric(
        id="gases.heating",
        section="3.1",
        prompt="A natural gas holds [[natural:.1f]] MJ in a standard m³, and hydrogen holds 12.1. "
        "What is the heating value of a blend that is [[percent]]% hydrogen, in MJ/m³?",
        given={"percent": Vary(30, 15, 35, 5), "natural": Vary(39.0, 37.5, 41.0, 0.5)},
        solve=_heating,
        unit="MJ/m³",
        code="print([[natural]] - [[percent]] / 100 * ([[natural]] - 12.1))",
        hints=["Weight each heating value by its gas's share. The shares add to 1."],
    ),
    Numeric(
        id="gases.saving",
        section="3.2",
        prompt="A town switches from methane (37.7 MJ/Sm³) to a blend with [[percent]]% hydrogen "
        "(12.1 MJ/Sm³), and needs as much heat as before. By what percentage does the CO₂ from "
        "its chimneys fall?",
        given={"percent": Vary(40, 25, 60, 1)},
        solve=_saving,
        unit="%",
        code="""
            share = [[percent]] / 100
            volume = 37.7 / (share * 12.1 + (1 - share) * 37.7)  # for each Sm³ burnt before
            print(100 * (1 - volume * (1 - share)))
        """,
        hints=["Find the heat in one Sm³ of the blend. How much of it comes from the hydrogen?"],
        meaning="That is far less than hydrogen's share of the volume.",
    ),
    Numeric(
        id="gases.capacity",
        section="3.3",
        prompt="A line carries [[gigawatts:.1f]] GW as methane, with $H$ = 37.7 MJ/Sm³, $G$ = "
        "0.554 and $Z$ = 0.857. A blend with [[percent]]% hydrogen has $H$ = [[heat:.1f]], "
        "$G$ = [[gravity:.3f]] and $Z$ = [[z:.3f]]. How many GW does the line carry as that "
        "blend, between the same pressures?",
        given={
            "gigawatts": Vary(8.0, 4.0, 12.0, 0.5),
            "blend": OneOf(
                {"percent": 50, "heat": 24.9, "gravity": 0.312, "z": 0.991},
                {"percent": 40, "heat": 27.5, "gravity": 0.360, "z": 0.972},
                {"percent": 60, "heat": 22.3, "gravity": 0.263, "z": 1.007},
            ),
        },
        solve=_capacity,
        unit="GW",
        code="""
            before = 37.7 / np.sqrt(0.554 * 0.857)
            after = [[heat]] / np.sqrt([[gravity]] * [[z]])
            print([[gigawatts]] * after / before)
        """,
        hints=[r"Work out $H/\sqrt{GZ}$ for each gas. The energy flow is in proportion to it."],
    ),
    Numeric(
        id="gases.linepack",
        section="4",
        prompt="A pipe with a bore of [[bore]] mm is [[length]] km long. It holds hydrogen at "
        "15 °C and [[pressure:.1f]] MPa absolute, where $Z$ = [[z:.2f]]. At 12.1 MJ/Sm³, how much "
        "energy is in it, in TJ? (A terajoule is a million MJ.)",
        given={
            "bore": OneOf(590, 489, 743),
            "length": Vary(80, 40, 120, 10),
            "state": OneOf({"pressure": 9.5, "z": 1.06}, {"pressure": 8.0, "z": 1.05}),
        },
        solve=_stored,
        unit="TJ",
        code="""
            room = np.pi * ([[bore]] / 1000) ** 2 / 4 * [[length]] * 1000
            kilomoles = [[pressure]] * 1e6 * room / ([[z]] * 8314 * 288.15)
            print(kilomoles * 286.15 / 1e6)  # a kilomole of hydrogen gives 286.15 MJ
        """,
        hints=[
            "Find the pipe's volume, and then the standard m³ in each of its cubic metres.",
            "The gas is at the base temperature, so only $P/P_b$ and $Z$ are left.",
        ],
    ),
    Numeric(
        id="gases.same_energy",
        section="5",
        prompt="Methane enters a line at [[inlet:.1f]] MPa and arrives at [[outlet:.1f]] MPa, both "
        "absolute. Between those pressures, a blend would carry only [[percent]]% of the energy. "
        "At what pressure does the blend arrive if it must carry all of it, in MPa?",
        given={
            "inlet": Vary(7.0, 6.8, 7.2, 0.1),
            "outlet": Vary(4.8, 4.7, 4.9, 0.1),
            "percent": Vary(82, 80, 84, 1),
        },
        solve=_same_energy,
        unit="MPa(a)",
        code="""
            budget = ([[inlet]] ** 2 - [[outlet]] ** 2) / ([[percent]] / 100) ** 2
            print(np.sqrt([[inlet]] ** 2 - budget))
        """,
        hints=[
            "By what factor must the flow grow? Keep the blend's $Z$ as it was.",
            "The budget, $P_1^2 - P_2^2$, goes as the square of the flow.",
        ],
    ),
    Numeric(
        id="gases.valve",
        section="5",
        prompt="Natural gas at [[celsius]] °C passes through a valve into a town's mains, and "
        "falls from [[before:.1f]] MPa to [[after:.1f]] MPa. Its Joule-Thomson coefficient is "
        "[[coefficient:.1f]] K for each MPa. At what temperature does it leave, in °C?",
        given={
            "celsius": Vary(8, 4, 10, 1),
            "before": Vary(5.5, 5.0, 7.0, 0.5),
            "after": Vary(0.8, 0.6, 1.2, 0.2),
            "coefficient": Vary(5.0, 4.6, 5.4, 0.2),
        },
        solve=_valve,
        unit="°C",
        margin=0.5,
        code="print([[celsius]] + [[coefficient]] * ([[after]] - [[before]]))",
        hints=["A change of one kelvin is a change of one degree Celsius."],
        meaning="That would freeze any water in or around the valve, so the gas is heated first.",
    ),
    Choice(
        id="gases.boiling",
        section="7.1",
        prompt="Pure CO₂ enters a level line at 9 MPa, and arrives at 5 MPa. Its vapour pressure "
        "is 3.5 MPa at 0 °C and 5.7 MPa at 20 °C. When does it boil on the way?",
        options={
            "At 0 °C": "The lowest pressure in the line is 5 MPa. Is that below 3.5?",
            "At 20 °C": "The pressure falls through 5.7 MPa, so the liquid boils near the far "
            "end. A line that is safe in winter may not be in summer.",
            "At both temperatures": "A liquid boils only if its pressure falls to the vapour "
            "pressure. Compare 5 MPa with each.",
            "At neither": "It enters as a liquid at both. But look at the far end.",
        },
        right="At 20 °C",
        hints=["CO₂ is a liquid while its pressure is above the vapour pressure."],
    ),
    Numeric(
        id="gases.reach",
        section="7.2",
        prompt="A pump sends [[mass_flow]] kg/s of dense CO₂, at [[density]] kg/m³, into a level "
        "bore of [[bore]] mm at [[start:.1f]] MPa. The pressure must stay above 9 MPa. With $f$ = "
        "0.013, how far away can the next pump be, in km?",
        given={
            "mass_flow": Vary(150, 130, 180, 10),
            "bore": OneOf(300, 290, 305),
            "density": Vary(900, 860, 940, 20),
            "start": Vary(15.0, 13.0, 16.0, 0.5),
        },
        solve=_reach,
        unit="km",
        safe="below",
        code="""
            gradient = 8 * 0.013 * [[mass_flow]] ** 2 / (np.pi**2 * [[density]])
            gradient = gradient / ([[bore]] / 1000) ** 5
            print(([[start]] - 9) * 1e6 / gradient / 1000)
        """,
        hints=[
            r"Dense CO₂ flows like a liquid. Start with its speed, $v = \dot m/(\rho A)$.",
            "Find the pressure that one metre takes, and divide it into what may be spent.",
        ],
    ),
]

REASONING = [
    Reasoning(
        "A standard cubic metre of hydrogen holds a third of methane's energy. Explain why a line "
        "still carries about four fifths of the energy, and name two things that get much worse.",
        "Friction depends on density, and hydrogen is eight times lighter, so between the same "
        "pressures about two and a half times as many standard m³ flow. A compressor's work goes "
        "with those cubic metres, so its power triples. The energy stored in the pipe gains "
        "nothing from speed, and falls to a quarter. Embrittlement of the steel also counts.",
    ),
    Reasoning(
        "A CO₂ line is run at no less than 9 MPa, though pure CO₂ at the ground's temperature "
        "boils at about 4 MPa. Give two reasons for so wide a margin, and say why the line is not "
        "simply run as a gas.",
        "Warm CO₂ boils at a higher pressure, up to 7.4 MPa at the critical point, and impurities "
        "such as hydrogen raise that further. A hilltop has less pressure than the pipe on either "
        "side. As a gas it is over ten times less dense, so the same tonnes would meet over ten "
        "times the friction, with less pressure to spend on it.",
    ),
]
