"""A block with more seals, scrapers or a lubricator is no shorter, nor longer by more than such parts are."""

from collections.abc import Iterator

from railbook.validate.rules.options.lengths import added, field_of
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "seal_lengths"

_STEPS = [
    ("UU", "SS"), ("SS", "UU"), ("UU", "DD"), ("UU", "ZZ"), ("DD", "KK"), ("ZZ", "KK"), ("SS", "SSHH"),
    ("DD", "DDHH"), ("ZZ", "ZZHH"), ("KK", "KKHH"), ("SSHH", "DDHH"), ("SSHH", "ZZHH"), ("ZZHH", "KKHH"),
]  # fmt: skip
_CODES = sorted({code for step in _STEPS for code in step})
_PAIRS = [
    (less, more, field_of(less), field_of(more))
    for less, more in [
        *_STEPS,
        *((f"QZ{less}", f"QZ{more}") for less, more in _STEPS),
        *((code, f"QZ{code}") for code in _CODES),
        ("UU", "GG"),
        ("GG", "PP"),
        ("PP", "GG"),
        ("standard", "QZSS"),
    ]
]
# The most that any one step adds in the catalogs is 47.8 mm, on a block of size 65.
_MOST_ADDED_MM = 60


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        for less, more, shorter, longer in _PAIRS:
            extra = added(row, shorter, longer)
            if extra is not None and not 0 <= extra <= _MOST_ADDED_MM:
                detail = f"The block is {row[shorter]:g} mm long as {less}, but {row[longer]:g} mm as {more}."
                yield clash(detail, (row, shorter), (row, longer))
