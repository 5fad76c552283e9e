from enum import StrEnum
from typing import Annotated

import typer

from railbook.cli import filters
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json
from railbook.memory import without_garbage_collection


class SortOrder(StrEnum):
    ADVICE = "advice"
    SIZE = "size"


@without_garbage_collection()
def command(
    application: filters.ApplicationArgument,
    conditions: filters.Conditions = None,
    life_km: Annotated[str | None, typer.Option("--life-km", metavar="KM", help="The required life.")] = None,
    life_h: Annotated[
        str | None,
        typer.Option("--life-h", metavar="H", help="The required life in hours."),
    ] = None,
    safety: Annotated[
        float | None,
        typer.Option(
            "--static-safety", metavar="FS", help="The required static safety. Default: the vendor's least."
        ),
    ] = None,
    deflection: Annotated[
        str | None,
        typer.Option("--deflection-um", metavar="UM", help="The most that the tool point may deflect."),
    ] = None,
    vendor: filters.Vendors = None,
    series: filters.Series = None,
    size: filters.Sizes = None,
    material: filters.Materials = None,
    element: filters.Elements = None,
    max_height: filters.MaxHeight = None,
    max_width: filters.MaxWidth = None,
    max_length: filters.MaxLength = None,
    all_types: Annotated[
        bool,
        typer.Option(
            "--all", help="Also list special types, miniatures for a machine tool and dropped models."
        ),
    ] = False,
    order: Annotated[
        SortOrder,
        typer.Option(
            "--order", case_sensitive=False, help="size lists every type in one list, by cross-section alone."
        ),
    ] = SortOrder.ADVICE,
    limit: Annotated[
        int | None,
        typer.Option("--limit", min=1, metavar="N", help="List the first N. Default: a few, or all in JSON."),
    ] = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Recommend the models that suit an axis and reach a required life and safety."""
    from railbook.cli.selection_report import print_account, print_selection
    from railbook.package import open_package
    from railbook.sizing.axes import select

    package = open_package(data)
    selection = select(
        package,
        application,
        [
            *(conditions or []),
            *filters.as_conditions(
                "=", vendor=vendor, series=series, size=size, material=material, rolling_element=element
            ),
            *filters.as_conditions("<=", height_mm=max_height, width_mm=max_width, length_mm=max_length),
        ],
        life_km=life_km,
        life_h=life_h,
        static_safety=safety,
        deflection_um=deflection,
        order=order,
        all_types=all_types,
    )
    if as_json:
        print_json(selection["models"][:limit])
    elif selection["models"]:
        print_selection(selection, limit, package, language)
    print_account(selection, after_advice=not as_json)
