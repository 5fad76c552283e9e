"""Checks what the options of `railbook add` say of a catalog, against each other and the other catalogs."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from railbook.errors import InputError
from railbook.store import settings
from railbook.store.adding import saved_settings

_SOME_CATALOG = {"vendor": "-", "title": "-", "language": "en", "sha256": "-"}
_RELATIONS = ("newer_than", "older_than")


def related_ids(given: Mapping[str, Any]) -> list[str]:
    return [name for key in _RELATIONS for name in given.get(key, ())]


def check_options(raw: Path, given: Mapping[str, Any], own_id: str | None) -> None:
    """Raise an InputError for a bad option of `add`.

    This runs before the file is read, which can take minutes.
    """
    for key, value in given.items():
        try:
            settings.Settings.model_validate(_SOME_CATALOG | {key: value})
        except ValidationError as error:
            cause = str(error.errors()[0].get("ctx", {}).get("error", "cannot be empty"))
            raise InputError(f"--{key.replace('_', '-')}: it {cause}.") from None
    known = sorted(path.parent.name for path in raw.glob(f"[!.]*/{settings.FILE_NAME}"))
    for key in _RELATIONS:
        option = "--" + key.replace("_", "-")
        for name in given.get(key, ()):
            if name not in known:
                raise InputError(
                    f"{option}: {raw} has no catalog '{name}'. It has: {', '.join(known) or 'none'}."
                )
    _refuse_circle(raw, given, own_id or "", known)


def _refuse_circle(raw: Path, given: Mapping[str, Any], own_id: str, known: list[str]) -> None:
    """Raise an InputError if `--newer-than` or `--older-than` would make a catalog newer than itself."""
    if not related_ids(given):
        return
    catalogs = {name: saved_settings(raw / name) for name in known}
    catalogs[own_id] = {**catalogs.get(own_id, {}), **given}
    editions: TopologicalSorter[str] = TopologicalSorter()
    for name, own in catalogs.items():
        editions.add(name, *own.get("newer_than", ()))
        for newer in own.get("older_than", ()):
            editions.add(newer, name)
    try:
        editions.prepare()
    except CycleError as error:
        circle = ", ".join(name or "this one" for name in error.args[1])
        raise InputError(
            f"--newer-than and --older-than make a catalog newer than itself: {circle}."
        ) from None


def dates_out_of_order(raw: Path, own: Mapping[str, Any]) -> Iterator[str]:
    """Yield a warning for each related edition whose date contradicts the declared order."""
    for key, sign in zip(_RELATIONS, (1, -1), strict=True):
        for name in own.get(key, ()):
            dates = own.get("published", ""), saved_settings(raw / name).get("published", "")
            # A year alone says nothing against a month of that year.
            mine, other = (date[: min(map(len, dates))] for date in dates)
            if sign * ((mine > other) - (mine < other)) < 0:
                order = key.replace("_", " ")
                yield f"This catalog of {dates[0]} is added as {order} {name}, of {dates[1]}."
