"""Arranges rows of the package into the lines and columns of a table for people."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from railbook.package import Row, TableInfo, flagged_fields
from railbook.site.layout import View

_ORDER = (
    *("any", "normal", "CS", "C1", "C0", "H", "P", "SP", "UP"),
    *("faint", "weak", "moderate", "strong", "uniform", "moderate-impact", "heavy-impact"),
)
"""Preloads, grades and severities, each from the least. The package sorts them by name."""
_UNREMARKABLE = ("standard", "any")

Cell = list[tuple[Row, str]]
"""The values that one cell shows, each as its row and field."""


class Heading(NamedTuple):
    across: Any
    """The value of the view's `across` column that this column shows, if it has one."""
    fields: tuple[str, ...]
    """One field, or a pair such as an upper and a lower limit."""


class Line(NamedTuple):
    keys: list[tuple[Any, ...]]
    """Values of the grid's `leads`; several where equal lines were merged."""
    cells: list[Cell]
    fields: tuple[str, ...] = ()
    """In a stacked grid, what this line shows."""


class Grid(NamedTuple):
    view: View
    leads: tuple[str, ...]
    headings: list[Heading]
    lines: list[Line]
    catalogs: list[str]


def arrange(view: View, table: TableInfo, rows: Sequence[Row]) -> Grid | None:
    """None if the rows hold nothing that the view shows."""
    shown = filled_fields(view, rows)
    if not shown:
        return None
    entries = list(_paired(shown, view))
    leads = _leads(view, table, rows)
    groups = _groups(view, leads, rows, shown)
    spread = sorted(dict.fromkeys(row[view.across] for row in rows), key=_rank) if view.across else [None]
    if view.stack:
        headings = [Heading(across, ()) for across in spread]
        lines = [
            Line(keys, [_cell(view, members, Heading(across, fields)) for across in spread], fields)
            for keys, members in groups
            for fields in entries
            if _is_filled(_cell(view, members, Heading(None, fields)))
        ]
    else:
        headings = [Heading(across, fields) for fields in entries for across in spread]
        headings = [heading for heading in headings if _is_filled(_cell(view, rows, heading))]
        lines = [Line(keys, [_cell(view, members, one) for one in headings]) for keys, members in groups]
    catalogs = sorted({name for row in rows for name in (row.get("catalogs") or "").split()})
    return Grid(view, leads, headings, lines, catalogs)


def filled_fields(view: View, rows: Sequence[Row]) -> list[str]:
    return [name for name in view.fields if any(_has(row, name) for row in rows)]


def _has(row: Row, field: str) -> bool:
    return row[field] is not None or field in flagged_fields(row)


def _is_filled(cell: Cell) -> bool:
    return any(_has(row, field) for row, field in cell)


def _paired(fields: list[str], view: View) -> Iterator[tuple[str, ...]]:
    pairs = {first: second for first, second in view.pairs.items() if {first, second} <= set(fields)}
    for field in fields:
        if field not in pairs.values():
            yield (field, pairs[field]) if field in pairs else (field,)


def _leads(view: View, table: TableInfo, rows: Sequence[Row]) -> tuple[str, ...]:
    """The key columns that tell the lines apart."""

    def says_nothing(name: str) -> bool:
        values = {row[name] for row in rows}
        return len(values) == 1 and (name in ("series", "chart") or rows[0][name] in _UNREMARKABLE)

    keys = [name for name in table.key if name not in ("vendor", view.across, view.gather)]
    return tuple(name for name in keys if not says_nothing(name))


def _groups(
    view: View, leads: tuple[str, ...], rows: Sequence[Row], fields: list[str]
) -> list[tuple[list[tuple[Any, ...]], list[Row]]]:
    if len(leads) == 1:
        rows = sorted(rows, key=lambda row: _rank(row[leads[0]]))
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


def _rank(value: Any) -> int:
    return _ORDER.index(value) if value in _ORDER else len(_ORDER)


def _cell(view: View, rows: Sequence[Row], heading: Heading) -> Cell:
    # Gathered lists that stand side by side are read by position, so they keep their gaps.
    keeps_gaps = not view.gather or view.gather in view.fields
    return [
        (row, field)
        for row in rows
        if heading.across is None or row[view.across] == heading.across
        for field in heading.fields
        if keeps_gaps or _has(row, field)
    ]
