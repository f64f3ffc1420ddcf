"""Liquid flow against `fluids`, textbook examples and its own inverses."""

import fluids
import numpy as np
import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import units
from pipelesson.economics import netback, tolls
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import friction, liquid, oil

WATER = {"diameter": 0.1, "length": 100, "density": 1000, "viscosity": 1e-3, "roughness": 45e-6}
seeded = sweeps.seeded(150)


def spread(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda x: float(np.exp(x)))


pipes = st.fixed_dictionaries(
    {
        "diameter": spread(0.02, 1.5),
        "length": spread(100, 2e5),
        "density": st.floats(600, 1100),
        "viscosity": spread(3e-4, 3),
        "roughness": st.floats(0, 5e-4),
        "drag_reduction": st.just(0.0) | st.floats(0, 0.9),
    }
)
speeds = spread(0.5, 6)


def flow_at(speed, pipe):
    return speed * np.pi * pipe["diameter"] ** 2 / 4


@seeded
@given(pipes, speeds)
def test_pressure_drop_agrees_with_fluids(pipe, speed):
    del pipe["drag_reduction"]
    flow = flow_at(speed, pipe)
    reynolds = fluids.Reynolds(speed, pipe["diameter"], pipe["density"], pipe["viscosity"])
    f = fluids.friction.Churchill_1977(reynolds, pipe["roughness"] / pipe["diameter"])
    k = fluids.K_from_f(f, pipe["length"], pipe["diameter"])
    assert liquid.pressure_drop(flow=flow, **pipe) == pytest.approx(
        fluids.dP_from_K(k, pipe["density"], speed), rel=1e-10
    )
    assert liquid.losses(flow=flow, fittings_k=3, rise=-7, **pipe).total == pytest.approx(
        fluids.dP_from_K(k + 3, pipe["density"], speed) - fluids.P_from_head(7, pipe["density"])
    )


@pytest.mark.filterwarnings("ignore:pressure_drop is in Pa")
@seeded
@given(pipes, speeds)
def test_capacity_and_required_diameter_undo_pressure_drop(pipe, speed):
    flow = flow_at(speed, pipe)
    drop = liquid.pressure_drop(flow=flow, **pipe)
    assert liquid.capacity(pressure_drop=drop, **pipe) == pytest.approx(flow, rel=1e-9)
    diameter = pipe.pop("diameter")
    bore = liquid.required_diameter(flow=flow, pressure_drop=drop, **pipe)
    assert bore == pytest.approx(diameter, rel=1e-9)


@seeded
@given(pipes, speeds)
def test_drop_rises_with_flow_and_falls_with_bore(pipe, speed):
    flows = flow_at(np.geomspace(1e-3, 8, 400), pipe)
    assert (np.diff(liquid.pressure_drop(flow=flows, **pipe)) > 0).all()
    wider = pipe | {"diameter": pipe["diameter"] * np.linspace(1, 1.9, 100)}
    assert (np.diff(liquid.pressure_drop(flow=flow_at(speed, pipe), **wider)) < 0).all()


@seeded
@given(pipes, st.lists(speeds, min_size=1, max_size=4))
def test_scalar_equals_array(pipe, several):
    flows = [flow_at(speed, pipe) for speed in several]
    singly = [liquid.pressure_drop(flow=flow, **pipe) for flow in flows]
    assert {type(drop) for drop in singly} == {float}
    assert liquid.pressure_drop(flow=flows, **pipe) == pytest.approx(singly, rel=1e-12)


@pytest.mark.parametrize("law", [friction.churchill, friction.colebrook, friction.swamee_jain])
def test_inverses_broadcast_with_any_correlation(law):
    flows = np.array([[0.01, 0.02], [-0.03, 0]])
    drops = liquid.pressure_drop(flow=flows, friction=law, **WATER)
    assert liquid.capacity(pressure_drop=drops, friction=law, **WATER) == pytest.approx(flows)
    line = {name: value for name, value in WATER.items() if name != "diameter"}
    bores = liquid.required_diameter(flow=flows[0], pressure_drop=drops[0], friction=law, **line)
    assert bores == pytest.approx([0.1, 0.1])


@pytest.mark.parametrize("flow", [0, 1e-300, 1e-30])
def test_zero_flow_gives_zero_friction(flow):
    assert liquid.pressure_drop(flow=flow, **WATER) == pytest.approx(0, abs=1e-20)


def test_reverse_flow_turns_friction_but_not_static_head():
    ahead, back = (liquid.losses(flow=q, fittings_k=2, rise=5, **WATER) for q in (0.01, -0.01))
    assert ahead.friction == -back.friction > 0
    assert ahead.fittings == -back.fittings > 0
    assert ahead.velocity == -back.velocity > 0
    assert (ahead.static, ahead.reynolds) == (back.static, back.reynolds)


def test_drop_rises_smoothly_through_the_transition():
    flows = np.linspace(2000, 4000, 2001) * np.pi * 0.1 * 1e-3 / 4000
    steps = np.diff(np.log(liquid.pressure_drop(flow=flows, **WATER)))
    assert 0 < steps.min() < steps.max() < 0.003


def test_a_drop_that_a_correlation_jumps_past_gets_a_warning():
    line = {"length": 1e5, "density": 930, "viscosity": 0.3, "roughness": 46e-6}
    line |= {"pressure_drop": 6e6, "friction": friction.conservative}
    with pytest.warns(RangeWarning, match="jumps past"):
        flow = liquid.capacity(diameter=0.5, **line)
    with pytest.warns(RangeWarning, match="jumps past"):
        assert liquid.required_diameter(flow=flow, **line) == pytest.approx(0.5)


def test_a_question_with_no_answer_is_an_error():
    line = {name: value for name, value in WATER.items() if name != "diameter"}
    with pytest.raises(InputError, match="No real pipe"):
        liquid.required_diameter(flow=750_000, pressure_drop=1000, **line)


def test_crane_7_13_fuel_oil():
    """Crane TP-410 prints 66.5 kPa from f = 0.023, which it reads off a chart to two figures."""
    density = 0.815 * 999
    pipe = {"diameter": 2.067 * units.inch, "length": 100 * units.foot, "density": density}
    result = liquid.losses(
        flow=2 * units.gallon,
        viscosity=2.7 * units.cSt * density,
        roughness=0.0018 * units.inch,
        friction=friction.colebrook,
        **pipe,
    )
    assert round(result.friction_factor, 3) == 0.023
    assert result.friction == pytest.approx(65_622.8, rel=2e-3)
    books = liquid.darcy_weisbach(friction_factor=0.023, velocity=result.velocity, **pipe)
    assert books == pytest.approx(66_500, rel=2e-3)


def test_crane_7_34_pump_bill():
    rise = liquid.static_pressure(density=62.364 * units.lb_per_ft3, rise=428 * units.foot)
    power = liquid.pump_power(
        flow=700 * units.gpm, pressure_rise=rise, efficiency=0.707 * 0.95 * 0.96
    )
    bill = liquid.energy_cost(power=power, price_per_kwh=0.12, duration=8000 * units.hour)
    assert bill == pytest.approx(83_970, rel=1e-3)


def test_astm_d341_example_and_its_end_points():
    measured = {"cold_temperature": 313, "cold_viscosity": 32e-6}
    measured |= {"warm_temperature": 373, "warm_viscosity": 5.4e-6}
    found = oil.kinematic_viscosity(temperature=[313, 353, 373], **measured) / units.cSt
    assert found == pytest.approx([32, 8.5331, 5.4], rel=1e-5)


@seeded
@given(st.floats(-40, 150), st.floats(0, 20), st.floats(0, 120), st.floats(0, 0.6))
def test_break_even_price_undoes_netback(price, transport, diluent_price, diluent_fraction):
    costs = {"transport": transport, "diluent_price": diluent_price}
    costs["diluent_fraction"] = diluent_fraction
    earned = netback.bitumen(price=price, **costs)
    assert netback.break_even_price(netback=earned, **costs) == pytest.approx(price, abs=1e-9)
    assert netback.bitumen(price=price + 1, **costs) > earned


def test_apportionment_is_zero_while_there_is_room():
    assert tolls.apportionment(nominated=[0, 3, 6], capacity=3).tolist() == [0, 0, 0.5]


def test_an_empty_column_gives_an_empty_result():
    assert liquid.pressure_drop(flow=0.01, **WATER | {"roughness": []}).shape == (0,)
    assert liquid.capacity(pressure_drop=[], **WATER).shape == (0,)


@pytest.mark.parametrize("wrong", ["colebrook", 0.02])
def test_friction_must_be_a_function(wrong):
    with pytest.raises(InputError, match="friction is a function"):
        liquid.pressure_drop(flow=0.01, friction=wrong, **WATER)


def test_laminar_serves_as_a_correlation_and_gives_hagen_poiseuille():
    pipe = {"diameter": 0.1, "length": 100, "density": 900, "viscosity": 0.5, "roughness": 1e-4}
    drop = liquid.pressure_drop(flow=0.005, friction=friction.laminar, **pipe)
    assert drop == pytest.approx(128 * 0.5 * 100 * 0.005 / (np.pi * 0.1**4))
