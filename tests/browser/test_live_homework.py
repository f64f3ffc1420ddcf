"""Homework in a real browser: set, fill in, save and mark; and print."""

import re

import pytest
import sweeps
from homework_runs import ONLY, Course, right
from playwright.sync_api import expect

from pipelesson import exercises
from pipelesson.exercises.kinds import Numeric
from pipelesson_course.banks import lesson_banks


def save(page, path):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").click()
    download.value.save_as(path)
    return download.value.suggested_filename


def printed_pages(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_set_fill_in_save_and_mark(page, tmp_path):
    course = Course(tmp_path)
    course.set(*ONLY)
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto((course.folder / "sheets/sheet-Sam-Lee.html").as_uri())
    assert page.locator("math").first.bounding_box()["width"] > 0
    page.get_by_label("Answer 1").fill(f"{right('Sam Lee')['p1.viscosity']} Pa·s")
    page.get_by_label("Answer 1").press("Enter")
    assert save(page, tmp_path / "early.json") == "answers-Sam-Lee.json"
    expect(page.get_by_role("status")).to_contain_text("Still empty: 2, 3.")

    page.reload()
    slip = exercises.get("p1.power", "/Sam Lee").slips[0]
    page.get_by_label("Answer 2").fill(f"{slip.value:.4g}")
    page.get_by_label("Written answer").fill("<b>Friction</b> grows.")
    save(page, tmp_path / "in/sam.json")

    page.goto((course.folder / "sheets/sheet-Ana-Diaz.html").as_uri())
    expect(page.get_by_label("Answer 1")).to_have_value("")
    for number, answer in enumerate(right("Ana Diaz").values(), 1):
        page.get_by_label(f"Answer {number}").fill(answer)
    save(page, tmp_path / "in/ana.json")
    assert {url.split(":")[0] for url in requested} <= {"file", "blob"}

    grades = course.mark(tmp_path / "in").grades
    assert list(grades.values()) == ["00123,,,", "0456,1,0,1", "789,1,1,2"]
    page.goto((course.folder / "marks/feedback/feedback-Sam-Lee.html").as_uri())
    expect(page.locator(".verdict.wrong")).to_contain_text(slip.did)
    expect(page.locator("blockquote")).to_have_text("<b>Friction</b> grows.")
    page.goto((course.folder / "marks/class-report.html").as_uri())
    assert page.locator(".slips .bar").bounding_box()["width"] > 100


@pytest.mark.parametrize("paper", ["Letter", "A4"] if sweeps.WHOLE else ["Letter"])
def test_every_printed_page_is_named_and_each_student_starts_a_leaf(page, tmp_path, paper):
    for lesson, bank in lesson_banks().items():
        if not any(isinstance(each, Numeric) for each in bank.EXERCISES):
            continue
        course = Course(tmp_path / lesson)
        course.set(lesson=lesson, students="name\nA One\nB Two")
        page.goto((course.folder / "all-sheets.html").as_uri())
        names = page.locator(".page header bdi").all_text_contents()
        assert printed_pages(page, paper) == len(names), lesson  # so no page has run over
        assert names[::2] == names[1::2]
        page.goto((course.folder / "sheets/sheet-A-One.html").as_uri())
        assert printed_pages(page, paper) == names.count("A One"), lesson


def test_the_report_of_a_class_with_many_slips_is_one_page(page, tmp_path):
    course = Course(tmp_path)
    names = [f"Student {letter}" for letter in "ABCDEF"]
    course.set(students="\n".join(["name", *names]))
    ids = re.findall('input name="(.*?)"', course.read("sheets/sheet-Student-A.html"))
    for number, name in enumerate(names):
        slips = {id: exercises.get(id, f"/{name}").slips for id in ids}
        answers = {id: each[number % len(each)].value for id, each in slips.items()}
        course.file(f"in/{number}.json", course.saved(name.replace(" ", "-"), answers))
    course.mark(tmp_path / "in")
    page.goto((course.folder / "marks/class-report.html").as_uri())
    expect(page.locator(".slips tr")).to_have_count(10)
    assert printed_pages(page, "Letter") == 1
