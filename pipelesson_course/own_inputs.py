"""Fit a ready-made figure to a student's own inputs, or say where it cannot follow them."""

import inspect
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pipelesson.explore.controls import Choice, Control, Slider, is_number, tidy
from pipelesson.explore.figure import Figure
from pipelesson.inputs import InputError

_OFF_THE_EDGE = "At your values, part of the picture lies off the edge. The numbers still hold."


def fitted(
    figure: Figure, inputs: Mapping[str, Any], system: str
) -> tuple[dict[str, Control], dict[str, Any], str]:
    """The controls with their new starts, the inputs to pass straight to `draw`, and a remark."""
    parameters = inspect.signature(figure.draw).parameters.values()
    takes = [each.name for each in parameters if each.default is not each.empty]
    takes += figure.follows
    controls, given, kept = dict(figure.controls), {}, []

    def said(slider: Slider, value: float) -> str:
        return (slider.us if system == "US" and slider.us else slider._unit)(value, 4).strip()

    for name, value in inputs.items():
        if isinstance(value, np.ndarray) and value.size == 1:
            value = value.item()
        control = controls.get(name) or figure.assumes.get(name)
        if control is None and name in takes:
            given[name] = value
        elif control is None:
            known = ", ".join(dict.fromkeys([*controls, *takes, *figure.assumes]))
            raise InputError(f"{figure.name} has no input called {name}: try {known}.")
        elif isinstance(control, Choice):
            same = (x for x, option in control.options.items() if value in (x, option))
            if found := next(same, None):
                controls[name] = replace(control, start=found)
            else:
                kept.append(f"{control.label} is {control._first}, not your {value!s:.40}")
        elif not isinstance(control, Slider):
            controls[name] = replace(control, start=bool(value))
        elif not (is_number(value) and math.isfinite(value)):
            raise InputError(f"{name} takes one number, not {value!r:.40}.")
        elif name in controls:
            controls[name] = _starting_at(control, value)
        elif not math.isclose(value, ours := control._argument(control._first), rel_tol=1e-3):
            kept.append(
                f"{control.label} is {said(control, ours)}, not your {said(control, value)}"
            )
    remark = f"This explorer cannot take all your inputs: {'; '.join(kept)}." if kept else ""
    return controls, given, remark


def off_the_edge(panels: Sequence[Mapping[str, Any]] | None, note: str) -> str:
    """A remark, if the picture cuts off the student's case and its own `note` does not say so.

    The case is what would leave a ghost. In a panel with dots, a curve is a sweep and may run off.
    """
    if "off the" in note:
        return ""
    for panel in panels or ():
        dots = [mark for mark in panel["marks"] if mark.get("marker")]
        for mark in dots or panel["marks"]:
            if mark.get("gid") and any(_leaves(mark[x], panel[x]["limits"]) for x in "xy"):
                return _OFF_THE_EDGE
    return ""


def _leaves(values: Sequence[float | None] | None, limits: Sequence[float]) -> bool:
    low, high = sorted(limits)
    slack = 1e-4 * max(high, -low)  # the marks are rounded
    return any(x is not None and not low - slack <= x <= high + slack for x in values or ())


def _starting_at(slider: Slider, start: float) -> Slider:
    """The slider with another `start`, and lengthened by whole steps if it must be."""
    low, high, step, shown = slider.low, slider.high, slider._stride, tidy(slider._unit.of(start))
    if slider.log or slider.box:
        return replace(slider, low=min(low, shown), high=max(high, shown), start=start)
    if 0 < shown < min(low, tidy(low % step) or step):  # whole steps would take the low end to 0
        low = step = 10.0 ** math.floor(math.log10(shown))
    low -= step * max(0, math.ceil((low - shown) / step))
    high += step * max(0, math.ceil((shown - high) / step))
    low, high = min(tidy(low), shown), max(tidy(high), shown)
    return replace(slider, low=low, high=high, step=step, start=start)
