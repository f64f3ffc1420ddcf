"""`pipelesson quiz`. Each bank is read back by the rules of its platform's importer."""

import re
import unicodedata
import zipfile
from xml.etree import ElementTree

import pytest
from homework_runs import OWN_QUESTION, Course, choice, command, question, words

from pipelesson import typed
from pipelesson.exercises._exercise import ChoiceExercise
from pipelesson_classroom._questions import Source
from pipelesson_classroom.quiz._variants import groups
from pipelesson_course.banks import lesson_banks
from pipelesson_course.judging import Function

LESSONS = [
    lesson
    for lesson, bank in lesson_banks().items()
    if not all(isinstance(each, Function) for each in bank.EXERCISES)
]
pytestmark = pytest.mark.filterwarnings("ignore::pipelesson.inputs.RangeWarning")


def quiz(path, lesson, format, variants=3):
    return command("quiz", lesson, "--format", format, "--variants", variants, "--out", path)


def variants(lesson):
    return [each for group in groups(Source(lesson), 3, "") for each in group]


def probes(variant):
    """Just inside and just outside each end of what the checker accepts, and every slip."""
    nudge = 1e-7 * abs(variant.answer) or 1e-7
    ends = [end + side * nudge for end in variant.accepted for side in (-1, 1)]
    return [float(f"{variant.answer:.12g}"), *ends, *(slip.value for slip in variant.slips)]


def moodle_match(asked, response):
    """Moodle takes the first answer within tolerance of the number, converted or as it stands."""
    pattern = r"([-+]?\d+\.?\d*(?:e[-+]?\d+)?)(.*)"
    number, unit = re.fullmatch(pattern, response.replace(" ", "")).groups()
    sizes = {u.findtext("unit_name"): float(u.findtext("multiplier")) for u in asked.iter("unit")}
    is_graded = asked.findtext("unitgradingtype") == "1"
    for answer in asked.iter("answer"):
        for value, has_unit in [
            (float(number) / sizes.get(unit, 1), unit in sizes),
            (float(number), False),
        ]:
            if abs(value - float(answer.findtext("text"))) <= float(answer.findtext("tolerance")):
                lost = float(asked.findtext("unitpenalty")) if is_graded and not has_unit else 0
                score = float(answer.get("fraction")) / 100 * (1 - lost)
                return score, words(answer.findtext("feedback/text"))
    return 0, ""


@pytest.mark.parametrize("lesson", LESSONS)
def test_moodle_marks_as_the_checker_does(tmp_path, lesson):
    assert quiz(tmp_path / "q.xml", lesson, "moodle").status == 0
    waiting = variants(lesson)
    for asked in ElementTree.parse(tmp_path / "q.xml").getroot():
        if asked.get("type") == "category":
            category = asked.findtext("category/text")
            continue
        variant = waiting.pop(0)
        assert re.fullmatch(rf"top/Quiz \d+: [^/]+/{variant.id}", category)
        assert "$" not in asked.findtext("questiontext/text")
        assert len(asked.findall("hint/text")) == len(variant.hints)
        if isinstance(variant, ChoiceExercise):
            (right,) = asked.findall("answer[@fraction='100']/text")
            assert words(right.text) == variant.question.right
            continue
        assert "Answer: " in asked.findtext("generalfeedback/text")
        assert float(asked.findtext("penalty")) == 0.1
        unit = variant.unit.removeprefix("Δ")
        for value in probes(variant):
            assert moodle_match(asked, f"{value} {unit}")[0] == variant.check(value).correct
        for slip in variant.slips:
            assert slip.did in moodle_match(asked, f"{slip.value} {unit}")[1]
        text = words(asked.findtext("questiontext/text"))
        assert "Type the number like -1234.5" in text
        offered = text.partition("exactly as one of: ")[2].removesuffix(".")
        assert bool(offered) == bool(unit)
        for other in offered.split(", ") if unit else ():
            factor, _ = typed.conversion(given=other, wanted=variant.unit)
            for response in (f"{variant.answer / factor} {other}", f"{variant.answer} {other}"):
                assert moodle_match(asked, response)[0] == variant.check(response).correct
        names = [each.text for each in asked.iter("unit_name")]
        assert len({unicodedata.normalize("NFKD", name).lower() for name in names}) == len(names)
    assert not waiting


def qti(path):
    with zipfile.ZipFile(path) as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        file = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
        return ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", archive.read(file)))


@pytest.mark.parametrize("lesson", LESSONS)
def test_canvas_marks_as_the_checker_does(tmp_path, lesson):
    assert quiz(tmp_path / "q.zip", lesson, "canvas").status == 0
    root = qti(tmp_path / "q.zip")
    sections = root.findall("assessment/section/section")
    assert {each.findtext(".//selection/selection_number") for each in sections} == {"1"}
    items = [(each.get("title"), item) for each in sections for item in each.findall("item")]
    assert len({item.get("ident") for _, item in items}) == len(items)
    for (title, item), variant in zip(items, variants(lesson), strict=True):
        assert title == variant.id
        shown = {
            each.get("ident"): words(each.findtext(".//mattext"))
            for each in item.iter("itemfeedback")
        }
        assert {each.get("linkrefid") for each in item.iter("displayfeedback")} == shown.keys()
        (right,) = item.findall(".//respcondition[setvar='100']/conditionvar")
        if isinstance(variant, ChoiceExercise):
            label = item.find(f".//response_label[@ident='{right.findtext('varequal')}']")
            assert variant.check(words(label.findtext(".//mattext"))).correct
            continue
        assert item.findtext(".//fieldentry") == "numerical_question"
        # Canvas takes every range as a right answer, whatever its score.
        (low,), (high,) = item.iter("vargte"), item.iter("varlte")
        for value in probes(variant):
            assert (float(low.text) <= value <= float(high.text)) == variant.check(value).correct
        assert "Answer: " in shown["general_fb"]
        assert all(slip.did in shown["general_incorrect_fb"] for slip in variant.slips)


def test_a_notebooks_own_question_is_exported_with_its_math(tmp_path):
    notebook = Course(tmp_path).notebook("mine.ipynb", OWN_QUESTION)
    run = quiz(tmp_path / "q.zip", notebook, "qti", variants=100)
    texts = [each.text for each in qti(tmp_path / "q.zip").findall(".//presentation//mattext")]
    assert len(set(texts)) == len(texts) == 81
    assert "my.share has only 81 different variants" in run.err
    assert r"\(x &lt; 1\)" in texts[0]
    assert "Give a plain number, in %," in texts[0]


def test_what_is_left_out_or_refused_is_said(tmp_path):
    assert "p1.spacing_function" in quiz(tmp_path / "q.zip", "2", "qti").err
    first = (tmp_path / "q.zip").read_bytes()
    assert quiz(tmp_path / "q.zip", "2", "qti").status == 0
    assert "is there already" in quiz(tmp_path / "q.zip", "3", "qti").err
    assert (tmp_path / "q.zip").read_bytes() == first
    for count in (0, 201):
        assert "from 1 to 200" in quiz(tmp_path / "r.zip", "2", "qti", count).err
    assert "no such folder" in quiz(tmp_path / "no/q.xml", "2", "moodle").err


def own_quiz(tmp_path, format, *cells):
    return quiz(tmp_path / "q", Course(tmp_path).notebook("mine.ipynb", *cells), format, 6)


def test_moodle_marks_the_unit(tmp_path):
    own_quiz(tmp_path, "moodle", question("33.76", unit="kPa"))
    asked = ElementTree.parse(tmp_path / "q").getroot()[1]
    scores = {"33.76 kPa": 1, "0.03376 MPa": 1, "4.896psi": 1, "33.76 MPa": 0, "33.76": 0}
    assert {each: moodle_match(asked, each)[0] for each in scores} == scores


def test_moodle_does_not_convert_where_that_is_the_exercise(tmp_path):
    own_quiz(tmp_path, "moodle", question("v / 1000", prompt="Convert [[v]] kPa.", unit="MPa"))
    names = {each.text for each in ElementTree.parse(tmp_path / "q").iter("unit_name")}
    assert names == {"MPa", "Pa", "bar", "psi"}


def test_an_answer_too_small_for_canvas_is_pointed_out(tmp_path):
    run = own_quiz(tmp_path, "canvas", question("0.00012"), question("0.012", id="my.fine"))
    assert "four decimals" in run.err
    assert ("my.q " in run.err, "my.fine" in run.err) == (True, False)


def test_a_quiz_has_the_answers_as_they_were_shown(tmp_path):
    own_quiz(tmp_path, "moodle", "class oil: rho = 900", question("oil.rho"), "oil.rho = 850")
    answers = ElementTree.parse(tmp_path / "q").iterfind("question/answer/text")
    assert {each.text for each in answers} == {"900"}


def test_a_quiz_refuses_a_question_that_hides_its_value(tmp_path):
    run = own_quiz(
        tmp_path, "moodle", question("v", prompt="[[v:.0f]]", given="Vary(2, 1, 5, .25)")
    )
    assert (run.status, (tmp_path / "q").exists()) == (2, False)


def test_a_choice_of_ones_own_comes_in_several_orders(tmp_path):
    own_quiz(tmp_path, "moodle", choice("Up", "Down", "Level"))
    places = set()
    for asked in ElementTree.parse(tmp_path / "q").getroot()[1:]:
        place = [each.get("fraction") for each in asked.iter("answer")].index("100")
        assert f"{'ABC'[place]}. Up" in asked.findtext("generalfeedback/text")
        assert float(asked.findtext("penalty")) == 0.5
        places.add(place)
    assert places == {0, 1, 2}
