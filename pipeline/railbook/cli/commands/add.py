from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import JsonOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.cli.reading import DebugOption, EncodingOption, FileArgument, PagesOption, read_file


def command(
    file: FileArgument,
    catalog_id: Annotated[
        str, typer.Option("--id", metavar="ID", help="The catalog's folder name, such as acme-mini.en.")
    ],
    vendor: Annotated[str | None, typer.Option(help="Default: the id's first word, in capitals.")] = None,
    language: Annotated[
        str | None,
        typer.Option(metavar="TAG", help="Such as en or ru. Default: the id's ending, else detected."),
    ] = None,
    title: Annotated[str | None, typer.Option(help="Shown beside the catalog's values.")] = None,
    edition: Annotated[str | None, typer.Option(metavar="TEXT", help="As the catalog names it.")] = None,
    published: Annotated[str | None, typer.Option(metavar="YYYY[-MM]", help="The catalog's date.")] = None,
    newer_than: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A catalog that this one supersedes. Repeatable.")
    ] = None,
    older_than: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A catalog that supersedes this one. Repeatable.")
    ] = None,
    raw: Annotated[Path, typer.Option(metavar="DIR", help="The folder of catalog snapshots.")] = Path("raw"),
    pages: PagesOption = None,
    encoding: EncodingOption = None,
    debug: DebugOption = None,
    as_json: JsonOption = False,
) -> None:
    """Snapshot a catalog's tables. An existing id is refreshed, and keeps its hints and corrections."""
    from railbook.cli.onboarding import drafted, print_review, review_of
    from railbook.read.source import is_pdf
    from railbook.store import adding

    folder = adding.catalog_folder(raw, catalog_id)
    if pages is None and file.is_file() and is_pdf(file):
        pages = adding.saved_pages(folder)
    source = read_file(file, pages, encoding, debug)
    given = {
        "vendor": vendor,
        "title": title,
        "language": language and language.lower(),
        "pages": pages,
        "edition": edition,
        "published": published,
        "newer_than": newer_than,
        "older_than": older_than,
    }
    adding.write_catalog(folder, source, given, partial(drafted, file, encoding))
    found = review_of(folder)
    if as_json:
        warnings = [*source.problems, *found["warnings"]]
        print_json({"folder": str(folder), "tables": len(source.grids), **found, "warnings": warnings})
        return
    print_text(f"{folder}: {len(source.grids)} tables from {file}" + (f", pages {pages}" if pages else ""))
    print_review(found, folder)
    for warning in found["warnings"]:
        print_warning(warning)
