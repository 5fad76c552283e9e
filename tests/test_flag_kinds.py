"""Whether a flagged value is corrected, inferred or in doubt, from the readers to the commands."""

import shutil
import sqlite3
from contextlib import closing

import pytest

import railbook
from railbook.package import Package, doubtful_fields, flag_kinds, flag_mark, flagged_fields
from railbook.package.changes import value_tables
from railbook.package.sqlite_file import write_sqlite
from railbook.reconcile import reconcile
from railbook.records import Finding, Inferred, Observation
from railbook.validate import validate
from railbook.validate.flag_kinds import record_flag_kinds


@pytest.mark.parametrize(
    ("table", "subject", "field", "kind"),
    [
        ("blocks", "LMW17CA", "block_mass_kg", "corrected"),  # printed in grams
        ("blocks", "LMR25LR", "hole_pitch_across_mm", "corrected"),
        ("blocks", "LMB35LW", "hole_pitch_along_mm", "inferred"),  # supplied by a correction
        ("blocks", "SNR25LR", "moment_roll_n_m", "inferred"),  # from a sibling
        ("rails", "HMG15", "joint_gap_mm", "inferred"),  # a hint says what the table is for
        ("load_directions", "HDR 15", "radial_x", "inferred"),  # on the safe side
        ("series", "LMA", "material", "inferred"),
        ("blocks", "HNR25LC", "moment_yaw_n_m", "doubt"),  # a misprint that nothing corrects
        ("blocks", "HNR25R", "dynamic_load_n", "doubt"),  # one value for two lengths
        ("blocks", "HR2555T", "length_mm", "doubt"),  # the printings disagree
        ("blocks", "LMR25C", "rating_basis_km", "doubt"),  # the other basis would halve its life
        ("blocks", "HMG15A", "moment_pitch_n_m", "doubt"),  # not on the curve
        ("load_directions", "HNR 25", "load_type", "doubt"),  # the catalog contradicts itself
        ("block_torques", "RSR3M any", "torque_n_m", "doubt"),  # a hint, and a condition besides
        ("blocks", "SHS25C", "dynamic_load_n", None),
    ],
)
def test_kinds_in_the_bundled_catalogs(package, table, subject, field, kind):
    [row] = [row for row in package.rows(table) if package.subject(table, row) == subject]
    assert flag_kinds(row).get(field) == kind


def test_each_flag_has_the_gravest_kind_of_its_findings(package):
    for table in value_tables(package):
        for row in package.rows(table):
            stated = dict(pair.split(":") for pair in row["flag_kinds"].split())
            assert list(stated) == flagged_fields(row)
            for field, kind in stated.items():
                found = {one["kind"] for one in package.findings(table, row) if one["field"] == field}
                assert kind == next(one for one in ("doubt", "corrected", "inferred") if one in found)
                assert (
                    row[field] is not None
                    or kind == "doubt"
                    or package.empty_reason(table, row, field) == "dash"
                )


@pytest.mark.parametrize("stated", [None, "", "a_mm:harmless", "aa_mm:inferred", "inferred"])
def test_a_flag_of_no_known_kind_is_doubt(stated):
    row = {"flagged_fields": "a_mm", "flag_kinds": stated}
    assert (doubtful_fields(row), flag_mark(row, "a_mm"), flag_mark(row, "b_mm")) == (["a_mm"], "!", "")


def printing(doubt, place="line 1"):
    return Observation(
        "contact_factors", ("V", 2), "contact_factor", 0.81, "0.81", "v.en", place, doubt=doubt
    )


@pytest.mark.parametrize(
    ("doubts", "kinds"),
    [
        ([Inferred("It spans two rows.")], "contact_factor:inferred"),
        (["It is blurred."], "contact_factor:doubt"),
        ([Inferred("It spans two rows.") + " It is blurred."], "contact_factor:doubt"),
        ([Inferred("It spans two rows."), "It is blurred."], "contact_factor:doubt"),
        ([Inferred("It spans two rows."), ""], ""),
    ],
)
def test_a_readers_reason_is_doubt_unless_it_says_inferred(doubts, kinds):
    data = reconcile([printing(doubt, f"line {line}") for line, doubt in enumerate(doubts)])
    record_flag_kinds(data)
    assert data.get("contact_factors", "V", 2)["flag_kinds"] == kinds


@pytest.mark.parametrize(("is_doubted", "kind"), [(False, "inferred"), (True, "doubt")])
def test_doubt_passes_to_what_is_inferred_from_it(package, is_doubted, kind):
    printed = [
        Observation(table, tuple(row[name] for name in package.table(table).key), field, value, "", "c", "")
        for table in ("series", "rails", "blocks", "curved_rails")
        for row in package.rows(table)
        if row.get("model", "HCR25A+60/500R") == "HCR25A+60/500R" and row.get("series", "HCR") == "HCR"
        for field, value in row.items()
        if value not in (None, "")
        and field not in ("arc_deg", "flagged_fields", "flag_kinds", "parallelism_chart")
    ]
    key = ("THK", "HCR25A+60/500R", 500)
    blurred = Finding(
        "doubtful-reading", "warning", "curved_rails", key, "hole_angle_deg", "Blurred.", "", True
    )
    data = reconcile(printed, [blurred] * is_doubted)
    validate(data)
    row = data.get("curved_rails", *key)
    assert (row["arc_deg"], flag_kinds(row)["arc_deg"]) == (60, kind)


def test_explain_and_the_api_give_the_kind(cli, package):
    data = ["--data", package.folder]
    corrected = cli("explain", "LMW17CA", "block_mass_kg", *data, "--json").json
    assert (corrected["flagged"], corrected["flag_kind"]) == (True, "corrected")
    assert cli("explain", "SHS25C", "height", *data, "--json").json["flag_kind"] is None
    quiet, warned = (cli("explain", model, "moment_yaw", *data).stdout for model in ("LMW17CA", "HNR25LC"))
    assert "(corrected)" in quiet and "* correction:" in quiet and "!" not in quiet
    assert "(in doubt)" in warned and "! lever-arm:" in warned
    assert "block_mass_kg:corrected" in railbook.show("LMW17CA", data=package.folder)["flag_kinds"]


def test_find_warns_only_of_doubt(cli, package):
    listed = cli("find", "moment_yaw_n_m>0", "series=LMW,HNR", "--data", package.folder).stdout.splitlines()
    [corrected], [doubted] = ([line for line in listed if model in line] for model in ("LMW17CA", "HNR25LC"))
    assert "*" in corrected and "!" not in corrected
    assert "62!" in doubted


def test_every_flag_of_an_earlier_package_is_doubt(project, tmp_path):
    shutil.unpack_archive(project / "tests/stored/2/normalized.zip", tmp_path)
    old = Package(tmp_path / "normalized")
    rows = [row for table in value_tables(old) for row in old.rows(table) if row["flagged_fields"]]
    assert rows and all(doubtful_fields(row) == flagged_fields(row) for row in rows)
    write_sqlite(old, tmp_path / "old.sqlite")
    with closing(sqlite3.connect(tmp_path / "old.sqlite")) as database:
        assert database.execute("SELECT DISTINCT kind FROM flagged_values").fetchall() == [("doubt",)]
