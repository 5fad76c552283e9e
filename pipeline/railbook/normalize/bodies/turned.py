"""Turns a table with a model to each column, so that it has one to each row."""

import re

from railbook.normalize.bodies.label_columns import is_size_heading, sizes_in
from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.cells import is_value
from railbook.normalize.tokens.names import size_in, stack_in

_MOST_NAME_ROWS = 3
_MOST_HEADING_COLUMNS = 4
# The digits of symbols such as `L1` and `MA2` stay below this, and those of most models do not.
_SMALLEST_SIZE = 7
_SYMBOL_FIRST = re.compile(r"([A-Za-z][A-Za-z0-9/]{0,5}) ?[:=] ?(\S.*)", re.DOTALL)


def with_models_in_rows(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Transpose the rows if models head the columns, or else return them as they are.

    Cells keep their places.
    """
    found = next(
        ((index, start) for index, row in enumerate(rows[:_MOST_NAME_ROWS]) if (start := _models_from(row))),
        None,
    )
    if not found or 2 * sum(_is_model(row[0].text) for row in rows) > len(rows) - found[0] - 1:
        return rows
    top, start = found
    rows = _with_shared_values(rows, top, start)
    columns, section = [], ""
    for index, row in enumerate(rows):
        texts = {cell.text for cell in row if cell.text}
        if index != top and len(texts) == 1 and not any(map(is_value, texts)):
            # A line such as "Load ratings (kN)" heads the rows under it.
            section = texts.pop()
        elif index >= top:
            first = row[0]
            parted = _SYMBOL_FIRST.fullmatch(first.text)
            headings = (section, parted[2], parted[1]) if parted else (section, first.text, "")
            columns.append([*(first._replace(text=text) for text in headings), *row[1:]])
    turned = [list(row) for row in zip(*columns, strict=True)]
    header, body = turned[: start + 2], turned[start + 2 :]
    return [row for row in header if any(cell.text for cell in row)] + body


def _with_shared_values(rows: list[list[Cell]], top: int, start: int) -> list[list[Cell]]:
    """Copy values that stand between two models' columns, under no name, into both of those columns."""
    names = rows[top]
    between = [at for at in range(start + 1, len(names) - 1) if not names[at].text]
    for at in reversed(between):
        if all(not row[at].text or not (row[at - 1].text or row[at + 1].text) for row in rows):
            pairs = ([row[at]] * 2 if row[at].text else [row[at - 1], row[at + 1]] for row in rows)
            rows = [[*row[: at - 1], *pair, *row[at + 2 :]] for row, pair in zip(rows, pairs, strict=True)]
    return rows


def _models_from(row: list[Cell]) -> int:
    """Return the column from which on a row holds nothing but models or sizes, or 0 if there is none."""
    for start in range(1, min(_MOST_HEADING_COLUMNS + 1, len(row) - 1)):
        texts = [cell.text for cell in row[start:] if cell.text]
        if not (row[start].text and row[-1].text):
            continue
        if is_size_heading(row[0].text) and sizes_in(texts):
            return start
        if all(stack_in(text, any_vendor=True) for text in texts) and len(set(texts)) > 1:
            return start if 2 * sum(map(_is_model, texts)) > len(texts) else 0
    return 0


def _is_model(text: str) -> bool:
    stack = stack_in(text, any_vendor=True)
    size = size_in(stack[0][0]) if stack else 0
    return size is None or size >= _SMALLEST_SIZE
