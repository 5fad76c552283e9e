import os
from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.account_report import print_account
from railbook.cli.options import JsonOption, RawOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.locations import raw_folder
from railbook.memory import without_garbage_collection


def command(
    raw: RawOption = None,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write it.")] = Path(
        "normalized"
    ),
    as_json: JsonOption = False,
    # For the refresh alone.
    keep_readings: Annotated[Path | None, typer.Option(hidden=True)] = None,
) -> None:
    """Write the validated data package. If validation fails, the last package stays as it was."""
    # numpy would start threads that spin on the second core, and nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with without_garbage_collection():
        from railbook.extract import extract

        summary = extract(raw_folder(raw), out, keep_readings)
    for warning in summary.warnings:
        print_warning(warning)
    if as_json:
        print_json({"out": str(out), **summary._asdict()})
        return
    rows, findings = summary.rows, ", ".join(f"{count} {name}" for name, count in summary.findings.items())
    print_text(f"Wrote {len(rows)} tables to {out}, from {', '.join(summary.catalogs)}.", "bold")
    print_text(f"{rows['blocks']:,} block models; {rows['observations']:,} printed values.")
    print_text(f"Findings: {findings or 'none'}. Flagged values: {summary.flagged_values:,}.")
    for account in summary.accounts:
        print_text(f"{account['catalog']}: {account['models']:,} block models.")
        print_account(account)
