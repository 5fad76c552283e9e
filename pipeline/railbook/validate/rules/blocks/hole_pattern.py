"""Blocks of one cross-section share the hole pitch across the rail and, if equally long, along it."""

from collections.abc import Iterator
from operator import itemgetter

from railbook.validate.rules.blocks.relatives import both, by_length, differing, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"

_ACROSS, _ALONG = "hole_pitch_across_mm", "hole_pitch_along_mm"
# Some miniature and curved blocks really do move their holes by a millimetre or a few.
_MAY_DIFFER_BY = 1.2


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for section in grouped(rows, "rail", "width_mm", "height_mm"):
        yield from _clashes(section, _ACROSS, "are equally wide")
    for section in grouped(rows, "rail", "width_mm", "height_mm", _ACROSS):
        for siblings in by_length(section):
            yield from _clashes(siblings, _ALONG, "have the same outer dimensions")


def _clashes(blocks: list[Row], field: str, reason: str) -> Iterator[Verdict]:
    for one, other in differing(blocks, itemgetter(field), _MAY_DIFFER_BY):
        yield clash(f"{both(one, other, field)}, though they {reason}.", (one, field), (other, field))
