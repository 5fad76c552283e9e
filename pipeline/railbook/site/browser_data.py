"""The package, cut into the small JSON files that the scripts in site/assets/scripts/lib/ read."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from railbook.package import Package, Row
from railbook.site.extras import extras
from railbook.site.layout import holds_catalog_values
from railbook.site.reasons import reason
from railbook.site.series import Series
from railbook.site.wording import Wording

ROWS_PER_SOURCE_FILE = 32


def write_json(path: Path, content: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


def write_tables(package: Package, folder: Path) -> None:
    for name, table in package.tables.items():
        if name not in ("observations", "comparisons"):
            rows = [[row[column] for column in table.columns] for row in package.rows(name)]
            write_json(folder / "tables" / f"{name}.json", rows)
        if holds_catalog_values(table):
            for number, sources in enumerate(_source_files(package, name)):
                write_json(folder / "sources" / f"{name}-{number}.json", sources)
    for name, content in extras(package):
        write_json(folder / "extras" / f"{name}.json", content)


def write_words(wording: Wording, series: Sequence[Series], folder: Path) -> None:
    package, code = wording.package, wording.language.code
    write_json(folder / f"text.{code}.json", wording.words)
    description = {
        "version": package.version,
        "rowsPerSourceFile": ROWS_PER_SOURCE_FILE,
        "sources": {
            name: {**source._asdict(), "label": wording.catalog(name)}
            for name, source in package.sources.items()
        },
        "series": [
            {
                "vendor": one.vendor,
                "series": one.name,
                "path": one.path,
                "name": wording.own(one.facts, "name"),
            }
            for one in series
        ],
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
        },
    }
    write_json(folder / f"package.{code}.json", description)


def _source_files(package: Package, table: str) -> Iterator[list[dict[str, Any]]]:
    rows = package.rows(table)
    for start in range(0, len(rows), ROWS_PER_SOURCE_FILE):
        yield [_sources(package, table, row) for row in rows[start : start + ROWS_PER_SOURCE_FILE]]


def _sources(package: Package, table: str, row: Row) -> dict[str, Any]:
    subject = package.subject(table, row)
    printings = defaultdict(list)
    for seen in package.where("observations", table=table, vendor=row["vendor"], subject=subject):
        printing = [seen[name] for name in ("catalog", "place", "printed", "unit", "note")]
        printings[seen["field"]].append(printing if printing[-1] else printing[:-1])
    reasons = [[one["field"], one["flags"], *reason(one)] for one in package.findings(table, row)]
    return {"subject": subject, "printings": printings, "reasons": reasons}
