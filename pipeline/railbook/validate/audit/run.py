"""Runs every suite on a package and writes the report."""

import hashlib
from pathlib import Path

from railbook.package import Package, descriptor
from railbook.package.changes import value_tables
from railbook.validate.audit.baseline import Baseline, summarize
from railbook.validate.audit.completeness import completeness_suite
from railbook.validate.audit.data_docs import write_data_docs
from railbook.validate.audit.drift import drift_suites
from railbook.validate.audit.files import files_suite, read_both_formats
from railbook.validate.audit.report import Report
from railbook.validate.audit.suite import offline_context, validate


def audit(package: Package, released: Baseline, out: Path, reason: str | None) -> tuple[Report, Baseline]:
    """Audit a package against a baseline, and write the report to `out`.

    Returns the verdict, and the package summarized as the next baseline. With a `reason`, drift is accepted.
    """
    copies = {name: read_both_formats(package, name) for name in value_tables(package)}
    tables = {name: copy.rows for name, copy in copies.items()}
    now = summarize(package, tables, reason or "")
    suites = [
        files_suite(package, copies),
        # A table that cannot be read is one error, and not the loss of every row in it.
        *(drift_suites(now, released) if all(copy.readable for copy in copies.values()) else ()),
        completeness_suite(tables.get("blocks", [])),
    ]
    context = offline_context()
    outcomes = [validate(context, suite) for suite in suites if suite.rows]
    problems = [problem for outcome in outcomes for problem in outcome.problems]
    report = Report(
        package_sha256=hashlib.sha256((package.folder / descriptor.FILE_NAME).read_bytes()).hexdigest(),
        package_version=package.version,
        baseline_version=released.version,
        baseline_reason=released.reason,
        expectations=sum(len(outcome.suite.checks) for outcome in outcomes),
        new_models=sum(len(models.keys() - released.ratings.get(g, {})) for g, models in now.ratings.items()),
        problems=problems,
        accepted=reason is not None and all(problem.kind != "error" for problem in problems),
    )
    write_data_docs(out, report, outcomes)
    return report, now
