"""The figures' views in a real browser: presets pressed, controls at their ends, words apart."""

import pytest
import sweeps
from figure_checks import EXPLORERS, FIGURES
from places import ROOT
from playwright.sync_api import expect

from book.live import links
from pipelesson.explore import style
from pipelesson.explore.controls import Choice, Slider
from pipelesson.explore.own import own_figure
from pipelesson.explore.session import Session, start
from tools import browser
from tools.gallery import Stage


@pytest.fixture(scope="module")
def shared_stage(chromium):
    with browser.new_page(chromium) as page:
        stage = Stage(page)
        stage.errors = []
        page.on("pageerror", lambda error: stage.errors.append(error.stack))
        yield stage


@pytest.fixture
def stage(shared_stage):
    shared_stage.page.set_viewport_size({"width": 876, "height": 768})
    shared_stage.errors.clear()
    yield shared_stage
    assert shared_stage.errors == []


def assert_shows_its_session(stage, case):
    stage.settle()
    readout, svg = stage.page.evaluate(
        """() => [document.querySelector('.pipelesson-readout').textContent,
            document.querySelector('.pl-plot > svg').innerHTML]"""
    )
    numbers, note = stage.session.readout
    assert readout == "".join(f"{label} {text} " for label, text in numbers.items()) + note, case
    assert readout, case
    assert not any(fault in svg for fault in ("NaN", "undefined", "Infinity")), case
    assert stage.session.error == "", case


def controls_to_try(session):
    """All in CI, and otherwise one of each kind. test_explorers.py always tries all in Python."""
    if sweeps.WHOLE:
        return session.controls.items()
    kinds = {}
    for key, control in session.controls.items():
        form = isinstance(control, Slider) and (control.box, control.log)
        kinds.setdefault((type(control), form), (key, control))
    return kinds.values()


@pytest.mark.parametrize("name", EXPLORERS if sweeps.WHOLE else EXPLORERS[::4])
def test_every_preset_end_and_choice(stage, name):
    page, session = stage.page, start(FIGURES[name])
    stage.show(session)
    first = dict(session.values)
    assert page.locator(".pipelesson-explorer").bounding_box()["height"] < 640
    for text, values in session.presets().items():
        page.get_by_role("button", name=text, exact=True).click()
        assert_shows_its_session(stage, text)
        assert session.values | values == pytest.approx(session.values)
        assert session.readout.numbers, text
        assert stage.faults() == [], text
    for key, control in controls_to_try(session):
        page.get_by_role("button", name="Reset", exact=True).press("Enter")
        field = page.get_by_label(control._described()["label"], exact=True)
        if isinstance(control, Choice):
            steps = [(field.select_option, option, option) for option in control.options]
        elif not isinstance(control, Slider):
            steps = [(field.press, "Space", on) for on in (not control.start, control.start)]
        elif control.box:
            steps = [(field.fill, str(end), end) for end in (control.low, control.high)]
        else:
            steps = [(field.press, "End", control.high), (field.press, "Home", control.low)]
        stage.settle()
        for act, given, value in steps:
            act(given)
            if act == field.fill:
                field.press("Enter")
            assert_shows_its_session(stage, (key, value))
            assert session.values[key] == value
    page.get_by_role("button", name="Reset", exact=True).click()
    stage.settle()
    assert session.values == first
    if session.has_unit_switch:
        page.get_by_label("US units").check()
        assert_shows_its_session(stage, "US")
        assert (session.system, stage.faults()) == ("US", [])


@pytest.mark.parametrize("name", FIGURES)
def test_words_are_legible_and_apart_on_a_laptop_and_a_phone(stage, name):
    session = start(FIGURES[name])
    for width in (876, 700, 344):  # the last leaves the picture what a 360 px page of the site does
        stage.page.set_viewport_size({"width": width, "height": 768})
        stage.show(session)
        assert stage.faults() == [], width


def test_a_point_shows_its_values_to_a_pointer_and_to_the_keyboard(stage):
    stage.show(Session(FIGURES["warm_up"]))
    tip = stage.page.locator(".pl-tip")
    stage.page.locator(".pl-plot svg svg g path").last.hover(force=True)
    expect(tip.locator("div")).to_have_text(
        ["Your flow", "Throughput [thousand bbl/d]: 750", "Pressure lost [MPa]: 3.6931"]
    )
    stage.page.mouse.move(0, 0)
    expect(tip).to_be_empty()
    stage.page.locator(".pl-plot").press("ArrowRight")
    expect(tip).to_contain_text("Throughput")


def test_panels_stack_on_a_phone_and_follow_the_dark_theme(stage):
    def panels_and_ink():
        return stage.page.evaluate(
            """() => [
                [...document.querySelectorAll('.pl-plot svg svg')].map(x => x.y.baseVal.value),
                getComputedStyle(document.querySelector('.pl-plot text')).fill.match(/\\d+/)[0]]"""
        )

    stage.show(Session(FIGURES["pressure_drop"]))
    (left, right), ink = panels_and_ink()
    assert (left, int(ink) < 60) == (right, True)
    stage.page.set_viewport_size({"width": 360, "height": 768})
    stage.show(stage.session, dark=True)
    (first, second), ink = panels_and_ink()
    assert (second > first + 190, int(ink) > 200) == (True, True)


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_play_moves_pauses_and_steps_coarsely_for_reduced_motion(stage, motion):
    seen = []

    def draw(axes, *, hour):
        seen.append(hour)
        axes.plot([0, hour])

    stage.page.emulate_media(reduced_motion=motion)
    controls = {"hour": Slider(0, 1400, 1, start=0, label="Hour", play=True)}
    stage.show(Session(type(FIGURES["moody"])(draw, controls=controls)))
    stage.page.get_by_role("button", name="Play").click()
    stage.page.wait_for_function("document.querySelector('[type=range]').value >= 100")
    stage.page.get_by_role("button", name="Pause").click()
    stage.settle()
    paused = seen[-1]
    stage.page.wait_for_timeout(300)
    assert 0 < paused == seen[-1]
    assert all(hour % 100 == 0 for hour in seen) == (motion == "reduce")


def test_a_tap_shows_a_points_values_until_the_next_frame(chromium):
    page = chromium.new_page(viewport={"width": 360, "height": 740}, has_touch=True)
    Stage(page).show(Session(FIGURES["warm_up"]))
    page.locator(".pl-plot svg svg g path").last.tap(force=True)
    expect(page.locator(".pl-tip")).to_contain_text("3.693")
    page.get_by_role("button", name="Reset").tap()
    expect(page.locator(".pl-tip")).to_be_empty()
    page.close()


def own(draw, **ranges):
    return Session(own_figure(draw, ranges))


def test_a_legend_is_true_for_each_panel(stage):
    def draw(left, right):
        for axes, names in ((left, ["light", "heavy"]), (right, ["heavy", "light"])):
            for name in names:
                axes.plot([0, len(name)], label=name)
            axes.set_title(f"First {names[0]}")

    stage.show(own(draw))
    legends = stage.page.locator(".pl-legend > div")
    expect(legends).to_have_text(["First light:lightheavy", "First heavy:heavylight"])
    strokes = legends.locator("path").evaluate_all("all => all.map(x => x.getAttribute('stroke'))")
    assert strokes == style.CYCLE[:2] * 2


@pytest.mark.parametrize("call", ["bar", "barh"])
def test_no_category_loses_its_name(stage, call):
    names = [f"Shareholders{number}" for number in range(12)]
    stage.page.set_viewport_size({"width": 360, "height": 640})
    stage.show(own(lambda axes: getattr(axes, call)(names, range(12))))
    assert set(names) <= set(stage.page.locator(".pl-plot text").all_text_contents())
    assert stage.faults() == []


def test_reset_stops_play_and_rewinds(stage):
    stage.show(own(lambda axes, hour: axes.plot([0, hour]), hour=Slider(0, 1400, play=True)))
    stage.page.get_by_role("button", name="Play").click()
    expect(stage.page.get_by_role("slider")).not_to_have_value("0")
    stage.page.get_by_role("button", name="Reset").click()
    stage.settle()
    expect(stage.page.get_by_role("button", name="Play")).to_be_visible()
    assert stage.session.values == {"hour": 0}


IN_SIGHT = """control => {
    const box = part => part.getBoundingClientRect(), at = box(control);
    const parts = [...document.querySelectorAll('.pl-plot, .pipelesson-readout p')];
    return document.elementFromPoint(at.x + at.width / 2, at.y + at.height / 2) === control
        && parts.every(part => box(part).top >= 0 && box(part).bottom <= innerHeight + 1);
}"""


@pytest.mark.parametrize(
    ("name", "width", "height"),
    [("cold_day", 736, 600), ("cold_day", 360, 740)]
    + [
        (name, 360, 740)
        for name in ("pressure_drop", "moody", "stations", "netback", "what_could_go_wrong")
    ],
)
def test_the_picture_and_its_warning_stay_in_sight_of_each_slider(stage, name, width, height):
    stage.page.set_viewport_size({"width": width, "height": height})
    stage.show(start(FIGURES[name]))
    stage.page.add_style_tag(content="body { padding: 100vh 0 }")
    for slider in stage.page.get_by_role("slider").all():
        for key in ("Home", "End"):
            slider.press(key)
            stage.settle()
            assert slider.evaluate(IN_SIGHT), (slider.get_attribute("aria-label"), key)


UNCOVERED = """controls => controls.every(control => {
    const { x, y, width, bottom } = control.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, (y + bottom) / 2) === control;
})"""


@pytest.mark.parametrize(
    ("width", "parts"), [(360, ".pl-control"), (876, ".pl-buttons, .pl-control:first-child")]
)
def test_the_picture_covers_no_control_as_it_comes_into_view(stage, width, parts):
    stage.page.set_viewport_size({"width": width, "height": 740})
    stage.show(start(FIGURES["pressure_drop"]))
    stage.page.add_style_tag(content="body { padding: 400px 0 100vh }")
    if width == 360:  # where the controls are under the picture
        stage.page.evaluate("document.querySelector('.pl-stage').scrollIntoView()")
    controls = stage.page.locator(f":is({parts}) :is(button, input)")
    assert controls.count() > 2
    assert controls.evaluate_all(UNCOVERED)


@pytest.mark.parametrize("name", [name for name in EXPLORERS if FIGURES[name].stacked])
def test_a_tall_picture_keeps_its_words_large_on_a_slide(stage, name):
    stage.page.set_viewport_size({"width": 1280, "height": 720})
    stage.show(start(FIGURES[name]))
    stage.page.add_style_tag(path=ROOT / "pipelesson_classroom/slides/slides.css")
    stage.page.evaluate(
        "Object.assign(document.body, {className: 'jp-Deck', style: 'margin: 0 50px'})"
    )
    stage.page.get_by_role("button", name="Reset").click()
    stage.settle()
    sizes = stage.page.locator(".pl-plot text").evaluate_all(
        "all => all.map(x => x.getAttribute('font-size') * x.ownerSVGElement.getScreenCTM().a)"
    )
    assert min(sizes) >= 15
    assert stage.faults() == []


def test_pause_fits_its_button_on_a_phone(stage):
    stage.page.set_viewport_size({"width": 380, "height": 740})
    stage.show(own(lambda axes, hour: axes.plot([0, hour]), hour=Slider(0, 1400, play=True)))
    stage.page.add_style_tag(content="* { overflow-wrap: anywhere }")  # as the site's theme has
    stage.page.get_by_role("button", name="Play").click()
    lines, spare = stage.page.get_by_role("button", name="Pause").evaluate(
        """button => {
            const words = new Range();
            words.selectNodeContents(button);
            return [words.getClientRects().length, button.clientWidth - button.scrollWidth];
        }"""
    )
    assert (lines, spare) == (1, 0)


def test_hover_keeps_a_short_bar_on_a_tall_one_and_a_large_numbers_figures(stage):
    def tip(draw):
        stage.show(own(draw))
        stage.page.locator(".pl-plot").press("ArrowRight")
        return stage.page.locator(".pl-tip div").last.text_content()

    assert tip(lambda axes: axes.bar(["a"], [0.04], bottom=5000) and axes.set_ylim(0)) == "y: 0.04"
    assert tip(lambda axes: axes.plot([101325, 0])) == "y: 101,325"


def test_a_links_values_include_what_python_has_yet_to_hear(page):
    stage, session = Stage(page), start(FIGURES["pressure_drop"])
    stage.show(session)
    stage.page.evaluate("() => { window.answer = () => new Promise(() => {}) }")
    stage.page.get_by_role("button", name="Half the flow").click()
    stage.page.get_by_label("Bore [mm], to type").fill("30 in")
    stage.page.keyboard.press("Tab")
    link = stage.page.evaluate(
        """async ([source, figure]) => {
            const address = `data:text/javascript,${encodeURIComponent(source)}`;
            const { settingsOf } = await import(address);
            return Object.fromEntries(new URLSearchParams(settingsOf(figure, window.view.state())));
        }""",
        [(ROOT / "book/live/settings.js").read_text("utf-8"), session.description()],
    )
    links.answer(session, {"with": link})
    assert (session.values["flow"], session.values["diameter"]) == (375, 762)
