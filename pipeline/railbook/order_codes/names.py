"""The names with which a code can start."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from railbook.model_names import canonical
from railbook.order_codes.texts import grammar
from railbook.package import Package, Row
from railbook.records import as_text


@dataclass(frozen=True)
class Name:
    """`subject` is block, rail or accessory. `row` is an accessory, or else a block of that name or rail."""

    text: str
    subject: str
    row: Row


def rows_of(package: Package, table: str, /, **equal: object) -> list[Row]:
    """As `Package.where`, but a package built from other catalogs may lack the table."""
    return package.where(table, **equal) if table in package.tables else []


def names_in(package: Package) -> dict[str, list[Name]]:
    found: dict[tuple[str, str, str], Row] = {}
    blocks = package.rows("blocks")
    for block in blocks:
        found[block["model"], "block", block["vendor"]] = block
    for block in blocks:
        # A code puts the count and the seals before a model's arc or its M for stainless.
        stem = block["model"].partition("+")[0]
        stem = stem.removesuffix("M") if block["stainless"] else stem
        found.setdefault((stem, "block", block["vendor"]), block)
        if block["rail"]:
            found.setdefault((block["rail"], "rail", block["vendor"]), block)
            if (block["suffix"] or "").startswith("X"):
                found.setdefault((block["rail"] + "X", "rail", block["vendor"]), block)
    for part in [*rows_of(package, "accessories"), *_sized_accessories(package)]:
        found[canonical(part["part"]), "accessory", part["vendor"]] = part
    names = defaultdict(list)
    for (text, subject, _), row in found.items():
        names[text].append(Name(text, subject, row))
    return dict(names)


def _sized_accessories(package: Package) -> Iterator[Row]:
    for one in grammar()["sized_accessories"]:
        for rail in rows_of(package, "rails", series=one["series"]):
            part = one["prefix"] + as_text(rail["size"])
            yield {"vendor": rail["vendor"], "part": part, "kind": one["kind"], "rail": rail["rail"]}
