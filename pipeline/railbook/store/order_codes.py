"""Declares a vendor's `order-codes.toml` and `other-names.toml`. docs/order-code-grammar.md explains the
first.
"""

# ruff: noqa: RUF012 (pydantic copies defaults)

import re
from collections.abc import Container, Iterable
from typing import Annotated, Literal, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from railbook.store.checked import Checked, Pattern, Text

Role = Literal[
    "count", "stroke", "length", "second_length", "arc", "curve", "ends", "joint",
    "lubricator", "seals", "labyrinth", "lacs", "side_scrapers", "preload", "grade", "rails_in_plane", "sets",
    "stainless_block", "coated_block", "special_block", "stainless_rail", "coated_rail", "special_rail",
    "other_holes", "rail_cover", "rack", "tapped", "caps", "separate", "cover",
]  # fmt: skip
_NUMBERS = {
    "count": 1,
    "stroke": 1,
    "length": 1,
    "second_length": 1,
    "sets": 1,
    "arc": 2,
    "curve": 3,
    "cover": 2,
}
"""The roles that need a pattern, and its number of groups."""
_SYMBOLS = ("preload", "grade", "other_holes", "rails_in_plane")


def _portable(pattern: str) -> str:
    if re.search(r"\(\?[P#a-zA-Z]|\\[AZ]|[*+?}]\+", re.sub(r"\\[^AZ]|\[[^]]*]", "x", pattern)):
        raise ValueError("must also work in a browser: use no named groups, flags, \\A, \\Z or ++")
    return pattern


def _translated(texts: list[str]) -> list[str]:
    if len(texts) not in (1, 3):
        raise ValueError("must hold an English text, alone or with its Simplified and Traditional Chinese")
    return texts


def _as_typed(symbol: str) -> str:
    if symbol != "".join(symbol.upper().split()):
        raise ValueError(f"must be in upper case and without spaces, unlike '{symbol}'")
    return symbol


Portable = Annotated[Pattern, AfterValidator(_portable)]
Translations = Annotated[list[Text], AfterValidator(_translated)]
Symbol = Annotated[Text, AfterValidator(_as_typed)]


class Slot(Checked):
    role: Role | None = None
    symbols: list[Symbol] = []
    spellings: dict[Symbol, Symbol] = {}
    misread_before: str = ""
    pattern: Portable | None = None
    loosely: list[Portable] = []
    example: str = ""
    writes: str = ""
    meaning: Translations | None = None
    meanings: dict[str, Translations] = {}
    series: list[Text] | None = None
    models: Portable | None = None
    kinds: list[Text] | None = None
    sizes: list[float | int] | None = None
    again: bool = False
    repeats: bool = False
    always: bool = False
    twin: str = ""
    options: list[Text] = []
    stands_for: str = ""
    variant: str = ""
    disputed: list[Text] = []
    only_in_grades: dict[str, list[Text]] = {}
    undefined: bool = False
    needs_plain_rail: bool = False
    standard_on: list[Text] = []
    not_written_for: list[Text] = []

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if bool(self.symbols) == bool(self.pattern):
            raise ValueError("a slot needs either 'symbols' or a 'pattern'")
        if self.twin and not self.symbols:
            raise ValueError("a slot with a 'twin' needs 'symbols'")
        if strangers := {*self.spellings.values(), *self.meanings, *self.disputed, *self.only_in_grades} - {
            *self.symbols
        }:
            raise ValueError(f"'{min(strangers)}' is not among the slot's symbols")
        return self

    @model_validator(mode="after")
    def _reads_numbers(self) -> Self:
        """Check that a slot's `pattern`, `example`, `writes` and `loosely` fit each other."""
        found = re.fullmatch(self.pattern or "", self.example)
        if not found or (self.pattern and re.match(self.pattern, "")):
            raise ValueError(
                "a 'pattern' needs an 'example' that it matches, and must not match an empty text"
            )
        if not all(re.fullmatch("[0-9.]*", group or "") for group in found.groups()):
            raise ValueError("the groups of a 'pattern' must be numbers")
        if self.writes and (len(found.groups()) != 1 or self.writes.replace("{0}", found[1]) != self.example):
            raise ValueError("'writes' must give the 'example', with {0} in place of its one number")
        if any(
            not self.writes or re.compile(loose).groups != 1 or re.match(loose, "") for loose in self.loosely
        ):
            raise ValueError(
                "'loosely' needs 'writes', and patterns that have one group and match no empty text"
            )
        return self


class Form(Checked):
    subject: Literal["block", "rail", "accessory"]
    kind: Literal["guide", "block", "rail", "accessory"]
    series: list[Text] | None = None
    steps: list[Text]
    required: list[Text] = []

    @model_validator(mode="after")
    def _fits_its_subject(self) -> Self:
        if self.kind != self.subject and (self.subject, self.kind) != ("block", "guide"):
            raise ValueError(f"a form for a {self.subject} cannot be of the kind '{self.kind}'")
        return self


class Legend(Checked):
    grades: list[Text] | None = None
    options: list[Text] = []


class RailName(Checked):
    models: Portable
    name: Annotated[str, Field(pattern=r"^(?:[^{}a-z\s]|\{rail\}|\{size\})+$")]


class SizedAccessory(Checked):
    prefix: Symbol
    series: Text
    kind: Text


class OrderCodes(Checked):
    forms: list[Form]
    steps: dict[str, list[Text]]
    slots: dict[str, Slot]
    separators: dict[str, Annotated[list[Symbol], Field(min_length=2, max_length=2)]] = {}
    examples: list[Text] = []
    count_first: list[Text] = []
    seals_in_table_length: list[Text] = []
    usual_seals: list[Text] = []
    damaged_options: list[Text] = []
    protectors: dict[str, Text] = {}
    finest_tapped_grade: dict[str, Text] = {}
    legends: dict[str, Legend] = {}
    rail_names: list[RailName] = []
    sized_accessories: list[SizedAccessory] = []

    @model_validator(mode="after")
    def _refers_to_itself(self) -> Self:
        """Check that every step and slot that is named exists, and that each slot has what its role needs."""
        for form in self.forms:
            _require("step", form.steps, self.steps)
            _require("step of this form", form.required, form.steps)
        _require("step", self.separators, self.steps)
        _require("slot", [name for names in self.steps.values() for name in names], self.slots)
        for name, slot in self.slots.items():
            role = slot.role or name
            if role not in get_args(Role) and not slot.meaning and not slot.meanings:
                raise ValueError(f"the slot '{name}' needs a 'role' or a 'meaning'")
            if role in _SYMBOLS and not slot.symbols:
                raise ValueError(f"the slot '{name}' needs 'symbols'")
            if role in _NUMBERS and re.compile(slot.pattern or "").groups != _NUMBERS[role]:
                raise ValueError(f"the slot '{name}' needs a 'pattern' with {_NUMBERS[role]} group(s)")
        return self


def _require(kind: str, names: Iterable[str], known: Container[str]) -> None:
    if missing := [name for name in names if name not in known]:
        raise ValueError(f"there is no {kind} named '{missing[0]}'")


class Differences(Checked):
    """The dimensions in which a family differs from the model it is like, with one value for each size."""

    height_mm: list[float | int] = []
    width_mm: list[float | int] = []
    hole_pitch_across_mm: list[float | int] = []
    hole_pitch_along_mm: list[float | int] = []
    thread: list[Text] = []
    rail_width_mm: list[float | int] = []
    rail_pitch_mm: list[float | int] = []
    rail_hole_mm: list[float | int] = []


class Family(Checked):
    names: list[Text]
    sizes: list[int]
    like: Text
    differs: Differences | None = None
    newer: bool = False

    @model_validator(mode="after")
    def _fits_its_sizes(self) -> Self:
        for field, values in self.differs or ():
            if values and len(values) != len(self.sizes):
                raise ValueError(f"'{field}' needs one value for each of the family's sizes")
        return self


class OtherNames(Checked):
    families: list[Family] = []
