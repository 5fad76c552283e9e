from collections.abc import Iterator
from typing import Any

from railbook.cli.options import JsonOption
from railbook.cli.output import print_json_list, print_table, print_text
from railbook.cli.reading import DebugOption, EncodingOption, FileArgument, PagesOption, read_file
from railbook.memory import without_garbage_collection
from railbook.read.grid import Grid


@without_garbage_collection()
def command(
    file: FileArgument,
    pages: PagesOption = None,
    encoding: EncodingOption = None,
    debug: DebugOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the tables of any file, as they are printed."""
    grids = read_file(file, pages, encoding, debug).grids
    if as_json:
        print_json_list(map(_described, grids))
        return
    for number, grid in enumerate(grids, start=1):
        title = f"Table {number}, {grid.start}: {len(grid.rows)} rows, {len(grid.rows[0])} columns"
        print_table(grid.rows[0], grid.rows[1:], title=title)
        for place, remark in _remarks(grid):
            print_text(f"{place}: {remark}")
        if grid.left_out:
            print_text(
                f"Numbers nearby that are in no table: {len(grid.left_out)} places, which --json lists."
            )
        print_text()


def _described(grid: Grid) -> dict[str, Any]:
    remarks = [{"place": place, "remark": remark} for place, remark in _remarks(grid)]
    left_out = [numbers._asdict() for numbers in grid.left_out]
    return {**_cells(grid), "doubts": remarks, "left_out": left_out}


def _remarks(grid: Grid) -> Iterator[tuple[str, str]]:
    for row, count in grid.miscounted.items():
        yield (
            grid.place(row, 0),
            f"The row has {abs(count)} {'more' if count > 0 else 'fewer'} cells than the others.",
        )
    yield from ((grid.place(*slot), reason) for slot, reason in grid.doubts.items())


def _cells(grid: Grid) -> dict[str, Any]:
    if grid.boxes:
        boxes = [[list(box) for box in row] for row in grid.boxes]
        return {"page": grid.boxes[0][0].page, "captions": grid.captions, "rows": grid.rows, "boxes": boxes}
    sheet = {"sheet": grid.worksheet} if grid.worksheet else {}
    return {**sheet, "line": grid.lines[0], "captions": grid.captions, "rows": grid.rows}
