"""How a web page keeps answers (book/live/answers.js). This process stands for its Python."""

import json
from urllib.parse import urlsplit

import pytest
from places import ROOT
from playwright.sync_api import expect

from pipelesson.exercises import _record
from pipelesson.widgets import exercise, progress

STORE = "pipelesson.answers"
RELEASED = """{"format": "pipelesson answers", "version": 1, "answers": {"start.python": {
    "seed": "1", "given": {"factor": "3", "side": "12"}, "answer": "108",
    "status": "correct", "solved": true, "hints": 1, "time": 1798189200.0}}}"""
MOUNT = """async descriptions => {
    const { showAnswers } = await import("/book/live/answers.js");
    let ready;
    window.holdPython = () => { ready = new Promise(resolve => { window.startPython = resolve }) };
    holdPython();
    descriptions.forEach((description, at) => showAnswers(document.body, description,
        request => ready.then(() => answer(at, request)).then(JSON.parse)));
}"""


class Visit:
    """A page with two boxes and the panel. Python answers only after `start()`."""

    def __init__(self, page):
        self.page = page
        self.first, self.second = (page.locator("form").nth(n) for n in range(2))
        self.panel = page.locator(".pipelesson-progress")
        page.route("**/*", self._serve)
        page.expose_function("answer", lambda at, request: self._parts[at].answer(request))

    def open(self, stored=None):
        self._parts = [exercise("start.python"), exercise("p1.reynolds"), progress()]
        self.page.goto("http://localhost/")  # answered by `_serve`, and never sent
        if stored is not None:
            self.page.evaluate("([key, text]) => localStorage.setItem(key, text)", [STORE, stored])
        self.page.evaluate(MOUNT, [part.description() for part in self._parts])
        return self

    def start(self):
        self.page.evaluate("startPython()")

    def stored(self, key=STORE):
        return self.page.evaluate("key => localStorage.getItem(key)", key)

    def check(self, text):
        self.second.get_by_label("Answer").fill(text)
        self.second.get_by_label("Answer").press("Enter")

    def load(self, text):
        file = {"name": "a.json", "mimeType": "application/json", "buffer": text.encode()}
        self.panel.locator("[type=file]").set_input_files(file)

    def press(self, name):
        self.page.once("dialog", lambda dialog: dialog.accept())
        self.panel.get_by_role("button", name=name).click()

    def _serve(self, route):
        path = urlsplit(route.request.url).path
        if path.endswith(".js"):
            route.fulfill(path=ROOT / path[1:], content_type="text/javascript")
        else:
            route.fulfill(body="<!doctype html><body>", content_type="text/html")


def test_kept_answers_show_and_new_ones_are_kept_before_python_has_loaded(page):
    visit = Visit(page).open(RELEASED)
    expect(visit.first.get_by_label("Answer")).to_have_value("108")
    expect(visit.first.locator(".pl-reply")).to_contain_text("correct")
    expect(visit.panel).to_contain_text("1 of 2 solved")
    visit.check("37000")

    visit.open()  # the reader left while it was loading
    expect(visit.second.get_by_label("Answer")).to_have_value("37000")
    visit.check("1")
    visit.second.get_by_label("Answer").fill("36958")
    visit.second.get_by_role("button", name="Check").click()
    visit.start()
    expect(visit.second.locator(".pl-reply")).to_contain_text("Correct")
    expect(visit.first).to_contain_text("side = 12")
    expect(visit.first).to_contain_text("Hint 1.")
    expect(visit.panel).to_contain_text("2 of 2 solved")
    record = _record.loads(visit.stored())
    assert record["start.python"] == json.loads(RELEASED)["answers"]["start.python"]
    assert record["p1.reynolds"]["answer"] == "36958"


def test_a_typed_answer_replaces_one_that_a_fast_clock_dated_later(page):
    visit = Visit(page).open(RELEASED.replace("1798189200.0", "9e9"))
    visit.first.get_by_label("Answer").fill("27")
    expect(visit.open().first.get_by_label("Answer")).to_have_value("27")


def test_answers_are_downloaded_erased_and_loaded_and_another_tab_follows(chromium):
    with chromium.new_context() as context:
        visit, other = Visit(context.new_page()).open(RELEASED), Visit(context.new_page()).open()
        visit.start()
        visit.check("<b>1</b>")
        expect(other.panel).to_contain_text("Tried")
        other.start()  # so the answer changed while this tab was waiting for its Python
        for each in (visit, other):
            expect(each.second.locator(".pl-reply")).to_contain_text("<b>1</b>")
        with visit.page.expect_download() as download:
            visit.panel.get_by_role("button", name="Download answers").click()
        assert _record.read(download.value.path()) == _record.loads(visit.stored())
        visit.press("Start afresh")
        for each in (visit, other):
            expect(each.first.get_by_label("Answer")).to_have_value("")
        visit.load("<a>")
        expect(visit.panel).to_contain_text("a.json is damaged")
        visit.load(download.value.path().read_text(encoding="utf-8"))
        expect(visit.first.locator(".pl-reply")).to_contain_text("Correct: 108")
        expect(visit.panel).to_contain_text("Answers loaded: 2")


def test_starting_afresh_undoes_what_was_waiting_for_python_and_nothing_later(page):
    visit = Visit(page).open(RELEASED)
    visit.first.get_by_label("Answer").fill("5")
    visit.second.get_by_role("button", name="New numbers").click()
    visit.load(RELEASED)
    expect(visit.panel).to_contain_text("not ready yet")
    visit.press("Start afresh")
    visit.check("36958")
    visit.start()
    expect(visit.second.locator(".pl-reply")).to_contain_text("Correct")
    expect(visit.first.get_by_label("Answer")).to_have_value("")
    assert _record.loads(visit.stored()).keys() == {"p1.reynolds"}


@pytest.mark.parametrize("button", ["Check", "Hint", "New numbers"])
def test_answers_loaded_after_starting_afresh_reach_a_box_that_was_waiting_for_python(page, button):
    visit = Visit(page).open(RELEASED)
    visit.first.get_by_label("Answer").fill("5")
    visit.first.get_by_role("button", name=button).click()
    visit.press("Start afresh")
    visit.load(RELEASED)
    visit.start()
    expect(visit.first.locator(".pl-reply")).to_contain_text("Correct: 108")


@pytest.mark.parametrize("is_busy", [False, True])
@pytest.mark.parametrize("button", ["Hint 1", "New numbers"])
def test_a_press_that_waited_for_python_keeps_another_tabs_answer(chromium, button, is_busy):
    with chromium.new_context() as context:
        loading, other = Visit(context.new_page()).open(), Visit(context.new_page()).open()
        if is_busy:
            loading.start()
            loading.second.get_by_role("button", name="Check").click()
            expect(loading.second.locator(".pl-reply")).not_to_be_empty()
            loading.page.evaluate("holdPython()")
        loading.second.get_by_role("button", name=button).click()
        other.start()
        other.check("36958")
        expect(loading.panel).to_contain_text("1 of 2 solved")
        if button == "New numbers":  # the hint then shows when that press has had its turn
            loading.second.get_by_role("button", name="Hint 1").click()
        loading.start()
        expect(other.second).to_contain_text("Hint 1.")
        assert _record.loads(other.stored())["p1.reynolds"]["answer"] == "36958"


@pytest.mark.parametrize("typed", ["", "3"])
def test_a_check_that_waited_for_python_gives_way_to_another_tabs_later_answer(chromium, typed):
    with chromium.new_context() as context:
        loading, other = Visit(context.new_page()).open(), Visit(context.new_page()).open()
        if typed:
            loading.check(typed)
            expect(other.panel).to_contain_text("Tried")
        other.start()
        expect(other.second.get_by_label("Answer")).to_have_value(typed)  # or it arrives mid-typing
        other.check("36958")
        expect(loading.panel).to_contain_text("1 of 2 solved")
        loading.second.get_by_role("button", name="Check").click()
        loading.start()
        expect(loading.second.locator(".pl-reply")).to_contain_text("Correct")
        assert _record.loads(loading.stored())["p1.reynolds"]["answer"] == "36958"


def test_starting_afresh_undoes_another_tabs_answer_that_was_waiting_for_python(chromium):
    with chromium.new_context() as context:
        loading, other = Visit(context.new_page()).open(), Visit(context.new_page()).open()
        loading.check("5")
        expect(other.panel).to_contain_text("Tried")
        other.press("Start afresh")
        expect(loading.panel).not_to_contain_text("Tried")
        loading.start()
        expect(loading.second.get_by_label("Answer")).to_have_value("")
        assert loading.stored() is None


def test_an_answer_is_to_the_numbers_on_its_own_screen(chromium):
    with chromium.new_context() as context:
        loading, other = Visit(context.new_page()).open(), Visit(context.new_page()).open()
        other.start()
        other.second.get_by_role("button", name="New numbers").click()
        other.check("1")
        expect(loading.panel).to_contain_text("Tried")
        loading.check("36958")
        loading.start()
        expect(loading.second.locator(".pl-reply")).to_contain_text("Correct")


@pytest.mark.parametrize("stored", ["{half", RELEASED.replace('"version": 1', '"version": 2')])
def test_a_record_that_cannot_be_read_is_left_alone(page, stored):
    visit = Visit(page).open(stored)
    visit.start()
    visit.check("37000")
    expect(visit.second.locator(".pl-reply")).to_contain_text("Correct")
    expect(visit.second.get_by_role("alert")).to_contain_text("left alone")
    assert visit.stored() == stored
    visit.press("Start afresh")
    expect(visit.panel.get_by_role("alert")).to_be_empty()
    assert (visit.stored(f"{STORE}.unread"), visit.stored()) == (stored, None)


def test_full_storage_gives_a_notice_and_the_answers_can_be_downloaded(page):
    visit = Visit(page).open(RELEASED)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    visit.start()
    visit.check("37000")
    expect(visit.second.locator(".pl-reply")).to_contain_text("Correct")
    expect(visit.second.get_by_role("alert")).to_contain_text("blocked or full")
    with page.expect_download() as download:
        visit.panel.get_by_role("button", name="Download answers").click()
    assert _record.read(download.value.path()).keys() == {"start.python", "p1.reynolds"}
