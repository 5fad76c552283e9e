import shutil

import pytest

from railbook import registry
from railbook.package import Package

GENERAL = "thk-general.zh-hans"


def copy_of(project, tmp_path, *catalogs):
    for catalog in catalogs:
        shutil.copytree(project / "raw" / catalog, tmp_path / "raw" / catalog)
    return tmp_path / "raw"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def changed_values(old, new):
    return [
        (table, old.subject(table, before), field, after[field])
        for table, declared in registry.tables().items()
        if declared.holds_catalog_values
        for before, after in zip(old.rows(table), new.rows(table), strict=True)
        for field in before
        if before[field] != after[field]
    ]


@pytest.mark.parametrize("catalog", ["hir.zh-hant", GENERAL, "thk-hdr.en", "thk-hdr.zh-hant", "thk-hr.en"])
def test_each_catalog_extracts_alone(cli, project, package, tmp_path, catalog):
    summary = cli(
        "extract", "--raw", copy_of(project, tmp_path, catalog), "--out", tmp_path / "out", "--json"
    ).json
    assert summary["catalogs"] == [catalog]
    assert summary["rows"]["blocks"] == sum(
        catalog in row["catalogs"].split() for row in package.rows("blocks")
    )


def test_an_error_leaves_the_last_package_and_shows_the_way_on(cli, project, tmp_path):
    raw, out = copy_of(project, tmp_path, "hir.zh-hant"), tmp_path / "out"
    assert cli("extract", "--raw", raw, "--out", out).status == 0
    before = contents(out)
    (raw / "hir.zh-hant/corrections/blocks.toml").unlink()
    run = cli("extract", "--raw", raw, "--out", out, "--json")
    assert (run.status, run.stdout, contents(out)) == (1, "", before)
    assert "hir.zh-hant, line " in run.stderr and "[[correction]]" in run.stderr


def test_a_damaged_package_is_replaced_and_other_files_are_kept(cli, project, tmp_path):
    raw, out = copy_of(project, tmp_path, "thk-hr.en"), tmp_path / "out"
    cli("extract", "--raw", raw, "--out", out)
    (out / "notes.txt").write_text("mine")
    before = contents(out)
    (out / "datapackage.json").write_bytes(b"<<<<<<< HEAD\n" + before["datapackage.json"])
    assert cli("extract", "--raw", raw, "--out", out).status == 0
    assert contents(out) == before


def test_another_data_package_is_not_overwritten(cli, project, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/datapackage.json").write_text("{}")
    run = cli("extract", "--raw", copy_of(project, tmp_path, "thk-hr.en"), "--out", tmp_path / "out")
    assert (run.status, contents(tmp_path / "out")) == (2, {"datapackage.json": b"{}"})


def test_changing_a_mass_in_an_original_changes_only_that_mass(cli, project, package, originals, tmp_path):
    raw = copy_of(project, tmp_path, *package.sources)
    lines = (originals / "catalogs" / f"{GENERAL}.txt").read_text(encoding="utf-8").split("\n")
    [mass] = [
        one for one in package.observations("blocks", package.block("SHS25C")) if "block_mass" in one["field"]
    ]
    index = int(mass["place"].split()[1].rstrip(",")) - 1
    lines[index] = lines[index].replace("0.72", "0.77")
    (tmp_path / "changed.txt").write_text("\n".join(["A new first page.", "", "", *lines]), encoding="utf-8")
    assert cli("add", tmp_path / "changed.txt", "--id", GENERAL, "--raw", raw).status == 0
    assert cli("extract", "--raw", raw, "--out", tmp_path / "out").status == 0
    assert changed_values(package, Package(tmp_path / "out")) == [("blocks", "SHS25C", "block_mass_kg", 0.77)]
