"""No formula in a lesson is wider than a phone's page, as the site's MathJax sets it."""

import re
from importlib.util import find_spec
from pathlib import Path

import jupytext
import pytest

from tools import browser, rebuild

# A 360 px screen, less the page's margins. MathJax is scaled to match the text's font, and the
# largest usual one, DejaVu Sans, makes it nearly 1.28 times 16 px.
ROOM, SCALE = 328, 1.28
FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$(.+?)(?<!\\)\$", re.S)
WIDTHS = """([formulas, scale]) => Promise.all(formulas.map(async ([tex, display]) => {
    const set = await MathJax.tex2svgPromise(tex, {display});
    return set.querySelector('[data-mjx-error]')?.dataset.mjxError
        ?? Math.ceil(set.querySelector('svg').viewBox.baseVal.width / 1000 * 16 * scale);
}))"""


@pytest.fixture(scope="module")
def too_wide(chromium):
    (package,) = find_spec("sphinx-mathjax-offline").submodule_search_locations
    page = browser.new_page(chromium)
    page.add_script_tag(path=Path(package, "static/mathjax/tex-svg-full.js"))
    page.evaluate("MathJax.startup.promise.then(() => {})")

    def too_wide(text):
        formulas = [(shown or inline, bool(shown)) for shown, inline in FORMULA.findall(text)]
        widths = page.evaluate(WIDTHS, [formulas, SCALE])
        return [
            f"{width}: {tex}"
            for (tex, _), width in zip(formulas, widths, strict=True)
            if isinstance(width, str) or width > ROOM
        ]

    yield too_wide
    page.close()


@pytest.mark.parametrize("lesson", rebuild.lessons())
def test_every_formula_fits_a_phone(too_wide, lesson):
    cells = jupytext.read(rebuild.pair(lesson)[1]).cells
    texts = [cell.source for cell in cells if cell.cell_type == "markdown"]
    if faults := [fault for text in texts for fault in too_wide(text)]:
        pytest.fail("\n".join([f"Break these to {ROOM} px, with aligned:", *faults]), pytrace=False)


def test_a_long_formula_and_a_faulty_one_are_noticed(too_wide):
    terms = "a + b + c + d + e + f"
    assert too_wide(rf"$$\begin{{aligned}} &{terms} \\ &+ {terms} \end{{aligned}}$$") == []
    assert len(too_wide(rf"$${terms} + {terms}$$ and $\frac{{1}}$")) == 2
