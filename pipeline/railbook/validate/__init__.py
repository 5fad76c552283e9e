"""Checks the tables against their schemas and the rules."""

from collections.abc import Iterator

import pandera.pandas as pa

from railbook import registry
from railbook.reconcile.corrections import stale
from railbook.reconcile.dataset import Address, Dataset
from railbook.records import Finding, Row, as_text
from railbook.validate.blame import Charge, charge_of, report_charges
from railbook.validate.editions import unreported_conflicts
from railbook.validate.rules import Rule, all_rules, rules_of
from railbook.validate.schemas import violations
from railbook.validate.stop import unresolved
from railbook.validate.ties import break_ties


def warm_up() -> None:
    """Loads what the first validation would: the rules, and the parts of pandera that it imports late."""
    all_rules()
    table = registry.tables()["findings"]
    violations(table, dict.fromkeys(table.fields, ()))


def validate(data: Dataset) -> None:
    """Completes `data` with what the rules settle, infer and find. Raises if it cannot be published."""
    break_ties(data)
    for rule in all_rules():
        _infer(rule, data)
    waived = {cell for table in data.tables for cell in _check(registry.tables()[table], data)}
    if errors := [found for found in data.findings if found.severity == "error" and not found.resolution]:
        raise unresolved(list(dict.fromkeys(errors)), data)
    unused = [cell for cell, waiver in data.waivers.items() if waiver.must_be_used and cell not in waived]
    if unused:
        raise stale(
            [f"{data.waivers[cell].origin}: {cell}: is no longer needed: no rule objects." for cell in unused]
        )


def _infer(rule: Rule, data: Dataset) -> None:
    for verdict in list(rule.infer(data.rows(rule.table), data)):
        row, field = verdict.cells[0]
        address = data.address(rule.table, row, field)
        # A printed dash is a value, and so is a conflict that nothing settled.
        if row[field] is None and not data.printed(address):
            data.put(address, verdict.value)
            resolution = f"Inferred as {as_text(verdict.value)}."
            data.report(Finding(rule.name, "warning", *address, verdict.detail, resolution, True))


def _check(table: registry.Table, data: Dataset) -> set[Address]:
    rows, keys = data.rows(table.name), list(data.tables[table.name])
    if not rows:
        return set()
    charges: list[Charge] = []
    broken: list[Finding] = []
    conflicts: list[Finding] = []

    def rule_check(rule: Rule) -> pa.Check:
        def passes(_frame: object) -> bool:
            # Rules compare a row with its relatives, which is several times faster on dicts.
            found = list(rule.check(rows, data))
            charges.extend(charge_of(rule.name, verdict, table.name, data) for verdict in found)
            return not any(verdict.kind == "impossible" for verdict in found)

        return pa.Check(passes, name=rule.name)

    def references_hold(_frame: object) -> bool:
        broken.extend(_dangling(table, rows, data))
        return not broken

    def editions_agree(_frame: object) -> bool:
        conflicts.extend(unreported_conflicts(table.name, data))
        return not conflicts

    checks = [
        pa.Check(references_hold, name="foreign-key"),
        pa.Check(editions_agree, name="conflict"),
        *map(rule_check, rules_of(table.name)),
    ]
    columns = dict(zip(table.fields, zip(*(row.values() for row in rows), strict=True), strict=True))
    for row, field, detail in violations(table, columns, checks):
        broken.append(Finding("schema", "error", table.name, keys[row], field, detail))
    for finding in (*broken, *conflicts):
        data.report(finding)
    return report_charges(charges, data)


def _dangling(table: registry.Table, rows: list[Row], data: Dataset) -> Iterator[Finding]:
    for fields, target in ((reference.fields, reference.table) for reference in table.foreign_keys):
        known = {tuple(map(row.get, fields)) for row in data.rows(target)}
        for row in rows:
            values = tuple(map(row.get, fields))
            if values not in known:
                detail = f"{target} has no row for {' '.join(map(as_text, values))}."
                yield Finding("foreign-key", "error", *data.address(table.name, row, fields[-1]), detail)
