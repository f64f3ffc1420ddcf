"""The oil project's notebook: its model, its numbers, a student's line and its exercises."""

import math
import re
import textwrap
from unittest.mock import Mock

import lesson_runs
import numpy as np
import pandas as pd
import pytest
from fluids.friction import Churchill_1977
from places import SHARED
from scipy.optimize import brentq, linprog

from pipelesson import exercises, units
from pipelesson.articles import oil_line
from pipelesson.exercises._exercise import questions
from pipelesson.inputs import InputError
from pipelesson.physics import pipeline
from pipelesson_course.oil_line.prices import PRICES, TOLLS

OWN = b"""distance [km],elevation [m],bore [mm],MAOP [MPa],station
0,640,590,8.5,Start
80,900,,,Foothills
150,1100,743,7.0,
240,500,,,Terminal
"""


@pytest.fixture(scope="module")
def lesson():
    return lesson_runs.whole("09")


def test_line_67_needs_the_stations_that_the_text_says(lesson):
    assert lesson.table("Stations")["Stations"] == [3.5, 7.3, 8.2]
    assert lesson.warnings == []


def test_the_students_two_programs_find_the_packages_capacity(lesson):
    names = dict(lesson.names)
    for id in ("walk_function", "search_function"):
        exec(textwrap.dedent(questions()[f"oil_line.{id}"].code), names)
    (cell,) = (source for _, source in lesson_runs.code_cells("09") if "written =" in source)
    exec(cell.replace("written = False", "written = True"), names)
    found = names["greatest"](names["fits"], 0, 5)
    assert found == pytest.approx(names["all_heavy"].flow, rel=1e-6)
    assert found == pytest.approx(0.474, rel=0.005)  # by hand


@pytest.mark.parametrize("id", ["walk_function", "search_function", "price_function"])
def test_a_step_is_left_for_the_student(lesson, id):
    exercise = exercises.get(f"oil_line.{id}")
    assert not exercise.check(lesson.names[exercise.name]).correct


def test_the_notebook_and_the_explorers_agree(lesson):
    names = lesson.names
    assert (tuple(names["prices"]), tuple(names["tolls"])) == (PRICES, TOLLS)
    assert (names["station_power"], names["heavy_share"]) == (
        oil_line.STATION_POWER,
        oil_line.HEAVY_SHARE,
    )
    assert names["kelvin"] - units.zero_celsius == pytest.approx(13.2, abs=0.05)
    assert lesson.ready_made("oil_temperature").readout.numbers["Arrives at"] == "13.2 °C"
    assert lesson.ready_made("oil_batches").readout.numbers["Average flow"] == "285,000 bbl/d"


def test_the_market_gets_the_flow_of_the_batches(lesson):
    assert lesson.number("Our line carries # thousand") == round(lesson.names["average"]) == 285
    assert sum(lesson.names["capacities"][:3]) == pytest.approx(3_950_000)
    assert lesson.number("Alberta gets USD #,") == 14


def test_the_record_is_missed_by_what_the_text_says(lesson):
    assert lesson.table("Miss [%]")["Miss [%]"] == [-3, -1, -1, 0, -2, 0, -5, -13]
    carried = lesson.names["carried"]
    assert np.abs(314 / carried - 1).max() < 0.1
    assert carried[-1] > lesson.number("446 becomes # thousand") == 326


@pytest.mark.skipif(not SHARED.is_dir(), reason="the public data files are not here")
def test_the_shares_of_heavy_crude_are_the_regulators(lesson):
    rows = pd.read_csv(SHARED / "data/cer/trans-mountain.csv").query("2016 <= Year <= 2023")
    oils = rows.groupby(["Year", "Product"])["Throughput (1000 m3/d)"].sum().unstack()
    shares = oils["domestic heavy"] / oils.sum(axis=1)
    assert lesson.names["shares"] == pytest.approx(shares.to_numpy(), abs=0.0006)


def test_the_line_at_rest_needs_a_valve_on_the_last_descent(lesson):
    at_rest, stations = lesson.names["pressure_at_rest"], oil_line.LINE["stations"]
    ratings = oil_line.LINE["max_pressure"].repeat(2)
    assert at_rest(stations).max() == pytest.approx(924.1 * 9.80665 * 1220)
    safe = [km for km in range(0, 1150, 10) if all(at_rest([*stations, km * 1e3]) <= ratings)]
    assert safe == [990, 1000]


def test_the_pumps_run_where_the_hand_calculation_says(lesson, capsys):
    lesson.names["draw_pumps"](Mock())
    assert re.findall(r"\d\.\d+", capsys.readouterr().out) == ["0.24", "0.47", "0.26"]


@pytest.mark.parametrize("section", ["2. ", "4. ", "7. "])
def test_a_section_can_be_cut(section):
    assert not lesson_runs.run("09", without=section).warnings


def on(route):
    return lesson_runs.run("09", {"oil_line.ROUTE_FILE": repr(route)})


@pytest.mark.parametrize(
    ("route", "spans"),
    [
        (OWN, 3),
        (OWN.replace(b"Start", b""), 3),
        (OWN.replace(b"590", b"390").replace(b"743", b"440"), 3),  # about 100,000 bbl/d
        (b"distance [km],elevation [m],bore [mm],MAOP [MPa]\n20,640,590,8.5\n95,700,,", 2),
        (b"distance [km],elevation [m],bore [mm],MAOP [MPa],station\n0,9,1190,9,\n2000,0,,,", 2),
    ],
)
def test_a_students_own_line_makes_sense_to_the_end(route, spans):
    run = on(route)
    names = run.names
    assert not run.warnings
    assert names["before"].price == pytest.approx(14)
    assert names["new_capacity"] > names["ours"]
    assert 14 < names["after"].price <= 44
    assert names["cost"] == 45 + 20 * spans
    shown = {name: run.ready_made(name) for name in run.starts}
    assert not any(session.error for session in shown.values())
    assert (
        shown["oil_batches"].readout.numbers["Average flow"]
        == f"{round(names['ours'], -3):,.0f} bbl/d"
    )
    assert shown["oil_market"].readout.numbers["Alberta's price"] == "USD 14.00"
    assert shown["oil_decision"].readout.numbers["Discount"].startswith("USD 43.00")


def test_the_new_station_goes_to_the_span_that_is_short_of_power():
    rows = b"0,600,1190,7,A\n90,650,,,B\n200,500,,,C\n310,700,1040,,D\n420,400,,,E\n600,250,,,"
    names = on(OWN.splitlines(keepends=True)[0] + rows).names
    weakest = names["batched"].starts[names["cycle"].span_flows.min(axis=0).argmin()]
    assert names["tightest"].span[0] == weakest != names["all_heavy"].span[0]


def test_a_route_that_cannot_work_says_why(lesson, capsys):
    with pytest.raises(InputError, match="max_pressure is missing"):
        on(b"distance [km],elevation [m],bore [mm]\n0,640,590\n95,700,")
    lesson.names["report"](OWN)
    assert "The limit is the next station, at km 80.0" in capsys.readouterr().out
    with pytest.raises(InputError, match="No flow can cross the high ground at 150"):
        lesson.names["report"](OWN.replace(b"1100", b"2100"))


def split(flow, old, new):
    pipes = pipeline.parallel(
        flow=flow * units.bbl_per_day,
        diameter=[old / 1000, new / 1000],
        length=1000,
        density=900,
        viscosity=0.01,
        roughness=0,
        friction=lambda reynolds, relative_roughness: 0.02 + 0 * reynolds,
    )
    return pipes.flows[1] / units.bbl_per_day


def over_the_pass(rating, length, climb):
    def spare(flow):
        speed = flow * 0.158987 / 86400 / (math.pi * 0.09)
        return rating * 1e6 - 920 * (9.80665 * climb + 0.04 * length * 1e3 / 1.2 * speed**2) - 5e5

    return brentq(spare, 0, 1e7)


def warmth(flow, gradient, transfer, ground):
    far_along = pipeline.temperature(
        distance=1e8,
        flow=flow,
        diameter=0.6,
        density=930,
        specific_heat=1900,
        heat_transfer=transfer,
        inlet_temperature=300,
        ground_temperature=ground + 273.15,
        gradient=gradient,
    )
    return far_along - 273.15


def rent(coast, toll, gulf, rail):
    plan = linprog([toll - coast, rail - gulf], A_eq=[[1, 1]], b_eq=[2], bounds=[(0, 1), (0, 9)])
    return -plan.upper.marginals[0]


def emissions(pressure, efficiency, grid):
    kilowatts_for_a_barrel_an_hour = 0.158987 / 3600 * pressure * 1e3 / (efficiency / 100)
    return kilowatts_for_a_barrel_an_hour * grid / 1000


def loop(barrels, length, climb, rating):
    def gradient(flow):
        speed = flow * 0.158987 / 86400 / (math.pi * 0.297**2)
        return Churchill_1977(900 * speed * 0.594 / 0.08, 46e-6 / 0.594) / 0.594 * 450 * speed**2

    def arrives(km):
        friction = 1e3 * (km * gradient(barrels / 2) + (length - km) * gradient(barrels))
        return rating * 1e6 - friction - 900 * 9.80665 * climb - 5e5

    return brentq(arrives, 0, length)


CHECKS = {
    "split": split,
    "pass": over_the_pass,
    "warmth": warmth,
    "rent": rent,
    "emissions": emissions,
    "loop": loop,
}


@pytest.mark.parametrize("name", CHECKS)
def test_an_exercises_answer_agrees_with_another_calculation(name):
    for seed in [None, *range(8)]:
        exercise = exercises.get(f"oil_line.{name}", seed)
        assert exercise.answer == pytest.approx(CHECKS[name](**exercise.given), rel=1e-4)


def test_the_briefs_key(lesson):
    improved, clear = lesson.names["improved"], lesson.names["clear"]
    text = lesson_runs.rebuild.pair("09_whole_oil_line")[1].read_text("utf-8")
    plans = [([950e3, 850e3], [], 8), ([], [], 12), ([], [(920e3, 960e3), (840e3, 860e3)], 0)]
    for plan in plans:
        flow, cost = improved(*plan)
        assert (
            f"| {cost:.0f} | {round(flow, -3):,.0f} | {57 - clear(4.3e6, flow).price:.1f} |" in text
        )
        assert clear(4.1e6, flow).price == 34
    first, second = (round(improved(*plan, 0.1)[0], -3) for plan in plans[:2])
    assert f"keeps {first:,.0f} bbl/d, and the second falls to {second:,.0f}" in text
