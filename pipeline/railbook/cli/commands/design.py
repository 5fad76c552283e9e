from typing import Annotated

import typer

from railbook.cli.filters import ApplicationArgument
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json
from railbook.memory import without_garbage_collection
from railbook.package import open_package


@without_garbage_collection()
def command(
    application: ApplicationArgument,
    model: Annotated[
        str | None,
        typer.Option(
            "--model", metavar="MODEL", help="Default: the file's, else the first choice of select."
        ),
    ] = None,
    seals: Annotated[
        str | None,
        typer.Option(
            "--seals",
            metavar="CODE",
            help="The vendor's seal symbols, or none. Default: the file's, else the usual ones.",
        ),
    ] = None,
    preload: Annotated[
        str | None,
        typer.Option(
            "--preload",
            metavar="CLASS",
            help="A class, such as light, or a symbol. Default: the file's, else the lightest.",
        ),
    ] = None,
    grade: Annotated[
        str | None,
        typer.Option("--grade", metavar="GRADE", help="The accuracy grade's symbol. Default: the coarsest."),
    ] = None,
    length: Annotated[
        str | None,
        typer.Option("--length", metavar="MM", help="The rail's length. Default: the shortest that will do."),
    ] = None,
    margin: Annotated[
        str, typer.Option("--margin", metavar="MM", help="Spare travel at each end of the stroke.")
    ] = "0",
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Work out an axis's rail, order code and parts list."""
    from railbook.cli.design_report import print_design
    from railbook.order_codes.design.sized import design

    package = open_package(data)
    designed = design(
        package,
        application,
        model=model,
        seals=seals,
        preload=preload,
        grade=grade,
        length=length,
        margin=margin,
        language=language,
    )
    if as_json:
        print_json(designed)
    else:
        print_design(package, designed, language)
