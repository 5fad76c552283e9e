"""Parts a body into rows by the labels of its models."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from railbook.model_names import canonical
from railbook.normalize.blocks import physics
from railbook.normalize.blocks.names import size_in
from railbook.normalize.blocks.size_checks import has_bare_name
from railbook.normalize.run_on.blocks.search import Figures
from railbook.normalize.run_on.lines import Line, is_laid_out, parts_of

_FAMILY = re.compile(r"[A-Z]+-?[0-9]*")


class LabelledRow(NamedTuple):
    labels: list[Line]
    """A line for each model, or for models that share all values."""
    lines: list[Line]
    is_interleaved: bool = False

    @property
    def sizes(self) -> list[Figures]:
        sizes = map(_size, self.labels)
        return [{"size": size} if 0 < size <= physics.LARGEST_SIZE else {} for size in sizes]

    @property
    def families(self) -> set[str]:
        """Its models' letters and size."""
        names = (canonical(name) for line in self.labels for name in parts_of(line.text).names)
        return {found[0] for name in names if (found := _FAMILY.match(name))}


def labelled_rows(lines: Sequence[Line]) -> list[LabelledRow]:
    """`lines` begin with a label."""
    labels = [line for line in lines if parts_of(line.text).names]
    last = max(line.number for line in lines if not _is_bare(line))
    # A row's labels come before its values, unless a size ends with a label.
    alone = {line.number for line, below in pairwise(lines) if _is_bare(line) and parts_of(below.text).names}
    may_follow = any(
        label.number in alone and label.number < last and _size(before) == _size(label) != _size(after)
        for before, label, after in zip(labels, labels[1:], labels[2:], strict=False)
    )
    rows = [LabelledRow([lines[0]], [lines[0]])]
    for line in lines[1:]:
        if not parts_of(line.text).names:
            rows[-1].lines.append(line)
        elif _size(line) == _size(rows[-1].labels[0]) and _takes(rows[-1], line, may_follow=may_follow):
            rows[-1].labels.append(line)
            rows[-1].lines.append(line)
        else:
            rows.append(LabelledRow([line], [line]))
    # Labels after the last row are a drawing's.
    rows = [row for row in rows if row.lines[0].number <= last]
    paired = rows[:1]
    for row in rows[1:]:
        if _are_interleaved(paired[-1], row, is_last=row is rows[-1]):
            paired[-1] = LabelledRow(paired[-1].labels + row.labels, paired[-1].lines + row.lines[:1], True)
        else:
            paired.append(row)
    return paired


def are_out_of_step(lines: Sequence[Line]) -> bool:
    """Whether a layout has its values on its labels' lines, and yet a label has none."""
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


def _are_interleaved(upper: LabelledRow, lower: LabelledRow, *, is_last: bool) -> bool:
    """Each has about as many values beside its label, and one line stands between them."""
    top, bottom = (len(parts_of(row.lines[0].text).tokens) for row in (upper, lower))
    is_pair = len(upper.labels) == len(lower.labels) == 1 and upper.families == lower.families
    has_three_lines = len(upper.lines) == 2 and (len(lower.lines) == 1 or is_last)
    return is_pair and has_three_lines and top > 1 and abs(top - bottom) <= 2


def _takes(row: LabelledRow, label: Line, *, may_follow: bool) -> bool:
    before = len(list(takewhile(_is_bare, row.lines)))
    if before == len(row.lines):
        return True
    # The values stand beside the first label, or halfway down the labels.
    return (
        may_follow
        and _is_bare(label)
        and (not before or len(row.labels) < 2 * before + bool(parts_of(row.lines[before].text).names))
    )


def _is_bare(line: Line) -> bool:
    return not parts_of(line.text).tokens


def _size(label: Line) -> int:
    return size_in(canonical(parts_of(label.text).names[0])) or 0
