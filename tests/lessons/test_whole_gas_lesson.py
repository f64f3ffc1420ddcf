"""The gas project: its notebook against its figures, its prose, and a student's own numbers."""

import textwrap

import lesson_runs
import numpy as np
import pytest

from pipelesson import exercises, units
from pipelesson.exercises._exercise import questions
from pipelesson.explore.session import Session
from pipelesson.inputs import InputError
from pipelesson.physics import compressor, gas
from pipelesson_course.gas_line import chain, cold_day, day, steady


@pytest.fixture(scope="module")
def lesson():
    return lesson_runs.whole("10")


def readout(figure, **values):
    session = Session(figure)
    session.set(values)
    return session.readout


def test_the_chain_obeys_the_packages_equations():
    lengths = chain.without_station(7)
    run = chain.run(chain.capacity(lengths), lengths)
    pipe = {"diameter": 0.886, "length": lengths, "gravity": 0.65, "temperature": 293, "z": 0.75}
    suctions = gas.outlet_pressure(flow=run.flows, inlet_pressure=12.1e6, **pipe)
    stage = {"suction_temperature": 293, "z": 0.75, "heat_capacity_ratio": 1.28, "efficiency": 0.85}
    powers = compressor.power(flow=run.flows, ratio=12.1e6 / suctions, **stage)
    assert run.suctions == pytest.approx(suctions)
    assert run.powers == pytest.approx(powers)
    assert powers[6] == pytest.approx(28e6)
    assert -np.diff([*run.flows, run.delivered]) == pytest.approx(powers / (0.35 * 39e6))


def test_the_notebooks_model_is_the_figures_model(lesson):
    names = lesson.names
    assert not lesson.warnings
    assert names["most"] == pytest.approx(chain.capacity(), rel=1e-4)
    assert names["reduced"] == pytest.approx(chain.capacity(chain.without_station(1)), rel=1e-4)
    found = day.simulate(
        lambda hour: day.city_demand(hour, names["night"], names["peak"]),
        most_supply=names["most_delivered"],
    )
    gates = np.interp(found.hours, names["hours"], names["gates"])
    assert gates == pytest.approx(found.pressures[:, -1], rel=0.002)
    price = readout(steady.station_outage).numbers["AECO"]
    assert price == f"CAD {names['outage'].price:.2f}/GJ"
    designs = [{"looped": 0.25}, {"rated_power": 42e6}, {"doubled": True}, {"maop": 1.11 * 12.1e6}]
    _, capacities, costs = zip(*(steady.upgrade(**design) for design in designs), strict=True)
    assert names["costs"] == pytest.approx(costs)
    assert 1 + np.array(names["gains"]) / 100 == pytest.approx(
        np.array(capacities) / chain.capacity()
    )


def test_the_hand_example_and_the_misses_that_the_prose_quotes(lesson):
    assert "B = 1,790, and the gas arrives at 9.02 MPa" in lesson.text
    assert "Ratio 1.342, power 12.0 MW, fuel 0.88 m³/s" in lesson.text
    assert "16.4 million m³" in lesson.text
    assert lesson.names["misses"].round().tolist() == [-3, 1, -14]
    assert lesson.number("At the higher MAOP, # Bcf/d") == 1.72
    assert lesson.names["nearest"] < 193 < lesson.names["farthest"]
    for station in range(1, 14):
        assert 0.225 < 1 - chain.capacity(chain.without_station(station)) / chain.capacity() < 0.25


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("diameter = 0.886", "diameter = 0.59", "cannot get through one span"),
        ("diameter = 0.886", "diameter = 1.19", "The gate falls to"),
        ("stations = 14", "stations = 1", "AECO is"),
        ("spacing = 193", "spacing = 60", "3 tanks"),
        ("maop = 12.1", "maop = 6.0", "cannot get through one span"),
        ("1.35 * most_delivered", "2.5 * most_delivered", "This demand empties the pipe"),
        (
            "0.80 * most_delivered",
            "1.5 * most_delivered",
            "empties the pipe at the city gate, at hour 0",
        ),
    ],
)
def test_a_students_own_numbers_run_to_the_end(old, new, words):
    run = lesson_runs.run("10", {old: new})
    assert words in run.text
    assert "nan" not in run.text
    assert not run.warnings


@pytest.mark.parametrize("section", ["Is it Alliance?", "4. ", "5. ", "6. ", "7. "])
def test_a_later_section_can_be_cut(section):
    assert not lesson_runs.run("10", without=section).warnings


def test_an_own_line_is_limited_by_its_narrow_climb(lesson):
    suction = lesson.names["suctions"][0]
    pieces = {"diameter": [0.743, 0.59], "length": [90e3, 50e3], "rise": [400, 200]}
    ends = {"inlet_pressure": 9.9e6 + units.atmosphere, "outlet_pressure": suction}
    flow = gas.series_flow(gravity=0.65, temperature=293, z=0.75, **pieces, **ends)
    assert lesson.names["own"] == pytest.approx(flow, rel=2e-4)


def test_an_own_routes_hills_count_in_every_span():
    route = 'b"distance [km],elevation [m],station\\n0,2000,a\\n20,900,b\\n120,1500,\\n220,700,"'
    names = lesson_runs.run("10", {"text.encode()": route}).names
    assert names["suctions"][0] > names["maop"]  # so that station burns nothing
    pieces = {"diameter": 0.886, "length": [100e3, 100e3], "rise": [600, -800]}
    ends = {"inlet_pressure": 12.1e6, "outlet_pressure": names["suctions"][1]}
    flow = gas.series_flow(gravity=0.65, temperature=293, z=0.75, **pieces, **ends)
    assert names["own"] == pytest.approx(flow, rel=1e-3)


def test_the_students_two_programs_find_the_courses_capacity():
    solution = """
        suction = pressure_after(flow, maop, length)
        powers.append(station_power(flow, maop / suction))
        flow = flow - powers[-1] / work_per_fuel
    return powers"""
    search = textwrap.dedent(questions()["gasline.search_function"].code)
    edits = {
        "\n        ...\n    return powers": solution,
        "written = False": f"{search}\nwritten = True",
    }
    run = lesson_runs.run("10", edits | {"diameter = 0.886": "diameter = 1.0"})
    assert run.number("Your model finds # Bcf/d") == run.number("Capacity: # Bcf/d")
    assert exercises.get("gasline.powers_along").check(run.names["powers_along"]).correct
    for name in run.starts:
        assert "Bore is 0.886 m, not your 1 m" in run.ready_made(name).remark


def test_the_students_step_gives_the_courses_day(lesson):
    exercise = exercises.get("gasline.tanks_after")
    assert not exercise.check(lesson.names["tanks_after"]).correct
    assert exercise.check(day.tanks_after).correct
    step = textwrap.dedent(questions()["gasline.tanks_after"].code)
    edits = {"def run_day": f"{step}\ndef run_day", "day.tanks_after": "tanks_after"}
    assert lesson_runs.run("10", edits).names["gates"] == pytest.approx(lesson.names["gates"])
    by_hand = day.tanks_after([10e6, 9.8e6, 9.5e6], 0, 0, 34.5e6, 0.154, 60)[1]
    assert by_hand - 9.8e6 == pytest.approx(-28_000, abs=500)
    assert "34.5 million, and S = 0.154" in lesson.text


@pytest.mark.parametrize(("night", "peak"), [(0.5, 1), (0.2, 0.8), (1, 0.3)])
def test_a_day_of_lower_demand_takes_shorter_steps_and_stays_smooth(lesson, night, peak):
    names = lesson.names
    _, supplies, gates = names["run_day"](night * names["night"], peak * names["peak"])
    assert np.abs(np.diff(gates, 2)).max() < 2e3
    assert np.count_nonzero(np.diff(np.sign(np.diff(supplies).round(3)))) < 12


def test_a_day_that_would_never_end_and_a_spacing_in_km_are_refused(lesson):
    with pytest.raises(InputError, match="Raise the lowest demand"):
        lesson.names["run_day"](night=0, peak=500)
    with pytest.raises(InputError, match="spacing is 193: is that in km"):
        lesson_runs.run("10", {"193 * units.km": "193"})


def test_a_route_of_distance_and_elevation_alone_takes_the_lessons_pipe():
    plain = 'b"distance [km],elevation [m]\\n0,700\\n193,700"'
    run = lesson_runs.run("10", {"text.encode()": plain, "own_power = 15": "own_power = 28"})
    assert run.names["own"] == pytest.approx(run.names["most"])


def test_too_long_a_step_zigzags_as_the_lesson_says(lesson):
    unstable = lesson_runs.run(
        "10", {"run_day(night=night, peak=peak)": "run_day(night, peak, 0.8)"}
    )
    calm, wild = (np.abs(np.diff(run.names["gates"], 2)).max() for run in (lesson, unstable))
    assert calm < 1e3 < 1e6 < wild
    assert "empties the pipe" in unstable.text
    assert "past the limit" in unstable.text


def test_the_two_cheapest_ways_to_the_target_that_the_lesson_quotes():
    for design in ({"doubled": True, "rated_power": 20e6}, {"maop": 13.4e6, "rated_power": 42e6}):
        _, most, cost = steady.upgrade(**design)
        assert most >= 1.9 * units.Bcf_per_day
        assert cost == pytest.approx(840, abs=10)


@pytest.mark.parametrize(
    ("figure", "values", "words"),
    [
        (steady.gas_chain, {"flow": 1.63}, "Station 1 needs more power"),
        (steady.gas_chain, {"out": 7, "flow": 1.3}, "Station 8 needs more power"),
        (steady.gas_chain, {"out": 7}, "cannot get through to station 8"),
        (steady.gas_upgrades, {"rated_power": 56}, "more power adds nothing"),
        (steady.station_outage, {"production": 8.6}, "Below zero"),
        (cold_day.cold_day, {"held_pressure": 10.8}, "below its promised 5 MPa"),
        (cold_day.cold_day, {"peak": 155, "night": 90}, "below its promised 5 MPa"),
        (cold_day.cold_day, {"peak": 190, "night": 95, "hour": 20}, "empties the pipe"),
    ],
)
def test_a_limit_is_a_sentence(figure, values, words):
    assert not readout(figure).note
    assert words in readout(figure, **values).note


def test_the_outage_costs_nothing_when_the_other_pipes_have_room():
    assert readout(steady.station_outage, production=7.68).numbers["AECO"] == "CAD 1.80/GJ"


def test_playing_the_day_solves_it_once():
    cold_day._whole_day.cache_clear()
    session = Session(cold_day.cold_day)
    for hour in (0, 8, 24):
        session.set({"hour": hour})
        assert session.readout.numbers["Time"] == f"{hour:02}:00"
    assert cold_day._whole_day.cache_info().misses == 1


def test_nothing_is_drawn_beyond_a_span_that_the_gas_cannot_cross():
    session = Session(steady.gas_chain)
    session.set({"out": 7})
    (line,) = (mark for mark in session.panels[0]["marks"] if mark.get("label") == "Pressure")
    assert max(line["x"]) == pytest.approx(8 * 193)
