"""Lesson 13's prose agrees with its model, and its model with two other programs."""

import lesson_runs
import numpy as np
import pytest

from pipelesson.exercises import get
from pipelesson.exercises._exercise import questions
from pipelesson.exercises.kinds import Work
from pipelesson.explore.recording import RecordingAxes
from pipelesson.inputs import InputError
from pipelesson.physics import mixture


@pytest.fixture(scope="module")
def lesson():
    return lesson_runs.whole("13")


def test_the_same_energy_costs_what_the_text_says(lesson):
    def at(percent, demand=100):
        return list(lesson.names["draw_blend"](RecordingAxes(), percent, demand).values())

    assert at(20)[0] > 8.5 / 1.6 > at(25)[0]
    assert at(20)[1] / at(0)[1] == pytest.approx(5 / 3, abs=0.03)
    assert at(100) == pytest.approx([4.3, 120], rel=0.02)
    assert round(at(100)[1] / at(0)[1]) == 8
    assert at(100, 82) == pytest.approx([6.0, 47], rel=0.01)
    assert "runs out" in lesson.names["draw_blend"](RecordingAxes(), 85, 110)


def test_the_blends_that_the_text_and_a_question_quote(lesson):
    blend = lesson.names["blend"]
    assert "H: -3.4%\nG: -4.4%\nZ: +2.1%" in lesson.text
    assert round(questions()["gases.wobbe_function"].solve(Work(), 0.8), 1) == 42.2
    thin = mixture.properties(composition={"H2": 1}, pressure=1e5, temperature=283)
    assert round(thin.specific_heat / (thin.specific_heat - 8314 / 2.016), 2) == 1.41
    for seed in range(8):
        given = get("gases.capacity", seed).given
        real = blend(given["percent"] / 100)
        stated = [given["heat"] * 1e6, given["gravity"], given["z"]]
        assert stated == pytest.approx([real.heating_value, real.gravity, real.z], rel=0.003)


def test_co2_boils_in_lesson_3s_line_from_22_degrees_to_its_critical_point(lesson):
    draw = lesson.names["draw_co2"]
    boils = [c for c in range(46) if "boils" in draw(RecordingAxes(), RecordingAxes(), c)]
    assert boils == list(range(22, 31))


def test_the_trunk_line_goes_as_far_as_the_text_says(lesson):
    def end(megatonnes, warm=303, leak=2.0):
        path = lesson.names["walk"](megatonnes, 0.38, 240e3, 17.9e6, 9e6, warm, 278, leak)
        return [each[-1] for each in path]

    assert end(1.6) == pytest.approx([240e3, 17.4e6, 278], abs=0.5e6)
    assert end(1.6)[2] == pytest.approx(278, abs=1)
    assert end(5.0)[0] == 240e3 > end(5.3)[0]
    assert end(14.6, 278.15)[0] / end(14.6)[0] == pytest.approx(1.13, abs=0.02)
    assert 303 - end(14.6, leak=0)[2] > 0.7 * (303 - end(14.6)[2])
    most = questions()["gases.flow_function"].solve(Work(), 8.9e6, 0.38, 240e3, 970, 0.0125)
    assert round(most * 0.0315, 1) == 5.3


def test_shorter_steps_hardly_change_the_reach(lesson):
    fine = lesson_runs.run("13", {"route / 20, 0.5e6 / loss": "route / 200, 0.05e6 / loss"})
    reach = [
        run.names["walk"](14.6, 0.38, 240e3, 17.9e6, 9e6, 303, 278, 2)[0] for run in (lesson, fine)
    ]
    assert len(reach[1]) > 9 * len(reach[0])
    assert reach[0][-1] == pytest.approx(reach[1][-1], rel=0.005)


def test_the_lessons_own_checks_are_within_five_percent(lesson):
    assert lesson.number("We lose # MPa") == pytest.approx(1.716267, rel=0.05)
    assert lesson.number("We lose # kPa") == pytest.approx(61.9904, rel=0.05)
    assert lesson.number("and end at # K") == pytest.approx(278.1596, abs=0.5)


def test_more_pressure_cures_the_impure_co2(lesson):
    impure = {"composition": lesson.names["impure"], "temperature": 283}
    with pytest.raises(InputError, match="two phases"):
        mixture.properties(pressure=8e6, **impure)
    assert mixture.properties(pressure=10e6, **impure).density > 800


@pytest.mark.parametrize("section", ["3. ", "5. ", "7. "])
def test_a_section_can_be_cut(section):
    assert "The full model gives -2.2%" in lesson_runs.run("13", without=section).text


def test_a_students_own_lines_flow_through():
    edits = {"= 0.914": "= 0.3", "8.5e6, 6.0e6": "4e6, 2e6", "= 14.6": "= 1", "0.38, 2": "0.25, 1"}
    own = lesson_runs.run("13", edits)
    assert own.number("Methane carries # GW") < 1
    assert own.number("needs about # pumps") == 0
    assert np.isfinite(own.names["powers"]).all()
    assert not own.warnings


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({"temperature = 283  # K": "temperature = 10"}, "in °C"),
        ({"floor = 9.0e6": "floor = 4e6"}, "below the critical pressure"),
        ({"megatonnes = 14.6": "megatonnes = 14.6e6"}, "in tonnes"),
    ],
)
def test_a_slip_in_the_inputs_is_named(edits, words):
    with pytest.raises(InputError, match=words):
        lesson_runs.run("13", edits)
