"""Programming exercises: blanks, lists, loops and plots."""

import textwrap

import numpy as np
import pytest

from pipelesson import exercises, units
from pipelesson.exercises.kinds import Mistake
from pipelesson_course.judging import Function, Graph

NOT_SQUARED = Mistake("forgot to square the flow", lambda power: 1)
CASES = [{"flows": [1, 2, 3], "k": 2.0}, {"flows": [0.5, 4], "k": 0.3}]
LOOP = Function(
    id="my.loop",
    name="drops",
    prompt="",
    code="",
    cases=CASES,
    solve=lambda work, flows, k: [k * flow ** work.slip(NOT_SQUARED, 2) for flow in flows],
)
PLOT = Graph(
    id="my.plot",
    name="draw",
    prompt="",
    code="",
    cases=[{"k": 2.0}, {"k": 0.3}],
    span=(0, 2),
    solve=lambda work, x, k: k * x ** work.slip(NOT_SQUARED, 2),
)


def blank_in_a_loop(flows, k):
    found = []
    for _flow in flows:
        ...
    return found


def blank_that_never_ends(flows, k):
    while k > 0:
        ...


def endless(flows, k):
    while True:
        try:
            k += 1
        except Exception:
            continue


def returns_early(flows, k):
    for flow in flows:
        return [k * flow**2]


def empties_its_list(flows, k):
    return [k * flows.pop(0) ** 2 for _ in list(flows)]


@pytest.mark.parametrize(
    ("function", "status", "reply"),
    [
        (lambda flows, k: k * np.array(flows) ** 2, "correct", "all 2 cases"),
        (empties_its_list, "correct", "all 2 cases"),
        (lambda flows, k: [k * flow for flow in flows], "wrong", "forgot to square"),
        (lambda flows, k: [k * flow for flow in flows], "wrong", "k=2.0) gives 4 as value 2 of 3"),
        (lambda flows, k: [1e3 * k * q**2 for q in flows], "wrong", "1,000 times too high"),
        (lambda flows, k: [1.01 * k * q**2 for q in flows], "wrong", "π or another constant"),
        (lambda flows, k: k, "wrong", "a list of numbers"),
        (lambda flows, k: [[1], [2, 3]], "wrong", "one real number"),
        (returns_early, "wrong", "gives 1 values, where 3 are wanted"),
        (endless, "wrong", "does not finish"),
        (lambda flows, k: float(input("Flow? ")), "wrong", "calls input(), but nobody types"),
        (blank_in_a_loop, "blank", "still has a blank"),
        (blank_that_never_ends, "blank", "still has a blank"),
        (..., "blank", "def drops(flows, k):"),
    ],
)
def test_lists_and_loops(function, status, reply):
    feedback = exercises.get(LOOP).check(function)
    assert (feedback.status, reply in feedback.message) == (status, True), feedback.message
    assert CASES[0]["flows"] == [1, 2, 3]


def drawing(y, x=None, labels=True, how="plot"):
    x = np.linspace(0, 2, 37) if x is None else np.array(x)

    def draw(axes, k):
        axes.axhline(7.5)
        getattr(axes, how)(x, y(x, k))
        if labels:
            axes.set(xlabel="Flow", ylabel="Drop")

    return draw


def point_by_point(axes, k):
    for x in np.linspace(0, 2, 9):
        axes.scatter(x, k * x**2)
    axes.set(xlabel="Flow", ylabel="Drop")


def points_over_a_line(axes, k):
    axes.plot([0, 2], [0, 0])
    point_by_point(axes, k)


def coloured_points(axes, k):
    x = np.linspace(0, 2)
    axes.scatter(x=x, y=k * x**2, c=x, cmap="viridis")
    axes.set(xlabel="Flow", ylabel="Drop")


def piece_by_piece(axes, k):
    for x in np.arange(0, 2, 0.125):
        axes.plot([x, x + 0.125], [k * x**2, k * (x + 0.125) ** 2])
    axes.set(xlabel="Flow", ylabel="Drop")


def decorated(axes, k):
    x = np.linspace(0, 2)
    (line,) = axes.plot(x, k * x**2, "mh--", label=r"$\Delta P$", markevery=3)
    line.set_color("teal")
    axes.spines["top"].set_visible(False)
    axes.text(0.5, 0.5, "A note", transform=axes.transAxes)
    axes.set_xlabel("Flow [m$^3$/s]", fontsize=12, labelpad=3)
    axes.set(ylabel=r"$\Delta P$", facecolor="ivory")


def right(x, k):
    return k * x**2


@pytest.mark.parametrize(
    ("function", "reply"),
    [
        (drawing(right), "Correct"),
        (drawing(right, [2, 1.5, 1, 0.1], how="scatter"), "Correct"),
        (point_by_point, "Correct"),
        (points_over_a_line, "Correct"),
        (coloured_points, "Correct"),
        (piece_by_piece, "Correct"),
        (decorated, "Correct"),
        (drawing(right, how="hexbin"), "I could not follow axes.hexbin"),
        (lambda axes, k: axes.plot([0, 1, 2], [0, k]), "not 3 and 2"),
        (drawing(right, labels=False), "The curve is right"),
        (drawing(right, [0, 2]), "at x = 1, which is too high"),
        (drawing(right, [0, 3600, 7200]), "x should run from 0 to 2"),
        (drawing(lambda x, k: k * x), "forgot to square"),
        (drawing(lambda x, k: 2 * x**2), "1 of 2 cases pass: draw(axes, k=0.3) draws y = 8"),
        (drawing(lambda x, k: 1e6 * k * x**2), "1,000,000 times too high"),
        (drawing(lambda x, k: x * np.nan), "Not yet"),
        (drawing(lambda x, k: np.exp(400 * x)), "too high"),
        (lambda axes, k: None, "draws no curve"),
        (lambda k: None, "draw(axes, k)"),
    ],
)
def test_plots(function, reply):
    feedback = exercises.get(PLOT).check(function)
    assert reply in feedback.message
    assert feedback.correct == (reply == "Correct")


def test_the_reply_shows_what_was_drawn():
    feedback = exercises.get(PLOT).check(decorated)
    assert feedback.drawing["marks"][0]["y"][-1] == 8
    assert feedback.picture.startswith(b"\x89PNG")


def written(code):
    """The last function of this code, as a notebook would hold it."""
    exec(textwrap.dedent(code), names := {"np": np, "units": units})
    return list(names.values())[-1]


def test_a_value_from_another_cell_is_named_and_pi_is_not_blamed():
    function = written("""
        scale = 1.01
        def drop(flow, k): return scale * k * flow**2
        def drops(flows, k): return [drop(flow, k) for flow in flows]""")
    message = exercises.get(LOOP).check(function).message
    assert "It takes scale = 1.01 from other cells" in message
    assert "π" not in message


def test_a_loop_that_never_ends_is_stopped_in_a_helper_too():
    exec(compile("def spin():\n while True: x = 1", "one cell", "exec"), names := {})
    exec(compile("def drops(flows, k): spin()", "another", "exec"), names)
    assert "does not finish" in exercises.get(LOOP).check(names["drops"]).message


@pytest.mark.parametrize(
    ("old", "new", "reply"),
    [
        ("roughness / diameter / 3.7", "roughness / 3.7", "takes it over the bore"),
        ("roughness / diameter / 3.7", "0", "Not yet"),
        ("f = 0.25 /", "f = friction.churchill(**both) or 0.25 /", "Correct"),
        ("f = 0.25 /", "f = friction.colebrook(**both) or 0.25 /", "Correct"),
    ],
)
def test_the_closing_program_needs_a_relative_roughness_and_takes_any_good_factor(old, new, reply):
    exercise = exercises.get("p1.own_line")
    new = new.replace("**both", "reynolds=reynolds, relative_roughness=roughness / diameter")
    code = textwrap.dedent(exercise.question.code).replace(old, new)
    assert (
        reply in exercise.check(written(f"from pipelesson.physics import friction{code}")).message
    )


@pytest.mark.parametrize(
    ("earlier", "price", "named"),
    [
        ("mine = {'price': 72.5}", "mine['price']", "mine['price'] = 72.5"),
        ("def price(usual=72.5): return usual", "price()", "usual = 72.5"),
    ],
)
def test_a_changed_value_is_named_wherever_the_notebook_keeps_it(earlier, price, named):
    body = f"axes.plot([20, 90], [(x - transport - 0.3 * {price}) / 0.7 for x in (20, 90)])"
    exec(f"{earlier}\ndef draw_netback(axes, transport): {body}", names := {})
    message = exercises.get("p1.netback_plot").check(names["draw_netback"]).message
    assert named in message
    assert "π" not in message
