"""Viscosity and density against temperature."""

import numpy as np
import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import units
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import oil

MEASURED = {
    "cold_temperature": 313,
    "cold_viscosity": 32e-6,
    "warm_temperature": 373,
    "warm_viscosity": 5.4e-6,
}
seeded = sweeps.seeded()


def test_walther_constants_match_a_published_sheet():
    kelvin = np.array([280, 353, 400])
    centistokes = oil.kinematic_viscosity(temperature=kelvin, **MEASURED) / units.cSt
    slope, intercept = np.polyfit(np.log10(kelvin), np.log10(np.log10(centistokes + 0.7)), 1)
    assert (intercept, -slope) == pytest.approx((9.5259, 3.7449), abs=5e-5)


@seeded
@given(st.floats(2.1, 1000), st.floats(1.01, 20))
def test_viscosity_falls_through_both_measurements(warm, ratio):
    ends = {"cold_viscosity": ratio * warm * units.cSt, "warm_viscosity": warm * units.cSt}
    found = oil.kinematic_viscosity(temperature=np.linspace(313, 373, 9), **MEASURED | ends)
    assert found[[0, -1]] == pytest.approx(list(ends.values()))
    assert np.all(np.diff(found) < 0)


def test_a_thin_oil_is_outside_the_formula():
    with pytest.warns(RangeWarning, match="above 2 cSt"):
        oil.kinematic_viscosity(temperature=470, **MEASURED)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"temperature": 15}, "15 °C"),
        ({"cold_viscosity": 1e-6}, "swapped"),
        ({"warm_temperature": 313}, "above cold_temperature"),
    ],
)
def test_bad_measurements_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        oil.kinematic_viscosity(**{"temperature": 300} | MEASURED | changes)


def test_density_correction_by_hand():
    # α = 613.9723 / 850² = 8.4979e-4, so over 25 °C the exponent is 0.021245 × 1.016996.
    found = oil.density(temperature=[288.15, 313.15], density_at_15c=850)
    assert found == pytest.approx([850, 831.83], abs=0.01)


def test_ten_degrees_api_is_water():
    assert oil.density_from_api(api_gravity=10) == pytest.approx(999.016)
