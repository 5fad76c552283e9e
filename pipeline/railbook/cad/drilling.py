"""Chooses the holes that the machine's base and table need, to match those of a rail and its blocks."""

from math import ceil
from typing import TypedDict

from railbook.cad.parts import Hole, Notes, RailGeometry
from railbook.cad.texts import say, thread_callout
from railbook.order_codes.bolts import bolt_length_mm, bolt_through
from railbook.records import as_text

_DRILLS_MM: dict[float, tuple[float, float]] = {
    1.4: (1.1, 1.6), 1.6: (1.25, 1.8), 2: (1.6, 2.4), 2.3: (1.9, 2.7), 2.5: (2.05, 2.9), 2.6: (2.15, 3),
    3: (2.5, 3.4), 4: (3.3, 4.5), 5: (4.2, 5.5), 6: (5, 6.6), 8: (6.8, 9), 10: (8.5, 11), 12: (10.2, 13.5),
    14: (12, 15.5), 16: (14, 17.5), 18: (15.5, 20), 20: (17.5, 22), 22: (19.5, 24), 24: (21, 26),
    27: (24, 30), 30: (26.5, 33), 36: (32, 39),
}  # fmt: skip
"""By metric coarse thread: the drill for tapping it, and the usual medium clearance hole for its screw."""
_SPARE_THREAD_MM = 2


class Drilling(TypedDict):
    """One hole of a drilling pattern."""

    diameter: float | None
    """A thread's is its nominal diameter."""
    callout: str


def base_drilling(rail: RailGeometry, notes: Notes, language: str) -> Drilling:
    """Choose the base's hole: a thread under a counterbored rail, and a clearance hole under a tapped one."""
    if rail.thread:
        if rail.thread_depth:
            notes["rail_reach"] = {"depth": rail.thread_depth}
        return _clearance(rail.thread, language)
    screw, depth = bolt_through(rail.hole, rail.counterbore), None
    if screw and rail.counterbore_depth:
        grip = rail.height - rail.counterbore_depth
        length = bolt_length_mm(screw, grip)
        depth = ceil(round(length - grip, 3)) + _SPARE_THREAD_MM
        notes["base_depth"] = {"screw": f"{screw}×{as_text(length)}"}
    return _tapped(screw, depth, language)


def table_drilling(hole: Hole, thread_depth: float | None, notes: Notes, language: str) -> Drilling:
    """Choose the table's hole: a clearance hole over a block's thread, and a thread over its plain hole."""
    if hole.thread:
        if thread_depth:
            notes["block_reach"] = {"depth": thread_depth}
        return _clearance(hole.thread, language)
    if hole.bore:
        notes["table_tapped"] = {}
    return _tapped(bolt_through(hole.bore), None, language)


def _clearance(thread: float, language: str) -> Drilling:
    diameter = _DRILLS_MM[thread][1] if thread in _DRILLS_MM else round(1.15 * thread, 1)
    return {"diameter": diameter, "callout": say("clearance", language, diameter=diameter, thread=thread)}


def _tapped(screw: str | None, depth: float | None, language: str) -> Drilling:
    if screw is None:
        return {"diameter": None, "callout": say("unsized", language)}
    thread = float(screw.removeprefix("M"))
    callout = thread_callout(thread, depth, language)
    if thread in _DRILLS_MM:
        callout = say("tap_drill", language, hole=callout, diameter=_DRILLS_MM[thread][0])
    return {"diameter": thread, "callout": callout}
