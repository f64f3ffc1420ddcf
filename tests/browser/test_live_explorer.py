"""An explorer in a real JupyterLab: dragged, run again and again, and used by keyboard alone."""

import base64
import io
import math
import time

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from pipelesson.widgets import EXPLORERS
from tools.browser import write_notebook

EXPLORE = 'from pipelesson.widgets import explore\nexplore("pressure_drop")'
COUNT_FIGURES = """import gc
gc.collect()
print("figures:", sum(type(x).__name__ == "_View" for x in gc.get_objects()))"""


OWN = """import time
from pipelesson.widgets import explore
def draw(axes, size, slow, dots):
    time.sleep(slow)
    height = 6 / size
    (axes.stem if dots else axes.plot)([0, 1], [0, height])
    return {"<i>Height</i>": height}
explore(draw, size=(0, 4), slow=False, dots=False)"""


@pytest.fixture
def show(lab, request):
    """Puts a cell's explorer on screen, in a notebook of its own with text below it."""

    def show(code, then=COUNT_FIGURES):
        name = request.node.name
        write_notebook(lab.folder / f"{name}.ipynb", code, then, "# Below\n\n" + "Text " * 500)
        lab.switch_to(name)
        lab.command("notebook:run-cell")
        lab.explorers.locator(".pipelesson-readout b").first.wait_for()
        lab.explorers.evaluate("explorer => explorer.scrollIntoView({block: 'center'})")
        return lab.explorers

    return show


@pytest.fixture
def explorer(show):
    return show(EXPLORE)


def numbers(explorer):
    return explorer.locator(".pipelesson-readout b")


def numbers_with_first_slider_raised(steps=math.inf):
    twin = EXPLORERS["pressure_drop"]()
    slider = next(iter(twin.controls.values()))
    slider.value = min(slider.value + steps * slider.step, slider.max)
    return list(twin.readout.numbers.values())


def test_a_five_second_drag_has_no_blank_frame_no_jump_and_no_backlog(lab, explorer):
    page = lab.page
    final_numbers = numbers_with_first_slider_raised()
    track = explorer.get_by_role("slider").first.bounding_box()
    explorer.get_by_role("slider").first.hover()
    page.mouse.down()
    area = explorer.locator(".pipelesson-picture").bounding_box()
    watch = explorer.evaluate_handle(
        """explorer => {
            const picture = explorer.querySelector('.pipelesson-picture');
            const below = explorer.closest('.jp-Cell').nextElementSibling;
            const watch = {pictures: 0, places: new Set()};
            new MutationObserver(() => watch.pictures++)
                .observe(picture.querySelector('svg'), {childList: true, subtree: true});
            (function look() {
                const tops = [picture, below].map(part => part.getBoundingClientRect().top);
                watch.places.add(tops.map(Math.round).join());
                if (picture.isConnected) requestAnimationFrame(look);
            })();
            return watch;
        }"""
    )
    # The frames that Chromium really paints.
    painted = []
    devtools = page.context.new_cdp_session(page)

    def keep(frame):
        painted.append(frame["data"])
        devtools.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    devtools.on("Page.screencastFrame", keep)
    devtools.send("Page.startScreencast", {"format": "jpeg", "quality": 50})

    middle, began = track["y"] + track["height"] / 2, time.monotonic()

    def has_seen_enough():  # a busy machine needs longer to draw as many
        return min(len(painted), watch.evaluate("watch => watch.pictures")) >= 10

    while (elapsed := time.monotonic() - began) < 5 or (elapsed < 60 and not has_seen_enough()):
        page.mouse.move(track["x"] + track["width"] * (0.45 + 0.4 * math.sin(3 * elapsed)), middle)
    page.mouse.move(track["x"] + track["width"] + 20, middle)
    page.mouse.up()
    during = watch.evaluate("watch => watch.pictures")
    expect(numbers(explorer)).to_have_text(final_numbers)
    devtools.send("Page.stopScreencast")

    assert during >= 10
    # At most the frame on its way, the one being drawn, and the last value.
    assert watch.evaluate("watch => watch.pictures") - during <= 3
    assert len(watch.evaluate("watch => [...watch.places]")) == 1
    box = (area["x"], area["y"], area["x"] + area["width"], area["y"] + area["height"])
    frames = (Image.open(io.BytesIO(base64.b64decode(data))) for data in painted)
    ink = [np.mean(np.asarray(frame.convert("L").crop(box)) < 200) for frame in frames]
    assert len(ink) >= 10
    assert min(ink) > 0.5 * np.median(ink) > 0


def test_pictures_and_figures_do_not_pile_up(lab, explorer):
    def count_figures():
        lab.run_all()
        return lab.page.locator(".jp-OutputArea-output", has_text="figures:").inner_text().strip()

    assert count_figures() == "figures: 1"
    for _ in range(3):
        explorer.get_by_role("slider").first.focus()
        for key in ["ArrowLeft", "ArrowRight"] * 24 + ["ArrowRight"] * 2:
            lab.page.keyboard.press(key)
        expect(numbers(explorer)).to_have_text(numbers_with_first_slider_raised(2))
        assert count_figures() == "figures: 1"
        expect(lab.page.locator(".pipelesson-explorer")).to_have_count(1)
    assert lab.errors() == []


def test_keyboard_alone_reaches_every_control_moves_a_slider_and_resets(lab, explorer):
    keyboard = lab.page.keyboard
    start = numbers(explorer).all_text_contents()
    controls = explorer.locator("select, input, button").all()

    def tab_to(control):
        for _ in range(15):
            keyboard.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        pytest.fail(f"Tab does not reach {control.evaluate('control => control.outerHTML')}")

    # Running a cell leaves the focus on it, so this is where a student's Tab starts from.
    reset, slider = explorer.get_by_role("button", name="Reset"), explorer.get_by_role("slider")
    for control in controls:
        tab_to(control)
    assert controls[-1].evaluate("box => getComputedStyle(box).outlineStyle") != "none"
    slider.first.press("ArrowRight")
    expect(numbers(explorer)).not_to_have_text(start)
    keyboard.press("End")
    expect(numbers(explorer)).to_have_text(numbers_with_first_slider_raised())
    reset.press("Space")
    expect(numbers(explorer)).to_have_text(start)


def test_a_students_function_shows_its_error_and_goes_on(lab, show):
    explorer = show(OWN)
    readout, size = explorer.locator(".pipelesson-readout"), explorer.get_by_role("slider")
    expect(readout).to_have_text("<i>Height</i> 3")
    size.press("Home")
    expect(readout).to_contain_text("ZeroDivisionError")
    expect(readout).to_contain_text("Line 5, in draw:  height = 6 / size")
    size.press("End")
    expect(readout).to_have_text("<i>Height</i> 1.5")
    explorer.get_by_role("checkbox", name="Dots").check()
    expect(explorer.locator("img")).to_be_visible()
    # On a button, D D would delete the cell.
    for _ in range(2):
        explorer.get_by_role("button", name="Reset").press("d")
    expect(lab.page.locator(".jp-Cell")).to_have_count(3)
    assert lab.errors() == []


def test_reset_wins_on_a_slow_kernel(show):
    explorer = show(OWN)
    explorer.get_by_role("checkbox", name="Slow").check()
    for key in ("ArrowRight", "ArrowRight"):
        explorer.get_by_role("slider").press(key)
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer.get_by_role("checkbox", name="Slow")).not_to_be_checked()
    expect(explorer).to_have_attribute("aria-busy", "false")
    expect(explorer.get_by_label("Size, to type")).to_have_value("2")
    expect(numbers(explorer)).to_have_text(["3"])


SHOWS_TWICE = """import matplotlib.pyplot as plt
from pipelesson.widgets import explore
def draw(size):
    for title in ("First", "Second"):
        plt.plot([0, size])
        plt.title(title)
        plt.show()
    return {"Size": size}
explore(draw, size=(0, 4))"""
PLOTS = """import time
print("Begun")
for number in range(30):
    plt.plot([0, number])
    time.sleep(0.1)
print("Lines:", len(plt.gca().lines))"""


def test_a_slider_and_a_running_cell_both_use_pyplot(lab, show):
    explorer = show(SHOWS_TWICE, PLOTS)
    shape = explorer.locator("img").evaluate("image => image.naturalHeight / image.naturalWidth")
    assert shape == pytest.approx(2 * 330 / 860)
    lab.command("notebook:move-cursor-down")
    lab.page.evaluate("void window.jupyterapp.commands.execute('notebook:run-cell')")
    outputs = lab.page.locator(".jp-OutputArea-output")
    outputs.get_by_text("Begun").wait_for(state="attached")
    explorer.get_by_role("slider").press("End")
    expect(numbers(explorer)).to_have_text(["4"])
    expect(outputs.get_by_text("Lines: 30")).to_be_attached()
    expect(lab.page.locator(".jp-RenderedImage")).to_have_count(1)  # the cell's own plot
    assert lab.errors() == []


def test_the_picture_waits_in_sight_while_the_controls_come_into_view(lab, show):
    lab.page.set_viewport_size({"width": 1000, "height": 640})
    explorer = show("\n" * 30 + EXPLORE)
    explorer.evaluate(
        """explorer => {
            const scroller = explorer.closest('.jp-WindowedPanel-outer');
            scroller.scrollTop += explorer.getBoundingClientRect().bottom - innerHeight - 25;
        }"""
    )
    expect(explorer.locator(".pl-stage")).to_be_in_viewport(ratio=0.99)
