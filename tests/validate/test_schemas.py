"""What pandera checks, each at its limit."""

import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from pandera import config
from pandera.errors import SchemaError, SchemaWarning

import railbook
from railbook import registry
from railbook.errors import ValidationError
from railbook.validate.schemas import public_schema, row_checks
from railbook.validate.violations import violations_in

REFERENCES = [(table, key) for table in registry.tables().values() for key in table.foreign_keys]


def found_in(table, rows, parents=None):
    declared = registry.tables()[table]
    columns = {field: [row[field] for row in rows] for field in declared.fields}
    broken, unmet = violations_in(declared, columns, row_checks(declared, parents or {}))
    return [(one.row, one.rule) for one in (*broken, *unmet)]


@pytest.fixture
def rules_broken(package):
    """By SHS25C with these values, between two sound blocks."""

    def check(**values):
        found = found_in(
            "blocks", [package.block("SHS15C"), package.block("SHS25C") | values, package.block("SHS30C")]
        )
        assert {row for row, _ in found} <= {1}
        return {rule for _, rule in found}

    return check


@pytest.mark.parametrize(("width", "passes"), [(70.3, True), (69.7, True), (70.4, False), (69.6, False)])
def test_a_block_is_centred_to_within_rounding(rules_broken, width, passes):
    assert rules_broken(width_mm=width) == (set() if passes else {"block-centred"})


@pytest.mark.parametrize(
    ("part", "whole"),
    [
        ("hole_pitch_across_mm", 70),
        ("hole_pitch_along_mm", 92),
        ("body_length_mm", 92),
        ("rail_height_mm", 36),
        ("rail_hole_mm", 11),
        ("rail_counterbore_depth_mm", 20),
    ],
)
def test_each_part_fits_what_holds_it(rules_broken, part, whole):
    assert "parts-fit" not in rules_broken(**{part: whole})
    assert "parts-fit" in rules_broken(**{part: whole + 0.1})


@pytest.mark.parametrize(
    ("field", "plausible", "implausible"),
    [
        ("block_mass_kg", 0.12, 0.11),
        ("block_mass_kg", 2.3, 2.4),
        ("rail_mass_kg_per_m", 0.24, 0.22),
        ("rail_mass_kg_per_m", 4.5, 4.7),
    ],
)
def test_a_mass_suits_its_envelope_whatever_its_series_prints(rules_broken, field, plausible, implausible):
    assert (rules_broken(**{field: plausible}), rules_broken(**{field: implausible})) == (
        set(),
        {"plausible-mass"},
    )


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("block_mass_kg", 720),
        ("block_mass_kg", 1e-5),
        ("rail_mass_kg_per_m", 3200),
        ("rail_mass_kg_per_m", 0.0032),
        ("height_mm", 7230),
        ("moment_roll_n_m", 7_230_000),
    ],
)
def test_absolute_limits_need_no_other_value(rules_broken, field, value):
    assert "absolute-limits" in rules_broken(**{"height_mm": None, "rail_height_mm": None, field: value})


def test_a_repeated_key_fails_both_rows(package):
    rows = [package.block("SHS25C"), package.block("SHS30C"), package.block("SHS25C")]
    assert found_in("blocks", rows) == [(0, "schema"), (2, "schema")]


@pytest.mark.parametrize(
    ("table", "key"), REFERENCES, ids=lambda each: getattr(each, "name", None) or each.table
)
def test_each_foreign_key_fails_the_row_that_leads_nowhere(package, table, key):
    row = package.rows(table.name)[0]
    found = found_in(table.name, [row, row | {"vendor": "Nobody"}], {key.table: package.rows(key.table)})
    assert [row for row, rule in found if rule == "foreign-key"] == [1]


def test_a_block_without_its_rail_stops_the_run(checked):
    with pytest.raises(
        ValidationError, match=r"SHS25C, rail: rails has no row for THK SHS26. \[foreign-key\]"
    ):
        checked("SHS", {("SHS25C", "rail"): "SHS26"})


@pytest.mark.parametrize(
    "setting",
    [{"validation_enabled": False}, {"validation_depth": "SCHEMA_ONLY"}, {"validation_depth": "DATA_ONLY"}],
)
def test_no_setting_of_pandera_skips_a_check(rules_broken, setting):
    with config.config_context(**setting):
        assert rules_broken(width_mm=72, block_mass_kg=-1) >= {"block-centred", "schema"}
        assert rules_broken(height_mm="tall") == rules_broken(series=None) == {"schema"}


def test_no_environment_variable_skips_a_check(project, tmp_path):
    shutil.copytree(project / "raw/hir.zh-hant", tmp_path / "raw/hir", ignore=lambda *_: ["corrections"])
    environment = os.environ | {
        "PYTHONPATH": str(project / "pipeline"),
        "PANDERA_VALIDATION_ENABLED": "False",
        "PANDERA_VALIDATION_DEPTH": "SCHEMA_ONLY",
        "PANDERA_USE_NARWHALS_BACKEND": "True",
    }
    run = subprocess.run(
        [sys.executable, "-m", "railbook", "extract"], cwd=tmp_path, env=environment, capture_output=True
    )
    assert (run.returncode, b"[parts-fit]" in run.stderr, (tmp_path / "normalized").exists()) == (
        1,
        True,
        False,
    )


@pytest.mark.filterwarnings("error::pandera.errors.SchemaWarning")
def test_the_public_schemas_accept_each_table_as_pandas_reads_it(package):
    for name in package.tables.keys() - {"observations"}:
        public_schema(name, package).validate(pd.read_csv(package.folder / f"{name}.csv", low_memory=False))


def test_the_public_schema_finds_what_is_wrong(package):
    blocks = railbook.table("blocks", data=package.folder).set_index("model", drop=False)
    one = blocks.loc[["SHS25C"]].reset_index(drop=True)
    schema = public_schema("blocks", package)
    for wrong in (
        one.assign(width_mm=72.0),
        one.assign(rail="SHS26"),
        pd.concat([one, one], ignore_index=True),
        one.assign(size=0),
    ):
        with pytest.raises(SchemaError):
            schema.validate(wrong)
    with pytest.warns(SchemaWarning, match="plausible-rating"):
        schema.validate(one.assign(dynamic_load_n=31.7, static_load_n=52.4))
    schema.validate(one.assign(width_mm=72.0, flagged_fields="width_mm"))
    with pytest.raises(railbook.InputError, match=r"Did you mean .*blocks"):
        public_schema("block")
