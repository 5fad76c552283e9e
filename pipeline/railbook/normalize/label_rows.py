"""Finds the models of rows under a series and a size label, whose merged cells were left blank or dropped."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from railbook.normalize.labels import Labels, Scope, labels_of, report_missed, share_out
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell

_SIZE_FIRST = re.compile(r"(?:[A-Z]{2,8}[ /]{0,2})*([1-9][0-9]{0,5})(?![0-9.×])")


class LabelledRow(NamedTuple):
    label: Cell
    models: list[Model]
    """Empty if the label names none, which has been reported."""
    values: list[Cell]
    """The cells after the label, wherever the row was shifted to. Blank ones are kept."""


class _GroupedRow(NamedTuple):
    group: str
    label: Cell
    size: int
    values: list[Cell]


def labelled_rows(
    rows: Iterable[Sequence[Cell]], models: ModelIndex, out: Reading, table: str, scope: Scope = ()
) -> list[LabelledRow]:
    """Return the rows that have a label, each with the models that the label names.

    Labels look like `SHS | 15L`, `| 20`, `65L` or `HDR15L`, and header rows have none. A series cell holds
    until the next one; before the first, sizes are looked up in `scope`. Labels that name nothing are
    reported as findings on `table`.
    """
    labels = labels_of(out.sheet, models)
    found = _regrouped(_labelled(rows, labels, bool(scope)), labels)
    covers = [labels.cover(row.label.text, labels.scope(row.group) or scope) for row in found]
    for row, cover in zip(found, covers, strict=True):
        report_missed(out, table, row.label, cover.missed, row.group)
        if cover.fit:
            out.use(row.label)
    return [
        LabelledRow(row.label, own, row.values) for row, own in zip(found, share_out(covers), strict=True)
    ]


def _labelled(rows: Iterable[Sequence[Cell]], labels: Labels, has_scope: bool) -> list[_GroupedRow]:
    found, group = [], ""
    for row in rows:
        for index, cell in enumerate(row):
            if size := _SIZE_FIRST.match(cell.text):
                whole_name = cell.text[0].isalpha()
                if labels.models(cell.text) if whole_name else group or has_scope:
                    found.append(
                        _GroupedRow("" if whole_name else group, cell, int(size[1]), list(row[index + 1 :]))
                    )
                    break
            elif cell.text and labels.scope(cell.text):
                group = cell.text
    return found


def _regrouped(rows: list[_GroupedRow], labels: Labels) -> list[_GroupedRow]:
    """Give a row back to the series above it where the next series' cell was set one row too high."""
    for index in range(1, len(rows)):
        above, row, below = rows[index - 1], rows[index], rows[index + 1 : index + 2]
        if row.group == above.group or row.size < above.size:
            continue
        out_of_order = any(other.group == row.group and other.size < row.size for other in below)
        unknown = not labels.models(row.label.text, labels.scope(row.group))
        if (out_of_order or unknown) and labels.models(row.label.text, labels.scope(above.group)):
            rows[index] = row._replace(group=above.group)
    return rows
