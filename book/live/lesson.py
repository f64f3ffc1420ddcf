"""Run a lesson's cells, as Restart and Run All would. The site, its build and the tests use this.

Every run starts from the first cell with no names, so there is no hidden state. A cell that fails
takes its names with it, and a later cell that asks for one of them is out of date.
"""

import ast
import builtins
import contextvars
import functools
import gc
import inspect
import json
import keyword
import linecache
import re
import sys
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from types import CodeType, ModuleType
from typing import Any, NotRequired, TypedDict

from book.live import errors, integers, links, names, pyplot, restart
from book.live.outputs import Outputs
from pipelesson import _display
from pipelesson.explore.looks import Unsupported


class Cell(TypedDict):
    id: str
    source: str
    original: NotRequired[str]  # the lesson's own text, if the reader has changed it
    held: NotRequired[bool]  # it may never end, so it is passed over


class _Builtins(dict[str, Any]):
    """Python looks here last, so this sees each name that a cell asks for and does not find."""

    def __init__(self) -> None:
        super().__init__(vars(builtins) | {"input": _no_input, integers.NAME: integers.wide})
        self.missed: set[str] = set()

    def __missing__(self, name: str) -> Any:
        self.missed.add(name)
        raise KeyError(name)


class Run:
    """One pass through a lesson. Its names and its live outputs last until the next."""

    def __init__(self) -> None:
        restart.restart()
        self.context = contextvars.Context()  # NumPy keeps its settings in one
        self.builtins = _Builtins()
        sys.modules["__main__"] = main = ModuleType("__main__")
        self.names = vars(main)
        self.names["__builtins__"] = self.builtins
        self.live: dict[tuple[str, str], Any] = {}
        self._lost: set[str] = set()
        self._set_aside: dict[str, Any] = {}

    def all(self, cells: list[Cell], report: Callable[[str], None]) -> None:
        with warnings.catch_warnings():
            for cell in cells:
                report(json.dumps({"id": cell["id"], **self._cell(cell)}))
        # The sliders above a failed cell may still need what it set.
        self.names.update(self._set_aside | self.names)

    def _cell(self, cell: Cell) -> dict[str, Any]:
        if cell.get("held"):
            self._lose_names(cell)
            return {"state": "held"}
        outputs, state = Outputs(), "done"
        _display.host, self.builtins["display"] = outputs.bundle, outputs.value
        warnings.showwarning = outputs.warning
        self.builtins.missed.clear()
        file = errors.file_name(cell["id"])
        with redirect_stdout(outputs), redirect_stderr(outputs):
            try:
                value = self._execute(cell["source"], file)
                pyplot.show()
                outputs.value(value)
            except BaseException as error:
                pyplot.close("all")  # half a picture would mislead
                outputs.items.append(errors.described(error, file))
                state = "failed"
        if self.builtins.missed & self._lost:
            self._lose_names(cell)
            return {"state": "stale"}
        if state == "failed":
            self._lose_names(cell)
        self.live |= {(cell["id"], slot): each for slot, each in outputs.live.items()}
        return {"state": state, "outputs": outputs.items}

    def _execute(self, source: str, file: str) -> Any:
        """The value of the cell's last line."""
        if asked := re.fullmatch(r"\s*(?:\?+([\w.]+)|([\w.]+)\?+)\s*", source):
            return print(_help(name := asked[1] or asked[2], eval(name, self.names)))
        # Errors quote lines from here, and the checker reads a function's text.
        linecache.cache[file] = len(source), None, f"{source}\n".splitlines(True), file
        body, last, remarks = _compiled(source, file)
        for remark in remarks:
            warnings.warn(remark, stacklevel=1)
        exec(body, self.names)
        return last and eval(last, self.names)

    def _lose_names(self, cell: Cell) -> None:
        imported, changed = names.set_by(cell["source"], cell.get("original", ""))
        self._lost |= imported | changed
        for name in changed & self.names.keys():
            if not isinstance(self.names[name], ModuleType):
                self._set_aside[name] = self.names.pop(name)

    def completions(self, owner: str) -> list[str]:
        """The names that may follow `owner` and a dot, or with no owner, that may start a word."""
        found = [*self.names, *self.builtins, *keyword.kwlist]
        if owner:
            first, *rest = owner.split(".")
            try:
                thing = self.names[first]
                for name in rest:
                    thing = getattr(thing, name)
                found = dir(thing)
            except (Exception, Unsupported):
                return []
        return sorted({name for name in found if name[:1].isalpha()})


@functools.lru_cache(maxsize=256)  # a run finds most cells as they were
def _compiled(source: str, file: str) -> tuple[CodeType, CodeType | None, list[Any]]:
    """A cell's code, its last line apart if that has a value to show, and Python's warnings."""
    with warnings.catch_warnings(record=True, action="always") as said:
        integers.widen_calls(tree := ast.parse(source, file))
        last = None
        if tree.body and isinstance(end := tree.body[-1], ast.Expr) and source.rstrip()[-1] != ";":
            last = compile(ast.Expression(end.value), file, "eval")
            tree.body.pop()
        return compile(tree, file, "exec"), last, [each.message for each in said]


def _help(name: str, thing: Any) -> str:
    try:
        name += str(inspect.signature(thing))
    except (TypeError, ValueError):
        name += f": {type(thing).__name__}"
    return f"{name}\n\n{inspect.getdoc(thing) or ''}"


def _no_input(*_: Any) -> str:
    raise errors.NotHere("This page cannot ask for input(). Set the value in the cell instead.")


integers.install()
pyplot.install()
restart.install()
_run = Run()
gc.freeze()  # what is loaded by now stays, so no collection need look through it


def answer(message: str, report: Callable[[str], None]) -> str:
    """Carry out one request from the page. Requests, reports and the reply are JSON."""
    global _run
    match json.loads(message):
        case {"run": cells}:
            _run.names.clear()
            _run = Run()
            # Left alone, Python's collector may wait for many runs, and WebAssembly's memory
            # never shrinks.
            gc.collect()
            _run.context.run(_run.all, cells, report)
        case {"ask": [cell, slot], "request": {"do": "link"} as link} if (cell, slot) in _run.live:
            return _run.context.run(links.answer, _run.live[cell, slot], link)
        case {"ask": [cell, slot], "request": request} if (cell, slot) in _run.live:
            return _run.context.run(_run.live[cell, slot].answer, request)
        case {"complete": owner}:
            return json.dumps(_run.completions(owner))
    return "null"
