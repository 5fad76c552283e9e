from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json
from railbook.package import open_package


def command(
    model: Annotated[list[str], typer.Argument(metavar="MODEL", help="The block to be replaced.")],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """List the models of any vendor with the same height, width and hole pattern, and what differs."""
    from railbook.cli.model_lists import print_equivalents
    from railbook.lookup.equivalents import equivalents, matchable

    package = open_package(data)
    block = matchable(package.block(" ".join(model), vendor))
    found = equivalents(package, block)
    if as_json:
        print_json(found)
    else:
        print_equivalents(package, block, found, language)
