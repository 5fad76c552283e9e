"""Says why a value is flagged, in terms that every language can explain."""

import re
from collections.abc import Collection
from itertools import chain
from typing import NamedTuple

from railbook.locations import bundled
from railbook.package import Package, Row
from railbook.package.flags import finding_kind
from railbook.site.text import LANGUAGES, read_words
from railbook.site.wording import Wording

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


def translated_reasons(package: Package, english: Collection[str]) -> list[list[str]]:
    """Return each of these texts of `Package.flag_reasons` in every language, as the site explains it."""
    words = read_words(bundled("site") / "text")
    wordings = [Wording(package, language, words[language]) for language in LANGUAGES[1:]]
    findings = {
        (one["detail"], one["resolution"] or ""): one for one in package.rows("findings") if one["flags"]
    }

    def worded(text: str, say: Wording) -> str:
        own = [reason(one) for parts, one in findings.items() if parts[0] in text and parts[1] in text]
        parts = (
            (say.words[f"flag.action.{why.action}"], say.rule(why.rule), say.detail(why.detail).text)
            for why in own
        )
        return "".join(dict.fromkeys(chain.from_iterable(parts))) or say.words["flag.other_rule"]

    return [[text, *(worded(text, say) for say in wordings)] for text in sorted(english)]
