"""Each lesson's figures and questions, a folder to a lesson.

A topic is found by its folder. Its `__init__.py` names its notebook in `LESSON`, its docstring is
the lesson's title, and `questions.py` holds its exercises. A `GROUP` of "core" or "reference"
takes it out of the site's further lessons. `QUESTION` and `TIME` go in the first lesson's table.
"""

import functools
import importlib
import pkgutil
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipelesson.explore.figure import Figure

_NO_FIGURES = (".questions", ".programs", ".solutions")


@functools.cache
def by_lesson() -> dict[str, ModuleType]:
    """Notebook name → topic, in the order of the course."""
    names = (found.name for found in pkgutil.iter_modules(__path__) if found.ispkg)
    topics = [importlib.import_module(f"{__name__}.{name}") for name in names]
    return {topic.LESSON: topic for topic in sorted(topics, key=lambda topic: topic.LESSON)}


@functools.cache
def figures(topic: ModuleType | None = None) -> dict[str, "Figure"]:
    """Name → figure, for those that one topic's modules define, or for the whole course."""
    from pipelesson.explore.figure import Figure

    if topic is None:
        return {name: x for each in by_lesson().values() for name, x in figures(each).items()}
    names = (found.name for found in pkgutil.iter_modules(topic.__path__, f"{topic.__name__}."))
    modules = (importlib.import_module(name) for name in names if not name.endswith(_NO_FIGURES))
    return {
        each.name: each
        for module in modules
        for each in vars(module).values()
        if isinstance(each, Figure)
        and getattr(each.draw, "func", each.draw).__module__.startswith(f"{topic.__name__}.")
    }
