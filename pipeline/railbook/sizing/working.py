"""Holds a guide as rated on an axis, and lays out the working that `life` shows for each block and phase."""

from typing import NamedTuple

from railbook.sizing.application import Layout
from railbook.sizing.equivalent import LoadRule, corners, equivalent
from railbook.sizing.factors import VendorFactors
from railbook.sizing.friction import Friction
from railbook.sizing.loads import PhaseLoads, places
from railbook.sizing.options import Fitted
from railbook.sizing.preload import PreloadForce, with_preload
from railbook.sizing.preload_choice import PreloadChoice
from railbook.sizing.ratings import Ratings
from railbook.sizing.results import BlockLoad, BlockResult, PhaseResult


class Duty(NamedTuple):
    """What one block goes through in a cycle."""

    mean_load_n: float
    peak_load_n: float
    highest_moving_n: float


class Capacity(NamedTuple):
    """The ratings, with the factors applied."""

    dynamic_n: float
    static_n: float
    exponent: float
    basis_km: float
    """Times the factor for reliability."""

    def life_km(self, mean_load_n: float) -> float | None:
        return (self.dynamic_n / mean_load_n) ** self.exponent * self.basis_km if mean_load_n else None

    def safety(self, peak_load_n: float) -> float | None:
        return self.static_n / peak_load_n if peak_load_n else None


class Rated(NamedTuple):
    """A guide with its factors, options and preload on one axis, and the duty of each block."""

    ratings: Ratings
    vendor: VendorFactors
    capacity: Capacity
    rule: LoadRule
    fitted: Fitted
    choice: PreloadChoice
    preload: PreloadForce
    dynamic_load_n: float
    duties: list[Duty]


def block_results(rated: Rated, layout: Layout, cycle: list[PhaseLoads]) -> list[BlockResult]:
    """List each block's position, life and static safety, with its load in every phase."""
    placed = zip(places(layout), rated.duties, strict=True)
    return [
        {
            "block": number,
            "rail": place.rail,
            "x_mm": place.x_mm,
            "y_mm": place.y_mm,
            "mean_load_n": duty.mean_load_n,
            "peak_load_n": duty.peak_load_n,
            "life_km": rated.capacity.life_km(duty.mean_load_n),
            "static_safety": rated.capacity.safety(duty.peak_load_n),
            "loads": [_block_load(rated, loads, number - 1) for loads in cycle],
        }
        for number, (place, duty) in enumerate(placed, 1)
    ]


def phase_result(loads: PhaseLoads, rated: Rated, friction: Friction) -> PhaseResult:
    """Return one phase's drive force, friction and moments, as `life` reports them."""
    phase, moments = loads.phase, loads.moments
    rolling = [
        max(abs(radial) + abs(lateral) for radial, lateral in corners(rated.rule, force, moments) or [force])
        for force in loads.forces
    ]
    resisting = friction.force_n([with_preload(load, rated.preload.force_n) for load in rolling])
    sign = {"forward": 1, "backward": -1, "rest": 0}[phase.travel]
    return {
        "move": phase.move,
        "travel": phase.travel,
        "stage": phase.stage,
        "distance_mm": phase.distance_mm,
        "acceleration_m_s2": phase.acceleration_m_s2,
        "drive_n": loads.drive_n,
        "friction_n": None if resisting is None else resisting * abs(sign),
        "drive_with_friction_n": loads.drive_n + sign * (resisting or 0),
        "drives_n": [each + sign * (resisting or 0) / len(loads.drives_n) for each in loads.drives_n],
        "roll_n_m": moments.roll / 1000,
        "pitch_n_m": moments.pitch / 1000,
        "yaw_n_m": moments.yaw / 1000,
    }


def _block_load(rated: Rated, loads: PhaseLoads, block: int) -> BlockLoad:
    rule, force = rated.rule, loads.forces[block]
    points = corners(rule, force, loads.moments)
    worst = equivalent(rule, points or [force])
    return {
        "radial_n": force[0],
        "lateral_n": force[1],
        "corners": [{"radial_n": radial, "lateral_n": lateral} for radial, lateral in points],
        "direction": worst.direction,
        "equivalent_n": worst.load_n,
        "radial_equivalent_n": worst.dynamic_n,
        "static_equivalent_n": worst.static_n,
        "with_preload_n": with_preload(worst.dynamic_n, rated.preload.force_n),
    }
