"""Loss coefficients K of valves and fittings. Each loses K ρ v² / 2."""

from collections.abc import Mapping

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import InputError, Values, checked

__all__ = ["NAMES", "fouled_strainer", "loss_coefficient", "total_k"]

# Our names for rows of Hooper's table, as `fluids` lists it.
_HOOPER = {
    "90° elbow": "Elbow, 90°, Standard (R/D = 1), Flanged/welded",
    "45° elbow": "Elbow, 45°, Standard (R/D = 1), All types",
    "tee, straight": "Tee, Through, Flanged or welded",
    "tee, turning": "Elbow, Elbow, Standard, Flanged/welded",  # a tee used as an elbow
    "gate valve": "Valve, Gate, Full line size, Beta = 1",
    "globe valve": "Valve, Globe, Standard",
    "check valve": "Valve, Check, Swing",
}
NAMES = (*_HOOPER, "entrance", "exit")
_FLOW = {"reynolds": inputs.POSITIVE, "diameter": inputs.DIAMETER}


@checked(**_FLOW)
def loss_coefficient(*, name: str, reynolds: Values, diameter: Values) -> Values:
    """K of one of `NAMES`, by Hooper's two-K method: K₁/Re + K∞ (1 + 1/D), with D in inches.

    Fittings are flanged and valves are wide open. The sharp entrance from a tank and the exit into
    one keep their turbulent values, 0.5 and 1, which are too low for laminar flow.

    >>> round(loss_coefficient(name="90° elbow", reynolds=1e5, diameter=0.15), 2)
    0.3
    """
    from fluids import fittings

    if name not in NAMES:
        raise InputError(f"No fitting is called {name!r}. Choose from: {', '.join(NAMES)}.")
    if name in _HOOPER:
        two_k = np.vectorize(fittings.Hooper2K, otypes=[float], excluded={"name"})
        return two_k(Di=diameter / units.inch, Re=reynolds, name=_HOOPER[name])
    k = fittings.entrance_sharp(method="Crane") if name == "entrance" else fittings.exit_normal()
    return k * np.ones_like(reynolds * diameter)


@checked(**_FLOW)
def total_k(*, counts: Mapping[str, int], reynolds: Values, diameter: Values) -> Values:
    """The sum of K over fittings in one bore, given as name → how many.

    >>> total_k(counts={"entrance": 1, "exit": 1}, reynolds=1e5, diameter=0.15)
    1.5
    """
    total = np.zeros_like(reynolds * diameter)
    for name, count in counts.items():
        each = loss_coefficient(name=name, reynolds=reynolds, diameter=diameter)
        total = total + inputs.checked_array("count", count, inputs.NOT_NEGATIVE) * each
    return total


@checked(clean_k=inputs.NOT_NEGATIVE, blocked=inputs.PROPER_FRACTION)
def fouled_strainer(*, clean_k: Values, blocked: Values) -> Values:
    """K with a fraction of the screen `blocked`: K_clean / (1 − blocked)².

    A simple model: the whole loss is in the screen, and goes as the square of the speed through it.

    >>> fouled_strainer(clean_k=2, blocked=0.5)
    8.0
    """
    return clean_k / (1 - blocked) ** 2
