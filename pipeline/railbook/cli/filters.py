"""Declares the options by which `find` and `select` narrow the models. Each stands for a condition."""

from pathlib import Path
from typing import Annotated, Any

import typer

_PANEL = "Filters"


def names_option(name: str, description: str) -> Any:
    return typer.Option(f"--{name}", metavar="NAME", help=description, rich_help_panel=_PANEL)


def limit_option(name: str, unit: str, description: str) -> Any:
    """Declare an option for a limit, which may be typed with or without its unit: `--max-height[-mm]`."""
    flags = (f"--{name}-{unit.lower()}", f"--{name}")
    return typer.Option(*flags, metavar=unit, help=description, rich_help_panel=_PANEL)


ApplicationArgument = Annotated[Path, typer.Argument(metavar="APP.toml", help="The application file.")]
Conditions = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="CONDITION",
        help="On any column of blocks or series: 'height_mm<=30', 'C0>=60kN', size=20..25, series=SHS,HSR.",
    ),
]
Vendors = Annotated[list[str] | None, names_option("vendor", "Only these vendors. Repeat it, or use commas.")]
Series = Annotated[list[str] | None, names_option("series", "Only these series. Repeat it, or use commas.")]
Sizes = Annotated[list[str] | None, names_option("size", "Only these nominal sizes, such as 25 or 20..30.")]
Materials = Annotated[list[str] | None, names_option("material", "steel or stainless.")]
Elements = Annotated[list[str] | None, names_option("rolling-element", "ball or roller.")]
MaxHeight = Annotated[str | None, limit_option("max-height", "MM", "The greatest height, rail included.")]
MaxWidth = Annotated[str | None, limit_option("max-width", "MM", "The greatest block width.")]
MaxLength = Annotated[str | None, limit_option("max-length", "MM", "The greatest block length.")]
Limit = Annotated[int | None, typer.Option("--limit", min=1, metavar="N", help="List only the first N.")]


def as_conditions(sign: str, **given: list[str] | str | None) -> list[str]:
    """Turn the options that were given into conditions: `size=["20", "25"]` gives `size=20,25`."""
    return [
        f"{field}{sign}{','.join(value) if isinstance(value, list) else value}"
        for field, value in given.items()
        if value is not None and value != []
    ]
