"""Sizes an application, given as a file or a mapping, against a data package."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from railbook.errors import InputError
from railbook.package import Package, Row
from railbook.sizing.application import Application
from railbook.sizing.application_file import read_application_file
from railbook.sizing.checking import checked, checked_value, refuse
from railbook.sizing.conditions import ModelSearch
from railbook.sizing.guides import OWN_GUIDE, factor_tables, guide_of, guides_of
from railbook.sizing.life import Axis
from railbook.sizing.results import Life, Selection
from railbook.sizing.selection import SelectionWishes, select_from

ApplicationSource: TypeAlias = str | PathLike[str] | Mapping[str, Any]

_ORDERS = ("advice", "size")
_NAMING_FIELDS = {"series", "model", "design", "purpose_group"}


def load_application(source: ApplicationSource, required: Mapping[str, float] | None = None) -> Application:
    """Read and check an application. `required` replaces its requirements, key by key."""
    content = dict(source) if isinstance(source, Mapping) else read_application_file(Path(source))
    if required and isinstance(content.get("requirements", {}), Mapping):
        content["requirements"] = {**content.get("requirements", {}), **required}
    with naming(source):
        return checked(content)


def life(package: Package, source: ApplicationSource, model: str | None = None) -> Life:
    """Check the application's model on its axis, or else `model`, to which its `[ratings]` do not apply."""
    application = load_application(source)
    block = None if model is None else package.block(model)
    with naming(source):
        if block is None and (application["model"] or not any(application["ratings"].values())):
            block = _own_block(package, application)
        return life_of(package, application, block)


def life_of(package: Package, application: Application, block: Row | None, as_ordered: bool = False) -> Life:
    """Check a block on an axis. Without a block, the application's own ratings are all that is known."""
    axis = _axis_for(package, application, block, as_ordered)
    return axis.life(guide_of(package, block) if block else OWN_GUIDE)


def preload_to_order(package: Package, application: Application, block: Row) -> str | None:
    """Return the symbol of the preload with which `select` judges a block on this axis."""
    axis = _axis_for(package, {**application, "seals": None}, block, as_ordered=True)
    return axis.preload_to_order(guide_of(package, block))


def _axis_for(package: Package, application: Application, block: Row | None, as_ordered: bool) -> Axis:
    if block and application["model"] and not _is_own_block(package, application, block):
        application = {**application, "ratings": {}}
    return Axis(application, factor_tables(package), as_ordered)


def select(
    package: Package,
    source: ApplicationSource,
    conditions: Iterable[str] = (),
    *,
    life_km: float | str | None = None,
    life_h: float | str | None = None,
    static_safety: float | None = None,
    deflection_um: float | str | None = None,
    order: str = "advice",
    all_types: bool = False,
) -> Selection:
    """Rank the models that meet the conditions and suit the axis. The arguments replace its requirements."""
    if order not in _ORDERS:
        refuse("not_a_choice", "order", value=f'"{order}"', choices=", ".join(_ORDERS))
    given = {
        "life_km": life_km,
        "life_h": life_h,
        "static_safety": static_safety,
        "deflection_um": deflection_um,
    }
    required = {key: checked_value("requirements", key, v, key) for key, v in given.items() if v is not None}
    application, search = load_application(source, required), ModelSearch(package, conditions)
    picked = search.picked_by
    wishes = SelectionWishes(bool(picked & _NAMING_FIELDS), "size" in picked, all_types, order == "size")
    with naming(source):
        return select_among(package, application, search.blocks(), wishes)


def select_among(
    package: Package, application: Application, blocks: Iterable[Row], wishes: SelectionWishes | None = None
) -> Selection:
    """Rank these blocks for an application that is already loaded."""
    unused = ["seal_resistances"]
    if not (application["seals"] or application["bellows"]):
        unused += ["seal_lengths", "rail_options"]
    return select_from(
        guides_of(package, blocks, unused), application, factor_tables(package), wishes or SelectionWishes()
    )


@contextmanager
def naming(source: ApplicationSource) -> Iterator[None]:
    """Put the file's name before the message of any InputError that is raised in the block."""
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
