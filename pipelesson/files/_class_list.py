"""A class list: the students' names, and what else identifies them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pipelesson.files._cells import ROWS_NAMED, Grid, Row, filled, report_left_out, unwrapped
from pipelesson.files._grids import filled_grids, grids
from pipelesson.files._headers import HEADER_WITHIN, Column, Header, find_header, key, spellings
from pipelesson.files._source import Source, load
from pipelesson.files._table import NOTE, Table
from pipelesson.inputs import InputError, warn_if

_COLUMNS = [
    Column(name, also, required=False)
    for name, also in {
        "full name": "student name, students name, student names, name of student, name, names, "
        "display name, nom complet, nom, student, students, étudiant, élève, participant, learner, "
        "pupil, last first, last name first name, student full name, full legal name, legal name, "
        "preferred name, name of the student",
        "first name": "given name, given names, first names, forename, first, prénom, "
        "student first name, preferred first name, legal first name, fname, given, vorname, "
        "nombre",
        "last name": "family name, surname, last, nom de famille, student last name, "
        "legal last name, lname, family, nachname, apellido, apellidos",
    }.items()
]
# Best first: the number that a student knows, then a gradebook's own, then a login.
_ID = Column(
    "student id",
    "student number, student no, student num, student id number, sis user id, id number, "
    "org defined id, ucid, emplid, banner id, campus id, sid, matricule, numéro d'identification, "
    "student, id, id no, user id, sis login id, username, login, login id, ccid, netid",
)
_CONTACT = Column(
    "email", "email address, student email, courriel, section, integration id, root account"
)
_ROLE_HEADERS = ("role", "roles", "courserole")
# With no name column, a row that holds one of these is a header or a line of a title block.
_HEADINGS = {*spellings(_ID), *spellings(_CONTACT)} - {"student", "sid"}
_TITLE_LABEL = re.compile(r"(term|semester|course|instructor),.*|(class|year|date|room),.*\d.*")
_OWN_ID = re.compile(r"\S+@\S+|[A-Za-z]{0,3}\d{5,}")  # too long for a count, a mark or a year
_NUMBER = re.compile(r"[^\s\d]{0,3}\d[\d .-]*")
_ADDRESS = re.compile(r"\S+@\S+")
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv)\.?", re.IGNORECASE)
_TITLE_WORD = re.compile(r"(?i)\b(names?|class|list|roster|e-?mail|section|20\d\d)\b")

# What gradebooks and registrars put in a class list besides students.
_STAFF = re.compile(
    r"(TA|Ta(?=Enr)|(?i:instructor|(non-editing )?teacher|teaching assistant|observer|grader"
    r"|designer|course builder|professor|lecturer))(Enrollment)?"
)
# A line made of these words alone, with one of the first kind, sums up or heads the list.
_SUMMARY = (
    "total totals subtotal count average averages avg mean median maximum minimum deviation stdev "
    "points date weight weighting posting muted students records rows enrolled enrolment "
    "enrollment headcount registered list roster classlist waitlist waitlisted withdrawn dropped "
    "continued highest lowest out moyenne étudiants"
)
_JOINING = (
    "student of number no class course section overall grand possible manual automatic due "
    "standard std in end found listed score grade grades marks read only des de la classe"
)
_SUMMARY_WORDS, _JOINING_WORDS = set(_SUMMARY.split()), set(_JOINING.split())
_LABEL = re.compile(
    r"""[^\W\d][^:]{1,40}:(?![^\W\d])  # "Term: Fall". Some names hold a colon, as Stó:lō does.
    | (printed|generated|exported|downloaded|prepared\ by|last\ updated|updated|confidential
       |end\ of|as\ of|copyright|university\ of|department\ of|faculty\ of)\b
    | © | page\ \d | (section|group|lab|tutorial)\ [a-z]?\d*$ | (?!\?)[\W_]+$
    | .*(\d\ of|\w\ ?=)\ ?\d | .*\((instructor|teacher|professor|ta)\)$
    | (?-i:[A-Z]{2,5})\ \d{3}\b  # a course's code
    | .*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z.]*\ (\d\d?,?\ )?20\d\d\b
    | \d{4}-\d\d-\d\d\b | \d\d?/\d\d?/\d{2,4}\b
    | .*\b(fall|winter|spring|summer|autumn)\ (term\ )?20\d\d\b | .*\bclass\ (list|roster)\b
    """,
    re.VERBOSE | re.IGNORECASE,
)
_OPENING = re.compile(r"(?i)(created|report|total)\b(?!, max$)")  # names too
_MOCK = "(?:zz)?(?:test|demo|sample|preview|dummy|fake|guest|admin)"
_USER = "(?:zz)?(?:student|user|account|learner|etudiant|eleve)"
_TEST_ACCOUNT = re.compile(
    f"(?=.*{_MOCK})(?:{_MOCK}|{_USER}(?:de)?){{2,}}|studentview|viewstudent|.*previewuser.*"
)


class Student(NamedTuple):
    name: str
    id: str  # as text, and empty if the list gives none
    identity: dict[str, str]  # each column that a gradebook may know them by, under its own header


def read_class_list(source: Source) -> list[str]:
    r"""Read the names in a class list, in file order and with duplicates kept.

    The file has a name column, or first-name and last-name columns, or one name a line.

    >>> read_class_list(b"Last name,First name\nB,A\nD,C")
    ['A B', 'C D']
    >>> read_class_list(b"B, A\nD, C")
    ['B, A', 'D, C']
    """
    return [student.name for student in read_students(source)]


def read_students(source: Source) -> list[Student]:
    r"""As `read_class_list`, with each student's id.

    >>> read_students(b"Name,Student ID\nA B,007")
    [Student(name='A B', id='007', identity={'Student ID': '007'})]
    """
    candidates = grids(load(source).content)
    header = find_header(candidates, _COLUMNS, unless=_is_no_header)
    if header is None:
        rows, students = _bare_list(candidates)
    else:
        rows, students = _headed_list(Table(header, _COLUMNS, None))
    if any(map(_is_identified, students.values())):
        students = {at: one for at, one in students.items() if not _is_a_maximum_or_a_name(one)}
    report_left_out([row for row in rows if row[0] not in students], "not students")
    _question_odd_names(students)
    if not students:
        raise InputError("The class list has no names in it.")
    return list(students.values())


def _is_identified(student: Student) -> bool:
    return bool(student.id) or any(map(_ADDRESS.fullmatch, student.identity.values()))


def _is_a_maximum_or_a_name(student: Student) -> bool:
    """Such as "Max Points", which is a gradebook's row or a person."""
    words = _words(student.name)
    is_label = words > {"max"} and words - {"max"} <= _SUMMARY_WORDS | _JOINING_WORDS
    return is_label and not _is_identified(student)


def _question_odd_names(students: dict[int, Student]) -> None:
    """An extra sheet does less harm than a missing one, so a doubtful row is kept."""
    odd = [at for at, one in students.items() if re.search(r"\d|\?\?", one.name)]
    doubtful = odd if 2 * len(odd) < len(students) else []
    doubtful += [at for at, one in students.items() if _is_a_maximum_or_a_name(one)]
    for at in sorted(set(doubtful))[:ROWS_NAMED]:
        warn_if(True, f"Row {at} was taken as a student. Check the name “{students[at].name:.40}”.")


def _headed_list(table: Table) -> tuple[list[Row], dict[int, Student]]:
    """Every row but the header, and the students by their row numbers."""
    _refuse_a_role_as_header(table)
    every_row = table.rows_above + table.rows
    is_one_column = sum(map(bool, table.titles)) == 1
    warn_if(
        list(table.places) == ["last name"] and not is_one_column,
        "Only last names were found. Put the header “first name” above any first names.",
    )
    if is_one_column and table.rows:
        return every_row, {row[0]: _lone_student(row) for row in table.rows if _may_be_one(row)}
    table.require_rows()
    others = {
        title: [unwrapped(text) for text in table.text_at(place)]
        for place, title in enumerate(table.titles)
        if place not in table.places.values()
        and key(title) in (*spellings(_ID), *spellings(_CONTACT), *_ROLE_HEADERS)
    }
    roles = [others.pop(title) for title in list(others) if key(title) in _ROLE_HEADERS]
    ids = [title for title in others if key(title) in spellings(_ID) and any(others[title])]
    id_title = min(ids, key=lambda title: spellings(_ID)[key(title)], default="")
    students = {}
    for index, (row, name) in enumerate(zip(table.rows, _names(table), strict=True)):
        identity = {title: texts[index] for title, texts in others.items()}
        is_staff = any(_STAFF.fullmatch(texts[index]) for texts in roles)
        if re.search(r"[^\W\d]", name):
            is_student = not _is_no_name(
                name, has_id=any(map(_OWN_ID.fullmatch, identity.values()))
            )
        else:  # a label may stand in any column
            is_student = not _is_no_name(", ".join(filled(row))) and any([name, *identity.values()])
        if is_student and not name:
            raise InputError(f"{table.where(index, next(iter(table.places)))}: the name is empty.")
        if is_student and not is_staff:
            students[row[0]] = Student(name, identity.get(id_title, ""), identity)
    table.rows = [row for row in table.rows if row[0] in students]
    table.require_rows_to_fit()
    return every_row, students


def _names(table: Table) -> list[str]:
    full, first, last = (table.text(column.name) for column in _COLUMNS)
    if "first name" in table.places and "last name" not in table.places:
        if "preferred" in table.title("first name").lower():
            first = ["" if whole else given for whole, given in zip(full, first, strict=True)]
        last = full  # beside a first name, "Name" or "Nom" is often the family name
    names = []
    for whole, given, family in zip(full, first, last, strict=True):
        if not given or _holds(whole, given):
            names.append(whole if _holds(whole, family) else f"{whole} {family}".strip())
        else:
            names.append(f"{given} {family}".strip())
    return names


def _holds(whole: str, part: str) -> bool:
    """Whether `part` is in `whole` as whole words: Lee is in Sam Lee, but not in Leeann."""
    return bool(re.search(rf"(?<!\w){re.escape(part)}(?!\w)", whole))


def _refuse_a_role_as_header(table: Table) -> None:
    """A column that says "Student" on row after row holds roles, and not names."""
    for name, place in table.places.items():
        if len(table.places) == 1 and table.titles[place] in table.text(name):
            raise InputError(
                f"Row {table.header_row}: “{table.titles[place]}” comes again further down, so it "
                "is no header. Put the header “name” above the names."
            )
        roles = [_STAFF.fullmatch(text) or key(text) == "auditor" for text in table.text(name)]
        if len(table.places) == 1 and place and roles and all(roles):
            raise InputError(
                f"Row {table.header_row}: “{table.titles[place]}” seems to be a role, and no "
                "header. Put the header “name” above the names."
            )


def _is_no_header(header: Header) -> bool:
    """Last, First and Given are family names too. "Student, Test" and "Students, 24" are rows."""
    (first, *others) = (str(header.row[1][found[0].place]) for found in header.found.values())
    text = ", ".join(filled(header.row))
    is_a_row = _is_test_account(text) or re.fullmatch(r"(?i)students:?, \d+", text)
    return not others and (first.lower() in ("first", "last", "given") or bool(is_a_row))


def _bare_list(candidates: Sequence[Grid]) -> tuple[list[Row], dict[int, Student]]:
    cuts = filled_grids(candidates)
    if candidates and candidates[0].sheet:
        cuts = [rows for rows in cuts if any(map(_may_be_one, rows))]
        if len(cuts) > 1:
            raise InputError("Several sheets hold text. Put the header “name” above the names.")
    # The separator is the one found on the most lines; a comma, which names hold, comes last.
    every_row = max(
        reversed(cuts), key=lambda rows: sum(len(cells) > 1 for _, cells in rows), default=[]
    )
    for row in every_row[HEADER_WITHIN:]:
        if any(
            key(text) in ("name", "studentname", "fullname", "lastname") for text in filled(row)
        ):
            raise InputError(
                f"The header in row {row[0]} is past the limit of {HEADER_WITHIN} filled rows. "
                "Delete some of the rows above it."
            )
    rows = [row for row in every_row if _may_be_one(row) and not _is_a_heading(row)]
    students = {row[0]: _lone_student(row) for row in rows}
    stands_apart = len(rows) > 2 and rows[1][0] - rows[0][0] > 1 == rows[2][0] - rows[1][0]
    if stands_apart or (rows and _TITLE_WORD.search(students[rows[0][0]].name)):
        warn_if(True, f"Row {rows[0][0]} was taken as a student. If it is a title, delete it.")
    return every_row, students


def _may_be_one(row: Row) -> bool:
    """Whether a row with no columns to go by may be a student."""
    parts = filled(row)
    words = [part for part in parts if not _NUMBER.fullmatch(part) and not _ADDRESS.fullmatch(part)]
    has_id = any(map(_OWN_ID.fullmatch, parts))
    return bool(parts) and not _is_no_name(", ".join(words or parts), has_id=has_id)


def _is_a_heading(row: Row) -> bool:
    keys = [key(text) for text in filled(row)]
    # Date and Room are family names too, so these need a number.
    return bool(_TITLE_LABEL.fullmatch(",".join([*keys, ""])) or _HEADINGS.intersection(keys))


def _lone_student(row: Row) -> Student:
    """The student on a line that has no headers to go by. "Last, First" stays whole."""
    parts = filled(row)
    numbers = [part for part in parts if _NUMBER.fullmatch(part)]
    if len(parts) > 1:
        parts = [part for part in parts if part not in numbers and not _ADDRESS.fullmatch(part)]
    if not 1 <= sum(not _SUFFIX.fullmatch(part) for part in parts[1:]) + bool(parts) <= 2:
        raise InputError(
            f"Row {row[0]}: I cannot tell which cell is the name. Put one student on each row, "
            "under the header “name”, or under “first name” and “last name”."
        )
    # A short number is more likely a mark, or a place in the list, that changes when rows move.
    ids = [number for number in numbers if len(number) > 3 and "." not in number]
    return Student(", ".join(parts), ids[0] if len(ids) == 1 else "", {})


def _is_test_account(text: str) -> bool:
    return bool(_TEST_ACCOUNT.fullmatch(re.sub(r"\d", "", key(text[:200]))))


def _is_no_name(text: str, *, has_id: bool = False) -> bool:
    """Whether this is a note, a label, a summary or a test account. No summary has an id."""
    text = text[:200]
    words = _words(text)
    sums_up = words & _SUMMARY_WORDS and words <= _SUMMARY_WORDS | _JOINING_WORDS
    is_summary = not has_id and (_OPENING.match(text) or sums_up)
    return bool(NOTE.match(text) or _LABEL.match(text) or is_summary or _is_test_account(text))


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", text.casefold().replace("(s)", "s")))
