"""Rebuild figures/ and the committed notebook outputs: `python start.py rebuild [LESSON ...]`."""

import argparse
import os
import re
import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

import pipelesson_course
from pipelesson.articles._compare import STRICT
from pipelesson.saving import strip_live_views
from tools import figures

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
_START, _HEADINGS = "00_start", "| Lesson | The question | About |\n|---|---|---|"
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def lessons() -> list[str]:
    """The course's notebooks: those with a number and a text twin."""
    return sorted(path.stem for path in NOTEBOOKS.glob("source/[0-9][0-9]_*.md"))


def pair(lesson: str) -> tuple[Path, Path]:
    return NOTEBOOKS / f"{lesson}.ipynb", NOTEBOOKS / "source" / f"{lesson}.md"


def figure_names(source: str) -> list[str]:
    """The explorers and pictures that a lesson's text shows by name."""
    return re.findall(r'^(?:explore|picture)\("(\w+)"\)', source, flags=re.MULTILINE)


def course_table() -> str:
    """The first lesson's table of the others."""
    rows = [_HEADINGS]
    for lesson, topic in pipelesson_course.by_lesson().items():
        if lesson != _START:
            link = f"[{int(lesson[:2])}. {topic.__doc__}]({lesson}.ipynb)"
            question, time = getattr(topic, "QUESTION", ""), getattr(topic, "TIME", "")
            rows.append(f"| {link} | {question} | {time} |")
    return "\n".join(rows)


def rebuild(lesson: str) -> None:
    """Run the half of the pair that was edited last, and write both halves and the figures."""
    notebook_path, twin = pair(lesson)
    newest = max((path for path in (twin, notebook_path) if path.exists()), key=os.path.getmtime)
    print(f"{lesson}: running {newest.relative_to(NOTEBOOKS)}", flush=True)
    notebook = jupytext.read(newest)
    for cell in notebook.cells:
        if _HEADINGS in cell.source:  # the table ends its cell
            cell.source = cell.source.partition(_HEADINGS)[0] + course_table()
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(NOTEBOOKS)}},
    ).execute(env=os.environ | {STRICT: "1"})
    strip_live_views(notebook)
    notebook.metadata = nbformat.from_dict(_METADATA)
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"{lesson[:2]}-{number}"
        for output in cell.get("outputs", []):
            if "alt" in cell.metadata and "image/png" in output.get("data", {}):
                output.metadata.setdefault("image/png", {})["alt"] = cell.metadata["alt"]
    nbformat.write(notebook, notebook_path)
    settings = jupytext.config.load_jupytext_config(str(notebook_path))
    # From the file, whose keys are sorted: jupytext refuses a pair that differs in their order.
    jupytext.write(nbformat.read(notebook_path, 4), twin, fmt="md:myst", config=settings)
    for name in figure_names(twin.read_text("utf-8")):
        figures.write(name)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lesson", nargs="*", help="the start of a name, such as 02; all if none")
    starts = parser.parse_args().lesson
    for start in starts:
        if not any(lesson.startswith(start) for lesson in lessons()):
            parser.error(f"no lesson starts with {start!r}: choose from {', '.join(lessons())}")
    if starts and course_table() not in pair(_START)[1].read_text("utf-8"):
        starts.append(_START)
    for lesson in lessons():
        if lesson.startswith(tuple(starts) or ""):
            try:
                rebuild(lesson)
            except CellExecutionError as error:
                print(f"{error}\n{lesson} stopped at this cell, and is unchanged.", file=sys.stderr)
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
