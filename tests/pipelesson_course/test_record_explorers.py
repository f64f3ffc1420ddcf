"""What lesson 6's explorers plot, what its folded text claims, and files by path and upload."""

import fluids
import numpy as np
import pytest
from places import SHARED

from pipelesson.articles import record
from pipelesson.inputs import InputError
from pipelesson.widgets import explore, explore_throughput

PUBLISHED = SHARED / "data" / "cer"
needs_data = pytest.mark.skipif(not PUBLISHED.is_dir(), reason="the regulator's files are not here")

# Invented figures. The file skips most months.
HEADER = "Date,Pipeline,Key Point,Product,Throughput (1000 m3/d),Available Capacity (1000 m3/d)\n"
FILE = (
    HEADER + "2019-01-01,<b>$a$,Border,heavy,30,60\n2019-01-01,<b>$a$,Border,light,15,60\n"
    "2021-01-01,<b>$a$,Border,heavy,100,50\n2021-02-01,<b>$a$,Border,heavy,0,0\n"
    "2021-01-01,<b>$a$,A terminal,heavy,7,\n"
).encode()


def drawn(explorer, panel):
    return explorer.plot.figure.axes[panel]


def time_labels(explorer):
    return {x.get_text(): x.get_position()[0] for x in drawn(explorer, 1).get_xticklabels()}


def test_the_record_cannot_be_changed_by_accident():
    for column in (*record.YEARLY, *record.FLOWS["NGTL, East Gate"]):
        with pytest.raises(ValueError, match="read-only"):
            column *= 2


def test_residuals_agree_with_fluids():
    explorer = explore("measured_friction")
    numbers, measured = record.measured_friction()
    theirs = np.array([fluids.friction.Churchill_1977(number, 0) for number in numbers])
    errors = drawn(explorer, 1).lines[1].get_ydata()
    np.testing.assert_allclose(errors, 100 * (theirs / measured - 1), atol=1e-6)
    explorer.set(**explorer.presets["The worst miss"])
    assert explorer.readout.numbers["Residual"] == f"{np.abs(errors).max():+.1f}%"


@pytest.mark.parametrize("celsius", [-0.5, 0, 15, 15.5])
def test_extrapolation_is_named_exactly_outside_the_measurements(celsius):
    explorer = explore("seasons")
    explorer.set(temperature=celsius)
    assert ("extrapolated" in explorer.readout.note) == (celsius in (-0.5, 15.5))


def test_no_transport_cost_fits_the_basis_better_than_the_lesson_says():
    explorer, misses = explore("measured_basis"), {}
    for cents in range(50, 351, 5):
        explorer.set(transport=cents / 100)
        misses[cents] = explorer.readout.numbers["Mean miss"]
    assert misses[165] == min(misses.values()) == "0.65 CAD/GJ"


def test_each_remedy_wins_somewhere_and_the_polymer_runs_out():
    explorer = explore("expansion_options")
    assert explorer.readout.note == ""
    for winner, extra in enumerate((100, 375, 750)):
        explorer.set(extra_flow=extra)
        costs, netbacks = explorer.plot.figure.axes
        assert np.nanargmin([dot.get_ydata()[0] for dot in costs.lines[1::2]]) == winner
        assert np.argmax([bar.get_width() for bar in netbacks.patches]) == winner
    assert "the polymer gives 30%" in explorer.readout.note
    assert netbacks.patches[0].get_width() == 0


def test_years_are_chosen_in_either_order():
    explorer = explore("throughput")
    for first, last, used in ((2023, 2023, "99%"), (2025, 2025, "85%"), (2025, 2024, "85%")):
        explorer.set(first_year=first, last_year=last)
        assert explorer.readout.numbers["Utilization"] == used
    assert time_labels(explorer) == {"2024": 2024.5, "2025": 2025.5}


def test_a_file_by_path_with_gaps_and_a_point_without_capacity(tmp_path):
    (tmp_path / "line.csv").write_bytes(FILE)
    explorer = explore_throughput(str(tmp_path / "line.csv"))
    assert explorer.controls["key_point"].value == "Border"
    places, flows = drawn(explorer, 0).lines[0].get_data()
    np.testing.assert_allclose(flows[::2], [45, *[np.nan] * 23, 100, 0])
    assert places[48] == 2021
    assert "reaching 200%" in explorer.readout.note
    assert explorer.readout.numbers["<b>$a$"] == "2019 to 2021"
    explorer.set(last_year=2019)
    assert (explorer.readout.numbers["Utilization"], explorer.readout.note) == ("75%", "")
    explorer.set(first_year=2020, last_year=2020)
    assert explorer.readout.note.startswith("No throughput is reported")
    explorer.set(key_point="A terminal", last_year=2021)
    assert explorer.readout.numbers["Mean throughput"] == "7 thousand m³/d"
    assert explorer.readout.note.startswith("No capacity is reported")


def test_months_are_named():
    explorer = explore_throughput(FILE)
    assert explorer.readout.numbers["Lowest flow"] == "February 2021"
    explorer.set(first_year=2020)
    assert time_labels(explorer)["Apr 2021"] == pytest.approx(2021 + 3.5 / 12)
    explorer.set(first_year=2021)
    assert time_labels(explorer)["Nov"] == pytest.approx(2021 + 10.5 / 12)


def test_one_idle_month_has_no_years_to_choose():
    explorer = explore_throughput(f"{HEADER}2020-03-01,,Border,heavy,0,0\n".encode())
    assert list(explorer.controls) == ["key_point"]
    assert explorer.readout.numbers["Years"] == "2020"


def test_another_kind_of_file_is_refused():
    with pytest.raises(InputError, match="Canada Energy Regulator"):
        explore_throughput(b"distance [km],elevation [m]\n0,0\n1,5\n")


@needs_data
@pytest.mark.parametrize(
    ("file", "start"),
    [
        ("enbridge-mainline", "ex-Gretna"),
        ("keystone", "Haskett"),
        ("trans-mountain", "system"),
        ("alliance-2018", "Border"),
    ],
)
def test_every_key_point_of_the_published_files_draws(file, start):
    explorer = explore_throughput(PUBLISHED / f"{file}.csv")
    menu = explorer.controls["key_point"]
    assert start in menu.value
    for point in menu.options:
        menu.value = point
        top = drawn(explorer, 0)
        assert 0 < np.nanmax(top.lines[0].get_ydata()) < top.get_ylim()[1]


@needs_data
def test_a_published_file_gives_the_quoted_year():
    explorer = explore_throughput(PUBLISHED / "enbridge-mainline.csv")
    explorer.set(first_year=2018, last_year=2018)
    assert explorer.readout.numbers["Mean throughput"] == "418.1 thousand m³/d"
    assert explorer.readout.numbers["Mean capacity"] == "441.5 thousand m³/d"
