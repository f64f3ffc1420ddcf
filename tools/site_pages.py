"""Work a page of the built site as a reader would. Its tests and benchmarks share this."""

from playwright.sync_api import Locator, Page

from book.host import SITE

_CELLS = "JSON.parse(document.getElementById('pl-page').textContent).cells"
_INDEX = f"text => {_CELLS}.findIndex(cell => cell.source.includes(text))"
_PASTE = """(editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    editor.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
}"""


def read(page: Page, name: str) -> None:
    """Open the page straight from the disk, and wait until its formulas are set."""
    page.goto(f"{SITE.as_uri()}/{name}")
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")


def live(page: Page, address: str | None = None) -> Page:
    """Open the page, or reload it, and wait until Python has run every cell."""
    page.goto(address) if address else page.reload()
    page.wait_for_selector("html[data-live]")
    return page


def idle(page: Page) -> Page:
    page.wait_for_selector("html[data-python=idle]")
    return page


def cell(page: Page, text: str) -> Locator:
    """The lesson's first cell whose original code has `text`."""
    index = page.evaluate(_INDEX, text)
    assert index >= 0, f"no cell has {text!r}"
    return page.locator(f'[data-cell="{index}"]')


def source(page: Page, text: str) -> str:
    """That cell's original code."""
    return page.evaluate(f"index => {_CELLS}[index].source", page.evaluate(_INDEX, text))


def write(cell: Locator, code: str) -> None:
    """Paste over the cell's text."""
    cell.locator(".cm-content").press("Control+a")
    cell.locator(".cm-content").evaluate(_PASTE, code)


def run(cell: Locator, code: str | None = None) -> None:
    """Press Shift + Enter in the cell, with this code in it, and wait for the page to follow."""
    if code is not None:
        write(cell, code)
    cell.locator(".cm-content").press("Shift+Enter")
    idle(cell.page)
