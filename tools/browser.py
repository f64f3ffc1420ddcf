"""Drive a real JupyterLab in Chromium. The browser tests, screenshots and benchmarks share this."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from pipelesson_classroom import course

# Generous, since a shared two-core machine may be busy.
PATIENCE_S = int(os.environ.get("PIPELESSON_PATIENCE_S", 180))
# The headless shell is first, since it opens a page with a third of the whole browser's work.
_BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome"]
_ADDRESS = re.compile(r"http://(?:localhost|127\.0\.0\.1):\d+/\S*token=\w+(?=\s)")
_NOTEBOOK = "window.jupyterapp.shell.currentWidget"
_POLL_MS = 100  # by default Playwright looks at every frame, which slows a busy page
_FEATURES_OFF = [
    # Each new window would spend two seconds of CPU on the menus of an address bar.
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    # This list replaces Playwright's. Of those, these lose input or call other computers.
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "PaintHolding",
    "AimEnabled",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PreconnectToSearch",
]


def find_chromium() -> str | None:
    """The browser that PIPELESSON_CHROMIUM names, else a Chromium or Chrome on PATH."""
    chosen = os.environ.get("PIPELESSON_CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else _BROWSERS)), None)


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    """A headless Chromium."""
    path = find_chromium()
    if path is None:
        raise SystemExit("Found no Chromium: put it on PATH, or set PIPELESSON_CHROMIUM.")
    with sync_playwright() as playwright:
        options = ["--disable-gpu", f"--disable-features={','.join(_FEATURES_OFF)}", *flags]
        browser = playwright.chromium.launch(executable_path=path, args=options)
        try:
            yield browser
        finally:
            browser.close()


def new_page(browser: Browser, *, width: int = 1366, height: int = 768, scale: float = 1) -> Page:
    """A page the size of a small laptop's screen. `scale` is the device pixel ratio."""
    page = browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=scale)
    page.set_default_timeout(PATIENCE_S * 1000)
    return page


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port: int = probe.getsockname()[1]
    return port


@contextmanager
def served(
    command: Sequence[str | Path],
    scratch: Path,
    *,
    dark: bool = False,
    every_cell: bool = False,
    environment: Mapping[str, str] | None = None,
) -> Iterator[str]:
    """Run a command that starts a Jupyter server, and yield the address that it prints.

    Jupyter's settings and the server's output (`server.log`) are kept in `scratch`. JupyterLab
    draws a long notebook's far cells late or never; `every_cell` has it draw them all at once.
    """
    settings = {**os.environ, **_private_settings(scratch, dark, every_cell), **(environment or {})}
    log = scratch / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [*command, "--no-browser", f"--port={free_port()}"],
            cwd=scratch,
            env=settings,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        yield _printed_address(server, log)
    finally:
        server.terminate()
        try:
            server.wait(30)
        except subprocess.TimeoutExpired:
            server.kill()
            server.wait()


def _printed_address(server: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + PATIENCE_S
    while server.poll() is None and time.monotonic() < deadline:
        if found := _ADDRESS.search(log.read_text(errors="replace")):
            address = urlsplit(found[0])
            try:
                socket.create_connection((address.hostname, address.port or 80)).close()
                return found[0]
            except OSError:  # printed, but not yet listening
                pass
        time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{log.read_text(errors='replace')}")


def _private_settings(scratch: Path, dark: bool, every_cell: bool) -> dict[str, str]:
    """Write Jupyter settings that ignore the user's own, and return the variables to use them."""
    home = scratch / "jupyter"
    apputils = "config/lab/user-settings/@jupyterlab/apputils-extension"
    files = {
        "config/jupyter_lab_config.json": {
            "LabApp": {"expose_app_in_browser": True, "extension_manager": "readonly"}
        },
        f"{apputils}/notification.jupyterlab-settings": {
            "fetchNews": "false",
            "checkForUpdates": False,
        },
        f"{apputils}/themes.jupyterlab-settings": {
            "theme": "JupyterLab Dark" if dark else "JupyterLab Light"
        },
    }
    if every_cell:
        tracker = "config/lab/user-settings/@jupyterlab/notebook-extension/tracker"
        files[f"{tracker}.jupyterlab-settings"] = {"windowingMode": "none"}
    for name, content in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(content))
    return {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "IPYTHONDIR": str(home / "ipython"),
    }


def write_notebook(path: Path, *sources: str) -> Path:
    """Cells that start with # are text, and the rest are code."""
    cells = [(new_markdown_cell if text[0] == "#" else new_code_cell)(text) for text in sources]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path


class Lab:
    """One browser page on a running JupyterLab, which serves the notebooks in `folder`."""

    def __init__(self, page: Page, address: str, folder: Path) -> None:
        self.page = page
        self.address = address
        self.folder = folder

    def open(self, name: str) -> None:
        """Load the page afresh on one notebook, such as `00_start`, and wait for its kernel."""
        parts = urlsplit(self.address)
        path = f"/lab/tree/{quote(name)}.ipynb"
        self.page.goto(parts._replace(path=path, query=f"{parts.query}&reset").geturl())
        self.wait_for_notebook(name)

    def switch_to(self, name: str) -> None:
        """Close every notebook and open this one, which is far quicker than loading the page."""
        if not self.page.evaluate("'jupyterapp' in window"):
            return self.open(name)
        self.close_notebooks()
        self.command("docmanager:open", path=f"{name}.ipynb")
        self.wait_for_notebook(name)

    def run(self, name: str, *cells: str) -> None:
        """Write a notebook of these cells, switch to it and run it."""
        write_notebook(self.folder / f"{name}.ipynb", *cells)
        self.switch_to(name)
        self.run_all()

    def wait_for_notebook(self, name: str) -> None:
        self.page.wait_for_function(
            f"""name => {{
                const panel = window.jupyterapp && {_NOTEBOOK};
                const kernel = panel?.sessionContext?.session?.kernel;
                return panel?.context?.path.endsWith(name) && panel.context.isReady
                    && kernel?.connectionStatus === 'connected' && kernel.status === 'idle';
            }}""",
            arg=f"{name}.ipynb",
            polling=_POLL_MS,
        )

    def command(self, name: str, **arguments: Any) -> None:
        """Run a JupyterLab command, such as `notebook:run-cell`, and wait for it to finish."""
        self.page.evaluate(
            """([name, args, patience]) => new Promise((done, fail) => {
                setTimeout(() => fail(new Error(`${name} did not finish`)), 1000 * patience);
                window.jupyterapp.commands.execute(name, args).then(() => done(), fail);
            })""",
            [name, arguments, PATIENCE_S],
        )

    def run_all(self) -> None:
        """Run All, and wait for the widgets to appear."""
        self.command("notebook:run-all-cells")
        self.wait_for_widgets()

    def wait_for_widgets(self) -> None:
        self.page.wait_for_function(
            "!document.querySelector('.jp-Notebook').textContent.includes('Loading widget')",
            polling=_POLL_MS,
        )

    def save(self) -> None:
        self.command("docmanager:save")
        self.page.wait_for_function(f"!{_NOTEBOOK}.context.model.dirty")

    def stop_kernels(self) -> None:
        self.page.evaluate("window.jupyterapp.serviceManager.sessions.shutdownAll()")

    def close_notebooks(self) -> None:
        """Close them unsaved, and stop their kernels."""
        self.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach(tab => tab.dispose())")
        self.stop_kernels()

    @property
    def explorers(self) -> Locator:
        return self.page.locator(".pipelesson-explorer")

    def errors(self) -> list[str]:
        """The text of each traceback and warning, and of each broken widget that has been drawn."""
        return self.page.evaluate(
            """() => {
                const stored = (window.jupyterapp?.shell.currentWidget?.content?.widgets ?? [])
                    .flatMap(cell => cell.model?.outputs?.toJSON() ?? [])
                    .filter(output => output.output_type === 'error' || output.name === 'stderr')
                    .map(output => `${output.text ?? `${output.ename}: ${output.evalue}`}`);
                const drawn = [...document.querySelectorAll('.jp-Notebook .jp-OutputArea-output')]
                    .filter(output => /stderr|error/.test(output.dataset.mimeType)
                        || output.querySelector('.jupyter-widgets-error-widget')
                        || /Error displaying widget|model not found|Loading widget/
                            .test(output.textContent))
                    .map(output => output.textContent);
                return [...new Set([...stored, ...drawn].map(text => text.trim().slice(-300)))];
            }"""
        )


@contextmanager
def lab_server(scratch: Path, *, dark: bool = False) -> Iterator[tuple[str, Path]]:
    """JupyterLab on a copy of `notebooks/`, twins included. Yields its address and the copy."""
    folder = scratch / "notebooks"
    shutil.copytree(
        course.ORIGINALS, folder, ignore=shutil.ignore_patterns(".*", "my-answers.json")
    )
    command = [sys.executable, "-m", "jupyterlab", "--allow-root", f"--ServerApp.root_dir={folder}"]
    with served(command, scratch, dark=dark) as address:
        yield address, folder
