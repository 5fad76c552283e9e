"""A size takes an option if the catalog gives a length with it, a part for it or a model that has it."""

from collections.abc import Iterator

from railbook.validate.rules.options.lengths import field_of
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "rail_options"

_CODES = {code.lower(): code for code in ("UU", "SS", "DD", "ZZ", "KK", "GG", "PP")} | {
    "hh": "SSHH",
    "qz": "QZUU",
}


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        vendor, rail = row["vendor"], row["rail"]
        for block in data.where("blocks", vendor=vendor, rail=rail)[:1]:
            lengths = data.get("seal_lengths", vendor, block["model"])
            for option, code in _CODES.items():
                if row[option] == "no" and lengths and lengths[field_of(code)]:
                    yield suspect(
                        row, option, f"The catalog gives a length for {block['model']} with {code}."
                    )
        stainless = [one for one in data.where("blocks", vendor=vendor, rail=rail) if one["stainless"]]
        if stainless and row["stainless"] == "no":
            yield suspect(row, "stainless", f"{stainless[0]['model']} is stainless.")
        if row["tapped_rail"] == "no" and (data.get("rails", vendor, rail) or {}).get("tapped_thread"):
            yield suspect(row, "tapped_rail", "The catalog gives the thread of its tapped rail.")
        for fit in data.where("rail_accessories", vendor=vendor, rail=rail):
            part = data.get("accessories", vendor, fit["part"])
            if part and row.get(part["kind"]) == "no":
                yield suspect(row, part["kind"], f"The catalog lists {part['part']} for this size.")
