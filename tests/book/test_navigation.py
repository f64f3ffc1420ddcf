"""Finding one's way about the book: the contents, the drawers and search."""

import re

import pytest

from book.build import SITE
from pipelesson_classroom import course
from tools.site_pages import read


def test_the_home_page_numbers_and_groups_every_lesson(page):
    read(page, "index.html")
    lists = page.locator("#the-lessons .toctree-wrapper ul").all_inner_texts()
    core, further, reference = ([int(n) for n in re.findall(r"(\d+)\. ", text)] for text in lists)
    assert (core, reference) == ([0, 1, 2, 3], [7, 8])
    assert sorted(core + further + reference) == [int(name[:2]) for name in course.lesson_names()]
    assert page.locator(".sidebar-tree a[href^='api/']:visible").count() == 0


@pytest.mark.parametrize(("toggle", "drawer"), [("__navigation", "sidebar"), ("__toc", "toc")])
def test_the_keyboard_opens_and_closes_a_drawer(page, toggle, drawer):
    page.set_viewport_size({"width": 360, "height": 740})
    read(page, "notebooks/01_crude_oil_primer.html")
    assert page.locator(f".{drawer}-drawer a:visible").count() == 0
    for _ in range(1 + (toggle == "__toc")):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.locator(f".{drawer}-drawer a:focus:visible").count() == 1
    page.keyboard.press("Escape")
    assert page.locator(f"#{toggle}:focus:not(:checked)").count() == 1


def test_choosing_a_heading_closes_the_drawer(page):
    page.set_viewport_size({"width": 360, "height": 740})
    read(page, "notebooks/00_start.html")
    page.locator(".toc-header-icon").click()
    page.locator(".toc-drawer").get_by_role("link", name="Units").click()
    assert not page.locator("#__toc").is_checked()


def test_a_formula_is_no_tab_stop(page):
    read(page, "notebooks/03_natural_gas_transmission.html")
    assert page.locator("mjx-container").count() > 100
    assert page.locator("mjx-container[tabindex='0']").count() == 0


def test_search_puts_lessons_first_and_shows_no_tex(page):
    read(page, "search.html?q=colebrook")
    page.locator("ul.search a[href*='friction.colebrook']").first.wait_for()
    links = page.locator("ul.search a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    is_lesson = [link.startswith("notebooks/") for link in links]
    assert is_lesson[0]
    assert is_lesson == sorted(is_lesson, reverse=True)
    lesson = (SITE / "notebooks/02_crude_oil_pipelines.html").read_text("utf-8")
    assert "\\frac" in lesson
    assert not re.search(r"\\[a-z(\[]", page.evaluate("html => Search.htmlToText(html)", lesson))
