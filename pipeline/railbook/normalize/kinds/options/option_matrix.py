"""Reads matrices of ○, △ and dashes that say which sizes take which option.

A wide one is set in two halves, the right one without labels.
"""

from collections.abc import Sequence
from itertools import takewhile

from railbook.errors import InputError
from railbook.normalize.kinds.options import codes
from railbook.normalize.kinds.options.footnotes import Footnotes
from railbook.normalize.kinds.options.option_codes import record_code
from railbook.normalize.kinds.options.subjects import rail_rows
from railbook.normalize.label_rows import LabelledRow, labelled_rows
from railbook.normalize.labels import Labels, labels_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.stated import record_fact
from railbook.normalize.vocabulary import words_beside

_TABLE = "rail_options"
_WORDS = words_beside(__file__)
_HEADER_ROWS = 8
_FOOTNOTE = "see footnote"


def recognizes(sheet: Sheet) -> bool:
    marked = any(cell.text[:1] in ("○", "◯") for row in sheet.rows[:_HEADER_ROWS] for cell in row)
    return marked and len(_columns(sheet)) > 1


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header, notes = _header(sheet), Footnotes(sheet.catalog, labels_of(sheet, models))
    columns = _columns(sheet)
    last_legible = sheet.hint.get("legible_through")
    if last_legible and last_legible not in columns:
        raise InputError(f"{sheet}: the hint's 'legible_through' must be one of: {', '.join(columns)}.")
    legible = columns[: columns.index(last_legible) + 1] if last_legible else columns
    body = sheet.rows[len(header) :]
    rows = _labelled(sheet, models, out) if any(map(_label, body)) else _joined(sheet, body, models)
    for row in rows:
        marks = _marks(row.values)
        if len(marks) != len(columns) and not last_legible:
            for rail in {model.rail: model for model in row.models}.values():
                cause = f"begins a row of {len(marks)} marks for {len(columns)} options"
                out.unread(_TABLE, (rail.vendor, rail.rail), "", (marks or row.values)[0], cause)
        elif marks:
            _record(out, row.models, dict(zip(legible, marks, strict=False)), columns, notes)
    for cell in header[-1]:
        # Low-drag seals have no legend of their own.
        if "low_drag_seals" in codes.seals_of(sheet).pieces.get(cell.text, ()):
            record_code(out, cell.text, cell)


def _header(sheet: Sheet) -> list[list[Cell]]:
    """Return the header: the rows above the first with marks, and the row of codes, which has dashes too."""

    def is_heading(row: list[Cell]) -> bool:
        return not _marks(row) or any(codes.code_in(cell.text, codes.seals_of(sheet)) for cell in row)

    return list(takewhile(is_heading, sheet.rows[:_HEADER_ROWS]))


def _columns(sheet: Sheet) -> list[str]:
    """List the option of each column.

    The last header row orders them, and those without a code follow the order of their headings.
    """
    header, seals = _header(sheet), codes.seals_of(sheet)
    texts = ("".join(cell.text.split()) for row in header for cell in row)
    uncoded = [_WORDS["headings"][text] for text in texts if text in _WORDS["headings"]]
    last = [codes.respelled(cell.text, seals) for row in header[-1:] for cell in row]
    first = next((index for index, text in enumerate(last) if text in seals.pieces), None)
    if first is None:
        return uncoded
    rest = iter(uncoded)
    return [
        text.lower() if text in seals.pieces else seals.matrix_codes.get(text) or next(rest, "")
        for text in last[first:]
        if text
    ]


def _marks(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell.text[:1] in _WORDS["marks"]]


def _label(row: Sequence[Cell]) -> Cell | None:
    before_marks = [cell for cell in row if cell.text and cell.text[0] not in _WORDS["marks"]]
    return before_marks[-1] if before_marks else None


def _labelled(sheet: Sheet, models: ModelIndex, out: Reading) -> list[LabelledRow]:
    body = sheet.rows[len(_header(sheet)) :]
    if series := sheet.hint.get("row_series"):
        sizes = [cell for cell in map(_label, body) if cell]
        if not len(series) == len(sizes) == len(body):
            raise UnreadableError(f"The hint names {len(series)} rows, but {len(sizes)} have a label.")
        body = [
            [size._replace(text=name), size, *_marks(row)]
            for name, size, row in zip(series, sizes, body, strict=True)
        ]
    return labelled_rows(body, models, out, _TABLE, labels_of(sheet, models).caption_scope(sheet))


def _joined(sheet: Sheet, body: list[list[Cell]], models: ModelIndex) -> list[LabelledRow]:
    """Give a right half's rows the labels of its left half, by their order.

    Where a hint names damaged rows, those above are counted from the top and those below from the bottom.
    """
    if sheet.previous is None or not recognizes(sheet.previous):
        raise UnreadableError("Its rows have no labels, and no left half precedes it.")
    left = _labelled(sheet.previous, models, Reading(sheet.previous, ""))
    labels = labels_of(sheet, models)
    damaged = {model for text in sheet.hint.get("damaged_rows", ()) for model in _named(text, labels)}
    gap = [index for index, row in enumerate(left) if damaged.intersection(row.models)]
    above, below = (left[: gap[0]], left[gap[-1] + 1 :]) if gap else (left, [])
    if len(body) < len(above) + len(below) or (not gap and len(body) > len(left)):
        raise UnreadableError(f"It has {len(body)} rows, but its left half has {len(left)}.")
    pairs = [*zip(above, body, strict=False), *zip(reversed(below), reversed(body), strict=False)]
    return [row._replace(values=cells) for row, cells in pairs]


def _named(text: str, labels: Labels) -> Sequence[Model]:
    return labels.scope(text) or labels.models(text)


def _record(
    out: Reading, models: list[Model], marks: dict[str, Cell], columns: list[str], notes: Footnotes
) -> None:
    """Record one row's marks for each of its rails. A footnote's answer wins over the mark."""
    first = next(iter(marks.values()))
    for model in {model.rail: model for model in models}.values():
        [key] = rail_rows(out, _TABLE, first, [model])
        for option in filter(None, columns):
            marked = _WORDS["marks"][marks[option].text[0]] if option in marks else ""
            noted = notes.regardless_of_cell(model, option)
            if not noted and marked == _FOOTNOTE:
                noted = notes.referred_to(model, option)
            if noted:
                out.use(marks.get(option, first))
                record_fact(out, _TABLE, key, option, noted)
            elif marked not in ("", _FOOTNOTE):
                out.value(_TABLE, key, option, marks[option], marked)
