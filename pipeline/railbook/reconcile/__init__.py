"""Merges observations into tables: editions are compared, corrections applied and conflicts settled."""

from collections.abc import Collection, Iterable, Sequence

from railbook import registry
from railbook.reconcile.correction_records import Correction
from railbook.reconcile.corrections import apply_corrections
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.settle import settle
from railbook.records import Finding, Observation, Row


def reconcile(
    observations: Iterable[Observation],
    findings: Iterable[Finding] = (),
    corrections: Sequence[Correction] = (),
    catalog_ids: Collection[str] = (),
) -> Dataset:
    data = Dataset(observations)
    unsettled = [address for table in data.printings for address in _add_rows(table, data)]
    corrected = apply_corrections(corrections, catalog_ids, data)
    for address in dict.fromkeys([*unsettled, *corrected]):
        printings = corrected.get(address, data.printed(address))
        data.put(address, settle(address, printings, data) if printings else None)
    for finding in findings:
        data.report(finding)
    return data


def _add_rows(name: str, data: Dataset) -> list[Address]:
    """Adds a table's rows with the values that nothing questions, and returns the other cells."""
    table = registry.tables()[name]
    empty: Row = dict.fromkeys(table.fields) | {"flagged_fields": ""}
    unsettled = []
    for key, fields in data.printings[name].items():
        catalogs, questioned, row = set(), [], empty.copy()
        for field, printings in fields.items():
            first = printings[0]
            is_plain = not (first.secondary or first.doubt)
            for seen in printings:
                is_plain = is_plain and seen.value == first.value
                if not seen.secondary:
                    catalogs.add(seen.catalog)
            if is_plain:
                row[field] = first.value
            else:
                questioned.append(Address(name, key, field))
        if not catalogs:
            continue
        data.tables[name][key] = row
        unsettled += questioned
        row.update(zip(table.key, key, strict=True))
        if "catalogs" in row:
            row["catalogs"] = " ".join(sorted(catalogs))
        if len(row) > len(empty):
            raise KeyError(f"The registry's table {name} lacks {sorted(fields.keys() - empty.keys())}.")
    return unsettled
