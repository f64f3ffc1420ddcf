"""A long sweep runs whole when `CI` is set, and short otherwise."""

import os

from hypothesis import settings

WHOLE = bool(os.environ.get("CI"))


def seeded(examples=100):
    """Settings for a property that tries the same examples on every run: 40 at most, if short."""
    count = examples if WHOLE else min(examples, 40)
    return settings(derandomize=True, database=None, deadline=None, max_examples=count)
