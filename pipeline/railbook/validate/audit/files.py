"""Builds the suite on the package's files: each is as `extract` wrote it, and CSV and JSON agree."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from great_expectations import expectations as gxe

from railbook.errors import InputError
from railbook.package import Package, Row, descriptor
from railbook.package.csv_file import read_csv_rows
from railbook.records import Value, as_text
from railbook.validate.audit.suite import Check, Suite

_MOST_NAMED = 3


class BothFormats(NamedTuple):
    rows: list[Row]
    """The CSV's rows, less those that the JSON lacks, so that a loss in either file shows."""
    fault: str | None
    readable: bool = True


def read_both_formats(package: Package, table: str) -> BothFormats:
    """Read a table from its CSV and its JSON file, and return the rows and how the two differ."""
    try:
        in_csv, in_json = read_csv_rows(package.folder, package.tables[table]), package.rows(table)
    except InputError as error:
        return BothFormats([], str(error), readable=False)

    def by_name(rows: list[Row]) -> dict[str, list[Any]]:
        return {
            name(row): [_as_in_csv(row[field]) for field in package.tables[table].columns] for row in rows
        }

    def name(row: Row) -> str:
        return " ".join(as_text(_as_in_csv(row[field])) for field in package.tables[table].key)

    csv_values, json_values = by_name(in_csv), by_name(in_json)
    differing = [key for key in csv_values | json_values if csv_values.get(key) != json_values.get(key)]
    fault = None
    if differing:
        fault = f"CSV and JSON differ in {len(differing)} rows, such as {', '.join(differing[:_MOST_NAMED])}."
    elif len(in_csv) != len(in_json):
        fault = f"the CSV has {len(in_csv)} rows and the JSON {len(in_json)}."
    return BothFormats([row for row in in_csv if name(row) in json_values], fault)


def _as_in_csv(value: Value) -> Value:
    return value.lstrip("'") or None if isinstance(value, str) else value


def files_suite(package: Package, tables: Mapping[str, BothFormats]) -> Suite:
    """Build the checks that each file is readable, matches its declared hash and agrees with its twin."""
    resources = json.loads((package.folder / descriptor.FILE_NAME).read_bytes())["resources"]
    rows = []
    for resource in resources:
        name = resource["name"]
        row = {"group": name, "fault": tables[name].fault if name in tables else None}
        for suffix, declared in (("csv", resource), ("json", resource.get("json"))):
            row[f"{suffix}_hash"] = _hash(package.folder / f"{name}.{suffix}")
            row[f"declared_{suffix}_hash"] = str(declared.get("hash")) if isinstance(declared, dict) else ""
        rows.append(row)
    if "blocks" not in tables or not (tables["blocks"].rows or tables["blocks"].fault):
        rows.append({"group": "blocks", "fault": "the package has no models."})
    readable = Check(gxe.ExpectColumnValuesToBeNull(column="fault"), "error", lambda row: row["fault"])
    checks = [readable, _unaltered("csv"), _unaltered("json")]
    return Suite("files", "The files match their hashes, and CSV and JSON agree", rows, checks)


def _unaltered(suffix: str) -> Check:
    return Check(
        gxe.ExpectColumnPairValuesToBeEqual(column_A=f"{suffix}_hash", column_B=f"declared_{suffix}_hash"),
        "error",
        lambda row: f"{row['group']}.{suffix} is missing, or was changed after `extract` wrote it.",
    )


def _hash(path: Path) -> str:
    return f"sha256:{hashlib.sha256(path.read_bytes()).hexdigest()}" if path.is_file() else "missing"
