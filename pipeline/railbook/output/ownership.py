"""Tells which files of an output folder are Railbook's. Names are relative POSIX paths."""

import os
import shlex
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from railbook.errors import InputError

LIST_NAME = ".railbook-files"
_FIRST_LINE = "railbook output 1"

FileLister: TypeAlias = Callable[[Path], Iterable[str]]


def write_list(folder: Path) -> None:
    names = sorted(files_in(folder) | {LIST_NAME})
    (folder / LIST_NAME).write_text("\n".join([_FIRST_LINE, *names, ""]), encoding="utf-8", newline="\n")


def read_list(folder: Path, otherwise: FileLister) -> Iterable[str]:
    """Return the names in the folder's hidden list, or what `otherwise` finds if it has none."""
    path = folder / LIST_NAME
    if not path.is_file():
        return otherwise(folder)
    first, *names = path.read_text(encoding="utf-8", errors="replace").split("\n")
    if first != _FIRST_LINE:
        raise InputError(f"{path}: not a list that this version of Railbook wrote. Delete it, and run again.")
    return names


def entries_in(folder: Path, prefix: str = "") -> Iterator[tuple[str, bool]]:
    """Yield each name below the folder, parents first, and whether it is a folder. Links are not followed."""
    for entry in list(os.scandir(folder)):
        is_folder = entry.is_dir(follow_symlinks=False)
        yield prefix + entry.name, is_folder
        if is_folder:
            yield from entries_in(Path(entry), f"{prefix}{entry.name}/")


def files_in(folder: Path) -> set[str]:
    return {name for name, is_folder in entries_in(folder) if not is_folder}


def folders_of(names: Iterable[str]) -> set[str]:
    return {str(parent) for name in names for parent in PurePosixPath(name).parents[:-1]}


def files_among(folder: Path, names: Iterable[str]) -> set[str]:
    """Return the names that are plain files inside the folder: no link or `..` may lead elsewhere."""
    return {
        name
        for name in names
        if (path := folder / name).is_file() and path.resolve() == path and path.is_relative_to(folder)
    }


def equal_files(folder: Path, other: Path, names: Iterable[str]) -> set[str]:
    """Return the names that are plain files in `folder`, with the same content as in `other`."""
    present = files_among(folder, names)
    return {name for name in present if (folder / name).read_bytes() == (other / name).read_bytes()}


def refuse_to_overwrite(folder: Path, incoming: set[str], previous: set[str]) -> None:
    """Raise an error if writing the `incoming` files would replace any but the `previous` ones."""
    in_the_way = {name for name in incoming - previous if os.path.lexists(folder / name)}
    for name in folders_of(incoming) - previous:
        path = folder / name
        if path.is_symlink() or path.is_file():
            in_the_way.add(name)
    if in_the_way:
        first, *others = sorted(in_the_way)
        more = f" (and {len(others)} more)" if others else ""
        raise InputError(
            f"{folder / first}{more}: this would be overwritten, and Railbook has no record of writing it. "
            f"Nothing was changed. {_way_out(folder)}"
        )


def _way_out(folder: Path) -> str:
    if Path.cwd().resolve().is_relative_to(folder):
        return "Move it away, and run again."
    names = (folder.with_name(f"{folder.name}.old{number or ''}") for number in count())
    aside = next(name for name in names if not os.path.lexists(name))
    command = shlex.join(["mv", str(folder), str(aside)])
    return f"Move it away and run again, or set the whole folder aside first with: {command}"
