"""Gas flow against `fluids`, a textbook, numerical integration and its own inverses."""

import numpy as np
import pytest
import sweeps
from fluids import compressible, friction_factor
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from scipy.integrate import solve_ivp

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import gas

seeded = sweeps.seeded(60)
WORKED = {**p3.PRESSURES, **p3.TRUNK}
FIELD = {
    "inlet_pressure": 9e6,
    "diameter": 0.34,
    "length": 160e3,
    "gravity": 0.693,
    "temperature": 277.15,
    "z": 1,
    "efficiency": 0.92,
}
LAWS = {
    "weymouth": {"equation": "weymouth"},
    "panhandle_a": {"equation": "panhandle_a"},
    "panhandle_b": {"equation": "panhandle_b"},
    "aga": {"equation": "aga", "roughness": 2e-5},
    "given factor": {"equation": "general", "friction_factor": 0.011},
    "colebrook": {"equation": "general", "roughness": 2e-5, "viscosity": 1.2e-5},
}
lines = st.fixed_dictionaries(
    {
        "inlet_pressure": st.floats(3e6, 12e6),
        "diameter": st.floats(0.15, 1.2),
        "length": st.floats(50e3, 400e3),
        "gravity": st.floats(0.55, 0.8),
        "temperature": st.floats(270, 320),
        "z": st.floats(0.7, 1),
        "efficiency": st.floats(0.85, 1),
        "base_temperature": st.sampled_from([273.15, 288.15, 288.7]),
        "base_pressure": st.sampled_from([101_325.0, 101_560.0]),
    }
)
shares_left = st.floats(0.5, 0.98)


@pytest.mark.parametrize(
    ("equation", "reference"),
    [
        ("weymouth", compressible.Weymouth),
        ("panhandle_a", compressible.Panhandle_A),
        ("panhandle_b", compressible.Panhandle_B),
    ],
)
@seeded
@given(line=lines, left=shares_left)
def test_named_equations_agree_with_fluids(equation, reference, line, left):
    outlet = left * line["inlet_pressure"]
    expected = reference(
        SG=line["gravity"],
        Tavg=line["temperature"],
        L=line["length"],
        D=line["diameter"],
        P1=line["inlet_pressure"],
        P2=outlet,
        Ts=line["base_temperature"],
        Ps=line["base_pressure"],
        Zavg=line["z"],
        E=line["efficiency"],
    )
    assert gas.flow(outlet_pressure=outlet, equation=equation, **line) == pytest.approx(
        expected, rel=0.003
    )


@pytest.mark.parametrize("law", ["aga", "given factor", "colebrook"])
@seeded
@given(line=lines, left=shares_left)
def test_general_equation_agrees_with_fluids_which_keeps_acceleration(law, line, left):
    line = line | {"efficiency": 1.0}
    inlet, diameter = line["inlet_pressure"], line["diameter"]
    flow = gas.flow(outlet_pressure=left * inlet, **line, **LAWS[law])
    per_pascal = 28.97 * line["gravity"] / 8314.46
    mass = flow * per_pascal * line["base_pressure"] / line["base_temperature"]
    reynolds = 1e15 if law == "aga" else 4 * mass / (np.pi * diameter * 1.2e-5)
    darcy = 0.011 if law == "given factor" else friction_factor(Re=reynolds, eD=2e-5 / diameter)
    expected = compressible.isothermal_gas(
        rho=per_pascal * inlet / (line["z"] * line["temperature"]),
        fd=darcy,
        P1=inlet,
        P2=left * inlet,
        L=line["length"],
        D=diameter,
    )
    assert mass == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("equation", "psia"), [("weymouth", 946.24), ("panhandle_a", 970.81), ("panhandle_b", 971.81)]
)
def test_menon_example_11(equation, psia):
    """CED Engineering course P06-001, as a third party quotes it. The drop is what is compared."""
    outlet = gas.outlet_pressure(
        flow=150 * units.MMSCFD,
        inlet_pressure=1014.7 * units.psi,
        diameter=17.5 * units.inch,
        length=20 * units.mile,
        gravity=0.6,
        z=0.85,
        efficiency=0.95,
        equation=equation,
        temperature=530 * units.rankine,
        base_temperature=520 * units.rankine,
        base_pressure=14.7 * units.psi,
    )
    assert 1014.7 - outlet / units.psi == pytest.approx(1014.7 - psia, rel=0.003)


@pytest.mark.parametrize("rise", [-1500, 0, 300, 1500])
def test_outlet_pressure_agrees_with_integrating_the_momentum_equation(rise):
    diameter, length = p3.TRUNK["diameter"], p3.TRUNK["length"]
    flux = 350 * gas.standard_density(gravity=0.6) / (np.pi * diameter**2 / 4)

    def slope(_, pressure):
        density = gas.density(pressure=pressure, **p3.GAS)
        return -0.01 * flux**2 / (2 * diameter * density) - density * 9.80665 * rise / length

    expected = solve_ivp(slope, (0, length), [8.5e6], rtol=1e-9).y[0, -1]
    case = {"equation": "general", "friction_factor": 0.01, "rise": rise, **p3.TRUNK}
    assert gas.outlet_pressure(flow=350, inlet_pressure=8.5e6, **case) == pytest.approx(expected)


@pytest.mark.parametrize("law", LAWS)
@seeded
@given(line=lines, left=shares_left, rise=st.floats(-800, 100))
def test_round_trips_and_directions(law, line, left, rise):
    line = line | LAWS[law]
    outlet = left * line["inlet_pressure"]
    sloped = gas.flow(outlet_pressure=outlet, rise=rise, **line)
    assert gas.outlet_pressure(flow=sloped, rise=rise, **line) == pytest.approx(outlet)

    level = gas.flow(outlet_pressure=outlet, **line)
    pipe = {name: value for name, value in line.items() if name != "length"}
    spacing = gas.station_spacing(flow=level, outlet_pressure=outlet, **pipe)
    assert spacing == pytest.approx(line["length"])

    assert gas.flow(outlet_pressure=outlet, rise=50, **line) < level
    for name, helps in {"diameter": True, "length": False, "gravity": False, "z": False}.items():
        changed = gas.flow(outlet_pressure=outlet, **line | {name: 1.05 * line[name]})
        assert (changed > level) == helps, name


@pytest.mark.parametrize("law", LAWS)
def test_arrays_equal_scalars_and_zero_flow_loses_nothing(law):
    line = {"inlet_pressure": 8.5e6, **p3.TRUNK, **LAWS[law]}
    outlets = [8.5e6, 8e6, 6e6]
    one_by_one = [gas.flow(outlet_pressure=outlet, **line) for outlet in outlets]
    assert one_by_one[0] == 0
    assert {type(flow) for flow in one_by_one} == {float}
    assert gas.flow(outlet_pressure=outlets, **line) == pytest.approx(one_by_one)
    assert gas.outlet_pressure(flow=one_by_one, **line) == pytest.approx(outlets)


def test_velocity_and_mean_pressure_follow_the_profile():
    places = np.linspace(0, 150e3, 2001)
    line = p3.TRUNK | {"length": places}
    pressures = gas.outlet_pressure(flow=gas.flow(**WORKED), inlet_pressure=8.5e6, **line)
    assert gas.mean_pressure(**p3.PRESSURES) == pytest.approx(pressures.mean(), rel=1e-4)
    speeds = gas.velocity(flow=390, pressure=pressures, diameter=0.914, temperature=283, z=0.88)
    masses = speeds * gas.density(pressure=pressures, **p3.GAS) * np.pi * 0.914**2 / 4
    assert masses == pytest.approx(390 * gas.standard_density(gravity=0.6))


def test_the_printed_efficiency_is_the_printed_constant():
    by_hand = np.sqrt(36.25e12 * 0.914 ** (16 / 3) / (65.34 * 0.6 * 0.88 * 283 * 150e3))
    assert gas.flow(**WORKED, efficiency=p3.PRINTED_EFFICIENCY) == pytest.approx(by_hand)


def test_gauge_and_absolute_differ():
    assert gas.flow(outlet_pressure=2e6, **FIELD) == pytest.approx(32.0, abs=0.05)
    gauge = {"inlet_pressure": 9e6 + units.atmosphere, "outlet_pressure": 2e6 + units.atmosphere}
    assert gas.flow(**FIELD | gauge) == pytest.approx(32.3, abs=0.05)


@pytest.mark.parametrize("flow", [40, [10, 40, 50]])
def test_too_much_flow_gives_the_most_that_the_line_can_carry(flow):
    with pytest.raises(InputError, match=r"flow is 40 standard m³/s.*at most 32\.8"):
        gas.outlet_pressure(flow=flow, **FIELD)


@pytest.mark.parametrize("law", LAWS)
def test_the_stated_most_is_the_true_limit(law):
    line = FIELD | LAWS[law]
    with pytest.raises(InputError, match="at most") as caught:
        gas.outlet_pressure(flow=400, **line)
    most = float(str(caught.value).split("at most ")[1].split(":")[0])
    assert gas.outlet_pressure(flow=0.99 * most, **line) > 0
    with pytest.raises(InputError, match="choked"):
        gas.outlet_pressure(flow=1.01 * most, **line)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"inlet_pressure": 6e6, "outlet_pressure": 8.5e6}, "are the two swapped"),
        ({"outlet_pressure": 101_325}, "choked.*isothermal speed of sound"),
        ({"temperature": 10}, "temperature is in kelvin, got 10: did you mean 10 °C"),
        ({"base_temperature": 15}, "base_temperature is in kelvin, got 15: did you mean 15 °C"),
        ({"outlet_pressure": 0}, "outlet_pressure is in Pa, got 0"),
        ({"outlet_pressure": 8.4e6, "rise": 1000}, "too low to lift the gas"),
        ({"length": 150, "rise": 300}, "rise is greater than length"),
        ({"length": 0}, "length is in m, got 0"),
        ({"diameter": 36}, "did you mean 36 mm or 36 inches"),
        ({"gravity": 17.4}, "did you mean a molar mass of 17.4"),
        ({"z": 88}, "did you mean 88%"),
        ({"efficiency": 92}, "did you mean 92%"),
        ({"equation": "Panhandle"}, "equation must be one of.*'panhandle_a'"),
        ({"equation": "aga"}, "needs a roughness above zero"),
        ({"equation": "aga", "roughness": 0.046}, "did you mean 0.046 mm"),
        ({"equation": "general", "roughness": 2e-5}, "friction_factor, or roughness and viscosity"),
        ({"friction_factor": 0.01}, "pass equation='general'"),
    ],
)
def test_impossible_input_names_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        gas.flow(**WORKED | change)


def test_station_spacing_refuses_swapped_pressures_and_no_flow():
    pipe = {"diameter": 0.914, **p3.GAS}
    with pytest.raises(InputError, match="swapped"):
        gas.station_spacing(flow=300, inlet_pressure=6e6, outlet_pressure=8.5e6, **pipe)
    with pytest.raises(InputError, match="flow is in m³/s, got 0"):
        gas.station_spacing(flow=0, **p3.PRESSURES, **pipe)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"inlet_pressure": 8.5, "outlet_pressure": 6.0}, "did you mean 8.5 MPa"),
        ({"length": 1500}, "speeding it up takes over 2%"),
        ({"equation": "general", "friction_factor": 0.0025}, "Fanning"),
        (LAWS["colebrook"] | {"viscosity": 0.012}, "did you mean 0.012 cP"),
    ],
)
def test_suspicious_input_gives_one_warning_and_a_result(change, message):
    with pytest.warns(RangeWarning, match=message) as caught:
        assert gas.flow(**WORKED | change) > 0
    assert len(caught) == 1


def test_downhill_the_outlet_may_be_above_the_inlet():
    assert gas.flow(**WORKED | {"outlet_pressure": 8.6e6, "rise": -1000}) > 0


def test_pint_quantities_are_converted():
    typed = {"temperature": Quantity(9.85, "degC"), "inlet_pressure": Quantity(85, "bar")}
    assert gas.flow(**WORKED | typed) == pytest.approx(gas.flow(**WORKED))


def test_an_impossible_state_names_the_suspicious_argument():
    line = {"diameter": 0.34, "length": 160e3, "gravity": 0.693, "temperature": 277.15, "z": 1}
    with pytest.raises(InputError, match="inlet_pressure is in Pa, got 9: did you mean 9 MPa"):
        gas.outlet_pressure(flow=30, inlet_pressure=9, **line)


@pytest.mark.parametrize("law", ["weymouth", "panhandle_a", "panhandle_b", "aga", "given factor"])
def test_a_named_equation_is_what_flow_uses_and_checks_its_input(law):
    extras = dict(LAWS[law])
    equation = getattr(gas, extras.pop("equation"))
    line = WORKED | extras | {"outlet_pressure": [4e6, 8.4e6], "base_temperature": 273.15}
    assert equation(**line) == pytest.approx(gas.flow(**line | LAWS[law]), rel=1e-12)
    with pytest.raises(InputError, match="swapped"):
        equation(**line | {"outlet_pressure": 9e6})
    with pytest.raises(InputError, match="did you mean 914 mm"):
        equation(**line | {"diameter": 914})
