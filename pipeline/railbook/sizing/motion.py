"""Divides a cycle into moves, and each move into phases of constant acceleration."""

import math
from typing import NamedTuple

from railbook.sizing.application import Application, Motion, Move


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


AT_REST = Phase(None, "rest", "steady", 0.0, 0.0, ("always",))
_PLAIN_MOVE = Move(
    name=None,
    distance_mm=0,
    speed_m_s=None,
    accel_m_s2=None,
    accel_time_s=None,
    decel_time_s=None,
    dwell_s=0,
    repeat=1,
)


def moves_of(application: Application) -> list[Move]:
    """List the cycle's moves, each with its speed and ramp times. Without `[[moves]]`, it is a round trip."""
    motion = application["motion"]
    if not application["moves"]:
        return [
            _timed({**_PLAIN_MOVE, "distance_mm": sign * motion["stroke_mm"]}, motion) for sign in (1, -1)
        ]
    return [
        _timed({**move, "name": move["name"] or str(number)}, motion)
        for number, move in enumerate(application["moves"], 1)
    ]


def _timed(move: Move, motion: Motion) -> Move:
    """Fill in the speed and the ramps from `[motion]`, and turn an acceleration into a time."""
    if not move["distance_mm"]:
        return {**move, "speed_m_s": None, "accel_m_s2": None, "accel_time_s": None, "decel_time_s": None}
    ramped = move if move["accel_m_s2"] or move["accel_time_s"] or move["decel_time_s"] else motion
    speed, rate = move["speed_m_s"] or motion["speed_m_s"], ramped["accel_m_s2"]
    up, down = ramped["accel_time_s"], ramped["decel_time_s"]
    if speed and rate:
        if not down:
            # A short move brakes before it has reached its speed.
            speed = min(speed, math.sqrt(rate * abs(move["distance_mm"]) / 1000))
        up = speed / rate
    return {
        **move,
        "speed_m_s": speed,
        "accel_m_s2": rate,
        "accel_time_s": up or down,
        "decel_time_s": down or up,
    }


def ramps(move: Move) -> list[Ramp]:
    """List a move's speeding up and its braking; neither for steady motion."""
    speed, times = move["speed_m_s"], (move["accel_time_s"], move["decel_time_s"])
    return [Ramp(time, speed * time * 500, speed / time) for time in times if time] if speed else []


def phases(application: Application) -> list[Phase]:
    """List the cycle's phases, with one at rest if every other has some load that comes and goes."""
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
        found.append(AT_REST)
    return found


def _phases_of(move: Move, names: set[str]) -> list[Phase]:
    """Divide a move into accelerating, steady and braking phases, or into one steady phase without ramps."""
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
    """List where the table stands at the start, and after each move."""
    positions = [0.0]
    for move in moves:
        positions.append(positions[-1] + move["distance_mm"] * move["repeat"])
    return positions


def covered_mm(moves: list[Move]) -> float:
    """Return the distance between the two furthest positions."""
    return max(positions_mm(moves)) - min(positions_mm(moves))


def cycle_mm(moves: list[Move]) -> float:
    return sum(abs(move["distance_mm"]) * move["repeat"] for move in moves)


def top_speed_m_s(moves: list[Move]) -> float:
    return max(move["speed_m_s"] or 0 for move in moves)


def most_cycles_per_min(moves: list[Move]) -> float | None:
    """Work out the cycle rate with no pause but the dwells; None if a speed is not known."""
    seconds = 0.0
    for move in moves:
        if move["distance_mm"] and not move["speed_m_s"]:
            return None
        running = abs(move["distance_mm"]) / 1000 / (move["speed_m_s"] or 1)
        seconds += move["repeat"] * (running + sum(ramp.time_s for ramp in ramps(move)) / 2 + move["dwell_s"])
    return 60 / seconds
