"""Fittings and pumps, against `fluids`, closed forms and a textbook case."""

import fluids
import numpy as np
import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity

from pipelesson import units
from pipelesson.articles import calculator_guide as guide
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import fittings, liquid, pump

seeded = sweeps.seeded()
SIX_INCH = {"reynolds": 1000, "diameter": 6 * units.inch}
TANK = {**guide.TANK, "suction_loss": 0, "density": 850}


@pytest.mark.parametrize(
    ("name", "k1", "k_infinity"),
    [
        ("90° elbow", 800, 0.25),
        ("45° elbow", 500, 0.2),
        ("tee, straight", 150, 0.05),
        ("tee, turning", 800, 0.8),
        ("gate valve", 300, 0.1),
        ("globe valve", 1500, 4),
        ("check valve", 1500, 1.5),
    ],
)
def test_two_k_method_takes_the_bore_in_inches(name, k1, k_infinity):
    expected = k1 / 1000 + k_infinity * 7 / 6
    assert fittings.loss_coefficient(name=name, **SIX_INCH) == pytest.approx(expected)


@pytest.mark.parametrize("name", fittings.NAMES)
def test_fittings_broadcast_and_thick_oil_never_loses_less(name):
    thick, thin = fittings.loss_coefficient(name=name, reynolds=[10, 1e6], diameter=0.1)
    assert thick >= thin > 0


def test_total_k_counts_each_fitting():
    counts = {"gate valve": 3, "entrance": 1, "exit": 2}
    assert fittings.total_k(counts=counts, **SIX_INCH) == pytest.approx(3 * (0.3 + 0.7 / 6) + 2.5)
    assert fittings.total_k(counts={}, **SIX_INCH) == 0


def test_head_agrees_with_fluids_and_takes_pint():
    expected = fluids.head_from_P(P=250e3, rho=850)
    assert liquid.head(pressure=Quantity(2.5, "bar"), density=850) == pytest.approx(expected)


def test_yearly_cost_of_crane_example_7_34():
    rise = liquid.static_pressure(density=62.364 * units.lb_per_ft3, rise=428 * units.foot)
    efficiency = 0.707 * 0.95 * 0.96
    power = liquid.pump_power(flow=700 * units.gpm, pressure_rise=rise, efficiency=efficiency)
    bill = liquid.energy_cost(power=power, price_per_kwh=0.12, duration=8000 * units.hour)
    assert bill == pytest.approx(83_970, rel=0.002)


def test_curve_peaks_at_its_best_efficiency_point():
    shares = np.linspace(0, pump.END_OF_CURVE, 17)
    curve = pump.curve(flow=shares * guide.PUMP["best_flow"], **guide.PUMP)
    assert np.argmax(curve.efficiency) == 10
    assert [part[10] for part in curve] == pytest.approx([33, 0.7, 3])
    assert (np.diff(curve.head) < 0).all()
    assert (np.diff(curve.npsh_required) > 0).all()


@seeded
@given(share=st.floats(0, 1.6), speed=st.floats(0.2, 1.5))
def test_affinity_laws(share, speed):
    flow = share * guide.PUMP["best_flow"]
    full = pump.curve(flow=flow, **guide.PUMP)
    scaled = pump.curve(flow=speed * flow, speed=speed, **guide.PUMP)
    expected = speed**2 * full.head, full.efficiency, speed**2 * full.npsh_required
    assert scaled == pytest.approx(expected)


@seeded
@given(static=st.floats(0, 30), steepness=st.floats(10, 200))
def test_operating_flow_matches_the_crossing_of_two_parabolas(static, steepness):
    shares = np.linspace(0, 1.6, 161)
    flows = shares * guide.PUMP["best_flow"]
    found = pump.operating_flow(
        flow=flows,
        pump_head=pump.curve(flow=flows, **guide.PUMP).head,
        system_head=static + steepness * shares**2,
    )
    exact = np.sqrt((1.2 * 33 - static) / (steepness + 0.2 * 33))
    assert found / guide.PUMP["best_flow"] == pytest.approx(exact, rel=1e-3)


def test_npsh_gains_the_level_and_loses_the_suction_head():
    base = pump.npsh_available(**TANK)
    assert base == pytest.approx(41_325 / (850 * 9.80665) + 2)
    lower = pump.npsh_available(**TANK | {"level": -1, "suction_loss": 850 * 9.80665})
    assert base - lower == pytest.approx(4)
    assert pump.npsh_available(**TANK | {"vapour_pressure": units.atmosphere}) == 2


def test_duty_puts_no_design_margin_on_height_and_is_never_negative():
    margins = {"valve_budget": 0, "design_margin": 0.5, "operating_margin": 0}
    assert pump.duty(flow_loss=[2e4, 1e4], static=1e5, **margins).rated == 1.3e5
    assert pump.duty(flow_loss=1e4, static=-1e5, **margins).rated == 0


def crossing(flow=(0, 1), pump_head=(30, 20), system_head=(5, 40)):
    return pump.operating_flow(flow=flow, pump_head=pump_head, system_head=system_head)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fittings.loss_coefficient(name="elbow", **SIX_INCH), "Choose from: 90° elbow"),
        (lambda: fittings.total_k(counts={"exit": -1}, **SIX_INCH), "count .* at least 0"),
        (lambda: fittings.total_k(counts={"exit": 1}, reynolds=1e4, diameter=150), "150 mm"),
        (lambda: fittings.fouled_strainer(clean_k=2, blocked=75), "did you mean 75%"),
        (lambda: fittings.fouled_strainer(clean_k=2, blocked=1), "less than 1"),
        (lambda: pump.curve(flow=0.05, **guide.PUMP), "past the end"),
        (lambda: pump.curve(flow=0.01, speed=80, **guide.PUMP), "did you mean 80%"),
        (lambda: crossing(system_head=(31, 40)), "even to start"),
        (lambda: crossing(system_head=(5, 10)), "off the end"),
        (lambda: crossing(flow=(1, 0)), "each larger"),
        (lambda: crossing(flow=1), "each larger"),
        (lambda: pump.npsh_available(**TANK | {"surface_pressure": 0}), "more than 0"),
        (lambda: pump.npsh_available(**TANK | {"surface_pressure": 2e4}), "both absolute"),
        (lambda: pump.duty(flow_loss=[], static=0, **guide.MARGINS), "at least one scenario"),
    ],
)
def test_impossible_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_vapour_pressure_in_kilopascals_is_doubted():
    with pytest.warns(RangeWarning, match="did you mean 60 kPa"):
        pump.npsh_available(**TANK | {"vapour_pressure": 60})
