"""A revenue requirement repays its investors exactly, and so does its level toll."""

import numpy as np
import pytest

from pipelesson.economics import npv, tolls
from pipelesson.inputs import InputError

LINE = {
    "capital": 5000,
    "life": 25,
    "equity_share": 0.4,
    "equity_rate": 0.10,
    "debt_rate": 0.05,
    "tax_rate": 0.25,
    "operating_cost": 150,
}


def any_lines(count=300):
    """Seeded inputs from the whole of each range, with its ends."""
    random = np.random.default_rng(12)

    def fraction(top):
        return random.choice([0, top, random.uniform(0, top)], p=[0.1, 0.1, 0.8])

    for _ in range(count):
        life = int(random.choice([1, 1000, random.integers(2, 80)], p=[0.05, 0.05, 0.9]))
        capital = 10 ** random.uniform(-3, 12)
        yield {
            "capital": capital,
            "life": life,
            "equity_share": fraction(1),
            "equity_rate": fraction(0.99),
            "debt_rate": fraction(0.99),
            "tax_rate": fraction(0.99),
            "operating_cost": capital * random.uniform(0, 0.2, random.choice([None, life])),
        }


def worth(payments, rate):
    """Present value, by walking back from the last year."""
    value = 0.0
    for payment in payments[::-1]:
        value = (value + payment) / (1 + rate)
    return value


def test_the_first_and_last_years_by_hand():
    years = np.array(tolls.revenue_requirement(**LINE)).T
    assert years.shape == (25, 6)
    assert years[0] == pytest.approx([5000, 200, 200, 150, 200 / 3, 700 + 200 / 3])
    assert years[-1] == pytest.approx([200, 200, 8, 6, 8 / 3, 364 + 8 / 3])


def test_lenders_and_owners_are_each_repaid_exactly():
    for line in any_lines():
        need, share = tolls.revenue_requirement(**line), line["equity_share"]
        exactly = {"abs": 1e-11 * line["capital"], "rel": 0}
        lenders = need.interest + (1 - share) * need.depreciation
        lent = (1 - share) * line["capital"]
        assert worth(lenders, line["debt_rate"]) == pytest.approx(lent, **exactly)

        # The owners get what is left of the tolls, after a tax worked out from the accounts.
        profit = need.total - line["operating_cost"] - need.interest - need.depreciation
        tax = line["tax_rate"] * profit
        owners = need.total - line["operating_cost"] - lenders - tax
        assert need.tax == pytest.approx(tax, **exactly)
        assert worth(owners, line["equity_rate"]) == pytest.approx(
            share * line["capital"], **exactly
        )


def test_a_level_toll_repays_the_capital_whatever_the_volumes():
    random = np.random.default_rng(13)
    for line in any_lines():
        need, share = tolls.revenue_requirement(**line), line["equity_share"]
        rate = share * line["equity_rate"] + (1 - share) * line["debt_rate"]
        volume = random.uniform(0, 1e9, line["life"]) * (random.random(line["life"]) < 0.8)
        volume[random.integers(min(line["life"], 3))] = 1e8
        toll = tolls.levelized(revenue=need.total, volume=volume, discount_rate=rate)
        left = toll * volume - line["operating_cost"] - need.tax
        assert worth(left, rate) == pytest.approx(line["capital"], rel=1e-10)


def test_with_no_tax_a_level_toll_is_a_mortgage_payment():
    need = tolls.revenue_requirement(**LINE | {"tax_rate": 0, "operating_cost": 0})
    toll = tolls.levelized(revenue=need.total, volume=1, discount_rate=0.07)
    assert npv.present_value(yearly=toll, discount_rate=0.07, years=25) == pytest.approx(5000)


def test_with_no_discount_a_level_toll_is_all_the_money_over_all_the_barrels():
    assert tolls.levelized(revenue=[30, 10], volume=[0, 8], discount_rate=0) == 5
    assert tolls.levelized(revenue=30, volume=6, discount_rate=0.1) == pytest.approx(5)


@pytest.mark.parametrize("name", ["equity_share", "equity_rate", "debt_rate", "tax_rate"])
def test_a_percentage_is_named(name):
    with pytest.raises(InputError, match=f"{name} is a fraction, got 10: did you mean 10%"):
        tolls.revenue_requirement(**LINE | {name: 10})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"tax_rate": 1}, "less than 1"),
        ({"debt_rate": "5%"}, "debt_rate must be a number"),
        ({"capital": -1}, "capital .* at least 0"),
        ({"capital": [1, 2]}, "capital must be one number"),
        ({"life": 0}, "life .* at least 1"),
        ({"life": 1e9}, "life .* at most 1000"),
        ({"life": 2.5}, "whole number of years"),
        ({"operating_cost": [1, 2]}, "each of the 25 years"),
    ],
)
def test_an_impossible_line_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        tolls.revenue_requirement(**LINE | change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"discount_rate": 10}, "did you mean 10%"),
        ({"discount_rate": [0.1, 0.2]}, "discount_rate must be one number"),
        ({"volume": 0}, "above zero in some year"),
        ({"volume": [1, 2, 3]}, "do not line up"),
        ({"revenue": []}, "an entry a year"),
        ({"revenue": [6], "volume": [1, 2, 3]}, "an entry a year"),
        ({"revenue": [[1, 2], [3, 4]]}, "an entry a year"),
    ],
)
def test_an_impossible_level_toll_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        tolls.levelized(**{"revenue": [6, 5], "volume": 1, "discount_rate": 0.1} | change)
