"""Locks the hidden folder in which one run at a time prepares an output. It is gone when the run ends."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_SUFFIX = ".railbook-work"


class WorkFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.lock = path / "lock"
        self.staged = path / "staged"
        self.displaced = path / "displaced"
        """The whole previous folder, between the two renames that stand in for a swap."""
        self.backup = path / "backup"
        """The previous files, while they are replaced one by one."""
        self.undo_record = path / "undo.json"

    def clear(self) -> None:
        for folder in (self.staged, self.displaced, self.backup):
            if folder.exists():
                shutil.rmtree(folder)


@contextmanager
def locked_work_folder(target: Path) -> Iterator[WorkFolder]:
    """Wait for other runs on `target`, and yield its work folder.

    The system drops the lock of a killed run.
    """
    work = WorkFolder(work_folder_of(target))
    created = [work.path, *(parent for parent in work.path.parents if not parent.exists())]
    lock = _acquire(work.lock)
    try:
        yield work
    finally:
        _release(lock, work.lock)
        with suppress(OSError):  # Not empty: it holds the output, or the next run's lock.
            for folder in created:
                folder.rmdir()


def work_folder_of(target: Path) -> Path:
    """Return a place beside the target if possible, and always on its file system, so that renaming works."""
    if target.is_dir() and (os.path.ismount(target) or not os.access(target.parent, os.W_OK)):
        return target / _SUFFIX
    return target.with_name(f".{target.name}{_SUFFIX}")


def _acquire(path: Path) -> BinaryIO:
    """Wait until this process holds the lock at `path`, and return the open lock file."""
    # The run before us removes the lock file and its folder, at any point of this loop.
    while True:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except FileExistsError as error:
            if os.path.lexists(error.filename) and not Path(error.filename).is_dir():
                raise
            continue
        try:
            lock = path.open("ab")
        except FileNotFoundError:
            continue
        _wait_for(lock)
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(lock.fileno()), path.stat()):
                return lock
        lock.close()


if sys.platform == "win32":
    import msvcrt

    def _wait_for(lock: BinaryIO) -> None:
        while True:
            try:
                return msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
            except OSError as error:
                if error.errno != errno.EDEADLOCK:  # LK_LOCK gives up after ten seconds.
                    raise

    def _release(lock: BinaryIO, path: Path) -> None:
        with lock:
            msvcrt.locking(lock.fileno(), msvcrt.LK_UNLCK, 1)
        with suppress(OSError):  # A waiting run has it open, and will remove it.
            path.unlink()

else:
    import fcntl

    def _wait_for(lock: BinaryIO) -> None:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX)
        except OSError as error:
            lock.close()
            raise OSError(errno.ENOLCK, "its file system has no locks") from error

    def _release(lock: BinaryIO, path: Path) -> None:
        with lock:
            path.unlink(missing_ok=True)
