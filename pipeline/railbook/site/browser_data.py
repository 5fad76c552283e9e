"""Cuts the package into the small JSON files that the scripts in site/assets/scripts/lib/ read."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from railbook.package import Package, Row
from railbook.site.context import Context
from railbook.site.excerpt_files import TABLES_PER_FILE
from railbook.site.extras import extras
from railbook.site.jobs import write_json
from railbook.site.layout import holds_catalog_values
from railbook.site.reasons import reason
from railbook.site.series import example_model
from railbook.site.text import LANGUAGES
from railbook.site.wording import Wording

ROWS_PER_SOURCE_FILE = 32
_FOLDER = "assets/data"
_UNSENT_TEXTS = ("detail.", "guides.", "purpose.", "synonym.", "figure.", "downloads.")
"""No script uses these."""


def table_names(package: Package) -> list[str]:
    return [name for name, table in package.tables.items() if holds_catalog_values(table)]


def write_table(context: Context, name: str, site: Path) -> Iterator[Path]:
    package, folder = context.package, site / _FOLDER
    rows = package.rows(name)
    yield write_json(folder / "tables" / f"{name}.json", [_cells(package, name, row) for row in rows])
    for number, start in enumerate(range(0, len(rows), ROWS_PER_SOURCE_FILE)):
        sources = [_sources(context, name, row) for row in rows[start : start + ROWS_PER_SOURCE_FILE]]
        yield write_json(folder / "sources" / f"{name}-{number}.json", sources)


def write_extras(package: Package, site: Path) -> Iterator[Path]:
    for name, content in extras(package):
        yield write_json(site / _FOLDER / "extras" / f"{name}.json", content)


def write_words(context: Context, site: Path) -> Iterator[Path]:
    """Write each language's texts, notes and description of the package, and yield the files."""
    notes = sorted({seen["note"] for seen in context.package.rows("observations")} - {None, ""})
    for language in LANGUAGES:
        wording = context.wording(language)
        words = {key: text for key, text in wording.words.items() if not key.startswith(_UNSENT_TEXTS)}
        yield write_json(site / _FOLDER / f"text.{language.code}.json", words)
        worded = [[note, "".join(wording.detail(note))] for note in notes]
        yield write_json(site / _FOLDER / f"notes.{language.code}.json", worded)
        yield write_json(site / _FOLDER / f"package.{language.code}.json", _description(wording))


def _description(wording: Wording) -> dict[str, Any]:
    """Describe the package's catalogs, tables and columns for the scripts, in one language."""
    package, code = wording.package, wording.language.code
    return {
        "version": package.version,
        "rowsPerSourceFile": ROWS_PER_SOURCE_FILE,
        "tablesPerExcerptFile": TABLES_PER_FILE,
        "example": example_model(package),
        "sources": {
            name: {**source._asdict(), "label": wording.catalog(name), "dating": source.dating(code)}
            for name, source in package.sources.items()
        },
        "tables": {
            name: {
                "title": table.titles[code],
                "key": table.key,
                "columns": {
                    column.name: {"label": column.label(code), "unit": column.unit, "type": column.type}
                    for column in table.columns.values()
                },
            }
            for name, table in package.tables.items()
            if holds_catalog_values(table)
        },
    }


def _cells(package: Package, table: str, row: Row) -> list[Any]:
    """Return a row's values as a list, followed by the reasons for any dashes and lost values."""
    cells = [row[name] for name in package.tables[table].columns]
    reasons = dict(package.empty_reasons(table, row))
    return [*cells, reasons] if reasons else cells


def _sources(context: Context, table: str, row: Row) -> dict[str, Any]:
    """Gather where each of a row's values was printed and why any is flagged, for the dialog of sources."""
    package = context.package
    where = {"table": table, "vendor": row["vendor"], "subject": package.subject(table, row)}
    printings = defaultdict(list)
    observed, locate = package.where("observations", **where), context.excerpts.locate
    for seen in observed:
        cells = locate(seen, observed)
        at = [*cells[0], *(cell.column for cell in cells[1:])] if cells else []
        printing = [seen["catalog"], seen["place"], seen["printed"], seen["unit"], at]
        printings[seen["field"]].append([*printing, seen["note"]] if seen["note"] else printing)
    reasons = []
    for finding in package.findings(table, row):
        why = reason(finding)
        details = {one.code: context.wording(one).detail(why.detail) for one in LANGUAGES}
        reasons.append([finding["field"], why.warns, why.rule, why.action, details])
    key = [row[name] for name in package.tables[table].key]
    return {"key": key, "printings": printings, "reasons": reasons}
