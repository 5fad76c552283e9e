"""Finds the columns that stand beside a table's frame, in step with its rows."""

from itertools import pairwise

from railbook.read.pdf.geometry import Line, Phrase, Rect, em_of, extent, has_values

_REACH = 8
_SAME_LINE = 0.3
_LONGEST_CELL = 28
_LEAST_LEVEL_SHARE = 0.8


def with_outer_columns(frame: Rect, lines: list[Line], others: list[Phrase]) -> Rect:
    """Widen a frame over the columns beside it that line up with its rows.

    `lines` are those within the frame; `others` the page's phrases that are in no other table.
    """
    body = [line[0].box.y for line in lines if has_values(line)]
    if not body:
        return frame
    em = em_of(phrase for line in lines for phrase in line)
    beside = [phrase for phrase in others if frame.top < phrase.box.y < frame.bottom]
    for is_right in True, False:
        while column := _next_column(frame, beside, is_right, em):
            if not _is_in_step(column, body, em):
                break
            box = extent(column)
            frame = frame._replace(left=min(frame.left, box.left - 1), right=max(frame.right, box.right + 1))
    return frame


def _next_column(frame: Rect, beside: list[Phrase], is_right: bool, em: float) -> list[Phrase]:
    side = [each for each in beside if (each.box.x > frame.right if is_right else each.box.x < frame.left)]
    nearest = max(side, key=lambda phrase: phrase.box.overlap(frame), default=None)
    if nearest is None or nearest.box.overlap(frame) < -_REACH * em:
        return []
    box = extent(phrase for phrase in side if phrase.box.overlap(nearest.box) > 0)
    return [phrase for phrase in side if phrase.box.overlap(box) > 0]


def _is_in_step(column: list[Phrase], rows: list[float], em: float) -> bool:
    """Tell whether most of a column is level with the rows. A drawing's labels meet them only by chance."""
    cells = [phrase for phrase in column if phrase.box.y > rows[0] - em / 2]
    # A merged cell stands halfway between two rows.
    levels = rows + [(upper + lower) / 2 for upper, lower in pairwise(rows)]
    level = [
        phrase
        for phrase in cells
        if (phrase.has_digit or phrase.is_value) and len(phrase.text) <= _LONGEST_CELL
        if abs(phrase.size - em) < em / 4 and any(abs(phrase.box.y - y) < _SAME_LINE * em for y in levels)
    ]
    is_headed = len(cells) < len(column)
    least = max(len(rows) / 3, 1) if is_headed else max(len(rows) / 2, 2)
    return len(level) >= max(_LEAST_LEVEL_SHARE * len(cells), least)
