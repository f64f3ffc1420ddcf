"""The built site's Python, under Node: the lessons' results, the checker, and faulty cells."""

import functools
import json
import re
import subprocess
import sys
import textwrap

import nbformat
import numpy as np
import pytest
from figure_checks import EXPLORERS, FIGURES, seeded

from book import node, pages, runtime
from book.host import SITE
from pipelesson import exercises
from pipelesson.explore.session import start
from pipelesson_classroom import course

LESSONS = course.lesson_names()
WIDGETS = "from pipelesson.widgets import exercise, explore\n"
PYPLOT = "import matplotlib.pyplot as plt\n"
_PIPE = re.compile(r"(?m)^((?:diameter|outside|nps|bore_mm|\w+_bore)(?:, \w+)* = )([\d.]+)")
_IN_CPYTHON = """
import sys
from book.live.lesson import answer
for line in sys.stdin:
    reports = []
    answer(line, reports.append)
    print(f"[{','.join(reports)}]", flush=True)
"""


def built_python():
    return node.python(next(SITE.glob("_static/python-*")))


@pytest.fixture(scope="module")
def python():
    with built_python() as running:
        yield running


@pytest.fixture(scope="module")
def cpython():
    """The same runner on this Python, in a process of its own, since it replaces pyplot."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", _IN_CPYTHON], cwd=runtime.ROOT, **pipes) as other:

        def run(cells):
            request = {"run": [{"id": str(n), "source": text} for n, text in enumerate(cells)]}
            print(json.dumps(request), file=other.stdin, flush=True)
            return json.loads(other.stdout.readline())

        yield run


@functools.cache
def sources(lesson):
    return [cell["source"] for cell in pages.live_pages()[f"notebooks/{lesson}.html"]]


def outputs(result, *kinds):
    return [output for output in result.get("outputs", []) if output["kind"] in kinds]


def words(result):
    """All that a cell printed, tabled or gave as its value."""
    return "".join(output["text"] for output in outputs(result, "printed", "table", "value"))


def readouts(result):
    return [json.loads(output["frame"])["numbers"] for output in outputs(result, "figure")]


def error(result):
    (found,) = outputs(result, "error")
    return found


def states(results):
    return [result["state"] for result in results]


def assert_close(found, wanted, where):
    """Words are equal, and numbers to the last figure that a frame keeps."""
    if isinstance(wanted, dict):
        assert found.keys() == wanted.keys(), where
        for key in wanted:
            assert_close(found[key], wanted[key], f"{where} {key}")
    elif isinstance(wanted, list) and all(isinstance(x, float | None) for x in wanted):
        one, two = np.array(found, float), np.array(wanted, float)
        size = np.nanmax(abs(two), initial=0)
        assert np.allclose(one, two, rtol=0, atol=1e-4 * size, equal_nan=True), where
    elif isinstance(wanted, list):
        for one, two in zip(found, wanted, strict=True):
            assert_close(one, two, where)
    else:
        assert found == (pytest.approx(wanted) if isinstance(wanted, float) else wanted), where


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_shows_what_jupyter_saved(python, lesson):
    saved = nbformat.read(SITE / f"notebooks/{lesson}.ipynb", 4).cells
    saved = [cell for cell in saved if cell.cell_type == "code"]
    for cell, result in zip(saved, python.run(sources(lesson)), strict=True):
        assert (result["state"], outputs(result, "error", "warning")) == ("done", []), cell.source
        shown = [output.get("data") or {"text/plain": output.text} for output in cell.outputs]
        live = outputs(result, "figure", "answers", "upload")
        text = [x["text/plain"] for x in shown if not {"image/png", "text/markdown"} & x.keys()]
        assert words(result) == ("" if outputs(result, "upload") else "".join(text)), cell.source
        assert bool(live) == (len(text) < len(shown) or "upload(" in cell.source), cell.source


def with_pipe(lesson, size):
    """The lesson, with the first pipe that it sets made larger or smaller."""

    def resized(found):
        value = float(found[2]) * size
        return f"{found[1]}{2 * round(value / 2) if 'nps' in found[1] else round(value, 3)}"

    return _PIPE.sub(resized, "\0".join(sources(lesson)).replace("\0", "\0\n"), 1).split("\0\n")


WITH_A_PIPE = [lesson for lesson in LESSONS if with_pipe(lesson, 2) != sources(lesson)]


def test_the_design_lessons_are_among_those_with_a_pipe_to_change():
    assert {"02", "03", "04", "05", "10"} <= {lesson[:2] for lesson in WITH_A_PIPE}


@pytest.mark.parametrize("lesson", WITH_A_PIPE)
def test_other_pipes_give_cpythons_results(python, cpython, lesson):
    texts = set()
    # The surge lesson rightly refuses a narrower pipe, which its pressures could not drive.
    for size in (1.05 if "surge" in lesson else 0.92, 1.15):
        ours, theirs = python.run(cells := with_pipe(lesson, size)), cpython(cells)
        assert set(states(ours)) == {"done"}, [outputs(result, "error") for result in ours]
        for cell, one, two in zip(cells, ours, theirs, strict=True):
            assert words(one) == words(two), cell
            assert readouts(one) == readouts(two), cell
        texts.add("".join(map(words, ours)))
    assert len(texts) == 2


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_solution_passes_and_a_wrong_program_fails(python, lesson):
    cells = sources(lesson)
    for result in python.run(cells):
        for box in outputs(result, "answers"):
            if box["description"]["kind"] != "program":
                continue
            question, at = exercises.get(box["slot"]).question, int(result["id"])
            right = textwrap.dedent(question.code)
            wrong = f"def {question.signature}:\n    "
            wrong += "axes.plot([1, 2], [3, 4])" if question.first_arguments else "return 1.2345"
            code = f"{right}\nexercise({question.id!r})"
            run = python.run([*cells[: at + 1], code])
            assert run[-1]["state"] == "done", run[-1]
            reply = python.ask(str(at + 1), box["slot"], {"do": "check"})
            assert reply["entry"]["status"] == "correct", (question.id, reply["reply"])
            python.run([WIDGETS, f"{wrong}\nexercise({question.id!r})"])
            reply = python.ask("1", box["slot"], {"do": "check"})
            assert reply["entry"]["status"] == "wrong", (question.id, reply["reply"])


@pytest.mark.parametrize("name", EXPLORERS)
def test_an_explorer_agrees_with_cpython_at_seeded_settings(python, name):
    (result,) = python.run([f"{WIDGETS}explore({name!r})"])
    session = start(FIGURES[name])
    requests = [{"do": "set", "with": seeded(session.controls, seed)} for seed in range(4)]
    requests += [{"do": "preset", "with": preset} for preset in session.presets()]
    requests += [{"do": "units", "with": "US"}] * session.has_unit_switch
    for request in requests:
        frame = python.ask("0", result["outputs"][0]["slot"], request)
        assert_close(frame, json.loads(session.answer(request)), name)


def test_a_library_is_fetched_only_when_a_lesson_imports_it():
    with built_python() as python:
        fetched = {}
        for lesson in ("03", "02", "07"):
            python.run(sources(next(name for name in LESSONS if name.startswith(lesson))))
            fetched[lesson], python.fetched = set(python.fetched), []
        assert (fetched["03"], fetched["02"]) == (set(), {"contourpy"})
        assert {"pint", "fluids"} <= fetched["07"] - {"CoolProp"} == fetched["07"]


def test_an_error_is_at_the_readers_line_with_none_of_our_frames(python):
    define = "from pipelesson.physics import friction\ndef f(re):\n"
    define += "    return friction.churchill(reynolds=re, relative_roughness=0)"
    _, result = python.run([define, "print('before')\n\nf(-1)"])
    assert words(result) == "before\n"
    assert error(result)["line"] == 3
    assert error(result)["steps"].splitlines() == [
        "In this cell:",
        "----> 3  f(-1)",
        "In a cell above, in f:",
        "----> 3  return friction.churchill(reynolds=re, relative_roughness=0)",
    ]
    assert error(result)["text"].startswith("InputError: ")


@pytest.mark.parametrize(
    ("code", "line", "said"),
    [
        ("bore = 1\nprint(bor)", 2, "Did you mean: 'bore'?"),
        ("a = 1\nb = (2\n", 2, "SyntaxError: '(' was never closed"),
        ("if True:\nprint(1)", 2, "IndentationError"),
        ("return 3", 1, "SyntaxError: 'return' outside function"),
        ("def f():\n    return f()\nf()", 2, "RecursionError"),
        ("import numpy as np\nnp.ones((40_000, 40_000))", 2, "too big"),
        ("[0] * 10**9", 1, "no room"),
        ("import pandas as pd", 1, "does not have pandas"),
        ("%matplotlib inline", 1, "is for Jupyter"),
        ("input('Bore?')", 1, "cannot ask"),
        ("raise SystemExit", 1, "SystemExit"),
        (f"{PYPLOT}plt.plot([1, 2])\nplt.imshow([[1]])", 3, "plt.imshow"),
        (f"{PYPLOT}plt.plot([1, 2])\n1 / 0", 3, "ZeroDivisionError"),
        (f"{PYPLOT}while True:\n    plt.plot([1, 2])\n    plt.show()", 4, "without end"),
    ],
)
def test_a_faulty_cell_gets_a_sentence_and_the_next_cell_runs(python, code, line, said):
    faulty, after = python.run([code, "2 + 2"])
    assert said in error(faulty)["text"]
    assert error(faulty)["line"] == line
    assert "/packages" not in json.dumps(error(faulty))
    assert not outputs(faulty, "figure") or said == "without end"
    assert (words(after), outputs(after, "figure")) == ("4", [])


@pytest.mark.parametrize("faulty", ["bore = 1 / 0", "bore = 2\nbore +", "bore[0] = oops"])
def test_only_what_depends_on_a_failed_cell_is_out_of_date(python, faulty):
    cells = ["bore = [1]\ndef twice():\n    return 2 * bore", faulty, "area = twice()", "area"]
    cells += ["print(5)", f"{WIDGETS}explore(lambda x: x * bore, x=(0, 2))", "bore = 3", "twice()"]
    results = python.run(cells)
    assert states(results) == ["done", "failed", "stale", "stale", "done", "stale", "done", "done"]
    assert words(results[-1]) == "6"


def test_a_run_leaves_nothing_behind(python):
    start = f"{PYPLOT}import numpy as np\nfrom pipelesson import unit_systems, units\n"
    start += "from pipelesson.physics import gas\n"
    look = "print(units.km, np.pi, [*gas.PIPE_RULES], unit_systems.chosen() is unit_systems.SI)\n"
    look += "print(np.array([1 / 3]), hasattr(units, 'furlong'), 'left' in dir(), abs(-1))\n"
    look += "plt.plot([1, 2]); plt.xlabel('Bore'); import warnings; warnings.warn('Mind')"
    spoil = "units.km = units.furlong = np.pi = gas.PIPE_RULES['mine'] = left = abs = 3\n"
    spoil += "plt.xlabel = 'Bore'; unit_systems.use('US'); plt.style.use('tableau-colorblind10')\n"
    spoil += "np.set_printoptions(precision=1); np.seterr(all='ignore')\n"
    spoil += "import warnings; warnings.simplefilter('ignore')"
    assert states(python.run([start + spoil])) == ["done"]
    (after,) = python.run([start + look])
    with built_python() as new:
        assert [after] == new.run([start + look])
    assert len(outputs(after, "figure", "warning")) == 2


@pytest.mark.parametrize(
    ("start", "spoil", "look"),
    [
        ("from pipelesson.explore import looks", "looks.LINE.clear()", "sorted(looks.LINE)"),
        ("import numpy as np", "np.linalg.norm = 3", "np.linalg.norm([3, 4])"),
        ("import numpy as np", "np.polynomial.Polynomial = 3", "np.polynomial.Polynomial([1])(2)"),
        ("import numpy as np", "np.fft.fft; np.fft = 3", "np.fft.fftfreq(2)"),
        ("import numpy as np", "np.random.seed = 42", "np.random.seed(42), np.random.rand()"),
        ("import random", "random.seed = 42", "random.seed(42), random.random()"),
        (
            "import pipelesson.physics.friction",
            "del pipelesson.physics.friction.churchill",
            "pipelesson.physics.friction.churchill.__name__",
        ),
        ("from pipelesson.unit_systems import Unit", "Unit.of = 3", "Unit('km', 1e3).of(5)"),
        (
            "from pipelesson_course.gas_line.chain import ALLIANCE as line",
            "vars(line)['mine'] = 1",
            "hasattr(line, 'mine')",
        ),
    ],
)
def test_a_change_deep_in_a_library_lasts_for_one_run(python, start, spoil, look):
    code = f"{start}\nprint({look})"
    spoiling, spoilt = python.run([f"{start}\n{spoil}", code])
    assert spoiling["state"] == "done"
    (after,) = python.run([code])
    assert words(after) == subprocess.check_output([sys.executable, "-c", code], text=True)
    assert words(spoilt) != words(after)


def test_a_warning_about_a_cells_syntax_shows_at_every_run(python):
    first, second = (python.run(["bore = 1\nbore is 1"])[0] for _ in range(2))
    assert 'SyntaxWarning: "is" with' in outputs(first, "warning")[0]["text"]
    assert second == first


def test_a_missing_times_sign_gets_pythons_warning(python):
    (result,) = python.run(["2(3 + 4)"])
    assert "object is not callable; perhaps" in outputs(result, "warning")[0]["text"]


def test_runs_do_not_pile_up_objects(python):
    counts = []
    for size in [0.92, 1.15] * 4:
        cells = ["import gc\nlen(gc.get_objects())", *with_pipe("02_crude_oil_pipelines", size)]
        counts.append(int(words(python.run(cells)[0])))
    assert counts[-1] <= counts[3], counts  # the first few fill the caches


def test_long_printing_is_cut_short_and_endless_printing_is_stopped(python):
    long, endless = python.run(
        ["for n in range(50_000):\n    print(n)", "while True:\n    print('again')"]
    )
    assert states([long, endless]) == ["done", "failed"]
    assert len(words(long)) == len(words(endless)) == 20_000
    assert "too long" in outputs(long, "warning")[0]["text"]
    assert "without end" in error(endless)["text"]


def test_numpy_differs_from_a_laptops_as_the_manual_says(python):
    (result,) = python.run(["import numpy as np\nprint(((np.ones(1) > 0) * 2).dtype, np.log(0))"])
    assert result["outputs"] == [{"kind": "printed", "text": "int32 -inf\n"}]


@pytest.mark.parametrize(
    "code",
    [
        "np.array([750_000]) * 3650",
        "np.arange(1, 31)[np.array([-1])] * 182_500_000",
        "np.ones(2, int) * 750_000 * 3650, np.zeros(1, dtype=int) + 3_000_000_000",
        "np.array([7.5e5, 3e9]).astype(int) * 3650, np.linspace(0, 4e9, 3, dtype=int)",
        "np.prod([750_000, 3650]), np.power(10, 10), np.multiply.outer([750_000], [3650])",
        "np.cumsum([2_000_000_000] * 2), np.dot([750_000], [3650]), np.sum(range(100_000))",
        "np.max([750_000]) * 3650, np.where([True, False], 750_000, 0) * 3650",
        "np.concatenate([[750_000], [1, 2]]) * 3650, np.diff([0, 750_000]) * 3650",
        "(np.arange(9) > 2).sum() * 750_000 * 3650, np.array([1.0, 2.0]).argmax()",
        "np.unique_counts([750_000, 750_000]), np.nonzero([0, 1]), np.histogram([1, 2], 2)",
        "np.repeat(np.array([3_000_000_000, 1]), np.array([1, 2])), np.bincount(np.arange(2))",
        "np.arange(2).repeat(np.array([1, 2])), np.tile([750_000], np.array([2])) * 3650",
        "np.argmax([0.2, 0.9, 0.5]), np.argmin([np.inf, 1.0]), np.argsort([0.3, 0.1, 0.2])",
        "np.searchsorted([0.5, 0.9, 1.2], 0.7), np.histogram([0.1, 0.2, 0.9], 2)",
        "np.nonzero([0.5, 0]), np.argmax(['a', 'b']), np.bincount([0, 1]), np.digitize(1, [0.5])",
        "np.vectorize(lambda x: 750_000)([1.0]) * 3650",
        "np.random.seed(1); np.random.randint(750_000, 760_000, 2) * 3650",
        "from numpy import full as filled; filled(1, 750_000) * 3650",
        "np.array([1], 'int32'), np.int32(1), np.ones(1).astype(np.int32).copy(), np.dtype(int)",
        "class A(list):\n    def __len__(self): return super().__len__() + len(locals())\nlen(A())",
    ],
)
def test_a_cells_whole_numbers_are_those_of_a_laptop(python, cpython, code):
    cells = [f"import numpy as np\n{code}"]
    assert states(wanted := cpython(cells)) == ["done"]
    assert python.run(cells) == wanted


def test_help_and_completion_know_the_lessons_names(python):
    _, helped = python.run(["import numpy as np\nbore = 1", "np.linspace?"])
    assert "evenly spaced" in words(helped)
    assert "bore" in python.send({"complete": ""})["reply"]
    assert "linalg" in python.send({"complete": "np"})["reply"]
    assert python.send({"complete": "np.nothing"})["reply"] == []
