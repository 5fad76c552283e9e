"""Commits an output in one step, by swapping the staged folder with the previous one."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from railbook.output.ownership import entries_in, folders_of
from railbook.output.work_folder import WorkFolder

MOST_FOREIGN_ENTRIES = 200
"""A folder with more of other people's files than this is theirs, and is left standing."""

_AT_FDCWD = -100
_EXCHANGE = 2  # RENAME_EXCHANGE on Linux, RENAME_SWAP on macOS.


def swap_in(target: Path, work: WorkFolder, previous: set[str]) -> bool:
    """Swap, taking other people's files along as hard links. False if the folder has to stay in place."""
    if not _may_move(target, work):
        return False
    try:
        foreign = list(islice(_foreign(target, previous), MOST_FOREIGN_ENTRIES + 1))
        if len(foreign) > MOST_FOREIGN_ENTRIES:
            return False
        _link(foreign, target, work.staged)
        old = _swap(target, work)
    except (OSError, NotImplementedError):
        undo(target, work)
        return False
    _rescue_late_files(old, target, previous)
    return True


def undo(target: Path, work: WorkFolder) -> None:
    """Put the previous folder back, if a run stopped between the two renames."""
    if work.displaced.exists() and work.staged.exists() and not target.exists():
        work.displaced.rename(target)


def _may_move(target: Path, work: WorkFolder) -> bool:
    # A shell whose current folder is swapped away would be left in a deleted one.
    in_use = Path.cwd().resolve().is_relative_to(target) or work.path.is_relative_to(target)
    old, new = target.stat(), work.staged.stat()
    return not in_use and os.access(target, os.W_OK) and (old.st_uid, old.st_gid) == (new.st_uid, new.st_gid)


def _foreign(folder: Path, previous: set[str]) -> Iterator[tuple[str, bool]]:
    own = previous | folders_of(previous)
    return ((name, is_folder) for name, is_folder in entries_in(folder) if name not in own)


def _link(entries: list[tuple[str, bool]], source: Path, destination: Path) -> None:
    for name, is_folder in entries:
        (destination / name if is_folder else (destination / name).parent).mkdir(parents=True, exist_ok=True)
        if is_folder:
            if not os.access(source / name, os.W_OK):
                raise PermissionError(name)  # Its old copy could not be cleared away.
            shutil.copymode(source / name, destination / name)
        elif (source / name).is_symlink():
            (destination / name).symlink_to((source / name).readlink())
        else:
            (destination / name).hardlink_to(source / name)
    shutil.copymode(source, destination)


def _swap(target: Path, work: WorkFolder) -> Path:
    """Put the staged folder in the target's place, and return where the previous folder now is."""
    if _exchange(work.staged, target):
        return work.staged
    target.rename(work.displaced)
    work.staged.rename(target)
    return work.displaced


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders atomically, where the system and the file system can."""
    if sys.platform == "win32":
        return False
    libc, one, other = ctypes.CDLL(None), os.fsencode(first), os.fsencode(second)
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(_AT_FDCWD, one, _AT_FDCWD, other, _EXCHANGE) == 0)
    return hasattr(libc, "renamex_np") and libc.renamex_np(one, other, _EXCHANGE) == 0


def _rescue_late_files(old: Path, target: Path, previous: set[str]) -> None:
    """Bring along what somebody saved between the linking and the swap."""
    for name, is_folder in _foreign(old, previous):
        if not is_folder:
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (old / name).replace(target / name)
