"""Lesson 11's prose agrees with its model, and its programs with `valve_closure`."""

import textwrap

import lesson_runs
import numpy as np
import pytest

from pipelesson.exercises._exercise import questions
from pipelesson.inputs import InputError


@pytest.fixture(scope="module")
def lesson():
    return lesson_runs.run("11")


def solution(id):
    question, names = questions()[id], {"np": np}
    exec(textwrap.dedent(question.code), names)
    return names[question.name]


def line(names):
    return names["max_pressure"], names["speed"], names["impedance"], names["drag"], 60


def test_the_step_by_hand_is_the_models(lesson):
    sudden = lesson.names["sudden"]
    assert sudden.pressure[2, -2] / 1e6 == pytest.approx(lesson.number("P = # MPa"), abs=5e-4)
    assert sudden.pressure[[1, 3], -1] / 1e6 == pytest.approx([2.266, 2.352], abs=1e-3)
    assert 150 < sudden.time[sudden.pressure[:, -1].argmax()] < 180  # "nearly three minutes"


def test_the_students_programs_give_what_the_text_promises(lesson):
    names = lesson.names
    slammed = solution("surge.slam_function")(*line(names), 120)
    assert slammed == pytest.approx(names["sudden"].pressure[120])
    relieved = solution("surge.relief_function")(*line(names), 1000, names["setting"])
    assert relieved == pytest.approx(names["relief"], rel=1e-3)


def test_the_decision_holds_on_a_finer_grid(lesson):
    names = lesson.names
    for f, seconds, is_safe in [("light_f", 240, False), ("light_f", 305, True), ("f", 360, True)]:
        peak = names["simulate"](seconds, f=names[f], reaches=200).pressure.max()
        assert (peak < names["limit"]) == is_safe


def test_the_first_peak_is_the_measured_one(lesson):
    """Bergant and Simpson (1999), as RTHYM-MOC read it from the graph of He, Li and Guo (2025)."""
    assert lesson.names["first_peak"] == pytest.approx(2_102_389, rel=0.05)


def test_the_laboratory_boils_above_the_speed_in_the_text(lesson):
    laboratory = lesson.names["laboratory"]
    assert laboratory(speed=0.22, duration=0.2).pressure.min() > -0.1e6
    with pytest.warns(match="would boil"):
        laboratory(speed=0.24, duration=0.2)
    with pytest.warns(match=r"boil after 0\.06\d* s, 37 m from the inlet"):  # at the valve
        laboratory(speed=1.4, duration=0.2)


@pytest.mark.parametrize("section", ["5.", "6.", "7."])
def test_a_later_section_can_be_cut(section):
    assert "The valve peaks" in lesson_runs.run("11", without=section).text


def test_a_students_own_line_flows_through():
    edits = {"= 250_000": "= 60_000", "0.591, 0.0095": "0.305, 0.0064", "= 60_000  # m": "= 20_000"}
    own = lesson_runs.run("11", edits)
    assert own.number("one echo takes # s") == 37
    assert own.number("the rise is # jumps") == 1
    assert not own.warnings


def test_a_flow_that_the_pump_cannot_drive_is_refused():
    with pytest.raises(InputError, match="cannot drive this flow"):
        lesson_runs.run("11", {"= 250_000": "= 400_000"})
