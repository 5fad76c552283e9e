"""Values that the catalogs' text supplies or puts in doubt only when two of its tables are read together."""

import pytest

from railbook.package import flagged_fields

CASES = [
    ("blocks", "HIR", ["LMB35W"], "hole_pitch_along_mm", 50, True),
    ("blocks", "THK", ["GSR25T-R"], "hole_pitch_along_mm", 40, True),
    ("blocks", "THK", ["GSR25V-R"], "hole_pitch_along_mm", None, False),
    ("blocks", "THK", ["JR35R"], "body_length_mm", 80.4, True),
    ("blocks", "THK", ["HCR15A+60/150R"], "dynamic_load_n", 6660, True),
    ("blocks", "THK", ["HCR15A+60/400R"], "dynamic_load_n", 8330, False),
    ("shoulders", "THK", ["SNR25", "side-scraper"], "rail_shoulder_mm", 2, True),
    ("rail_options", "THK", ["SNR65"], "yy", "yes", False),
    ("rail_options", "THK", ["SNR85"], "yy", None, False),
    ("rail_options", "THK", ["SNR85"], "hh", "no", True),
    ("rail_options", "THK", ["NR100"], "hh", "no", True),
    ("rail_options", "THK", ["RSR12Z"], "qz", "yes", True),
    ("rail_options", "THK", ["RSR9Z"], "c_cap", "yes", True),
    ("rail_options", "THK", ["HDR25"], "tapped_rail", "yes", False),
    ("rail_options", "HIR", ["LMR35"], "tapped_rail", "yes", False),
    ("accessory_dimensions", "THK", ["JSRG25", "b (R/V)"], "length_mm", 15, False),
    ("accessory_dimensions", "THK", ["JSRG35", "b (R/V)"], "length_mm", -9, False),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join([*case[2], case[3]]))
def test_value_and_flag(package, case):
    table, vendor, key, field, value, flagged = case
    [row] = package.where(table, **dict(zip(package.tables[table].key, [vendor, *key], strict=True)))
    assert (row[field], field in flagged_fields(row)) == (value, flagged)


def test_protectors_stay_with_their_own_series(package):
    assert {row["variant"] for row in package.where("shoulders", rail="SNR25")} == {
        "standard",
        "side-scraper",
    }
