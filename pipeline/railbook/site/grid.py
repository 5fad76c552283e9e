"""Arranges rows of the package into the lines and columns of a table for people."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from railbook.package import Package, Row, TableInfo, flagged_fields
from railbook.site.layout import SERIES_COLUMNS, TableView

_SEVERITIES = ("faint", "weak", "moderate", "strong", "uniform", "moderate-impact", "heavy-impact")
_ORDER_IN_PROFILE = {"preload": "preload_classes", "grade": "grades"}
UNREMARKABLE = ("standard", "any")

Cell = list[tuple[Row, str]]
"""The values that one cell shows, each as its row and field."""


class ColumnHeading(NamedTuple):
    across: Any
    """The value of the view's `across` column that this column shows, if it has one."""
    fields: tuple[str, ...]
    """One field, or a pair such as an upper and a lower limit."""


class ArrangedRow(NamedTuple):
    keys: list[tuple[Any, ...]]
    """Values of the grid's `leads`; several where equal lines were merged."""
    cells: list[Cell]
    fields: tuple[str, ...] = ()
    """In a stacked grid, what this line shows."""


class ArrangedTable(NamedTuple):
    """Rows of the package, arranged as one table of a page. `leads` are the columns that name a line."""

    view: TableView
    leads: tuple[str, ...]
    headings: list[ColumnHeading]
    lines: list[ArrangedRow]
    catalogs: list[str]


def arrange(
    view: TableView, package: Package, rows: Sequence[Row], *, one_model: bool = False
) -> ArrangedTable | None:
    """Arrange rows into a view's lines and columns, or return None if they hold nothing for it.

    With `one_model`, the lines do not name the model, and its lost values are shown too.
    """
    shown = filled_fields(view, rows)
    if one_model:
        empty = (package.empty_reasons(view.table, row) for row in rows)
        lost = {name for reasons in empty for name, reason in reasons.items() if reason == "lost"}
        shown = [name for name in view.fields if name in shown or name in lost]
    if not shown:
        return None
    entries = list(_paired(shown, view))
    leads = _leads(view, package.tables[view.table], rows)
    if one_model:
        leads = tuple(name for name in leads if name not in (*SERIES_COLUMNS, "size"))
    groups = _groups(view, leads, _ordered(package, rows, leads[0]) if len(leads) == 1 else rows, shown)
    spread = [None]
    if view.across:
        spread = list(dict.fromkeys(row[view.across] for row in _ordered(package, rows, view.across)))
    if view.stack:
        headings = [ColumnHeading(across, ()) for across in spread]
        lines = [
            ArrangedRow(
                keys, [_cell(view, members, ColumnHeading(across, fields)) for across in spread], fields
            )
            for keys, members in groups
            for fields in entries
            if _is_filled(_cell(view, members, ColumnHeading(None, fields)))
        ]
    else:
        headings = [ColumnHeading(across, fields) for fields in entries for across in spread]
        if view.across:
            headings = [heading for heading in headings if _is_filled(_cell(view, rows, heading))]
        lines = [
            ArrangedRow(keys, [_cell(view, members, one) for one in headings]) for keys, members in groups
        ]
    catalogs = sorted({name for row in rows for name in (row.get("catalogs") or "").split()})
    return ArrangedTable(view, leads, headings, lines, catalogs)


def filled_fields(view: TableView, rows: Sequence[Row]) -> list[str]:
    filled = {name for row in rows for name in view.fields if row[name] is not None}
    filled.update(*map(flagged_fields, rows))
    return [name for name in view.fields if name in filled]


def is_flagged(row: Row, field: str) -> bool:
    flagged = row["flagged_fields"]
    return bool(flagged) and field in flagged.split()


def _has(row: Row, field: str) -> bool:
    return row[field] is not None or is_flagged(row, field)


def _is_filled(cell: Cell) -> bool:
    return any(_has(row, field) for row, field in cell)


def _paired(fields: list[str], view: TableView) -> Iterator[tuple[str, ...]]:
    pairs = {first: second for first, second in view.pairs.items() if {first, second} <= set(fields)}
    for field in fields:
        if field not in pairs.values():
            yield (field, pairs[field]) if field in pairs else (field,)


def _leads(view: TableView, table: TableInfo, rows: Sequence[Row]) -> tuple[str, ...]:
    """Return the key columns that tell the lines apart."""

    def says_nothing(name: str) -> bool:
        values = {row[name] for row in rows}
        return len(values) == 1 and (name in ("series", "chart") or rows[0][name] in UNREMARKABLE)

    keys = [name for name in table.key if name not in ("vendor", view.across, view.gather)]
    return tuple(name for name in keys if not says_nothing(name))


def _groups(
    view: TableView, leads: tuple[str, ...], rows: Sequence[Row], fields: list[str]
) -> list[tuple[list[tuple[Any, ...]], list[Row]]]:
    by_key = defaultdict(list)
    for row in rows:
        by_key[tuple(row[name] for name in leads)].append(row)
    groups: dict[Hashable, tuple[list[tuple[Any, ...]], list[Row]]] = {}
    for key, members in by_key.items():
        # A flagged value has a reason of its own, so its line is never merged.
        mergeable = view.merge and not any(row["flagged_fields"] for row in members)
        content = tuple((row.get(view.across), *(row[name] for name in fields)) for row in members)
        groups.setdefault((key[1:], content) if mergeable else key, ([], members))[0].append(key)
    return list(groups.values())


def _ordered(package: Package, rows: Sequence[Row], column: str) -> list[Row]:
    """Sort rows by their preload, grade or severity, from the least. The package has them by name."""
    order = ["any", *_SEVERITIES]
    if column in _ORDER_IN_PROFILE:
        order = ["any", *package.vendor_profile(rows[0]["vendor"]).get(_ORDER_IN_PROFILE[column], ["normal"])]
    return sorted(rows, key=lambda row: order.index(row[column]) if row[column] in order else len(order))


def _cell(view: TableView, rows: Sequence[Row], heading: ColumnHeading) -> Cell:
    # Gathered lists that stand side by side are read by position, so they keep their gaps.
    keeps_gaps = not view.gather or view.gather in view.fields
    return [
        (row, field)
        for row in rows
        if heading.across is None or row[view.across] == heading.across
        for field in heading.fields
        if keeps_gaps or _has(row, field)
    ]
