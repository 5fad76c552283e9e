"""Tables in an XLSX workbook."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import range_boundaries

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid
from railbook.read.spreadsheet import sheet_grids

_SCRIPT_TAGS = {"superscript": "sup", "subscript": "sub"}


def workbook_grids(path: Path) -> list[Grid]:
    grids = []
    for sheet in _load(path).worksheets:
        if sheet.sheet_state == "visible":
            for grid in sheet_grids(_rows(sheet, f"{path}, sheet {sheet.title}")):
                grid.worksheet = sheet.title
                grids.append(grid)
    return grids


def _load(path: Path) -> Any:
    try:
        _refuse_unreadable(path)
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            return openpyxl.load_workbook(file, data_only=True, rich_text=True)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its ZIP and XML parsers raise.
        raise InputError(
            f"{path}: not an XLSX workbook, or one that is cut short or damaged ({error}). "
            "Save it again as XLSX or CSV."
        ) from None


def _refuse_unreadable(path: Path) -> None:
    """Looks at the XML first, since openpyxl builds an object for every slot of a merged range."""
    with zipfile.ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith(".xml")]
        size = sum(part.file_size for part in parts)
        limits.refuse_past(limits.TEXT_BYTES, size, "bytes when unpacked", str(path))
        merged = 0
        for content in map(archive.read, parts):
            for reference in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', content):
                left, top, right, bottom = (edge or 0 for edge in range_boundaries(reference.decode()))
                merged += (right - left + 1) * (bottom - top + 1)
            if formula := re.search(
                rb'<c r="(\w+)"(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>', content
            ):
                raise InputError(
                    f"{path}, cell {formula[1].decode()}: a formula was saved without its result. "
                    "Open the workbook in a spreadsheet program and save it again."
                )
        limits.refuse_past(limits.CELLS // 10, merged, "merged cells", str(path))


def _rows(sheet: Any, place: str) -> Iterator[tuple[int, list[str]]]:
    # iter_rows() would create every cell up to the farthest one that was ever formatted.
    texts = {slot: _shown(cell) for slot, cell in sheet._cells.items() if cell.value is not None}
    for merged in sheet.merged_cells.ranges:
        if text := texts.get((merged.min_row, merged.min_col)):
            texts.update(dict.fromkeys(merged.cells, text))
    width = max((column for _, column in texts), default=0)
    limits.refuse_past(limits.COLUMNS, width, "columns", place)
    filled = {row for row, _ in texts}
    limits.refuse_past(limits.CELLS, width * len(filled), "cells", place)
    for row in sorted(filled):
        if row - 1 not in filled:
            yield row - 1, []
        yield row, [texts.get((row, column), "") for column in range(1, width + 1)]


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, CellRichText):
        return "".join(map(_marked_up, value))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return re.sub(r"(?:_x000D_|\r)\n?", "\n", str(value))
    # Trailing zeros of the cell's format say how exact the number is; no stored digit is dropped.
    zeros = re.fullmatch(r"[#,0]+\.(0+)", cell.number_format)
    whole, _, decimals = f"{value:.10f}".rstrip("0").partition(".")
    decimals = decimals.ljust(len(zeros[1]) if zeros else 0, "0")
    return f"{whole}.{decimals}" if decimals else whole


def _marked_up(run: Any) -> str:
    """Keeps a raised footnote mark from becoming a number's last digit."""
    tag = None if isinstance(run, str) else _SCRIPT_TAGS.get(run.font.vertAlign)
    return f"<{tag}>{run}</{tag}>" if tag else str(run)
