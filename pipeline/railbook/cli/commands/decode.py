from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json, print_warning
from railbook.memory import without_garbage_collection
from railbook.package import open_package

# Parts of a code such as -II and -1000L look like options.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}


@without_garbage_collection()
def command(
    code: Annotated[
        list[str], typer.Argument(metavar="CODE", help="An order code, or a line of a parts list.")
    ],
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Explain an order code part by part, and check it against the catalog."""
    from railbook.cli.code_report import print_code
    from railbook.order_codes.resolving import Resolver

    package = open_package(data)
    reading = Resolver(package).resolve(" ".join(code), language)
    decoded = [guide.code for guide in reading.guides()]
    if as_json:
        print_json(decoded if len(decoded) > 1 else decoded[0])
    else:
        for index, one in enumerate(decoded):
            print(end="\n" * bool(index))
            print_code(package, one, language)
    for lead in reading.leads():
        print_warning(lead.note["message"])
