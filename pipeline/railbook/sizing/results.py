"""What `life` and `select` return, and print with `--json`. None stands for no limit, or not known."""

from typing import TypedDict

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
    roll_n_m: float
    pitch_n_m: float
    yaw_n_m: float


class Factors(TypedDict):
    hardness_factor: float
    temperature_factor: float
    contact_factor: float
    load_factor: float


class Summary(TypedDict):
    vendor: str
    model: str
    series: str
    guide_class: str
    catalogs: list[str]
    editions: list[str]
    """Of each catalog."""
    notices: list[str]
    """What its vendor has since changed about the model."""
    life_km: float | None
    life_h: float | None
    static_safety: float | None
    static_safety_guide: list[float] | None
    """The range in which the vendor advises to choose the least static safety."""
    mean_load_n: float
    peak_load_n: float
    preload_n: float | None
    rail_length_mm: float | None
    """The least that the stroke and the blocks need."""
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


class LeftOut(TypedDict):
    vendor: str
    model: str
    reason: Note


class Selection(TypedDict):
    models: list[Candidate]
    """The first choice comes first."""
    too_weak: int
    unsuitable: list[LeftOut]
    not_judged: list[LeftOut]
    notes: list[Note]
