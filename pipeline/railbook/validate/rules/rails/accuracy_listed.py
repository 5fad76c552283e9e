"""Says so where a series' accuracy table leaves out one of its sizes."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, remark

TABLE = "rails"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    listed = {(row["vendor"], row["rail"]) for row in data.rows("accuracy")}
    with_table = {(row["vendor"], row["series"]) for row in rows if (row["vendor"], row["rail"]) in listed}
    for row in rows:
        if (row["vendor"], row["series"]) in with_table and (row["vendor"], row["rail"]) not in listed:
            yield remark(row, "size", "The accuracy table of its series does not list this size.")
