"""Adds to the current tables what only superseded editions have: lost values, dropped models and history."""

from collections.abc import Iterator

from railbook import registry
from railbook.reconcile.dataset import Address, Dataset, empty_row
from railbook.reconcile.generations import Generations
from railbook.reconcile.printings import agree, are_identical, described
from railbook.records import FLAG_COLUMNS, Finding, Key, Observation, Row

# A chart is named after the first series that it serves, which another edition may change.
_NAMED_BY_RAILBOOK = ("parallelism_chart",)


def fill_from_older(data: Dataset) -> set[Address]:
    """Fill the cells that no newer edition prints, and return them. No other value changes."""
    filled: set[Address] = set()
    generations = Generations(data.history, data.editions)
    for older in data.older:
        tied = {tie.address for tie in older.ties}
        rows = [(table, key) for table in older.tables for key in older.tables[table]]
        rows = [row for row in rows if not _is_left_out(*row, data)]
        new_rows = {(table, key) for table, key in rows if key not in data.tables[table]}
        cells = {cell for row in rows for cell in _merge_row(*row, older, tied, data)}
        data.ties += [tie for tie in older.ties if tie.address in cells]
        data.waivers |= {cell: waiver for cell, waiver in older.waivers.items() if cell in cells}
        for found in older.findings:
            if found[2:5] in cells or found[2:4] in new_rows or data.get(found.table, *found.key) is None:
                data.report(found)
        for key in (key for table, key in new_rows if table == "blocks"):
            _mark_dropped(key, older, generations, data)
        for cell in cells:
            _flag(cell, data)
        filled |= cells
    for address in _cells_that_differ(data):
        if replaced := revised(address, data):
            detail = f"A superseded edition prints {described(replaced)}."
            data.report(Finding("revised", "info", *address, detail, "The newer edition is followed."))
    return filled


def rows_to_come(table: str, data: Dataset) -> list[Row]:
    """Return the rows that `fill_from_older` has yet to add."""
    return [
        row
        for older in data.older
        for key, row in older.tables[table].items()
        if key not in data.tables[table] and not _is_left_out(table, key, data)
    ]


def superseded(address: Address, data: Dataset) -> list[Observation]:
    """Return what editions older than the published one print for a cell."""
    used = {seen.catalog for seen in data.printed(address)}
    return [seen for older in data.older for seen in older.printed(address) if seen.catalog not in used]


def revised(address: Address, data: Dataset) -> list[Observation]:
    """Return the superseded printings that plainly say something else."""
    current = data.printed(address)
    if not current or address.field in _NAMED_BY_RAILBOOK:
        return []
    plain = (seen for seen in superseded(address, data) if not (seen.secondary or seen.doubt))
    return [seen for seen in plain if not any(agree(seen, new) for new in current)]


def _cells_that_differ(data: Dataset) -> Iterator[Address]:
    for table, rows in data.tables.items():
        for key in rows:
            for field, printings in data.history.get(table, {}).get(key, {}).items():
                if len(printings) > 1 and not are_identical(printings):
                    yield Address(table, key, field)


def _is_left_out(table: str, key: Key, data: Dataset) -> bool:
    """Tell whether an older edition's row stays out, as a newer one prints its chart or had it removed."""
    if table == "running_parallelism" and key not in data.tables[table]:
        # The bands of two editions would overlap.
        return bool(data.where(table, vendor=key[0], chart=key[1]))
    fields = data.printings.get(table, {}).get(key, {}) if key not in data.tables[table] else {}
    return any(not seen.secondary for printings in fields.values() for seen in printings)


def _merge_row(table: str, key: Key, older: Dataset, tied: set[Address], data: Dataset) -> Iterator[Address]:
    """Copy from an older edition's row what the current row lacks, and yield each cell that is filled."""
    declared, old = registry.tables()[table], older.tables[table][key]
    if is_new := key not in data.tables[table]:
        data.add_row(table, key, empty_row(declared) | dict(zip(declared.key, key, strict=True)))
    row = data.tables[table][key]
    if "catalogs" in row:
        row["catalogs"] = " ".join(sorted({*(row["catalogs"] or "").split(), *old["catalogs"].split()}))
    printed = older.printings.get(table, {}).get(key, {})
    for field in (field for field in old if field in printed or old[field] is not None):
        if field in ("catalogs", *FLAG_COLUMNS) or not (is_new or row[field] is None):
            continue
        cell = Address(table, key, field)
        if is_new or ((old[field] is not None or cell in tied) and not data.printed(cell)):
            data.put(cell, old[field])
            if printings := older.printed(cell):
                data.printings.setdefault(table, {}).setdefault(key, {})[field] = printings
            yield cell


def _flag(cell: Address, data: Dataset) -> None:
    declared = registry.tables()[cell.table]
    # What a row is called, and facts that no table prints, do not go out of date.
    is_name = declared.fields[cell.field].required and cell.field not in declared.key
    printed = [seen for seen in data.printed(cell) if seen.printed and seen.value is not None]
    if printed and not is_name and not data.tables[cell.table][cell.key].get("dropped_by"):
        detail = f"Only a superseded edition gives it: {described(printed)}."
        data.report(Finding("older-edition", "warning", *cell, detail, "Taken from that edition.", True))


def _mark_dropped(key: Key, older: Dataset, generations: Generations, data: Dataset) -> None:
    """Flag a model that only an older edition lists, and name the edition that dropped it."""
    listed_in = older.tables["blocks"][key]["catalogs"].split()
    # An edition has not dropped a model that only a translation of its predecessor listed.
    successors = {
        newer
        for catalog in listed_in
        for newer in generations.successors(catalog, "blocks", key)
        if data.editions.counterpart(catalog, newer) in listed_in
    }
    if not successors:
        return
    newest = min(successors, key=lambda one: (len(data.editions.newer_than(one)), one))
    cell = Address("blocks", key, "dropped_by")
    data.put(cell, newest)
    detail = f"The newer {newest} does not list this model."
    resolution = f"Its values are those of {' and '.join(listed_in)}."
    data.report(Finding("dropped", "warning", *cell, detail, resolution, True))
