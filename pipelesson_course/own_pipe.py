"""Keep an explorer's buttons true to their words when it opens on a student's own pipe."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pipelesson.explore.controls import tidy
from pipelesson.explore.session import Session


class InProportion(dict[str, float]):
    """A preset such as "Half the flow": it scales a student's start as it does the example's."""


class InStep(dict[str, float]):
    """A preset such as "10 degrees warmer": it adds as much to a student's start."""


class ExampleOnly(dict[str, float]):
    """A preset whose words hold for the worked example alone, so it goes if the start differs."""


class OwnPipe(Session):
    """A session whose "Half the flow" is half of the student's flow."""

    def start_at(self, inputs: Mapping[str, Any]) -> None:
        super().start_at(inputs)
        controls: dict[str, Any] = dict(self.figure.controls)
        ours: dict[str, Any] = {name: x._first for name, x in self._example.controls.items()}
        is_example = all(controls[name]._first == start for name, start in ours.items())
        presets = {}
        for name, moves in self.figure.presets.items():
            if is_example or not isinstance(moves, ExampleOnly):
                presets[name] = dict(moves)
            for key, value in moves.items() if isinstance(moves, InProportion | InStep) else ():
                slider, start = controls[key], controls[key]._first
                is_step = isinstance(moves, InStep)
                moved = value + start - ours[key] if is_step else value * start / ours[key]
                presets[name][key] = moved = tidy(moved, 4)
                ends = {"low": min(slider.low, moved), "high": max(slider.high, moved)}
                controls[key] = replace(slider, **ends)
        self.figure = replace(self.figure, controls=controls, presets=presets)
        self.controls = self._controls(self.system)
