"""Sizes an application, given as a file or a mapping, against a data package."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from railbook.errors import InputError
from railbook.lookup.conditions import Search
from railbook.package import Package, Row
from railbook.sizing.application import Application
from railbook.sizing.application_file import read_application_file
from railbook.sizing.checking import checked, checked_value, refuse
from railbook.sizing.guides import OWN_GUIDE, factor_tables, guide_of, guides_of
from railbook.sizing.life import Axis
from railbook.sizing.results import Life, Selection
from railbook.sizing.selection import Wishes, select_from

ApplicationSource: TypeAlias = str | PathLike[str] | Mapping[str, Any]

_ORDERS = ("advice", "size")
_NAMING_FIELDS = {"series", "model", "design", "purpose_group"}


def load_application(source: ApplicationSource, required: Mapping[str, float] | None = None) -> Application:
    """`required` replaces the file's requirements, key by key."""
    content = dict(source) if isinstance(source, Mapping) else read_application_file(Path(source))
    if required and isinstance(content.get("requirements", {}), Mapping):
        content["requirements"] = {**content.get("requirements", {}), **required}
    with naming(source):
        return checked(content)


def life(package: Package, source: ApplicationSource, model: str | None = None) -> Life:
    """`model` replaces the application's own, and then its `[ratings]` no longer apply."""
    application = load_application(source)
    block = None if model is None else package.block(model)
    with naming(source):
        if block is None and (application["model"] or not any(application["ratings"].values())):
            block = _own_block(package, application)
        return life_of(package, application, block)


def life_of(package: Package, application: Application, block: Row | None) -> Life:
    """Without a block, the application's own ratings are all that is known."""
    if block and application["model"] and not _is_own_block(package, application, block):
        application = {**application, "ratings": {}}
    return Axis(application, factor_tables(package)).life(guide_of(package, block) if block else OWN_GUIDE)


def select(
    package: Package,
    source: ApplicationSource,
    conditions: Iterable[str] = (),
    *,
    life_km: float | str | None = None,
    life_h: float | str | None = None,
    static_safety: float | None = None,
    order: str = "advice",
    all_types: bool = False,
) -> Selection:
    if order not in _ORDERS:
        refuse("not_a_choice", "order", value=f'"{order}"', choices=", ".join(_ORDERS))
    given = {"life_km": life_km, "life_h": life_h, "static_safety": static_safety}
    required = {key: checked_value("requirements", key, v, key) for key, v in given.items() if v is not None}
    application, search = load_application(source, required), Search(package, conditions)
    picked = search.picked_by
    wishes = Wishes(bool(picked & _NAMING_FIELDS), "size" in picked, all_types, order == "size")
    unused = ["seal_resistances"]
    if not (application["seals"] or application["bellows"]):
        unused += ["seal_lengths", "rail_options"]
    with naming(source):
        return select_from(
            guides_of(package, search.blocks(), unused), application, factor_tables(package), wishes
        )


@contextmanager
def naming(source: ApplicationSource) -> Iterator[None]:
    """Puts the file's name before a message about its content."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error) if isinstance(source, Mapping) else f"{source}: {error}") from None


def _own_block(package: Package, application: Application) -> Row:
    if application["model"] is None:
        refuse("no_model", "model")
    try:
        return package.block(application["model"], application["vendor"])
    except InputError as error:
        raise InputError(f"model: {error}") from None


def _is_own_block(package: Package, application: Application, block: Row) -> bool:
    try:
        return _own_block(package, application) is block
    except InputError:
        return False
