"""Natural gas transmission. The lines and prices in these questions are invented."""

from pipelesson.articles import p3
from pipelesson.exercises.kinds import Choice, Numeric, OneOf, Vary
from pipelesson_course.banks import Reasoning
from pipelesson_course.gas import solutions
from pipelesson_course.judging import Function

EXERCISES = [
    Numeric(
        id="p3.density",
        section="3.1",
        prompt="The gauge on a town's gas main reads [[gauge]] kPa. The gas is at [[celsius]] °C, "
        "with a gravity of [[gravity:.2f]] and $Z$ = 0.99. What is its density, in kg/m³?",
        given={
            "gauge": Vary(400, 200, 550, 25),
            "celsius": Vary(5, 2, 15, 1),
            "gravity": Vary(0.62, 0.58, 0.66, 0.01),
        },
        solve=solutions.density,
        unit="kg/m³",
        hints=[
            "A gauge reads zero in the open air, where the pressure is really 101.3 kPa.",
            r"Use $\rho = PM/(ZRT)$ with pascals, kelvin, $M = 28.97\,G$ and $R$ = 8,314.",
        ],
    ),
    Choice(
        id="p3.halfway",
        section="3.3",
        prompt="Gas enters a level pipe at 8 MPa and leaves at 4 MPa. What is its pressure exactly "
        "halfway along?",
        options={
            "Below 6 MPa": "That needs more friction in the first half. Where is the gas faster?",
            "Exactly 6 MPa": "That is right for a liquid. For a gas, what falls at a steady rate?",
            "Above 6 MPa": "P² falls steadily from 64 to 16, so halfway it is 40, and P is 6.3 "
            "MPa. The thin, fast gas in the second half loses more.",
        },
        right="Above 6 MPa",
        hints=["It is $P^2$ that falls in a straight line. What is $P^2$ halfway?"],
    ),
    Numeric(
        id="p3.constant",
        section="3.3",
        prompt=r"Evaluate $K = 16 \times 28.97\,P_b^2/(\pi^2 R\,T_b^2)$ in SI units, for a base of "
        "[[celsius]] °C and [[kilopascals]] kPa. Take $R$ = 8,314 J/(kmol·K).",
        given={
            "celsius": OneOf(15, 15.6, 20, 25),
            "kilopascals": OneOf(101.325, 100, 101.56, 103.6),
        },
        solve=solutions.general_constant,
        same_in="Pa²·s²/(m²·K)",
        tolerance=0.01,
        hints=[
            "Put the pressure into pascals and the temperature into kelvin.",
            "Work out the top and the bottom separately, and write down each power of ten.",
        ],
    ),
    Numeric(
        id="p3.discharge",
        section="3.5",
        prompt="A small compressor near a well takes in gas at [[celsius]] °C. Its gauges read "
        "[[suction]] kPa going in and [[delivery]] kPa coming out. It is [[percent]]% efficient, "
        "and $k$ = 1.28. How hot is the gas leaving, in °C?",
        given={
            "celsius": Vary(12, 5, 20, 1),
            "suction": Vary(200, 150, 250, 10),
            "delivery": Vary(600, 550, 700, 25),
            "percent": Vary(78, 72, 82, 1),
        },
        solve=solutions.discharge,
        unit="°C",
        margin=1.5,
        hints=[
            "The ratio is of absolute pressures, and the formula takes kelvin.",
            r"An ideal compressor warms the gas by $T\,(r^{0.2188} - 1)$. A real one warms it "
            "more.",
        ],
        meaning="That is far above 40 °C, so this gas needs a cooler.",
    ),
    Numeric(
        id="p3.implied_price",
        section="3.6",
        prompt="Henry Hub is at USD [[hub:.2f]] per MMBtu, and a Canadian dollar buys USD "
        "[[rate:.2f]]. Tolls from Alberta total CAD [[tolls:.2f]] per GJ. What AECO price does "
        "that imply, in CAD/GJ?",
        given={
            "hub": Vary(3.4, 3, 5, 0.1),
            "rate": Vary(0.72, 0.7, 0.8, 0.01),
            "tolls": Vary(2.1, 1.7, 2.4, 0.05),
        },
        solve=solutions.implied_price,
        unit="CAD/GJ",
        tolerance=0.01,
        hints=[
            "A Canadian dollar is worth less, so the same gas costs more of them.",
            "An MMBtu is 1.055 GJ, so one GJ costs a little less. Take the tolls off last.",
        ],
    ),
    Numeric(
        id="p3.flow",
        section="4",
        prompt="A pipe [[outside]] mm across the outside, with a wall [[wall]] mm thick, runs "
        "[[length]] km. Gas ($G$ = 0.62, $Z$ = 0.86, [[celsius]] °C) enters at [[inlet:.1f]] MPa "
        "and leaves at [[outlet:.1f]] MPa, both absolute. What flow does Weymouth give, in "
        "standard m³/s?",
        given={
            "pipe": OneOf({"outside": 610, "wall": 12.7}, {"outside": 508, "wall": 9.5}),
            "length": Vary(90, 60, 140, 10),
            "inlet": Vary(7.5, 7, 8.5, 0.5),
            "outlet": Vary(5.2, 4.8, 6, 0.2),
            "celsius": Vary(8, 4, 16, 1),
        },
        solve=solutions.flow,
        unit="m³/s",
        hints=[
            "Find the bore first. Then use pascals, metres and kelvin throughout.",
            "Square each pressure, and then subtract. Follow steps 1 to 3.",
        ],
    ),
    Numeric(
        id="p3.power",
        section="4",
        prompt="A station takes in [[flow]] standard m³/s of gas ($G$ = 0.60, $Z$ = 0.86, $k$ = "
        "1.28) at [[celsius]] °C and [[suction:.1f]] MPa. It delivers 8.5 MPa, both absolute, and "
        "is [[percent]]% efficient. What shaft power does it need, in MW?",
        given={
            "flow": Vary(520, 250, 700, 10),
            "celsius": Vary(7, 4, 15, 1),
            "suction": Vary(6.4, 5.6, 6.6, 0.2),
            "percent": Vary(82, 78, 87, 1),
        },
        solve=solutions.power,
        unit="MW",
        hints=[
            "Turn the standard flow into a mass flow, as in step 6.",
            "Keep five figures in $r^{0.2188}$, since you are about to subtract 1 from it.",
        ],
    ),
    Function(
        id="p3.outlet_function",
        section="3.4",
        name="outlet_after",
        prompt="Write `outlet_after(flow, inlet_pressure, diameter, length)`. It returns the "
        "pressure at the far end by Weymouth, for the worked example's gas ($G$ = 0.60, $Z$ = "
        "0.88, 283 K). Everything is in SI units.",
        cases=[
            {"flow": 150, "inlet_pressure": 8.5e6, "diameter": 0.914, "length": 150e3},
            {"flow": 45, "inlet_pressure": 7e6, "diameter": 0.59, "length": 80e3},
            {"flow": 390, "inlet_pressure": 9.9e6, "diameter": 1.19, "length": 120e3},
        ],
        solve=solutions.outlet_pressure,
        assumes=p3.GAS,
        tolerance=0.001,
        code="""
            def outlet_after(flow, inlet_pressure, diameter, length):
                used_up = 6.570 * 0.60 * 0.88 * 283 * length * flow**2 / diameter ** (16 / 3)
                return np.sqrt(inlet_pressure**2 - used_up)
        """,
        hints=[
            "First find $P_1^2 - P_2^2$ from the flow. Take it from $P_1^2$, then take the root.",
            "The power needs its own brackets: `diameter ** (16 / 3)`.",
        ],
    ),
    Numeric(
        id="p3.spacing",
        section="8",
        prompt="An old line runs from 7.0 down to [[outlet:.1f]] MPa, with stations [[length]] km "
        "apart. A new one of the same bore will start at [[inlet:.1f]] MPa, end at the same "
        "[[outlet:.1f]] MPa (all absolute), and carry [[percent]]% more gas. With the same $Z$, "
        "how far apart can its stations be, in km?",
        given={
            "outlet": Vary(5.6, 5.4, 5.8, 0.1),
            "length": Vary(110, 80, 130, 5),
            "inlet": Vary(8.5, 8.3, 8.6, 0.1),
            "percent": Vary(40, 25, 50, 5),
        },
        solve=solutions.spacing,
        safe="below",
        unit="km",
        hints=[
            "You need no constant: compare the new line with the old.",
            "Spacing is proportional to $(P_1^2 - P_2^2)/Q^2$.",
        ],
    ),
    Choice(
        id="p3.lng",
        section="9",
        prompt="A large LNG plant opens on the coast and draws on western Canada's gas. Production "
        "grows more slowly than expected. What happens to the AECO price?",
        options={
            "It rises": "More buyers compete for the same gas, and less of it is trapped behind "
            "full pipes. This is the opposite of 2018.",
            "It stays the same": "The plant is a new way out for the gas. What does that do to a "
            "surplus?",
            "It collapses, as in 2018": "In 2018, was there too much gas in Alberta, or too "
            "little?",
        },
        right="It rises",
        hints=["In the crunch of section 7, which was larger: production, or the ways out?"],
    ),
    Numeric(
        id="p3.design",
        section="10",
        prompt="**Design a line.** It must carry [[mmscfd]] MMSCFD for [[length]] km of level "
        "ground, in [[stations]] equal segments. Each station delivers [[maop:.1f]] MPa "
        "(absolute), is 80% efficient, and has no cooler, so gas may not leave it above 40 °C. "
        "Take the gas as [[celsius]] °C in the pipe, with $G$ = 0.60, $Z$ = 0.84 and $k$ = 1.28. "
        "What is the smallest bore that will do, in mm?",
        given={
            "mmscfd": Vary(1400, 900, 1800, 50),
            "length": Vary(720, 600, 840, 30),
            "stations": OneOf(6, 5, 7),
            "maop": Vary(9, 8, 10, 0.5),
            "celsius": Vary(15, 12, 18, 1),
        },
        solve=solutions.least_bore,
        safe="above",
        unit="mm",
        tolerance=0.01,
        hints=[
            "Start from the temperature limit. What is the largest ratio that it allows?",
            "That ratio gives the lowest pressure at which gas may arrive, and so the budget.",
            "Solve Weymouth for $D$ over one segment. One m³/s is 3.051 MMSCFD.",
        ],
        meaning="You would buy the next standard size up. Heat, not steel, has set this bore.",
    ),
]

REASONING = [
    Reasoning(
        "A report gives a pipeline's capacity from a formula with a constant in it. The author "
        "says: “The units agree, and putting my flow back in returns my pressures.” Explain why "
        "neither check tests the constant, and describe two checks that would.",
        "A wrong number has the same units as a right one, and running a formula backwards uses "
        "the same constant twice, so it cancels. A useful check does not pass through the "
        "constant: estimate it from its ingredients, integrate the momentum equation, use an "
        "independent library, or compare with a real pipeline.",
    ),
    Reasoning(
        "Oil and gas both lose pressure to friction. Explain why the oil's pressure falls in a "
        "straight line and the gas's does not. Why do gas companies run at the highest pressure "
        "that the steel allows?",
        "Oil keeps its density, so its speed and friction are the same everywhere. Gas thins as "
        "its pressure falls, so the same mass flow moves faster and loses more in each kilometre: "
        "$P^2$ falls steadily. Dense gas is slow gas, so a given drop carries more at high "
        "pressure, and needs a smaller compression ratio.",
    ),
    Reasoning(
        "The AECO price falls far below Henry Hub's for a summer, though no toll has changed. "
        "Explain what has probably happened, who gains and who loses, and what would end it.",
        "Supply has passed the capacity to move it, so nobody can buy in Alberta and sell "
        "elsewhere to close the gap. The price falls until the surplus is stored or shut in. "
        "Producers without capacity and royalty owners lose. Holders of capacity earn the rent, "
        "and local buyers gain; the regulated pipeline gets only its toll. New pipe, new demand or "
        "lower production ends it.",
    ),
]
