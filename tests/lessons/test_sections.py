"""An instructor can cut any section after a lesson's worked example, and change nothing else."""

import lesson_runs
import pytest
import sweeps

# The lessons that make this promise, and the heading of the last section that the rest needs.
WORKED = {
    "01": "The hydraulics",
    "02": "4. ",
    "03": "4. ",
    "04": "Worked Example",
    "05": "Step-by-Step",
    "06": "1. ",
}
CUTS = [("03", "3. "), ("03", "Checking"), ("06", "1. ")]
if sweeps.WHOLE:  # otherwise the first test stands for these, at one run to a lesson
    CUTS += [(x, cut) for x, last in WORKED.items() for cut in lesson_runs.sections_after(x, last)]


@pytest.mark.parametrize(("lesson", "heading"), WORKED.items())
def test_each_later_section_needs_only_the_worked_example(lesson, heading):
    alone = lesson_runs.run_sections_alone(lesson, heading)
    assert set(alone.text.splitlines()) == set(lesson_runs.whole(lesson).text.splitlines())


def test_a_section_that_leans_on_another_is_noticed():
    with pytest.raises(NameError):
        lesson_runs.run_sections_alone("02", "3.3 ")


@pytest.mark.parametrize(("lesson", "section"), CUTS)
def test_a_cut_leaves_the_rest_unchanged_and_in_order(lesson, section):
    remaining = iter(lesson_runs.whole(lesson).text.splitlines())
    for line in lesson_runs.run(lesson, without=section).text.splitlines():
        assert line in remaining
