"""Surge. The lines in these questions are invented."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

WHOLE_SPEED = Mistake("used the whole of the first speed, but the oil does not stop")
SPEED_LEFT = Mistake("used the speed that is left, and not the speed that is lost")
RIGID_WALL = Mistake("left out the stretching of the wall", lambda stretch: 0.0)
STRETCH_OUTSIDE = Mistake("divided by the wall's bracket outside the square root")
ONE_WAY = Mistake("timed the wave one way, but it must go there and come back", lambda legs: 1)
OIL_SPEED = Mistake("used the speed of the oil in place of the speed of the wave")
FULL_RATE = Mistake("left out the half: news from the front must travel back", lambda half: 1.0)
NO_JUMP = Mistake("left out Joukowsky's jump, which comes first", lambda jump: 0.0)
FROM_ZERO = Mistake("left out the pressure that the valve had at the start", lambda start: 0.0)
SAME_SIGN = Mistake("added ρav to the backward message, which subtracts it", lambda sign: 1)
NOT_HALVED = Mistake("added the two messages, but did not halve the sum", lambda two: 1)
BOILS_AT_ZERO = Mistake("let the oil boil at zero gauge pressure, and not at its vapour pressure")
VAPOUR_AS_GAUGE = Mistake("set a gauge pressure against the vapour pressure, which is absolute")
FULL_FLOW = Mistake("sent the whole flow to the tank, but less pressure now drives it")
SETTING_DRIVES = Mistake("drove the flow with the setting, and not with the pump's lead over it")


def _joukowsky(work: Work, density: float, wave: float, before: float, after: float) -> float:
    lost = work.slip(SPEED_LEFT, work.slip(WHOLE_SPEED, before - after, before), after)
    work.step(r"The speed lost, $\Delta v$", lost, "m/s")
    return work.step(r"$\Delta P = \rho a\,\Delta v$", density * wave * lost / units.MPa, "MPa")


def _wave_speed(work: Work, modulus: float, density: float, bore: float, wall: float) -> float:
    rigid = work.step(r"In a rigid pipe, $\sqrt{K/\rho}$", (modulus * 1e9 / density) ** 0.5, "m/s")
    stretch = work.slip(RIGID_WALL, modulus * work.slip(mistakes.RADIUS, bore) / (200 * wall))
    bracket = work.step("The wall's bracket, $1 + KD/(Ew)$", 1 + stretch)
    root = work.slip(STRETCH_OUTSIDE, math.sqrt(bracket), bracket)
    return work.step("Divide by its square root", rigid / root, "m/s")


def _echo(work: Work, length: float, wave: float, speed: float) -> float:
    way = work.slip(ONE_WAY, 2) * work.slip(mistakes.LENGTH_IN_KM, length * units.km)
    work.step("There and back", way, "m")
    return work.step("$2L/a$", way / work.slip(OIL_SPEED, wave, speed), "s")


def _packing(work: Work, start: float, speed: float, gradient: float, seconds: float) -> float:
    jump = work.step(r"The jump, $\rho a v$", work.slip(NO_JUMP, 0.9 * speed), "MPa")
    heard = work.step("The news has come from $at/2$", work.slip(FULL_RATE, 0.5) * seconds, "km")
    packed = work.step("Friction used to take, over that length", heard * gradient / 1e3, "MPa")
    total = work.slip(FROM_ZERO, start) + jump + packed
    return work.step("Add both to the pressure at the start", total, "MPa")


def _meeting(work: Work, upstream: float, fast: float, downstream: float, slow: float) -> float:
    forward = work.step(r"From upstream, $F = P + \rho a v$", upstream + 0.9 * fast, "MPa")
    backward = downstream + work.slip(SAME_SIGN, -1) * 0.9 * slow
    work.step(r"From downstream, $B = P - \rho a v$", backward, "MPa")
    return work.step("$P = (F + B)/2$", (forward + backward) / work.slip(NOT_HALVED, 2), "MPa")


def _boiling(work: Work, pressure: float, vapour: float, density: float, wave: float) -> float:
    room = pressure + units.atmosphere / units.kPa - vapour
    room = work.slip(BOILS_AT_ZERO, work.slip(VAPOUR_AS_GAUGE, room, pressure - vapour), pressure)
    work.step("The absolute pressure, less the vapour pressure", room, "kPa")
    return work.step(r"Divide by $\rho a$", room * units.kPa / (density * wave), "m/s")


def _relief(
    work: Work, flow: float, pump: float, friction: float, setting: float, minutes: float
) -> float:
    drive = work.step(
        "Left for friction", work.slip(SETTING_DRIVES, pump - setting, setting), "MPa"
    )
    share = work.slip(FULL_FLOW, (drive / friction) ** work.slip(mistakes.NO_ROOT, 0.5), 1.0)
    relieved = work.step("Friction goes as $Q^2$, so the flow", share * flow, "m³/s")
    return work.step("Multiply by the time in seconds", relieved * minutes * 60, "m³")


EXERCISES = [
    Numeric(
        id="surge.joukowsky",
        section="3.1",
        prompt="A valve snaps part way shut, and slows oil of [[density]] kg/m³ from "
        "[[before:.1f]] m/s to [[after:.1f]] m/s. The wave runs at [[wave:,]] m/s. By how much "
        "does the pressure rise, in MPa?",
        given={
            "density": Vary(870, 840, 930, 10),
            "wave": Vary(1100, 950, 1150, 25),
            "before": Vary(2.2, 1.8, 2.6, 0.1),
            "after": Vary(0.6, 0.4, 0.8, 0.1),
        },
        solve=_joukowsky,
        unit="MPa",
        code="print([[density:.0f]] * [[wave:.0f]] * ([[before]] - [[after]]) / 1e6)",
        hints=[r"$\Delta v$ is the speed that is lost.", "The formula gives pascals."],
    ),
    Numeric(
        id="surge.wave_speed",
        section="3.2",
        prompt="Oil of [[density]] kg/m³ has a bulk modulus of [[modulus:.1f]] GPa. It fills a "
        "bore of [[bore]] mm, in steel ($E$ = 200 GPa) that is [[wall]] mm thick. How fast does a "
        "pressure wave run, in m/s?",
        given={
            "modulus": Vary(1.4, 1.3, 1.9, 0.1),
            "density": Vary(860, 830, 930, 10),
            "pipe": OneOf({"bore": 743, "wall": 9.5}, {"bore": 892, "wall": 11.1}),
        },
        solve=_wave_speed,
        unit="m/s",
        code="""
            from pipelesson.physics import limits

            wave = limits.wave_speed(
                bulk_modulus=[[modulus]] * 1e9,
                density=[[density:.0f]],
                diameter=[[bore:.0f]] / 1000,
                wall=[[wall]] / 1000,
            )
            print(wave)
        """,
        hints=["One GPa is 10⁹ Pa.", "Work out the bracket $1 + KD/(Ew)$ first. It has no unit."],
    ),
    Numeric(
        id="surge.echo",
        section="3.3",
        prompt="Oil moves at [[speed:.1f]] m/s along [[length]] km of pipe, from a tank to a "
        "valve. A wave runs at [[wave:,]] m/s. Any closing that takes less than a certain time "
        "gives the whole of Joukowsky's rise. What is that time, in seconds?",
        given={
            "length": Vary(18, 8, 40, 1),
            "wave": Vary(1100, 950, 1150, 25),
            "speed": Vary(1.5, 1.2, 1.8, 0.1),
        },
        solve=_echo,
        unit="s",
        code="print(2 * [[length]] * 1000 / [[wave:.0f]])",
        hints=["The pressure stays up until a fall comes back from the tank. How far is the trip?"],
    ),
    Numeric(
        id="surge.packing",
        section="3.4",
        prompt="Oil of 900 kg/m³ moves at [[speed:.1f]] m/s along 100 km of pipe, and loses "
        "[[gradient]] kPa in each kilometre. It reaches a valve at [[start:.1f]] MPa, and the "
        "valve slams shut. A wave runs at 1,000 m/s. Estimate the pressure at the valve "
        "[[seconds]] seconds later, in MPa.",
        given={
            "start": Vary(0.5, 0.4, 0.8, 0.1),
            "speed": Vary(1.8, 1.6, 2.2, 0.1),
            "gradient": Vary(50, 40, 60, 5),
            "seconds": Vary(40, 30, 50, 5),
        },
        solve=_packing,
        unit="MPa",
        code="""
            jump = 900 * 1000 * [[speed]]
            packed = [[gradient]] * 1000 * [[seconds]] / 2  # a kPa in a km is a Pa in a metre
            print([[start]] + (jump + packed) / 1e6)
        """,
        hints=[
            "There are three parts: the pressure at the start, the jump, and the packing.",
            "The packing is the friction that there used to be in a length $at/2$.",
        ],
    ),
    Numeric(
        id="surge.meeting",
        section="3.5",
        prompt="A point's upstream neighbour has [[upstream:.1f]] MPa and [[fast:.1f]] m/s. Its "
        "downstream neighbour has [[downstream:.1f]] MPa and [[slow:.1f]] m/s. Take "
        r"$\rho a$ = 0.9 MPa for each m/s, and no friction. What is the pressure at the point one "
        "step later, in MPa?",
        given={
            "upstream": Vary(2.0, 1.5, 2.5, 0.1),
            "fast": Vary(1.8, 1.5, 2.2, 0.1),
            "downstream": Vary(3.4, 3.0, 4.0, 0.1),
            "slow": Vary(0.6, 0.5, 0.9, 0.1),
        },
        solve=_meeting,
        unit="MPa",
        code="print(([[upstream]] + [[downstream]]) / 2 + 0.9 * ([[fast]] - [[slow]]) / 2)",
        hints=["$F$ comes from the upstream neighbour, and $B$ from the downstream one."],
        meaning="That is above the neighbours' mean, since more oil is arriving than is leaving.",
    ),
    Numeric(
        id="surge.boiling",
        section="6",
        prompt="A short loading line, with next to no friction, runs at [[pressure]] kPa gauge. "
        "Its oil has a density of [[density]] kg/m³ and a vapour pressure of [[vapour]] kPa "
        "absolute. A wave runs at [[wave:,]] m/s. What is the greatest speed, in m/s, from which "
        "a valve can stop the oil at once without boiling it when the echo returns?",
        given={
            "pressure": Vary(400, 300, 500, 25),
            "vapour": Vary(60, 40, 70, 5),
            "density": Vary(850, 820, 880, 10),
            "wave": Vary(1100, 1000, 1200, 25),
        },
        solve=_boiling,
        unit="m/s",
        safe="below",
        code="""
            room = ([[pressure]] + 101.325 - [[vapour]]) * 1000
            print(room / ([[density:.0f]] * [[wave:.0f]]))
        """,
        hints=[
            r"After the echo, the pressure is $\rho a v$ *below* its steady value.",
            "Add the atmosphere's 101 kPa to make the line's pressure absolute.",
        ],
        meaning="That is a slow flow, so a short line at low pressure needs a slow valve.",
    ),
    Choice(
        id="surge.weak_end",
        section="7",
        prompt="A pump holds 6 MPa at the inlet of a level line, and never stops. The pipe at the "
        "far end may hold only 4 MPa, and has 1 MPa while the oil flows. How slowly must the "
        "valve there close?",
        options={
            "In more than one echo": "That softens the wave. But what is the pressure once the "
            "oil is at rest?",
            "In about ten echoes": "The wave would be small. But with no flow, what is left to "
            "take the pump's 6 MPa down to 4?",
            "No closing is slow enough": "Oil at rest has no friction, so the pump's whole 6 MPa "
            "reaches the far end. The pump must stop, or the oil must be let out.",
        },
        right="No closing is slow enough",
        hints=["Think of the line an hour after the valve has shut."],
    ),
    Numeric(
        id="surge.relief",
        section="7",
        prompt="A pump holds [[pump:.1f]] MPa, and sends [[flow:.2f]] m³/s along a level line, "
        "where friction takes [[friction:.1f]] MPa. The valve at the end shuts, and a relief "
        "valve beside it holds [[setting:.1f]] MPa. Suppose that the new steady flow starts at "
        "once, with the same $f$. How many m³ reach the relief tank in the [[minutes]] minutes "
        "that it takes to stop the pump?",
        given={
            "flow": Vary(0.6, 0.4, 0.9, 0.05),
            "pump": Vary(7.0, 6.6, 7.2, 0.2),
            "friction": Vary(6.0, 5.8, 6.2, 0.2),
            "setting": Vary(4.5, 4.2, 4.8, 0.1),
            "minutes": Vary(5, 3, 10, 1),
        },
        solve=_relief,
        unit="m³",
        safe="above",
        code="""
            resistance = [[friction]] / [[flow]] ** 2
            flow = np.sqrt(([[pump]] - [[setting]]) / resistance)
            print(flow * [[minutes]] * 60)
        """,
        hints=[
            "Friction now takes the difference between the pump's pressure and the setting.",
            "Friction goes as the square of the flow, so the flow goes as its square root.",
        ],
    ),
]

REASONING = [
    Reasoning(
        "A designer adds Joukowsky's rise to the steady pressure at the valve of a long oil line, "
        "and calls that the peak. Explain what is missing. In what kind of line would it be right?",
        "Behind the wave the oil still creeps toward the valve, since the pressure upstream is "
        "higher. So the line packs, and the valve regains most of what friction used to take. The "
        "estimate is good in a short line, where friction is small beside Joukowsky's rise.",
    ),
    Reasoning(
        "An operator doubles the closing time of a wide-open valve at the end of a long line, and "
        "the peak hardly changes. Explain why, and suggest two things that would lower it.",
        "The open valve takes a small share of the pressure, so friction sets the flow until the "
        "valve is nearly shut, and the real stop is still quick. With the pump running, the line "
        "also ends at the pump's pressure. Any two of: stop the pump first, fit a relief valve, "
        "close quickly at first and slowly at the end, or run at a lower pressure.",
    ),
]
