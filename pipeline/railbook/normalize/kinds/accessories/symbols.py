"""Finds the drawing symbols that head the columns of a table of parts."""

import re
from collections.abc import Sequence

from railbook.normalize.kinds.accessories.headers import header_of, left_to_right
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_SYMBOL = re.compile(r"(?<![A-Za-z0-9(/])(?:θ°|[A-Za-z][0-9]?(?:×[A-Za-z][0-9]?)?|Ls)(?![A-Za-z0-9])")
_BLOCK_TYPES = re.compile(r"([A-Z]{1,3}(?:/[A-Z]{1,3})*)型")
_RATIO = re.compile(r"L ?max ?L ?min")


def symbols_of(sheet: Sheet) -> list[str]:
    """List the header's symbols in the order of the body's values.

    A dimension that depends on the block type comes once for each: `t1 (C)`, `t1 (V)`.
    """
    if hinted := sheet.hint.get("symbols"):
        return list(hinted)
    header = header_of(sheet)
    typed = [
        (cell, found[1]) for row in header for cell in row if (found := _BLOCK_TYPES.fullmatch(cell.text))
    ]
    rounds = _rounds([name for _, name in typed])
    cells = [cell for cell in left_to_right(header) if not _BLOCK_TYPES.fullmatch(cell.text)]
    symbols = []
    # A bellows' ratio comes last, but its tall header cell is often set too far left.
    for cell in sorted(cells, key=lambda cell: bool(_RATIO.search(cell.text))):
        if symbol := _symbol(cell.text):
            divided = rounds and cell.row < typed[0][0].row and _is_wide(cell, header)
            symbols += [f"{symbol} ({name})" for name in rounds.pop(0)] if divided else [symbol]
    return symbols


def _symbol(text: str) -> str:
    words = words_beside(__file__)["words"]
    if (compact := "".join(text.split())) in words:
        return str(words[compact])
    found = _SYMBOL.search(text)
    return found[0] if found else ""


def _rounds(block_types: Sequence[str]) -> list[list[str]]:
    """Split a row of block types wherever it begins again: `C V R C V R` heads the columns of two symbols."""
    rounds: list[list[str]] = []
    for name in block_types:
        if name == block_types[0]:
            rounds.append([])
        rounds[-1].append(name)
    return rounds


def _is_wide(cell: Cell, header: Sequence[Sequence[Cell]]) -> bool:
    return not any(beside.text for beside in header[cell.row][cell.column + 1 : cell.column + 2])
