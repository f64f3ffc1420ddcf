"""The questions of a lesson, or of any notebook, for homework and quizzes.

An instructor's formula may read variables and files that change. So it is worked out at the very
moment when the notebook shows it, and is never called again.
"""

import math
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from pipelesson.exercises._exercise import ChoiceExercise, NumericExercise, questions
from pipelesson.exercises._seeds import given_values, pick
from pipelesson.exercises.kinds import FIELD, Choice, Numeric, OneOf, Question, Vary
from pipelesson.inputs import InputError, warn_if
from pipelesson_classroom import course
from pipelesson_classroom._notebook_code import read_cells, run_notebook
from pipelesson_course.banks import lesson_banks

Markable: TypeAlias = Numeric | Choice  # all but the questions that ask for code
Problem: TypeAlias = NumericExercise | ChoiceExercise

_TRIALS = [str(seed) for seed in range(30)]
_STAYS_IN_PLACE = re.compile(r"(?i)\bof (the above|these)\b")
_NAMES_LETTERS = re.compile(r"\b[A-Z]\)? (and|or|nor) \(?[A-Z]\b")


@dataclass
class Shown:
    """A question, the problems that were made from it, and what would make their marks unfair."""

    question: Question
    problems: list[Problem] = field(default_factory=list)
    flaws: list[str] = field(default_factory=list)

    def vet(self, *, refuse: bool = True) -> None:
        for flaw in self.flaws:
            if refuse:
                raise InputError(flaw)
            warn_if(True, flaw)
        passing = Counter(
            slip.did
            for each in self.problems
            if isinstance(each, NumericExercise) and is_own(self.question)
            for slip in each.worked.slips
            if each.accepted[0] <= slip.value <= each.accepted[1]
        )
        for did, count in passing.items():
            warn_if(
                True,
                f"In {self.question.id}, a student who {did} still gets full marks with {count} of "
                f"the {len(self.problems)} sets of numbers. Change the ranges, or the tolerance.",
            )


class Source(NamedTuple):
    name: str  # the lesson's, or the stem of the notebook's file
    notebook: Path | None = None

    def title(self, kind: str) -> str:
        """Such as "Homework 2: Crude oil pipelines"."""
        if self.notebook is None:
            number, *words = self.name.split("_")
            return f"{kind} {int(number)}: {' '.join(words).capitalize()}"
        cells = read_cells(self.notebook)
        prose = "\n".join(cell.source for cell in cells if cell.kind == "markdown")
        heading = re.search(r"(?m)^# +(.+)", prose)
        return f"{kind}: {heading[1].strip() if heading else self.name}"

    @property
    def origin(self) -> str:
        return str(self.notebook.resolve() if self.notebook else f"the package's {self.name}")

    def gather(
        self, vary: Callable[[Markable], list[Problem]], within: Path | None = None
    ) -> dict[str, Shown]:
        """Each question by its id, with the problems that `vary` makes of it as it is shown."""
        if self.notebook is None:
            return {
                each.id: Shown(each, vary(each) if isinstance(each, Markable) else [])
                for each in lesson_banks()[self.name].EXERCISES
            }
        gathering = _Gathering(vary)
        run_notebook(self.notebook, within or self.notebook.parent, gathering.take)
        if gathering.error:
            raise gathering.error
        if not gathering.shown:
            raise InputError(
                f"“{self.notebook}” has no exercises: none of its cells calls exercise(...)."
            )
        return gathering.shown


def find_source(wanted: str) -> Source:
    """A file stands for that very notebook, and anything else for a lesson of the package."""
    path = Path(os.path.expanduser(wanted))
    file = path if path.suffix.lower() == ".ipynb" else Path(f"{path}.ipynb")
    if path.name == wanted and not (path == file and os.path.lexists(file)):
        try:
            lesson, banks = course.find_lesson(wanted), lesson_banks()
            if lesson not in banks:
                raise InputError(f"{lesson} has no exercises. These do: {', '.join(banks)}.")
            return Source(lesson)
        except InputError:
            if not os.path.isfile(file):
                raise
    return Source(file.stem, file)


def is_own(question: Question) -> bool:
    return question.id not in questions()


def main_lesson(ids: Sequence[str]) -> str:
    """The lesson that more than half of these questions come from, if any does."""
    for lesson, bank in lesson_banks().items():
        if 2 * sum(each.id in ids for each in bank.EXERCISES) > len(ids):
            return lesson
    return ""


def with_numbers(question: Markable, seed: str, *, shuffle: bool = True) -> Problem:
    """Raises `InputError` if an instructor's formula fails on the numbers that `seed` picks."""
    if isinstance(question, Choice):
        return ChoiceExercise(
            _shuffled(question, seed) if shuffle and is_own(question) else question
        )
    try:
        problem = NumericExercise(question, seed)
        if math.isfinite(problem.answer):
            return problem
        cause = "It is not a finite number."
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
    raise InputError(f"{question.id} has no answer for {given_values(question, seed)}. {cause}")


def _shuffled(question: Choice, seed: str) -> Choice:
    """Options that speak of one another by letter, such as "A and B", keep their order."""
    if any(map(_NAMES_LETTERS.search, question.options)):
        return question
    free = [option for option in question.options if not _STAYS_IN_PLACE.search(option)]
    order = [
        option
        if _STAYS_IN_PLACE.search(option)
        else free.pop(pick(range(len(free)), question.id, seed, str(place)))
        for place, option in enumerate(question.options)
    ]
    return replace(question, options={option: question.options[option] for option in order})


class _Gathering:
    """Takes each question while its cell is running."""

    def __init__(self, vary: Callable[[Markable], list[Problem]]) -> None:
        self.shown: dict[str, Shown] = {}
        self.error: InputError | None = None  # raised later, so that no cell can swallow it
        self._vary = vary
        self._first: dict[str, tuple[int, object]] = {}  # the cell, and what it asked there

    def take(self, question: Question, cell: int) -> None:
        earlier = self.shown.get(question.id)
        shown = self.shown[question.id] = Shown(question, flaws=earlier.flaws if earlier else [])
        if not isinstance(question, Markable):
            return
        try:
            shown.problems = self._vary(question)
            if not (shown.problems and is_own(question)):
                return
            trials = [with_numbers(question, seed) for seed in _TRIALS]
        except InputError as error:
            self.error = self.error or error
            return
        asks = [(x.prompt, x.unit, x.solution, getattr(x, "accepted", None)) for x in trials]
        first_cell, first_asks = self._first.setdefault(question.id, (cell, asks))
        if asks != first_asks:
            where = f"cell {cell}" if cell == first_cell else f"cells {first_cell} and {cell}"
            shown.flaws.append(
                f"Two questions have the id {question.id!r}, in {where}. Give each its own."
            )
        shown.flaws += _unshown_values([*shown.problems, *trials])


def _unshown_values(problems: Iterable[Problem]) -> list[str]:
    """Work each problem from its sheet alone, as a student must, and see if the answer moves."""
    for problem in problems:
        if not isinstance(problem, NumericExercise):
            continue
        low, high = problem.accepted
        for name, value in problem.given.items():
            read, flaw = _as_read(problem.question, name, value)
            if not flaw:
                continue
            with suppress(InputError):  # with no answer at all from the sheet, the flaw stands
                given = {**problem.given, name: read}
                answer = with_numbers(replace(problem.question, given=given), "").answer or 0.0
                if abs(answer - problem.answer) <= (high - low) / 20:
                    continue
            return [flaw]
    return []


def _as_read(question: Numeric, name: str, value: Any) -> tuple[Any, str]:
    """What a reader of the prompt takes a given value to be and, if that is not it, why."""
    formats = [spec for shown, spec in FIELD.findall(question.prompt) if shown == name]
    varied = question.given.get(name)
    if not formats and isinstance(varied, Vary | OneOf) and value != varied.start:
        return varied.start, f"{question.id} varies {name}, but its prompt has no [[{name}]]."
    with suppress(ValueError):  # there is no format, or it does not give a plain number
        texts = [format(value, each).replace(",", "") for each in formats if all(formats)]
        numbers = [float(text.replace("%", "e-2")) for text in texts]
        read = min(numbers, key=lambda number: abs(number - value))
        if read != value:
            return read, (
                f"{question.id} shows {name} = {value:g} as {read:g}, so students would be marked "
                f"against a value that they were not given. Write [[{name}]], or show more digits."
            )
    return value, ""
