"""Turns the rules' verdicts into findings, and decides which of several clashing values is at fault."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from railbook.reconcile.dataset import Address, Dataset, Waiver
from railbook.reconcile.printings import confirmations
from railbook.records import Finding
from railbook.validate.verdicts import Verdict


class Charge(NamedTuple):
    """A rule's verdict, with the addresses of the cells that may be at fault."""

    rule: str
    verdict: Verdict
    cells: tuple[Address, ...]


def charge_of(rule: str, verdict: Verdict, table: str, data: Dataset) -> Charge:
    return Charge(rule, verdict, tuple(data.address(table, row, field) for row, field in verdict.cells))


def report_charges(charges: Iterable[Charge], data: Dataset) -> set[Address]:
    """Report a table's charges as findings, and return the cells whose correction records answered one."""
    findings, unanswered = [], []
    waived: set[Address] = set()
    for charge in charges:
        waivers = {cell: waiver for cell in charge.cells if (waiver := data.waiver(cell, charge.rule))}
        waived.update(waivers)
        findings += [_waived(charge, cell, waiver) for cell, waiver in waivers.items()]
        if charge.verdict.kind == "remark" and not waivers:
            data.report(Finding(charge.rule, "info", *charge.cells[0], charge.verdict.detail, "No change."))
        elif not waivers:
            unanswered.append(charge)
    findings += [_upheld(charge, cell) for charge, cell in culprits(unanswered, data)]
    # A wrong value clashes with each of its relatives, and one example is enough.
    examples = {found[:5]: found for found in sorted(findings, key=lambda found: found.detail, reverse=True)}
    for finding in reversed(examples.values()):
        data.report(finding)
    return waived


def culprits(charges: list[Charge], data: Dataset, margin: float = 2) -> list[tuple[Charge, Address]]:
    """Pair each charge with the cell that best explains it, or with several if nothing tells them apart.

    One wrong value clashes with many right ones, and each of those only with it. So a cell is cleared by a
    second printing, or by another cell that is in `margin` times as many charges. A charge against one cell
    alone counts double.
    """
    counts = Counter(cell for charge in charges for cell in charge.cells)
    counts.update({charge.cells[0]: 1 for charge in charges if len(charge.cells) == 1})

    @cache
    def is_confirmed(cell: Address) -> bool:
        return confirmations(data.tables[cell.table][cell.key][cell.field], data.printed(cell)) > 1

    found = []
    for charge in charges:
        cells = [cell for cell in charge.cells if not is_confirmed(cell)] or charge.cells
        most = max(counts[cell] for cell in cells)
        found += [(charge, cell) for cell in cells if margin * counts[cell] > most or counts[cell] == most]
    return found


def _upheld(charge: Charge, cell: Address) -> Finding:
    if charge.verdict.kind == "impossible":
        return Finding(charge.rule, "error", *cell, charge.verdict.detail)
    return Finding(charge.rule, "warning", *cell, charge.verdict.detail, "Flagged as suspect.", True)


def _waived(charge: Charge, cell: Address, waiver: Waiver) -> Finding:
    if waiver.keeps:
        return Finding(
            charge.rule, "info", *cell, charge.verdict.detail, f"Kept as printed. {waiver.evidence}"
        )
    return Finding(charge.rule, "warning", *cell, charge.verdict.detail, "Flagged as suspect.", True)
