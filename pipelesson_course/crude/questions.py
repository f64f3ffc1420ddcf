"""Crude oil pipelines. The lines and prices in these questions are invented."""

from pipelesson.exercises.kinds import Choice, Numeric, OneOf, Vary
from pipelesson_course.banks import Reasoning
from pipelesson_course.crude import solutions
from pipelesson_course.judging import Function

EXERCISES = [
    Numeric(
        id="p1.viscosity",
        section="3.1",
        prompt="A crude has a kinematic viscosity of [[centistokes]] cSt and a density of "
        r"[[density]] kg/m³. What is its viscosity $\mu$, in Pa·s?",
        given={"centistokes": Vary(40, 15, 90, 5), "density": Vary(880, 850, 910, 5)},
        solve=solutions.viscosity,
        unit="Pa·s",
        hints=["One centistoke is 10⁻⁶ m²/s.", r"Turn $\nu = \mu/\rho$ around to get $\mu$."],
    ),
    Numeric(
        id="p1.reynolds",
        section="3.2",
        prompt="Oil of [[density]] kg/m³ and [[viscosity]] cP moves at [[velocity]] m/s through a "
        "bore of [[bore]] mm. What is the Reynolds number?",
        given={
            "density": Vary(870, 850, 910, 5),
            "viscosity": Vary(25, 10, 60, 1),
            "velocity": Vary(1.8, 1.2, 2.6, 0.1),
            "bore": OneOf(590, 489, 743, 895),
        },
        solve=solutions.reynolds,
        hints=[
            "Put the viscosity into Pa·s and the bore into metres.",
            r"Then $Re = \rho v D/\mu$, and all the units cancel.",
        ],
        meaning="That is well above 4,000, so the flow is turbulent.",
    ),
    Numeric(
        id="p1.friction",
        section="3.3",
        prompt="An old pipe has a bore of [[bore]] mm and a roughness of [[roughness]] mm. Use "
        "Swamee-Jain to find its Darcy friction factor at $Re$ = [[reynolds]].",
        given={
            "bore": OneOf(590, 489, 743, 895),
            "roughness": Vary(0.15, 0.1, 0.3, 0.05),
            "reynolds": Vary(60_000, 20_000, 200_000, 5000),
        },
        solve=solutions.friction_factor,
        hints=[
            r"Find $\varepsilon/D$ first, with both lengths in the same unit.",
            "Add the two terms inside the logarithm. Their sum is well below 0.01.",
            r"Take $\log_{10}$ of the sum, square it, and divide 0.25 by the result.",
        ],
    ),
    Choice(
        id="p1.wider_and_faster",
        section="3.5",
        prompt="A new line will carry twice the flow of an old one, in a pipe with twice the bore. "
        "If $f$ is the same, how does its pressure drop per kilometre compare?",
        options={
            "It is an eighth as large": "Twice the flow multiplies the drop by 2² = 4, and twice "
            "the bore divides it by 2⁵ = 32.",
            "It is half as large": "That holds at the same velocity. Is the velocity the same?",
            "It is the same": "The two doublings do not cancel: Q and D have different powers.",
            "It is four times as large": "That counts the flow, but the bore has changed too.",
        },
        right="It is an eighth as large",
        hints=[r"At a fixed $f$, $\Delta P$ is proportional to $Q^2/D^5$."],
    ),
    Numeric(
        id="p1.reach",
        section="3.6",
        prompt="A flat line loses [[drop:.1f]] MPa in every [[length]] km. Its MAOP is "
        "[[maop:.1f]] MPa, and each pump needs [[minimum:.1f]] MPa at its inlet. How far apart can "
        "the stations be, in km?",
        given={
            "drop": Vary(2.4, 1.8, 3.6, 0.1),
            "length": OneOf(50, 40, 60),
            "maop": Vary(7, 6, 8, 0.5),
            "minimum": Vary(0.7, 0.6, 1, 0.1),
        },
        solve=solutions.reach,
        safe="below",
        unit="km",
        hints=[
            "How much pressure may be lost between one station and the next?",
            "Pressure falls at a steady rate, so distance is proportional to the pressure lost.",
        ],
    ),
    Numeric(
        id="p1.pressure_drop",
        section="4",
        prompt="A line carries [[barrels]] bbl/d of oil ([[density]] kg/m³, [[viscosity]] cP). "
        "The pipe is new steel (0.046 mm), [[outside]] mm across the outside, with a wall "
        "[[wall]] mm thick. How much pressure does friction take in [[length]] km, in MPa?",
        given={
            "barrels": Vary(300_000, 220_000, 340_000, 10_000),
            "pipe": OneOf({"outside": 610, "wall": 9.5}, {"outside": 660, "wall": 12.7}),
            "length": Vary(80, 50, 90, 5),
            "density": Vary(860, 840, 890, 5),
            "viscosity": Vary(15, 8, 30, 1),
        },
        solve=solutions.pressure_drop,
        unit="MPa",
        hints=[
            "The oil flows in the bore, which is the outside diameter less two walls.",
            "Follow steps 1 to 6: flow, velocity, $Re$, relative roughness, $f$, then the drop.",
            "As a check on the way: $v$ lies between 1 and 2.5 m/s, and $f$ is near 0.02.",
        ],
    ),
    Function(
        id="p1.spacing_function",
        section="3.6",
        name="station_spacing",
        prompt="Write `station_spacing(budget, flow, diameter, density, f)`. It returns the "
        "distance in metres that one station can reach. Every argument is in SI units, and `f` is "
        "the Darcy factor.",
        cases=[
            {"budget": 7.5e6, "flow": 1.38, "diameter": 0.914, "density": 900, "f": 0.017},
            {"budget": 6.0e6, "flow": 0.55, "diameter": 0.59, "density": 860, "f": 0.02},
            {"budget": 9.0e6, "flow": 2.1, "diameter": 1.2, "density": 930, "f": 0.03},
        ],
        solve=solutions.spacing,
        code="""
            def station_spacing(budget, flow, diameter, density, f):
                return budget * np.pi**2 * diameter**5 / (8 * f * density * flow**2)
        """,
        hints=[
            "The formula is at the end of section 3.6. It goes after the word `return`.",
            r"Write $D^5$ as `diameter**5` and $\pi$ as `np.pi`. Bracket the whole divisor.",
        ],
    ),
    Numeric(
        id="p1.netback",
        section="6",
        prompt="Dilbit sells for USD [[price:.2f]] a barrel on the Gulf Coast. The tariff is "
        "USD [[tariff:.2f]] and the terminal fee USD [[fee:.2f]]. The blend is [[percent]]% "
        "condensate, bought at USD [[diluent_price:.2f]]. What is the netback on a barrel of "
        "bitumen, in USD?",
        given={
            "price": Vary(66, 58, 74, 0.5),
            "tariff": Vary(10.5, 9, 12, 0.25),
            "fee": Vary(1.25, 1.25, 2, 0.25),
            "percent": Vary(28, 25, 33, 1),
            "diluent_price": Vary(78, 74, 86, 1),
        },
        solve=solutions.netback,
        unit="USD/bbl",
        tolerance=0.005,
        hints=[
            "Start with one barrel of dilbit. Take off its transport, and the diluent in it.",
            "What is left was earned by less than a whole barrel of bitumen.",
        ],
    ),
    Numeric(
        id="p1.toll",
        section="Capacity utilization and the fixed-cost trap",
        prompt="A line can carry [[capacity]] bbl/d, but runs [[percent]]% full. Its fixed costs "
        "are USD [[millions]] million a year, and pumping costs USD [[pumping:.2f]] a barrel. "
        "What toll recovers its costs, in USD per barrel?",
        given={
            "capacity": Vary(600_000, 500_000, 800_000, 50_000),
            "percent": Vary(70, 55, 85, 5),
            "millions": Vary(900, 700, 1100, 50),
            "pumping": Vary(0.8, 0.7, 1.2, 0.05),
        },
        solve=solutions.toll,
        unit="USD/bbl",
        tolerance=0.01,
        hints=[
            "How many barrels are really shipped in a year?",
            "Share the fixed cost among them. Then add what each costs to pump.",
        ],
    ),
    Choice(
        id="p1.laminar_drag_reducer",
        section="Drag-reducing agents",
        prompt="In a cold snap, a heavy oil line falls to $Re$ = 1,200. The operator doubles the "
        "dose of drag reducer. At the same flow, what happens to the pressure drop?",
        options={
            "It falls by about half": "Think about what the polymer acts on.",
            "It falls a little": "Even a small gain needs eddies to calm. Which regime is this?",
            "It does not fall": "The flow is laminar, so there are no eddies for the polymer to "
            "calm. Warming or diluting the oil would help.",
        },
        right="It does not fall",
        hints=["Is the flow laminar or turbulent at this Reynolds number?"],
    ),
    Numeric(
        id="p1.climb",
        section="Terrain and elevation head",
        prompt="Oil of [[density]] kg/m³ loses [[drop:.1f]] MPa to friction between two stations, "
        "and climbs [[climb]] m on the way. By how much does its pressure fall in all, in MPa?",
        given={
            "density": Vary(920, 860, 940, 10),
            "drop": Vary(3.8, 3.8, 4.8, 0.1),
            "climb": Vary(350, 150, 280, 10),
        },
        solve=solutions.total_drop,
        unit="MPa",
        hints=[
            r"The climb costs $\rho g\,\Delta z$ pascals, with $g$ = 9.81 m/s².",
            "Turn that into MPa before you combine it with the friction.",
        ],
    ),
    Numeric(
        id="p1.power",
        section="9",
        prompt="A station takes in [[barrels]] bbl/d at [[inlet:.1f]] MPa, and sends it on at "
        "[[outlet:.1f]] MPa. Its pumps are [[percent]]% efficient. What power do they need, in MW?",
        given={
            "barrels": Vary(500_000, 300_000, 900_000, 25_000),
            "inlet": Vary(0.7, 0.6, 1, 0.1),
            "outlet": Vary(7, 6, 8, 0.5),
            "percent": Vary(82, 74, 86, 1),
        },
        solve=solutions.power,
        unit="MW",
        hints=[
            "Find the flow in m³/s, and the pressure that the pumps *add*, in pascals.",
            "Their product is the power that reaches the oil. The pumps need more than that.",
        ],
    ),
    Numeric(
        id="p1.design",
        section="4",
        prompt="**Design a line.** It must carry [[barrels]] bbl/d of heavy oil (930 kg/m³, "
        "[[viscosity]] cP) for [[length]] km, over ground that rises steadily by [[climb]] m. You "
        "may build [[stations]] stations, each adding 7.5 MPa. The pipe is new steel (0.046 mm). "
        "What is the smallest bore that will do, in mm?",
        given={
            "barrels": Vary(550_000, 450_000, 700_000, 25_000),
            "viscosity": Vary(140, 100, 160, 10),
            "length": Vary(450, 350, 550, 25),
            "climb": Vary(700, 600, 750, 50),
            "stations": OneOf(4, 5),
        },
        solve=solutions.least_bore,
        safe="above",
        unit="mm",
        tolerance=0.01,
        hints=[
            "If you have written `stations_needed`, call it with several bores. By hand, add up "
            "what the stations supply, and take off the lift. Friction may have the rest.",
            r"Guess $f$ = 0.02, and solve $\Delta P = 8 f \rho L Q^2/(\pi^2 D^5)$ for $D$.",
            "Find $Re$ and Swamee-Jain's $f$ in that bore, and solve again until $D$ settles.",
        ],
        meaning="The fifth root forgives a poor guess, so two rounds are enough. You would buy "
        "the next standard size up. With your function, start from `bore = 0.4`, and add 0.001 "
        "while `stations_needed` gives more than [[stations]].",
    ),
]

REASONING = [
    Reasoning(
        "A manager wants to double a full pipeline's throughput by doubling the number of pump "
        "stations. Explain why that will not be enough, estimate what it would achieve, and "
        "suggest a better way.",
        "Twice the stations allow twice the pressure drop per kilometre. The drop grows nearly as "
        r"$Q^2$, so the flow rises by about $\sqrt{2}$, or 40 to 50%, while the power nearly "
        "triples. Doubling the flow takes 3.5 to 4 times the stations. A second or wider pipe does "
        "better, since capacity grows as $D^{5/2}$; drag reducer also helps.",
    ),
    Reasoning(
        "A producer says: “We should always ship on the pipeline with the lowest toll.” Explain "
        "when that is wrong. Does dearer diluent change which corridor is better? Say why.",
        "The netback is the destination's price less transport, so the dearer line wins when the "
        "gap in prices exceeds the gap in transport. The same blend carries the same diluent on "
        "either corridor, so dearer diluent lowers both netbacks equally, and the choice stands.",
    ),
    Reasoning(
        "A line was designed for oil of 12 cP, but will carry dilbit of over 200 cP. Explain what "
        "happens to the Reynolds number, the friction factor and the station spacing. Why does "
        "the pressure drop grow far less than the viscosity?",
        "$Re$ falls in proportion to the viscosity, nearly to the transition. In turbulent flow "
        "viscosity acts only through $f$, which changes slowly with $Re$. So $f$ and the drop "
        "about double, and the spacing about halves. A strong answer warns against counting on "
        "the dip in friction in the transition.",
    ),
]
