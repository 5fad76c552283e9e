from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.package import open_package

# Parts of a code such as -II and -1000L look like options.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}


def command(
    code: Annotated[list[str], typer.Argument(metavar="CODE", help="A model, or an order code.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A file that ends in .dxf, .svg or .step.")],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Write a guide's drawing, or the solids of its envelope."""
    from railbook.cad.files import format_of, guide_file
    from railbook.cad.ordered import guide_as_ordered
    from railbook.order_codes.resolving import Resolver
    from railbook.output import replace_file

    kind, package = format_of(out), open_package(data)
    ordered = Resolver(package).resolve(" ".join(code), language, vendor).one()
    guide = guide_as_ordered(package, ordered)
    content, notes = guide_file(guide, kind, language)
    replace_file(out, content)
    warnings = [*(warning["message"] for warning in ordered.code["warnings"]), *ordered.code["notices"]]
    flagged = sorted({figure.field for figure in guide.figures.values() if figure.mark})
    if as_json:
        print_json(
            {"file": str(out), "name": guide.name, "notes": notes, "warnings": warnings, "flagged": flagged}
        )
        return
    print_text("\n".join([f"{out}: {guide.name}", *notes]))
    for warning in warnings:
        print_warning(warning)
