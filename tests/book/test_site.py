"""The live book in a browser, on a plain host in a sub-folder, with every other host blocked."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

import nbformat
import pytest
from figure_checks import EXPLORERS, FIGURES
from nbclient import NotebookClient
from playwright.sync_api import expect

from book import anchors, build, downloads, runtime
from book.host import SITE, hosted
from pipelesson import exercises, files
from pipelesson.exercises import _record
from pipelesson_classroom import course
from tools import browser
from tools.site_pages import cell, idle, live, run, source, write

START, P1 = "notebooks/00_start.html", "notebooks/02_crude_oil_pipelines.html"
SHORT = "notebooks/08_glossary.html"
ALONE = "explorers/pressure_drop.html"
AXE = runtime.BOOK / "node_modules/axe-core/axe.min.js"
WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
REYNOLDS = exercises.get("p1.reynolds")
AREA = "area = np.pi * diameter**2 / 4\nprint"  # finds lesson 0's first calculation

_HTML = "all => all.map(one => one.innerHTML)"
_VIOLATIONS = """async values => {
    const options = {runOnly: {type: 'tag', values}, resultTypes: ['violations']};
    // A formula's hundreds of parts are pictures, with its MathML beside them.
    const { violations } = await axe.run({exclude: ['mjx-math', '.pl-plot svg']}, options);
    return violations.flatMap(({id, nodes}) => nodes.slice(0, 3).map(node =>
        `${id}: ${node.html.slice(0, 150)} ${node.failureSummary.slice(0, 250)}`));
}"""
_SMALL_TARGETS = """() => [...document.querySelectorAll('.pl-cell :is(button, input, select)')]
    .map(each => each.closest('label') ?? each)
    .filter(each => each.offsetHeight && Math.min(each.offsetHeight, each.offsetWidth) < 44)
    .map(each => each.outerHTML).slice(0, 5)"""


@pytest.fixture(scope="module")
def one_host():
    with hosted() as running:
        yield running


@pytest.fixture
def host(one_host):
    one_host.asked.clear()
    one_host.broken.clear()
    return one_host


@contextmanager
def visit(chromium, host):
    """A page in a new profile. No script of its own may fail, or ask anything of another host."""
    context = chromium.new_context(viewport={"width": 1366, "height": 768}, base_url=host.address)
    context.set_default_timeout(browser.PATIENCE_S * 1000)
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    faults = []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    context.route(
        lambda url: urlsplit(url).netloc not in ("", urlsplit(host.address).netloc), refuse
    )
    context.on("weberror", lambda error: faults.append(error.error.stack))
    context.on("dialog", lambda dialog: dialog.accept())
    yield context.new_page()
    context.close()
    # The theme's own script stumbles on blocked storage, and does no harm.
    assert [fault for fault in faults if "blocked" not in fault or "/scripts-" in fault] == []


@pytest.fixture
def page(chromium, host):
    with visit(chromium, host) as new:
        yield new


@pytest.fixture(scope="module")
def one_lesson(chromium, one_host):
    one_host.broken.clear()
    with visit(chromium, one_host) as shared:
        yield live(shared, P1)


@pytest.fixture
def lesson_2(one_lesson):
    """Live, with no edits. Tests share it, since loading takes longer than they do."""
    one_lesson.set_viewport_size({"width": 1366, "height": 768})
    return idle(restored(one_lesson))


@pytest.fixture(scope="module")
def two_tabs(chromium, one_host):
    one_host.broken.clear()
    with visit(chromium, one_host) as first:
        first.context.route("**/packages.bin", lambda _: None)
        both = first, first.context.new_page()
        for tab in both:
            tab.goto(START)
        yield both


@pytest.fixture
def tabs(two_tabs):
    """Lesson 0 twice, with no edits, and with Python still loading. Tests share these too."""
    restored(two_tabs[0])
    for tab in two_tabs:
        expect(tab.locator(".pl-top button:visible")).to_have_text(["Download notebook"])
    return two_tabs


def restored(page):
    page.get_by_text("Restore all", exact=True).dispatch_event("click")
    return page


@pytest.fixture
def release(page):
    """Python does not finish loading until this is called."""
    held = []
    page.context.route("**/packages.bin", lambda route: held.append(route))

    def release():
        while not held:
            page.wait_for_timeout(50)
        held[-1].continue_()
        page.wait_for_selector("html[data-live]")

    return release


def box(page, id):
    return cell(page, f'exercise("{id}")').locator("form")


def answer(form, text):
    form.get_by_label("Answer").fill(text)
    form.get_by_label("Answer").press("Enter")
    return form.locator(".pl-reply")


def press(part, name):
    part.get_by_role("button", name=name, exact=True).first.click()


def downloaded(page, part, name):
    with page.expect_download() as download:
        press(part, name)
    return download.value.path()


def violations(page, theme):
    """Of WCAG 2.2 AA: on a laptop in the light theme, or on a phone in the dark."""
    width = 1366 if theme == "light" else 360
    page.emulate_media(color_scheme=theme)
    page.set_viewport_size({"width": width, "height": 768})
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate("document.querySelectorAll('article details').forEach(x => { x.open = true })")
    page.add_script_tag(path=AXE)
    page.wait_for_timeout(600)  # for the theme's transitions
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    if width == 360:  # where code wraps
        editors = page.locator(".cm-scroller")
        assert editors.evaluate_all("all => all.every(x => x.scrollWidth <= x.clientWidth)")
    return page.evaluate(_VIOLATIONS, WCAG_AA) + (page.evaluate(_SMALL_TARGETS) * (width == 360))


# The lessons are alike in their parts, so they take the two screens in turn.
@pytest.mark.parametrize("lesson", course.lesson_names())
def test_a_lesson_is_drawn_before_python_loads_fits_the_screen_and_passes_axe(
    page, release, lesson
):
    theme = "dark" if int(lesson[:2]) % 2 else "light"
    page.set_viewport_size({"width": 1366 if theme == "light" else 360, "height": 768})
    page.goto(f"notebooks/{lesson}.html")
    text = (course.ORIGINALS / f"source/{lesson}.md").read_text("utf-8")
    expect(page.locator(".pl-cell[data-state=done]")).to_have_count(text.count("{code-cell}"))
    assert page.locator("[id^=explorer-]").count() >= text.count("\nexplore(")
    assert page.locator(".pl-upload-output", has_text="needs the notebook").count() == text.count(
        "\nupload("
    )
    assert violations(page, theme) == []
    # test_python.py runs every lesson. These are a core one, and that with the largest library.
    if lesson[:2] in ("03", "13"):
        assert page.locator(".cm-scroller").count() > 10  # whose wrapping was checked
        release()
        assert_every_slider_and_answer_box_is_live(page)


def assert_every_slider_and_answer_box_is_live(page):
    shown = page.locator("[id^=explorer-] .pipelesson-explorer:has([type=range])")
    before = shown.locator(".pl-stage").evaluate_all(_HTML)
    page.evaluate(
        """() => {
            for (const explorer of document.querySelectorAll('[id^=explorer-]'))
                for (const slider of explorer.querySelectorAll('[type=range]')) {
                    slider.value = +slider.value + (slider.value > slider.max / 2 ? -2 : 2);
                    slider.dispatchEvent(new Event('input'));
                }
            for (const form of document.querySelectorAll('form.pipelesson-exercise'))
                for (const button of [...form.querySelectorAll('button')].slice(0, 2))
                    button.click();
        }"""
    )
    expect(page.locator("[aria-busy=true], .pl-stale, form .pl-help:empty")).to_have_count(0)
    assert page.locator(".pl-error, form .pl-reply:empty").count() == 0
    after = shown.locator(".pl-stage").evaluate_all(_HTML)
    assert before
    assert not set(before) & set(after)
    assert violations(page, "dark") == []


def test_the_home_page_has_a_live_figure_and_the_gallery_has_every_explorer(page):
    readout = live(page, "index.html").locator(".pipelesson-readout")
    before = readout.text_content()
    page.get_by_role("slider").first.press("End")
    expect(readout).not_to_have_text(before)
    assert violations(page, "light") == []
    page.goto("gallery.html")
    assert page.locator(".pl-gallery a").count() == len(EXPLORERS)


def test_a_new_bore_flows_to_the_end_and_an_error_marks_what_depends_on_it(lesson_2):
    inputs = cell(page := lesson_2, "barrels_per_day = 750_000")
    text, own = source(page, "barrels_per_day = 750_000"), page.locator("#explorer-draw")
    results = page.locator(".pl-table-output, .pl-printed-output")
    before, legend = results.all_text_contents(), own.locator(".pl-legend").text_content()
    run(inputs, text.replace("0.914", "0.762"))
    expect(cell(page, '"p1.worked.velocity"').locator(".pl-outputs")).to_contain_text("3.026")
    expect(own.locator(".pl-legend")).not_to_have_text(legend)
    own.get_by_role("slider").press("End")
    expect(own.locator(".pl-legend")).to_contain_text(f"{1.2 * 0.762:.2f} m")

    run(inputs, text.replace("0.914", "bor"))
    expect(inputs.get_by_role("alert")).to_contain_text("NameError: name 'bor' is not defined")
    expect(inputs.locator(".pl-bad-line")).to_contain_text("diameter = bor")
    expect(cell(page, '"p1.worked.velocity"').get_by_text("Out of date")).to_be_visible()
    expect(cell(page, "def bitumen_netback")).to_have_attribute("data-state", "done")
    assert violations(page, "dark") == []

    press(inputs, "Restore")
    assert idle(page).locator(".pl-cell:not([data-state=done])").count() == 0
    assert results.all_text_contents() == before
    press(inputs, "Undo restore")
    expect(inputs.locator(".cm-content")).to_contain_text("diameter = bor")


def test_programs_are_checked_and_the_download_runs_in_jupyter(page, tmp_path):
    program = cell(live(page, START), "def mean_velocity")
    text = source(page, "def mean_velocity")
    for body, verdict in (("flow * area", "wrong"), ("flow / area", "correct")):
        write(program, text.replace("...", body))
        press(program, "Check my function")  # which runs it first
        expect(program.locator(f".pl-reply .{verdict}")).to_be_visible()
    run(program, text.replace("...", "flow / (area"))
    expect(program.locator(".pl-question")).to_be_visible()
    run(program, text.replace("...", "flow / area"))

    press(program, "Add cell")
    page.keyboard.type("speed = mean_vel")
    expect(page.get_by_role("option")).to_have_text(["mean_velocity"])
    page.keyboard.press("Tab")
    page.keyboard.type("(1, 1)\nprint('<b>mine</b>', round(speed, 3))")
    own = page.locator("[data-cell^=own]")
    run(own)
    expect(own.locator(".pl-outputs")).to_have_text("<b>mine</b> 1.273")
    expect(live(page).locator("[data-cell^=own] .pl-outputs")).to_have_text("<b>mine</b> 1.273")

    notebook = nbformat.read(downloaded(page, page, "Download notebook"), 4)
    nbformat.validate(notebook)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    (mine,) = (each for each in notebook.cells if "<b>mine" in each.source)
    assert mine.outputs[0].text == "<b>mine</b> 1.273\n"
    press(page, "Restore all")
    expect(own).to_have_count(0)
    assert page.evaluate("localStorage.getItem('pipelesson.cells.00_start')") is None


def test_the_keyboard_passes_through_an_editor_and_can_always_leave_it(tabs):
    page, _ = tabs
    first = cell(page, AREA)
    editor, button = first.locator(".cm-content"), first.get_by_role("button", name="Run")
    editor.focus()
    page.keyboard.press("Tab")
    expect(button).to_be_focused()
    for key in ("Shift+Tab", "Control+End", "Enter", "Tab"):
        page.keyboard.press(key)
    assert editor.locator(".cm-line").last.text_content() == "    "
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(button).to_be_focused()


def test_an_endless_loop_is_stopped_and_does_not_hold_up_the_next_visit(page):
    first = cell(live(page, SHORT), "import")
    press(first, "Add cell")
    own = page.locator("[data-cell^=own]")
    write(own, "while True:\n    pass")
    press(own, "Run")
    press(page, "Stop")
    expect(own.locator(".pl-state")).to_contain_text("Stopped")
    assert idle(page).locator(".pl-cell:not([data-state=done])").count() == 1

    expect(live(page).locator("[data-cell^=own] .pl-state")).to_contain_text("not run")
    expect(own.locator(".cm-content")).to_contain_text("while True")
    press(own, "Run")
    page.wait_for_timeout(2500)
    run(own, "print('mended')")  # with no need to press Stop first
    expect(own.locator(".pl-outputs")).to_have_text("mended")


def test_a_new_cell_that_needs_a_failed_one_says_so_and_long_results_take_the_focus(lesson_2):
    first = cell(page := lesson_2, "barrels_per_day = 750_000")
    run(first, "diameter = 1 / 0")
    press(first, "Add cell")
    own = page.locator("[data-cell^=own]")
    run(own, "print(diameter)")
    expect(own.get_by_text("Out of date")).to_be_visible()

    run(own, "print('line\\n' * 200)")  # and what scrolls is a stop for Tab
    expect(own.locator(".pl-outputs pre")).to_have_attribute("tabindex", "0")


def test_undo_restore_does_not_replace_another_tabs_edit(tabs):
    page, other = tabs
    write(cell(page, AREA), "area = 'first'")
    expect(cell(other, AREA).locator(".cm-content")).to_have_text("area = 'first'")
    press(cell(page, AREA), "Restore")
    expect(cell(other, AREA).locator(".cm-content")).to_contain_text("np.pi")
    write(cell(other, AREA), "area = 'later'")
    expect(cell(page, AREA).locator(".cm-content")).to_have_text("area = 'later'")
    expect(page.get_by_role("button", name="Undo restore")).to_have_count(0)


def test_a_tab_whose_storage_was_full_keeps_what_another_stored_meanwhile(tabs):
    page, other = tabs
    page.evaluate("() => { Storage.prototype.real = Storage.prototype.setItem }")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    write(cell(page, AREA), "area = 'first'")
    press(cell(other, AREA), "Add cell")
    other.keyboard.insert_text("print('theirs')")
    expect(page.locator("[data-cell^=own] .cm-content")).to_have_text("print('theirs')")
    page.evaluate("() => { Storage.prototype.setItem = Storage.prototype.real }")
    write(cell(page, AREA), "area = 'second'")
    stored = json.loads(page.evaluate("localStorage.getItem('pipelesson.cells.00_start')"))
    assert {edit["text"] for edit in stored["edits"]} == {"area = 'second'", "print('theirs')"}


def test_edits_reach_another_tab_and_outlast_a_new_edition(tabs):
    page, other = tabs
    write(cell(page, AREA), "area = 'mine'")
    expect(cell(other, AREA).locator(".cm-content")).to_have_text("area = 'mine'")
    press(cell(other, AREA), "Add cell")
    other.keyboard.insert_text("print('also mine')")
    expect(page.locator("[data-cell^=own] .cm-content")).to_have_text("print('also mine')")

    stored = json.loads(page.evaluate("localStorage.getItem('pipelesson.cells.00_start')"))
    assert (stored["format"], stored["version"]) == ("pipelesson cells", 1)
    for edit in stored["edits"]:
        edit["original"] += "  # as it once was"
    stored["edits"].append({"original": "gone", "nth": 0, "index": 99, "text": "x<y", "ran": True})
    page.evaluate("x => localStorage.setItem('pipelesson.cells.00_start', x)", json.dumps(stored))
    page.reload()
    expect(page.locator(".pl-stray pre")).to_have_text(["area = 'mine'", "x<y"])
    expect(page.locator(".pl-status")).to_contain_text("has changed since you edited it")
    expect(page.locator("[data-cell^=own] .cm-content")).to_have_text("print('also mine')")
    text = downloaded(page, page, "Download notebook").read_text("utf-8")
    assert all(mine in text for mine in ("area = 'mine'", "also mine", "x<y"))
    press(page, "Make it a cell of my own")
    expect(page.locator("[data-cell^=own] .cm-content").first).to_have_text("area = 'mine'")
    expect(page.locator(".pl-stray")).to_have_count(1)


def test_what_is_done_while_python_loads_is_kept_and_takes_effect(page, release):
    page.goto(P1)
    expect(page.get_by_role("progressbar")).to_be_visible()
    answer(box(page, "p1.reynolds"), f"{REYNOLDS.answer:.6g}")
    page.reload()
    form, explorer = box(page, "p1.reynolds"), page.locator("#explorer-pressure_drop")
    expect(form.get_by_label("Answer")).to_have_value(f"{REYNOLDS.answer:.6g}")
    press(form, "Check")
    explorer.get_by_role("textbox").first.fill("900")
    press(explorer, "Copy link")
    expect(explorer).to_contain_text("Copied")
    assert "&flow=900&" in page.evaluate("navigator.clipboard.readText()")
    release()
    expect(form.locator(".pl-reply")).to_contain_text("Correct")
    expect(explorer.locator(".pipelesson-readout")).to_contain_text("Velocity 2.52 m/s")
    expect(page.get_by_role("progressbar")).to_have_count(0)


def test_a_copied_link_opens_the_same_case_in_the_same_units(page):
    explorer = live(page, "explorers/pipe_size.html").locator("#explorer-pipe_size")
    press(explorer, "Thin wall")
    explorer.get_by_label("US units").check()
    explorer.get_by_role("textbox", name="MAOP [psi]").fill("1234")
    press(explorer, "Copy link")
    expect(explorer).to_contain_text("Copied")
    settings = page.evaluate("navigator.clipboard.readText()").partition("#")[2]
    other = live(page.context.new_page(), f"notebooks/04_liquid_pipeline_design.html#{settings}")
    readout = other.locator("#explorer-pipe_size .pipelesson-readout")
    expect(readout).to_have_text(explorer.locator(".pipelesson-readout").text_content())
    expect(other.get_by_role("textbox", name="MAOP [psi]")).to_have_value("1234")
    expect(other.locator("#explorer-pipe_size")).to_be_in_viewport()


def test_on_a_phone_a_link_opens_on_the_picture_and_its_first_slider(page):
    page.set_viewport_size({"width": 360, "height": 740})
    explorer = live(page, "index.html#explorer=pressure_drop").locator("#explorer-pressure_drop")
    picture, first = (
        explorer.locator(x).first.bounding_box() for x in (".pl-stage", ".pl-control")
    )
    assert 0 < picture["y"] < picture["y"] + picture["height"] <= first["y"] < 740 - first["height"]


def test_a_link_to_a_heading_is_still_on_it_once_the_page_is_live(page):
    expect(live(page, f"{START}#dictionaries").locator("#dictionaries > h3")).to_be_in_viewport()


def test_a_bad_link_opens_the_default_with_a_note(page):
    live(page, ALONE)
    markup = "<img src=x onerror=document.title='run'>"
    notice = page.locator(".pl-stage > .pl-notice")
    for settings in (
        "speed=1",
        "flow=99999",
        f"flow={markup}",
        f"{markup}=1",
        "flow=" + "9" * 9999,
    ):
        press(page, "Half the flow")
        expect(notice).to_be_empty()
        page.goto(f"{ALONE}#explorer=pressure_drop&density=950&{settings}")
        expect(notice).to_contain_text("do not fit")
        expect(page.locator(".pipelesson-readout")).to_contain_text("3.69 MPa")
    page.goto(f"{ALONE}#explorer={markup}")
    expect(page.locator(".pl-status")).to_contain_text("not on this page")
    assert page.title() != "run"


def keep_an_answer_from_0_2(page):
    entry = {"seed": None, "given": {}, "answer": "27", "status": "correct", "solved": True}
    entry |= {"given": exercises.get("start.python").given, "hints": 0, "time": 1.7e9}
    entry["given"] = {name: str(value) for name, value in entry["given"].items()}
    kept = {"format": "pipelesson answers", "version": 1, "answers": {"start.python": entry}}
    page.add_init_script(f"localStorage['pipelesson.answers'] = {json.dumps(json.dumps(kept))}")


def test_a_link_and_an_answer_from_0_2_still_open(page):
    keep_an_answer_from_0_2(page)
    live(page, f"{START}#explorer=draw-51&units=SI&thousand_barrels=820")
    expect(page.locator("#explorer-draw").get_by_role("textbox")).to_have_value("820")
    expect(page.locator("#explorer-draw")).to_be_in_viewport()
    expect(box(page, "start.python").locator(".pl-reply")).to_contain_text("Correct")


@pytest.mark.parametrize(
    ("lesson", "function", "control"),
    [
        ("00", "draw", "thousand_barrels"),
        ("02", "draw", "scale"),
        ("04", "draw", "times_flow"),
        ("05", "draw", "centipoise"),
        ("09", "draw", "thousand_barrels_a_day"),
        ("10", "draw_powers", "bcf_per_day"),
    ],
)
def test_each_explorer_that_a_lesson_of_0_2_made_is_still_there(lesson, function, control):
    html = next(SITE.glob(f"notebooks/{lesson}_*.html")).read_text("utf-8")
    cells = json.loads(re.search(r'id="pl-page">(.*)</script>', html)[1])["cells"]
    figures = [x["figure"] for each in cells for x in each["outputs"] if x["kind"] == "figure"]
    assert any(x["name"] == function and control in x["controls"]["SI"] for x in figures)


def test_every_released_page_and_heading_can_be_reached():
    for name, wanted in anchors.RELEASED.items():
        html = (SITE / name).read_text("utf-8")
        assert [anchor for anchor in wanted if f' id="{anchor}"' not in html] == [], name
    html = anchors.with_anchors('<section id="a"><section id="new"><section id="d">', [*"abcde"])
    assert re.findall(r'id="(\w+)"', html) == ["a", "new", "b", "c", "d", "e"]


def test_the_calculator_keeps_and_downloads_its_cases(page):
    live(page, "explorers/calculator.html").get_by_label("Tank exits").fill("2")
    press(page, "Keep this case")
    expect(page.locator(".pl-cases")).to_be_visible()
    expect(live(page).get_by_label("Tank exits")).to_have_value("2")
    cases = downloaded(page, page, "Download cases").read_bytes()
    assert list(files.read_line_list(cases)["fittings_k"]) == [10]


STORAGE_FAULTS = {
    "blocked": "Object.defineProperty(window, 'localStorage', {get() { throw Error('blocked') }})",
    "full": "Storage.prototype.setItem = () => { throw Error('full') }",
    "damaged": "for (let x of ['answers', 'cells.00_start']) localStorage['pipelesson.' + x] = '{'",
}


@pytest.mark.parametrize("fault", STORAGE_FAULTS)
def test_code_and_answers_work_with_a_notice_when_storage_does_not(page, fault):
    page.add_init_script(STORAGE_FAULTS[fault])
    form = box(live(page, START), "start.python")
    expect(answer(form, "27")).to_contain_text("Correct")
    expect(form.locator(".pl-notice")).to_contain_text(fault)
    assert not page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")
    assert _record.read(downloaded(page, page, "Download answers"))["start.python"]["solved"]
    run(cell(page, AREA), source(page, AREA) + "\nprint('mine')")
    expect(cell(page, AREA).locator(".pl-outputs")).to_contain_text("mine")
    expect(page.locator(".pl-status")).to_contain_text(fault)
    assert "mine" in downloaded(page, page.locator(".pl-status"), "Download notebook").read_text()
    if fault == "damaged":
        assert page.evaluate("localStorage.getItem('pipelesson.cells.00_start')") == "{"


@pytest.mark.parametrize("missing", ["pyodide.asm.wasm", "worker.js", "page.js", None])
def test_with_no_python_it_is_a_still_book_that_tells_a_links_reader_why(page, host, missing):
    host.broken.add(missing or "nothing")
    link = "#explorer=warm_up&flow=500"
    page.goto(START + link if missing else (SITE / START).as_uri() + link)
    expect(page.get_by_text("could not load" if missing else "from disk")).to_be_in_viewport()
    expect(page.get_by_role("slider")).to_have_count(0)
    expect(page.get_by_role("button", name="Run", exact=True)).to_have_count(0)
    expect(page.get_by_alt_text(FIGURES["warm_up"].alt)).to_be_visible()
    expect(page.get_by_text("Worked solution").first).to_be_visible()


def test_kept_answers_are_shown_and_can_be_downloaded_when_python_cannot_load(page, host):
    host.broken.add("pyodide.asm.wasm")
    keep_an_answer_from_0_2(page)
    page.goto(START)
    expect(page.get_by_text("could not load")).to_be_visible()
    expect(box(page, "start.python").get_by_label("Answer")).to_be_visible()
    expect(box(page, "start.python").get_by_label("Answer")).to_have_value("27")
    exercise = cell(page, 'exercise("start.python")')
    expect(exercise.get_by_text("work out what this cell prints")).to_have_count(1)
    expect(exercise.get_by_text("Worked solution")).to_be_visible()
    kept = _record.read(downloaded(page, page, "Download answers"))
    assert kept["start.python"]["answer"] == "27"


def test_python_is_fetched_once_and_a_library_only_when_it_is_imported(chromium, host):
    page = browser.new_page(chromium)  # with no routes, which would turn the cache off
    live(page, host.address + ALONE)
    assert any("packages.bin" in path for path in host.asked)
    host.asked.clear()
    press(cell(live(page, host.address + SHORT), "import"), "Add cell")
    assert [path for path in host.asked if "/python-" in path] == []
    own = page.locator("[data-cell^=own]")
    host.broken.add("fluids.zip")
    run(own, "import fluids\nfluids.Reynolds(V=2, D=0.5, nu=1e-5)")
    expect(own.get_by_role("alert")).to_contain_text("fluids could not be fetched")
    host.broken.clear()
    run(own)
    expect(own.locator(".pl-outputs")).to_contain_text("99999.9")
    page.close()


def test_each_library_ships_its_licence():
    names = {path.stem for path in (SITE / "_static/licences").iterdir() if path.stat().st_size}
    wheels = {file.split("-")[0] for file, _ in downloads.PINS.values() if file.endswith(".whl")}
    assert names >= wheels | {"Pyodide", "Python", "MathJax", "CodeMirror"}


def test_a_download_that_is_not_the_pinned_file_stops_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "CACHE", tmp_path)
    name, _ = downloads.PINS["mdurl==0.1.2"]
    monkeypatch.setattr(downloads, "run", lambda *_: (tmp_path / name).write_text("other"))
    with pytest.raises(SystemExit, match="SHA-256 differs"):
        downloads.fetched("mdurl==0.1.2")
    assert list(tmp_path.iterdir()) == []


def test_a_node_that_fails_stops_a_build_that_must_be_live(tmp_path, monkeypatch, capsys):
    for name in ("node", "npm"):
        (tmp_path / name).symlink_to(shutil.which("false"))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert build.build(tmp_path / "site", require_live=True) == 1
    assert "was not built" in capsys.readouterr().out
    assert not (tmp_path / "site").exists()


def test_without_node_the_still_book_is_built(page, tmp_path):
    code = f"from book.build import *; raise SystemExit(build(Path({str(tmp_path)!r})))"
    options = {"cwd": runtime.ROOT, "env": os.environ | {"PATH": ""}, "text": True}
    assert "Install Node.js" in subprocess.check_output([sys.executable, "-c", code], **options)
    page.goto((tmp_path / START).as_uri())
    expect(page.locator(".pl-still")).to_contain_text("built without Python")
    expect(page.get_by_alt_text(FIGURES["warm_up"].alt)).to_be_visible()


def test_on_a_phone_a_picture_stays_in_sight_of_its_sliders(page):
    page.set_viewport_size({"width": 360, "height": 740})
    explorer = live(page, P1).locator("#explorer-pressure_drop")
    for slider in explorer.get_by_role("slider").all():
        slider.press("End")
        expect(explorer.locator(".pl-plot")).to_be_in_viewport(ratio=1)
        expect(slider).to_be_in_viewport()
