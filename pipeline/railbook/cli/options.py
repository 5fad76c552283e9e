"""Declares the options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Language(StrEnum):
    EN = "en"
    ZH_HANS = "zh-hans"
    ZH_HANT = "zh-hant"


JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else, on standard output.")]
DataOption = Annotated[
    Path | None,
    typer.Option(
        "--data", metavar="DIR", help="The data package. Default: ./normalized, else Railbook's own."
    ),
]
RawOption = Annotated[
    Path | None,
    typer.Option("--raw", metavar="DIR", help="The catalog snapshots. Default: ./raw, else Railbook's own."),
]
LanguageOption = Annotated[
    Language, typer.Option("--lang", case_sensitive=False, help="The language of labels.")
]
VendorOption = Annotated[
    str | None, typer.Option("--vendor", help="The vendor, where two of them use the same model name.")
]
