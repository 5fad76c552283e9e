import pytest


def test_a_package_does_not_differ_from_itself(cli, package):
    run = cli("diff", package.folder, package.folder / "datapackage.json")
    assert (run.status, run.stdout) == (0, "No value differs.\n")


@pytest.mark.parametrize("formats", [("csv", "json"), ("csv",), ("json",)])
def test_added_removed_and_changed(cli, edited, setting, package, formats):
    def change(rows):
        rows = setting("SHS25C", block_mass_kg=9.5, length_mm=None)(rows)
        return setting("SHS15C", model="[b]NEW15")(rows)

    old, new, was = edited(name="old"), edited(change, formats=formats), package.block("SHS25C")
    found = cli("diff", old, new, "--json").json
    assert [(row["table"], row["vendor"], row["subject"]) for row in found["added"] + found["removed"]] == [
        ("blocks", "THK", "[b]NEW15"),
        ("blocks", "THK", "SHS15C"),
    ]
    assert found["removed"][0]["values"]["height_mm"] == 24
    assert [(cell["subject"], cell["field"], cell["old"], cell["new"]) for cell in found["changed"]] == [
        ("SHS25C", "length_mm", 92, None),
        ("SHS25C", "block_mass_kg", was["block_mass_kg"], 9.5),
    ]
    assert cli("diff", old, new).stdout.splitlines() == [
        "blocks",
        "  - THK SHS15C",
        "  + THK [b]NEW15",
        "  ~ THK SHS25C  length_mm: 92 → (empty)",
        f"  ~ THK SHS25C  block_mass_kg: {was['block_mass_kg']} → 9.5",
        "Rows added: 1. Rows removed: 1. Values changed: 2.",
    ]


def test_tables_about_the_extraction_are_listed_on_request(cli, edited, package):
    old, new = edited(name="old"), edited(tables=("blocks", "findings"))
    assert cli("diff", old, new, "--json").json["other_changed_tables"] == ["findings"]
    added = cli("diff", old, new, "--table", "findings", "--json").json["added"]
    assert len(added) == len(package.rows("findings")) > 0


def test_bad_arguments_are_explained(cli, package, tmp_path):
    missing = cli("diff", package.folder, tmp_path)
    assert missing.status == 2 and "no data package here" in missing.stderr
    misspelt = cli("diff", package.folder, package.folder, "--table", "block")
    assert misspelt.status == 2 and "Did you mean block_torques, blocks?" in misspelt.stderr
