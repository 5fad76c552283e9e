import shutil

import pytest
from tests.parts_lines import LINES

from railbook.package import Package
from railbook.package.mentions import mentions
from railbook.package.other_names import INTERFACE, other_names


def summary(part):
    return " ".join(str(part[key]) for key in ("kind", "vendor", "model", "length_mm", "count") if part[key])


@pytest.mark.parametrize(("line", "parts"), LINES.items())
def test_a_line_gives_its_parts(package, line, parts):
    assert list(map(summary, mentions(package, line))) == parts


def test_every_name_with_a_rule_finds_its_own_row(package):
    for row in other_names(package):
        for text in (row["model"], f"{row['vendor']} {row['model']}".lower()):
            assert [part["blocks"] for part in mentions(package, text)] == [[row]], text


def test_the_packages_own_models_rails_and_sizes_are_left_to_it(package):
    blocks = package.rows("blocks")
    names = {name for row in blocks for name in (row["model"], row["rail"], f"{row['series']}{row['size']}")}
    assert [name for name in names if name and mentions(package, name)] == []


@pytest.mark.parametrize(
    ("line", "interface", "like"),
    [
        ("IKO LWH25", [36, 70, 57, 45], "THK HSR25B"),
        ("IKO ML9", [10, 20, 15, 10], "THK SRS9M"),
        ("NB SEBS15A", [16, 32, 25, 20], "THK RSR15VM"),
        ("SKF LLMHS12TA", [13, 27, 20, 15], "THK SRS12M"),
    ],
)
def test_a_block_comes_with_its_dimensions_and_their_source(package, line, interface, like):
    [part] = mentions(package, line)
    [row] = part["blocks"]
    assert ([row[field] for field in INTERFACE], row["mounts_like"][0]) == (interface, like)
    assert f"Dimensions from: {row['vendor']}" in part["message"]
    assert "ratings are unknown" in part["message"]


@pytest.mark.parametrize(
    ("line", "field", "value"),
    [
        ("EGH15CA2R1600Z0C", "rail_hole_mm", 3.5),
        ("EGH15CA2U1600Z0C", "rail_hole_mm", 4.5),
        ("EGR15U-500 + EGH15CA", "rail_hole_mm", 4.5),
        ("EGH15CA two blocks", "rail_hole_mm", 3.5),
        ("HGH20CA2T1000ZAH", "rail_hole_mm", None),
        ("LWES15C2R340H/M4", "rail_hole_mm", 4.5),
        ("MSA25A2SSF0+R1200", "rail_hole_mm", 7),
        ("MSA25A2SSF0+T1200", "rail_hole_mm", None),
        ("LWL9C1R160N", "rail_hole_mm", None),
        ("MX25C2R840T1P/HP", "rail_pitch_mm", None),
    ],
)
def test_an_option_that_changes_the_rail_changes_the_row(package, line, field, value):
    [row] = mentions(package, line)[0]["blocks"]
    assert (row[field], field in row["unknown"]) == (value, value is None)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("PMI MSA55A", "MSA55A is a PMI flange block. Its name gives size 55. Railbook has no source"),
        ("R1651 213 20", "It is a flange block. Its name gives size 25."),
        ("NSK LH25", "are known: LH25AN. To find a replacement, measure"),
        ("Misumi SSEB16", "The 16 in its name is its height in mm, not its size."),
        ("HGH20", "are known: HGH20CA, HGH20HA."),
        ("SBR20", "SBR20 names a supported round rail"),
    ],
)
def test_a_part_without_dimensions_is_still_explained(package, line, said):
    assert said in mentions(package, line)[0]["message"]
    assert mentions(package, line, "zh-hant")[0]["message"] != mentions(package, line)[0]["message"]


def test_a_users_own_rule_is_found_and_cites_no_source_of_ours(package):
    mine = Package(package.folder)
    family = {"names": ["LWZ-{size}Q"], "sizes": [25], "like": "THK HSR{size}R", "differs": {"thread": []}}
    profiles = mine.vendor_profiles() | {"Iko": {"other_names": {"families": [family]}}}
    mine.vendor_profiles = lambda: profiles
    mine.vendor_profile = lambda vendor: profiles.get(vendor, {})
    own, shipped = (part["blocks"][0] for part in mentions(mine, "iko lwz 25q + ML9"))
    assert (own["vendor"], own["model"], own["thread"], own["source"]) == ("Iko", "LWZ-25Q", "M6", None)
    assert (shipped["vendor"], shipped["source"]) == ("Iko", "IKO catalog CAT-1578E")


def test_a_package_of_the_first_release_gets_the_same_dimensions(package, project, tmp_path):
    shutil.unpack_archive(project / "tests/stored/1/normalized.zip", tmp_path)
    old = Package(next(tmp_path.rglob("datapackage.json")).parent)
    for line in ("HGH20CA", "IKO LWH25"):
        [then], [now] = (mentions(one, line)[0]["blocks"] for one in (old, package))
        assert then | {"mounts_like": []} == now | {"mounts_like": []}
