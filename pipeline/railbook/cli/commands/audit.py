"""`railbook audit`"""

from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.errors import InputError, ValidationError
from railbook.package import open_package
from railbook.validate.audit import baseline
from railbook.validate.audit.report import Report


def command(
    data: DataOption = None,
    released: Annotated[
        Path | None,
        typer.Option(
            "--baseline",
            metavar="DIR",
            help="The last release: a data package, or a folder that --accept wrote. "
            "Default: ./released, else Railbook's own.",
        ),
    ] = None,
    accept: Annotated[
        str | None,
        typer.Option(metavar="REASON", help="Accept the changes, and make this package the baseline."),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the report goes.")] = Path("build/audit"),
    as_json: JsonOption = False,
) -> None:
    """Check that the data package is fit to release, and that nothing was lost since the last one."""
    if accept is not None and not accept.strip():
        raise InputError('--accept needs a reason, such as --accept "New edition of the HDR catalog".')
    package = open_package(data)
    last_release = baseline.baseline_for(package, released, accepting=accept is not None)

    from railbook.validate.audit.run import audit

    report, summary = audit(package, last_release, out, accept)
    if report.accepted:
        baseline.write_baseline(released or baseline.FOLDER, summary)
    for warning in report.of_kind("warning"):
        if warning.group not in last_release.ratings:  # A released series' gaps are known.
            print_warning(f"Warning: {warning.group}: {warning.detail}")
    if as_json:
        print_json(report.as_json())
    if not report.passed:
        raise ValidationError(_failure(report, out))
    if not as_json:
        _print_success(report, out, released or baseline.FOLDER)


def _failure(report: Report, out: Path) -> str:
    advice = (
        "Errors cannot be accepted: mend the cause and run `railbook extract` again."
        if report.of_kind("error")
        else 'If these changes are meant, accept them: run this audit again with --accept "REASON".'
    )
    listed = [f"  {line}" for line in report.lines("error") + report.lines("drift")]
    return "\n".join(["the audit failed.", *listed, advice, f"Full report: {out / 'index.html'}"])


def _print_success(report: Report, out: Path, released: Path) -> None:
    for line in report.lines("drift"):
        print_text(f"Accepted: {line}")
    print_text(f"The audit passed ({report.expectations} expectations). Report: {out / 'index.html'}")
    if report.accepted:
        print_text(f"This package is now the baseline: commit {released / baseline.FILE_NAME}.")
    elif report.new_models:
        print_text(
            f"{report.new_models} models are not in the baseline yet. "
            'When you release them, record that with --accept "REASON".'
        )
