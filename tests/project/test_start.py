"""start.py, on a tiny stand-in project that real venv and pip install without a network."""

import ast
import os
import runpy
import shutil
import signal
import subprocess
import sys
import time
from unittest import mock

import pytest
from places import ROOT

START = ROOT / "start.py"

PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""

BACKEND = """
import os, pathlib, time, zipfile

def build_editable(directory, config_settings=None, metadata_directory=None):
    pathlib.Path("installing").touch()
    while pathlib.Path("hold").exists():
        time.sleep(0.05)
    assert not pathlib.Path("offline").exists()
    needs = "Requires-Dist: source-only\\n" * pathlib.Path("needy").exists()
    name, info = "standin-1-py3-none-any.whl", "standin-1.dist-info"
    with zipfile.ZipFile(os.path.join(directory, name), "w") as wheel:
        wheel.writestr("_pipelesson.pth", os.getcwd())  # in UTF-8, as hatchling writes it
        about = "Metadata-Version: 2.1\\nName: standin\\nVersion: 1\\n"
        wheel.writestr(f"{info}/METADATA", about + needs)
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        programs = ("ruff", "mypy", "lint-imports", "pytest")
        scripts = "".join(f"{each} = {each.replace('-', '_')}:main\\n" for each in programs)
        wheel.writestr(f"{info}/entry_points.txt", f"[console_scripts]\\n{scripts}")
        wheel.writestr(f"{info}/RECORD", "")
    return name
"""

ECHO = """
import os, sys
def main():
    print(NAME, sys.argv[1:])
    sys.exit(3 if os.environ.get("FAILING") == NAME else 0)
"""

posix_only = pytest.mark.skipif(os.name != "posix", reason="kills a process group")


def make_project(root):
    (root / "pipelesson").mkdir(parents=True)
    shutil.copy(START, root)
    (root / "pyproject.toml").write_text(PYPROJECT)
    (root / "backend.py").write_text(BACKEND)
    (root / "pipelesson/inputs.py").touch()
    (root / "pipelesson/__main__.py").write_text(f"NAME = 'pipelesson'\n{ECHO}\nmain()")
    for program in ("ruff", "mypy", "lint-imports", "pytest"):
        (root / f"{program.replace('-', '_')}.py").write_text(f"NAME = {program!r}\n{ECHO}")
    return root


def begin(root, *arguments, **environment):
    return subprocess.Popen(
        [sys.executable, root / "start.py", *arguments],
        cwd=root.parent,
        env={**os.environ, "PIP_NO_INDEX": "1", "PYTHONPATH": "", **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def start(root, *arguments, **environment):
    process = begin(root, *arguments, **environment)
    output = process.communicate(timeout=300)
    return subprocess.CompletedProcess(arguments, process.returncode, *output)


def begin_held_install(root):
    (root / "installing").unlink(missing_ok=True)
    (root / "hold").touch()
    with (root / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    process = begin(root)
    while not (root / "installing").exists():
        assert process.poll() is None, process.communicate()
        time.sleep(0.05)
    return process


@pytest.fixture(scope="module")
def first_starts(tmp_path_factory):
    """The stand-in's folder, and what it said when new and again after it was moved there."""
    root = make_project(tmp_path_factory.mktemp("start") / "first")
    first = start(root, "calc", "my lines.csv")
    root = root.rename(root.with_name("my course"))
    return root, first, start(root)


@pytest.fixture
def project(first_starts):
    """The stand-in, installed."""
    root, *_ = first_starts
    for flag in ("hold", "offline", "needy"):
        (root / flag).unlink(missing_ok=True)
    assert start(root).returncode == 0
    return root


def test_first_start_explains_itself_and_a_moved_folder_is_installed_again(first_starts):
    _, first, moved = first_starts
    assert "Making a private Python environment" in first.stderr
    assert len(first.stderr.splitlines()) == 5, "pip's log stays out of sight"
    assert first.stdout == "pipelesson ['calc', 'my lines.csv']\n"
    assert "Starting it again" in moved.stderr
    assert moved.stdout == "pipelesson []\n"


def test_later_starts_install_nothing_and_pass_on_the_exit_status(project):
    result = start(project, "--port", "9000", FAILING="pipelesson")
    assert (result.stdout, result.stderr) == ("pipelesson ['--port', '9000']\n", "")
    assert result.returncode == 3


def test_a_changed_pyproject_installs_again_and_a_failure_loses_nothing(project):
    addition = project / ".venv" / "added-by-the-student"
    addition.touch()
    with (project / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    (project / "offline").touch()
    failed = start(project)
    assert (failed.returncode, failed.stdout) == (1, "")
    assert "The install failed" in failed.stderr
    assert "Check your connection" not in failed.stderr
    (project / "offline").unlink()
    again = start(project)
    assert "Installing" in again.stderr
    assert again.returncode == 0
    assert addition.exists()


def test_a_library_with_no_wheel_is_not_built_and_is_named_as_the_cause(project, tmp_path):
    (tmp_path / "source_only-1.tar.gz").write_text("never opened")
    (project / "needy").touch()
    with (project / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    failed = start(project, PIP_FIND_LINKS=str(tmp_path))
    assert failed.returncode == 1
    assert "No matching distribution found for source-only" in failed.stderr
    assert "has no ready-made build for Python" in failed.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("complaints", "words"),
    [
        # Offline, pip ends by blaming the library.
        ("after connection broken by 'NewConnectionError\nNo matching distribution", "connection"),
        ("connection broken by 'SSLError [SSL: CERTIFICATE_VERIFY_FAILED]", "certificate"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 5] Access is denied", "in use"),
    ],
)
def test_a_failure_names_its_cause(complaints, words):
    assert words in runpy.run_path(START)["cause"](complaints)


@pytest.mark.parametrize(("length", "limited", "refused"), [(97, 1, 0), (98, 1, 1), (98, 0, 0)])
def test_a_path_too_long_for_windows_is_refused_before_installing(
    tmp_path, length, limited, refused
):
    prepare = runpy.run_path(START)["prepare"]
    root = mock.MagicMock(__str__=lambda _: "x" * length, __truediv__=lambda *_: START)
    prepare.__globals__.update(
        ROOT=root,
        VENV=tmp_path,
        LOCK=tmp_path / "lock",
        RECORD=tmp_path / "record",
        paths_are_limited=lambda: limited,
        make_empty_venv=lambda: sys.exit("installing"),
    )
    with pytest.raises(SystemExit, match="98 characters.*at most 97" if refused else "installing"):
        prepare(set())


@posix_only
def test_recovers_from_an_install_that_was_killed(project):
    process = begin_held_install(project)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    (project / "hold").unlink()
    result = start(project)
    assert "cut short" in result.stderr
    assert result.stdout == "pipelesson []\n"


def test_a_second_start_waits_for_the_first(project):
    first = begin_held_install(project)
    second = begin(project)
    message = second.stderr.readline()
    (project / "hold").unlink()
    assert "Waiting for another start.py" in message
    assert first.communicate()[0] == "pipelesson []\n"
    assert second.communicate() == ("pipelesson []\n", "")


def test_the_test_command_runs_every_check_and_fails_if_one_does(project):
    passed = start(project, "test", "-k", "gas")
    assert passed.returncode == 0
    assert passed.stdout.splitlines() == [
        "ruff ['check']",
        "ruff ['format', '--check']",
        "mypy []",
        "lint-imports []",
        "pytest ['-n', 'auto', '--dist', 'loadfile', '-k', 'gas']",
    ]
    failed = start(project, "test", "-k", "gas", FAILING="mypy")
    assert (failed.returncode, failed.stdout) == (1, passed.stdout)
    assert "Failed: mypy" in failed.stderr
    assert "Installing" not in failed.stderr


def test_a_venv_that_is_not_ours_is_left_alone(tmp_path):
    root = make_project(tmp_path / "course")
    (root / ".venv").mkdir()
    (root / ".venv/pyvenv.cfg").write_text("theirs")
    result = start(root)
    assert result.returncode == 1
    assert "was not made by start.py" in result.stderr
    assert [path.read_text() for path in (root / ".venv").iterdir()] == ["theirs"]


def test_an_old_python_can_read_the_file_and_is_told_what_to_do():
    ast.parse(START.read_bytes(), feature_version=(3, 6))
    pretend = f"import runpy, sys; sys.version_info = (3, 10); runpy.run_path({str(START)!r})"
    result = subprocess.run([sys.executable, "-c", pretend], capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr.startswith("The course needs Python 3.11 or newer")
