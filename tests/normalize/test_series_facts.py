"""Facts about the series of a vendor that Railbook has never seen."""

import re

import pytest

from railbook.package import Package

BLOCKS = """Unit: mm

Model No.\tHeight\tWidth\tLength\tBasic dynamic load rating C (kN)\tBasic static load rating C0 (kN)
ABC 15A\t24\t47\t60\t9\t14
ABC 20A\t30\t63\t75\t14\t24
"""


@pytest.fixture
def extract(add_catalog, cli, tmp_path):
    def run(facts):
        settings = add_catalog(BLOCKS, vendor="Acme") / "catalog.toml"
        settings.write_text(f"{settings.read_text(encoding='utf-8')}\n{facts}", encoding="utf-8")
        return cli("extract", "--raw", tmp_path / "raw", "--out", tmp_path / "out")

    return run


def test_an_undeclared_series_gets_an_empty_row(extract, tmp_path):
    assert extract("").status == 0
    package = Package(tmp_path / "out")
    (series,) = package.rows("series")
    assert {field for field, value in series.items() if value} == {"vendor", "series", "catalogs"}
    assert package.block("ABC15A")["rating_basis_km"] is None
    assert package.rows("load_directions") == []
    assert package.where("findings", rule="unstated-fact", field="rating_basis_km")


def test_declared_facts_are_published_and_what_follows_from_them_is_flagged(extract, tmp_path):
    run = extract(
        '[[facts]]\nrolling_element = "ball"\nload_type = "four-way"\n'
        '[[facts]]\nseries = ["ABC"]\nrating_basis_km = 100\nassumed = "Not stated."\n'
    )
    assert run.status == 0, run.stderr
    package = Package(tmp_path / "out")
    (series,) = package.rows("series")
    assert (series["life_exponent"], series["flagged_fields"]) == (3, "rating_basis_km life_exponent")
    block = package.block("ABC20A")
    assert (block["rolling_element"], block["rating_basis_km"]) == ("ball", 100)
    assert "Not stated." in package.flag_reasons("blocks", block)["rating_basis_km"]
    (directions,) = package.where("load_directions", size=20)
    assert directions["lateral_static_ratio"] == 1
    assert directions["flagged_fields"] == "radial_x radial_y reverse_x reverse_y"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('rolling_element = "needle"', '"ball" or "roller"'),
        ('rating_basis_km = "50"', "a whole number"),
        ("life_exponent = nan", "at least 1 and at most 4"),
        ("rating_basis = 50", "rating_basis"),
        ('series = "ABD"', "no series 'ABD'"),
        ("series = 3", "must be a [list]"),
        ('stainless_suffix = "("', "regular expression"),
    ],
)
def test_a_bad_fact_is_refused_with_its_place(extract, line, message):
    run = extract(f"[[facts]]\n{line}\n")
    assert run.status == 2
    text = " ".join(run.stderr.split())
    assert re.search(r"catalog.toml, line \d+", text)
    assert message in text
