"""The columns at the left of a block table, and the models that they name in each row."""

import re
from typing import NamedTuple

from railbook.errors import ValidationError
from railbook.normalize.blocks.names import SUFFIX, Stack, stack_in
from railbook.normalize.blocks.shapes import Shape, shape_of
from railbook.normalize.sheet import Cell, Sheet

_MOST_LABEL_COLUMNS = 3
_SERIES = re.compile(r"[A-Z]{1,8}")


class Label(NamedTuple):
    stack: Stack
    cells: list[Cell]


def with_whole_names(sheet: Sheet, body: list[list[Cell]], any_vendor: bool) -> list[list[Cell]]:
    """Completes a name whose series stands in a column of its own, or only in the hint `model`."""
    pattern = sheet.hint.get("model")
    if pattern is not None:
        if not isinstance(pattern, str) or not stack_in(pattern.replace("{}", "15"), any_vendor=True):
            raise ValidationError(
                f"{sheet}: the hint's `model` must be a name with a gap, such as 'FNS{{}}'."
            )
        return [[_renamed(row[0], pattern), *row[1:]] for row in body]
    if not any_vendor or not body or len(body[0]) < 3 or not _SERIES.fullmatch(body[0][0].text):
        return body
    series, completed = "", []
    for first, second, *rest in body:
        series = first.text or series
        if not (_SERIES.fullmatch(series) and second.text[:1].isdigit()):
            return body
        completed.append([first._replace(text=""), _renamed(second, series + "{}"), *rest])
    return completed


def _renamed(cell: Cell, pattern: str) -> Cell:
    return cell._replace(text="\n".join(pattern.replace("{}", line) for line in cell.text.splitlines()))


def label_width(body: list[list[Cell]], any_vendor: bool) -> int:
    """How many columns at the left hold model names or their endings, after a type or size at most."""
    width = 0
    for position in range(_MOST_LABEL_COLUMNS):
        texts = [row[position].text for row in body if position < len(row) and row[position].text]
        named = sum(
            bool(stack_in(text, any_vendor=any_vendor) or (width and SUFFIX.fullmatch(text)))
            for text in texts
        )
        if 2 * named > len([text for text in texts if shape_of(text) is not Shape.DASH]):
            width = position + 1
        elif texts and (width or position or not any_vendor):
            break
    return width


def labels_of(body: list[list[Cell]], width: int, any_vendor: bool) -> list[Label]:
    labels: list[Label] = []
    stem = ""
    for row in body if width else []:
        cells = [cell for cell in row[:width] if cell.text]
        stacks = [stack for cell in cells if (stack := stack_in(cell.text, any_vendor=any_vendor))]
        stem = stacks[0][0][0] if stacks else stem
        if cells and stem and SUFFIX.fullmatch(cells[-1].text):
            stack = [[stem + cells[-1].text]]
        elif len({len(stack) for stack in stacks}) == 1:
            # Names side by side, such as a steel and a stainless model, share the row.
            stack = [list(dict.fromkeys(sum(lines, []))) for lines in zip(*stacks, strict=True)]  # noqa: RUF017
        else:
            stack = []
        labels.append(Label(stack, cells))
    return labels
