"""Moments of two blocks in contact, printed under those of one block without a column of their own."""

from railbook.normalize.numbers import parse_number
from railbook.normalize.sheet import Cell

# Two blocks in contact carry this many times the moment of one. A longer block carries less than that.
_RATIO = (3.5, 15)
_MOST_COLUMNS = 2


def is_double(one: str, two: str) -> bool:
    single, double = (float(parse_number(text) or 0) for text in (one, two))
    return _RATIO[0] * single < double < _RATIO[1] * single


def with_double_rows_stacked(body: list[list[Cell]]) -> list[list[Cell]]:
    """Where every second row adds nothing but such moments, each pair of rows becomes one."""
    if len(body) % 2:
        return body
    stacked = []
    for upper, lower in zip(body[::2], body[1::2], strict=True):
        row = list(upper)
        differing = 0
        for position, (one, two) in enumerate(zip(upper, lower, strict=True)):
            if not one.text:
                row[position] = two
            elif two.text not in ("", one.text):
                if not is_double(one.text, two.text):
                    return body
                differing += 1
                row[position] = one._replace(
                    text=f"{one.text}\n{two.text}", printed=f"{one.printed}\n{two.printed}"
                )
        if not 0 < differing <= _MOST_COLUMNS:
            return body
        stacked.append(row)
    return stacked
