"""Slider steps, Run All and memory, in real JupyterLab and Chromium."""

import random
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import nbformat
import numpy as np
from playwright.sync_api import Locator, Page

from pipelesson.explore import style
from tools import browser, rebuild

ARTICLE_FIGURES = ("pressure_drop", "moody", "netback", "weymouth", "compressor", "basis")
OURS = "from pipelesson.widgets import explore\nexplore({!r})"
INTERACT = "from tools.benchmarks.rivals import with_interact\nwith_interact({!r})"
BARE = "from tools.benchmarks.rivals import Bare\nBare()"
ROUNDS = 4  # of six steps each way, after one to warm up

# The clock runs from the key press until the browser has painted the new picture: an <img> once
# it is decoded, or an SVG once it is replaced. A message posted in a frame arrives after its paint.
STOPWATCH = """() => {
    let start = null, finish = null;
    const arrived = () => {
        if (start === null) return;
        const [began, channel] = [start, new MessageChannel()];
        start = null;
        channel.port1.onmessage = () => finish(performance.now() - began);
        requestAnimationFrame(() => channel.port2.postMessage(0));
    };
    document.addEventListener('keydown', () => {
        start = performance.now();
        window.step = new Promise(resolve => { finish = resolve });
    }, true);
    document.addEventListener('load', ({target}) => {
        if (target.tagName === 'IMG') target.decode().then(arrived, () => {});
    }, true);
    new MutationObserver(changes => changes.some(x => x.target.closest('.pl-plot')) && arrived())
        .observe(document.body, {childList: true, subtree: true});
}"""
_STEP_TIME = """Promise.race([window.step, new Promise(
    (_, fail) => setTimeout(() => fail(new Error('no new picture in 10 s')), 10000))])"""
_ASK_KERNEL = """async expression => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const request = {code: '', silent: true, user_expressions: {expression}};
    const reply = await kernel.requestExecute(request).done;
    return Number(reply.content.user_expressions.expression.data['text/plain']);
}"""
_PEAK_MB = "__import__('resource').getrusage(0).ru_maxrss * 1024 / 1e6"  # Linux counts in KiB
_RESIDENT_MB = "int(open('/proc/self/statm').read().split()[1]) * 4096 / 1e6"


def slider_steps() -> list[dict[str, str]]:
    rows = []
    with jupyterlab() as lab:
        for name in ARTICLE_FIGURES:
            ways = show(lab, OURS.format(name), INTERACT.format(name), BARE)
            ours, interact, bare = in_turns(ways)
            lab.stop_kernels()
            rows.append(
                {
                    "Figure": f"`{name}`",
                    "Ours [ms]": f"{ours:.0f}",
                    "`interact` [ms]": f"{interact:.0f}",
                    "Bare widget [ms]": f"{bare:.0f}",
                    "Faster than `interact`": f"{interact / ours:.1f}×",
                    "Against the bare widget": f"{ours / bare:.2f}×",
                }
            )
    return rows


def long_route() -> list[dict[str, str]]:
    """One rough terrain, surveyed at 100 points and at 100,000."""
    with jupyterlab() as lab:
        cells = []
        for points in (100, 100_000):
            km = np.linspace(0, 400, points)
            height = 900 + 500 * np.sin(km / 37) + 90 * np.sin(km / 3) + 2 * np.sin(km * 9)
            lines = (f"{x:.4f},{y:.2f}\n" for x, y in zip(km, height, strict=True))
            (lab.folder / f"{points}.csv").write_text(
                "distance [km],elevation [m]\n" + "".join(lines)
            )
            cells.append(f"from pipelesson.widgets import *\nexplore_route('{points}.csv')")
        short, long = in_turns(show(lab, *cells))
    row = {"100 points [ms]": f"{short:.0f}", "100,000 points [ms]": f"{long:.0f}"}
    return [row | {"Ratio": f"{long / short:.2f}"}]


def run_all() -> list[dict[str, str]]:
    rows = []
    with jupyterlab() as lab:
        for lesson in rebuild.lessons():
            seconds, peaks = [], []
            for _ in range(3):
                lab.open(lesson)
                lab.page.wait_for_timeout(3000)  # the page is still typesetting
                start = time.perf_counter()
                lab.run_all()
                seconds.append(time.perf_counter() - start)
                if errors := lab.errors():
                    raise RuntimeError(f"{lesson}: {errors}")
                peaks.append(lab.page.evaluate(_ASK_KERNEL, _PEAK_MB))
                lab.stop_kernels()
            rows.append(
                {
                    "Lesson": f"`{lesson}`",
                    "Run All [s]": f"{median(seconds):.1f}",
                    "Kernel's peak [MB]": f"{max(peaks):.0f}",
                }
            )
    return rows


def slider_memory() -> list[dict[str, str]]:
    with jupyterlab() as lab:
        (output,) = show(lab, OURS.format(ARTICLE_FIGURES[0]))
        return [over_1000_moves(output, lambda: lab.page.evaluate(_ASK_KERNEL, _RESIDENT_MB))]


def over_1000_moves(output: Locator, megabytes: Callable[[], float]) -> dict[str, str]:
    row = {}
    _focus(output)
    for done in range(0, 1001, 250):
        row[f"After {done:,} moves [MB]"] = f"{megabytes():.1f}"
        if done < 1000:
            _press(output.page, 250)
    return row


@contextmanager
def jupyterlab() -> Iterator[browser.Lab]:
    with (
        tempfile.TemporaryDirectory() as scratch,
        browser.lab_server(Path(scratch)) as server,
        browser.chromium() as chromium,
    ):
        yield browser.Lab(browser.new_page(chromium, scale=style.PIXEL_RATIO), *server)


def show(lab: browser.Lab, *cells: str) -> list[Locator]:
    """Run these cells in a new notebook, and give their outputs."""
    name = f"benchmark_{time.monotonic_ns()}"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, lab.folder / f"{name}.ipynb")
    lab.open(name)
    lab.run_all()
    lab.page.wait_for_timeout(2000)
    lab.page.evaluate(STOPWATCH)
    return [lab.page.locator(".jp-Cell-outputArea").nth(number) for number in range(len(cells))]


def in_turns(outputs: list[Locator], rounds: int = ROUNDS) -> list[float]:
    """Each output's median step in ms. They take turns, since a machine's speed drifts."""
    steps: list[list[float]] = [[] for _ in outputs]
    for _ in range(1 + rounds):
        for output, times in zip(outputs, steps, strict=True):
            _focus(output)
            times += _press(output.page, 6, pause_ms=120)
    return [median(times[6:]) for times in steps]


def _focus(output: Locator) -> None:
    """Bring a whole output on screen, and put the keyboard on its first slider."""
    output.page.bring_to_front()
    output.evaluate("output => output.scrollIntoView({block: 'start', behavior: 'instant'})")
    output.get_by_role("slider").first.focus()
    output.page.wait_for_timeout(400)


def _press(page: Page, steps: int, pause_ms: int = 0) -> list[float]:
    """Step three down and three up, over and over. Gives each step's time in ms."""
    times = []
    for step in range(steps):
        page.keyboard.press("ArrowLeft" if step % 6 < 3 else "ArrowRight")
        times.append(page.evaluate(_STEP_TIME))
        # Uneven, or every press would fall at the same moment of the screen's 60 Hz.
        page.wait_for_timeout(pause_ms and pause_ms + random.uniform(0, 17))
    return times
