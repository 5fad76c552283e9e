"""Finds tables whose rows are a label and a fixed number of cells in run-on text.

`listed.toml` tells their headers apart.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from railbook.normalize.bodies.rebuilt import Text
from railbook.normalize.run_on.found import FoundTable
from railbook.normalize.run_on.headers import by_column, headings
from railbook.normalize.run_on.pages import TextPage, flowing
from railbook.normalize.vocabulary import words_beside
from railbook.read.grid import LeftOut

Form: TypeAlias = Mapping[str, Any]
FORMS: Mapping[str, Form] = words_beside(__file__)

_LONGEST_HEADER = 600
_MOST_FIGURES_IN_HEADER = 8
_MOST_GROUP_WORDS = 3
_SIZE = re.compile(r"\*?(?:[A-Z]{2,8})?[1-9][0-9]{0,5}[A-Z0-9/+-]*")
_SUFFIX = re.compile(r"\(?[A-Z][A-Z/]{0,6}\)?")
_GROUP = re.compile(r"[A-Z]{2,}[A-Z0-9/-]*|M[0-9]")


class _ListedRow(NamedTuple):
    group: str
    label: Text
    cells: list[Text]
    end: int
    """The index of the atom after it."""


def listed_tables(page: TextPage, seal_codes: str) -> Iterator[FoundTable]:
    for kind, form in FORMS.items():
        done = 0
        starts = [found.start() for found in re.finditer(form["start"], page.text)]
        for start in starts if starts and re.search(form["topic"], flowing(page.text)) else ():
            if start >= done and (table := _table(page, kind, start, seal_codes)):
                done = table.end
                yield table


def _table(page: TextPage, kind: str, start: int, seal_codes: str) -> FoundTable | None:
    """Build a table of this kind from the header at `start`, or return None.

    The header ends at the first line under which rows fit it.
    """
    form = FORMS[kind]
    start = page.header_start(start)
    figures = 0
    for first in range(page.index_at(start) + 1, len(page.atoms)):
        text = page.text[start : page.atoms[first].start]
        figures += page.atoms[first - 1].shape != "word"
        if len(" ".join(text.split())) > _LONGEST_HEADER or figures > _MOST_FIGURES_IN_HEADER:
            break
        if not page.starts_line(first) or not _row(page, first, form, 1, whole=False):
            continue
        header = by_column(text)
        columns = [headings(row.replace("{seal codes}", seal_codes), header) for row in form["rows"]]
        if not re.search(form["topic"], header) or not columns[-1]:
            continue
        panels = columns[-1].count(columns[-1][0]) if len(set(columns[-1])) < len(columns[-1]) else 1
        if len(set(columns[-1])) * panels != len(columns[-1]):
            return None
        columns[-1] = columns[-1][: len(columns[-1]) // panels]
        lead = headings(form["lead"], header)[:1] if "lead" in form else []
        rows, left_out = _rows(page, first, form, lead + columns[-1])
        if len(rows) > max(len(left_out), 1):
            end = page.atoms[rows[-1].end - 1].end
            cells = _cells(rows, _header(form, header, lead, columns), page.line_at(start).number)
            return FoundTable(kind, cells, start, end, [row.label.text for row in rows], left_out)
        if rows or left_out:
            break
    return None


def _header(form: Form, header: str, lead: list[str], columns: list[list[str]]) -> list[list[str]]:
    label = next((label for label in form["label"] if label in header), form["label"][0])
    count = len(columns[-1])
    span = [headings(form["span"], header)[:1] * count] if "span" in form else []
    return [
        [label, *lead, *row, *[""] * (count - len(row))] for row in span + columns if 0 < len(row) <= count
    ]


def _cells(rows: Sequence[_ListedRow], header: list[list[str]], line: int) -> list[list[Text]]:
    if not any(row.group for row in rows):
        return [[Text(text, line) for text in row] for row in header] + [
            [row.label, *row.cells] for row in rows
        ]
    top = [[Text(text, line) for text in (row[0], "", *row[1:])] for row in header]
    return top + [[Text(row.group, row.label.line), row.label, *row.cells] for row in rows]


def _rows(page: TextPage, at: int, form: Form, columns: list[str]) -> tuple[list[_ListedRow], list[LeftOut]]:
    """Read rows from the atom `at` while there are any. Return them, and what was left out as not fitting."""
    joined = [bool(re.search(form.get("joins_left", "(?!)"), column)) for column in columns]
    rows, left_out = [], []
    while row := _row(page, at, form, len(columns)):
        at = row.end
        if any(joined) and len(row.cells) == joined.count(False):
            indexes = (joined[: index + 1].count(False) - 1 for index in range(len(columns)))
            row = row._replace(cells=[row.cells[index] for index in indexes])
        if len(row.cells) == len(columns):
            rows.append(row)
        elif len(row.cells) > 1:
            cause = f"{row.label.text}: the row does not have the table's {len(columns)} cells"
            left_out.append(LeftOut(f"line {row.label.line}", cause))
            # The group must not be lost with the row.
            rows += [row._replace(cells=[Text("", row.label.line)] * len(columns))] * bool(row.group)
        else:
            break
    return rows, left_out


def _row(page: TextPage, at: int, form: Form, count: int, *, whole: bool = True) -> _ListedRow | None:
    """Read a label and up to `count` cells from the atom `at`, or return None if no row begins there.

    A row that ends within a line has the rest of that line too.
    """
    atoms, first = page.atoms, at
    while at < len(atoms) - 1 and at - first < _MOST_GROUP_WORDS and _is_group(page, at):
        if "groups" not in form and page.starts_line(at + 1):
            return None
        at += 1
    if at >= len(atoms) or not _is_label(page, at, form):
        return None
    group = "".join(atom.text for atom in atoms[first:at])
    label, at = page.cell(atoms[at]), at + 1
    if group and not label.text[0].isdigit():
        return None
    if at < len(atoms) and not page.starts_line(at) and _SUFFIX.fullmatch(atoms[at].text):
        label, at = label._replace(text=f"{label.text} {atoms[at].text}"), at + 1
    if group and "groups" not in form:
        group, label = "", label._replace(text=f"{group} {label.text}")
    end = at
    while end < len(atoms) and atoms[end].shape in form["shapes"]:
        if end - at >= count and (page.starts_line(end) or not whole):
            break
        # Where a row has a line to itself, the next line is the next row.
        if end - at > 1 and page.starts_line(end) and not any(map(page.starts_line, range(at, end))):
            break
        end += 1
    return _ListedRow(group, label, [page.cell(atom) for atom in atoms[at:end]], end) if end > at else None


def _is_group(page: TextPage, at: int) -> bool:
    text, before = page.atoms[at].text, page.atoms[at - 1].text
    if text[0] == "M" and text[1:].isdigit():
        return before.endswith("-")
    return bool(_GROUP.fullmatch(text)) and not _SIZE.fullmatch(text)


def _is_label(page: TextPage, at: int, form: Form) -> bool:
    atom = page.atoms[at]
    if "lead" in form and atom.shape in ("thread", "range", "dash"):
        return True
    return _SIZE.fullmatch(atom.text) is not None
