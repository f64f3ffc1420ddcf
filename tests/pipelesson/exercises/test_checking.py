"""What a student types, and what they are told."""

import math

import numpy as np
import pint
import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import exercises
from pipelesson.exercises._exercise import NumericExercise
from pipelesson.exercises._seeds import given_values
from pipelesson.exercises.kinds import Mistake, Numeric, Vary
from pipelesson.inputs import InputError
from pipelesson_course import mistakes

DROP = "p1.pressure_drop"  # 4.657 MPa


def invented(answer, unit="", *slips, prompt="How many stations?", **options):
    """An exercise with this answer. Each slip is a mistake and, if it needs one, a wrong value."""

    def solve(work):
        value = answer
        for slip in slips:
            value = work.slip(slip[0], value, *slip[1:])
        return value

    question = Numeric(
        id="x", section="1", prompt=prompt, hints=[], given={}, solve=solve, unit=unit, **options
    )
    return NumericExercise(question, None)


@pytest.mark.parametrize(
    ("id", "typed"),
    [
        *((DROP, text) for text in ["4.7", "4,657 kPa", "4,7 MPa", "675 psi"]),
        *((DROP, text) for text in ["4.66 x 10^6 Pa", "ΔP = 46.6 bar", "about 4.6mpa"]),
        *((DROP, value) for value in [4.66, np.float32(4.66), np.array([4.66])]),
        (DROP, pint.Quantity(675, "psi")),
        *(("p1.netback", text) for text in ["$45.01", "45.01/bbl", "45,01 $", "US$45 a barrel"]),
        ("p1.netback", "45.01 dollars per barrel of bitumen"),
        *(("p1.reynolds", text) for text in ["Re = 37000", "37k", "3.7E4", "37 000"]),
        ("p1.viscosity", "35.2 cP"),
        ("p1.friction", "2.1%"),
    ],
)
def test_right_answers_as_people_give_them(id, typed):
    assert exercises.get(id).check(typed).correct is True


@pytest.mark.parametrize(
    ("id", "typed", "reply"),
    [
        (DROP, "4.0 MPa", "outside diameter"),
        (DROP, "169 psi", "Fanning"),
        (DROP, "4.657 kPa", "power of ten"),
        (DROP, 4.657e6, "I took your number to be in MPa"),
        (DROP, "-4.66", "sign"),
        (DROP, "4.5", "close"),
        (DROP, "5", "too high"),
        (DROP, "0", "too low"),
        (DROP, "4.66 m", "a length"),
        (DROP, "675 psig", "neither gauge nor absolute"),
        (DROP, "4.66 barrels", "a volume"),
        (DROP, "", "nothing here yet"),
        (DROP, "2 + 2.66", "Work it out first"),
        (DROP, "9**9**9**9", "Work it out first"),
        (DROP, "print(4.66)", "cannot read"),
        (DROP, None, "no number here yet"),
        (DROP, True, "one real number"),
        (DROP, np.ones(3), "an array"),
        (DROP, math.nan, "not a finite number"),
        pytest.param(DROP, 10**400, "not a finite number", id="huge"),
        (DROP, pint.Quantity(4.66, "m"), "a length"),
        ("p1.netback", "45.01 CAD", "another currency"),
        ("p1.netback", "32.41", "(1 − d)"),
        ("p1.reynolds", "37", "centipoise"),
        ("p1.wider_and_faster", "E", "Choose one of A, B, C, D"),
        ("p1.wider_and_faster", None, "Choose one"),
    ],
)
def test_wrong_answers_are_told_why(id, typed, reply):
    feedback = exercises.get(id).check(typed)
    assert feedback.correct is False
    assert reply in feedback.message


def test_temperatures_pressures_percentages_and_counts():
    hot = invented(95.0, "°C", margin=1)
    assert all(map(hot.check, ["95.6", "368 K", "203 °F", pint.Quantity(95, "degC")]))
    assert not hot.check("96.5")
    assert "I took your number to be in °C" in hot.check("368").message

    low = invented(400.0, "kPa(a)", (mistakes.GAUGE, 298.675))
    assert all(map(low.check, ["43.3 psig", "58 psia", "4 bar"]))
    assert "gauge" in low.check("299").message
    assert not low.check("400 kPa gauge")

    assert "a fraction" in invented(38.0, "%").check("0.38").message
    count = invented(104, tolerance=0)
    assert count.check("104 stations")
    assert not any(map(count.check, ["100", "103", "104.2", "104 bananas"]))


def test_no_rounding_is_excused_beyond_the_tolerance():
    assert invented(1.01).check("1.0")
    for exercise, typed in [(invented(1.04), "1.0"), (invented(60.5, margin=0.1), "61")]:
        feedback = exercise.check(typed)
        assert not feedback
        assert "one more digit" in feedback.message


def test_two_slips_are_told_apart_or_neither_is_named():
    twins = invented(8.0, "", (mistakes.FANNING,), (Mistake("halved twice"), 2.01))
    assert twins.check("2.01").slip == "halved twice"
    either = twins.check(2)
    assert (either.slip, len(either.slips)) == ("", 2)
    assert "More than one slip" in either.message


@pytest.mark.parametrize(
    ("id", "typed", "status", "reply"),
    [
        ("calc.laminar", "216,858 kPa", "wrong", "as if you left the viscosity in centipoise"),
        (DROP, "4,657 MPa", "ambiguous", "Do you mean 4657 or 4.657?"),
        (DROP, "1,164 MPa", "wrong", "Fanning"),
        (DROP, "4.66 furlongs", "unreadable", "not a unit"),
        (DROP, " ", "blank", "nothing here"),
        (DROP, ..., "blank", "in place of the dots"),
        ("p3.design", "914", "wrong", "unsafe side"),
        ("p3.design", "925", "correct", ""),
        ("design.wall", "10 mm", "wrong", "unsafe side"),
        ("design.wall", "10.35 mm", "wrong", "round up"),
        ("design.wall", "at least 10.5 mm", "correct", ""),
        ("p1.reach", "133", "wrong", "round down"),
        ("primer.netback", "60", "wrong", "one more digit"),
        ("primer.netback", "61", "wrong", "one more digit"),
        ("primer.netback", "60.00", "wrong", "too low"),
        ("p1.design", "780.4", "wrong", "as if you counted the climb as a gain"),
        ("p3.constant", "698.5 Pa²·s²/(m²·K)", "correct", ""),
        ("p3.constant", "698.5 Pa ** 2 * s ** 2 / K / m ** 2", "correct", ""),
        ("p3.constant", "698.5 in SI units", "correct", ""),
        ("primer.pressure_drop", "∆P = 30.4 kPa", "correct", ""),
        ("calc.npsh", "4.3 m of head", "correct", ""),
        ("p1.reynolds", "36958 turbulent", "correct", ""),
        ("p1.reynolds", "Re ≈ 36,958, so the flow is turbulent.", "correct", ""),
        ("p1.reynolds", "36958 (turbulent)", "correct", ""),
        ("p1.viscosity", "0.352 P", "correct", ""),
        (DROP, "675 lb/sq in", "correct", ""),
        (DROP, "47.5 kg/cm²", "correct", ""),
        (DROP, "4.307", "wrong", "took one wall off"),
        (DROP, "2.314", "wrong", "square the velocity"),
        (DROP, "0.004657", "wrong", "length in kilometres"),
    ],
)
def test_each_kind_of_reply(id, typed, status, reply):
    feedback = exercises.get(id).check(typed)
    assert (feedback.status, reply in feedback.message) == (status, True), feedback


@sweeps.seeded(500)
@given(st.text() | st.text("0123456789.,e-+ x^*/=%$MPak()°C") | st.floats() | st.integers())
def test_any_answer_gets_a_reply(typed):
    for id in (DROP, "p1.netback", "p1.reynolds", "p1.wider_and_faster", "p1.spacing_function"):
        assert exercises.get(id).check(typed).message


def test_a_huge_text_is_refused_before_it_is_searched(monkeypatch):
    problem = exercises.get(DROP)
    for module in ("typed", "exercises._marking"):
        monkeypatch.setattr(f"pipelesson.{module}.tidy", None)
    assert "too long" in problem.check("a " * 5_000_000).message


def right_spacing(dp, q, d, rho, f):
    return dp * np.pi**2 * d**5 / (8 * f * rho * q**2)


@pytest.mark.parametrize(
    ("function", "reply"),
    [
        (right_spacing, "Correct"),
        (lambda *case: right_spacing(*case) * (3.14 / np.pi) ** 2, "Correct"),
        (lambda f, density, diameter, flow, budget:
            right_spacing(budget, flow, diameter, density, f), "Correct"),
        (lambda *case: right_spacing(*case) * case[1], "square the flow"),
        (lambda *case: right_spacing(7.5e6, 1.38, 0.914, 900, 0.017), "1 of 3 cases pass"),
        (lambda *case: ..., "still has a blank"),
        (lambda *case: None, "nothing back"),
        (lambda *case: "far", "one real number"),
        (lambda *case: case[2] ^ 5, "a power is **"),
        (lambda *case: 1 / 0, "ZeroDivisionError"),
        (lambda budget: 1, "must take these arguments"),
        ("lambda *case: 1", "Write “def station_spacing("),
    ],
)  # fmt: skip
def test_functions(function, reply):
    feedback = exercises.get("p1.spacing_function").check(function)
    assert reply in feedback.message
    assert feedback.correct == (reply == "Correct")


def test_a_new_parameter_moves_no_other():
    def drawn(**given):
        question = Numeric(id="x", section="1", prompt="", hints=[], given=given, solve=float)
        return [given_values(question, str(seed))["b"] for seed in range(20)]

    wide = Vary(1, 1, 1000, 1)
    assert drawn(b=wide) == drawn(a=wide, b=wide)
    assert len(set(drawn(b=wide))) > 15


def test_bad_ids_and_seeds():
    assert exercises.get(DROP, np.int64(7)).prompt == exercises.get(DROP, "7").prompt
    with pytest.raises(InputError, match="Did you mean 'p1.reynolds'"):
        exercises.get("p1.renolds")
    with pytest.raises(InputError, match="whole number or a text"):
        exercises.get(DROP, 1.5)


@pytest.mark.parametrize(
    ("id", "text"),
    [
        ("design.present_value", "4.96 million"),
        ("design.present_value", "4.96M"),
        ("record.laminar_flow", "314k"),
        ("p1.reynolds", "37K"),
        ("p3.discharge", "86°"),
        ("p3.discharge", "359 k"),
        ("calc.energy", "$13,900 per year"),
        ("calc.energy", "13900 a year"),
        ("primer.pressure_drop", "ΔP/L = 30.4 kPa/km"),
        ("start.logarithm", "log10(x) = -3.7"),
        ("start.logarithm", "log10(0.0002) = -3.7"),
        ("record.polymer_cost", "$1.84 per extra barrel"),
        (DROP, "675 psid"),
        (DROP, "4.66 MN/m2"),
        *(("p3.design", f"D {sign} 925 mm") for sign in ("≥", ">=", ">")),
        *(("p1.friction", f"0.021 {x}") for x in ("(no unit)", "no units", "(non-dimensional)")),
        ("p1.viscosity", "3.52 x 10-2"),
    ],
)
def test_everyday_ways_to_write_a_right_answer(id, text):
    assert exercises.get(id).check(text).correct


@pytest.mark.parametrize(
    ("id", "text"),
    [("calc.energy", "$13,900 per day"), ("design.present_value", "4.96k"), (DROP, "4.66 million")],
)
def test_a_shorthand_does_not_excuse_a_wrong_answer(id, text):
    assert not exercises.get(id).check(text).correct


@pytest.mark.parametrize(
    ("id", "own", "converted"),
    [
        ("start.units", "300,000 bbl/d", "552 L/s"),
        ("glossary.absolute", "45 psig", "59.7 psia"),
        ("glossary.gas_flow", "800 MMSCFD", "262"),
    ],
)
def test_a_conversion_is_not_passed_by_copying_the_question(id, own, converted):
    reply = exercises.get(id).check(own)
    assert not reply.correct
    assert "own number" in reply.message
    assert exercises.get(id).check(converted).correct


@pytest.mark.parametrize(
    "layout",
    ["The drop is about {} kPa.", "P₁−P₂ = {} kPa", "{} kPa (4 s.f.)", "{} kPa to 4 sig figs",
     "{} kPa (laminar, Re = 500)", "{} kPa in total", "{} kPa lost!", ">= {} kPa", "min {} kPa"],
)  # fmt: skip
def test_words_around_an_answer_leave_its_mark_alone(layout):
    check = exercises.get("calc.laminar").check
    assert check(layout.format("216.9"))
    assert check(layout.format("216,858")).status == "wrong"


@pytest.mark.parametrize(
    "text", ["It is not 216.9", "minus 216.9", "216.9 or 500", "216.9 (x 10^5)"]
)
def test_words_that_change_an_answer_are_not_dropped(text):
    assert exercises.get("calc.laminar").check(text).status == "unreadable"


def test_a_limit_is_missed_differently_on_each_side():
    assert "on the safe side" in exercises.get("design.wall").check("11 mm").message
    assert "unsafe side" in exercises.get("gasline.linepack").check("5.3 h").message


@pytest.mark.parametrize(
    "formula",
    [lambda v: v * 0.1 - 0.3, lambda v: (v * 0.1 - 0.3) * 1e6, lambda v: math.sin(v * math.pi)],
)
@pytest.mark.parametrize("safe", ["", "above", "below"])
def test_an_answer_of_zero_is_zero_whatever_floating_point_leaves(formula, safe):
    question = exercises.numeric(id="x", prompt="?", given={"v": 3}, answer=formula, safe=safe)
    exercise = exercises.get(question)
    assert formula(3) != 0
    assert exercise.check("0").message == "Correct: 0."
    assert all(map(exercise.check, ["-0.00", formula(3), -formula(3)]))
    assert not exercise.check("0.000001")


def test_a_tiny_answer_is_not_taken_for_zero():
    question = exercises.numeric(id="x", prompt="?", given={"md": 2}, answer=lambda md: md * 1e-15)
    check = exercises.get(question).check
    assert (check("2e-15").correct, check("0").correct) == (True, False)


def test_slips_that_give_one_number_are_both_offered():
    feedback = exercises.get("p3.own_line").check("27.1")
    assert (feedback.slip, len(feedback.slips)) == ("", 2)
    assert "left out the efficiency" in feedback.message
    assert "one station fewer" in feedback.message


@pytest.mark.parametrize(
    ("answer", "unit", "texts"),
    [
        (923, "mm", ["d ⩾ 923mm", "Ø 923 mm", "923 mm (ID)", "no less than 923 mm"]),
        (0.0176, "", ["0.0176, dimensionless", "0.0176 [no unit]", "0.0176 (has no units)"]),
        (3.69, "MPa", ["3.69 x 106 Pa", "3.69×103 kPa"]),
    ],
)
def test_an_answer_is_read_through_its_trimmings(answer, unit, texts):
    question = exercises.numeric(id="my.q", prompt="?", given={}, answer=lambda: answer, unit=unit)
    assert [text for text in texts if not exercises.get(question).check(text)] == []
