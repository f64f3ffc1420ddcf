"""The box in which a student answers an exercise, and the panel that counts what is solved.

Both are plain Python. answer_box.js shows their `description()`, and sends requests to `answer`.
In Jupyter the answers are kept in a file. A web page keeps them itself, and sends an exercise's
`entry` with each request.
"""

import functools
import json
import sys
from collections import ChainMap
from collections.abc import Callable, Mapping
from typing import Any

from pipelesson.exercises import _record
from pipelesson.exercises._attempt import Attempt
from pipelesson.exercises._exercise import Exercise, FunctionExercise
from pipelesson.exercises._feedback import Feedback
from pipelesson.exercises._seeds import Seed
from pipelesson.exercises.kinds import Question
from pipelesson.inputs import InputError
from pipelesson.widgets import _live
from pipelesson.widgets._answer_file import answer_file

_VIEW = (
    *(f"pipelesson/explore/{name}" for name in ("dom.js", "plot.js", "picture.js", "view.css")),
    *(f"pipelesson/widgets/answer_box.{ending}" for ending in ("js", "css")),
)
_NO_FILE = "Answers are kept only when the notebook runs in JupyterLab."
on_show: Callable[[Question], None] | None = None  # by which homework learns of each question


def exercise(id: str | Question, answer: Any = None, *, seed: Seed = None) -> "AnswerBox":
    """Build the exercise called `id`, or a question of your own. A cell's last line shows it.

    Give `answer` to check a variable or a function at once, and `seed` for other numbers.
    """
    box = AnswerBox(id, seed, ChainMap(sys._getframe(1).f_globals, vars(sys.modules["__main__"])))
    if on_show:
        on_show(box.exercise.question)
    if answer is not None:
        box.check(answer)
    _live.close_on_rerun(box.exercise.id, box.close)
    return box


def progress() -> "ProgressPanel":
    """Show which of this notebook's exercises are solved, with Download, Load and Start afresh."""
    panel = ProgressPanel()
    _live.close_on_rerun("progress", panel.close)
    return panel


class _Panel:
    """What the two share: the file of answers, if there is one, and the way to their view."""

    def __init__(self) -> None:
        self._file = answer_file()

    def description(self) -> dict[str, Any]:
        """All that the view shows, ready for JSON."""
        return {"notice": self._file.problem if self._file else _NO_FILE}

    def answer(self, request: Mapping[str, Any]) -> str:
        """Carry out the view's request, and give the new description as JSON."""
        outcome = self._do(request)
        return json.dumps(self.description() | outcome | {"id": request.get("id")})

    @functools.cached_property
    def widget(self) -> Any:
        view = _live.view_class(*_VIEW)(frame=json.dumps(self.description()).encode())
        _live.on_request(
            view, lambda request: setattr(view, "frame", self.answer(request).encode())
        )
        return view

    def refresh(self) -> None:
        """Bring the view into line, if Jupyter has one."""
        if "widget" in vars(self):
            self.widget.frame = json.dumps(self.description()).encode()

    def close(self) -> None:
        if self._file:
            self._file.watchers.discard(self)
        _live.close(vars(self).get("widget"))

    def _do(self, request: Mapping[str, Any]) -> dict[str, Any]:
        raise NotImplementedError


class AnswerBox(_Panel):
    """An `Attempt` and its view. `names` are the notebook's, among which a program is found."""

    def __init__(self, id: str | Question, seed: Seed, names: Mapping[str, Any]) -> None:
        super().__init__()
        self._attempt, self._names = Attempt(id, seed), names
        self._from_cell: Any = None  # the answer that the cell itself gave
        self._cell_reply = ""  # which a saved notebook may keep
        if self._file:
            self._file.titles[self._attempt.key] = self._attempt.title
            self._file.watch(self)

    @property
    def exercise(self) -> Exercise:
        return self._attempt.exercise

    @property
    def feedback(self) -> Feedback | None:
        return self._attempt.feedback

    def check(self, answer: Any) -> Feedback:
        """Judge a text, a number or a function, and show the reply."""
        feedback, self._from_cell = self._attempt.check(answer), answer
        self._cell_reply = feedback.message if self.exercise is self._attempt.original else ""
        self._keep()
        return feedback

    def description(self) -> dict[str, Any]:
        return super().description() | self._attempt.view()

    def refresh(self) -> None:
        """Catch up with the file, which another tab or the progress panel may have changed."""
        if self._file:
            self._attempt.follow(self._file.record.get(self._attempt.key))
        super().refresh()

    def _do(self, request: Mapping[str, Any]) -> dict[str, Any]:
        attempt, action = self._attempt, request["do"]
        if "entry" in request:
            attempt.follow(request["entry"] if _record.is_entry(request["entry"]) else None)
            if self._from_cell is not None:  # the cell ran before the page's entry was known
                attempt.check(self._from_cell)
        elif self._file and action in ("more", "renumber"):
            self._file.announce()  # but an answer is always to the numbers on this screen
        self._from_cell, self._cell_reply = None, ""
        match action, self.exercise:
            case "type", _:
                attempt.type(request["with"])
            case "check", FunctionExercise(name=name):
                attempt.check(self._names.get(name))
            case "check", _:
                attempt.check(request["with"])
            case "more", _:
                attempt.show_more()
            case "renumber", _:
                attempt.renumber()
        self._keep()
        return {}

    def _keep(self) -> None:
        key, entry = self._attempt.key, self._attempt.entry
        if self._file and entry and entry != self._file.record.get(key):
            self._file.keep({key: entry})
        else:
            self.refresh()

    def _repr_mimebundle_(self, **_options: Any) -> _live.Bundle:
        """What a saved notebook keeps owes nothing to the file of answers."""
        original = self._attempt.original
        still = {
            "text/markdown": original._repr_markdown_(),
            "text/plain": f"Exercise. {original.prompt}\n{self._cell_reply}".removesuffix("\n"),
        }
        marker = {"pipelesson": {"live": True, "exercise": self._attempt.key}}
        return _live.live_bundle(self.widget, still, marker)


class ProgressPanel(_Panel):
    """It lists the exercises whose cells have been run, so it follows a lesson that was cut."""

    def __init__(self) -> None:
        super().__init__()
        if self._file:
            self._file.watch(self)

    def description(self) -> dict[str, Any]:
        titles, record = (self._file.titles, self._file.record) if self._file else ({}, {})
        own = {"kind": "progress", "key": "progress()", "stored": _record.dumps(record)}
        return super().description() | own | {"titles": titles}

    def _do(self, request: Mapping[str, Any]) -> dict[str, Any]:
        if request["do"] == "erase" and self._file and not self._file.forget(self._file.titles):
            return {"notice": f"Nothing was erased. {self._file.problem}"}
        if request["do"] != "load":
            return {}
        try:
            loaded = _record.loads(bytes(request["with"]["bytes"]))
        except InputError as error:
            return {"said": f"Nothing was loaded: {request['with']['name']} {error}"}
        if self._file:
            self._file.keep(loaded)
        said = f"Answers loaded: {len(loaded)}. Of two to one exercise, the later is kept."
        return {"said": said, "loaded": loaded}

    def _repr_mimebundle_(self, **_options: Any) -> _live.Bundle:
        text = "Run this notebook in JupyterLab to see your progress, and to download your answers."
        return _live.live_bundle(self.widget, {"text/markdown": f"*{text}*", "text/plain": text})
