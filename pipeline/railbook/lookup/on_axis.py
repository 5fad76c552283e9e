"""Lets an application decide whether a replacement is strong enough."""

from typing import NamedTuple

from railbook.lookup.judging import ratio_of
from railbook.lookup.verdicts import sentence, shortfalls
from railbook.package import Package, Row
from railbook.sizing import cautions
from railbook.sizing.application import Application, states_strength
from railbook.sizing.guides import factor_tables, guide_of
from railbook.sizing.life import Axis
from railbook.sizing.results import Summary
from railbook.sizing.texts import RefusalError


class Trial(NamedTuple):
    strength: str
    sentence: str
    summary: Summary | None


class AxisJudge:
    """Judges replacements on an axis: by its requirements, or else by the original's life and safety."""

    def __init__(self, package: Package, application: Application, original: Row | None) -> None:
        self._package = package
        self._axis = Axis({**application, "ratings": {}}, factor_tables(package))
        self.original = self._summary(original) if original else None

    def _summary(self, block: Row) -> Summary | None:
        try:
            return self._axis.summary(guide_of(self._package, block))
        except RefusalError:
            return None

    def trial(self, block: Row, language: str) -> Trial:
        """Size one block on the axis, and return whether it suffices, with a sentence and figures."""
        summary = self._summary(block)
        if misfits := self._axis.misfits(guide_of(self._package, block)):
            return Trial("weaker", misfits[0]["message"], summary)
        required = self._axis.application["requirements"]
        if summary and states_strength(required):
            least = required["static_safety"] or (summary["static_safety_guide"] or [1])[0]
            strength = (
                "weaker"
                if any(cautions.shortfalls(summary, {**required, "static_safety": least}))
                else "as_strong"
            )
            return Trial(strength, sentence(f"axis_{strength}", language), summary)
        if not summary or not self.original:
            return Trial("unknown", sentence("axis_unknown", language), summary)
        ratios = {
            "life_km": ratio_of(summary["life_km"], self.original["life_km"]),
            "static_safety": ratio_of(summary["static_safety"], self.original["static_safety"]),
        }
        if known := shortfalls(ratios, language):
            return Trial("weaker", sentence("axis_weaker_than", language, known=known), summary)
        return Trial("as_strong", sentence("axis_as_strong", language), summary)
