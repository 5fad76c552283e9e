"""Defines the functions that `railbook` exports. Each takes `data`, the folder of the data package."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from railbook.lookup import equivalents as replacements
from railbook.lookup.equivalents import Equivalent as Equivalent
from railbook.order_codes.design.results import Design as Design
from railbook.order_codes.resolving import Resolver
from railbook.order_codes.results import OrderCode as OrderCode
from railbook.package import Package, Row, open_package
from railbook.sizing import axes, basis
from railbook.sizing.axes import ApplicationSource
from railbook.sizing.conditions import ModelSearch
from railbook.sizing.results import Life as Life
from railbook.sizing.results import Selection as Selection

if TYPE_CHECKING:
    from pandas import DataFrame
    from pandera.pandas import DataFrameSchema

Folder: TypeAlias = str | PathLike[str] | None

_DTYPES = {"number": "float64", "integer": "Int64", "boolean": "boolean", "string": "str"}


def table(name: str, *, data: Folder = None) -> "DataFrame":
    """Return a table of the data package, such as `blocks` or `rails`, as a DataFrame."""
    package = _package(data)
    return _frame(package, name, package.rows(name))


def schema(name: str, *, data: Folder = None) -> "DataFrameSchema":
    """Return a table's pandera schema: types, limits, key and rules on one row.

    With `data`, foreign keys too.
    """
    from railbook.validate.schemas import public_schema

    return public_schema(name, None if data is None else _package(data))


def show(model: str, *, vendor: str | None = None, data: Folder = None) -> dict[str, Any]:
    """Return a model's row in `blocks`, given its name in any spelling, an order code or a line of text."""
    return Resolver(_package(data)).resolve(model, vendor=vendor).of_blocks().one().block


def find(*conditions: str, sort: str | None = None, data: Folder = None) -> "DataFrame":
    """Return the blocks that meet every condition, such as `"height_mm<=30"` or `"series=SHS,HSR"`."""
    package = _package(data)
    blocks = ModelSearch(package, conditions).blocks(sort)
    frame = _frame(package, "blocks", blocks)
    frame[basis.FIELD] = [basis.dynamic_load_100km_n(block) for block in blocks]
    return frame.astype({basis.FIELD: "float64"})


def equivalents(
    model: str | None = None,
    *,
    vendor: str | None = None,
    measured: Mapping[str, str | float] | None = None,
    application: ApplicationSource | None = None,
    all_types: bool = False,
    language: str = "en",
    data: Folder = None,
) -> list[Equivalent]:
    """Return the models that can replace a block, those that fit and are as strong first.

    Name the block by its model or order code, or give its `measured` dimensions.
    """
    results, _ = replacements.search(
        _package(data),
        model,
        vendor=vendor,
        measured=measured,
        application=application,
        all_types=all_types,
        language=language,
    )
    return [one for result in results for one in result.found]


def decode(code: str, *, language: str = "en", data: Folder = None) -> OrderCode:
    """Explain an order code: return its parts, figures and warnings. `language` is en, zh-hans or zh-hant."""
    return Resolver(_package(data)).decode(code, language)


def life(application: ApplicationSource, *, model: str | None = None, data: Folder = None) -> Life:
    """Work out the life and static safety of an axis, given as a file or as a mapping with the same keys.

    `model` replaces the application's own, and then its `[ratings]` no longer apply.
    """
    return axes.life(_package(data), application, model)


def select(
    application: ApplicationSource,
    *conditions: str,
    life_km: str | float | None = None,
    life_h: str | float | None = None,
    static_safety: float | None = None,
    deflection_um: str | float | None = None,
    order: str = "advice",
    all_types: bool = False,
    data: Folder = None,
) -> Selection:
    """Rank the models that meet the conditions, as in `find`, and the axis's requirements.

    The first choice comes first. `all_types` admits special types; `order="size"` also sorts by size alone.
    """
    return axes.select(
        _package(data),
        application,
        conditions,
        life_km=life_km,
        life_h=life_h,
        static_safety=static_safety,
        deflection_um=deflection_um,
        order=order,
        all_types=all_types,
    )


def design(
    application: ApplicationSource,
    *,
    model: str | None = None,
    seals: str | None = None,
    preload: str | None = None,
    grade: str | None = None,
    length: str | float | None = None,
    margin: str | float | None = None,
    language: str = "en",
    data: Folder = None,
) -> Design:
    """Work out the rail, order code and parts list for an axis.

    `length` is the rail's and `margin` the spare travel at each end, in mm or as text with a unit.
    """
    from railbook.order_codes.design import sized

    return sized.design(
        _package(data),
        application,
        model=model,
        seals=seals,
        preload=preload,
        grade=grade,
        length=length,
        margin=margin,
        language=language,
    )


def _package(data: Folder) -> Package:
    return open_package(None if data is None else Path(data))


def _frame(package: Package, name: str, rows: list[Row]) -> "DataFrame":
    import pandas as pd

    columns = package.table(name).columns
    frame = pd.DataFrame(rows, columns=list(columns), dtype=object)
    return frame.astype({field: _DTYPES.get(column.type, "object") for field, column in columns.items()})
