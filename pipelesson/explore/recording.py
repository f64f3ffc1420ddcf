"""Axes that write Matplotlib's calls down as marks, for the browser to draw.

The public methods here are the whole subset. Anything else raises `Unsupported`.
"""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NoReturn

import numpy as np

from pipelesson.explore import looks, style, thinning
from pipelesson.explore.looks import Unsupported, need, words
from pipelesson.inputs import Array, InputError

# A `kind`, arrays `x` and `y` (None to span the axes), and Matplotlib's keywords.
Mark = dict[str, Any]
_MOST_MARKS = 2000
_VIEWS: tuple[type, ...] = type({}.keys()), type({}.values())
_PLACING = ("loc", "ncols", "ncol", "bbox_to_anchor", "frameon", "fontsize")


class Artist:
    """Stands for what a call returns. It can be named, but not used.

    Each refusal joins `refusals`, so that one which a student's code swallows still counts.
    """

    def __init__(self, name: str, refusals: list[Unsupported]) -> None:
        self._name, self._refusals = name, refusals

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        self._refuse(f"{self._name}.{name}")

    def __getitem__(self, _: Any) -> NoReturn:
        self._refuse(f"the parts of {self._name}")

    def __repr__(self) -> str:
        return f"<{self._name}>"

    def __init_subclass__(cls) -> None:
        for name, method in list(vars(cls).items()):
            if name[0] != "_" and callable(method):
                setattr(cls, name, _refusing(method))

    def _refuse(self, what: str) -> NoReturn:
        self._refusals.append(Unsupported(what))
        raise self._refusals[-1] from None


def _refusing(method: Callable[..., Any]) -> Callable[..., Any]:
    """Arguments that a method cannot take may suit Matplotlib's, so they are a refusal too."""

    @functools.wraps(method)
    def call(self: Artist, /, *given: Any, **options: Any) -> Any:
        try:
            return method(self, *given, **options)
        except InputError:
            raise
        except Unsupported as reason:
            if reason in self._refusals:
                raise
            what = reason.args[0]
        except Exception as error:
            named = [f"{key}=" for key in options if f"'{key}'" in str(error)]
            what = named[0] if named else "these arguments"
        self._refuse(f"{what} in {self._name}.{method.__name__}")

    return call


@dataclass
class _Axis:
    """One axis: what was set, and the extent of the data."""

    log: bool = False
    limits: tuple[float, float] | None = None
    inverted: bool = False
    ticks: list[float] | None = None
    names: list[str] | None = None
    categories: dict[str, int] = field(default_factory=dict)
    data: list[Array] = field(default_factory=list)
    bases: set[float] = field(default_factory=set)  # bars stand on these, with no margin

    def numbers(self, values: Any, *, counts: bool = True) -> Array:
        need(not hasattr(values, "filled") and not hasattr(values, "m_as"), "this kind of array")
        array = np.array(list(values) if type(values) in _VIEWS else values, ndmin=1)
        if array.dtype.kind == "U":
            places = self.categories
            array = np.array([places.setdefault(words(x), len(places)) for x in array])
        need(array.ndim == 1 and array.dtype.kind in "iufb", "this kind of array")
        array = array.astype(float, copy=False)
        if counts:
            self.data.append(array)
        return array

    def view(self) -> tuple[float, float]:
        if self.limits:
            return self.limits
        data = np.concatenate([[], *self.data])
        data = data[np.isfinite(data) & (data > 0) if self.log else np.isfinite(data)]
        ends = (float(data.min()), float(data.max())) if data.size else (self.log, 1 + self.log)
        low, high = map(math.log10, ends) if self.log else ends
        if math.isclose(low, high, rel_tol=1e-14):
            spread = 1 if self.log else 0.05 * (abs(low) or 1)
            low, high = low - spread, high + spread
        margin = 0.05 * (high - low) * bool(data.size)
        padded: Any = low - margin, high + margin
        padded = 10.0 ** np.array(padded) if self.log else padded
        low, high = (e if e in self.bases else p for e, p in zip(ends, padded, strict=True))
        if low == high:
            low, high = padded
        low, high = min([low, *(self.ticks or ())]), max([high, *(self.ticks or ())])
        return (float(high), float(low)) if self.inverted else (float(low), float(high))

    def limit(self, first: Any, second: Any) -> None:
        if second is None and np.ndim(first):
            first, second = first
        if first is None or second is None:
            now = self.view()
            first, second = now[0] if first is None else first, now[1] if second is None else second
        need(math.isfinite(first - second) and first != second, "these limits")
        self.limits = float(first), float(second)

    def tick(self, ticks: Any, names: Any) -> None:
        self.ticks = self.numbers(ticks, counts=False).tolist()
        self.names = None if names is None else [words(name) for name in names]
        need(names is None or len(names) == len(self.ticks), "these tick labels")
        if self.limits:
            low, high = min(*self.limits, *self.ticks), max(*self.limits, *self.ticks)
            self.limits = (low, high) if self.limits[0] < self.limits[1] else (high, low)

    def scale(self, name: str) -> None:
        need(name in ("linear", "log"), f"the scale {name}")
        self.log, self.ticks, self.names = name == "log", None, None

    def described(self) -> dict[str, Any]:
        limits, ticks, names = self.view(), self.ticks, self.names
        need(min(limits) > 0 or not self.log, "a log axis that reaches 0")
        if self.categories and names is None:
            named: dict[float, str] = {place: name for name, place in self.categories.items()}
            ticks = list(named) if ticks is None else ticks
            names = [named.get(tick, "") for tick in ticks]
        return {"limits": limits, "log": self.log, "ticks": ticks, "names": names}


class RecordingAxes(Artist):
    """Takes the place of Matplotlib's `Axes`."""

    def __init__(
        self, shared_x: "RecordingAxes | None" = None, colours: Sequence[str] = style.CYCLE
    ) -> None:
        super().__init__("axes", [])
        self._x: _Axis = shared_x._x if shared_x else _Axis()
        self._y = _Axis()
        self._marks: list[Mark] = []
        self._panel: dict[str, Any] = {}
        self._colours = colours
        self._line_colours, self._area_colours = itertools.cycle(colours), itertools.cycle(colours)

    def plot(self, *data: Any, **options: Any) -> list[Artist]:
        lines = []
        while data:
            count = 1 if len(data) == 1 or isinstance(data[1], str) else 2
            (*x, y), data = data[:count], data[count:]
            look = looks.look(options, looks.LINE)
            if data and isinstance(data[0], str):
                look, data = looks.look(looks.from_format(data[0]), looks.LINE) | look, data[1:]
            need(x or not hasattr(y, "iloc"), "a column against its index")
            for curve in np.asanyarray(y).T if np.ndim(y) == 2 else [y]:
                colour = {} if "color" in look else {"color": next(self._line_colours)}
                lines.append(self._line(x[0] if x else range(np.size(curve)), curve, look | colour))
        return lines

    def scatter(self, x: Any, y: Any, s: float = 81, c: Any = None, **options: Any) -> Artist:
        need(np.ndim(s) == 0, "a size for each point")
        dots = {"marker": "o", "markersize": s**0.5, "color": c, "zorder": 1}
        options["markeredgecolor"] = options.pop("edgecolors", options.pop("edgecolor", None))
        look = looks.look(dots | options, looks.LINE) | {"linestyle": ""}
        return self._line(x, y, look | {"color": look.get("color") or next(self._area_colours)})

    def semilogx(self, *data: Any, **options: Any) -> list[Artist]:
        self.set_xscale("log")
        return self.plot(*data, **options)

    def semilogy(self, *data: Any, **options: Any) -> list[Artist]:
        self.set_yscale("log")
        return self.plot(*data, **options)

    def loglog(self, *data: Any, **options: Any) -> list[Artist]:
        self.set_xscale("log")
        return self.semilogy(*data, **options)

    def axhline(self, y: float = 0, **options: Any) -> Artist:
        look = {"color": "C0"} | looks.look(options, looks.LINE)
        return self._add("line", None, self._y.numbers([y, y]), look)

    def axvline(self, x: float = 0, **options: Any) -> Artist:
        look = {"color": "C0"} | looks.look(options, looks.LINE)
        return self._add("line", self._x.numbers([x, x]), None, look)

    def axhspan(self, ymin: float, ymax: float, **options: Any) -> Artist:
        return self._add("box", None, self._y.numbers([ymin, ymax]), _area(options))

    def axvspan(self, xmin: float, xmax: float, **options: Any) -> Artist:
        return self._add("box", self._x.numbers([xmin, xmax]), None, _area(options))

    def fill(self, x: Any, y: Any, **options: Any) -> list[Artist]:
        look = _area(options, self._area_colours)
        return [self._add("area", self._x.numbers(x), self._y.numbers(y), look)]

    def fill_between(
        self, x: Any, y1: Any, y2: Any = 0, where: Any = True, **options: Any
    ) -> Artist:
        edges = (self._y.numbers(y, counts=False) for y in (y1, y2))
        x, y1, y2 = _alike(self._x.numbers(x, counts=False), *edges)
        is_known = np.isfinite(x + y1 + y2) & where
        self._x.data.append(x[is_known])
        self._y.data += [y1[is_known], y2[is_known]]
        look = _area(options, self._area_colours)
        return self._add("area", x, np.where(is_known, y1, np.nan), look | {"floor": y2})

    def stackplot(
        self, x: Any, *layers: Any, labels: Any = (), colors: Any = None, **options: Any
    ) -> list[Artist]:
        edges = [0, *np.cumsum(np.vstack(layers), axis=0)]
        names = iter(labels)
        colours = self._line_colours if colors is None else itertools.cycle(colors)
        self._y.bases.add(0)
        return [
            self.fill_between(x, *ends, facecolor=next(colours), label=next(names, None), **options)
            for ends in zip(edges[1:], edges, strict=False)
        ]

    def bar(self, x: Any, height: Any, width: Any = 0.8, bottom: Any = 0, **options: Any) -> Artist:
        return self._bars("y", x, height, width, bottom, options)

    def barh(self, y: Any, width: Any, height: Any = 0.8, left: Any = 0, **options: Any) -> Artist:
        return self._bars("x", y, width, height, left, options)

    def text(self, x: Any, y: Any, s: Any, **options: Any) -> Artist:
        return self.annotate(s, (x, y), **options)

    def annotate(
        self, text: Any, xy: Any, xytext: Any = None, textcoords: Any = None, **options: Any
    ) -> Artist:
        need(textcoords == (None if xytext is None else "offset points"), "this annotation")
        look = looks.look(options, looks.TEXT) | {"text": words(text)}
        if xytext is not None:
            look["offset"] = [float(points) for points in xytext]
        x, y = self._x.numbers(xy[0], counts=False), self._y.numbers(xy[1], counts=False)
        return self._add("text", x, y, look)

    def set(self, **settings: Any) -> None:
        for name, value in settings.items():
            getattr(self, f"set_{name}")(value)

    def set_title(self, label: str) -> None:
        self._panel["title"] = words(label)

    def set_xlabel(self, xlabel: str) -> None:
        self._panel["xlabel"] = words(xlabel)

    def set_ylabel(self, ylabel: str) -> None:
        self._panel["ylabel"] = words(ylabel)

    def set_xlim(self, left: Any = None, right: Any = None) -> None:
        self._x.limit(left, right)

    def set_ylim(self, bottom: Any = None, top: Any = None) -> None:
        self._y.limit(bottom, top)

    def set_xscale(self, value: str) -> None:
        self._x.scale(value)

    def set_yscale(self, value: str) -> None:
        self._y.scale(value)

    def set_xticks(self, ticks: Any, labels: Any = None) -> None:
        self._x.tick(ticks, labels)

    def set_yticks(self, ticks: Any, labels: Any = None) -> None:
        self._y.tick(ticks, labels)

    def invert_yaxis(self) -> None:
        self._y.inverted = not self._y.inverted
        if self._y.limits:
            self._y.limits = self._y.limits[::-1]

    def grid(
        self, visible: bool = True, which: str = "major", axis: str = "both", **look: Any
    ) -> None:
        """The view has its own look for the grid."""
        looks.look(look, looks.LINE)
        for name in {"x": "x", "y": "y", "both": "xy"}[axis]:
            for kind in {"major": ["grid"], "minor": ["minor"], "both": ["grid", "minor"]}[which]:
                self._panel[name + kind] = bool(visible)

    def set_aspect(self, aspect: str | float) -> None:
        self._panel["aspect"] = float({"equal": 1, "auto": 0}.get(str(aspect), aspect))

    def set_axis_off(self) -> None:
        self._panel["bare"] = True

    def legend(self, *, title: str = "", **placing: Any) -> Artist:
        """The view always has a legend, under the panels."""
        for name in placing:
            need(name in _PLACING, f"{name}=")
        self._panel["legend"] = words(title)
        return Artist("legend", self._refusals)

    def _add(self, kind: str, x: Array | None, y: Array | None, look: Mark) -> Artist:
        if x is not None and y is not None and x.size != y.size:
            raise InputError(f"x and y must be as long as each other, not {x.size} and {y.size}.")
        need(len(self._marks) < _MOST_MARKS, f"over {_MOST_MARKS:,} marks")
        for key in looks.COLOURS.intersection(look):
            if look[key][0] == "C":
                look[key] = self._colours[int(look[key][1]) % len(self._colours)]
        self._marks.append({"kind": kind, "x": x, "y": y, **look})
        return Artist(kind, self._refusals)

    def _line(self, x: Any, y: Any, look: Mark) -> Artist:
        x, y = self._x.numbers(x, counts=False), self._y.numbers(y, counts=False)
        line = self._add("line", x, y, look)
        is_known = np.isfinite(x + y)
        self._x.data.append(x[is_known])
        self._y.data.append(y[is_known])
        return line

    def _bars(
        self, along: str, place: Any, length: Any, thickness: Any, base: Any, options: Mark
    ) -> Artist:
        tall, wide = (self._y, self._x) if along == "y" else (self._x, self._y)
        bars = _alike(
            wide.numbers(place), *(tall.numbers(x, counts=False) for x in (length, thickness, base))
        )
        colours = options.pop("color", None)
        if colours is None:
            colours = options.get("facecolor") or next(self._area_colours)
        colours = itertools.cycle([colours] if isinstance(colours, str) else colours)
        for number, (middle, size, across, start) in enumerate(zip(*bars, strict=True)):
            sides = wide.numbers([middle - across / 2, middle + across / 2])
            ends = tall.numbers([start, start + size])
            tall.bases.add(float(start))
            look = _area({"facecolor": next(colours)} | options)
            look |= {"along": along, "keyed": number == 0}  # the legend shows one bar for them all
            x, y = (sides, ends) if along == "y" else (ends, sides)
            self._add("box", x, y, look)
        return Artist("bars", self._refusals)


def described(axes: RecordingAxes) -> dict[str, Any]:
    """One panel, ready for JSON."""
    if axes._refusals:
        raise axes._refusals[0]
    x_axis, y_axis, marks = axes._x.described(), axes._y.described(), []
    for mark in axes._marks:
        x, y = mark["x"], mark["y"]
        if "floor" in mark:
            x, y = thinning.outline(x, y, mark["floor"], x_axis)
        elif mark.get("marker"):
            need(x is None or x.size < 4 * thinning.MOST_POINTS, "so many markers on one line")
        elif mark["kind"] == "line" and x is not None and y is not None:
            kept = thinning.worth_drawing(x, y, x_axis)
            x, y = x[kept], y[kept]
        look = {key: value for key, value in mark.items() if key != "floor"}
        digits = 12 if "along" in mark else 5  # a short bar may stand on a tall one
        marks.append(look | {"x": _rounded(x, x_axis, digits), "y": _rounded(y, y_axis, digits)})
    return axes._panel | {"x": x_axis, "y": y_axis, "marks": marks}


def ghosts(axes: RecordingAxes) -> list[Mark]:
    return [mark for mark in axes._marks if mark.get("gid")]


def _alike(*arrays: Array) -> Sequence[Array]:
    """All at one length, with single numbers repeated."""
    if len(sizes := {array.size for array in arrays} - {1}) > 1:
        raise InputError(f"These lists must be as long as each other, not {sorted(sizes)}.")
    return np.broadcast_arrays(*arrays)


def _area(options: Mark, cycle: Iterator[str] | None = None) -> Mark:
    look = looks.look(options, looks.AREA)
    if colour := look.pop("color", None):
        need("facecolor" not in look and "edgecolor" not in look, "two colours for one thing")
        look |= {"facecolor": colour, "edgecolor": colour}
    if "facecolor" not in look:
        look["facecolor"] = next(cycle) if cycle else "C0"
    return look


def _rounded(values: Array | None, axis: dict[str, Any], digits: int) -> list[float | None] | None:
    """More figures are kept where the axis is zoomed in, and every whole one. A gap is None."""
    if values is None:
        return None
    low, high = sorted(axis["limits"])
    digits += max(0, int(math.log10(max(high, -low) / (high - low))))
    if values.size > 20 and (sizes := np.abs(values) + (values == 0)).max() < 1e15:
        places = np.maximum(digits - 1 - np.floor(np.log10(sizes)), 0)
        if places.max() < 22:  # this way is quicker, where the powers of ten are exact
            scale = 10**places
            return (np.rint(values * scale) / scale).tolist()
    whole = 10.0**digits
    return [
        float(f"{x:.{digits}g}")
        if -whole < x < whole
        else round(x, 0)
        if math.isfinite(x)
        else None
        for x in values.tolist()
    ]
