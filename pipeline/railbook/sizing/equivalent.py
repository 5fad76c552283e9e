"""Turns the forces and moments on a block into one load, by its series' own rule."""

from typing import NamedTuple, TypeAlias

from railbook.sizing.loads import Moments, PhaseLoads
from railbook.sizing.ratings import Ratings

Pair: TypeAlias = tuple[float, float]

_CLEARLY_MORE = 1 + 1e-12


class Needs(NamedTuple):
    """The kinds of load in a cycle. A value that none of them needs may be missing or flagged."""

    reverse: bool
    lateral: bool
    roll: bool
    pitch: bool
    yaw: bool


class LoadRule(NamedTuple):
    """The ratios and factors by which one guide's forces and moments become an equivalent load."""

    reverse: Pair
    """The dynamic and the static rating, as fractions of the radial ones. Likewise `lateral`."""
    lateral: Pair
    radial_xy: Pair
    """Y is 0 where the catalog judges radial and lateral load apart."""
    reverse_xy: Pair
    roll_k: Pair
    """Radial and reverse radial. Likewise `pitch_k`."""
    pitch_k: Pair
    yaw_k: float
    smaller_share: float | None
    """If given, the life counts the larger of radial and lateral load plus this share of the smaller."""


class EquivalentLoad(NamedTuple):
    direction: str
    load_n: float
    """To be set against the rating in that direction."""
    dynamic_n: float
    """The radial load that would wear the block as fast."""
    static_n: float
    """The radial load that would leave the same static safety."""


def needs_of(cycle: list[PhaseLoads]) -> Needs:
    roll, pitch, yaw = (any(loads.moments[axis] for loads in cycle) for axis in range(3))
    forces = [force for loads in cycle for force in loads.forces]
    reverse = roll or pitch or any(radial < 0 for radial, _ in forces)
    return Needs(reverse, yaw or any(lateral for _, lateral in forces), roll, pitch, yaw)


def rule_of(ratings: Ratings, needs: Needs, blocks_in_contact: int) -> LoadRule:
    """Gather the ratios and factors that a guide needs for these kinds of load.

    A missing one raises an error.
    """

    def pair(first: str, second: str) -> Pair:
        return ratings.direction(first), ratings.direction(second)

    def radial_and_reverse(axis: str, double: str) -> Pair:
        moment = f"moment_{axis}{double}_n_m"
        return (
            ratings.moment_factor(f"{axis}_radial{double}_per_mm", moment, 1),
            ratings.moment_factor(f"{axis}_reverse{double}_per_mm", moment, reverse[1]),
        )

    reverse = pair("reverse_dynamic_ratio", "reverse_static_ratio") if needs.reverse else (1, 1)
    lateral = pair("lateral_dynamic_ratio", "lateral_static_ratio") if needs.lateral else (1, 1)
    double = "_double" if blocks_in_contact > 1 else ""
    yaw = f"yaw{double}_per_mm", f"moment_yaw{double}_n_m"
    radial_xy = pair("radial_x", "radial_y") if needs.lateral and ratings.states("radial_y") else (1, 0)
    reverse_xy: Pair = (1, 0)
    if needs.lateral and needs.reverse:
        # Where a block's sides differ, the printed reverse Y is the stronger side's. Lift must never help.
        reverse_xy = ratings.direction("reverse_x"), ratings.at_least("reverse_y", radial_xy[1] * reverse[0])
    return LoadRule(
        reverse,
        lateral,
        radial_xy,
        reverse_xy,
        radial_and_reverse("roll", "") if needs.roll else (0, 0),
        radial_and_reverse("pitch", double) if needs.pitch else (0, 0),
        ratings.moment_factor(*yaw, lateral[1]) if needs.yaw else 0,
        ratings.smaller_share(),
    )


def corners(rule: LoadRule, force: Pair, moments: Moments) -> list[Pair]:
    """Turn a block's moments into forces: return its radial and lateral load at each corner.

    The order is +x+y, -x+y, -x-y and +x-y. Without a moment, the list is empty.
    """
    if not any(moments):
        return []
    radial, lateral = force
    return [
        (
            radial
            + _pressing(end * moments.pitch, rule.pitch_k)
            + _pressing(-side * moments.roll, rule.roll_k),
            lateral + end * moments.yaw * rule.yaw_k,
        )
        for end, side in ((1, 1), (-1, 1), (-1, -1), (1, -1))
    ]


def equivalent(rule: LoadRule, points: list[Pair]) -> EquivalentLoad:
    """Combine each point's radial and lateral load into one, and return the worst.

    The points are a block's force, or its four corners.
    """
    direction, load, dynamic, static = "radial", 0.0, 0.0, 0.0
    for radial, lateral in points:
        x, y = rule.reverse_xy if radial < 0 else rule.radial_xy
        sideways = abs(lateral)
        combined = x * abs(radial) + y * sideways
        dynamic_ratio, static_ratio = rule.reverse if radial < 0 else (1, 1)
        normal = "reverse" if radial < 0 else "radial"
        # X and Y alone could credit a block with more than its lateral rating.
        wearing = [(normal, combined, dynamic_ratio), ("lateral", sideways, rule.lateral[0])]
        if rule.smaller_share is not None:
            pressing, pushing = abs(radial) / dynamic_ratio, sideways / rule.lateral[0]
            total = max(pressing, pushing) + rule.smaller_share * min(pressing, pushing)
            name, _, ratio = wearing[pushing > pressing]
            wearing = [(name, total * ratio, ratio)]
        for name, size, ratio in wearing:
            if size / ratio > dynamic * _CLEARLY_MORE:
                direction, load, dynamic = name, size, size / ratio
        static = max(static, combined / static_ratio, sideways / rule.lateral[1])
    return EquivalentLoad(direction, load, dynamic, static)


def _pressing(moment: float, factors: Pair) -> float:
    return moment * (factors[0] if moment > 0 else factors[1])
