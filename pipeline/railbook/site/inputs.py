"""Makes digests of what the site's jobs depend on. Each covers the code and the libraries too."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from railbook.cad import body_style
from railbook.fingerprint import bundled_data_fingerprint, code_fingerprint, digest, folder_digest
from railbook.package import Package, Row
from railbook.package.descriptor import FILE_NAME, damaged
from railbook.site.layout import SERIES_COLUMNS, holds_catalog_values
from railbook.site.series import PackageSeries, rows_if_any

_ABOUT_ROWS = ("findings", "comparisons", "empty_cells")
"""The tables whose rows name a row of another table."""


class Inputs:
    """The digests that make up the jobs' keys. A test checks that they cover each file that is read."""

    def __init__(self, package: Package, source: Path) -> None:
        self._package = package
        self._files = {name: _file_digest(package.folder / name) for name in package_files(package)}
        self.code = code_fingerprint()
        # A table's description holds the hashes of its files, which change with any of its values.
        layout = [table._replace(files={}) for table in package.tables.values()]
        described = (package.version, layout, package.sources, package.vendor_profiles())
        self._base = digest(self.code, bundled_data_fingerprint(), *described)
        self.package = digest(self._base, self._files)
        self.templates = folder_digest(source)
        self.texts = folder_digest(source / "text")

    def of_table(self, name: str) -> str:
        """Return a digest of a table, its printings, and what other tables say about its rows."""
        about = [self._package.where(table, table=name) for table in self._tables_about_rows()]
        printed = self._files.get("observations.json"), self.of_excerpts()
        return digest(self._base, self._files[f"{name}.json"], printed, about)

    def of_excerpts(self) -> str:
        """Return a digest of the catalogs' printed rows."""
        return digest(self._base, self._files.get("printed_rows.json"))

    def of_series(self, all_series: Sequence[PackageSeries]) -> dict[str, str]:
        """Return a digest for each series, by its path.

        A series depends on every row of catalog values but those that belong to other series alone.
        """
        package = self._package
        owners = defaultdict(set)
        for series in all_series:
            for block in series.blocks:
                for column in SERIES_COLUMNS:
                    owners[series.vendor, column, block[column]].add(series.path)
        hashes = {path: hashlib.sha256() for path in ["", *(series.path for series in all_series)]}
        remarks = self._remarks()
        for table in filter(holds_catalog_values, package.tables.values()):
            column = next((name for name in SERIES_COLUMNS if name in table.columns), "")
            # Pages name a value by its row's position.
            for position, row in enumerate(package.rows(table.name)):
                about = remarks.get((table.name, row["vendor"], package.subject(table.name, row)))
                content = json.dumps([table.name, position, *row.values(), about]).encode()
                for path in owners.get((row["vendor"], column, row.get(column)), [""]):
                    hashes[path].update(content)
        # Without `empty_cells`, the printings tell which values are lost.
        printings = None if "empty_cells" in package.tables else self._files.get("observations.json")

        def judged(block: Row) -> object:
            """Return what a block's page shows that depends on the rows of other series."""
            return package.notices(block), body_style(package, block)

        common = digest(self._base, printings, hashes[""].digest())
        return {
            series.path: digest(common, hashes[series.path].digest(), *map(judged, series.blocks))
            for series in all_series
        }

    def _tables_about_rows(self) -> list[str]:
        return [name for name in _ABOUT_ROWS if name in self._package.tables]

    def _remarks(self) -> dict[tuple[str, str, str], list[Row]]:
        remarks = defaultdict(list)
        for table in _ABOUT_ROWS:
            for row in rows_if_any(self._package, table):
                remarks[row["table"], row["vendor"], row["subject"] or ""].append(row)
        return remarks


def package_files(package: Package) -> list[str]:
    return sorted([FILE_NAME, *(f"{table}.{kind}" for table in package.tables for kind in ("csv", "json"))])


def _file_digest(path: Path) -> str:
    if not path.is_file():
        raise damaged(path, "the file is missing")
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
