"""Defines what `decode` returns. A value that the code or the catalog does not give is None."""

from typing import TypedDict

from railbook.order_codes.rail_forms import RailHoles
from railbook.sizing.texts import Note


class CodePart(TypedDict):
    text: str
    role: str
    meaning: str


class OrderedRail(RailHoles):
    length_mm: float
    piece_lengths_mm: list[float]
    """One length, unless the rail is longer than a single piece can be."""
    hole_count: int | None
    """In each row."""
    end_distance_mm: float | None
    far_end_distance_mm: float | None
    max_length_mm: float | None
    running_parallelism_um: float | None


class Flagged(TypedDict):
    table: str
    subject: str
    field: str
    value: float | str
    reason: str
    flag_kind: str
    """corrected, inferred or doubt."""


class OrderCode(TypedDict):
    """An order code taken apart: the model that it names, and what each of its parts means."""

    code: str
    kind: str
    vendor: str
    model: str
    series: str | None
    rail: str | None
    blocks: int
    rail_length_mm: float | None
    rails_in_plane: int | None
    sets: int | None
    seals: str | None
    preload: str | None
    preload_class: str | None
    grade: str | None
    block_length_mm: float | None
    clearance_min_um: float | None
    clearance_max_um: float | None
    height_lower_mm: float | None
    height_upper_mm: float | None
    height_difference_mm: float | None
    width_lower_mm: float | None
    width_upper_mm: float | None
    width_difference_mm: float | None
    squareness_mm: float | None
    blocks_mass_kg: float | None
    rails_mass_kg: float | None
    mass_kg: float | None
    cover_stroke_mm: float | None
    rails: list[OrderedRail]
    parts: list[CodePart]
    warnings: list[Note]
    notes: list[Note]
    flagged: list[Flagged]
    catalogs: list[str]
    """The titles and editions behind the figures."""
    notices: list[str]
