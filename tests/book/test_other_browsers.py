"""A short visit in Firefox, and in WebKit, which is Safari's engine."""

import contextlib
import glob
import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

from book.host import hosted
from tools import browser


@contextlib.contextmanager
def firefox():
    options = webdriver.FirefoxOptions()
    options.add_argument("-headless")
    options.binary_location = shutil.which("firefox-esr")
    with webdriver.Firefox(
        options, webdriver.FirefoxService(shutil.which("geckodriver"))
    ) as driver:
        yield driver


@contextlib.contextmanager
def webkit():
    options = webdriver.WebKitGTKOptions()
    options.binary_location = glob.glob("/usr/lib/*/webkit2gtk-*/MiniBrowser")[0]
    options.add_argument("--automation")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            display = {
                "DISPLAY": f":{screen.stdout.readline().strip()}",
                "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # imitating a GPU is slow
            }
            program = shutil.which("WebKitWebDriver")
            service = webdriver.WebKitGTKService(program, env=os.environ | display)
            with webdriver.WebKitGTK(options, service) as driver:
                yield driver
        finally:
            screen.terminate()


@pytest.mark.parametrize("start", [firefox, webkit])
def test_a_slider_an_answer_a_library_and_stop(start):
    keys = webdriver.Keys
    with hosted() as host, start() as driver:

        def find(selector):
            found = wait(lambda _: driver.find_element("css selector", selector))
            driver.execute_script(
                "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", found
            )
            return found

        def wait(test):
            return WebDriverWait(driver, browser.PATIENCE_S, 0.2).until(test)

        def wait_for(selector, text):
            script = "return document.querySelector(arguments[0])?.textContent ?? ''"
            wait(lambda _: text in driver.execute_script(script, selector))

        driver.get(f"{host.address}notebooks/00_start.html")
        find("html[data-live]")
        find("#explorer-draw [type=range]").send_keys(keys.END)
        find("#explorer-draw [aria-busy=false] [aria-valuetext='1000']")
        assert find("#explorer-draw .pl-plot > svg").size["height"] > 150
        find("form.pipelesson-exercise [type=text]").send_keys("27", keys.ENTER)
        wait_for(".pl-reply", "Correct")

        find("[data-cell='1'] .pl-row button:last-child").click()
        editor = find("[data-cell^=own] .cm-content")
        editor.send_keys("import contourpy; contourpy.max_threads() + area ")
        editor.send_keys(keys.SHIFT, keys.ENTER)
        wait_for("[data-cell^=own] .pl-outputs", "1.629")
        editor.send_keys("; all(iter(lambda: 1, 0)) ")  # which never ends
        find("[data-cell^=own] .pl-run").click()
        find(".pl-status > div:not([hidden]) button:not([hidden])").click()
        find("[data-cell^=own][data-state=held]")
        find("html[data-python=idle]")
        driver.refresh()
        find("html[data-live]")
        wait_for("[data-cell^=own] .cm-content", "all(iter")
