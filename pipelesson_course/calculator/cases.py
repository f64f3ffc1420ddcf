"""A calculator's cases: kept side by side, saved as CSV, and stored in the reader's browser."""

import base64
import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from pipelesson.explore.controls import Choice
from pipelesson.explore.figure import Figure
from pipelesson.explore.session import Session
from pipelesson.inputs import InputError, collected_warnings, require
from pipelesson.tables import number_text

if TYPE_CHECKING:
    from pipelesson.files import Source

VERSION = 1  # of the stored form
MOST = 50
OWN = "Your own"  # a menu moves to this option when a box that it fills is typed over
_LONGEST_NAME = 60

Values = dict[str, Any]


class Form(NamedTuple):
    """What one calculator knows of its own boxes."""

    gather: Callable[[Values], Values]  # the controls' values in SI → a case
    clashes: Callable[[Values], dict[str, str]]  # values as shown → box → why it does not fit
    row: Callable[..., Values]  # a case → heading → number, for the table
    read: Callable[["Source"], list[tuple[str, Values]]]  # a file → each case's name and values


class Case(NamedTuple):
    name: str
    values: Values  # each control's, as shown
    row: Values


class Calculator(Session):
    """A session that keeps the user's values, and holds several cases."""

    VIEW = (
        *Session.VIEW,
        "pipelesson_course/calculator/cases.js",
        "pipelesson_course/calculator/cases.css",
    )

    def __init__(self, figure: Figure, form: Form) -> None:
        super().__init__(figure)
        self._form, self._is_touched = form, False
        self.cases: list[Case] = []

    def preset(self, name: str | None = None) -> None:
        """A preset changes only its own boxes."""
        if name:
            self.set(self.presets()[name])
        else:
            super().preset()

    def arguments(self) -> Values:
        return self._form.gather(super().arguments())

    def description(self) -> dict[str, Any]:
        return super().description() | {"form": True}

    def frame(self, **extra: Any) -> str:
        boxes = ((name, x) for name, x in self.controls.items() if hasattr(x, "_fault"))
        faults = {name: fault for name, box in boxes if (fault := box._fault(self.values[name]))}
        headings = self.cases[0].row if self.cases else ()
        values = {  # as JSON can hold them
            name: None if isinstance(value, float) and not math.isfinite(value) else value
            for name, value in self.values.items()
        }
        return super().frame(
            values=values,
            faults=faults or self._form.clashes(self.values),
            stored={"version": VERSION, "values": values, "cases": [x[:2] for x in self.cases]},
            table=[[x, *(number_text(case.row[x]) for case in self.cases)] for x in headings],
            **extra,
        )

    def _do(self, action: str, given: Any) -> dict[str, Any]:
        match action:
            case "keep":
                self.cases = self._with_cases(self.cases, [(given, self.values)])
            case "open" if given in range(len(self.cases)):
                self.values = dict(self.cases[given].values)
            case "remove" if given in range(len(self.cases)):
                del self.cases[given]
            case "download" if self.cases:
                return {"csv": self._csv()}
            case "upload":
                return uploaded(given, self._add_lines)
            case "restore":
                self._restore(given)
            case _:
                return super()._do(action, given)
        self._changed()
        return {}

    def _moved(self, before: Mapping[str, Any], changes: Mapping[str, Any]) -> tuple[Values, str]:
        values, remarks = super()._moved(before, changes)
        for name, menu in self.controls.items():
            if isinstance(menu, Choice) and OWN in menu.options:
                fills = self._fills(menu, values[name])
                if any(values[box] != value for box, value in fills.items()):
                    values[name] = OWN
        return values, remarks

    def _changed(self) -> None:
        self._is_touched = True
        super()._changed()

    def _csv(self) -> str:
        from pipelesson.files import to_csv

        columns = {x: [case.row[x] for case in self.cases] for x in self.cases[0].row}
        return to_csv({"Name": [case.name for case in self.cases], **columns})

    def _add_lines(self, file: "Source") -> str:
        found, room = self._form.read(file), MOST - len(self.cases)
        self.cases = self._with_cases(self.cases, found[: room or 1])
        is_cut = len(found) > room
        return f"Only the first {room} of its {len(found):,} lines fit the table." if is_cut else ""

    def _restore(self, kept: Any) -> None:
        try:
            require(kept["version"] == VERSION, "It comes from a newer version of the course.")
            typed = {name: x for name, x in dict(kept["values"]).items() if x is not None}
            values, _ = self._moved(self._starts(), typed)
            self.cases = self._with_cases([], [(name, dict(x)) for name, x in kept["cases"]])
        except (TypeError, KeyError, ValueError) as error:
            reason = error if isinstance(error, InputError) else "It is damaged."
            raise InputError(f"The line kept in this browser cannot be read. {reason}") from None
        if not self._is_touched and values != self.values:
            self.values = values
            self.notice = "This is the line that you last typed. Reset shows the example."

    def _with_cases(
        self, before: list[Case], more: Sequence[tuple[Any, Mapping[str, Any]]]
    ) -> list[Case]:
        found = list(before)
        for wanted, given in more:
            name = _new_name(wanted or "", found)
            try:
                values, _ = self._moved(self._starts(), given)
                with collected_warnings():
                    row = self._form.row(**self._form.gather(self._in_si(values)))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            found.append(Case(name, values, row))
        return found


def uploaded(given: Mapping[str, Any], use: Callable[["Source"], str]) -> dict[str, Any]:
    """Hand `use` the file that `uploadButtons` in cases.js sent. Gives the news for the frame.

    `use` may return a remark. If the file's numbers could be read two ways, the view is to ask.
    """
    from pipelesson.files._cells import AmbiguousNumberError
    from pipelesson.files._source import File

    try:
        with collected_warnings() as remarks:
            last = use(File(base64.b64decode(given["content"]), given.get("decimal")))
    except AmbiguousNumberError as error:
        question = str(error).removesuffix(error.advice) + "Which does the file use?"
        return {"notice": question, "refused": True, "asksDecimal": True}
    return {"notice": " ".join([*remarks, last]).strip()}


def _new_name(wanted: Any, cases: list[Case]) -> str:
    """`wanted`, or else a name that no case has."""
    require(len(cases) < MOST, f"The table holds {MOST} cases at most. Remove some first.")
    numbered = (f"Case {number}" for number in range(len(cases) + 1, 2 * MOST + 2))
    taken = {case.name for case in cases}
    return str(wanted).strip()[:_LONGEST_NAME] or next(x for x in numbered if x not in taken)
