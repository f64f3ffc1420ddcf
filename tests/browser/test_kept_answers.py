"""A student's answers, through saving, reloading, a restart, an upgrade and a move."""

import json
import re
import sys

from playwright.sync_api import expect

from pipelesson import exercises
from tools import browser

CELLS = [
    "from pipelesson.widgets import exercise, progress",
    'exercise("p1.friction")',
    'exercise("p1.laminar_drag_reducer")',
    "def station_spacing(p, q, d, rho, f):\n    return p * 9.87 * d**5 / (8 * f * rho * q**2)\n\n\n"
    'exercise("p1.spacing_function")',
    "progress()",
]
ANSWER = f"{exercises.get('p1.friction', 1).answer:.5f}"


def press(where, name):
    where.get_by_role("button", name=re.compile(f"^{name}")).click()


def parts(page):
    """The three answer boxes, and the progress panel."""
    boxes = (page.locator(".pipelesson-exercise").nth(n) for n in range(3))
    return *boxes, page.locator(".pipelesson-progress")


def expect_the_answers(page):
    number, choice, program, panel = parts(page)
    expect(number.get_by_label("Answer")).to_have_value(ANSWER)
    expect(number).to_contain_text(exercises.get("p1.friction", 1).prompt.split(". Use")[0])
    expect(number).to_contain_text("Correct")
    expect(number).to_contain_text("Hint 1.")
    expect(choice.get_by_label("It falls a little")).to_be_checked()
    expect(choice).to_contain_text("Not yet")
    expect(program).to_contain_text("Your code was correct")
    expect(panel).to_contain_text("2 of 3 solved")


def test_answers_are_kept(lab, page, tmp_path):
    folder = lab.folder
    for name in ("week 2/lesson", "week 2/lesson-v2", "binder/lesson"):
        browser.write_notebook(folder / f"{name}.ipynb", *CELLS)

    number, choice, program, panel = parts(lab.page)
    lab.page.set_viewport_size({"width": 1366, "height": 1600})  # so that every cell is drawn
    lab.switch_to("week 2/lesson")
    lab.run_all()
    expect(panel).to_contain_text("0 of 3 solved")
    press(number, "New numbers")
    press(number, "Hint 1 of 3")
    expect(number).to_contain_text("Hint 1.")
    number.get_by_label("Answer").fill(ANSWER)
    number.get_by_label("Answer").press("Enter")
    choice.get_by_label("It falls a little").check()
    press(choice, "Check")
    expect(choice).to_contain_text("Not yet")
    press(program, "Check my function")
    expect(panel).to_contain_text("2 of 3 solved")
    lab.run_all()
    expect_the_answers(lab.page)
    lab.save()
    lab.close_notebooks()

    number, _, _, panel = parts(page)
    command = [sys.executable, "-m", "jupyterlab", "--allow-root", f"--ServerApp.root_dir={folder}"]
    with browser.served(command, tmp_path, every_cell=True) as address:
        later = browser.Lab(page, address, folder)
        later.open("week 2/lesson")
        expect(page.get_by_text(f"Your answer, “{ANSWER}”, was correct (for bore")).to_be_visible()
        later.save()
        assert ANSWER not in (folder / "week 2/lesson.ipynb").read_text("utf-8")
        later.run_all()
        expect_the_answers(page)
        with page.expect_download() as download:
            panel.get_by_text("Download answers").click()
        download.value.save_as(tmp_path / "downloaded.json")

        later.switch_to("week 2/lesson-v2")  # as after an upgrade
        later.run_all()
        expect_the_answers(page)
        page.once("dialog", lambda dialog: dialog.accept())
        press(panel, "Start afresh")
        expect(panel).to_contain_text("0 of 3 solved")
        expect(number.get_by_label("Answer")).to_have_value("")
        assert json.loads((folder / "week 2/my-answers.json").read_text())["answers"] == {}

        later.switch_to("binder/lesson")
        later.run_all()
        with page.expect_file_chooser() as chooser:
            press(panel, "Load answers")
        chooser.value.set_files(tmp_path / "downloaded.json")
        expect_the_answers(page)
        expect(panel).to_contain_text("Answers loaded: 3")
        assert later.errors() == []
