"""A whole gas line. The lines and prices in these questions are invented."""

from pipelesson.exercises.kinds import Choice, Numeric, OneOf, Vary
from pipelesson_course import bisection
from pipelesson_course.banks import Reasoning
from pipelesson_course.gas_line import chain, solutions
from pipelesson_course.judging import Function, Graph

EXERCISES = [
    Numeric(
        id="gasline.fuel",
        section="2",
        prompt="A compressor needs [[power]] MW. Its turbine is [[percent]]% efficient, and a "
        "standard m³ of its gas gives [[heat]] MJ of heat. How much gas does it burn in a day, in "
        "standard m³?",
        given={
            "power": Vary(24, 12, 34, 1),
            "percent": Vary(37, 33, 40, 1),
            "heat": Vary(38, 35, 41, 1),
        },
        solve=solutions.fuel,
        unit="m³",
        same_in="m³/d",
        hints=[
            "The turbine needs more heat than it gives work. How many MW of heat?",
            "A megawatt is a megajoule each second, and a day has 86,400 seconds.",
        ],
    ),
    Function(
        id="gasline.left_after",
        section="3",
        name="left_after",
        prompt="Write `left_after(flow, powers, work_per_fuel)`. It returns a list of the flows "
        "that leave the stations, given the flow that enters the line [m³/s], each station's power "
        "[W], and the work from one m³ of fuel [J].",
        cases=[
            {"flow": 100, "powers": [14e6, 28e6], "work_per_fuel": 14e6},
            {"flow": 530, "powers": [28e6, 27e6, 34e6, 23e6], "work_per_fuel": 13.65e6},
            {"flow": 60, "powers": [9e6, 0, 6e6], "work_per_fuel": 10e6},
        ],
        solve=solutions.left_after,
        tolerance=0.0005,
        code="""
            def left_after(flow, powers, work_per_fuel):
                flows = []
                for power in powers:
                    flow = flow - power / work_per_fuel
                    flows.append(flow)
                return flows
        """,
        hints=["Step 4 gives one station's fuel. Take it from the flow that reached that station."],
    ),
    Function(
        id="gasline.powers_along",
        section="Write the chain",
        name="powers_along",
        prompt="Write `powers_along(flow, lengths, maop)`. The gas enters at `maop`, and each of "
        "`lengths` is a span that ends at a station. Return a list of the stations' powers, in W. "
        "Use `pressure_after`, `station_power` and `work_per_fuel` from section 2.",
        cases=[
            {"flow": 434.3, "lengths": [193e3, 193e3, 193e3], "maop": 12.1e6},
            {"flow": 400, "lengths": [100e3, 250e3, 150e3, 200e3], "maop": 11e6},
            {"flow": 520, "lengths": [193e3] * 14, "maop": 12.1e6},
        ],
        solve=solutions.powers_along,
        tolerance=0.002,
        assumes={
            "resistance": 6.570
            * chain.GRAVITY
            * chain.Z
            * chain.TEMPERATURE
            / chain.DIAMETER ** (16 / 3),
            "z": chain.Z,
            "temperature": chain.TEMPERATURE,
            "k": chain.HEAT_CAPACITY_RATIO,
            "efficiency": chain.EFFICIENCY,
            "work_per_fuel": chain.WORK_PER_FUEL,
        },
        code="""
            def powers_along(flow, lengths, maop):
                powers = []
                for length in lengths:
                    # pressure_after(flow, maop, length), with section 2's numbers filled in
                    suction = np.sqrt(maop**2 - 1789.6 * length * flow**2)
                    # station_power(flow, maop / suction), likewise
                    power = flow * 351.64 * 258.53 * 4.5714 * ((maop / suction) ** 0.21875 - 1)
                    powers.append(power)
                    flow = flow - power / 13.65e6  # work_per_fuel
                return powers
        """,
        hints=[
            "Every span starts at `maop`. Find its suction, then the power at `maop / suction`.",
            "Before the next span, take `power / work_per_fuel` off the flow.",
        ],
    ),
    bisection.exercise(id="gasline.search_function", section="Capacity"),
    Function(
        id="gasline.equivalent_length",
        section="Pipes in series",
        name="equivalent_length",
        prompt="Write `equivalent_length(lengths, diameters, diameter)`. The two lists describe "
        "pieces in series. It returns the length of one pipe, of bore `diameter`, that uses up as "
        "much $P^2$ by Weymouth. Everything is in metres.",
        cases=[
            {"lengths": [90e3, 10e3], "diameters": [0.8, 0.6], "diameter": 0.8},
            {"lengths": [338e3], "diameters": [1.034], "diameter": 0.886},
            {"lengths": [20e3, 50e3, 5e3], "diameters": [0.59, 0.74, 0.39], "diameter": 0.59},
        ],
        solve=solutions.equivalent_length,
        code="""
            def equivalent_length(lengths, diameters, diameter):
                total = 0
                for length, bore in zip(lengths, diameters, strict=True):
                    total = total + length * (diameter / bore) ** (16 / 3)
                return total
        """,
        hints=[
            "A narrow piece must come out longer than it is. Which bore goes on top?",
            "The power needs its own brackets: `** (16 / 3)`.",
        ],
    ),
    Numeric(
        id="gasline.loop",
        section="Loops",
        prompt="A span of [[length]] km must carry [[percent]]% more gas between the same two "
        "pressures. By Weymouth, what is the shortest loop of the same bore that will do, in km?",
        given={"length": Vary(160, 100, 200, 5), "percent": Vary(15, 8, 24, 1)},
        solve=solutions.loop_length,
        unit="km",
        safe="above",
        hints=[
            "$L_{eq} Q^2$ must stay the same. By what factor must $L_{eq}$ shrink?",
            r"Set that factor equal to $1 - 0.75\,x$, and solve for $x$.",
        ],
    ),
    Graph(
        id="gasline.plot_loop",
        section="Loops",
        name="plot_loop",
        prompt="Write `plot_loop(axes, capacity)`. A span carries `capacity` Bcf/d with no loop. "
        "Plot what it carries between the same pressures, in Bcf/d, against the share that has a "
        "loop of the same bore, from 0 to 100%. Label both axes.",
        cases=[{"capacity": 1.6}, {"capacity": 0.5}, {"capacity": 2.4}],
        span=(0, 100),
        solve=solutions.looped_capacity,
        code="""
            def plot_loop(axes, capacity):
                percent = np.linspace(0, 100, 50)
                axes.plot(percent, capacity / np.sqrt(1 - 0.75 * percent / 100))
                axes.set(xlabel="Share looped [%]", ylabel="Capacity [Bcf/d]")
        """,
        hints=[r"Flow goes as $1/\sqrt{L_{eq}}$. The curve should end at twice its start."],
    ),
    Choice(
        id="gasline.half_uprated",
        section="The choice",
        prompt="Raising the MAOP of a whole line by 11% adds about 9% to its capacity. Suppose "
        "that only the downstream half is raised. How much more gas can enter the line?",
        options={
            "About 9% more": "The upstream half is as it was. Can more gas get through it?",
            "About half of that": "Spans in a chain do not share the flow. Each carries all of it.",
            "Next to none": "The upstream half still sets the limit. The gain is in fuel, which "
            "is just what Alliance expected of its US half in 2006.",
        },
        right="Next to none",
        hints=["Which station was the first to run out of power?"],
    ),
    Numeric(
        id="gasline.linepack",
        section="5",
        prompt="A pipe of 743 mm bore and [[length]] km holds gas at 278 K, with $Z$ = 0.85. Its "
        "mean pressure is [[high:.1f]] MPa, and may fall to [[low:.1f]] MPa. It is fed [[supply]] "
        "standard m³/s, while a city takes [[demand]]. For how many hours can that go on?",
        given={
            "length": Vary(140, 100, 200, 10),
            "high": Vary(7.8, 7.4, 8.4, 0.2),
            "low": Vary(6.0, 5.6, 6.4, 0.2),
            "supply": Vary(200, 180, 210, 5),
            "demand": Vary(270, 250, 300, 10),
        },
        solve=solutions.hours_of_linepack,
        unit="h",
        safe="below",
        hints=[
            "Find the linepack at each mean pressure. Only the difference can be used.",
            "The pipe makes up only what the supply does not.",
        ],
    ),
    Function(
        id="gasline.linepack_by_hour",
        section="A row of tanks",
        name="linepack_by_hour",
        prompt="Write `linepack_by_hour(start, supply, demands)`. A pipe holds `start` standard "
        "m³ and is fed a steady `supply`. `demands` has one flow for each hour. Flows are in "
        "standard m³/s. Return a list of the linepack at the end of each hour.",
        cases=[
            {"start": 1e6, "supply": 100, "demands": [100, 150, 50]},
            {"start": 16e6, "supply": 500, "demands": [400, 560, 680, 610, 470]},
            {"start": 2e5, "supply": 0, "demands": [10, 20]},
        ],
        solve=solutions.linepack_by_hour,
        code="""
            def linepack_by_hour(start, supply, demands):
                levels = []
                level = start
                for demand in demands:
                    level = level + (supply - demand) * 3600
                    levels.append(level)
                return levels
        """,
        hints=["The pipe gains supply less demand each second, for the 3,600 seconds of an hour."],
    ),
    Function(
        id="gasline.tanks_after",
        section="A row of tanks",
        name="tanks_after",
        prompt="Write `tanks_after(pressures, supply, demand, link, holds, step)`. `pressures` "
        "lists the tanks from the station to the city. `supply` enters the first, and `demand` "
        r"leaves the last. `link` is $B\,\Delta x$, `holds` is $S$, and `step` is $\Delta t$. "
        "Return a list of the pressures one step later. Gas may flow either way between tanks.",
        cases=[
            {"pressures": [13, 5, 4], "supply": 10, "demand": 4, "link": 1, "holds": 8, "step": 2},
            {"pressures": [5, 13, 12], "supply": 1, "demand": 3, "link": 4, "holds": 5, "step": 1},
            {
                "pressures": [10e6, 9.8e6, 9.5e6, 9.3e6],
                "supply": 400,
                "demand": 550,
                "link": 34.5e6,
                "holds": 0.154,
                "step": 60,
            },
        ],
        solve=solutions.tanks_after,
        tolerance=0.0001,  # one step changes a pressure only a little
        code="""
            def tanks_after(pressures, supply, demand, link, holds, step):
                flows = [supply]
                for tank in range(len(pressures) - 1):
                    fall = pressures[tank] ** 2 - pressures[tank + 1] ** 2
                    flows.append(np.sign(fall) * np.sqrt(abs(fall) / link))
                flows.append(demand)
                new_pressures = []
                for tank in range(len(pressures)):
                    gain = flows[tank] - flows[tank + 1]
                    new_pressures.append(pressures[tank] + gain * step / holds)
                return new_pressures
        """,
        hints=[
            "Use a loop for each rule. In the first, `for tank in range(len(pressures) - 1):` "
            "pairs `pressures[tank]` with `pressures[tank + 1]`.",
            "There is one more flow than there are tanks. `flows[tank]` enters a tank, and "
            "`flows[tank + 1]` leaves it.",
        ],
    ),
    Numeric(
        id="gasline.price",
        section="6",
        prompt="An outage takes away [[lost:.2f]] Bcf/d of pipe. The other pipes had [[spare:.2f]] "
        "Bcf/d to spare, and storage can take [[storage:.2f]]. Producers shut in [[rate]] Bcf/d "
        "for each dollar that the price falls below CAD [[start:.2f]] per GJ. At what price does "
        "the market clear, in CAD/GJ?",
        given={
            "lost": Vary(0.6, 0.55, 0.7, 0.05),
            "spare": Vary(0.1, 0.06, 0.12, 0.02),
            "storage": Vary(0.25, 0.2, 0.3, 0.05),
            "start": Vary(1.5, 1.4, 1.8, 0.1),
            "rate": OneOf(0.5, 0.6),
        },
        solve=solutions.price,
        unit="CAD/GJ",
        margin=0.015,
        hints=[
            "Fill the spare pipe and the storage first. How much gas is left?",
            "How many dollars must the price fall to shut that much in?",
        ],
    ),
    Numeric(
        id="gasline.capacity",
        section="Capacity",
        prompt="**A line on its worst day.** Its bore is [[bore]] mm, and its stations are "
        "[[length]] km apart. Each has [[power]] MW, is 85% efficient and must deliver "
        "[[maop:.1f]] MPa (absolute). The gas has $G$ = 0.65, $Z$ = 0.75 and $k$ = 1.28, at 293 K. "
        "One station stops. What is the most that can reach the next one, in standard m³/s?",
        given={
            "bore": OneOf(743, 692, 794),
            "length": Vary(130, 110, 160, 10),
            "power": Vary(12, 9, 14, 1),
            "maop": Vary(10, 9.5, 11, 0.5),
        },
        solve=solutions.outage_capacity,
        unit="m³/s",
        tolerance=0.01,
        safe="below",
        hints=[
            "For a trial flow, find the suction after two spans, then the ratio and the power.",
            "Raise the flow until that power is the station's, or let bisection do it.",
        ],
        code="""
            resistance = 6.570 * 0.65 * 0.75 * 293 / ([[bore]] / 1000) ** (16 / 3)
            maop, length = [[maop]] * 1e6, 2 * [[length]] * 1000
            low, high = 0, maop / np.sqrt(resistance * length)
            for _ in range(30):
                flow = (low + high) / 2
                ratio = maop / np.sqrt(maop**2 - resistance * length * flow**2)
                power = flow * 351.6 * 0.75 * 293 / 0.85 * (ratio**0.21875 - 1) / 0.21875
                if power <= [[power]] * 1e6:
                    low = flow
                else:
                    high = flow
            print(f"{low:.1f} m³/s")
        """,
    ),
]

REASONING = [
    Reasoning(
        "One of a gas line's 14 compressor stations stops, and the line loses about a quarter of "
        "its capacity. Explain why the loss is neither one part in 14 nor one half.",
        "Spans are in series, so the worst one limits them all: the healthy spans cannot make up "
        "for it. That span is now twice as long, but flow goes as one over the root of the length, "
        "which costs 29% between the same pressures. With less gas to compress, the next station "
        "can manage a higher ratio, which wins a little back.",
    ),
    Reasoning(
        "For two hours a city takes more gas than its pipeline could ever carry steadily, and "
        "nobody runs short. Explain how. Why would this not work for a week, or for an oil line?",
        "The pipe gives up linepack: its pressure falls, and the gas near the city expands and "
        "leaves faster than gas enters. It is refilled when demand is low. The store is a few "
        "hours of flow, so the day's mean demand must still be within the supply. Oil hardly "
        "compresses, so an oil line stores next to nothing and needs tanks.",
    ),
]
