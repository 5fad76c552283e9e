"""Writes the review page of `add`, which shows each table as it was read, beside its picture or its lines.

An `Onboarding` goes in, and one HTML file comes out. Start at `write_review`.
"""

from dataclasses import replace
from pathlib import Path

import jinja2

from railbook.cli.account_report import HEADINGS
from railbook.cli.onboarding import Onboarding
from railbook.cli.review_page.originals import Originals
from railbook.cli.review_page.tables import shown_tables
from railbook.errors import InputError, RailbookError
from railbook.records import Finding

_GENERATOR = '<meta name="generator" content="railbook review">'
_HEAD_BYTES = 1000


def check_target(page: Path) -> None:
    """Raise an InputError unless `page` is new, empty or an earlier review page, and so may be written."""
    if page.is_dir():
        raise InputError(f"--review: {page} is a folder. Name a file, such as {page / 'review.html'}.")
    if page.is_file():
        with page.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if head and _GENERATOR.encode() not in head:
            raise InputError(f"--review: {page} exists, and is no review page. Name another file.")


def write_review(page: Path, onboarding: Onboarding) -> None:
    """Write the review page for the catalog that was just added."""
    findings, stop = _findings(onboarding)
    pages = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    text = pages.get_template("review.html").render(
        catalog={**onboarding.settings, "id": onboarding.folder.name},
        file=onboarding.file.name,
        number_format=onboarding.number_format,
        account=onboarding.account and onboarding.account._asdict(),
        headings=HEADINGS,
        warnings=[*onboarding.warnings, *filter(None, [stop])],
        tables=shown_tables(
            onboarding.readings,
            findings,
            Originals(onboarding.file, onboarding.encoding),
        ),
    )
    try:
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_bytes(text.encode(errors="replace"))
    except OSError as error:
        raise InputError(
            f"--review: cannot write {page} ({error.strerror}). The catalog was added."
        ) from None


def _findings(onboarding: Onboarding) -> tuple[list[Finding], str]:
    """Validate this catalog alone, and return its findings and why `extract` would stop, or else ""."""
    from railbook.extract import reconciled
    from railbook.validate import validate

    findings: list[Finding] = []
    if not onboarding.catalog or not onboarding.readings:
        return findings, ""
    try:
        data = reconciled([replace(onboarding.catalog, newer_than=(), older_than=())], onboarding.readings)
        findings = data.findings
        validate(data)
    except RailbookError as error:
        return findings, f"With this catalog alone, `railbook extract` stops:\n{error}"
    return data.findings, ""
