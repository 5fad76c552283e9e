from typing import Any

from railbook.cli.options import JsonOption
from railbook.cli.output import print_json_list, print_table, print_text
from railbook.cli.reading import DebugOption, EncodingOption, FileArgument, PagesOption, read_file
from railbook.read.grid import Grid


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
        print_text()


def _described(grid: Grid) -> dict[str, Any]:
    if grid.boxes:
        boxes = [[list(box) for box in row] for row in grid.boxes]
        return {"page": grid.boxes[0][0].page, "captions": grid.captions, "rows": grid.rows, "boxes": boxes}
    sheet = {"sheet": grid.worksheet} if grid.worksheet else {}
    return {**sheet, "line": grid.lines[0], "captions": grid.captions, "rows": grid.rows}
