import pytest

from railbook.package.other_names import MOUNTING, other_names


def test_every_rule_of_a_profile_finds_the_model_that_it_names(package):
    named = [
        (vendor, name.format(size=size))
        for vendor, profile in package.vendor_profiles().items()
        for family in (profile.get("other_names") or {}).get("families", [])
        for name in family["names"]
        for size in family["sizes"]
    ]
    assert len(set(named)) == len(named) > 160
    assert set(named) <= {(row["vendor"], row["model"]) for row in other_names(package)}


def test_the_rules_agree_with_hiwins_catalog(package, hiwins_own):
    rules = [row for row in other_names(package) if row["vendor"] == "HIWIN"]
    assert len(rules) == 304
    for row in rules:
        # This catalog lists size 5 only in its modular form.
        block = hiwins_own.block(row["model"] + "-O" * (row["height_mm"] < 7))
        assert [row[field] for field in MOUNTING] == [block[field] for field in MOUNTING], row["model"]
        assert row["thread"] or row["through_hole_mm"] == block["through_hole_mm"], row["model"]


@pytest.mark.parametrize("typed", ["HGH20CA", "hiwin hgh-20ca", "HGH20CAZ0C"])
def test_show_names_blocks_that_fit_and_no_ratings(cli, package, typed):
    refused = cli("show", typed, "--data", package.folder)
    assert refused.status == 2
    assert "ratings are unknown" in refused.stderr
    assert "THK HSR20R, THK HDR20R, THK SHS20V" in refused.stderr
    assert "HSR20CA" not in refused.stderr


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("MGN12H", "THK RSR12N, THK SRS12N, HIR LMC12N."),
        ("EGH15CA", "THK SR15W, HIR LMB15W, THK SSR15XW."),
        ("HSR25LC", "THK HSR25LA, THK HDR25LC, THK SHS25LC."),
    ],
)
def test_the_blocks_named_are_as_long_and_of_no_special_type(cli, package, typed, named):
    assert named in cli("show", typed, "--data", package.folder).stderr


def test_half_a_name_is_completed(cli, package):
    assert "MGN12C, MGN12H" in cli("show", "MGN12", "--data", package.folder).stderr


def test_equivalents_claim_no_ratings(cli, package):
    found = {
        one["model"]: one for one in cli("equivalents", "RGH25CA", "--data", package.folder, "--json").json
    }
    assert (found["SRG25R"]["fit"], found["SRG25R"]["strength"]) == ("same", "unknown")
    assert {ratio for one in found.values() for ratio in one["ratios"].values()} == {None}
