"""Compressors against `fluids`, a textbook and the first law."""

import pytest
import sweeps
from fluids import compressible
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import compressor, gas

seeded = sweeps.seeded()
stages = st.fixed_dictionaries(
    {
        "suction_temperature": st.floats(260, 330),
        "heat_capacity_ratio": st.floats(1.1, 1.67),
        "efficiency": st.floats(0.6, 1),
    }
)
ratios = st.floats(1.01, 4)


@seeded
@given(stages, ratios, st.floats(0.7, 1))
def test_power_and_temperature_agree_with_fluids(stage, ratio, z):
    case = {
        "T1": stage["suction_temperature"],
        "k": stage["heat_capacity_ratio"],
        "P1": 1e6,
        "P2": 1e6 * ratio,
        "eta": stage["efficiency"],
    }
    moles = 100 * 101_325 / (8.314462618 * 288.15)
    power = compressor.power(flow=100, ratio=ratio, z=z, **stage)
    assert power == pytest.approx(moles * compressible.isentropic_work_compression(Z=z, **case))
    hot = compressor.discharge_temperature(ratio=ratio, **stage)
    assert hot == pytest.approx(compressible.isentropic_T_rise_compression(**case))
    assert compressor.max_ratio(max_temperature=hot, **stage) == pytest.approx(ratio)


def test_menon_example_14():
    """CED Engineering course P06-001, as a third party quotes it. Z is the mean of two."""
    power = compressor.power(
        flow=100 * units.MMSCFD,
        ratio=1.6,
        suction_temperature=540 * units.rankine,
        z=0.925,
        heat_capacity_ratio=1.4,
        efficiency=0.8,
        base_temperature=520 * units.rankine,
        base_pressure=14.7 * units.psi,
    )
    assert power / units.hp == pytest.approx(2692, rel=0.003)


def test_fuel_holds_the_energy_that_the_turbine_needs():
    fuel = compressor.fuel_flow(power=[0, 10e6], **p3.FUEL)
    heat = fuel * gas.standard_density(gravity=0.6) * 49e6
    assert heat == pytest.approx([0, 10e6 / 0.35])


def test_no_compression_takes_no_power():
    assert compressor.power(flow=100, ratio=1, z=0.9, **p3.COMPRESSOR) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ratio": 0.7}, "did you mean 1/0.7"),
        ({"suction_temperature": 10}, "did you mean 10 °C"),
        ({"efficiency": 85}, "did you mean 85%"),
        ({"heat_capacity_ratio": 1}, "heat_capacity_ratio.*more than 1"),
        ({"flow": -1}, "flow is in m³/s, got -1"),
    ],
)
def test_impossible_input_names_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        compressor.power(**{"flow": 100, "ratio": 1.4, "z": 0.9, **p3.COMPRESSOR} | change)


def test_impossible_and_suspicious_states():
    with pytest.raises(InputError, match="swapped"):
        compressor.ratio(suction_pressure=8.5e6, discharge_pressure=6e6)
    with pytest.raises(InputError, match="arrives hotter"):
        compressor.max_ratio(max_temperature=280, **p3.COMPRESSOR)
    with pytest.warns(RangeWarning, match="did you mean 49 MJ/kg"):
        compressor.fuel_flow(power=1e6, **p3.FUEL | {"heating_value": 49})
