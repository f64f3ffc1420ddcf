"""A student's first hour, in a JupyterLab that was started as Binder starts it."""

import re
import shutil
import sys
from pathlib import Path
from urllib.parse import urlsplit

import sweeps
from course import outputs
from places import ROOT
from playwright.sync_api import expect

from pipelesson_classroom import course
from tools import browser

MANUAL = ROOT / "docs/install.md"
# JupyterLab is slow to draw a long lesson.
LESSON, LEAST_EXPLORERS = (
    ("notebooks/02_crude_oil_pipelines", 6)
    if sweeps.WHOLE
    else ("notebooks/01_crude_oil_primer", 1)
)


def test_land_run_move_a_slider_save_and_reopen(page, tmp_path):
    shutil.copytree(course.ORIGINALS, tmp_path / "notebooks")
    landing = re.search(r"\?urlpath=(\S+)", MANUAL.read_text(encoding="utf-8"))[1]
    command = [sys.executable, "-m", "jupyterlab", "--allow-root"]
    stored = outputs(Path(LESSON).name)
    picture_count = sum("image/png" in output.get("data", {}) for output in stored)
    with browser.served(command, tmp_path, every_cell=True) as address:
        lab = browser.Lab(page, address, tmp_path)
        page.goto(urlsplit(address)._replace(path=f"/{landing}").geturl())
        lab.wait_for_notebook("00_start")

        lab.switch_to(LESSON)
        pictures = page.locator(".jp-OutputArea img")
        expect(pictures).to_have_count(picture_count)
        assert lab.errors() == []
        lab.run_all()
        expect(page.locator(".jp-OutputArea img, .pl-plot > svg")).to_have_count(picture_count)
        assert lab.errors() == []

        with_sliders = lab.explorers.filter(has=page.locator(".pipelesson-readout b"))
        with_sliders.nth(LEAST_EXPLORERS - 1).wait_for(state="attached")
        explorer = with_sliders.first
        explorer.scroll_into_view_if_needed()
        picture = explorer.locator(".pipelesson-picture")
        readout = explorer.locator(".pipelesson-readout")
        marks_before, numbers_before = picture.inner_html(), readout.text_content()
        explorer.get_by_role("slider").first.press("PageUp")
        expect(readout).not_to_have_text(numbers_before)
        assert picture.inner_html() != marks_before

        lab.save()
        lab.open(LESSON)
        expect(pictures).to_have_count(picture_count)
        assert lab.explorers.count() == 0
        assert lab.errors() == []
    assert "widget-view" not in (tmp_path / f"{LESSON}.ipynb").read_text(encoding="utf-8")
