"""A student's own files in JupyterLab: the upload box, and the lessons that use it."""

import re

import lesson_runs
import pytest
import sweeps
from playwright.sync_api import expect
from saved_files import as_csv, as_xlsx, changed

from pipelesson.files import _source

AMBIGUOUS_ROUTE = b"distance [m];elevation [m]\n0;7\n1,250;7"
MARKUP = "<img src=x> $a$ and $b$"
BATCH_CELLS = (
    "import matplotlib",
    "line = read",
    "stations = line",
    "pipe = {",
    "heavy_share =",
    'explore("oil_batches")',
    "def report",
    "upload(",
)
ROUTE = b"distance [km],elevation [m],bore [mm],MAOP [MPa],station\n0,640,590,8.5,A\n80,900,,,\n"
THROUGHPUT = (  # invented figures
    b"Date,Pipeline,Key Point,Product,Throughput (1000 m3/d),Available Capacity (1000 m3/d)\n"
    b"2019-01-01,<b>$a$,Border,heavy,30,60\n2021-01-01,<b>$a$,Border,heavy,100,50\n"
    b"2021-01-01,<b>$a$,A terminal,heavy,7,\n"
)
AT_FIRST = "Flow now 299,000 bbl/d"


@pytest.fixture
def boxes(lab):
    lab.page.set_viewport_size({"width": 1366, "height": 1600})
    lab.run(
        "uploads",
        "from pipelesson import files, widgets\nfrom pipelesson.widgets.upload import upload",
        "upload('A line list.', files.line_list_results)",
        "upload('A route.', files.read_route)",
        "upload('Anything.', lambda source: widgets.explore(next(iter(widgets.EXPLORERS))))",
    )
    return lab.page.locator(".pipelesson-upload")


def choose(box, content, name="mine.csv"):
    """`content` is bytes, or the path of a file too large to pass quickly through Playwright."""
    with box.page.expect_file_chooser() as chooser:
        box.get_by_role("button", name="Choose a file").click()
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    chooser.value.set_files(file if isinstance(content, bytes) else content)


def test_uploads_in_a_browser(lab, boxes):
    lines, route, anything = (boxes.nth(place) for place in range(3))
    choose(lines, as_csv(changed(2, "B", MARKUP)), name="<b>.csv")
    lines.get_by_text("<b>.csv: Row 2, column B").wait_for()
    assert MARKUP in lines.inner_text()

    choose(lines, as_xlsx(changed(2, "A", MARKUP)))
    lines.get_by_role("cell", name="4,752", exact=True).wait_for()
    assert MARKUP in lines.inner_text()
    assert lines.locator("img, mjx-container").count() == 0
    with lab.page.expect_download() as download:
        lines.get_by_text("Download the table").click()
    assert "Rivière" in download.value.path().read_text(encoding="utf-8-sig")

    choose(route, AMBIGUOUS_ROUTE)
    route.get_by_role("button", name="decimal comma").click()
    route.get_by_role("cell", name="1.25", exact=True).wait_for()

    choose(anything, b"a")
    anything.locator(".pipelesson-picture").wait_for()
    assert lab.errors() == []


def test_large_uploads_reach_the_reader(boxes, tmp_path):
    route, long, huge = boxes.nth(1), tmp_path / "long.csv", tmp_path / "huge.csv"
    rows = b"".join(b"%d,640,%s\n" % (metres, b"x" * 1000) for metres in range(12_000))
    long.write_bytes(b"distance [m],elevation [m],remark\n" + rows)  # past Tornado's usual 10 MiB
    huge.write_bytes(b"x" * (_source.MAX_BYTES + 1))
    choose(route, long)
    route.get_by_text("the first 100 of 12,000 rows").wait_for()
    choose(route, huge)
    route.get_by_text("larger than the limit of 30 MB").wait_for()


def test_us_sliders_and_an_uploaded_route(lab):
    lab.run(
        "own_route",
        "from pipelesson import unit_systems\n"
        "from pipelesson.widgets import explore, explore_route\n"
        "from pipelesson.widgets.upload import upload\n"
        "shown = unit_systems.use('US')\n"
        "explore('grade_line')",
        "upload('Your route', explore_route)",
    )
    explorer = lab.explorers.first
    outlet = explorer.get_by_label("Outlet, gauge [psi], to type")
    expect(explorer).to_contain_text("Slack flow 9.39 mi")
    expect(outlet).to_have_value(re.compile(r"^72\.5"))
    explorer.get_by_role("slider", name="Outlet, gauge [psi]").press("ArrowRight")
    expect(outlet).to_have_value(re.compile(r"^87"))
    explorer.get_by_role("button", name="Hold the outlet back").click()
    expect(explorer).to_contain_text("most of all at 186 mi")

    box = lab.page.locator(".pipelesson-upload")
    choose(box, b"distance [mi],elevation [ft]\n0,5000\n3,0\n6,5000\n")
    expect(box).to_contain_text("Reducing valves 1")
    box.get_by_role("combobox").select_option(label="Pumps, turned down to fit")
    expect(box).to_contain_text("No placement of pumps alone works")
    assert lab.errors() == []


def test_a_regulators_file_in_its_lesson(lab):
    if sweeps.WHOLE:
        lab.switch_to("06_models_and_the_record")
        lab.run_all()
    else:
        imports, *cells = (source for _, source in lesson_runs.code_cells("06"))
        lab.run("record", imports, *(source for source in cells if source.startswith("upload(")))
    box = lab.page.locator(".pipelesson-upload")
    lab.page.evaluate(
        """() => {
            const notebook = window.jupyterapp.shell.currentWidget.content;
            const isBox = cell => cell.model.sharedModel.source.startsWith('upload(');
            return notebook.scrollToItem(notebook.widgets.findIndex(isBox));
        }"""
    )
    choose(box, b"name,age\nA,1\n")
    box.get_by_text("mine.csv: ").wait_for()
    choose(box, THROUGHPUT)
    box.get_by_text("2019 to 2021").wait_for()
    assert "<b>$a$" in box.locator(".pipelesson-readout").text_content()
    box.get_by_role("slider", name="From the year").press("ArrowRight")
    box.get_by_text("2020 to 2021").wait_for()
    box.locator("select").select_option("A terminal")
    box.get_by_text("No capacity is reported").wait_for()
    assert lab.errors() == []


def test_batches_and_an_uploaded_line(lab):
    cells = lesson_runs.code_cells("09")
    lab.run("batches", *(source for _, source in cells if source.startswith(BATCH_CELLS)))
    explorer = lab.explorers.first
    hour = explorer.get_by_label("Time [h], to type")
    expect(explorer).to_contain_text(AT_FIRST)
    expect(hour).to_have_value("0")
    explorer.get_by_role("button", name="Play").click()
    expect(explorer).not_to_contain_text(AT_FIRST)
    explorer.get_by_role("button", name="Pause").click()
    hour.fill("16")
    hour.press("Enter")
    expect(explorer).to_contain_text("Bottleneck km 840 to 880")
    expect(hour).to_have_value("16")
    explorer.get_by_role("button", name="All light").click()
    expect(explorer).to_contain_text("Average flow 326,000 bbl/d")

    box = lab.page.locator(".pipelesson-upload")
    for route, reply in [
        (ROUTE, "The limit is the outlet, at km 80.0"),
        (ROUTE.replace(b"900", b"1900"), "No flow can cross the high ground at 80.0 km"),
    ]:
        choose(box, route)
        expect(box).to_contain_text(reply)
    assert lab.errors() == []
