import pytest
import sweeps
from hypothesis import given
from hypothesis import strategies as st

from pipelesson import typed
from pipelesson._spellings import _SPELLINGS, _TABLE
from pipelesson.inputs import InputError

seeded = sweeps.seeded(300)


def likeliest(text, unit=""):
    return typed.readings(text, unit=unit)[0].value


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("3.7 MPa", "Pa", 3.7e6), ("537 psi", "MPa", 3.70248), ("3,700 kPa", "MPa", 3.7),
        ("3,7 MPa", "MPa", 3.7), ("3.7mpa", "kPa", 3700), ("3.7 MPA.", "bar", 37),
        ("3.7", "MPa", 3.7), ("≈ 3.7 (MPa)", "MPa", 3.7), ("3.7 N/mm²", "MPa", 3.7),
        ("1.44e5", "", 144e3), ("1.44 x 10^5", "", 144e3), ("1,44×10⁵", "", 144e3),
        ("5.03*10**-5", "", 5.03e-5), ("10^5", "", 1e5), ("144 200", "", 144200),
        ("144\u202f200", "", 144200), ("144'200.5", "", 144200.5), ("1.234.567,8", "", 1234567.8),
        ("144k", "", 144e3), ("−3.5", "", -3.5), (".5", "", 0.5), ("5.", "", 5),
        ("0,914 m", "mm", 914), ('36"', "m", 0.9144), ("2 Miles", "km", 3.218688),
        ("45 µm", "mm", 0.045), ("45 MM", "m", 0.045), ("0.656 m²", "m2", 0.656),
        ("1000 bbl/d", "m3/s", 0.0018401), ("750 kbbl/d", "m³/s", 1.38010),
        ("750k bpd", "bbl/d", 750e3), ("750 thousand barrels a day", "bbl/d", 750e3),
        ("1.2 MMbbl/d", "kbbl/d", 1200), ("3600 m3/h", "m3/s", 1), ("3600 M³/HR", "m3/s", 1),
        ("1 m^3 s^-1", "m3/h", 3600), ("60 cubic metres per minute", "m3/s", 1),
        ("100 gpm", "L/s", 6.30902), ("100 US gal/min", "gpm", 100),
        ("1 MMSCFD", "m3/d", 28316.85), ("1 Bcf/d", "MMscf/d", 1000), ("5 e3m3/d", "m3/d", 5000),
        ("5 10³m³/d", "m3/d", 5000), ("5 1000 m3/d", "e3m3/d", 5), ("32 Sm³/s", "std m3/s", 32),
        ("12 cp", "Pa·s", 0.012), ("12 mPa·s", "cP", 12), ("12 MPA.S", "cP", 12),
        ("0.012 Pa s", "cP", 12), ("0.012 Pas", "cP", 12), ("1 kg/(m·s)", "cP", 1000),
        ("0.12 P", "cP", 12), ("12 c P", "cP", 12), ("2 St", "c St", 200), ("5 b p d", "bpd", 5),
        ("1 kg/cm2 g", "kPa(a)", 199.3915), ("144 lb/ft²", "psi", 1), ("5 Δ°C", "Δ°F", 9),
        ("2 ms⁻¹", "m/s", 2), ("9 kgm-3", "kg/m3", 9), ("1 Ns/m2", "cP", 1000), ("4 oC", "°C", 4),
        ("1 kg/ms", "cP", 1000), ("3 m Pa s", "cP", 3), ("2 metres cubed per second", "m3/s", 2),
        ("1 dam3", "kL", 1000), ("500 thou", "mm", 12.7), ("0 degrees centigrade", "K", 273.15),
        ("350 cSt", "mm2/s", 350), ("0.9 g/cm3", "kg/m³", 900), ("1 lb/ft³", "kg/m3", 16.01846),
        ("0.9 g/mL", "kg/m3", 900), ("10 ft/s", "m/s", 3.048), ("37 kPa/km", "Pa/m", 37),
        ("0 psig", "kPa(a)", 101.325), ("14.696 psia", "bar(a)", 1.01325),
        ("2 barg", "kPa(a)", 301.325), ("200 kPa(g)", "kPa(g)", 200),
        ("301.325 kPa abs", "barg", 2), ("2 bar", "kPa(a)", 200), ("2 bar", "kPa(g)", 200),
        ("10 °C", "K", 283.15), ("50 degF", "°C", 10), ("283.15 k", "°C", 10), ("-40 F", "°C", -40),
        ("10℃", "K", 283.15), ("10 degrees Celsius", "K", 283.15), ("18 °F", "Δ°C", 10),
        ("3.52 x 10-2", "", 0.0352), ("3.52×10−2 Pa·s", "cP", 35.2), ("1.4 x 10+5", "", 1.4e5),
        ("3.69 MN/m2", "MPa", 3.69), ("3 mN·s/m²", "cP", 3), ("2 daN/cm2", "bar", 2),
        ("86.4 ML/d", "m3/s", 1), ("5 mL", "L", 0.005), ("2 dm³/s", "L/s", 2), ("4 hL", "m3", 0.4),
        ("0.9 Mg/m3", "kg/m3", 900), ("14 Mt/yr", "t/yr", 14e6), ("2 TWh", "GJ", 7.2e6),
        ("2 meganewtons per square metre", "kPa", 2000), ("12 millipascal seconds", "cP", 12),
        ("3 Kilometres", "m", 3000), ("2 cubic decimetres", "L", 2), ("5 kilopascals", "Pa", 5000),
        ("85%", "", 0.85), ("85 per cent", "%", 85), ("85", "%", 85),
        ("12.9 mw", "kW", 12900), ("1000 hp", "kW", 745.700),
        ("$40.57/bbl", "USD/bbl", 40.57), ("40.57 USD per barrel", "USD/bbl", 40.57),
        ("-$3.50", "USD/bbl", -3.5), ("US$40", "USD/bbl", 40), ("$40 USD/bbl", "USD/bbl", 40),
        ("C$2.45/GJ", "CAD/GJ", 2.45), ("3 USD/MMBtu", "USD/GJ", 2.84345),
        ("8 ¢/kWh", "CAD/kWh", 0.08), ("CAD 9 million a year", "million CAD/yr", 9),
        ("$9M/yr", "million CAD/yr", 9), ("9,000,000 CAD/year", "million CAD/yr", 9),
        ("$9 million", "million CAD/yr", 9), ("9", "million CAD/yr", 9),
        ("2880 million", "million CAD", 2880), ("2.88 billion", "CAD million", 2880),
        ("9M", "million CAD/yr", 9), ("500k", "M$", 0.5), ("9 million", "$M", 9),
        ("890k", "kbbl/d", 890), ("3 million", "thousand bbl/d", 3000), ("9 million", "CAD", 9e6),
        ("500 million", "MMSCFD", 500), ("1.2k", "MMSCFD", 1200), ("2k", "kPa", 2000),
        ("2k", "CAD/million m3", 2000),
    ],
)  # fmt: skip
def test_field_text_is_converted(text, unit, value):
    assert likeliest(text, unit=unit) == pytest.approx(value, rel=2e-5)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("", "m", "nothing here"), ("lots", "m", "cannot read"), ("nan", "", "cannot read"),
        ("--3", "", "cannot read"), ("__import__('os')", "", "cannot read"),
        ("9**9**9", "", "one number"), ("3 + 4", "", "one number"), ("3/4", "in", "one number"),
        ("3 7", "", "one number"), ("1,23,4", "", "decimals from the thousands"),
        ("1e999", "", "too large"), ("1e308 km", "mm", "too large"), ("9" * 101, "", "too long"),
        ("3 m", "MPa", "for a length, but this is a pressure. Try MPa"),
        ("3 m", "", "needs no unit"), ("12 cSt", "cP", "kinematic"),
        ("3 furlongs", "m", "not a unit that I know. Try m"), ("3 m/", "m", "not a unit"),
        ("40 CAD/bbl", "USD/bbl", "another currency"), ("€40", "USD/bbl", "another currency"),
        ("40 USD/GJ", "USD/bbl", "something else"), ("5 psig", "kPa", "neither gauge"),
        ("5 Nm3/h", "m3/s", "not a unit"), ("5 mt", "kg", "not a unit"),
        ("3.7 x 106", "", "one number"), ("5 MG", "m3", "not a unit"),
        ("750 Mbbl/d", "m3/s", "thousand to some"), ("30 Mm3/d", "m3/s", "thousand to some"),
    ],
)  # fmt: skip
def test_unreadable_text_is_explained(text, unit, message):
    with pytest.raises(InputError, match=message):
        likeliest(text, unit=unit)


def test_an_ambiguous_number_has_both_readings():
    assert typed.readings("3,700 kPa", unit="Pa") == [(3.7e6, 3700, "kPa"), (3700, 3.7, "kPa")]
    assert typed.readings("3.700", unit="Pa") == [(3.7, 3.7, ""), (3700, 3700, "")]
    assert [len(typed.readings(text)) for text in ("3700", "0,700", "3,70", "3700,000")] == [1] * 4


def test_no_spelling_has_two_meanings():
    listed = [word for _, sizes in _TABLE.values() for words in sizes for word in words.split()]
    assert len(listed) == len(_SPELLINGS)


@seeded
@given(
    st.integers(-(10**13), 10**13),
    st.integers(0, 6),
    st.sampled_from([",.", ".,", " ,", "\u00a0,", "\u202f.", "'.", "’."]),
    st.booleans(),
)
def test_a_formatted_number_is_read_back(count, places, marks, grouped):
    number = count / 10**places
    text = f"{number:{',' if grouped else ''}.{places}f}".translate(str.maketrans(",.", marks))
    numbers, unit = typed.split_quantity(text)
    assert (numbers[marks[1]], unit) == (number, "")


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_python_floats_are_read_exactly(number):
    assert likeliest(repr(number)) == number


@seeded
@given(
    st.text(max_size=30)
    | st.lists(st.sampled_from([*"0123456789.,' e-^*/($²", "km4", "pj-4", "psig", "°"])).map(
        "".join
    ),
    st.sampled_from(["", "m", "kPa(a)", "°C", "USD/bbl"]),
)
def test_any_text_gives_a_finite_number_or_a_message(text, unit):
    try:
        value = likeliest(text, unit=unit)
    except InputError:
        return
    assert abs(value) < float("inf")


@pytest.mark.parametrize("piece", ["9", "1 ", "1,", "9**", "(", "pj4 ", "pj-4/", " ", "$"])
@pytest.mark.parametrize("repeats", [19, 1_000_000])
def test_repetitive_text_is_refused(piece, repeats):
    with pytest.raises(InputError):
        likeliest("1 " + piece * repeats + "!", unit="m")
