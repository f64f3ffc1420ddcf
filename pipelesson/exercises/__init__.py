"""Exercises that name the mistake behind a wrong answer, and the means to write your own.

>>> get("start.python").check("a lot").correct
False
"""

from pipelesson.exercises._exercise import get, ids
from pipelesson.exercises._own import numeric
from pipelesson.exercises.kinds import Choice, OneOf, Vary

__all__ = ["Choice", "OneOf", "Vary", "get", "ids", "numeric"]
