"""Standard pipe, the choice of a size, pressure limits and lifetime cost."""

import fluids
import numpy as np
import pytest
import sweeps
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import units
from pipelesson.economics import npv
from pipelesson.inputs import InputError, RangeWarning
from pipelesson.physics import limits, sizing

DUTY = {
    "flow": 0.23,
    "length": 80e3,
    "density": 853.6,
    "viscosity": 0.024,
    "roughness": 46e-6,
    "pressure_budget": 6.66e6,
    "min_velocity": 0.3048,
    "max_velocity": 3.048,
}
STEEL = {"max_pressure": 8e6, "yield_strength": 52_000 * units.psi}
seeded = sweeps.seeded()


def failures(**changes):
    return {each.nps: each.failures for each in sizing.candidates(**DUTY | changes)}


def test_nominal_size_is_not_the_bore():
    assert sizing.bore(nps=14, schedule=20) == pytest.approx(0.3398, abs=5e-5)
    assert sizing.bore(nps=2, schedule="40") / units.inch == pytest.approx(2.067, abs=1e-3)
    assert sizing.bore(nps=[[12], [18]], schedule=" std").shape == (2, 1)


@pytest.mark.parametrize("schedule", sizing.SCHEDULES)
def test_every_schedule_is_ordered_and_adds_up(schedule):
    nominal = np.array(sizing.sizes(schedule=schedule))
    pipe = sizing.pipe(nps=nominal, schedule=schedule)
    assert np.all(np.diff(pipe.bore) > 0)
    assert pipe.bore == pytest.approx(pipe.outside_diameter - 2 * pipe.wall, abs=1e-6)
    large = nominal >= 14
    assert pipe.outside_diameter[large] == pytest.approx(nominal[large] * units.inch, abs=5e-4)


def test_a_size_or_schedule_that_is_not_made_lists_those_that_are():
    with pytest.raises(InputError, match="schedule 20 is made in NPS 8, 10"):
        sizing.pipe(nps=9, schedule=20)
    with pytest.raises(InputError, match="choose from 5, 10"):
        sizing.pipe(nps=8, schedule="heavy")


@pytest.mark.parametrize("constant", [100, 150])
def test_erosional_velocity_matches_fluids(constant):
    found = sizing.erosional_velocity(density=850, erosion_constant=constant)
    assert found == pytest.approx(fluids.erosional_velocity(850, constant))


def test_each_size_gets_all_of_its_reasons():
    found = failures()
    assert found[10] == ("over budget", "erodes", "too fast")
    assert found[12] == ("over budget", "too fast")
    assert found[16] == ("over budget",)
    assert found[18] == ()
    assert found[48] == ("too slow",)


def test_the_wall_is_checked_when_the_steel_is_given():
    assert failures(schedule=10)[18] == ()
    assert failures(schedule=10, **STEEL)[18] == ("wall too thin",)
    assert failures(schedule=10, design_factor=0.9, **STEEL)[18] == ()
    assert failures(schedule=20, **STEEL)[18] == ()


@seeded
@given(st.floats(0.002, 1.5), st.floats(1e5, 1e7), st.floats(0.0005, 0.5))
def test_drops_match_fluids_and_decide_the_budget_check(flow, budget, viscosity):
    duty = DUTY | {"flow": flow, "pressure_budget": budget, "viscosity": viscosity}
    for each in sizing.candidates(**duty):
        speed = flow / (np.pi * each.bore**2 / 4)
        reynolds = 853.6 * speed * each.bore / viscosity
        f = 64 / reynolds if reynolds < 2000 else fluids.Clamond(reynolds, 46e-6 / each.bore)
        drop = f * 80e3 / each.bore * 853.6 * speed**2 / 2
        assert each.pressure_drop == pytest.approx(drop)
        assert ("over budget" in each.failures) == (drop > budget)


def test_smallest_does_not_depend_on_the_order():
    assert sizing.smallest(among=sizing.candidates(**DUTY)[::-1]).nps == 18


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flow": 10}, "even NPS 48 is too small"),
        ({"min_velocity": 2}, r"NPS 18, fails another check \(too slow\)"),
        ({"schedule": 10, **STEEL}, r"NPS 18, fails another check \(wall too thin\)"),
        ({"max_velocity": 0.1}, "above min_velocity"),
        ({"flow": [0.1, 0.2]}, "flow must be one number"),
        ({"max_pressure": 8e6}, "give both"),
        ({"roughness": 0.046}, "did you mean 0.046 mm"),
        ({"pressure_budget": -1e5}, "pressure_budget"),
        ({"flow": 0}, "flow"),
    ],
)
def test_no_answer_is_a_sentence(changes, words):
    with pytest.raises(InputError, match=words):
        sizing.smallest(among=sizing.candidates(**DUTY | changes))


def test_barlow_in_inches_and_psi():
    pipe = {"outside_diameter": 18 * units.inch, "wall": 0.375 * units.inch, "design_factor": 0.72}
    found = limits.design_pressure(yield_strength=52_000 * units.psi, **pipe)
    assert found / units.psi == pytest.approx(1560)
    with pytest.warns(RangeWarning, match="52000 psi"):
        limits.design_pressure(yield_strength=52_000, **pipe)
    with pytest.raises(InputError, match="9.5 mm"):
        limits.design_pressure(yield_strength=4e8, **pipe | {"wall": 9.5})
    with pytest.raises(InputError, match="less than half"):
        limits.design_pressure(yield_strength=4e8, **pipe | {"outside_diameter": 0.018})


def test_a_rigid_pipe_carries_waves_at_the_speed_of_sound():
    water = ("T", 293.15, "P", 101325, "Water")
    pipe = {
        "bulk_modulus": PropsSI("D", *water) * PropsSI("A", *water) ** 2,
        "density": PropsSI("D", *water),
        "diameter": 0.001,
        "wall": 0.1,
    }
    assert limits.wave_speed(**pipe) == pytest.approx(PropsSI("A", *water), rel=1e-4)


def test_the_surge_stores_the_kinetic_energy_in_the_liquid_and_the_wall():
    modulus, density, bore, wall, speed = 1.5e9, 850, 0.44, 0.0095, 1.5
    wave = limits.wave_speed(bulk_modulus=modulus, density=density, diameter=bore, wall=wall)
    jump = limits.surge(density=density, wave_speed=wave, velocity_change=speed)
    hoop_stress = jump * bore / (2 * wall)
    stored = jump**2 / (2 * modulus) + hoop_stress**2 / (2 * 200e9) * 4 * wall / bore
    assert stored == pytest.approx(density * speed**2 / 2)


@seeded
@given(st.just(0.0) | st.floats(1e-12, 0.5), st.integers(0, 60))
def test_present_value_is_the_sum_of_discounted_years(rate, years):
    summed = sum(100 / (1 + rate) ** year for year in range(1, years + 1))
    assert npv.present_value(yearly=100, discount_rate=rate, years=years) == pytest.approx(summed)


def test_a_rate_in_percent_is_refused():
    with pytest.raises(InputError, match="8%"):
        npv.present_value(yearly=100, discount_rate=8, years=25)


def test_lifetime_cost_by_hand():
    cost = npv.lifetime_cost(
        outside_diameter=[0.5, 1.0],
        length=10e3,
        power=1e6,
        price_per_mm_km=2000,
        price_per_kw=3000,
        price_per_kwh=0.1,
        discount_rate=0.25,
        years=1,
    )
    assert cost.pipe == pytest.approx([10e6, 20e6])
    assert cost.pumps == pytest.approx([3e6, 3e6])
    assert cost.energy == pytest.approx([700_800, 700_800])
    assert cost.total == pytest.approx([13_700_800, 23_700_800])
