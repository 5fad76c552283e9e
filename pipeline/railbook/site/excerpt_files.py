"""Writes the catalogs' printed rows as the small files that the site's lib/excerpts.js reads."""

from collections.abc import Iterator
from pathlib import Path

from railbook.site.context import Context
from railbook.site.jobs import write_json

TABLES_PER_FILE = 16


def write_excerpts(context: Context, site: Path) -> Iterator[Path]:
    """Write the tables, each as its header and its rows, among the sources, which are fetched on demand."""
    tables = context.excerpts.tables
    for number, start in enumerate(range(0, len(tables), TABLES_PER_FILE)):
        path = site / f"assets/data/sources/printed.{number}.json"
        yield write_json(path, tables[start : start + TABLES_PER_FILE])
