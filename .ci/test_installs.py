"""Install the last commit as a student would, outside the checkout, then work and upgrade."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from pipelesson_classroom import course
from tools import browser

ROOT = Path(__file__).parents[1]
LESSON = "01_crude_oil_primer"


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def as_wheel(clone):
    shutil.rmtree(clone / "dist", ignore_errors=True)
    run(sys.executable, "-m", "build", "--wheel", "--installer", "uv", cwd=clone)
    [wheel] = (clone / "dist").glob("*.whl")
    return wheel


def as_git_url(clone):
    return f"git+{clone.as_uri()}"


def add_cell(path, source):
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(source))
    nbformat.write(notebook, path)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """With the libraries alone, which uv has at hand. test_laptops.py has pip fetch them."""
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder)
    run("uv", "pip", "install", "-q", "-p", folder / "bin/python", "-r", ROOT / "pyproject.toml")
    return folder


@pytest.fixture
def programs(environment):
    yield environment / "bin"
    run(environment / "bin/pip", "uninstall", "--yes", "pipelesson")


def work_in_jupyter(command, scratch, student, folder):
    with (
        browser.served(command, scratch, every_cell=True, environment=student) as address,
        browser.chromium() as chromium,
    ):
        lab = browser.Lab(browser.new_page(chromium), address, folder)
        lab.page.goto(address)
        lab.wait_for_notebook("00_start")
        lab.switch_to(LESSON)
        lab.run_all()
        lab.explorers.first.wait_for(state="attached")
        assert lab.errors() == []
        lab.save()
    assert "widget-view" not in (folder / f"{LESSON}.ipynb").read_text()


@pytest.mark.parametrize("route", [as_wheel, as_git_url])
def test_install_work_and_upgrade(route, programs, tmp_path):
    clone, home = tmp_path / "clone", tmp_path / "home"
    home.mkdir()
    run("git", "clone", "--quiet", ROOT, clone)
    run(programs / "pip", "install", "--no-compile", "--prefer-binary", route(clone))
    student = {"HOME": str(home), "PATH": os.defpath, "PYTHONPATH": ""}
    folder = home / "pipelesson-lessons"

    def pipelesson(*options):
        return run(programs / "pipelesson", "--copy-only", *options, env=student, cwd=home)

    if route is as_wheel:
        work_in_jupyter([programs / "pipelesson"], tmp_path, student, folder)
    else:  # pip builds the same wheel from the same clone
        pipelesson()
    visible = sorted(path.name for path in folder.glob("[!.]*"))
    assert visible == [f"{name}.ipynb" for name in course.lesson_names()]  # and no twins

    add_cell(folder / f"{LESSON}.ipynb", "my_work = 1")
    work = (folder / f"{LESSON}.ipynb").read_bytes()
    assert pipelesson() == f"Your lessons are in {folder}\n"

    add_cell(clone / f"notebooks/{LESSON}.ipynb", "newly_added = 2")
    project = clone / "pyproject.toml"
    project.write_text(re.sub(r"(?m)^version = .*", 'version = "99.0"', project.read_text()))
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", *identity, "commit", "--all", "--message", "Revise a lesson", cwd=clone)
    run(programs / "pip", "install", route(clone))
    assert run(programs / "pipelesson", "--version") == "99.0\n"
    (folder / "00_start.ipynb").unlink()

    report = pipelesson()
    assert f"Added to {folder}: 00_start." in report
    assert f"newer version: {LESSON}.\n" in report
    pipelesson("--newer")
    assert "newly_added" in (folder / f"{LESSON}-v2.ipynb").read_text()
    assert (folder / f"{LESSON}.ipynb").read_bytes() == work
