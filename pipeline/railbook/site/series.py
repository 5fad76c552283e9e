"""Lists the package's series, and finds the rows of each table that concern one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.model_names import natural_order
from railbook.package import Package, Row, doubtful_fields
from railbook.records import indexed
from railbook.site.addresses import model_path, series_path
from railbook.site.layout import SERIES_COLUMNS, TableView


class PackageSeries(NamedTuple):
    """One series as the site shows it: its vendor, its page's path and its blocks."""

    vendor: str
    name: str
    path: str
    blocks: Sequence[Row]
    facts: Row
    """Its row of the `series` table; empty if it has none."""

    def span(self, field: str) -> tuple[Any, ...]:
        """Return the least and greatest undoubted value of its blocks, or one if they are equal."""
        values = {row.get(field) for row in self.blocks if field not in doubtful_fields(row)} - {None}
        ordered: list[Any] = sorted(values)
        return tuple(dict.fromkeys(ordered[:1] + ordered[-1:]))

    @property
    def current_blocks(self) -> list[Row]:
        return [row for row in self.blocks if not row.get("dropped_by")]

    def typical(self, among: Sequence[Row]) -> Row:
        """Pick the block nearest to the series' commonest size, so that sketches of its types compare."""
        usual = Counter(row["size"] or 0 for row in self.blocks).most_common(1)[0][0]
        return min(among, key=lambda row: abs((row["size"] or 0) - usual))


def all_series(package: Package) -> list[PackageSeries]:
    """Group the package's blocks into series, sorted by vendor and name, each with its address and facts."""
    blocks = defaultdict(list)
    for row in package.rows("blocks"):
        blocks[row["vendor"], row["series"] or "?"].append(row)
    facts = {(row["vendor"], row["series"]): row for row in rows_if_any(package, "series")}
    found: dict[str, PackageSeries] = {}
    for key in sorted(blocks, key=lambda key: (key[0], natural_order(key[1]))):
        path = series_path(*key)
        while path in found:  # Names that differ only in case.
            path = path.removesuffix("/") + "_/"
        found[path] = PackageSeries(*key, path, blocks[key], facts.get(key, {}))
    _refuse_shared_addresses(package)
    return list(found.values())


def _refuse_shared_addresses(package: Package) -> None:
    seen: dict[str, Row] = {}
    for block in package.rows("blocks"):
        first = seen.setdefault(model_path(block["vendor"], block["model"]), block)
        if first is not block:
            names = " and ".join(f"'{one['vendor']} {one['model']}'" for one in (first, block))
            raise InputError(
                f"{package.folder}: {names} differ only in capitals, so their pages would share an address. "
                "Spell the vendor's name in one way in each catalog.toml."
            )


def rows_if_any(package: Package, table: str) -> list[Row]:
    return package.rows(table) if table in package.tables else []


def rows_where(package: Package, table: str, /, **equal: Any) -> list[Row]:
    return package.where(table, **equal) if table in package.tables else []


def rows_of_model(package: Package, block: Row, view: TableView) -> list[Row]:
    rows = _rows_of(package, [block], view)
    if "size" in package.tables[view.table].key:
        return [row for row in rows if row["size"] in (block["size"], None)]
    return rows


def rows_of(package: Package, series: PackageSeries, view: TableView) -> list[Row]:
    return _rows_of(package, series.blocks, view)


def _rows_of(package: Package, blocks: Sequence[Row], view: TableView) -> list[Row]:
    if not view.through:
        return _own_rows(package, blocks, view.table)
    table, field, column = view.through
    wanted = [row[field] for row in _own_rows(package, blocks, table)] if table in package.tables else []
    return _matching(package, view.table, blocks[0]["vendor"], column, wanted)


def _own_rows(package: Package, blocks: Sequence[Row], table: str) -> list[Row]:
    column = next(name for name in SERIES_COLUMNS if name in package.tables[table].columns)
    return _matching(package, table, blocks[0]["vendor"], column, [row[column] for row in blocks])


def _matching(package: Package, table: str, vendor: str, column: str, values: list[Any]) -> list[Row]:
    distinct = dict.fromkeys(values)
    return [row for value in distinct for row in package.where(table, vendor=vendor, **{column: value})]


def example_model(package: Package) -> str:
    """Pick a model to show as an example: the first of the commonest size in the largest series."""
    blocks = package.rows("blocks")
    for column in ("series", "size"):
        blocks = max(indexed(blocks, ["vendor", column]).values(), key=len, default=[])
    return str(blocks[0]["model"]) if blocks else ""
