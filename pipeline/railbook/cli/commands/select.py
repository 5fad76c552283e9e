import sys
from typing import TYPE_CHECKING, Annotated

import typer

from railbook.cli import filters
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption
from railbook.cli.output import print_json, printable

if TYPE_CHECKING:
    from railbook.sizing.results import LeftOut

_EXAMPLES = 4


def command(
    application: filters.ApplicationArgument,
    conditions: filters.Conditions = None,
    life_km: Annotated[
        float | None, typer.Option("--life-km", metavar="KM", help="The required life.")
    ] = None,
    life_h: Annotated[
        float | None,
        typer.Option("--life-h", metavar="H", help="The required life in hours."),
    ] = None,
    safety: Annotated[
        float | None,
        typer.Option(
            "--static-safety", metavar="FS", help="The required static safety. Default: the vendor's least."
        ),
    ] = None,
    vendor: filters.Vendors = None,
    series: filters.Series = None,
    size: filters.Sizes = None,
    material: filters.Materials = None,
    element: filters.Elements = None,
    max_height: filters.MaxHeight = None,
    max_width: filters.MaxWidth = None,
    max_length: filters.MaxLength = None,
    limit: filters.Limit = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """List the models that reach a required life and safety on an axis, smallest first."""
    from railbook.api import select
    from railbook.cli.model_lists import print_candidates
    from railbook.sizing.texts import message

    selection = select(
        application,
        *(conditions or []),
        *filters.as_conditions(
            "=", vendor=vendor, series=series, size=size, material=material, rolling_element=element
        ),
        *filters.as_conditions("<=", height_mm=max_height, width_mm=max_width, length_mm=max_length),
        life_km=life_km,
        life_h=life_h,
        static_safety=safety,
        data=data,
    )
    if as_json:
        print_json(selection["models"][:limit])
    elif selection["models"]:
        print_candidates(selection["models"][:limit], language)
    counts = message(
        "selection_count",
        suitable=len(selection["models"]),
        weak=selection["too_weak"],
        unsuitable=len(selection["unsuitable"]),
        unjudged=len(selection["not_judged"]),
    )
    reasons = _by_reason(selection["unsuitable"] + selection["not_judged"])
    for line in (*(entry["message"] for entry in selection["notes"]), counts, *reasons):
        print(printable(line), file=sys.stderr)


def _by_reason(left_out: list["LeftOut"]) -> list[str]:
    groups: dict[str, list[LeftOut]] = {}
    for entry in left_out:
        groups.setdefault(entry["reason"]["code"], []).append(entry)
    return [
        f"  {len(group)} ({', '.join(entry['model'] for entry in group[:_EXAMPLES])}"
        f"{', ...' * (len(group) > _EXAMPLES)}): {group[0]['reason']['message']}"
        for group in groups.values()
    ]
