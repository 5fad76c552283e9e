import pytest

from railbook.sizing.basis import dynamic_load_100km_n


@pytest.fixture
def run(cli, package):
    return lambda *arguments: cli(*arguments, "--data", package.folder)


def models(run):
    return [entry["model"] for entry in run.json]


@pytest.mark.parametrize(
    ("element", "basis", "rating"),
    [
        ("ball", 50, 10_000),
        ("roller", 50, 10_244),
        ("roller", 100, 12_600),
        ("ball", None, None),
        (None, 50, None),
    ],
)
def test_common_basis(element, basis, rating):
    block = {"dynamic_load_n": 12_600, "rolling_element": element, "rating_basis_km": basis}
    assert dynamic_load_100km_n(block) == rating


def test_find_gives_every_model_that_meets_every_condition(run, package):
    expected = [
        row["model"]
        for row in package.rows("blocks")
        if row["vendor"] == "THK"
        and (row["height_mm"] or 99) <= 30
        and (row["dynamic_load_n"] or 0) >= 20_000
    ]
    assert len(expected) > 5
    assert models(run("find", "vendor=thk", "height_mm<=30", "dynamic_load_n >= 2e4", "--json")) == expected
    assert (
        models(run("find", "--vendor", "THK", "--max-height", 30, "--min-dynamic-load", 20_000, "--json"))
        == expected
    )


def test_find_takes_lists_ranges_prefixes_and_series_facts(run):
    assert models(run("find", "series=ｓｈｓ", "size=15,45..55", "suffix=C", "--json")) == [
        "SHS15C",
        "SHS45C",
        "SHS55C",
    ]
    assert models(run("find", "model=SHS15L*", "suffix!=LC", "--json")) == ["SHS15LV"]
    assert {row["series"] for row in run("find", "oil_free=true", "--json").json} == {"SR-MS"}
    stainless = models(run("find", "--series", "HSR", "--size", 25, "--material", "stainless", "--json"))
    assert "HSR25AM" in stainless
    assert "HSR25A" not in stainless


def test_find_sorts_and_limits(run):
    assert models(run("find", "--sort", "-dynamic_load_100km_n", "--limit", 1, "--json")) == ["SRG100LC"]
    listed = run("find", "series=SHS", "rail_pitch=60", "--lang", "zh-hans")
    assert "SHS25C" in listed.stdout
    assert "导轨孔距" in listed.stdout


@pytest.mark.parametrize(
    ("condition", "said"),
    [
        ("heigt_mm<3", "Did you mean height_mm"),
        ("height_mm", "is not a condition"),
        ("height_mm<tall", "height_mm: needs a plain number"),
        ("height_mm<nan", "height_mm: needs a plain number"),
        ("dynamic_load_n=20,000", "without thousands separators"),
        ("series>3", "series is not a number"),
        ("material=wood", "stainless, steel"),
    ],
)
def test_a_bad_condition_is_explained(run, condition, said):
    refused = run("find", condition)
    assert refused.status == 2
    assert said in refused.stderr
