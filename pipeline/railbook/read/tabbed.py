"""Tables in plain text: runs of lines whose cells are separated by tabs."""

from itertools import groupby

from railbook.read.grid import Grid

CAPTION_LINES = 8


def tabbed_grids(text: str) -> list[Grid]:
    grids: list[Grid] = []
    captions: list[str] = []
    numbered = enumerate(text.split("\n"), start=1)
    for is_table, run in groupby(numbered, key=lambda entry: "\t" in entry[1]):
        lines = dict(run)
        if is_table:
            rows = [[cell.strip() for cell in line.split("\t")] for line in lines.values()]
            grids.append(Grid(rows, captions, list(lines)))
        else:
            captions = [line.strip() for line in lines.values() if line.strip()][-CAPTION_LINES:]
    return grids
