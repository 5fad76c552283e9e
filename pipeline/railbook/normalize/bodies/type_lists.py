"""Joins the names that a table prints in two parts: a list of types, and the sizes in a column beside it."""

import re
from typing import NamedTuple

from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.names import SIDE_BY_SIDE

_MOST_TYPE_COLUMNS = 4
_TYPE = re.compile(r"(?<![\w-])[A-Z]{1,8}(?:[0-9][A-Z]{1,6})?(?![\w-])")
# Brackets, and words such as "Stainless" in any script.
_REMARK = re.compile(r"\([^()]*\)|[^\W\d_]*[^\W\dA-Z_][^\W\d_]*")
_SIZE = re.compile(r"[1-9][0-9]{0,2}(?:/[0-9]+| ?[A-Z]{1,4})?")

Rows = list[list[Cell]]


class Completed(NamedTuple):
    body: Rows
    left_out: dict[str, Cell]
    """Types such as AX2W, a set of two blocks, whose digit would be taken for the size."""


def with_types_and_sizes_joined(body: Rows) -> Completed:
    """Write whole names into the first column: `AXW` and `SAXW` beside 9 become AXW9 and SAXW9.

    Other tables stay as they are.
    """
    first = body[0] if body else []
    count = next((at for at, cell in enumerate(first) if not _types_in(cell.text)), 0)
    if not 0 < count <= _MOST_TYPE_COLUMNS or len(first) < count + 2:
        return Completed(body, {})
    completed = Completed([], {})
    listed = first[:count]
    for row in body:
        listed = row[:count] if any(cell.text for cell in row[:count]) else listed
        size, rest = row[count], row[count + 1 :]
        types = {name: cell for cell in listed for name in _types_in(cell.text)}
        if not any(map(str.isalpha, types)) or not all(map(_SIZE.fullmatch, size.text.split("\n"))):
            return Completed(body, {})
        completed.left_out.update({name: cell for name, cell in types.items() if not name.isalpha()})
        # Types share the row's values, and stacked sizes have one each.
        lines = [
            SIDE_BY_SIDE.join(name + line for name in types if name.isalpha())
            for line in size.text.split("\n")
        ]
        # A bare stack of types may have a value for each.
        if "\n" not in size.text and count == 1 and not _REMARK.search(listed[0].text):
            lines = lines[0].split(SIDE_BY_SIDE)
        # A number that completes the name can also be a dimension, such as the height.
        kept = size if size.text.isdigit() else size._replace(text="")
        blanks = [cell._replace(text="") for cell in row[1:count]]
        completed.body.append([size._replace(text="\n".join(lines)), *blanks, kept, *rest])
    return completed


def _types_in(text: str) -> list[str]:
    """List the types in a cell, or none if it holds more than types and remarks."""
    bare = _REMARK.sub(" ", text)
    return [] if _TYPE.sub("", bare).strip(" \n,/、:") else _TYPE.findall(bare)
