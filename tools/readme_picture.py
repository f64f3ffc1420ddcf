"""Photograph the live book for the README. Build it first: `python start.py book`."""

from book.host import hosted
from book.runtime import ROOT
from tools import browser
from tools.site_pages import idle, live

_LINK = "notebooks/09_whole_oil_line.html#explorer=oil_batches&hour=30"

if __name__ == "__main__":
    with hosted() as host, browser.chromium() as chromium:
        page = browser.new_page(chromium, width=1366, height=680)
        idle(live(page, host.address + _LINK))
        page.evaluate("scrollBy(0, 24)")  # past the end of the text above
        page.wait_for_timeout(1000)
        page.screenshot(path=ROOT / "docs/live-page.png")
