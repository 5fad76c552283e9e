"""Finds the moments of two blocks in contact, where they are printed under those of one block."""

from railbook.normalize.numbers import parse_number
from railbook.normalize.sheet import Cell

# Two blocks in contact carry this many times the moment of one. A longer block carries less than that.
_RATIO = (3.5, 15)
_MOST_COLUMNS = 2


def is_double(one: str, two: str) -> bool:
    single, double = (float(parse_number(text) or 0) for text in (one, two))
    return _RATIO[0] * single < double < _RATIO[1] * single


def with_double_rows_stacked(body: list[list[Cell]]) -> list[list[Cell]]:
    """Merge each row that adds nothing but moments of two blocks into the row above, as stacked values."""
    rows = body[:1]
    for lower in body[1:]:
        pairs = list(zip(rows[-1], lower, strict=True))
        differing = [
            (one.text, two.text) for one, two in pairs if one.text and two.text not in ("", one.text)
        ]
        if 0 < len(differing) <= _MOST_COLUMNS and all(is_double(*texts) for texts in differing):
            rows[-1] = [_stacked(*pair) for pair in pairs]
        else:
            rows.append(lower)
    return rows


def _stacked(one: Cell, two: Cell) -> Cell:
    if not one.text or two.text in ("", one.text):
        return one if one.text else two
    return one._replace(text=f"{one.text}\n{two.text}", printed=f"{one.printed}\n{two.printed}")
