"""The lessons' questions that ask for code, and the judging of what it returns or draws."""

import ast
import builtins
import dis
import inspect
import re
import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from io import StringIO
from itertools import islice
from numbers import Real
from types import FunctionType
from typing import Any, ClassVar, NamedTuple, NoReturn

import numpy as np

from pipelesson.exercises._feedback import Feedback, wrong
from pipelesson.exercises._marking import NOISE, Worked, plain_number, work_out
from pipelesson.exercises._own import as_it_stands
from pipelesson.exercises.kinds import Program, Work
from pipelesson.explore import recording
from pipelesson.explore.looks import Unsupported
from pipelesson.inputs import InputError, collected_warnings
from pipelesson.tables import number_text

_MOST_LINES = 1_000_000
_ROUNDED = ": is π or another constant rounded"
_BLANK = "Your function still has a blank. Put your code in place of the dots, and run the cell."
_ADVICE = {  # a piece of Python's message, and what it usually means here
    "for ^": "In Python a power is **, and not ^.",
    "xor": "In Python a power is **, and not ^.",
    "is not defined": "Check that name's spelling, and that the cell which sets it has been run.",
    "object is not callable": "To multiply by a bracket, write the *: 2 * (a + b).",
}


@dataclass(frozen=True, kw_only=True)
class Function(Program):
    """The student's function `name` must agree with `solve(work, **case)` on every case.

    A result is a number, True or False, or a flat list of numbers. `assumes` has the lesson's
    variables that the question fixes, such as its gas, which a student may have changed since.
    """

    cases: Sequence[Mapping[str, Any]]
    solve: Callable[..., Any]
    tolerance: float = 0.005  # room for 3.14, 9.8 and 0.159
    assumes: Mapping[str, float] = field(default_factory=dict)
    first_arguments: ClassVar[tuple[str, ...]] = ()

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join([*self.first_arguments, *self.cases[0]])})"

    def mark(self, function: Any) -> Feedback:
        return _mark(function, self)


@dataclass(frozen=True, kw_only=True)
class Graph(Function):
    """The student's `name(axes, **case)` must plot y = `solve(work, x, **case)`, and label it.

    The student chooses the points. `solve` gets one x, and returns a y, or a y for each curve.
    """

    span: tuple[float, float] | Callable[..., tuple[float, float]]  # of x; or `span(**case)`
    first_arguments: ClassVar[tuple[str, ...]] = ("axes",)


class Trial(NamedTuple):
    """One case: the call as a student would type it, what that gave, and what it should give."""

    call: str
    result: Any
    worked: Worked


def _mark(function: Any, question: Function) -> Feedback:
    """Judge the function, unless there is none yet. A fault beside a blank is just the blank."""
    if not callable(function):
        return Feedback(
            "blank" if function is None or function is Ellipsis else "unreadable",
            f"Write “def {question.signature}:” in a cell, and run that cell. I check the function "
            "itself, with no quotes or brackets.",
        )
    feedback = _judge(function, question)
    if feedback:
        return feedback
    if _has_blank(function):
        return Feedback("blank", _BLANK)
    helpers, numbers = _reach(function)
    defaults = {name: x for each in helpers.values() for name, x in _defaults(each).items()}
    changed = {
        name: value
        for name, value in question.assumes.items()
        if any(found.get(name, value) != value for found in (numbers, defaults))
    }
    if changed:
        feedback = _judge(as_it_stands(function, **changed), question)
        feedback = _adding(
            feedback,
            f"Your notebook's values differ from the question's, so I used {_listed(changed)}.",
        )
    others = {name: x for name, x in (defaults | numbers).items() if name not in question.assumes}
    if others and not (feedback or feedback.slips):
        return _adding(
            replace(feedback, message=feedback.message.replace(_ROUNDED, "")),
            f"It takes {_listed(others)} from other cells: check that this suits the question.",
        )
    return feedback


@np.errstate(all="ignore")
def _judge(function: Any, question: Function) -> Feedback:
    try:
        if isinstance(question, Graph):
            return _judge_drawing(function, question)
        return _judge_results(function, question)
    except InputError as error:
        return Feedback("wrong", str(error))


def _adding(feedback: Feedback, sentence: str) -> Feedback:
    return replace(feedback, message=f"{feedback.message} {sentence}")


def _listed(values: Mapping[str, float]) -> str:
    return ", ".join(f"{name} = {number_text(value)}" for name, value in values.items())


def _reach(function: Any) -> tuple[dict[str, FunctionType], dict[str, float]]:
    """The notebook's functions and numbers that a function uses, itself or through another."""
    if not isinstance(function, FunctionType):
        return {}, {}
    names, helpers, numbers, codes = function.__globals__, {}, {}, [function.__code__]
    for code in codes:  # which grows
        codes += filter(inspect.iscode, code.co_consts)
        for name in (x.argval for x in dis.get_instructions(code) if x.opname == "LOAD_GLOBAL"):
            value = names.get(name)
            if isinstance(value, Real):
                numbers[name] = float(value)
            elif isinstance(value, dict):
                items = ((f"{name}[{key!r}]", x) for key, x in islice(value.items(), 12))
                numbers |= {entry: float(x) for entry, x in items if isinstance(x, Real)}
            elif isinstance(value, FunctionType) and value.__globals__ is names:
                codes += [] if name in helpers else [value.__code__]
                helpers[name] = value
    return helpers, numbers


def _defaults(function: FunctionType) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters.values()
    return {each.name: each.default for each in parameters if isinstance(each.default, Real)}


def _judge_results(function: Callable[..., Any], question: Function) -> Feedback:
    trials = []
    for case in question.cases:
        worked, typed = work_out(question.solve, case, question.section), _as_typed(question, case)
        result = _call(function, question, case)
        if result is None or result is Ellipsis:
            raise InputError("Your function gives nothing back yet. Put a result after “return”.")
        try:
            trials.append(Trial(typed, _numbers(result, np.shape(worked.answer)), worked))
        except InputError as error:
            raise InputError(f"I tried {typed}. {error}") from None

    def agree(result: Any, target: Any) -> bool:
        return np.shape(result) == np.shape(target) and bool(_close(result, target, question).all())

    def fault(trial: Trial) -> str:
        result, answer = np.ravel(trial.result), np.ravel(trial.worked.answer)
        if result.size != answer.size:
            return f"gives {result.size} values, where {answer.size} are wanted."
        at = int(np.argmin(_close(result, answer, question)))
        place = f" as value {at + 1} of {result.size}" if np.ndim(trial.result) else ""
        return f"gives {number_text(result[at])}{place}, {_how_far(result[at], answer[at])}."

    return _verdict(trials, question, agree, fault)


def _verdict(
    trials: Sequence[Trial],
    question: Function,
    agree: Callable[[Any, Any], bool],
    fault: Callable[[Trial], str],
) -> Feedback:
    """Name the first case that fails, and the slip that would explain every case."""
    failed = [trial for trial in trials if not agree(trial.result, trial.worked.answer)]
    if not failed:
        return Feedback("correct", f"Correct: your function passes all {len(trials)} cases.")

    def explains(did: str, trial: Trial) -> bool:
        """A case whose solution never meets a mistake gives the right answer in spite of it."""
        values = (slip.value for slip in trial.worked.slips if slip.did == did)
        return agree(trial.result, next(values, trial.worked.answer))

    known = {slip.did: slip for trial in trials for slip in trial.worked.slips}
    return wrong(
        f"{len(trials) - len(failed)} of {len(trials)} cases pass:",
        f"{failed[0].call} {fault(failed[0])}",
        slips=[slip for did, slip in known.items() if all(explains(did, each) for each in trials)],
        section=question.section,
    )


def _close(result: Any, target: Any, question: Function) -> Any:
    noise = np.where(np.asarray(target) == 0, NOISE, 1e-12)
    return np.isclose(result, target, rtol=question.tolerance, atol=noise)


def _how_far(result: float, target: float) -> str:
    """Which way a result is out, and by how much if that hints at the cause."""
    side, ratio = "high" if result > target else "low", result / target if target else 0.0
    if abs(ratio - 1) < 0.02:
        return f"which is only {abs(ratio - 1):.2%} too {side}{_ROUNDED}"
    power = np.log10(ratio) if 1e-20 < ratio < 1e20 else 0
    if abs(power) > 0.5 and abs(power - round(power)) < 0.002:
        return f"which is {10 ** abs(round(power)):,} times too {side}: check the units"
    return f"which is too {side}"


def _call(
    function: Callable[..., Any], question: Function, case: Mapping[str, Any], *first: Any
) -> Any:
    """Call by name if the student used our names, and otherwise by position."""
    own = deepcopy(dict(case))  # a function may change a list that it is given
    by_name = _accepts(function, *first, **own)
    if not (by_name or _accepts(function, *first, *own.values())):
        raise InputError(f"The function must take these arguments: {question.signature}.")
    try:
        with collected_warnings(), _watched(function):
            return function(*first, **own) if by_name else function(*first, *own.values())
    except _Stopped as stop:
        problem = str(stop)
    except (Exception, SystemExit, Unsupported) as error:  # a student's code may raise anything
        advice = next((text for sign, text in _ADVICE.items() if sign in str(error)), "")
        problem = f"stopped with {type(error).__name__}: {str(error)[:200].rstrip('.')}. {advice}"
    raise InputError(f"{_as_typed(question, case)} {problem}".strip())


def _as_typed(question: Function, case: Mapping[str, Any]) -> str:
    def shown(value: Any) -> str:
        return repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)

    named = (f"{name}={shown(value)}" for name, value in case.items())
    return f"{question.name}({', '.join([*question.first_arguments, *named])})"


class _Stopped(BaseException):
    """No `except Exception` in the student's loop can catch this."""


@contextmanager
def _watched(function: Callable[..., Any]) -> Iterator[None]:
    """Stop an endless loop or a prompt in the notebook's own code, and drop what it prints."""
    names, lines = getattr(function, "__globals__", None), 0

    def trace(frame: Any, _event: str, _argument: Any) -> Any:
        nonlocal lines
        if frame.f_globals is not names:
            return None
        if (lines := lines + 1) > _MOST_LINES:
            raise _Stopped("does not finish. Does each pass of your loop bring it nearer its end?")
        return trace

    def refuse(*_: Any, **__: Any) -> NoReturn:
        raise _Stopped("calls input(), but nobody types during a check. Use its arguments instead.")

    tracer, prompt, builtins.input = sys.gettrace(), builtins.input, refuse
    sys.settrace(trace)
    try:
        with redirect_stdout(StringIO()):
            yield
    finally:
        sys.settrace(tracer)
        builtins.input = prompt


def _accepts(function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> bool:
    try:
        inspect.signature(function).bind(*args, **kwargs)
    except (TypeError, ValueError):
        return False
    return True


def _has_blank(function: Callable[..., Any]) -> bool:
    """The source is asked first, since Python compiles a line of nothing but dots away."""
    try:
        nodes = ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function))))
        constants = [node.value for node in nodes if isinstance(node, ast.Constant)]
    except (OSError, TypeError, SyntaxError):
        constants = getattr(getattr(function, "__code__", None), "co_consts", [])
    return Ellipsis in constants


def _numbers(result: Any, shape: tuple[int, ...]) -> Any:
    """A result as a float, or as an array if `shape` asks for several values."""
    if hasattr(type(result), "to_base_units"):
        result = result.to_base_units().magnitude
    if not shape:
        return bool(result) * 1.0 if isinstance(result, bool | np.bool_) else plain_number(result)
    if isinstance(result, str) or not np.iterable(result):
        raise InputError("I need a list of numbers, but this is a single value.")
    return np.array([_numbers(each, ()) for each in result])


class _Ignored:
    """Takes any use, such as `axes.spines["top"].set_visible(False)`, and does nothing."""

    def __call__(self, *_: Any, **__: Any) -> "_Ignored":
        return self

    __getattr__ = __getitem__ = __call__

    def __iter__(self) -> Iterator["_Ignored"]:
        yield self


class _Sheet:
    """Recording axes that pass over what they cannot draw, so that no decoration costs a mark."""

    def __init__(self) -> None:
        self.recorded, self.skipped = recording.RecordingAxes(), dict[str, None]()

    def __getattr__(self, name: str) -> Any:
        if hasattr(recording.RecordingAxes, name):
            return partial(self._draw, name)
        self.skipped[f"axes.{name}"] = None
        return _Ignored()

    def set(self, **settings: Any) -> None:
        for name, value in settings.items():
            getattr(self, f"set_{name}")(value)

    def _draw(self, name: str, /, *data: Any, **options: Any) -> Any:
        """As it was called; or else without its math and options; or else without its format."""
        data += tuple(options.pop(x) for x in "xy" if name == "scatter" and x in options)
        bare = [re.sub(r"[$\\]", "", each) if isinstance(each, str) else each for each in data]
        points = [each for each in data if not isinstance(each, str)]
        for given, named in [(data, options), (bare, {}), (points or bare, {})]:
            with suppress(Unsupported):
                result = getattr(self.recorded, name)(*given, **named)
                return result if name.startswith("get_") else _Ignored()
        self.skipped[f"axes.{name}"] = None
        return _Ignored()


def _judge_drawing(function: Callable[..., Any], question: Graph) -> Feedback:
    """The reply carries the first case's picture, so that the student sees what was judged."""
    sheets = [_Sheet() for _ in question.cases]
    for sheet, case in zip(sheets, question.cases, strict=True):
        _call(function, question, case, sheet)
    drawn = [sheet.recorded for sheet in sheets]
    try:
        feedback = _judge_curves(drawn, question)
    except InputError as error:
        feedback = wrong(str(error))
    if feedback and not all(axes._panel.get(f"{x}label") for axes in drawn for x in "xy"):
        feedback = wrong(
            "The curve is right. Now say what each axis shows, and its unit: "
            'axes.set(xlabel="...", ylabel="...").'
        )
    if skipped := ", ".join(sheets[0].skipped):
        feedback = _adding(feedback, f"I could not follow {skipped}, and went on without that.")
    drawn[0]._refusals.clear()
    with suppress(Unsupported, ArithmeticError, ValueError):  # such as values near infinity
        feedback = replace(feedback, drawing=recording.described(drawn[0]))
    return replace(feedback, redraw=partial(_call, function, question, question.cases[0]))


def _judge_curves(drawn: list[Any], question: Graph) -> Feedback:
    def agree(curves: Any, target: Any) -> bool:
        return all(_nearest(curves, each, question)[1].all() for each in np.atleast_2d(target))

    def fault(trial: Trial) -> str:
        x, targets = grids[trial.call], np.atleast_2d(trial.worked.answer)
        if len(trial.result) < len(targets):
            return f"draws {len(trial.result)} of the {len(targets)} curves that are wanted."
        target = next(each for each in targets if not agree(trial.result, each))
        y, fits = _nearest(trial.result, target, question)
        at = np.flatnonzero(~fits)[-1]
        point = f"y = {number_text(y[at])} at x = {number_text(x[at])}"
        return f"draws {point}, {_how_far(y[at], target[at])}."

    def along(work: Work, x: Any, **case: Any) -> Any:
        """One x at a time, so that a solution need not be written for arrays."""
        return np.transpose([question.solve(work, float(each), **case) for each in x])

    trials, grids = [], {}
    for axes, case in zip(drawn, question.cases, strict=True):
        typed = _as_typed(question, case)
        span = question.span(**case) if callable(question.span) else question.span
        grids[typed], curves = _curves(axes, span, typed)
        worked = work_out(along, {"x": grids[typed], **case}, question.section)
        trials.append(Trial(typed, curves, worked))
    return _verdict(trials, question, agree, fault)


def _curves(axes: Any, span: tuple[float, float], typed: str) -> tuple[Any, list[Any]]:
    """Some of the student's own x values across `span`, and the y values of each curve on them."""
    marks = (mark for mark in axes._marks if mark["kind"] == "line")
    pairs = ((mark["x"], mark["y"]) for mark in marks)
    lines = [np.column_stack(xy) for xy in pairs if xy[0] is not None and xy[1] is not None]
    low, high = span

    def is_across(line: Any) -> bool:
        return (
            len(line) > 1 and np.abs(np.sort(line[:, 0])[[0, -1]] - span).max() <= (high - low) / 5
        )

    pieces = [line for line in lines if not is_across(line)]
    lines = [*filter(is_across, lines), *_joined(pieces)]
    lines = [line[np.argsort(line[:, 0])] for line in lines if len(line) > 1]
    if not lines:
        raise InputError(f"{typed} draws no curve on its axes. Call axes.plot(x, y), with lists.")
    across = list(filter(is_across, lines))
    if not across:
        start, end = map(number_text, max(lines, key=len)[[0, -1], 0])
        raise InputError(
            f"{typed} draws from x = {start} to {end}, but x should run from {number_text(low)} "
            f"to {number_text(high)}. Check its unit, and that x comes first in axes.plot(x, y)."
        )
    x = max(across, key=len)[:, 0]
    x = x[(x >= low) & (x <= high)] if len(x) > 3 else x
    if len(x) == 2:  # a straight line is right only if its middle is
        x = np.linspace(x[0], x[1], 3)
    if len(x) < 2:
        raise InputError(f"{typed} draws too few points. Try np.linspace({low:g}, {high:g}, 50).")
    x = x[np.unique(np.linspace(0, len(x) - 1, 12).round().astype(int))]
    return x, [np.interp(x, *line.T) for line in across]


def _joined(pieces: list[Any]) -> list[Any]:
    """Curves drawn a point or a piece at a time. A second point at one x is on a second curve."""
    curves, seen = defaultdict(list), Counter[float]()
    for x, y in (point for piece in pieces for point in piece):
        curves[seen[x]].append((x, y))
        seen[x] += 1
    return list(map(np.array, curves.values()))


def _nearest(curves: Any, target: Any, question: Graph) -> tuple[Any, Any]:
    """The curve that is most like `target`, and where it agrees."""
    y = min(curves, key=lambda y: np.nan_to_num(np.abs(y - target), nan=1e100).sum())
    return y, _close(y, target, question) | (np.isnan(y) & np.isnan(target))
