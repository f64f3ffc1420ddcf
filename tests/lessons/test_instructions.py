"""What a lesson tells its reader to do is true in Jupyter, on slides and on the site."""

import re

import jupytext
import pytest

from tools import rebuild

ONLY_IN_JUPYTER = re.compile(
    r"▸|toolbar|[Uu]pload|Run All|[Kk]ernel|my-answers\.json|beside (this|the) note"
)


@pytest.mark.parametrize("lesson", rebuild.lessons())
def test_what_only_jupyter_has_is_said_to_be_jupyters(lesson):
    for cell in jupytext.read(rebuild.pair(lesson)[1]).cells:
        if cell.cell_type == "markdown" and ONLY_IN_JUPYTER.search(cell.source):
            assert "Jupyter" in cell.source, cell.source


def test_the_first_lesson_lists_the_others():
    table = rebuild.course_table()
    assert table.count(".ipynb") == len(rebuild.lessons()) - 1
    assert f"{table}\n\n" in rebuild.pair("00_start")[1].read_text("utf-8"), "run start.py rebuild"
