from typing import Annotated

import typer

from railbook.cli.filters import ApplicationArgument
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json
from railbook.memory import without_garbage_collection


@without_garbage_collection()
def command(
    application: ApplicationArgument,
    model: Annotated[
        str | None, typer.Option("--model", help="Check this model in place of the file's.")
    ] = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Work out an axis's block loads, static safety, life and drive force."""
    from railbook.cli.life_report import print_life
    from railbook.package import open_package
    from railbook.sizing.axes import life

    package = open_package(data)
    result = life(package, application, model)
    if as_json:
        print_json(result)
    else:
        print_life(result, package, language)
