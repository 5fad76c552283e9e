"""Declares the keys that say what the headings of block tables mean, in vendor.toml and catalog.toml."""

# ruff: noqa: RUF012 (pydantic copies defaults)
import re
from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from railbook import registry
from railbook.store.checked import Checked, Pattern, Text

IGNORE = "ignore"
BOTH = "&"
BLOCK_TABLES = ("blocks", "curved_rails")
_DERIVED = (
    *("vendor", "model", "series", "size", "suffix", "rail", "rolling_element", "rating_basis_km"),
    *("stainless", "dropped_by", "catalogs", "flagged_fields", "flag_kinds"),
)


@cache
def printed_fields() -> dict[str, registry.Field]:
    """Return the fields that a column of a block table can hold."""
    return {
        name: field
        for table in BLOCK_TABLES
        for name, field in registry.tables()[table].fields.items()
        if name not in _DERIVED
    }


def fields_of(meaning: str) -> list[str]:
    """Split the meaning of a column into its fields.

    They are joined by × if its cells have a number for each, and by & if they share one number.
    """
    return [field.strip() for field in meaning.replace(BOTH, "×").split("×")]


def _listed(declared: Any) -> Any:
    return declared if isinstance(declared, list) else [declared]


def _known(declared: str) -> str:
    meaning = re.sub(r" [x*] ", " × ", declared)
    for field in fields_of(meaning):
        if field not in printed_fields() and meaning != IGNORE:
            close = get_close_matches(field, printed_fields(), n=1)
            advice = f"Did you mean '{close[0]}'?" if close else f"Name a column of `blocks`, or '{IGNORE}'."
            raise ValueError(f"cannot mean that: '{field}' is no field of a block table. {advice}")
    return meaning


Symbols = dict[Text, Annotated[list[Annotated[str, AfterValidator(_known)]], BeforeValidator(_listed)]]


class Family(Checked):
    models: Pattern
    """A pattern for the models' names."""
    series: Text | None = None
    """The name to give it. `{letters}` and `{size}` are filled in."""
    rail: Text | None = None
    """The name to give it. `{letters}` and `{size}` are filled in."""
    rail_letter: Text = ""
    """A letter at the end of a printed name that is the rail's, and no part of the model."""
    symbols: Symbols = {}
    """Headings that mean something else for these models."""


class BlockWords(Checked):
    order: list[Text] = []
    """The vendor's usual order of symbols, for text whose headings have shifted."""
    usual: list[Text] = []
    """The symbols to expect even where their heading is lost."""
    units: list[Text] = []
    """Units for columns whose own is missing or does not fit, such as `["kg/m"]`."""
    symbols: Symbols = {}
    """What each heading means."""
    families: list[Family] = []
    """Rules for some of the models."""
