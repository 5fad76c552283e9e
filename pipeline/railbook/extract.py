"""The whole way from the snapshots in raw/ to the data package.

`railbook.validate` is imported late, so that pandas loads while another process reads the block tables.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from railbook import registry
from railbook.normalize.kinds import all_kinds
from railbook.normalize.ledger import ledger_rows
from railbook.normalize.reading import Reading
from railbook.normalize.run import normalize
from railbook.normalize.unmapped import still_unmapped
from railbook.package import Source
from railbook.parallel import beside
from railbook.publish.data_package import Resource, replace_package, write_descriptor, write_table
from railbook.publish.tables import finding_rows, in_columns, observation_columns
from railbook.reconcile import reconcile
from railbook.reconcile.comparisons import comparison_rows
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.dataset import Dataset
from railbook.records import Columns
from railbook.store.catalog import Catalog, load_catalogs


class Summary(NamedTuple):
    catalogs: list[str]
    rows: dict[str, int]
    """By table."""
    findings: dict[str, int]
    """By severity."""
    flagged_values: int
    warnings: list[str]


def extract(raw: Path, out: Path) -> Summary:
    catalogs = load_catalogs(raw)
    readings = normalize(catalogs, meanwhile=_load_later_steps).readings
    warnings = still_unmapped(catalogs, readings)
    data = reconciled(catalogs, readings)
    sources = [Source(one.id, one.vendor, one.title, one.language, one.sha256) for one in catalogs]
    with (
        replace_package(out) as folder,
        # What was read is half of the work that remains, and validation does not change it.
        beside(lambda: _write_what_was_read(folder, data, readings)) as what_was_read,
    ):
        tables = _validated(data)
        resources = [write_table(folder, registry.tables()[name], tables[name]) for name in tables]
        reports = {
            "comparisons": in_columns("comparisons", comparison_rows(data)),
            "findings": in_columns("findings", finding_rows(data)),
        }
        resources += [_write_checked(folder, name, columns) for name, columns in reports.items()]
        resources += what_was_read()
        write_descriptor(folder, resources, sources)
    return _summary(catalogs, tables | reports, resources, warnings)


def reconciled(catalogs: Sequence[Catalog], readings: Sequence[Reading]) -> Dataset:
    return reconcile(
        chain.from_iterable(reading.observations for reading in readings),
        chain.from_iterable(reading.findings for reading in readings),
        [correction for catalog in catalogs for correction in corrections_of(catalog)],
        {catalog.id for catalog in catalogs},
    )


def _load_later_steps() -> None:
    from railbook.validate import warm_up

    all_kinds()
    warm_up()


def _validated(data: Dataset) -> dict[str, Columns]:
    from railbook.validate import validate

    validate(data)
    return {name: in_columns(name, data.rows(name)) for name in data.tables}


def _write_what_was_read(folder: Path, data: Dataset, readings: Sequence[Reading]) -> list[Resource]:
    return [
        _write_checked(folder, "observations", observation_columns(data)),
        _write_checked(folder, "ledger", in_columns("ledger", ledger_rows(readings))),
    ]


def _write_checked(folder: Path, name: str, columns: Columns) -> Resource:
    from railbook.validate.schemas import require_schema

    require_schema(registry.tables()[name], columns)
    return write_table(folder, registry.tables()[name], columns)


def _summary(
    catalogs: Sequence[Catalog],
    tables: Mapping[str, Columns],
    resources: Sequence[Resource],
    warnings: list[str],
) -> Summary:
    flagged = chain.from_iterable(columns.get("flagged_fields", ()) for columns in tables.values())
    return Summary(
        catalogs=[catalog.id for catalog in catalogs],
        rows=dict(sorted((resource["name"], resource["rows"]) for resource in resources)),
        findings=dict(sorted(Counter(map(str, tables["findings"]["severity"])).items())),
        flagged_values=sum(len(str(fields).split()) for fields in flagged),
        warnings=warnings,
    )
