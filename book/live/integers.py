"""Give a cell's whole numbers 64 bits, as on a laptop.

Pyodide's NumPy gives them 32, so `np.array([750_000]) * 3650` would be wrong, with no warning.
So each call in a cell passes through `wide`, which mends what NumPy's functions and methods give.
"""

import ast
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

NAME = "<wide>"  # of `wide` among a cell's builtins, which no code can spell
_IS_NEEDED = np.dtype(int) == np.int32
_ARRAYS = np.ndarray, np.generic
_ARITHMETIC = np.ufunc, type(np.sum)  # these only work something out, so they can do it twice


def install() -> None:
    """As on a laptop, an array of 64 bits is shown with no `dtype=`, and one of 32 with it."""
    usual = vars(np)["_core"].arrayprint._typelessdata
    usual[usual.index(np.int_)] = np.int64


def widen_calls(tree: ast.AST) -> None:
    """Turn each `f(x)` into `wide(f)(x)`. The slip `2(x)` is left for Python to explain."""
    for call in list(ast.walk(tree)) if _IS_NEEDED else ():
        if isinstance(call, ast.Call) and not isinstance(call.func, ast.Constant):
            name = ast.copy_location(ast.Name(NAME, ast.Load()), call)
            call.func = ast.copy_location(ast.Call(name, [call.func], []), call)


def wide(function: Any) -> Any:
    """What a cell calls in place of `function`: itself, unless it is NumPy's."""
    maker = type(getattr(function, "__self__", function)).__module__
    is_numpys = maker[:5] == "numpy" or str(getattr(function, "__module__", ""))[:5] == "numpy"
    return partial(_call, function) if is_numpys else function


def _call(function: Callable[..., Any], /, *given: Any, **options: Any) -> Any:
    if function is np.int32:
        return function(*given, **options)
    given = tuple(np.int64 if each is int else each for each in given)
    if options.get("dtype") is int:
        options["dtype"] = np.int64
    owner = getattr(function, "__self__", function)
    try:
        made = function(*given, **options)
    except TypeError as error:  # counts and positions must have 32 bits here, as in `np.repeat`
        if "dtype('int64') to dtype('int32')" not in str(error):
            raise
        made = function(*map(_narrowed, given), **{k: _narrowed(x) for k, x in options.items()})
        return made if given and _is_narrow(given[0]) else _widened(made)
    if not _is_narrow(made) or any(map(_asks_for_narrow, (owner, *given, *options.values()))):
        return made
    first = given[0] if given else None
    if isinstance(owner, _ARITHMETIC) and isinstance(first, int | list | tuple | range):
        # Whole numbers may have overflowed on the way, so work again with 64 bits. That cannot be
        # done for lists of several lengths, or for a function that takes only 32.
        with suppress(ValueError, TypeError):
            if _is_narrow(whole := np.asarray(first)):
                made = function(whole.astype(np.int64), *given[1:], **options)
    return _widened(made)


def _is_narrow(value: Any) -> bool:
    if isinstance(value, tuple | list):
        return any(isinstance(part, _ARRAYS) and part.dtype == np.int32 for part in value)
    return isinstance(value, _ARRAYS) and value.dtype == np.int32


def _asks_for_narrow(value: Any) -> bool:
    if isinstance(value, str | np.dtype):
        return value in ("int32", "i4")
    return value is np.int32 or _is_narrow(value)


def _widened(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return getattr(value, "_make", type(value))(map(_widened, value))
    return value.astype(np.int64) if _is_narrow(value) else value


def _narrowed(value: Any) -> Any:
    """With 32 bits, if it is an array of 64 that loses nothing by it."""
    if isinstance(value, np.ndarray) and value.dtype == np.int64:
        return narrow if np.array_equal(narrow := value.astype(np.int32), value) else value
    return value
