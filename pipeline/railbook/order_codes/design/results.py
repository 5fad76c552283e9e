"""Defines what `design` returns. A value that the catalog does not give is None."""

from typing import TypedDict

from railbook.order_codes.results import Flagged
from railbook.sizing.results import Outlook
from railbook.sizing.texts import Note

Choice = TypedDict(
    "Choice",
    {"name": str, "symbol": str, "class": str | None, "meaning": str, "block_length_mm": float | None},
)


class PartsListItem(TypedDict):
    kind: str
    name: str | None
    quantity: int | None
    description: str
    torque_n_m: dict[str, float]
    """By the material of the machine's part."""


class Mounting(TypedDict):
    rail_shoulder_mm: float | None
    rail_radius_mm: float | None
    block_shoulder_mm: float | None
    block_radius_mm: float | None
    parallelism_um: float | None
    level_um: float | None
    level_span_mm: float | None
    flatness_mm: float | None
    flatness_span_mm: float | None


MOUNTING_SOURCES = {
    **{
        key: ("shoulders", key)
        for key in ("rail_shoulder_mm", "rail_radius_mm", "block_shoulder_mm", "block_radius_mm")
    },
    **{key: ("mounting_errors", key) for key in ("parallelism_um", "level_um", "level_span_mm")},
    "flatness_mm": ("flatness", "flatness_mm"),
    "flatness_span_mm": ("flatness", "span_mm"),
}
"""The table and column of each."""


class Configuration(TypedDict):
    """A model with all its options chosen, and the code by which to order it."""

    vendor: str
    model: str
    series: str
    order_code: str
    sets: int
    """How many of that code to order."""
    rails: int
    blocks_per_rail: int
    seals: str | None
    preload: str | None
    preload_class: str | None
    grade: str | None
    block_length_mm: float
    stroke_mm: float
    needed_length_mm: float
    rail_length_mm: float
    travel_mm: float
    """How far the blocks can move before one reaches the rail's end."""
    hole_count: int | None
    pitch_mm: float | None
    end_distance_mm: float | None
    far_end_distance_mm: float | None
    max_length_mm: float | None
    running_parallelism_um: float | None
    joints: int
    piece_lengths_mm: list[float]
    mass_kg: float | None
    parts_list: list[PartsListItem]
    mounting: Mounting
    choices: dict[str, list[Choice]]
    warnings: list[Note]
    notes: list[Note]
    notices: list[str]
    flagged: list[Flagged]
    catalogs: list[str]


class Design(Configuration, Outlook):
    name: str | None
