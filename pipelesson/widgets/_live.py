"""Outputs that are a live widget with a kernel, and something worth reading without one."""

import functools
import re
import sys
import threading
from collections.abc import Callable, Mapping
from importlib.resources import files
from typing import Any

Bundle = tuple[dict[str, Any], dict[str, Any]]

_on_page: dict[tuple[str, str], tuple[str, list[Callable[[], None]]]] = {}


@functools.cache
def view_class(*paths: str) -> Any:
    """The anywidget made of these .js and .css files, such as "pipelesson/explore/view.js".

    It carries a `figure`, which is sent once, and a `frame` of JSON. anywidget takes one module,
    so the scripts are joined, less the lines that import each other.
    """
    import anywidget
    import traitlets

    def joined(ending: str) -> str:
        places = (path.split("/", 1) for path in paths if path.endswith(ending))
        return "".join((files(package) / name).read_text("utf-8") for package, name in places)

    class _View(anywidget.AnyWidget):
        _esm = re.sub(r"(?m)^import [^;]*;", "", joined(".js"))
        _css = joined(".css")
        figure = traitlets.Dict().tag(sync=True)
        frame = traitlets.Bytes().tag(sync=True)

    return _View


def on_request(widget: Any, answer: Callable[[Any], None]) -> None:
    """Call `answer` with each request from the widget's view, but never in the middle of a cell.

    Some kernels hear widgets on a second thread. A student's code would then share pyplot,
    printing and warnings with the running cell, so the request waits for the cells' thread.
    """
    import asyncio

    home, loop = threading.current_thread(), asyncio._get_running_loop()

    def hear(_widget: Any, request: Any, _buffers: Any) -> None:
        if loop and threading.current_thread() is not home:
            loop.call_soon_threadsafe(answer, request)
        else:
            answer(request)

    widget.on_msg(hear)
    # A comm would also fire IPython's end-of-cell events, which close the running cell's plot.
    widget.comm.handle_msg = widget._handle_msg


def live_bundle(
    widget: Any,
    fallback: Mapping[str, Any],
    metadata: Mapping[str, Any] | None = None,
) -> Bundle:
    """What `_repr_mimebundle_` returns. The marker lets a save drop the view and keep `fallback`.

    The fallback's text must be the same on every run, since the notebook tests compare it.
    """
    from pipelesson.saving import WIDGET_VIEW

    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    return {WIDGET_VIEW: view, **fallback}, {"pipelesson": {"live": True}, **(metadata or {})}


def close(*widgets: Any) -> None:
    """Close each that was made, with its layout and style: ipywidgets keeps all alive till then."""
    for widget in filter(lambda each: hasattr(each, "model_id"), widgets):
        close(getattr(widget, "layout", None), getattr(widget, "style", None))
        widget.close()


def close_on_rerun(name: str, closer: Callable[[], None]) -> None:
    """Call `closer` when a later run of this cell makes another `name`, so reruns leak nothing."""
    request = _running_request()
    if cell := request.get("metadata", {}).get("cellId"):  # not every front end sends one
        run = request["header"]["msg_id"]
        last_run, closers = _on_page.get((cell, name), (run, []))
        while closers and last_run != run:
            closers.pop()()
        _on_page[cell, name] = run, [*closers, closer]


def _running_request() -> Mapping[str, Any]:
    shell = sys.modules.get("IPython") and sys.modules["IPython"].get_ipython()
    return getattr(shell, "parent_header", None) or {}
