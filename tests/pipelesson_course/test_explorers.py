"""Every figure of the course: at the start, at each control's ends, at the corners, on presets."""

import copy
import json

import pytest
import sweeps
from figure_checks import (
    EXPLORERS,
    FIGURES,
    assert_sensible,
    corners,
    differences,
    ends,
    lost_dots,
    misplaced_text,
    seeded,
)

import pipelesson_course as topics
from pipelesson.explore.session import Session
from tools import figures

SEEDS = (None, 1, 2, 3) if sweeps.WHOLE else (None, 3)


def seen(session):
    return json.dumps([session.panels, session.readout])


@pytest.fixture
def session(name):
    return Session(FIGURES[name])


def systems(session):
    for system in ("SI", "US") if session.has_unit_switch else ():
        session.switch_units(system)
        yield system
    if not session.has_unit_switch:
        yield "SI"


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_control_works_at_both_ends(session):
    start = seen(session)
    assert session.readout.numbers
    assert session.figure.title
    assert session.figure.about
    for name, control in session.controls.items():
        # A control may matter only once another has moved.
        for others in ({}, *corners(session.controls)):
            frames = set()
            for value in ends(control):
                session.set(others | {name: value})
                assert_sensible(session, others | {name: value})
                frames.add(seen(session))
            if len(frames) > 1:
                break
        else:
            pytest.fail(f"{name} changes nothing")
        session.preset()
    assert seen(session) == start


@pytest.mark.parametrize("name", EXPLORERS)
def test_corners_give_a_picture_or_a_sentence(session):
    for _ in systems(session):
        for corner in corners(session.controls):
            session.set(corner)
            assert_sensible(session, corner)
            assert lost_dots(session) == [], corner


@pytest.mark.parametrize("name", EXPLORERS)
def test_presets_fit_their_sliders_and_change_something(session):
    for _ in systems(session):
        for text, values in session.presets().items():
            session.preset()
            start = seen(session)
            session.preset(text)
            assert session.values | values == pytest.approx(session.values)
            assert (session.notice, bool(session.readout.numbers)) == ("", True), text
            assert seen(session) != start, text
            assert_sensible(session, text)


@pytest.mark.parametrize("name", FIGURES)
def test_recorded_marks_equal_matplotlibs_artists(session):
    compared = 0
    for seed in SEEDS if session.controls else (None,):
        if seed == 3 and session.has_unit_switch:
            session.switch_units("US")
        session.set(seeded(session.controls, seed) if seed else {})
        if session.readout.numbers or not seed:
            assert differences(session.panels, session.sheet()) == [], session.values
            compared += 1
    assert compared > bool(session.controls)


@pytest.mark.parametrize("name", ["moody", "netback", "calculator"])
def test_the_comparison_fails_when_any_mark_is_dropped_moved_or_recoloured(session):
    sheet = session.sheet()
    for panel, each in enumerate(session.panels):
        for place, mark in enumerate(each["marks"]):
            along = "x" if mark["x"] else "y"
            shift = 0.01 * each[along]["limits"][1]
            colour = "facecolor" if "facecolor" in mark else "color"
            moved = mark | {along: [value + shift for value in mark[along]]}
            for others in ([], [moved], [mark | {colour: "#123456"}]):
                changed = copy.deepcopy(session.panels)
                changed[panel]["marks"][place : place + 1] = others
                assert differences(changed, sheet), (panel, place)


@pytest.mark.parametrize("name", FIGURES)
def test_png_is_legible_and_described(session):
    assert misplaced_text(session) == []
    assert session.error == ""
    assert len(session.figure.alt) > 40


@pytest.mark.parametrize("name", FIGURES)
def test_committed_figure_is_not_stale(name, session):
    stored, plotted = figures.stored_data(name), figures.plotted_data(session)
    assert plotted["words"] == stored["words"], "run: python start.py rebuild"
    assert plotted["numbers"] == pytest.approx(stored["numbers"], rel=1e-6, abs=1e-8)


@pytest.mark.parametrize("name", ["pressure_drop"])
def test_staleness_check_sees_a_small_change(name, session):
    session.set({"density": 902})
    stored = figures.stored_data(name)["numbers"]
    assert figures.plotted_data(session)["numbers"] != pytest.approx(stored, rel=1e-6, abs=1e-8)


def test_names_are_unique_and_figures_holds_nothing_else():
    names = [name for topic in topics.by_lesson().values() for name in topics.figures(topic)]
    assert sorted(names) == sorted(path.stem for path in figures.FOLDER.glob("*.png"))


def test_a_pipe_full_of_light_oil_reports_the_light_oil():
    session = Session(FIGURES["what_could_go_wrong"])
    session.preset("Dilbit at 5 °C")
    assert "transition" in session.readout.note
    session.set({"light_share": 100})
    with_dilbit = session.readout
    session.set({"crude": "The article's, 12 cP"})
    assert with_dilbit == session.readout
    assert session.readout.note == ""
