"""Prints a header and a row of a catalog's table as aligned text, with one cell marked."""

from collections.abc import Collection, Iterator, Sequence

from rich.cells import cell_len

from railbook.cli.output import console, print_text

_GAP = " | "


def print_excerpt(
    header: Sequence[Sequence[str]], row: Sequence[str], marked: Collection[int], fields: Sequence[str]
) -> None:
    """Print the row between its header and its cells' fields, in bands that fit the terminal."""
    own = [f">> {cell} <<" if column in marked else cell for column, cell in enumerate(row)]
    lines = [[" ".join(cell.split()) for cell in line] for line in (*header, own, fields)]
    count = max(map(len, lines))
    lines = [line + [""] * (count - len(line)) for line in lines]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for band in _bands(widths, console().width):
        for line in lines:
            if any(line[column] for column in band):
                padded = (line[column] + " " * (widths[column] - cell_len(line[column])) for column in band)
                print_text(f"  {_GAP.join(padded)}".rstrip(), "" if line is lines[-2] else "dim")
        print_text()


def _bands(widths: Sequence[int], most: int) -> Iterator[range]:
    """Split the columns into runs that each fit on a line."""
    start, used = 0, 0
    for column, width in enumerate(widths):
        if used and used + width + len(_GAP) > most:
            yield range(start, column)
            start, used = column, 0
        used += width + len(_GAP)
    yield range(start, len(widths))
