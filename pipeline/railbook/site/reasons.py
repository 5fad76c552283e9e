"""Why a value is flagged, in terms that every language can explain."""

import re
from typing import NamedTuple

from railbook.package import Package, Row
from railbook.package.flags import finding_kind

# The package words a resolution in English only. Its kind is what the other languages get to say.
_ACTIONS = {
    "corrected": re.compile(r"^Corrected"),
    "inferred": re.compile(r"^Inferred"),
    "assumed": re.compile(r"\bassumed\b", re.IGNORECASE),
    "empty": re.compile(r"^Left empty"),
    "suspect": re.compile(r"\bas suspect\b"),
    "chosen": re.compile(r" is published\b"),
    "unused": re.compile(r"\bnot used\b", re.IGNORECASE),
    "kept": re.compile(r"^(Kept|No change)"),
}
_QUIET = ("corrected", "inferred")


class Reason(NamedTuple):
    rule: str
    action: str
    """A key under `action` in site/text/flag.toml."""
    detail: str
    """In English."""
    warns: bool
    """Whether it puts the value in doubt."""


def reason(finding: Row) -> Reason:
    """Sum up a row of `findings` as its rule, what was done, and whether a designer must be warned."""
    resolution = finding["resolution"] or ""
    otherwise = "flagged" if finding["flags"] else "noted"
    action = next((name for name, pattern in _ACTIONS.items() if pattern.search(resolution)), otherwise)
    kind = finding_kind(finding)
    if kind in _QUIET:
        action = kind
    elif finding.get("kind") == "doubt" and action in _QUIET:
        action = "suspect"
    return Reason(finding["rule"], action, f"{finding['detail']} {resolution}".strip(), kind == "doubt")


def flag_reasons(package: Package, table: str, row: Row, field: str) -> tuple[Reason, ...]:
    """Return the reasons for which one value is flagged."""
    return tuple(
        reason(one) for one in package.findings(table, row) if one["field"] == field and one["flags"]
    )
