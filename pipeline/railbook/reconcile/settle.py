"""Chooses one cell's value from its printings. The order of the catalogs plays no part."""

from collections.abc import Sequence
from typing import Literal

from railbook.reconcile.dataset import Address, Dataset, Tie
from railbook.reconcile.printings import CandidateValue, agree, candidate, candidates, described, shown
from railbook.records import Finding, FlagKind, Observation, Value, kind_of


def settle(address: Address, printings: Sequence[Observation], data: Dataset) -> Value:
    """Return the best supported value, or None for a tie. Report any conflict or doubt to `data`."""
    best, *others = candidates(printings, data.editions)
    if rivals := [other for other in others if other.weight[1] >= best.weight[1]]:
        plainest = best.value if best.weight[0] > others[0].weight[0] else None
        data.ties.append(
            Tie(address, tuple(one.value for one in (best, *rivals)), disagreement(printings), plainest)
        )
        return None

    def report(
        rule: str, detail: str, resolution: str, *, flags: bool = True, kind: FlagKind = "doubt"
    ) -> None:
        severity: Literal["warning", "info"] = "warning" if flags else "info"
        data.report(Finding(rule, severity, *address, detail, resolution, flags, kind=kind))

    dissent = candidate(None, [seen for seen in printings if seen not in best.support], data.editions)
    if others:
        report(
            "conflict", disagreement(printings), f"{shown(best.value)} is published: {_why(best, others[0])}."
        )
    elif dissent.support and dissent.weight < best.weight:
        resolution = f"Kept as its own table prints it: {_why(best, dissent)}."
        report("conflict", disagreement(printings), resolution, flags=False)
    elif dissent.support:
        report(
            "conflict", disagreement(printings), "Kept as its own table prints it, and flagged as suspect."
        )
    if best.value is not None and all(seen.secondary for seen in printings):
        detail = f"Its own table gives no value. Another table prints {described(best.support)}."
        report("second-printing", detail, "Inferred from that printing.", kind="inferred")
    earlier = (seen for older in data.older for seen in older.printed(address))
    if _in_doubt([*best.support, *(seen for seen in earlier if agree(seen, best.support[0]))]):
        doubts = " ".join(sorted({seen.doubt.rstrip(".") + "." for seen in best.support}))
        detail = doubts[0].upper() + doubts[1:]
        if kind_of(*(seen.doubt for seen in best.support)) == "inferred":
            report("inferred-reading", detail, "Flagged as inferred.", kind="inferred")
        else:
            report("doubtful-reading", detail, "Flagged as suspect.")
    return best.value


def disagreement(printings: Sequence[Observation]) -> str:
    return f"The printings disagree: {described(printings)}."


def _why(best: CandidateValue, other: CandidateValue) -> str:
    if best.weight[1] > other.weight[1]:
        return f"{best.weight[1]} printings give it, against {other.weight[1]}"
    return "the other printing is hard to read"


def _in_doubt(support: Sequence[Observation]) -> bool:
    # Editions share their layout, so the same doubtful reading of two of them confirms nothing.
    return all(seen.doubt for seen in support)
