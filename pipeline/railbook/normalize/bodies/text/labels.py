"""Parts a body into rows by the labels of its models."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from railbook.model_names import canonical
from railbook.normalize.bodies.label_columns import has_bare_name
from railbook.normalize.bodies.text.lines import TextLine, is_laid_out, parts_of
from railbook.normalize.plausibility import LARGEST_SIZE, Figures
from railbook.normalize.tokens.names import size_in


class LabelledLines(NamedTuple):
    """One row of a table: the lines that name its models, and the lines that hold its values."""

    labels: list[TextLine]
    """A line for each model, or for models that share all values."""
    lines: list[TextLine]
    is_interleaved: bool = False

    @property
    def sizes(self) -> list[Figures]:
        return list(map(sizes_of, self.labels))

    @property
    def letters(self) -> str:
        """Those that its first name begins with."""
        return "".join(takewhile(str.isalpha, parts_of(self.labels[0].text).names[0]))


def sizes_of(label: TextLine) -> Figures:
    """Return what a label tells of its block: the size, if its name has one."""
    return {"size": size} if 0 < (size := _size(label)) <= LARGEST_SIZE else {}


def labelled_rows(lines: Sequence[TextLine]) -> list[LabelledLines]:
    """Group lines, which begin with a label, into rows."""
    labels = [line for line in lines if parts_of(line.text).names]
    last = max((line.number for line in lines if not _is_bare(line)), default=lines[0].number)
    # A row's labels come before its values, unless a size ends with a label.
    alone = {line.number for line, below in pairwise(lines) if _is_bare(line) and parts_of(below.text).names}
    may_follow = any(
        label.number in alone and label.number < last and _size(before) == _size(label) != _size(after)
        for before, label, after in zip(labels, labels[1:], labels[2:], strict=False)
    )
    rows = [LabelledLines([lines[0]], [lines[0]])]
    for line in lines[1:]:
        if not parts_of(line.text).names:
            rows[-1].lines.append(line)
        elif _size(line) == _size(rows[-1].labels[0]) and _takes(rows[-1], line, may_follow=may_follow):
            rows[-1].labels.append(line)
            rows[-1].lines.append(line)
        else:
            rows.append(LabelledLines([line], [line]))
    # Labels after the last row are a drawing's.
    rows = [row for row in rows if row.lines[0].number <= last]
    paired = rows[:1]
    for row in rows[1:]:
        if _are_interleaved(paired[-1], row, is_last=row is rows[-1]):
            paired[-1] = LabelledLines(paired[-1].labels + row.labels, paired[-1].lines + row.lines[:1], True)
        else:
            paired.append(row)
    return paired


def are_out_of_step(lines: Sequence[TextLine]) -> bool:
    """Tell whether a label lacks its values, in laid-out text where the others have theirs on their line."""
    labels = [line for line in lines if parts_of(line.text).names]
    # A label further down or aside is a drawing's.
    listed = labels[:1] + [
        line
        for above, line in pairwise(labels)
        if not _is_bare(line) or (line.number == above.number + 1 and line.text[:2] == above.text[:2])
    ]
    is_by_line = all(line in labels for line in lines if line.number < listed[-1].number)
    rows = ((canonical(parts_of(line.text).names[0]), not _is_bare(line)) for line in listed)
    return is_by_line and is_laid_out([line for line in lines if not _is_bare(line)]) and has_bare_name(rows)


def _are_interleaved(upper: LabelledLines, lower: LabelledLines, *, is_last: bool) -> bool:
    """Tell whether two rows are one size's two models, with their shared cells on a line between them."""
    top, bottom = (len(parts_of(row.lines[0].text).tokens) for row in (upper, lower))
    is_pair = len(upper.labels) == len(lower.labels) == 1 and _size(upper.labels[0]) == _size(lower.labels[0])
    has_three_lines = len(upper.lines) == 2 and (len(lower.lines) == 1 or is_last)
    return is_pair and has_three_lines and top > 1 and abs(top - bottom) <= 2


def _takes(row: LabelledLines, label: TextLine, *, may_follow: bool) -> bool:
    before = len(list(takewhile(_is_bare, row.lines)))
    if before == len(row.lines):
        return True
    # The values stand beside the first label, or halfway down the labels.
    return (
        may_follow
        and _is_bare(label)
        and (not before or len(row.labels) < 2 * before + bool(parts_of(row.lines[before].text).names))
    )


def _is_bare(line: TextLine) -> bool:
    return not parts_of(line.text).tokens


def _size(label: TextLine) -> int:
    return size_in(canonical(parts_of(label.text).names[0])) or 0
