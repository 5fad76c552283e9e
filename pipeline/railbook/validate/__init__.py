"""Checks the tables against their schemas and the rules.

A reconciled `Dataset` goes in. It is completed with inferred values, findings and flags, or the run stops.
Start with `validate`. Each rule is a module in `rules/`, and `published` checks a finished package.
"""

from collections.abc import Collection

from railbook import registry
from railbook.reconcile.corrections import stale
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.older_editions import fill_from_older, rows_to_come
from railbook.records import Finding, FlagKind, as_text
from railbook.validate.blame import Charge, report_charges
from railbook.validate.checks import check_table
from railbook.validate.editions import unreported_conflicts
from railbook.validate.flag_kinds import record_flag_kinds
from railbook.validate.misprints import blaming_new_catalogs, may_be_withheld, too_many, withhold
from railbook.validate.rules import Rule, all_rules
from railbook.validate.stop import unresolved
from railbook.validate.ties import break_ties


def validate(data: Dataset) -> None:
    """Check `data` against the schemas and rules, and complete it with what they settle, infer and flag.

    Raises a ValidationError if it cannot be published. The current editions are judged first and by
    themselves, so that adding an older one changes none of their values.
    """
    _complete(data)
    waived = _judge(data, data.tables)
    if data.older:
        filled = fill_from_older(data)
        _complete(data)
        _judge(data, {cell.table for cell in filled}, only=filled)
    unused = [cell for cell, waiver in data.waivers.items() if waiver.must_be_used and cell not in waived]
    if unused:
        raise stale(
            [f"{data.waivers[cell].origin}: {cell}: is no longer needed: no rule objects." for cell in unused]
        )
    data.findings = [found for found in data.findings if not _is_found_again(found, data)]
    record_flag_kinds(data)


def _complete(data: Dataset) -> None:
    break_ties(data)
    for rule in all_rules():
        _infer(rule, data)
    for finding in list(unreported_conflicts(data)):
        data.report(finding)


def _infer(rule: Rule, data: Dataset) -> None:
    for verdict in list(rule.infer(data.rows(rule.table), data)):
        row, field = verdict.cells[0]
        address = data.address(rule.table, row, field)
        # A printed dash is a value, and so is a conflict that nothing settled.
        if row[field] is None and not data.printed(address):
            data.put(address, verdict.value)
            resolution = f"Inferred as {as_text(verdict.value)}."
            data.bases[address] = [data.address(*cell) for cell in verdict.basis]
            kind: FlagKind = "inferred" if verdict.basis else "doubt"
            data.report(Finding(rule.name, "warning", *address, verdict.detail, resolution, True, kind=kind))


def _judge(data: Dataset, tables: Collection[str], only: set[Address] | None = None) -> set[Address]:
    """Run all checks on these tables and report the findings. Return the cells that a correction excused.

    An impossible value is emptied if its catalog allows that, and its table is checked again; otherwise the
    run stops. With `only`, just those cells can be blamed.
    """

    def can_go(cell: Address) -> bool:
        return only is not None or may_be_withheld(cell, data)

    waived: set[Address] = set()
    while tables:
        parents = {name: data.rows(name) + rows_to_come(name, data) for name in data.tables}
        for table in sorted(tables):
            broken, charges = check_table(table, data.rows(table), data, parents)
            data.findings += broken
            charges = charges if only is None else _against(charges, only)
            waived |= report_charges([blaming_new_catalogs(charge, data) for charge in charges], data)
        errors = list(dict.fromkeys(filter(_stops, data.findings)))
        fatal = [error for error in errors if not (error.field and can_go(Address(*error[2:5])))]
        if fatal := fatal or (too_many(errors, data) if only is None else []):
            raise unresolved(fatal, data)
        data.findings = [found for found in data.findings if not _stops(found)]
        withhold(errors, data)
        tables = _with_dependants({error.table for error in errors})
    return waived


def _with_dependants(tables: set[str]) -> set[str]:
    declared = registry.tables().values()
    return tables | {one.name for one in declared if any(key.table in tables for key in one.foreign_keys)}


def _stops(finding: Finding) -> bool:
    return finding.severity == "error" and not finding.resolution


def _against(charges: list[Charge], cells: set[Address]) -> list[Charge]:
    narrowed = (one._replace(cells=tuple(filter(cells.__contains__, one.cells))) for one in charges)
    return [charge for charge in narrowed if charge.cells]


def _is_found_again(finding: Finding, data: Dataset) -> bool:
    """Tell whether a value that a finding calls lost has since come from another printing."""
    if finding.rule not in ("lost-value", "rating-present") or finding.flags:
        return False
    return (data.get(finding.table, *finding.key) or {}).get(finding.field) is not None
