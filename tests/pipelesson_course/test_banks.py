"""What must hold for every exercise of every bank. test_sweep.py marks their answers."""

import re
import sys
import textwrap
from collections import Counter
from unittest.mock import Mock

import numpy as np
import pytest
from latex2mathml.converter import convert

from pipelesson import exercises, units
from pipelesson.exercises._exercise import questions
from pipelesson.exercises._markup import to_html
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, Work
from pipelesson_classroom import course
from pipelesson_course.banks import lesson_banks
from pipelesson_course.judging import Function, Graph
from tools import pin_exercises

SEEDS = [None, *range(100)]
BANKS = lesson_banks()
LESSON_OF = {question.id: name for name, bank in BANKS.items() for question in bank.EXERCISES}


def each(kind=object):
    chosen = [question for question in questions().values() if isinstance(question, kind)]
    return pytest.mark.parametrize("question", chosen, ids=lambda question: question.id)


def lesson_text(lesson):
    return (course.ORIGINALS / "source" / f"{lesson}.md").read_text("utf-8")


def assert_renders(markdown):
    html = to_html(markdown, lambda tex, _display: convert(tex))
    assert "$" not in html, "write USD or CAD for money"
    assert "[[" not in html
    assert "\\" not in re.sub(r"<code.*?</code>", "", html, flags=re.S), "TeX that is not known"


@each(Numeric)
def test_seeds_give_other_numbers_and_the_prompt_settles_the_answer(question):
    assert len({exercises.get(question.id, seed).prompt for seed in SEEDS}) >= 10
    exercise = exercises.get(question.id)
    assert exercise.worked.steps
    others = [exercises.get(question.id, seed) for seed in SEEDS]
    answers = {}
    for other in others:
        assert answers.setdefault(other.prompt, other.answer) == other.answer


@pytest.mark.parametrize(
    "id", [each.id for each in questions().values() if isinstance(each, Numeric) and each.code]
)
def test_the_program_shown_prints_the_answer(id, capsys):
    exercise = exercises.get(id, 1)
    exec(exercise.solution.split("```python")[1].split("```")[0], {"np": np, "units": units})
    printed = re.findall(r"-?\d[\d,]*\.?\d*(?:e[-+]?\d+)?", capsys.readouterr().out)
    assert any(exercise.check(float(number.replace(",", ""))) for number in printed)


@each(Choice)
def test_one_option_is_right_and_each_has_a_reply(question):
    exercise = exercises.get(question.id)
    assert exercise.answer is None
    assert len(question.options) >= 2
    for letter, option in exercise.options.items():
        assert "$" not in option + question.options[option], "options and replies are plain text"
        for typed in (letter, f"({letter.lower()})", option):
            feedback = exercise.check(typed)
            assert feedback.correct == (option == question.right)
            assert question.options[option] in feedback.message


@each(Function)
def test_the_solution_shown_passes_and_each_mistake_is_named(question):
    exercise = exercises.get(question.id)
    assert exercise.answer is None
    assert question.name in question.prompt
    names = {"np": np, "units": units}
    exec(textwrap.dedent(question.code), names)
    assert exercise.check(names[question.name]).correct
    assert len(question.cases) >= 2
    work = Work()
    for case in question.cases:
        program(question, work)(*[Mock()][: len(question.first_arguments)], **case)
    assert work.pitfalls
    for mistake in work.pitfalls:
        feedback = exercise.check(program(question, Work(mistake)))
        assert not feedback.correct
        assert mistake.did in feedback.message


def program(question, work):
    """What a student would write, who made the mistake that `work` makes."""

    def draw(axes, **case):
        x = np.linspace(*(question.span(**case) if callable(question.span) else question.span), 20)
        axes.plot(x, [question.solve(work, each, **case) for each in x])

    return draw if isinstance(question, Graph) else lambda **case: question.solve(work, **case)


@each()
def test_text_renders(question):
    exercise = exercises.get(question.id)
    assert exercise.hints
    for text in (exercise.prompt, *exercise.hints, exercise.solution):
        assert_renders(text)


@each()
def test_is_placed_in_its_lesson_and_points_to_real_sections(question):
    text = lesson_text(LESSON_OF[question.id])
    assert f'exercise("{question.id}"' in text
    sections = {question.section}
    if isinstance(question, Numeric):
        sections |= {slip.section for slip in exercises.get(question.id).worked.slips}
    if isinstance(question, Function):
        work = Work()
        program(question, work)(*[Mock()][: len(question.first_arguments)], **question.cases[0])
        sections |= set(filter(None, work.pitfalls.values()))
    for section in sections:
        assert re.search(rf"^#+ (\S+ )?{re.escape(section)}\.?( |$)", text, re.MULTILINE), section


@pytest.mark.parametrize("lesson", BANKS)
def test_bank_is_complete(lesson):
    bank = BANKS[lesson]
    assert len(bank.EXERCISES) >= 3
    assert bank.REASONING
    for reasoning in bank.REASONING:
        assert_renders(reasoning.prompt)
        assert_renders(reasoning.marking)


@pytest.mark.parametrize("lesson", BANKS)
def test_seeds_give_the_numbers_that_they_always_gave(lesson):
    recorded, current = pin_exercises.recorded(BANKS[lesson]), pin_exercises.current(BANKS[lesson])
    assert {key: current.get(key) for key in recorded} == recorded
    assert current.keys() == recorded.keys(), "run python -m tools.pin_exercises"


def test_no_mistake_is_defined_twice():
    exercises.ids()  # loads every bank
    modules = [x for name, x in list(sys.modules.items()) if name.startswith("pipelesson")]
    defined = {id(x): x.did for each in modules for x in vars(each).values() if type(x) is Mistake}
    twins = [did for did, count in Counter(defined.values()).items() if count > 1]
    assert not twins, "share these through pipelesson_course/mistakes.py"


def test_no_id_is_used_twice():
    assert len(exercises.ids()) == sum(len(bank.EXERCISES) for bank in BANKS.values())
