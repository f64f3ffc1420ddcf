"""Parallel pipes, a built line's capacity and its temperature, against simpler calculations."""

import math

import numpy as np
import pytest
from fluids.friction import Churchill_1977
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from pipelesson.articles.oil_line import HEAVY, LINE
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import friction, liquid, pipeline, pump

OIL = {"density": 880.0, "viscosity": 0.02, "roughness": 46e-6}
LEVEL = {
    "distance": [0, 100e3, 200e3],
    "elevation": 0,
    "diameter": 0.6,
    "max_pressure": 8e6,
    "min_pressure": 0.5e6,
    "stations": [0, 80e3],
    **OIL,
}


def capacity(**changes):
    return pipeline.capacity(**LEVEL | changes)


@pytest.mark.parametrize("span", np.linspace(41e3, 97e3, 12))
def test_the_first_of_equally_tight_spans_is_named(span):
    posts = span * np.arange(6)
    most = capacity(distance=posts, elevation=77.7 * np.arange(6), stations=posts)
    assert most.span == (posts[0], posts[1])
    assert most.flow == most.span_flows.min()


def test_laminar_branches_share_by_the_fourth_power_of_bore_over_length():
    bores, lengths = np.array([0.1, 0.2, 0.15]), np.array([100, 900, 400])
    split = pipeline.parallel(
        flow=0.01, diameter=bores, length=lengths, density=900, viscosity=1, roughness=0
    )
    conductance = math.pi * bores**4 / (128 * lengths)
    assert split.flows == pytest.approx(0.01 * conductance / conductance.sum())
    assert split.pressure_drop == pytest.approx(0.01 / conductance.sum())


@pytest.mark.parametrize("flow", [1e-6, 0.03, 0.1, 0.4, -0.4, 0])
def test_branches_share_one_drop_and_carry_the_whole_flow(flow):
    branches = {"diameter": [0.05, 0.3, 0.6], "length": [9e3, 10, 5e4], "fittings_k": [0, 90, 2]}
    split = pipeline.parallel(flow=flow, **branches, **OIL)
    assert split.flows.sum() == pytest.approx(flow)
    drops = liquid.losses(flow=split.flows, **branches, **OIL).total
    assert drops == pytest.approx([split.pressure_drop] * 3)


def test_one_branch_takes_it_all():
    assert pipeline.parallel(flow=1, diameter=0.6, length=1e3, **OIL).flows == pytest.approx([1])


def test_a_branch_on_a_correlations_jump_is_flagged():
    with pytest.warns(RangeWarning, match="jumps"):
        pipeline.parallel(
            flow=0.0214 + 0.017,
            diameter=0.6,
            length=[1e3, 1.55e3],
            friction=friction.conservative,
            **OIL,
        )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"length": [1e3, 2e3, 3e3]}, "3 branches, and diameter has 2"),
        ({"length": [1e3]}, "2 branches, and length has 1"),
        ({"length": [1e3, 0]}, "length .* more than 0"),
        ({"diameter": []}, "diameter has 0"),
        ({"flow": [1, 2]}, "flow must be one number"),
        ({"diameter": [600, 900]}, "did you mean 900 mm"),
    ],
)
def test_bad_branches_name_their_fault(change, message):
    with pytest.raises(InputError, match=message):
        pipeline.parallel(**{"flow": 1, "diameter": [0.6, 0.9], "length": 1e3, **OIL} | change)


def test_the_longest_span_limits_a_level_line():
    found = capacity()
    alone = liquid.capacity(pressure_drop=7.5e6, diameter=0.6, length=[80e3, 120e3], **OIL)
    assert found.span_flows == pytest.approx(alone)
    assert found[:5] == (pytest.approx(alone[1]), (80e3, 200e3), "outlet", 80e3, 200e3)
    assert capacity(stations=[120e3, 0, 0, 200e3])[1:3] == ((0, 120e3), "next station")


def random_line(seed):
    random = np.random.default_rng(seed)
    pieces = 14
    distance = np.cumsum(random.uniform(2e3, 30e3, pieces + 1))
    return {
        "distance": distance,
        "elevation": random.uniform(0, 450, pieces + 1),
        "diameter": random.choice([0.4, 0.6, 0.9], pieces),
        "max_pressure": random.choice([5e6, 7e6, 9e6], pieces),
        "min_pressure": 0.4e6,
        "stations": distance[[0, *sorted(random.choice(range(1, pieces), 2, replace=False))]],
        "density": random.uniform(820, 940, pieces),
        "viscosity": random.choice([0.005, 0.2, 0.9], pieces),
        "roughness": 46e-6,
    }


def spare_pressure(line, flow):
    """March downstream at the highest pressure allowed, where the package works upstream."""
    least = math.inf
    for piece, start in enumerate(line["distance"][:-1]):
        bore, density, rating = (line[k][piece] for k in ("diameter", "density", "max_pressure"))
        if start in line["stations"]:
            pressure = rating
        speed = flow / (math.pi * bore**2 / 4)
        factor = Churchill_1977(density * speed * bore / line["viscosity"][piece], 46e-6 / bore)
        lost = factor * (line["distance"][piece + 1] - start) / bore * density * speed**2 / 2
        lost += density * 9.80665 * (line["elevation"][piece + 1] - line["elevation"][piece])
        pressure = min(min(pressure, rating) - lost, rating)
        least = min(least, pressure - line["min_pressure"])
    return least


@pytest.mark.parametrize("seed", range(30))
def test_capacity_agrees_with_a_march_down_the_line(seed):
    line = random_line(seed)
    found = pipeline.capacity(**line)
    assert found.flow == pytest.approx(brentq(lambda q: spare_pressure(line, q), 1e-4, 9))

    distance, pressure, rating, *_ = found.profile
    assert np.max(pressure / rating) == pytest.approx(1)
    assert distance[np.argmax(pressure / rating)] == found.highest_at
    assert found.span[0] <= found.highest_at < found.lowest_at <= found.span[1]
    assert pressure[distance == found.lowest_at][0] == pressure.min() == line["min_pressure"]
    assert pipeline.pressures(flow=found.flow, **line).pressure == pytest.approx(pressure)


def test_weak_pipe_in_a_valley_limits_the_station_above_it():
    found = capacity(elevation=[400, 0, 100], stations=0, max_pressure=[8e6, 4e6])
    assert (found.highest_at, found.lowest_at) == (100e3, 200e3)
    assert found.profile.boosts < 7.5e6


def test_a_line_may_run_by_gravity_alone():
    found = capacity(elevation=[500, 250, 0], stations=[])
    head = liquid.static_pressure(density=880, rise=250)
    alone = liquid.capacity(pressure_drop=head, diameter=0.6, length=100e3, **OIL)
    assert found.flow == pytest.approx(alone)
    assert found.profile.boosts == pytest.approx([0], abs=0.1)


def test_a_full_loop_doubles_the_flow_and_overlapping_loops_count_once():
    assert capacity(loops=[(0, 200e3)]).flow == pytest.approx(2 * capacity().flow)
    overlapping = capacity(loops=[(90e3, 130e3), (110e3, 150e3), (170e3, 170e3)])
    assert overlapping.flow == pytest.approx(capacity(loops=(90e3, 150e3)).flow)
    assert capacity(loops=[(10e3, 50e3)]).flow == pytest.approx(capacity().flow)


def test_drag_reducer_helps_only_where_it_is():
    treated = liquid.capacity(
        pressure_drop=7.5e6, diameter=0.6, length=100e3, drag_reduction=0.3, **OIL
    )
    found = capacity(stations=[0, 100e3], drag_reduction=[0.3, 0])
    assert found.span_flows[0] == pytest.approx(treated)
    assert found.flow == pytest.approx(capacity(stations=[0, 100e3]).flow)


def test_the_flow_may_fall_after_a_delivery():
    profile = pipeline.pressures(flow=[0.5, 0.2], **LEVEL | {"stations": 0})
    drops = liquid.pressure_drop(flow=[0.5, 0.2], diameter=0.6, length=100e3, **OIL)
    assert profile.pressure[::2] == pytest.approx(0.5e6 + np.array([drops.sum(), drops[1]]))


def test_more_points_on_the_same_ground_change_nothing():
    distance = np.linspace(0, 1150e3, 115 * 100 + 1)
    fine = {
        "distance": distance,
        "elevation": np.interp(distance, LINE["distance"], LINE["elevation"]),
        "diameter": np.repeat(LINE["diameter"], 100),
        "max_pressure": np.repeat(LINE["max_pressure"], 100),
    }
    coarse = pipeline.capacity(**LINE, **HEAVY)
    assert pipeline.capacity(**LINE | fine, **HEAVY).span_flows == pytest.approx(coarse.span_flows)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"elevation": [0, 1]}, "3 points, and elevation has 2"),
        ({"diameter": [0.6, 0.6, 0.6]}, "2 pieces between points, and diameter has 3"),
        ({"viscosity": [0.01]}, "viscosity has 1"),
        ({"distance": [0, 2e3, 1e3]}, "each farther than the last"),
        ({"stations": [0, 250e3]}, "station at 250 km is off the route, .* 0 km to 200 km"),
        ({"diameter": None}, "diameter is missing"),
        ({"stations": [80e3]}, "no station stands at the start"),
        ({"loops": [(0, 250e3)]}, "loop from 0 km to 250 km goes beyond its line"),
        ({"loops": [(50e3, 20e3)]}, "ends before it starts"),
        ({"loops": [1, 2, 3]}, "pairs of distances"),
        ({"elevation": [0, 1000, 0], "stations": 0}, "high ground at 100.0 km.* 1.13 MPa more"),
        ({"max_pressure": [8e6, 0.2e6]}, "max_pressure must be above min_pressure"),
        ({"max_pressure": 8}, "are both in Pa"),
        ({"min_pressure": [1e5, 1e5]}, "min_pressure must be one number"),
        ({"diameter": 600}, "did you mean 600 mm"),
        ({"station_power": [1e6] * 3}, "2 stations, and station_power has 3"),
        ({"station_power": 0}, "station_power .* more than 0"),
        ({"pump_efficiency": 80}, "did you mean 80%"),
        ({"pump_efficiency": [0.8, 0.7]}, "pump_efficiency must be one number"),
        ({"elevation": [0, math.nan, 0]}, "elevation must be a finite number"),
    ],
)
def test_a_bad_line_names_its_fault(change, message):
    with pytest.raises(InputError, match=message):
        capacity(**change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"distance": [0, 300e3], "stations": [0, 100, 200]}, "stations .* 100 km"),
        ({"stations": [0, 80e3, 150]}, "stations .* 150 km"),
        ({"loops": [(90, 130)]}, "loops .* 90 km"),
        ({"distance": [0, 100, 200], "stations": [0, 80]}, "distance .* mean km"),
        ({"distance": [0, 1150], "stations": 0}, "distance .* mean km"),
        ({"max_pressure": 8000, "min_pressure": 0}, "max_pressure .* 8000 kPa"),
        ({"max_pressure": [8e6, 8000], "min_pressure": 0}, "max_pressure .* 8000 kPa"),
        ({"max_pressure": 1200, "min_pressure": 50}, "max_pressure .* 1200 psi"),
        ({"min_pressure": 500}, "min_pressure .* 500 kPa"),
    ],
)
def test_a_length_in_km_or_a_pressure_in_kpa_gets_a_warning(change, message):
    with pytest.warns(RangeWarning, match=message):
        capacity(**change)
    with pytest.warns(RangeWarning, match=message):
        pipeline.pressures(flow=0.1, **LEVEL | change)


@pytest.mark.parametrize("power", [4500, 4.5, [4.5e6, 4500]])
def test_a_power_in_kw_or_mw_gets_a_warning(power):
    with pytest.warns(RangeWarning, match="station_power .* kW or .* MW"):
        capacity(station_power=power)


@pytest.mark.parametrize("seed", range(12))
def test_no_station_exceeds_its_power_and_one_limit_is_reached(seed):
    line = random_line(seed)
    free = pipeline.capacity(**line)
    powers = np.random.default_rng(seed).uniform(0.3, 2, 3) * free.flow * 4e6
    found = pipeline.capacity(**line, station_power=powers, pump_efficiency=0.7)
    used = np.max(found.flow * found.profile.boosts / 0.7 / powers)
    assert used <= 1 + 1e-8
    assert (
        (found.limit == "power") == (used == pytest.approx(1)) == (found.flow < 0.9999 * free.flow)
    )
    if found.limit == "power":
        assert found.highest_at == found.span[0] < found.lowest_at


def test_powers_go_with_their_stations_in_the_order_given():
    alone = capacity(station_power=[3e6, 1e6]).span_flows
    assert capacity(
        stations=[200e3, 80e3, 0], station_power=[9e6, 1e6, 3e6]
    ).span_flows == pytest.approx(alone)
    assert capacity(
        stations=[0, 0, 80e3], station_power=[1e6, 2e6, 1e6]
    ).span_flows == pytest.approx(alone)
    by_gravity = {"elevation": [500, 250, 0], "stations": []}
    assert capacity(**by_gravity, station_power=1e5).flow == pytest.approx(
        capacity(**by_gravity).flow
    )


# Hydraulic Institute Data Library, "Pump fundamentals", Calc. 1.C.13: heads in m, flows in m³/s.
def published_pump(flow):
    return 115.824 - 289.8707 * flow - 137836.3 * flow**2


@pytest.mark.filterwarnings("ignore::pipelesson.inputs.RangeWarning")  # the pump is a small one
@pytest.mark.parametrize(
    ("static", "in_series", "side_by_side", "expected"),
    [
        (80.772, 1, 1, 0.01261804),
        (83.82, 1, 1, 0.01202499),
        (80.772, 2, 1, 0.020374),  # these two follow from its curves, and are not published
        (80.772, 1, 2, 0.018573),
    ],
)
def test_a_published_operating_point_and_its_power(static, in_series, side_by_side, expected):
    flows = np.linspace(0, 0.025, 500)
    heads = in_series * published_pump(flows / side_by_side)
    flow = pump.operating_flow(flow=flows, pump_head=heads, system_head=static + 59346.2 * flows**2)
    assert flow == pytest.approx(expected, rel=0.001)

    # A pipe with that system curve, and a station with the power that those pumps draw there.
    found = pipeline.capacity(
        distance=[0, 59346.2 * math.pi**2 * 9.80665 * 0.1**5 / (8 * 0.02)],
        elevation=[0, static],
        diameter=0.1,
        max_pressure=5e6,
        min_pressure=0,
        stations=0,
        **OIL,
        friction=lambda reynolds, relative_roughness: 0.02 + 0 * reynolds,
        station_power=880 * 9.80665 * expected * np.interp(expected, flows, heads) / 0.8,
    )
    assert (found.flow, found.limit) == (pytest.approx(expected, rel=0.001), "power")


HEAT = {
    "flow": 0.5,
    "diameter": 0.6,
    "density": 930,
    "specific_heat": 1900,
    "inlet_temperature": 293,
    "ground_temperature": 275,
}


@pytest.mark.parametrize("heat_transfer", [0, 1e-12, 2, 40])
@pytest.mark.parametrize("gradient", [0, 120])
def test_temperature_solves_the_heat_balance(heat_transfer, gradient):
    def slope(_, kelvin):
        return (0.5 * gradient - heat_transfer * math.pi * 0.6 * (kelvin - 275)) / (930 * 950)

    distance = np.linspace(0, 400e3, 9)
    marched = solve_ivp(slope, (0, 400e3), [293], t_eval=distance, rtol=1e-10, atol=1e-10).y[0]
    assert pipeline.temperature(
        distance=distance, heat_transfer=heat_transfer, gradient=gradient, **HEAT
    ) == pytest.approx(marched, abs=1e-5)


def test_temperature_in_celsius_is_refused():
    with pytest.raises(InputError, match="did you mean 2 °C"):
        pipeline.temperature(distance=1e3, heat_transfer=2, **HEAT | {"ground_temperature": 2})
