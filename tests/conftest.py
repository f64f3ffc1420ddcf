"""Fixtures that give a test a real browser, or a notebook cell to run in."""

import gc
import itertools
import os

import pytest


def pytest_itemcollected(item):
    if "chromium" in getattr(item, "fixturenames", ()):
        item.add_marker("browser")


def pytest_configure(config):
    config.option.loadscopereorder = False  # xdist would start with the files that have most tests


def pytest_collection_modifyitems(items):
    """The quick tests report first. The slides lead the rest, or one core would end them alone."""
    items.sort(key=lambda item: item.path.stem != "test_slides")
    items.sort(key=lambda item: item.path.parent.name == "browser")


def pytest_collection_finish():
    gc.freeze()  # the garbage collector need not go through all the modules and tests again


def pytest_unconfigure():
    gc.unfreeze()  # or CoolProp would list what was not collected as leaks


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where everything that a test could need is present, a skip would hide a lost check."""
    report = yield
    if report.skipped and os.environ.get("PIPELESSON_REQUIRE_ALL"):
        report.outcome, report.longrepr = "failed", f"This may not be skipped: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import expect

    from tools import browser

    expect.set_options(timeout=browser.PATIENCE_S * 1000)
    if browser.find_chromium() is None:
        reason = "no Chromium on PATH or in PIPELESSON_CHROMIUM"
        if os.environ.get("PIPELESSON_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)
    # A test's page does not last long enough to repay optimizing Python's WebAssembly.
    with browser.chromium("--js-flags=--liftoff-only") as running:
        yield running


@pytest.fixture
def page(chromium):
    """A blank 1366×768 page. Use it with `tools.browser.served` for a server of your own."""
    from tools import browser

    page = browser.new_page(chromium)
    yield page
    page.context.close()


@pytest.fixture(scope="session")
def shared_lab(chromium, tmp_path_factory):
    from tools import browser

    with browser.lab_server(tmp_path_factory.mktemp("lab")) as address_and_folder:
        yield browser.Lab(browser.new_page(chromium), *address_and_folder)


@pytest.fixture
def lab(shared_lab):
    """A `tools.browser.Lab` on a copy of the notebooks, with no kernel running.

    All tests share the copy and the page, since JupyterLab is slow to load.
    """
    (shared_lab.folder / "my-answers.json").unlink(missing_ok=True)
    shared_lab.page.set_viewport_size({"width": 1366, "height": 768})
    yield shared_lab
    if shared_lab.page.evaluate("'jupyterapp' in window"):
        shared_lab.close_notebooks()


@pytest.fixture
def run_cell(monkeypatch, request):
    """Call this to act as if Jupyter had begun a new run of one and the same cell."""
    runs = itertools.count()

    def run_cell():
        message = {"metadata": {"cellId": request.node.name}, "header": {"msg_id": next(runs)}}
        monkeypatch.setattr("pipelesson.widgets._live._running_request", lambda: message)

    return run_cell
