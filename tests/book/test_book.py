"""Read the built book in a browser, straight from the disk."""

import nbformat
import pytest
from playwright.sync_api import expect

from book.build import SITE, public_modules, public_names
from pipelesson_classroom import course
from tools import browser
from tools.site_pages import read

PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.glob("*/*.html"))
LESSONS = {f"notebooks/{lesson}.html": lesson for lesson in course.lesson_names()}
MODULES = {f"api/{module.__name__}.html": module for module in public_modules()}

FAULTS = r"""() => {
    const all = selector => [...document.querySelectorAll(selector)];
    const prose = document.querySelector('article, main').cloneNode(true);
    prose.querySelectorAll('mjx-container, code, pre, style, script').forEach(e => e.remove());
    return [
        ...all('mjx-merror, mjx-mtext[style*="red"]').map(e => `math error: ${e.textContent}`),
        ...(prose.textContent.match(/(\$\$|\\[a-zA-Z]{2,}|[_^]\{|\$[a-zA-Z]\w*\$).{0,40}/g) ?? []),
        ...all('article img').filter(e => !e.naturalWidth || !e.alt).map(e => `picture ${e.src}`),
        ...all('article details[open]').map(e => `not folded: ${e.textContent.slice(0, 40)}`),
        ...(document.documentElement.scrollWidth > innerWidth ? ['wider than the screen'] : []),
    ];
}"""


@pytest.fixture(scope="module")
def page(chromium):
    with browser.new_page(chromium) as page:
        page.context.set_offline(True)
        yield page


def read_whole(page, name):
    """Open the page, whose math and pictures must show with no network."""
    page.set_viewport_size({"width": 1366, "height": 768})
    read(page, name)
    assert page.evaluate(FAULTS) == []
    assert page.locator("article .math:not(:has(mjx-container))").all_text_contents() == []


@pytest.mark.parametrize("name", sorted({"index.html", *PAGES} - {*LESSONS, *MODULES}))
def test_a_page_is_whole(page, name):
    read_whole(page, name)


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_keeps_every_picture_and_fold_and_fits_a_phone(page, name):
    cells = nbformat.read(course.ORIGINALS / f"{LESSONS[name]}.ipynb", 4).cells
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    read_whole(page, name)
    assert page.locator(".cell_output img").count() == sum("image/png" in x for x in outputs)
    folds = sum(cell.source.count("<details") for cell in cells if cell.cell_type == "markdown")
    assert page.locator("article details:not(.cell_output *)").count() == folds
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator("html")).to_have_js_property("scrollWidth", 390)


@pytest.mark.parametrize("name", MODULES)
def test_the_reference_has_every_public_name(page, name):
    read_whole(page, name)
    listed = page.locator("dt .sig-name").all_text_contents()
    assert set(public_names(MODULES[name])) <= set(listed)


def test_the_reference_reaches_into_every_folder():
    names = {module.__name__.removeprefix("pipelesson.") for module in MODULES.values()}
    assert {"physics.liquid", "articles", "articles.p1", "widgets.upload"} <= names
