"""Folders from earlier releases: 0.1 wrote no record, and 0.2 stored no keys."""

import difflib
import html
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pipelesson import exercises
from pipelesson.exercises.kinds import Numeric
from pipelesson.inputs import InputError
from pipelesson_classroom import course
from pipelesson_classroom.homework._folder import ALL_SHEETS, KEY, RECORD, SHEETS, Homework, Student
from pipelesson_classroom.homework._keys import Change, Sheet, deal, numbers_in
from pipelesson_classroom.homework._pages import text as to_html
from pipelesson_classroom.homework._roll import enrol
from pipelesson_course.banks import lesson_banks

_SHEET = re.compile(r"<h1>(Homework (\d+):.*?)</h1><h2><bdi>(.*?)</bdi>(.*?)</section>", re.S)
_PROBLEM = re.compile(
    r'class="number">\d+\.</span>((?:(?!class="number").)*?)<div class="room"', re.S
)


class _OldSheet(NamedTuple):
    title: str
    lesson: str
    problems: list[str]


def has_sheets(folder: Path) -> bool:
    return bool(_pages(folder))


def recover(folder: Path, listed: Sequence[Student], seed: str) -> Homework:
    """Find which problems the sheets have, and make sure that `seed` gives their numbers."""
    old = _read_sheets(folder)
    title, number, texts = next(iter(old.values()))
    lesson = course.find_lesson(number)
    bank = lesson_banks()[lesson].EXERCISES
    plain = {each.id: exercises.get(each) for each in bank if isinstance(each, Numeric)}
    ids = [max(plain, key=lambda id: _likeness(plain[id].prompt, text)) for text in texts]
    homework = Homework(title, lesson, seed, ids, lesson, first_version=1)

    # Each sheet is named by its label. "Sam Lee (2)" is a second Sam Lee, unless it is listed.
    names = {each.name for each in listed}
    enrol(homework.students, [Student(label, "", "") for label in old])
    for student in homework.students:
        if student.name not in names:
            student.name = re.sub(r" \(\d+\)$", "", student.name)

    for student, problems, *_ in deal(homework):
        shown = old[student.label].problems
        if len(shown) != len(problems) or not all(
            set(numbers_in(own.prompt)) <= set(numbers_in(f"{text} {plain[own.id].prompt}"))
            for own, text in zip(problems, shown, strict=True)
        ):
            tried = f"the seed “{seed}”" if seed else "no seed"
            raise InputError(
                f"With {tried}, {student.label} would not have the numbers on the sheet in "
                f"{folder}. Give the --seed that this homework was set with."
            )
    return homework


def changes_from_key_page(folder: Path, sheets: Sequence[Sheet]) -> list[Change]:
    """With no keys stored, the page of answers is all that says what they were."""
    if not (folder / KEY).is_file():
        return []
    page, changes = _text(_read(folder / KEY)), []
    for student, problems, *_ in sheets:
        for each in problems:
            if each.id in student.keys:
                prompt, solution = _text(to_html(each.prompt)), _text(to_html(each.solution))
                if f"{prompt} {solution}" not in page:
                    changes.append(Change(student, each.id, is_on_sheet=f"{prompt} " not in page))
    return changes


def _pages(folder: Path) -> list[Path]:
    """The print file keeps the order of the class. Without it, Sam-Lee must precede Sam-Lee-2."""
    sheets = sorted(folder.glob(f"{SHEETS}/sheet-*.html"), key=lambda path: path.stem)
    return [*folder.glob(ALL_SHEETS), *sheets]


def _read_sheets(folder: Path) -> dict[str, _OldSheet]:
    sheets: dict[str, _OldSheet] = {}
    for path in _pages(folder):
        for title, lesson, label, body in _SHEET.findall(_read(path)):
            texts = [_text(problem) for problem in _PROBLEM.findall(body)]
            sheets.setdefault(_text(label), _OldSheet(_text(title), lesson, texts))
    if not sheets:
        raise InputError(f"{folder} has lost its {RECORD}, which says how its sheets were set.")
    return sheets


def _read(path: Path) -> str:
    try:
        return path.read_text("utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"Cannot open “{path}”. {error.strerror}.") from None


def _text(markup: str) -> str:
    with_tex = re.sub(r'<svg role="img" aria-label="([^"]*)"[^>]*>', r"\1", markup)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", with_tex)).split())


def _likeness(prompt: str, text: str) -> float:
    """By their words alone, so that a question is still known after it has been reworded."""
    new, old = (re.findall(r"[^\W\d]+", each) for each in (prompt, text))
    return difflib.SequenceMatcher(None, new, old, autojunk=False).ratio()
