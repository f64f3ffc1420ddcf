"""Each student's problems: the package's from the seed, and an instructor's from a stored key.

A key is plain data, so marking runs no notebook. docs/homework.md describes its fields.
"""

import hashlib
import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from pipelesson.exercises._exercise import ChoiceExercise, NumericExercise, questions
from pipelesson.exercises._seeds import pick
from pipelesson.exercises.kinds import FIELD, Choice, Mistake, Numeric, Work
from pipelesson.inputs import InputError
from pipelesson_classroom._questions import Markable, Problem, Shown, Source, is_own, with_numbers
from pipelesson_classroom.homework._folder import DAMAGED, RECORD, Homework, Student
from pipelesson_course.banks import Reasoning, lesson_banks

Key: TypeAlias = dict[str, Any]
_OF_A_CHOICE = ("prompt", "options", "right", "section")
_OF_A_NUMBER = ("unit", "same_in", "tolerance", "margin", "safe", "section")


class Sheet(NamedTuple):
    student: Student
    problems: list[Problem]
    written: Reasoning | None


class Change(NamedTuple):
    """A question that is not as it was: on the student's sheet, or only in its answer."""

    student: Student
    id: str
    is_on_sheet: bool


def deal(homework: Homework) -> list[Sheet]:
    """Each student's problems. Raises `InputError` unless they are those of the recorded sheets."""
    bank = lesson_banks().get(homework.written_from)
    sheets = []
    for student in homework.students:
        seed = homework.seed_of(student)
        try:
            problems = [_problem(id, student, seed) for id in homework.problems]
            code = _code(homework, student)
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"The folder's {RECORD} {DAMAGED}") from None
        if student.sheet not in ("", code):
            raise InputError(
                f"The sheet of {student.label} would now have other numbers or options than it "
                f"was given. Undo the change to the notebook's questions or to {RECORD}, or set a "
                "new homework in another folder."
            )
        student.sheet, written = code, None
        if bank and bank.REASONING:
            written = pick(bank.REASONING, homework.written_from, seed)
        sheets.append(Sheet(student, problems, written))
    return sheets


def work_out(
    homework: Homework, source: Source, wanted: Sequence[str], within: Path | None = None
) -> dict[str, Shown]:
    """Gather the questions, with every student's problem for the instructor's own."""

    def for_each_student(question: Markable) -> list[Problem]:
        if not is_own(question) or (wanted and question.id not in wanted):
            return []
        seeds = map(homework.seed_of, homework.students)
        return [with_numbers(question, seed, shuffle=homework.first_version > 1) for seed in seeds]

    return source.gather(for_each_student, within)


def store_keys(homework: Homework, shown: Mapping[str, Shown]) -> list[Change]:
    """Give each student their keys, and say which differ from those that they had."""
    if absent := [id for id in homework.problems if id not in shown]:
        raise InputError(
            f"That folder holds “{homework.title}”, which sets {absent[0]}, and there is no such "
            "exercise here. For a new homework, choose another folder with --out."
        )
    changes: list[Change] = []
    for id in homework.problems:
        # Sheets that 0.2 handed out must still be marked, flaws and all.
        shown[id].vet(refuse=homework.first_version > 1)
        for student, problem in zip(homework.students, shown[id].problems, strict=False):
            key = _key(problem)
            changes += _changes(student, id, student.keys.get(id, key), key)
            student.keys[id] = key
    return changes


def numbers_in(text: str) -> list[str]:
    return re.findall(r"\d+(?:[.,]\d+)*", text)


def _key(problem: Problem) -> Key:
    question = problem.question
    if isinstance(problem, ChoiceExercise):
        key = {name: getattr(question, name) for name in _OF_A_CHOICE}
        return key | {"options": [list(pair) for pair in key["options"].items()]}
    shown = (problem.given[name] for name, _ in FIELD.findall(question.prompt))
    return {
        "prompt": problem.prompt,
        "shown": [value if isinstance(value, str) else float(value) for value in shown],
        "answer": problem.answer,
        **{name: getattr(question, name) for name in _OF_A_NUMBER},
        "slips": [list(slip) for slip in problem.worked.slips if math.isfinite(slip.value)],
        "solution": problem.solution,
    }


def _problem(id: str, student: Student, seed: str) -> Problem:
    if id not in student.keys:
        question = questions()[id]
        if not isinstance(question, Markable):
            raise TypeError
        return with_numbers(question, seed)
    key = student.keys[id]
    if "options" in key:
        fields: Key = key | {"options": dict(key["options"])}
        return ChoiceExercise(Choice(id=id, **fields))

    def look_up(work: Work, **_given: Any) -> float:
        value = float(key["answer"])
        for did, section, slipped in key["slips"]:
            value = work.slip(Mistake(did), value, slipped, section=section)
        return value

    given = {str(value): value for value in key["shown"]}
    rules = {name: key[name] for name in _OF_A_NUMBER}
    question = Numeric(id=id, prompt=key["prompt"], given=given, solve=look_up, **rules)
    problem = NumericExercise(question, None)
    problem.solution = key["solution"]
    return problem


def _changes(student: Student, id: str, old: Key, new: Key) -> Iterator[Change]:
    def printed(key: Key) -> object:
        options = [option for option, _ in key.get("options", ())]
        return key["prompt"], key.get("unit"), key.get("safe"), options

    # The sheet states its tolerance, so that may be widened but not narrowed.
    is_stricter = any(new.get(name, 0) < old.get(name, 0) for name in ("tolerance", "margin"))
    if is_stricter or printed(old) != printed(new):
        yield Change(student, id, is_on_sheet=True)
    elif old.get("right") != new.get("right") or not math.isclose(
        old.get("answer", 0), new.get("answer", 0), rel_tol=1e-6
    ):
        yield Change(student, id, is_on_sheet=False)


def _code(homework: Homework, student: Student) -> str:
    """A digest of the sheet. Hand-ins that students have saved depend on every line here."""
    own: list[object] = []
    for key in filter(None, map(student.keys.get, homework.problems)):
        if "options" in key:
            own.append({chr(ord("A") + n): pair[0] for n, pair in enumerate(key["options"])})
        else:
            own.append([*numbers_in(key["prompt"]), *key["shown"], key["unit"]])
        if homework.first_version > 1:
            own.append(key["prompt"])
    text = json.dumps([homework.seed_of(student), homework.problems, own])
    return hashlib.sha256(text.encode()).hexdigest()[:16]
