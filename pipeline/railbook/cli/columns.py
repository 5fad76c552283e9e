"""Prints long tables as plain aligned text.

Rich would take longer to lay out 1,000 rows than to compute them.
"""

import unicodedata
from collections.abc import Collection, Iterable, Sequence

from railbook.cli.output import printable


def print_columns(
    headers: Sequence[str], rows: Iterable[Sequence[str]], left: Collection[int] = (0,)
) -> None:
    for line in column_lines(headers, rows, left):
        print(line)


def column_lines(headers: Sequence[str], rows: Iterable[Sequence[str]], left: Collection[int]) -> list[str]:
    """Align the rows under their headers, to the right unless `left` holds a column's index.

    A header may have a unit on a second line.
    """
    split = [header.partition("\n") for header in headers]
    heading = [line for line in ([parts[0] for parts in split], [parts[2] for parts in split]) if any(line)]
    lines = [[printable(cell) for cell in line] for line in (*heading, *rows)]
    widths = [max(_width(line[index]) for line in lines) for index in range(len(headers))]
    if heading:
        lines.insert(len(heading), ["-" * min(width, 40) for width in widths])
    aligned = []
    for line in lines:
        pads = (" " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (line[index] + pad if index in left else pad + line[index] for index, pad in enumerate(pads))
        aligned.append("  ".join(cells).rstrip())
    return aligned


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
