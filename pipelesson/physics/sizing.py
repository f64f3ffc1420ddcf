"""Standard steel pipe (ASME B36.10, as `fluids` lists it), and the checks that choose a size."""

import itertools
from typing import NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import InputError, Values, checked, collected_warnings, require
from pipelesson.physics import limits, liquid
from pipelesson.physics.friction import RELATIVE_ROUGHNESS, Correlation, conservative

__all__ = [
    "SCHEDULES",
    "Candidate",
    "Pipe",
    "bore",
    "candidates",
    "erosional_velocity",
    "pipe",
    "sizes",
    "smallest",
]

SCHEDULES = (
    "5",
    "10",
    "20",
    "30",
    "40",
    "60",
    "80",
    "100",
    "120",
    "140",
    "160",
    "STD",
    "XS",
    "XXS",
)
_EROSION_CONSTANT = inputs.POSITIVE._replace(usual=(50, 300))
_TOO_SMALL = {"over budget", "erodes", "too fast"}


class Pipe(NamedTuple):
    """The dimensions [m] of a standard pipe."""

    outside_diameter: Values
    wall: Values
    bore: Values


class Candidate(NamedTuple):
    """One size tried for a duty, in SI. It passes if it has no `failures`."""

    nps: float
    bore: float
    velocity: float
    pressure_drop: float
    failures: tuple[str, ...]


def sizes(*, schedule: str | int) -> list[float]:
    """The nominal sizes that are made in `schedule`, smallest first.

    >>> sizes(schedule=20)[:4]
    [8.0, 10.0, 12.0, 14.0]
    """
    from fluids.piping import schedule_lookup

    return [float(size) for size in schedule_lookup[_schedule_name(schedule)][0]]


@checked(nps=inputs.POSITIVE)
def pipe(*, nps: Values, schedule: str | int) -> Pipe:
    """Look up a nominal pipe size. NPS is a name, not a length, and the schedule names the wall.

    >>> round(pipe(nps=12, schedule="STD").outside_diameter / units.inch, 2)
    12.75
    """
    from fluids.piping import nearest_pipe

    name, made = _schedule_name(schedule), sizes(schedule=schedule)
    found = np.empty((3, np.size(nps)))
    for index, size in enumerate(np.ravel(nps)):
        if size not in made:
            listed = ", ".join(f"{each:g}" for each in made)
            raise InputError(f"nps is {size:g}, but schedule {name} is made in NPS {listed}.")
        _, inside, outside, wall = nearest_pipe(NPS=size, schedule=name)
        found[:, index] = outside, wall, inside
    return Pipe(*found.reshape(3, *np.shape(nps)))


def bore(*, nps: Values, schedule: str | int) -> Values:
    """The inside diameter [m] of a nominal pipe size.

    >>> round(bore(nps=14, schedule=20), 4)
    0.3398
    """
    return pipe(nps=nps, schedule=schedule).bore


@checked(density=inputs.DENSITY, erosion_constant=_EROSION_CONSTANT)
def erosional_velocity(*, density: Values, erosion_constant: Values = 100.0) -> Values:
    """The speed limit [m/s] of API RP 14E: C / √ρ, with C as it is quoted, for ft/s and lb/ft³.

    >>> round(erosional_velocity(density=1000), 2)
    3.86
    """
    return erosion_constant / np.sqrt(density / units.lb_per_ft3) * units.foot


@checked(
    **liquid.RULES | {"flow": inputs.POSITIVE_FLOW},
    pressure_budget=inputs.POSITIVE_PRESSURE,
    min_velocity=inputs.VELOCITY._replace(low=0),
    max_velocity=inputs.VELOCITY._replace(low=0),
    erosion_constant=_EROSION_CONSTANT,
    max_pressure=inputs.POSITIVE_PRESSURE,
    yield_strength=limits.STRENGTH,
    design_factor=inputs.EFFICIENCY,
)
def candidates(
    *,
    flow: float,
    pressure_budget: float,
    length: float,
    density: float,
    viscosity: float,
    roughness: float,
    min_velocity: float,
    max_velocity: float,
    schedule: str | int = "STD",
    erosion_constant: float = 100.0,
    friction: Correlation = conservative,
    max_pressure: float | None = None,
    yield_strength: float | None = None,
    design_factor: float = 0.72,
) -> list[Candidate]:
    """Try each size of `schedule`, smallest first, and give every reason why it fails.

    `pressure_budget` is what friction may spend, so take any climb off it first. Give
    `max_pressure` and `yield_strength` to have the wall checked too. Sizes too narrow for a
    friction correlation to cover their `roughness` are left out.

    >>> water = dict(density=1000, viscosity=0.001, roughness=45e-6, min_velocity=1, max_velocity=3)
    >>> tried = candidates(flow=0.05, pressure_budget=2e5, length=1000, **water)
    >>> {each.nps: each.failures for each in tried if 6 <= each.nps <= 10}
    {6.0: ('over budget',), 8.0: (), 10.0: ('too slow',)}
    """
    require(max_velocity > min_velocity, "max_velocity must be above min_velocity.")
    require(
        (max_pressure is None) == (yield_strength is None),
        "To check the wall, give both max_pressure and yield_strength.",
    )
    nominal = np.array(sizes(schedule=schedule))
    nominal = nominal[
        roughness <= RELATIVE_ROUGHNESS.usual[1] * bore(nps=nominal, schedule=schedule)
    ]
    outside, wall, bores = pipe(nps=nominal, schedule=schedule)
    with collected_warnings():  # the narrowest sizes are absurdly fast, and are reported as failing
        tried = liquid.losses(
            flow=flow,
            diameter=bores,
            length=length,
            density=density,
            viscosity=viscosity,
            roughness=roughness,
            friction=friction,
        )
    eroding = erosional_velocity(density=density, erosion_constant=erosion_constant)
    checks = {
        "over budget": tried.friction > pressure_budget,
        "erodes": tried.velocity > eroding,
        "too fast": tried.velocity > max_velocity,
        "too slow": tried.velocity < min_velocity,
    }
    if max_pressure is not None and yield_strength is not None:
        checks["wall too thin"] = max_pressure > limits.design_pressure(
            outside_diameter=outside,
            wall=wall,
            yield_strength=yield_strength,
            design_factor=design_factor,
        )
    rows = np.column_stack([nominal, bores, tried.velocity, tried.friction]).tolist()
    failed = np.column_stack(list(checks.values())).tolist()
    return [
        Candidate(size, inside, speed, drop, tuple(itertools.compress(checks, flags)))
        for (size, inside, speed, drop), flags in zip(rows, failed, strict=True)
    ]


def smallest(*, among: list[Candidate]) -> Candidate:
    """The smallest of the `candidates` that passes every check. If none does, it says why."""
    require(len(among) > 0, "There are no sizes to choose among.")
    ordered = sorted(among)
    if passing := [each for each in ordered if not each.failures]:
        return passing[0]
    wide_enough = [each for each in ordered if _TOO_SMALL.isdisjoint(each.failures)]
    if not wide_enough:
        raise InputError(
            f"No size passes: even NPS {ordered[-1].nps:g} is too small. Add a station, or a line."
        )
    first = wide_enough[0]
    raise InputError(
        f"No size passes: the first that is wide enough, NPS {first.nps:g}, fails another check "
        f"({', '.join(first.failures)})."
    )


def _schedule_name(schedule: str | int) -> str:
    name = str(schedule).strip().upper().removesuffix(".0")
    if name not in SCHEDULES:
        raise InputError(f"schedule is {schedule!r}: choose from {', '.join(SCHEDULES)}.")
    return name
