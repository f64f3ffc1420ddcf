"""`pipelesson homework`, as an instructor runs it."""

import html
import json
import re
import unicodedata

import pytest
from homework_runs import CLASS, ONLY, OWN_QUESTION, Course, words

from pipelesson import exercises
from pipelesson.exercises._marking import with_unit
from pipelesson.exercises.kinds import Numeric
from pipelesson_classroom.homework._pages import text
from pipelesson_course.banks import lesson_banks

WITH_NUMBERS = [
    lesson
    for lesson, bank in lesson_banks().items()
    if any(isinstance(each, Numeric) for each in bank.EXERCISES)
]
SHOWS = "from pipelesson.widgets import exercise"


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


def listed(*names):
    return "\n".join(["name", *names])


def record(course):
    return json.loads(course.read("homework.json"))


@pytest.mark.parametrize("lesson", WITH_NUMBERS)
def test_every_lesson_makes_sheets_that_stand_alone(course, lesson):
    run = course.set("--seed", "marmalade", lesson=lesson)
    assert run.status == 0
    assert "practice" in run.out
    assert len(pages := course.pages()) == 5
    for name, page in pages.items():
        assert not re.search(r"https?:|src=|<link|marmalade", page)
        assert ("Answer: " in page) == (name == "answer-key.html")
    for name in ("all-sheets.html", "answer-key.html"):
        assert not re.search(r"\$|\\[A-Za-z]", pages[name])  # TeX that was not converted


def test_the_key_works_each_students_own_numbers(course):
    course.set("--seed", "fall", "--only", "p1.power", students=listed("A One", "B Two"))
    keys = course.read("answer-key.html").split("Key for ")[1:]
    for name, key in zip(["A One", "B Two"], keys, strict=True):
        own = exercises.get("p1.power", f"fall/{name}")
        sheet = course.read(f"sheets/sheet-{name.replace(' ', '-')}.html")
        answer = with_unit(own.answer, "MW")
        assert own.prompt in sheet
        assert answer.split()[0] not in sheet
        assert "A good answer" not in sheet
        assert own.prompt in key
        assert f"Answer: {answer}" in key
        assert "A good answer" in key


def test_math_is_mathml_and_its_text_stays_text():
    assert "<mfrac>" in text(r"$\frac{L}{D}$")
    assert "<mtext>a&lt;b</mtext><mo>&lt;</mo>" in text(r"$\text{a<b} < 1$")
    assert "<code>x^</code>" in text("$x^$")


def test_the_folder_records_how_it_was_set(course):
    course.set("--seed", "fall", *ONLY)
    saved = record(course)
    assert (saved["version"], saved["lesson"]) == (2, "02_crude_oil_pipelines")
    assert (saved["seed"], saved["problems"]) == ("fall", ["p1.viscosity", "p1.power"])
    first = saved["students"][0]
    assert (first["name"], first["id"], first["file"]) == (
        "Zoë Côté",
        "00123",
        "sheet-Zoë-Côté.html",
    )


def test_a_sheet_depends_on_the_name_and_seed_alone(tmp_path):
    def sheet(folder, names, *options):
        course = Course(tmp_path / folder)
        course.set(*ONLY, *options, students=listed(*names))
        return course.read("sheets/sheet-Zoë-Côté.html")

    first = sheet("a", ["Zoë Côté", "B Two"])
    assert sheet("b", ["C Three", unicodedata.normalize("NFD", "Zoë Côté")]) == first
    assert words(sheet("c", ["Zoë Côté"], "--seed", "winter")) != words(first)


def test_awkward_names_each_get_a_sheet_and_stay_text(course, tmp_path):
    names = ["Sam Lee", "Sam Lee", "sam lee", "../A/B", "CON", "<b>x</b> $5$", "李" * 200, "???"]
    names += ["Sam Lee (2)", "</script> O'Neil"]
    rows = "".join(f"\n{name},{number}" for number, name in enumerate(names, 1))
    assert course.set(*ONLY, students=f"name,id{rows}").status == 0
    assert {path.name for path in tmp_path.iterdir()} == {"class.csv", "hw"}
    assert len({path.name.lower() for path in (course.folder / "sheets").iterdir()}) == len(names)
    for name in [*names, "Sam Lee (3)"]:
        assert f"<bdi>{html.escape(name)}</bdi>" in course.read("answer-key.html")
    assert course.read("sheets/sheet-script-O-Neil.html").count("</script>") == 1


@pytest.mark.parametrize("students", [CLASS + "Late Comer,1", "name,id\nLate Comer,1"])
def test_a_late_student_adds_one_sheet(course, students):
    course.set("--seed", "fall", *ONLY)
    before = course.pages()
    assert "Nothing changed" in course.set().out
    assert "sheet-Late-Comer.html" in course.set(students=students).out
    after = course.pages()
    changed = {name for name in after if after[name] != before.get(name)}
    assert changed == {"sheet-Late-Comer.html", "all-sheets.html", "answer-key.html"}
    for name in changed:
        assert exercises.get("p1.power", "fall/Late Comer").prompt in after[name]
    assert after["answer-key.html"].count("Key for") == 4


@pytest.mark.parametrize(
    ("students", "sheets"),
    [
        ("Sam Lee,999\nSam Lee,0456", {"0456": "Sam Lee", "999": "Sam Lee (2)"}),
        ("Sam Lee,999", {"0456": "Sam Lee", "999": "Sam Lee (2)"}),
        ("Sam Lee,456", {"0456": "Sam Lee"}),  # saved again by a spreadsheet
        ("Samuel Lee,0456", {"0456": "Sam Lee"}),
        ("Sam Lee,", {"0456": "Sam Lee"}),
    ],
)
def test_a_student_keeps_their_sheet_by_id(course, students, sheets):
    course.set(*ONLY, students="name,id\nSam Lee,0456")
    first = course.read("sheets/sheet-Sam-Lee.html")
    assert course.set(students=f"name,id\n{students}").status == 0
    assert {each["id"]: each["label"] for each in record(course)["students"]} == sheets
    assert course.read("sheets/sheet-Sam-Lee.html") == first


def test_namesakes_are_never_guessed_at(course):
    course.set(*ONLY, students=listed("Sam Lee"))
    both = "name,id\nSam Lee,2\nSam Lee,1"
    assert "2 students called Sam Lee" in course.set(students=both).err
    course.set(students="name,id\nSam Lee,1")
    course.set(students=both)
    assert [each["id"] for each in record(course)["students"]] == ["1", "2"]
    assert "“Sam Lee (3)”" in course.set(students=listed(*["Sam Lee"] * 3)).err


def test_an_edited_file_is_kept_and_a_lost_sheet_is_made_again(course):
    course.set(*ONLY)
    before = course.pages()
    course.file("hw/answer-key.html", "my marks")
    course.file("hw/sheets/sheet-Ana-Diaz.html", "with a note for Ana")
    (course.folder / "sheets/sheet-Sam-Lee.html").unlink()
    assert "kept as answer-key-kept-1.html" in course.set().err
    mine = {"answer-key-kept-1.html": "my marks", "sheet-Ana-Diaz.html": "with a note for Ana"}
    assert course.pages() == before | mine


@pytest.mark.parametrize(
    ("options", "lesson", "message"),
    [
        (["--seed", "winter"], "2", "another seed"),
        (["--only", "p1.power"], "2", "Leave --only out"),
        ([], "3", "choose another folder"),
    ],
)
def test_a_folder_holds_one_homework(course, options, lesson, message):
    course.set(*ONLY)
    before = course.pages()
    run = course.set(*options, lesson=lesson, students=listed("Late Comer"))
    assert (run.status, course.pages()) == (2, before)
    assert message in run.err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 2', '"version": 3', "newer version"),
        ("{", "", "damaged"),
        ('"sheet-Sam', '"../sheet-Sam', "damaged"),
        ('"seed": ""', '"seed": "x"', "other numbers"),
    ],
)
def test_a_changed_record_is_refused(course, old, new, message):
    course.set(*ONLY)
    course.file("hw/homework.json", course.read("homework.json").replace(old, new))
    assert message in course.set().err


@pytest.mark.parametrize(
    ("options", "keywords", "message"),
    [
        ([], {"lesson": "99"}, "There is no lesson"),
        ([], {"lesson": "nowhere/02_crude_oil_pipelines.ipynb"}, "nowhere"),
        ([], {"students": "name\n"}, "pipelesson: "),
        (["--only", "p1.spacing_function"], {}, "Choose from: p1.viscosity"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(course, options, keywords, message):
    run = course.set(*options, **keywords)
    assert (run.status, course.folder.exists()) == (2, False)
    assert message in run.err


def test_a_file_in_the_folders_place_gets_a_message(course):
    course.file("hw", "mine")
    assert "Cannot write" in course.set(*ONLY).err


def test_a_notebook_sets_the_exercises_that_it_shows(course):
    course.file("mine/data.txt", "p1.viscosity")
    notebook = course.notebook(
        "mine/02_crude_oil_pipelines.ipynb",
        f"%matplotlib inline\n{SHOWS}\nprint('chatter')\n!echo > ran",
        "exercise('p1.power')\n# exercise('p1.toll')",
        "from pathlib import Path\nexercise(Path('data.txt').read_text())",
        "exercise('p1.spacing_function')",
        OWN_QUESTION,
    )
    run = course.set(lesson=notebook)
    assert record(course)["problems"] == ["p1.power", "p1.viscosity", "my.share"]
    assert "chatter" not in run.out
    assert "Not on the sheets: p1.spacing_function" in run.err
    assert (course.root / "mine/ran").exists()
    assert "Homework: My own lesson" in course.read("sheets/sheet-Sam-Lee.html")
    assert "divided the wrong way" in course.read("answer-key.html")


@pytest.mark.parametrize(
    ("wanted", "is_mine"),
    [
        ("02_crude_oil_pipelines.ipynb", True),
        ("./02_crude_oil_pipelines", True),
        ("02_crude_oil_pipelines-v2", True),
        ("02_crude_oil_pipelines", False),
        ("03_natural_gas_transmission.ipynb", False),
    ],
)
def test_a_file_is_that_very_file(course, monkeypatch, wanted, is_mine):
    monkeypatch.chdir(course.root)
    for ending in ("", "-v2"):
        course.notebook(f"02_crude_oil_pipelines{ending}.ipynb", OWN_QUESTION)
    assert ("from the package's" in course.set(lesson=wanted).out) != is_mine
    assert (record(course)["problems"] == ["my.share"]) == is_mine


def test_a_notebooks_numbers_cannot_change_under_its_sheets(course):
    course.set(lesson=course.notebook("mine.ipynb", OWN_QUESTION))
    assert "Explain" not in course.read("all-sheets.html")
    edited = course.notebook("mine.ipynb", OWN_QUESTION.replace("is 30", "is 40"))
    assert "other numbers" in course.set(lesson=edited).err
    mended = course.notebook("mine.ipynb", OWN_QUESTION.replace("Divide.", "Just divide."))
    assert course.set(lesson=mended).status == 0
    assert "Just divide." in course.read("lesson.ipynb")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1 / 0", "starts “1 / 0”, stopped with ZeroDivisionError"),
        ("input()", "EOFError"),
        ("raise SystemExit", "SystemExit"),
        ("x = 1", "has no exercises"),
        (OWN_QUESTION + OWN_QUESTION.replace("What", "Which"), "Two questions have the id"),
        (OWN_QUESTION.replace("my.share", "total"), "kept for a column"),
        (f"{SHOWS}\nexercise('p1.spacing_function')", "no exercises whose answer is a number"),
    ],
)
def test_a_notebook_that_sets_nothing_says_why(course, source, message):
    assert message in course.set(lesson=course.notebook("mine.ipynb", source)).err


def test_a_cell_may_be_meant_to_fail(course):
    notebook = course.notebook("mine.ipynb", "1 / 0", OWN_QUESTION, tags=["raises-exception"])
    assert course.set(lesson=notebook).status == 0
    assert "not a notebook" in course.set(lesson=course.file("bad.ipynb", "[1]")).err


def test_a_formula_keeps_the_variables_that_it_was_shown_with(course):
    question = OWN_QUESTION.replace("3000 / whole", "share(whole)").replace(
        "400, 100, 900", "400, 400, 400"
    )
    before = "part = 30\ndef share(whole):\n    return 100 * part / whole"
    after = "share = 0.5\nassert part == 7"
    course.set(lesson=course.notebook("mine.ipynb", before, f"{question}\npart = 7", after))
    assert course.read("answer-key.html").count("Answer: 7.5") == 3
    assert course.mark(course.file("a.csv", "id,my.share\n456,7.5")).grades["Sam Lee"] == "0456,1,1"


def test_a_word_that_varies_cannot_change_under_its_sheets(course):
    def notebook(oil):
        source = OWN_QUESTION.replace("30 m³", "30 m³ of [[oil]]").replace(
            "da whole", "da whole, oil"
        )
        return course.notebook("mine.ipynb", source.replace("given={", f"given={{'oil': '{oil}', "))

    assert course.set(lesson=notebook("diesel")).status == 0
    assert "other numbers" in course.set(lesson=notebook("bitumen")).err


def test_a_closing_problem_is_set_on_request(course):
    course.set("--only", "p3.own_line", lesson="3")
    assert record(course)["problems"] == ["p3.own_line"]


def test_an_id_regains_its_zeros_and_a_shared_one_is_pointed_out(course):
    course.set(*ONLY, students="name,id\nSam Lee,456")
    run = course.set(students="name,id\nSam Lee,0456\nAna Diaz,7\nPat Kim,7")
    assert record(course)["students"][0]["id"] == "0456"
    assert "2 sheets have the id 7" in run.err
