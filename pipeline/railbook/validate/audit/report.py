"""Defines the audit's verdict, and the problems that it lists."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any, Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal["error", "drift", "warning"]
"""An error fails the audit. Drift fails it until it is accepted. A warning never does."""


class Problem(NamedTuple):
    kind: Kind
    suite: str
    group: str
    """The vendor and series that it concerns, or else the vendor or the file."""
    detail: str


@dataclass(frozen=True)
class Report:
    """The audit's verdict on one package, with the problems found and the release it was compared with."""

    package_sha256: str
    """Of datapackage.json, which holds the hashes of the other files."""
    package_version: str
    baseline_version: str
    """Empty if there was no earlier release to compare with."""
    baseline_reason: str
    expectations: int
    new_models: int
    problems: list[Problem]
    accepted: bool

    @property
    def passed(self) -> bool:
        return not self.of_kind("error") and (self.accepted or not self.of_kind("drift"))

    def of_kind(self, kind: Kind) -> list[Problem]:
        return [problem for problem in self.problems if problem.kind == kind]

    def lines(self, kind: Kind, most_per_group: int = 4) -> list[str]:
        """List the problems of one kind, shortened so that every group is named and none drowns the rest."""
        lines = []
        ordered = sorted(self.of_kind(kind), key=lambda problem: problem.group)
        for group, problems in groupby(ordered, key=lambda problem: problem.group):
            details = [problem.detail for problem in problems]
            if len(details) > most_per_group + 1:
                details[most_per_group:] = [f"and {len(details) - most_per_group} more."]
            lines += [f"{group}: {detail}" for detail in details]
        return lines

    def as_json(self) -> dict[str, Any]:
        return {"passed": self.passed, **vars(self), "problems": [item._asdict() for item in self.problems]}
