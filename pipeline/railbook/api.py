"""The functions that `railbook` exports. Each takes `data`, the folder of the data package."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from railbook.errors import InputError
from railbook.lookup import basis
from railbook.lookup import equivalents as replacements
from railbook.lookup.conditions import Search
from railbook.lookup.equivalents import Equivalent as Equivalent
from railbook.order_codes.results import OrderCode as OrderCode
from railbook.package import Package, Row, open_package
from railbook.sizing.application import Application
from railbook.sizing.application_file import read_application_file
from railbook.sizing.checking import checked, checked_value
from railbook.sizing.guides import factor_tables, guide_of, guides_of
from railbook.sizing.life import Axis
from railbook.sizing.results import Life as Life
from railbook.sizing.results import Selection as Selection
from railbook.sizing.selection import select_from
from railbook.sizing.texts import message

if TYPE_CHECKING:
    from pandas import DataFrame

Folder: TypeAlias = str | PathLike[str] | None
ApplicationSource: TypeAlias = str | PathLike[str] | Mapping[str, Any]

_DTYPES = {"number": "float64", "integer": "Int64", "boolean": "boolean", "string": "str"}


def table(name: str, *, data: Folder = None) -> "DataFrame":
    """A table of the data package, such as `blocks` or `rails`."""
    package = _package(data)
    return _frame(package, name, package.rows(name))


def show(model: str, *, vendor: str | None = None, data: Folder = None) -> dict[str, Any]:
    """A model's row in `blocks`, however its name is typed."""
    return _package(data).block(model, vendor)


def find(*conditions: str, sort: str | None = None, data: Folder = None) -> "DataFrame":
    """The rows of `blocks` that meet every condition, such as `"height_mm<=30"` or `"series=SHS,HSR"`."""
    package = _package(data)
    blocks = Search(package, conditions).blocks(sort)
    frame = _frame(package, "blocks", blocks)
    frame[basis.FIELD] = [basis.dynamic_load_100km_n(block) for block in blocks]
    return frame.astype({basis.FIELD: "float64"})


def equivalents(model: str, *, vendor: str | None = None, data: Folder = None) -> list[Equivalent]:
    """The models with the same height, width and hole pattern, closest first."""
    package = _package(data)
    return replacements.equivalents(package, replacements.matchable(package.block(model, vendor)))


def decode(code: str, *, language: str = "en", data: Folder = None) -> OrderCode:
    """An order code's parts, figures and warnings. `language` is en, zh-hans or zh-hant."""
    from railbook.order_codes.decoding import Decoder

    return Decoder(_package(data)).decode(code, language)


def life(application: ApplicationSource, *, model: str | None = None, data: Folder = None) -> Life:
    """Life and static safety of an axis, given as a file or as a mapping with the same keys.

    `model` replaces the application's own, and then its `[ratings]` no longer apply.
    """
    package, axis = _package(data), _application(application)
    block = None if model is None else package.block(model)
    with _naming(application):
        if block is None:
            block = _own_block(package, axis)
        elif axis["model"] and not _is_own_block(package, axis, block):
            axis["ratings"] = {}
        return Axis(axis, factor_tables(package)).life(guide_of(package, block))


def select(
    application: ApplicationSource,
    *conditions: str,
    life_km: float | None = None,
    life_h: float | None = None,
    static_safety: float | None = None,
    data: Folder = None,
) -> Selection:
    """The models that meet the conditions, as in `find`, and reach the required life and safety."""
    given = {"life_km": life_km, "life_h": life_h, "static_safety": static_safety}
    required = {key: checked_value("requirements", key, v, key) for key, v in given.items() if v is not None}
    package, axis = _package(data), _application(application, required)
    search = Search(package, conditions)
    guides = guides_of(package, search.blocks())
    special = any(field in ("series", "model", "design") for field, _ in search.conditions)
    return select_from(guides, axis, factor_tables(package), special)


def _package(data: Folder) -> Package:
    return open_package(None if data is None else Path(data))


def _frame(package: Package, name: str, rows: list[Row]) -> "DataFrame":
    import pandas as pd

    columns = package.table(name).columns
    frame = pd.DataFrame(rows, columns=list(columns), dtype=object)
    return frame.astype({field: _DTYPES.get(column.type, "object") for field, column in columns.items()})


def _application(source: ApplicationSource, required: Mapping[str, float] | None = None) -> Application:
    content = dict(source) if isinstance(source, Mapping) else read_application_file(Path(source))
    if required and isinstance(content.get("requirements", {}), Mapping):
        content["requirements"] = {**content.get("requirements", {}), **required}
    with _naming(source):
        return checked(content)


def _own_block(package: Package, application: Application) -> Row:
    if application["model"] is None:
        raise InputError(message("no_model", key="model"))
    try:
        return package.block(application["model"], application["vendor"])
    except InputError as error:
        raise InputError(f"model: {error}") from None


def _is_own_block(package: Package, application: Application, block: Row) -> bool:
    try:
        return _own_block(package, application) is block
    except InputError:
        return False


@contextmanager
def _naming(source: ApplicationSource) -> Iterator[None]:
    """Puts the file's name before a message about its content."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error) if isinstance(source, Mapping) else f"{source}: {error}") from None
