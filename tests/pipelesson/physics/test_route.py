"""Station placement and the grade line, on hand-worked profiles and against brute force."""

import sys

import numpy as np
import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity

from pipelesson import units
from pipelesson.inputs import InputError
from pipelesson.physics import liquid, route

# A metre of this liquid weighs 10 kPa, and friction takes 5 m of head in each km.
LIQUID = {"gradient": 50.0, "density": 1e4 / units.standard_gravity}
LIMITS = {"max_pressure": 8e6, "min_pressure": 0.5e6}
BUDGET = 7.5e6
ENDS = {"outlet_pressure": 0.5e6, "vapour_pressure": units.atmosphere}  # it boils at 0 gauge
seeded = sweeps.seeded(300)


def ground(km, metres):
    return {"distance": np.array(km) * 1e3, "elevation": np.array(metres, float), **LIQUID}


def place(km, metres, **options):
    return route.place_stations(**ground(km, metres) | LIMITS | options)


def spent_at(line, distance):
    climb = np.interp(distance, line["distance"], line["elevation"]) - line["elevation"][0]
    return line["gradient"] * (distance - line["distance"][0]) + 1e4 * climb


@st.composite
def profiles(draw):
    # Round numbers make ties: a summit exactly on a limit, or a slope that just offsets friction.
    height = st.floats(0, 3000) | st.integers(0, 12).map(lambda n: 250.0 * n)
    gap = st.floats(0.01, 200) | st.sampled_from([50.0, 150.0])
    points = draw(st.lists(st.tuples(gap, height), min_size=2, max_size=14))
    gaps, metres = zip(*points, strict=True)
    gradient = draw(st.sampled_from([0.0, 50.0]) | st.floats(1, 200))
    return ground(np.cumsum(gaps), metres) | {"gradient": gradient}


def test_head_is_pressure_over_weight():
    assert liquid.head(pressure=[0, 50, 8e6], density=LIQUID["density"]) == pytest.approx(
        [0, 0.005, 800]
    )


def test_sawtooth_on_a_hill():
    teeth = route.sawtooth(**ground([0, 100, 120], [0, 1000, 0]), **LIMITS)
    assert teeth.stations == pytest.approx([0, 50e3])  # the second arrives exactly on the limit
    assert teeth.distance == pytest.approx([0, 50e3, 50e3, 100e3, 120e3])
    assert teeth.pressure == pytest.approx([8e6, 0.5e6, 8e6, 0.5e6, 9.5e6])


def test_two_points_on_level_ground():
    found = place([0, 400], [0, 0])
    assert found.pumps == pytest.approx([0, 150e3, 300e3])
    assert found.boosts == pytest.approx([7.5e6, 7.5e6, 5e6])
    assert found.pressure[-1] == pytest.approx(0.5e6)
    assert found.valves.size == 0


@pytest.mark.parametrize("gradient", [50, 50 * (1 + 1e-13), 50 * (1 - 1e-13)])
def test_an_exact_fit_adds_no_station_at_the_end(gradient):
    line = ground([0, 300], [0, 0]) | {"gradient": gradient}
    assert route.place_stations(**line, **LIMITS).pumps.size == 2
    assert route.sawtooth(**line, **LIMITS).stations.size == 2


def test_a_summit_at_the_start_needs_no_pump():
    found = place([0, 20], [600, 0])
    assert found.pumps.size == found.valves.size == 0
    assert found.pressure == pytest.approx([0.5e6, 5.5e6])


def test_a_summit_at_the_end_is_reached_on_the_lower_limit():
    found = place([0, 90, 100], [0, 0, 1000])
    assert found.pumps == pytest.approx([0, 90e3 + 3e6 / 1050])
    assert found.pressure[-1] == pytest.approx(0.5e6)


def test_a_pump_is_turned_down_before_a_valley():
    valley = [0, 10, 20, 200], [600, 0, 600, 600]
    assert route.sawtooth(**ground(*valley), **LIMITS).pressure.max() == pytest.approx(13.5e6)
    found = place(*valley, allow_valves=False)
    assert found.pressure[:2] == pytest.approx([2.5e6, 8e6])
    assert found.pumps[1] == pytest.approx(40e3)  # 1.5 MPa is left on the far rim


def test_a_steep_valley_gets_valves_down_and_pumps_up():
    found = place([0, 10, 20], [2050, 0, 1950])
    assert found.valves == pytest.approx([3750, 7500])
    assert found.pumps == pytest.approx([13_750, 17_500])


def test_no_feasible_placement_is_a_sentence():
    with pytest.raises(InputError, match=r"No placement of pumps alone works.* at 13\.8 km"):
        place([0, 10, 20], [2050, 2050, 0], allow_valves=False)


def test_a_level_line_at_rest_needs_nothing():
    found = place([-5, 10], [3, 3], gradient=0)
    assert found.pumps.size == 0
    assert found.pressure == pytest.approx([0.5e6, 0.5e6])


@seeded
@given(profiles())
def test_placement_keeps_the_limits_and_the_energy_balance(line):
    found = route.place_stations(**line, **LIMITS)
    assert found.pressure.min() == pytest.approx(0.5e6, abs=0.1)
    assert found.pressure.max() <= 8e6 + 0.1
    assert np.all(np.diff(found.distance) >= 0)
    assert np.isin(line["distance"], found.distance).all()
    # Pressure plus what has been spent changes only at a station, by what that station does.
    steps = np.diff(found.pressure + spent_at(line, found.distance), prepend=0.5e6)
    assert found.distance[steps > 1] == pytest.approx(found.pumps[found.boosts > 1])
    assert steps[steps > 1] == pytest.approx(found.boosts[found.boosts > 1], abs=0.1)
    assert np.isin(found.distance[steps < -1], found.valves).all()


@seeded
@given(profiles())
def test_valves_appear_only_where_pumps_cannot_work(line):
    spent = spent_at(line, line["distance"])
    worst_descent = max(high - low for i, high in enumerate(spent) for low in spent[i:])
    assert (route.place_stations(**line, **LIMITS).valves.size > 0) == (
        worst_descent > BUDGET * (1 + 1e-9)
    )


@pytest.mark.parametrize("seed", range(20))
def test_no_search_over_sites_finds_fewer_stations(seed):
    draw = np.random.default_rng(seed)
    line = ground(np.linspace(0, 300, 7), draw.uniform(0, 2000, 7))
    spent = spent_at(line, np.linspace(0, 300e3, 1201))
    fewest = np.zeros(spent.size)  # stretches needed to reach each site
    for end in range(1, spent.size):
        back = spent[end::-1]
        fits = np.maximum.accumulate(back) - np.minimum.accumulate(back) <= BUDGET
        fewest[end] = 1 + fewest[end::-1][fits][1:].min()
    found = route.place_stations(**line, **LIMITS)
    stretches = 1 + np.count_nonzero(found.pumps) + found.valves.size
    assert fewest[-1] - 1 <= stretches <= fewest[-1]  # the grid of sites can cost one more


@seeded
@given(profiles())
def test_sawtooth_never_falls_below_the_lower_limit(line):
    teeth = route.sawtooth(**line, **LIMITS)
    assert teeth.pressure.min() >= 0.5e6 - 0.1
    supplied = (teeth.pressure + spent_at(line, teeth.distance) - 8e6) / BUDGET
    assert supplied == pytest.approx(supplied.round(), abs=1e-6)
    assert supplied[-1] == pytest.approx(teeth.stations.size - 1, abs=1e-6)


def lines_run(function, **arguments):
    count = 0

    def trace(frame, event, _):
        nonlocal count
        count += 1
        return trace if frame.f_code.co_filename == route.__file__ else None

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        return function(**arguments), count
    finally:
        sys.settrace(previous)


def test_a_finer_survey_gives_the_same_stations_for_little_more_work():
    km, metres = [0, 100, 130, 200, 260, 400], [0, 1900, 100, 1500, 0, 300]
    coarse, work = place(km, metres), []
    for points in (4001, 40_001):
        fine = np.linspace(0, 400, points)
        line = ground(fine, np.interp(fine, km, metres))
        found, lines = lines_run(route.place_stations, **line, **LIMITS)
        assert found.pumps == pytest.approx(coarse.pumps)
        assert found.valves == pytest.approx(coarse.valves)
        work.append(lines)
    assert work[1] < 1.5 * work[0]


@pytest.mark.parametrize("seed", range(5))
def test_passing_over_blocks_of_a_rough_survey_changes_nothing(seed, monkeypatch):
    metres = 30 * np.random.default_rng(seed).normal(size=5000).cumsum()
    km = np.linspace(0, 400, metres.size)
    quick = place(km, metres)
    monkeypatch.setattr(route, "_BLOCK", km.size)  # one block, so every point is walked
    assert quick.pumps.size + quick.valves.size > 3
    for found, walked in zip(quick, place(km, metres), strict=True):
        assert np.array_equal(found, walked)


def test_a_full_line_is_friction_plus_climb():
    found = route.grade_line(**ground([0, 50, 100], [0, 200, 100]), **ENDS)
    assert found.pressure == pytest.approx([6.5e6, 2e6, 0.5e6])
    assert found.slack.shape == (0, 2)


def test_slack_runs_from_the_summit_to_where_the_pipe_refills():
    found = route.grade_line(**ground([0, 10, 15, 20], [0, 550, 275, 0]), **ENDS)
    assert found.slack.tolist() == [pytest.approx([10e3, 19e3])]
    assert found.distance == pytest.approx([0, 10e3, 15e3, 19e3, 20e3])
    assert found.pressure == pytest.approx([6e6, 0, 0, 0, 0.5e6], abs=1e-6)


def test_two_summits_and_one_at_the_start():
    found = route.grade_line(**ground([0, 10, 20, 30], [1050, 0, 550, 0]), **ENDS)
    assert found.slack.ravel() == pytest.approx([0, 4e3, 20e3, 29e3])


def test_slack_starts_at_vapour_pressure_and_not_at_atmospheric():
    hill = ground([0, 10, 20], [0, 102, 0])  # a full pipe would have −20 kPa gauge at the top
    assert route.grade_line(**hill, **ENDS | {"vapour_pressure": 60e3}).slack.size == 0
    assert route.grade_line(**hill, **ENDS | {"vapour_pressure": 90e3}).slack.size == 2


def test_less_friction_makes_slack_longer():
    hill = ground([0, 10, 50], [0, 600, 0])
    plain, treated = (route.grade_line(**hill | {"gradient": g}, **ENDS) for g in (50, 25))
    assert np.diff(treated.slack).sum() > np.diff(plain.slack).sum() > 0


@seeded
@given(profiles())
def test_grade_line_matches_a_march_back_from_the_outlet(line):
    found = route.grade_line(**line, **ENDS)
    places = np.union1d(np.linspace(*line["distance"][[0, -1]], 400), found.distance)
    marched = [0.5e6]
    for loss in np.diff(spent_at(line, places))[::-1]:
        marched.append(max(marched[-1] + loss, 0))
    pressure = np.interp(places, found.distance, found.pressure)
    assert pressure == pytest.approx(marched[::-1], abs=0.1)
    inside = ((places >= found.slack[:, :1]) & (places <= found.slack[:, 1:])).any(axis=0)
    assert np.all(np.abs(pressure[inside]) < 0.1)
    falling_at_boil = (np.diff(spent_at(line, places)) < -1) & (pressure[1:] + pressure[:-1] < 0.1)
    assert inside[1:][falling_at_boil].all()


def test_quantities_are_converted():
    line = ground([0, 400], [0, 0]) | {"distance": Quantity([0, 400], "km")}
    assert route.place_stations(**line, **LIMITS).pumps == pytest.approx([0, 150e3, 300e3])


@pytest.mark.parametrize("function", [route.sawtooth, route.place_stations])
@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"distance": [0], "elevation": [0]}, "two or more points"),
        ({"distance": [], "elevation": []}, "two or more points"),
        ({"distance": [5, 5]}, "farther than the last"),
        ({"elevation": [0, 1, 2]}, "do not line up"),
        ({"elevation": [0, np.nan]}, "finite"),
        ({"gradient": -1}, "gradient is in Pa/m"),
        ({"gradient": [1, 2]}, "one number"),
        ({"max_pressure": [8e6, 9e6]}, "one number"),
        ({"min_pressure": 8e6}, "above min_pressure"),
        ({"gradient": 1e12}, "more than 1,000 stations"),
    ],
)
def test_bad_input_is_named(function, change, words):
    with pytest.raises(InputError, match=words):
        function(**ground([0, 100], [0, 0]) | LIMITS | change)


def test_a_liquid_that_boils_at_the_outlet_is_refused():
    with pytest.raises(InputError, match="would boil at the outlet"):
        route.grade_line(**ground([0, 1], [0, 0]), outlet_pressure=0.5e6, vapour_pressure=731e3)
