from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_table, print_text
from railbook.package import flagged_fields, open_package

_NOT_LISTED = ("vendor", "model", "flagged_fields", "catalogs")


def command(
    model: Annotated[list[str], typer.Argument(metavar="MODEL", help="Such as SHS25C or shs 25c.")],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Show a block model's dimensions and ratings."""
    package = open_package(data)
    block = package.block(" ".join(model), vendor)
    if as_json:
        print_json(block)
        return
    columns, flagged = package.table("blocks").columns, flagged_fields(block)
    print_table(
        ["", "", "", "", ""],
        [
            (column.label(language), block[name], "!" * (name in flagged), column.unit, name)
            for name, column in columns.items()
            if name not in _NOT_LISTED and (block[name] is not None or name in flagged)
        ],
        title=f"{block['vendor']} {block['model']}",
        right={1},
    )
    print_text()
    for name, reason in package.flag_reasons("blocks", block).items():
        print_text(f"! {name}: {reason}", "yellow")
    for finding in package.findings("blocks", block):
        if not finding["flags"] and block.get(finding["field"]) is None:
            print_text(f"{finding['field']}: {finding['detail']}", "yellow")
    titles = (f"{package.sources[name].title} ({name})" for name in block["catalogs"].split())
    print_text(f"{columns['catalogs'].label(language)}: {'; '.join(titles)}", "dim")
