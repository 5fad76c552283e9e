"""A block's table agrees with its rail's own table, which supplies a value that the block's has lost."""

from collections.abc import Iterator

from railbook.records import as_text
from railbook.validate.rules.rails.both_tables import BLOCK_FIELDS
from railbook.validate.verdicts import Dataset, Row, Verdict, inferred, suspect

TABLE = "blocks"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row, field, rail, rail_field in _from_rail_tables(rows, data):
        value = rail[rail_field]
        if row[field] not in (None, value):
            yield suspect(
                row,
                field,
                f"The block table has {as_text(row[field])} mm, the rail table {as_text(value)} mm.",
            )


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    with_column = {(row["series"], field) for row in rows for field in BLOCK_FIELDS.values() if row[field]}
    for row, field, rail, rail_field in _from_rail_tables(rows, data):
        # A steel-only table prints no stainless length, so a missing one is not lost.
        if row[field] is None and (row["series"], field) in with_column and "stainless" not in field:
            detail = "The block table gives no value. The rail table does."
            yield inferred(row, field, rail[rail_field], detail, ("rails", rail, rail_field))


def _from_rail_tables(rows: list[Row], data: Dataset) -> Iterator[tuple[Row, str, Row, str]]:
    """Yield each block and field for which its rail has a value, with that rail and its own field."""
    for row in rows:
        rail = data.get("rails", row["vendor"], row["rail"]) or {}
        for field, block_field in BLOCK_FIELDS.items():
            if rail.get(field) is not None:
                yield row, block_field, rail, field
