"""`railbook validate`, on a small package that is then tampered with."""

import hashlib
import json
import shutil

import pytest

from railbook.package import Package
from railbook.publish.formats import csv_pieces, json_pieces


@pytest.fixture(scope="module")
def sound(cli, project, tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    shutil.copytree(project / "raw/thk-hr.en", folder / "raw/thk-hr.en")
    assert cli("extract", "--raw", folder / "raw", "--out", folder / "package").status == 0
    return folder / "package"


@pytest.fixture
def copy(sound, tmp_path):
    return shutil.copytree(sound, tmp_path / "package")


def rewrite(folder, table, change, formats=("csv", "json")):
    """As a careful forger would, with new hashes."""
    package = Package(folder)
    rows = change(package.rows(table))
    columns = {field: [row[field] for row in rows] for field in package.tables[table].columns}
    text = (folder / "datapackage.json").read_text("utf-8")
    for suffix in formats:
        content = b"".join({"csv": csv_pieces, "json": json_pieces}[suffix](columns))
        (folder / f"{table}.{suffix}").write_bytes(content)
        declared = package.tables[table].files[f"{table}.{suffix}"]
        text = text.replace(declared, f"sha256:{hashlib.sha256(content).hexdigest()}")
    (folder / "datapackage.json").write_text(text, "utf-8")


def setting(**values):
    return lambda rows: [row | values if row["model"] == "HR2555" else row for row in rows]


def errors(cli, folder):
    run = cli("validate", "--data", folder, "--json")
    report = json.loads(run.stdout)
    assert (run.status, report["passed"]) == (1, False)
    return {fault["rule"] for fault in report["faults"] if fault["severity"] == "error"}


def test_the_bundled_package_is_valid_without_a_warning(cli, package):
    assert cli("validate", "--data", package.folder, "--json").json["faults"] == []


def test_a_package_of_the_first_release_is_valid(cli, project, tmp_path):
    shutil.unpack_archive(project / "tests/stored/1/normalized.zip", tmp_path)
    run = cli("validate", "--data", tmp_path / "normalized")
    assert run.status == 0, run.stderr


@pytest.mark.parametrize(
    ("table", "change", "rule"),
    [
        ("blocks", setting(hole_pitch_along_mm=450), "parts-fit"),
        ("blocks", setting(dynamic_load_n=18700), "trace"),
        ("blocks", setting(block_mass_kg=-1), "schema"),
        ("blocks", setting(series=None), "schema"),
        ("blocks", setting(flagged_fields="width_mm"), "flag"),
        ("blocks", setting(height_mm="tall"), "file"),
        ("blocks", lambda rows: [*rows, rows[0]], "schema"),
        ("blocks", lambda rows: [], "file"),
        ("rails", lambda rows: rows[1:], "foreign-key"),
        ("findings", lambda rows: [], "conflict"),
    ],
)
def test_a_fault_is_found_although_the_hashes_fit(cli, copy, table, change, rule):
    rewrite(copy, table, change)
    assert rule in errors(cli, copy) - {"hash"}


def test_the_csv_must_equal_the_json(cli, copy):
    rewrite(copy, "blocks", setting(dynamic_load_n=18700), formats=["csv"])
    assert errors(cli, copy) == {"formats"}


def test_a_changed_or_missing_file_is_named(cli, copy):
    (copy / "rails.csv").write_bytes((copy / "rails.csv").read_bytes() + b"\n")
    (copy / "series.json").unlink()
    run = cli("validate", "--data", copy)
    assert (
        run.status == 1
        and "rails.csv was changed" in run.stderr
        and "series.json: the file is missing" in run.stderr
    )


def test_a_folder_without_a_package_is_bad_input(cli, tmp_path):
    assert cli("validate", "--data", tmp_path).status == 2
