"""Shares the forces and moments on a rigid table among equally stiff blocks. It knows no model."""

import math
from typing import NamedTuple, TypeAlias

from railbook.sizing.application import Application, Layout, Position, groups_per_rail, rail_span_mm
from railbook.sizing.motion import AT_REST, Phase, phases

Vector: TypeAlias = tuple[float, float, float]

_DOWN: dict[str, Vector] = {"inverted": (0, 0, 1), "wall": (0, -1, 0), "vertical": (-1, 0, 0)}
_NOISE = 1e-12
_NEGLIGIBLE = 1e-9


class Place(NamedTuple):
    """Where a block is. Blocks in contact all count as being at the centre of their group."""

    rail: int
    x_mm: float
    y_mm: float


class Moments(NamedTuple):
    """What the layout cannot carry as forces, in N·mm, right-handed about x, y and z."""

    roll: float
    """On each block."""
    pitch: float
    """On each rail's one block or group, as is yaw."""
    yaw: float


class PhaseLoads(NamedTuple):
    phase: Phase
    drive_n: float
    drives_n: list[float]
    """Each drive's share of it, from +y."""
    forces: list[tuple[float, float]]
    """Per block: radial (pressing it onto the rail is positive) and lateral (towards +y)."""
    moments: Moments


def places(layout: Layout) -> list[Place]:
    """List the blocks as the catalogs number them: rail by rail from +y, out along one and back the next."""
    along = _centred(groups_per_rail(layout), layout["block_spacing_mm"])
    across = _centred(layout["rails"], layout["rail_spacing_mm"])
    return [
        Place(rail, x, y)
        for rail, y in enumerate(reversed(across), 1)
        for x in (along if rail % 2 else along[::-1])
        for _ in range(layout["blocks_in_contact"])
    ]


def gravity_direction(application: Application) -> Vector:
    if application["orientation"] in _DOWN:
        return _DOWN[application["orientation"]]
    across = math.radians(application["lateral_tilt_deg"] or 0)
    along = math.radians(application["longitudinal_tilt_deg"] or 0)
    return -math.sin(along), -math.cos(along) * math.sin(across), -math.cos(along) * math.cos(across)


def cycle_loads(application: Application) -> list[PhaseLoads]:
    """Return the loads on the blocks and the drives in each phase of the cycle."""
    return [_shared(application, phase) for phase in phases(application)]


def resting_loads(application: Application) -> PhaseLoads:
    """Share out the weight alone."""
    return _shared({**application, "forces": []}, AT_REST)


def _centred(count: int, spacing: float | None) -> list[float]:
    return [(index - (count - 1) / 2) * (spacing or 0) for index in range(count)]


def _applied(application: Application, phase: Phase) -> list[tuple[Vector, Position]]:
    """List a phase's weights, inertia and outside forces, each with its point of action."""
    x, y, z = (part * application["gravity_m_s2"] for part in gravity_direction(application))
    x -= phase.acceleration_m_s2
    acting = set(phase.answers_to)
    applied: list[tuple[Vector, Position]] = [
        ((mass["kg"] * x, mass["kg"] * y, mass["kg"] * z), mass)
        for mass in application["masses"]
        if acting.intersection(mass["during"])
    ]
    return applied + [
        ((force["fx_n"], force["fy_n"], force["fz_n"]), force)
        for force in application["forces"]
        if acting.intersection(force["during"])
    ]


def _shared(application: Application, phase: Phase) -> PhaseLoads:
    """Share one phase's forces among the blocks and the drives, as a rigid table would.

    A moment about an axis along which the blocks are not spread stays a moment.
    """
    drive, layout = application["drive"], application["layout"]
    is_twin = drive["count"] == 2
    along = across = normal = roll = pitch = yaw = racking = force_scale = moment_scale = 0.0
    for (fx, fy, fz), at in _applied(application, phase):
        x, y, z = at["x_mm"], at["y_mm"], at["z_mm"]
        along, across, normal = along + fx, across + fy, normal + fz
        # The drive takes every force along the travel, so their levers start at the drive.
        roll += y * fz - z * fy
        pitch += (z - drive["z_mm"]) * fx - x * fz
        # Two drives share such a force as the ends of a beam do, and so it does not turn the table.
        yaw += x * fy - (0 if is_twin else (y - drive["y_mm"]) * fx)
        racking += y * fx
        size = abs(fx) + abs(fy) + abs(fz)
        force_scale += size
        moment_scale += size * (abs(x) + abs(y) + abs(z) + abs(drive["y_mm"]) + abs(drive["z_mm"]))
    roll, pitch, yaw = (_denoised(moment, moment_scale) for moment in (roll, pitch, yaw))

    blocks = places(layout)
    spread_x = sum(block.x_mm * block.x_mm for block in blocks)
    spread_y = sum(block.y_mm * block.y_mm for block in blocks)
    forces = []
    for block in blocks:
        lever_x = block.x_mm / spread_x if spread_x else 0
        lever_y = block.y_mm / spread_y if spread_y else 0
        scale = force_scale + moment_scale * (abs(lever_x) + abs(lever_y))
        radial = -normal / len(blocks) + pitch * lever_x - roll * lever_y
        lateral = across / len(blocks) + yaw * lever_x
        forces.append((_denoised(radial, scale), _denoised(lateral, scale)))
    moments = Moments(
        0.0 if spread_y else roll / len(blocks),
        0.0 if spread_x else pitch / layout["rails"],
        0.0 if spread_x else yaw / layout["rails"],
    )
    total = _denoised(-along, force_scale)
    uneven = _denoised(racking, moment_scale) / rail_span_mm(layout) if is_twin else 0
    drives = [total / 2 - uneven, total / 2 + uneven] if is_twin else [total]
    return PhaseLoads(phase, total, drives, forces, moments)


def _denoised(value: float, scale: float) -> float:
    """Set a rounding error to 0, so that it is not taken for a reverse load, which has other ratings."""
    return 0.0 if abs(value) < _NOISE * scale + _NEGLIGIBLE else value
