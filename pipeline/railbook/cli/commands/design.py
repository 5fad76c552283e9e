from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railbook.cli.filters import ApplicationArgument
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json, print_text
from railbook.memory import without_garbage_collection
from railbook.package import Package, open_package

if TYPE_CHECKING:
    from railbook.order_codes.design.results import Design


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
            help="A class, such as light, or a symbol. Default: the file's, else the advised one.",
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
        str | None,
        typer.Option(
            "--margin", metavar="MM", help="Spare travel at each end. Default: the file's overrun_mm."
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also draw the axis, in a file that ends in .dxf, .svg or .step."),
    ] = None,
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
    notes = _draw(package, application, designed, out, language) if out else []
    if as_json:
        print_json(designed | {"drawing": {"file": str(out), "notes": notes}} if out else designed)
    else:
        print_design(package, designed, language)
        if out:
            print_text("\n".join(["", f"{out}:", *notes]))


def _draw(package: Package, application: Path, designed: "Design", out: Path, language: str) -> list[str]:
    """Write the drawing of a designed axis, and return its notes."""
    from railbook.cad.files import axis_file, format_of
    from railbook.output import replace_file
    from railbook.sizing.axes import load_application

    layout = load_application(application)["layout"]
    content, notes = axis_file(package, designed, layout, format_of(out), language)
    replace_file(out, content)
    return notes
