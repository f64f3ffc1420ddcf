"""The answer box, in a real browser."""

import json
import re
import textwrap

import pytest
from playwright.sync_api import expect

from pipelesson import exercises


@pytest.fixture
def run(lab, request):
    """Run these cells in a new notebook, and return the answer box that they make."""

    def run(*sources):
        lab.run(request.node.name, "from pipelesson.widgets import exercise, progress", *sources)
        return lab.page.locator(".pipelesson-exercise")

    return run


def test_answer_take_hints_save_and_reopen(lab, run, request):
    box = run('exercise("p1.friction")')
    entry, reply = box.get_by_label("Answer"), box.locator(".pl-reply")
    shown = box.locator(".pl-help")
    expect(box.locator("mjx-container")).to_have_count(1)
    answer = exercises.get("p1.friction").answer

    entry.press_sequentially(f"{answer / 4:.3g}")
    entry.press("Enter")
    expect(reply).to_contain_text("Fanning")
    entry.fill("<b>$x$ and $y$</b>")
    box.get_by_role("button", name="Check").click()
    expect(reply).to_contain_text("I cannot read “<b>$x$ and $y$</b>”")

    for number in (1, 2, 3):
        expect(shown).not_to_contain_text(f"Hint {number}.")
        box.get_by_role("button", name=f"Hint {number} of 3").click()
        expect(shown).to_contain_text(f"Hint {number}.")
    box.get_by_role("button", name="Show solution").click()
    expect(shown).to_contain_text(f"Answer: {answer:.4g}")
    expect(shown.locator("mjx-container")).to_have_count(4)

    entry.fill(f"{answer:.3f}".replace(".", ","))
    entry.press("Enter")
    expect(reply).to_contain_text("Correct")

    lab.save()
    lab.open(request.node.name)
    still = lab.page.locator(".jp-OutputArea-output")
    expect(still.locator("mjx-container").first).to_be_visible()
    expect(still.locator("summary")).to_have_count(4)
    expect(still.get_by_text("Answer:")).to_be_hidden()
    still.get_by_text("Worked solution").click()
    expect(still.get_by_text("Answer:")).to_be_visible()
    assert box.count() == 0
    assert lab.errors() == []


def test_a_slow_kernel_marks_the_whole_answer_and_a_plot_from_another_cell(run):
    boxes = run(
        "import time\n"
        'box = exercise("p1.friction")\n'
        "box.widget.on_msg(lambda *_: time.sleep(0.2))\n"
        "box",
        'exercise("p1.netback_plot")',
        "import numpy as np\n" + textwrap.dedent(exercises.get("p1.netback_plot").question.code),
    )
    number, plot = boxes.nth(0), boxes.nth(1)
    number.get_by_label("Answer").press_sequentially(f"{exercises.get('p1.friction').answer:.3g}\n")
    expect(number.locator(".pl-reply")).not_to_be_empty()
    assert number.locator(".pl-reply").inner_text().startswith("Correct")
    plot.get_by_role("button", name="Check my function").click()
    expect(plot.locator(".pl-reply")).to_contain_text("Correct")
    expect(plot.locator(".pl-plot")).to_contain_text("Price [USD/bbl]")


def test_saving_moving_on_and_a_restart_from_inside_the_box(lab, run, request):
    box = run('exercise("p1.reynolds")', "edited = 1", "progress()")
    entry, reply = box.get_by_label("Answer"), box.locator(".pl-reply")
    last = lab.page.locator(".jp-CodeCell").nth(2)
    last.locator(".cm-content").fill("edited = 2")
    entry.click()
    entry.press_sequentially("37000")
    with lab.page.expect_response(lambda r: r.request.method == "PUT" and "contents" in r.url):
        entry.press("Control+s")
    assert "edited = 2" in (lab.folder / f"{request.node.name}.ipynb").read_text("utf-8")
    expect(lab.page.locator(".pipelesson-progress")).to_contain_text("Tried")  # so it is stored

    entry.press("Shift+Enter")
    expect(last).to_have_class(re.compile("jp-mod-active"))
    expect(reply).to_contain_text("Correct")
    kept = json.loads((lab.folder / "my-answers.json").read_text())["answers"]
    assert kept["p1.reynolds"]["answer"] == "37000"

    lab.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    entry.fill("1")
    expect(reply).to_be_empty()
    expect(box.get_by_role("alert")).to_contain_text("not checked or stored")
    lab.run_all()
    expect(entry).to_have_value("37000")
