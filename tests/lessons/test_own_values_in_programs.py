"""A right program stays right after a student has put their own numbers into the lesson."""

import lesson_runs
import pytest

from pipelesson import exercises
from pipelesson_course.banks import lesson_banks

ASSUMING = {
    lesson: questions
    for lesson, bank in lesson_banks().items()
    if (questions := [each for each in bank.EXERCISES if getattr(each, "assumes", None)])
}
GAS = """
def outlet_after(flow, inlet_pressure, diameter, length):
    return np.sqrt(inlet_pressure**2 - budget_needed(flow, diameter, length))

def draw_spacing(axes, diameter):
    mmscfd = np.linspace(200, 2500)
    axes.semilogy(mmscfd, budget / budget_needed(mmscfd * units.MMSCFD, diameter, units.km))
    axes.set(xlabel="Flow", ylabel="Spacing")
"""
OIL = """
def draw_netback(axes, transport):
    prices = np.linspace(20, 90)
    axes.plot(prices, bitumen_netback(prices, transport))
    axes.set(xlabel="Price", ylabel="Netback")

def stations_needed(barrels, diameter, length, climb, viscosity):
    drop = pressure_drop(barrels * units.bbl_per_day, diameter, length, 930, viscosity)
    return (drop + 930 * 9.81 * climb) / budget
"""


@pytest.mark.parametrize("lesson", ASSUMING)
def test_what_a_question_assumes_is_what_its_lesson_sets(lesson):
    names = lesson_runs.run(lesson).names
    for question in ASSUMING[lesson]:
        found = {name: names.get(name) for name in question.assumes}
        assert found == pytest.approx(dict(question.assumes), rel=0.005), question.id


@pytest.mark.parametrize(
    ("lesson", "edits", "programs", "ids"),
    [
        (
            "03",
            {"= 0.60, 0.88, 283": "= 0.70, 0.82, 283", "= 8.5e6, 6.0e6": "= 9.0e6, 6.5e6"},
            GAS,
            ["p3.outlet_function", "p3.spacing_plot"],
        ),
        (
            "02",
            {"= 72, 0.30": "= 80, 0.25", "= 8.0e6, 0.5e6": "= 9.0e6, 0.5e6"},
            OIL,
            ["p1.netback_plot", "p1.own_line"],
        ),
    ],
    ids=["gas", "oil"],
)
def test_a_program_built_on_the_lessons_functions_passes(lesson, edits, programs, ids):
    names = lesson_runs.run(lesson, edits).names
    exec(programs, names)
    before = dict(names)
    for exercise in map(exercises.get, ids):
        feedback = exercise.check(names[exercise.name])
        assert feedback.correct, feedback.message
        assert "differ from the question's" in feedback.message
    assert all(names[name] is value for name, value in before.items())

    exec(programs.replace("np.sqrt", "").replace("930", "900"), names)
    assert not all(each.check(names[each.name]) for each in map(exercises.get, ids))
