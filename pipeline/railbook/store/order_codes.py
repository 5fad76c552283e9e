"""Declares a vendor's `order-codes.toml` and `other-names.toml`. docs/vendors.md has an example of each."""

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
"""The parts of a code that affect its figures or checks, or that have a standard explanation.

`count` is the blocks on each rail, and `length` the rail's in mm. `second_length` is a crossing rail's.
`arc` takes an angle and a radius, `curve` also a number of pieces, and `cover` a closed and an extended
length. `ends` takes one end distance for both ends, or two. The symbols from `lubricator` to
`side_scrapers`, joined in that order, name a column of `seal_lengths`. `rails_in_plane` lists the symbols
for two matched rails, three, and so on. `other_holes` orders a variant of `rails.toml`, and `separate` a
part that is sold on its own.
"""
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
    """One place in an order code, such as the seals: the texts that it accepts and what they mean."""

    role: Role | None = None
    """What the part does, such as `count` or `seals`. The default is the slot's name. A slot
    without a role needs a `meaning`."""
    symbols: list[Symbol] = []
    """The texts that it accepts. Preloads go from the lightest, and grades from the coarsest."""
    spellings: dict[Symbol, Symbol] = {}
    """Other spellings of a symbol. They are tried only if the code has no exact reading."""
    misread_before: str = ""
    """The `spellings` hold only if this text follows somewhere."""
    pattern: Portable | None = None
    """Instead of `symbols`, a pattern whose groups are numbers."""
    loosely: list[Portable] = []
    """Other patterns for the number, tried like `spellings`."""
    example: str = ""
    """A text that the `pattern` matches."""
    writes: str = ""
    """How to write the part's one number, `{0}`. `design` needs it for the count and the length."""
    meaning: Translations | None = None
    """Its explanation in English, alone or followed by both Chinese forms. `{0}` is its first number."""
    meanings: dict[str, Translations] = {}
    """The same for each symbol."""
    series: list[Text] | None = None
    """The slot is only for these series."""
    models: Portable | None = None
    """The slot is only for models that match."""
    kinds: list[Text] | None = None
    """The slot is only for these kinds of accessory."""
    sizes: list[float | int] | None = None
    """Other sizes get a warning."""
    again: bool = False
    """It may stand in several steps."""
    repeats: bool = False
    """It may stand several times in one step."""
    always: bool = False
    """The vendor never leaves this preload or grade out."""
    twin: str = ""
    """The symbol selects the model whose name has this ending."""
    options: list[Text] = []
    """Columns of `rail_options`, one of which must allow it. `"symbol"` is the column named like the
    symbol."""
    stands_for: str = ""
    """The name of this preload or grade in the package's tables."""
    variant: str = ""
    """For a part sold on its own, its rows in `accuracy`, `clearances` and `lineups`."""
    disputed: list[Text] = []
    """Symbols to which the catalog gives two meanings."""
    only_in_grades: dict[str, list[Text]] = {}
    """The grades of each preload that is not made in all."""
    undefined: bool = False
    """The catalog does not say what the slot means."""
    needs_plain_rail: bool = False
    """These caps are not for a stainless or coated rail."""
    standard_on: list[Text] = []
    """For `other_holes`, the rails whose table shows that size of hole."""
    not_written_for: list[Text] = []
    """Series for which it is read but never written. A `joint` listed so cannot be ordered."""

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
    """What the name at the start of the code is."""
    kind: Literal["guide", "block", "rail", "accessory"]
    """What the code orders: the same word, or `guide` for blocks with a rail."""
    series: list[Text] | None = None
    """The series that use this form. The default is all that no other form of the subject lists."""
    steps: list[Text]
    """Its steps, in order."""
    required: list[Text] = []
    """The steps that cannot be empty."""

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
    """The forms, and the slots by name."""
    steps: dict[str, list[Text]]
    """Each step's slots. Where a text fits two, the earlier one is tried first."""
    slots: dict[str, Slot]
    """The forms, and the slots by name."""
    separators: dict[str, Annotated[list[Symbol], Field(min_length=2, max_length=2)]] = {}
    """The text before a step's first part and before each later one: `["+", "/"]` reads `+ZZ/E2`."""
    examples: list[Text] = []
    """Codes for the site's decoder page to offer."""
    count_first: list[Text] = []
    """Series whose count is written before the name. It is read there for any series."""
    seals_in_table_length: list[Text] = []
    """Seals that the block table's own length includes."""
    usual_seals: list[Text] = []
    """The seals that `design` chooses: the first that is on offer."""
    damaged_options: list[Text] = []
    """Columns of `rail_options` whose "no" may be a misreading."""
    protectors: dict[str, Text] = {}
    """For sizes with protectors instead of metal scrapers, the seal code that replaces each one with
    scrapers."""
    finest_tapped_grade: dict[str, Text] = {}
    """By series, the finest grade of a tapped rail."""
    legends: dict[str, Legend] = {}
    """By series, the grades and options that the catalog's explanation of its codes lists."""
    rail_names: list[RailName] = []
    """Further names of rails, each with `{rail}` or `{size}` in it."""
    sized_accessories: list[SizedAccessory] = []
    """Accessories that no table lists, one for each size of a series."""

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


class NameFamily(Checked):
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
    families: list[NameFamily] = []
