from pathlib import Path
from typing import Annotated, Any

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_warning
from railbook.memory import without_garbage_collection
from railbook.package import open_package

# Parts of an order code, such as -II, look like options.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}


def _measure(flag: str, what: str) -> Any:
    return typer.Option(flag, metavar="MM", help=f"Measured: {what}.")


@without_garbage_collection()
def command(
    model: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[MODEL]",
            help="The block to be replaced: its model, its order code, or its line in a parts list.",
        ),
    ] = None,
    vendor: VendorOption = None,
    application: Annotated[
        Path | None, typer.Option("--application", metavar="APP.toml", help="Judge strength on this axis.")
    ] = None,
    all_types: Annotated[
        bool, typer.Option("--all", help="Also list special and discontinued types.")
    ] = False,
    height: Annotated[str | None, _measure("--height", "from under the rail to the block's top")] = None,
    width: Annotated[str | None, _measure("--width", "the block's width")] = None,
    across: Annotated[
        str | None, _measure("--across", "the hole pitch across the block; 0 for one row")
    ] = None,
    along: Annotated[str | None, _measure("--along", "the hole pitch along the block; 0 for one row")] = None,
    length: Annotated[str | None, _measure("--length", "the block's length")] = None,
    thread: Annotated[
        str | None, typer.Option("--thread", metavar="M5", help="Measured: the thread of the block's holes.")
    ] = None,
    through_hole: Annotated[
        str | None, _measure("--through-hole", "the block's holes, if they are plain")
    ] = None,
    rail_width: Annotated[str | None, _measure("--rail-width", "the rail's width")] = None,
    rail_pitch: Annotated[str | None, _measure("--rail-pitch", "the pitch of the rail's holes")] = None,
    rail_hole: Annotated[
        str | None, _measure("--rail-hole", "the rail's holes, under their counterbore")
    ] = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """List the models of any vendor that can replace a block, those that fit and are as strong first."""
    from railbook.cli.equivalents_report import print_equivalents
    from railbook.lookup.equivalents import search
    from railbook.lookup.original import MEASURABLE

    of_block = (height, width, across, along, length, thread, through_hole)
    given = zip(MEASURABLE, (*of_block, rail_width, rail_pitch, rail_hole), strict=True)
    package = open_package(data)
    results, leads = search(
        package,
        " ".join(model) if model else None,
        vendor=vendor,
        measured={field: value for field, value in given if value is not None},
        application=application,
        all_types=all_types,
        language=language,
    )
    if as_json:
        print_json([one for result in results for one in result.found])
    else:
        for index, result in enumerate(results):
            print(end="\n" * bool(index))
            print_equivalents(package, result, language)
    for lead in leads:
        print_warning(lead.note["message"])
