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
    """Says how some models are drawn. Any other block is a rectangle, with holes if it is centred."""

    models: Pattern
    """A pattern for the start of the models' names. Where entries overlap, the later one wins."""
    flange_thickness: list[LengthColumn] | None = None
    """Columns, of which the largest value is the flange's thickness."""
    end_width: LengthColumn | None = None
    """The column with the width of a cross guide's end plates."""
    holes: Literal["top", "side"] | None = None
    """`"side"` if the holes are in the datum side. `first_hole` is then measured from the top."""
    first_hole: LengthColumn | None = None
    """The column with the distance from the datum side to the first row of block holes."""
    no_pitch: Literal["hole_pitch_along_mm", "hole_pitch_across_mm"] | None = None
    """The pitch column that a block with one row of holes lacks, where its table prints no dash."""
    rail_hole_from_near_side: LengthColumn | None = None
    """The column with the distance to the rail's holes from its side nearer the block's datum side."""
    rail_hole_from_far_side: LengthColumn | None = None
    """The same from the rail's other side."""
    rail_in_block: bool | None = None
    """`true` if the rail's width is that of its foot, so the block is not cut out for it."""
    counterbore: Annotated[list[LengthColumn], Field(min_length=2, max_length=2)] | None = None
    """The columns with the diameter and depth of the block's counterbores, for a note."""
    inclined_top: bool | None = None
    """`true` if the block's top face is inclined, for a note."""
    mirrored: bool | None = None
    """`true` if every second rail of an axis is a mirror image."""
    hole_count: Annotated[int, Field(gt=0)] | None = None
    """The number of the block's mounting holes. The parts list uses it too."""
    source: Text | None = None
    """The catalog's page that gives `hole_count`."""

    @model_validator(mode="after")
    def _count_has_source(self) -> Self:
        if (self.hole_count is None) != (self.source is None):
            raise ValueError("must give hole_count together with its source, such as a catalog's page")
        return self


class Drawings(Checked):
    drawing: list[Drawing] = Field(default_factory=list)
