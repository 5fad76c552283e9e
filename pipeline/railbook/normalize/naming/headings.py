"""Defines a header as a list of headings, whether it was read from cells or from lines of text."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from railbook.normalize.numbers import conversion
from railbook.normalize.tokens.words import fields_by_alias
from railbook.normalize.vendors import (
    IGNORE,
    Symbols,
    Vendor,
    fields_of,
    group_of,
    meaning_of,
    printed_fields,
)

RATED = ("rating", "moment")
"""The groups of columns that a table's right half is known by."""
MOMENT_SYMBOL = re.compile("[MT][0oO]?[A-Za-z][0oO]?")
_MASSES = {"block_mass_kg", "rail_mass_kg_per_m"}


class Heading(NamedTuple):
    """What a header says of one column."""

    name: str = ""
    """As catalog.toml names it. Empty where only a unit, or nothing, is printed."""
    symbol: str = ""
    mapped: tuple[str, ...] = ()
    """What the vendor's profile, catalog.toml or a hint says that it can mean."""
    fields: frozenset[str] = frozenset()
    """Those that its words can stand for."""
    is_plain: bool = False
    """Whether those words are its own, and all known."""
    is_other: bool = False
    """Whether it has a word such as "price"."""
    group: str = ""
    part: str = ""
    variant: str = ""
    units: tuple[str, ...] = ()
    """Those that surely are its own."""
    near_units: tuple[str, ...] = ()
    """Those that are printed over it or next to it."""
    odd_unit: str = ""
    """A scale or a unit that Railbook does not know."""
    tolerance: str = ""
    position: int | None = None
    is_unsure: bool = False
    """Whether OCR may have misread its symbol."""
    is_glued: bool = False
    """Whether its symbol follows another in a text, with no word or unit between to show a new header row."""
    is_optional: bool = False
    """Whether it may be no column's, such as a word that only explains a symbol."""


class Header(NamedTuple):
    """A table's headings in their order, with its units and what is known of its vendor's habits."""

    headings: tuple[Heading, ...]
    """In the order in which they are printed."""
    is_exact: bool
    """Whether each surely heads the column at its position. Otherwise only their order tells."""
    groups: frozenset[str]
    units: tuple[str, ...]
    """All that it prints."""
    table_units: tuple[str, ...] = ()
    """Those of a line such as "Unit: mm"."""
    vendor_units: tuple[str, ...] = ()
    vendor_order: tuple[str, ...] = ()
    vendor_usual: tuple[str, ...] = ()
    is_hinted: bool = False
    is_literal: bool = False
    """Whether its cells stand as they were printed, so that none is a stray letter of a drawing."""
    is_of_text: bool = False
    follows_labels: bool = False
    """Whether its rows have no names, and go on from a table that has."""
    ignored: tuple[str, ...] = ()
    """Headings in words that are mapped to nothing, and whose place is not known."""

    def heading(self, index: int) -> Heading:
        """Return a heading by its index, or an empty one for -1."""
        return self.headings[index] if index >= 0 else Heading()

    @property
    def mapped(self) -> set[str]:
        return {meaning for heading in self.headings for meaning in heading.mapped}

    @property
    def has_symbols(self) -> bool:
        return sum(bool(heading.symbol) for heading in self.headings) > 2

    @property
    def has_rail(self) -> bool:
        has_hole = any(heading.symbol.count("×") > 1 for heading in self.headings)
        return has_hole or "rail" in self.groups or any(each.startswith("rail_") for each in self.mapped)

    @property
    def has_ratings(self) -> bool:
        has_force = any(conversion(unit, "N") or conversion(unit, "N·m") for unit in self.units)
        is_mapped = sum(map(is_rated, self.mapped)) > 1
        return has_force or is_mapped or not self.groups.isdisjoint(RATED)

    def with_habits_of(self, vendor: Vendor, symbols: Symbols) -> "Header":
        return self._replace(
            vendor_units=tuple(vendor.units),
            vendor_order=tuple(meaning_of(name, symbols) for name in vendor.order),
            vendor_usual=tuple(meaning_of(name, symbols) for name in vendor.usual if self.has_ratings),
        )


def is_rated(meaning: str) -> bool:
    return meaning not in ("", IGNORE) and group_of(meaning) in RATED


def is_measured_by(meaning: str, units: Sequence[str]) -> bool:
    """Tell whether a column under these units, if there are any, can have this meaning."""
    own = "" if meaning == IGNORE else printed_fields()[fields_of(meaning)[0]].unit
    return not (own and units) or any(conversion(unit, own) is not None for unit in units)


def fields_named(aliases: Iterable[str]) -> frozenset[str]:
    return frozenset(field for alias in aliases for field in fields_by_alias()[alias])


def with_mass(heading: Heading) -> Heading:
    """Read "Block" or "Rail" over a unit of mass as that part's mass."""
    units = heading.units or heading.near_units
    if not (heading.part and any(conversion(unit, "kg") or conversion(unit, "kg/m") for unit in units)):
        return heading
    is_plain = heading.is_plain or heading.fields <= _MASSES
    return heading._replace(fields=heading.fields | _MASSES, is_plain=is_plain, is_optional=False)


def variant_of(meaning: str, variant: str) -> str:
    """Return `moment_yaw_double_n_m` for `moment_yaw_n_m` and "double", or "" if there is no such field."""
    if variant in ("", "single") or not meaning.startswith("moment_") or f"_{variant}_" in meaning:
        return meaning
    name = meaning.removesuffix("_n_m") + f"_{variant}_n_m"
    return name if name in printed_fields() else ""


def with_variants(headings: Sequence[Heading], variants: set[str]) -> list[Heading]:
    """Give each moment's heading once for "1 block" and once for "2 blocks", where those may be anywhere."""
    others = sorted(variants - {"single"})
    expanded = []
    for heading in headings:
        is_moment = any(meaning.startswith("moment_") for meaning in heading.mapped) or (
            not heading.mapped and MOMENT_SYMBOL.fullmatch(heading.symbol)
        )
        if not (is_moment and others):
            expanded.append(heading._replace(variant=""))
            continue
        has_single = "single" in variants
        expanded += [heading._replace(variant="")] * has_single
        expanded += [
            heading._replace(variant=variant, is_optional=has_single, is_glued=False) for variant in others
        ]
    return expanded
