from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json
from railbook.memory import without_garbage_collection
from railbook.package import open_package

# Parts of a code such as -II and -1000L look like options.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}


@without_garbage_collection()
def command(
    code: Annotated[list[str], typer.Argument(metavar="CODE", help="An order code, with or without spaces.")],
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Explain an order code part by part, and check it against the catalog."""
    from railbook.cli.code_report import print_code
    from railbook.order_codes.decoding import Decoder

    package = open_package(data)
    decoded = Decoder(package).decode(" ".join(code), language)
    if as_json:
        print_json(decoded)
    else:
        print_code(package, decoded, language)
