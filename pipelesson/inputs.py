"""Range checks for the equations' arguments, and the messages that name a likely slip."""

import functools
import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np

__all__ = ["InputError", "RangeWarning"]

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Values: TypeAlias = float | Array
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class InputError(ValueError):
    """An input, or a state that it implies, is impossible."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows: the student's own lines and the sentence, without our insides."""
        import traceback

        frames = traceback.walk_tb(self.__traceback__)
        own = [each for each in frames if each[0].f_globals.get("__name__") == "__main__"]
        lines = [
            f"Line {each.lineno}: {each.line}" for each in traceback.StackSummary.extract(iter(own))
        ]
        return [*lines, f"InputError: {self}"]


class RangeWarning(UserWarning):
    """An input is possible but suspicious. The result is returned all the same."""


class Rule(NamedTuple):
    """What one kind of argument may be.

    Outside `low` to `high` is impossible. A largest magnitude outside `usual` is suspicious, so a
    sweep that starts from zero passes. `if_small` and `if_large` name the likely slip, with `{}`
    standing for the value.
    """

    unit: str
    low: float = -math.inf
    high: float = math.inf
    low_allowed: bool = True
    high_allowed: bool = True
    usual: tuple[float, float] = (0.0, math.inf)
    if_small: str = ""
    if_large: str = ""


NUMBER = Rule("")
POSITIVE = Rule("", 0, low_allowed=False)
NOT_NEGATIVE = Rule("", 0)
FRACTION = Rule("", 0, 1, if_large="{}%")
PROPER_FRACTION = FRACTION._replace(high_allowed=False)
EFFICIENCY = FRACTION._replace(low_allowed=False)
PRICE = NUMBER
COST = NOT_NEGATIVE

LENGTH = Rule("m", 0)
POSITIVE_LENGTH = LENGTH._replace(low_allowed=False)
RISE = Rule("m", -20e3, 20e3, if_large="{} mm", if_small="{} mm")
DIAMETER = Rule("m", 0, 15, low_allowed=False, usual=(0, 3), if_large="{} mm or {} inches")
ROUGHNESS = Rule("m", 0, 0.02, usual=(0, 0.005), if_large="{} mm")
FLOW = Rule("m³/s", usual=(0, 30), if_large="{} m³/h or {} bbl/d")
FORWARD_FLOW = FLOW._replace(low=0)
POSITIVE_FLOW = FORWARD_FLOW._replace(low_allowed=False)
VELOCITY = Rule("m/s")
DENSITY = Rule("kg/m³", 0, 25e3, low_allowed=False, usual=(3, 25e3), if_small="{} g/cm³")
VISCOSITY = Rule("Pa·s", 0, low_allowed=False, usual=(0, 4.9), if_large="{} cP")
PRESSURE = Rule("Pa", usual=(100, math.inf), if_small="{} MPa or {} bar")
POSITIVE_PRESSURE = PRESSURE._replace(low=0, low_allowed=False)
TEMPERATURE = Rule("kelvin", 150, 1500, if_small="{} °C")
POWER = Rule("W", 0)

_TRUTHS = bool, np.bool_  # which need no reduction, and NumPy is slow over one
# Warnings raised while an equation runs. The outermost call reports them as one warning.
_pending: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


def require(condition: Any, message: str) -> None:
    """Raise `InputError` unless `condition` holds everywhere."""
    if not (condition if isinstance(condition, _TRUTHS) else np.all(condition)):
        raise InputError(message)


def warn_if(condition: Any, message: str) -> None:
    """Warn if `condition` holds anywhere."""
    if not (condition if isinstance(condition, _TRUTHS) else np.any(condition)):
        return
    pending = _pending.get()
    if pending is None:
        warnings.warn(message, RangeWarning, stacklevel=3)
    elif message not in pending:
        pending.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather warnings in a list, unshown: for solvers' trial values and for readouts."""
    pending: list[str] = []
    token = _pending.set(pending)
    try:
        yield pending
    finally:
        _pending.reset(token)


def checked(
    **rules: Rule,
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Check an equation's keyword arguments against `rules`, and hand them over as arrays.

    One with a rule that is annotated `float` or `int` must be one number; `Values` may be a list.
    A result that is a single number comes back as a float; a named tuple is treated field by field.
    """

    def decorate(equation: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        defaults = equation.__kwdefaults__ or {}
        optional = {name for name, default in defaults.items() if default is None}
        kinds = equation.__annotations__
        single = [name for name in rules if kinds.get(name) in (float, int, float | None)]

        @functools.wraps(equation)
        def run(*args: _Arguments.args, **given: _Arguments.kwargs) -> _Result:
            is_outermost = _pending.get() is None
            with collected_warnings() as cautions, np.errstate(all="ignore"):
                arrays = {
                    name: checked_array(name, value, rules[name])
                    for name, value in given.items()
                    if name in rules and not (value is None and name in optional)
                }
                for name in single:
                    if name in arrays and arrays[name].ndim:
                        raise InputError(f"{name} must be one number: use a loop to try several.")
                _require_matching_shapes(arrays)
                given.update(arrays)
                suspects = cautions.copy() if is_outermost else []
                try:
                    result = _plain(equation(*args, **given), equation.__name__)
                except InputError as error:  # a suspicious argument is the likely cause
                    error.args = (" ".join([str(error), *suspects]),)
                    raise
            if cautions and is_outermost:
                warnings.warn(" ".join(cautions), RangeWarning, stacklevel=2)
            elif cautions:
                for message in cautions:
                    warn_if(True, message)
            return result

        return run

    return decorate


def checked_array(name: str, value: Any, rule: Rule) -> Array:
    """One argument as an array of floats, once it has passed its rule."""
    array = _as_array(name, value, rule.unit)
    if array.size == 0:
        return array
    if array.ndim == 0:
        least = most = float(array)
    else:
        least, most = float(array.min()), float(array.max())
    if not (math.isfinite(least) and math.isfinite(most)):
        bad = most if math.isfinite(least) else least
        raise InputError(f"{name} must be a finite number{_in(rule.unit)}, got {bad}.")
    if least < rule.low or (least == rule.low and not rule.low_allowed):
        bound = f"{'at least' if rule.low_allowed else 'more than'} {rule.low:g}"
        slip = rule.if_small if rule.low != 0 else ""
        raise InputError(f"{_slip(name, rule, least, slip)} It must be {bound}.")
    if most > rule.high or (most == rule.high and not rule.high_allowed):
        bound = f"{'at most' if rule.high_allowed else 'less than'} {rule.high:g}"
        raise InputError(f"{_slip(name, rule, most, rule.if_large)} It must be {bound}.")
    largest = max(least, most, key=abs)
    if 0 < abs(largest) < rule.usual[0]:
        warn_if(True, _slip(name, rule, largest, rule.if_small))
    elif abs(largest) > rule.usual[1]:
        warn_if(True, _slip(name, rule, largest, rule.if_large))
    return array


def _in(unit: str) -> str:
    return f" in {unit}" if unit else ""


def _slip(name: str, rule: Rule, value: float, hint: str) -> str:
    shown = f"{value:g}"
    kind = f"in {rule.unit}" if rule.unit else "a fraction" if rule.high == 1 else "a plain number"
    ending = f": did you mean {hint.replace('{}', shown)}?" if hint else "."
    return f"{name} is {kind}, got {shown}{ending}"


def _as_array(name: str, value: Any, unit: str) -> Array:
    if isinstance(value, float) or (type(value) is np.ndarray and value.dtype == float):
        return np.asarray(value)
    value = _without_units(name, value, unit)
    try:
        array = np.asarray(value)
        if array.dtype.kind in "iuf":
            return array.astype(float, copy=False)
    except ValueError:  # rows of unequal length
        pass
    raise InputError(f"{name} must be a number or a list of numbers{_in(unit)}, got {value!r:.60}.")


def _without_units(name: str, value: Any, unit: str) -> Any:
    """Convert pint quantities, alone or inside a list or a column, without importing pint."""
    if hasattr(type(value), "m_as"):
        warn_if(
            "barrel" in dict(value.unit_items()),
            f"{name} uses pint's barrel, which is 31.5 gallons: did you mean oil_barrel?",
        )
        try:
            return value.m_as(unit)
        except TypeError as error:  # pint's DimensionalityError
            wanted = unit or "no unit"
            raise InputError(f"{name} takes {wanted}, got {value.units}.") from error
    if hasattr(value, "filled"):  # a masked array: its gaps are refused like any NaN
        return value.astype(float).filled(np.nan)
    holds_objects = getattr(getattr(value, "dtype", None), "kind", "") == "O" and np.ndim(value)
    if isinstance(value, list | tuple) or holds_objects:
        return [x if type(x) is float else _without_units(name, x, unit) for x in value]
    return value


def _require_matching_shapes(arrays: dict[str, Array]) -> None:
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    if len(set(shapes.values())) > 1:
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            sizes = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
            raise InputError(f"The lists do not line up: {sizes}.") from None


def _plain(result: Any, equation: str) -> Any:
    if hasattr(result, "_fields"):
        return type(result)(*(_plain(field, equation) for field in result))
    if isinstance(result, float) and math.isfinite(result):
        return float(result)
    if not isinstance(result, float | np.ndarray | np.generic):
        return result
    array = np.asarray(result)
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        raise InputError(f"{equation} has no finite answer for these inputs: check their units.")
    return array if array.ndim else array.item()
