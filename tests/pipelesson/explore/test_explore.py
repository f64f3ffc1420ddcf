"""The explorer's core: typed values, requests, a student's own function, and the Jupyter side."""

import asyncio
import gc
import io
import json
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import ipywidgets
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from figure_checks import FIGURES, differences
from places import ROOT

from book.live import links
from pipelesson import unit_systems
from pipelesson.explore.figure import Figure, Readout
from pipelesson.explore.own import own_figure
from pipelesson.explore.session import Session
from pipelesson.inputs import InputError
from pipelesson.physics import liquid
from pipelesson.saving import WIDGET_VIEW
from pipelesson.unit_systems import SI, US
from pipelesson.widgets import Slider, explore


def ask(session, action, given=None):
    return json.loads(session.answer({"id": "a", "do": action, "with": given}))


def own(function, **ranges):
    return Session(own_figure(function, ranges))


@pytest.mark.parametrize(
    ("control", "text", "value"),
    [
        ("flow", "1,000", 1000), ("flow", "1 000", 1000), ("flow", "612,5", 612.5),
        ("flow", "800000 bbl/d", 800), ("flow", "800 thousand", 800), ("viscosity", "350", 350),
        ("viscosity", "350 cP", 350), ("viscosity", "22,6", 22.6), ("viscosity", "1,000", 1000),
        ("viscosity", "0.2 Pa·s", 200), ("diameter", "30 in", 762), ("diameter", "0,8 m", 800),
        ("diameter", "743.7", 743.7), ("density", "0.92 g/cm3", 920),
    ],
)  # fmt: skip
def test_any_value_can_be_typed_exactly(control, text, value):
    frame = ask(Session(FIGURES["pressure_drop"]), "set", {control: text})
    assert frame["values"][control] == value


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("591", "Bore [mm] must be from 610 to 1,220, not 591."),
        ("wide", "I cannot read"),
        ("3 MPa", "Try mm."),
        ("", "nothing here"),
    ],
)
def test_a_typed_value_that_cannot_be_used_is_explained_and_changes_nothing(text, notice):
    frame = ask(Session(FIGURES["pressure_drop"]), "set", {"diameter": text})
    assert frame["values"]["diameter"] == 914
    assert notice in frame["notice"]


def test_an_unclear_comma_is_read_back():
    frame = ask(Session(FIGURES["pressure_drop"]), "set", {"viscosity": "1,000"})
    assert frame["notice"] == "“1,000” was read as 1000."


def test_no_float_noise_reaches_a_figure():
    session = own(lambda axes, size: {"exact": size == 30}, size=(14.0, 36.0, 2.0))
    session.set({"size": 30.000000000000004})
    assert session.readout.numbers == {"exact": "True"}


def pressure_figure():
    def draw(axes, *, limit, shown):
        axes.plot([0, 1], shown.pressure.of([0, limit]), gid="ghost")
        return Readout({"Limit": shown.pressure(limit)})

    limit = Slider(4, 10, 0.1, start=8e6, label="MAOP", unit=SI.pressure, us=US.pressure)
    return Figure(draw, controls={"limit": limit}, presets={"Low": {"limit": 5}})


def test_the_unit_switch_keeps_the_physical_value():
    session = Session(pressure_figure())
    session.set({"limit": 6.9})
    assert ask(session, "units", "US")["numbers"] == [["Limit", "1,001 psi"]]
    assert ask(session, "units", "SI")["values"] == {"limit": 6.9}
    ask(session, "units", "US")
    assert ask(session, "set", {"limit": "1000"})["values"] == {"limit": 1000}
    assert ask(session, "preset", "Low")["numbers"] == [["Limit", "725 psi"]]
    assert session.panels[0]["marks"][1]["y"][1] == pytest.approx(1160.3, abs=0.1)


def test_the_notebooks_choice_of_units_reaches_the_ipywidgets(monkeypatch):
    monkeypatch.setattr(unit_systems, "_chosen", US)
    explorer = explore(pressure_figure())
    slider = explorer.controls["limit"]
    assert (slider.description, round(slider.value)) == ("MAOP [psi]", 1160)
    explorer.widget._handle_custom_msg({"do": "units", "with": "SI"}, [])
    assert (slider.description, slider.min, slider.value, slider.max) == ("MAOP [MPa]", 4, 8, 10)


@pytest.mark.parametrize(
    "link",
    [
        {"speed": "1"}, {"flow": "5000"}, {"flow": "1e999"}, {"flow": "nan"}, {"flow": ["1"]},
        {"flow": "<script>"}, {"flow": "__import__('os')"}, {"units": "US"}, "flow", None,
    ],
)  # fmt: skip
def test_a_bad_link_opens_the_default_with_a_note(link):
    session = Session(FIGURES["pressure_drop"])
    start = dict(session.values)
    link = {"density": "950", **link} if isinstance(link, dict) else link
    frame = json.loads(links.answer(session, {"with": link}))
    assert frame["values"] == start
    assert frame["notice"].startswith("The link's settings do not fit")


def test_ranges_are_written_as_for_interact():
    def draw(axes, pair, count, triple, fluid, named, flag, bore=0.9, fixed=2):
        return {"all": repr([pair, count, triple, fluid, named, flag, bore, fixed])}

    session = own(
        draw,
        pair=(0.6, 1.2),
        count=(1, 9),
        triple=(0, 1, 0.25),
        fluid=["oil", "water"],
        named=[("Thin", 0.001), ("Thick", 0.3)],
        flag=True,
        bore=Slider(0.1, 10, label="Bore", unit="m", log=True),
    )
    assert session.readout.numbers["all"] == "[0.9, 5, 0.5, 'oil', 0.001, True, 0.9, 2]"
    session.set({"bore": "500 mm", "named": "Thick", "count": "2,5"})
    assert session.readout.numbers["all"] == "[0.9, 2.5, 0.5, 'oil', 0.3, True, 0.5, 2]"


@pytest.mark.parametrize(
    ("ranges", "sentence"),
    [
        ({"size": (0, 1), "bore": (0, 1)}, "takes no bore. It takes: axes, size"),
        ({}, "needs size: add a range"),
        ({"size": (2, 1)}, "size: Give the low end first"),
        ({"size": (0, 1, 0)}, "step must be more than 0"),
        ({"size": (0, np.inf)}, "plain numbers"),
        ({"size": (0, 10, 100)}, "A step of 100 is longer than the range"),
        ({"size": []}, "choices is empty"),
        ({"size": "big"}, "Give a range such as"),
    ],
)
def test_a_bad_range_is_named(ranges, sentence):
    with pytest.raises(InputError, match=sentence):
        explore(lambda axes, size: None, **ranges)


def test_an_error_is_shown_with_its_line_and_the_sliders_go_on():
    def draw(axes, size):
        height = 1 / size
        axes.plot([0, 1], [0, height])

    session = own(draw, size=(0, 4))
    start = session.panels
    frame = ask(session, "set", {"size": 0})
    line = draw.__code__.co_firstlineno + 1
    assert frame["error"].startswith("ZeroDivisionError")
    assert frame["error"].endswith(f"Line {line}, in draw:  height = 1 / size")
    assert frame["panels"][0]["marks"] == []
    assert ask(session, "preset")["error"] == ""
    assert session.panels == start


def test_a_refused_input_is_a_sentence_with_the_students_line():
    def draw(axes, size):
        return liquid.velocity(flow=1, diameter=size)

    session = own(draw, size=(0.0, 2.0))
    assert session.readout.numbers == {"1.273": ""}
    error = ask(session, "set", {"size": 0})["error"]
    assert error.startswith("diameter is in m, got 0")
    assert "return liquid.velocity" in error


def test_what_is_printed_or_warned_joins_the_readout(capsys):
    def draw(axes, size):
        print("Size", size)
        np.log(np.array(-1.0))

    readout = own(draw, size=(0, 4)).readout
    assert readout.numbers == {"Size 2": ""}
    assert "invalid value" in readout.note
    assert capsys.readouterr().out == ""


def shrugs(axes):
    try:
        axes.errorbar([0], [1], [0.1])
    except:  # noqa: E722
        axes.set_title("swallowed")


LEAVES_THE_SUBSET = {
    "another call": lambda axes: axes.contourf(np.eye(3)),
    "another keyword": lambda axes: axes.plot([0, 1], [0, 1], drawstyle="steps"),
    "a keyword of a label": lambda axes: axes.set_xlabel("x", color="red"),
    "the artist": lambda axes: axes.plot([0, 1])[0].set_color("red"),
    "the bars": lambda axes: axes.bar_label(axes.bar(["a"], [1])),
    "the figure": lambda axes: axes.figure.suptitle("Above"),
    "math": lambda axes: axes.set_title("$x^2$"),
    "a colour": lambda axes: axes.plot([0, 1], color=(0, 0.5, 0.5)),
    "dates": lambda axes: axes.plot(np.arange(3).astype("datetime64[D]"), [1, 2, 3]),
    "pyplot too": lambda axes: plt.xlabel("x"),
    "a caught refusal": shrugs,
}


@pytest.mark.parametrize("draw", LEAVES_THE_SUBSET.values(), ids=LEAVES_THE_SUBSET)
def test_a_function_that_leaves_the_subset_is_drawn_whole_by_matplotlib(draw):
    session = own(lambda axes, size: draw(axes) and None, size=(0, 4))
    frame = ask(session, "set", {"size": 1})
    assert (frame["panels"], frame["error"]) == (None, "")
    assert session.png().startswith(b"\x89PNG")
    assert session.png() != own(lambda axes: None).png()
    assert plt.get_fignums() == []


@pytest.mark.parametrize("has_own_figure", [False, True])
def test_a_function_written_for_interact_works(has_own_figure):
    def draw(size):
        if has_own_figure:
            plt.subplots()
        plt.plot([0, size])
        plt.show()

    session = own(draw, size=(0, 4))
    assert [list(line.get_ydata()) for line in session.sheet().axes[0].lines] == [[0, 2]]
    assert plt.get_fignums() == []


def test_a_students_plain_plots_get_matplotlibs_limits_and_colours():
    x = np.linspace(1, 9, 20)

    def draw(left, middle, right):
        left.plot(x, x**2, label="Square")
        left.plot(x, 3 * x, "ro--")
        left.fill_between(x, x, 2 * x, alpha=0.2)
        left.axhline(200)
        left.set_xlim(0)
        middle.loglog(x, x**3)
        middle.plot(x)
        middle.text(2, 50, "Cube")
        right.bar(["a", "b"], [3, 5])
        right.bar(["a", "b"], [1, 1], bottom=[3, 5])

    session = own(draw)
    assert differences(session.panels, session.sheet()) == []


def test_a_long_line_is_thinned_and_keeps_its_spikes_and_gaps():
    x = np.arange(100_000.0)
    y = np.sin(x / 5000)
    y[[12_345, 77_777]], y[50_000:50_010] = (9, -7), np.nan
    (mark,) = own(lambda axes: axes.plot(x, y)).panels[0]["marks"]
    assert len(mark["x"]) <= 1600
    places = dict(zip(mark["y"], mark["x"], strict=True))
    assert [places[y] for y in (9, -7, None)] == pytest.approx([12_345, 77_777, 50_005], abs=10)


def test_released_ways_to_drive_an_explorer_still_work():
    explorer = explore("pressure_drop")
    start, flow = explorer.png, explorer.controls["flow"]
    assert isinstance(flow, ipywidgets.FloatSlider)
    flow.value = 375
    assert explorer.readout.numbers["Velocity"] == "1.05 m/s"
    assert explorer.arguments()["flow"] == pytest.approx(0.69, abs=0.001)
    assert explorer.png != start
    explorer.set(flow=5000)
    assert flow.value == 1200
    explorer.reset()
    assert (flow.value, explorer.png) == (750, start)
    assert len(explorer.plot.figure.axes) == 2
    data, metadata = explorer._repr_mimebundle_()
    assert set(data) == {WIDGET_VIEW, "image/png", "text/plain"}
    assert metadata["image/png"]["alt"] == explorer.plot.alt


def test_unknown_names_list_the_known_ones():
    with pytest.raises(ValueError, match="pressure_drop"):
        explore("presure")
    with pytest.raises(ValueError, match="try flow"):
        explore("warm_up").set(speed=1)


def test_running_a_cell_again_frees_the_old_explorer(run_cell):
    settings = dict(matplotlib.rcParams)
    counts, first = [], None
    for _ in range(3):
        run_cell()
        explorer = explore("pressure_drop")
        explorer._repr_mimebundle_()
        explorer.controls["flow"].value = 300
        first = first or weakref.ref(explorer.widget)
        counts.append(len(ipywidgets.widgets.widget._instances))
    gc.collect()
    assert first() is None
    assert len(set(counts)) == 1
    assert {**matplotlib.rcParams, "backend": 0} == {**settings, "backend": 0}


def test_every_explorer_answers_with_numpy_and_pure_python_alone():
    code = """import sys
sys.modules.update(dict.fromkeys(["matplotlib", "scipy", "pandas", "ipywidgets", "IPython"]))
import pipelesson_course as topics
from pipelesson import _display, tables
from pipelesson.explore.session import Session
from pipelesson.widgets import explore, throughput, upload
shown = []
_display.host = lambda bundle, metadata: shown.append(bundle["text/plain"])
tables.show_table({"x": [1]})
assert shown == ["x\\n1"] and upload.upload("A file", print).prompt and explore("moody").readout
for figure in topics.figures().values():
    for preset in (None, *figure.presets) if figure.controls else ():
        session = Session(figure)
        session.preset(preset)
        assert session.panels and not session.error, (figure.name, session.error)"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_manuals_example_runs_in_the_subset():
    manual = (ROOT / "docs/figures.md").read_text("utf-8")
    code, names = manual.split("```python")[1].split("```")[0], {}
    exec(code.replace("\nexplore(", "\nshown = explore("), names)
    assert names["shown"]._session.panels
    assert names["shown"].controls["viscosity"].value == 12


def test_a_long_line_keeps_every_point_when_the_limits_zoom_in():
    x = np.arange(1e5)

    def draw(axes):
        axes.plot(x, np.sin(x / 10))
        axes.fill_between(x, np.sin(x / 10))
        axes.set_xlim(100, 300)

    for mark in own(draw).panels[0]["marks"]:
        assert set(range(99, 301)) <= set(mark["x"])


@pytest.mark.parametrize(
    ("result", "said"),
    [
        ((1.23456, "oil"), {"1.235, oil": ""}),
        (np.where(True, 2.0, 3.0), {"2": ""}),
        (False, {"False": ""}),
        (Readout({}, "A note"), {"numbers": "{}", "note": "A note"}),
    ],
)
def test_any_result_is_shown(result, said):
    assert own(lambda axes: result).readout.numbers == said


def test_printing_is_kept_whole_even_before_an_error():
    def draw(axes):
        print("ok\nok")
        return 1 / 0

    assert own(draw).readout.numbers == {"ok\nok": ""}


def closes_its_figure(size):
    sheet, axes = plt.subplots()
    axes.plot([0, size])
    plt.close(sheet)


def returns_its_figure(size):
    sheet = matplotlib.figure.Figure()
    sheet.subplots().plot([0, size])
    return sheet


@pytest.mark.parametrize("draw", [closes_its_figure, returns_its_figure])
def test_a_figure_of_the_functions_own_making_is_shown(draw):
    assert len(own(draw, size=(0, 4)).sheet().axes[0].lines) == 1
    assert plt.get_fignums() == []


def test_a_function_that_draws_elsewhere_is_told_so():
    assert "Nothing was drawn" in own(lambda size: None, size=(0, 4)).readout.note


def test_columns_gaps_level_lines_and_a_bare_grid_stay_in_the_subset():
    import pandas as pd

    table = pd.DataFrame({"x": [1.0, 2, 3, 9], "y": [4, 5, 7, np.nan]})

    def draw(left, right, top=5):
        left.plot(table.x, table.y)
        left.grid()
        right.plot([1, 2], [top, top])

    session = own(draw)
    assert differences(session.panels, session.sheet()) == []
    assert session.panels[0]["xgrid"]
    assert session.sheet().axes[0].get_xgridlines()[0].get_visible()


def test_a_notebook_may_widen_a_slider():
    explorer = explore("pressure_drop")
    explorer.controls["flow"].max = 2400
    explorer.controls["flow"].value = 1500
    assert explorer.readout.numbers["Velocity"] == "4.21 m/s"


def test_each_value_keeps_its_figures_beside_much_larger_ones():
    values = [0.04, 12.345, 5000]
    for repeats in (1, 30):
        (mark,) = own(lambda axes, n=repeats: axes.plot(values * n)).panels[0]["marks"]
        assert mark["y"] == values * repeats


@pytest.mark.parametrize(
    "call",
    [
        lambda axes: axes.errorbar([0], [1], [0.1]),
        lambda axes: axes.plot([0, 1], drawstyle="steps"),
        lambda axes: axes.text(0, 0, "a", {"size": 9}),
        lambda axes: axes.plot([0, 1])[0].set_color("red"),
    ],
)
def test_a_bare_except_hides_no_part_of_the_picture(call):
    def draw(axes):
        try:  # noqa: SIM105
            call(axes)
        except:  # noqa: E722
            pass

    session = own(draw)
    (axes,) = session.sheet().axes
    assert session.panels is None
    assert axes.has_data() or axes.texts


def test_points_scattered_one_at_a_time_stay_in_the_subset():
    session = own(lambda axes: [axes.scatter(q, 6 / q) for q in (1, 2, 3)])
    assert [mark["y"] for mark in session.panels[0]["marks"]] == [[6], [3], [2]]
    assert session.readout.numbers == {}


def test_a_colour_bar_and_a_tight_layout_go_together():
    def draw(size):
        plt.imshow(np.eye(size))
        plt.colorbar()
        plt.tight_layout()

    session = own(draw, size=(2, 4))
    assert (session.error, session.readout.note) == ("", "")
    assert [len(axes.images) for axes in session.sheet().axes] == [1, 0]


def test_each_show_ends_a_plot_and_all_are_in_the_picture():
    def draw(count):
        for number in range(count):
            plt.plot([0, number])
            plt.title(f"Plot {number}")
            plt.show()

    one, two = (own(draw, count=[count]) for count in (1, 2))
    assert [sheet.axes[0].get_title("left") for sheet in two.sheets()] == ["Plot 0", "Plot 1"]
    single, double = (plt.imread(io.BytesIO(each.png())) for each in (one, two))
    assert np.array_equal(double[: len(single)], single)
    assert (len(double), plt.get_fignums()) == (2 * len(single), [])


def test_an_open_figure_does_not_take_a_functions_label():
    def draw(axes):
        axes.plot([0, 1])
        plt.xlabel("Mine")

    _, other = plt.subplots()
    assert own(draw).sheet().axes[0].get_xlabel() == "Mine"
    assert (other.get_xlabel(), plt.get_fignums()) == ("", [other.figure.number])
    plt.close("all")


def test_another_thread_may_use_pyplot_while_a_function_draws():
    drawn = []

    def draw(axes):
        axes.plot([0, 1])
        cell = threading.Thread(target=lambda: drawn.extend(plt.plot([5, 6])))
        cell.start()
        cell.join()

    session = own(draw)
    assert [mark["y"] for mark in session.panels[0]["marks"]] == [[0, 1]]
    assert list(plt.gca().lines) == drawn != []
    plt.close("all")


def test_a_request_heard_on_another_thread_waits_for_the_cell_to_end():
    async def cell():
        threads = []
        explorer = explore(lambda axes, size: threads.append(threading.get_ident()), size=(0, 4))
        request = {"do": "set", "with": {"size": 1}}
        shell = threading.Thread(target=explorer.widget._handle_custom_msg, args=(request, []))
        shell.start()
        shell.join()
        assert len(threads) == 1
        await asyncio.sleep(0)
        assert threads == [threading.get_ident()] * 2

    with ThreadPoolExecutor() as kernel:  # Playwright may hold this thread's event loop
        kernel.submit(asyncio.run, cell()).result()


def test_ipywidgets_and_fixed_values_work_as_for_interact():
    import pandas as pd

    frame, seen = pd.DataFrame({"x": [1, 2]}), {}
    session = own(
        lambda axes, **values: seen.update(values),
        table=ipywidgets.fixed(frame),
        a=ipywidgets.FloatSlider(0.25, min=0, max=1, step=0.05, description="Share"),
        n=ipywidgets.IntSlider(3, min=1, max=9),
        decades=ipywidgets.FloatLogSlider(10, min=0, max=3),
        oil=ipywidgets.Dropdown(options=[("Thin", 1), ("Thick", 300)], value=300),
        on=ipywidgets.Checkbox(True),
        hour=ipywidgets.Play(min=0, max=24),
    )
    assert seen.pop("table") is frame
    assert seen == {"a": 0.25, "n": 3, "decades": 10, "oil": 300, "on": True, "hour": 0}
    controls = session.controls
    assert (controls["a"].label, controls["decades"].high, controls["hour"].play) == (
        "Share",
        1000,
        True,
    )
    with pytest.raises(InputError, match=r"table: .* write fixed\(table\)"):
        own(lambda axes, table: None, table=frame)


def test_a_menu_of_numbers_has_no_float_noise():
    session = own(lambda axes, a: a == 0.3, a=np.linspace(0, 1, 11))
    session.set({"a": "0.3"})
    assert session.readout.numbers == {"True": ""}


def test_stacked_panels_each_have_their_own_x():
    def draw(top, bottom):
        top.plot([0, 1], [0, 1])
        bottom.plot([500, 900], [0, 1])

    session = own(draw)
    assert [panel["x"]["limits"] for panel in session.panels] == [(-0.05, 1.05), (480, 920)]
    assert differences(session.panels, session.sheet()) == []


def test_a_parameter_may_be_called_name():
    assert explore(lambda axes, name: name, name=["oil"]).readout.numbers == {"oil": ""}
    assert explore(name="moody").title == FIGURES["moody"].title


def test_a_play_slider_waits_at_its_low_end():
    session = own(lambda axes, time: None, time=Slider(0, 60, play=True))
    assert session.values == {"time": 0}
    assert session.description()["controls"]["SI"]["time"]["play"]


def test_the_named_colours_are_matplotlibs():
    colours = json.loads((ROOT / "pipelesson/explore/colours.json").read_bytes())
    assert colours == {name: matplotlib.colors.to_hex(name) for name in colours}
    assert colours.keys() >= matplotlib.colors.CSS4_COLORS.keys()


def test_the_package_works_alone_and_a_students_explorer_loads_little_of_it():
    code = """import importlib, pkgutil, sys
sys.modules.update(dict.fromkeys(["pipelesson_course", "pipelesson_classroom"]))
from pipelesson.widgets import explore
def draw(axes, slope):
    axes.plot([0, 1], [0, slope])
    return slope
explorer = explore(draw, slope=(0.0, 2.0))
explorer.set(slope="1,5")
assert explorer.readout.numbers == {"1.5": ""} and explorer._repr_mimebundle_()
ours = [x.__file__ for name, x in sys.modules.items() if name.split(".")[0] == "pipelesson"]
print(sum(len(open(path, "rb").readlines()) for path in ours))
import pipelesson
for found in pkgutil.walk_packages(pipelesson.__path__, "pipelesson."):
    if found.name != "pipelesson.__main__":
        importlib.import_module(found.name)
try:
    explore("moody")
except pipelesson.inputs.InputError as error:
    print(error)"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.stderr == ""
    lines, refusal = run.stdout.splitlines()
    assert int(lines) <= 3500
    assert "need pipelesson_course" in refusal
