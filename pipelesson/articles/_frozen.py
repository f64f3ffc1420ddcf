"""Inputs that a notebook cannot change by accident for every later cell and figure."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any


def frozen(base: Mapping[str, Any] | None = None, /, **values: Any) -> Mapping[str, Any]:
    """As `dict(base, **values)`, but read-only."""
    return MappingProxyType(dict(base or {}, **values))
