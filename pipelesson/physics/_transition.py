"""The one rule for when friction is uncertain, and the caution that goes with it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.inputs import Array, Values, collected_warnings
from pipelesson.physics import friction, liquid


def in_transition(reynolds: Values) -> Array:
    """Whether the flow may be laminar or turbulent. This starts below the textbook's 2,300."""
    return np.logical_and(reynolds >= friction.UNCERTAIN_FROM, reynolds <= friction.TURBULENT_ABOVE)


def caution(line: Mapping[str, Any]) -> str:
    """For one line in the transition, given as for `liquid.losses`: the larger of two totals."""
    with collected_warnings():  # whoever asks has worked out this line already
        loss = max(
            float(liquid.losses(**line, friction=law).total)
            for law in (friction.churchill, friction.conservative)
        )
    return f"Friction is uncertain in the transition: design for {loss / units.kPa:,.1f} kPa."
