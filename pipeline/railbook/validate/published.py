"""Checks a published data package from its files alone."""

import hashlib
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from railbook import registry
from railbook.errors import InputError
from railbook.package import Package, doubtful_fields, flagged_fields
from railbook.package.csv_file import read_csv_rows
from railbook.reconcile.dataset import Address, Dataset, grouped
from railbook.reconcile.editions import Editions
from railbook.records import FLAG_COLUMNS, Finding, Key, Observation, Row, Value, as_text, subject_of
from railbook.validate.blame import Charge
from railbook.validate.checks import check_table

_Tables = Mapping[str, list[Row]]
_DERIVED = ("catalogs", *FLAG_COLUMNS)


class Fault(NamedTuple):
    """Something wrong with a published package, and where."""

    rule: str
    table: str
    subject: str
    field: str
    detail: str
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        return (
            f"{', '.join(filter(None, (self.table, self.subject, self.field)))}: {self.detail} [{self.rule}]"
        )


def faults_of(package: Package) -> list[Fault]:
    """Check a package's files, schemas, rules and sources, and return what is wrong.

    An unflagged value that a rule doubts is only a warning, since the rules may be newer than the package.
    """
    faults = [fault for name in package.tables for fault in _changed_files(package, name)]
    tables = {}
    for name in package.tables:
        try:
            faults += _unlike_formats(package, name)
        except InputError as error:
            faults.append(Fault("file", name, "", "", str(error)))
        else:
            if declared := registry.tables().get(name):
                tables[name] = [
                    {field: row.get(field) for field in declared.fields} for row in package.rows(name)
                ]
    if not tables.get("blocks"):
        faults.append(Fault("file", "blocks", "", "", "The package has no models."))
    return list(dict.fromkeys([*faults, *_in_values(package, tables)]))


def _changed_files(package: Package, table: str) -> Iterator[Fault]:
    for name, declared in package.tables[table].files.items():
        path = package.folder / name
        if path.is_file() and f"sha256:{hashlib.sha256(path.read_bytes()).hexdigest()}" != declared:
            yield Fault("hash", table, "", "", f"{name} was changed after it was written.")


def _unlike_formats(package: Package, table: str) -> list[Fault]:
    in_csv, in_json = read_csv_rows(package.folder, package.tables[table]), package.rows(table)
    if len(in_csv) != len(in_json):
        return [
            Fault("formats", table, "", "", f"The CSV has {len(in_csv)} rows, and the JSON {len(in_json)}.")
        ]
    return [
        Fault("formats", table, package.subject(table, other), field, "The CSV and the JSON differ.")
        for one, other in zip(in_csv, in_json, strict=True)
        for field, value in one.items()
        if value != other[field] and as_text(value) != as_text(other[field]).lstrip("'")
    ]


def _in_values(package: Package, tables: _Tables) -> Iterator[Fault]:
    data = _dataset(package, tables)
    rules_met: set[tuple[str, ...]] = {(*_cell(found), found["rule"]) for found in tables.get("findings", ())}
    for name, rows in tables.items():
        errors, charges = check_table(name, rows, data, tables)
        yield from (_fault(error.rule, Address(*error[2:5]), error.detail) for error in errors)
        for charge in charges:
            if charge.verdict.kind != "remark" and not _is_answered(charge, rules_met):
                fault = _fault(charge.rule, charge.cells[0], charge.verdict.detail)
                yield fault if charge.verdict.kind == "impossible" else fault._replace(severity="warning")
    if "findings" in tables:
        yield from _unexplained(tables, {met[:4] for met in rules_met}, data)
    if "observations" in tables:
        yield from _untraced(data)


def _dataset(package: Package, tables: _Tables) -> Dataset:
    """Rebuild a `Dataset` from a package's published tables, so that the rules can run on it again."""
    rows = {
        name: {tuple(row[field] for field in declared.key): row for row in tables[name]}
        for name, declared in registry.tables().items()
        if declared.holds_catalog_values and name in tables
    }
    keys = {(name, key[0], subject_of(key)): key for name in rows for key in rows[name]}
    observations = (
        _observation(seen, key)
        for seen in tables.get("observations", ())
        if (key := keys.get(_cell(seen)[:3]))
    )
    data = Dataset(grouped(observations), Editions())
    data.tables |= rows
    data.findings = [
        Finding(
            one["rule"], one["severity"], one["table"], key, one["field"], one["detail"], flags=one["flags"]
        )
        for one in tables.get("findings", ())
        if (key := keys.get(_cell(one)[:3]))
    ]
    data.profiles = package.vendor_profiles()
    for row in (row for of_table in rows for row in tables[of_table]):
        row["flagged_fields"] = row["flagged_fields"] or ""
        if "catalogs" in row:
            row["catalogs"] = row["catalogs"] or ""
    return data


def _observation(seen: Row, key: Key) -> Observation:
    printing = (seen[name] for name in ("field", "value", "printed", "catalog", "place"))
    return Observation(seen["table"], key, *printing)._replace(step=_last_digit(seen["value"]))


def _last_digit(value: Value) -> float:
    """Return the size of a value's last digit other than 0, as its zeros may not have been printed."""
    if not isinstance(value, int | float) or not value:
        return 0.0
    return 10.0 ** int(
        Decimal(value if isinstance(value, int) else repr(value)).normalize().as_tuple().exponent
    )


def _is_answered(charge: Charge, rules_met: set[tuple[str, ...]]) -> bool:
    return any(field in flagged_fields(row) for row, field in charge.verdict.cells) or any(
        (*_named(cell), charge.rule) in rules_met for cell in charge.cells
    )


def _unexplained(tables: _Tables, reported: set[tuple[str, ...]], data: Dataset) -> Iterator[Fault]:
    for compared in tables.get("comparisons", ()):
        if compared["outcome"] == "conflict" and _cell(compared) not in reported:
            table, _, subject, field = _cell(compared)
            yield Fault("conflict", table, subject, field, "Its printings disagree, and no finding says so.")
    doubted = {_cell(found) for found in tables["findings"] if found["kind"] == "doubt"}
    for table, rows in data.tables.items():
        for key, row in rows.items():
            for cell in (Address(table, key, field) for field in flagged_fields(row)):
                if _named(cell) not in reported:
                    yield _fault("flag", cell, "It is flagged, and no finding says why.")
                elif _named(cell) in doubted and cell.field not in doubtful_fields(row):
                    yield _fault("flag", cell, "A finding puts it in doubt, and its `flag_kinds` does not.")


def _untraced(data: Dataset) -> Iterator[Fault]:
    for table, rows in data.tables.items():
        not_printed = (*registry.tables()[table].key, *_DERIVED)
        for key, row in rows.items():
            for field, value in row.items():
                if value is None or field in not_printed or field in flagged_fields(row):
                    continue
                cell = Address(table, key, field)
                if all(seen.value != value for seen in data.printed(cell)):
                    yield _fault(
                        "trace", cell, f"{as_text(value)} is not flagged, and no observation gives it."
                    )


def _cell(row: Row) -> tuple[str, str, str, str]:
    return row["table"] or "", row["vendor"] or "", row["subject"] or "", row["field"] or ""


def _named(cell: Address) -> tuple[str, ...]:
    return cell.table, str(cell.key[0]), subject_of(cell.key), cell.field


def _fault(rule: str, cell: Address, detail: str) -> Fault:
    return Fault(rule, cell.table, subject_of(cell.key), cell.field, detail)
