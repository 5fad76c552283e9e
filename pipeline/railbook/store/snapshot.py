"""The snapshot format: a catalog's grids as diffable UTF-8 text, with tabs between fields.

table [worksheet]      begins a grid
caption TEXT           a line above it
LINE CELL...           a row of a text file or worksheet
row CELL...            a row of a PDF, followed by
boxes BOX...           each cell's page, left, top, right and bottom
"""

import re
from collections.abc import Iterator
from pathlib import Path

from railbook.errors import InputError
from railbook.read.grid import Box, Grid
from railbook.store.files import read_text, refuse_newer

FILE_NAME = "tables.txt"
_SIGNATURE = "railbook snapshot"
_VERSION = 1
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNESCAPES = {escaped: plain for plain, escaped in _ESCAPES.items()}
_WAY_FORWARD = "Restore the file, or write it anew with `railbook add`."


def snapshot_text(grids: list[Grid]) -> str:
    records = (record for grid in grids for record in _records(grid))
    lines = ("\t".join(map(_escaped, record)) for record in records)
    return "\n".join([f"{_SIGNATURE} {_VERSION}", *lines]) + "\n"


def _records(grid: Grid) -> Iterator[list[str]]:
    yield []
    yield ["table", grid.worksheet] if grid.worksheet else ["table"]
    yield from (["caption", caption] for caption in grid.captions)
    for index, row in enumerate(grid.rows):
        if grid.boxes:
            yield ["row", *row]
            yield ["boxes", *(" ".join(f"{number:g}" for number in box) for box in grid.boxes[index])]
        else:
            yield [str(grid.lines[index]), *row]


def is_snapshot(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(_SIGNATURE.encode())


def read_snapshot(path: Path) -> list[Grid]:
    text = read_text(path, _WAY_FORWARD)
    first, *lines = text.split("\n")
    version = re.fullmatch(rf"{_SIGNATURE} (\d{{1,6}})", first.strip())
    if not version:
        raise InputError(f"{path}, line 1: expected '{_SIGNATURE} {_VERSION}'. {_WAY_FORWARD}")
    refuse_newer(int(version[1]), _VERSION, path)
    grids: list[Grid] = []
    number = 1
    try:
        for number, line in enumerate(lines, start=2):  # noqa: B007
            if line.strip():
                _take(line, grids)
        if not text.endswith("\n"):
            raise ValueError("the file ends in the middle of a line")
        _close(grids)
    except ValueError as error:
        raise InputError(f"{path}, line {number}: {error}. {_WAY_FORWARD}") from None
    return grids


def _take(line: str, grids: list[Grid]) -> None:
    tag, *cells = line.split("\t")
    if "\\" in line:
        cells = [_unescaped(cell) for cell in cells]
    if tag == "table":
        _close(grids)
        grids.append(Grid([], worksheet="".join(cells)))
    elif not grids:
        raise ValueError("expected 'table'")
    elif tag == "caption":
        grids[-1].captions += cells
    elif tag == "boxes":
        grids[-1].boxes.append([_box(cell) for cell in cells])
    elif tag == "row":
        grids[-1].rows.append(cells)
    elif tag.isdecimal():
        grids[-1].lines.append(int(tag))
        grids[-1].rows.append(cells)
    else:
        raise ValueError(f"'{tag[:20]}' begins no line of a snapshot")


def _close(grids: list[Grid]) -> None:
    """Checks the last grid, and gives back the empty last cells that an editor may have trimmed."""
    if not grids:
        return
    grid = grids[-1]
    width = max([*map(len, grid.rows), *map(len, grid.boxes)], default=0)
    if not width:
        raise ValueError("the table before this line has no cells")
    if len(grid.boxes or grid.lines) != len(grid.rows) or any(len(row) != width for row in grid.boxes):
        raise ValueError("in the table before this line, cells and places do not match")
    for row in grid.rows:
        row += [""] * (width - len(row))


def _box(text: str) -> Box:
    if not re.fullmatch(r"\d+(?: -?\d+(?:\.\d+)?){4}", text):
        raise ValueError(f"'{text[:40]}' is not a page and four edges")
    page, *edges = text.split()
    return Box(int(page), *map(float, edges))


def _escaped(text: str) -> str:
    return re.sub(r"[\\\n\r\t]", lambda found: _ESCAPES[found[0]], text)


def _unescaped(text: str) -> str:
    return re.sub(r"\\[\\nrt]", lambda found: _UNESCAPES[found[0]], text)
