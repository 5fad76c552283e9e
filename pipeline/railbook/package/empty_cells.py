"""Tells why a cell is empty: a printed dash, a lost value, or a field that does not apply."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Literal, TypeAlias

from railbook.package.descriptor import TableInfo
from railbook.package.table_file import read_rows
from railbook.records import Row, indexed

EmptyReason: TypeAlias = Literal["dash", "lost", "not applicable"]
Reasons: TypeAlias = dict[tuple[str, str, str], dict[str, EmptyReason]]
"""By table, vendor and subject, and then by field."""

# Such a value is an optional part of a cell, as the depth is of `M5×8`.
_SHARES_A_CELL = re.compile("thread|through_hole|optional|max_length|_upper_|_lower_|dropped_by")

LABELS: Mapping[EmptyReason, Mapping[str, str]] = {
    "dash": {
        "en": "None: the catalog prints a dash",
        "zh-hans": "无：样本中印为短横线",
        "zh-hant": "無：型錄中印為短橫線",
    },
    "lost": {
        "en": "Unknown: missing or unreadable in the catalog",
        "zh-hans": "未知：样本中缺失或无法辨认",
        "zh-hant": "未知：型錄中缺漏或無法辨識",
    },
    "not applicable": {
        "en": "Does not apply, or its table has no such column",
        "zh-hans": "不适用，或所在表格无此列",
        "zh-hant": "不適用，或所在表格無此欄",
    },
}


def is_printed_dash(field: str, printed: str) -> bool:
    """Tell whether an observation without a value was printed as a dash.

    It can also come from a name, or from a note that rules the value out.
    """
    return field != "suffix" and any(
        unicodedata.category(sign) == "Pd" or sign in "−─━ー一" for sign in printed
    )


def listed_reasons(rows: Iterable[Row]) -> Reasons:
    reasons: Reasons = {}
    for row in rows:
        reasons.setdefault((row["table"], row["vendor"], row["subject"] or ""), {})[row["field"]] = row[
            "reason"
        ]
    return reasons


def reasons_from_observations(folder: Path, tables: Mapping[str, TableInfo]) -> Reasons:
    """Work out why cells are empty in a package that has no `empty_cells` table.

    A block has lost a value if others in its printed table have one.
    """
    if not {"observations", "blocks"} <= tables.keys():
        return {}
    blocks = {(row["vendor"], row["model"]): row for row in read_rows(folder, tables["blocks"])}
    cells: list[Row] = []
    for labels in _by_printed_table(
        read_rows(folder, tables["observations"], field="series", table="blocks")
    ):
        together = [blocks[key] for seen in labels if (key := (seen["vendor"], seen["subject"])) in blocks]
        given = {field for block in together for field, value in block.items() if value is not None}
        for block in together:
            lost = (field for field in given if block[field] is None and not _SHARES_A_CELL.search(field))
            subject = {"table": "blocks", "vendor": block["vendor"], "subject": block["model"]}
            cells += [subject | {"field": field, "reason": "lost"} for field in lost]
    for seen in read_rows(folder, tables["observations"], value=None):
        is_dash = is_printed_dash(seen["field"], seen["printed"] or "")
        cells.append(seen | {"reason": "dash" if is_dash else "not applicable"})
    return listed_reasons(cells)


def _by_printed_table(labels: list[Row]) -> Iterator[list[Row]]:
    """Group observations of model names by printed table: one series on consecutive lines or pages."""
    for of_series in indexed(labels, ("catalog", "value")).values():
        run: list[Row] = []
        for seen in sorted(of_series, key=_line):
            if run and _line(seen) > _line(run[-1]) + 1:
                yield run
                run = []
            run.append(seen)
        yield run


def _line(seen: Row) -> int:
    return int(found[0]) if (found := re.search("[0-9]{1,9}", seen["place"] or "")) else 0
