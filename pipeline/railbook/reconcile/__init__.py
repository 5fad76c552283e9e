"""Merges observations into tables: editions are compared, corrections applied and conflicts settled.

Observations and correction records go in, and a `Dataset` comes out, for `validate` to check. Start with
`reconcile`, and then `settle`, which chooses one cell's value.
"""

from collections.abc import Iterable, Sequence

from railbook import registry
from railbook.reconcile.correction_records import Correction
from railbook.reconcile.corrections import apply_corrections, inherited, keys_by_subject
from railbook.reconcile.dataset import Address, Dataset, empty_row, grouped
from railbook.reconcile.editions import Editions
from railbook.reconcile.generations import Generations
from railbook.reconcile.settle import settle
from railbook.records import Finding, Observation


def reconcile(
    observations: Iterable[Observation],
    findings: Iterable[Finding] = (),
    corrections: Sequence[Correction] = (),
    editions: Editions | None = None,
) -> Dataset:
    """Merge observations into the current editions' tables, with those of superseded ones in `older`."""
    editions = editions or Editions()
    history = grouped(observations)
    generations = Generations(history, editions)
    datasets = [Dataset(printings, editions) for printings in generations.split()]
    current, *current.older = datasets
    current.history = history
    keys = keys_by_subject(corrections, history)
    own: list[list[Correction]] = [[] for _ in datasets]
    for one in [*corrections, *inherited(corrections, keys, current)]:
        cell = Address(one.table, keys.get(one.row, ()), one.field)
        own[_generation(one.catalog, cell, datasets, generations)].append(one)
    for data, its_corrections in zip(datasets, own, strict=True):
        _settle_all(data, its_corrections, is_current=data is current)
    for found in findings:
        datasets[_generation(found.catalog, Address(*found[2:5]), datasets, generations)].report(found)
    return current


def _generation(catalog: str, cell: Address, datasets: list[Dataset], generations: Generations) -> int:
    """Return the generation that holds what this catalog says of the cell."""
    for age, data in enumerate(datasets):
        if any(seen.catalog == catalog for seen in data.printed(cell)):
            return age
    return min(generations.of_row(catalog, cell.table, cell.key), len(datasets) - 1) if cell.key else 0


def _settle_all(data: Dataset, corrections: Sequence[Correction], is_current: bool) -> None:
    unsettled = [address for table in data.printings for address in _add_rows(table, data)]
    corrected = apply_corrections(corrections, data, is_current)
    for address in dict.fromkeys([*unsettled, *corrected]):
        printings = corrected.get(address, data.printed(address))
        if printings or address.field not in registry.tables()[address.table].key:
            data.put(address, settle(address, printings, data) if printings else None)
        else:
            data.remove_row(address.table, address.key)


def _add_rows(name: str, data: Dataset) -> list[Address]:
    """Add a table's rows with the values that nothing questions, and return the cells still to be settled."""
    table = registry.tables()[name]
    empty = empty_row(table)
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
