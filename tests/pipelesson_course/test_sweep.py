"""Every numeric exercise, over many seeds: each answer and each slip, in each way of writing it."""

import functools
import itertools
import math
import re
from numbers import Real

import pytest
import sweeps
from pint import UnitRegistry

from pipelesson import exercises
from pipelesson.exercises._exercise import questions
from pipelesson.exercises._marking import with_unit
from pipelesson.exercises.kinds import Numeric
from pipelesson.typed import readings

pytestmark = pytest.mark.parametrize(
    "id", [id for id, question in questions().items() if isinstance(question, Numeric)]
)
SEEDS = [None, *range(200 if sweeps.WHOLE else 8)]
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
PINT = UnitRegistry()
# Each row holds spellings of one kind of quantity, with pint's name for each.
UNITS = [
    {"MPa": "MPa", "kPa": "kPa", "Pa": "Pa", "bar": "bar", "psi": "psi", "lb/in2": "psi",
     "kgf/cm2": "kgf/cm^2"},
    {"kPa(a)": "kPa", "psia": "psi", "bar abs": "bar"},
    {"kPa(g)": "kPa", "psig": "psi", "barg": "bar"},
    {"m": "m", "mm": "mm", "km": "km", "ft": "ft", "inches": "inch", "miles": "mile"},
    {"m³/s": "m^3/s", "m3/h": "m^3/h", "bbl/d": "oil_barrel/day", "MMSCFD": "megafoot*ft^2/day",
     "scfd": "ft^3/day", "MMm3/d": "Mm*m^2/day", "MMSCMD": "Mm*m^2/day", "L/s": "L/s"},
    {"Pa·s": "Pa*s", "cP": "cP", "mPa.s": "cP", "P": "poise"},
    {"h": "h", "minutes": "min", "days": "day"},
    {"kg": "kg", "g": "g", "lb": "lb"},
    {"m³": "m^3", "Sm3": "m^3", "scf": "ft^3", "e3m3": "km*m^2"},
    {"MW": "MW", "kW": "kW", "hp": "hp"},
    {"m/s": "m/s", "ft/s": "ft/s"},
    {"kg/m³": "kg/m^3", "lb/ft3": "lb/ft^3"},
    {"°C": "degC", "K": "K", "°F": "degF"},
]  # fmt: skip


@functools.cache
def conversion(given, wanted):
    """A factor and a shift, since pint is slow."""
    zero, one = (PINT.Quantity(number, given).m_as(wanted) for number in (0.0, 1.0))
    return one - zero, zero


def in_each_unit(value, unit):
    row = next((row for row in UNITS if unit in row), None)
    if row is None:
        return [(value, unit.removeprefix("Δ"))]
    ways = {typed: conversion(row[unit], name) for typed, name in row.items()}
    return [(value * factor + shift, typed) for typed, (factor, shift) in ways.items()]


def spellings(value, figures=5):
    """Ways to write one number. The last two have a decimal comma."""
    mantissa, power = f"{value:.{figures - 1}e}".split("e")
    grouped = f"{value:,.{max(figures - 1 - int(power), 0)}f}"
    return [
        f"{mantissa}e{power}",
        f"{mantissa} x 10^{int(power)}",
        f"{mantissa}×10{str(int(power)).translate(RAISED)}".replace("-", "−"),
        grouped.replace(",", ""),
        grouped,
        grouped.replace(",", "\u00a0"),
        grouped.replace(",", " ").replace(".", ","),
        grouped.replace(",", "").replace(".", ","),
    ]


def writings(value, unit, turn):
    """(text, has a doubtful comma). The first seed gets every way, and each later one its turn."""
    ways = [
        (f"{text} {typed}", index >= 6 and bool(re.fullmatch(r"-?[1-9]\d?\d?,\d{3}", text)))
        for number, typed in (in_each_unit(value, unit) if turn < 10 else []) + [(value, "")]
        for index, text in enumerate(spellings(number))
    ]
    return ways[turn % 8 :: 8] if turn else ways


def copies_the_question(exercise, text):
    """Whether the question gives one number alone, and `text` is that number, unconverted.

    Such a question only converts a unit. This is the one right quantity that must be refused.
    """
    if len(exercise.given) != 1 or not isinstance(given := [*exercise.given.values()][0], Real):
        return False
    return any(
        each.number == given != each.value for each in readings(text, unit=exercise.unit)[:1]
    )


def test_the_right_answer_passes(id):
    for turn, seed in enumerate(SEEDS):
        exercise = exercises.get(id, seed)
        answer, question = exercise.answer, exercise.question
        typed = [answer, with_unit(answer, exercise.unit)]
        if question.tolerance >= 0.005 and not question.margin:
            typed.append(f"{answer:.3g}")
        assert all(map(exercise.check, typed)), (seed, typed)
        if question.tolerance or question.margin:
            for text, is_doubtful in writings(answer, exercise.unit, turn):
                feedback = exercise.check(text)
                asks = is_doubtful and "comma" in feedback.message
                if copies_the_question(exercise, text):
                    assert "own number" in feedback.message, (seed, text, feedback)
                else:
                    assert feedback or asks, (seed, text, feedback)


def test_each_slip_is_refused_and_named(id):
    for turn, seed in enumerate(SEEDS):
        exercise = exercises.get(id, seed)
        assert len(exercise.slips) >= 2, "a numeric exercise knows at least two mistakes"
        assert exercise.slips == exercise.worked.slips, (seed, "a slip passes, or is not finite")
        for slip in exercise.slips:
            for text, is_doubtful in writings(slip.value, exercise.unit, turn):
                if is_doubtful and math.isclose(1000 * slip.value, exercise.answer, rel_tol=0.03):
                    continue  # the very way in which the course writes the right answer
                feedback = exercise.check(text)
                case = (seed, text, slip, exercise.answer, feedback)
                assert feedback.status == "wrong", case
                if is_doubtful and "If your comma" in feedback.message:
                    continue  # read as thousands, it is another slip
                assert feedback.slip in (slip.did, ""), case
                assert slip.did in feedback.message, case
                assert slip.section in feedback.message, case
                assert f" {with_unit(exercise.answer, exercise.unit)}." not in feedback.message, (
                    case
                )


def test_a_thousand_times_too_high_never_passes(id):
    for turn, seed in enumerate(SEEDS[:40]):
        exercise = exercises.get(id, seed)
        value = 1000 * exercise.answer
        texts = [text for text, _ in writings(value, exercise.unit, turn)]
        for text in [*texts, f"{value:,.0f}", f"{value:,.0f} {exercise.unit}"]:
            assert not exercise.check(text), (seed, text)


def test_nothing_passes_outside_the_tolerance_or_on_the_unsafe_side(id):
    for seed in SEEDS[:40]:
        exercise = exercises.get(id, seed)
        answer, question = exercise.answer, exercise.question
        allowed = question.margin or question.tolerance * abs(answer)
        low, high = exercise.accepted
        nearby = [answer + step * (allowed or 1) for step in (-1.01, -0.9, 0.9, 1.01)]
        for value, figures in itertools.product([answer, *nearby], (1, 2, 3, 9)):
            number = float(f"{value:.{figures}g}")
            passes = exercise.check(f"{value:.{figures}g}").correct
            assert passes == (low <= number <= high)
            unsafe = {"above": answer - number, "below": number - answer, "": 0}[question.safe]
            if abs(number - answer) > 1.001 * allowed + 1e-6 or unsafe > 0.005 * abs(answer):
                assert not passes, (seed, number, answer)
            elif unsafe <= 0 and abs(number - answer) <= allowed:
                assert passes, (seed, number, answer)
