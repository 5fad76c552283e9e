from contextlib import suppress
from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_table, print_text, print_warning
from railbook.errors import InputError
from railbook.model_names import canonical
from railbook.package import Package, Row, flag_mark, flagged_fields, open_package
from railbook.package.empty_cells import LABELS, EmptyReason

_NOT_LISTED = ("vendor", "model", "flagged_fields", "flag_kinds", "catalogs", "dropped_by")
_MARKS: dict[EmptyReason | None, str] = {"dash": "–", "lost": "?"}


def command(
    model: Annotated[
        list[str],
        typer.Argument(metavar="MODEL", help="Such as SHS25C, an order code, or a line of a parts list."),
    ],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Show a block model's dimensions and ratings."""
    package = open_package(data)
    blocks, remarks = _named(package, " ".join(model), vendor, language)
    if as_json:
        print_json(blocks if len(blocks) > 1 else blocks[0])
        remarks += [notice for block in blocks for notice in package.notices(block, language)]
    else:
        for index, block in enumerate(blocks):
            print(end="\n" * bool(index))
            _print_block(package, block, language)
    for remark in remarks:
        print_warning(remark)


def _named(package: Package, text: str, vendor: str | None, language: str) -> tuple[list[Row], list[str]]:
    """Return the blocks that the text names, and what else it says that their rows do not."""
    # A plain model is the usual case, and needs none of the tables that codes are checked against.
    if package.where("blocks", model=canonical(text)):
        return [package.block(text, vendor)], []
    with suppress(InputError):
        return [package.block(text, vendor)], []
    from railbook.order_codes.resolving import Resolver

    reading = Resolver(package).resolve(text, language, vendor).of_blocks()
    guides = reading.guides()
    remarks = [remark for guide in guides for remark in guide.remarks]
    remarks += [
        note["message"] for one in guides for note in one.code["notes"] if note["code"] == "other_holes"
    ]
    return [guide.block for guide in guides], remarks + [lead.note["message"] for lead in reading.leads()]


def _print_block(package: Package, block: Row, language: str) -> None:
    """Print a block's values as a table, and then the reasons for its flags, its notices and catalogs."""
    notices = package.notices(block, language)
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
                flag_mark(block, name),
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
            mark = flag_mark(block, name)
            print_text(f"{mark} {name}: {why}", "yellow" if mark == "!" else "dim")
    for finding in package.findings("blocks", block):
        if not finding["flags"] and (block.get(finding["field"]) is None or finding["rule"] == "revised"):
            print_text(f"{finding['field']}: {finding['detail']}", "yellow")
    for notice in notices:
        print_text(notice, "yellow")
    titles = (f"{source.label(language)} [{source.id}]" for source in package.sources_of(block))
    print_text(f"{columns['catalogs'].label(language)}: {'; '.join(titles)}", "dim")
