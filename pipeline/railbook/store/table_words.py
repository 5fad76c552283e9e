"""Declares tables.toml: a vendor's codes and symbols in the tables other than block tables."""

# ruff: noqa: RUF012 (pydantic copies defaults)
import re
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from railbook.store.checked import Checked, Names, Pattern, Text
from railbook.store.facts import column, field_of

_Letters = Annotated[str, Field(pattern="^[A-Z]*$")]
_Piece = Annotated[str, Field(pattern="^[A-Z]{2}$")]
_Option = Annotated[str, field_of("rail_options")]
_Kind = Annotated[str, column("accessories", "kind")]


class Renamed(Checked):
    to: Text
    reason: Text


class LabelWords(Checked):
    """The letters with a special meaning in a vendor's model labels."""

    stainless: _Letters = ""
    """Ends the suffix of a stainless twin."""
    rail_variant: _Letters = ""
    """A label may add it to a suffix."""
    redesign: _Letters = ""
    """A label may leave it out where all suffixes of a size begin with it."""
    wide: _Letters = ""
    """Marks a wide type in a model's name."""
    tapped: _Letters = ""
    """Marks a rail that is tapped from below."""
    variants: list[_Letters] = []
    """Starts of a suffix that single out some of a rail's blocks, which then get rows of their own."""
    size_variants: list[_Letters] = []
    """Letters that do the same after a bare size."""
    groups: dict[_Letters, Text] = {}
    """Letters that no model begins with, and the series that they stand for."""
    shared_rails: dict[Text, Names] = {}
    """A series, and those that run on its rails and have no table of lengths."""
    rated_like: dict[_Letters, _Letters] = {}
    """A suffix, and the one whose row of moment factors holds for it."""
    misread: dict[Text, str] = {}
    """Parts of labels as OCR misreads them, and what they mean."""
    renamed: dict[Text, Renamed] = {}
    """Labels in tables of lengths that name no model. The values of the one meant are flagged."""


class SealPart(Checked):
    printed: Pattern
    names: Annotated[list[Text], Field(min_length=3, max_length=3)]


class Seals(Checked):
    """How a vendor's seal codes are built from pieces, and which parts each piece stands for."""

    before: list[_Piece] = []
    after: list[_Piece] = []
    any_seals: list[_Piece] = []
    pieces: dict[_Piece, list[str]] = {}
    """The two-letter pieces of a seal code, and the `parts` that each stands for."""
    parts: dict[str, SealPart] = {}
    same_length: dict[_Piece, str] = {}
    misread: dict[Text, Text] = {}
    shows: dict[Text, _Option] = {}
    in_block_tables: str = ""
    matrix_codes: dict[Text, _Option] = {}
    drag_per_end_seal: Names = []
    """Series whose printed drag is that of one end seal. It is doubled for the block."""

    @model_validator(mode="after")
    def _parts_are_described(self) -> Self:
        for part in {part for parts in self.pieces.values() for part in parts} - self.parts.keys():
            raise ValueError(f"the part '{part}' of [seals.pieces] is missing from [seals.parts]")
        return self

    @cached_property
    def code(self) -> re.Pattern[str]:
        seals = [piece for piece in self.pieces if piece not in self.before + self.after]
        before, after = ("".join(f"(?:{piece})?" for piece in own) for own in (self.before, self.after))
        return re.compile(f"{before}(?:{'|'.join(seals) or '(?!)'}){after}")


class Numbered(Checked):
    kind: _Kind
    series: str = ""


def _two_groups(pattern: str) -> str:
    if re.compile(pattern).groups != 2:
        raise ValueError("must have two groups, for the series and the size")
    return pattern


class Accessories(Checked):
    caps: dict[_Kind, Pattern] = {}
    cap_rail_variants: _Letters = ""
    cover_tool: Pattern | None = None
    lubricator: Annotated[Pattern, AfterValidator(_two_groups)] | None = None
    block_lengths: dict[Text, Annotated[str, field_of("seal_lengths")]] = {}
    numbered: dict[_Letters, Numbered] = {}
    merged: dict[_Kind, list[Text]] = {}
    fields: dict[_Kind, dict[Text, Annotated[str, field_of("accessories")]]] = {}
    nipples: dict[Text, Annotated[str, field_of("greasing", "blocks")]] = {}


class Headings(Checked):
    """By kind of table, a pattern for the heading of each column. They add to the general words."""

    accuracy: dict[
        Literal[
            "height_",
            "width_",
            "height_difference_mm",
            "width_difference_mm",
            "height_difference_between_sets_mm",
            "squareness_mm",
            "side_parallelism_mm",
            "top_parallelism_mm",
        ],
        Pattern,
    ] = {}
    mounting_errors: dict[Literal["flatness_mm", "parallelism_um", "level_um"], Pattern] = {}
    shoulders: dict[Annotated[str, field_of("shoulders")], Pattern] = {}
    rail_lengths: dict[Annotated[str, field_of("rails")], Pattern] = {}
    rail_forms: dict[Annotated[str, field_of("rails", "joint_rails", "blocks")], Pattern] = {}
    moment_factors: dict[Annotated[str, field_of("moment_factors")], Pattern] = {}
    directions: dict[Literal["reverse_static_ratio", "lateral_static_ratio"], Pattern] = {}


class TableWords(Checked):
    labels: LabelWords = LabelWords()
    seals: Seals = Seals()
    accessories: Accessories = Accessories()
    headings: Headings = Headings()
