from pathlib import Path
from typing import Annotated, Any

import typer

from railbook.cli.options import JsonOption
from railbook.cli.output import print_json, print_warning
from railbook.cli.reading import DebugOption, EncodingOption, FileArgument, PagesOption


def command(
    file: FileArgument,
    catalog_id: Annotated[
        str | None,
        typer.Option(
            "--id", metavar="ID", help="Its folder's name, such as acme-mini.en. Default: from the file."
        ),
    ] = None,
    vendor: Annotated[
        str | None, typer.Option(help="Default: the id's first word; without an id, from the file.")
    ] = None,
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
    raw: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder of catalog snapshots. Default: ./raw.")
    ] = None,
    review: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", help="Write a page that shows each table as it was read."),
    ] = None,
    pages: PagesOption = None,
    encoding: EncodingOption = None,
    debug: DebugOption = None,
    as_json: JsonOption = False,
) -> None:
    """Snapshot a catalog's tables. An existing id is refreshed, and keeps its hints and corrections."""
    from railbook.cli.adding import Request, add

    options = {
        "vendor": vendor,
        "title": title,
        "language": language and language.lower(),
        "edition": edition,
        "published": published,
        "pages": pages,
    }
    given: dict[str, Any] = {key: value.strip() for key, value in options.items() if value is not None}
    given |= {key: ids for key, ids in (("newer_than", newer_than), ("older_than", older_than)) if ids}
    added = add(Request(file, catalog_id, raw, given, encoding, debug, review))
    if as_json:
        print_json(added.as_json())
        return
    added.print()
    for warning in added.onboarding.warnings:
        print_warning(warning)
