from pathlib import Path

import pytest

from railbook.normalize.locale import LocaleError, number_speller
from railbook.read.grid import Grid
from railbook.read.spelling import spelled
from railbook.store.catalog import catalog_of


def respelled(cells, label="AB 15", **settings):
    settings |= {"vendor": "ACME", "title": "", "language": "en", "sha256": ""}
    respell = number_speller(catalog_of(Path("absent"), settings, [Grid([[label, *cells]], lines=[7])]))
    return [respell(spelled(cell)) for cell in cells]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (["45,500", "19.9"], ["45500", "19.9"]),
        (["45,500", "29,5"], ["45.500", "29.5"]),
        (["1.400", "0,019", "2,5 x 4,5"], ["1400", "0.019", "2.5 x 4.5"]),
        (["1,200,000", "45,500"], ["1200000", "45500"]),
        (["1 400", "10\u202f600", "29,5"], ["1400", "10600", "29.5"]),
        (["1'400", "2.5"], ["1400", "2.5"]),
        (["92 109", "20.5 25.5"], ["92 109", "20.5 25.5"]),
        (["４５，５００", "１９．９"], ["45500", "19.9"]),
    ],
)
def test_a_catalogs_own_numbers_settle_its_locale(printed, expected):
    assert respelled(printed) == expected


def test_stacked_models_show_that_values_are_stacked():
    assert respelled(["92 109"], label="AB 25 AB 25L") == ["92 109"]


@pytest.mark.parametrize(
    ("printed", "key", "value", "expected"),
    [
        (["45,500", "24"], "decimal_mark", ".", ["45500", "24"]),
        (["45,500", "24"], "decimal_mark", ",", ["45.500", "24"]),
        (["1.400", "24"], "decimal_mark", ",", ["1400", "24"]),
        (["29,5", "19.9", "1,500"], "decimal_mark", ",", ["29.5", "19.9", "1.500"]),
        (["92 109"], "spaces_group_digits", True, ["92109"]),
        (["92 109"], "spaces_group_digits", False, ["92 109"]),
        (["1 850 2 295", "1 400", "22 29"], "spaces_group_digits", True, ["1850 2295", "1400", "22 29"]),
    ],
)
def test_an_ambiguous_locale_is_asked_for(printed, key, value, expected):
    with pytest.raises(LocaleError, match=f"line 7, column .*{key}.*catalog.toml"):
        respelled(printed)
    assert respelled(printed, **{key: value}) == expected
