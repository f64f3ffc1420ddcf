"""`pipelesson present` on a 1280×720 projector: every slide of a lesson, and the keys."""

import re
import sys
from contextlib import contextmanager

import pytest
import sweeps
from course import notebook
from playwright.sync_api import expect

from pipelesson_classroom import course
from tools import browser
from tools.browser import write_notebook

SMALLEST_TYPE = 18  # CSS pixels, of 720; the words in math are not measured
SMALLEST_PROSE = 26
SMALLEST_PLOT_TYPE = 15
NARROWEST_PICTURE = 960  # a still is drawn 860 wide, with words about 15 pixels high
ON_SCREEN = ".jp-deck-mod-onscreen"
COUNTER = "document.getElementById('pipelesson-counter')"
MEASURE = """() => {
    const cells = [...document.querySelectorAll('.jp-deck-mod-onscreen')];
    const all = selector => cells.flatMap(cell => [...cell.querySelectorAll(selector)]);
    const unfolded = all('details[open]').length;
    all('details').forEach(details => { details.open = true });
    const unmeasured = 'mjx-container *, svg *, .cm-announced';  // the last is for screen readers
    const shown = all('*').filter(x => x.checkVisibility() && !x.closest(unmeasured));
    shown.push(cells[0].closest('.jp-WindowedPanel-outer'));
    const size = x => parseFloat(getComputedStyle(x).fontSize);
    const hasWords = x => x.matches('input[type=text], select')
        || [...x.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const offScreen = x => {
        const box = x.getBoundingClientRect();
        return box.top < 0 || box.left < 0 || box.bottom > innerHeight || box.right > innerWidth;
    };
    const cutOff = x => getComputedStyle(x).overflow !== 'visible' && x.clientWidth > 1
        && (x.scrollWidth > x.clientWidth + 2 || x.scrollHeight > x.clientHeight + 2);
    const drawnWidth = x => Math.min(x.width, x.height * x.naturalWidth / x.naturalHeight);
    const stills = all('.jp-RenderedImage img')
        .filter(x => x.closest('.jp-Cell').querySelector('.cm-line').textContent.match(/^picture/));
    return {
        cells: cells.length,
        unfolded,
        hidden: shown.filter(x => offScreen(x) || cutOff(x))
            .map(x => x.textContent.slice(0, 40) || x.className),
        type: shown.filter(x => hasWords(x) && !x.closest('sub, sup')).map(size),
        prose: all('.jp-MarkdownOutput p').map(size),
        plot_type: all('.pl-plot text').map(x => size(x) * x.ownerSVGElement.getScreenCTM().a),
        stills: stills.map(drawnWidth),
        pictures: stills.length + all('.pl-plot:has(svg *, img)').length,
        explorers: all('.pl-controls').length,
        exercises: all('.pipelesson-exercise').length,
    };
}"""


@contextmanager
def presented(chromium, scratch, lesson):
    command = [sys.executable, "-m", "pipelesson", "present", lesson, "--folder", scratch / "mine"]
    with (
        browser.served(command, scratch) as address,
        browser.new_page(chromium, width=1280, height=720) as page,
    ):
        page.goto(address)
        lab = browser.Lab(page, address, scratch / "mine")
        wait_for_slides(page)
        assert slide(page)[0] == 1
        lab.wait_for_widgets()
        yield lab


def wait_for_slides(page):
    """Not by `expect`, which describes the whole page each time that it looks in vain."""
    page.wait_for_function(f"{COUNTER}?.textContent", polling=100)


def slide(page):
    """The number of this slide, and of the last."""
    now, _, last = page.evaluate(f"{COUNTER}.textContent").split()[-3:]
    return int(now), int(last)


def turn(page):
    """Go to the next slide, however tall this one is."""
    page.evaluate("jupyterapp.shell.currentWidget.content.outerNode.scrollTop = 1e6")
    page.keyboard.press("PageDown")


def turn_to(page, selector):
    page.keyboard.press("PageUp")
    page.keyboard.press("Home")
    for _ in range(slide(page)[1]):
        if page.locator(f"{ON_SCREEN} {selector}").count():
            return page.locator(f"{ON_SCREEN} {selector}").first
        turn(page)
    raise AssertionError(f"no slide has {selector}")


def faults(found):
    limits = {
        "type": SMALLEST_TYPE,
        "prose": SMALLEST_PROSE,
        "plot_type": SMALLEST_PLOT_TYPE,
        "stills": NARROWEST_PICTURE,
    }
    least = {name: min(found[name]) for name in limits if found[name]}
    small = [f"{name}: {size:.1f}" for name, size in least.items() if size < limits[name]]
    return small + found["hidden"][:2]


def checked_slides(lab, lesson):
    """Turn through them all: each must fit, and read from the back of a room."""
    assert lab.errors() == []
    slides = []
    for number in range(1, slide(lab.page)[1] + 1):
        assert slide(lab.page)[0] == number
        for plot in lab.page.locator(f"{ON_SCREEN} .pl-plot").all():
            plot.locator("svg *, img[src]").first.wait_for(state="attached")
        slides.append(lab.page.evaluate(MEASURE))
        turn(lab.page)
    assert {n: faults(found) for n, found in enumerate(slides, 1) if faults(found)} == {}

    cells = notebook(course.find_lesson(lesson)).cells
    code = [line for cell in cells if cell.cell_type == "code" for line in cell.source.splitlines()]
    assert sum(found["cells"] for found in slides) == len(cells)
    assert sum(found["exercises"] for found in slides) == sum(
        line.startswith("exercise(") for line in code
    )
    assert sum(found["pictures"] for found in slides) == sum(
        line.startswith(("explore(", "picture(")) for line in code
    )
    return slides


if sweeps.WHOLE:

    @pytest.mark.parametrize("lesson", ["p1", "p3"])
    def test_every_slide_of_a_core_lesson(chromium, tmp_path, lesson):
        with presented(chromium, tmp_path, lesson) as lab:
            slides = checked_slides(lab, lesson)
        assert [found["unfolded"] for found in slides[1:]] == [x["explorers"] for x in slides[:-1]]


class TestOwnNotebooks:
    """A lesson's namesake in another folder, which links to two more."""

    @pytest.fixture(scope="class")
    @classmethod
    def deck(cls, chromium, tmp_path_factory):
        scratch = tmp_path_factory.mktemp("own")
        first = write_notebook(
            scratch / "Zoë's 100% #1" / "02_crude_oil_pipelines.ipynb",
            "# My own lesson",
            "print(6 * 7)",
            "## A solution\n\n<details><summary>Show</summary>\n\n"
            + "A step.\n\n" * 40
            + "The last step.\n\n</details>",
            "## The end\n\n[Next](next%20one.ipynb), [broken](broken.ipynb), [gone](gone.ipynb)",
        )
        write_notebook(
            first.with_name("next one.ipynb"),
            "# Second lesson\n\n[Back](02_crude_oil_pipelines.ipynb)",
            "## A slider",
            "from pipelesson.widgets import explore\n"
            "def draw(axes, x):\n"
            "    axes.plot([0, 1], [0, x])\n"
            "    return f'Twice is {2 * x}'\n"
            "explore(draw, x=(1, 9, 1))",
        )
        write_notebook(first.with_name("broken.ipynb"), "# Title", "## Later", "nameless", "## End")
        with presented(chromium, scratch, first) as lab:
            yield lab

    @staticmethod
    def follow(page, link, words):
        turn_to(page, f"a:text-is('{link}')").click()
        expect(page.locator(ON_SCREEN).filter(has_text=words)).to_be_visible()
        expect(page.locator("#pipelesson-curtain")).to_have_count(0)

    def test_that_very_file_is_run_with_a_slide_for_each_heading(self, deck):
        expect(deck.page.locator(ON_SCREEN)).to_contain_text(["My own lesson", "42"])
        assert slide(deck.page) == (1, 3)
        assert not deck.folder.exists()
        assert not deck.page.evaluate("jupyterapp.commands.isToggled('docmanager:toggle-autosave')")

    def test_enter_and_a_double_click_leave_a_slide_a_slide(self, deck):
        text = "JSON.stringify(jupyterapp.shell.currentWidget.content.model.toJSON().cells)"
        before, heading = deck.page.evaluate(text), turn_to(deck.page, "h1")
        for slip in (lambda: deck.page.keyboard.press("Enter"), heading.dblclick):
            slip()
            deck.page.keyboard.press("b")
            expect(heading).to_be_visible()
        assert deck.page.evaluate(text) == before

    def test_a_clicker_scrolls_a_long_slide_before_it_turns(self, deck):
        turn_to(deck.page, "summary").click()
        last, seen = deck.page.get_by_text("The last step.", exact=True), []
        while slide(deck.page)[0] == 2 and len(seen) < 10:
            seen.append(last.bounding_box()["y"] < 690)
            deck.page.keyboard.press("PageDown")
        assert (seen[0], seen[-1], slide(deck.page)[0]) == (False, True, 3)

    def test_a_link_to_a_missing_notebook_says_so(self, deck):
        turn_to(deck.page, "a:text-is('gone')").click()
        expect(deck.page.locator("#pipelesson-curtain")).to_contain_text("no gone.ipynb")
        assert slide(deck.page) == (3, 3)

    def test_the_next_lesson_is_live_and_a_reload_comes_back_to_its_slide(self, deck):
        page = deck.page
        self.follow(page, "Next", "Second lesson")
        assert slide(page) == (1, 2)
        page.keyboard.press("PageDown")
        page.on("dialog", lambda dialog: dialog.accept())
        for reloaded in (False, True):
            if reloaded:
                page.reload()
                wait_for_slides(page)
                expect(page.locator("#pipelesson-counter")).to_have_text("2 / 2")
            page.locator(f"{ON_SCREEN} input[type=range]").press("End")
            expect(page.locator(f"{ON_SCREEN} .pipelesson-readout")).to_contain_text("Twice is 18")
        self.follow(page, "Back", re.compile("My own lesson|The end"))

    def test_a_lesson_that_stops_at_an_error_opens_on_that_slide(self, deck):
        self.follow(deck.page, "broken", "NameError: name")
        assert slide(deck.page) == (2, 3)


class TestControls:
    @pytest.fixture(scope="class")
    @classmethod
    def deck(cls, chromium, tmp_path_factory):
        with presented(chromium, tmp_path_factory.mktemp("deck"), "0") as lab:
            yield lab

    def test_every_slide(self, deck):
        turn_to(deck.page, "h1")
        assert len(checked_slides(deck, "0")) > 10

    def test_arrows_move_a_slider_and_only_a_clicker_turns_its_slide(self, deck):
        handle = turn_to(deck.page, "input[type=range]")
        here = slide(deck.page)[0]
        readout = deck.page.locator(f"{ON_SCREEN} .pipelesson-readout")
        picture = deck.page.locator(f"{ON_SCREEN} .pl-plot > svg")
        handle.click()
        for key in ("ArrowRight", "ArrowUp", "ArrowLeft", "ArrowDown"):
            numbers, source = readout.text_content(), picture.inner_html()
            deck.page.keyboard.press(key)
            expect(readout).not_to_have_text(numbers)
            assert picture.inner_html() != source
            assert slide(deck.page)[0] == here
        deck.page.keyboard.press("PageDown")
        assert slide(deck.page)[0] == here + 1
        deck.page.keyboard.press("ArrowLeft")
        assert slide(deck.page)[0] == here

    def test_an_answer_can_be_typed_on_a_slide(self, deck):
        box = turn_to(deck.page, ".pipelesson-exercise input")
        here = slide(deck.page)
        box.press_sequentially("12 ft")
        expect(box).to_have_value("12 ft")
        box.press("Enter")
        expect(deck.page.locator(f"{ON_SCREEN} .pl-reply p")).to_be_visible()
        assert slide(deck.page) == here

    def test_keys_and_arrows_on_screen_turn_whole_slides_and_edit_nothing(self, deck):
        turn_to(deck.page, "h1")
        cell_count = deck.page.locator(".jp-Cell").count()
        last = slide(deck.page)[1]
        moves = {"ArrowLeft": 1, "Space": 2, "b": 2, "Shift+Space": 1, "End": last}
        for key, number in (moves | {"ArrowRight": last, "Home": 1}).items():
            deck.page.keyboard.press(key)
            assert slide(deck.page)[0] == number, key
        assert deck.page.locator(".jp-Cell").count() == cell_count
        for direction, number in (("forward", 2), ("forward", 3), ("back", 2)):
            deck.page.locator(f".jp-deck-mod-direction-{direction}").click()
            assert slide(deck.page)[0] == number

    def test_outside_the_deck_the_lesson_looks_normal(self, deck):
        turn_to(deck.page, "h2")
        here = slide(deck.page)
        words = deck.page.locator(".jp-MarkdownOutput p").first
        deck.page.keyboard.press("Shift+Escape")
        expect(words).to_have_css("font-size", "14px")
        expect(deck.page.locator("#pipelesson-counter")).to_be_hidden()
        deck.page.keyboard.press("Shift+Escape")
        expect(words).to_have_css("font-size", f"{SMALLEST_PROSE}px")
        expect(deck.page.locator("#pipelesson-curtain")).to_have_count(0)
        assert slide(deck.page) == here

    def test_a_reloaded_page_is_live_again_and_own_settings_are_untouched(self, deck):
        turn_to(deck.page, "input[type=range]")
        here = slide(deck.page)
        deck.page.on("dialog", lambda dialog: dialog.accept())
        deck.page.reload()
        wait_for_slides(deck.page)
        expect(deck.page.locator("#pipelesson-counter")).to_be_visible()
        expect(deck.page.locator("#pipelesson-curtain")).to_have_count(0)
        assert slide(deck.page) == here
        expect(deck.page.locator(f"{ON_SCREEN} input[type=range]").first).to_be_visible()
        home = deck.folder.parent / "jupyter"
        assert list((home / "data").rglob("jupyterlab-deck"))
        assert not list((home / "config").rglob("jupyterlab-deck"))
