"""Halves that do not belong together, and headers that do not determine the columns, give no values."""

import pytest

from railbook.errors import ValidationError
from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.sheets import sheets_of
from railbook.store.catalog import load_catalog

LEFT = """\
Model No.|External dimensions||
|M|W|L
ABC 15A|24|47|60
ABC 20A|30|63|75
ABC 25A|36|70|85
"""
RIGHT = """\
Rail dimensions||||Basic load rating|
W1|W2|M1|F|C kN|C0 kN
15|16|15|60|8|13
20|21.5|18|60|14|24
23|23.5|22|60|20|34
"""


@pytest.fixture
def read(add_catalog):
    def run(*tables, hint=""):
        text = "\nA caption\n\n".join(tables).replace("|", "\t")
        folder = add_catalog(text, files={"hints/blocks.toml": hint})
        readings, _ = read_block_tables(sheets_of(load_catalog(folder)))
        values = {(each.key[1], each.field): each.value for one in readings for each in one.observations}
        return values, [finding.rule for one in readings for finding in one.findings]

    return run


def test_halves_join_by_order(read):
    values, findings = read(LEFT, RIGHT)
    assert (values["ABC20A", "width_mm"], values["ABC20A", "dynamic_load_n"], findings) == (63, 14000, [])


@pytest.mark.parametrize(
    "right",
    [
        RIGHT.replace("|16|", "|9.5|").replace("|21.5|", "|12|").replace("|23.5|", "|12.5|"),
        RIGHT.replace("20|21.5|18|60|14|24\n", ""),
    ],
    ids=["another block's half", "a size lost"],
)
def test_a_half_that_does_not_fit_gives_no_ratings(read, right):
    values, findings = read(LEFT, right)
    assert ("ABC25A", "width_mm") in values
    assert not any(field == "dynamic_load_n" for _, field in values)
    assert findings == ["unjoined-half"]


def test_a_left_half_whose_partner_is_lost_does_not_take_the_next_one(read):
    values, _ = read(LEFT.replace("ABC", "XYZ"), LEFT, RIGHT)
    assert values["ABC15A", "dynamic_load_n"] == 8000
    assert ("XYZ15A", "dynamic_load_n") not in values


def test_a_hint_that_no_longer_fits_stops_the_run(read):
    hint = '[[hint]]\nanchor = ["ABC 15A"]\nreason = "Test."\ncolumns = ["M", "W"]\n'
    with pytest.raises(ValidationError, match="lists 2 of 3 columns"):
        read(LEFT, RIGHT, hint=hint)
