"""The force that a preload puts on a block, and what it adds to the load that wears the block."""

from typing import NamedTuple

from railbook.sizing.application import Application
from railbook.sizing.options import Fitted, is_preloaded
from railbook.sizing.texts import Note, note

_LIFT_OFF = 2.8
"""At this multiple of the preload, the load has relieved the opposite rows."""


class Preload(NamedTuple):
    force_n: float | None
    warnings: list[Note]
    notes: list[Note]


def preload_of(application: Application, fitted: Fitted, dynamic_load_n: float) -> Preload:
    """The vendor's printed force, else the application's. None is ever assumed."""
    row, own = fitted.preload, application["preload_n"]
    if row and row["preload_max_fraction"] is not None:
        share = row["preload_max_fraction"]
        notes = [note("preload_printed", preload=row["preload"], percent=share * 100)]
        reason = row["flags"].get("preload_max_fraction")
        warnings = [] if reason is None else [note("flagged_value", name="preload_n", reason=reason)]
        if own is not None:
            warnings.append(note("preload_replaced", own=own, printed=share * dynamic_load_n))
        return Preload(share * dynamic_load_n, warnings, notes)
    if own is None and is_preloaded(application, fitted):
        return Preload(None, [note("preload_force_unknown", preload=application["preload"] or "")], [])
    return Preload(own, [], [])


def with_preload(load_n: float, preload_n: float | None) -> float:
    """After Bosch Rexroth's roller rail catalog, R999000353 (2014-05)."""
    if not preload_n or load_n > _LIFT_OFF * preload_n:
        return load_n
    return float(preload_n * (load_n / (_LIFT_OFF * preload_n) + 1) ** 1.5)
