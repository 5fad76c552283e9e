"""Defines what `life` and `select` return, and print with `--json`.

None stands for no limit, or not known.
"""

from typing import TypedDict

from railbook.sizing.application import Position
from railbook.sizing.ratings import UsedValue
from railbook.sizing.texts import Note


class Corner(TypedDict):
    radial_n: float
    lateral_n: float


class BlockLoad(Corner):
    corners: list[Corner]
    direction: str
    equivalent_n: float
    radial_equivalent_n: float
    static_equivalent_n: float
    with_preload_n: float


class BlockResult(TypedDict):
    block: int
    rail: int
    x_mm: float
    y_mm: float
    mean_load_n: float
    peak_load_n: float
    life_km: float | None
    static_safety: float | None
    loads: list[BlockLoad]
    """One for each phase."""


class PhaseResult(TypedDict):
    move: str | None
    travel: str
    stage: str
    distance_mm: float
    acceleration_m_s2: float
    drive_n: float
    """Against weight, inertia and outside forces, along +x."""
    friction_n: float | None
    drive_with_friction_n: float
    drives_n: list[float]
    """Each drive's share of the force with friction, from +y."""
    roll_n_m: float
    pitch_n_m: float
    yaw_n_m: float


class Factors(TypedDict):
    hardness_factor: float
    temperature_factor: float
    contact_factor: float
    load_factor: float


class LifeBound(TypedDict):
    """What people are shown for a life that is no forecast. None: not even "more than" can be said."""

    km: float | None
    h: float | None
    reason: Note


class Outlook(TypedDict):
    """How a guide will do on an axis. `design` gives these too."""

    life_km: float | None
    life_h: float | None
    life_bound: LifeBound | None
    life_with_assumed_preload_km: float | None
    """Where `life_km` leaves out a preload whose force is not printed."""
    static_safety: float | None
    preload_n: float | None
    """The force that the life counts."""
    preload_reason: Note | None
    """Why this class, unless the application names it."""
    block_stiffness_n_per_um: float | None
    block_stiffness_range_n_per_um: list[float] | None
    """Of the estimate. The application's own figure has none."""
    deflection_um: float | None
    deflection_range_um: list[float] | None
    stiffness_basis: Note | None


class Summary(Outlook):
    """One model's life and safety on an application, with the catalogs that its values come from."""

    vendor: str
    model: str
    series: str
    guide_class: str
    catalogs: list[str]
    editions: list[str]
    """Of each catalog."""
    notices: list[str]
    """What its vendor has since changed about the model."""
    static_safety_guide: list[float] | None
    """The range in which the vendor advises to choose the least static safety."""
    mean_load_n: float
    peak_load_n: float
    preload: str | None
    """The vendor's symbol for the class that is asked for or advised."""
    preload_class: str | None
    rail_length_mm: float | None
    """The least that the stroke, the overrun and the blocks need."""
    rail_pieces: int | None
    warnings: list[Note]


class Life(Summary):
    name: str | None
    limiting_block: int
    cycles_per_min: float | None
    reliability_percent: float
    reliability_factor: float
    friction_n: float | None
    peak_drive_n: float
    relubrication_km: float | None
    relubrication_h: float | None
    relubrication_cycles: float | None
    tool: Position
    """Where the deflection is."""
    factors: Factors
    values: dict[str, UsedValue]
    notes: list[Note]
    phases: list[PhaseResult]
    blocks: list[BlockResult]


class Candidate(Summary):
    height_mm: float | None
    width_mm: float | None
    length_mm: float | None
    twin_of: str | None
    """The model further up that has the same rail and ratings."""
    reason: Note | None
    """Why to consider it, for the few models that lead the advice."""


class LeftOutModel(TypedDict):
    vendor: str
    model: str
    reason: Note


class Selection(TypedDict):
    models: list[Candidate]
    """The first choice comes first."""
    too_weak: int
    unsuitable: list[LeftOutModel]
    not_judged: list[LeftOutModel]
    notes: list[Note]
