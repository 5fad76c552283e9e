"""Leaves the vendor's sentences out of a snapshot. Figures and short labels stay."""

import re
from dataclasses import replace

from railbook.read.grid import Grid
from railbook.read.spelling import spelled

OMITTED = "[prose]"
MOST_HAN_CHARACTERS = 24
MOST_WORDS = 12


def without_prose(grid: Grid) -> Grid:
    return replace(
        grid,
        rows=[[OMITTED if is_prose(cell) else cell for cell in row] for row in grid.rows],
        captions=[line for line in grid.captions if not is_prose(line) and not _is_note(line)],
    )


def is_prose(printed: str) -> bool:
    text = spelled(printed)
    if re.search(r"。|[a-z]{2}\.$", text) and len(text) > 16:
        return True
    # A list of parts, such as "end seal + side seal", is a label however long it gets.
    return any(
        len(re.findall(r"[\u4e00-\u9fff]", part)) > MOST_HAN_CHARACTERS
        or len(re.findall(r"\b[A-Za-z][a-z]+\b", part)) > MOST_WORDS
        for part in text.split("+")
    )


def _is_note(line: str) -> bool:
    return bool(re.match(r"[注註※*]|Note|\(※|- |\$\$", spelled(line)))
