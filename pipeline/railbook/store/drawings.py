"""Declares a vendor's drawings.toml: what the letters of its drawings mean for a block's shape."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from railbook import registry
from railbook.store.checked import Checked, Pattern, Text


def _length_column(name: str) -> str:
    field = registry.tables()["blocks"].fields.get(name)
    if field is None or field.unit != "mm":
        raise ValueError(f"must name a length in the table `blocks`, such as drawing_t_mm, not '{name}'")
    return name


LengthColumn = Annotated[str, AfterValidator(_length_column)]


class Drawing(Checked):
    """What the letters mean for the models whose names begin as `models` does."""

    models: Pattern
    flange_thickness: list[LengthColumn] | None = None
    end_width: LengthColumn | None = None
    holes: Literal["top", "side"] | None = None
    first_hole: LengthColumn | None = None
    no_pitch: Literal["hole_pitch_along_mm", "hole_pitch_across_mm"] | None = None
    rail_hole_from_near_side: LengthColumn | None = None
    rail_hole_from_far_side: LengthColumn | None = None
    rail_in_block: bool | None = None
    counterbore: Annotated[list[LengthColumn], Field(min_length=2, max_length=2)] | None = None
    inclined_top: bool | None = None
    mirrored: bool | None = None
    hole_count: Annotated[int, Field(gt=0)] | None = None
    source: Text | None = None

    @model_validator(mode="after")
    def _count_has_source(self) -> Self:
        if (self.hole_count is None) != (self.source is None):
            raise ValueError("must give hole_count together with its source, such as a catalog's page")
        return self


class Drawings(Checked):
    drawing: list[Drawing] = Field(default_factory=list)
