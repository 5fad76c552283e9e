import pytest
from pytest import approx

from railbook import InputError
from railbook.sizing.checking import sections
from railbook.sizing.conditions import ModelSearch
from railbook.sizing.units import quantity


@pytest.mark.parametrize(
    ("text", "unit", "amount"),
    [
        ("24 in", "mm", 609.6),
        ('1 1/2"', "mm", 38.1),
        ("1½ in", "mm", 38.1),
        ("－2.5ｍ", "mm", -2500),
        ("60kN", "N", 60_000),
        ("100 LBF", "N", 444.822162),
        ("300 lbs", "N", 1334.466485),
        ("10 ft-lb", "N·m", 13.558179),
        ("4'", "mm", 1219.2),
        ("10 kgf", "N", 98.0665),
        ("200 lb", "kg", 90.718474),
        ("1.2 吨", "kg", 1200),
        ("10 lbf·ft", "N·m", 13.558179),
        ("0.5 kN-m", "N·m", 500),
        ("30 m/min", "m/s", 0.5),
        ("1 g", "m/s²", 9.80665),
        ("120/h", "1/min", 2),
        ("6 1/min", "1/min", 6),
        ("212 °F", "°C", 100),
        ("300 K", "°C", 26.85),
        ("5000 mi", "km", 8046.72),
        ("12", "mm", 12),
    ],
)
def test_a_quantity_is_converted(text, unit, amount):
    assert quantity(text, unit) == approx(amount)


@pytest.mark.parametrize(
    ("text", "unit", "said"),
    [
        ("200 kg", "N", "kgf"),
        ("1,500 mm", "mm", "decimal point"),
        ("1 500 mm", "mm", "thousands separators"),
        ("nan", "mm", "plain number"),
        ("1/0 in", "mm", "does not fit"),
        ("9" * 5000, "mm", "plain number"),
        ("5 mm", "", "plain number"),
    ],
    ids=lambda text: text[:12],
)
def test_what_is_no_such_quantity_is_explained(text, unit, said):
    with pytest.raises(InputError, match=said):
        quantity(text, unit)


def test_every_keys_unit_has_a_kind():
    for unit in {key["unit"] for one in sections().values() for key in one["keys"].values() if "unit" in key}:
        with pytest.raises(InputError, match="Use one of"):
            quantity("1 parsec", unit)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("C0>=60kN", "static_load_n>=60000"),
        ("C₀ ≥ 60 kN", "static_load_n>=60000"),
        ("c=20..30kN", "dynamic_load_n=20000..30000"),
        ("H<=1.25in", "height_mm<=31.75"),
        ("MA>1 kNm", "moment_pitch_n_m>1000"),
        ("block_mass<500g", "block_mass_kg<0.5"),
        ("height=2.4,3cm", "height_mm=24,30"),
    ],
)
def test_conditions_take_symbols_and_units(package, typed, meant):
    assert ModelSearch(package, [typed]).blocks() == ModelSearch(package, [meant]).blocks() != []


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("height_mm<=30,5", "decimal point"),
        ("length_mm=64,4", "decimal point"),
        ("block_mass_kg=0,05", "decimal point"),
        ("length_mm=60,5..70", "decimal point"),
        ("dynamic_load_n=31,700", "thousands separators"),
        ("model=*25C", r"only a \* at the end"),
        ("C>=40mm", "N, kN"),
    ],
)
def test_a_condition_that_could_find_nothing_is_explained(package, typed, said):
    with pytest.raises(InputError, match=said):
        ModelSearch(package, [typed])


def test_options_take_units(cli, package):
    found = [
        cli(
            "find", "--max-height", height, "--min-static-load", load, "--json", "--data", package.folder
        ).json
        for height, load in (("3cm", "30 kN"), (30, 30_000))
    ]
    assert found[0] == found[1] != []
