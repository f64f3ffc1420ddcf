"""Undo what a run did to the libraries, as a new kernel would, but without importing them again.

As each module loads, its public names are noted. For our own modules, so is all that those lead
to: containers, arrays, classes and objects. A restart puts back whatever differs.
"""

import importlib
import sys
from collections.abc import Collection, Mapping
from operator import is_
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from book.live import pyplot
from pipelesson import unit_systems

_OURS = ("pipelesson", "pipelesson_course", "matplotlib")  # the last is pyplot.py
_OTHERS = ("numpy", "math", "random", "statistics", "fluids")
# By id, each thing and what it first held. Holding the thing keeps its id from being used again.
_names: dict[int, tuple[Any, dict[str, Any]]] = {}
_contents: dict[int, tuple[Any, Any]] = {}


def install() -> None:
    """Note what is loaded, and watch for more: `np.random` loads with no `import` in the cell."""
    machinery = vars(importlib)["_bootstrap"]
    load = machinery._find_and_load  # Python calls this for each module that it does not yet have

    def load_and_note(name: str, *rest: Any) -> ModuleType:
        _note_module(name, module := load(name, *rest))
        return module

    machinery._find_and_load = load_and_note
    for name, module in list(sys.modules.items()):
        _note_module(name, module)


def restart() -> None:
    for owner, first in _names.values():
        now = vars(owner)
        if not (_same(now, first) and _same(now.values(), first.values())):
            _put_back_names(owner, first)
    for container, first in _contents.values():
        if isinstance(container, dict | set):
            container.clear()
            container.update(first)
        else:
            container[:] = first
    unit_systems.use("SI")
    pyplot.reset()
    for name in {"random", "numpy.random"} & sys.modules.keys():
        sys.modules[name].seed()


def _same(now: Collection[Any], first: Collection[Any]) -> bool:
    return len(now) == len(first) and all(map(is_, now, first))


def _put_back_names(owner: Any, first: dict[str, Any]) -> None:
    """A private name is the library's own affair, and stays as it is."""
    kind: Any = type if isinstance(owner, type) else object  # which gets past a frozen dataclass
    now = vars(owner)
    for name in [name for name in now.keys() | first.keys() if name[0] != "_"]:
        if name not in first:
            kind.__delattr__(owner, name)
        elif name not in now or now[name] is not first[name]:
            kind.__setattr__(owner, name, first[name])
    _names[id(owner)] = owner, dict(now)


def _note_module(name: str, module: ModuleType) -> None:
    package = name.partition(".")[0]
    if package not in _OURS + _OTHERS or "._" in name:
        return
    parent, _, child = name.rpartition(".")
    if noted := _names.get(id(sys.modules.get(parent))):
        noted[1].setdefault(child, module)
    _note_names(module, deeply=package in _OURS)


def _note_names(owner: Any, deeply: bool = True) -> None:
    if id(owner) not in _names:
        _names[id(owner)] = owner, (first := dict(vars(owner)))
        for name in first if deeply else ():
            if name[0] != "_":
                _note(first[name])


def _note(thing: Any) -> None:
    if id(thing) in _contents or isinstance(thing, str | float | int | ModuleType):
        return
    is_array = isinstance(thing, np.ndarray) and thing.ndim and thing.flags.writeable
    if is_array or isinstance(thing, dict | list | set):
        _contents[id(thing)] = thing, thing.copy()
    if isinstance(thing, Mapping | list | tuple):
        for part in thing.values() if isinstance(thing, Mapping) else thing:
            _note(part)
    maker = thing if isinstance(thing, type) else type(thing)
    is_ours = maker.__module__.startswith((*_OURS, pyplot.__name__)) or maker is SimpleNamespace
    if is_ours and hasattr(thing, "__dict__"):
        _note_names(thing)
