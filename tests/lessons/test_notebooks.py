"""Every lesson runs under nbval in strict mode, matches its twin, and reads without a kernel."""

import base64
import io
import os
import re
import shutil
from pathlib import Path

import jupytext
import nbformat
import pytest
from course import notebook, outputs
from jupytext.compare import compare_notebooks
from PIL import Image

import pipelesson
from pipelesson.articles._compare import STRICT
from pipelesson.saving import WIDGET_VIEW
from pipelesson.widgets import EXPLORERS, PICTURES
from tools import figures, rebuild

LESSONS = rebuild.lessons()
P1 = "02_crude_oil_pipelines"
LONGEST_CELL = 18


@pytest.fixture
def nbval(monkeypatch, capsys):
    """Gives nbval's exit status and report. It runs in this process, and the lesson in a kernel."""

    def nbval(path, strict=True):
        monkeypatch.setenv(STRICT, "1" if strict else "")
        monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
        options = "-q -p nbval.plugin --nbval --nbval-current-env --capture=sys --assert=plain"
        spared = "-p no:cacheprovider -p no:unraisableexception"  # the last sweeps the whole heap
        alone = ["-c", os.devnull, f"--rootdir={path.parent}", f"--confcutdir={path.parent}"]
        status = pytest.main([*options.split(), *spared.split(), *alone, str(path)])
        return status, capsys.readouterr().out

    return nbval


def assert_same_cells(one, other):
    def content(nb):
        return [(c.cell_type, c.source, c.metadata.get("slideshow")) for c in nb.cells]

    assert content(one) == content(other), "the pair differs: run python start.py rebuild"
    compare_notebooks(one, other, "md:myst")


@pytest.mark.parametrize("lesson", LESSONS)
def test_lesson_gives_its_committed_outputs(nbval, lesson):
    status, report = nbval(rebuild.pair(lesson)[0])
    assert status == 0, report[-6000:]
    code_cells = sum(cell.cell_type == "code" for cell in notebook(lesson).cells)
    assert f"{code_cells} passed" in report


@pytest.mark.parametrize("strict", [True, False], ids=["by compare", "by nbval alone"])
def test_a_two_percent_error_in_an_equation_fails_the_lesson(nbval, monkeypatch, tmp_path, strict):
    package = shutil.copytree(Path(pipelesson.__file__).parent, tmp_path / "pipelesson")
    equations = package / "physics" / "liquid.py"
    right = "return flow * pressure_rise / efficiency"
    source = equations.read_text("utf-8")
    assert right in source
    equations.write_text(source.replace(right, f"{right} * 1.02"), "utf-8")
    lesson = nbformat.read(rebuild.pair(P1)[0], as_version=4)
    slow = re.compile(r"^(explore|picture|exercise|plt\.show)\(", re.M)  # and with no numbers
    lesson.cells = [cell for cell in lesson.cells if not slow.search(cell.source)]
    nbformat.write(lesson, tmp_path / "lesson.ipynb")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    _, report = nbval(tmp_path / "lesson.ipynb", strict)
    assert " 1 failed, " in f" {report.splitlines()[-1]}"
    assert ("p1.power.station_mw is 13.19" if strict else "outputs differ") in report


@pytest.mark.parametrize("lesson", LESSONS)
def test_pair_agrees(lesson):
    assert_same_cells(jupytext.read(rebuild.pair(lesson)[1]), notebook(lesson))


def test_an_edit_to_the_twin_alone_is_noticed():
    edited = rebuild.pair(P1)[1].read_text("utf-8").replace("Reynolds", "Reynold", 1)
    with pytest.raises(AssertionError, match="pair differs"):
        assert_same_cells(jupytext.reads(edited, "md:myst"), notebook(P1))


@pytest.mark.parametrize("lesson", LESSONS)
def test_lesson_reads_without_a_kernel(lesson):
    nbformat.validate(notebook(lesson))
    assert "widgets" not in notebook(lesson).metadata
    for output in outputs(lesson):
        assert output.output_type != "error"
        assert output.get("name") != "stderr", output.text
        assert WIDGET_VIEW not in output.get("data", {})
    for cell in notebook(lesson).cells:
        for name in rebuild.figure_names(cell.source):
            shown = Image.open(io.BytesIO(base64.b64decode(cell.outputs[-1].data["image/png"])))
            with Image.open(figures.FOLDER / f"{name}.png") as stored:
                is_same = shown.convert("RGB").tobytes() == stored.tobytes()
                assert is_same, f"{name} is stale"


@pytest.mark.parametrize("lesson", LESSONS)
def test_lesson_keeps_the_house_rules(lesson):
    for cell in notebook(lesson).cells:
        if cell.cell_type == "code":
            assert len(cell.source.splitlines()) <= LONGEST_CELL, cell.source
            assert "NBVAL" not in cell.source
            assert not any("nbval" in tag for tag in cell.metadata.get("tags", []))
            continue
        assert "```{" not in cell.source, "plain JupyterLab shows no MyST directive"
        assert cell.source.replace(r"\$", "").count("$") % 2 == 0, cell.source
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", cell.source):
            assert target in {f"{name}.ipynb" for name in LESSONS}, f"broken link: {target}"


def test_every_figure_is_shown_in_a_lesson():
    sources = (rebuild.pair(lesson)[1].read_text("utf-8") for lesson in LESSONS)
    assert {name for text in sources for name in rebuild.figure_names(text)} == {
        *EXPLORERS,
        *PICTURES,
    }
