"""Works out how far the tool point moves, when the blocks yield as springs under a rigid table and drives."""

import math
from typing import NamedTuple

from railbook.sizing.application import Application, Position
from railbook.sizing.equivalent import LoadRule
from railbook.sizing.loads import Moments, PhaseLoads, Place, Vector, places, resting_loads
from railbook.sizing.stiffness import Stiffness


class _Yielding(NamedTuple):
    """The table's shifts and turns in one phase, on blocks of unit stiffness."""

    up: float
    across: float
    roll: float
    pitch: float
    yaw: float
    moments: Moments
    """These turn it further, by how much depends on the block's size."""


class ToolDeflection:
    """Works out the loads' share once for an axis, and then the deflection for one guide after another."""

    def __init__(self, application: Application, cycle: list[PhaseLoads]) -> None:
        self.point = tool_point(application)
        self._drive = application["drive"]
        self._in_contact = min(application["layout"]["blocks_in_contact"], 2)
        blocks = places(application["layout"])
        self._phases = list(dict.fromkeys(_yielding(loads, blocks) for loads in cycle))
        self._resting = _yielding(resting_loads(application), blocks)
        self.turns_blocks = any(any(loads.moments) for loads in cycle)

    def largest_um(self, stiffness: Stiffness, rule: LoadRule) -> float:
        """Return the furthest that the point moves in any phase, from its unloaded or its resting place.

        Both count, so that a weight which opposes the cut does not hide the cut's deflection.
        """
        starts = (0, 0, 0), self._moved(self._resting, stiffness, rule)
        ends = [self._moved(phase, stiffness, rule) for phase in self._phases]
        return max(math.dist(start, end) for start in starts for end in ends)

    def _moved(self, table: _Yielding, stiffness: Stiffness, rule: LoadRule) -> Vector:
        """Return how far the tool point moves along x, y and z in one phase, in µm."""
        radial, lateral = stiffness.radial_n_per_um, stiffness.lateral_n_per_um
        # Under roll the balls act as two rows 2/K apart; under pitch and yaw, as one row 6/K long.
        lengthwise = self._in_contact / 3
        roll = (table.roll + table.moments.roll * rule.roll_k[0] ** 2) / radial
        pitch = (table.pitch + table.moments.pitch * rule.pitch_k[0] ** 2 * lengthwise) / radial
        yaw = (table.yaw + table.moments.yaw * rule.yaw_k**2 * lengthwise) / lateral
        if self._drive["count"] == 2:
            yaw = 0
        x, y, z = self.point["x_mm"], self.point["y_mm"], self.point["z_mm"]
        return (
            pitch * (z - self._drive["z_mm"]) - yaw * (y - self._drive["y_mm"]),
            table.across / lateral + yaw * x - roll * z,
            table.up / radial + roll * y - pitch * x,
        )


def tool_point(application: Application) -> Position:
    """Return `[tool]`, else where the largest outside force acts, else the centre of the largest mass."""
    tool = application["tool"]
    if any(value is not None for value in tool.values()):
        return {"x_mm": tool["x_mm"] or 0, "y_mm": tool["y_mm"] or 0, "z_mm": tool["z_mm"] or 0}
    at: Position
    if application["forces"]:
        at = max(
            application["forces"], key=lambda one: one["fx_n"] ** 2 + one["fy_n"] ** 2 + one["fz_n"] ** 2
        )
    else:
        at = max(application["masses"], key=lambda mass: mass["kg"])
    return {"x_mm": at["x_mm"], "y_mm": at["y_mm"], "z_mm": at["z_mm"]}


def _yielding(loads: PhaseLoads, blocks: list[Place]) -> _Yielding:
    """Fit a plane through the blocks' radial loads, and a line through their lateral ones."""
    radial, lateral = ([force[part] for force in loads.forces] for part in (0, 1))
    along, across = [block.x_mm for block in blocks], [block.y_mm for block in blocks]
    return _Yielding(
        -sum(radial) / len(blocks),
        sum(lateral) / len(blocks),
        -_slope(radial, across),
        _slope(radial, along),
        _slope(lateral, along),
        loads.moments,
    )


def _slope(forces: list[float], places_mm: list[float]) -> float:
    spread = sum(mm * mm for mm in places_mm)
    return sum(force * mm for force, mm in zip(forces, places_mm, strict=True)) / spread if spread else 0
