from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.errors import InputError
from railbook.package import open_package

# Parts of a code such as -II and -1000L look like options.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}
_ENDINGS = (".dxf", ".svg", ".step", ".stp")


def command(
    code: Annotated[list[str], typer.Argument(metavar="CODE", help="A model, or an order code.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A file that ends in .dxf, .svg or .step.")],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Write a guide's drawing, or the solids of its envelope."""
    from railbook import cad
    from railbook.cad.named import guide_named
    from railbook.output import replace_file

    ending = out.suffix.lower()
    if ending not in _ENDINGS:
        raise InputError(f"{out}: the name must end in .dxf, .svg or .step, which chooses the format.")
    guide, warnings = guide_named(open_package(data), " ".join(code), vendor, language)
    if ending == ".svg":
        content = cad.svg_of(guide, language).encode()
    else:
        content = cad.dxf_of(guide) if ending == ".dxf" else cad.step_of(guide)
    replace_file(out, content)
    notes = cad.notes_of(guide, language, solid=ending in _ENDINGS[2:])
    flagged = sorted({figure.field for figure in guide.figures.values() if figure.flagged})
    if as_json:
        print_json(
            {"file": str(out), "name": guide.name, "notes": notes, "warnings": warnings, "flagged": flagged}
        )
        return
    print_text("\n".join([f"{out}: {guide.name}", *notes]))
    for warning in warnings:
        print_warning(warning)
