from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_table, print_text, print_warning
from railbook.package import flagged_fields, open_package
from railbook.package.empty_cells import LABELS, EmptyReason

_NOT_LISTED = ("vendor", "model", "flagged_fields", "flag_kinds", "catalogs", "dropped_by")
_MARKS: dict[EmptyReason | None, str] = {"dash": "–", "lost": "?"}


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
    notices = package.notices(block, language)
    if as_json:
        print_json(block)
        for notice in notices:
            print_warning(notice)
        return
    columns, flagged = package.table("blocks").columns, flagged_fields(block)
    # Without that table, working out the reasons would take longer than all the rest.
    reasons = (
        package.empty_reasons("blocks", block) if (package.folder / "empty_cells.json").is_file() else {}
    )
    print_table(
        ["", "", "", "", ""],
        [
            (
                column.label(language),
                _MARKS.get(reasons.get(name), block[name]),
                "!" * (name in flagged),
                column.unit,
                name,
            )
            for name, column in columns.items()
            if name not in _NOT_LISTED and (block[name] is not None or name in flagged or name in reasons)
        ],
        title=f"{block['vendor']} {block['model']}",
        right={1},
    )
    print_text()
    for reason, mark in _MARKS.items():
        if reason and reason in reasons.values():
            print_text(f"{mark} {LABELS[reason][language]}", "dim")
    for name, why in package.flag_reasons("blocks", block).items():
        if name not in _NOT_LISTED:
            print_text(f"! {name}: {why}", "yellow")
    for finding in package.findings("blocks", block):
        if not finding["flags"] and (block.get(finding["field"]) is None or finding["rule"] == "revised"):
            print_text(f"{finding['field']}: {finding['detail']}", "yellow")
    for notice in notices:
        print_text(notice, "yellow")
    titles = (f"{source.label(language)} [{source.id}]" for source in package.sources_of(block))
    print_text(f"{columns['catalogs'].label(language)}: {'; '.join(titles)}", "dim")
