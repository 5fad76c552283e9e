"""Defines an application: the axis to be sized, as its file describes it, with every default filled in."""

from typing import Any, TypeAlias, TypedDict

USUAL_LIFE_KM = 10_000

During: TypeAlias = list[str]
"""In lower case: `always`, `forward`, `backward` or the names of moves."""


class Position(TypedDict):
    x_mm: float
    y_mm: float
    z_mm: float


class Mass(Position):
    name: str | None
    kg: float
    during: During


class Force(Position):
    name: str | None
    fx_n: float
    fy_n: float
    fz_n: float
    during: During


class Layout(TypedDict):
    rails: int
    blocks_per_rail: int
    blocks_in_contact: int
    rail_spacing_mm: float | None
    block_spacing_mm: float | None


class Drive(Position):
    count: int
    screw_diameter_mm: float | None


class Tool(TypedDict):
    x_mm: float | None
    y_mm: float | None
    z_mm: float | None


class Motion(TypedDict):
    stroke_mm: float
    overrun_mm: float
    speed_m_s: float | None
    accel_m_s2: float | None
    accel_time_s: float | None
    decel_time_s: float | None
    cycles_per_min: float | None


class Move(TypedDict):
    name: str | None
    distance_mm: float
    """Negative is backward."""
    speed_m_s: float | None
    accel_m_s2: float | None
    accel_time_s: float | None
    decel_time_s: float | None
    dwell_s: float
    repeat: int


class Requirements(TypedDict):
    life_km: float | None
    life_h: float | None
    static_safety: float | None
    deflection_um: float | None
    block_stiffness_n_per_um: float | None
    """The user's own figure, in place of the estimate."""


class Application(TypedDict):
    """An axis to be sized, with the keys of its application file. `keys.toml` explains each."""

    format: int
    name: str | None
    model: str | None
    vendor: str | None
    orientation: str
    lateral_tilt_deg: float | None
    longitudinal_tilt_deg: float | None
    load_factor: float | None
    hardness_factor: float | None
    temperature_factor: float | None
    contact_factor: float | None
    temperature_c: float | None
    machine: str
    vibration: bool
    environment: str
    gravity_m_s2: float
    seals: str | None
    bellows: bool
    preload: str | None
    preload_n: float | None
    reliability_percent: float
    friction_coefficient: float | None
    layout: Layout
    motion: Motion
    moves: list[Move]
    masses: list[Mass]
    forces: list[Force]
    drive: Drive
    tool: Tool
    requirements: Requirements
    ratings: dict[str, Any]


def groups_per_rail(layout: Layout) -> int:
    """Count a rail's groups: blocks in close contact act as one, and a block on its own is a group too."""
    return layout["blocks_per_rail"] // layout["blocks_in_contact"]


def rail_span_mm(layout: Layout) -> float:
    """Return the distance between the outer rails."""
    return (layout["rails"] - 1) * (layout["rail_spacing_mm"] or 0)


def required_of_a_choice(required: Requirements) -> Requirements:
    """Return the requirements that a guide is chosen by: these, or a usual life if they state no strength."""
    return required if states_strength(required) else {**required, "life_km": USUAL_LIFE_KM}


def states_strength(required: Requirements) -> bool:
    """Tell whether a life or a static safety is required."""
    return any(
        least is not None for least in (required["life_km"], required["life_h"], required["static_safety"])
    )
