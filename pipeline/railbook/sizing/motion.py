"""Divides a round trip into phases of constant acceleration."""

from typing import NamedTuple

from railbook.sizing.application import Application, Motion


class Ramp(NamedTuple):
    time_s: float
    distance_mm: float
    acceleration_m_s2: float


class Phase(NamedTuple):
    travel: str
    """`forward` is towards +x; then `backward`, or `rest`."""
    stage: str
    distance_mm: float
    acceleration_m_s2: float
    """Along +x."""


def ramps(motion: Motion) -> list[Ramp]:
    """Speeding up, then braking; empty for steady motion. One time stands for both."""
    speed, up, down = motion["speed_m_s"], motion["accel_time_s"], motion["decel_time_s"]
    times = [time for time in (up or down, down or up) if time]
    return [Ramp(time, speed * time * 500, speed / time) for time in times] if speed else []


def phases(application: Application) -> list[Phase]:
    motion = application["motion"]
    stages = [("steady", motion["stroke_mm"], 0.0)]
    if both := ramps(motion):
        up, down = both
        stages = [
            ("accelerating", up.distance_mm, up.acceleration_m_s2),
            ("steady", max(0.0, motion["stroke_mm"] - up.distance_mm - down.distance_mm), 0.0),
            ("braking", down.distance_mm, -down.acceleration_m_s2),
        ]
    found = [
        Phase(travel, stage, distance, sign * acceleration + 0.0)
        for travel, sign in (("forward", 1), ("backward", -1))
        for stage, distance, acceleration in stages
    ]
    # Where each direction has loads of its own, they may relieve the blocks: standing still can be worst.
    acting = {mass["during"] for mass in application["masses"]}
    acting |= {force["during"] for force in application["forces"]}
    if {"forward", "backward"} <= acting:
        found.append(Phase("rest", "steady", 0.0, 0.0))
    return found


def most_cycles_per_min(motion: Motion) -> float | None:
    """Round trips without a pause."""
    if motion["speed_m_s"] is None:
        return None
    one_way_s = motion["stroke_mm"] / 1000 / motion["speed_m_s"] + sum(r.time_s for r in ramps(motion)) / 2
    return 30 / one_way_s
