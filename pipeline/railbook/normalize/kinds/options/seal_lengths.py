"""Reads the overall length of each block with each set of seals, with and without a lubricator."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from railbook.normalize.kinds.options.codes import code_in, length_field, seals_of
from railbook.normalize.kinds.options.subjects import model_rows, offer
from railbook.normalize.label_rows import LabelledRow, labelled_rows
from railbook.normalize.labels import Labels, labels_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Inferred
from railbook.store.table_words import Seals

_TABLE = "seal_lengths"
_WORDS = words_beside(__file__)
_LABEL, _STANDARD = re.compile(_WORDS["label"]), re.compile(_WORDS["standard"])
_SPANNING = re.compile(_WORDS["spanning"])
_WITH_SCREWS = re.compile(r"(?<=[0-9])\s?\([0-9.]+\)$")
_STANDARD_FIELD = "length_standard_mm"


class SealColumn(NamedTuple):
    code: str
    """For the standard length, the code that the header says it has, if any."""
    standard: bool = False


def recognizes(sheet: Sheet) -> bool:
    if _SPANNING.match(sheet.heading):
        return len(sheet.rows) > 2
    if not _LABEL.match(sheet.heading):
        return False
    if _STANDARD.search(sheet.heading):
        return any(column.code for column in _columns(sheet.rows[:2], seals_of(sheet)))
    top = [cell.text for cell in sheet.rows[0] if cell.text and not _LABEL.match(cell.text)]
    return bool(top) and all(code_in(text, seals_of(sheet)) for text in top)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    rows = _one_below_another(sheet.rows)
    seals, labels = seals_of(sheet), labels_of(sheet, models)
    columns = _columns(rows[:2], seals)
    if _SPANNING.match(sheet.heading):
        columns, rows = _spanned_columns(rows[1][1:], seals), [list(map(_bare, row)) for row in rows[2:]]
    star_bars_nipple = "star" in sheet.hint
    scope = labels.caption_scope(sheet)
    printed: defaultdict[tuple[str, str], list[tuple[Model, Cell]]] = defaultdict(list)
    for row in labelled_rows((_respelled(row, labels) for row in rows), models, out, _TABLE, scope):
        cells = _cells(row, len(columns), out)
        if not cells:
            continue
        _record(out, row, columns, cells, star_bars_nipple=star_bars_nipple)
        for column, cell in zip(columns, cells, strict=True):
            if column.code in seals.shows:
                for model in row.models:
                    printed[model.rail, seals.shows[column.code]].append((model, cell))
    for (_, option), found in printed.items():
        dashes = {is_dash(cell.text.rstrip("* ")) for _, cell in found if cell.text}
        if dashes:
            answer = "some" if len(dashes) > 1 else "no" if True in dashes else "yes"
            offer(out, option, found[0][1], [found[0][0]], answer)


def _one_below_another(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Turn a table that is set in parts side by side, each under the same header, into one long one."""
    header = [cell.text for cell in rows[0]]
    if header[0] in header[1:] and (width := header.index(header[0], 1)) > 1:
        return [row[start : start + width] for start in range(0, len(header), width) for row in rows]
    return rows


def _columns(header: Sequence[Sequence[Cell]], seals: Seals) -> list[SealColumn]:
    """List the header's columns of lengths in the order of the text.

    The standard length may stand a row above the codes.
    """
    columns = []
    for text in (cell.text.replace(" ", "").replace("\n", "") for row in header for cell in row):
        if _STANDARD.match(text):
            columns.append(SealColumn(code_in(text.partition("(")[2].rstrip(")"), seals), standard=True))
        elif code := code_in(text, seals):
            columns.append(SealColumn(code))
    return list(dict.fromkeys(columns))


def _spanned_columns(cells: Sequence[Cell], seals: Seals) -> list[SealColumn]:
    """Make a column of each heading, where `SS/SH` is that of SS.

    One with an unknown code keeps its place.
    """
    codes = [code_in(cell.text.partition("/")[0], seals) for cell in cells]
    if not any(codes) or any(code and codes.count(code) > 1 for code in codes):
        raise UnreadableError("Its header does not tell its columns apart.")
    return list(map(SealColumn, codes))


def _bare(cell: Cell) -> Cell:
    return cell._replace(text=_WITH_SCREWS.sub("", cell.text).lstrip("* "))


def _respelled(row: list[Cell], labels: Labels) -> list[Cell]:
    texts = [labels.respelled(cell.text) for cell in row[:2]]
    for printed, renamed in labels.words.renamed.items():
        texts = [text.replace(printed, renamed.to) for text in texts]
    return [cell._replace(text=text) for cell, text in zip(row, texts, strict=False)] + row[2:]


def _why_renamed(label: Cell, sheet: Sheet) -> str:
    printed = sheet.rows[label.row][label.column].text
    renamed = sheet.catalog.profile.tables.labels.renamed.items()
    reasons = (f"The row is labelled {name}. {one.reason}" for name, one in renamed if name in printed)
    return Inferred(next(reasons, ""))


def _cells(row: LabelledRow, count: int, out: Reading) -> list[Cell]:
    """Return a row's cells, one for each column; or report that it has too few or too many, and return none.

    Dashes at the end do not count, since OCR pads rows with them.
    """
    cells, surplus = row.values[:count], row.values[count:]
    if len(cells) == count and all(not cell.text or is_dash(cell.text) for cell in surplus):
        return cells
    for model in row.models:
        cause = f"heads a row that does not have the table's {count} lengths"
        out.unread(_TABLE, (model.vendor, model.name), "", row.label, cause)
    return []


def _record(
    out: Reading, row: LabelledRow, columns: list[SealColumn], cells: list[Cell], *, star_bars_nipple: bool
) -> None:
    """Record one row's lengths for each of its models, and the starred codes that take no nipple."""
    keys, unit = model_rows(out, _TABLE, row.label, row.models), out.sheet.unit or "mm"
    seals, doubt = seals_of(out.sheet), _why_renamed(row.label, out.sheet)
    for column, cell in zip(columns, cells, strict=True):
        text = cell.text.rstrip("* ")
        # What a dash says is recorded once for the size, in `rail_options`.
        if is_dash(text):
            continue
        fields = [_STANDARD_FIELD] * column.standard + [length_field(column.code, seals)] * bool(column.code)
        for key in keys:
            for field in filter(None, fields):
                out.number(_TABLE, key, field, cell, unit, text, doubt=doubt)
            if column.code == seals.in_block_tables and parse_number(text):
                out.number("blocks", key, "length_mm", cell, unit, text, doubt=doubt, secondary=True)
    starred = {column.code: cell for column, cell in zip(columns, cells, strict=True) if "*" in cell.text}
    if starred and star_bars_nipple:
        for key in keys:
            out.value(_TABLE, key, "without_nipple", next(iter(starred.values())), " ".join(starred))
