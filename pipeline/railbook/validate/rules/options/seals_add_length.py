"""A block with more seals, scrapers or a lubricator is no shorter, nor longer by more than such parts are."""

from railbook.validate.rules.options.lengths import field_of
from railbook.validate.verdicts import Condition

TABLE = "seal_lengths"

_STEPS = [
    ("UU", "SS"), ("SS", "UU"), ("UU", "DD"), ("UU", "ZZ"), ("DD", "KK"), ("ZZ", "KK"), ("SS", "SSHH"),
    ("DD", "DDHH"), ("ZZ", "ZZHH"), ("KK", "KKHH"), ("SSHH", "DDHH"), ("SSHH", "ZZHH"), ("ZZHH", "KKHH"),
]  # fmt: skip
_CODES = sorted({code for step in _STEPS for code in step})
_PAIRS = [
    *_STEPS,
    *((f"QZ{less}", f"QZ{more}") for less, more in _STEPS),
    *((code, f"QZ{code}") for code in _CODES),
    ("UU", "GG"),
    ("GG", "PP"),
    ("PP", "GG"),
    ("standard", "QZSS"),
]
# The most that any one step adds in the catalogs is 47.8 mm, on a block of size 65.
_MOST_ADDED_MM = 60


def _adds_length(less: str, more: str) -> Condition:
    shorter, longer = field_of(less), field_of(more)
    return Condition(
        "suspect",
        (shorter, longer),
        lambda before, after: (before <= after) & (after <= before + _MOST_ADDED_MM),
        lambda row: f"The block is {row[shorter]:g} mm long as {less}, but {row[longer]:g} mm as {more}.",
    )


CONDITIONS = [_adds_length(less, more) for less, more in _PAIRS]
