"""Find a question, and fill in its numbers, ready to show and to check."""

import difflib
import functools
import math
import re
import string
import textwrap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pipelesson import _course
from pipelesson.exercises._feedback import Feedback, wrong
from pipelesson.exercises._marking import accepted, mark, with_unit, work_out
from pipelesson.exercises._seeds import Seed, given_values, seed_text
from pipelesson.exercises.kinds import FIELD, Choice, Numeric, OneOf, Program, Question, Vary
from pipelesson.inputs import InputError
from pipelesson.tables import number_text


class Exercise:
    """`prompt`, `hints` and `solution` are Markdown. `answer` is in `unit`; None unless numeric."""

    answer: float | None = None
    unit = ""
    given: Mapping[str, Any] = {}
    solution: str

    def __init__(self, question: Question) -> None:
        self.question = question
        self.id = question.id
        self.prompt = question.prompt
        self.hints = list(question.hints)

    def check(self, text_or_number: Any) -> Feedback:
        """Judge an answer. The result has `.correct`, `.message`, `.status` and `.slip`."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"Exercise {self.id}"

    def _repr_markdown_(self) -> str:
        """The question, with its hints and solution folded."""
        folds = {f"Hint {number}": hint for number, hint in enumerate(self.hints, 1)}
        parts = (
            f"<details><summary>{title}</summary>\n\n{text}\n\n</details>"
            for title, text in (folds | {"Worked solution": self.solution}).items()
        )
        return "\n\n".join([f"**Exercise.** {self.prompt}", *parts])


class NumericExercise(Exercise):
    """`accepted` is the lowest and highest answer that pass; `slips` lie outside it. In `unit`."""

    answer: float
    question: Numeric

    def __init__(self, question: Numeric, seed: str | None) -> None:
        super().__init__(question)
        self.given = given_values(question, seed)
        self.worked = work_out(question.solve, self.given, question.section)
        self.answer, self.unit = self.worked.answer, question.unit
        low, high = self.accepted = accepted(question, self.answer)
        self.slips = [
            slip
            for slip in self.worked.slips
            if math.isfinite(slip.value) and not low <= slip.value <= high
        ]
        self.prompt = self._fill(question.prompt)
        self.hints = [self._fill(hint) for hint in question.hints]
        steps = (
            f"{number}. {step.text} = "
            + with_unit(step.value, step.unit, digits=5 if step.unit == "K" else 4)  # 288.15 K
            for number, step in enumerate(self.worked.steps, 1)
        )
        ending = f"**Answer: {with_unit(self.answer, self.unit)}.** {question.meaning}".strip()
        parts = ["\n".join(steps), _listing(question.code), ending]
        self.solution = self._fill("\n\n".join(filter(None, parts)))

    @property
    def varies(self) -> bool:
        return any(isinstance(value, Vary | OneOf) for value in self.question.given.values())

    @property
    def precision(self) -> str:
        """How near an answer must be, in words that give nothing of it away."""
        question = self.question
        if not (question.margin or question.tolerance):
            return "exact"
        size = with_unit(question.margin, self.unit) if question.margin else None
        side = ", on the safe side" if question.safe else ""
        return f"within {size or f'{100 * question.tolerance:g}%'}{side}"

    def check(self, text_or_number: Any) -> Feedback:
        return mark(text_or_number, self.question, self.worked, self.given)

    def _fill(self, text: str) -> str:
        def shown(field: re.Match[str]) -> str:
            value = self.given[field[1]]
            return format(value, field[2]).replace("-", "−") if field[2] else _in_full(value)

        return FIELD.sub(shown, text)


class ChoiceExercise(Exercise):
    question: Choice

    def __init__(self, question: Choice) -> None:
        super().__init__(question)
        self.stem = question.prompt
        self.options = dict(zip(string.ascii_uppercase, question.options, strict=False))
        lines = [f"- **{letter}.** {option}" for letter, option in self.options.items()]
        self.prompt = "\n".join([self.stem, "", *lines])
        letter = string.ascii_uppercase[list(question.options).index(question.right)]
        self.solution = (
            f"**{letter}. {question.right.rstrip('.')}.** {question.options[question.right]}"
        )

    def check(self, text_or_number: Any) -> Feedback:
        typed = text_or_number[:500].strip() if isinstance(text_or_number, str) else ""
        text = _bare(typed)
        # An option may itself be a letter, or differ from another only in case: mPa and MPa.
        meant = [option for letter, option in self.options.items() if text == letter.lower()]
        meant += [option for option in self.options.values() if typed == option]
        meant += [
            option
            for letter, option in self.options.items()
            if text in (_bare(option), _bare(f"{letter} {option}"))
        ]
        if meant:
            reply = self.question.options[meant[0]]
            if meant[0] == self.question.right:
                return Feedback("correct", f"Correct. {reply}")
            verdict = wrong(reply, section=self.question.section)
            return replace(verdict, slips=(f"chose “{meant[0]}”",))
        is_blank = text_or_number is None or (isinstance(text_or_number, str) and not text)
        advice = f"Choose one of {', '.join(self.options)}."
        return Feedback("blank" if is_blank else "unreadable", advice)


class FunctionExercise(Exercise):
    question: Program

    def __init__(self, question: Program) -> None:
        super().__init__(question)
        self.name = question.name
        self.solution = _listing(question.code)

    def check(self, text_or_number: Any) -> Feedback:
        return self.question.mark(text_or_number)


@functools.cache
def questions() -> dict[str, Question]:
    banks = _course.load(".banks").lesson_banks() if _course.is_installed() else {}
    return {each.id: each for bank in banks.values() for each in bank.EXERCISES}


def ids() -> list[str]:
    """The id of every exercise, in the order of the course."""
    return list(questions())


def get(id: str | Question, seed: Seed = None) -> Exercise:
    """The exercise called `id`, with the lesson's numbers, or with those that `seed` picks.

    `id` may be a question of your own. A seed is a whole number or a text. It picks the same
    numbers everywhere and in every release.
    """
    question, text = _find(id), seed_text(seed)
    match question:
        case Numeric():
            return NumericExercise(question, text)
        case Choice():
            return ChoiceExercise(question)
        case Program():
            return FunctionExercise(question)


def _find(id: str | Question) -> Question:
    if isinstance(id, Question):
        if questions().get(id.id, id) is not id:
            raise InputError(f"The course has an exercise {id.id!r}. Give yours another id.")
        return id
    if not isinstance(id, str) or id not in questions():
        alike = difflib.get_close_matches(str(id)[:60], ids(), n=1)
        advice = f"Did you mean {alike[0]!r}?" if alike else "exercises.ids() lists them."
        raise InputError(f"There is no exercise {id!r:.60}. {advice}")
    return questions()[id]


def _listing(code: str) -> str:
    return code and f"```python\n{textwrap.dedent(code).strip()}\n```"


def _in_full(value: Any) -> str:
    """A given value with every digit that it has, and commas from 1,000 up."""
    return value if isinstance(value, str) else number_text(float(value), 10)


def _bare(text: str) -> str:
    return " ".join(re.sub(r"[()]|\.(?!\d)", " ", text).casefold().split())
