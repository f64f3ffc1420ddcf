"""Find each lesson's exercises, and its written questions for homework."""

import functools
import importlib
import importlib.util
from typing import NamedTuple

from pipelesson.exercises.kinds import Question
from pipelesson_course import by_lesson


class Reasoning(NamedTuple):
    """A homework question to answer in sentences, and what a good answer says."""

    prompt: str
    marking: str


class Bank(NamedTuple):
    """A topic's `questions.py`, followed by its `programs.py` if it has one."""

    topic: str
    EXERCISES: list[Question]
    REASONING: list[Reasoning]


@functools.cache
def lesson_banks() -> dict[str, Bank]:
    """Each lesson's bank, in the order of the course."""
    banks = {}
    for lesson, topic in by_lesson().items():
        names = (f"{topic.__name__}.{part}" for part in ("questions", "programs"))
        parts = [importlib.import_module(name) for name in names if importlib.util.find_spec(name)]
        banks[lesson] = Bank(
            topic.__name__.rpartition(".")[2],
            [each for part in parts for each in part.EXERCISES],
            [each for part in parts for each in getattr(part, "REASONING", ())],
        )
    return banks
