"""Add a class list to a homework, so that nobody who has a sheet gets other numbers."""

import itertools
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pipelesson import files
from pipelesson.inputs import InputError, warn_if
from pipelesson_classroom.homework._folder import Student

_LONGEST_STEM = 50  # letters of up to four bytes, in a file name of at most 255


def read_class(path: str) -> list[Student]:
    """The students in a class list, as yet without sheets."""
    return [
        Student(tidy_name(each.name), "", "", each.id, each.identity)
        for each in files.read_students(path)
    ]


def tidy_name(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def id_key(id: str) -> str:
    """What is left of an id once a spreadsheet has dropped its leading zeros.

    >>> id_key("00123"), id_key("123.0"), id_key("AB07"), id_key("000")
    ('123', '123', 'ab07', '0')
    """
    return re.sub(r"^'?0*(\d+)(?:[.,]0+)?$", r"\1", id.casefold())


def enrol(roll: list[Student], listed: Sequence[Student]) -> list[Student]:
    """Bring `roll` up to date with a class list, and return those who are new to it."""
    new = recognize(roll, listed)
    names = {each.name for each in [*roll, *new]}
    labels = {each.label for each in roll}
    stems = {_file_key(each.file) for each in roll}
    for student in new:
        student.label = next(
            label
            for label in _numbered(student.name, " ({})")
            if label not in labels and (label == student.name or label not in names)
        )
        candidates = (f"sheet-{stem}.html" for stem in _numbered(_stem(student.label), "-{}"))
        student.file = next(file for file in candidates if _file_key(file) not in stems)
        warn_if(
            student.label != student.name and not student.id,
            f"{student.name} is there more than once, with no id. The new sheet is called "
            f"“{student.label}”: tell them who is which.",
        )
        labels.add(student.label)
        stems.add(_file_key(student.file))
    roll += new
    for id, count in Counter(each.id for each in roll if each.id).items():
        warn_if(count > 1, f"{count} sheets have the id {id}. Check the class list.")
    return new


def recognize(roll: Sequence[Student], listed: Sequence[Student]) -> list[Student]:
    """Pair the listed students with their sheets, surest first. Return those who have none."""
    free, new = list(roll), list(listed)

    def pair(key: Callable[[Student], Any], among: Callable[[Student], Any] = bool) -> None:
        waiting = defaultdict(list)
        for student in filter(among, free):
            waiting[key(student)].append(student)
        for student in list(new):
            if key(student) and waiting[key(student)]:
                known = waiting[key(student)].pop(0)
                has_more_zeros = student.id.startswith("0") and student.id.endswith(known.id)
                if has_more_zeros or id_key(student.id) not in ("", id_key(known.id)):
                    known.id = student.id
                warn_if(
                    known.name != student.name,
                    f"{student.name} has the id of {known.name}, and keeps that sheet.",
                )
                known.name, known.identity = student.name, known.identity | student.identity
                free.remove(known)
                new.remove(student)

    pair(lambda each: each.id and (each.id, each.name))
    pair(lambda each: each.id and (id_key(each.id), each.name))
    pair(lambda each: id_key(each.id))
    had = Counter(each.name for each in free if not each.id)
    for name, count in Counter(each.name for each in new if each.id).items():
        if count > had[name] > 0:
            raise InputError(
                f"The list has {count} students called {name}, and the sheet that is there has no "
                "id. Run this once with a list of those who have a sheet, with their ids. Then add "
                "the others."
            )
    pair(lambda each: each.name, among=lambda each: not each.id)
    holders = {each.name: each for each in free}
    for student in new:
        if student.id and student.name in holders:
            warn_if(
                True,
                f"{student.name}, {student.id} is taken as a new student, and not as "
                f"{holders[student.name]}.",
            )
    with_ids = {each.name for each in new if each.id}
    pair(lambda each: each.name, among=lambda each: each.name not in with_ids)
    return new


def _numbered(text: str, ending: str) -> Iterator[str]:
    return itertools.chain([text], (text + ending.format(n) for n in itertools.count(2)))


def _stem(label: str) -> str:
    """A name that is safe for a file on any system.

    >>> _stem("../É/b"), _stem("?")
    ('É-b', 'student')
    """
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else "-" for c in label)
    return re.sub("-+", "-", kept).strip("-")[:_LONGEST_STEM] or "student"


def _file_key(file: str) -> str:
    """Some systems ignore letter case, and the way that an accent is stored."""
    return unicodedata.normalize("NFKD", file).upper()
