"""An instructor's own question, written in a notebook cell."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from types import FunctionType
from typing import Any, Literal

import numpy as np

from pipelesson._spellings import parse_unit
from pipelesson.exercises._exercise import NumericExercise
from pipelesson.exercises._seeds import given_values
from pipelesson.exercises.kinds import FIELD, Mistake, Numeric, Work
from pipelesson.inputs import InputError


def numeric(
    *,
    id: str,
    prompt: str,
    given: Mapping[str, Any],
    answer: Callable[..., float],
    unit: str = "",
    hints: Sequence[str] = (),
    slips: Mapping[str, Callable[..., float]] | None = None,
    solution: str = "",
    tolerance: float = 0.02,
    safe: Literal["", "above", "below"] = "",
) -> Numeric:
    """A question whose answer is a number. Show it with `exercise(question)`.

    `[[name]]` in a text stands for that value of `given`. `answer` takes those values by name, and
    returns a number in `unit`. Each of `slips` does so wrongly, and its key completes "It looks as
    if you ...". If the answer is a limit, `safe` says on which side of it a design is safe.

    >>> from pipelesson.exercises import Vary, get
    >>> area = numeric(
    ...     id="my.area", prompt="What is the area of a bore of [[bore]] m?", unit="m²",
    ...     given={"bore": Vary(0.6, 0.3, 1.2, 0.1)}, answer=lambda bore: 0.7854 * bore**2,
    ...     slips={"took the bore for the radius": lambda bore: 3.1416 * bore**2},
    ... )
    >>> get(area).check("1.13 m2").message
    'Not yet. It looks as if you took the bore for the radius.'
    """
    answer = as_it_stands(answer)
    mistakes = {
        Mistake(did.rstrip(".")): as_it_stands(formula) for did, formula in (slips or {}).items()
    }

    def solve(work: Work, **values: Any) -> float:
        formula = answer
        for mistake, slipped in mistakes.items():
            formula = work.slip(mistake, formula, slipped)
        return formula(**values)

    question = Numeric(
        id=id,
        prompt=prompt,
        given=given,
        solve=solve,
        unit=unit,
        hints=hints,
        meaning=solution,
        tolerance=tolerance,
        safe=safe,
    )
    _try_out(question, [answer, *mistakes.values()])
    return question


def as_it_stands(function: Any, /, **changes: float) -> Any:
    """A copy that keeps the notebook's present variables, whatever later cells do to them.

    `changes` replace variables, and defaults of the same names, for the copy alone.
    """
    if not isinstance(function, FunctionType):
        return function
    live, kept = function.__globals__, dict(function.__globals__)

    def copy(old: Any) -> Any:
        if not (isinstance(old, FunctionType) and old.__globals__ is live):
            return old.copy() if isinstance(old, dict | list | np.ndarray) else old
        arguments, usual = old.__code__.co_varnames[: old.__code__.co_argcount], old.__defaults__
        defaults = usual and tuple(map(changes.get, arguments[-len(usual) :], usual))
        new = FunctionType(old.__code__, kept, old.__name__, defaults, old.__closure__)
        new.__kwdefaults__ = {k: changes.get(k, v) for k, v in (old.__kwdefaults__ or {}).items()}
        return new

    kept |= {name: copy(value) for name, value in live.items()} | changes
    return copy(function)


def _try_out(question: Numeric, formulas: Sequence[Any]) -> None:
    """Find an author's slip now, and not on some student's sheet."""
    parse_unit(question.unit)
    values = given_values(question, None)
    names = ", ".join(values)
    for name, _ in FIELD.findall(" ".join([question.prompt, *question.hints, question.meaning])):
        if name not in values:
            raise InputError(f"{question.id} shows [[{name}]], but `given` has only: {names}.")
    for formula in formulas:
        try:
            inspect.signature(formula).bind(**values)
        except TypeError:
            raise InputError(
                f"The answer and each slip of {question.id} must be a function of all the given "
                f"values, such as `lambda {names}: ...`."
            ) from None
    for seed in (None, *map(str, range(30))):
        drawn, cause = given_values(question, seed), ""
        try:
            is_finite = math.isfinite(formulas[0](**drawn))
        except (ValueError, TypeError, ArithmeticError) as error:
            is_finite, cause = False, f" ({error})"
        if not is_finite:
            raise InputError(f"{question.id} has no finite answer for {drawn}{cause}.")
    try:
        NumericExercise(question, None)
    except (ValueError, TypeError) as error:
        raise InputError(
            f"Check the slips and the [[name:format]]s of {question.id}: {error}"
        ) from None
