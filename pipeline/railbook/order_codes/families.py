"""Finds the blocks that a rail's name, a size or a series stands for."""

import re

from railbook.model_names import canonical
from railbook.order_codes.grammar import Grammar
from railbook.order_codes.names import rail_names
from railbook.package import Package, Row
from railbook.package.other_names import other_names


def blocks_on(package: Package, grammars: dict[str, Grammar], rail: str) -> list[Row]:
    """List the blocks that run on a rail of this name."""
    return [row for row in package.rows("blocks") if rail in rail_names(grammars[row["vendor"]], row)]


def family_of(package: Package, grammars: dict[str, Grammar], name: str) -> list[Row]:
    """List the blocks on a rail of this name, then the others whose names begin so. HSR1 is not HSR15."""
    found = blocks_on(package, grammars, name)
    begins = re.compile(re.escape(name) + ("(?![0-9])" if re.search("[0-9]$", name) else ""))
    begun = [row for row in package.rows("blocks") if begins.match(row["model"]) and row not in found]
    return found + begun if re.search("[0-9]", name) else []


def series_in(package: Package, words: list[str]) -> tuple[str, list[Row]]:
    """Return the first of the words that names a series, and its blocks: of one size, if a word gives it.

    The letters with which other brands' names begin count as a series.
    """
    for word in words:
        blocks = [row for row in package.rows("blocks") if canonical(row["series"] or "") == word]
        if not blocks and re.fullmatch("[A-Z]{3,5}", word):
            rows = [*package.rows("blocks"), *other_names(package)]
            blocks = [row for row in rows if re.match(f"{word}[0-9]", row["model"])]
        sized = [row for row in blocks if "".join(re.findall("[0-9]+", row["model"])[:1]) in words]
        if blocks:
            return word, sized or blocks
    return "", []
