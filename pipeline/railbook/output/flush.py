"""Gets files onto the disk before they are renamed, so that a power cut cannot leave them half written."""

import ctypes
import errno
import os
import sys
from contextlib import suppress
from pathlib import Path

from railbook.output.ownership import entries_in

# Past this, one call for the whole file system is much quicker than one for each file.
_MOST_ONE_BY_ONE = 200


def everything_in(folder: Path) -> None:
    entries = list(entries_in(folder))
    if len(entries) > _MOST_ONE_BY_ONE and _file_system(folder):
        return
    for name, is_folder in entries:
        (names_in if is_folder else file)(folder / name)
    names_in(folder)


def file(path: Path) -> None:
    """Flush a file to the disk, where its file system can."""
    # Windows flushes only what is open for writing.
    descriptor = os.open(path, os.O_RDWR if sys.platform == "win32" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):
            raise
    finally:
        os.close(descriptor)


def names_in(*folders: Path) -> None:
    """Flush the folders' own lists of names, where the system can open a folder."""
    for folder in folders:
        with suppress(OSError):
            file(folder)


def _file_system(folder: Path) -> bool:
    if sys.platform != "linux":
        return False
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        return bool(ctypes.CDLL(None).syncfs(descriptor) == 0)
    finally:
        os.close(descriptor)
