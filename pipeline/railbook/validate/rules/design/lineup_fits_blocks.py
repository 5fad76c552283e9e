"""A lineup offers the models of the block tables, each in one length class."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "lineups"
_LENGTH_CLASSES = ("short", "standard", "long")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        block = data.get("blocks", row["vendor"], row["model"])
        if row["offered"] and not block:
            yield suspect(row, "offered", "The lineup offers it, but no block table lists it.")
        elif row["offered"] is False and block and row["variant"] == "standard":
            if set(row["catalogs"].split()) & set(block["catalogs"].split()):
                yield suspect(row, "offered", "The lineup does not offer it, but the block tables list it.")
        elif row["offered"] and block:
            yield from _listed_twice(row, block, data)


def _listed_twice(row: Row, block: Row, data: Dataset) -> Iterator[Verdict]:
    """Flag a model that the lineup lists in two length classes, in the class that is likely to be wrong."""
    of_size = {name: row[name] for name in ("vendor", "series", "size")}
    entries = [entry for entry in data.where(TABLE, **of_size, variant=row["variant"]) if entry["offered"]]
    classes = [entry["length_class"] for entry in entries if entry["model"] == row["model"]]
    if len(classes) < 2:
        return
    catalogs = set(row["catalogs"].split())
    listed = {entry["model"] for entry in entries if catalogs <= set(entry["catalogs"].split())}
    left_out = [
        other
        for other in data.where("blocks", **of_size)
        if other["model"] not in listed and catalogs <= set(other["catalogs"].split())
    ]
    detail = f"The lineup lists it as both {' and '.join(sorted(classes, key=_LENGTH_CLASSES.index))}."
    if left_out and all(other["length_mm"] for other in (block, *left_out)):
        # The blocks that the lineup left out belong in the class that their length points to.
        longer = all(other["length_mm"] > block["length_mm"] for other in left_out)
        if row["length_class"] != (max if longer else min)(classes, key=_LENGTH_CLASSES.index):
            return
        suffixes = "/".join(sorted((other["suffix"] for other in left_out), reverse=True))
        detail += f" By the block tables, the {row['length_class']} types are {suffixes}."
    yield suspect(row, "offered", detail)
