import csv
import hashlib
import json
import os
import subprocess
import sys

import frictionless
import pytest

from railbook import registry
from railbook.model_names import natural_order
from railbook.package import Package, flagged_fields
from railbook.publish.formats import spreadsheet_safe
from railbook.records import as_text


def digests(folder):
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.iterdir()}


def catalog_rows(package):
    tables = [name for name, table in registry.tables().items() if table.holds_catalog_values]
    return [(table, row) for table in tables for row in package.rows(table)]


def test_frictionless_accepts_the_package(package):
    report = frictionless.validate(package.folder / "datapackage.json")
    assert report.valid, report.flatten(["rowNumber", "fieldName", "message"])[:5]
    assert len(report.tasks) == len(registry.tables())


def test_another_process_writes_the_same_bytes(package, project, tmp_path):
    command = [sys.executable, "-m", "railbook", "extract", "--raw", "raw", "--out", tmp_path / "again"]
    settings = {"PYTHONHASHSEED": "7", "PYTHONPATH": str(project / "pipeline"), "LC_ALL": "C"}
    subprocess.run(command, cwd=project, env=os.environ | settings, check=True, capture_output=True)
    assert digests(tmp_path / "again") == digests(package.folder)


def test_the_committed_package_is_not_stale(package, project):
    assert digests(project / "normalized") == digests(package.folder), "run `railbook extract` and commit"


def test_json_and_csv_hold_the_same_rows(package):
    for table in package.tables:
        with (package.folder / f"{table}.csv").open(encoding="utf-8", newline="") as file:
            in_csv = list(csv.reader(file))
        in_json = [
            [spreadsheet_safe(value) if isinstance(value, str) else as_text(value) for value in row.values()]
            for row in package.rows(table)
        ]
        assert in_csv == [list(package.table(table).columns), *in_json]


def test_the_descriptor_gives_hashes_units_and_sources(package, project):
    text = (package.folder / "datapackage.json").read_text(encoding="utf-8")
    actual = digests(package.folder)
    for resource in json.loads(text)["resources"]:
        for file in (resource, resource["json"]):
            assert file["hash"] == f"sha256:{actual[file['path']]}"
    column = package.table("blocks").columns["static_load_n"]
    assert (column.unit, column.label("zh-hant")) == ("N", "基本額定靜負荷 (C0)")
    assert package.sources["thk-hr.en"].sha256 in (project / "raw/thk-hr.en/catalog.toml").read_text("utf-8")


def test_no_file_names_a_folder_of_this_machine(package, project):
    assert not [path.name for path in package.folder.iterdir() if str(project).encode() in path.read_bytes()]


def test_models_are_in_natural_order(package):
    models = [row["model"] for row in package.where("blocks", vendor="THK")]
    assert models == sorted(models, key=natural_order)
    assert models.index("HSR8RM") < models.index("HSR100HA")


def test_every_flag_has_a_reason(package):
    reasons = [
        why for table, row in catalog_rows(package) for why in package.flag_reasons(table, row).values()
    ]
    assert reasons and all(reasons)


def test_every_unflagged_value_was_observed(package):
    seen = {
        (one["table"], one["vendor"], one["subject"], one["field"], one["value"])
        for one in package.rows("observations")
    }
    for table, row in catalog_rows(package):
        subject = package.subject(table, row)
        exempt = {*package.table(table).key, "catalogs", "flagged_fields", "flag_kinds", *flagged_fields(row)}
        for field, value in row.items():
            assert value is None or field in exempt or (table, row["vendor"], subject, field, value) in seen


def test_few_block_values_are_flagged(package):
    blocks = package.rows("blocks")
    values = sum(isinstance(value, int | float) for row in blocks for value in row.values())
    assert sum(len(flagged_fields(row)) for row in blocks) < 0.02 * values


@pytest.mark.parametrize(
    ("model", "field", "value", "outcome"),
    [
        ("HR2555T", "length_mm", 146.4, "conflict"),
        ("HDR25C", "side_hole_drop_mm", 6.6, "conflict"),
        ("HDR20UV", "side_hole_along_mm", 3.55, "rounding"),
        ("HDR15SC", "dynamic_load_n", 7070, "one edition"),
        ("HDR20LR", "dynamic_load_n", 23900, "equal"),
    ],
)
def test_editions_are_compared(package, model, field, value, outcome):
    block = package.block(model)
    [comparison] = package.where("comparisons", table="blocks", subject=model, field=field)
    rules = {found["rule"] for found in package.findings("blocks", block) if found["field"] == field}
    assert (block[field], comparison["outcome"]) == (value, outcome)
    assert ("conflict" in rules) == (field in flagged_fields(block)) == (outcome == "conflict")


@pytest.mark.parametrize(
    ("model", "field", "value", "flagged"),
    [
        ("HDR20LR", "rail_mass_kg_per_m", 2.5, False),
        ("LMW17CA", "moment_pitch_n_m", 40, True),
        ("LMW17CA", "block_mass_kg", 0.15, True),
        ("HNR25LC", "moment_yaw_n_m", 62, True),
        ("HNR25LR", "dynamic_load_n", None, False),
        ("LMR55LR", "hole_pitch_across_mm", 75, True),
        ("SRS12M", "static_load_n", 3530, False),
        ("SRS7WM", "moment_yaw_double_n_m", 22.7, True),
    ],
)
def test_known_damage_comes_out_right(package, model, field, value, flagged):
    block = package.block(model)
    assert (block[field], field in flagged_fields(block)) == (value, flagged)


@pytest.mark.parametrize(
    ("table", "key", "field", "value"),
    [
        ("blocks", "SRS20M", "dynamic_load_n", 7750),
        ("blocks", "SRS20M", "static_load_n", 9770),
        ("blocks", "SRS25M", "moment_roll_n_m", 248),
        ("blocks", "SRS25M", "block_mass_kg", 0.24),
        ("blocks", "SR30TBM", "block_mass_kg", 1.1),
        ("blocks", "HCR15A+60/300R", "static_load_n", 13500),
        ("blocks", "NRS100LB", "hole_pitch_along_mm", 200),
        ("blocks", "SRS12WN", "dynamic_load_n", 7130),
        ("blocks", "SRS12N", "hole_pitch_along_mm", 20),
        ("moment_factors", "SR20W", "yaw_per_mm", 0.121),
        ("standard_lengths", "MX7W 290", "length_mm", 290),
    ],
)
def test_a_value_from_another_edition_cites_it(package, table, key, field, value):
    [row] = [row for row in package.rows(table) if package.subject(table, row) == key]
    assert row[field] == value and "Source: THK General Catalog" in package.flag_reasons(table, row)[field]


@pytest.mark.parametrize("has_table", [True, False])
def test_an_empty_cell_has_its_reason_with_or_without_the_table_of_them(package, has_table):
    own = Package(package.folder)
    own.tables = {name: table for name, table in own.tables.items() if has_table or name != "empty_cells"}
    reasons = {
        model: own.empty_reason("blocks", own.block(model), "hole_pitch_along_mm")
        for model in ("SRS9N", "SRS15N", "SR15V", "SSR15XV", "SHS25C")
    }
    assert list(reasons.values()) == ["lost", "lost", "dash", "not applicable", None]
    assert own.empty_reason("blocks", own.block("HR918"), "suffix") == "not applicable"


def test_the_descriptor_states_its_terms_and_the_key_from_blocks_to_rails(package):
    descriptor = json.loads((package.folder / "datapackage.json").read_bytes())
    assert (
        descriptor["licenses"][0]["name"] == "CC0-1.0" and "vendors' published" in descriptor["terms"]["en"]
    )
    assert package.table("blocks").references["rails"] == ("vendor", "rail")


def test_a_notice_holds_for_its_series_until_the_package_has_the_new_ratings(package):
    own = Package(package.folder)
    assert "27.6" in own.notices(own.block("HSR25M1A"), "zh-hans")[0] and not own.notices(own.block("SHS25C"))
    re_rated = Package(package.folder)
    for model, ratings in own.vendor_profile("thk")["notices"][0]["ratings"].items():
        re_rated.block(model).update(ratings)
    assert not re_rated.notices(re_rated.block("HSR25A"))
    assert re_rated.notices(re_rated.block("HSR25M1A") | {"catalogs": "thk-hr.en"})
