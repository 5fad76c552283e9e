"""Builds the `empty_cells` table: which empty cells are printed dashes, and which have lost their value."""

from collections.abc import Iterator

from railbook.package.empty_cells import is_printed_dash
from railbook.reconcile.dataset import Address, Dataset
from railbook.records import Row, subject_of

_EVERY_BLOCK_HAS = ("height_mm", "width_mm", "length_mm")


def empty_cell_rows(data: Dataset) -> Iterator[Row]:
    """Yield a row for each empty cell that is a printed dash or a lost value."""
    for cell in _explained(data):
        row = data.get(cell.table, *cell.key)
        if row is not None and cell.field in row and row[cell.field] is None:
            printed = data.printed(cell)
            own = [seen for seen in printed if not seen.secondary] or printed
            has_none = bool(own) and all(seen.value is None for seen in own)
            if has_none and not any(is_printed_dash(cell.field, seen.printed) for seen in own):
                continue
            yield {
                "vendor": cell.key[0],
                "table": cell.table,
                "subject": subject_of(cell.key),
                "field": cell.field,
                "reason": "dash" if has_none else "lost",
            }


def _explained(data: Dataset) -> set[Address]:
    """Return the cells that should have a value: those printed, reported on, or common to all blocks."""
    cells = {Address(*found[2:5]) for found in data.findings}
    cells.update(Address("blocks", key, field) for key in data.tables["blocks"] for field in _EVERY_BLOCK_HAS)
    cells.update(
        Address(table, key, field)
        for table, rows in data.tables.items()
        for key, row in rows.items()
        for field in data.printings.get(table, {}).get(key, ())
        if row[field] is None
    )
    return cells
