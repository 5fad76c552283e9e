"""Works out the figures and groupings behind the data-quality pages."""

from collections import Counter, defaultdict
from typing import NamedTuple

from railbook.package import Column, Package, Row, doubtful_fields, flagged_fields
from railbook.records import Value
from railbook.site.layout import BOOKKEEPING, holds_catalog_values
from railbook.site.reasons import Reason, reason
from railbook.site.series import PackageSeries, rows_if_any
from railbook.site.value_html import flag_class
from railbook.site.wording import DASH, Wording

_COMPLETENESS = ("height_mm", "width_mm", "length_mm", "dynamic_load_n", "static_load_n", "block_mass_kg")


class Disagreement(NamedTuple):
    comparison: Row
    column: Column
    printings: dict[str, list[Row]]
    """By catalog."""
    published: Value
    flag: str
    """The CSS class of its flag, if it has one."""
    resolutions: list[tuple[str, str]]
    """What was done: its kind, and the package's words for it."""


class FindingGroup(NamedTuple):
    """Findings that differ only in the row or field that they are about."""

    reason: Reason
    findings: list[Row]


class Quality:
    """Counts and groups a package's values, flags, findings and comparisons."""

    completeness_fields = _COMPLETENESS

    def __init__(self, package: Package) -> None:
        self._package = package
        valued = [table for table in package.tables.values() if holds_catalog_values(table)]
        self._rows = {
            (table.name, row["vendor"], package.subject(table.name, row)): row
            for table in valued
            for row in package.rows(table.name)
        }
        self.values = sum(
            row[name] is not None
            for table in valued
            for name in set(table.columns) - {*table.key, *BOOKKEEPING}
            for row in package.rows(table.name)
        )
        self.flagged = sum(len(flagged_fields(row)) for row in self._rows.values())
        self.doubtful = sum(len(doubtful_fields(row)) for row in self._rows.values())
        self.printed = Counter(row["catalog"] for row in package.rows("observations"))
        self.outcomes = Counter(row["outcome"] for row in rows_if_any(package, "comparisons"))
        self.ledger = rows_if_any(package, "ledger")
        self.rules = self._by_rule()

    def disagreements(self, outcome: str) -> dict[tuple[str, ...], list[Disagreement]]:
        """Return the comparisons with this outcome, grouped by the catalogs that print their values."""
        groups = defaultdict(list)
        for comparison in rows_if_any(self._package, "comparisons"):
            if comparison["outcome"] == outcome and comparison["table"] in self._package.tables:
                found = self._disagreement(comparison)
                groups[tuple(sorted(found.printings))].append(found)
        return dict(sorted(groups.items(), key=lambda group: (-len(group[0]), group[0])))

    def tables_read(self, catalog: str) -> Counter[str]:
        """Count a catalog's tables by status, and the `numeric_cells` and `cells_read` of its data tables."""
        counts: Counter[str] = Counter()
        for row in self.ledger:
            if row["catalog"] == catalog:
                counts[row["status"]] += 1
                if row["status"] != "not data":
                    counts.update({name: row[name] for name in ("numeric_cells", "cells_read")})
        return counts

    def is_model(self, row: Row) -> bool:
        """Tell whether a finding's or comparison's subject has a page."""
        return ("blocks", row["vendor"], row["subject"]) in self._rows

    def subject(self, about: Row, wording: Wording) -> str:
        """Name the row that a finding or comparison is about, for readers."""
        row = self._rows.get((about["table"], about["vendor"], about["subject"]))
        return wording.subject(about["table"], row) if row else about["subject"] or about["vendor"] or DASH

    def flagged_in(self, series: PackageSeries) -> int:
        return sum(len(flagged_fields(row)) for row in series.blocks)

    def _disagreement(self, comparison: Row) -> Disagreement:
        """Gather a compared value's printings by catalog, with what was published and any action."""
        table, vendor, subject, field = (comparison[name] for name in ("table", "vendor", "subject", "field"))
        printings = defaultdict(list)
        for seen in self._package.where("observations", table=table, vendor=vendor, subject=subject):
            if seen["field"] == field:
                printings[seen["catalog"]].append(seen)
        findings = self._package.where("findings", table=table, vendor=vendor, subject=subject)
        row = self._rows.get((table, vendor, subject), {})
        return Disagreement(
            comparison,
            self._package.tables[table].columns[field],
            dict(printings),
            row.get(field),
            flag_class(row, field),
            list(
                dict.fromkeys(
                    (reason(one).action, one["resolution"]) for one in findings if one["field"] == field
                )
            ),
        )

    def _by_rule(self) -> dict[str, list[FindingGroup]]:
        groups = defaultdict(list)
        for row in sorted(
            self._package.rows("findings"),
            key=lambda row: (not row["flags"], not reason(row).warns, row["severity"] == "info", row["rule"]),
        ):
            groups[reason(row)].append(row)
        rules = defaultdict(list)
        for why, findings in groups.items():
            rules[why.rule].append(FindingGroup(why, findings))
        return dict(rules)
