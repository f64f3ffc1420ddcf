"""The live book, in Chromium. Build it first: `python start.py book`."""

import gzip
import math
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Locator, Page

from book import downloads, runtime
from book.host import SITE, hosted
from pipelesson.explore import style
from tools import browser, rebuild, site_pages
from tools.benchmarks import in_browser

LESSON, NEXT = "notebooks/02_crude_oil_pipelines.html", "notebooks/03_natural_gas_transmission.html"
_BARE = """const { loadPyodide } = await import('./package/pyodide.mjs');
const wheel = fetch('numpy.whl').then(response => response.arrayBuffer());
const pyodide = await loadPyodide();
pyodide.unpackArchive(await wheel, 'zip');
pyodide.runPython('import numpy');
postMessage('ready');"""
_BARE_PAGE = """<script>new Worker('bare.js', {type: 'module'}).onmessage =
    () => document.body.dataset.live = true</script><body>"""
_WHEN_LIVE = """new MutationObserver(() => window.liveAt ??= performance.now())
    .observe(document, {subtree: true, attributeFilter: ['data-live']})"""


# From the key press until Python is idle again and the browser has painted.
_FOLLOWING = """() => {
    const root = document.documentElement;
    window.followed = new Promise(resolve => addEventListener('keydown', function start(event) {
        if (event.key !== 'Enter') return;
        removeEventListener('keydown', start, true);
        const began = performance.now();
        new MutationObserver((_, observer) => {
            if (root.dataset.python !== 'idle') return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
        }).observe(root, {attributeFilter: ['data-python']});
    }, true));
}"""
_INPUTS = "diameter = 0.914  # m"  # in section 4 of lessons 2 and 3
_LAST_RELEASE = "2e75bc6"


def following() -> list[dict[str, str]]:
    """A run of the whole page, against Run All on a new kernel. The two take turns."""
    rows = []
    with hosted() as host, in_browser.jupyterlab() as lab:
        assert lab.page.context.browser
        for lesson in rebuild.lessons():
            page = browser.new_page(lab.page.context.browser)
            site_pages.live(page, f"{host.address}notebooks/{lesson}.html")
            page.evaluate("async () => { await window.MathJax?.startup?.promise }")
            starts = {"First cell": ""} | ({"Inputs": _INPUTS} if int(lesson[:2]) in (2, 3) else {})
            times: dict[str, list[float]] = {name: [] for name in ("Run All", *starts)}
            for turn in range(3):
                lab.page.bring_to_front()
                lab.open(lesson)
                lab.page.wait_for_timeout(2000)  # the page is still typesetting
                began = time.perf_counter()
                lab.run_all()
                times["Run All"].append(time.perf_counter() - began)
                lab.stop_kernels()
                lab.page.goto("about:blank")
                page.bring_to_front()
                for name, text in starts.items():
                    times[name].append(_edit_and_run(page, text, turn))
            page.close()
            rival = median(times.pop("Run All"))
            row = {"Lesson": f"`{lesson}`", "Run All [s]": f"{rival:.1f}"}
            for name in ("First cell", "Inputs"):
                ours = median(times.get(name, [0]))
                row[f"{name} [s]"] = f"{ours:.2f}" if ours else ""
                row[f"{name}, times faster"] = f"{rival / ours:.1f}" if ours else ""
            rows.append(row)
    return rows


def edits_and_memory() -> list[dict[str, str]]:
    row = {}
    with hosted() as host, browser.chromium() as chromium:
        page = site_pages.live(browser.new_page(chromium), host.address + LESSON)
        for turn in range(201):
            _edit_and_run(page, _INPUTS, turn, pause_ms=0)
            if turn % 50 == 0:
                row[f"After {turn} edits [MB]"] = f"{_megabytes(page):.0f}"
    return [row]


def steps_against_the_last_release() -> list[dict[str, str]]:
    """A slider's step here and on the last release's site, which this builds from git."""
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(["git", "clone", "-q", "--shared", runtime.ROOT, scratch], check=True)
        subprocess.run(["git", "checkout", "-q", _LAST_RELEASE], cwd=scratch, check=True)
        shutil.copytree(downloads.CACHE, Path(scratch, "build/downloads"))
        build, path = [sys.executable, "-m", "tools.book"], {"PYTHONPATH": scratch}
        subprocess.run(build, cwd=scratch, env=os.environ | path, check=True, capture_output=True)
        with (
            hosted() as now,
            hosted(Path(scratch, "build/book")) as before,
            browser.chromium() as chromium,
        ):
            pages = [(f"explorers/{name}.html", name) for name in in_browser.ARTICLE_FIGURES]
            for address, name in [*pages, (LESSON, "pressure_drop")]:
                both = [_explorer(chromium, host.address + address, name) for host in (now, before)]
                # Each step waits 0 to 17 ms for the screen, which is more than the two differ by.
                ours, theirs = in_browser.in_turns(both, rounds=20)
                for explorer in both:
                    explorer.page.close()
                row = {"Page": f"`{address}`", "Now [ms]": f"{ours:.0f}"}
                rows.append(row | {"0.2.0 [ms]": f"{theirs:.0f}", "Ratio": f"{ours / theirs:.2f}"})
    return rows


def _edit_and_run(page: Page, text: str, turn: int, pause_ms: int = 500) -> float:
    """Change the cell that has `text`, giving it a new bore if it has one. Seconds to follow."""
    cell, code = site_pages.cell(page, text), site_pages.source(page, text)
    code = code.replace(_INPUTS, f"diameter = {0.92 + turn % 37 / 400:.4f}  # m")
    site_pages.write(cell, f"{code}\n# edit {turn}")
    page.wait_for_timeout(pause_ms)
    page.evaluate(_FOLLOWING)
    page.keyboard.press("Shift+Enter")
    seconds = page.evaluate("window.followed") / 1e3
    if page.locator(".pl-cell:not([data-state=done])").count():
        raise RuntimeError(f"A cell of {page.url} did not run.")
    return seconds


def slider_steps() -> list[dict[str, str]]:
    rows = []
    with hosted() as host, in_browser.jupyterlab() as lab:
        chromium = lab.page.context.browser
        assert chromium
        for name in in_browser.ARTICLE_FIGURES:
            explorer = _explorer(chromium, f"{host.address}explorers/{name}.html")
            rival = in_browser.show(lab, in_browser.INTERACT.format(name))
            ours, interact = in_browser.in_turns([explorer, *rival])
            explorer.page.close()
            lab.stop_kernels()
            rows.append(
                {
                    "Figure": f"`{name}`",
                    "The site [ms]": f"{ours:.0f}",
                    "`interact` [ms]": f"{interact:.0f}",
                    "Times faster": f"{interact / ours:.1f}",
                }
            )
    return rows


def page_load() -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as scratch, browser.chromium() as chromium:
        pyodide, _, numpy, *_ = map(downloads.fetched, downloads.PINS)
        with tarfile.open(pyodide) as archive:
            archive.extractall(scratch, filter="data")
        shutil.copy(numpy, Path(scratch, "numpy.whl"))
        Path(scratch, "bare.js").write_text(_BARE)
        Path(scratch, "index.html").write_text(_BARE_PAGE)
        with hosted() as host, hosted(Path(scratch)) as bare:
            addresses = host.address + LESSON, bare.address
            turns = [[_load(chromium, address) for address in addresses] for _ in range(5)]
            ours, theirs = map(median, zip(*turns, strict=True))
            page, sizes = browser.new_page(chromium), []
            for lesson in (LESSON, NEXT):
                host.asked.clear()
                page.goto(host.address + lesson)
                page.locator("[data-live]").first.wait_for()
                files = [SITE / path for path in host.asked if (SITE / path).is_file()]
                sizes.append(sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6)
    return [
        {
            "Lesson 2 is live [s]": f"{ours:.1f}",
            "Bare Pyodide and NumPy [s]": f"{theirs:.1f}",
            "Ratio": f"{ours / theirs:.2f}",
            "First visit [MB]": f"{sizes[0]:.1f}",
            "Then lesson 3 [MB]": f"{sizes[1]:.1f}",
            "Python files fetched again": str(sum("/python-" in path for path in host.asked)),
        }
    ]


def drag_and_memory() -> list[dict[str, str]]:
    with hosted() as host, browser.chromium() as chromium:
        explorer = _explorer(chromium, f"{host.address}explorers/pressure_drop.html")
        frames, late = _drag(explorer)
        explorer.get_by_role("button", name="Reset").click()
        row = {"Frames in a 5 s drag": str(frames), "Frames after it": str(late)}
        return [row | in_browser.over_1000_moves(explorer, lambda: _megabytes(explorer.page))]


def _explorer(chromium: Browser, address: str, name: str = "") -> Locator:
    page = browser.new_page(chromium, scale=style.PIXEL_RATIO)
    page.goto(address)
    page.locator("[data-live]").first.wait_for()
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate(in_browser.STOPWATCH)
    return page.locator(f"{name and f'#explorer-{name}'} .pipelesson-explorer")


def _load(chromium: Browser, address: str) -> float:
    """Seconds from asking for the page, in a browser that has never seen it."""
    page = browser.new_page(chromium)
    page.add_init_script(_WHEN_LIVE)
    page.goto(address)
    seconds = page.wait_for_function("window.liveAt", polling=200).json_value() / 1e3
    page.close()
    return seconds


def _drag(explorer: Locator) -> tuple[int, int]:
    page, slider = explorer.page, explorer.get_by_role("slider").first
    page.evaluate(
        """() => new MutationObserver(() => window.drawn = (window.drawn ?? 0) + 1)
            .observe(document.querySelector('.pl-plot > svg'), {childList: true, subtree: true})"""
    )
    slider.hover()
    track = slider.bounding_box()
    assert track
    page.mouse.down()
    began = time.monotonic()
    while (elapsed := time.monotonic() - began) < 5:
        across = track["width"] * (0.5 + 0.3 * math.sin(6 * elapsed))
        page.mouse.move(track["x"] + across, track["y"] + track["height"] / 2)
    page.mouse.up()
    during = page.evaluate("window.drawn")
    page.wait_for_timeout(1000)
    return during, page.evaluate("window.drawn") - during


def _megabytes(page: Page) -> float:
    """The resident memory of the page's process, worker and all, after collecting garbage."""
    page.request_gc()
    assert page.context.browser
    found = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    pages = (each["id"] for each in found["processInfo"] if each["type"] == "renderer")
    return max(int(Path(f"/proc/{id}/statm").read_text().split()[1]) for id in pages) * 4096 / 1e6
