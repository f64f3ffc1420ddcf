"""A long sweep runs whole when `CI` is set, and short otherwise."""

import os

WHOLE = bool(os.environ.get("CI"))


def seeded(examples=100):
    """Settings for a property that tries the same examples on every run: 40 at most, if short."""
    from hypothesis import settings  # which not every stage of CI installs

    count = examples if WHOLE else min(examples, 40)
    return settings(derandomize=True, database=None, deadline=None, max_examples=count)
