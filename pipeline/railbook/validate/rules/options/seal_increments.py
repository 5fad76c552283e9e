"""The same parts add the same length: on every block of a size, and under a scraper or a LaCS."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from railbook.validate.rules.options.lengths import added, field_of
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "seal_lengths"

_CODES = ["UU", "SS", "DD", "ZZ", "KK", "SSHH", "DDHH", "ZZHH", "KKHH"]
_FIELDS = [field_of(code) for code in (*_CODES, "GG", "PP", *(f"QZ{code}" for code in _CODES))]
# Pairs of codes that differ by a second end seal. The first seal of a plain block may be of another kind.
_DOUBLED = [("ZZ", "KK"), ("SSHH", "DDHH"), ("ZZHH", "KKHH")]
_SECOND_SEAL = [
    [(field_of(lead + one), field_of(lead + two)) for one, two in _DOUBLED] for lead in ("", "QZ")
]
_SECOND_SEAL_TOLERANCE_MM = 0.55
_SIBLING_TOLERANCE_MM = 0.35


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    # Blocks that were printed in one row are judged as one.
    sizes: defaultdict[tuple[object, ...], dict[tuple[object, ...], list[Row]]] = defaultdict(dict)
    for row in rows:
        if block := data.get("blocks", row["vendor"], row["model"]):
            lengths = tuple(row[field] for field in _FIELDS)
            sizes[row["vendor"], block["rail"]].setdefault(lengths, []).append(row)
    for groups in sizes.values():
        for alike in groups.values():
            yield from _second_seal(alike)
        for one, other in combinations(groups.values(), 2):
            yield from _same_difference(one, other)


def _second_seal(alike: list[Row]) -> Iterator[Verdict]:
    for pairs in _SECOND_SEAL:
        for one, other in combinations(pairs, 2):
            first, second = added(alike[0], *one), added(alike[0], *other)
            if first is not None and second is not None and abs(first - second) > _SECOND_SEAL_TOLERANCE_MM:
                detail = (
                    f"A second pair of end seals adds {first:g} mm in one place and {second:g} in another."
                )
                for row in alike:
                    yield clash(detail, *((row, field) for field in (*one, *other)))


def _same_difference(ones: list[Row], others: list[Row]) -> Iterator[Verdict]:
    """Yield a clash for the few seals with which two blocks differ in length by another amount than usual."""
    one, other = ones[0], others[0]
    gaps = {field: other[field] - one[field] for field in _FIELDS if None not in (one[field], other[field])}
    if not gaps:
        return
    usual = sorted(gaps.values())[len(gaps) // 2]
    odd = {field: gap for field, gap in gaps.items() if abs(gap - usual) > _SIBLING_TOLERANCE_MM}
    # Where many columns differ, the two blocks have different scrapers.
    if len(odd) * 4 <= len(gaps):
        for field, gap in odd.items():
            detail = (
                f"{other['model']} and {one['model']} differ by {abs(gap):.1f} mm here, "
                f"but by {abs(usual):.1f} mm with most other seals."
            )
            yield clash(detail, *((row, field) for row in (*ones, *others)))
