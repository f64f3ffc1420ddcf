"""One figure in use: values in; marks, readout and note out. Jupyter and the web site share it."""

import base64
import json
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pipelesson import _course, unit_systems
from pipelesson.explore.controls import Choice, Control, Slider, tidy
from pipelesson.explore.drawing import Drawing
from pipelesson.explore.figure import Figure
from pipelesson.inputs import InputError, require

_SYSTEMS = {"SI": unit_systems.SI, "US": unit_systems.US}


class Session(Drawing):
    """`values` are as the controls show them. `notice` tells of something in the last request.

    `remark` says where the figure cannot follow the inputs given to `start_at`.
    """

    VIEW: tuple[str, ...] = tuple(
        f"pipelesson/explore/{name}"
        for name in ("dom.js", "plot.js", "picture.js", "controls.js", "view.js", "view.css")
    )

    def __init__(self, figure: Figure) -> None:
        super().__init__(figure)
        self.has_unit_switch = figure.has_unit_switch
        is_us = self.has_unit_switch and unit_systems.chosen() is unit_systems.US
        self._example, self._given, self.remark = figure, dict[str, Any](), ""
        self._use_system("US" if is_us else "SI")
        self.values = self._starts()
        self.notice = ""
        self.draw(self._keywords)

    def set(self, values: Mapping[str, Any]) -> None:
        """Move controls to numbers or typed text. A number past a slider's end stops there."""
        self.values, self.notice = self._moved(self.values, values)
        self._changed()

    def preset(self, name: str | None = None) -> None:
        """Go to a preset, or with no name to the start."""
        self.values, self.notice = self._moved(self._starts(), self.presets()[name] if name else {})
        self._changed()

    def start_at(self, inputs: Mapping[str, Any]) -> None:
        """Make a student's own inputs, in SI, the start. The ghost stays the worked example."""
        own = _course.load(".own_inputs")
        controls, self._given, remark = own.fitted(self._example, inputs, self.system)
        self.figure = replace(self._example, controls=controls)
        self.controls = self._controls(self.system)
        self.preset()
        self.remark = f"{remark} {own.off_the_edge(self.panels, self.readout.note)}".strip()

    def switch_units(self, system: str) -> None:
        require(self.has_unit_switch and system in _SYSTEMS, "The units are SI or US.")
        before = self.controls
        self._use_system(system)
        self.values = _converted(self.values, before, self.controls)
        self._changed()

    def presets(self) -> dict[str, dict[str, Any]]:
        """Each preset's values, as the controls now show them."""
        return {
            name: _converted(values, self.figure.controls, self.controls)
            for name, values in self.figure.presets.items()
        }

    def arguments(self) -> dict[str, Any]:
        """The controls' values as the figure takes them."""
        return self._in_si(self.values)

    def description(self) -> dict[str, Any]:
        """What the view needs once."""
        figure, systems = self.figure, _SYSTEMS if self.has_unit_switch else ["SI"]
        return {
            **{key: getattr(figure, key) for key in ("name", "title", "alt", "height", "stacked")},
            "ratios": list(figure.ratios),
            "sharesX": figure.shares_x,
            "presets": [[name, dict(values)] for name, values in figure.presets.items()],
            "remark": self.remark,
            "own": self._is_own,
            "controls": {
                system: {name: each._described() for name, each in self._controls(system).items()}
                for system in systems
            },
        }

    def frame(self, **extra: Any) -> str:
        """What the view needs after each change, as JSON."""
        frame: dict[str, Any] = {
            "system": self.system,
            "values": self.values,
            "panels": self.panels,
            "png": None if self.panels is not None else base64.b64encode(self.png()).decode(),
            "numbers": list(self.readout.numbers.items()),
            "note": self.readout.note,
            "error": self.error,
            "notice": self.notice,
        }
        return json.dumps(frame | extra, separators=(",", ":"), ensure_ascii=False)

    def answer(self, request: Mapping[str, Any]) -> str:
        """Carry out one of the view's requests, and give the next frame."""
        extra, self.notice = {"id": request.get("id")}, ""
        try:
            extra |= self._do(str(request.get("do")), request.get("with"))
        except InputError as error:
            self.notice, extra["refused"] = str(error), True
        return self.frame(**extra)

    def _do(self, action: str, given: Any) -> dict[str, Any]:
        """Gives anything that the frame should carry besides."""
        match action:
            case "set":
                self.set(dict(given or {}))
            case "preset":
                self.preset(given if given in self.figure.presets else None)
            case "units":
                self.switch_units(str(given))
        return {}

    def _controls(self, system: str) -> dict[str, Control]:
        return {
            name: each._in_us_units() if system == "US" and isinstance(each, Slider) else each
            for name, each in self.figure.controls.items()
        }

    def _in_si(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self.controls[name]._argument(value) for name, value in values.items()}

    def _starts(self) -> dict[str, Any]:
        return {name: control._first for name, control in self.controls.items()}

    def _moved(
        self, before: Mapping[str, Any], changes: Mapping[str, Any]
    ) -> tuple[dict[str, Any], str]:
        """The values after some changes, and remarks on them."""
        values: dict[str, Any] = {}
        filled: dict[str, Any] = {}
        remarks = []
        for name, given in changes.items():
            if name not in self.controls:
                known = ", ".join(self.controls)
                raise InputError(f"No control is called {name:.40}: try {known}.")
            control = self.controls[name]
            value, remark = control._read(given)
            if isinstance(control, Choice):
                filled |= self._fills(control, str(value))
            elif isinstance(control, Slider) and not control.box:
                number = float(value)
                if fault := control._fault(number):
                    require(not isinstance(given, str) and not math.isnan(number), fault)
                    number = round(number, 0) if control.whole else number
                    value, remark = float(min(max(number, control.low), control.high)), fault
            values[name] = value
            remarks.append(remark)
        return {**before, **filled, **values}, " ".join(filter(None, remarks))

    def _fills(self, menu: Choice, option: str) -> dict[str, Any]:
        return _converted(menu.fills.get(option, {}), self.figure.controls, self.controls)

    def _use_system(self, system: str) -> None:
        self.system, self.controls = system, self._controls(system)
        controls: Mapping[str, Any] = self._example.controls
        example = {name: each._argument(each._first) for name, each in controls.items()}
        self.leave_ghosts(lambda: example | self._units())

    def _units(self) -> dict[str, Any]:
        return {"shown": _SYSTEMS[self.system]} if self.has_unit_switch else {}

    def _keywords(self) -> dict[str, Any]:
        return self._in_si(self.values) | self._given | self._units()

    def _changed(self) -> None:
        self.draw(self._keywords)


def start(figure: Figure) -> Session:
    """A session of the kind that the figure asks for."""
    return (figure.session or Session)(figure)


def _converted(
    values: Mapping[str, Any], before: Mapping[str, Control], after: Mapping[str, Control]
) -> dict[str, Any]:
    """Values shown by one set of controls, as the other shows them."""
    found = dict(values)
    for name, value in values.items():
        old, new = before[name], after[name]
        if isinstance(old, Slider) and isinstance(new, Slider) and old.unit != new.unit:
            found[name] = tidy(new._unit.of(value * old._unit.size + old._unit.zero))
            if abs(found[name] - round(found[name], 6)) < 1e-9:
                found[name] = round(found[name], 6) + 0.0
    return found
