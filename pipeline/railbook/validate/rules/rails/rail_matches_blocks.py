"""A rail's own table agrees with at least one of its blocks; where it has no value, they supply it."""

from collections.abc import Iterator

from railbook.records import as_text
from railbook.validate.rules.rails.both_tables import BLOCK_FIELDS, block_values
from railbook.validate.verdicts import Dataset, Row, Verdict, inferred, suspect

TABLE = "rails"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        for field, block_field in BLOCK_FIELDS.items():
            values = block_values(row, block_field, data)
            if row[field] is not None and values and row[field] not in values:
                printed = " or ".join(map(as_text, values))
                yield suspect(
                    row, field, f"The rail table has {as_text(row[field])} mm, the block tables {printed} mm."
                )


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    # Where no rail table of a vendor was read, none has lost a value, and `blocks` has what was printed.
    with_tables = {row["vendor"] for row in rows if any(row[field] is not None for field in BLOCK_FIELDS)}
    for row in (row for row in rows if row["vendor"] in with_tables):
        for field, block_field in BLOCK_FIELDS.items():
            if row[field] is None and len(values := block_values(row, block_field, data)) == 1:
                blocks = data.where("blocks", vendor=row["vendor"], rail=row["rail"])
                basis = (("blocks", block, block_field) for block in blocks if block[block_field] is not None)
                yield inferred(row, field, values[0], "No rail table gives it. The block tables do.", *basis)
