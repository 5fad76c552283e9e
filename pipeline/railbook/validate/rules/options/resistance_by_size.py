"""From one size to the next, a seal's drag neither falls much nor grows severalfold."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "seal_resistances"

_FIELDS = ("uu_n", "ss_n", "lacs_n", "lics_n", "side_scraper_n", "sliding_n")
_LEAST_RATIO, _GREATEST_RATIO = 0.7, 5
# Miniature sizes have seals of another design than the next ones.
_MINIATURE_N = 0.5


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    lines: defaultdict[tuple[str, str, str], dict[int, Row]] = defaultdict(dict)
    for row in rows:
        if block := data.get("blocks", row["vendor"], row["model"]):
            lines[row["vendor"], row["series"], block["suffix"]][block["size"]] = row
    for line in lines.values():
        for (_, smaller), (_, larger) in pairwise(sorted(line.items())):
            for field in _FIELDS:
                low, high = smaller[field], larger[field]
                if (
                    low
                    and high
                    and not _LEAST_RATIO * low <= high <= _GREATEST_RATIO * max(low, _MINIATURE_N)
                ):
                    detail = f"{smaller['model']} has {low:g} N, but {larger['model']} {high:g} N."
                    yield clash(detail, (smaller, field), (larger, field))
