"""Turns the rules' verdicts into findings, and decides which of several clashing values is at fault."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from railbook.reconcile.dataset import Address, Dataset
from railbook.records import Finding
from railbook.validate.verdicts import Verdict


class Charge(NamedTuple):
    rule: str
    verdict: Verdict
    cells: tuple[Address, ...]


def report_verdicts(table: str, verdicts: Iterable[tuple[str, Verdict]], data: Dataset) -> set[Address]:
    """Reports the verdicts of a table's rules. Returns the cells whose waivers answered one."""
    open_charges, waived = [], set()
    for rule, verdict in verdicts:
        cells = tuple(data.address(table, row, field) for row, field in verdict.cells)
        if verdict.kind == "remark":
            data.report(Finding(rule, "info", *cells[0], verdict.detail, "No change."))
        elif answered := [cell for cell in cells if cell in data.waivers]:
            waived.update(answered)
            data.report(_waived(Charge(rule, verdict, cells), answered[0], data))
        else:
            open_charges.append(Charge(rule, verdict, cells))
    for charge, culprits in _culprits(open_charges, data):
        for cell in culprits:
            if charge.verdict.kind == "impossible":
                data.report(Finding(charge.rule, "error", *cell, charge.verdict.detail))
            else:
                data.report(
                    Finding(charge.rule, "warning", *cell, charge.verdict.detail, "Flagged as suspect.", True)
                )
    return waived


def _waived(charge: Charge, cell: Address, data: Dataset) -> Finding:
    waiver, detail = data.waivers[cell], charge.verdict.detail
    if waiver.keeps:
        return Finding(charge.rule, "info", *cell, detail, f"Kept as printed. {waiver.evidence}")
    return Finding(charge.rule, "warning", *cell, detail, "Flagged as suspect.", True)


def _culprits(charges: list[Charge], data: Dataset) -> list[tuple[Charge, list[Address]]]:
    """For each charge, the cells that best explain it; all of them where nothing tells them apart.

    One wrong value clashes with many right ones, and each of those only with it.
    """
    counts = Counter(cell for charge in charges for cell in charge.cells)
    proven = {charge.cells[0] for charge in charges if len(charge.cells) == 1}

    def guilt(cell: Address) -> tuple[bool, int]:
        flagged = cell.field in data.tables[cell.table][cell.key]["flagged_fields"].split()
        return cell in proven or flagged, counts[cell]

    found = []
    for charge in charges:
        greatest = max(map(guilt, charge.cells))
        found.append((charge, [cell for cell in charge.cells if guilt(cell) == greatest]))
    return found
