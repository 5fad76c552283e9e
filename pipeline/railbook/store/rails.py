"""Declares a vendor's `rails.toml`: the rails that it makes besides those of its dimension tables."""

# ruff: noqa: RUF012 (pydantic copies defaults)

from typing import Annotated, Self

from pydantic import Field, model_validator

from railbook.store.checked import Checked, Text
from railbook.store.order_codes import Portable

Positive = Annotated[float | int, Field(gt=0)]


class Variant(Checked):
    """A rail with other holes. `slot` names the part of an order code that orders it."""

    name: Text
    """The vendor's symbol for it, such as `Y`."""
    models: Portable
    """A pattern for the blocks that can have it."""
    slot: Text
    without: bool = False
    """`true` if leaving that part out of the code orders it."""
    on_request: bool = False
    """`true` if it is only mentioned, and never chosen for a replacement."""
    hole_mm: Positive | None = None
    counterbore_mm: Positive | None = None
    counterbore_depth_mm: Positive | None = None
    thread: Annotated[str, Field(pattern=r"^M[0-9]+(\.[0-9]+)?$")] | None = None
    thread_depth_mm: Positive | None = None

    @model_validator(mode="after")
    def _has_one_kind_of_hole(self) -> Self:
        if bool(self.hole_mm) == bool(self.thread):
            raise ValueError("a variant needs either a 'hole_mm' or a 'thread'")
        if self.hole_mm and self.counterbore_mm and self.counterbore_mm <= self.hole_mm:
            raise ValueError("'counterbore_mm' must be more than 'hole_mm'")
        return self


class Material(Checked):
    """How a rail's material limits it."""

    models: Portable
    stainless_only: bool = False
    max_length_mm: Positive | None = None
    max_length_stainless_mm: Positive | None = None


class Rails(Checked):
    max_end_pitches: Annotated[float, Field(ge=0.5, le=1)] | None = None
    """The longest end distance, in pitches."""
    variants: list[Variant] = []
    materials: list[Material] = []
