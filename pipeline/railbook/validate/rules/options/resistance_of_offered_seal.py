"""A resistance is printed only for a seal that the block takes."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "seal_resistances"

_OPTIONS = {"uu_n": "uu", "ss_n": "ss", "lacs_n": "hh", "lics_n": "gg"}


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        block = data.get("blocks", row["vendor"], row["model"])
        options = block and data.get("rail_options", row["vendor"], block["rail"])
        for field, option in _OPTIONS.items():
            if options and options[option] == "no" and row[field] is not None:
                yield suspect(row, field, f"{options['rail']} is not offered with {option.upper()}.")
