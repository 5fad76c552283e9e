"""Leaves out the impossible values of a catalog for which nobody has written corrections yet."""

from collections import defaultdict
from collections.abc import Collection

from railbook import registry
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.printings import described
from railbook.records import Finding, Key
from railbook.validate.blame import Charge

# More than both of these is a table misread, whose other values may be wrong too.
_MOST_MODELS, _LARGEST_SHARE = 10, 0.1


def may_be_withheld(cell: Address, data: Dataset) -> bool:
    """Tell whether an impossible value may be emptied: if it is in doubt, or its catalog allows that."""
    return _is_in_doubt(cell, data) or any(map(data.editions.empties_misprints, _catalogs_behind(cell, data)))


def blaming_new_catalogs(charge: Charge, data: Dataset) -> Charge:
    """Narrow a charge of impossible values to the cells in doubt, or else to uncorrected catalogs' cells."""
    if charge.verdict.kind != "impossible" or any(data.waiver(cell, charge.rule) for cell in charge.cells):
        return charge
    unchecked = (
        cell
        for cell in charge.cells
        if all(map(data.editions.empties_misprints, _catalogs_behind(cell, data)))
    )
    doubted = (cell for cell in charge.cells if _is_in_doubt(cell, data))
    return charge._replace(cells=tuple(doubted) or tuple(unchecked) or charge.cells)


def withhold(errors: Collection[Finding], data: Dataset) -> None:
    """Empty each cell that has an error, or remove its row if the field is required, and report that."""
    for error in errors:
        cell = Address(*error[2:5])
        printed = f" Printed as {described(data.printed(cell))}." if data.printed(cell) else ""
        if error.rule == "foreign-key" or registry.tables()[cell.table].fields[cell.field].required:
            data.remove_row(cell.table, cell.key)
            resolution = "The row is left out."
        elif data.get(cell.table, *cell.key):
            data.put(cell, None)
            resolution = "Left empty."
        else:
            continue
        data.report(Finding("withheld", "warning", *cell, error.detail + printed, resolution, True))


def too_many(errors: Collection[Finding], data: Dataset) -> list[Finding]:
    """Return the errors of each catalog that has too many of them to be misprints: its table was misread."""
    by_catalog = defaultdict(list)
    for error in (error for error in errors if error.table == "blocks"):
        cell = Address(*error[2:5])
        for catalog in () if _is_in_doubt(cell, data) else _catalogs_behind(cell, data):
            by_catalog[catalog].append(error)
    found = []
    for catalog, own in by_catalog.items():
        models: set[Key] = {error.key for error in own}
        listed = sum(catalog in row["catalogs"].split() for row in data.rows("blocks"))
        if len(models) > max(_MOST_MODELS, _LARGEST_SHARE * listed):
            found += own
    return found


def _is_in_doubt(cell: Address, data: Dataset) -> bool:
    printings = data.printed(cell)
    return bool(printings) and all(seen.doubt for seen in printings)


def _catalogs_behind(cell: Address, data: Dataset) -> set[str]:
    row = data.get(cell.table, *cell.key) or {}
    return {seen.catalog for seen in data.printed(cell)} or set((row.get("catalogs") or "").split())
