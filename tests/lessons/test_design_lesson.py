"""The design lesson: what its folds claim, its US units, and readers' own routes."""

import numpy as np
import pytest
from figure_checks import FIGURES, assert_sensible, corners, differences, misplaced_text

import pipelesson_course as topics
from book.live import links
from pipelesson import unit_systems, units
from pipelesson.articles import design_guide
from pipelesson.explore.session import Session, start
from pipelesson.files import read_route
from pipelesson.inputs import InputError
from pipelesson.widgets import explore, explore_route
from pipelesson_course import design
from pipelesson_course.design.route import own_route

EXPLORERS = [name for name, figure in topics.figures(design).items() if figure.controls]
WATER = {"service": "Utility water", "viscosity": 1}


@pytest.fixture(autouse=True)
def back_to_si():
    yield
    unit_systems.use("SI")


def route_file(km, metres):
    rows = (f"{x:.6f},{z:.6f}" for x, z in zip(km, metres, strict=True))
    return "\n".join(["distance [km],elevation [m]", *rows]).encode()


@pytest.mark.parametrize(
    ("name", "preset", "moves", "numbers", "note"),
    [
        ("hazen_williams", "", {}, {"Error": "−30%"}, ""),
        ("hazen_williams", "Thin as water", {}, {"Error": "+23%"}, ""),
        ("hazen_williams", "Heavy oil", {}, {"Error": "−73%"}, ""),
        ("hazen_williams", "Heavy oil", {"c_factor": 64}, {"Error": "+1%"}, ""),
        ("pipe_size", "", {}, {"Smallest that passes": "NPS 18"}, ""),
        ("pipe_size", "A short line", {}, {"Smallest that passes": "NPS 14"}, ""),
        ("pipe_size", "A short line", {}, {"Over budget": "up to NPS 8"}, ""),
        ("pipe_size", "Twice the oil", {}, {"Smallest that passes": "NPS 22"}, ""),
        ("pipe_size", "Thin wall", {}, {"Smallest that passes": "none"}, "wall too thin"),
        ("pipe_size", "", {"schedule": "20"}, {"Smallest that passes": "NPS 18"}, ""),
        ("pipe_size", "A water main", {}, {"Smallest that passes": "NPS 5"}, ""),
        ("pipe_size", "A water main", {}, {"Too slow": "from NPS 10"}, ""),
        ("economic_diameter", "", {}, {"Lifetime cost": "CAD 89.4 million"}, ""),
        ("economic_diameter", "Dear power", {}, {"Best size": "NPS 20"}, ""),
        ("economic_diameter", "No discounting", {}, {"Best size": "NPS 20"}, ""),
        ("economic_diameter", "Dear pipe", {}, {"Best size": "NPS 18"}, "NPS 16 is cheapest"),
        ("grade_line", "", {}, {"Slack flow": "15.1 km"}, "part full"),
        ("grade_line", "Drag reducer", {}, {"Slack flow": "24.5 km"}, "part full"),
        ("grade_line", "Hold the outlet back", {}, {"Slack flow": "0 km"}, "over its limit"),
        ("grade_line", "More oil", {"outlet_pressure": 0.7}, {"Slack flow": "0 km"}, ""),
        ("mountain_stations", "", {}, {"Pump stations": "3"}, "over its limit"),
        ("mountain_stations", "Turn the pumps down", {}, {"Stuck at": "289 km"}, "No placement"),
        ("mountain_stations", "Add valves", {}, {"Pump stations": "4", "Reducing valves": "1"}, ""),
        ("mountain_stations", "Raise the MAOP", {}, {"Reducing valves": "0"}, ""),
        ("temperature_envelope", "One size down", {}, {"Coldest": "8.19 MPa"}, "not enough"),
        (
            "temperature_envelope",
            "One size down",
            {"coldest": 15},
            {"Worst": "6.09 MPa at 15 °C"},
            "",
        ),
        (
            "temperature_envelope",
            "Dilbit in a big line",
            {},
            {"Worst": "5.46 MPa at 4 °C"},
            "not the",
        ),
    ],
)
def test_what_the_folds_say(name, preset, moves, numbers, note):
    explorer = explore(name)
    explorer.set(**explorer.presets.get(preset, {}) | moves)
    assert numbers.items() <= explorer.readout.numbers.items()
    assert note in explorer.readout.note
    assert bool(note) == bool(explorer.readout.note)
    explorer.close()


def test_no_outlet_pressure_cures_the_pass_at_the_design_flow():
    session = Session(FIGURES["grade_line"])
    for outlet in np.linspace(0.5, 8, 76):
        session.set({"outlet_pressure": outlet})
        assert session.readout.note


def test_the_service_sets_the_density():
    session = Session(FIGURES["pipe_size"])
    session.set(WATER | {"flow": 55, "length": 60})
    assert session.readout.numbers["Smallest that passes"] == "NPS 12"
    session.set({"density": 853.6})
    assert session.readout.numbers["Smallest that passes"] == "NPS 10"


def test_a_water_main_can_be_typed_in_its_own_units():
    session = Session(FIGURES["pipe_size"])
    session.set(
        WATER | {"flow": "20 L/s", "length": "1000 m", "max_pressure": "10 bar", "rise": 20}
    )
    assert session.arguments()["flow"] == pytest.approx(0.02)
    assert session.readout.numbers["Velocity"] == "1.55 m/s"  # in NPS 5's bore of 128.2 mm


@pytest.mark.parametrize("flow", range(50, 401, 50))
def test_the_two_sizing_figures_pass_the_same_sizes(flow):
    def passing(name):
        session = Session(FIGURES[name])
        session.set({"flow": flow})
        (mark,) = (x for x in session.panels[0]["marks"] if x.get("label") == "Passes")
        return mark["x"], session.readout.numbers

    (sizes, _), (priced, numbers) = passing("pipe_size"), passing("economic_diameter")
    assert priced == sizes
    assert numbers["Best size"] in ([f"NPS {size:g}" for size in sizes] or ["none"])


@pytest.mark.parametrize("name", EXPLORERS)
def test_us_units_show_the_same_cases(name):
    metric = Session(FIGURES[name])
    unit_systems.use("US")
    us = Session(FIGURES[name])
    unit_systems.use("SI")  # an explorer keeps the units that it was made with
    for preset in (None, *us.presets()):
        metric.preset(preset)
        us.preset(preset)
        for key, value in metric.arguments().items():
            assert us.arguments()[key] == (pytest.approx(value) if type(value) is float else value)
        words = [*us.readout.numbers, *us.readout.numbers.values(), us.readout.note]
        words += [control["label"] for control in us.description()["controls"]["US"].values()]
        words += [panel.get(key, "") for panel in us.panels for key in ("xlabel", "ylabel")]
        seen = " ".join(words).replace("CAD per mm and km", "")  # the readout restates this price
        seen = {word.strip("[].,") for word in seen.split()}
        assert not {"MPa", "km", "m", "m/s", "°C", "MW", "kg/m³"} & seen
    assert misplaced_text(us) == []


def test_a_us_link_from_0_2_gives_its_prices_in_metric_and_the_readout_restates_them():
    session = start(FIGURES["economic_diameter"])
    session.start_at({"price_per_kw": 2500})
    links.answer(session, {"with": {"units": "US", "price_per_kw": "3000"}})
    assert (session.system, session.arguments()["price_per_kw"]) == ("US", 3000)
    assert session.readout.numbers["Prices"] == "CAD 81,755 per inch and mile, 2,237 per hp"


def test_the_mountain_route_is_its_file():
    table = read_route(design_guide.MOUNTAIN_FILE)
    assert np.array_equal(design_guide.mountain_route(), [table["distance"], table["elevation"]])


@pytest.mark.parametrize(
    ("km", "metres", "pumps", "valves"),
    [
        ([0, 80], [0, 100], "1", "0"),
        ([0, 0.05], [10, 10], "1", "0"),
        ([0, 10], [2500, 0], "0", "2"),
        ([0, 10], [-400, 2000], "3", "0"),
        ([-20, -15, -10], [1500, 0, 1500], "1", "1"),
    ],
    ids=["two points", "fifty metres", "summit first", "summit last", "gorge"],
)
def test_awkward_routes_get_a_legible_answer(km, metres, pumps, valves):
    session = Session(own_route(np.array(km) * units.km, np.array(metres, float)))
    numbers = session.readout.numbers
    assert (numbers["Pump stations"], numbers["Reducing valves"]) == (pumps, valves)
    assert misplaced_text(session) == []
    session.set({"method": "Pumps, turned down to fit"})
    assert ("No placement of pumps alone works" in session.readout.note) == (valves != "0")
    for corner in corners(session.controls):
        session.set(corner)
        assert_sensible(session, corner)


@pytest.mark.parametrize("method", ["Pumps at full pressure", "Pumps and reducing valves"])
def test_a_long_survey_is_drawn_from_few_points_and_loses_no_peak(method):
    distance = np.linspace(0, 400e3, 100_001)
    elevation = np.interp(distance, *design_guide.mountain_route())
    short, long = (
        Session(own_route(*design_guide.mountain_route())),
        Session(own_route(distance, elevation)),
    )
    for session in (short, long):
        session.set({"method": method})
    assert long.readout == short.readout
    assert len(long.frame()) < 30_000
    assert differences(long.panels, long.sheet()) == []

    elevation[77_777] -= 150  # a gully four metres wide
    session = Session(own_route(distance, elevation))
    session.set({"method": method})
    ground, pressure = (panel["marks"][0] for panel in session.panels)
    assert pytest.approx(elevation[77_777], abs=0.05) in ground["y"]
    assert f"{max(pressure['y']):.3g} MPa" == session.readout.numbers["Highest pressure"]


def test_a_route_in_miles_and_feet_by_path(tmp_path):
    path = tmp_path / "route.csv"
    path.write_text("Milepost (mi),Elevation (ft)\n0,0\n100,1000\n")
    same = explore_route(route_file([0, 160.9344], [0, 304.8]))
    assert explore_route(path).readout == same.readout


def test_a_route_that_is_too_long_or_unreadable_gets_a_sentence():
    explorer = explore_route(route_file([0, 9000], [0, 0]))
    explorer.set(nps=4)
    assert "1,000 stations" in explorer.readout.note
    with pytest.raises(InputError, match="must increase"):
        explore_route(route_file([0, 5, 4], [0, 0, 0]))
