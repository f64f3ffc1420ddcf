"""Photograph figures as the browser draws them, on a laptop and on a phone, with no server."""

import argparse
import json
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

import pipelesson_course as topics
from pipelesson.explore.session import Session, start
from pipelesson.widgets._live import view_class
from tools import browser

_HOME = "http://localhost/"
# The page is kept from one figure to the next, and so is each script, which stays compiled.
_MOUNT = """async ([source, html, figure, frame]) => {
    document.documentElement.innerHTML = html;
    scrollTo(0, 0);
    const address = () => URL.createObjectURL(new Blob([source], {type: 'text/javascript'}));
    const { mount } = await ((window.scripts ??= {})[source] ??= import(address()));
    const send = async request =>
        view === window.view && view.show(JSON.parse(await window.answer(request)));
    const view = window.view = mount(document.body, figure, JSON.parse(frame), send);
}"""
# Words that leave the picture, lie on other words, or are too small to read.
_FAULTS = """() => {
    const svg = document.querySelector('.pl-plot > svg'), page = svg.getBoundingClientRect();
    const words = [...svg.querySelectorAll('text')].filter(each => each.textContent.trim())
        .map(each => [each.textContent, each.getBoundingClientRect(), each]);
    const apart = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) < 2
        || Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) < 5;
    return words.flatMap(([text, box, each], at) => [
        ...(box.left < page.left - 2 || box.right > page.right + 2 || box.top < page.top - 3
            || box.bottom > page.bottom + 3 ? [`clipped: ${text}`] : []),
        ...(each.getAttribute('font-size') * svg.getScreenCTM().a < 11.95 ? [`tiny: ${text}`] : []),
        ...words.slice(0, at).filter(([, other]) => !apart(box, other))
            .map(([other]) => `${text} lies on ${other}`),
    ]).concat(document.documentElement.scrollWidth > innerWidth ? ['wider than the screen'] : []);
}"""


class Stage:
    """A blank page that shows one `Session` at a time, and answers its view."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.session: Session
        page.expose_function("answer", lambda request: self.session.answer(request))
        blank = '<!doctype html><html lang="en">'
        page.route(_HOME, lambda route: route.fulfill(content_type="text/html", body=blank))
        page.goto(_HOME)

    def show(self, session: Session, *, dark: bool = False) -> None:
        self.page.evaluate("window.view = window.view?.close()")
        self.session, view = session, view_class(*session.VIEW)
        theme = "--jp-content-font-color1: #eee; --jp-layout-color0: #111; background: #111"
        style = theme if dark else ""
        html = f'<title>Figure</title><style>{view._css}</style><body style="{style}">'
        self.page.evaluate(_MOUNT, [str(view._esm), html, session.description(), session.frame()])

    def settle(self) -> None:
        self.page.wait_for_function("!document.querySelector('[aria-busy=true]')")

    def faults(self) -> list[str]:
        return self.page.evaluate(_FAULTS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="figures, or topics such as crude; all if none")
    parser.add_argument("--out", type=Path, required=True, help="folder for the screenshots")
    parser.add_argument("--set", type=json.loads, default={}, help='such as {"flow": 900}')
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    chosen: dict[str, Any] = {
        name: figure
        for topic in topics.by_lesson().values()
        for name, figure in topics.figures(topic).items()
        if not args.names or {name, topic.__name__.rpartition(".")[2]} & set(args.names)
    }
    with browser.chromium() as chromium:
        stage = Stage(browser.new_page(chromium))
        stage.page.on("pageerror", lambda error: print(error.stack))
        for name, figure in chosen.items():
            session = start(figure)
            session.set(args.set)
            if session.error or session.unsupported:
                print(f"{name}: {session.error or 'needs Matplotlib for ' + session.unsupported}")
            for screen, width, dark in (("laptop", 876, False), ("phone", 360, True)):
                stage.page.set_viewport_size({"width": width, "height": 768})
                stage.show(session, dark=dark)
                explorer = stage.page.locator(".pipelesson-explorer")
                explorer.screenshot(path=args.out / f"{name}-{screen}.png")
                for fault in stage.faults():
                    print(f"{name}, {screen}: {fault}")


if __name__ == "__main__":
    main()
