"""Divides a cycle into moves, and each move into phases of constant acceleration."""

from typing import NamedTuple

from railbook.sizing.application import Application, Move


class Ramp(NamedTuple):
    time_s: float
    distance_mm: float
    acceleration_m_s2: float


class Phase(NamedTuple):
    move: str | None
    travel: str
    """`forward` is towards +x; then `backward`, or `rest`."""
    stage: str
    distance_mm: float
    acceleration_m_s2: float
    """Along +x."""
    answers_to: tuple[str, ...]
    """A load acts in this phase if its `during` has one of these words."""


def moves_of(application: Application) -> list[Move]:
    """The listed moves, with the speed and ramps of `[motion]` where they have none; else a round trip."""
    motion = application["motion"]
    if not application["moves"]:
        ramp_times = motion["accel_time_s"], motion["decel_time_s"]
        return [
            _move(None, sign * motion["stroke_mm"], motion["speed_m_s"], ramp_times, 0, 1) for sign in (1, -1)
        ]
    return [
        _move(
            move["name"] or str(number),
            move["distance_mm"],
            move["speed_m_s"] or motion["speed_m_s"],
            (timed["accel_time_s"], timed["decel_time_s"]),
            move["dwell_s"],
            move["repeat"],
        )
        for number, move in enumerate(application["moves"], 1)
        for timed in [move if move["accel_time_s"] or move["decel_time_s"] else motion]
    ]


def _move(
    name: str | None,
    distance_mm: float,
    speed: float | None,
    ramp_times: tuple[float | None, float | None],
    dwell_s: float,
    repeat: int,
) -> Move:
    up, down = ramp_times if distance_mm else (None, None)
    return {
        "name": name,
        "distance_mm": distance_mm,
        "speed_m_s": speed if distance_mm else None,
        "accel_time_s": up or down,
        "decel_time_s": down or up,
        "dwell_s": dwell_s,
        "repeat": repeat,
    }


def ramps(move: Move) -> list[Ramp]:
    """Speeding up, then braking; empty for steady motion."""
    speed, times = move["speed_m_s"], (move["accel_time_s"], move["decel_time_s"])
    return [Ramp(time, speed * time * 500, speed / time) for time in times if time] if speed else []


def phases(application: Application) -> list[Phase]:
    moves = moves_of(application)
    names = {(move["name"] or "").lower() for move in moves}
    found = [phase for move in moves for phase in _phases_of(move, names)]
    # Where each move has loads of its own, they may relieve the blocks: standing still can be worst.
    passing = {
        word
        for load in (*application["masses"], *application["forces"])
        if "always" not in load["during"]
        for word in load["during"]
    }
    if all(passing.intersection(phase.answers_to) for phase in found):
        found.append(Phase(None, "rest", "steady", 0.0, 0.0, ("always",)))
    return found


def _phases_of(move: Move, names: set[str]) -> list[Phase]:
    length = abs(move["distance_mm"])
    travel, sign = ("forward", 1) if move["distance_mm"] > 0 else ("backward" if length else "rest", -1)
    stages = [("steady", length, 0.0)]
    if both := ramps(move):
        up, down = both
        stages = [
            ("accelerating", up.distance_mm, up.acceleration_m_s2),
            ("steady", max(0.0, length - up.distance_mm - down.distance_mm), 0.0),
            ("braking", down.distance_mm, -down.acceleration_m_s2),
        ]
    # Once a move is named "forward", that word means the move and not the direction.
    named = [move["name"].lower()] if move["name"] else []
    words = ("always", *named, *{travel} - names)
    return [
        Phase(move["name"], travel, stage, distance * move["repeat"], sign * acceleration + 0.0, words)
        for stage, distance, acceleration in stages
    ]


def positions_mm(moves: list[Move]) -> list[float]:
    """Where the table stands at the start, and after each move."""
    positions = [0.0]
    for move in moves:
        positions.append(positions[-1] + move["distance_mm"] * move["repeat"])
    return positions


def cycle_mm(moves: list[Move]) -> float:
    return sum(abs(move["distance_mm"]) * move["repeat"] for move in moves)


def top_speed_m_s(moves: list[Move]) -> float:
    return max(move["speed_m_s"] or 0 for move in moves)


def most_cycles_per_min(moves: list[Move]) -> float | None:
    """With no pause but the dwells. None if a speed is not known."""
    seconds = 0.0
    for move in moves:
        if move["distance_mm"] and not move["speed_m_s"]:
            return None
        running = abs(move["distance_mm"]) / 1000 / (move["speed_m_s"] or 1)
        seconds += move["repeat"] * (running + sum(ramp.time_s for ramp in ramps(move)) / 2 + move["dwell_s"])
    return 60 / seconds
