"""The overall length of each block with each set of seals, with and without a lubricator."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from railbook.normalize.kinds.options.codes import code_in, length_field
from railbook.normalize.kinds.options.subjects import model_rows, offer
from railbook.normalize.label_rows import LabelledRow, labelled_rows
from railbook.normalize.labels import labels_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "seal_lengths"
_WORDS = words_beside(__file__)
_LABEL, _STANDARD = re.compile(_WORDS["label"]), re.compile(_WORDS["standard"])
_STANDARD_FIELD = "length_standard_mm"
# The block tables give the length with end seals.
_AS_IN_BLOCK_TABLES = "UU"


class SealColumn(NamedTuple):
    code: str
    """For the standard length, the code that the header says it has, if any."""
    standard: bool = False


def recognizes(sheet: Sheet) -> bool:
    if not _LABEL.match(sheet.heading):
        return False
    if _STANDARD.search(sheet.heading):
        return any(column.code for column in _columns(sheet.rows[:2]))
    top = [cell.text for cell in sheet.rows[0] if cell.text and not _LABEL.match(cell.text)]
    return bool(top) and all(map(code_in, top))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    rows = _one_below_another(sheet.rows)
    columns = _columns(rows[:2])
    star_bars_nipple = "star" in sheet.hint
    scope = labels_of(sheet, models).caption_scope(sheet)
    printed: defaultdict[tuple[str, str], list[tuple[Model, Cell]]] = defaultdict(list)
    for row in labelled_rows(map(_respelled, rows), models, out, _TABLE, scope):
        cells = _cells(row, len(columns), out)
        if not cells:
            continue
        _record(out, row, columns, cells, star_bars_nipple=star_bars_nipple)
        for column, cell in zip(columns, cells, strict=True):
            if column.code in _WORDS["shows"]:
                for model in row.models:
                    printed[model.rail, _WORDS["shows"][column.code]].append((model, cell))
    for (_, option), found in printed.items():
        dashes = {is_dash(cell.text.rstrip("* ")) for _, cell in found if cell.text}
        if dashes:
            answer = "some" if len(dashes) > 1 else "no" if True in dashes else "yes"
            offer(out, option, found[0][1], [found[0][0]], answer)


def _one_below_another(rows: list[list[Cell]]) -> list[list[Cell]]:
    """A short table may be set in several parts side by side, each under the same header."""
    header = [cell.text for cell in rows[0]]
    if header[0] in header[1:] and (width := header.index(header[0], 1)) > 1:
        return [row[start : start + width] for start in range(0, len(header), width) for row in rows]
    return rows


def _columns(header: Sequence[Sequence[Cell]]) -> list[SealColumn]:
    """In the order of the text: the standard length may stand a row above the codes."""
    columns = []
    for text in (cell.text.replace(" ", "").replace("\n", "") for row in header for cell in row):
        if _STANDARD.match(text):
            columns.append(SealColumn(code_in(text.partition("(")[2].rstrip(")")), standard=True))
        elif code := code_in(text):
            columns.append(SealColumn(code))
    return list(dict.fromkeys(columns))


def _respelled(row: list[Cell]) -> list[Cell]:
    labels = row[:2]
    for misread, meant in _WORDS["misread_labels"].items():
        labels = [cell._replace(text=cell.text.replace(misread, meant)) for cell in labels]
    return labels + row[2:]


def _cells(row: LabelledRow, count: int, out: Reading) -> list[Cell]:
    """One cell for each column, or none if the row has too few or too many. OCR pads rows with dashes."""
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
    keys, unit = model_rows(out, _TABLE, row.label, row.models), out.sheet.unit or "mm"
    for column, cell in zip(columns, cells, strict=True):
        text = cell.text.rstrip("* ")
        # What a dash says is recorded once for the size, in `rail_options`.
        if is_dash(text):
            continue
        fields = [_STANDARD_FIELD] * column.standard + [length_field(column.code)] * bool(column.code)
        for key in keys:
            for field in filter(None, fields):
                out.number(_TABLE, key, field, cell, unit, text)
            if column.code == _AS_IN_BLOCK_TABLES and parse_number(text):
                out.number("blocks", key, "length_mm", cell, unit, text, secondary=True)
    starred = {column.code: cell for column, cell in zip(columns, cells, strict=True) if "*" in cell.text}
    if starred and star_bars_nipple:
        for key in keys:
            out.value(_TABLE, key, "without_nipple", next(iter(starred.values())), " ".join(starred))
