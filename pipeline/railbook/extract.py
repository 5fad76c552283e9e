"""The whole way from the snapshots in raw/ to the data package."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from railbook import registry
from railbook.errors import ValidationError
from railbook.normalize.ledger import ledger_rows
from railbook.normalize.reading import Reading
from railbook.normalize.run import normalize
from railbook.package import Source
from railbook.publish.data_package import write_package
from railbook.publish.tables import finding_rows, in_columns, observation_columns
from railbook.reconcile import reconcile
from railbook.reconcile.comparisons import comparison_rows
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.dataset import Dataset, Row
from railbook.store.catalog import Catalog, load_catalogs
from railbook.validate import validate
from railbook.validate.schemas import Columns, violations


class Summary(NamedTuple):
    catalogs: list[str]
    rows: dict[str, int]
    """By table."""
    findings: dict[str, int]
    """By severity."""
    flagged_values: int


def extract(raw: Path, out: Path) -> Summary:
    catalogs = load_catalogs(raw)
    readings = normalize(catalogs).readings
    data = reconciled(catalogs, readings)
    validate(data)
    tables = {name: in_columns(registry.tables()[name], data.rows(name)) for name in data.tables}
    tables |= _bookkeeping(data, readings)
    sources = [Source(one.id, one.vendor, one.title, one.language, one.sha256) for one in catalogs]
    write_package(out, tables, sources)
    return _summary(catalogs, tables)


def reconciled(catalogs: Sequence[Catalog], readings: Sequence[Reading]) -> Dataset:
    return reconcile(
        chain.from_iterable(reading.observations for reading in readings),
        chain.from_iterable(reading.findings for reading in readings),
        [correction for catalog in catalogs for correction in corrections_of(catalog)],
        {catalog.id for catalog in catalogs},
    )


def _bookkeeping(data: Dataset, readings: Sequence[Reading]) -> dict[str, Columns]:
    """The tables that describe the extraction itself."""
    rows: dict[str, Iterable[Row]] = {
        "comparisons": comparison_rows(data),
        "findings": finding_rows(data),
        "ledger": ledger_rows(readings),
    }
    tables = {name: in_columns(registry.tables()[name], own) for name, own in rows.items()}
    tables["observations"] = observation_columns(data)
    for name, columns in tables.items():
        for row, field, detail in violations(registry.tables()[name], columns):
            values = [column[row] for column in columns.values()]
            raise ValidationError(f"{name}, {field} of the row {values}: {detail} Nothing was written.")
    return tables


def _summary(catalogs: Sequence[Catalog], tables: Mapping[str, Columns]) -> Summary:
    flagged = chain.from_iterable(columns.get("flagged_fields", ()) for columns in tables.values())
    return Summary(
        catalogs=[catalog.id for catalog in catalogs],
        rows={name: len(next(iter(columns.values()))) for name, columns in sorted(tables.items())},
        findings=dict(sorted(Counter(map(str, tables["findings"]["severity"])).items())),
        flagged_values=sum(len(str(fields).split()) for fields in flagged),
    )
