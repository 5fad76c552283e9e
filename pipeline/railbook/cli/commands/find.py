from typing import Annotated

import typer

from railbook.cli import filters
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.package import open_package

_MOST_NAMED = 8


def command(
    conditions: filters.Conditions = None,
    vendor: filters.Vendors = None,
    series: filters.Series = None,
    size: filters.Sizes = None,
    material: filters.Materials = None,
    element: filters.Elements = None,
    max_height: filters.MaxHeight = None,
    max_width: filters.MaxWidth = None,
    max_length: filters.MaxLength = None,
    min_dynamic: Annotated[
        str | None, filters.limit_option("min-dynamic-load", "N", "The least dynamic rating, as printed.")
    ] = None,
    min_static: Annotated[
        str | None, filters.limit_option("min-static-load", "N", "The least static rating.")
    ] = None,
    sort: Annotated[
        str | None,
        typer.Option("--sort", metavar="FIELD", help="Sort by this field; -FIELD sorts downwards."),
    ] = None,
    limit: filters.Limit = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Search the models by dimensions, ratings and series facts."""
    from railbook.cli.model_lists import print_found
    from railbook.sizing import basis
    from railbook.sizing.conditions import ModelSearch

    package = open_package(data)
    search = ModelSearch(
        package,
        [
            *(conditions or []),
            *filters.as_conditions(
                "=", vendor=vendor, series=series, size=size, material=material, rolling_element=element
            ),
            *filters.as_conditions("<=", height_mm=max_height, width_mm=max_width, length_mm=max_length),
            *filters.as_conditions(">=", dynamic_load_n=min_dynamic, static_load_n=min_static),
        ],
    )
    blocks = search.blocks(sort)
    listed = blocks[:limit]
    if as_json:
        print_json([block | {basis.FIELD: basis.dynamic_load_100km_n(block)} for block in listed])
    elif listed:
        print_found(package, search, listed, language)
        for source in dict.fromkeys(source for block in listed for source in package.sources_of(block)):
            print_text(f"{source.id}: {source.label(language)}", "dim")
    for notice in dict.fromkeys(notice for block in listed for notice in package.notices(block, language)):
        if as_json:
            print_warning(notice)
        else:
            print_text(notice, "yellow")
    if undecided := [block["model"] for block in search.undecided()]:
        names = ", ".join(undecided[:_MOST_NAMED]) + ", ..." * (len(undecided) > _MOST_NAMED)
        print_warning(f"{len(undecided):,} more may match, but the catalog has lost the value: {names}")
    if not as_json:
        print_warning(f"{len(blocks):,} of {len(package.rows('blocks')):,} models match.")
