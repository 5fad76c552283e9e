"""Finds the force that a preload puts on a block, and what it adds to the load that wears the block."""

from typing import NamedTuple

from railbook.model_names import canonical
from railbook.sizing.application import Application
from railbook.sizing.flags import flag_note
from railbook.sizing.preload_choice import ADVISED, NOT_PRELOADED, PreloadChoice, kind_of
from railbook.sizing.texts import Note, note

_LIFT_OFF = 2.8
"""At this multiple of the preload, the load has relieved the opposite rows."""
_USUAL_SHARES = {"normal": 0.005, "light": 0.02, "medium": 0.05, "heavy": 0.08}
"""Of C, by class. They lie among the shares that NSK and HIWIN print."""


class PreloadForce(NamedTuple):
    force_n: float | None
    """What the life counts: the vendor's or the application's force, and never an assumed one."""
    left_out: bool
    """The guide is preloaded, but the force is not known."""
    likely_n: float
    """The best guess of the force, for the stiffness."""
    assumed_share: float | None
    """Of C, if `likely_n` is assumed."""
    warnings: list[Note]
    notes: list[Note]


def preload_of(application: Application, choice: PreloadChoice, dynamic_load_n: float) -> PreloadForce:
    """Find the preload force from the chosen class's printed share of C, else from the application."""
    row, own = choice.row or {}, application["preload_n"]
    most = row.get("preload_max_fraction")
    asked = canonical(application["preload"] or "normal").lower().replace(ADVISED, "normal")
    kind = kind_of(row) if row else asked
    printed = choice.counted and most is not None and (choice.named or (own or 0) <= most * dynamic_load_n)
    middle = most and (most + (row["preload_min_fraction"] or 0)) / 2 * dynamic_load_n
    known = middle if printed else own or middle
    share = None if known else _USUAL_SHARES.get(kind, _USUAL_SHARES["normal"])
    likely = known or (share or 0) * dynamic_load_n
    if printed and most is not None:
        notes = [note("preload_printed", preload=row["preload"], percent=most * 100)] if most else []
        flag = row["flags"].get("preload_max_fraction")
        warnings = [flag_note("preload_n", flag)] if flag else []
        if own is not None:
            warnings.append(note("preload_replaced", own=own, printed=most * dynamic_load_n))
        return PreloadForce(most * dynamic_load_n, False, likely, share, warnings, notes)
    if own is None and choice.counted and kind not in NOT_PRELOADED:
        name = kind if row.get("preload", "normal") == "normal" else row["preload"]
        return PreloadForce(None, True, likely, share, [note("preload_force_unknown", preload=name)], [])
    return PreloadForce(own, False, likely, share, [], [])


def with_preload(load_n: float, preload_n: float | None) -> float:
    """Return the load that wears a preloaded block, after Bosch Rexroth's catalog R999000353 (2014-05)."""
    if not preload_n or load_n > _LIFT_OFF * preload_n:
        return load_n
    return float(preload_n * (load_n / (_LIFT_OFF * preload_n) + 1) ** 1.5)
