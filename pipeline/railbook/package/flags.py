"""Reads a row's flags: which of its values are corrected, inferred or in doubt.

site/assets/scripts/lib/flags.js does the same in the browser.
"""

from collections.abc import Mapping
from typing import Any

from railbook.records import FlagKind

KIND_LABELS = {
    "corrected": {"en": "corrected", "zh-hans": "已更正", "zh-hant": "已更正"},
    "inferred": {"en": "inferred", "zh-hans": "推断值", "zh-hant": "推斷值"},
    "doubt": {"en": "in doubt", "zh-hans": "存疑", "zh-hant": "存疑"},
}
_HARMLESS: tuple[FlagKind, ...] = ("corrected", "inferred")


def flagged_fields(row: Mapping[str, Any]) -> list[str]:
    """Return the row's flagged fields, of every kind."""
    return str(row.get("flagged_fields") or "").split()


def flag_kinds(row: Mapping[str, Any]) -> dict[str, FlagKind]:
    """Return the kind of each flagged field.

    A flag is in doubt unless the row says otherwise, so all flags of a package before version 1.2 are.
    """
    stated = str(row.get("flag_kinds") or "").split()
    return {
        field: next((kind for kind in _HARMLESS if f"{field}:{kind}" in stated), "doubt")
        for field in flagged_fields(row)
    }


def doubtful_fields(row: Mapping[str, Any]) -> list[str]:
    """Return the flagged fields that deserve a warning."""
    return [field for field, kind in flag_kinds(row).items() if kind == "doubt"]


def flag_mark(row: Mapping[str, Any], *fields: str) -> str:
    """Return the mark of a figure that rests on these fields: `!` for doubt, `*` for other flags, or ""."""
    kinds = {kind for field, kind in flag_kinds(row).items() if field in fields}
    return "!" if "doubt" in kinds else "*" if kinds else ""


def finding_kind(finding: Mapping[str, Any]) -> FlagKind | None:
    """Return the kind of flag that a row of `findings` sets, or None if it sets none."""
    stated: FlagKind = next((kind for kind in _HARMLESS if kind == finding.get("kind")), "doubt")
    return stated if finding["flags"] else None
