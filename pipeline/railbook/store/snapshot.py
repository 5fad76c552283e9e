"""The snapshot format: a catalog's grids as diffable UTF-8 text, with tabs between fields.

table [worksheet]      begins a grid
caption TEXT           a line above it
LINE CELL...           a row of a text file or worksheet
row CELL...            a row of a PDF, followed by
boxes BOX...           each cell's page, left, top, right and bottom

Format 2 adds these, after a grid's rows. Rows and columns count from 1.

layout WORD            how the cells were found
margin COUNT           columns of the sheet to the left of the table
merges SPAN...         each merged cell's row, column, height and width
miscounted ROW COUNT   a row with too many cells or too few
doubt ROW COLUMN WHY   a cell that may be wrong
left-out PLACE TEXT    numbers that are in no grid
"""

import re
from collections.abc import Iterator
from pathlib import Path

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Box, Grid, LeftOut, Span
from railbook.store.files import read_text, refuse_newer

FILE_NAME = "tables.txt"
_SIGNATURE = "railbook snapshot"
_VERSION = 2
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNESCAPES = {escaped: plain for plain, escaped in _ESCAPES.items()}
_WAY_FORWARD = "Restore the file, or write it anew with `railbook add`."


def snapshot_text(grids: list[Grid]) -> str:
    """Return the text of a snapshot of these grids.

    It is in format 1 if that holds it all, so that an earlier Railbook opens it too.
    """
    version = _VERSION if any(any(_remarks(grid)) for grid in grids) else 1
    records = (record for grid in grids for record in _records(grid))
    lines = ("\t".join(map(_escaped, record)) for record in records)
    return "\n".join([f"{_SIGNATURE} {version}", *lines]) + "\n"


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
    yield from _remarks(grid)


def _remarks(grid: Grid) -> Iterator[list[str]]:
    if grid.layout:
        yield ["layout", grid.layout]
    if grid.first_column and not grid.boxes:
        yield ["margin", str(grid.first_column)]
    if grid.merges is not None:
        yield [
            "merges",
            *(f"{row + 1} {column + 1} {high} {wide}" for row, column, high, wide in grid.merges),
        ]
    yield from (["miscounted", str(row + 1), f"{count:+}"] for row, count in grid.miscounted.items())
    yield from (["doubt", str(row + 1), str(column + 1), why] for (row, column), why in grid.doubts.items())
    yield from (["left-out", *numbers] for numbers in grid.left_out)


def is_snapshot(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(_SIGNATURE.encode())


def read_snapshot(path: Path) -> list[Grid]:
    """Read a snapshot file back into its grids. A damaged line raises an InputError with its number."""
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
    """Parse one line of a snapshot, and add it to the last of `grids` or begin a new one."""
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
        _take_remark(tag, cells, grids[-1])


def _take_remark(tag: str, cells: list[str], grid: Grid) -> None:
    """Parse one of the lines that format 2 adds after a grid's rows, and note it in the grid."""
    height = len(grid.rows)
    match tag, *cells:
        case "layout", layout:
            grid.layout = layout
        case "margin", count if count.isdecimal():
            grid.first_column = int(count)
        case "merges", *spans:
            grid.merges = [_span(span, height) for span in spans]
        case "miscounted", row, count if re.fullmatch(r"[+-]\d{1,6}", count):
            grid.miscounted[_index(row, height)] = int(count)
        case "doubt", row, column, why:
            grid.doubts[_index(row, height), _index(column, limits.COLUMNS)] = why
        case "left-out", place, text:
            grid.left_out.append(LeftOut(place, text))
        case "layout" | "margin" | "miscounted" | "doubt" | "left-out", *_:
            raise ValueError(f"this '{tag}' line is incomplete or damaged")
        case _:
            raise ValueError(f"'{tag[:20]}' begins no line of a snapshot")


def _index(text: str, count: int) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= count:
        raise ValueError(f"'{text[:20]}' is no row or column of the table above")
    return int(text) - 1


def _span(text: str, height: int) -> Span:
    if not re.fullmatch(r"[1-9]\d{0,8}(?: [1-9]\d{0,8}){3}", text):
        raise ValueError(f"'{text[:40]}' is not a row, a column, a height and a width")
    row, column, rows, columns = text.split()
    return Span(_index(row, height), int(column) - 1, int(rows), int(columns))


def _close(grids: list[Grid]) -> None:
    """Check the last grid, and give back the empty last cells that an editor may have trimmed."""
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
