"""Reads text that pdftotext, pypdf and their like took out of a PDF, which has lines but no cells.

The text goes in, and grids come out: start at `with_extracted`. A table that spaces align becomes a grid at
once (`aligned`). Unless all are such, the pages with figures are also kept as they stand (`pages`), since
only what the headings mean can put their lines back into columns.
"""

import re
from itertools import pairwise

from railbook.read.extracted.aligned import aligned_grids
from railbook.read.extracted.pages import ROW_FIGURES, figure_count, run_on_grids
from railbook.read.grid import Grid

_STRAY_TAB = re.compile(r"\S \t")
_OTHER_SPACE = re.compile("[\u00a0\u2009\u202f]")


def with_extracted(text: str, grids: list[Grid]) -> list[Grid]:
    """Add the aligned tables and run-on pages of a text to the grids that its tabs, Markdown and HTML make.

    If those already hold at least half of its figures, they are returned as they are.
    """
    lines = dict(enumerate(text.split("\n"), start=1))
    if _has_stray_tabs(text, list(lines.values())):
        grids = [grid for grid in grids if "\t" not in lines[grid.lines[0]]]
    free = _outside(grids, lines)
    if sum(map(figure_count, free.values())) <= sum(map(_figures_in, grids)):
        return grids
    # In such a text a tab mostly follows a bullet.
    tables = [grid for grid in grids if _figures_in(grid) > len(grid.rows) > 1]
    free = _outside(tables, lines)
    aligned = aligned_grids({number: _OTHER_SPACE.sub(" ", line) for number, line in free.items()})
    # Where some tables did not line up, an aligned one may be a half of such, or have its title elsewhere.
    is_whole = all(figure_count(line) < ROW_FIGURES for line in _outside(aligned, free).values())
    is_full = not any(grid.doubts or any(map(_has_blanks, grid.rows)) for grid in aligned)
    run_on = [] if aligned and is_whole and is_full else run_on_grids(free)
    return sorted(tables + aligned + run_on, key=lambda grid: grid.lines[0]) if aligned or run_on else grids


def _has_stray_tabs(text: str, lines: list[str]) -> bool:
    """Tell whether a text's tabs only mark wide gaps, as some tools write them, and do not divide cells."""
    if 2 * len(_STRAY_TAB.findall(text)) <= text.count("\t"):
        return False
    counts = [line.count("\t") for line in lines if figure_count(line)]
    uneven = [one != other for one, other in pairwise(counts) if one or other]
    return 4 * sum(uneven) > len(uneven)


def _outside(grids: list[Grid], lines: dict[int, str]) -> dict[int, str]:
    taken = {number for grid in grids for number in range(grid.lines[0], grid.lines[-1] + 1)}
    return {number: line for number, line in lines.items() if number not in taken}


def _has_blanks(row: list[str]) -> bool:
    return "" in row and any(map(figure_count, row))


def _figures_in(grid: Grid) -> int:
    return sum(figure_count(cell) for row in grid.rows for cell in row)
