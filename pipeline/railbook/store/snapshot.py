"""The snapshot format: a catalog's grids as diffable UTF-8 text."""

import re
from pathlib import Path

from railbook.errors import InputError
from railbook.read.grid import Grid

FILE_NAME = "tables.txt"
_FIRST_LINE = "railbook snapshot 1"
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\t": "\\t"}
_UNESCAPES = {escaped: plain for plain, escaped in _ESCAPES.items()}


def snapshot_text(grids: list[Grid]) -> str:
    out = [_FIRST_LINE]
    for grid in grids:
        out += ["", "table", *(f"caption\t{_escaped(caption)}" for caption in grid.captions)]
        for line, row in zip(grid.lines, grid.rows, strict=True):
            out.append("\t".join([str(line), *map(_escaped, row)]))
    return "\n".join(out) + "\n"


def read_snapshot(path: Path) -> list[Grid]:
    first, *lines = path.read_text(encoding="utf-8-sig").split("\n")
    if first != _FIRST_LINE:
        raise InputError(f"{path}, line 1: expected '{_FIRST_LINE}'.")
    grids: list[Grid] = []
    for line in filter(None, lines):
        tag, *cells = line.split("\t")
        if "\\" in line:
            cells = [_unescaped(cell) for cell in cells]
        if tag == "table":
            grids.append(Grid([]))
        elif tag == "caption":
            grids[-1].captions += cells
        else:
            grids[-1].lines.append(int(tag))
            grids[-1].rows.append(cells)
    return grids


def _escaped(text: str) -> str:
    return re.sub(r"[\\\n\t]", lambda found: _ESCAPES[found[0]], text)


def _unescaped(text: str) -> str:
    return re.sub(r"\\[\\nt]", lambda found: _UNESCAPES[found[0]], text)
