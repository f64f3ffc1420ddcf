"""`explore`, and what it returns: a `Session`, with widgets made only if Jupyter asks for them."""

import base64
import contextlib
import functools
import math
from collections.abc import Callable
from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from pipelesson import _course
from pipelesson.explore import style
from pipelesson.explore.controls import Choice, Control, Slider, Switch
from pipelesson.explore.figure import Figure, Readout
from pipelesson.explore.own import own_figure
from pipelesson.explore.session import start
from pipelesson.inputs import InputError, require
from pipelesson.widgets import _live

if TYPE_CHECKING:
    from pipelesson.files import Source


class Explorer:
    """A figure, its controls and a readout. With no controls it is a still picture.

    `controls` maps each control's name to an ipywidget, whose `value` is as shown. `presets` maps
    a button's text to such values. `png` is the current picture.
    """

    def __init__(self, figure: Figure) -> None:
        self.title, self.about = figure.title, figure.about
        self._session = start(figure)
        self._is_syncing = False

    @property
    def readout(self) -> Readout:
        """The numbers under the picture, and any note."""
        return self._session.readout

    @property
    def png(self) -> bytes:
        """The picture as it now stands, drawn by Matplotlib."""
        return self._session.png()

    @property
    def plot(self) -> Any:
        """The picture as it now stands: its Matplotlib `figure`, and its `alt` text."""
        return SimpleNamespace(figure=self._session.sheet(), alt=self._session.figure.alt)

    @property
    def presets(self) -> dict[str, dict[str, Any]]:
        return self._session.presets()

    @functools.cached_property
    def controls(self) -> dict[str, Any]:
        widgets = {name: _widget(each) for name, each in self._session.controls.items()}
        for name, widget in widgets.items():
            _show(widget, self._session.controls[name], self._session.values[name])
            widget.observe(functools.partial(self._on_change, name), ["value", "min", "max"])
        return widgets

    @functools.cached_property
    def widget(self) -> Any:
        session = self._session
        view = _live.view_class(*session.VIEW)(
            figure=session.description(), frame=session.frame().encode()
        )
        _live.on_request(view, lambda request: self._update(session.answer(request)))
        return view

    def set(self, /, **values: Any) -> None:
        """Move several controls, in the units that they show, and draw once."""
        self._session.set(values)
        self._update()

    def start_at(self, /, **inputs: Any) -> "Explorer":
        """Open on a pipe of your own, given in SI. Reset then comes back to it.

        A slider grows to hold your value. If the figure cannot follow an input, it says so.
        """
        self._session.start_at(inputs)
        self.close()  # a view is made for one set of sliders
        return self

    def reset(self) -> None:
        """Go back to the start."""
        self._session.preset()
        self._update()

    def arguments(self) -> dict[str, Any]:
        """The controls' values as the figure takes them, in SI."""
        return self._session.arguments()

    def close(self) -> None:
        """Remove the explorer from the page and let its memory go."""
        _live.close(vars(self).pop("widget", None), *vars(self).pop("controls", {}).values())

    def _on_change(self, name: str, change: Any) -> None:
        control = self._session.controls[name]
        if self._is_syncing:
            return
        if change.name == "value":
            self.set(**{name: change.new})
        elif isinstance(control, Slider):  # a notebook has moved one of its ends
            end = {"min": "low", "max": "high"}[change.name]
            limit = 10**change.new if control.log else change.new
            with contextlib.suppress(InputError):  # it may not leave out its start
                self._session.controls[name] = replace(control, **{end: limit})

    def _update(self, frame: str | None = None) -> None:
        """Bring into line whichever of the view and the ipywidgets have been asked for."""
        if "widget" in vars(self):
            self.widget.frame = (frame or self._session.frame()).encode()
        self._is_syncing = True
        try:
            for name, widget in vars(self).get("controls", {}).items():
                _show(widget, self._session.controls[name], self._session.values[name])
        finally:
            self._is_syncing = False

    def _repr_mimebundle_(self, **_options: Any) -> _live.Bundle:
        session = self._session
        still = {"image/png": base64.b64encode(self.png).decode()}
        still["text/plain"] = f"{session.figure.alt}\n{session.error}".strip()
        size = {"image/png": {"width": style.WIDTH, "alt": session.figure.alt}}
        if session.panels is None and not session.controls:
            return still, size
        return _live.live_bundle(self.widget, still, size)


@functools.cache
def builders(*, with_controls: bool) -> dict[str, Callable[[], Explorer]]:
    """Name → what builds it, for the course's explorers or for its still pictures."""
    return {
        name: functools.partial(Explorer, figure)
        for name, figure in _course.load().figures().items()
        if bool(figure.controls) == with_controls
    }


def _name_by_keyword(function: Callable[..., Explorer]) -> Callable[..., Explorer]:
    """Allow `explore(name="moody")`, and `explore(draw, name=[...])` too."""

    @functools.wraps(function)
    def call(*first: Any, **ranges: Any) -> Explorer:
        return function(*first or [ranges.pop("name", None)], **ranges)

    return call


@_name_by_keyword
def explore(name: str | Callable[..., Any], /, **ranges: Any) -> Explorer:
    """Put sliders on a function of your own, or build the course's explorer called `name`.

    As the last line of a cell, this shows it. Your function takes Matplotlib axes to draw on, then
    one argument for each range: `(low, high)`, `(low, high, step)`, a list of choices, True or
    False, or a `Slider`. What it returns or prints appears under the picture.

    >>> def draw(axes, slope):
    ...     axes.plot([0, 1], [0, slope])
    ...     return {"Rise": slope}
    >>> explore(draw, slope=(0.0, 2.0)).readout.numbers
    {'Rise': '1'}
    """
    if isinstance(name, Figure):
        return show(name)
    if callable(name):
        return show(own_figure(name, ranges))
    require(isinstance(name, str), "Give a function without its brackets: explore(draw, ...).")
    explorer = _build(name, with_controls=True)
    if ranges:
        explorer.set(**ranges)
    return explorer


def picture(name: str) -> Explorer:
    """Build the still picture called `name`. As the last line of a cell, this shows it."""
    return _build(name, with_controls=False)


def explore_route(source: "Source") -> Explorer:
    """Place stations along your own route: a path to a CSV or xlsx profile, or an upload."""
    from pipelesson.files import read_route

    profile = read_route(source)
    own_route = _course.load(".design.route").own_route
    return show(own_route(profile["distance"].to_numpy(), profile["elevation"].to_numpy()))


def show(figure: Figure) -> Explorer:
    """An explorer that closes when its cell is run again."""
    explorer = Explorer(figure)
    _live.close_on_rerun(figure.name, explorer.close)
    return explorer


def _build(name: str, *, with_controls: bool) -> Explorer:
    course = _course.load()
    for topic in course.by_lesson().values():  # in turn, so that later lessons need not load
        figure = course.figures(topic).get(name)
        if figure and bool(figure.controls) == with_controls:
            return show(figure)
    known = ", ".join(builders(with_controls=with_controls))
    raise InputError(f"Nothing is called {name!r}. Choose from: {known}.")


def _widget(control: Control) -> Any:
    import ipywidgets

    if isinstance(control, Switch):
        return ipywidgets.Checkbox(indent=False)
    if isinstance(control, Choice):
        return ipywidgets.Dropdown(options=list(control.options))
    if control.box:
        return ipywidgets.FloatText()
    kind = ipywidgets.FloatLogSlider if control.log else ipywidgets.FloatSlider
    return kind(readout_format=".4g")


def _show(widget: Any, control: Control, value: Any) -> None:
    described = control._described()
    with widget.hold_trait_notifications():
        widget.description = described["label"]
        if "low" in described:
            ends = described["low"], described["high"]
            widget.min, widget.max = map(math.log10, ends) if described["log"] else ends
            widget.step = described["step"]
        widget.value = value
