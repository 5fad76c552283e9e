"""Reports the flagged values that a result rests on. Only a value in doubt is worth a warning."""

from collections.abc import Mapping
from typing import TypedDict

from railbook.sizing.texts import Note, note

QUIET_CODE = "marked_value"
"""Of the report on a corrected or inferred value, which `life` gives among its notes."""


class Flag(TypedDict):
    kind: str
    reason: str


def in_doubt(flags: Mapping[str, Flag], *fields: str) -> bool:
    return any(field in flags and flags[field]["kind"] == "doubt" for field in fields)


def flag_note(name: str, flag: Flag) -> Note:
    return note("flagged_value" if flag["kind"] == "doubt" else QUIET_CODE, name=name, reason=flag["reason"])
