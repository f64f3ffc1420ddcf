"""The lessons' sliders, pictures and exercises, each one line in a notebook."""

import importlib
from typing import Any

from pipelesson.explore.controls import Slider
from pipelesson.widgets.explorer import Explorer, builders, explore, explore_route, picture
from pipelesson.widgets.throughput import explore_throughput

__all__ = [
    "EXPLORERS",
    "PICTURES",
    "Explorer",
    "Slider",
    "exercise",
    "explore",
    "explore_route",
    "explore_throughput",
    "picture",
    "progress",
]


def __getattr__(name: str) -> Any:
    """Load the answer checker and the course's figures only for a notebook that asks for them."""
    if name in ("EXPLORERS", "PICTURES"):
        return builders(with_controls=name == "EXPLORERS")
    if name in ("exercise", "progress"):
        return getattr(importlib.import_module(f"{__name__}.answer_box"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
