"""The standard length in a table of seals is that of the block table."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, remark, suspect

TABLE = "seal_lengths"

# Too little to matter to a design.
_SLIGHT_MM = 0.55


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        block = data.get("blocks", row["vendor"], row["model"])
        standard, length = row["length_standard_mm"], block and block["length_mm"]
        # The length with end seals is compared with the block table as a second printing.
        if not standard or not length or standard in (length, row["length_uu_mm"]):
            continue
        detail = f"The table of seals starts from {standard:g} mm, but the block table gives {length:g} mm."
        if abs(standard - length) <= _SLIGHT_MM:
            yield remark(row, "length_standard_mm", detail)
        else:
            yield suspect(row, "length_standard_mm", detail)
