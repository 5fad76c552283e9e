"""Lets the rules choose between printings that are equally well supported."""

from railbook.reconcile.dataset import Address, Dataset, Tie
from railbook.reconcile.printings import shown
from railbook.records import Finding, Row, Value
from railbook.validate.blame import charge_of, culprits
from railbook.validate.rules import rules_of


def break_ties(data: Dataset) -> None:
    """Give each tied cell the one candidate that passes the rules, or leave it empty, and flag it."""
    # Every tie is tried while all the others are empty, so that their order does not matter.
    outcomes = [(tie, *_outcome(tie, data)) for tie in data.ties]
    data.ties = []
    for tie, value, resolution in outcomes:
        data.put(tie.address, value)
        data.report(Finding("conflict", "warning", *tie.address, tie.detail, resolution, True))


def _outcome(tie: Tie, data: Dataset) -> tuple[Value, str]:
    objections = {value: _objections(tie.address, value, data) for value in tie.candidates}
    fitting = [value for value, found in objections.items() if not found]
    # No rule objects to a dash, which is no evidence for it.
    if len(fitting) != 1 or fitting[0] is None:
        if tie.plainest is not None:
            return tie.plainest, f"{shown(tie.plainest)} is published: the other printing is hard to read."
        return None, "Left empty: nothing shows which is right."
    reason = min(found[0] for found in objections.values() if found)
    return fitting[0], f"{shown(fitting[0])} is published: only it passes the rules. Otherwise: {reason}"


def _objections(address: Address, value: Value, data: Dataset) -> list[str]:
    """Try a value in a cell, and return what the rules hold against it. The cell is then emptied again."""
    row = data.tables[address.table][address.key]
    rows = _neighbours(address.table, row, data)
    data.put(address, value)
    charges = [
        charge_of(rule.name, verdict, address.table, data)
        for rule in rules_of(address.table)
        for verdict in rule.check(rows, data)
        if verdict.kind != "remark"
    ]
    found = sorted(
        charge.verdict.detail for charge, cell in culprits(charges, data, margin=1) if cell == address
    )
    data.put(address, None)
    return found


def _neighbours(table: str, row: Row, data: Dataset) -> list[Row]:
    return data.where(table, **{field: row[field] for field in ("vendor", "series") if field in row})
