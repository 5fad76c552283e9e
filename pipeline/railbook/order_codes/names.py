"""Collects the names with which a code can start: those of blocks, rails and accessories."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from railbook.model_names import canonical
from railbook.order_codes.grammar import Grammar, Slot, applies
from railbook.package import Package, Row
from railbook.records import as_text


@dataclass(frozen=True)
class Name:
    """A name with which a code can start.

    `subject` is block, rail or accessory. `row` is an accessory, or else a block of that name or rail.
    """

    text: str
    subject: str
    row: Row


def rows_of(package: Package, table: str, /, **equal: object) -> list[Row]:
    """Return the rows with these values, as `Package.where` does, but none if the package lacks the table."""
    return package.where(table, **equal) if table in package.tables else []


def catalog_labels(package: Package, row: Row, language: str) -> list[str]:
    """Return the title and edition of each catalog that prints the row. Translations count once."""
    return list(dict.fromkeys(source.label(language) for source in package.sources_of(row)))


def names_in(package: Package, grammars: dict[str, Grammar]) -> dict[str, list[Name]]:
    """Index the package's blocks, rails and accessories by each text with which their codes can start."""
    found: dict[tuple[str, str, str], Row] = {}
    blocks = package.rows("blocks")
    for block in blocks:
        found[block["model"], "block", block["vendor"]] = block
    for block in blocks:
        grammar = grammars[block["vendor"]]
        found.setdefault((_stem(grammar, block), "block", block["vendor"]), block)
        for text in rail_names(grammar, block):
            found.setdefault((text, "rail", block["vendor"]), block)
    for part in [*rows_of(package, "accessories"), *_sized_accessories(package, grammars)]:
        if part["vendor"] in grammars:
            found[canonical(part["part"]), "accessory", part["vendor"]] = part
    names = defaultdict(list)
    for (text, subject, _), row in found.items():
        names[text].append(Name(text, subject, row))
    return dict(names)


def twin_slot(grammar: Grammar, block: Row) -> Slot | None:
    """Return the slot whose symbol stands for the ending of the model's name, or None if it is no twin."""
    for slot in grammar["twins"]:
        is_twin = block["model"].endswith(slot["twin"]) and applies(slot, block)
        if is_twin and (block["stainless"] or slot["role"] != "stainless_block"):
            return dict(slot)
    return None


def _stem(grammar: Grammar, block: Row) -> str:
    """Return a model's name without its arc or twin's ending, which come later in a code."""
    slot = twin_slot(grammar, block)
    return str(block["model"].partition("+")[0].removesuffix(slot["twin"] if slot else ""))


def rail_names(grammar: Grammar, block: Row) -> Iterator[str]:
    """Yield the names under which a block's rail is sold."""
    if block["rail"]:
        yield block["rail"]
        for one in grammar["rail_names"]:
            if re.search(one["models"], block["model"]):
                yield one["name"].replace("{rail}", block["rail"]).replace("{size}", as_text(block["size"]))


def _sized_accessories(package: Package, grammars: dict[str, Grammar]) -> Iterator[Row]:
    for vendor, grammar in grammars.items():
        for one in grammar["sized_accessories"]:
            for rail in rows_of(package, "rails", vendor=vendor, series=one["series"]):
                part = one["prefix"] + as_text(rail["size"])
                yield {"vendor": vendor, "part": part, "kind": one["kind"], "rail": rail["rail"]}
