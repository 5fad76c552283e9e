"""Runs the steps of `railbook extract` in order, from the snapshots in raw/ to the data package."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from railbook import registry
from railbook.errors import InputError
from railbook.normalize.kept import kept_or_normalized
from railbook.normalize.reading import Reading
from railbook.normalize.report.account import Account, accounts_of
from railbook.normalize.report.advice import advice_for
from railbook.normalize.report.ledger import ledger_rows
from railbook.normalize.report.oversights import oversights
from railbook.normalize.run import normalize
from railbook.package import Source
from railbook.publish.data_package import Resource, replace_package, write_descriptor, write_table
from railbook.publish.printed_rows import printed_rows
from railbook.publish.tables import finding_rows, in_columns, observation_columns
from railbook.reconcile import reconcile
from railbook.reconcile.comparisons import comparison_rows
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.editions import Editions
from railbook.reconcile.empty_cells import empty_cell_rows
from railbook.records import Columns, Finding
from railbook.store.catalog import Catalog, load_catalogs
from railbook.store.published import published_profiles
from railbook.validate import validate
from railbook.validate.violations import require_schema

_MOST_LISTED = 10


class ExtractSummary(NamedTuple):
    """What a run of `extract` wrote, and what it has to tell the maintainer."""

    catalogs: list[str]
    rows: dict[str, int]
    """By table."""
    findings: dict[str, int]
    """By severity."""
    flagged_values: int
    warnings: list[str]
    accounts: list[dict[str, Any]]
    """For each catalog, what was read and what was skipped."""


def extract(raw: Path, out: Path, kept_readings: Path | None = None) -> ExtractSummary:
    """Read every catalog in `raw`, write the data package to `out`, and return a summary of the run.

    The steps are `normalize` (grids to observations), `reconcile` (observations to tables), `validate` and
    `publish`. If one fails, `out` stays as it was. `kept_readings` is where the refresh keeps the result of
    the first step for its next run.
    """
    catalogs = load_catalogs(raw)
    readings, models = (
        kept_or_normalized(kept_readings, raw, catalogs) if kept_readings else normalize(catalogs)
    )
    accounts = accounts_of(catalogs, readings)
    warnings = oversights(catalogs, readings, models) + advice_for(catalogs, readings, accounts)
    data = reconciled(catalogs, readings)
    if not _is_worth_publishing(catalogs, data):
        cause = f"{raw}: no block model was found in {', '.join(catalog.id for catalog in catalogs)}."
        raise InputError("\n".join([cause, *warnings, "Nothing was written."]))
    observed = observation_columns(data)
    validate(data)
    tables = {name: in_columns(name, data.rows(name)) for name in data.tables}
    with replace_package(out) as folder:
        resources = [write_table(folder, registry.tables()[name], tables[name]) for name in tables]
        reports = {
            "comparisons": in_columns("comparisons", comparison_rows(data)),
            "empty_cells": in_columns("empty_cells", empty_cell_rows(data)),
            "findings": in_columns("findings", finding_rows(data)),
            "observations": observed,
            "ledger": in_columns("ledger", ledger_rows(readings)),
            "printed_rows": in_columns("printed_rows", printed_rows(readings)),
        }
        resources += [_write_checked(folder, name, columns) for name, columns in reports.items()]
        write_descriptor(folder, resources, [_source(one, data.editions) for one in catalogs], data.profiles)
    return _summary(catalogs, tables | reports, resources, warnings + _withheld(data), accounts)


def reconciled(catalogs: Sequence[Catalog], readings: Sequence[Reading]) -> Dataset:
    """Merge the readings' observations into tables, with the catalogs' corrections and vendor profiles."""
    data = reconcile(
        chain.from_iterable(reading.observations for reading in readings),
        chain.from_iterable(map(_findings_of, readings)),
        [correction for catalog in catalogs for correction in corrections_of(catalog)],
        Editions(catalogs),
    )
    data.profiles = published_profiles(catalogs)
    return data


def _is_worth_publishing(catalogs: Sequence[Catalog], data: Dataset) -> bool:
    """Tell whether any block was found. Catalogs of format 1 never needed one, so any value will do there."""
    if all(catalog.settings.get("format", 1) == 1 for catalog in catalogs):
        return any(rows for generation in (data, *data.older) for rows in generation.tables.values())
    return any(generation.tables["blocks"] for generation in (data, *data.older))


def _findings_of(reading: Reading) -> list[Finding]:
    """Return a reading's findings, each marked with the catalog that it is about.

    That may be another catalog, since a reading also holds what others state of its series.
    """
    stated_in = {seen[:3]: seen.catalog for seen in reading.observations} if reading.findings else {}
    own = reading.sheet.catalog.id
    return [
        found._replace(catalog=found.catalog or stated_in.get(found[2:5], own)) for found in reading.findings
    ]


def _source(catalog: Catalog, editions: Editions) -> Source:
    return Source(
        catalog.id,
        catalog.vendor,
        catalog.title,
        catalog.language,
        catalog.sha256,
        catalog.edition,
        catalog.published,
        catalog.url,
        supersedes=" ".join(sorted(editions.older_than(catalog.id))),
        title_zh_hans=catalog.title_zh_hans,
        title_zh_hant=catalog.title_zh_hant,
    )


def _withheld(data: Dataset) -> list[str]:
    found = {Address(*one[2:5]): one for one in data.findings if one.rule == "withheld"}
    lines = [f"{cell}: {one.detail} {one.resolution}" for cell, one in found.items()]
    if len(lines) > _MOST_LISTED:
        lines[_MOST_LISTED:] = [
            f"{len(lines) - _MOST_LISTED} more impossible values were left out: see `findings`."
        ]
    return lines


def _write_checked(folder: Path, name: str, columns: Columns) -> Resource:
    require_schema(registry.tables()[name], columns)
    return write_table(folder, registry.tables()[name], columns)


def _summary(
    catalogs: Sequence[Catalog],
    tables: Mapping[str, Columns],
    resources: Sequence[Resource],
    warnings: list[str],
    accounts: Sequence[Account],
) -> ExtractSummary:
    flagged = chain.from_iterable(columns.get("flagged_fields", ()) for columns in tables.values())
    return ExtractSummary(
        catalogs=[catalog.id for catalog in catalogs],
        rows=dict(sorted((resource["name"], resource["rows"]) for resource in resources)),
        findings=dict(sorted(Counter(map(str, tables["findings"]["severity"])).items())),
        flagged_values=sum(len(str(fields).split()) for fields in flagged),
        warnings=warnings,
        accounts=[account._asdict() for account in accounts],
    )
