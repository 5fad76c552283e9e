"""A table of nipples names the same one as the block table."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "greasing"

# These screw into the same thread as the standard nipple.
_FIELDS = ("nipple", "optional_nipple", "pipe_fittings")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        block = data.get("blocks", row["vendor"], row["model"])
        if block and row["nipple"] and block["nipple"] and row["nipple"] != block["nipple"]:
            detail = f"This table gives the nipple {row['nipple']}, but the block table {block['nipple']}."
            yield from (suspect(row, field, detail) for field in _FIELDS if row[field])
